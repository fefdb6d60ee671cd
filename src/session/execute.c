/* The statements that define, show and forget things. */
#include "print.h"
#include "run.h"
#include "segrecalc/base/memory.h"
#include "segrecalc/ring/extension.h"
#include "segrecalc/ring/symbols.h"
#include "segrecalc/toolbox/export.h"

#include <string.h>

void run_report(const run *r, result *answer)
{
    const listener *user = r->session->user;
    answer->command = r->statement->command;
    if (user->result != NULL) {
        user->result(user->data, answer);
    }
}

static void report_object(const run *r, result_kind kind, const object *shown, const char *text)
{
    run_report(r, &(result){.kind = kind,
                            .subject = shown->name,
                            .ring = ring_base(shown->contents.ring),
                            .object = shown,
                            .text = text});
}

bool run_check_name(const run *r, ring *where)
{
    const statement *s = r->statement;
    if (!check_parameter_is_idle(r, s->name, s->name_place)) {
        return false;
    }
    const variable_index *current = &r->session->names.current;
    variable_index other = {0};
    variables_use(&other, where == current->ring ? NULL : where);
    const bool variable =
        variables_find_declared(where == current->ring ? current : &other, s->name) >= 0;
    variables_use(&other, NULL);
    if (where != NULL && where->extension != NULL &&
        strcmp(s->name, where->extension->generator) == 0) {
        return problem_set(r->why, s->name_place,
                           "'%s' is the generator of the field; choose another name", s->name);
    }
    if (variable) {
        return problem_set(r->why, s->name_place,
                           "'%s' is a variable of the ring; choose another name", s->name);
    }
    return where == NULL || where->kind != RING_COMPLEX || strcmp(s->name, "ii") != 0 ||
           problem_set(r->why, s->name_place, "'ii' is the square root of -1; choose another name");
}

static bool define_ring(run *r)
{
    const statement *s = r->statement;
    if (!check_parameter_is_idle(r, s->name, s->name_place)) {
        return false;
    }
    const scope_mark mark = scope_begin(&r->session->names);
    scope_use(&r->session->names, s->ring, s->origin);
    const bool ok = s->parameters == NULL || execute_parameter(r);
    scope_end(&r->session->names, mark, ok);
    if (!ok) {
        return false;
    }
    if (s->targets != NULL && !name_variables(r)) {
        return false;
    }
    const object value = object_new(OBJECT_RING, s->ring);
    entry *defined = entry_new_object(s->name, &value, s->origin);
    defined->guise = s->guise;
    defined->shares_degrees = s->shares_degrees;
    report_object(r, RESULT_DEFINED, &defined->object, NULL);
    if (s->name != NULL) {
        scope_define(&r->session->names, defined);
    } else {
        entry_free(defined);
    }
    return true;
}

static bool define_field(run *r)
{
    if (!run_check_name(r, r->session->names.current.ring)) {
        return false;
    }
    entry *defined = entry_new(r->statement->name, ENTRY_FIELD);
    defined->field = r->statement->field;
    scope_define(&r->session->names, defined);
    return true;
}

/* A polynomial from an earlier ring must not quietly decide the ambient space of a new ideal. */
static bool check_ring_is_meant(const run *r, const operand *value)
{
    const ring *current = r->session->names.current.ring;
    return value->named_its_ring || current == NULL ||
           ring_equal(current, ring_base(value->value->object.contents.ring)) ||
           problem_set(
               r->why, r->statement->subject->place,
               "'%s' belongs to an earlier ring; `use NAME` goes back to the ring of a name, "
               "or define it again in this one",
               value->label.text);
}

static bool check_not_own_parameter(const run *r, const operand *value)
{
    const statement *s = r->statement;
    return !object_holds_parameter(&value->value->object, s->name) ||
           problem_set(r->why, s->name_place,
                       "'%s' is a parameter of this very value; choose another name", s->name);
}

static void define_value(run *r, operand *value)
{
    scope *names = &r->session->names;
    entry *defined = value->value;
    value->temporary = false;
    defined->object.name = defined->name = memory_copy_text(r->statement->name);
    defined->guise = r->statement->guise;
    defined->doubt = r->account.doubt;
    defined->query = r->statement->query;
    defined->source = r->statement->ring == NULL ? NULL : ring_retain(r->statement->ring);
    scope_define(names, defined);
    /* A ring that the user declared stays current. */
    if (defined->origin == ORIGIN_BROUGHT &&
        (names->current.ring == NULL || names->origin == ORIGIN_BROUGHT)) {
        scope_use(names, ring_base(defined->object.contents.ring), ORIGIN_BROUGHT);
    }
    report_object(r, RESULT_DEFINED, &defined->object, NULL);
}

