#include "segrecalc/count/trials.h"

#include "segrecalc/base/memory.h"
#include "segrecalc/base/parallel.h"
#include "segrecalc/base/record.h"
#include "segrecalc/toolbox/lift.h"

#include <flint/fmpz_vec.h>
#include <math.h>

enum {
    MOST_SPARE_TRIALS = 200,
    MOST_AT_ONCE = 16,
    LARGEST_STRUCTURE_DEGREE = 1 << 14,
};

/* A vote is not trusted less than this, so that a field or prime is sought where it is worth more.
 */
#define WORST_USEFUL_CHANCE 0.05

typedef struct {
    trial draw;
    trial_outcome outcome;
    fmpz *answer;
    double weight;
    fault why;
} ballot;

typedef struct {
    const question *asked;
    uint64_t seed;
    field extension;     /* over ZZ/p */
    unsigned prime_bits; /* over QQ */
    double likely_weight, proved_weight, needed;
    ballot *ballots;
    size_t count, capacity, started;
    bool one_proof_is_enough;
    atomic_bool proved;
} election;

static double weight_of(double chance)
{
    return log((1 - chance) / chance);
}

/* The bad primes divide an integer with about this many bits: a resultant of the given degree in
 * the coefficients. */
static double bad_prime_bits(const question *asked)
{
    const ring *r = asked->ideal->ring;
    double height = 1;
    for (size_t i = 0; i < asked->ideal->count; i++) {
        const poly *f = &asked->ideal->generators[i];
        const double own =
            (double)poly_height(f, r) + (double)poly_degree(f, r) * log2(r->variables);
        height = fmax(height, own);
    }
    return fmax(asked->unlucky_degree, trials_structure_degree(asked->ideal)) * height;
}

/* Bezout's number, which for many equations is far above the degree of Z, and so is capped. */
double trials_structure_degree(const ideal *a)
{
    double degree = a->ring->variables;
    for (size_t i = 0; i < a->count && degree < LARGEST_STRUCTURE_DEGREE; i++) {
        degree *= fmax((double)poly_degree(&a->generators[i], a->ring), 1);
    }
    return fmin(degree, LARGEST_STRUCTURE_DEGREE);
}

static void choose_primes(election *vote)
{
    const double bad_bits = bad_prime_bits(vote->asked);
    double bad_prime = 0;
    double bad_draw = 0;
    for (vote->prime_bits = 31;; vote->prime_bits = 62) {
        /* An integer has fewer prime factors of b bits than its bits over b - 1, and there are more
         * than 2^(b - 1) / b such primes. */
        const double least = ldexp(1, (int)vote->prime_bits - 1);
        bad_prime = bad_bits / (vote->prime_bits - 1) / (least / vote->prime_bits);
        bad_draw = vote->asked->unlucky_degree / least;
        if (bad_prime + bad_draw < WORST_USEFUL_CHANCE || vote->prime_bits == 62) {
            break;
        }
    }
    vote->proved_weight = weight_of(fmin(bad_prime, 0.5));
    vote->likely_weight = weight_of(fmin(bad_prime + bad_draw, 0.5));
}

/* In the extension of degree e, roughly. F4 has much faster loops for the prime field. */
static double trial_cost(uint64_t p, int e)
{
    enum { PRIME_COST = 3, FIXED_COST = 6 };
    return e == 1 ? PRIME_COST : FIXED_COST + (p <= FIELD_LARGEST_PACKED_PRIME ? e : e * e);
}

/* The extension in which enough votes cost the least. */
static void choose_extension(election *vote, uint64_t p)
{
    const question *asked = vote->asked;
    const double degree = fmax(asked->unlucky_degree, 1);
    double size = asked->proving_size;
    if (size <= 0) {
        double least_cost = INFINITY;
        for (int e = 1; e <= FIELD_MAX_DEGREE; e++) {
            const double chance = degree / pow((double)p, e);
            const double cost = ceil(vote->needed / weight_of(chance)) * trial_cost(p, e);
            if (least_cost == INFINITY || (chance < WORST_USEFUL_CHANCE && cost < least_cost)) {
                least_cost = chance < WORST_USEFUL_CHANCE ? cost : INFINITY;
                size = pow((double)p, e);
            }
            if (chance < exp(-vote->needed - 1)) {
                break;
            }
        }
    }
    field_init_at_least(&vote->extension, p, size);
    vote->proved_weight = INFINITY;
    vote->likely_weight = weight_of(fmin(degree / field_size(&vote->extension), 0.5));
}

