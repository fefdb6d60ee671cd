#include "segrecalc/smooth/smooth.h"

#include "affine_smooth.h"
#include "segrecalc/count/dimension.h"
#include "segrecalc/count/facts.h"
#include "segrecalc/smooth/normal.h"
#include "segrecalc/toolbox/toolbox.h"

enum { GLANCE_WORK = 5000000, ATTEMPT_WORK = 1000000000 };
enum { MOST_ROWS = 3, MOST_MINOR_WORK = 2000000 };

/* A complete intersection is of pure dimension, and in low codimension it has few minors. */
static bool has_few_minors(const ideal *a, int codimension)
{
    double work = 1;
    int rows = 0;
    for (size_t i = 0; i < a->count; i++) {
        const double terms = (double)poly_length(&a->generators[i], a->ring);
        if (terms > 0) {
            work *= terms * (a->ring->variables - rows) / (rows + 1);
            rows++;
        }
    }
    return rows == codimension && rows <= MOST_ROWS && work <= MOST_MINOR_WORK;
}

static bool decide_by_minors(smoothness *verdict, const scheme *z, const options *how, fault *why)
{
    ideal locus;
    int dimension = 0;
    const bool ok = ideal_singular_locus(&locus, z->ideal, how, why) &&
                    dimension_and_degree(&dimension, NULL, &(scheme){.ideal = &locus}, how, why);
    ideal_clear(&locus);
    if (ok) {
        *verdict = dimension < 0 ? SMOOTH_PURE : SMOOTH_NOT;
        memo_put(z->facts, fact_key_for("smooth", 0, z, how).text, verdict, sizeof *verdict);
    }
    return ok;
}

static bool test_smoothness(smoothness *verdict, const scheme *z, long long work,
                            const options *how, fault *why)
{
    const options part = options_share(how, 4);
    int dimension = 0;
    if (!ideal_require_exact(z->ideal, "smooth", why) ||
        !ideal_require_homogeneous(z->ideal, why) ||
        !dimension_and_degree(&dimension, NULL, z, &part, why)) {
        return false;
    }
    if (!has_few_minors(z->ideal, ring_dimension(z->ideal->ring) - dimension)) {
        return normal_route(NULL, verdict, z, work, &part, why);
    }
    return normal_route(NULL, verdict, z, GLANCE_WORK, &part, why) &&
           (*verdict != SMOOTH_UNKNOWN || decide_by_minors(verdict, z, &part, why));
}

bool smooth_decide(smoothness *verdict, const scheme *z, const options *how, fault *why)
{
    return z->ideal->ring->space == SPACE_PROJECTIVE
               ? test_smoothness(verdict, z, 0, how, why)
               : affine_smoothness(verdict, z->ideal, how, why);
}

bool smooth_attempt(smoothness *verdict, const scheme *z, const options *how, fault *why)
{
    return test_smoothness(verdict, z, ATTEMPT_WORK, how, why);
}
