/* A polynomial is x^e g + h, for the variable x that occurs in the most terms. Signs and powers
 * of two are taken out of g and h, so that a part is shared with those that differ by no more. */
#include "circuit.h"

#include "segrecalc/base/memory.h"

#include <limits.h>

enum { MAX_SHARED_BITS = 24 }; /* longer coefficients keep their size, and seldom recur */

typedef struct {
    circuit *c;
    const term_list *f;
    const gate *x;
    int *exponents; /* what is left of each term's */
    size_t *tally;
} horner;

static int *left_of(const horner *h, size_t term)
{
    return &h->exponents[term * h->f->variables];
}

/* False if the terms are constant. */
static bool commonest_variable(size_t *best, const horner *h, const size_t *terms, size_t count)
{
    const size_t n = h->f->variables;
    for (size_t v = 0; v < n; v++) {
        h->tally[v] = 0;
    }
    for (size_t i = 0; i < count; i++) {
        for (size_t v = 0; v < n; v++) {
            h->tally[v] += left_of(h, terms[i])[v] > 0;
        }
    }
    *best = 0;
    for (size_t v = 1; v < n; v++) {
        *best = h->tally[v] > h->tally[*best] ? v : *best;
    }
    return n > 0 && h->tally[*best] > 0;
}

static gate power_of(circuit *c, gate x, int power)
{
    if (power == 1) {
        return x;
    }
    return circuit_mul(c, power % 2 == 1 ? x : power_of(c, x, power / 2),
                       power_of(c, x, power % 2 == 1 ? power - 1 : power / 2));
}

/* The value is that of the gate, times 2^shift and the sign. */
typedef struct {
    gate value;
    long shift;
    bool negative;
} part;

static gate rescale(circuit *c, gate g, long shift, bool negative)
{
    exact_number unit;
    exact_init(&unit);
    fmpq_set_si(unit.re, negative ? -1 : 1, 1);
    exact_shift(&unit, shift);
    const gate scaled = circuit_mul(c, circuit_constant(c, &unit), g);
    exact_clear(&unit);
    return scaled;
}

static part constant_part(circuit *c, const exact_number *z)
{
    const fmpq *lead = fmpq_is_zero(z->re) ? z->im : z->re;
    const long shift = (long)fmpz_val2(fmpq_numref(lead)) - (long)fmpz_val2(fmpq_denref(lead));
    const bool negative = fmpq_sgn(lead) < 0;
    const long kept = fmpq_height_bits(lead) <= MAX_SHARED_BITS ? shift : 0;
    return (part){rescale(c, circuit_constant(c, z), -kept, negative), kept, negative};
}

static part evaluate(const horner *h, size_t *terms, size_t count)
{
    size_t v = 0;
    if (!commonest_variable(&v, h, terms, count)) {
        return count == 0 ? (part){.value = GATE_ZERO}
                          : constant_part(h->c, &h->f->coefficients[terms[0]]);
    }
    size_t divisible = 0;
    int power = INT_MAX;
    for (size_t i = 0; i < count; i++) {
        const size_t term = terms[i];
        const int own = left_of(h, term)[v];
        if (own > 0) {
            power = own < power ? own : power;
            terms[i] = terms[divisible];
            terms[divisible++] = term;
        }
    }
    for (size_t i = 0; i < divisible; i++) {
        left_of(h, terms[i])[v] -= power;
    }
    const part quotient = evaluate(h, terms, divisible);
    const part rest = evaluate(h, terms + divisible, count - divisible);
    part sum = divisible < count ? rest : quotient;
    gate factors[] = {power_of(h->c, h->x[v], power), quotient.value};
    gate *scaled = &factors[h->c->gates[quotient.value].kind == GATE_CONSTANT];
    *scaled = rescale(h->c, *scaled, quotient.shift - sum.shift, quotient.negative != sum.negative);
    sum.value = circuit_fma(h->c, factors[0], factors[1], rest.value);
    return sum;
}

gate circuit_polynomial(circuit *c, const term_list *f, const gate *x)
{
    const horner h = {c, f, x, memory_copy(f->exponents, f->length * f->variables, sizeof(int)),
                      memory_new(f->variables, sizeof(size_t))};
    size_t *terms = memory_new(f->length, sizeof(size_t));
    for (size_t i = 0; i < f->length; i++) {
        terms[i] = i;
    }
    const part whole = evaluate(&h, terms, f->length);
    memory_free(terms);
    memory_free(h.exponents);
    memory_free(h.tally);
    return rescale(c, whole.value, whole.shift, whole.negative);
}
