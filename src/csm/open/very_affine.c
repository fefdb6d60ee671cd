/* If the factors embed a smooth cell as a closed subset of a torus, its Euler characteristic is, up
 * to the sign of its dimension, the number of critical points of a general monomial in them (Huh,
 * arXiv:1207.0553). */
#include "segrecalc/base/memory.h"
#include "segrecalc/base/progress.h"
#include "segrecalc/base/record.h"
#include "segrecalc/count/objective.h"
#include "segrecalc/smooth/smooth.h"
#include "segrecalc/toolbox/affine.h"
#include "splitting.h"

#include <math.h>

double cell_bezout(const cell *c)
{
    const ring *r = c->factors.ring;
    double degree = 1;
    double poles = 1;
    for (size_t i = 0; i < cell_size(c); i++) {
        const poly *f = cell_poly(c, i);
        const double own = (double)poly_degree(f, r);
        degree *= i < c->equations.count && i < (size_t)r->variables ? own : 1;
        poles += i < c->equations.count ? own - 1 : poly_length(f, r) > 1 ? own : 0;
    }
    return degree * pow(fmax(poles - 1, 1), fmax(r->variables - (double)c->equations.count, 0));
}

/* Wild inertia acts trivially on cohomology of a rank below p - 1, and Bezout's number for the
 * complement of all the polynomials bounds the ranks on the fibres of each. */
bool cell_is_tame(const cell *c)
{
    const ring *r = c->factors.ring;
    double degree = 0;
    for (size_t i = 0; r->kind == RING_PRIME && i < cell_size(c); i++) {
        const poly *f = cell_poly(c, i);
        degree += poly_length(f, r) > 1 ? (double)poly_degree(f, r) : 0;
    }
    return r->kind != RING_PRIME || pow(degree, r->variables) < (double)(r->characteristic - 1);
}

/* The one variable of a polynomial that is not yet known to be bounded, or -1. */
static int only_unbounded(const cell_view *at, size_t index, const bool *bounded)
{
    int found = -1;
    int count = 0;
    for (int v = 0; v < at->ring->variables; v++) {
        if (!bounded[v] && view_degree(at, index, v) > 0) {
            found = v;
            count++;
        }
    }
    return count == 1 ? found : -1;
}

/* Marks variables that are polynomials in the factors and their inverses. To be integral over them
 * would do for the theorem, but monodromy would miss the critical points where the map ramifies. */
static void mark_bounded(bool *bounded, const cell_view *at)
{
    poly leading;
    poly_init(&leading, at->ring);
    for (bool more = true; more;) {
        more = false;
        for (size_t i = 0; i < cell_size(at->cell); i++) {
            const int v = only_unbounded(at, i, bounded);
            if (v >= 0 && view_degree(at, i, v) == 1) {
                poly_coefficient_of(&leading, cell_poly(at->cell, i), v, 1, at->ring);
                bounded[v] = cell_has_unit(at->cell, &leading);
                more = more || bounded[v];
            }
        }
    }
    poly_clear(&leading, at->ring);
}

/* Makes a linear factor the coordinate in place of a variable that it holds. */
static bool adopt_coordinate(fmpz_t euler, const cell_view *at, const poly *linear, int variable)
{
    poly a;
    poly b;
    poly x;
    poly_init(&a, at->ring);
    poly_init(&b, at->ring);
    poly_init(&x, at->ring);
    poly_coefficient_of(&a, linear, variable, 1, at->ring);
    poly_coefficient_of(&b, linear, variable, 0, at->ring);
    poly_set_variable(&x, variable, at->ring);
    poly_sub(&b, &b, &x, at->ring);
    cell moved;
    const bool built = cell_init_solved(&moved, at->cell, variable, &a, &b, at->work->why);
    poly_clear(&a, at->ring);
    poly_clear(&b, at->ring);
    poly_clear(&x, at->ring);
    return cell_add_euler(euler, 1, &moved, built, at->work);
}

static bool split_at_zero(fmpz_t euler, const cell_view *at, int variable)
{
    poly x;
    poly_init(&x, at->ring);
    poly_set_variable(&x, variable, at->ring);
    bool ok = true;
    for (int inside = 0; ok && inside < 2; inside++) {
        cell part;
        cell_init_copy(&part, at->cell);
        ok = (inside ? cell_cut : cell_remove)(&part, &x, at->work->why);
        ok = cell_add_euler(euler, 1, &part, ok, at->work);
    }
    poly_clear(&x, at->ring);
    return ok;
}

