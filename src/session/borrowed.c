/* The statements that only the scripts of other systems have. */
#include "run.h"
#include "segrecalc/base/memory.h"

#include <string.h>

static size_t count_names(const char *names)
{
    size_t count = 1;
    for (; *names != '\0'; names++) {
        count += *names == ' ';
    }
    return count;
}

/* A variable cannot be defined, but may be restated as itself. */
static bool check_target(const run *r, const char *name, const poly *f, const ring *where)
{
    if (!check_parameter_is_idle(r, name, r->statement->place)) {
        return false;
    }
    const variable_index *current = &r->session->names.current;
    const int v = variables_find_declared(current, name);
    if (v < 0) {
        return true;
    }
    poly variable;
    poly_init(&variable, current->ring);
    poly_set_variable(&variable, v, current->ring);
    const bool same = ring_equal(where, current->ring) && poly_equal(f, &variable, where);
    poly_clear(&variable, current->ring);
    return same || problem_set(r->why, r->statement->place,
                               "'%s' is another variable of the ring; choose another name", name);
}

static bool define_targets(run *r, const ideal *list)
{
    scope *names = &r->session->names;
    char *targets = memory_copy_text(r->statement->targets);
    const scope_mark mark = scope_begin(names);
    char *rest = NULL;
    const char *name = strtok_r(targets, " ", &rest);
    bool ok = true;
    for (size_t i = 0; ok && name != NULL && i < list->count; i++) {
        ok = check_target(r, name, &list->generators[i], list->ring) &&
             check_parameter_is_idle(r, name, r->statement->place);
        if (ok && variables_find(&names->current, name, strlen(name)) != (int)i &&
            variables_find_declared(&names->current, name) < 0) {
            object value = object_new(OBJECT_POLY, list->ring);
            ideal_add_copy(&value.contents, &list->generators[i]);
            entry *defined = entry_new_object(name, &value, names->origin);
            defined->guise = GUISE_VARIABLE;
            scope_define(names, defined);
        }
        name = strtok_r(NULL, " ", &rest);
    }
    scope_end(names, mark, ok);
    memory_free(targets);
    return ok;
}

bool name_variables(run *r)
{
    ring *where = r->statement->ring;
    ideal variables;
    ideal_init(&variables, where);
    for (int v = 0; v < where->variables; v++) {
        poly_set_variable(ideal_add(&variables), v, where);
    }
    const bool ok = define_targets(r, &variables);
    ideal_clear(&variables);
    return ok;
}

bool execute_unpack(run *r)
{
    const statement *s = r->statement;
    operand values[OPERANDS] = {0};
    bool ok = operands_evaluate(r, values, (const node *[OPERANDS]){s->subject}, WANT_ANYTHING);
    if (ok) {
        const object *list = &values[0].value->object;
        const size_t wanted = count_names(s->targets);
        ok = wanted == list->contents.count && (wanted == 1 || list->columns == wanted)
                 ? define_targets(r, &list->contents)
                 : problem_set(r->why, s->subject->place,
                               "a list of %zu polynomials is needed here", wanted);
    }
    operands_clear(values);
    return ok;
}

static bool name_hyperplane(run *r, const char *name, int factor)
{
    const statement *s = r->statement;
    if (variables_find_declared(&r->session->names.current, name) >= 0) {
        return problem_set(r->why, s->place, "'%s' is a variable of the ring; choose another name",
                           name);
    }
    if (!check_parameter_is_idle(r, name, s->place)) {
        return false;
    }
    long degrees[LIMIT_VARIABLES] = {0};
    degrees[factor] = 1;
    chow_class hyperplane;
    chow_init(&hyperplane, s->ring);
    chow_set_linear(&hyperplane, 0, degrees);
    entry *defined = entry_new(name, ENTRY_QUANTITY);
    quantity_set_class(&defined->quantity, &hyperplane);
    chow_clear(&hyperplane);
    scope_define(&r->session->names, defined);
    return true;
}

bool execute_chow_ring(run *r)
{
    const statement *s = r->statement;
    scope *names = &r->session->names;
    char *targets = memory_copy_text(s->targets != NULL ? s->targets : "");
    const scope_mark mark = scope_begin(names);
    bool ok = run_check_name(r, names->current.ring);
    char *rest = NULL;
    const char *name = strtok_r(targets, " ", &rest);
    for (int factor = 0; ok && name != NULL; name = strtok_r(NULL, " ", &rest)) {
        ok = name_hyperplane(r, name, factor++);
    }
    const object value = object_new(OBJECT_RING, s->ring);
    entry *defined = entry_new_object(s->name, &value, s->origin);
    defined->guise = GUISE_CHOW_RING;
    scope_define(names, defined);
    scope_end(names, mark, ok);
    memory_free(targets);
    return ok;
}

bool execute_assertion(run *r)
{
    const node *claim = r->statement->subject;
    quantity truth;
    quantity_init(&truth);
    const bool calculable = quantity_obstacle(claim, &r->session->names) == NULL;
    const bool ok =
        (!calculable || values_calculate(r, &truth, claim)) &&
        (truth.kind == QUANTITY_TRUTH ||
         problem_set(r->why, claim->place, "this is neither true nor false; compare with ==")) &&
        (fmpq_is_one(truth.number) || problem_set(r->why, claim->place, "this assertion fails"));
    quantity_clear(&truth);
    return ok;
}
