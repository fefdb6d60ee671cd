/* It is the determinant of the multiplication by the function, on the standard monomials. */
#include "norm.h"

#include "segrecalc/base/budget.h"
#include "segrecalc/base/memory.h"
#include "segrecalc/f4/f4.h"
#include "segrecalc/f4/forms.h"
#include "segrecalc/f4/hilbert.h"

#include <string.h>

static bool is_standard(const exponent *monomial, const flat_system *basis)
{
    for (size_t i = 0; i < basis->count; i++) {
        int v = 0;
        while (v < basis->variables && basis->polys[i].exponents[v] <= monomial[v]) {
            v++;
        }
        if (v == basis->variables) {
            return false;
        }
    }
    return true;
}

/* Their sum, in rising lexicographic order. */
static flat_poly standard_monomials(const flat_system *basis)
{
    const int n = basis->variables;
    flat_poly sum = {0};
    exponent *monomial = memory_new((size_t)n, sizeof(exponent));
    for (int v = is_standard(monomial, basis) ? 0 : -1; v >= 0;) {
        memcpy(flat_poly_add_term(&sum, 1, n), monomial, (size_t)n * sizeof(exponent));
        for (v = n - 1; v >= 0; monomial[v--] = 0) {
            monomial[v]++;
            if (is_standard(monomial, basis)) {
                break;
            }
        }
    }
    memory_free(monomial);
    return sum;
}

static size_t place_of(const exponent *monomial, const flat_poly *standard, int variables)
{
    size_t first = 0;
    for (size_t end = standard->length; end - first > 1;) {
        const size_t middle = (first + end) / 2;
        const exponent *other = flat_term(standard, middle, variables);
        int v = 0;
        while (v + 1 < variables && monomial[v] == other[v]) {
            v++;
        }
        *(monomial[v] < other[v] ? &end : &first) = middle;
    }
    return first;
}

static element *multiplication_matrix(const flat_poly *f, const flat_poly *standard,
                                      const flat_system *basis, const field *k)
{
    const int n = basis->variables;
    const size_t size = standard->length;
    flat_system products;
    flat_system rows;
    flat_system_init(&products, n);
    for (size_t i = 0; i < size; i++) {
        const flat_poly monomial = {1, 1, standard->coefficients + i, flat_term(standard, i, n)};
        flat_add_product(flat_system_add(&products), &monomial, f, n, 0, -1, k);
    }
    f4_normal_forms(&rows, &products, basis, k, &(f4_options){0});
    element *matrix = memory_new(size * size, sizeof(element));
    for (size_t i = 0; i < size; i++) {
        const flat_poly *row = &rows.polys[i];
        for (size_t t = 0; t < row->length; t++) {
            matrix[i * size + place_of(flat_term(row, t, n), standard, n)] = row->coefficients[t];
        }
    }
    flat_system_clear(&rows);
    flat_system_clear(&products);
    return matrix;
}

/* Overwrites the matrix. Rows are only added to one another, so no sign arises. */
static element determinant(element *matrix, size_t size, const field *k)
{
    element product = 1;
    for (size_t width = size; width > 0; width--) {
        element *top = matrix + (size - width) * (size + 1);
        for (size_t row = 1; *top == 0 && row < width; row++) {
            field_vec_addmul(top, top + row * size, width, 1, k);
        }
        if (*top == 0) {
            return 0;
        }
        product = field_mul(product, *top, k);
        field_vec_scale(top, top, width, field_neg(field_inv(*top, k), k), k);
        for (size_t row = 1; row < width; row++) {
            if (top[row * size] != 0) {
                field_vec_addmul(top + row * size, top, width, top[row * size], k);
            }
        }
    }
    return product;
}

static bool is_finite(const flat_system *basis)
{
    hilbert_series series;
    hilbert_series_init(&series, basis, 0);
    const bool finite = series.dimension <= 0;
    hilbert_series_clear(&series);
    return finite;
}

static bool norm_by_basis(element *norm, const flat_poly *f, const flat_system *basis,
                          const field *k, fault *why)
{
    flat_poly standard = standard_monomials(basis);
    const double size = (double)standard.length;
    const bool ok = budget_charge(size * size * size / 3, why);
    if (ok) {
        element *matrix = multiplication_matrix(f, &standard, basis, k);
        *norm = determinant(matrix, standard.length, k);
        memory_free(matrix);
    }
    flat_poly_clear(&standard);
    return ok;
}

trial_outcome norm_on_zeros(element *norm, const flat_poly *f, const flat_system *equations,
                            trial *draw, fault *why)
{
    flat_system basis;
    trial_outcome outcome = TRIAL_FAILED;
    if (f4_groebner(&basis, equations, &draw->k, &(f4_options){.seed = rng_next(&draw->random)},
                    why)) {
        outcome = !is_finite(&basis)                              ? TRIAL_UNLUCKY
                  : norm_by_basis(norm, f, &basis, &draw->k, why) ? TRIAL_LIKELY
                                                                  : TRIAL_FAILED;
    }
    flat_system_clear(&basis);
    return outcome;
}
