/* The Jacobian criterion, for the components of one dimension at a time. */
#include "affine_smooth.h"

#include "segrecalc/base/memory.h"
#include "segrecalc/count/trials.h"
#include "segrecalc/toolbox/affine.h"
#include "segrecalc/toolbox/lift.h"
#include "segrecalc/toolbox/toolbox.h"

enum { LABEL = 0x61736d, MOST_ATTEMPTS = 200, ATTEMPTS_PER_DEGREE = 4 };

/* One examination over ZZ/p. */
typedef struct {
    options how;
    double steps;
    rng *random;
    fault *why;
} examination;

static bool dimension_of(int *dimension, const ideal *a, examination *exam)
{
    exam->steps++;
    const options share = options_share(&exam->how, exam->steps * (exam->steps + 1));
    return scheme_dimension(dimension, &(scheme){.ideal = a}, &share, exam->why);
}

/* A random constant, plus a random monomial of each degree up to `degree`. */
static void draw_multiplier(poly *out, int degree, const ring *r, rng *random)
{
    ulong *exponents = memory_new((size_t)r->variables, sizeof(ulong));
    poly_set_si(out, 0, r);
    for (int d = 0; d <= degree; d++) {
        poly_push_term(out, (long)rng_below(random, r->characteristic), exponents, r);
        exponents[rng_below(random, (uint64_t)r->variables)]++;
    }
    poly_sort_terms(out, r);
    memory_free(exponents);
}

static void init_combinations(ideal *out, const ideal *a, int count, int degree, rng *random)
{
    poly part;
    poly_init(&part, a->ring);
    ideal_init(out, a->ring);
    for (int i = 0; i < count; i++) {
        poly *sum = ideal_add(out);
        for (size_t j = 0; j < a->count; j++) {
            draw_multiplier(&part, degree, a->ring, random);
            poly_mul(&part, &part, &a->generators[j], a->ring);
            poly_add(sum, sum, &part, a->ring);
        }
    }
    poly_clear(&part, a->ring);
}

/* Initialises `link` with a complete intersection of this dimension that contains Z. A tiny field
 * may have no constants that give one. */
static bool find_link(ideal *link, const ideal *a, int dimension, examination *exam)
{
    for (int attempt = 0;; attempt++) {
        int found = 0;
        init_combinations(link, a, a->ring->variables - dimension, attempt / ATTEMPTS_PER_DEGREE,
                          exam->random);
        if (!dimension_of(&found, link, exam)) {
            return false;
        }
        if (found == dimension) {
            return true;
        }
        if (attempt == MOST_ATTEMPTS) {
            return fault_set(
                exam->why, FAULT_LIMIT,
                "this field is too small to separate the components; use a larger one");
        }
        ideal_clear(link);
    }
}

static bool divide(ideal *a, const ideal *by, const examination *exam)
{
    ideal before = *a;
    const bool ok = ideal_quotient(a, &before, by, &exam->how, exam->why);
    ideal_clear(&before);
    return ok;
}

/* For a complete intersection J in I, J : (J : I) is the part of I of the largest dimension.
 * Replaces I by the rest, and says whether the two are disjoint. */
static bool remove_top(bool *disjoint, ideal *a, int dimension, examination *exam)
{
    ideal top;
    ideal residual;
    bool ok = find_link(&top, a, dimension, exam);
    ideal_init_copy(&residual, &top);
    ok = ok && divide(&residual, a, exam) && divide(&top, &residual, exam) && divide(a, &top, exam);
    int common = 0;
    ideal_add_all(&top, a);
    ok = ok && dimension_of(&common, &top, exam);
    *disjoint = common < 0;
    ideal_clear(&residual);
    ideal_clear(&top);
    return ok;
}

/* Whether some tangent space is larger than Z. */
static bool has_large_tangents(bool *has, const ideal *a, examination *exam)
{
    ideal contracted;
    ideal locus = {0};
    int dimension = 0;
    const bool ok = ideal_contract(&contracted, a, &exam->how, exam->why) &&
                    ideal_singular_locus(&locus, &contracted, &exam->how, exam->why) &&
                    dimension_of(&dimension, &locus, exam);
    *has = dimension >= 0;
    ideal_clear(&locus);
    ideal_clear(&contracted);
    return ok;
}

