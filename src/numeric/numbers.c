#include <gmp.h>

#include "numbers.h"

#include <math.h>

void exact_init(exact_number *z)
{
    fmpq_init(z->re);
    fmpq_init(z->im);
}

void exact_clear(exact_number *z)
{
    fmpq_clear(z->re);
    fmpq_clear(z->im);
}

void exact_set(exact_number *out, const exact_number *z)
{
    fmpq_set(out->re, z->re);
    fmpq_set(out->im, z->im);
}

void exact_set_double(exact_number *out, double complex z)
{
    mpq_t part;
    mpq_init(part);
    mpq_set_d(part, creal(z));
    fmpq_set_mpq(out->re, part);
    mpq_set_d(part, cimag(z));
    fmpq_set_mpq(out->im, part);
    mpq_clear(part);
}

static void shift_fraction(fmpq_t value, long shift)
{
    if (shift >= 0) {
        fmpq_mul_2exp(value, value, (ulong)shift);
    } else {
        fmpq_div_2exp(value, value, (ulong)-shift);
    }
}

void exact_shift(exact_number *z, long shift)
{
    shift_fraction(z->re, shift);
    shift_fraction(z->im, shift);
}

static void add_fraction(wide *sum, const fmpq_t value, double complex unit)
{
    mpq_t rest;
    mpq_t rounded;
    mpq_inits(rest, rounded, NULL);
    fmpq_get_mpq(rest, value);
    const double high = mpq_get_d(rest);
    if (isfinite(high)) {
        mpq_set_d(rounded, high);
        mpq_sub(rest, rest, rounded);
    }
    sum->high += unit * high;
    sum->low += unit * mpq_get_d(rest);
    mpq_clears(rest, rounded, NULL);
}

wide exact_round(const exact_number *z)
{
    wide sum = {0};
    add_fraction(&sum, z->re, 1);
    add_fraction(&sum, z->im, I);
    return sum;
}

wide wide_add(wide a, wide b)
{
    const double complex sum = a.high + b.high;
    const double complex taken = sum - a.high;
    const double complex low = (a.high - (sum - taken)) + (b.high - taken) + a.low + b.low;
    const double complex high = sum + low;
    return (wide){high, low - (high - sum)};
}

double complex draw_phase(rng *random)
{
    return cexp(2 * M_PI * I * rng_unit(random));
}

double complex draw_normal(rng *random)
{
    const double radius = sqrt(-log(1 - rng_unit(random)));
    return radius * draw_phase(random);
}

void draw_hyperplane(double complex *row, const double complex *x, size_t n, rng *random)
{
    row[n] = 0;
    for (size_t v = 0; v < n; v++) {
        row[v] = draw_phase(random);
        row[n] -= row[v] * x[v];
    }
}
