/* Locally closed sets in affine space, held as irreducible polynomials: some vanish and some do
 * not. Over CC nothing is factored, and no coefficient is changed. */
#ifndef SEGRECALC_CSM_OPEN_CELL_H
#define SEGRECALC_CSM_OPEN_CELL_H

#include "segrecalc/ring/ideal.h"

/* Every variable of the ring is an affine coordinate, whatever its kind of space. */
typedef struct {
    ideal equations;
    ideal products; /* further equations, which have several factors that may vanish */
    ideal factors;  /* which vanish nowhere on the set */
    bool empty;     /* plainly so; the lists then mean nothing */
} cell;

/* The whole space. */
void cell_init(cell *c, ring *r);
void cell_init_copy(cell *c, const cell *original);
/* In a new ring of the variables that occur. */
void cell_init_compact(cell *c, const cell *original);
/* With only the polynomials in which no marked variable occurs; or only the others. */
void cell_init_part(cell *c, const cell *original, const bool *marked, bool with_marked);
void cell_clear(cell *c);

/* These charge the open budgets, and a cell in which one failed is fit only to be cleared. */
bool cell_cut(cell *c, const poly *f, fault *why);
bool cell_remove(cell *c, const poly *f, fault *why);
/* Initialises `c`, even on failure, with the variable replaced by -b / a, where a is not zero. */
bool cell_init_solved(cell *c, const cell *original, int variable, const poly *a, const poly *b,
                      fault *why);

/* Of the equations, the products and the factors, in that order. */
size_t cell_size(const cell *c);
const poly *cell_poly(const cell *c, size_t index);
/* The degree of polynomial i in variable v, at [i * variables + v]. Release with memory_free. */
long *cell_degrees(const cell *c);
/* Whether f is plainly a product of the factors. */
bool cell_has_unit(const cell *c, const poly *f);
/* Text that only equal cells share. Release it with memory_free. */
char *cell_key(const cell *c);

/* The coefficient of a power of a variable. */
void poly_coefficient_of(poly *out, const poly *f, int variable, long power, const ring *r);

#endif
