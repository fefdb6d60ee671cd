/* Laurent polynomials, and coefficients that hold parameters. Both are ordinary polynomials in a
 * symbolic ring: the variables of its base, then the parameters, then an inverse for each parameter
 * and, over a torus, for each variable. No term holds both a symbol and its inverse, once
 * poly_cancel_inverses has followed the arithmetic. The engines never see such a ring.
 *
 * A general form is a parameter that has degrees in the base's blocks, and cannot be inverted. Its
 * name, such as general_7(2, 1), tells them.
 *
 * Over an extension field, its generator is the first parameter. It is not general, and
 * poly_cancel_inverses also reduces by its minimal polynomial. */
#ifndef SEGRECALC_RING_SYMBOLS_H
#define SEGRECALC_RING_SYMBOLS_H

#include "segrecalc/ring/ideal.h"

/* Retains the base and copies the names. */
ring *ring_new_symbolic(ring *base, const char *const *parameters, int count);
/* The ring that the user declared: a plain ring is its own. */
ring *ring_base(ring *r);
/* The variable of `r` that is this parameter; -1 if there is none. */
int symbol_find_parameter(const ring *r, const char *name);
/* -1 if the ring lacks it. */
int symbol_generator(const ring *r);
/* The inverse of a variable of the base or of a parameter; -1 if it has none. */
int symbol_inverse(const ring *r, int variable);

/* Release it with memory_free. */
char *symbol_form_name(uint64_t number, const long *degrees, int blocks);
bool symbol_is_form(const char *name);
/* False, setting nothing, unless the variable is a general form. */
bool symbol_form_degrees(long *degrees, const ring *r, int variable);

void poly_cancel_inverses(poly *f, const ring *r);
/* Fails, leaving f as it is, unless it is a unit of the field times a monomial whose symbols
 * all have inverses. */
bool poly_invert_term(poly *f, const ring *r);
/* By a variable of the base, whose inverse may occur. */
void poly_laurent_derivative(poly *out, const poly *f, int variable, const ring *r);
/* The largest degrees in the base's variables, for each of its blocks, with inverses counting -1
 * and general forms as they will.
 * True if all terms have these degrees. */
bool poly_base_multidegree(long *degrees, const poly *f, const ring *r);
/* The largest degree of a term in the parameters and their inverses. */
long poly_parameter_degree(const poly *f, const ring *r);

/* The name of a parameter that occurs and that `other` lacks, or NULL. `other` may be NULL. */
const char *ideal_foreign_parameter(const ideal *a, const ring *other);
/* The name of a parameter other than the field's generator that occurs, or NULL. */
const char *ideal_free_parameter(const ideal *a);
bool ideal_holds_generator(const ideal *a);
/* Appends the minimal polynomial of the generator, which the ring has. */
void ideal_add_minimal(ideal *a);
/* The name of one that occurs, or NULL. */
const char *ideal_general_form(const ideal *a);
bool ideal_holds_parameter(const ideal *a, const char *name);
/* How many of its ring's variables occur. */
int ideal_count_variables(const ideal *a);
/* Whether the inverse of a variable of the base occurs. */
bool ideal_has_poles(const ideal *a);
/* Multiplies each generator by the least monomial that leaves it no inverses. */
void ideal_clear_denominators(ideal *a);
/* Into a symbolic ring with an equal base, which has each parameter that occurs. */
void ideal_widen(ideal *a, ring *symbolic);
/* Into the base, if no symbol occurs. Returns whether the ideal is then plain. */
bool ideal_narrow(ideal *a);

/* The value of a parameter: a constant of the base other than zero, or a form if there are degrees.
 */
typedef void (*parameter_value)(poly *value, const char *name, const long *degrees,
                                const ring *base, const void *data);
/* Initialises `out` in the base, with values for the parameters. Poles are cleared. */
void ideal_init_specialised(ideal *out, const ideal *a, parameter_value value, const void *data);

#endif
