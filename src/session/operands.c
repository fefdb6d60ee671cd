#include "message.h"
#include "run.h"
#include "segrecalc/base/allowance.h"
#include "segrecalc/ring/symbols.h"
#include "segrecalc/toolbox/constructions.h"

#include <math.h>

/* Reading more text than this takes long enough to need Ctrl-C and the limits. */
enum { LONGEST_IN_SESSION = 1 << 18 };

typedef struct {
    run *run;
    operand *out;
    const node *const *nodes;
    operand_kind wanted;
} evaluation;

typedef struct {
    size_t index;
    uint64_t draws;
    bool brought, met_ideal;
} value_header;

static void keep(const evaluation *v, value_header head, const object *value)
{
    const scope *names = &v->run->session->names;
    const bool current = names->current.ring != NULL &&
                         ring_equal(ring_base(value->contents.ring), names->current.ring);
    const ring_origin origin = current ? names->origin : ORIGIN_DECLARED;
    operand *o = &v->out[head.index];
    o->value = entry_new_object(NULL, value, head.brought ? ORIGIN_BROUGHT : origin);
    o->temporary = true;
    o->named_its_ring = head.met_ideal;
    o->label = quote(v->run->text, v->nodes[head.index]->place);
    v->run->draws = head.draws;
}

static void send(const evaluation *v, value_header head, const object *value)
{
    (void)v;
    message p = {0};
    message_put(&p, &head, sizeof head);
    message_put_object(&p, value);
    message_send(&p, JOB_FIRST_TAG);
}

static void receive(void *data, int tag, const char *at)
{
    (void)tag;
    const evaluation *v = data;
    value_header head;
    message_get(&at, &head, sizeof head);
    const object value = message_get_object(&at, v->run->session->names.current.ring);
    keep(v, head, &value);
}

/* Goes through the operands not yet known. `deliver` takes over each value. */
static bool evaluate_each(const evaluation *v, evaluator *e,
                          void (*deliver)(const evaluation *v, value_header head,
                                          const object *value))
{
    static bool (*const evaluators[])(evaluator *, object *,
                                      const node *) = {[WANT_ANYTHING] = evaluate_symbolic,
                                                       [WANT_POLY] = evaluate_symbolic_poly,
                                                       [WANT_IDEAL] = evaluate_symbolic_ideal};
    e->how = v->run->session->settings.how;
    e->draws = v->run->draws;
    bool ok = true;
    for (size_t i = 0; ok && i < OPERANDS; i++) {
        const entry *known = v->out[i].value;
        object value;
        if (i == OPERAND_POINT && v->nodes[i] != NULL && v->out[0].value != NULL) {
            evaluator_read_in(e, v->out[0].value->object.contents.ring);
        }
        if (known != NULL && known->origin == ORIGIN_BROUGHT) {
            evaluator_read_in(e, known->object.contents.ring);
        } else if (known == NULL && v->nodes[i] != NULL &&
                   (ok = evaluators[v->wanted](e, &value, v->nodes[i]))) {
            deliver(v, (value_header){i, e->draws, e->brought, e->met_ideal}, &value);
        }
    }
    evaluator_clear(e);
    return ok;
}

static bool work(void *data, problem *why)
{
    const evaluation *v = data;
    evaluator e;
    evaluator_init(&e, &v->run->session->names, v->run->text, why);
    e.budget = INFINITY;
    return evaluate_each(v, &e, send);
}

static bool evaluate_anywhere(run *r, operand out[OPERANDS], const node *const nodes[OPERANDS],
                              operand_kind wanted)
{
    evaluation v = {r, out, nodes, wanted};
    const span place = r->statement->place;
    if (place.end - place.start <= LONGEST_IN_SESSION && allowance_is_ample()) {
        evaluator e;
        evaluator_init(&e, &r->session->names, r->text, r->why);
        const bool ok = evaluate_each(&v, &e, keep);
        if (ok || !e.gave_up) {
            return ok;
        }
    }
    return job_run(&(job){.work = work, .receive = receive, .data = &v}, r->session, r->started,
                   place, r->why);
}

