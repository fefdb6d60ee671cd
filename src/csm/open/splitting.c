#include "splitting.h"

#include "arrangement.h"
#include "charts.h"
#include "closure.h"
#include "segrecalc/base/budget.h"
#include "segrecalc/base/integer_memo.h"
#include "segrecalc/base/memory.h"
#include "segrecalc/base/record.h"
#include "segrecalc/ring/factor.h"
#include "segrecalc/smooth/symmetry.h"

#include <flint/fmpz_vec.h>

enum {
    WORK_PER_CELL = 20000,
    WORK_PER_TERM = 2000,
    MOST_EQUATIONS_REMOVED = 4, /* each doubles the number of counts */
    MOST_SPARSE_TERMS = 120,
};

void splitting_init(splitting *work, memo *facts, const options *how, fault *why)
{
    *work = (splitting){
        .how = *how, .cells = memo_new(), .arrangements = memo_new(), .facts = facts, .why = why};
}

void splitting_clear(splitting *work)
{
    memo_free(work->cells);
    memo_free(work->arrangements);
}

options splitting_step(splitting *work)
{
    work->steps++;
    return options_share(&work->how, work->steps * (work->steps + 1));
}

bool cell_add_euler(fmpz_t total, int sign, cell *c, bool built, splitting *work)
{
    fmpz_t own;
    fmpz_init(own);
    const bool ok = built && cell_euler(own, c, work);
    (sign > 0 ? fmpz_add : fmpz_sub)(total, total, own);
    fmpz_clear(own);
    cell_clear(c);
    return ok;
}

/* Rounded polynomials that share a root are not seen to, so over CC little is done by algebra. */
static bool is_exact(const cell_view *at)
{
    return at->ring->kind != RING_COMPLEX;
}

/* The user who asks for the numeric engine gets a count where combinatorics would do. */
static bool may_combine(const cell_view *at)
{
    return is_exact(at) && at->work->how.engine != ENGINE_NUMERIC;
}

static bool is_complement(const cell_view *at)
{
    return at->cell->equations.count + at->cell->products.count == 0;
}

static void init_without_last(cell *rest, const cell *c, bool of_products)
{
    cell_init_copy(rest, c);
    ideal *list = of_products ? &rest->products : &rest->equations;
    poly_clear(&list->generators[--list->count], list->ring);
}

/* The zeros of f are what is left when its complement is taken away. */
static route_outcome remove_last_equation(fmpz_t euler, const cell_view *at, bool of_products)
{
    const ideal *list = of_products ? &at->cell->products : &at->cell->equations;
    cell part;
    init_without_last(&part, at->cell, of_products);
    if (!cell_add_euler(euler, 1, &part, true, at->work)) {
        return ROUTE_FAILED;
    }
    init_without_last(&part, at->cell, of_products);
    const bool built = cell_remove(&part, &list->generators[list->count - 1], at->work->why);
    return solved_if(cell_add_euler(euler, -1, &part, built, at->work));
}

/* V(f g) is the union of V(f), and of V(g) less V(f). */
static route_outcome rule_products(fmpz_t euler, const cell_view *at)
{
    const ideal *products = &at->cell->products;
    if (products->count == 0) {
        return ROUTE_DECLINED;
    }
    if (products->count == 1 && at->cell->equations.count == 0) {
        return remove_last_equation(euler, at, true);
    }
    fault *why = at->work->why;
    cell rest;
    init_without_last(&rest, at->cell, true);
    ideal factors;
    bool ok = poly_factors(&factors, &products->generators[products->count - 1], at->ring, why);
    for (size_t i = 0; ok && i < factors.count; i++) {
        cell part;
        cell_init_copy(&part, &rest);
        ok = cell_add_euler(euler, 1, &part, cell_cut(&part, &factors.generators[i], why),
                            at->work) &&
             cell_remove(&rest, &factors.generators[i], why);
    }
    ideal_clear(&factors);
    cell_clear(&rest);
    return solved_if(ok);
}

