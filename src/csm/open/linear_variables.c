/* Stembridge's reduction: a variable that occurs linearly is solved for, or projected away. It
 * holds in every characteristic. */
#include "segrecalc/base/memory.h"
#include "splitting.h"

#include <math.h>

/* a x + b */
typedef struct {
    poly a, b;
} linear_form;

static void linear_init(linear_form *form, const poly *f, int variable, const ring *r)
{
    poly_init(&form->a, r);
    poly_init(&form->b, r);
    poly_coefficient_of(&form->a, f, variable, 1, r);
    poly_coefficient_of(&form->b, f, variable, 0, r);
}

static void linear_clear(linear_form *form, const ring *r)
{
    poly_clear(&form->a, r);
    poly_clear(&form->b, r);
}

typedef enum { SOLVE_DEGREE_ONE, SOLVE_UNIT, SOLVE_ANY } solve_kind;

typedef struct {
    size_t equation;
    int variable; /* -1 if there is none */
} pivot;

/* Roughly the terms that solving makes. */
static double substitution_size(const cell_view *at, pivot p, const linear_form *form)
{
    const double a = (double)poly_length(&form->a, at->ring);
    const double b = (double)poly_length(&form->b, at->ring);
    double size = a * a;
    for (size_t i = 0; i < cell_size(at->cell); i++) {
        const double degree = (double)view_degree(at, i, p.variable);
        if (i != p.equation && degree > 0) {
            size += (double)poly_length(cell_poly(at->cell, i), at->ring) * pow(a + b, degree);
        }
    }
    return size;
}

/* Over CC only the values 0 and 1 leave rounded coefficients as they are. */
static bool may_solve(const cell_view *at, const linear_form *form, solve_kind kind)
{
    if (at->ring->kind != RING_COMPLEX) {
        return kind != SOLVE_UNIT || cell_has_unit(at->cell, &form->a);
    }
    poly sum;
    poly_init(&sum, at->ring);
    poly_add(&sum, &form->a, &form->b, at->ring);
    const bool plain = poly_is_zero(&form->b, at->ring) || poly_is_zero(&sum, at->ring);
    poly_clear(&sum, at->ring);
    return plain && poly_is_constant(&form->a, at->ring);
}

static pivot choose_pivot(const cell_view *at, solve_kind kind)
{
    pivot best = {.variable = -1};
    double least = INFINITY;
    for (size_t i = 0; i < at->cell->equations.count; i++) {
        const poly *f = cell_poly(at->cell, i);
        const bool wanted = kind != SOLVE_DEGREE_ONE || poly_degree(f, at->ring) == 1;
        for (int v = 0; wanted && v < at->ring->variables; v++) {
            if (view_degree(at, i, v) != 1) {
                continue;
            }
            linear_form form;
            linear_init(&form, f, v, at->ring);
            const double size = substitution_size(at, (pivot){i, v}, &form);
            if ((size < least || best.variable < 0) && may_solve(at, &form, kind)) {
                best = (pivot){i, v};
                least = size;
            }
            linear_clear(&form, at->ring);
        }
    }
    return best;
}

static void init_without_equation(cell *rest, const cell *c, size_t index)
{
    cell_init_copy(rest, c);
    ideal *list = &rest->equations;
    poly_swap(&list->generators[index], &list->generators[list->count - 1]);
    poly_clear(&list->generators[--list->count], list->ring);
}

static route_outcome solve_for_pivot(fmpz_t euler, const cell_view *at, solve_kind kind)
{
    const pivot p = choose_pivot(at, kind);
    if (p.variable < 0) {
        return ROUTE_DECLINED;
    }
    fault *why = at->work->why;
    linear_form form;
    linear_init(&form, cell_poly(at->cell, p.equation), p.variable, at->ring);
    cell rest;
    cell graph;
    init_without_equation(&rest, at->cell, p.equation);
    const bool built = cell_init_solved(&graph, &rest, p.variable, &form.a, &form.b, why);
    bool ok = cell_add_euler(euler, 1, &graph, built, at->work);
    rest.empty = kind != SOLVE_ANY;
    ok = ok && cell_cut(&rest, &form.a, why) && cell_cut(&rest, &form.b, why);
    linear_clear(&form, at->ring);
    return solved_if(cell_add_euler(euler, 1, &rest, ok, at->work));
}

route_outcome rule_linear_equation(fmpz_t euler, const cell_view *at)
{
    return solve_for_pivot(euler, at, SOLVE_DEGREE_ONE);
}

route_outcome rule_unit_coefficient(fmpz_t euler, const cell_view *at)
{
    return solve_for_pivot(euler, at, SOLVE_UNIT);
}

route_outcome rule_any_coefficient(fmpz_t euler, const cell_view *at)
{
    return solve_for_pivot(euler, at, SOLVE_ANY);
}

bool cell_solve_equations(cell *c, fault *why)
{
    bool ok = true;
    while (ok && !c->empty) {
        long *degrees = cell_degrees(c);
        const cell_view at = {.cell = c, .ring = c->factors.ring, .degrees = degrees};
        const pivot p = choose_pivot(&at, SOLVE_UNIT);
        memory_free(degrees);
        if (p.variable < 0) {
            break;
        }
        linear_form form;
        linear_init(&form, cell_poly(c, p.equation), p.variable, at.ring);
        cell rest;
        init_without_equation(&rest, c, p.equation);
        cell_clear(c);
        ok = cell_init_solved(c, &rest, p.variable, &form.a, &form.b, why);
        cell_clear(&rest);
        linear_clear(&form, at.ring);
    }
    return ok;
}

