/* Arithmetic. Each function hands over to FLINT's type for the ring's field. */
#include "segrecalc/ring/poly.h"

#include <flint/fmpq.h>
#include <flint/ulong_extras.h>

void poly_init(poly *f, const ring *r)
{
    if (r->kind == RING_PRIME) {
        nmod_mpoly_init(f->modular, r->modular);
    } else {
        fmpq_mpoly_init(f->real, r->rational);
        fmpq_mpoly_init(f->imaginary, r->rational);
    }
}

void poly_clear(poly *f, const ring *r)
{
    if (r->kind == RING_PRIME) {
        nmod_mpoly_clear(f->modular, r->modular);
    } else {
        fmpq_mpoly_clear(f->real, r->rational);
        fmpq_mpoly_clear(f->imaginary, r->rational);
    }
}

void poly_swap(poly *f, poly *g)
{
    const poly held = *f;
    *f = *g;
    *g = held;
}

void poly_set(poly *out, const poly *f, const ring *r)
{
    if (r->kind == RING_PRIME) {
        nmod_mpoly_set(out->modular, f->modular, r->modular);
    } else {
        fmpq_mpoly_set(out->real, f->real, r->rational);
        fmpq_mpoly_set(out->imaginary, f->imaginary, r->rational);
    }
}

void poly_set_si(poly *out, long value, const ring *r)
{
    fmpq_t fraction;
    fmpq_init(fraction);
    fmpq_set_si(fraction, value, 1);
    poly_set_fmpq(out, fraction, r);
    fmpq_clear(fraction);
}

bool poly_set_fmpq(poly *out, const fmpq_t value, const ring *r)
{
    if (r->kind != RING_PRIME) {
        fmpq_mpoly_set_fmpq(out->real, value, r->rational);
        fmpq_mpoly_zero(out->imaginary, r->rational);
        return true;
    }
    const ulong numerator = fmpz_fdiv_ui(fmpq_numref(value), r->characteristic);
    const ulong denominator = fmpz_fdiv_ui(fmpq_denref(value), r->characteristic);
    if (denominator == 0) {
        return false;
    }
    nmod_mpoly_set_ui(out->modular, nmod_div(numerator, denominator, r->modular->mod), r->modular);
    return true;
}

void poly_set_variable(poly *out, int variable, const ring *r)
{
    if (r->kind == RING_PRIME) {
        nmod_mpoly_gen(out->modular, variable, r->modular);
    } else {
        fmpq_mpoly_gen(out->real, variable, r->rational);
        fmpq_mpoly_zero(out->imaginary, r->rational);
    }
}

void poly_set_imaginary_unit(poly *out, const ring *r)
{
    fmpq_mpoly_zero(out->real, r->rational);
    fmpq_mpoly_one(out->imaginary, r->rational);
}

void poly_neg(poly *out, const poly *f, const ring *r)
{
    if (r->kind == RING_PRIME) {
        nmod_mpoly_neg(out->modular, f->modular, r->modular);
    } else {
        fmpq_mpoly_neg(out->real, f->real, r->rational);
        fmpq_mpoly_neg(out->imaginary, f->imaginary, r->rational);
    }
}

void poly_add(poly *out, const poly *f, const poly *g, const ring *r)
{
    if (r->kind == RING_PRIME) {
        nmod_mpoly_add(out->modular, f->modular, g->modular, r->modular);
    } else {
        fmpq_mpoly_add(out->real, f->real, g->real, r->rational);
        fmpq_mpoly_add(out->imaginary, f->imaginary, g->imaginary, r->rational);
    }
}

void poly_sub(poly *out, const poly *f, const poly *g, const ring *r)
{
    if (r->kind == RING_PRIME) {
        nmod_mpoly_sub(out->modular, f->modular, g->modular, r->modular);
    } else {
        fmpq_mpoly_sub(out->real, f->real, g->real, r->rational);
        fmpq_mpoly_sub(out->imaginary, f->imaginary, g->imaginary, r->rational);
    }
}

/* Sets f to zero and gives its memory back. */
static void reset(poly *f, const ring *r)
{
    poly_clear(f, r);
    poly_init(f, r);
}

void poly_sum(poly *out, poly *terms, size_t count, const ring *r)
{
    for (size_t gap = 1; gap < count; gap *= 2) {
        for (size_t i = 0; i + gap < count; i += 2 * gap) {
            poly_add(&terms[i], &terms[i], &terms[i + gap], r);
            reset(&terms[i + gap], r);
        }
    }
    if (count == 0) {
        reset(out, r);
    } else if (out != terms) {
        reset(out, r);
        poly_swap(out, terms);
    }
}

static bool is_real(const poly *f, const ring *r)
{
    return fmpq_mpoly_is_zero(f->imaginary, r->rational);
}

static void multiply_complex(poly *out, const poly *f, const poly *g, const ring *r)
{
    poly product;
    poly cross;
    poly_init(&product, r);
    poly_init(&cross, r);
    fmpq_mpoly_mul(product.real, f->real, g->real, r->rational);
    fmpq_mpoly_mul(product.imaginary, f->real, g->imaginary, r->rational);
    fmpq_mpoly_mul(cross.real, f->imaginary, g->imaginary, r->rational);
    fmpq_mpoly_neg(cross.real, cross.real, r->rational);
    fmpq_mpoly_mul(cross.imaginary, f->imaginary, g->real, r->rational);
    poly_add(out, &product, &cross, r);
    poly_clear(&product, r);
    poly_clear(&cross, r);
}