route_outcome rule_unbounded_variable(fmpz_t euler, const cell_view *at)
{
    if (!cell_is_tame(at->cell)) {
        return ROUTE_DECLINED;
    }
    bool *bounded = memory_new((size_t)at->ring->variables, sizeof(bool));
    mark_bounded(bounded, at);
    int variable = -1;
    const poly *linear = NULL;
    for (size_t i = 0; linear == NULL && i < cell_size(at->cell); i++) {
        const poly *f = cell_poly(at->cell, i);
        const bool usable = i >= at->cell->equations.count && at->ring->kind != RING_COMPLEX &&
                            poly_degree(f, at->ring) == 1;
        for (int v = 0; linear == NULL && v < at->ring->variables; v++) {
            if (!bounded[v] && view_degree(at, i, v) > 0 && (usable || variable < 0)) {
                variable = v;
                linear = usable ? f : NULL;
            }
        }
    }
    memory_free(bounded);
    if (variable < 0) {
        return ROUTE_DECLINED;
    }
    return solved_if(linear != NULL ? adopt_coordinate(euler, at, linear, variable)
                                    : split_at_zero(euler, at, variable));
}

/* Leaves the codimension at 0 unless the equations, made homogeneous, cut out a smooth scheme. */
static bool test_closure(critical_locus *problem, const cell_view *at)
{
    const options step = splitting_step(at->work);
    options how = options_share(&step, 3);
    how.engine = ENGINE_EXACT;
    ring *space = ring_new_projective(at->ring, at->ring->variables + 1);
    ideal closed;
    ideal_init_homogenized(&closed, &at->cell->equations, space);
    const scheme z = {.ideal = &closed, .facts = memo_new()};
    smoothness verdict = SMOOTH_UNKNOWN;
    int dimension = -1;
    fmpz_t degree;
    fmpz_init(degree);
    const bool ok =
        smooth_attempt(&verdict, &z, &how, at->work->why) &&
        (verdict != SMOOTH_PURE || (scheme_dimension(&dimension, &z, &how, at->work->why) &&
                                    scheme_degree(degree, &z, &how, at->work->why)));
    problem->codimension = dimension < 0 ? 0 : at->ring->variables - dimension;
    problem->degree = fmpz_fits_si(degree) ? fmpz_get_si(degree) : 0;
    fmpz_clear(degree);
    memo_free(z.facts);
    ideal_clear(&closed);
    ring_release(space);
    return ok;
}

/* Leaves the codimension at 0 unless the cell is shown to be smooth of one dimension. */
static bool test_smoothness(critical_locus *problem, const cell_view *at)
{
    const int equations = (int)problem->equations->count;
    if (at->ring->kind == RING_COMPLEX) {
        return true;
    }
    if (!test_closure(problem, at)) {
        return false;
    }
    if (problem->codimension > 0 || equations > at->ring->variables) {
        return true;
    }
    const options how = splitting_step(at->work);
    bool transversal = false;
    const bool ok = objective_is_transversal(&transversal, problem->equations, problem->factors,
                                             &how, at->work->why);
    problem->codimension = transversal ? equations : 0;
    return ok;
}

route_outcome rule_critical_points(fmpz_t euler, const cell_view *at)
{
    const cell *c = at->cell;
    critical_locus problem = {
        .objective = OBJECTIVE_LIKELIHOOD, .equations = &c->equations, .factors = &c->factors};
    if (!cell_is_tame(c)) {
        return ROUTE_DECLINED;
    }
    if (c->equations.count > 0 && !test_smoothness(&problem, at)) {
        return ROUTE_FAILED;
    }
    if (c->equations.count > 0 && problem.codimension == 0) {
        return ROUTE_DECLINED;
    }
    const int dimension = at->ring->variables - problem.codimension;
    progress_report(PROGRESS_STAGE, "critical points in dimension %d", dimension);
    record_fact("a piece is smooth and closed in a torus, so its critical points give chi");
    const options how = splitting_step(at->work);
    const bool ok = objective_count(euler, &problem, at->work->facts, &how, at->work->why);
    if (!ok && c->equations.count > 0 && at->work->why->kind == FAULT_INPUT) {
        fmpz_zero(euler);
        return ROUTE_DECLINED; /* monodromy has an easier time on complements */
    }
    fmpz_mul_si(euler, euler, dimension % 2 == 0 ? 1 : -1);
    return solved_if(ok);
}
