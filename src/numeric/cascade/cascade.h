/* The regenerative cascade. A level is the set of points outside Z where f_1 .. f_d vanish on a
 * slice of dimension d. Slices are nested, so each level is found from those just below it. */
#ifndef SEGRECALC_NUMERIC_CASCADE_H
#define SEGRECALC_NUMERIC_CASCADE_H

#include "../tally.h"
#include "../tracker.h"

/* The general choices that all levels of one cascade share. */
typedef struct {
    const form_system *system;
    const program *code;
    uint64_t seed;
    bool precise; /* it runs in Arb; see precise_level.h */
    size_t stride;
    double complex *weights; /* see `homotopy` */
    /* A row for each variable: an orthonormal basis of each block's linear forms. In a block, the
     * slice of dimension e is where all but the first e + 1 of them vanish. */
    double complex *linear;
} cascade;

void cascade_init(cascade *c, const form_system *system, const program *code, uint64_t seed);
void cascade_clear(cascade *c);
/* Level 0: the slice that is a point. */
void cascade_origin(point_list *points, const cascade *c);

/* The curve where f_1 .. f_(d-1) vanish on a slice of dimension d, with Z left out. The level of
 * that slice is where f_d cuts it; the level below, in a block, is where one hyperplane does. */
typedef struct {
    const cascade *cascade;
    const int *slice;
    const point_list *below; /* for each block; empty where the slice is a point */
    homotopy to_form;        /* has the target f_d, and no start yet */
    double complex *slices;
    double growth; /* of the levels, at the last step; 0 if it is not known */
    rng random;
} curve;

void curve_init(curve *cut, const cascade *c, const int *slice, const point_list *below);
void curve_clear(curve *cut);
/* The hyperplane that cuts out below[block]; if the slice is a point there, one that misses it. */
const double complex *curve_hyperplane(const curve *cut, int block);
void curve_draw_linear(double complex *row, curve *cut, int block);
double complex curve_draw_phase(curve *cut);
/* Rows for m hyperplanes in a block, of which the first is the curve's. */
void curve_draw_pencil(double complex *rows, curve *cut, int block);
/* As many forms as generators span them all, so they leave no point outside Z. */
bool curve_is_spanned(const curve *cut);

typedef enum {
    COUNT_CONFIRMED,
    COUNT_INCOMPLETE, /* the trace test fails */
    COUNT_IMPRECISE,  /* the test is too coarse, or fails only beyond pairs of doubles */
    COUNT_DOUBTFUL,   /* some points look like effects of rounding in the input */
} count_status;

/* Appends the curve's level to `points`, and adds the paths tracked to those of `count`. */
count_status regenerate(point_list *points, numeric_count *count, curve *cut);

#endif
