/* Limits, the memo, trials, and fresh draws when a count is in doubt. */
#include "segrecalc/numeric/monodromy.h"

#include "../tally.h"
#include "search.h"
#include "segrecalc/base/budget.h"
#include "segrecalc/base/memory.h"
#include "segrecalc/base/record.h"

#include <inttypes.h>
#include <math.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>

enum { MAX_DRAWS = 3, KEY_SIZE = 64, MAX_SLICE = 1 << 20, MAX_TERMS = 1 << 22 };

static _Atomic(memo *) common_shelf;

void monodromy_keep_points_in(memo *shelf)
{
    common_shelf = shelf;
}

static uint64_t hash_word(uint64_t hash, uint64_t word)
{
    rng mixer = rng_stream(hash, word);
    return rng_next(&mixer);
}

static uint64_t hash_ideal(uint64_t hash, const ideal *a)
{
    for (size_t j = 0; a != NULL && j < a->count; j++) {
        char *text = poly_text(&a->generators[j], a->ring);
        for (const char *at = text; *at != '\0'; at++) {
            hash = hash_word(hash, (unsigned char)*at);
        }
        hash = hash_word(hash, j);
        memory_free(text);
    }
    return hash_word(hash, a != NULL ? (uint64_t)a->ring->variables : 0);
}

static uint64_t hash_problem(const critical_locus *problem)
{
    const construction *made = problem->construction;
    const uint64_t words[] = {problem->objective, (uint64_t)problem->codimension,
                              (uint64_t)problem->degree, (uint64_t)problem->hyperplanes,
                              made != NULL ? made->size * made->rows + made->kind + 1 : 0};
    uint64_t hash = hash_ideal(hash_ideal(0, problem->equations), problem->factors);
    for (size_t i = 0; i < sizeof words / sizeof *words; i++) {
        hash = hash_word(hash, words[i]);
    }
    return made != NULL ? hash_ideal(hash_ideal(hash, &made->entries), &made->cuts) : hash;
}

static int by_falling_value(const void *left, const void *right)
{
    return (*(const long *)left < *(const long *)right) -
           (*(const long *)left > *(const long *)right);
}

static double bezout_bound(const ideal *a, int codimension)
{
    long *degrees = memory_new(a->count, sizeof(long));
    for (size_t j = 0; j < a->count; j++) {
        degrees[j] = poly_degree(&a->generators[j], a->ring);
    }
    qsort(degrees, a->count, sizeof(long), by_falling_value);
    double product = 1;
    for (size_t j = 0; j < a->count && j < (size_t)codimension; j++) {
        product *= fmax(1, (double)degrees[j]);
    }
    memory_free(degrees);
    return product;
}

static bool check_size(const ideal *a, fault *why)
{
    double terms = 0;
    for (size_t j = 0; j < a->count; j++) {
        terms += (double)poly_length(&a->generators[j], a->ring);
        if (poly_degree(&a->generators[j], a->ring) > INPUT_MAX_DEGREE) {
            terms = INFINITY;
        }
    }
    return (a->ring->variables <= INPUT_MAX_VARIABLES && terms * a->ring->variables <= MAX_TERMS) ||
           fault_set(why, FAULT_INPUT,
                     "monodromy is limited to degree %d, to %d variables, and to %d terms times "
                     "variables; use the exact engine",
                     INPUT_MAX_DEGREE, INPUT_MAX_VARIABLES, MAX_TERMS);
}

/* Sets the degree if it is missing. */
static bool check_problem(critical_locus *problem, fault *why)
{
    const ring *r = problem->equations->ring;
    if (r->kind == RING_PRIME) {
        return fault_set(why, FAULT_INPUT,
                         "the numeric engine works over QQ and CC, not over ZZ/%" PRIu64
                         "; use `set engine exact`",
                         r->characteristic);
    }
    const double degree = problem->degree > 0
                              ? (double)problem->degree
                              : bezout_bound(problem->equations, problem->codimension);
    if (degree > MAX_SLICE) {
        return fault_set(why, FAULT_INPUT, "monodromy is limited to varieties of degree %d",
                         MAX_SLICE);
    }
    problem->degree = (long)degree;
    return check_size(problem->equations, why) &&
           (problem->factors == NULL || check_size(problem->factors, why));
}

