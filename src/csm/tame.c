/* In characteristic p a count of critical points exceeds the Euler characteristic by the Swan
 * conductor of a monodromy representation. Wild inertia acts through a p-group, with a rational
 * character, so it acts trivially in any dimension below p - 1. */
#include "csm_routes.h"

#include <inttypes.h>
#include <math.h>

bool is_tame(double rank, const ring *r, const prime_run *run)
{
    return run->from_rationals || rank < (double)(r->characteristic - 1);
}

/* The affine fibre form = 1 is built from `degree` cells for each critical point. The fibres that
 * matter lie in its hyperplane sections, so the whole space's own count plays no part. */
bool has_tame_fibres(const chow_class *sections, long degree, const ring *r, const prime_run *run)
{
    bool tame = true;
    for (int d = 0; tame && d < chow_ambient_dimension(sections); d++) {
        double points = 0;
        for (size_t i = 0; i < sections->size; i++) {
            if (chow_monomial(NULL, sections, i) == d) {
                points += fmpz_get_d(sections->coefficients + i);
            }
        }
        tame = is_tame(fabs(points) * (double)degree, r, run);
    }
    return tame;
}

bool refuse_as_wild(const ring *r, fault *why)
{
    return fault_set(why, FAULT_INPUT,
                     "in characteristic %" PRIu64 " these singularities may be wildly ramified, "
                     "and the number would then not be the Euler characteristic; use QQ, or a "
                     "larger prime such as 2147483647",
                     r->characteristic);
}
