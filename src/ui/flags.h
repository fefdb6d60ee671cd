/* The command line. */
#ifndef SEGRECALC_UI_FLAGS_H
#define SEGRECALC_UI_FLAGS_H

#include "segrecalc/session/settings.h"

#include <stdio.h>

#define SEGRECALC_VERSION "1.0.0"

typedef enum { ACTION_RUN, ACTION_HELP, ACTION_VERSION } flags_action;

typedef struct {
    bool is_text; /* from -e; otherwise a path, or "-" for standard input */
    const char *value;
} flags_input;

typedef struct {
    flags_action action;
    bool json, keep_going, acknowledge;
    settings settings;
    size_t input_count;
    flags_input *inputs; /* in the order given */
} flags;

/* Borrows the arguments. Call flags_clear whether or not it fails. */
bool flags_parse(flags *given, int argc, char **argv, fault *why);
void flags_clear(flags *given);
void flags_write_usage(FILE *out);

#endif