static double count_calls(const node *n)
{
    double calls = n->kind == NODE_CALL;
    const bool parent = n->kind != NODE_NAME && n->kind != NODE_NUMBER;
    for (const node *child = parent ? n->first : NULL; child != NULL; child = child->next) {
        calls += count_calls(child);
    }
    return calls;
}

bool operands_evaluate(run *r, operand out[OPERANDS], const node *const nodes[OPERANDS],
                       operand_kind wanted)
{
    const bool ok = evaluate_anywhere(r, out, nodes, wanted);
    double calls = 0;
    for (size_t i = 0; i < OPERANDS && record_certainty() != CERTAINTY_PROVED; i++) {
        calls += nodes[i] == NULL ? 0 : count_calls(nodes[i]);
    }
    account_note_input(r, account_take_doubt(r, fmax(calls, 1)));
    return ok;
}

/* Other systems write segre(X, Y) for `segre X in Y`, which must not be taken for a sum. */
static bool check_not_several(const run *r, const node *n)
{
    size_t ideals = 0;
    const node *first = n->kind == NODE_LIST && n->bracket != '<' ? n->first : NULL;
    for (const node *item = first; item != NULL; item = item->next) {
        const scope *names = &r->session->names;
        const bool named = item->kind == NODE_NAME &&
                           variables_find_declared(&names->current, item->spelling) < 0 &&
                           scope_find_object(names, item->spelling, OBJECT_IDEAL) != NULL;
        ideals += named || node_calls(item, "ideal");
    }
    return ideals < 2 ||
           problem_set(r->why, n->place,
                       "one ideal is needed here; write I + J for a sum, and the form is: %s",
                       statement_usage(r->statement));
}

static bool find_named(const run *r, operand *out, const node *n, operand_kind wanted)
{
    const scope *names = &r->session->names;
    entry *named = n->kind == NODE_NAME ? scope_find(names, n->spelling) : NULL;
    if (named == NULL || named->role != ENTRY_OBJECT ||
        (wanted == WANT_IDEAL && named->object.kind != OBJECT_IDEAL)) {
        return check_not_several(r, n);
    }
    out->value = named;
    return wanted != WANT_IDEAL || variables_find_declared(&names->current, n->spelling) < 0 ||
           problem_set(r->why, n->place,
                       "'%s' is both an ideal and a variable of the current ring; "
                       "`use %s` goes back to the ideal's ring",
                       n->spelling, n->spelling);
}

static bool check_rings(const run *r, const operand list[OPERANDS],
                        const node *const nodes[OPERANDS])
{
    evaluator e;
    evaluator_init(&e, &r->session->names, r->text, r->why);
    bool ok = true;
    for (size_t i = 1; ok && i < OPERANDS; i++) {
        ok = nodes[i] == NULL ||
             evaluator_check_rings(&e, list[0].value->object.contents.ring,
                                   list[i].value->object.contents.ring, nodes[i]);
    }
    evaluator_clear(&e);
    return ok;
}

bool operands_find(run *r, operand out[OPERANDS], operand_kind wanted)
{
    const statement *s = r->statement;
    const node *const nodes[OPERANDS] = {s->subject, s->other, s->within, s->point};
    if (s->subject == NULL && (out[0].value = scope_last_ideal(&r->session->names)) == NULL) {
        return problem_set(
            r->why, s->command_place,
            "no ideal is defined yet; define one, as in: ring x, y, z; ideal I = x^2*y, x*y^2");
    }
    if (s->subject == NULL) {
        account_note_input(r, out[0].value->doubt);
    }
    for (size_t i = 0; i < OPERANDS; i++) {
        if (nodes[i] != NULL && !find_named(r, &out[i], without_brackets(nodes[i]), wanted)) {
            return false;
        }
    }
    return operands_evaluate(r, out, nodes, wanted) && check_rings(r, out, nodes);
}

typedef struct {
    const object *value;
    parameter_draw draw;
    const options *how;   /* if homogeneous generators are needed */
    bool keeps_generator; /* for an export */
    object plain;
} lowering;

