/* A scheme over ZZ/p as a transversal section of a symmetric cone. Where a map is transversal to
 * the orbits of a group that preserves the cone, its preimage is locally the cone up to smooth
 * factors, so the classes and the Euler obstruction are those of the cone, pulled back. */
#ifndef SEGRECALC_CSM_ORBITS_MODEL_H
#define SEGRECALC_CSM_ORBITS_MODEL_H

#include "cone.h"
#include "segrecalc/toolbox/components.h"

/* Z is the preimage of the cone under the map, cut by further forms. */
typedef struct {
    ideal cone; /* in a ring of its own, with one block */
    ideal map;  /* a form on Z's space for each variable of that ring */
    ideal cuts;
} pullback;

void pullback_clear(pullback *p);
/* Sets the cone to these equations, in the variables that they use, and the map to those. */
bool pullback_set_cone(pullback *out, const ideal *equations);
/* Whether there are no more than the space has dimensions. */
bool pullback_has_few_cuts(const pullback *p);

/* Ways to write Z so. Each fills a zeroed pullback, which is to be cleared even if it fails. */
typedef bool (*pullback_source)(pullback *out, const scheme *z, prime_run *run);

bool pullback_of_matrix(pullback *out, const scheme *z, prime_run *run);
bool pullback_of_basis(pullback *out, const scheme *z, prime_run *run);
bool pullback_of_sparse_part(pullback *out, const scheme *z, prime_run *run);
/* These look for the torus in other coordinates. */
bool pullback_of_moved_basis(pullback *out, const scheme *z, prime_run *run);
bool pullback_of_moved_part(pullback *out, const scheme *z, prime_run *run);
bool pullback_of_extension(pullback *out, const scheme *z, prime_run *run);

/* Initialises `out` with forms in further variables, which come last, that restrict to `forms` and
 * are likely to have as many linear relations. False, with nothing to clear, if there are none. */
bool extend_forms(ideal *out, const ideal *forms, const flat_system *relations, prime_run *run);

/* Whether the map is shown to be transversal to the orbits, and the cuts to their preimages, at all
 * points of Z. */
bool pullback_is_transversal(const pullback *p, const symmetric_cone *cone, const ideal *z,
                             const prime_run *run);

/* The same for the orbits of the torus alone, where the cone is toric and lies in Z's own space. */
bool pullback_is_parametrised(const pullback *p, const symmetric_cone *cone);
bool pullback_is_nondegenerate(const pullback *p, const symmetric_cone *cone, const prime_run *run);

/* For a transversal one, at a general point of a subvariety whose components are conjugate. */
bool pullback_obstruction(fmpz_t value, const pullback *p, const symmetric_cone *cone,
                          const component *x, prime_run *run);

#endif
