/* Counting the critical points of a function on general affine sections of a smooth set. */
#ifndef SEGRECALC_COUNT_CRITICAL_H
#define SEGRECALC_COUNT_CRITICAL_H

#include "segrecalc/base/options.h"
#include "segrecalc/ring/ideal.h"

/* A general form of these degrees in the ideal of the generators from `first` on. */
typedef struct {
    size_t first;
    long *degrees;
} general_form;

/* The set is the smooth part of Y, cut by all the forms but the last, where the last is not zero;
 * that one is the function. Only the components of Y of the given codimension count. */
typedef struct {
    const ideal *y;
    int codimension;
    const ideal *base; /* that the forms are drawn from */
    const general_form *forms;
    int form_count;
    /* Y is either the ambient space and this is NULL, or it is over ZZ/p and
     * these vector fields span the tangent spaces of its cone all over the set. */
    const flat_system *fields;
} critical_problem;

/* The section is a product of affine spaces of the dimensions in `shape`. `bound` is an upper bound
 * on the answer, from which the chance of an unlucky draw is judged. */
bool critical_count(fmpz_t count, const critical_problem *problem, const int *shape, double bound,
                    const options *how, fault *why);

/* The count on a section is at most this many times that on a hyperplane of it. */
double critical_growth(const critical_problem *problem);

#endif
