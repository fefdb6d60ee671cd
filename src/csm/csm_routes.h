/* The routes to a CSM class. Each takes a homogeneous ideal, and those with a prime_run work over
 * ZZ/p.
 *
 * Several deal in the *section numbers* of Z: the coefficient of H^j is the Euler characteristic of
 * Z's intersection with a general affine space of dimension j, or in a product with a product of
 * such spaces. chow_rebase with the sign +1 turns them into the CSM class. */
#ifndef SEGRECALC_CSM_CSM_ROUTES_H
#define SEGRECALC_CSM_CSM_ROUTES_H

#include "segrecalc/count/quotient.h"
#include "segrecalc/count/scheme.h"

/* Of V(f), from the Segre class of its singular scheme, which is stored in `singular`. */
bool csm_of_hypersurface(chow_class *csm, chow_class *singular, const poly *f, ring *r,
                         const options *how, fault *why);

/* Of any scheme, from hypersurfaces alone: the numeric engine has no other route. */
bool csm_by_hypersurfaces(chow_class *csm, const scheme *z, const options *how, fault *why);

/* Of any ideal, by taking it apart into pieces. */
bool csm_by_splitting(chow_class *csm, const ideal *a, prime_run *run);

typedef enum {
    PIECE_FAILED,
    PIECE_SOLVED,
    PIECE_REWRITTEN, /* as an ideal with the same class, which may come apart further */
    PIECE_OPEN,
} piece_outcome;

/* Of an ideal whose generators are irreducible. Never leaves it open. `better` is an empty ideal of
 * the same ring, which receives the rewritten generators. */
piece_outcome csm_of_piece(chow_class *csm, ideal *better, const ideal *a, prime_run *run);
/* Solves a finite scheme and leaves any other open. */
piece_outcome csm_of_finite(chow_class *csm, const scheme *z, prime_run *run);

typedef struct {
    long long work; /* in the units of F4's fuel */
    /* Take vector fields of any degree. From the codimension on, they are no better than minors. */
    bool any_fields;
} strata_effort;

/* Solves or rewrites a scheme in P^k, unless finding its singular set takes too much effort. */
piece_outcome csm_by_strata(chow_class *csm, ideal *better, const ideal *a, strata_effort effort,
                            prime_run *run);

/* V(y) minus V(removed), smooth and of pure codimension. No generator is zero. */
typedef struct {
    const ideal *y;
    int codimension;
    double degree; /* of V(y) */
    const ideal *removed;
    int ignored;               /* the parts of the class below this dimension are left wrong */
    const flat_system *fields; /* as in critical_problem; NULL for the ambient space */
} open_set;

/* If `limit` is positive, leaves the set open once a count passes it. */
piece_outcome csm_of_open_set(chow_class *csm, const open_set *u, long limit, prime_run *run);

/* Sets the coefficient of a point to the Euler characteristic, and the others to zero. Fails with
 * FAULT_NONE if no torus acts. */
bool csm_by_fixed_points(chow_class *euler, const ideal *a, prime_run *run);

/* Fails, saying why, if a monodromy representation of dimension `rank` could be wildly ramified. */
bool csm_require_tame(const fmpz_t rank, const ring *r, const prime_run *run);
/* The same for the fibres of a form of this degree, on a set with these section numbers. */
bool csm_require_tame_fibres(const chow_class *sections, long degree, const ring *r,
                             const prime_run *run);

#endif
