#include "planner.h"

#include "graded.h"
#include "segrecalc/base/memory.h"
#include "segrecalc/count/dimension.h"
#include "segrecalc/count/facts.h"
#include "segrecalc/segre/segre.h"
#include "segrecalc/segre/simplify.h"
#include "segrecalc/smooth/normal.h"
#include "segrecalc/toolbox/toolbox.h"

#include <math.h>

/* Below this much work the residuals are counted without a look for another route. */
#define TRIFLING_WORK 1.3e6
#define WORK_PER_ROW 2.5e5
#define WORK_PER_TERM 100
#define MOST_WORK 1e18
#define ATTEMPT_SHARE 24

/* The normal bundle is the sum of the line bundles of the equations. */
static bool complete_intersection(chow_class *segre, const ideal *a, int codimension)
{
    int equations = 0;
    for (size_t i = 0; i < a->count; i++) {
        equations += !poly_is_zero(&a->generators[i], a->ring);
    }
    if (equations != codimension) {
        return false;
    }
    long *degrees = memory_new((size_t)a->ring->blocks, sizeof(long));
    chow_class divisor;
    chow_init_like(&divisor, segre);
    chow_set_linear(segre, 1, NULL);
    for (size_t i = 0; i < a->count; i++) {
        if (!poly_is_zero(&a->generators[i], a->ring)) {
            poly_multidegree(degrees, &a->generators[i], a->ring);
            chow_set_linear(&divisor, 0, degrees);
            chow_mul(segre, segre, &divisor);
            chow_set_linear(&divisor, 1, degrees);
            chow_div(segre, segre, &divisor);
        }
    }
    chow_clear(&divisor);
    memory_free(degrees);
    return true;
}

/* A route that is being chosen, and the class once one has been found. */
typedef struct {
    const scheme *z;
    const options *how;
    fault *why;
    int dimension, codimension;
    double work; /* a guess, in nanoseconds, at the cost of the residuals */
    chow_class *segre;
    bool found;
} plan;

static long total_form_degree(const ideal *a)
{
    long *degrees = memory_new((size_t)a->ring->blocks, sizeof(long));
    ideal_multidegree(degrees, a);
    long total = 0;
    for (int b = 0; b < a->ring->blocks; b++) {
        total += degrees[b];
    }
    memory_free(degrees);
    return total;
}

/* The first residual has at most m^c - deg Z points, the later ones seldom more than m times that,
 * and the cost of a count is cubic. On a slice the generators are dense. */
static bool estimate_work(plan *route)
{
    fmpz_t degree;
    fmpz_init(degree);
    int dimension = 0;
    const bool ok = dimension_and_degree(&dimension, degree, route->z, route->how, route->why);
    const double m = (double)total_form_degree(route->z->ideal);
    const double first = fmax(pow(m, route->codimension) - fmpz_get_d(degree), 0);
    const double points = first * pow(m, fmin(dimension, 2) / 2);
    double terms = 1;
    for (int i = 1; i <= route->codimension + dimension; i++) {
        terms *= (m + i) / i;
    }
    route->work = (dimension + 1) * (2 * pow(points, 3) + WORK_PER_TERM * terms + WORK_PER_ROW);
    fmpz_clear(degree);
    return ok;
}

/* Z has the residuals of another scheme, for forms of the given degree, and then is cut by `linear`
 * hyperplanes. The recursion in closed form is s = 1 - sum of R_d / (1 + m H)^(d+1). */
static bool borrow_residuals(plan *route, const ideal *other, long degree, int linear)
{
    chow_class *segre = route->segre;
    chow_class residuals;
    chow_class factor;
    chow_init(&residuals, other->ring);
    chow_init_like(&factor, segre);
    route->found = scheme_residuals(&residuals, &(scheme){.ideal = other, .facts = route->z->facts},
                                    route->how, route->why);
    chow_set_linear(&factor, 1, &degree);
    for (size_t d = residuals.size; d-- > 0;) {
        fmpz_sub(segre->coefficients + d, segre->coefficients + d, residuals.coefficients + d);
        chow_div(segre, segre, &factor);
    }
    fmpz_add_ui(segre->coefficients, segre->coefficients, 1);
    for (int i = 0; i < linear; i++) {
        chow_set_linear(&factor, 0, (long[]){1});
        chow_mul(segre, segre, &factor);
        chow_set_linear(&factor, 1, (long[]){1});
        chow_div(segre, segre, &factor);
    }
    chow_clear(&factor);
    chow_clear(&residuals);
    return route->found;
}

static bool try_fewer_variables(plan *route)
{
    ideal base;
    const int linear = simplify_coordinates(&base, route->z->ideal);
    const bool ok = (linear == 0 && base.ring == route->z->ideal->ring) ||
                    borrow_residuals(route, &base, total_form_degree(&base), linear);
    ideal_clear(&base);
    return ok;
}

