/* Schemes that are transversal sections of a cone with few orbits: determinantal, Pfaffian and
 * toric varieties, and what general forms cut from them. */
#ifndef SEGRECALC_CSM_ORBITS_ORBITS_H
#define SEGRECALC_CSM_ORBITS_ORBITS_H

#include "../csm_routes.h"
#include "segrecalc/toolbox/components.h"

typedef struct {
    const scheme *z; /* over ZZ/p */
    class_kind kind;
    bool disguised; /* look for the cone in other coordinates too */
    chow_class *result;
    /* For the Mather class, these may ask for the Euler obstruction at a general point of a
     * subvariety too. */
    const component *along;
    fmpz *obstruction;
} orbits_request;

/* For the Mather class, success shows Z to be of pure dimension and reduced at general points. */
route_outcome orbits_solve(const orbits_request *request, prime_run *run);

#endif
