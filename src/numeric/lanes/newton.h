/* One Newton step for several points at once, one in each vector lane. Lanes do not affect each
 * other, so a result does not depend on which points share a call. */
#ifndef SEGRECALC_NUMERIC_NEWTON_H
#define SEGRECALC_NUMERIC_NEWTON_H

#include "../cascade/program.h"
#include "../circuit/family.h"

enum { KERNEL_MAX_WIDTH = 8, KERNEL_FORMS_AT_ONCE = 4 };

/* A curve, cut by one moving equation:
 *
 *     f_1 = ... = f_forms = 0,   slices = 0,   (1 - t) pace target + t gamma start = 0.
 *
 * Linear forms are rows with an entry for every variable. Or else, if `parameters` has a system,
 * that family along that path. */
typedef struct {
    const program *code;
    /* For each generator, its weights in f_0, f_1, ...; f_0 is the probe, which vanishes on Z but
     * not at a residual point. The stride is a multiple of KERNEL_FORMS_AT_ONCE. */
    const double complex *weights;
    size_t stride, forms;
    const double complex *slices; /* as many as make the system square */
    size_t solved; /* 0; or their number, if they start with the rows of the identity */
    const double complex *target; /* a linear form, or NULL for the next f */
    const double complex *start;  /* the product of `factors` linear forms */
    size_t factors;
    double complex gamma;
    const double complex *numerator; /* if not NULL, a linear form for `residue` below */

    parameter_path parameters;
    bool measured; /* a family's residues and certificates are wanted */
} homotopy;

const ring *homotopy_space(const homotopy *h);
/* Of one step in doubles for one point, in fuel. */
double homotopy_cost(const homotopy *h);

typedef struct {
    double t;
    double pace; /* positive; it changes how fast t runs through a path, but not the path */
    const double complex *slope; /* in a family, its own in place of the path's; or NULL */
    double complex *x, *low;     /* the point, which the step moves; `low` extends its precision */
    double complex *velocity;    /* dx/dt */
    double correction;           /* the length of the step */
    double drift;                /* the relative change of f_0 by the step: about 1 next to Z */
    double complex order;        /* d log f_0 / d log t: tends to 1 on the way to Z, else to 0 */
    double speed; /* in a family, |dx/dt|; there lengths are relative, see family_plan */
    /* At t = 0 and t = 1, of (numerator / start) d(f_0 / target) on the curve, for one factor. In a
     * family, the value of its covector on the velocity. */
    wide residue;
} iterate;

typedef struct {
    size_t width;
    size_t number_size; /* the bytes of one complex number in each lane */
    void (*newton)(void *numbers, const homotopy *h, iterate *const *points);
    void (*prepare)(void *numbers, const homotopy *h); /* called once, before the others */
                                                       /* For a family. */
    void (*follow)(void *numbers, const homotopy *h, iterate *const *points);
    void (*enclose)(void *numbers, const homotopy *h, iterate *const *points, certificate *proofs);
} newton_kernel;

typedef enum { LANES_PORTABLE, LANES_AVX2, LANES_AVX512 } lane_kind;
typedef enum { PRECISION_DOUBLE, PRECISION_EXTENDED } precision;

/* The widest kind that this processor has; it has the narrower ones too. */
lane_kind newton_widest(void);

/* A kernel with its scratch space, for one thread. */
typedef struct {
    const newton_kernel *kernel;
    const homotopy *homotopy;
    void *block, *numbers;
} newton_solver;

void solver_init(newton_solver *solver, const homotopy *h, lane_kind lanes, precision digits);
void solver_clear(newton_solver *solver);
/* Steps `count` points, from 1 to the kernel's width. */
void solver_step(const newton_solver *solver, iterate *const *points, size_t count);
/* Krawczyk's test at t = 0, for points of a measured family in extended precision. */
void solver_certify(const newton_solver *solver, iterate *const *points, size_t count,
                    certificate *proofs);

void iterate_init(iterate *point, const ring *r);
void iterate_clear(iterate *point);
/* The pace is 1. */
void iterate_place(iterate *point, const double complex *x, double t, const ring *r);

/* Where the kernel keeps what, in numbers from the start of its scratch space. */
typedef struct {
    size_t row; /* the length of a row: a gradient, a value and a derivative in t */
    size_t entries, probe, matrix, target, start, numerator, step, velocity, end;
} newton_layout;

newton_layout newton_lay_out(const program *code);

extern const newton_kernel newton_portable, newton_portable_extended;
#ifdef __x86_64__
extern const newton_kernel newton_avx2, newton_avx2_extended, newton_avx512, newton_avx512_extended;
#endif

#endif
