#include "precise.h"

#include "segrecalc/base/budget.h"
#include "segrecalc/base/memory.h"

#include <float.h>
#include <math.h>

enum { MAX_NEWTON_STEPS = 24, MAX_DOUBLINGS = 3, INFLATION_BITS = 6 };

void ball_set_double(acb_t out, double complex z)
{
    acb_set_d_d(out, creal(z), cimag(z));
}

static double complex middle_of(const acb_t z)
{
    return arf_get_d(arb_midref(acb_realref(z)), ARF_RND_NEAR) +
           I * arf_get_d(arb_midref(acb_imagref(z)), ARF_RND_NEAR);
}

wide ball_round(const acb_t z)
{
    wide rounded = {.high = middle_of(z)};
    acb_t rest;
    acb_init(rest);
    ball_set_double(rest, rounded.high);
    acb_sub(rest, z, rest, (slong)2 * DBL_MANT_DIG);
    rounded.low = middle_of(rest);
    acb_clear(rest);
    return rounded;
}

static double log2_of(const mag_t size)
{
    if (mag_is_special(size)) {
        return mag_is_zero(size) ? -INFINITY : INFINITY;
    }
    return fmpz_get_d(MAG_EXPREF(size)) + log2((double)MAG_MAN(size)) - MAG_BITS;
}

double balls_magnitude(acb_srcptr entries, size_t count)
{
    double largest = -INFINITY;
    mag_t size;
    mag_init(size);
    for (size_t i = 0; i < count; i++) {
        acb_get_mag(size, entries + i);
        largest = fmax(largest, log2_of(size));
    }
    mag_clear(size);
    return largest;
}

static void load_constants(precise_tape *run, slong bits)
{
    run->bits = bits;
    for (size_t i = 0; i < run->code->constant_count; i++) {
        arb_set_fmpq(acb_realref(run->slots + i), run->code->constants[i].re, bits);
        arb_set_fmpq(acb_imagref(run->slots + i), run->code->constants[i].im, bits);
    }
}

void precise_tape_init(precise_tape *run, const tape *code, slong bits)
{
    *run = (precise_tape){.code = code, .slots = _acb_vec_init((slong)code->slot_count + 1)};
    run->inputs = run->slots + code->constant_count;
    load_constants(run, bits);
}

void precise_tape_clear(precise_tape *run)
{
    _acb_vec_clear(run->slots, (slong)run->code->slot_count + 1);
}

/* In fuel, for one product and sum. */
static double cost_of(slong bits)
{
    return 150 + pow((double)bits, 1.5) / 40;
}

void precise_tape_run(precise_tape *run)
{
    const tape *t = run->code;
    acb_ptr slots = run->slots;
    acb_ptr product = slots + t->slot_count;
    for (const instruction *step = t->code; step < t->code + t->length; step++) {
        if (step->b == TAPE_INVERSE) {
            acb_inv(slots + step->out, slots + step->a, run->bits);
        } else {
            acb_mul(product, slots + step->a, slots + step->b, run->bits);
            acb_add(slots + step->out, product, slots + step->c, run->bits);
        }
    }
    budget_spend((double)t->length * cost_of(run->bits));
}

acb_srcptr precise_output(const precise_tape *run, size_t index)
{
    return run->slots + run->code->outputs[index];
}

void precise_init(precise_point *x, const parameter_path *path, const double complex *point,
                  slong bits)
{
    const family *system = path->system;
    const size_t n = system->unknowns;
    *x = (precise_point){.path = path,
                         .bits = bits,
                         .unknowns = _acb_vec_init((slong)n),
                         .velocity = _acb_vec_init((slong)n)};
    acb_init(x->residue);
    precise_tape_init(&x->full, &system->full, bits);
    precise_set_time(x, acb_realref(x->residue));
    double complex *unknowns = memory_new(n, sizeof(double complex));
    if (point != NULL) {
        family_unknowns(unknowns, system, point);
    }
    for (size_t v = 0; v < n; v++) {
        ball_set_double(x->unknowns + v, unknowns[v]);
    }
    memory_free(unknowns);
}

void precise_round(double complex *point, const precise_point *x)
{
    const family *system = x->path->system;
    double complex *unknowns = memory_new(system->unknowns, sizeof(double complex));
    for (size_t v = 0; v < system->unknowns; v++) {
        unknowns[v] = middle_of(x->unknowns + v);
    }
    family_point(point, system, unknowns);
    memory_free(unknowns);
}

void precise_clear(precise_point *x)
{
    _acb_vec_clear(x->unknowns, (slong)x->path->system->unknowns);
    _acb_vec_clear(x->velocity, (slong)x->path->system->unknowns);
    acb_clear(x->residue);
    precise_tape_clear(&x->full);
}

