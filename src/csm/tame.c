/* In characteristic p a count of critical points exceeds the Euler characteristic by the Swan
 * conductor of a monodromy representation. Wild inertia acts through a p-group, with a rational
 * character, so it acts trivially in any dimension below p - 1. */
#include "csm_routes.h"

#include <inttypes.h>

bool csm_require_tame(const fmpz_t rank, const ring *r, const prime_run *run)
{
    if (run->from_rationals || fmpz_cmp_ui(rank, r->characteristic - 1) < 0) {
        return true;
    }
    return fault_set(run->why, FAULT_INPUT,
                     "in characteristic %" PRIu64
                     " these singularities may be wildly ramified, and "
                     "the number would then not be the Euler characteristic; use QQ, or a larger "
                     "prime such as 2147483647",
                     r->characteristic);
}

/* The affine fibre form = 1 is built from `degree` cells for each critical point. The fibres that
 * matter lie in its hyperplane sections, so the whole space's own count plays no part. */
bool csm_require_tame_fibres(const chow_class *sections, long degree, const ring *r,
                             const prime_run *run)
{
    fmpz_t cells;
    fmpz_init(cells);
    bool ok = true;
    for (int d = 0; ok && d < chow_ambient_dimension(sections); d++) {
        fmpz_zero(cells);
        for (size_t i = 0; i < sections->size; i++) {
            if (chow_monomial(NULL, sections, i) == d) {
                fmpz_addmul_ui(cells, sections->coefficients + i, (ulong)degree);
            }
        }
        fmpz_abs(cells, cells);
        ok = csm_require_tame(cells, r, run);
    }
    fmpz_clear(cells);
    return ok;
}
