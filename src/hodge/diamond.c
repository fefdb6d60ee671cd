/* Serre duality holds in every characteristic, so only the rows p <= n / 2 are needed. Hodge's
 * symmetry and the theorem of Barth and Larsen are used in characteristic 0 alone. The Euler
 * characteristic of Omega^p gives the one number of its row that costs the most, at q = n - p. */
#include "diamond.h"

#include "differentials.h"
#include "koszul.h"
#include "segrecalc/base/memory.h"
#include "segrecalc/base/record.h"
#include "segrecalc/smooth/fixed_points.h"

#include <flint/fmpz_poly.h>
#include <flint/fmpz_vec.h>

typedef struct {
    int n;
    fmpz *numbers;
    bool *known;
    bool symmetric;
    bool consistent;
} filling;

static filling filling_new(hodge_diamond *diamond, const manifold *x)
{
    const size_t side = (size_t)diamond->dimension + 1;
    return (filling){diamond->dimension, diamond->numbers, memory_new(side * side, sizeof(bool)),
                     x->ring->kind != RING_PRIME, true};
}

static bool filling_finish(bool *done, filling *table, bool ok, manifold *x)
{
    memory_free(table->known);
    *done = true;
    return ok && (table->consistent ||
                  fault_set(x->why, FAULT_INPUT,
                            "the Hodge numbers found break a theorem, so they are withheld; try "
                            "another seed"));
}

static void enter(filling *table, int p, int q, const fmpz_t value)
{
    const int n = table->n;
    const int places[][2] = {{p, q}, {n - p, n - q}, {q, p}, {n - q, n - p}};
    for (int i = 0; i < (table->symmetric ? 4 : 2); i++) {
        const int at = places[i][0] * (n + 1) + places[i][1];
        table->consistent = table->consistent && fmpz_sgn(value) >= 0 &&
                            (!table->known[at] || fmpz_equal(table->numbers + at, value));
        fmpz_set(table->numbers + at, value);
        table->known[at] = true;
    }
}

/* The first q other than n - p at which the row is not known; -1 if there is none. */
static int first_gap(const filling *table, int p)
{
    for (int q = 0; q <= table->n; q++) {
        if (q != table->n - p && !table->known[p * (table->n + 1) + q]) {
            return q;
        }
    }
    return -1;
}

static void complete_row(filling *table, int p, const fmpz_t euler)
{
    const int n = table->n;
    fmpz_t rest;
    fmpz_init_set(rest, euler);
    for (int q = 0; q <= n; q++) {
        if (q != n - p) {
            (q % 2 == 0 ? fmpz_sub : fmpz_add)(rest, rest, table->numbers + p * (n + 1) + q);
        }
    }
    fmpz_mul_si(rest, rest, (n - p) % 2 == 0 ? 1 : -1);
    enter(table, p, n - p, rest);
    fmpz_clear(rest);
}

/* Gives X the numbers of the ambient space where p + q is at most `degree`. */
static void enter_ambient(filling *table, int degree, const ring *r)
{
    fmpz_poly_t betti;
    fmpz_poly_t block;
    fmpz_t value;
    fmpz_poly_init(betti);
    fmpz_poly_init(block);
    fmpz_init(value);
    fmpz_poly_one(betti);
    for (int b = 0; b < r->blocks; b++) {
        fmpz_poly_zero(block);
        for (int i = 0; i < ring_block_size(r, b); i++) {
            fmpz_poly_set_coeff_si(block, i, 1);
        }
        fmpz_poly_mul(betti, betti, block);
    }
    for (int p = 0; p <= degree; p++) {
        for (int q = 0; p + q <= degree; q++) {
            fmpz_poly_get_coeff_fmpz(value, betti, p);
            fmpz_mul_si(value, value, p == q);
            enter(table, p, q, value);
        }
    }
    fmpz_clear(value);
    fmpz_poly_clear(block);
    fmpz_poly_clear(betti);
}