/* The factors that hold a variable, in a cell that is otherwise free of it. */
typedef struct {
    int variable;
    size_t count;
    size_t *members; /* as for cell_poly; those with a unit for `a` come first */
    size_t units;
    double terms;
} fibration;

static bool is_linear_in_factors_alone(const cell_view *at, int v)
{
    bool linear = true;
    for (size_t i = 0; linear && i < cell_size(at->cell); i++) {
        linear = view_degree(at, i, v) <= (i >= at->cell->equations.count);
    }
    return linear;
}

static fibration fibration_along(const cell_view *at, int v)
{
    fibration along = {.variable = v, .members = memory_new(cell_size(at->cell), sizeof(size_t))};
    for (size_t i = 0; i < cell_size(at->cell); i++) {
        if (view_degree(at, i, v) == 0) {
            continue;
        }
        linear_form form;
        linear_init(&form, cell_poly(at->cell, i), v, at->ring);
        along.members[along.count++] = i;
        if (cell_has_unit(at->cell, &form.a)) {
            along.members[along.count - 1] = along.members[along.units];
            along.members[along.units++] = i;
        }
        along.terms += (double)poly_length(cell_poly(at->cell, i), at->ring);
        linear_clear(&form, at->ring);
    }
    return along;
}

static bool is_short(const fibration *along)
{
    return along->count == 1 || (along->count == 2 && along->units > 0);
}

static double fibration_cost(const fibration *along)
{
    return along->terms * (is_short(along) ? 1 : (double)along->count * along->terms);
}

static fibration choose_fibration(const cell_view *at, bool any)
{
    fibration best = {.variable = -1};
    for (int v = 0; v < at->ring->variables; v++) {
        if (is_linear_in_factors_alone(at, v)) {
            fibration along = fibration_along(at, v);
            const bool better =
                (any || is_short(&along)) &&
                (best.variable < 0 || fibration_cost(&along) < fibration_cost(&best));
            memory_free(better ? best.members : along.members);
            best = better ? along : best;
        }
    }
    return best;
}

static void init_base(cell *base, const cell_view *at, int variable)
{
    bool *marked = memory_new((size_t)at->ring->variables, sizeof(bool));
    marked[variable] = true;
    cell_init_part(base, at->cell, marked, false);
    memory_free(marked);
}

/* A line less one point counts 1 only where that point is at infinity. A line less two counts -1
 * where they are distinct and finite, and otherwise 0, if the first is always finite. */
static bool project_short(fmpz_t euler, const cell_view *at, const fibration *along)
{
    fault *why = at->work->why;
    linear_form last;
    linear_init(&last, cell_poly(at->cell, along->members[along->count - 1]), along->variable,
                at->ring);
    cell base;
    init_base(&base, at, along->variable);
    bool ok = true;
    if (along->count == 1) {
        ok = cell_cut(&base, &last.a, why) && cell_remove(&base, &last.b, why);
    } else {
        cell with_first = base;
        ideal_add_copy(&with_first.factors, cell_poly(at->cell, along->members[0]));
        ok = cell_init_solved(&base, &with_first, along->variable, &last.a, &last.b, why);
        cell_clear(&with_first);
    }
    linear_clear(&last, at->ring);
    return cell_add_euler(euler, along->count == 1 ? 1 : -1, &base, ok, at->work);
}

/* Deletion and restriction: from the cylinder over the base, the zeros of each factor in turn. */
static bool project_long(fmpz_t euler, const cell_view *at, const fibration *along)
{
    cell left;
    cell part;
    init_base(&left, at, along->variable);
    cell_init_copy(&part, &left);
    bool ok = cell_add_euler(euler, 1, &part, true, at->work);
    for (size_t i = 0; ok && i < along->count; i++) {
        const poly *f = cell_poly(at->cell, along->members[i]);
        linear_form form;
        linear_init(&form, f, along->variable, at->ring);
        fault *why = at->work->why;
        ok = cell_init_solved(&part, &left, along->variable, &form.a, &form.b, why);
        ok = cell_add_euler(euler, -1, &part, ok, at->work);
        cell_init_copy(&part, &left);
        ok = ok && cell_cut(&part, &form.a, why) && cell_cut(&part, &form.b, why);
        ok = cell_add_euler(euler, -1, &part, ok, at->work);
        ideal_add_copy(&left.factors, f);
        linear_clear(&form, at->ring);
    }
    cell_clear(&left);
    return ok;
}

static route_outcome project(fmpz_t euler, const cell_view *at, bool any)
{
    const fibration along = choose_fibration(at, any);
    if (along.variable < 0) {
        return ROUTE_DECLINED;
    }
    const bool ok = (is_short(&along) ? project_short : project_long)(euler, at, &along);
    memory_free(along.members);
    return solved_if(ok);
}

route_outcome rule_short_fibres(fmpz_t euler, const cell_view *at)
{
    return project(euler, at, false);
}

route_outcome rule_any_fibres(fmpz_t euler, const cell_view *at)
{
    return project(euler, at, true);
}
