/* Sheaf cohomology on P^n from a free resolution, by Schreyer's method and local duality. */
#ifndef SEGRECALC_HODGE_RESOLUTION_H
#define SEGRECALC_HODGE_RESOLUTION_H

#include "segrecalc/base/fault.h"
#include "segrecalc/f4/field.h"

enum { LIMIT_COHOMOLOGY_DIMENSION = 7, LIMIT_SYZYGY_DEGREE = 120 };

/* An exponent in each byte, the last variable's highest. So products are sums, and in one degree
 * the smaller number is the larger monomial in the reverse lexicographic order. */
typedef uint64_t packed_monomial;

/* The monomial includes the generator's `lead`. Of terms with one monomial, the one with the later
 * generator is the larger: that is Schreyer's order. */
typedef struct {
    packed_monomial monomial;
    size_t generator;
    element coefficient;
} module_term;

/* A generator of a free module, and its image in the one before, which is monic with falling terms.
 */
typedef struct {
    long degree;
    packed_monomial lead;
    size_t length;
    module_term *terms;
} free_generator;

typedef struct {
    size_t count, capacity;
    free_generator *generators;
} free_module;

/* Appends a zeroed generator. */
free_generator *free_module_add(free_module *module);
void free_module_clear(free_module *module);

/* `relations` is a minimal Groebner basis in `generators`, whose leads are 0, and is reordered.
 * Sets dimensions[q], for q = 0 .. n, to that of the local cohomology H^(q+1) of the cokernel in
 * degree 0. For q > 0 that is H^q of its sheaf. */
bool local_cohomology(long *dimensions, const free_module *generators, free_module *relations,
                      int n, const field *k, fault *why);

#endif
