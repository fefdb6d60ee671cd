/* The prompts and printed answers that are left in text pasted from a session. */
#ifndef SEGRECALC_READ_TRANSCRIPT_H
#define SEGRECALC_READ_TRANSCRIPT_H

#include <stdbool.h>
#include <stddef.h>

/* Whose prompt was seen last. */
typedef enum {
    TRANSCRIPT_NONE,
    TRANSCRIPT_MACAULAY2,
    TRANSCRIPT_JULIA,
    TRANSCRIPT_OTHER
} transcript;

/* How many bytes to pass over at the start of a line: a prompt, or all of an answer but its line
 * end. `continued` tells whether a statement is under way. */
size_t transcript_skip(transcript *seen, const char *line, bool continued);

#endif
