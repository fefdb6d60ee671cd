/* A fault with its place in the text being read. */
#ifndef SEGRECALC_READ_PROBLEM_H
#define SEGRECALC_READ_PROBLEM_H

#include "segrecalc/base/fault.h"

#include <stddef.h>
#include <stdint.h>

typedef struct {
    uint32_t start, end; /* bytes */
} span;

typedef struct {
    fault fault;
    span place;
} problem;

/* These always return false. The first makes a FAULT_INPUT; the second places a fault already set.
 */
bool problem_set(problem *why, span place, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
bool problem_place(problem *why, span place);
/* Appends to the message. */
bool problem_add(problem *why, const char *format, ...) __attribute__((format(printf, 2, 3)));

/* An error and its place. The texts are UTF-8, and may hold control characters. */
typedef struct {
    fault fault;
    const char *file;
    long line, column; /* from 1, the column in characters; both 0 if a file cannot be read */
    /* The line; of a very long one, the part around the place, with "..." where it is cut. */
    const char *source;
    size_t caret, caret_length; /* the bytes of `source` to point at; the length may be 0 */
} located_error;

enum { QUOTE_SIZE = 64 };

typedef struct {
    char text[QUOTE_SIZE];
} quotation;

/* The text of a span for a message or a label: on one line, and shortened if it is long. */
quotation quote(const char *text, span place);

#endif
