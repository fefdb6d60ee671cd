/* Names that another system will take. */
#ifndef SEGRECALC_TOOLBOX_EXPORT_NAMES_H
#define SEGRECALC_TOOLBOX_EXPORT_NAMES_H

#include "segrecalc/toolbox/export.h"

/* The names of the variables, then of the ideal, then of the ring. */
typedef struct {
    int count;
    char **names;
} export_names;

void export_names_init(export_names *chosen, const ring *r, const char *ideal_name,
                       export_system system);
void export_names_clear(export_names *chosen);

#endif
