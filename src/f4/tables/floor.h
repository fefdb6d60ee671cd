/* One graded piece Q_t of a tower, with the maps into it.
 *
 * Each basis element is a generator or x_c times a basis element of the floor below; c is its
 * class. Products x_l b with l >= class(b) span the next floor, since for l < c x_l (x_c b') = x_c
 * (x_l b'). Elements are listed by falling class, and relations remove the last that they can. So
 * where the last variable is injective it keeps the numbering, and most rows are shared between
 * floors. */
#ifndef SEGRECALC_F4_FLOOR_H
#define SEGRECALC_F4_FLOOR_H

#include "../block.h"
#include "segrecalc/f4/tower.h"

typedef struct {
    int class;
    size_t parent;
} floor_element;

/* The vector with these coefficients from place `first` on, and zeros elsewhere. */
typedef struct {
    size_t first, length;
    element *coefficients;
    size_t floor; /* where the coefficients were made; 0 for a unit vector */
} floor_vector;

typedef struct {
    size_t size;
    floor_element *elements;
    size_t shifted; /* so many first elements have the last class */
    bool injective; /* the last variable takes basis element i below to element i here */
    /* x_l times element b below, at [l * size below + b]; then the image of each generator. */
    floor_vector *images;
    size_t image_count;
} tower_floor;

typedef struct {
    const field *k;
    const tower_options *how;
    int variables;
    int ground; /* the degree of floor 1; floor 0 is zero */
    tower_floor *floors;
    size_t count, capacity;
    uint32_t *places; /* 0, 1, 2, ...: the columns of every vector */
    size_t place_capacity;
    element **owned;
    size_t owned_count, owned_capacity;
    element one;
    rng random;
} tower;

static inline f4_row floor_row(const tower *stack, floor_vector vector)
{
    return (f4_row){vector.length, vector.coefficients, stack->places + vector.first};
}

/* Adds a floor that is spanned freely by its products and generators. */
void floor_add(tower *stack);

/* Adds to `out`, on floor `level`, x_variable times the lanes of `in` on the floor below, from
 * place `first` on. Those columns of `in` are settled. */
void floor_multiply(f4_block *out, const tower *stack, size_t level, int variable,
                    const f4_block *in, size_t first);

/* A lane's columns below `end` as a new vector that the tower owns. */
floor_vector floor_take_lane(tower *stack, const f4_block *block, int lane, size_t end);

/* Divides the top floor by relations: element c is minus tails[c], where that has coefficients. */
void floor_divide(tower *stack, const floor_vector *tails);

#endif
