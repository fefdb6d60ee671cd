#include "segrecalc/f4/forms.h"

#include "segrecalc/base/memory.h"

#include <string.h>

int flat_degree(const flat_poly *f, int first, int end)
{
    int degree = 0;
    for (int i = first; i < end; i++) {
        degree += f->exponents[i];
    }
    return degree;
}

void flat_degree_range(int *least, int *largest, const flat_system *list)
{
    *least = *largest = 0;
    for (size_t i = 0; i < list->count; i++) {
        const int degree = flat_degree(&list->polys[i], 0, list->variables);
        *least = i == 0 ? degree : FLINT_MIN(*least, degree);
        *largest = FLINT_MAX(*largest, degree);
    }
}

void flat_add_scaled(flat_poly *sum, const flat_poly *f, element scale, int variables,
                     int positions, int position, const field *k)
{
    const size_t first = sum->length;
    for (size_t i = 0; i < f->length; i++) {
        exponent *term = flat_poly_add_term(sum, 0, positions + variables);
        memcpy(term + positions, flat_term(f, i, variables), (size_t)variables * sizeof(exponent));
        if (position >= 0) {
            term[position] = 1;
        }
    }
    if (f->length > 0) {
        field_vec_scale(sum->coefficients + first, f->coefficients, f->length, scale, k);
    }
}

void flat_add_product(flat_poly *sum, const flat_poly *f, const flat_poly *g, int variables,
                      int positions, int position, const field *k)
{
    for (size_t i = 0; i < f->length; i++) {
        const size_t first = sum->length;
        flat_add_scaled(sum, g, f->coefficients[i], variables, positions, position, k);
        const exponent *factor = flat_term(f, i, variables);
        for (size_t j = first; j < sum->length; j++) {
            exponent *term = flat_term(sum, j, positions + variables) + positions;
            for (int v = 0; v < variables; v++) {
                term[v] = (exponent)(term[v] + factor[v]);
            }
        }
    }
}

void flat_add_scalars(flat_system *module, const flat_system *list, const field *k)
{
    for (size_t i = 0; i < list->count; i++) {
        flat_add_scaled(flat_system_add(module), &list->polys[i], 1, list->variables,
                        module->variables - list->variables, -1, k);
    }
}

flat_poly flat_derivative(const flat_poly *f, int variable, int variables, const field *k)
{
    flat_poly derivative = {0};
    for (size_t i = 0; i < f->length; i++) {
        const exponent *term = flat_term(f, i, variables);
        const element power = term[variable] == 0 ? 0 : term[variable] % k->mod.n;
        if (power != 0) {
            exponent *lowered =
                flat_poly_add_term(&derivative, field_mul(power, f->coefficients[i], k), variables);
            memcpy(lowered, term, (size_t)variables * sizeof(exponent));
            lowered[variable]--;
        }
    }
    return derivative;
}

element flat_evaluate(const flat_poly *f, const element *point, int variables, const field *k)
{
    element sum = 0;
    for (size_t i = 0; i < f->length; i++) {
        element value = f->coefficients[i];
        for (int v = 0; v < variables && value != 0; v++) {
            for (unsigned power = flat_term(f, i, variables)[v]; power > 0; power--) {
                value = field_mul(value, point[v], k);
            }
        }
        sum = field_add(sum, value, k);
    }
    return sum;
}

/* Steps through the monomials of one degree; after the last it returns to the first, and false. */
static bool next_monomial(exponent *exponents, int variables)
{
    const exponent last = exponents[variables - 1];
    exponents[variables - 1] = 0;
    for (int i = variables - 2; i >= 0; i--) {
        if (exponents[i] > 0) {
            exponents[i]--;
            exponents[i + 1] = (exponent)(last + 1);
            return true;
        }
    }
    exponents[0] = last;
    return false;
}

flat_poly flat_random_form(const int *degrees, const int *block_start, int blocks, const field *k,
                           rng *random)
{
    const int variables = block_start[blocks];
    exponent *monomial = memory_new((size_t)variables, sizeof(exponent));
    for (int b = 0; b < blocks; b++) {
        if (degrees[b] > 0) {
            monomial[block_start[b]] = (exponent)degrees[b];
        }
    }
    flat_poly form = {0};
    for (int b = 0; b < blocks;) {
        memcpy(flat_poly_add_term(&form, field_random(random, k), variables), monomial,
               (size_t)variables * sizeof(exponent));
        for (b = 0; b < blocks; b++) {
            if (degrees[b] > 0 &&
                next_monomial(monomial + block_start[b], block_start[b + 1] - block_start[b])) {
                break;
            }
        }
    }
    memory_free(monomial);
    return form;
}

size_t flat_echelon(size_t *pivots, element *matrix, size_t rows, size_t columns, const field *k)
{
    size_t rank = 0;
    for (size_t column = 0; column < columns && rank < rows; column++) {
        element *top = matrix + rank * columns + column;
        const size_t width = columns - column;
        for (size_t row = 1; *top == 0 && row < rows - rank; row++) {
            if (top[row * columns] != 0) {
                field_vec_addmul(top, top + row * columns, width, 1, k);
            }
        }
        if (*top == 0) {
            continue;
        }
        field_vec_scale(top, top, width, field_inv(*top, k), k);
        for (size_t row = 1; row < rows - rank; row++) {
            if (top[row * columns] != 0) {
                field_vec_addmul(top + row * columns, top, width, field_neg(top[row * columns], k),
                                 k);
            }
        }
        if (pivots != NULL) {
            pivots[rank] = column;
        }
        rank++;
    }
    return rank;
}
