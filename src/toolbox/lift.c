/* Images are grouped by their leading monomials. Bad primes are few, so the group with the largest
 * modulus is soon the right one; its reconstruction is then tried on primes that it has not seen.
 */
#include "segrecalc/toolbox/lift.h"

#include "residues.h"
#include "segrecalc/base/memory.h"
#include "segrecalc/base/parallel.h"
#include "segrecalc/base/progress.h"
#include "segrecalc/base/record.h"

typedef struct {
    const lift_request *request;
    uint64_t seed;
    uint64_t prime; /* 0 for the inputs' own prime field */
    ideal result;
    bool done;
    fault why;
} image;

typedef struct {
    const options *how;
    double input_bits, proposals;
    residues *groups;
    size_t group_count, group_capacity;
    size_t primes, next_attempt;
    ideal *candidate;
    int unconfirmed; /* primes that have yet to agree; -1 while there is no candidate */
} lifter;

static void normalise(ideal *a)
{
    for (size_t i = 0; i < a->count; i++) {
        poly_normalise(&a->generators[i], &a->generators[i], a->ring);
    }
}

static void compute_image(void *images, size_t index)
{
    image *work = (image *)images + index;
    const lift_request *request = work->request;
    ideal *copies = memory_new(request->count, sizeof(ideal));
    for (size_t i = 0; i < request->count; i++) {
        if (work->prime == 0) {
            ideal_init_copy(&copies[i], &request->inputs[i]);
        } else {
            ideal_init_modulo(&copies[i], &request->inputs[i], work->prime);
        }
    }
    const modular_job job = {.data = request->data,
                             .count = request->count,
                             .seed = work->seed ^ work->prime,
                             .why = &work->why};
    work->done = request->operation(copies, &job);
    work->result = copies[0];
    normalise(&work->result);
    for (size_t i = 1; i < request->count; i++) {
        ideal_clear(&copies[i]);
    }
    memory_free(copies);
}

static bool reduces_to(const ideal *candidate, const ideal *result)
{
    ideal reduced;
    ideal_init_modulo(&reduced, candidate, result->ring->characteristic);
    bool same = reduced.count == result->count;
    for (size_t i = 0; same && i < reduced.count; i++) {
        poly_normalise(&reduced.generators[i], &reduced.generators[i], reduced.ring);
        same = poly_equal(&reduced.generators[i], &result->generators[i], reduced.ring);
    }
    ideal_clear(&reduced);
    return same;
}

static void add_to_group(lifter *lift, const ideal *result)
{
    for (size_t g = 0; g < lift->group_count; g++) {
        if (residues_fit(&lift->groups[g], result)) {
            residues_add(&lift->groups[g], result);
            return;
        }
    }
    lift->groups = memory_reserve(lift->groups, &lift->group_capacity, lift->group_count + 1,
                                  sizeof(residues));
    residues_init(&lift->groups[lift->group_count++], lift->candidate->ring, result);
}

/* Each candidate is a chance to be fooled, and all their risks add up to one. */
static void expect_confirmation(lifter *lift, double bits)
{
    lift->proposals++;
    const options each = options_share(lift->how, lift->proposals * (lift->proposals + 1));
    lift->unconfirmed = primes_to_confirm(bits, &each);
}

static void propose(lifter *lift)
{
    const residues *best = &lift->groups[0];
    for (size_t g = 1; g < lift->group_count; g++) {
        if (fmpz_cmp(lift->groups[g].modulus, best->modulus) > 0) {
            best = &lift->groups[g];
        }
    }
    ideal proposal;
    ideal_init(&proposal, best->ring);
    if (residues_reconstruct(&proposal, best)) {
        expect_confirmation(lift, lift->input_bits + ideal_bits(&proposal));
        ideal_swap(lift->candidate, &proposal);
    }
    ideal_clear(&proposal);
    lift->next_attempt = lift->primes + lift->primes / 8 + 1;
}

static void absorb(lifter *lift, const ideal *result)
{
    add_to_group(lift, result);
    lift->primes++;
    if (lift->unconfirmed > 0) {
        lift->unconfirmed = reduces_to(lift->candidate, result) ? lift->unconfirmed - 1 : -1;
    }
    if (lift->unconfirmed < 0 && lift->primes >= lift->next_attempt) {
        propose(lift);
    }
}

/* One prime for each thread. */
static bool lift_round(lifter *lift, prime_source *primes, const lift_request *request, fault *why)
{
    size_t count = (size_t)parallel_available();
    if (lift->unconfirmed > 0) {
        count = FLINT_MIN(count, (size_t)lift->unconfirmed);
    }
    image *images = memory_new(count, sizeof(image));
    for (size_t i = 0; i < count; i++) {
        images[i] = (image){
            .request = request, .seed = lift->how->seed, .prime = prime_source_next(primes)};
    }
    progress_report(PROGRESS_STAGE, "%s over QQ, prime %zu", request->name, lift->primes + 1);
    parallel_for(count, compute_image, images);
    bool done = true;
    for (size_t i = 0; i < count; i++) {
        if (images[i].done) {
            absorb(lift, &images[i].result);
        } else {
            *why = images[i].why;
            done = false;
        }
        ideal_clear(&images[i].result);
    }
    memory_free(images);
    return done;
}

static bool lift_rational(ideal *out, const lift_request *request, const options *how, fault *why)
{
    lifter lift = {.how = how, .candidate = out, .unconfirmed = -1};
    for (size_t i = 0; i < request->count; i++) {
        lift.input_bits += ideal_bits(&request->inputs[i]);
    }
    /* Often nothing changes, and then there is no need to reconstruct long coefficients. */
    if (ring_equal(request->inputs->ring, out->ring)) {
        ideal_add_all(out, request->inputs);
        normalise(out);
        expect_confirmation(&lift, lift.input_bits);
    }
    record_doubt(CERTAINTY_PROBABLE);
    prime_source primes;
    prime_source_init(&primes, request->inputs, request->count, how->seed);
    bool done = true;
    while (done && lift.unconfirmed != 0) {
        done = lift_round(&lift, &primes, request, why);
    }
    prime_source_clear(&primes);
    for (size_t g = 0; g < lift.group_count; g++) {
        residues_clear(&lift.groups[g]);
    }
    memory_free(lift.groups);
    return done;
}

static bool compute_directly(ideal *out, const lift_request *request, const options *how,
                             fault *why)
{
    image work = {.request = request, .seed = how->seed};
    if (request->name != NULL) {
        progress_report(PROGRESS_STAGE, "%s", request->name);
    }
    compute_image(&work, 0);
    if (work.done) {
        for (size_t i = 0; i < work.result.count; i++) {
            poly_swap(ideal_add(out), &work.result.generators[i]);
        }
    } else {
        *why = work.why;
    }
    ideal_clear(&work.result);
    return work.done;
}

bool lift_compute(ideal *out, const lift_request *request, const options *how, fault *why)
{
    ideal_init(out, request->target);
    for (size_t i = 0; i < request->count; i++) {
        if (!ideal_require_exact(&request->inputs[i], request->name, why) ||
            !ideal_require_bounded(&request->inputs[i], why)) {
            return false;
        }
    }
    return request->target->kind == RING_PRIME ? compute_directly(out, request, how, why)
                                               : lift_rational(out, request, how, why);
}