static bool names_value(const run *r)
{
    const statement *s = r->statement;
    return s->action == ACTION_ASSIGN && s->guise == GUISE_NONE &&
           quantity_obstacle(s->subject, &r->session->names) == NULL;
}

static bool define_object(run *r)
{
    const statement *s = r->statement;
    operand_kind wanted = WANT_ANYTHING;
    if (s->action != ACTION_ASSIGN && s->command != COMMAND_MATRIX) {
        wanted = s->command == COMMAND_POLY ? WANT_POLY : WANT_IDEAL;
    }
    operand values[OPERANDS] = {0};
    const bool ok = operands_evaluate(r, values, (const node *[OPERANDS]){s->subject}, wanted) &&
                    check_ring_is_meant(r, values) &&
                    run_check_name(r, ring_base(values[0].value->object.contents.ring)) &&
                    check_not_own_parameter(r, values);
    if (ok) {
        define_value(r, values);
    }
    operands_clear(values);
    return ok;
}

static const entry *find_defined(const run *r)
{
    const statement *s = r->statement;
    const scope *names = &r->session->names;
    const entry *found = scope_find(names, s->name);
    if (found == NULL) {
        suggestion search = {.typed = s->name};
        scope_suggest(&search, names);
        problem_set(r->why, s->name_place, "'%s' is not a defined name", s->name);
        (void)(search.best != NULL ? problem_add(r->why, "; did you mean '%s'?", search.best)
                                   : problem_add(r->why, "; `list` shows those there are"));
    }
    return found;
}

static bool execute_use(run *r)
{
    const entry *found = find_defined(r);
    if (found == NULL) {
        return false;
    }
    if (found->role != ENTRY_OBJECT) {
        return problem_set(r->why, r->statement->name_place,
                           "'%s' has no ring; `use` takes a ring or an ideal", found->name);
    }
    object current = object_new(OBJECT_RING, ring_base(found->object.contents.ring));
    current.name = found->object.kind == OBJECT_RING ? found->name : NULL;
    scope_use(&r->session->names, current.contents.ring,
              found->origin == ORIGIN_BROUGHT ? ORIGIN_DECLARED : found->origin);
    report_object(r, RESULT_DEFINED, &current, NULL);
    object_clear(&current);
    return true;
}

static bool execute_delete(run *r)
{
    if (find_defined(r) == NULL ||
        !check_parameter_is_idle(r, r->statement->name, r->statement->name_place)) {
        return false;
    }
    scope_delete(&r->session->names, r->statement->name);
    run_report(r, &(result){.kind = RESULT_DELETED, .subject = r->statement->name});
    return true;
}

static bool execute_list(run *r)
{
    size_t count = 0;
    entry **entries = scope_entries(&count, &r->session->names);
    const object **objects = (const object **)memory_new(count, sizeof(object *));
    named_value *values = memory_new(count + 1, sizeof(named_value));
    size_t named = 0;
    char *parameters = parameters_text(&r->session->names);
    result answer = {.kind = RESULT_LISTED,
                     .text = parameters,
                     .objects = objects,
                     .values = values,
                     .ring = r->session->names.current.ring};
    for (size_t i = 0; i < count; i++) {
        if (entries[i]->role == ENTRY_OBJECT) {
            objects[answer.count++] = &entries[i]->object;
        } else if (entries[i]->role == ENTRY_INTEGER || entries[i]->role == ENTRY_QUANTITY) {
            const fmpz *integer = entries[i]->role == ENTRY_INTEGER ? entries[i]->integer : NULL;
            values[named++] = (named_value){entries[i]->name, integer, &entries[i]->quantity};
        }
    }
    run_report(r, &answer);
    memory_free(parameters);
    memory_free(values);
    memory_free((void *)objects);
    memory_free((void *)entries);
    return true;
}

/* In a ring, `show` takes plain arithmetic for a constant of that ring, and reduces it. */
static bool shows_value(const run *r)
{
    const statement *s = r->statement;
    const scope *names = &r->session->names;
    const node *n = s->subject;
    if (n == NULL || s->name != NULL || quantity_obstacle(n, names) != NULL) {
        return false;
    }
    const bool plain = s->held_count == 0 && n->kind != NODE_NAME && n->kind != NODE_CALL &&
                       (node_is_number(n, names) || n->kind == NODE_LIST);
    return names->current.ring == NULL || !plain;
}

