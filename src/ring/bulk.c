#include "segrecalc/ring/bulk.h"

#include "segrecalc/base/memory.h"
#include "segrecalc/base/text.h"

#include <flint/fmpz_mpoly.h>
#include <float.h>
#include <math.h>

double bulk_binomial(double n, double k)
{
    const double steps = fmin(k, n - k);
    double value = steps < 0 ? 0 : 1;
    for (long i = 1; (double)i <= steps && isfinite(value); i++) {
        value = value * (n - steps + (double)i) / (double)i;
    }
    return value;
}

/* No polynomial has more terms than there are monomials of its degrees. */
static bulk capped(bulk a)
{
    const double n = fmax(a.variables, 1);
    const double of_top_degree = bulk_binomial(a.degree + n - 1, n - 1);
    const double monomials =
        fmin(bulk_binomial(a.degree + n, n), (a.degree - a.least_degree + 1) * of_top_degree);
    a.terms = fmin(a.terms, monomials);
    return a;
}

/* The sum of the coefficients' absolute values bounds each of them, and is submultiplicative. */
static double rational_bits(const fmpq_mpoly_t f, const ring *r)
{
    if (f->zpoly->length == 0) {
        return 0;
    }
    fmpz_t norm;
    fmpz_t height;
    fmpz_init(norm);
    fmpz_init(height);
    fmpz_mpoly_heights(height, norm, f->zpoly, r->rational->zctx);
    fmpz_mul(norm, norm, fmpq_numref(f->content));
    fmpz_abs(norm, norm);
    const double bits = (fmpz_dlog(norm) + fmpz_dlog(fmpq_denref(f->content))) / M_LN2;
    fmpz_clear(height);
    fmpz_clear(norm);
    return bits;
}

static double coefficient_bits(const poly *f, const ring *r)
{
    if (r->kind == RING_PRIME) {
        return 0;
    }
    const bool mixed = f->real->zpoly->length > 0 && f->imaginary->zpoly->length > 0;
    return rational_bits(f->real, r) + rational_bits(f->imaginary, r) + mixed;
}

bulk bulk_of(const poly *f, const ring *r)
{
    const size_t length = poly_length(f, r);
    bulk size = {.terms = (double)length, .bits = coefficient_bits(f, r)};
    ulong *exponents = memory_new((size_t)r->variables, sizeof(ulong));
    bool *occurs = memory_new((size_t)r->variables, sizeof(bool));
    for (size_t term = 0; term < length; term++) {
        double degree = 0;
        poly_term_exponents(exponents, f, term, r);
        for (int v = 0; v < r->variables; v++) {
            if (exponents[v] > 0) {
                degree += (double)exponents[v];
                size.variables += !occurs[v];
                occurs[v] = true;
            }
        }
        size.degree = fmax(size.degree, degree);
        size.least_degree = term == 0 ? degree : fmin(size.least_degree, degree);
    }
    memory_free(occurs);
    memory_free(exponents);
    return size;
}

bulk bulk_max(bulk a, bulk b, const ring *r)
{
    if (a.terms == 0 || b.terms == 0) {
        return a.terms == 0 ? b : a;
    }
    return (bulk){.terms = fmax(a.terms, b.terms),
                  .least_degree = fmin(a.least_degree, b.least_degree),
                  .degree = fmax(a.degree, b.degree),
                  .bits = fmax(a.bits, b.bits),
                  .variables = fmin(a.variables + b.variables, r->variables)};
}

bulk bulk_of_any(const poly *list, size_t count, const ring *r)
{
    bulk size = {0};
    for (size_t i = 0; i < count; i++) {
        size = bulk_max(size, bulk_of(&list[i], r), r);
    }
    return size;
}

bulk bulk_of_form(const long *degrees, const ring *r)
{
    bulk size = {.terms = 1, .variables = r->variables};
    for (int b = 0; b < r->blocks; b++) {
        const double dimension = ring_block_size(r, b) - 1;
        size.terms *= bulk_binomial((double)degrees[b] + dimension, dimension);
        size.degree += (double)degrees[b];
    }
    size.least_degree = size.degree;
    return size;
}

bulk bulk_sum(bulk a, double count)
{
    if (a.terms > 0) {
        a.terms *= count;
    }
    if (a.bits > 0) {
        a.bits += fmin(log2(count), DBL_MAX_EXP);
    }
    return capped(a);
}

bulk bulk_product(bulk a, bulk b, const ring *r)
{
    if (a.terms == 0 || b.terms == 0) {
        return (bulk){0};
    }
    return capped((bulk){.terms = a.terms * b.terms,
                         .least_degree = a.least_degree + b.least_degree,
                         .degree = a.degree + b.degree,
                         .bits = a.bits + b.bits,
                         .variables = fmin(a.variables + b.variables, r->variables)});
}

bulk bulk_power(bulk a, double power)
{
    const double finite = fmin(power, 1e100);
    if (a.terms == 0) {
        return (bulk){.terms = 1};
    }
    return capped((bulk){.terms = bulk_binomial(a.terms - 1 + finite, a.terms - 1),
                         .least_degree = a.least_degree * finite,
                         .degree = a.degree * finite,
                         .bits = a.bits * finite,
                         .variables = a.variables});
}

bool bulk_within(double amount, long limit, const char *what, const char *unit, fault *why)
{
    if (amount <= (double)limit) {
        return true;
    }
    text_buffer shown = {0};
    text_add_format(&shown, amount < 1e12 ? "%.0f" : "%.1e", fmin(amount, DBL_MAX));
    fault_set(why, FAULT_LIMIT, "%s could reach %s%s %s, past the limit of %ld", what,
              isfinite(amount) ? "" : "over ", shown.bytes, unit, limit);
    memory_free(shown.bytes);
    return false;
}

bool bulk_check(bulk each, double count, const char *what, const ring *r, fault *why)
{
    if (each.degree > LIMIT_DEGREE) {
        return fault_set(why, FAULT_LIMIT, "%s would have degree %.15g, past the limit of %d", what,
                         each.degree, LIMIT_DEGREE);
    }
    /* FLINT packs exponents in fields of one width, and keeps a word for each coefficient. */
    const double exponent_bytes = (r->variables + 1) * fmax(1, log2(each.degree + 1) / 7);
    const double terms = count * each.terms;
    const double mebibytes = terms * (exponent_bytes + sizeof(ulong) + each.bits / 8) / (1 << 20);
    return bulk_within(count, LIMIT_GENERATORS, what, "generators", why) &&
           bulk_within(each.bits, LIMIT_NUMBER_BITS, what, "bits in a number", why) &&
           bulk_within(terms, LIMIT_TERMS, what, "terms", why) &&
           bulk_within(mebibytes, LIMIT_EXPANSION_MEBIBYTES, what, "MiB", why);
}
