#include "toric_chow.h"

#include <flint/fmpz_vec.h>

/* out += D_ray a; the two are different classes. */
static void add_times_divisor(chow_class *out, const chow_class *a, int ray)
{
    const fmpz_mat_struct *divisor = a->toric->divisors + ray;
    for (slong i = 0; i < (slong)a->size; i++) {
        _fmpz_vec_scalar_addmul_fmpz(out->coefficients, fmpz_mat_entry(divisor, i, 0),
                                     (slong)a->size, a->coefficients + i);
    }
}

/* Multiplies by D_ray, or by 1 + D_ray. */
static void multiply_by_divisor(chow_class *a, int ray, bool plus_one)
{
    chow_class product;
    chow_init_like(&product, a);
    add_times_divisor(&product, a, ray);
    if (plus_one) {
        chow_add(a, a, &product);
    } else {
        chow_set(a, &product);
    }
    chow_clear(&product);
}

void toric_set_tangent(chow_class *out)
{
    chow_set_linear(out, 1, NULL);
    for (int ray = 0; ray < out->toric->variables; ray++) {
        multiply_by_divisor(out, ray, true);
    }
}

void toric_mul(chow_class *out, const chow_class *a, const chow_class *b)
{
    chow_class sum;
    chow_class term;
    chow_init_like(&sum, a);
    chow_init_like(&term, a);
    for (size_t i = 0; i < b->size; i++) {
        if (fmpz_is_zero(b->coefficients + i)) {
            continue;
        }
        chow_scale(&term, a, b->coefficients + i);
        for (int ray = 0; ray < a->toric->variables; ray++) {
            if (ray_set_has(a->toric->basis[i], ray)) {
                multiply_by_divisor(&term, ray, false);
            }
        }
        chow_add(&sum, &sum, &term);
    }
    chow_set(out, &sum);
    chow_clear(&sum);
    chow_clear(&term);
}

/* Each round of q = a - (b - 1) q gets one more codimension right. */
void toric_div(chow_class *out, const chow_class *a, const chow_class *b)
{
    chow_class quotient;
    chow_class rest;
    chow_init_like(&quotient, a);
    chow_init_like(&rest, a);
    chow_set(&rest, b);
    fmpz_zero(rest.coefficients);
    for (int round = 0; round <= a->toric->dimension; round++) {
        toric_mul(&quotient, &quotient, &rest);
        chow_sub(&quotient, a, &quotient);
    }
    chow_set(out, &quotient);
    chow_clear(&quotient);
    chow_clear(&rest);
}
