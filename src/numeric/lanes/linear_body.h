/* Tapes and linear algebra in lanes, and the way of points into and out of them. A row of a matrix
 * holds a gradient, then the value, then the derivative in t. */
#ifndef SEGRECALC_NUMERIC_LINEAR_BODY_H
#define SEGRECALC_NUMERIC_LINEAR_BODY_H

#include "lanes.h"

#include <string.h>

static TARGET number dot(const number *a, const number *b, size_t length)
{
    number sum = number_constant(0);
    for (size_t i = 0; i < length; i++) {
        sum = number_add(sum, number_mul(a[i], b[i]));
    }
    return sum;
}

static TARGET void load_constants(number *slots, const tape *code)
{
    for (size_t i = 0; i < code->constant_count; i++) {
        slots[i] = number_wide(code->rounded[i].high, code->rounded[i].low);
    }
}

static TARGET void run_tape(number *slots, const tape *code)
{
    const instruction *end = code->code + code->length;
    for (const instruction *next = code->code; next < end; next++) {
        const instruction op = *next;
        slots[op.out] = __builtin_expect(op.b == TAPE_INVERSE, 0)
                            ? number_inverse(slots[op.a])
                            : number_fma(slots[op.a], slots[op.b], slots[op.c]);
    }
}

/* Each lane brings its own largest entry of the column to the diagonal. */
static TARGET void choose_pivot(number *matrix, size_t n, size_t length, size_t column)
{
    number *top = matrix + column * length;
    lanes largest = number_size(top[column]);
    lanes best = BROADCAST((double)column);
    for (size_t i = column + 1; i < n; i++) {
        const lanes size = number_size(matrix[i * length + column]);
        const lane_mask larger = size > largest;
        largest = lanes_select(larger, size, largest);
        best = lanes_select(larger, BROADCAST((double)i), best);
    }
    for (int lane = 0; lane < WIDTH; lane++) {
        if (best[lane] == (double)column) {
            continue;
        }
        number *other = matrix + (size_t)best[lane] * length;
        const lane_mask swapping = best == BROADCAST(best[lane]);
        for (size_t j = column; j < length; j++) {
            const number upper = top[j];
            top[j] = number_select(swapping, other[j], upper);
            other[j] = number_select(swapping, upper, other[j]);
        }
        best = lanes_select(swapping, BROADCAST((double)column), best);
    }
}

/* For n rows of this length. Leaves a triangle with -1 on its diagonal, which is not stored. */
static TARGET void eliminate(number *matrix, size_t n, size_t length)
{
    for (size_t column = 0; column < n; column++) {
        choose_pivot(matrix, n, length, column);
        number *top = matrix + column * length;
        const number scale = number_neg(number_inverse(top[column]));
        for (size_t j = column + 1; j < length; j++) {
            top[j] = number_mul(scale, top[j]);
        }
        for (size_t i = column + 1; i < n; i++) {
            number *row = matrix + i * length;
            const number factor = row[column];
            for (size_t j = column + 1; j < length; j++) {
                row[j] = number_fma(factor, top[j], row[j]);
            }
        }
    }
}

static TARGET void solve(number *steps, number *velocities, number *matrix, size_t n)
{
    eliminate(matrix, n, n + 2);
    for (size_t i = n; i-- > 0;) {
        const number *row = matrix + i * (n + 2);
        number step = row[n];
        number velocity = row[n + 1];
        for (size_t j = n - 1; j > i; j--) {
            step = number_fma(row[j], steps[j], step);
            velocity = number_fma(row[j], velocities[j], velocity);
        }
        steps[i] = step;
        velocities[i] = velocity;
    }
}

static inline double complex complex_of(double re, double im)
{
    return __builtin_complex(re, im);
}

ARITHMETIC wide lane_of(const number *a, int lane)
{
    return (wide){complex_of(real_high(a->re)[lane], real_high(a->im)[lane]),
                  complex_of(real_low(a->re)[lane], real_low(a->im)[lane])};
}

static TARGET void load_points(number *x, iterate *const *points, size_t n)
{
    for (size_t v = 0; v < n; v++) {
        double parts[4][WIDTH];
#pragma GCC unroll 8
        for (int lane = 0; lane < WIDTH; lane++) {
            parts[0][lane] = creal(points[lane]->x[v]);
            parts[1][lane] = creal(points[lane]->low[v]);
            parts[2][lane] = cimag(points[lane]->x[v]);
            parts[3][lane] = cimag(points[lane]->low[v]);
        }
        lanes gathered[4];
        memcpy(gathered, parts, sizeof parts);
        x[v] = (number){real_of(gathered[0], gathered[1]), real_of(gathered[2], gathered[3])};
    }
}

static TARGET void store_points(iterate *const *points, const number *x, const number *velocity,
                                size_t n)
{
    for (int lane = 0; lane < WIDTH; lane++) {
        const iterate *point = points[lane];
        for (size_t v = 0; v < n; v++) {
            const wide own = lane_of(&x[v], lane);
            point->x[v] = own.high;
            point->low[v] = own.low;
            point->velocity[v] = lane_of(&velocity[v], lane).high;
        }
    }
}

#endif
