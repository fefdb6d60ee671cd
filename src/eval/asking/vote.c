#include "vote.h"

#include "segrecalc/base/memory.h"
#include "segrecalc/base/record.h"
#include "segrecalc/ring/symbols.h"

#include <math.h>
#include <string.h>

enum { LABEL = 0x706172, MOST_DRAWS = 200 };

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

/* As in trials.h, an outcome wins once its lead over all others is too unlikely for a wrong one. A
 * record may hold polynomials, and a second attempt shows whether they hold what was drawn. */
static int lead_needed(const election *held)
{
    const double risk = held->asked->how.risk;
    const double chance = held->chance + risk / 2;
    const int lead = chance <= risk ? 1 : (int)ceil(log(risk) / log(chance / (1 - chance)));
    return held->query->kind == ANSWER_RECORD ? FLINT_MAX(lead, 2) : lead;
}

bool vote(query_answer *out, const election *held, fault *why)
{
    const question *q = held->asked;
    const query_entry *query = held->query;
    const int lead = lead_needed(held);
    tally *votes = memory_new(1, sizeof(tally));
    rng random = rng_stream(q->how.seed, LABEL);
    question each = *q;
    each.how = options_share(&q->how, 2);
    outcome *winner = NULL;
    /* Answers that keep differing are no accident: they hold the values themselves. */
    while (winner == NULL && votes->draws < MOST_DRAWS &&
           (int)votes->count <= lead + votes->draws / 2) {
        outcome *own = &votes->outcomes[votes->count];
        *own = (outcome){0};
        query_answer_init(&own->answer, query, ring_base(q->operands[0]->contents.ring));
        each.how.seed = rng_next(&random);
        own->answered = held->attempt(&own->answer, &each, &random, held->data, &own->why);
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
            fault_set(
                why, FAULT_INPUT,
                "the answer of %s would hold the parameters, general forms or generator, which "
                "it cannot; write numbers in their place",
                query->word.name);
        }
    }
    const bool ok = winner != NULL && winner->answered;
    if (ok) {
        const query_answer unused = *out;
        *out = winner->answer;
        winner->answer = unused;
        record_fact("%d random choice%s decided", votes->draws, votes->draws == 1 ? "" : "s");
        record_doubt(CERTAINTY_PROBABLE);
    }
    for (size_t i = 0; i < votes->count; i++) {
        query_answer_clear(&votes->outcomes[i].answer);
    }
    memory_free(votes);
    return ok;
}
