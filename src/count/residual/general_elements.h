/* General elements of an ideal on a slice. */
#ifndef SEGRECALC_COUNT_GENERAL_ELEMENTS_H
#define SEGRECALC_COUNT_GENERAL_ELEMENTS_H

#include "count.h"
#include "segrecalc/chow/slice.h"

/* The degree in one block of f_j, counted from 0; f_d is the element that removes Z. */
int general_element_degree(const reduction *a, size_t j, int block);

/* A change of basis among d general elements brings them to the form
 *     f_j = g_j + (a random combination of the g_i with i >= leading),   for j < leading,
 * where `leading` is at most d and those g_j have the full degree. The other f_j have no such
 * first term. Returns the coefficient of g_i in f_j: a form on the slice, with no term if zero. */
flat_poly general_element_coefficient(const reduction *a, const slice *cut, size_t leading,
                                      size_t j, size_t i, trial *draw);

#endif