void precise_set_bits(precise_point *x, slong bits)
{
    x->bits = bits;
    load_constants(&x->full, bits);
}

void precise_set_time(precise_point *x, const arb_t t)
{
    const parameter_path *path = x->path;
    const size_t count = path->system->parameters;
    acb_t bend;
    acb_init(bend);
    for (size_t i = 0; i < count; i++) {
        acb_ptr value = x->full.inputs + path->system->unknowns + i;
        acb_ptr rate = value + count;
        ball_set_double(value, path->base[i]);
        ball_set_double(rate, path->slope != NULL ? path->slope[i] : 0);
        ball_set_double(bend, path->bend != NULL ? path->bend[i] : 0);
        acb_addmul_arb(rate, bend, t, x->bits);
        acb_addmul_arb(value, rate, t, x->bits);
        acb_addmul_arb(rate, bend, t, x->bits);
    }
    acb_clear(bend);
}

/* The Jacobian, and beside it the values and the rates. */
typedef struct {
    slong n;
    acb_mat_t jacobian, sides, solutions;
} linear_system;

static void linearise(linear_system *at, precise_point *x)
{
    const slong n = (slong)x->path->system->unknowns;
    at->n = n;
    acb_mat_init(at->jacobian, n, n);
    acb_mat_init(at->sides, n, 2);
    acb_mat_init(at->solutions, n, 2);
    _acb_vec_set(x->full.inputs, x->unknowns, n);
    precise_tape_run(&x->full);
    for (slong i = 0; i < n; i++) {
        for (slong j = 0; j < n + 2; j++) {
            acb_set(j < n ? acb_mat_entry(at->jacobian, i, j) : acb_mat_entry(at->sides, i, j - n),
                    precise_output(&x->full, (size_t)(i * (n + 2) + j)));
        }
    }
    budget_spend((double)(n * n * n) * cost_of(x->bits) / 2);
}

static void linear_clear(linear_system *at)
{
    acb_mat_clear(at->jacobian);
    acb_mat_clear(at->sides);
    acb_mat_clear(at->solutions);
}

static void take_velocity(precise_point *x, const linear_system *at)
{
    acb_zero(x->residue);
    for (slong v = 0; v < at->n; v++) {
        acb_neg(x->velocity + v, acb_mat_entry(at->solutions, v, 1));
        acb_addmul(x->residue, x->velocity + v,
                   precise_output(&x->full, x->path->system->residue_at + (size_t)v), x->bits);
    }
}

static void drop_radii(precise_point *x)
{
    for (size_t v = 0; v < x->path->system->unknowns; v++) {
        acb_get_mid(x->unknowns + v, x->unknowns + v);
    }
}

/* Of a column of the solutions, relative to the point. */
static double relative_length(const precise_point *x, const linear_system *at, slong column)
{
    double length = -INFINITY;
    for (slong v = 0; v < at->n; v++) {
        length = fmax(length, balls_magnitude(acb_mat_entry(at->solutions, v, column), 1));
    }
    return length - fmax(0, balls_magnitude(x->unknowns, (size_t)at->n));
}

/* The largest relative change of a gauge by it. */
static double gauge_length(const precise_point *x, const linear_system *at, slong column)
{
    const family *system = x->path->system;
    double length = -INFINITY;
    acb_t sum;
    acb_init(sum);
    for (size_t i = 0, entry = 0; i < system->gauge_ends.count; i++) {
        for (acb_zero(sum); entry < system->gauge_ends.items[i]; entry++) {
            acb_addmul(sum, precise_output(&x->full, system->gauges_at + entry),
                       acb_mat_entry(at->solutions, system->gauge_columns.items[entry], column),
                       x->bits);
        }
        length = fmax(length, balls_magnitude(sum, 1));
    }
    acb_clear(sum);
    return length;
}

bool precise_step(precise_point *x)
{
    linear_system at;
    drop_radii(x);
    linearise(&at, x);
    const bool regular = acb_mat_is_finite(at.jacobian) && acb_mat_is_finite(at.sides) &&
                         acb_mat_approx_solve(at.solutions, at.jacobian, at.sides, x->bits) != 0;
    x->correction = INFINITY;
    if (regular) {
        take_velocity(x, &at);
        x->correction = relative_length(x, &at, 0);
        x->drift = gauge_length(x, &at, 0);
        x->speed = relative_length(x, &at, 1);
        x->swell = gauge_length(x, &at, 1);
        for (slong v = 0; v < at.n; v++) {
            acb_sub(x->unknowns + v, x->unknowns + v, acb_mat_entry(at.solutions, v, 0), x->bits);
        }
        drop_radii(x);
    }
    linear_clear(&at);
    return regular;
}

