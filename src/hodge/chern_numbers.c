#include "chern_numbers.h"

#include "segrecalc/base/memory.h"
#include "segrecalc/base/record.h"
#include "segrecalc/ring/bulk.h"
#include "segrecalc/smooth/fixed_points.h"

#include <flint/fmpq_vec.h>
#include <flint/fmpz_poly.h>
#include <flint/fmpz_vec.h>
#include <string.h>

/* Lists the ways to make up `left` from classes c_1 .. c_largest. */
static void list_monomials(chern_numbers *numbers, int *powers, int largest, int left)
{
    const size_t n = (size_t)numbers->dimension;
    if (left == 0) {
        numbers->powers = memory_resize(numbers->powers, (numbers->count + 1) * n + 1, sizeof(int));
        memcpy(numbers->powers + numbers->count++ * n, powers, n * sizeof(int));
    }
    for (int part = 1; part <= FLINT_MIN(largest, left); part++) {
        powers[part - 1]++;
        list_monomials(numbers, powers, part, left - part);
        powers[part - 1]--;
    }
}

void chern_numbers_init(chern_numbers *numbers, int dimension)
{
    int powers[LIMIT_CHERN_NUMBERS_DIMENSION] = {0};
    *numbers = (chern_numbers){.dimension = dimension};
    list_monomials(numbers, powers, dimension, dimension);
    numbers->values = _fmpz_vec_init((slong)numbers->count);
}

void chern_numbers_clear(chern_numbers *numbers)
{
    if (numbers->count > 0) {
        _fmpz_vec_clear(numbers->values, (slong)numbers->count);
    }
    memory_free(numbers->powers);
}

void chern_numbers_in_chow_ring(chern_numbers *numbers, const manifold *x)
{
    const int n = numbers->dimension;
    chow_class cycle;
    chow_class tangent;
    chow_class part;
    chow_class product;
    chow_init(&cycle, x->ring);
    chow_init(&tangent, x->ring);
    chow_init(&part, x->ring);
    chow_init(&product, x->ring);
    manifold_cycle(&cycle, x);
    manifold_tangent(&tangent, x);
    for (size_t i = 0; i < numbers->count; i++) {
        chow_set(&product, &cycle);
        for (int j = 1; j <= n; j++) {
            for (int left = numbers->powers[i * (size_t)n + (size_t)j - 1]; left > 0; left--) {
                chow_part(&part, &tangent, j);
                chow_mul(&product, &product, &part);
            }
        }
        fmpz_set(numbers->values + i, chow_integral(&product));
    }
    chow_clear(&cycle);
    chow_clear(&tangent);
    chow_clear(&part);
    chow_clear(&product);
}

/* At a fixed point c_j is the j-th symmetric function of the weights, and each term is over c_n. */
static void add_residues(fmpq *sums, const chern_numbers *monomials, const fmpz *weights)
{
    const int n = monomials->dimension;
    fmpz_poly_t total;
    fmpz_t power;
    fmpq_t term;
    fmpz_poly_init(total);
    fmpz_init(power);
    fmpq_init(term);
    fmpz_poly_product_roots_fmpz_vec(total, weights, n);
    for (size_t i = 0; i < monomials->count; i++) {
        fmpq_set_fmpz_frac(term, &(fmpz){1}, total->coeffs);
        for (int j = 1; j <= n; j++) {
            fmpz_pow_ui(power, total->coeffs + n - j,
                        (ulong)monomials->powers[i * (size_t)n + (size_t)j - 1]);
            fmpq_mul_fmpz(term, term, power);
        }
        fmpq_add(sums + i, sums + i, term);
    }
    fmpq_clear(term);
    fmpz_clear(power);
    fmpz_poly_clear(total);
}

/* The last, c_n, is the number of fixed points, so it is zero if they are not isolated. */
static bool sum_residues(fmpz *values, const equivariant_scheme *z, fault *why)
{
    fixed_points points;
    const bool ok = fixed_points_find(&points, z, why);
    chern_numbers monomials;
    chern_numbers_init(&monomials, points.dimension);
    fmpq *sums = _fmpq_vec_init((slong)monomials.count);
    for (size_t i = 0; i < points.count; i++) {
        add_residues(sums, &monomials, fixed_point_weights(&points, i) + 1);
    }
    for (size_t i = 0; i < monomials.count; i++) {
        fmpz_set(values + i, fmpq_numref(sums + i));
    }
    _fmpq_vec_clear(sums, (slong)monomials.count);
    chern_numbers_clear(&monomials);
    fixed_points_clear(&points);
    return ok;
}

bool chern_numbers_by_bott(bool *done, chern_numbers *numbers, manifold *x)
{
    const bool ok =
        manifold_read_torus(&(smooth_sequel){sum_residues, numbers->values, numbers->count}, x);
    *done = ok && !fmpz_is_zero(numbers->values + numbers->count - 1);
    if (*done) {
        record_fact("a torus acts with isolated fixed points, so Bott's formula applies");
    }
    return ok;
}

static bool find_values(chern_numbers *numbers, manifold *x)
{
    if (x->degrees != NULL) {
        record_fact(
            "it is a complete intersection, so its Chern classes come from the ambient space");
        chern_numbers_in_chow_ring(numbers, x);
        return true;
    }
    if (numbers->count == 1) {
        chow_class chern;
        chow_init(&chern, x->ring);
        const bool ok = manifold_chern_class(&chern, x);
        fmpz_set(numbers->values, chow_integral(&chern));
        chow_clear(&chern);
        return ok;
    }
    bool done = false;
    return chern_numbers_by_bott(&done, numbers, x) &&
           (done || chern_numbers_by_polar_classes(numbers, true, x));
}

bool chern_numbers_find(chern_numbers *numbers, const hodge_subject *subject, const options *how,
                        fault *why)
{
    *numbers = (chern_numbers){.dimension = -1};
    manifold x;
    bool ok = manifold_init(&x, subject, "chern_numbers", how, why) &&
              bulk_within(x.dimension, LIMIT_CHERN_NUMBERS_DIMENSION,
                          "a scheme whose Chern numbers are listed", "dimensions", why);
    if (ok && x.dimension >= 0) {
        chern_numbers_init(numbers, x.dimension);
        ok = find_values(numbers, &x);
    }
    manifold_clear(&x);
    return ok;
}
