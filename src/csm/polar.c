/* The polar degrees say the same as the Chern-Mather class, by Piene's formula. */
#include "segrecalc/csm/polar.h"

#include "csm_routes.h"
#include "segrecalc/base/progress.h"
#include "segrecalc/base/record.h"
#include "segrecalc/chow/ambient.h"
#include "segrecalc/count/engines.h"
#include "segrecalc/count/pure.h"
#include "segrecalc/numeric/monodromy.h"

#include <flint/fmpz_vec.h>
#include <limits.h>
#include <math.h>

typedef struct {
    chow_class *polar;
    const scheme *z;
    const options *how;
} polar_task;

static bool by_mather_class(void *data, fault *why)
{
    const polar_task *task = data;
    const bool ok = mather_class(task->polar, task->z, task->how, why);
    mather_exchange(task->polar);
    return ok;
}

/* Over CC it has to be a complete intersection, which its slice shows by reaching Bezout's bound.
 */
static bool measure_cone(critical_locus *cone, const scheme *z, const options *how, fault *why)
{
    const ideal *a = z->ideal;
    if (a->ring->kind == RING_COMPLEX) {
        double degree = 1;
        for (const poly *f = a->generators; f < a->generators + a->count; f++) {
            cone->codimension += !poly_is_zero(f, a->ring);
            degree *= poly_is_zero(f, a->ring) ? 1 : (double)poly_degree(f, a->ring);
        }
        cone->degree = (long)fmin(degree, INT_MAX);
        return (degree > 0 && cone->codimension < ring_dimension(a->ring)) ||
               fault_set(why, FAULT_INPUT,
                         "over CC, polar degrees are found for a complete intersection of positive "
                         "dimension; give exact coefficients over QQ");
    }
    options exact = options_share(how, 3);
    exact.engine = ENGINE_EXACT;
    int dimension = 0;
    bool pure = false;
    fmpz_t degree;
    fmpz_init(degree);
    const bool ok = scheme_dimension(&dimension, z, &exact, why) &&
                    scheme_degree(degree, z, &exact, why) && scheme_is_pure(&pure, z, &exact, why);
    cone->codimension = pure ? ring_dimension(a->ring) - dimension : ring_dimension(a->ring);
    cone->degree = (long)fmin(fmpz_get_d(degree), INT_MAX);
    fmpz_clear(degree);
    return ok;
}

/* The degree at place i counts the critical points of a linear function on a general affine section
 * of dimension i. The polar varieties lie in each other, so after a zero all are zero. Points, and
 * what is no variety, are left to the exact engine to count or refuse. */
static bool by_monodromy(void *data, fault *why)
{
    const polar_task *task = data;
    const scheme *z = task->z;
    critical_locus cone = {OBJECTIVE_LINEAR, z->ideal, .construction = z->construction};
    if (!ideal_require_homogeneous(z->ideal, why) || !measure_cone(&cone, z, task->how, why)) {
        return false;
    }
    const int dimension = ring_dimension(z->ideal->ring) - cone.codimension;
    if (dimension <= 0) {
        return by_mather_class(data, why);
    }
    fmpz *degrees = task->polar->coefficients + cone.codimension;
    chow_zero(task->polar);
    fmpz_set_si(degrees, cone.degree);
    for (int i = 1; i <= dimension && !fmpz_is_zero(degrees + i - 1); i++) {
        progress_report(PROGRESS_STAGE, "polar degree %d of %d", i + 1, dimension + 1);
        numeric_count count;
        cone.hyperplanes = dimension + 1 - i;
        if (!monodromy_count(&count, &cone, z->facts, task->how, why)) {
            return false;
        }
        fmpz_set_si(degrees + i, count.degree);
    }
    record_doubt(CERTAINTY_NUMERICAL);
    return true;
}

bool polar_classes(chow_class *polar, const scheme *z, const options *how, fault *why)
{
    if (!ambient_is_projective_space(z->ideal->ring)) {
        return fault_set(why, FAULT_INPUT,
                         "polar degrees are defined in one projective space, not in a product; "
                         "embed the variety in one first");
    }
    polar_task task = {polar, z, how};
    if (z->ideal->ring->kind == RING_PRIME) {
        return by_mather_class(&task, why);
    }
    return engines_run(&(engine_pair){by_mather_class, by_monodromy, 0, &task}, z, how, why);
}

bool polar_ed_degree(fmpz_t degree, const scheme *z, const options *how, fault *why)
{
    chow_class polar;
    chow_init(&polar, z->ideal->ring);
    const bool ok = polar_classes(&polar, z, how, why);
    _fmpz_vec_sum(degree, polar.coefficients, (slong)polar.size);
    chow_clear(&polar);
    return ok;
}