bool precise_converge(precise_point *x)
{
    double before = INFINITY;
    for (int step = 0; step < MAX_NEWTON_STEPS && precise_step(x); step++) {
        if (x->correction < -0.55 * (double)x->bits) {
            return true;
        }
        if (x->correction > before - 1) {
            return x->correction < -0.25 * (double)x->bits;
        }
        before = x->correction;
    }
    return false;
}

/* Widens the unknowns to a box well beyond the Newton step A F, which it leaves in `step`. */
static bool inflate(precise_point *x, acb_mat_t inverse, acb_mat_t step, mag_t radius)
{
    linear_system at;
    linearise(&at, x);
    const bool regular =
        acb_mat_is_finite(at.jacobian) && acb_mat_approx_inv(inverse, at.jacobian, x->bits) != 0;
    acb_mat_get_mid(inverse, inverse);
    acb_mat_mul(step, inverse, at.sides, x->bits);
    mag_t size;
    mag_init(size);
    mag_set_ui_2exp_si(radius, 1, -x->bits);
    for (slong v = 0; v < at.n; v++) {
        acb_get_mag(size, acb_mat_entry(step, v, 0));
        mag_max(radius, radius, size);
    }
    mag_mul_2exp_si(radius, radius, INFLATION_BITS);
    for (slong v = 0; v < at.n; v++) {
        acb_add_error_mag(x->unknowns + v, radius);
    }
    mag_clear(size);
    linear_clear(&at);
    return regular && mag_is_finite(radius);
}

/* If |I - A J| < 1/2 on the box, then y - A F(y) contracts the polydisc in it into itself. */
static bool contracts(precise_point *x, const acb_mat_t inverse)
{
    linear_system at;
    linearise(&at, x);
    acb_mat_t defect;
    acb_mat_init(defect, at.n, at.n);
    acb_mat_mul(defect, inverse, at.jacobian, x->bits);
    for (slong v = 0; v < at.n; v++) {
        acb_sub_ui(acb_mat_entry(defect, v, v), acb_mat_entry(defect, v, v), 1, x->bits);
    }
    mag_t norm;
    mag_init(norm);
    acb_mat_bound_inf_norm(norm, defect);
    const bool holds = mag_cmp_2exp_si(norm, -1) < 0;

    /* The velocity is within 2 |I - A J| |A rate| of A rate. */
    acb_mat_mul(at.solutions, inverse, at.sides, x->bits);
    mag_t size;
    mag_init(size);
    acb_mat_bound_inf_norm(size, at.solutions);
    mag_mul(norm, norm, size);
    mag_mul_2exp_si(norm, norm, 1);
    acb_mat_add_error_mag(at.solutions, norm);
    take_velocity(x, &at);
    mag_clear(size);
    mag_clear(norm);
    acb_mat_clear(defect);
    linear_clear(&at);
    return holds;
}

static double radius_bits(const acb_t z)
{
    return 1 + fmax(log2_of(arb_radref(acb_realref(z))), log2_of(arb_radref(acb_imagref(z))));
}

bool precise_certify(certificate *proof, precise_point *x)
{
    const family *system = x->path->system;
    const slong n = (slong)system->unknowns;
    acb_mat_t inverse;
    acb_mat_t step;
    mag_t radius;
    acb_mat_init(inverse, n, n);
    acb_mat_init(step, n, 2);
    mag_init(radius);
    *proof = (certificate){0};
    if (precise_converge(x) && inflate(x, inverse, step, radius) && contracts(x, inverse)) {
        acb_srcptr separator = precise_output(&x->full, system->watches_at + WATCH_SEPARATOR);
        proof->isolating =
            acb_is_finite(precise_output(&x->full, system->watches_at + WATCH_FINITE));
        proof->stray =
            !acb_contains_zero(precise_output(&x->full, system->watches_at + WATCH_VANISHING));
        proof->centre = middle_of(separator);
        proof->radius = exp2(radius_bits(separator)) + DBL_EPSILON * cabs(proof->centre) + DBL_MIN;
    }
    mag_clear(radius);
    acb_mat_clear(inverse);
    acb_mat_clear(step);
    return proof->isolating;
}

bool precise_insist(certificate *proof, precise_point *x, double accuracy)
{
    for (int doublings = 0;; doublings++) {
        if (precise_certify(proof, x) && radius_bits(x->residue) <= accuracy) {
            return true;
        }
        if (doublings == MAX_DOUBLINGS || !(x->correction < -DBL_MANT_DIG / 2.0)) {
            return false;
        }
        precise_set_bits(x, 2 * x->bits);
    }
}
