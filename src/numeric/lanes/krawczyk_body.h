/* Krawczyk's test in lanes, on discs whose centres are pairs of doubles.
 *
 * Let A be near the inverse of the Jacobian J at y, and D the polydisc of radii r around y. If
 * |A F(y)| + |I - A J(D)| r < r in each row, then y - A F(y) contracts D into itself: D holds one
 * solution, and that is simple. */
#include "family_body.h"

#include <float.h>

/* A product and sum of pairs errs by less than 2^-97 of the sizes of its terms. */
static const double ROUNDING = 0x1p-95;
static const double UNDERFLOWED = 1e-290;
static const double UPWARDS = 1 + 0x1p-40; /* covers the rounding of a bound */
static const double BOX = 1e-20;           /* the radii, relative to 1 + |y| */

/* Its radius is infinite or not a number if nothing is known. */
typedef struct {
    number centre;
    lanes radius;
} ball;

/* At least |a|, and at most 1.09 times that. */
ARITHMETIC lanes bound_of(number a)
{
    const lanes re = lanes_abs(real_high(a.re));
    const lanes im = lanes_abs(real_high(a.im));
    return (0.58579 * lanes_max(re, im) + 0.41422 * (re + im)) * UPWARDS;
}

ARITHMETIC lanes ball_bound(ball a)
{
    return (bound_of(a.centre) + a.radius) * UPWARDS;
}

ARITHMETIC ball ball_exact(number a)
{
    return (ball){a, BROADCAST(0)};
}

static TARGET ball ball_fma(const ball *a, const ball *b, const ball *c)
{
    const lanes left = bound_of(a->centre);
    const lanes right = bound_of(b->centre);
    const lanes carried = (left + a->radius) * b->radius + a->radius * right + c->radius;
    const lanes rounded = ROUNDING * (left * right + bound_of(c->centre)) + UNDERFLOWED;
    return (ball){number_fma(a->centre, b->centre, c->centre), (carried + rounded) * UPWARDS};
}

/* If m a = 1 + e, then 1 / a is within |m e| / (1 - |e|) of m. */
static TARGET ball ball_inverse(const ball *a)
{
    const ball guess = ball_exact(number_inverse(a->centre));
    const ball minus_one = ball_exact(number_constant(-1));
    const lanes error = ball_bound(ball_fma(&guess, a, &minus_one));
    const lanes radius = bound_of(guess.centre) * error / (1 - error) * UPWARDS + UNDERFLOWED;
    return (ball){guess.centre, lanes_select(error < 0.5, radius, BROADCAST(INFINITY))};
}

ARITHMETIC lanes box_radius(const family_frame *f, size_t v)
{
    return BOX * (1 + bound_of(f->unknowns[v]));
}

/* At the inputs of the frame, or on the box around them. */
static TARGET void run_balls(ball *slots, const tape *code, const family_frame *f, bool on_box)
{
    for (size_t i = 0; i < code->constant_count; i++) {
        const number constant = number_wide(code->rounded[i].high, code->rounded[i].low);
        slots[i] = (ball){constant, ROUNDING * bound_of(constant) + UNDERFLOWED};
    }
    for (size_t i = 0; i < code->input_count; i++) {
        slots[code->constant_count + i] =
            (ball){f->unknowns[i], on_box && i < f->n ? box_radius(f, i) : BROADCAST(0)};
    }
    for (const instruction *op = code->code; op < code->code + code->length; op++) {
        slots[op->out] = op->b == TAPE_INVERSE
                             ? ball_inverse(&slots[op->a])
                             : ball_fma(&slots[op->a], &slots[op->b], &slots[op->c]);
    }
}

/* Leaves -A in the right half of a matrix of n by 2 n. */
static TARGET void invert(const family_frame *f, const ball *slots)
{
    const size_t n = f->n;
    for (size_t i = 0; i < n; i++) {
        for (size_t j = 0; j < n; j++) {
            f->matrix[2 * n * i + j] = slots[f->code->outputs[i * (n + 2) + j]].centre;
            f->matrix[2 * n * i + n + j] = number_constant(i == j);
        }
    }
    eliminate(f->matrix, n, 2 * n);
    for (size_t i = n; i-- > 0;) {
        number *row = f->matrix + 2 * n * i;
        for (size_t k = i + 1; k < n; k++) {
            for (size_t j = n; j < 2 * n; j++) {
                row[j] = number_fma(row[k], f->matrix[2 * n * k + j], row[j]);
            }
        }
    }
}

static TARGET lane_mask row_contracts(const family_frame *f, const ball *slots, const ball *values,
                                      size_t i)
{
    const size_t n = f->n;
    const number *row = f->matrix + 2 * n * i + n;
    lanes reach = BROADCAST(0);
    for (size_t j = 0; j <= n; j++) {
        ball sum = ball_exact(number_constant(i == j));
        for (size_t k = 0; k < n; k++) {
            const ball entry = ball_exact(row[k]);
            sum = ball_fma(&entry, j < n ? &slots[f->code->outputs[k * (n + 2) + j]] : &values[k],
                           &sum);
        }
        reach += ball_bound(sum) * (j < n ? box_radius(f, j) : BROADCAST(1));
    }
    return reach * UPWARDS < box_radius(f, i);
}

static TARGET void enclose(void *numbers, const homotopy *h, iterate *const *points,
                           certificate *proofs)
{
    const family_frame f = frame_of(numbers, h);
    ball *values = (ball *)f.end;
    ball *slots = values + f.n;
    load_unknowns(&f, points);
    load_parameters(&f, &h->parameters, points);
    run_balls(slots, &f.system->values, &f, false);
    for (size_t i = 0; i < f.n; i++) {
        values[i] = slots[f.system->values.outputs[i]];
    }
    run_balls(slots, f.code, &f, true);
    invert(&f, slots);

    const uint32_t *watched = f.code->outputs + f.system->watches_at;
    lane_mask isolating = ball_bound(slots[watched[WATCH_FINITE]]) < INFINITY;
    for (size_t i = 0; i < f.n; i++) {
        isolating &= row_contracts(&f, slots, values, i);
    }
    const ball *vanishing = &slots[watched[WATCH_VANISHING]];
    const lane_mask stray = bound_of(vanishing->centre) > 2 * vanishing->radius;
    const ball *separator = &slots[watched[WATCH_SEPARATOR]];
    const lanes radius = separator->radius + 4 * DBL_EPSILON * ball_bound(*separator);
    for (int lane = 0; lane < WIDTH; lane++) {
        proofs[lane] = (certificate){.isolating = isolating[lane] != 0,
                                     .stray = stray[lane] != 0,
                                     .centre = lane_of(&separator->centre, lane).high,
                                     .radius = radius[lane]};
    }
}
