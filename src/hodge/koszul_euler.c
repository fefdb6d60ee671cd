/* The Grothendieck ring of the ambient space has the shape of its Chow ring, in the classes
 * t = 1 - O(-1) of hyperplanes, and each monomial in them has the Euler characteristic 1. There the
 * sum of y^p Omega^p is the product of (1 + y O(-H))^(k+1) / (1 + y) over the blocks, and of
 * (1 - O(-D)) / (1 + y O(-D)) over the forms. */
#include "koszul.h"

#include "segrecalc/base/memory.h"

#include <flint/fmpz_vec.h>

/* Multiplies by O(-1) = 1 - t of one block. */
static void twist_down(chow_class *a, int block)
{
    size_t stride = 1;
    for (int b = 0; b < block; b++) {
        stride *= (size_t)a->dimensions[b] + 1;
    }
    const size_t period = stride * ((size_t)a->dimensions[block] + 1);
    for (fmpz *run = a->coefficients; run < a->coefficients + a->size; run += period) {
        for (size_t i = period - 1; i >= stride; i--) {
            if (!fmpz_is_zero(run + i - stride)) {
                fmpz_sub(run + i, run + i, run + i - stride);
            }
        }
    }
}

/* out += sign O(-degrees) in. */
static void add_twisted(chow_class *out, int sign, const chow_class *in, const long *degrees)
{
    chow_class twisted;
    chow_init_like(&twisted, in);
    chow_set(&twisted, in);
    for (int b = 0; b < in->factors; b++) {
        for (long i = 0; i < degrees[b]; i++) {
            twist_down(&twisted, b);
        }
    }
    (sign > 0 ? chow_add : chow_sub)(out, out, &twisted);
    chow_clear(&twisted);
}

static void divide_series(chow_class *series, int last, const long *degrees)
{
    for (int p = 1; p <= last; p++) {
        add_twisted(&series[p], -1, &series[p - 1], degrees);
    }
}

void koszul_euler(fmpz *euler, int last, const manifold *x)
{
    const ring *r = x->ring;
    chow_class *series = memory_new((size_t)last + 1, sizeof(chow_class));
    long *hyperplane = memory_new((size_t)r->blocks, sizeof(long));
    for (int p = 0; p <= last; p++) {
        chow_init(&series[p], r);
    }
    chow_set_linear(series, 1, NULL);
    for (int j = 0; j < x->codimension; j++) {
        add_twisted(series, -1, series, x->degrees + j * r->blocks);
    }
    for (int j = 0; j < x->codimension; j++) {
        divide_series(series, last, x->degrees + j * r->blocks);
    }
    for (int b = 0; b < r->blocks; b++) {
        divide_series(series, last, hyperplane);
        hyperplane[b] = 1;
        for (int v = 0; v < ring_block_size(r, b); v++) {
            for (int p = last; p > 0; p--) {
                add_twisted(&series[p], 1, &series[p - 1], hyperplane);
            }
        }
        hyperplane[b] = 0;
    }
    for (int p = 0; p <= last; p++) {
        _fmpz_vec_sum(euler + p, series[p].coefficients, (slong)series[p].size);
        chow_clear(&series[p]);
    }
    memory_free(hyperplane);
    memory_free(series);
}
