#include "cascade.h"

#include "segrecalc/base/memory.h"

#include <math.h>

enum { LEAST_SOLVED = 8 }; /* variables, for it to pay to solve the slices beforehand */

static void scale_to_unit(double complex *row, int first, int end)
{
    const double norm = sqrt(creal(inner_product(row, row, first, end)));
    for (int v = first; v < end; v++) {
        row[v] /= norm;
    }
}

/* Uniform on the unit sphere of the coordinates first .. end - 1. */
static void draw_row(double complex *row, int first, int end, rng *random)
{
    for (int v = first; v < end; v++) {
        row[v] = draw_normal(random);
    }
    scale_to_unit(row, first, end);
}

/* Orthonormal, as far as their number allows: such equations are the best conditioned. */
static void draw_rows(double complex *rows, size_t count, size_t stride, int first, int end,
                      rng *random)
{
    for (size_t i = 0; i < count; i++) {
        double complex *row = &rows[i * stride];
        draw_row(row, first, end, random);
        for (size_t j = 0; j < i && i < (size_t)(end - first); j++) {
            const double complex along = inner_product(&rows[j * stride], row, first, end);
            for (int v = first; v < end; v++) {
                row[v] -= along * rows[j * stride + (size_t)v];
            }
        }
        scale_to_unit(row, first, end);
    }
}

static void draw_weights(cascade *c, rng *random)
{
    const size_t generators = c->system->count;
    double complex *rows = memory_new(c->stride * generators, sizeof(double complex));
    draw_rows(rows, c->stride, generators, 0, (int)generators, random);
    c->weights = memory_new(generators * c->stride, sizeof(double complex));
    for (size_t i = 0; i < c->stride; i++) {
        for (size_t j = 0; j < generators; j++) {
            c->weights[j * c->stride + i] = rows[i * generators + j];
        }
    }
    memory_free(rows);
}

static double complex *linear_form(const cascade *c, int block, int index)
{
    const ring *r = c->system->ring;
    return &c->linear[(size_t)(r->block_start[block] + index) * (size_t)r->variables];
}

void cascade_init(cascade *c, const form_system *system, const program *code, uint64_t seed)
{
    const ring *r = system->ring;
    const size_t n = (size_t)r->variables;
    *c = (cascade){.system = system,
                   .code = code,
                   .seed = seed,
                   .stride = (n / KERNEL_FORMS_AT_ONCE + 1) * KERNEL_FORMS_AT_ONCE,
                   .linear = memory_new(n * n, sizeof(double complex))};
    rng random = rng_stream(seed, 0);
    draw_weights(c, &random);
    for (int b = 0; b < r->blocks; b++) {
        const int *block = &r->block_start[b];
        draw_rows(linear_form(c, b, 0), (size_t)(block[1] - block[0]), n, block[0], block[1],
                  &random);
    }
}

void cascade_clear(cascade *c)
{
    memory_free(c->weights);
    memory_free(c->linear);
}

void cascade_origin(point_list *points, const cascade *c)
{
    const ring *r = c->system->ring;
    double complex *x = memory_new((size_t)r->variables, sizeof(double complex));
    for (int b = 0; b < r->blocks; b++) {
        for (int v = r->block_start[b]; v < r->block_start[b + 1]; v++) {
            x[v] = conj(linear_form(c, b, 0)[v]);
        }
    }
    point_normalise(x, NULL, r);
    points_append(points, x, 1);
    memory_free(x);
}

/* By Gauss and Jordan, to the identity in the first columns. */
static void reduce_rows(const point_list *rows)
{
    const size_t n = (size_t)rows->ring->variables;
    for (size_t p = 0; p < rows->count; p++) {
        double complex *top = points_at(rows, p);
        for (size_t i = p + 1; i < rows->count; i++) {
            double complex *other = points_at(rows, i);
            const bool larger = square_norm(other[p]) > square_norm(top[p]);
            for (size_t v = p; larger && v < n; v++) {
                const double complex upper = top[v];
                top[v] = other[v];
                other[v] = upper;
            }
        }
        for (size_t v = n; v-- > p;) {
            top[v] = v > p ? top[v] / top[p] : 1;
        }
        for (size_t i = 0; i < rows->count; i++) {
            for (size_t v = n; i != p && v-- > p;) {
                points_at(rows, i)[v] -= points_at(rows, i)[p] * top[v];
            }
        }
    }
}

void curve_init(curve *cut, const cascade *c, const int *slice, const point_list *below)
{
    const ring *r = c->system->ring;
    point_list rows;
    points_init(&rows, r);
    uint64_t label = 0;
    for (int b = 0; b < r->blocks; b++) {
        const int size = r->block_start[b + 1] - r->block_start[b];
        points_append(&rows, linear_form(c, b, slice[b] + 1), (size_t)(size - slice[b] - 1));
        label = label * (uint64_t)size + (uint64_t)slice[b];
    }
    /* The slice moves by a rounding error, which only a walk in Arb would notice. */
    const size_t solved =
        r->blocks == 1 && r->variables >= LEAST_SOLVED && !c->precise ? rows.count : 0;
    if (solved > 0) {
        reduce_rows(&rows);
    }
    *cut = (curve){.cascade = c,
                   .slice = slice,
                   .below = below,
                   .to_form = {.code = c->code,
                               .weights = c->weights,
                               .stride = c->stride,
                               .forms = (size_t)ring_dimension(r) - rows.count - 1,
                               .slices = rows.coordinates,
                               .solved = solved,
                               .gamma = 1},
                   .slices = rows.coordinates,
                   .random = rng_stream(c->seed, label)};
}

void curve_clear(curve *cut)
{
    memory_free(cut->slices);
}

const double complex *curve_hyperplane(const curve *cut, int block)
{
    return linear_form(cut->cascade, block, cut->slice[block]);
}

void curve_draw_linear(double complex *row, curve *cut, int block)
{
    const int *start = &cut->cascade->system->ring->block_start[block];
    draw_row(row, start[0], start[1], &cut->random);
}

double complex curve_draw_phase(curve *cut)
{
    return draw_phase(&cut->random);
}

/* The m hyperplanes of a block are evenly spaced in a pencil, so each move is short and their
 * product is as well conditioned as A^m - B^m. */
void curve_draw_pencil(double complex *rows, curve *cut, int block)
{
    const form_system *system = cut->cascade->system;
    const size_t n = (size_t)system->ring->variables;
    const double complex *first = curve_hyperplane(cut, block);
    double complex *other = memory_new(n, sizeof(double complex));
    curve_draw_linear(other, cut, block);
    for (long j = 0; j < system->degrees[block]; j++, rows += n) {
        const double complex root = cexp(2 * M_PI * I * (double)j / (double)system->degrees[block]);
        for (size_t v = 0; v < n; v++) {
            rows[v] = ((1 + root) * first[v] + (1 - root) * other[v]) / 2;
        }
    }
    memory_free(other);
}

bool curve_is_spanned(const curve *cut)
{
    return cut->to_form.forms + 1 >= cut->cascade->system->count;
}