/* A common factor changes no residual. */
static bool try_common_factor(plan *route)
{
    const ideal *a = route->z->ideal;
    ideal cofactors;
    if (route->codimension != 1 || !simplify_common_factor(&cofactors, a)) {
        return true;
    }
    const bool ok = borrow_residuals(route, &cofactors, total_form_degree(a), 0);
    ideal_clear(&cofactors);
    return ok;
}

/* Needless generators can hide a complete intersection, or raise m and with it every residual. */
static bool try_fewer_generators(plan *route)
{
    const ideal *a = route->z->ideal;
    if (!has_mixed_degrees(a)) {
        return true;
    }
    ideal trimmed;
    bool ok = ideal_trim(&trimmed, a, route->how, route->why);
    route->found = ok && complete_intersection(route->segre, &trimmed, route->codimension);
    if (ok && !route->found && total_form_degree(&trimmed) < total_form_degree(a)) {
        route->found = true;
        ok = scheme_segre(route->segre, &(scheme){.ideal = &trimmed, .facts = route->z->facts},
                          route->how, route->why);
    }
    ideal_clear(&trimmed);
    return ok;
}

/* The attempt at a proof of smoothness may cost a small part of what it would save. */
static bool try_normal_bundle(plan *route)
{
    const double saving = graded_saving(route->z->ideal, route->codimension);
    const double work = fmin(route->work / pow(saving, 3) / ATTEMPT_SHARE, MOST_WORK);
    smoothness verdict = SMOOTH_UNKNOWN;
    const bool ok =
        normal_route(route->segre, &verdict, route->z, 1 + (long long)work, route->how, route->why);
    route->found = verdict == SMOOTH_PURE;
    return ok;
}

static bool try_own_degrees(plan *route)
{
    route->found = graded_differs(route->z->ideal);
    return !route->found ||
           graded_segre(route->segre, route->z, route->dimension, route->how, route->why);
}

static bool try_each_route(plan *route)
{
    static bool (*const attempts[])(plan *) = {try_fewer_variables, try_common_factor,
                                               try_fewer_generators, try_normal_bundle,
                                               try_own_degrees};
    route->found = complete_intersection(route->segre, route->z->ideal, route->codimension);
    if (route->found || route->z->ideal->ring->blocks > 1) {
        return route->found || try_fewer_generators(route);
    }
    bool ok = estimate_work(route);
    for (size_t i = 0; i < sizeof attempts / sizeof *attempts; i++) {
        ok = ok && (route->found || route->work < TRIFLING_WORK || attempts[i](route));
    }
    return ok;
}

static bool insist_on_normal_bundle(chow_class *segre, const scheme *z, const options *how,
                                    fault *why)
{
    const char *obstacle = NULL;
    smoothness verdict = SMOOTH_UNKNOWN;
    if (scheme_is_numeric(z, how)) {
        obstacle = "the exact engine, to prove smoothness";
    } else if (z->ideal->ring->blocks > 1) {
        obstacle = "one projective space, and this ring is a product";
    } else if (!normal_route(segre, &verdict, z, 0, how, why)) {
        return false;
    } else if (verdict == SMOOTH_MIXED) {
        obstacle = "a scheme of pure dimension, and this one has components of several dimensions";
    } else if (verdict != SMOOTH_PURE) {
        obstacle = "a smooth scheme, and this one is singular or not reduced";
    }
    return obstacle == NULL ||
           fault_set(why, FAULT_INPUT, "the normal route needs %s; use `set route auto`", obstacle);
}

bool planner_shortcut(chow_class *segre, bool *found, const scheme *z, int dimension,
                      const options *how, fault *why)
{
    *found = false;
    if (how->route == ROUTE_RESIDUAL || (how->route == ROUTE_AUTO && scheme_is_numeric(z, how))) {
        return true;
    }
    /* What is remembered is the class, or zero if the residuals have to be counted. */
    const fact_key key = fact_key_for("shortcut", (int)how->route, z, how);
    if (!scheme_is_numeric(z, how) && chow_recall(segre, z->facts, key.text)) {
        *found = !chow_is_zero(segre);
        return true;
    }
    chow_zero(segre);
    plan route = {
        z, how, why, dimension, ring_dimension(z->ideal->ring) - dimension, .segre = segre};
    const bool insists = how->route == ROUTE_NORMAL;
    const bool ok = insists ? insist_on_normal_bundle(segre, z, how, why) : try_each_route(&route);
    *found = insists || route.found;
    if (ok) {
        chow_remember(z->facts, key.text, segre);
    }
    return ok;
}
