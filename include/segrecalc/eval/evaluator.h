/* From an expression's tree to a polynomial, matrix or ideal.
 *
 * An evaluation is first tried in the session's process, on a small budget. If that runs out, or
 * a Groebner basis is called for, it gives up and is done again in a worker. */
#ifndef SEGRECALC_EVAL_EVALUATOR_H
#define SEGRECALC_EVAL_EVALUATOR_H

#include "segrecalc/base/options.h"
#include "segrecalc/read/syntax.h"

typedef struct {
    const scope *names;
    const char *text;
    options how;
    problem *why;

    /* The ring that variables are read in: the current one, until an operand brings its own. */
    const variable_index *variables;
    variable_index other_variables;
    bool brought; /* an operand has brought a ring */
    bool met_ideal;
    uint64_t draws; /* the random forms so far; each has a stream of its own */
    double budget;  /* roughly, in operations on words */
    bool gave_up;
    uint32_t foreseen;       /* the end of the last term whose size was forecast */
    ring *symbolic;          /* the last that was made */
    const headword *calling; /* the function whose arguments are being read */
} evaluator;

void evaluator_init(evaluator *e, const scope *names, const char *text, problem *why);
void evaluator_clear(evaluator *e);

/* These initialise `out` only if they succeed. The value need not be plain (see object.h). */
bool evaluate_symbolic(evaluator *e, object *out, const node *n);
/* A polynomial gives the ideal that it generates. */
bool evaluate_symbolic_ideal(evaluator *e, object *out, const node *n);
bool evaluate_symbolic_poly(evaluator *e, object *out, const node *n);

/* The same, giving a plain value. Parameters are refused, and so are negative exponents, except
 * that evaluate_ideal clears denominators. */
bool evaluate(evaluator *e, object *out, const node *n);
bool evaluate_ideal(evaluator *e, object *out, const node *n);
bool evaluate_poly(evaluator *e, object *out, const node *n);
/* Expanded and without inverses, but perhaps with parameters. */
bool evaluate_cleared_ideal(evaluator *e, object *out, const node *n);
/* The same without parameters, but perhaps with the generator of the field. */
bool evaluate_ideal_over_field(evaluator *e, object *out, const node *n);

/* ---- For the parts of the evaluator. What fails has set the problem, or has given up. ---- */

bool evaluator_spend(evaluator *e, double cost);
bool evaluator_require_worker(evaluator *e);
/* Checks the size of what is about to be computed against the limits and the budget. */
bool evaluator_admit(evaluator *e, bulk size, double cost_per_term, const char *what, const ring *r,
                     const node *n);
void evaluator_read_in(evaluator *e, ring *r);
/* The ring that variables are read in; NULL, with the problem set, if there is none. */
ring *evaluator_ring(evaluator *e, const node *n);
bool evaluator_check_rings(evaluator *e, const ring *a, const ring *b, const node *n);
/* Fails, saying that the node is of the kind `found` where `wanted` must stand. */
bool evaluator_refuse_kind(evaluator *e, const node *n, object_kind found, const char *wanted);

/* Fails at a number without brackets, where it would be taken for an ideal. */
bool check_not_number(evaluator *e, const node *n);

/* Like evaluator_refuse_kind, for a value, which it clears. */
bool evaluator_reject(evaluator *e, object *value, const node *n, const char *wanted);

/* symbolic.c. The ring that arithmetic is done in, given its base: that is the base itself unless
 * it is a torus or there are parameters. It is borrowed, and lasts until the next call. */
ring *evaluator_symbolic_ring(evaluator *e, ring *r);
/* Moves a value into that ring. */
bool evaluator_widen(evaluator *e, object *value, const node *n);
/* After arithmetic: cancels inverses, and goes back to the base if no symbol is left. */
void object_settle(object *value);
/* Leaves a value with its polynomials and without factors. */
bool evaluator_expand(evaluator *e, object *value, const node *n);
/* Fails at a value with a general form, whose coefficients the function being called would need. */
bool check_no_general_form(evaluator *e, const object *value, const node *n);
/* Clears the value if it fails. */
bool evaluator_make_plain(evaluator *e, object *value, const node *n);
/* Like object_absorb, for any two values. `part` is cleared in any case. */
bool evaluator_append(evaluator *e, object *whole, object *part, const node *n);

/* factors.c. The first fills in the contents of a deferred product. The second multiplies as `*`
 * does, keeping factors; `part` is cleared in any case. */
bool object_expand(object *value, fault *why);
bool evaluator_multiply(evaluator *e, object *whole, object *part, const node *n);

/* evaluate.c: the generators of a chain of siblings, whose lists and matrices are flattened. */
bool evaluate_symbolic_items(evaluator *e, object *out, const node *first, const node *parent);
bool evaluate_items(evaluator *e, object *out, const node *first, const node *parent);

/* evaluate_name.c. The first gives no factors if the name is for the second: a defined name or a
 * constant. */
bool read_variables(evaluator *e, word_reading *monomial, const node *n);
/* Like a variable, the generator of the field hides a defined name. */
bool names_generator(const evaluator *e, const node *n);
bool evaluate_named(evaluator *e, object *out, const node *n);
bool evaluate_variable(evaluator *e, int *variable, ring *r, const node *n);

/* evaluate_range.c */
typedef struct {
    int count;
    int variables[LIMIT_VARIABLES];
} variable_range;

bool evaluate_variable_range(evaluator *e, variable_range *out, ring *r, const node *range);
bool evaluate_range(evaluator *e, object *out, const node *range);

/* evaluate_quantity.c: a number as a constant, and a list of numbers as a row; the sum or the
 * product of a list. */
bool evaluate_quantity(evaluator *e, object *out, const node *n);
bool evaluate_fold(evaluator *e, object *out, const node *list, node_kind operation);

/* foresee.c: fails if the term is plainly past a limit. */
bool evaluator_foresee(evaluator *e, const node *n);

/* evaluate_sum.c: numbers, names, sums, products and powers. */
bool evaluate_arithmetic(evaluator *e, object *out, const node *n);

/* words/words.c and evaluate_matrix.c. The entries of a matrix are expanded, but may be symbolic.
 */
bool evaluate_call(evaluator *e, object *out, const node *call);
/* Clears the value if the function that is being called does not work in its ring. */
bool evaluator_check_argument(evaluator *e, object *value, const node *n);
bool evaluate_matrix(evaluator *e, object *out, const node *n);

bool refuse_arguments(evaluator *e, const node *call);
/* If the argument names a ring, variables are read in it from here on, and the next is returned. */
const node *skip_ring_argument(evaluator *e, const node *argument);

/* irrational.c: fractions within 2^-256 of the truth, relatively. */
void poly_set_pi(poly *out, const ring *r);
/* Of a constant. Exact if it can be; if not, false unless the ring is over CC. */
bool poly_square_root(poly *out, const poly *square, const ring *r);

/* So sqrt(2)^2 - 2 is not quite zero, and must not pass for a term. Over CC, this is the base-two
 * logarithm of the smallest coefficient other than zero, roughly; elsewhere it is 0. */
double least_magnitude(const poly *list, size_t count, const ring *r);
/* Over CC, drops the coefficients that only cancellation can have left, given that each is a sum of
 * numbers of this magnitude or more. */
void drop_rounding_errors(poly *list, size_t count, double magnitude, const ring *r);

#endif