/* Marks the variables that are linked to the first by polynomials. Returns their number. */
static int mark_linked(bool *linked, const cell_view *at)
{
    const int n = at->ring->variables;
    int count = 1;
    linked[0] = true;
    for (int before = 0; before < count;) {
        before = count;
        for (size_t i = 0; i < cell_size(at->cell); i++) {
            bool meets = false;
            for (int v = 0; v < n; v++) {
                meets = meets || (linked[v] && view_degree(at, i, v) > 0);
            }
            for (int v = 0; meets && v < n; v++) {
                count += !linked[v] && view_degree(at, i, v) > 0;
                linked[v] = linked[v] || view_degree(at, i, v) > 0;
            }
        }
    }
    return count;
}

static route_outcome rule_separate_variables(fmpz_t euler, const cell_view *at)
{
    bool *linked = memory_new((size_t)at->ring->variables, sizeof(bool));
    route_outcome outcome = ROUTE_DECLINED;
    if (mark_linked(linked, at) < at->ring->variables) {
        fmpz_t other;
        fmpz_init(other);
        cell part;
        cell_init_part(&part, at->cell, linked, true);
        bool ok = cell_add_euler(euler, 1, &part, true, at->work);
        if (ok && !fmpz_is_zero(euler)) {
            cell_init_part(&part, at->cell, linked, false);
            ok = cell_add_euler(other, 1, &part, true, at->work);
        }
        fmpz_mul(euler, euler, other);
        fmpz_clear(other);
        outcome = solved_if(ok);
    }
    memory_free(linked);
    return outcome;
}

static void find_weights(fmpz *weights, const cell_view *at)
{
    const int n = at->ring->variables;
    flat_system supports;
    flat_system_init(&supports, n);
    ulong *exponents = memory_new((size_t)n, sizeof(ulong));
    for (size_t i = 0; i < cell_size(at->cell); i++) {
        flat_poly *support = flat_system_add(&supports);
        for (size_t t = 0; t < poly_length(cell_poly(at->cell, i), at->ring); t++) {
            poly_term_exponents(exponents, cell_poly(at->cell, i), t, at->ring);
            exponent *term = flat_poly_add_term(support, 1, n);
            for (int v = 0; v < n; v++) {
                term[v] = (exponent)exponents[v];
            }
        }
    }
    rng random = rng_stream(at->work->how.seed, 0);
    symmetry_weights(weights, &supports, &random);
    memory_free(exponents);
    flat_system_clear(&supports);
}

/* Under any weights that make the polynomials homogeneous, only the fixed points count. */
static route_outcome rule_fixed_points(fmpz_t euler, const cell_view *at)
{
    const int n = at->ring->variables;
    fmpz *weights = _fmpz_vec_init(n);
    find_weights(weights, at);
    route_outcome outcome = ROUTE_DECLINED;
    if (!_fmpz_vec_is_zero(weights, n)) {
        cell fixed;
        cell_init_copy(&fixed, at->cell);
        poly variable;
        poly_init(&variable, at->ring);
        bool built = true;
        for (int v = 0; built && v < n; v++) {
            poly_set_variable(&variable, v, at->ring);
            built = fmpz_is_zero(weights + v) || cell_cut(&fixed, &variable, at->work->why);
        }
        poly_clear(&variable, at->ring);
        outcome = solved_if(cell_add_euler(euler, 1, &fixed, built, at->work));
    }
    _fmpz_vec_clear(weights, n);
    return outcome;
}

/* Distinct irreducible polynomials in one variable have distinct simple roots. */
static route_outcome rule_one_variable(fmpz_t euler, const cell_view *at)
{
    if (at->ring->variables > 1 || !is_exact(at)) {
        return ROUTE_DECLINED;
    }
    if (is_complement(at)) {
        fmpz_one(euler);
        for (size_t i = 0; i < cell_size(at->cell); i++) {
            fmpz_sub_si(euler, euler, view_degree(at, i, 0));
        }
    } else if (at->cell->equations.count == 1) {
        fmpz_set_si(euler, view_degree(at, 0, 0));
    }
    return ROUTE_SOLVED;
}

static route_outcome rule_arrangement(fmpz_t euler, const cell_view *at)
{
    const ideal *factors = &at->cell->factors;
    bool linear = is_complement(at) && may_combine(at);
    for (size_t i = 0; linear && i < factors->count; i++) {
        linear = poly_degree(&factors->generators[i], at->ring) == 1;
    }
    if (!linear) {
        return ROUTE_DECLINED;
    }
    const record_step step = record_begin("deletion and restriction of hyperplanes");
    const bool ok = arrangement_euler(euler, factors, at->work->arrangements, at->work->why);
    record_end(step, ok ? STEP_TAKEN : STEP_OUT_OF_WORK);
    return solved_if(ok);
}