static void run_ballot(void *data, size_t offset)
{
    election *vote = data;
    const question *asked = vote->asked;
    const size_t index = vote->started + offset;
    ballot *own = &vote->ballots[index];
    *own = (ballot){.answer = _fmpz_vec_init((slong)asked->length)};
    rng random = rng_stream(vote->seed, index);
    if (vote->prime_bits > 0) {
        field_init_prime(&own->draw.k, rng_prime(&random, vote->prime_bits));
    } else {
        own->draw.k = vote->extension;
    }
    own->draw.random = rng_stream(rng_next(&random), asked->label);
    if (vote->proved) {
        own->outcome = TRIAL_LIKELY; /* needless now, and of no weight */
        return;
    }
    own->outcome = asked->run(own->answer, &own->draw, asked->data, &own->why);
    if (own->outcome >= TRIAL_PROVED && vote->one_proof_is_enough) {
        vote->proved = true;
    }
    own->weight = own->outcome == TRIAL_CERTAIN  ? INFINITY
                  : own->outcome == TRIAL_PROVED ? vote->proved_weight
                  : own->outcome == TRIAL_LIKELY ? vote->likely_weight
                                                 : 0;
}

static void run_ballots(election *vote, size_t more)
{
    vote->ballots =
        memory_reserve(vote->ballots, &vote->capacity, vote->count + more, sizeof(ballot));
    vote->started = vote->count;
    parallel_for(more, run_ballot, vote);
    vote->count += more;
}

/* The answer whose votes outweigh the others by the most, or NULL if none has a vote. */
static const ballot *find_leader(double *margin, const election *vote)
{
    const ballot *leader = NULL;
    for (const ballot *own = vote->ballots; own < vote->ballots + vote->count; own++) {
        double lead = 0;
        for (const ballot *other = vote->ballots; other < vote->ballots + vote->count; other++) {
            const bool same =
                _fmpz_vec_equal(own->answer, other->answer, (slong)vote->asked->length);
            lead += same ? other->weight : -other->weight;
        }
        if (own->weight > 0 && (leader == NULL || lead > *margin)) {
            leader = own;
            *margin = lead;
        }
    }
    return leader;
}

static bool may_go_on(const election *vote, size_t wanted, fault *why)
{
    size_t unlucky = 0;
    for (size_t i = 0; i < vote->count; i++) {
        if (vote->ballots[i].outcome == TRIAL_FAILED) {
            *why = vote->ballots[i].why;
            return false;
        }
        unlucky = vote->ballots[i].outcome == TRIAL_UNLUCKY ? unlucky + 1 : 0;
    }
    if (vote->asked->patience > 0 && unlucky >= (size_t)vote->asked->patience) {
        return fault_set(why, FAULT_NONE, "no trial came to an answer");
    }
    if (vote->count > wanted + MOST_SPARE_TRIALS) {
        return fault_set(why, FAULT_INPUT,
                         "%zu random trials did not agree on an answer, so none is given",
                         vote->count);
    }
    return true;
}

static size_t count_votes(const election *vote)
{
    size_t votes = 0;
    for (size_t i = 0; i < vote->count; i++) {
        votes += vote->ballots[i].weight > 0;
    }
    return votes;
}

static bool hold_election(fmpz *answer, election *vote, size_t wanted, fault *why)
{
    const double hoped = vote->asked->proving_size > 0 ? vote->proved_weight : vote->likely_weight;
    if (!(hoped > 0)) {
        return fault_set(why, FAULT_LIMIT,
                         "the degrees are past the limit up to which an answer can be trusted");
    }
    while (may_go_on(vote, wanted, why)) {
        double margin = 0;
        const ballot *leader = find_leader(&margin, vote);
        const size_t votes = count_votes(vote);
        if (leader != NULL && margin >= vote->needed && votes >= wanted) {
            record_doubt(isinf(margin) ? CERTAINTY_PROVED : CERTAINTY_PROBABLE);
            _fmpz_vec_set(answer, leader->answer, (slong)vote->asked->length);
            return true;
        }
        double more = fmax(ceil((vote->needed - margin) / hoped), (double)wanted - (double)votes);
        if (votes == 0 && vote->asked->patience > 0) {
            more = fmin(more, parallel_available());
        }
        run_ballots(vote, (size_t)fmin(fmax(more, 1), MOST_AT_ONCE));
    }
    return false;
}

bool trials_decide(fmpz *answer, const question *asked, const options *how, fault *why)
{
    election vote = {.asked = asked, .seed = how->seed, .needed = -log(how->risk)};
    if (asked->ideal->ring->kind == RING_PRIME) {
        vote.one_proof_is_enough = how->trials <= 1;
        choose_extension(&vote, asked->ideal->ring->characteristic);
    } else {
        vote.seed ^= ideal_fingerprint(asked->ideal);
        choose_primes(&vote);
    }
    const bool ok = hold_election(answer, &vote, (size_t)FLINT_MAX(how->trials, 1), why);
    for (size_t i = 0; i < vote.count; i++) {
        _fmpz_vec_clear(vote.ballots[i].answer, (slong)asked->length);
    }
    memory_free(vote.ballots);
    return ok;
}
