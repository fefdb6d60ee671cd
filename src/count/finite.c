#include "segrecalc/count/finite.h"

#include "segrecalc/base/budget.h"
#include "segrecalc/base/memory.h"
#include "segrecalc/f4/hilbert.h"
#include "segrecalc/toolbox/varieties.h"

#include <flint/nmod.h>
#include <flint/nmod_poly.h>
#include <flint/nmod_poly_factor.h>
#include <math.h>

enum { LABEL = 0x66696e, WORK_PER_CUBE = 10 };

/* Initialises `out`: its row i is f times the standard monomial i. */
static void multiplication_matrix(nmod_mat_t out, const poly *f, const ideal *standard,
                                  const quotient_ring *q)
{
    const slong size = (slong)standard->count;
    ideal rows;
    ideal_init_copy(&rows, standard);
    for (slong i = 0; i < size; i++) {
        poly_mul(ideal_add(&rows), f, &standard->generators[i], q->ring);
    }
    nmod_mat_t all;
    quotient_coordinates(all, &rows, q);
    nmod_mat_init(out, size, size, q->ring->characteristic);
    for (slong j = 0; j < size; j++) {
        slong column = 0;
        while (nmod_mat_entry(all, j, column) == 0) {
            column++;
        }
        for (slong i = 0; i < size; i++) {
            nmod_mat_entry(out, i, j) = nmod_mat_entry(all, size + i, column);
        }
    }
    nmod_mat_clear(all);
    ideal_clear(&rows);
}

static void squarefree_part(nmod_poly_t f)
{
    nmod_poly_factor_t parts;
    nmod_poly_factor_init(parts);
    nmod_poly_factor_squarefree(parts, f);
    nmod_poly_one(f);
    for (slong i = 0; i < parts->num; i++) {
        nmod_poly_mul(f, f, parts->p + i);
    }
    nmod_poly_factor_clear(parts);
}

/* The normal form of g(f), by Horner's rule on the matrix of f. */
static void evaluate(poly *out, const nmod_poly_t g, const nmod_mat_t matrix, const ideal *standard)
{
    nmod_mat_t value;
    nmod_mat_t next;
    nmod_mat_init(value, 1, matrix->c, matrix->mod.n);
    nmod_mat_init(next, 1, matrix->c, matrix->mod.n);
    for (slong e = nmod_poly_degree(g); e >= 0; e--) {
        nmod_mat_mul(next, value, matrix);
        nmod_mat_swap(next, value);
        ulong *constant = &nmod_mat_entry(value, 0, 0);
        *constant = nmod_add(*constant, nmod_poly_get_coeff_ui(g, e), matrix->mod);
    }
    quotient_combine(out, &nmod_mat_entry(value, 0, 0), standard);
    nmod_mat_clear(value);
    nmod_mat_clear(next);
}

/* Sets `nilpotent` to the squarefree polynomial in one variable that vanishes at the zeros, and
 * returns its degree. */
static long find_nilpotent(poly *nilpotent, int variable, const ideal *standard,
                           const quotient_ring *q)
{
    poly_set_variable(nilpotent, variable, q->ring);
    nmod_mat_t matrix;
    multiplication_matrix(matrix, nilpotent, standard, q);
    nmod_poly_t values;
    nmod_poly_init(values, q->ring->characteristic);
    nmod_mat_charpoly(values, matrix);
    squarefree_part(values);
    evaluate(nilpotent, values, matrix, standard);
    const long distinct = nmod_poly_degree(values);
    nmod_poly_clear(values);
    nmod_mat_clear(matrix);
    return distinct;
}

static bool require_finite(const quotient_ring *q, fault *why)
{
    hilbert_series series;
    hilbert_series_init(&series, &q->basis, 0);
    const bool finite = series.dimension <= 0;
    hilbert_series_clear(&series);
    return finite || fault_set(why, FAULT_INPUT, "a random choice was unlucky; set another seed");
}

/* Over a perfect field, an ideal with a squarefree polynomial in each variable is radical.
 * Initialises `radical`, even on failure. */
static bool finite_radical(quotient_ring *radical, long *points, const ideal *a,
                           const prime_run *run)
{
    bool ok = quotient_init(radical, a, 0, run) && require_finite(radical, run->why);
    long distinct = 0;
    for (int v = 0; ok; v++) {
        ideal standard;
        quotient_monomials(&standard, radical, -1);
        *points = (long)standard.count;
        if (*points == distinct || v == a->ring->variables) {
            ideal_clear(&standard);
            break;
        }
        ideal larger;
        quotient_basis(&larger, radical);
        distinct = find_nilpotent(ideal_add(&larger), v, &standard, radical);
        quotient_clear(radical);
        ok = quotient_init(radical, &larger, 0, run);
        ideal_clear(&larger);
        ideal_clear(&standard);
    }
    return ok;
}

typedef bool (*cell_job)(const ideal *cell, void *data, const prime_run *run);

/* In each block from `block` on, a point has a last coordinate other than zero, taken to be 1. */
static bool for_each_cell(const ideal *a, int block, cell_job job, void *data, const prime_run *run)
{
    const ring *r = a->ring;
    if (block == r->blocks) {
        return job(a, data, run);
    }
    ideal chart;
    ideal_init_copy(&chart, a);
    bool ok = true;
    for (int v = r->block_start[block + 1] - 1; ok && v >= r->block_start[block]; v--) {
        poly *equation = ideal_add(&chart);
        poly_set_variable(equation, v, r);
        nmod_mpoly_sub_ui(equation->modular, equation->modular, 1, r->modular);
        ok = for_each_cell(&chart, block + 1, job, data, run);
        poly_set_variable(equation, v, r);
    }
    ideal_clear(&chart);
    return ok;
}

