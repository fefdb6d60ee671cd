/* One graded piece Q_t of a module, with the maps into it.
 *
 * Each basis element is a generator or x_c times a basis element of the piece below; c is its
 * class. Products x_l b with l >= class(b) span the next piece, since for l < c x_l (x_c b') = x_c
 * (x_l b'). Elements are listed by falling class, and relations remove the last that they can. So
 * where the last variable is injective it keeps the numbering, and most rows are shared between
 * pieces. */
#ifndef SEGRECALC_F4_GRADED_PIECE_H
#define SEGRECALC_F4_GRADED_PIECE_H

#include "../block.h"
#include "segrecalc/f4/graded_module.h"

typedef struct {
    int class;
    size_t parent;
} piece_element;

/* The vector with these coefficients from place `first` on, and zeros elsewhere. */
typedef struct {
    size_t first, length;
    element *coefficients;
    size_t piece; /* where the coefficients were made; 0 for a unit vector */
} piece_vector;

typedef struct {
    size_t size;
    piece_element *elements;
    size_t shifted; /* so many first elements have the last class */
    bool injective; /* the last variable takes basis element i below to element i here */
    /* x_l times element b below, at [l * size below + b]; then the image of each generator. */
    piece_vector *images;
    size_t image_count;
} graded_piece;

typedef struct {
    const field *k;
    const length_options *how;
    int variables;
    int first_degree; /* the degree of piece 1; piece 0 is zero */
    graded_piece *pieces;
    size_t count, capacity;
    uint32_t *places; /* 0, 1, 2, ...: the columns of every vector */
    size_t place_capacity;
    element **owned;
    size_t owned_count, owned_capacity;
    element one;
    rng random;
} graded_module;

static inline f4_row piece_row(const graded_module *module, piece_vector vector)
{
    return (f4_row){vector.length, vector.coefficients, module->places + vector.first};
}

/* Adds a piece that is spanned freely by its products and generators. */
void piece_add(graded_module *module);

/* Adds to `out`, on piece `level`, x_variable times the lanes of `in` on the piece below, from
 * place `first` on. Those columns of `in` are settled. */
void piece_multiply(f4_block *out, const graded_module *module, size_t level, int variable,
                    const f4_block *in, size_t first);

/* A lane's columns below `end` as a new vector that the module owns. */
piece_vector piece_take_lane(graded_module *module, const f4_block *block, int lane, size_t end);

/* Divides the top piece by relations: element c is minus tails[c], where that has coefficients. */
void piece_divide(graded_module *module, const piece_vector *tails);

#endif
