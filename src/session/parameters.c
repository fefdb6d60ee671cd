/* The statement `parameter`. */
#include "run.h"
#include "segrecalc/base/memory.h"
#include "segrecalc/base/text.h"

#include <string.h>

static bool check_new_parameter(const run *r, const char *name)
{
    const scope *names = &r->session->names;
    const span place = r->statement->name_place;
    if (scope_is_parameter(names, name)) {
        return true;
    }
    if (variables_find_declared(&names->current, name) >= 0) {
        return problem_set(r->why, place, "'%s' is a variable of the ring; choose another name",
                           name);
    }
    return strcmp(name, "ii") != 0 ||
           problem_set(r->why, place, "'ii' is the square root of -1; choose another name");
}

bool execute_parameter(run *r)
{
    scope *names = &r->session->names;
    const ring *listed =
        r->statement->command == COMMAND_RING ? r->statement->parameters : r->statement->ring;
    size_t count = 0;
    for (size_t i = 0; i < names->parameter_count; i++) {
        count += scope_is_parameter(names, names->parameters[i]);
    }
    for (int v = 0; v < listed->variables; v++) {
        if (!check_new_parameter(r, listed->names[v])) {
            return false;
        }
        count += !scope_is_parameter(names, listed->names[v]);
    }
    if (!bulk_within((double)count, LIMIT_VARIABLES, "this session", "parameters",
                     &r->why->fault)) {
        return problem_place(r->why, r->statement->name_place);
    }
    for (int v = 0; v < listed->variables; v++) {
        scope_define(names, entry_new(listed->names[v], ENTRY_PARAMETER));
    }
    return true;
}

bool check_parameter_is_idle(const run *r, const char *name, span place)
{
    const scope *names = &r->session->names;
    const bool parameter = name != NULL && scope_is_parameter(names, name);
    for (size_t i = 0; parameter && i < names->entries.capacity; i++) {
        const entry *e = names->entries.slots[i].value;
        if (e != NULL && e->role == ENTRY_OBJECT && object_holds_parameter(&e->object, name)) {
            return problem_set(r->why, place,
                               "'%s' is a parameter, and %s holds it; delete that first, or give "
                               "it a value with substitute(%s, %s => ...)",
                               name, e->name, e->name, name);
        }
    }
    return true;
}

char *parameters_text(const scope *names)
{
    text_buffer text = {0};
    for (size_t i = 0; i < names->parameter_count; i++) {
        if (scope_is_parameter(names, names->parameters[i])) {
            text_add_format(&text, "%s%s", text.length > 0 ? ", " : "", names->parameters[i]);
        }
    }
    return text.bytes;
}
