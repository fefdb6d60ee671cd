/* Ideals written for other systems. Release the text with memory_free. */
#ifndef SEGRECALC_TOOLBOX_EXPORT_H
#define SEGRECALC_TOOLBOX_EXPORT_H

#include "segrecalc/ring/ideal.h"

typedef enum { EXPORT_MACAULAY2, EXPORT_SINGULAR, EXPORT_SAGE, EXPORT_LATEX } export_system;

/* By "macaulay2", "singular", "sage" or "latex", in any case. */
bool export_system_named(export_system *system, const char *name);

/* Lines that declare the ring and the ideal, with no final newline. `name` may be NULL, and a name
 * that the system would not take is changed. */
char *ideal_export(const ideal *a, const char *name, export_system system);

#endif
