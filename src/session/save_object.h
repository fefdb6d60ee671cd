/* One object of a saved session. */
#ifndef SEGRECALC_SESSION_SAVE_OBJECT_H
#define SEGRECALC_SESSION_SAVE_OBJECT_H

#include "segrecalc/read/scope.h"

#include <stdio.h>

/* The ring that must be current when its statement is read: for an image, that of the source. */
ring *saved_object_ring(const object *value, const scope *names);
/* For anything but a ring. */
void saved_object_write(FILE *file, const object *value, const scope *names);

#endif
