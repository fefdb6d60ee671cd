/* The Chow ring of P^k1 x ... x P^kr: ZZ[H1, ..., Hr] / (Hi^(ki + 1)); or that of a smooth
 * toric variety. Outputs may alias inputs. */
#ifndef SEGRECALC_CHOW_CHOW_H
#define SEGRECALC_CHOW_CHOW_H

#include "segrecalc/base/memo.h"
#include "segrecalc/ring/ring.h"

#include <flint/fmpz.h>

/* A class carries its ambient space. It may be moved by assignment. */
typedef struct {
    int factors;
    int *dimensions; /* k1 .. kr */
    size_t size;     /* the number of monomials */
    /* H1^e1 ... Hr^er has the index e1 + (k1 + 1) * (e2 + ...). So in P^k, H^e has the index e. */
    fmpz *coefficients;
    /* If not NULL, the coefficients are those of its basis, `factors` is its rank, and there are no
     * `dimensions`: chow_index, chow_rebase and the exponents of chow_monomial do not apply. */
    const struct toric_space *toric;
} chow_class;

/* Each makes the zero class. */
void chow_init(chow_class *a, const ring *r);
void chow_init_product(chow_class *a, const int *dimensions, int factors);
void chow_init_toric(chow_class *a, const struct toric_space *space);
void chow_init_like(chow_class *a, const chow_class *model);
void chow_clear(chow_class *a);

int chow_ambient_dimension(const chow_class *a);
/* The exponents of the monomial with this index, unless `exponents` is NULL. Returns their sum. */
int chow_monomial(int *exponents, const chow_class *a, size_t index);
size_t chow_index(const chow_class *a, const int *exponents);

void chow_zero(chow_class *out);
void chow_set(chow_class *out, const chow_class *a);
/* constant + degrees[0] H1 + ... + degrees[r - 1] Hr; `degrees` may be NULL. */
void chow_set_linear(chow_class *out, long constant, const long *degrees);
/* The Chern class of the ambient space's tangent bundle. */
void chow_set_tangent(chow_class *out);

void chow_add(chow_class *out, const chow_class *a, const chow_class *b);
void chow_sub(chow_class *out, const chow_class *a, const chow_class *b);
void chow_scale(chow_class *out, const chow_class *a, const fmpz_t scale);
void chow_mul(chow_class *out, const chow_class *a, const chow_class *b);
void chow_pow(chow_class *out, const chow_class *a, unsigned long power);
/* The constant term of b is 1. */
void chow_div(chow_class *out, const chow_class *a, const chow_class *b);
/* The sum of a_i / b^i, where a_i is the part of codimension i. The constant term of b is 1. */
void chow_twist(chow_class *out, const chow_class *a, const chow_class *b);
/* The sum of (-1)^i a_i. */
void chow_dual(chow_class *out, const chow_class *a);
/* Replaces each Hi^e by Hi^e (1 + sign Hi)^(ki - e). Opposite signs undo each other. */
void chow_rebase(chow_class *a, int sign);
/* The part of one codimension. */
void chow_part(chow_class *out, const chow_class *a, int codimension);

bool chow_is_zero(const chow_class *a);
bool chow_same_space(const chow_class *a, const chow_class *b);
bool chow_equal(const chow_class *a, const chow_class *b);
/* The coefficient of a point. */
const fmpz *chow_integral(const chow_class *a);
/* The least codimension of a term; one more than the ambient dimension for zero. */
int chow_codimension(const chow_class *a);

/* The indices of the terms in the order of chow_text: by rising codimension, then H1^2 before H1*H2
 * before H2^2. Release the array with memory_free. */
size_t *chow_terms(size_t *count, const chow_class *a);
/* Such as "2*H - 3*H^2" or "H1 + H2 - 2*H1*H2". Release it with memory_free. */
char *chow_text(const chow_class *a);
/* The same for the class divided by a positive number: "1/2*H". */
char *chow_text_over(const chow_class *a, const fmpz_t denominator);

void chow_remember(memo *facts, const char *key, const chow_class *a);
/* False if the key is unknown. `out` has the ambient space of the class that was remembered. */
bool chow_recall(chow_class *out, const memo *facts, const char *key);

#endif
