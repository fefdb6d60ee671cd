/* Saving to a file so that, whatever happens, it is either as it was or complete. The new text goes
 * beside it and then takes its name. Symbolic links are followed, even to a file yet to be made. */
#ifndef SEGRECALC_BASE_REPLACEMENT_H
#define SEGRECALC_BASE_REPLACEMENT_H

#include "segrecalc/base/fault.h"

#include <stdio.h>

typedef struct {
    const char *path; /* borrowed */
    char *target, *temporary;
    FILE *file;
} replacement;

/* The new file has the permissions of the old, and its owner and group where the system allows.
 * Close it even if this fails. */
bool replacement_open(replacement *r, const char *path, fault *why);
/* Puts what was written on the disk. It is for the process that wrote, which may be a worker. */
bool replacement_flush(replacement *r, fault *why);
bool replacement_commit(replacement *r, fault *why);
/* Without a commit, nothing is left of the new file. */
void replacement_close(replacement *r);

#endif
