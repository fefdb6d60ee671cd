/* Linear relations among elements of a module over a finite field. */
#ifndef SEGRECALC_F4_SYZYGY_H
#define SEGRECALC_F4_SYZYGY_H

#include "segrecalc/f4/f4.h"

/* In `module` the first how.eliminated basis vectors span the module proper, and each of the
 * others tags one element: the generators are element + tag, and the module's relations.
 * Initialises `relations` with a Groebner basis of the combinations of tags that lie in their span,
 * without the eliminated basis vectors. */
bool syzygy_basis(flat_system *relations, const flat_system *module, const field *k,
                  const f4_options *how, fault *why);

/* The relations among the polynomials of a list, as by syzygy_basis. Of `how` the order is ignored,
 * and a relation counts with its degree plus one against the bound. */
bool syzygy_of_list(flat_system *relations, const flat_system *list, const field *k, f4_options how,
                    fault *why);

/* The weights that make relations among a homogeneous list homogeneous, in so many variables.
 * Release them with memory_free. */
int *syzygy_weights(const flat_system *list, int variables);

/* One term of a vector, as a polynomial that borrows from it, and its basis vector. */
flat_poly syzygy_term(int *position, const flat_poly *vector, size_t term, int positions,
                      int variables);

/* The basis vector of a term, or -1 for a scalar. */
int syzygy_position(const exponent *term, int positions);

#endif
