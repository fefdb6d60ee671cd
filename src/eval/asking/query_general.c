#include "query_general.h"

#include "segrecalc/base/record.h"
#include "segrecalc/ring/symbols.h"
#include "segrecalc/toolbox/constructions.h"
#include "vote.h"

/* A field in which values are special more often than this is too small. */
#define WORST_CHANCE 0.125

/* An ideal may be homogeneous though a generator is not. Any other is left for the query to refuse.
 */
static bool find_homogeneous_generators(instance *x, options *how, fault *why)
{
    const ideal *a = x->scheme.ideal;
    if (a == NULL || a->ring->space != SPACE_PROJECTIVE || ideal_is_homogeneous(a)) {
        return true;
    }
    *how = options_share(how, 2);
    ideal forms;
    const bool found = ideal_as_scheme(&forms, a, how, why);
    if (found) {
        ideal_swap(&x->own.contents, &forms);
        x->scheme = (scheme){.ideal = &x->own.contents, .facts = x->scheme.facts};
    }
    ideal_clear(&forms);
    return found || why->kind == FAULT_INPUT;
}

static bool ask_once(query_answer *out, const split_question *asked, const parameter_draw *draw,
                     fault *why)
{
    const question *q = &asked->question;
    const query_entry *query = asked->query;
    memo *const facts[QUESTION_OPERANDS] = {q->subject.facts, q->other.facts, q->within.facts};
    instance operands[QUESTION_OPERANDS] = {0};
    instance base = {0};
    bool ok = asked->count == 0 || instance_init(&base, &asked->base, NULL, true, draw, why);
    for (size_t i = asked->by_theorem; ok && i < QUESTION_OPERANDS; i++) {
        const bool expand = i > 1 || query->takes_factors == NULL || !query->takes_factors(q);
        ok = q->operands[i] == NULL ||
             instance_init(&operands[i], q->operands[i], facts[i], expand, draw, why);
    }
    question plain = *q;
    for (size_t i = 0; ok && i < QUESTION_OPERANDS; i++) {
        ok = find_homogeneous_generators(i + 1 < QUESTION_OPERANDS ? &operands[i] : &base,
                                         &plain.how, why);
    }
    const general_section section = {base.scheme, asked->count, asked->degrees};
    plain.section = asked->count > 0 ? &section : NULL;
    plain.subject = asked->by_theorem ? base.scheme : operands[0].scheme;
    plain.other = operands[1].scheme;
    plain.within = operands[2].scheme;
    plain.point = operands[3].scheme.ideal;
    plain.subject_factors = operands[0].factors;
    plain.other_factors = operands[1].factors;
    ok = ok && (asked->by_theorem ? query->ask_section : query->ask)(out, &plain, why);
    for (size_t i = 0; i < QUESTION_OPERANDS; i++) {
        instance_clear(&operands[i]);
    }
    instance_clear(&base);
    return ok;
}

/* The engines would quote a generator with numbers in place of its parameters. */
bool reword_refusal(const question *q, fault *why)
{
    const bool projective = ring_base(q->operands[0]->contents.ring)->space == SPACE_PROJECTIVE;
    for (size_t i = 0; projective && why->kind == FAULT_INPUT && i < QUESTION_OPERANDS; i++) {
        if (q->operands[i] != NULL &&
            !ideal_require_homogeneous(object_stored(q->operands[i]), why)) {
            break;
        }
    }
    return false;
}

static bool has_parameters(const question *q)
{
    bool has = false;
    for (size_t i = 0; !has && i < QUESTION_OPERANDS; i++) {
        has = q->operands[i] != NULL && object_foreign_parameter(q->operands[i], NULL) != NULL;
    }
    return has;
}

typedef struct {
    const split_question *asked;
    parameter_draw draw;
} values_task;

static bool attempt_values(query_answer *out, const question *q, rng *random, const void *data,
                           fault *why)
{
    const values_task *task = data;
    split_question asked = *task->asked;
    parameter_draw draw = task->draw;
    asked.question = *q;
    draw.seed = rng_next(random);
    return ask_once(out, &asked, &draw, why);
}

bool ask_in_general(query_answer *out, const split_question *whole, fault *why)
{
    split_question asked = *whole;
    const question *q = &asked.question;
    if (asked.by_theorem) {
        asked.question.operands[0] = &asked.base;
    }
    const object *point = q->operands[QUESTION_OPERANDS - 1];
    if (point != NULL && ideal_has_poles(object_stored(point))) {
        return fault_set(why, FAULT_INPUT, "a coordinate of the point is not a number");
    }
    if (!has_parameters(q)) {
        return ask_once(out, &asked, NULL, why);
    }
    const double risk = q->how.risk / 2;
    const parameter_draw draw = parameter_draw_plan(q->operands, QUESTION_OPERANDS, risk);
    if (!parameter_draw_check(&draw, WORST_CHANCE, q->operands[0]->contents.ring, why)) {
        return false;
    }
    record_fact("parameters and general forms had random values");
    const election held = {asked.query, q, draw.chance, attempt_values,
                           &(values_task){&asked, draw}};
    return vote(out, &held, why) || reword_refusal(q, why);
}