static size_t count_terms(const cell *c, size_t polys)
{
    size_t terms = 0;
    for (size_t i = 0; i < polys; i++) {
        terms += poly_length(cell_poly(c, i), c->factors.ring);
    }
    return terms;
}

/* Many equations are seldom independent, and then no count applies until some are solved. */
static route_outcome rule_split_early(fmpz_t euler, const cell_view *at)
{
    const size_t equations = at->cell->equations.count;
    const bool sparse = count_terms(at->cell, equations) <= MOST_SPARSE_TERMS;
    const bool wanted = at->work->thorough || (equations > 1 && sparse) || !cell_is_tame(at->cell);
    return wanted && is_exact(at) ? rule_any_coefficient(euler, at) : ROUTE_DECLINED;
}

static route_outcome rule_project(fmpz_t euler, const cell_view *at)
{
    if (!may_combine(at)) {
        return ROUTE_DECLINED;
    }
    const bool any = at->work->thorough || !cell_is_tame(at->cell);
    return (any ? rule_any_fibres : rule_short_fibres)(euler, at);
}

/* The complement of a hypersurface is smooth, however singular that is. */
static route_outcome rule_complement(fmpz_t euler, const cell_view *at)
{
    const size_t equations = at->cell->equations.count;
    const bool few = 0 < equations && (equations <= MOST_EQUATIONS_REMOVED || !is_exact(at));
    return few && cell_is_tame(at->cell) ? remove_last_equation(euler, at, false) : ROUTE_DECLINED;
}

static route_outcome rule_hypersurface(fmpz_t euler, const cell_view *at)
{
    return at->cell->equations.count == 1 ? rule_complement(euler, at) : ROUTE_DECLINED;
}

static route_outcome rule_split_late(fmpz_t euler, const cell_view *at)
{
    return is_exact(at) ? rule_any_coefficient(euler, at) : ROUTE_DECLINED;
}

static route_outcome rule_closure(fmpz_t euler, const cell_view *at)
{
    const options how = splitting_step(at->work);
    return solved_if(cell_open_euler(euler, at->cell, euler_by_closure, NULL, &how, at->work->why));
}

/* From the rules that make nothing larger to those that are a last resort. */
static bool apply_rules(fmpz_t euler, const cell *c, splitting *work)
{
    static const cell_rule rules[] = {
        rule_linear_equation,  rule_separate_variables, rule_fixed_points,
        rule_products,         rule_one_variable,       rule_arrangement,
        rule_unit_coefficient, rule_split_early,        rule_project,
        rule_hypersurface,     rule_unbounded_variable, rule_critical_points,
        rule_split_late,       rule_complement,         rule_closure,
    };
    long *degrees = cell_degrees(c);
    const cell_view at = {c, c->factors.ring, degrees, work};
    route_outcome outcome = ROUTE_DECLINED;
    fmpz_zero(euler);
    for (size_t i = 0; outcome == ROUTE_DECLINED; i++) {
        outcome = rules[i](euler, &at);
    }
    memory_free(degrees);
    return outcome == ROUTE_SOLVED;
}

/* A variable that does not occur is a factor with the Euler characteristic 1. */
bool cell_euler(fmpz_t euler, const cell *c, splitting *work)
{
    if (c->empty || cell_size(c) == 0) {
        fmpz_set_si(euler, !c->empty);
        return true;
    }
    const double terms = (double)count_terms(c, cell_size(c));
    if (!budget_charge(WORK_PER_CELL + WORK_PER_TERM * terms, work->why)) {
        return false;
    }
    cell compact;
    cell_init_compact(&compact, c);
    char *key = cell_key(&compact);
    const bool recalled = memo_get_integer(euler, work->cells, key);
    const bool ok = recalled || apply_rules(euler, &compact, work);
    if (ok && !recalled) {
        memo_put_integer(work->cells, key, euler);
    }
    memory_free(key);
    cell_clear(&compact);
    return ok;
}
