/* Smoothness in affine space or a torus: from a projective model, or else by the minors. */
#include "affine_smooth.h"

#include "segrecalc/count/trials.h"
#include "segrecalc/smooth/singular_locus.h"
#include "segrecalc/toolbox/affine.h"
#include "segrecalc/toolbox/equidimensional.h"
#include "segrecalc/toolbox/lift.h"
#include "segrecalc/toolbox/toolbox.h"

enum { LABEL = 0x61736d };

/* Over ZZ/p, where nothing in it is left to luck. */
static bool examine(smoothness *verdict, const ideal *a, const options *how, fault *why)
{
    ideal locus;
    ideal on_space = {0};
    ideal smaller = {0};
    int singular = 0;
    int rest = -1;
    bool ok = ideal_singular_locus(&locus, a, how, why) &&
              ideal_contract(&on_space, &locus, how, why) &&
              ideal_krull_dimension(&singular, &on_space, how, why);
    ideal_clear(&on_space);
    ok = ok && (singular >= 0 || (ideal_contract(&on_space, a, how, why) &&
                                  ideal_smaller_components(&smaller, &on_space, how, why) &&
                                  ideal_krull_dimension(&rest, &smaller, how, why)));
    *verdict = singular >= 0 ? SMOOTH_NOT : rest >= 0 ? SMOOTH_MIXED : SMOOTH_PURE;
    ideal_clear(&smaller);
    ideal_clear(&on_space);
    ideal_clear(&locus);
    return ok;
}

typedef struct {
    const ideal *ideal;
    options how;
} smoothness_task;

static trial_outcome try_modulo_prime(fmpz *answer, trial *draw, const void *data, fault *why)
{
    const smoothness_task *task = data;
    options how = task->how;
    how.seed = rng_next(&draw->random);
    ideal reduced;
    if (task->ideal->ring->kind == RING_PRIME) {
        ideal_init_copy(&reduced, task->ideal);
    } else {
        ideal_init_modulo(&reduced, task->ideal, draw->k.mod.n);
    }
    smoothness verdict = SMOOTH_UNKNOWN;
    const bool ok = examine(&verdict, &reduced, &how, why);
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
