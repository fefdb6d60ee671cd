/* One path in Arb, for where pairs of doubles fail. Its time is log t, so that it can tell apart
 * what happens at t = 10^-50 and at t = 0. The predictor is Hermite's from two points, in the power
 * of t that the speed has shown between them. */
#include "precise.h"

#include "segrecalc/base/budget.h"

#include <math.h>

enum { MAX_STEPS = 20000, MAX_REJECTIONS = 14, MAX_NEWTON_STEPS = 10, BITS_STEP = 64 };

/* Logarithms to base 2. */
static const double MAX_MISS = -3.5;      /* of the first correction, relative to the step */
static const double MAX_CONTRACTION = -2; /* of one correction, relative to the one before */
static const double CONVERGED = -10;
static const double MAX_DRIFT = -6;
static const double MAX_LENGTH = 1.2;
static const double END_IN_REACH = -3; /* of what is left of the path */

static const double LEAST_EXPONENT = 0.02;
static const double FIRST_LENGTH = 0.01;
static const double MAX_FALL = 3; /* of log2 t^exponent in one step */
static const double LEAST_FALL = 1e-13;

/* The latest point of the path, or the one before. */
typedef struct {
    acb_ptr x, velocity;
    double depth;        /* -log2 t */
    double speed, swell; /* log2 of |dx / d log t|; the same with the gauges */
} station;

typedef struct {
    precise_point *x;
    slong n, least_bits;
    station past[2];
    int count;
    double power;
} walk;

/* 2^-depth, the same number whatever the precision. */
static void set_power(arb_t out, double depth)
{
    if (isinf(depth)) {
        arb_zero(out);
        return;
    }
    arb_set_d(out, exp2(floor(depth) - depth));
    arb_mul_2exp_si(out, out, -(slong)floor(depth));
}

static void move_to(const walk *w, double depth)
{
    const slong bits = w->least_bits + 2 * (slong)(isinf(depth) ? w->past[0].depth : depth);
    if (bits > w->x->bits) {
        precise_set_bits(w->x, bits + BITS_STEP);
    }
    arb_t t;
    arb_init(t);
    set_power(t, depth);
    precise_set_time(w->x, t);
    arb_clear(t);
}

static void add_multiple(const walk *w, acb_srcptr vector, double factor, double depth)
{
    arb_t scale;
    arb_t weight;
    arb_init(scale);
    arb_init(weight);
    set_power(scale, depth);
    arb_set_d(weight, factor);
    arb_mul(scale, scale, weight, w->x->bits);
    for (slong v = 0; v < w->n; v++) {
        acb_addmul_arb(w->x->unknowns + v, vector + v, scale, w->x->bits);
    }
    arb_clear(scale);
    arb_clear(weight);
}

/* In u = (t / the latest t)^power. Only differences are weighted, so doubles do for the weights. */
static void predict(const walk *w, double depth)
{
    const station *now = &w->past[0];
    const station *before = &w->past[1];
    const double step = expm1(w->power * (now->depth - depth) * log(2));
    const double gap = expm1(w->power * (now->depth - before->depth) * log(2));
    const double s = w->count > 1 ? step / gap : 0;
    _acb_vec_zero(w->x->unknowns, w->n);
    if (w->count > 1) {
        acb_ptr chord = w->x->velocity;
        _acb_vec_sub(chord, before->x, now->x, w->n, w->x->bits);
        add_multiple(w, chord, s * s * (3 - 2 * s), 0);
        add_multiple(w, before->velocity, gap * s * s * (s - 1) / (w->power * (1 + gap)),
                     before->depth);
    }
    add_multiple(w, now->velocity, step * (1 - s) * (1 - s) / w->power, now->depth);
    _acb_vec_add(w->x->unknowns, w->x->unknowns, now->x, w->n, w->x->bits);
}

