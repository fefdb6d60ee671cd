/* The routes to a CSM or Mather class. Each takes a homogeneous ideal, and those with a prime_run
 * work over ZZ/p.
 *
 * Several deal in the *section numbers* of Z: the coefficient of H^j is the Euler characteristic of
 * Z's intersection with a general affine space of dimension j, or in a product with a product of
 * such spaces. chow_rebase with the sign +1 turns them into the class. */
#ifndef SEGRECALC_CSM_CSM_ROUTES_H
#define SEGRECALC_CSM_CSM_ROUTES_H

#include "segrecalc/count/quotient.h"
#include "segrecalc/count/routes.h"
#include "segrecalc/count/scheme.h"

/* MacPherson's class of the function 1 on Z, or of its Euler obstruction. */
typedef enum { KIND_CSM, KIND_MATHER } class_kind;

static inline route_outcome solved_if(bool ok)
{
    return ok ? ROUTE_SOLVED : ROUTE_FAILED;
}

/* shared.c: the routes that serve both classes, as entries for a task that begins with this. */
typedef struct {
    chow_class *out;
    const scheme *z;
    class_kind kind;
    options how; /* for each route */
} class_task;

route_outcome class_by_orbits(void *task, fault *why);
/* The Chern-Fulton class, if Z is smooth; for the Mather class, and of pure dimension. */
route_outcome class_by_smoothness(void *task, fault *why);
route_outcome class_by_milnor_numbers(void *task, fault *why);

/* Runs a route that works over ZZ/p on the task's scheme: over QQ, modulo random primes. */
typedef route_outcome (*prime_route)(chow_class *out, const scheme *z, class_kind kind,
                                     prime_run *run);
route_outcome class_modulo_primes(const class_task *task, prime_route route, fault *why);

/* Initialises `out` with a construction over QQ or ZZ/p in a ring over ZZ/p, and returns it. NULL,
 * with `out` zeroed, if there is none, or it does not reduce. */
const construction *construction_modulo(construction *out, const construction *made, ring *r);

/* isolated/: Z of positive dimension, with isolated complete intersection singularities at most. */
route_outcome class_of_isolated(chow_class *out, const scheme *z, class_kind kind, prime_run *run);

/* hypersurface.c: of V(f), from the Segre class of its singular scheme, which is stored in
 * `singular`. The memo is that scheme's. */
bool csm_of_hypersurface(chow_class *csm, chow_class *singular, const poly *f, ring *r, memo *facts,
                         const options *how, fault *why);
/* By inclusion and exclusion over the generators, which are few and not zero. */
bool csm_by_unions(chow_class *csm, const ideal *a, const options *how, fault *why);
/* In a toric variety. */
bool csm_in_toric(chow_class *csm, const scheme *z, const options *how, fault *why);
/* Of any scheme, from hypersurfaces alone: the numeric engine has no other route. */
bool csm_by_hypersurfaces(chow_class *csm, const scheme *z, const options *how, fault *why);

/* pieces/: of any ideal, by taking it apart. */
bool csm_by_splitting(chow_class *csm, const ideal *a, prime_run *run);
/* Sets the coefficient of a point to the Euler characteristic, and the others to zero. Declines if
 * no torus acts. */
route_outcome csm_by_fixed_points(chow_class *euler, const scheme *z, class_kind kind,
                                  prime_run *run);

/* Fails, saying why, unless Z is of pure dimension and reduced at general points. */
bool mather_require_variety(const scheme *z, const options *how, fault *why);
/* In P^k, exchanges the polar classes and the Chern-Mather class, in place. */
void mather_exchange(chow_class *a);

/* tame.c: whether a monodromy representation of this dimension is sure to be tame. */
bool is_tame(double rank, const ring *r, const prime_run *run);
/* The same for the fibres of a form of this degree, on a set with these section numbers. */
bool has_tame_fibres(const chow_class *sections, long degree, const ring *r, const prime_run *run);
/* Always false. */
bool refuse_as_wild(const ring *r, fault *why);

#endif
