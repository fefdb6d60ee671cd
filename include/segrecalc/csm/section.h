/* The invariants of a section by general forms, from those of its base and Bertini's theorem.
 * Where no theorem applies these fail with a fault of the kind FAULT_NONE. */
#ifndef SEGRECALC_CSM_SECTION_H
#define SEGRECALC_CSM_SECTION_H

#include "segrecalc/count/section.h"

#include <flint/fmpq_poly.h>

/* Multiplies by D / (1 + D) for each form, of class D. That takes a Segre class of the base to the
 * one of the section, and so it does a CSM or Mather class if the forms are transversal. */
void section_cut(chow_class *a, const general_section *s);
/* Whether the forms are known to meet every smooth subvariety transversally. */
bool section_is_transversal(const general_section *s);

/* The dimension is that of the class. */
bool section_segre(chow_class *segre, const general_section *s, const options *how, fault *why);
bool section_chern(chow_class *chern, const general_section *s, const options *how, fault *why);
bool section_dimension(int *dimension, const general_section *s, const options *how, fault *why);
bool section_degree(fmpz_t degree, const general_section *s, const options *how, fault *why);
bool section_is_smooth(bool *smooth, const general_section *s, const options *how, fault *why);
bool section_hilbert(fmpq_poly_t hilbert, const general_section *s, const options *how, fault *why);
/* As in polar.h. */
bool section_polar(chow_class *polar, const general_section *s, const options *how, fault *why);

bool section_decline(fault *why);

#endif
