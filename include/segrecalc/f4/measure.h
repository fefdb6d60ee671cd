/* The size of the quotient by an ideal or a submodule over a finite field. */
#ifndef SEGRECALC_F4_MEASURE_H
#define SEGRECALC_F4_MEASURE_H

#include "segrecalc/f4/f4.h"
#include "segrecalc/f4/hilbert.h"

/* The Hilbert series of the leading monomials. After a failure there is nothing to clear. */
bool measure_series(hilbert_series *series, const flat_system *generators, const field *k,
                    f4_options how, fault *why);

/* Krull's dimension, -1 for the zero module, and the degree unless that is NULL. */
bool measure_size(int *dimension, fmpz_t degree, const flat_system *generators, const field *k,
                  f4_options how, fault *why);

#endif
