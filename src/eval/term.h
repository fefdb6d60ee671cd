/* One term of a sum, as it is gathered: a number, a monomial, and other factors with their powers.
 * Nothing is multiplied out until the size of the whole is known to be within the limits. */
#ifndef SEGRECALC_EVAL_TERM_H
#define SEGRECALC_EVAL_TERM_H

#include "segrecalc/eval/evaluator.h"

#include <flint/fmpq.h>

typedef struct {
    object value;
    ulong power;
    const node *source;
} factor;

/* It is reused from term to term. */
typedef struct {
    ring *ring; /* NULL while there are only numbers */
    fmpq_t coefficient;
    ulong *exponents;
    size_t exponent_capacity;
    double degree; /* of the monomial */
    factor *factors;
    size_t count, capacity;
    word_reading *word;
} term;

void term_init(term *t);
void term_clear(term *t);
/* Reads a product or a single factor, with the sign that joins it to its sum if `in_sum`. */
bool term_gather(evaluator *e, term *t, const node *n, bool in_sum);
/* Gives the term the symbolic ring of this one, unless it has one that differs. */
bool term_join_ring(evaluator *e, term *t, ring *r, const node *n);
/* Takes over the factor's value, even if it fails. */
bool term_adopt(evaluator *e, term *t, factor f);
bool term_is_polynomial(const term *t);

/* ---- term_expand.c and factors.c. The term has a ring by now. ---- */

bool term_is_one_factor(const term *t);
/* The number times the monomial. */
bool term_monomial(evaluator *e, poly *out, const term *t, const node *n);
/* Overwrites f. */
void multiply_by_power(poly *out, poly *f, ulong power, const ring *r);
bool term_expand(evaluator *e, object *out, term *t, const node *n);
/* The same, but a product keeps its factors, and may be deferred. */
bool term_finish(evaluator *e, object *out, term *t, const node *n);

bool refuse_zero_divisor(evaluator *e, const node *n, const ring *r);

#endif
