#include "trace.h"

#include "segrecalc/base/budget.h"
#include "segrecalc/base/parallel.h"
#include "segrecalc/base/progress.h"

#include <float.h>
#include <math.h>
#include <pthread.h>

enum { POINTS_PER_JOB = 16, SPARE_BITS = 48 };

static const double EXTENDED_ERROR = 3e-29; /* the last place of a pair of doubles, and a margin */
static const double MAX_TOLERANCE = 1e-12;
static const double SPARE_DIGITS = 4; /* of the test, beyond those of the coefficients */

void trace_add(trace *total, const refinement *term)
{
    total->sum = wide_add(total->sum, term->residue);
    total->variance += term->sensitivity * term->sensitivity;
}

double trace_tolerance(const trace *total)
{
    return EXTENDED_ERROR * sqrt(total->variance);
}

bool trace_is_sharp(double tolerance, double digits)
{
    return digits <= TRACE_SHORT_DIGITS &&
           tolerance <= fmin(MAX_TOLERANCE, pow(10, -digits - SPARE_DIGITS));
}

double trace_accuracy(double digits)
{
    const double places = digits <= TRACE_SHORT_DIGITS ? digits + SPARE_DIGITS : 3 * digits;
    return fmin(log2(MAX_TOLERANCE), -places * log2(10));
}

double trace_reported(double accuracy)
{
    return fmax(exp2(accuracy), DBL_MIN);
}

pole_set poles_at(const parameter_path *at, const point_list *points, const refinement *terms)
{
    return (pole_set){.at = *at, .count = points->count, .points = points, .terms = terms};
}

typedef struct {
    const pole_set *set;
    double accuracy; /* for each point */
    pthread_mutex_t lock;
    acb_t sum;
} summation;

static bool find_residue(acb_t residue, const summation *work, size_t i)
{
    const pole_set *set = work->set;
    const refinement *known = set->terms != NULL ? &set->terms[i] : NULL;
    if (known != NULL && log2(EXTENDED_ERROR * known->sensitivity) <= work->accuracy) {
        acb_t low;
        acb_init(low);
        ball_set_double(residue, known->residue.high);
        ball_set_double(low, known->residue.low);
        acb_add(residue, residue, low, ARF_PREC_EXACT);
        acb_clear(low);
        return true;
    }
    precise_point x;
    certificate proof;
    precise_init(&x, &set->at, set->unknowns == NULL ? points_at(set->points, i) : NULL,
                 FLINT_MAX(set->bits, SPARE_BITS - (slong)work->accuracy));
    if (set->unknowns != NULL) {
        const size_t n = set->at.system->unknowns;
        _acb_vec_set(x.unknowns, set->unknowns + i * n, (slong)n);
    }
    const bool found = precise_insist(&proof, &x, work->accuracy);
    acb_get_mid(residue, x.residue);
    precise_clear(&x);
    return found;
}

/* The sum is exact, so that it does not depend on the order of its terms. */
static void add_residues(void *data, size_t job)
{
    summation *work = data;
    const size_t count = work->set->count;
    progress_report(PROGRESS_DETAIL, "trace test to %.0f digits, point %zu of %zu",
                    -work->accuracy * log10(2), job * POINTS_PER_JOB + 1, count);
    acb_t residue;
    acb_init(residue);
    for (size_t i = job * POINTS_PER_JOB; i < count && i < (job + 1) * POINTS_PER_JOB; i++) {
        if (!budget_spend(0) || !find_residue(residue, work, i)) {
            acb_indeterminate(residue);
        }
        pthread_mutex_lock(&work->lock);
        acb_add(work->sum, work->sum, residue, ARF_PREC_EXACT);
        pthread_mutex_unlock(&work->lock);
    }
    acb_clear(residue);
}

bool trace_vanishes_precisely(const pole_set sets[2], double accuracy)
{
    const double count = (double)(sets[0].count + sets[1].count);
    summation work = {.accuracy = accuracy - log2(count + 1) - 1};
    pthread_mutex_init(&work.lock, NULL);
    acb_init(work.sum);
    for (work.set = sets; work.set < sets + 2; work.set++) {
        parallel_for((work.set->count + POINTS_PER_JOB - 1) / POINTS_PER_JOB, add_residues, &work);
    }
    const bool vanishes = balls_magnitude(work.sum, 1) <= accuracy;
    acb_clear(work.sum);
    pthread_mutex_destroy(&work.lock);
    return vanishes;
}