/* Sets the first correction relative to the length of the step. */
static bool correct(double *miss, const walk *w, double length)
{
    const double noise = -0.8 * (double)w->least_bits - w->past[0].depth;
    double before = INFINITY;
    for (int step = 0; step < MAX_NEWTON_STEPS && precise_step(w->x); step++) {
        const double correction = w->x->correction;
        *miss = step == 0 ? correction - length : *miss;
        if (correction < noise) {
            return true;
        }
        if (*miss > MAX_MISS || correction > before + MAX_CONTRACTION) {
            return false;
        }
        /* The contraction shows how far the nearest other path is. The velocity has to be right
         * enough for the next prediction to tell the two apart. */
        const double apart = fmin(2 * before - correction, length);
        if (step > 0 && w->x->drift < MAX_DRIFT &&
            correction - apart + length < apart + CONVERGED) {
            return true;
        }
        before = correction;
    }
    return false;
}

static void arrive(walk *w, double depth)
{
    const station spare = w->past[1];
    w->past[1] = w->past[0];
    w->past[0] = (station){spare.x, spare.velocity, depth, w->x->speed - depth,
                           fmax(w->x->speed, w->x->swell) - depth};
    _acb_vec_set(spare.x, w->x->unknowns, w->n);
    _acb_vec_set(spare.velocity, w->x->velocity, w->n);
    w->power = 1;
    if (w->count++ > 0 && depth > -END_IN_REACH) {
        const double shown = (w->past[1].speed - w->past[0].speed) / (depth - w->past[1].depth);
        w->power = copysign(fmax(LEAST_EXPONENT, fmin(1, fabs(shown))), shown);
    }
}

static bool try_step(double *miss, const walk *w, double depth)
{
    const double fall = isinf(depth) ? 1 : (depth - w->past[0].depth) * log(2);
    move_to(w, depth);
    predict(w, depth);
    return correct(miss, w, w->past[0].speed + log2(fall));
}

static bool end_is_in_reach(const walk *w)
{
    return w->count > 1 && w->power > 0.9 && w->past[0].depth > -END_IN_REACH &&
           w->past[0].swell < END_IN_REACH;
}

static precise_ending walk_on(walk *w, double deepest)
{
    double fall = FIRST_LENGTH / exp2(fmax(0, w->past[0].swell));
    for (int steps = 0, rejections = 0; steps < MAX_STEPS && budget_spend(0); steps++) {
        double miss = 0;
        if (rejections == 0 && end_is_in_reach(w)) {
            const double power = w->power;
            w->power = 1;
            if (try_step(&miss, w, INFINITY)) {
                return PRECISE_ARRIVED;
            }
            w->power = power;
        }
        if (w->past[0].depth >= deepest) {
            return PRECISE_DEEP;
        }
        fall = fmin(fall, fmin(MAX_FALL / fabs(w->power), exp2(MAX_LENGTH - w->past[0].swell)));
        if (try_step(&miss, w, w->past[0].depth + fall)) {
            arrive(w, w->past[0].depth + fall);
            fall *= fmax(0.5, fmin(rejections > 0 ? 1 : 2, exp2((MAX_MISS - 1.5 - miss) / 3)));
            rejections = 0;
        } else if (++rejections > MAX_REJECTIONS || (fall /= 2) < LEAST_FALL) {
            break;
        }
    }
    return PRECISE_STALLED;
}

precise_ending precise_track(precise_point *x, double *depth, double deepest, slong least_bits)
{
    const slong n = (slong)x->path->system->unknowns;
    acb_ptr vectors = _acb_vec_init(4 * n);
    walk w = {x,
              n,
              least_bits,
              {{vectors, vectors + n, *depth, 0, 0}, {vectors + 2 * n, vectors + 3 * n, 0, 0, 0}},
              0,
              1};
    move_to(&w, *depth);
    precise_ending ending = PRECISE_STALLED;
    if (precise_converge(x)) {
        arrive(&w, *depth);
        ending = walk_on(&w, deepest);
        *depth = w.past[0].depth;
    }
    if (ending == PRECISE_DEEP) {
        _acb_vec_set(x->unknowns, w.past[0].x, n);
    }
    _acb_vec_clear(vectors, 4 * n);
    return ending;
}
