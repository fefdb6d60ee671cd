/* The Jacobian test as a random trial, for a caller that goes on where it ends. */
#ifndef SEGRECALC_SMOOTH_PROOF_H
#define SEGRECALC_SMOOTH_PROOF_H

#include "segrecalc/smooth/equivariant.h"
#include "segrecalc/smooth/smooth.h"

/* Integers that are read off a smooth scheme of pure dimension, with no further luck, in the
 * coordinates that the proof found for its symmetry. They start as zeros. */
typedef struct {
    bool (*read)(fmpz *numbers, const equivariant_scheme *z, fault *why);
    fmpz *numbers;
    size_t count;
} smooth_sequel;

/* `sequel` may be NULL. It is passed over for the empty scheme and for the whole space. */
bool smooth_prove(smoothness *verdict, const smooth_sequel *sequel, const scheme *z,
                  const options *how, fault *why);

/* What the scheme's memo holds; SMOOTH_UNKNOWN if nothing. */
smoothness smooth_recall(const scheme *z, const options *how);
void smooth_remember(smoothness verdict, const scheme *z, const options *how);

#endif