typedef struct {
    const object *shown;
    const export_system *system; /* or NULL */
} showing;

static void report_shown(const run *r, void *data)
{
    const showing *what = data;
    const object *shown = what->shown;
    char *text =
        what->system != NULL ? ideal_export(&shown->contents, shown->name, *what->system) : NULL;
    report_object(r, RESULT_SHOWN, shown, text);
    memory_free(text);
}

static bool check_exportable(const run *r, const operand *shown, export_system system)
{
    return ring_base(shown->value->object.contents.ring)->space != SPACE_TORIC ||
           system == EXPORT_MACAULAY2 || system == EXPORT_LATEX ||
           problem_set(r->why, r->statement->place,
                       "an ideal in a toric variety is exported as macaulay2 or latex only");
}

static bool execute_show(run *r)
{
    export_system system = EXPORT_LATEX;
    const bool exported =
        r->statement->name != NULL && export_system_named(&system, r->statement->name);
    operand operands[OPERANDS] = {0};
    bool ok = operands_find(r, operands, exported ? WANT_IDEAL : WANT_ANYTHING) &&
              (!exported ||
               (check_exportable(r, operands, system) && operand_make_plain(r, operands, false)));
    if (ok) {
        const object *shown = &operands[0].value->object;
        ok = print_by(r, weight_of_ideal(object_stored(shown)), report_shown,
                      &(showing){shown, exported ? &system : NULL});
    }
    operands_clear(operands);
    return ok;
}

/* A number may be given by its name, as in `for s in 1..5: set seed s`. */
static bool execute_set(run *r)
{
    const statement *s = r->statement;
    if (s->setting != WORD_COUNT) {
        const entry *named =
            word_get(s->setting)->choices == NULL ? scope_find(&r->session->names, s->name) : NULL;
        text_buffer number = {0};
        if (named != NULL && named->role == ENTRY_INTEGER &&
            fmpz_bits(named->integer) <= FLINT_BITS) {
            text_add_fmpz(&number, named->integer);
        }
        settings *all = &r->session->settings;
        const bool ok =
            settings_set(all, s->setting, s->name, &r->why->fault) ||
            (number.length > 0 && settings_set(all, s->setting, number.bytes, &r->why->fault));
        memory_free(number.bytes);
        if (!ok) {
            return problem_place(r->why, s->name_place);
        }
    }
    run_report(r, &(result){.kind = RESULT_SETTING, .setting = s->setting});
    return true;
}

static bool ask_user(run *r, bool (*carry_out)(void *data, const char *argument, fault *why))
{
    const statement *s = r->statement;
    return carry_out == NULL || carry_out(r->session->user->data, s->name, &r->why->fault) ||
           problem_place(r->why, s->name != NULL ? s->name_place : s->place);
}

bool execute(run *r)
{
    switch (r->statement->action) {
    case ACTION_NOTHING:
        return true;
    case ACTION_NAME_FIELD:
        return define_field(r);
    case ACTION_NAME_RING:
        return execute_chow_ring(r);
    case ACTION_ASSERT:
        return execute_assertion(r);
    case ACTION_VALUE:
        return execute_value(r);
    case ACTION_LOOP:
        return execute_loop(r);
    case ACTION_UNPACK:
        return execute_unpack(r);
    default:
        break;
    }
    switch (r->statement->command) {
    case COMMAND_RING:
        return define_ring(r);
    case COMMAND_POLY:
    case COMMAND_MATRIX:
    case COMMAND_IDEAL:
        return names_value(r) ? execute_naming(r) : define_object(r);
    case COMMAND_PARAMETER:
        return execute_parameter(r);
    case COMMAND_USE:
        return execute_use(r);
    case COMMAND_LIST:
        return execute_list(r);
    case COMMAND_SHOW:
        return shows_value(r) ? execute_value(r) : execute_show(r);
    case COMMAND_DELETE:
        return execute_delete(r);
    case COMMAND_SAVE:
        return execute_save(r);
    case COMMAND_LOAD:
        return execute_load(r);
    case COMMAND_SET:
        return execute_set(r);
    case COMMAND_HELP:
        return ask_user(r, r->session->user->help);
    case COMMAND_LESSON:
        return ask_user(r, r->session->user->lesson);
    case COMMAND_EXPLAIN:
        return execute_explain(r);
    case COMMAND_QUIT:
        r->session->has_quit = true;
        return true;
    default:
        return execute_query(r);
    }
}
