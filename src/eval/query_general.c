#include "query_general.h"

#include "segrecalc/base/memory.h"
#include "segrecalc/base/record.h"
#include "segrecalc/ring/symbols.h"
#include "segrecalc/toolbox/constructions.h"

#include <math.h>
#include <string.h>

enum { LABEL = 0x706172, MOST_DRAWS = 200 };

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

/* A refusal is an outcome too, as it may be due to special values. */
typedef struct {
    query_answer answer;
    bool answered;
    fault why;
    int votes;
} outcome;

static bool same_text(const text_buffer *a, const text_buffer *b)
{
    return a->length == b->length && (a->length == 0 || memcmp(a->bytes, b->bytes, a->length) == 0);
}

static bool same_outcome(const outcome *x, const outcome *y)
{
    const query_answer *a = &x->answer;
    const query_answer *b = &y->answer;
    if (!x->answered || !y->answered) {
        return x->answered == y->answered;
    }
    return a->kind == b->kind && fmpz_equal(a->integer, b->integer) && a->truth == b->truth &&
           a->dimension == b->dimension && chow_equal(&a->chow, &b->chow) &&
           same_text(&a->members, &b->members);
}

typedef struct {
    outcome outcomes[MOST_DRAWS];
    size_t count;
    int draws;
} tally;

/* Counts the outcome after the last, and returns the one that it agrees with. */
static outcome *count_vote(tally *votes)
{
    outcome *own = &votes->outcomes[votes->count];
    outcome *same = votes->outcomes;
    while (!same_outcome(same, own)) {
        same++;
    }
    if (same == own) {
        votes->count++;
    } else {
        query_answer_clear(&own->answer);
    }
    same->votes++;
    votes->draws++;
    return same;
}

/* As in trials.h, an outcome wins once its lead over all others is too unlikely for a wrong one. */
static bool vote(query_answer *out, const split_question *asked, parameter_draw draw, int lead,
                 fault *why)
{
    const question *q = &asked->question;
    const query_entry *query = asked->query;
    tally *votes = memory_new(1, sizeof(tally));
    rng random = rng_stream(q->how.seed, LABEL);
    split_question each = *asked;
    each.question.how = options_share(&q->how, 2);
    outcome *winner = NULL;
    /* Answers that keep differing are no accident: they hold the values themselves. */
    while (winner == NULL && votes->draws < MOST_DRAWS &&
           (int)votes->count <= lead + votes->draws / 2) {
        outcome *own = &votes->outcomes[votes->count];
        *own = (outcome){0};
        query_answer_init(&own->answer, query, ring_base(q->operands[0]->contents.ring));
        draw.seed = rng_next(&random);
        each.question.how.seed = rng_next(&random);
        own->answered = ask_once(&own->answer, &each, &draw, &own->why);
        const bool final = !own->answered && own->why.kind != FAULT_INPUT;
        if (final) {
            *why = own->why;
            query_answer_clear(&own->answer);
            break;
        }
        outcome *same = count_vote(votes);
        winner = 2 * same->votes - votes->draws >= lead ? same : NULL;
        *why = same->why;
        if (winner == NULL) {
            fault_set(why, FAULT_INPUT,
                      "the answer of %s changes with the values of the parameters or general "
                      "forms; write numbers in their place, or random(d)",
                      query->word.name);
        }
    }
    const bool ok = winner != NULL && winner->answered;
    if (ok) {
        const query_answer unused = *out;
        *out = winner->answer;
        winner->answer = unused;
        record_fact("what is general had random values, drawn %d time%s", votes->draws,
                    votes->draws == 1 ? "" : "s");
        record_doubt(CERTAINTY_PROBABLE);
    }
    for (size_t i = 0; i < votes->count; i++) {
        query_answer_clear(&votes->outcomes[i].answer);
    }
    memory_free(votes);
    return ok;
}

/* The engines would quote a generator with numbers in place of its parameters. */
static bool reword_refusal(const question *q, fault *why)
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
    const double chance = draw.chance + risk;
    const int lead =
        draw.chance <= risk ? 1 : (int)ceil(log(q->how.risk) / log(chance / (1 - chance)));
    /* A record may hold polynomials, and a second draw shows whether they hold the values. */
    return vote(out, &asked, draw, asked.query->kind == ANSWER_RECORD ? FLINT_MAX(lead, 2) : lead,
                why) ||
           reword_refusal(q, why);
}
