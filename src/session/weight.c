#include "weight.h"

#include <math.h>
#include <string.h>

enum { HEAVY = 1 << 18, BITS_PER_DIGIT = 3, RESIDUE_DIGITS = 20, POWER_BYTES = 4 };

double weight_of_integers(const fmpz *integers, size_t count)
{
    double bits = 0;
    for (size_t i = 0; i < count; i++) {
        bits += (double)fmpz_bits(&integers[i]);
    }
    return bits / BITS_PER_DIGIT + (double)count;
}

double weight_of_quantity(const quantity *q)
{
    return quantity_words(q) * FLINT_BITS / BITS_PER_DIGIT;
}

/* The content is a factor of every term. */
static double weight_of_coefficients(const fmpq_mpoly_t f)
{
    const double content = weight_of_integers(fmpq_numref(f->content), 1) +
                           weight_of_integers(fmpq_denref(f->content), 1);
    return weight_of_integers(f->zpoly->coeffs, (size_t)f->zpoly->length) +
           content * (double)f->zpoly->length;
}

double weight_of_ideal(const ideal *list)
{
    const ring *r = list->ring;
    double name = 0;
    for (int v = 0; v < r->variables; v++) {
        name = fmax(name, (double)strlen(r->names[v]));
    }
    double weight = 0;
    for (size_t i = 0; i < list->count; i++) {
        const poly *f = &list->generators[i];
        const double terms = (double)poly_length(f, r);
        const double factors = fmin((double)poly_degree(f, r), r->variables);
        weight += 1 + terms * factors * (name + POWER_BYTES);
        weight += r->kind == RING_PRIME
                      ? terms * RESIDUE_DIGITS
                      : weight_of_coefficients(f->real) + weight_of_coefficients(f->imaginary);
    }
    return weight;
}

bool weight_is_heavy(double weight)
{
    return weight > HEAVY;
}
