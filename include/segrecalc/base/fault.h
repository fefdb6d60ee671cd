/* Why an operation failed. Functions that can fail return false and fill a fault. */
#ifndef SEGRECALC_BASE_FAULT_H
#define SEGRECALC_BASE_FAULT_H

#include <stdbool.h>

typedef enum {
    FAULT_NONE,
    FAULT_INPUT,       /* the request is wrong, or cannot be answered with certainty */
    FAULT_LIMIT,       /* a limit of time, memory or size was reached */
    FAULT_INTERRUPTED, /* Ctrl-C */
} fault_kind;

enum { FAULT_MESSAGE_SIZE = 640 };

typedef struct {
    fault_kind kind;
    char message[FAULT_MESSAGE_SIZE]; /* for the user: the cause, and what to do next */
} fault;

/* Always returns false, so that a caller can write `return fault_set(...)`. */
bool fault_set(fault *why, fault_kind kind, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

#endif
