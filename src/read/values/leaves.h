/* The names that have a value without being defined. */
#ifndef SEGRECALC_READ_LEAVES_H
#define SEGRECALC_READ_LEAVES_H

#include "segrecalc/read/calculate.h"

/* The expression whose classes say which space H is in. */
typedef struct class_frame {
    const node *expression;
    struct class_frame *outer;
    bool declared; /* the space was given, and H can mean nothing else */
    quantity zero; /* a class, once the space is known */
} class_frame;

/* A named integer that no variable hides. */
const entry *named_integer(const node *n, const scope *names);
bool calculate_name(calculation *c, quantity *out, const node *n);
/* NULL if it fails. */
const chow_class *calculation_space(calculation *c, const node *n);
bool calculation_refuse(calculation *c, const node *n);

#endif
