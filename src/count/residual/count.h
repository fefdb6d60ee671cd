/* Two ways to count the points of a residual on one random slice. */
#ifndef SEGRECALC_COUNT_COUNT_H
#define SEGRECALC_COUNT_COUNT_H

#include "segrecalc/count/trials.h"

/* An ideal modulo a prime, with its generators by falling degree. */
typedef struct {
    uint64_t prime;
    const ring *ring;
    const long *degrees; /* m */
    flat_system generators;
    size_t full; /* how many have degree m; all, if `graded` */
    bool graded; /* f_j has the degree of the j-th generator, not m; see graded.h */
    flat_system within;
    /* In P^k: the syzygies of degree up to m + 1, if they have the rank of all syzygies. */
    flat_system syzygies;
} reduction;

/* The slice is P^shape[0] x P^shape[1] x ..., and d forms cut the points. */

/* Solves f_1 = ... = f_d = 0, f_0 = 1 on the cone over the slice. Always valid. */
trial_outcome count_on_cone(fmpz_t count, const reduction *a, const int *shape, int d, trial *draw,
                            fault *why);

/* Finds the length of I / (f_1, ..., f_d) from the syzygies. The count is proved, or the trial is
 * unlucky; it always is where Z needs more equations than the slice has dimensions. It
 * gives up well above `bound`, a bound on the count. */
trial_outcome count_by_syzygies(fmpz_t count, const reduction *a, int d, double bound, trial *draw);

/* Sets a->syzygies, or leaves them empty. */
void count_find_syzygies(reduction *a);

#endif
