/* A simple extension of QQ or ZZ/p: a number field, or GF(q). A ring over one does its arithmetic
 * in the prime field, and has the generator for a symbol; see symbols.h. */
#ifndef SEGRECALC_RING_EXTENSION_H
#define SEGRECALC_RING_EXTENSION_H

#include "segrecalc/base/fault.h"
#include "segrecalc/base/text.h"

#include <flint/fmpq_poly.h>
#include <stdint.h>

enum { LIMIT_EXTENSION_DEGREE = 128 };

/* Each field is made once, by the session, and lasts as long as the program. So fields are compared
 * by their addresses, which hold in a worker too. */
typedef struct extension {
    uint64_t characteristic;
    char *generator;
    fmpq_poly_t minimal; /* monic and irreducible; over ZZ/p, with residues for coefficients */
    struct extension *older;
} extension;

/* NULL, with a fault, unless the polynomial is irreducible and within the limits. */
const extension *extension_get(uint64_t characteristic, const char *generator,
                               const fmpq_poly_t minimal, fault *why);
/* With Conway's polynomial, if FLINT knows it. The degree is within the limit. */
const extension *extension_get_finite(uint64_t p, long degree, const char *generator);
long extension_degree(const extension *k);

/* Such as "QQ(t: t^2 - t - 1)" or "GF(2)(a: a^2 + a + 1)". */
void extension_write(text_buffer *text, const extension *k);
void extension_write_minimal(text_buffer *text, const extension *k, const char *variable);

#endif
