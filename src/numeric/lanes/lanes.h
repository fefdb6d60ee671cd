/* Complex arithmetic in vector lanes. The including file sets WIDTH to 2 (portable), 4 (AVX2) or
 * 8 (AVX-512), and EXTENDED to 1 for pairs of doubles in place of doubles. */
#ifndef SEGRECALC_NUMERIC_LANES_H
#define SEGRECALC_NUMERIC_LANES_H

#include "newton.h"

#include <math.h>
#include <stdint.h>

typedef double lanes __attribute__((vector_size(8 * WIDTH)));
typedef int64_t lane_mask __attribute__((vector_size(8 * WIDTH)));

#if WIDTH == 8
#include <immintrin.h>
#define TARGET __attribute__((target("avx512f,avx512dq")))
#define BROADCAST(a) ((lanes)_mm512_set1_pd(a))
#define FUSED _mm512_fmadd_pd
#elif WIDTH == 4
#include <immintrin.h>
#define TARGET __attribute__((target("avx2,fma")))
#define BROADCAST(a) ((lanes)_mm256_set1_pd(a))
#define FUSED _mm256_fmadd_pd
#else
#define TARGET
#define BROADCAST(a) ((lanes){(a), (a)})
#if EXTENDED
#define FUSED(a, b, c) ((lanes){fma((a)[0], (b)[0], (c)[0]), fma((a)[1], (b)[1], (c)[1])})
#else
#define FUSED(a, b, c) ((a) * (b) + (c))
#endif
#endif

#define ARITHMETIC static inline __attribute__((always_inline)) TARGET

ARITHMETIC lanes lanes_select(lane_mask mask, lanes yes, lanes no)
{
    return (lanes)(((lane_mask)yes & mask) | ((lane_mask)no & ~mask));
}

ARITHMETIC lanes lanes_abs(lanes a)
{
    return (lanes)((lane_mask)a & INT64_MAX);
}

/* Not a number if `b` is not. */
ARITHMETIC lanes lanes_max(lanes a, lanes b)
{
    return lanes_select(a > b, a, b);
}

#if EXTENDED

typedef struct {
    lanes high, low;
} real;

ARITHMETIC real real_of(lanes high, lanes low)
{
    return (real){high, low};
}

ARITHMETIC lanes real_high(real a)
{
    return a.high;
}

ARITHMETIC lanes real_low(real a)
{
    return a.low;
}

/* The error is relative to the larger operand, not to the sum. */
ARITHMETIC real real_add(real a, real b)
{
    const lanes sum = a.high + b.high;
    const lanes taken = sum - a.high;
    const lanes error = ((a.high - (sum - taken)) + (b.high - taken)) + (a.low + b.low);
    const lanes high = sum + error;
    return (real){high, error - (high - sum)};
}

/* a b + c. The product is a fused operation too, so that no compiler contracts it into the sum. */
ARITHMETIC real real_fma(real a, real b, real c)
{
    const lanes zero = {0};
    const lanes product = FUSED(a.high, b.high, zero);
    lanes error = FUSED(a.high, b.high, -product);
    error = FUSED(a.high, b.low, error);
    error = FUSED(a.low, b.high, error);
    return real_add((real){product, error}, c);
}

#else

typedef lanes real;

ARITHMETIC real real_of(lanes high, lanes low)
{
    (void)low;
    return high;
}

ARITHMETIC lanes real_high(real a)
{
    return a;
}

ARITHMETIC lanes real_low(real a)
{
    (void)a;
    return (lanes){0};
}

ARITHMETIC real real_add(real a, real b)
{
    return a + b;
}

ARITHMETIC real real_fma(real a, real b, real c)
{
    return FUSED(a, b, c);
}

#endif

ARITHMETIC real real_exact(lanes a)
{
    return real_of(a, (lanes){0});
}

ARITHMETIC real real_constant(double high, double low)
{
    return real_of(BROADCAST(high), BROADCAST(low));
}

ARITHMETIC real real_neg(real a)
{
    return real_of(-real_high(a), -real_low(a));
}

ARITHMETIC real real_mul(real a, real b)
{
    return real_fma(a, b, real_constant(0, 0));
}

ARITHMETIC real real_inverse(real a)
{
    const real guess = real_exact(1 / real_high(a));
    return EXTENDED ? real_fma(guess, real_fma(real_neg(a), guess, real_constant(1, 0)), guess)
                    : guess;
}

ARITHMETIC real real_select(lane_mask mask, real yes, real no)
{
    return real_of(lanes_select(mask, real_high(yes), real_high(no)),
                   lanes_select(mask, real_low(yes), real_low(no)));
}

typedef struct {
    real re, im;
} number;

ARITHMETIC number number_wide(double complex high, double complex low)
{
    return (number){real_constant(creal(high), creal(low)), real_constant(cimag(high), cimag(low))};
}

ARITHMETIC number number_constant(double complex value)
{
    return number_wide(value, 0);
}

ARITHMETIC number number_add(number a, number b)
{
    return (number){real_add(a.re, b.re), real_add(a.im, b.im)};
}

ARITHMETIC number number_neg(number a)
{
    return (number){real_neg(a.re), real_neg(a.im)};
}

ARITHMETIC number number_conjugate(number a)
{
    return (number){a.re, real_neg(a.im)};
}

/* a b + c, for a real a and for a complex one. */
ARITHMETIC number number_scale_add(real a, number b, number c)
{
    return (number){real_fma(a, b.re, c.re), real_fma(a, b.im, c.im)};
}

ARITHMETIC number number_fma(number a, number b, number c)
{
    return number_scale_add(a.im, (number){real_neg(b.im), b.re}, number_scale_add(a.re, b, c));
}

ARITHMETIC number number_scale(real a, number b)
{
    return number_scale_add(a, b, number_constant(0));
}

ARITHMETIC number number_mul(number a, number b)
{
    return number_fma(a, b, number_constant(0));
}

ARITHMETIC real number_square_norm(number a)
{
    return real_fma(a.re, a.re, real_mul(a.im, a.im));
}

ARITHMETIC number number_inverse(number a)
{
    return number_scale(real_inverse(number_square_norm(a)), number_conjugate(a));
}

ARITHMETIC lanes number_size(number a)
{
    return lanes_abs(real_high(a.re)) + lanes_abs(real_high(a.im));
}

ARITHMETIC number number_select(lane_mask mask, number yes, number no)
{
    return (number){real_select(mask, yes.re, no.re), real_select(mask, yes.im, no.im)};
}

#endif
