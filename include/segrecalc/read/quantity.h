/* The values that belong to no ring: numbers, classes, truth values, and lists of these. */
#ifndef SEGRECALC_READ_QUANTITY_H
#define SEGRECALC_READ_QUANTITY_H

#include "segrecalc/base/record.h"
#include "segrecalc/chow/chow.h"

#include <flint/fmpq.h>

typedef enum { QUANTITY_NUMBER, QUANTITY_CLASS, QUANTITY_TRUTH, QUANTITY_LIST } quantity_kind;

/* It may be moved by assignment. */
typedef struct quantity {
    quantity_kind kind;
    fmpq_t number;   /* a truth value is 0 or 1; a class is `chow` times this, which is 1/n */
    chow_class chow; /* only of a class */
    struct quantity *items;
    size_t count, capacity;
} quantity;

/* How sure a value is. */
typedef struct {
    certainty level;
    double risk;  /* a bound on the chance that it is wrong, if it is probable */
    bool assumed; /* it rests on `assume smooth` */
} uncertainty;

/* The number 0. */
void quantity_init(quantity *q);
void quantity_clear(quantity *q);
void quantity_set(quantity *out, const quantity *q);
void quantity_swap(quantity *a, quantity *b);
void quantity_set_integer(quantity *out, const fmpz_t value);
void quantity_set_class(quantity *out, const chow_class *a);
void quantity_set_truth(quantity *out, bool truth);
void quantity_set_empty_list(quantity *out);
/* Adds a 0 to a list, and gives it. */
quantity *quantity_append(quantity *list);

bool quantity_is_integer(const quantity *q);
/* Such as "a class". */
const char *quantity_noun(const quantity *q);
/* Roughly, the bits of the largest number in it, and the words that it takes in all. */
double quantity_bits(const quantity *q);
double quantity_words(const quantity *q);

/* Arithmetic on two numbers, or on classes of one space and numbers. No size is checked. */
bool quantities_mix(const quantity *a, const quantity *b);
/* Makes a number that multiple of the fundamental class. */
void quantity_promote(quantity *q, const chow_class *space);
void quantity_negate(quantity *q);
void quantity_add(quantity *sum, const quantity *term);
void quantity_multiply(quantity *product, const quantity *factor);
/* False if the number, or the constant term of the class, is zero. */
bool quantity_invert(quantity *q);
void quantity_part(quantity *class, int codimension);
void quantity_integrate(quantity *class);

/* "1/2", "H - 3*H^2", "[1, true]". Release these with memory_free. */
char *quantity_text(const quantity *q);
/* An expression that gives it back, whatever the ring. */
char *quantity_source(const quantity *q);
/* "P^2 x P^1" */
char *quantity_space_text(const quantity *class);

#endif