static bool fill_complete_intersection(bool *done, filling *table, manifold *x)
{
    const int last = table->n / 2;
    fmpz *euler = _fmpz_vec_init(last + 1);
    fmpz_t value;
    fmpz_init(value);
    koszul_euler(euler, last, x);
    bool ok = true;
    for (int p = 0; ok && p <= last; p++) {
        for (int q = first_gap(table, p); ok && q >= 0; q = first_gap(table, p)) {
            ok = koszul_cohomology(value, p, q, x);
            enter(table, p, q, value);
        }
        complete_row(table, p, euler + p);
    }
    fmpz_clear(value);
    _fmpz_vec_clear(euler, last + 1);
    return filling_finish(done, table, ok, x);
}

/* By Bott's vanishing on the ambient space this holds in every characteristic. */
bool diamond_by_lefschetz(bool *done, hodge_diamond *diamond, manifold *x)
{
    bool ample = x->degrees != NULL;
    for (int i = 0; ample && i < x->codimension * x->ring->blocks; i++) {
        ample = x->degrees[i] > 0 || ring_block_size(x->ring, i % x->ring->blocks) == 1;
    }
    if (!ample) {
        return true;
    }
    record_fact("it is a complete intersection of ample divisors, so Lefschetz's theorem applies");
    filling table = filling_new(diamond, x);
    enter_ambient(&table, table.n - 1, x->ring);
    return fill_complete_intersection(done, &table, x);
}

bool diamond_by_koszul(bool *done, hodge_diamond *diamond, manifold *x)
{
    const int n = diamond->dimension;
    if (x->degrees == NULL ||
        !koszul_is_feasible((x->ring->kind == RING_PRIME ? n : FLINT_MAX(n - 1, 0)) / 2, x)) {
        return true;
    }
    record_fact("it is a complete intersection, so the Koszul complex resolves its differentials");
    filling table = filling_new(diamond, x);
    return fill_complete_intersection(done, &table, x);
}

/* A fixed point with p negative weights is the centre of an affine cell of dimension p. */
static bool count_cells(fmpz *cells, const equivariant_scheme *z, fault *why)
{
    fixed_points points;
    const bool ok = fixed_points_find(&points, z, why);
    for (size_t i = 0; i < points.count; i++) {
        int negative = 0;
        for (int j = 1; j <= points.dimension; j++) {
            negative += fmpz_sgn(fixed_point_weights(&points, i) + j) < 0;
        }
        fmpz_add_ui(cells + negative, cells + negative, 1);
    }
    fixed_points_clear(&points);
    return ok;
}

bool diamond_by_cells(bool *done, hodge_diamond *diamond, manifold *x)
{
    const int side = diamond->dimension + 1;
    fmpz *cells = _fmpz_vec_init(side);
    const bool ok = manifold_read_torus(&(smooth_sequel){count_cells, cells, (size_t)side}, x);
    *done = ok && !fmpz_is_zero(cells);
    for (int p = 0; *done && p < side; p++) {
        fmpz_set(diamond->numbers + p * side + p, cells + p);
    }
    if (*done) {
        record_fact(
            "a torus acts with isolated fixed points, which give Bialynicki-Birula's cells");
    }
    _fmpz_vec_clear(cells, side);
    return ok;
}

bool diamond_by_cohomology(bool *done, hodge_diamond *diamond, manifold *x)
{
    const ideal *a = manifold_in_projective_space(x);
    if (a == NULL) {
        return false;
    }
    const int n = diamond->dimension;
    filling table = filling_new(diamond, x);
    if (table.symmetric && 2 * n >= ring_dimension(a->ring)) {
        record_fact("up to degree %d it has the cohomology of projective space (Barth and Larsen)",
                    2 * n - ring_dimension(a->ring));
        enter_ambient(&table, 2 * n - ring_dimension(a->ring), a->ring);
    }
    fmpz *row = _fmpz_vec_init(n + 1);
    bool ok = true;
    for (int p = 0; ok && 2 * p <= n; p++) {
        const options how = manifold_step(x);
        if (first_gap(&table, p) < 0) {
            ok = differentials_euler(row, a, p, &how, x->why);
            complete_row(&table, p, row);
            continue;
        }
        ok = differentials_cohomology(row, a, n, p, &how, x->why);
        for (int q = 0; q <= n; q++) {
            enter(&table, p, q, row + q);
        }
    }
    _fmpz_vec_clear(row, n + 1);
    return filling_finish(done, &table, ok, x);
}
