#include "scalars.h"

#include "segrecalc/ring/extension.h"

#include <flint/nmod_poly.h>

static void init_modular_minimal(nmod_poly_t minimal, const extension *k)
{
    nmod_poly_init(minimal, k->characteristic);
    for (slong i = 0; i < k->minimal->length; i++) {
        nmod_poly_set_coeff_ui(minimal, i, fmpz_get_ui(k->minimal->coeffs + i));
    }
}

static void set_minimal(poly *f, const ring *r)
{
    const extension *k = r->base->extension;
    if (r->kind != RING_PRIME) {
        fmpq_mpoly_set_fmpq_poly(f->real, k->minimal, symbol_generator(r), r->rational);
        return;
    }
    nmod_poly_t minimal;
    init_modular_minimal(minimal, k);
    nmod_mpoly_set_nmod_poly(f->modular, minimal, symbol_generator(r), r->modular);
    nmod_poly_clear(minimal);
}

void ideal_add_minimal(ideal *a)
{
    set_minimal(ideal_add(a), a->ring);
}

static long degree_in_generator(const poly *f, const ring *r)
{
    return r->kind == RING_PRIME ? nmod_mpoly_degree_si(f->modular, symbol_generator(r), r->modular)
                                 : fmpq_mpoly_degree_si(f->real, symbol_generator(r), r->rational);
}

void poly_reduce_generator(poly *f, const ring *r)
{
    if (degree_in_generator(f, r) < extension_degree(r->base->extension)) {
        return;
    }
    poly minimal;
    poly quotient;
    poly_init(&minimal, r);
    poly_init(&quotient, r);
    set_minimal(&minimal, r);
    if (r->kind == RING_PRIME) {
        nmod_mpoly_divrem(quotient.modular, f->modular, f->modular, minimal.modular, r->modular);
    } else {
        fmpq_mpoly_divrem(quotient.real, f->real, f->real, minimal.real, r->rational);
    }
    poly_clear(&quotient, r);
    poly_clear(&minimal, r);
}

static bool invert_modular(poly *f, const ring *r)
{
    nmod_poly_t number;
    nmod_poly_t minimal;
    nmod_poly_init(number, r->characteristic);
    init_modular_minimal(minimal, r->base->extension);
    const bool scalar =
        nmod_mpoly_is_nmod_poly(f->modular, symbol_generator(r), r->modular) &&
        nmod_mpoly_get_nmod_poly(number, f->modular, symbol_generator(r), r->modular);
    if (scalar) {
        (void)nmod_poly_invmod(number, number, minimal);
        nmod_mpoly_set_nmod_poly(f->modular, number, symbol_generator(r), r->modular);
    }
    nmod_poly_clear(minimal);
    nmod_poly_clear(number);
    return scalar;
}

static bool invert_rational(poly *f, const ring *r)
{
    fmpq_poly_t number;
    fmpq_poly_t one;
    fmpq_poly_t inverse;
    fmpq_poly_t cofactor;
    fmpq_poly_init(number);
    fmpq_poly_init(one);
    fmpq_poly_init(inverse);
    fmpq_poly_init(cofactor);
    const bool scalar = fmpq_mpoly_is_fmpq_poly(f->real, symbol_generator(r), r->rational) &&
                        fmpq_mpoly_get_fmpq_poly(number, f->real, symbol_generator(r), r->rational);
    if (scalar) {
        fmpq_poly_xgcd(one, inverse, cofactor, number, r->base->extension->minimal);
        fmpq_mpoly_set_fmpq_poly(f->real, inverse, symbol_generator(r), r->rational);
    }
    fmpq_poly_clear(cofactor);
    fmpq_poly_clear(inverse);
    fmpq_poly_clear(one);
    fmpq_poly_clear(number);
    return scalar;
}

bool poly_invert_scalar(poly *f, const ring *r)
{
    if (!poly_is_constant(f, r)) {
        return symbol_generator(r) >= 0 &&
               (r->kind == RING_PRIME ? invert_modular : invert_rational)(f, r);
    }
    poly inverse;
    poly_init(&inverse, r);
    poly_set_si(&inverse, 1, r);
    poly_div_constant(&inverse, &inverse, f, r);
    poly_swap(f, &inverse);
    poly_clear(&inverse, r);
    return true;
}
