/* What the way in which coefficients are written says about their accuracy. */
#include "input.h"

#include <flint/fmpq.h>
#include <flint/fmpz.h>
#include <math.h>
#include <stdlib.h>

enum {
    FEWEST_ROUNDED_DIGITS = 4, /* shorter decimals, like 0.25, are meant exactly */
    DOUBLE_DIGITS = 16,
    DOUBLE_BITS = 53,
};

static double log2_of(const fmpz_t value)
{
    slong shift = 0;
    const double mantissa = fmpz_get_d_2exp(&shift, value);
    return log2(fabs(mantissa)) + (double)shift;
}

double input_magnitude(const fmpq_t value)
{
    return log2_of(fmpq_numref(value)) - log2_of(fmpq_denref(value));
}

static slong remove_factor(fmpz_t value, ulong factor)
{
    fmpz_t divisor;
    fmpz_init_set_ui(divisor, factor);
    const slong count = fmpz_remove(value, value, divisor);
    fmpz_clear(divisor);
    return count;
}

/* Of an integer other than zero, without its trailing zeros. */
static int significant_digits(const fmpz_t value)
{
    fmpz_t rest;
    fmpz_init(rest);
    fmpz_abs(rest, value);
    remove_factor(rest, 10);
    const int digits = (int)fmpz_flog_ui(rest, 10) + 1;
    fmpz_clear(rest);
    return digits;
}

/* The significant digits of a decimal. Another fraction counts as short, unless it is so long
 * that it stands for an irrational number. */
static int written_digits(const fmpq_t value)
{
    fmpz_t rest;
    fmpz_init_set(rest, fmpq_denref(value));
    const slong twos = remove_factor(rest, 2);
    const slong fives = remove_factor(rest, 5);
    int digits = fmpq_height_bits(value) > DOUBLE_BITS ? DOUBLE_DIGITS : 1;
    if (fmpz_is_one(rest)) {
        fmpz_set_ui(rest, twos > fives ? 5 : 2);
        fmpz_pow_ui(rest, rest, (ulong)labs(twos - fives));
        fmpz_mul(rest, rest, fmpq_numref(value));
        digits = significant_digits(rest);
    }
    fmpz_clear(rest);
    return digits < DOUBLE_DIGITS ? digits : DOUBLE_DIGITS;
}

/* Counts the coefficients of each length. True if all are integers that a double holds. */
static bool tally_digits(size_t *tally, const fmpq_mpoly_t part, const ring *r)
{
    bool integers = true;
    fmpq_t value;
    fmpq_init(value);
    for (slong i = 0; i < fmpq_mpoly_length(part, r->rational); i++) {
        fmpq_mpoly_get_term_coeff_fmpq(value, part, i, r->rational);
        integers &= fmpz_is_one(fmpq_denref(value)) && fmpq_height_bits(value) <= DOUBLE_BITS;
        tally[written_digits(value)]++;
    }
    fmpq_clear(value);
    return integers;
}

/* Half a unit in the last place of the median long decimal. */
static double generator_rounding(const poly *f, const ring *r)
{
    size_t tally[DOUBLE_DIGITS + 1] = {0};
    const bool real_integers = tally_digits(tally, f->real, r);
    if (tally_digits(tally, f->imaginary, r) && real_integers) {
        return 0;
    }
    size_t rounded = 0;
    for (int digits = FEWEST_ROUNDED_DIGITS; digits <= DOUBLE_DIGITS; digits++) {
        rounded += tally[digits];
    }
    size_t seen = 0;
    for (int digits = FEWEST_ROUNDED_DIGITS; digits <= DOUBLE_DIGITS && rounded > 0; digits++) {
        seen += tally[digits];
        if (2 * seen >= rounded) {
            return 5 * pow(10, -digits);
        }
    }
    return 0;
}

double input_rounding(const ideal *a)
{
    double rounding = 0;
    for (size_t j = 0; j < a->count && a->ring->kind == RING_COMPLEX; j++) {
        rounding = fmax(rounding, generator_rounding(&a->generators[j], a->ring));
    }
    return rounding;
}

/* Powers of 2 and 5 are left out: they are a matter of scale, which is accounted for apart. */
static double part_digits(const fmpq_mpoly_t part)
{
    double bits = 0;
    fmpz_t rest;
    fmpz_init(rest);
    for (slong i = 0; i < part->zpoly->length; i++) {
        fmpz_set(rest, part->zpoly->coeffs + i);
        remove_factor(rest, 2);
        remove_factor(rest, 5);
        bits = fmax(bits, log2_of(rest));
    }
    fmpz_clear(rest);
    return bits * log10(2);
}

double input_digits(const ideal *a)
{
    double digits = 0;
    for (size_t j = 0; j < a->count; j++) {
        digits = fmax(digits, part_digits(a->generators[j].real));
        digits = fmax(digits, part_digits(a->generators[j].imaginary));
    }
    return digits;
}
