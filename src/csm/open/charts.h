/* An open variety as a signed sum of cells. */
#ifndef SEGRECALC_CSM_OPEN_CHARTS_H
#define SEGRECALC_CSM_OPEN_CHARTS_H

#include "segrecalc/csm/open.h"
#include "splitting.h"

/* Initialises `c`, even on failure, with Z less the hypersurfaces that are removed, in the affine
 * space of all the variables. In a torus these are factors. */
bool cell_init_open(cell *c, const open_variety *u, fault *why);

typedef bool (*open_method)(fmpz_t euler, const open_variety *u, const options *how, fault *why);

/* The converse: hands a cell of an affine ring, with no products, to a method for open varieties.
 */
bool cell_open_euler(fmpz_t euler, const cell *c, open_method method, memo *facts,
                     const options *how, fault *why);

bool euler_by_cells(fmpz_t euler, const open_variety *u, splitting *work);

#endif