/* Uses up the ideal. */
static bool examine(smoothness *verdict, ideal *a, examination *exam)
{
    *verdict = SMOOTH_PURE;
    for (bool first = true;; first = false) {
        int dimension = 0;
        bool singular = false;
        ideal_drop_zeros(a);
        if (!dimension_of(&dimension, a, exam)) {
            return false;
        }
        if (dimension < 0) {
            return true;
        }
        if (!has_large_tangents(&singular, a, exam)) {
            return false;
        }
        *verdict = singular ? SMOOTH_NOT : first ? SMOOTH_PURE : SMOOTH_MIXED;
        if (singular || dimension == 0 || (int)a->count == a->ring->variables - dimension) {
            return true;
        }
        bool disjoint = false;
        if (!remove_top(&disjoint, a, dimension, exam)) {
            return false;
        }
        if (!disjoint) {
            *verdict = SMOOTH_NOT;
            return true;
        }
    }
}

typedef struct {
    const ideal *ideal;
    options how;
} smoothness_task;

static trial_outcome try_modulo_prime(fmpz *answer, trial *draw, const void *data, fault *why)
{
    const smoothness_task *task = data;
    examination exam = {.how = task->how, .random = &draw->random, .why = why};
    exam.how.seed = rng_next(&draw->random);
    ideal reduced;
    if (task->ideal->ring->kind == RING_PRIME) {
        ideal_init_copy(&reduced, task->ideal);
    } else {
        ideal_init_modulo(&reduced, task->ideal, draw->k.mod.n);
    }
    smoothness verdict = SMOOTH_UNKNOWN;
    const bool ok = examine(&verdict, &reduced, &exam);
    fmpz_set_si(answer, verdict);
    ideal_clear(&reduced);
    return ok ? TRIAL_PROVED : TRIAL_FAILED;
}

static bool by_minors(smoothness *verdict, const ideal *a, const options *how, fault *why)
{
    smoothness_task task = {a, *how};
    task.how.trials = 1;
    const question asked = {.ideal = a,
                            .label = LABEL,
                            .length = 1,
                            .unlucky_degree = trials_structure_degree(a),
                            .proving_size = 2,
                            .run = try_modulo_prime,
                            .data = &task};
    fmpz_t answer;
    fmpz_init(answer);
    const bool ok = trials_decide(answer, &asked, how, why);
    *verdict = (smoothness)fmpz_get_si(answer);
    fmpz_clear(answer);
    return ok;
}

/* Z is open in the scheme of its homogenized generators. A cone in a torus is also an open part of
 * a bundle over its projective scheme. */
static bool has_smooth_model(bool *has, const ideal *a, const options *how, fault *why)
{
    ideal model;
    if (a->ring->space == SPACE_TORUS && ideal_is_homogeneous(a)) {
        ring *projective = ring_new_in_space(a->ring, SPACE_PROJECTIVE);
        ideal_init(&model, projective);
        ideal_add_all(&model, a);
        ring_release(projective);
    } else {
        ring *closure = ring_new_closure(a->ring, "h");
        ideal_init_homogenized(&model, a, closure);
        ring_release(closure);
    }
    smoothness verdict = SMOOTH_UNKNOWN;
    const bool ok = smooth_attempt(&verdict, &(scheme){.ideal = &model}, how, why);
    *has = verdict == SMOOTH_PURE;
    ideal_clear(&model);
    return ok;
}

/* A cone in affine space is smooth if its vertex is, and so only if it is cut out by its linear
 * generators. */
static bool decide_cone(smoothness *verdict, const ideal *a, const options *how, fault *why)
{
    ideal linear;
    ideal_init(&linear, a->ring);
    for (size_t i = 0; i < a->count; i++) {
        if (poly_degree(&a->generators[i], a->ring) <= 1) {
            ideal_add_copy(&linear, &a->generators[i]);
        }
    }
    bool equal = false;
    const bool ok = ideal_equal(&equal, a, &linear, how, why);
    *verdict = equal ? SMOOTH_PURE : SMOOTH_NOT;
    ideal_clear(&linear);
    return ok;
}

bool affine_smoothness(smoothness *verdict, const ideal *a, const options *how, fault *why)
{
    if (!ideal_require_exact(a, "smooth", why)) {
        return false;
    }
    if (a->ring->space == SPACE_AFFINE && ideal_is_homogeneous(a)) {
        return decide_cone(verdict, a, how, why);
    }
    const options part = options_share(how, 3);
    bool smooth = false;
    *verdict = SMOOTH_PURE;
    return has_smooth_model(&smooth, a, &part, why) &&
           (smooth || by_minors(verdict, a, &part, why));
}