static bool refuse(search_outcome outcome, const numeric_count *count,
                   const critical_locus *problem, fault *why)
{
    static const char START[] = "the numeric engine cannot count the critical points";
    switch (outcome) {
    case SEARCH_NO_CHART:
        return fault_set(why, FAULT_INPUT,
                         "%s: with rounded coefficients it needs as many equations as the "
                         "codimension, %d. Give exact coefficients",
                         START, problem->codimension);
    case SEARCH_SHORT_SLICE:
        return fault_set(why, FAULT_INPUT,
                         "%s: it does not find %ld simple points on a general slice, so a "
                         "component may be missing or not reduced. Use the exact engine over QQ",
                         START, problem->degree);
    case SEARCH_NOT_ISOLATED:
        return fault_set(why, FAULT_INPUT,
                         "%s: the factors are constant along curves, so none would be isolated. "
                         "Use the exact engine over QQ",
                         START);
    case SEARCH_DOUBTFUL:
        return fault_set(why, FAULT_INPUT,
                         "%s: some of them may come from the rounding of the coefficients. Give "
                         "more digits, or exact coefficients",
                         START);
    default:
        return fault_set(
            why, FAULT_INPUT,
            "%s: it has found %ld%s, and the trace test does not confirm that they "
            "are all. Try another seed, or the exact engine over QQ",
            START, count->degree,
            count->degree > 0 && count->certified == count->degree ? ", a proved lower bound" : "");
    }
}

/* A draw that has failed is not taken up again, unless it is the last. */
static search_outcome run_trial(numeric_count *count, const critical_locus *problem, memo *facts,
                                uint64_t name, uint64_t trial_seed)
{
    char key[KEY_SIZE];
    (void)snprintf(key, sizeof key, "monodromy draw %" PRIx64, hash_word(name, trial_seed));
    const int *stored = memo_get(facts, key, NULL);
    search_outcome outcome = SEARCH_INCOMPLETE;
    for (int draw = stored == NULL ? 0 : *stored; draw < MAX_DRAWS && budget_spend(0); draw++) {
        memo_put(facts, key, &draw, sizeof draw);
        const uint64_t draw_seed = hash_word(trial_seed, (uint64_t)draw);
        char own[KEY_SIZE];
        (void)snprintf(own, sizeof own, "monodromy %" PRIx64, hash_word(name, draw_seed));
        outcome = search_critical_points(count, problem, facts, own, draw_seed);
        if (outcome == SEARCH_CONFIRMED || outcome == SEARCH_NO_CHART ||
            outcome == SEARCH_NOT_ISOLATED) {
            break;
        }
    }
    return outcome;
}

static bool run_trials(numeric_count *count, const critical_locus *problem, memo *facts,
                       uint64_t name, const options *how, fault *why)
{
    rng seeds = rng_stream(how->seed, 0);
    for (int trial = 0; trial == 0 || trial < how->trials; trial++) {
        numeric_count next = {.paths = count->paths};
        const search_outcome outcome = run_trial(&next, problem, facts, name, rng_next(&seeds));
        if (outcome != SEARCH_CONFIRMED) {
            return budget_charge(0, why) && refuse(outcome, &next, problem, why);
        }
        if (trial > 0 && next.degree != count->degree) {
            return refuse(SEARCH_INCOMPLETE, &next, problem, why);
        }
        next.tolerance = fmax(next.tolerance, count->tolerance);
        *count = next;
    }
    return true;
}

static bool recall_or_count(numeric_count *count, const critical_locus *problem, memo *facts,
                            const options *how, fault *why)
{
    critical_locus own = *problem;
    *count = (numeric_count){0};
    if (!check_problem(&own, why)) {
        return false;
    }
    const int unknowns = own.equations->ring->variables - own.hyperplanes;
    if (unknowns < own.codimension || unknowns == 0) {
        return fault_set(why, FAULT_INPUT, "there are more hyperplanes than leave a variety");
    }
    const uint64_t name = hash_problem(&own);
    char key[KEY_SIZE];
    (void)snprintf(key, sizeof key, "monodromy count %" PRIx64 " %d", hash_word(name, how->seed),
                   how->trials);
    const numeric_count *stored = memo_get(facts, key, NULL);
    if (stored != NULL) {
        *count = *stored;
    } else if (run_trials(count, &own, facts, name, how, why)) {
        memo_put(facts, key, count, sizeof *count);
    } else {
        return false;
    }
    tally_level(count, stored != NULL);
    record_fact("monodromy finds %ld critical points, %ld of them certified", count->degree,
                count->certified);
    return true;
}

/* A memo is for one thread, so a count takes the shelf away while it runs. */
bool monodromy_count(numeric_count *count, const critical_locus *problem, memo *facts,
                     const options *how, fault *why)
{
    memo *shelf = atomic_exchange(&common_shelf, NULL);
    const bool ok = recall_or_count(count, problem, shelf != NULL ? shelf : facts, how, why);
    if (shelf != NULL) {
        common_shelf = shelf;
    }
    return ok;
}