static bool count_cell(const ideal *cell, void *points, const prime_run *run)
{
    quotient_ring radical;
    long found = 0;
    const bool ok = finite_radical(&radical, &found, cell, run);
    quotient_clear(&radical);
    *(long *)points += found;
    return ok;
}

bool finite_count(long *points, const ideal *a, const prime_run *run)
{
    *points = 0;
    return for_each_cell(a, 0, count_cell, points, run);
}

typedef struct {
    point_visitor visit;
    void *data;
    rng random;
} point_search;

/* The quotient is a field, and the element with this matrix generates it. */
static bool visit_field(const nmod_poly_t minimal, const nmod_mat_t matrix, const ideal *standard,
                        const quotient_ring *q, const point_search *search)
{
    const int n = q->ring->variables;
    const slong size = matrix->r;
    ideal rows;
    ideal_init(&rows, q->ring);
    nmod_mat_t power;
    nmod_mat_t next;
    nmod_mat_init(power, 1, size, matrix->mod.n);
    nmod_mat_init(next, 1, size, matrix->mod.n);
    nmod_mat_entry(power, 0, 0) = 1;
    for (slong i = 0; i < size; i++) {
        quotient_combine(ideal_add(&rows), &nmod_mat_entry(power, 0, 0), standard);
        nmod_mat_mul(next, power, matrix);
        nmod_mat_swap(next, power);
    }
    for (int v = 0; v < n; v++) {
        poly_set_variable(ideal_add(&rows), v, q->ring);
    }
    nmod_mat_clear(power);
    nmod_mat_clear(next);
    quotient_coordinates(power, &rows, q);
    nmod_mat_init(next, size, size + n, matrix->mod.n);
    nmod_mat_transpose(next, power);
    nmod_mat_rref(next);
    closed_point point = {.minimal = {*minimal},
                          .coordinates = memory_new((size_t)n, sizeof(nmod_poly_struct))};
    for (int v = 0; v < n; v++) {
        nmod_poly_init(point.coordinates + v, matrix->mod.n);
        for (slong i = 0; i < size; i++) {
            nmod_poly_set_coeff_ui(point.coordinates + v, i, nmod_mat_entry(next, i, size + v));
        }
    }
    const bool ok = search->visit(&point, search->data);
    for (int v = 0; v < n; v++) {
        nmod_poly_clear(point.coordinates + v);
    }
    memory_free(point.coordinates);
    nmod_mat_clear(power);
    nmod_mat_clear(next);
    ideal_clear(&rows);
    return ok;
}

static bool visit_cell(const ideal *cell, void *search, const prime_run *run);

/* Each irreducible factor of a random element's characteristic polynomial cuts out some of the
 * points, and makes them thinner. A quotient in which that polynomial is irreducible is a field. */
static bool split_points(const quotient_ring *q, const ideal *standard, point_search *search,
                         const prime_run *run)
{
    const uint64_t p = q->ring->characteristic;
    ideal part;
    quotient_basis(&part, q);
    poly *last = ideal_add(&part);
    ulong *coefficients = memory_new(standard->count, sizeof(ulong));
    for (size_t i = 0; i < standard->count; i++) {
        coefficients[i] = rng_below(&search->random, p);
    }
    quotient_combine(last, coefficients, standard);
    memory_free(coefficients);
    nmod_mat_t matrix;
    nmod_poly_t values;
    nmod_poly_factor_t factors;
    multiplication_matrix(matrix, last, standard, q);
    nmod_poly_init(values, p);
    nmod_poly_factor_init(factors);
    nmod_mat_charpoly(values, matrix);
    nmod_poly_factor(factors, values);
    const bool is_field = factors->num == 1 && factors->exp[0] == 1;
    bool ok = !is_field || visit_field(factors->p, matrix, standard, q, search);
    for (slong i = 0; ok && !is_field && i < factors->num; i++) {
        evaluate(last, factors->p + i, matrix, standard);
        ok = visit_cell(&part, search, run);
    }
    nmod_poly_factor_clear(factors);
    nmod_poly_clear(values);
    nmod_mat_clear(matrix);
    ideal_clear(&part);
    return ok;
}

static bool visit_cell(const ideal *cell, void *search, const prime_run *run)
{
    quotient_ring q;
    bool ok = quotient_init(&q, cell, 0, run) && require_finite(&q, run->why);
    if (ok) {
        ideal standard;
        quotient_monomials(&standard, &q, -1);
        ok = standard.count == 0 ||
             (budget_charge(WORK_PER_CUBE * pow((double)standard.count, 3), run->why) &&
              split_points(&q, &standard, search, run));
        ideal_clear(&standard);
    }
    quotient_clear(&q);
    return ok;
}

bool finite_visit(const ideal *a, point_visitor visit, void *data, const prime_run *run)
{
    point_search search = {visit, data, rng_stream(run->how.seed, LABEL)};
    return for_each_cell(a, 0, visit_cell, &search, run);
}

void finite_add_hyperplanes(ideal *a, int count, rng *random)
{
    fault never;
    for (int i = 0; i < count; i++) {
        (void)poly_random_form(ideal_add(a), (long[]){1}, random, a->ring, &never);
    }
}
