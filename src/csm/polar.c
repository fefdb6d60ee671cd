/* The polar degree of index i counts the critical points of a general linear function on the smooth
 * part of a general affine section of Z of dimension i. */
#include "segrecalc/csm/polar.h"

#include "segrecalc/base/progress.h"
#include "segrecalc/count/critical.h"
#include "segrecalc/count/facts.h"
#include "segrecalc/count/quotient.h"
#include "segrecalc/ring/factor.h"
#include "segrecalc/segre/segre.h"
#include "segrecalc/segre/simplify.h"
#include "segrecalc/smooth/smooth.h"

#include <flint/fmpz_vec.h>

static bool require_projective(const scheme *z, fault *why)
{
    if (z->ideal->ring->blocks > 1) {
        return fault_set(why, FAULT_INPUT,
                         "polar degrees are defined in one projective space, not in a product; "
                         "embed the variety in one first");
    }
    return ideal_require_exact(z->ideal, "a polar degree", why) &&
           ideal_require_homogeneous(z->ideal, why);
}

/* A point of a section where Z is not reduced is not smooth, so it is not counted. */
static bool require_reduced(const fmpz_t smooth_points, const fmpz_t degree, fault *why)
{
    return fmpz_equal(smooth_points, degree) ||
           fault_set(why, FAULT_INPUT,
                     "polar degrees are those of a variety, and this scheme is not reduced along a "
                     "component; give the ideal of its support");
}

/* They are the degrees of the conormal variety, so after a zero all are zero. */
static bool count_all(chow_class *polar, const scheme *z, int dimension, const fmpz_t degree,
                      const options *how, fault *why)
{
    const int k = chow_ambient_dimension(polar);
    const critical_problem problem = {.y = z->ideal, .codimension = k - dimension};
    const options each = options_share(how, dimension + 1);
    double bound = fmpz_get_d(degree);
    bool ok = true;
    for (int section = k - dimension; ok && section <= k && bound > 0; section++) {
        const int index = section - problem.codimension;
        progress_report(PROGRESS_STAGE, "polar degree %d of %d", index + 1, dimension + 1);
        fmpz *count = polar->coefficients + section;
        ok = critical_count(count, &problem, &section, bound, &each, why) &&
             (index > 0 || require_reduced(count, degree, why));
        bound = fmpz_get_d(count) * critical_growth(&problem);
    }
    return ok;
}

/* Exchanges the polar classes and the Chern-Mather class, in place. For a smooth variety the first
 * are the Chern classes of the first jets of O(1), and the second is c(TZ). */
static void exchange(chow_class *a)
{
    const int codimension = chow_codimension(a);
    chow_class factor;
    chow_init_like(&factor, a);
    chow_set_linear(&factor, 1, (long[]){1});
    chow_dual(a, a);
    chow_twist(a, a, &factor);
    chow_set_tangent(&factor);
    chow_mul(a, a, &factor);
    if (codimension % 2 == 1) {
        _fmpz_vec_neg(a->coefficients, a->coefficients, (slong)a->size);
    }
    chow_clear(&factor);
}

static bool of_variety(chow_class *polar, const scheme *z, int dimension, const options *how,
                       fault *why)
{
    smoothness verdict = SMOOTH_UNKNOWN;
    if (how->route != ROUTE_RESIDUAL && !smooth_attempt(&verdict, z, how, why)) {
        return false;
    }
    if (verdict == SMOOTH_PURE) {
        const bool ok = scheme_chern(polar, z, how, why);
        exchange(polar);
        return ok;
    }
    if (verdict == SMOOTH_MIXED) {
        return fault_set(why, FAULT_INPUT,
                         "polar degrees are those of a variety, and this scheme has components of "
                         "different dimensions; give the ideal of one of them");
    }
    fmpz_t degree;
    fmpz_init(degree);
    const bool ok =
        scheme_degree(degree, z, how, why) && count_all(polar, z, dimension, degree, how, why);
    fmpz_clear(degree);
    return ok;
}

/* A cone, or a variety in a linear subspace, has the polar degrees of its base, and then zeros. */
static bool of_base(chow_class *polar, const scheme *z, int dimension, const options *how,
                    fault *why)
{
    ideal base;
    const int codimension = chow_ambient_dimension(polar) - dimension;
    const int linear = simplify_coordinates(&base, z->ideal);
    const int base_dimension = ring_dimension(base.ring) - (codimension - linear);
    bool ok = false;
    if (base.ring == z->ideal->ring || base_dimension < 0) {
        ok = of_variety(polar, z, dimension, how, why);
    } else {
        const scheme smaller = {.ideal = &base, .facts = memo_new()};
        chow_class own;
        chow_init(&own, base.ring);
        ok = of_variety(&own, &smaller, base_dimension, how, why);
        _fmpz_vec_set(polar->coefficients + linear, own.coefficients, (slong)own.size);
        chow_clear(&own);
        memo_free(smaller.facts);
    }
    ideal_clear(&base);
    return ok;
}

/* Those of a union of varieties of one dimension are the sums of theirs. */
static bool of_hypersurface(chow_class *polar, const ideal *a, const options *how, fault *why)
{
    ideal factors;
    bool ok = poly_factors(&factors, a->generators, a->ring, why);
    const options each = options_share(how, (double)factors.count);
    for (size_t i = 0; ok && i < factors.count; i++) {
        const ideal component = {a->ring, 1, 1, factors.generators + i};
        chow_class own;
        chow_init_like(&own, polar);
        ok = of_base(&own, &(scheme){.ideal = &component}, ring_dimension(a->ring) - 1, &each, why);
        chow_add(polar, polar, &own);
        chow_clear(&own);
    }
    ideal_clear(&factors);
    const fmpz degree = poly_degree(a->generators, a->ring);
    return ok && require_reduced(polar->coefficients + 1, &degree, why);
}

bool polar_classes(chow_class *polar, const scheme *z, const options *how, fault *why)
{
    if (!require_projective(z, why)) {
        return false;
    }
    const fact_key key = fact_key_for("polar", 0, z, how);
    if (chow_recall(polar, z->facts, key.text)) {
        return true;
    }
    options each = options_share(how, 4);
    each.engine = ENGINE_EXACT;
    each.route = how->route == ROUTE_NORMAL ? ROUTE_AUTO : how->route;
    chow_zero(polar);
    int dimension = 0;
    bool ok = scheme_dimension(&dimension, z, &each, why);
    if (ok && dimension >= 0) {
        ok = z->ideal->count == 1 && !is_sparse(z->ideal)
                 ? of_hypersurface(polar, z->ideal, &each, why)
                 : of_base(polar, z, dimension, &each, why);
    }
    if (ok) {
        chow_remember(z->facts, key.text, polar);
    }
    return ok;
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

bool polar_mather_class(chow_class *mather, const scheme *z, const options *how, fault *why)
{
    options counting = *how;
    counting.route = ROUTE_RESIDUAL;
    const bool ok = polar_classes(mather, z, &counting, why);
    exchange(mather);
    return ok;
}
