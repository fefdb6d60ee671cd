/* Whether the points found are the residual points. Rounded coefficients can be read in two ways:
 * exactly, or as near a system with a larger scheme Z, which rounding breaks up into spurious
 * points. These lie on Z to within the rounding, and their residues cancel to within it too. */
#include "curve_family.h"
#include "endpoints.h"

#include "segrecalc/base/memory.h"

#include <math.h>
#include <stdlib.h>

/* Rounded coefficients. Backward errors and defects are judged as multiples of the rounding. */
static const double LEAST_ROUNDING = 1e-15; /* input computed in doubles is no better */
static const double SPURIOUS = 10;          /* a point with a smaller error lies on Z */
static const double GENUINE = 100;          /* one with a larger error does not */
static const double MAX_CUT = 2e-3;         /* nor does one with more than this, absolutely */
static const double SLACK = 1e-11;          /* one with less than this, absolutely, may */
static const double SUSPECT = 1e-6;         /* and with less than this it gets a second look */
static const double CANCELLATION = 30;      /* spurious residues sum to this times their error */
static const double DEFECT = 300;           /* the tolerance */
static const double NEAR_DEFECT = 5;        /* and more of it for points near Z */
static const double LEAST_ROUNDED_TOLERANCE = 1e-9;
static const double MAX_ROUNDED_TOLERANCE = 1e-2;

typedef struct {
    double error;
    size_t index;
} ranked;

/* The points by rising backward error. The first `dropped` are taken to lie on Z. */
typedef struct {
    const endpoints *known;
    ranked *order;
    size_t count, dropped;
    double defect, tolerance; /* the largest among the tests */
} reading;

static int by_error(const void *left, const void *right)
{
    const ranked *a = left;
    const ranked *b = right;
    return (a->error > b->error) - (a->error < b->error);
}

static size_t count_within(const reading *r, double error)
{
    size_t count = 0;
    while (count < r->count && r->order[count].error <= error) {
        count++;
    }
    return count;
}

static bool trace_vanishes(reading *r, size_t dropped, double least_tolerance)
{
    r->dropped = dropped;
    r->tolerance = least_tolerance;
    r->defect = 0;
    for (size_t k = 0; k < r->known->test_count; k++) {
        const trace_test *test = &r->known->tests[k];
        trace total = test->below;
        for (size_t i = dropped; i < r->count; i++) {
            trace_add(&total, &test->terms[r->order[i].index]);
        }
        const double defect = cabs(total.sum.high);
        r->defect = fmax(r->defect, isnan(defect) ? INFINITY : defect);
        r->tolerance = fmax(r->tolerance, trace_tolerance(&total));
    }
    return isfinite(r->defect) && r->defect <= r->tolerance;
}

static count_status judge_exact(reading *r, size_t bound, double digits)
{
    if (!trace_vanishes(r, 0, 0)) {
        return COUNT_INCOMPLETE;
    }
    return r->count == bound || trace_is_sharp(r->tolerance, digits) ? COUNT_CONFIRMED
                                                                     : COUNT_IMPRECISE;
}

/* The same test in Arb, where pairs of doubles have seen no defect but might have missed one. */
static count_status judge_precisely(reading *r)
{
    const endpoints *known = r->known;
    const double accuracy = trace_accuracy(known->system->digits);
    if (!curve_circuit_fits(known->system)) {
        return COUNT_IMPRECISE;
    }
    curve_circuit c;
    curve_circuit_init(&c, known->cut);
    bool vanishes = true;
    for (const trace_test *test = known->tests; vanishes && test < known->tests + known->test_count;
         test++) {
        const point_list *below = &known->cut->below[test->block];
        vanishes = curve_trace_vanishes(
            &c, (pole_set){.count = r->count, .points = &known->found, .terms = test->terms},
            (pole_set){.count = below->count, .points = below}, test->block, test->numerator,
            accuracy);
    }
    curve_circuit_clear(&c);
    r->tolerance = trace_reported(accuracy);
    return vanishes ? COUNT_CONFIRMED : COUNT_IMPRECISE;
}

static double roundings(const reading *r, double multiple)
{
    return multiple * fmax(r->known->system->rounding, LEAST_ROUNDING);
}

static double cut(const reading *r, double multiple)
{
    return fmin(MAX_CUT, roundings(r, multiple));
}

/* Whether the kept points nearest to Z behave like spurious ones, as they do when the input is
 * less accurate than it is written. */
static bool looks_spurious(const reading *r)
{
    const size_t end = count_within(r, fmax(SUSPECT, cut(r, GENUINE)));
    double complex sum = 0;
    for (size_t i = r->dropped; i < end; i++) {
        sum += r->known->tests[0].terms[r->order[i].index].residue.high;
        if (cabs(sum) < CANCELLATION * r->order[i].error) {
            return true;
        }
    }
    return false;
}

/* Rounding moves the residue of a point near Z by its share of the point's backward error. */
static double rounded_tolerance(const reading *r, size_t dropped)
{
    double square = 0;
    for (size_t k = 0; k < r->known->test_count; k++) {
        for (size_t i = dropped; i < r->count; i++) {
            const refinement *term = &r->known->tests[k].terms[r->order[i].index];
            square += square_norm(term->residue.high / r->order[i].error);
        }
    }
    return fmax(LEAST_ROUNDED_TOLERANCE, roundings(r, DEFECT + NEAR_DEFECT * sqrt(square)));
}

static count_status judge_rounded(reading *r, size_t bound, bool thorough)
{
    const size_t unclear = count_within(r, cut(r, GENUINE));

    /* A path that ends on Z exactly shows that rounding has not broken Z up. */
    if ((unclear == 0 || r->count < bound) && !looks_spurious(r) &&
        judge_exact(r, bound, 0) == COUNT_CONFIRMED) {
        return COUNT_CONFIRMED;
    }

    const size_t fewest = count_within(r, cut(r, SPURIOUS));
    size_t dropped = count_within(r, fmax(SLACK, cut(r, SPURIOUS)));
    for (; !trace_vanishes(r, dropped, rounded_tolerance(r, dropped)); dropped--) {
        if (dropped == fewest) {
            return r->count == bound ? COUNT_DOUBTFUL : COUNT_INCOMPLETE;
        }
    }
    if (r->tolerance > MAX_ROUNDED_TOLERANCE) {
        return COUNT_IMPRECISE;
    }
    if (!thorough && r->count < bound && r->defect > LEAST_ROUNDED_TOLERANCE) {
        return COUNT_INCOMPLETE;
    }
    return unclear > dropped || looks_spurious(r) ? COUNT_DOUBTFUL : COUNT_CONFIRMED;
}

count_status endpoints_judge(const endpoints *known, size_t bound, bool thorough, point_list *level,
                             double *tolerance)
{
    const size_t count = known->found.count;
    reading r = {.known = known, .order = memory_new(count, sizeof(ranked)), .count = count};
    for (size_t i = 0; i < count; i++) {
        r.order[i] = (ranked){known->errors[i], i};
    }
    count_status status = COUNT_INCOMPLETE;
    if (known->system->rounding > 0) {
        qsort(r.order, count, sizeof(ranked), by_error);
        status = judge_rounded(&r, bound, thorough);
    } else {
        status = judge_exact(&r, bound, known->system->digits);
        status = status == COUNT_IMPRECISE ? judge_precisely(&r) : status;
    }
    for (size_t i = r.dropped; i < count && status == COUNT_CONFIRMED; i++) {
        points_append(level, points_at(&known->found, r.order[i].index), 1);
    }
    *tolerance = r.tolerance;
    memory_free(r.order);
    return status;
}
