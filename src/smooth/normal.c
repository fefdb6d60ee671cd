#include "segrecalc/smooth/normal.h"

#include "jacobian_test.h"
#include "segrecalc/base/progress.h"
#include "segrecalc/count/dimension.h"
#include "segrecalc/count/facts.h"
#include "tangent.h"

#include <flint/fmpz_vec.h>

enum { LABEL = 0x6e6f72 };

typedef struct {
    const ideal *ideal;
    int dimension;
    fmpz_t degree;
    long long work;
    bool wants_class, known_smooth;
} request;

static trial_outcome find_chern_class(fmpz *coefficients, const equivariant_scheme *z, fault *why)
{
    chow_class chern;
    chow_init(&chern, z->ring);
    trial_outcome outcome = tangent_by_fixed_points(&chern, z, why);
    if (outcome == TRIAL_UNLUCKY) {
        outcome = tangent_by_sections(&chern, z, why);
    }
    if (outcome != TRIAL_FAILED && !fmpz_equal(chern.coefficients + z->codimension, z->degree)) {
        outcome = TRIAL_UNLUCKY;
    }
    _fmpz_vec_set(coefficients, chern.coefficients, (slong)chern.size);
    chow_clear(&chern);
    return outcome;
}

static trial_outcome examine_scheme(fmpz *answer, const equivariant_scheme *z,
                                    const request *wanted, fault *why)
{
    smoothness verdict = SMOOTH_PURE;
    bool proved = true;
    if (!wanted->known_smooth && !jacobian_test(&verdict, &proved, z, why)) {
        return TRIAL_FAILED;
    }
    fmpz_set_si(answer, verdict);
    const trial_outcome outcome = verdict == SMOOTH_PURE && wanted->wants_class
                                      ? find_chern_class(answer + 1, z, why)
                                      : TRIAL_PROVED;
    return outcome == TRIAL_PROVED && !proved ? TRIAL_LIKELY : outcome;
}

/* The answer is the verdict, and then the coefficients of c(TZ). */
static trial_outcome try_scheme(fmpz *answer, trial *draw, const void *data, fault *why)
{
    const request *wanted = data;
    atomic_llong fuel = wanted->work;
    equivariant_scheme z;
    trial_outcome outcome = TRIAL_FAILED;
    if (equivariant_init(&z, wanted->ideal, wanted->dimension, wanted->degree, draw,
                         wanted->work > 0 ? &fuel : NULL, why)) {
        outcome = examine_scheme(answer, &z, wanted, why);
        equivariant_clear(&z);
    }
    if (outcome == TRIAL_FAILED && wanted->work > 0) {
        why->kind = FAULT_NONE;
    }
    return outcome;
}

/* Each round of the rank test risks the rank over the size of the field, and takes the dimension
 * down; sections above dimension 3 can also be tangent to Z. */
static double unlucky_degree(const request *wanted)
{
    const double size = wanted->ideal->ring->variables + 1;
    const bool slices = wanted->wants_class && wanted->dimension > 3;
    return size * (wanted->dimension + 2) +
           (slices ? size * trials_structure_degree(wanted->ideal) : 0);
}

static void segre_from_chern(chow_class *segre, const fmpz *chern)
{
    chow_class tangent;
    chow_init_like(&tangent, segre);
    chow_set_tangent(&tangent);
    _fmpz_vec_set(segre->coefficients, chern, (slong)segre->size);
    chow_div(segre, segre, &tangent);
    chow_clear(&tangent);
}

static bool decide(chow_class *segre, smoothness *verdict, const request *wanted,
                   const options *how, fault *why)
{
    progress_report(PROGRESS_STAGE, wanted->known_smooth ? "normal bundle" : "proving smoothness");
    const question asked = {.ideal = wanted->ideal,
                            .label = LABEL,
                            .length = 1 + (segre != NULL ? segre->size : 0),
                            .unlucky_degree = unlucky_degree(wanted),
                            .run = try_scheme,
                            .data = wanted};
    fmpz *answer = _fmpz_vec_init((slong)asked.length);
    const bool ok = trials_decide(answer, &asked, how, why) || why->kind == FAULT_NONE;
    *verdict = (smoothness)fmpz_get_si(answer);
    if (*verdict == SMOOTH_PURE && segre != NULL) {
        segre_from_chern(segre, answer + 1);
    }
    _fmpz_vec_clear(answer, (slong)asked.length);
    return ok;
}

bool normal_route(chow_class *segre, smoothness *verdict, const scheme *z, long long work,
                  const options *how, fault *why)
{
    const fact_key key = fact_key_for("smooth", 0, z, how);
    const smoothness *known = memo_get(z->facts, key.text, NULL);
    *verdict = known != NULL ? *known : SMOOTH_UNKNOWN;
    if (known != NULL && (segre == NULL || *known != SMOOTH_PURE)) {
        return true;
    }
    request wanted = {.ideal = z->ideal,
                      .work = work,
                      .wants_class = segre != NULL,
                      .known_smooth = known != NULL};
    fmpz_init(wanted.degree);
    const options half = options_share(how, 2);
    bool ok = dimension_and_degree(&wanted.dimension, wanted.degree, z, &half, why);
    if (ok && (wanted.dimension < 0 || ideal_is_zero(z->ideal))) {
        *verdict = SMOOTH_PURE;
        if (segre != NULL) {
            chow_set_linear(segre, wanted.dimension >= 0, NULL);
        }
    } else if (ok) {
        ok = decide(segre, verdict, &wanted, &half, why);
    }
    if (ok && *verdict != SMOOTH_UNKNOWN) {
        memo_put(z->facts, key.text, verdict, sizeof *verdict);
    }
    fmpz_clear(wanted.degree);
    return ok;
}
