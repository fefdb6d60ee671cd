/* The multiplicity and the Milnor number at a point. */
#include "segrecalc/count/local.h"

#include "segrecalc/base/memory.h"
#include "segrecalc/count/trials.h"
#include "segrecalc/toolbox/lift.h"
#include "segrecalc/toolbox/toolbox.h"

#include <inttypes.h>

enum { LABEL = 0x6c6f63, MOST_MIXINGS = 40 };

/* Answers in place of a Milnor number. They are voted on like any other, since a bad prime can
 * bring them about too. */
enum { NOT_COMPLETE = -1, NOT_ISOLATED = -2, WILD = -3 };

/* Work on a germ over ZZ/p. */
typedef struct {
    ideal germ;
    bool from_rationals;
    rng *random;
    options how;
    fault *why;
} local_run;

typedef bool (*local_method)(fmpz_t answer, local_run *run);

static bool find_multiplicity(fmpz_t answer, local_run *run)
{
    hilbert_series series;
    if (!germ_series(&series, &run->germ, run->how.seed, run->why)) {
        return false;
    }
    hilbert_degree(answer, &series);
    hilbert_series_clear(&series);
    return true;
}

/* Leaves out generators until only `codimension` remain, if it can. A smaller ideal with the same
 * Hilbert series is the same, and in a local ring generators that are all needed are fewest. */
static bool shed_generators(size_t codimension, const hilbert_series *whole, local_run *run)
{
    ideal *germ = &run->germ;
    bool *kept = memory_new(germ->count, sizeof(bool));
    bool ok = true;
    for (size_t needed = 0; ok && germ->count > codimension && needed <= codimension;) {
        ideal rest;
        hilbert_series series;
        ideal_init_copy(&rest, germ);
        for (size_t i = 0; i < germ->count; i++) {
            kept[i] = i + needed + 1 != germ->count;
        }
        ideal_keep(&rest, kept);
        ok = germ_series(&series, &rest, run->how.seed, run->why);
        if (ok) {
            if (series.dimension == whole->dimension &&
                fmpz_poly_equal(series.numerator, whole->numerator)) {
                ideal_swap(germ, &rest);
            } else {
                needed++;
            }
            hilbert_series_clear(&series);
        }
        ideal_clear(&rest);
    }
    memory_free(kept);
    return ok;
}

/* The length of the quotient by the first `equations` generators and the maximal minors of the
 * Jacobian matrix of the first `rows`. */
static bool critical_length(long *length, size_t equations, size_t rows, local_run *run)
{
    ring *r = run->germ.ring;
    ideal partials;
    ideal locus;
    ideal_init(&partials, r);
    for (size_t i = 0; i < rows; i++) {
        for (int v = 0; v < r->variables; v++) {
            poly_derivative(ideal_add(&partials), &run->germ.generators[i], v, r);
        }
    }
    const matrix_view jacobian = {r, rows, (size_t)r->variables, partials.generators};
    bool ok = ideal_minors(&locus, rows, &jacobian, &run->how, run->why);
    for (size_t i = 0; i < equations; i++) {
        ideal_add_copy(&locus, &run->germ.generators[i]);
    }
    ok = ok && germ_length(length, &locus, run->how.seed, run->why);
    ideal_clear(&locus);
    ideal_clear(&partials);
    return ok;
}

/* The formula of Le and Greuel: with X_k cut out by the first k equations, mu(X_k) + mu(X_(k-1)) is
 * the length of the critical scheme of f_k on X_(k-1). `longest` is -1 if one of these is infinite.
 */
static bool sum_critical_lengths(long *milnor, long *longest, local_run *run)
{
    *milnor = *longest = 0;
    for (size_t k = 1; *longest >= 0 && k <= run->germ.count; k++) {
        long length = 0;
        if (!critical_length(&length, k - 1, k, run)) {
            return false;
        }
        *milnor = length - *milnor;
        *longest = length < 0 ? -1 : FLINT_MAX(*longest, length);
    }
    return true;
}

/* Adds to each generator random multiples of the others, which keeps the ideal. */
static void mix_generators(local_run *run)
{
    const ring *r = run->germ.ring;
    poly *f = run->germ.generators;
    poly part;
    poly_init(&part, r);
    for (size_t i = 0; i < run->germ.count; i++) {
        for (size_t j = 0; j < run->germ.count; j++) {
            poly_set_si(&part, i == j ? 0 : (long)rng_below(run->random, r->characteristic), r);
            poly_mul(&part, &part, &f[j], r);
            poly_add(&f[i], &f[i], &part, r);
        }
    }
    poly_clear(&part, r);
}

/* Whether the one equation lies in m J, for J its Jacobian ideal, as when it is quasi-homogeneous
 * of a degree prime to p. Then all equations of the hypersurface have the same J. */
static bool has_euler_field(bool *has, const local_run *run)
{
    ring *r = run->germ.ring;
    ideal partials;
    ideal multiples;
    ideal_jacobian(&partials, run->germ.generators, r);
    ideal_init(&multiples, r);
    for (size_t i = 0; i < partials.count; i++) {
        for (int v = 0; v < r->variables; v++) {
            poly *f = ideal_add(&multiples);
            poly_set_variable(f, v, r);
            poly_mul(f, f, &partials.generators[i], r);
        }
    }
    long without = 0;
    long with = 0;
    bool ok = germ_length(&without, &multiples, run->how.seed, run->why);
    ideal_add_all(&multiples, &run->germ);
    ok = ok && germ_length(&with, &multiples, run->how.seed, run->why);
    *has = with == without;
    ideal_clear(&multiples);
    ideal_clear(&partials);
    return ok;
}

