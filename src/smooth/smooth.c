#include "segrecalc/smooth/smooth.h"

#include "affine_smooth.h"
#include "segrecalc/base/budget.h"
#include "segrecalc/count/dimension.h"
#include "segrecalc/ring/toric.h"
#include "segrecalc/smooth/proof.h"
#include "segrecalc/toolbox/jacobian.h"

enum { GLANCE_WORK = 5000000, ATTEMPT_WORK = 1000000000 };
enum { MOST_ROWS = 3, MOST_MINOR_WORK = 2000000 };

typedef bool (*smoothness_test)(smoothness *verdict, const scheme *z, const options *how,
                                fault *why);

/* The verdict is SMOOTH_UNKNOWN if the work is not enough. */
static bool test_within(double work, smoothness_test test, smoothness *verdict, const scheme *z,
                        const options *how, fault *why)
{
    budget limit;
    budget_open(&limit, work);
    const bool ok = test(verdict, z, how, why);
    const bool gave_up = budget_close(&limit);
    *verdict = ok ? *verdict : SMOOTH_UNKNOWN;
    return ok || (gave_up && budget_charge(0, why));
}

/* A complete intersection is of pure dimension, and in low codimension it has few minors. */
static bool has_few_minors(const ideal *a, int codimension)
{
    double work = 1;
    int rows = 0;
    for (size_t i = 0; i < a->count; i++) {
        const double terms = (double)poly_length(&a->generators[i], a->ring);
        if (terms > 0) {
            work *= terms * (a->ring->variables - rows) / (rows + 1);
            rows++;
        }
    }
    return rows == codimension && (rows == 1 || (rows <= MOST_ROWS && work <= MOST_MINOR_WORK));
}

static bool decide_by_minors(smoothness *verdict, const scheme *z, int codimension,
                             const options *how, fault *why)
{
    ideal locus;
    int dimension = 0;
    const bool ok = ideal_jacobian_locus(&locus, z->ideal, codimension, how, why) &&
                    dimension_and_degree(&dimension, NULL, &(scheme){.ideal = &locus}, how, why);
    ideal_clear(&locus);
    if (ok) {
        *verdict = dimension < 0 ? SMOOTH_PURE : SMOOTH_NOT;
        smooth_remember(*verdict, z, how);
    }
    return ok;
}

static bool decide_by_rank(smoothness *verdict, const scheme *z, const options *how, fault *why)
{
    return smooth_prove(verdict, NULL, z, how, why);
}

static bool decide_projective(smoothness *verdict, const scheme *z, const options *how, fault *why)
{
    const options part = options_share(how, 4);
    int dimension = 0;
    if (!ideal_require_exact(z->ideal, "smooth", why) ||
        !ideal_require_homogeneous(z->ideal, why) ||
        !dimension_and_degree(&dimension, NULL, z, &part, why)) {
        return false;
    }
    const int codimension = ring_dimension(z->ideal->ring) - dimension;
    if (!has_few_minors(z->ideal, codimension)) {
        const options rest = options_share(how, 4.0 / 3);
        return decide_by_rank(verdict, z, &rest, why);
    }
    return test_within(GLANCE_WORK, decide_by_rank, verdict, z, &part, why) &&
           (*verdict != SMOOTH_UNKNOWN || decide_by_minors(verdict, z, codimension, &part, why));
}

/* Whether components differ in dimension is not looked into. */
static bool decide_on_charts(smoothness *verdict, const ideal *a, const options *how, fault *why)
{
    const toric_space *space = a->ring->toric;
    const options each = options_share(how, (double)space->cone_count);
    bool ok = ideal_require_graded(a, why);
    *verdict = SMOOTH_MIXED;
    for (size_t cone = 0; ok && *verdict != SMOOTH_NOT && cone < space->cone_count; cone++) {
        ideal chart;
        smoothness own = SMOOTH_UNKNOWN;
        ideal_init_on_cone(&chart, a, cone, 0);
        ok = affine_smoothness(&own, &chart, &each, why);
        *verdict = own == SMOOTH_NOT ? own : *verdict;
        ideal_clear(&chart);
    }
    return ok;
}

bool smooth_decide(smoothness *verdict, const scheme *z, const options *how, fault *why)
{
    const space_kind space = z->ideal->ring->space;
    if (space == SPACE_TORIC) {
        return decide_on_charts(verdict, z->ideal, how, why);
    }
    return space == SPACE_AFFINE || space == SPACE_TORUS
               ? affine_smoothness(verdict, z->ideal, how, why)
               : decide_projective(verdict, z, how, why);
}

bool smooth_attempt(smoothness *verdict, const scheme *z, const options *how, fault *why)
{
    return test_within(ATTEMPT_WORK, decide_projective, verdict, z, how, why);
}
