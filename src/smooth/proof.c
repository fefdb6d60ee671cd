#include "segrecalc/smooth/proof.h"

#include "jacobian_test.h"
#include "segrecalc/base/progress.h"
#include "segrecalc/base/record.h"
#include "segrecalc/count/dimension.h"
#include "segrecalc/count/facts.h"

#include <flint/fmpz_vec.h>

enum { LABEL = 0x6e6f72 };

typedef struct {
    const ideal *ideal;
    int dimension;
    fmpz_t degree;
    const smooth_sequel *sequel;
    bool known_smooth;
} request;

smoothness smooth_recall(const scheme *z, const options *how)
{
    const smoothness *known = memo_get(z->facts, fact_key_for("smooth", 0, z, how).text, NULL);
    return known != NULL ? *known : SMOOTH_UNKNOWN;
}

void smooth_remember(smoothness verdict, const scheme *z, const options *how)
{
    record_fact(verdict == SMOOTH_PURE    ? "the scheme is smooth, of pure dimension"
                : verdict == SMOOTH_MIXED ? "the scheme is smooth, of several dimensions"
                                          : "the scheme is singular or not reduced");
    memo_put(z->facts, fact_key_for("smooth", 0, z, how).text, &verdict, sizeof verdict);
}

/* The answer is the verdict, and then the numbers of the sequel. */
static trial_outcome try_scheme(fmpz *answer, trial *draw, const void *data, fault *why)
{
    const request *wanted = data;
    equivariant_scheme z;
    if (!equivariant_init(&z, wanted->ideal, wanted->dimension, wanted->degree, draw, why)) {
        return TRIAL_FAILED;
    }
    smoothness verdict = SMOOTH_PURE;
    bool proved = true;
    const bool ok = (wanted->known_smooth || jacobian_test(&verdict, &proved, &z, why)) &&
                    (verdict != SMOOTH_PURE || wanted->sequel == NULL ||
                     wanted->sequel->read(answer + 1, &z, why));
    fmpz_set_si(answer, verdict);
    equivariant_clear(&z);
    return !ok ? TRIAL_FAILED : proved ? TRIAL_PROVED : TRIAL_LIKELY;
}

/* A wrong verdict has lost one particular point. The general elements of each of two modules are
 * dependent there with a chance below 1 / (q - 1), which for the q in use is below 1.1 / q, and a
 * chart misses it with a chance of 1 / q for each factor. */
static double unlucky_degree(const ring *r)
{
    return 2.2 + r->blocks;
}

static bool decide(smoothness *verdict, const request *wanted, const options *how, fault *why)
{
    progress_report(PROGRESS_STAGE, wanted->known_smooth ? "fixed points" : "proving smoothness");
    const smooth_sequel *sequel = wanted->sequel;
    const question asked = {.ideal = wanted->ideal,
                            .label = LABEL,
                            .length = 1 + (sequel != NULL ? sequel->count : 0),
                            .unlucky_degree = unlucky_degree(wanted->ideal->ring),
                            .run = try_scheme,
                            .data = wanted};
    fmpz *answer = _fmpz_vec_init((slong)asked.length);
    const bool ok = trials_decide(answer, &asked, how, why);
    *verdict = (smoothness)fmpz_get_si(answer);
    if (sequel != NULL) {
        _fmpz_vec_set(sequel->numbers, answer + 1, (slong)sequel->count);
    }
    _fmpz_vec_clear(answer, (slong)asked.length);
    return ok;
}

bool smooth_prove(smoothness *verdict, const smooth_sequel *sequel, const scheme *z,
                  const options *how, fault *why)
{
    *verdict = smooth_recall(z, how);
    if (*verdict != SMOOTH_UNKNOWN && (sequel == NULL || *verdict != SMOOTH_PURE)) {
        return true;
    }
    request wanted = {.ideal = z->ideal, .sequel = sequel, .known_smooth = *verdict == SMOOTH_PURE};
    fmpz_init(wanted.degree);
    const options half = options_share(how, 2);
    bool ok = dimension_and_degree(&wanted.dimension, wanted.degree, z, &half, why);
    if (ok && (wanted.dimension < 0 || ideal_is_zero(z->ideal))) {
        *verdict = SMOOTH_PURE;
    } else if (ok) {
        ok = decide(verdict, &wanted, &half, why);
    }
    if (ok) {
        smooth_remember(*verdict, z, how);
    }
    fmpz_clear(wanted.degree);
    return ok;
}