/* Along the polar curve each equation vanishes to an order of at most twice the length, so in a
 * larger characteristic nothing is wild. */
static bool is_tame(bool *tame, long longest, const local_run *run)
{
    *tame = longest >= 0 &&
            (run->from_rationals || run->germ.ring->characteristic > 2 * (uint64_t)longest);
    return *tame || longest < 0 || run->germ.count > 1 || has_euler_field(tame, run);
}

static bool milnor_of_intersection(long *milnor, local_run *run)
{
    const size_t count = run->germ.count;
    long singular_length = 0;
    if (!critical_length(&singular_length, count, count, run)) {
        return false;
    }
    *milnor = NOT_ISOLATED;
    for (int mixings = 0; singular_length >= 0; mixings++) {
        long longest = 0;
        bool tame = false;
        if (!sum_critical_lengths(milnor, &longest, run) || !is_tame(&tame, longest, run)) {
            return false;
        }
        if (tame) {
            break;
        }
        if (count == 1 || mixings == MOST_MIXINGS) {
            *milnor = WILD;
            break;
        }
        mix_generators(run);
    }
    return true;
}

static bool find_milnor_number(fmpz_t answer, local_run *run)
{
    hilbert_series series;
    if (!germ_series(&series, &run->germ, run->how.seed, run->why)) {
        return false;
    }
    const size_t codimension = (size_t)(run->germ.ring->variables - series.dimension);
    long milnor = 0;
    bool ok = true;
    if (!fmpz_poly_is_one(series.numerator)) { /* the cone is not a linear space */
        milnor = NOT_COMPLETE;
        ok = shed_generators(codimension, &series, run) &&
             (run->germ.count > codimension || milnor_of_intersection(&milnor, run));
    }
    hilbert_series_clear(&series);
    fmpz_set_si(answer, milnor);
    return ok;
}

typedef struct {
    const ideal *germ;
    local_method method;
    const options *how;
} local_task;

static trial_outcome try_modulo_prime(fmpz *answer, trial *draw, const void *data, fault *why)
{
    const local_task *task = data;
    local_run run = {.from_rationals = task->germ->ring->kind != RING_PRIME,
                     .random = &draw->random,
                     .how = *task->how,
                     .why = why};
    run.how.seed = rng_next(&draw->random);
    if (run.from_rationals) {
        ideal_init_modulo(&run.germ, task->germ, draw->k.mod.n);
    } else {
        ideal_init_copy(&run.germ, task->germ);
    }
    const bool ok = task->method(answer, &run);
    ideal_clear(&run.germ);
    return ok ? TRIAL_PROVED : TRIAL_FAILED;
}

static bool decide(fmpz_t answer, const ideal *germ, local_method method, const options *how,
                   fault *why)
{
    const question asked = {.ideal = germ,
                            .label = LABEL,
                            .length = 1,
                            .unlucky_degree = trials_structure_degree(germ),
                            .proving_size = 2,
                            .run = try_modulo_prime,
                            .data = &(local_task){germ, method, how}};
    return trials_decide(answer, &asked, how, why);
}

bool point_multiplicity(fmpz_t multiplicity, const ideal *a, const ideal *point, const options *how,
                        fault *why)
{
    ideal germ = {0};
    fmpz_zero(multiplicity);
    const bool ok =
        ideal_require_exact(a, "the multiplicity at a point", why) &&
        germ_init(&germ, a, point, why) &&
        (germ_is_empty(&germ) || decide(multiplicity, &germ, find_multiplicity, how, why));
    ideal_clear(&germ);
    return ok;
}

static bool explain_refusal(long reason, const ring *r, fault *why)
{
    if (reason == WILD) {
        return fault_set(why, FAULT_INPUT,
                         "in characteristic %" PRIu64 " this singularity may be wild, and its "
                         "Milnor number depend on the equations; use QQ or a larger prime",
                         r->characteristic);
    }
    return fault_set(why, FAULT_INPUT,
                     "a Milnor number is that of an isolated complete intersection singularity, "
                     "and %s; `multiplicity` is defined at every point",
                     reason == NOT_COMPLETE ? "at this point the scheme is no complete intersection"
                                            : "this singularity is not isolated");
}

bool point_milnor_number(fmpz_t milnor, const ideal *a, const ideal *point, const options *how,
                         fault *why)
{
    ideal germ = {0};
    const bool ok =
        ideal_require_exact(a, "the Milnor number", why) && germ_init(&germ, a, point, why) &&
        (!germ_is_empty(&germ) ||
         fault_set(why, FAULT_INPUT,
                   "this point is not on the scheme, so it has no Milnor number there")) &&
        decide(milnor, &germ, find_milnor_number, how, why) &&
        (fmpz_sgn(milnor) >= 0 || explain_refusal(fmpz_get_si(milnor), a->ring, why));
    ideal_clear(&germ);
    return ok;
}
