#include "residues.h"

#include "segrecalc/base/memory.h"

#include <flint/fmpq.h>
#include <string.h>

/* A fraction is believed once it is this much shorter than the modulus. */
enum { MARGIN_BITS = 8 };

void residues_init(residues *known, ring *r, const ideal *image)
{
    *known = (residues){.ring = r, .count = image->count};
    known->polys = memory_new(known->count, sizeof(fmpz_mpoly_struct));
    for (size_t i = 0; i < known->count; i++) {
        fmpz_mpoly_init(&known->polys[i], r->rational->zctx);
    }
    fmpz_init_set_ui(known->modulus, 1);
    residues_add(known, image);
}

void residues_clear(residues *known)
{
    for (size_t i = 0; i < known->count; i++) {
        fmpz_mpoly_clear(&known->polys[i], known->ring->rational->zctx);
    }
    memory_free(known->polys);
    fmpz_clear(known->modulus);
}

bool residues_fit(const residues *known, const ideal *image)
{
    const size_t variables = (size_t)known->ring->variables;
    ulong *ours = memory_new(variables, sizeof(ulong));
    ulong *theirs = memory_new(variables, sizeof(ulong));
    bool fits = image->count == known->count;
    for (size_t i = 0; fits && i < known->count; i++) {
        fmpz_mpoly_get_term_exp_ui(ours, &known->polys[i], 0, known->ring->rational->zctx);
        poly_term_exponents(theirs, &image->generators[i], 0, image->ring);
        fits = memcmp(ours, theirs, variables * sizeof(ulong)) == 0;
    }
    memory_free(theirs);
    memory_free(ours);
    return fits;
}

/* The Chinese remainder theorem: f += M * ((g - f) / M mod p). */
static void combine(fmpz_mpoly_t f, const fmpz_t modulus, const ring *r, const poly *g,
                    const ring *modular)
{
    const fmpz_mpoly_ctx_struct *context = r->rational->zctx;
    const nmod_t mod = modular->modular->mod;
    const ulong inverse = nmod_inv(fmpz_fdiv_ui(modulus, mod.n), mod);
    ulong *exponents = memory_new((size_t)r->variables, sizeof(ulong));
    fmpz_mpoly_t step;
    fmpz_mpoly_init(step, context);
    for (size_t term = 0; term < poly_length(g, modular); term++) {
        poly_term_exponents(exponents, g, term, modular);
        fmpz_mpoly_push_term_ui_ui(step, g->modular->coeffs[term], exponents, context);
    }
    fmpz_mpoly_sub(step, step, f, context);
    for (fmpz *c = step->coeffs; c < step->coeffs + step->length; c++) {
        fmpz_mul_ui(c, modulus, nmod_mul(fmpz_fdiv_ui(c, mod.n), inverse, mod));
    }
    fmpz_mpoly_combine_like_terms(step, context);
    fmpz_mpoly_add(f, f, step, context);
    fmpz_mpoly_clear(step, context);
    memory_free(exponents);
}

void residues_add(residues *known, const ideal *image)
{
    for (size_t i = 0; i < known->count; i++) {
        combine(&known->polys[i], known->modulus, known->ring, &image->generators[i], image->ring);
    }
    fmpz_mul_ui(known->modulus, known->modulus, image->ring->characteristic);
}

/* Euclid's algorithm, stopped half way. If the residue of a/b is wrong modulo a few primes, with
 * product B, this finds Ba/Bb and so recovers; fmpq_reconstruct_fmpz would reject that pair. */
static bool reconstruct_fraction(fmpq_t value, const fmpz_t residue, const fmpz_t modulus,
                                 const fmpz_t root)
{
    fmpz *numerator = fmpq_numref(value);
    fmpz *denominator = fmpq_denref(value);
    fmpz_t remainder;
    fmpz_t cofactor;
    fmpz_init_set(remainder, modulus);
    fmpz_init(cofactor);
    fmpz_mod(numerator, residue, modulus);
    fmpz_xgcd_partial(cofactor, denominator, remainder, numerator, root);
    fmpz_mul(numerator, denominator, residue);
    fmpz_smod(numerator, numerator, modulus);
    const bool found =
        fmpz_bits(numerator) + fmpz_bits(denominator) + MARGIN_BITS <= fmpz_bits(modulus);
    fmpq_canonicalise(value);
    fmpz_clear(cofactor);
    fmpz_clear(remainder);
    return found;
}

/* Coefficients share most of their denominator: with that cleared, Euclid stops at once. */
static bool reconstruct_poly(poly *out, const fmpz_mpoly_t f, const residues *known)
{
    const fmpq_mpoly_ctx_struct *context = known->ring->rational;
    ulong *exponents = memory_new((size_t)known->ring->variables, sizeof(ulong));
    fmpz_t root;
    fmpz_t common;
    fmpz_t cleared;
    fmpq_t value;
    fmpz_init(root);
    fmpz_init_set_ui(common, 1);
    fmpz_init(cleared);
    fmpq_init(value);
    fmpz_sqrt(root, known->modulus);
    bool found = true;
    for (slong term = 0; found && term < f->length; term++) {
        fmpz_mul(cleared, common, &f->coeffs[term]);
        found = reconstruct_fraction(value, cleared, known->modulus, root);
        fmpq_div_fmpz(value, value, common);
        fmpz_lcm(common, common, fmpq_denref(value));
        found = found && fmpz_cmp(common, known->modulus) < 0;
        fmpz_mpoly_get_term_exp_ui(exponents, f, term, context->zctx);
        fmpq_mpoly_push_term_fmpq_ui(out->real, value, exponents, context);
    }
    poly_sort_terms(out, known->ring);
    poly_normalise(out, out, known->ring);
    fmpq_clear(value);
    fmpz_clear(cleared);
    fmpz_clear(common);
    fmpz_clear(root);
    memory_free(exponents);
    return found;
}

bool residues_reconstruct(ideal *out, const residues *known)
{
    bool found = true;
    for (size_t i = 0; found && i < known->count; i++) {
        found = reconstruct_poly(ideal_add(out), &known->polys[i], known);
    }
    return found;
}
