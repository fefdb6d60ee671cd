/* Proofs over ZZ/p that an unmixed ideal is radical, or prime, from finite subschemes of it.
 *
 * Each component has a fixed share in their points. If one has as many distinct points as it can,
 * the ideal is radical. A share is then a union of orbits of Frobenius, and a few such subschemes
 * as a rule leave no size for it but all. A draw can only fail to prove. */
#ifndef SEGRECALC_TOOLBOX_SIEVE_H
#define SEGRECALC_TOOLBOX_SIEVE_H

#include "../modular.h"

typedef struct {
    size_t sheets; /* the most points that a subscheme can have */
    bool radical, prime;
} fibre_proof;

/* Initialises a Groebner basis of a random subscheme over k, which is of use if it is `finite`. */
typedef bool (*subscheme_source)(flat_system *basis, bool *finite, const void *data, const field *k,
                                 rng *random, fault *why);

/* The sheets are given. Stops at `radical` unless `wants_prime`. */
bool sieve_run(fibre_proof *proof, bool wants_prime, subscheme_source draw, const void *data,
               uint64_t p, const modular_job *job);

/* With linear sections of a graded ideal, given by its basis. They cost more than the fibres of a
 * projection to coordinates, but their monodromy is as a rule the whole symmetric group. */
bool sieve_linear_sections(fibre_proof *proof, const ideal *a, bool wants_prime,
                           const modular_job *job);

#endif