static bool expand_over_field(const object *value, fault *why)
{
    object own = object_copy(value);
    const bool ok = !object_is_deferred(&own) || object_expand(&own, why);
    if (ok) {
        message p = {0};
        object_settle(&own);
        ideal_clear_denominators(&own.contents);
        message_put_object(&p, &(object){.kind = OBJECT_IDEAL, .contents = own.contents});
        message_send(&p, JOB_FIRST_TAG);
    }
    object_clear(&own);
    return ok;
}

static bool lower(void *data, problem *why)
{
    const lowering *task = data;
    if (task->keeps_generator) {
        return expand_over_field(task->value, &why->fault);
    }
    instance lowered;
    ideal forms = {0};
    const bool ok = instance_init(&lowered, task->value, NULL, true, &task->draw, &why->fault) &&
                    (task->how == NULL ||
                     ideal_as_scheme(&forms, lowered.scheme.ideal, task->how, &why->fault));
    if (ok) {
        const ideal *plain = task->how == NULL ? lowered.scheme.ideal : &forms;
        message p = {0};
        message_put_object(&p, &(object){.kind = OBJECT_IDEAL, .contents = *plain});
        message_send(&p, JOB_FIRST_TAG);
    }
    ideal_clear(&forms);
    instance_clear(&lowered);
    return ok;
}

static void receive_lowered(void *data, int tag, const char *at)
{
    (void)tag;
    lowering *task = data;
    task->plain = message_get_object(&at, ring_base(task->value->contents.ring));
}

static bool plan_values(parameter_draw *draw, const run *r, const operand *o, bool general)
{
    const object *value = &o->value->object;
    const options *how = &r->session->settings.how;
    const char *parameter = ideal_free_parameter(object_stored(value));
    if (parameter == NULL && value->made.entries.ring != NULL) {
        parameter = ideal_free_parameter(&value->made.entries);
    }
    if (parameter == NULL) {
        return true;
    }
    const bool form = symbol_is_form(parameter);
    *draw = parameter_draw_plan(&value, 1, how->risk);
    draw->seed = how->seed;
    record_doubt(CERTAINTY_PROBABLE);
    return general ? parameter_draw_check(draw, how->risk, value->contents.ring, &r->why->fault)
                   : fault_set(&r->why->fault, FAULT_INPUT,
                               "'%s' holds %s %s, which cannot be carried into these "
                               "polynomials; write %s in its place",
                               operand_label(o), form ? "the form" : "the parameter", parameter,
                               form ? "random(d)" : "a number");
}

bool operand_make_plain(run *r, operand *o, bool general)
{
    lowering task = {.value = &o->value->object};
    const word_id command = r->statement->command;
    const options half = options_share(&r->session->settings.how, 2);
    task.how = command == QUERY_RESIDUAL || command == QUERY_STEP ? &half : NULL;
    task.keeps_generator =
        command == COMMAND_SHOW && ideal_holds_generator(object_stored(task.value));
    const ideal *given = &task.value->contents;
    if (given->ring->base == NULL && !object_is_deferred(task.value) &&
        (task.how == NULL || ideal_is_homogeneous(given))) {
        return true;
    }
    const span place = r->statement->place;
    if (!plan_values(&task.draw, r, o, general) ||
        !job_run(&(job){.work = lower, .receive = receive_lowered, .data = &task}, r->session,
                 r->started, place, r->why)) {
        object_clear(&task.plain);
        return problem_place(r->why, place);
    }
    entry *plain = entry_new_object(o->value->name, &task.plain, o->value->origin);
    if (o->temporary) {
        entry_free(o->value);
    }
    o->value = plain;
    o->temporary = true;
    return true;
}

void operands_clear(operand list[OPERANDS])
{
    for (size_t i = 0; i < OPERANDS; i++) {
        if (list[i].temporary) {
            entry_free(list[i].value);
        }
    }
}

const char *operand_label(const operand *o)
{
    if (o->value == NULL) {
        return NULL;
    }
    return o->value->name == NULL ? o->label.text : o->value->name;
}

scheme operand_scheme(const operand *o)
{
    return o->value == NULL
               ? (scheme){0}
               : (scheme){.ideal = &o->value->object.contents, .facts = o->value->facts};
}
