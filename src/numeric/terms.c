#include "input.h"

#include "segrecalc/base/memory.h"

#include <math.h>

/* Has a term wherever the real or the imaginary part has one. */
static void find_support(fmpq_mpoly_t support, ulong *exponents, const poly *f, const ring *r)
{
    const fmpq_mpoly_struct *parts[] = {f->real, f->imaginary};
    for (int part = 0; part < 2; part++) {
        for (slong i = 0; i < fmpq_mpoly_length(parts[part], r->rational); i++) {
            fmpq_mpoly_get_term_exp_ui(exponents, parts[part], i, r->rational);
            fmpq_mpoly_push_term_ui_ui(support, 1, exponents, r->rational);
        }
    }
    fmpq_mpoly_sort_terms(support, r->rational);
    fmpq_mpoly_combine_like_terms(support, r->rational);
}

static double magnitude_of(const exact_number *z)
{
    return fmax(fmpq_is_zero(z->re) ? -INFINITY : input_magnitude(z->re),
                fmpq_is_zero(z->im) ? -INFINITY : input_magnitude(z->im));
}

void terms_init(term_list *terms, const poly *f, const ring *r, const long *shifts)
{
    const size_t n = (size_t)r->variables;
    ulong *exponents = memory_new(n, sizeof(ulong));
    fmpq_mpoly_t support;
    fmpq_mpoly_init(support, r->rational);
    find_support(support, exponents, f, r);
    const size_t length = (size_t)fmpq_mpoly_length(support, r->rational);
    *terms = (term_list){.length = length,
                         .variables = n,
                         .coefficients = memory_new(length, sizeof(exact_number)),
                         .exponents = memory_new(length * n, sizeof(int))};
    for (size_t i = 0; i < length; i++) {
        exact_number *coefficient = &terms->coefficients[i];
        exact_init(coefficient);
        fmpq_mpoly_get_term_exp_ui(exponents, support, (slong)i, r->rational);
        fmpq_mpoly_get_coeff_fmpq_ui(coefficient->re, f->real, exponents, r->rational);
        fmpq_mpoly_get_coeff_fmpq_ui(coefficient->im, f->imaginary, exponents, r->rational);
        long shift = 0;
        for (size_t v = 0; v < n; v++) {
            terms->exponents[i * n + v] = (int)exponents[v];
            shift += shifts[v] * (long)exponents[v];
        }
        exact_shift(coefficient, shift);
        const double magnitude = magnitude_of(coefficient);
        terms->least = i == 0 ? magnitude : fmin(terms->least, magnitude);
        terms->largest = i == 0 ? magnitude : fmax(terms->largest, magnitude);
    }
    fmpq_mpoly_clear(support, r->rational);
    memory_free(exponents);
}

void terms_clear(term_list *terms)
{
    for (size_t i = 0; i < terms->length; i++) {
        exact_clear(&terms->coefficients[i]);
    }
    memory_free(terms->coefficients);
    memory_free(terms->exponents);
}

void terms_shift(term_list *terms, long shift)
{
    for (size_t i = 0; i < terms->length; i++) {
        exact_shift(&terms->coefficients[i], shift);
    }
    terms->least += (double)shift;
    terms->largest += (double)shift;
}

long terms_normalise(term_list *terms)
{
    double sum = 0;
    for (size_t i = 0; i < terms->length; i++) {
        sum += exp2(2 * (magnitude_of(&terms->coefficients[i]) - terms->largest));
    }
    const long shift = terms->length == 0 ? 0 : -lround(terms->largest + log2(sum) / 2);
    terms_shift(terms, shift);
    return shift;
}

double terms_spread(const term_list *terms)
{
    return (terms->largest - terms->least) * log10(2);
}
