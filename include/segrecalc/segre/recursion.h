/* The recursion of Eklund, Jost and Peterson, one row at a time, in any Chow ring. With c the
 * codimension of Z, m the class of the forms and p = d - c,
 *
 *     s_p = m^d - R_d - sum over i < p of C(d, p - i) m^(p - i) s_i.
 */
#ifndef SEGRECALC_SEGRE_RECURSION_H
#define SEGRECALC_SEGRE_RECURSION_H

#include "segrecalc/count/residual.h"

typedef struct {
    scheme z;
    options how;
    int ambient_dimension; /* k */
    int dimension;         /* n; there are n + 1 rows */
    long *degrees;         /* m, for each block */
    int known;             /* rows so far */
    recursion_step *steps;
    bool one_at_a_time; /* the caller may set it: compute no row before it is asked for */
    bool planned, derived;
    chow_class segre;     /* the whole class, if `derived` */
    chow_class residuals; /* the sum of the R_d for d < counted, otherwise */
    int counted;
    struct residual_counter *counter;
} recursion;

/* Finds n and m, and no row yet. After a failure there is nothing to clear. */
bool recursion_init(recursion *rec, const scheme *z, const options *how, fault *why);
void recursion_clear(recursion *rec);
bool recursion_finished(const recursion *rec);
/* Lets the planner look for a route that needs no residual; the first row does so by itself. */
bool recursion_plan(recursion *rec, fault *why);
/* Computes the next row, or recalls it from the scheme's memo. NULL on failure. */
const recursion_step *recursion_next(recursion *rec, fault *why);

/* C(d, p - i) m^(p - i) s_i: what row i contributes to m^d in row d, given row i. */
void recursion_contribution(chow_class *out, const recursion_step *earlier, int d,
                            const long *degrees);

#endif
