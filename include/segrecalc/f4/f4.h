/* Groebner bases over finite fields, by Faugere's F4. */
#ifndef SEGRECALC_F4_F4_H
#define SEGRECALC_F4_F4_H

#include "segrecalc/base/fault.h"
#include "segrecalc/f4/flat.h"

#include <stdatomic.h>

/* One that the processor lacks gives the portable kernel. */
typedef enum { F4_KERNEL_BEST, F4_KERNEL_PORTABLE, F4_KERNEL_AVX2, F4_KERNEL_AVX512 } f4_kernel;

/* All zeros asks for the reduced basis in the graded reverse lexicographic order, x_0 > x_1 > ...
 */
typedef struct {
    /* Positive degrees of the variables, or NULL for all 1. */
    const int *weights;
    /* Monomials compare first by their degree in this many leading variables: an elimination order.
     */
    int eliminated;
    /* Ties go next by the reverse lexicographic order of those variables alone. The basis is then
     * also one over the field of rational functions in the others. */
    bool product_order;
    /* For a submodule of a free module: this many leading variables are its basis vectors, and
     * each term holds exactly one. A polynomial that holds none stands for its multiples by all. */
    int positions;
    /* Stop before the first pair above this degree; 0 for never. */
    int degree_bound;
    /* If not NULL and the bound leaves pairs undone, receives their least degree. */
    int *next_degree;
    /* Stop after the first round that gives a vector without the eliminated basis vectors. */
    bool stop_at_elimination;
    /* Give only the polynomials without the eliminated variables. */
    bool elimination_only;
    /* Give the minimal leading monomials alone. */
    bool leads_only;
    /* Rows are reduced in random combinations; a matrix is misjudged with a chance below 2^-50. */
    uint64_t seed;
    f4_kernel kernel;
    /* If not NULL, counts down the work done, roughly in nanoseconds. F4 fails with FAULT_LIMIT
     * once it is negative, so another thread can also call a computation off. */
    atomic_llong *fuel;
} f4_options;

/* `basis` is initialised by the call, even if it fails. It is monic, sorted by rising leading
 * monomial, each polynomial by falling terms. Fails if a degree passes FLAT_MAX_DEGREE. */
bool f4_groebner(flat_system *basis, const flat_system *generators, const field *k,
                 const f4_options *how, fault *why);

/* The remainders of `polys` by a Groebner basis for the order in `how`: one for each, zero or not,
 * with falling terms. `remainders` is initialised by the call. */
void f4_normal_forms(flat_system *remainders, const flat_system *polys, const flat_system *basis,
                     const field *k, const f4_options *how);

#endif
