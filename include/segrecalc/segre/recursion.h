/* The recursion of Eklund, Jost and Peterson as a table of rows, in any Chow ring. The procedure
 * itself is in procedure.c. */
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

    /* The caller may set these. */
    int wanted;         /* rows; all at first */
    bool one_at_a_time; /* count no row before those above it are known */
    void (*watch)(const recursion_step *step, int row, const void *data); /* sees each new row */
    const void *watcher;

    bool derived;         /* a route found the class without these residuals */
    chow_class segre;     /* that class */
    chow_class residuals; /* the sum of the R_d for d < counted */
    int counted;
    struct residual_counter *counter;
    memo *own_facts; /* for a scheme that has none */
} recursion;

/* Finds n and m, and no row yet. After a failure there is nothing to clear. */
bool recursion_init(recursion *rec, const scheme *z, const options *how, fault *why);
void recursion_clear(recursion *rec);
/* Finds the rows that are wanted: counted, recalled from the scheme's memo, or derived from a class
 * that the planner found more quickly. */
bool recursion_run(recursion *rec, fault *why);

/* C(d, p - i) m^(p - i) s_i: what row i contributes to m^d in row d, given row i. */
void recursion_contribution(chow_class *out, const recursion_step *earlier, int d,
                            const long *degrees);

#endif
