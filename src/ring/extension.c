#include "segrecalc/ring/extension.h"

#include "segrecalc/base/memory.h"
#include "segrecalc/ring/notation.h"

#include <flint/fmpq.h>
#include <flint/fmpz_poly.h>
#include <flint/fmpz_poly_factor.h>
#include <flint/fq_nmod.h>
#include <flint/nmod_poly.h>
#include <flint/nmod_poly_factor.h>
#include <inttypes.h>
#include <string.h>

static extension *newest;

static const extension *intern(uint64_t characteristic, const char *generator,
                               const fmpq_poly_t minimal)
{
    for (const extension *k = newest; k != NULL; k = k->older) {
        if (k->characteristic == characteristic && strcmp(k->generator, generator) == 0 &&
            fmpq_poly_equal(k->minimal, minimal)) {
            return k;
        }
    }
    extension *k = memory_new(1, sizeof(extension));
    *k = (extension){.characteristic = characteristic,
                     .generator = memory_copy_text(generator),
                     .older = newest};
    fmpq_poly_init(k->minimal);
    fmpq_poly_set(k->minimal, minimal);
    return newest = k;
}

static const extension *intern_modular(const char *generator, const nmod_poly_t minimal)
{
    fmpq_poly_t residues;
    fmpq_poly_init(residues);
    for (slong i = 0; i <= nmod_poly_degree(minimal); i++) {
        fmpq_poly_set_coeff_ui(residues, i, nmod_poly_get_coeff_ui(minimal, i));
    }
    const extension *k = intern(minimal->mod.n, generator, residues);
    fmpq_poly_clear(residues);
    return k;
}

static const extension *get_modular(uint64_t p, const char *generator, const fmpq_poly_t minimal)
{
    nmod_poly_t reduced;
    nmod_poly_init(reduced, p);
    for (slong i = 0; i < minimal->length && fmpz_fdiv_ui(minimal->den, p) != 0; i++) {
        nmod_poly_set_coeff_ui(reduced, i, fmpz_fdiv_ui(minimal->coeffs + i, p));
    }
    const extension *k = NULL;
    if (nmod_poly_degree(reduced) > 0 && nmod_poly_is_irreducible(reduced)) {
        nmod_poly_make_monic(reduced, reduced);
        k = intern_modular(generator, reduced);
    }
    nmod_poly_clear(reduced);
    return k;
}

static const extension *get_rational(const char *generator, const fmpq_poly_t minimal)
{
    fmpz_poly_t whole;
    fmpz_poly_factor_t factors;
    fmpq_poly_t monic;
    fmpz_poly_init(whole);
    fmpz_poly_factor_init(factors);
    fmpq_poly_init(monic);
    fmpq_poly_get_numerator(whole, minimal);
    fmpz_poly_factor(factors, whole);
    fmpq_poly_make_monic(monic, minimal);
    const extension *k =
        factors->num == 1 && factors->exp[0] == 1 ? intern(0, generator, monic) : NULL;
    fmpq_poly_clear(monic);
    fmpz_poly_factor_clear(factors);
    fmpz_poly_clear(whole);
    return k;
}

const extension *extension_get(uint64_t characteristic, const char *generator,
                               const fmpq_poly_t minimal, fault *why)
{
    const long degree = fmpq_poly_degree(minimal);
    if (degree > LIMIT_EXTENSION_DEGREE) {
        fault_set(why, FAULT_LIMIT, "an extension of degree %ld is past the limit of %d", degree,
                  LIMIT_EXTENSION_DEGREE);
        return NULL;
    }
    const extension *k = degree < 1            ? NULL
                         : characteristic == 0 ? get_rational(generator, minimal)
                                               : get_modular(characteristic, generator, minimal);
    if (k == NULL) {
        fault_set(
            why, FAULT_INPUT,
            "this minimal polynomial is %s, so it gives no field; write one irreducible factor",
            degree < 1 ? "constant" : "reducible");
    }
    return k;
}

const extension *extension_get_finite(uint64_t p, long degree, const char *generator)
{
    fmpz_t prime;
    fq_nmod_ctx_t context;
    fmpz_init_set_ui(prime, p);
    fq_nmod_ctx_init(context, prime, degree, generator);
    const extension *k = intern_modular(generator, fq_nmod_ctx_modulus(context));
    fq_nmod_ctx_clear(context);
    fmpz_clear(prime);
    return k;
}

long extension_degree(const extension *k)
{
    return fmpq_poly_degree(k->minimal);
}

void extension_write_minimal(text_buffer *text, const extension *k, const char *variable)
{
    ring *line = ring_new(RING_RATIONAL, 0, &variable, (int[]){1}, 1);
    poly f;
    poly_init(&f, line);
    fmpq_mpoly_set_fmpq_poly(f.real, k->minimal, 0, line->rational);
    notation_write(text, &f, &(notation){.names = line->names}, line);
    poly_clear(&f, line);
    ring_release(line);
}

void extension_write(text_buffer *text, const extension *k)
{
    if (k->characteristic == 0) {
        text_add(text, "QQ");
    } else {
        text_add_format(text, "GF(%" PRIu64 ")", k->characteristic);
    }
    text_add_format(text, "(%s: ", k->generator);
    extension_write_minimal(text, k, k->generator);
    text_add(text, ")");
}
