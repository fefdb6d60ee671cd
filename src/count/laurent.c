#include "laurent.h"

#include "segrecalc/base/memory.h"

#include <string.h>

enum { LEAST_GAIN = 2 }; /* in degree, to make up for the unknowns */

typedef struct {
    int variables, inverses;
    const int *inverse;
    const ulong *divisor;
} division;

static ulong distance(ulong a, ulong b)
{
    return a > b ? a - b : b - a;
}

static ulong median(const ulong *exponents, size_t terms, size_t stride)
{
    for (ulong level = 0;; level++) {
        size_t below = 0;
        for (size_t t = 0; t < terms; t++) {
            below += exponents[t * stride] <= level;
        }
        if (2 * below >= terms) {
            return level;
        }
    }
}

/* The median of each exponent makes the mean degree of the terms least. */
static void choose_divisor(ulong *divisor, const poly *f, const bool *inverted, const ring *r)
{
    const size_t n = (size_t)r->variables;
    const size_t terms = poly_length(f, r);
    ulong *exponents = memory_new(terms * n, sizeof(ulong));
    for (size_t t = 0; t < terms; t++) {
        poly_term_exponents(exponents + t * n, f, t, r);
    }
    for (size_t v = 0; v < n; v++) {
        divisor[v] = inverted[v] ? median(exponents + v, terms, n) : 0;
    }
    ulong degree = 0;
    for (size_t t = 0; t < terms; t++) {
        ulong own = 0;
        for (size_t v = 0; v < n; v++) {
            own += distance(exponents[t * n + v], divisor[v]);
        }
        degree = FLINT_MAX(degree, own);
    }
    if ((long)degree + LEAST_GAIN > poly_degree(f, r) || 2 * (long)degree > poly_degree(f, r) + 1) {
        memset(divisor, 0, n * sizeof(ulong));
    }
    memory_free(exponents);
}

static void divide_monomial(ulong *to, const ulong *from, const void *data)
{
    const division *by = data;
    for (int v = 0; v < by->variables; v++) {
        const int place = from[v] < by->divisor[v] ? by->inverse[v] : by->inverses + v;
        to[place] = distance(from[v], by->divisor[v]);
    }
}

void ideal_init_laurent(ideal *out, int *inverse, const ideal *a, const bool *inverted)
{
    const ring *r = a->ring;
    const size_t n = (size_t)r->variables;
    ulong *divisors = memory_new(a->count * n, sizeof(ulong));
    for (size_t i = 0; i < a->count; i++) {
        choose_divisor(divisors + i * n, &a->generators[i], inverted, r);
    }
    division by = {.variables = r->variables, .inverse = inverse};
    for (size_t v = 0; v < n; v++) {
        inverse[v] = -1;
        for (size_t i = 0; inverse[v] < 0 && i < a->count; i++) {
            inverse[v] = divisors[i * n + v] > 0 ? by.inverses++ : -1;
        }
    }
    ring *larger = ring_new_projective(r, by.inverses + r->variables);
    ideal_init(out, larger);
    for (size_t i = 0; i < a->count; i++) {
        by.divisor = divisors + i * n;
        poly_map_monomials(ideal_add(out), larger, &a->generators[i], divide_monomial, &by, r);
    }
    ring_release(larger);
    memory_free(divisors);
}
