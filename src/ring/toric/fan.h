/* The steps that make a toric space from its rays and cones. Each relies on those before it. */
#ifndef SEGRECALC_RING_TORIC_FAN_H
#define SEGRECALC_RING_TORIC_FAN_H

#include "segrecalc/ring/toric.h"

/* Fails with "cone 3, [0, 2], " and then the complaint. */
bool fan_refuse_cone(const toric_space *space, size_t cone, const char *complaint, fault *why);

/* Sets the coordinates and the degrees, if every cone is smooth. */
bool fan_find_coordinates(toric_space *space, fault *why);
/* Sets the curves, if each wall has a cone on either side. `walls` receives a new array with a cone
 * at each curve. */
bool fan_find_curves(toric_space *space, size_t **walls, fault *why);
/* Sets an ample class, if there is one. */
bool fan_find_ample(toric_space *space, const size_t *walls, fault *why);
/* Sets the cells, if no two cones overlap; then calls the last, and sets the divisors. */
bool fan_find_chow_ring(toric_space *space, const size_t *walls, fault *why);

#endif