void poly_mul(poly *out, const poly *f, const poly *g, const ring *r)
{
    if (r->kind == RING_PRIME) {
        nmod_mpoly_mul(out->modular, f->modular, g->modular, r->modular);
    } else if (is_real(f, r) && is_real(g, r)) {
        fmpq_mpoly_mul(out->real, f->real, g->real, r->rational);
        fmpq_mpoly_zero(out->imaginary, r->rational);
    } else {
        multiply_complex(out, f, g, r);
    }
}

static void power_by_squaring(poly *out, const poly *f, unsigned long power, const ring *r)
{
    poly result;
    poly_init(&result, r);
    poly_set_si(&result, 1, r);
    for (int bit = (int)FLINT_BIT_COUNT(power) - 1; bit >= 0; bit--) {
        poly_mul(&result, &result, &result, r);
        if ((power >> bit) % 2 == 1) {
            poly_mul(&result, &result, f, r);
        }
    }
    poly_swap(out, &result);
    poly_clear(&result, r);
}

/* FLINT's powers fail only on exponents that no memory could hold. */
void poly_pow(poly *out, const poly *f, unsigned long power, const ring *r)
{
    if (r->kind == RING_PRIME) {
        (void)nmod_mpoly_pow_ui(out->modular, f->modular, power, r->modular);
    } else if (is_real(f, r)) {
        (void)fmpq_mpoly_pow_ui(out->real, f->real, power, r->rational);
        fmpq_mpoly_zero(out->imaginary, r->rational);
    } else {
        power_by_squaring(out, f, power, r);
    }
}

static void scale_rational(poly *out, const poly *f, const fmpq_t scale, const ring *r)
{
    fmpq_mpoly_scalar_mul_fmpq(out->real, f->real, scale, r->rational);
    fmpq_mpoly_scalar_mul_fmpq(out->imaginary, f->imaginary, scale, r->rational);
}

/* 1 / (a + bi) = (a - bi) / (a^2 + b^2). */
static void invert_complex(poly *out, const poly *constant, const ring *r)
{
    poly norm;
    fmpq_t scale;
    poly_init(&norm, r);
    fmpq_init(scale);
    poly_set(out, constant, r);
    fmpq_mpoly_neg(out->imaginary, out->imaginary, r->rational);
    poly_mul(&norm, out, constant, r);
    fmpq_mpoly_get_fmpq(scale, norm.real, r->rational);
    fmpq_inv(scale, scale);
    scale_rational(out, out, scale, r);
    fmpq_clear(scale);
    poly_clear(&norm, r);
}

void poly_div_constant(poly *out, const poly *f, const poly *divisor, const ring *r)
{
    poly inverse;
    poly_init(&inverse, r);
    if (r->kind == RING_PRIME) {
        const ulong value = nmod_mpoly_get_ui(divisor->modular, r->modular);
        nmod_mpoly_set_ui(inverse.modular, n_invmod(value, r->characteristic), r->modular);
    } else {
        invert_complex(&inverse, divisor, r);
    }
    poly_mul(out, f, &inverse, r);
    poly_clear(&inverse, r);
}

void poly_derivative(poly *out, const poly *f, int variable, const ring *r)
{
    if (r->kind == RING_PRIME) {
        nmod_mpoly_derivative(out->modular, f->modular, variable, r->modular);
    } else {
        fmpq_mpoly_derivative(out->real, f->real, variable, r->rational);
        fmpq_mpoly_derivative(out->imaginary, f->imaginary, variable, r->rational);
    }
}

void poly_normalise(poly *out, const poly *f, const ring *r)
{
    if (poly_is_zero(f, r)) {
        poly_set(out, f, r);
    } else if (r->kind == RING_PRIME) {
        nmod_mpoly_make_monic(out->modular, f->modular, r->modular);
    } else {
        const fmpq_mpoly_struct *first =
            fmpq_mpoly_is_zero(f->real, r->rational) ? f->imaginary : f->real;
        fmpq_t scale;
        fmpq_init(scale);
        fmpq_gcd(scale, f->real->content, f->imaginary->content);
        fmpq_inv(scale, scale);
        if (fmpq_sgn(first->content) < 0) {
            fmpq_neg(scale, scale);
        }
        scale_rational(out, f, scale, r);
        fmpq_clear(scale);
    }
}

bool poly_is_zero(const poly *f, const ring *r)
{
    return poly_length(f, r) == 0;
}

bool poly_is_constant(const poly *f, const ring *r)
{
    if (r->kind == RING_PRIME) {
        return nmod_mpoly_is_ui(f->modular, r->modular);
    }
    return fmpq_mpoly_is_fmpq(f->real, r->rational) &&
           fmpq_mpoly_is_fmpq(f->imaginary, r->rational);
}

bool poly_equal(const poly *f, const poly *g, const ring *r)
{
    if (r->kind == RING_PRIME) {
        return nmod_mpoly_equal(f->modular, g->modular, r->modular);
    }
    return fmpq_mpoly_equal(f->real, g->real, r->rational) &&
           fmpq_mpoly_equal(f->imaginary, g->imaginary, r->rational);
}
