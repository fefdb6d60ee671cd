/* The Newton step on a curve of the cascade. */
#include "linear_body.h"

#include <string.h>

typedef struct {
    lanes t, pace;
    const homotopy *h;
    size_t n, row;
    number *nodes, *x, *entries, *probe, *matrix, *target, *start, *numerator, *step, *velocity;
} frame;

ARITHMETIC number add_term(const frame *f, size_t term, number sum, bool real_coefficients)
{
    const program *code = f->h->code;
    const number coefficient = number_wide(code->high[term], code->low[term]);
    const number monomial = f->nodes[code->nodes[term]];
    return real_coefficients ? number_scale_add(coefficient.re, monomial, sum)
                             : number_fma(coefficient, monomial, sum);
}

/* Two running sums hide the latency of the additions. */
ARITHMETIC void sum_entries(const frame *f, bool real_coefficients)
{
    const program *code = f->h->code;
    size_t term = 0;
    for (size_t e = 0; e < code->entry_count; e++) {
        const size_t end = code->entries[e].end;
        number even = number_constant(0);
        number odd = even;
        for (; term + 1 < end; term += 2) {
            even = add_term(f, term, even, real_coefficients);
            odd = add_term(f, term + 1, odd, real_coefficients);
        }
        if (term < end) {
            even = add_term(f, term++, even, real_coefficients);
        }
        f->entries[e] = number_add(even, odd);
    }
}

static TARGET void run_program(const frame *f)
{
    const program *code = f->h->code;
    number *products = f->x + f->n;
    if (code->sharing) {
        memcpy(products + code->shared.constant_count, f->x, f->n * sizeof(number));
        run_tape(products, &code->shared);
        for (size_t e = 0; e < code->entry_count; e++) {
            f->entries[e] = products[code->shared.outputs[e]];
        }
        return;
    }
    f->nodes[0] = number_constant(1);
    for (size_t i = 0; i < code->product_count; i++) {
        const program_product product = code->products[i];
        products[i] = number_mul(f->nodes[product.left], f->nodes[product.right]);
    }
    if (code->real) {
        sum_entries(f, true);
    } else {
        sum_entries(f, false);
    }
}

/* The gradients of KERNEL_FORMS_AT_ONCE forms, from f_first on. */
static TARGET void combine_generators(const frame *f, size_t first)
{
    const program *code = f->h->code;
    number *rows = f->probe + first * f->row;
    size_t e = 0;
    for (size_t v = 0; v < f->n; v++) {
        const number zero = number_constant(0);
        number sums[KERNEL_FORMS_AT_ONCE] = {zero, zero, zero, zero};
        for (; e < code->column_end[v]; e++) {
            const double complex *weights =
                &f->h->weights[code->entries[e].generator * f->h->stride + first];
#pragma GCC unroll 4
            for (size_t i = 0; i < KERNEL_FORMS_AT_ONCE; i++) {
                sums[i] = number_fma(number_constant(weights[i]), f->entries[e], sums[i]);
            }
        }
#pragma GCC unroll 4
        for (size_t i = 0; i < KERNEL_FORMS_AT_ONCE; i++) {
            rows[i * f->row + v] = sums[i];
        }
    }
}

/* The rows of f_0 .. f_last: the probe, and after it the top of the matrix. */
static TARGET void evaluate_forms(const frame *f, size_t last)
{
    const program *code = f->h->code;
    const int *block = &code->ring->block_start[code->euler_block];
    const real reciprocal = real_inverse(real_constant(code->euler_degree, 0));
    run_program(f);
    for (size_t first = 0; first <= last; first += KERNEL_FORMS_AT_ONCE) {
        combine_generators(f, first);
    }
    for (size_t i = 0; i <= last; i++) {
        number *row = f->probe + i * f->row;
        const number euler = dot(row + block[0], f->x + block[0], (size_t)(block[1] - block[0]));
        row[f->n] = number_scale(reciprocal, euler);
        row[f->n + 1] = number_constant(0);
    }
}

static TARGET void evaluate_linear(const frame *f, number *row, const double complex *linear)
{
    for (size_t v = 0; v < f->n; v++) {
        row[v] = number_constant(linear[v]);
    }
    row[f->n] = dot(row, f->x, f->n);
    row[f->n + 1] = number_constant(0);
}

static TARGET void evaluate_start(const frame *f)
{
    number *factor = f->numerator; /* that row is free until the residue is taken */
    memset(f->start, 0, f->n * sizeof(number));
    f->start[f->n] = number_constant(f->h->gamma);
    for (size_t i = 0; i < f->h->factors; i++) {
        evaluate_linear(f, factor, &f->h->start[i * f->n]);
        for (size_t v = 0; v < f->n; v++) {
            f->start[v] =
                number_fma(f->start[v], factor[f->n], number_mul(f->start[f->n], factor[v]));
        }
        f->start[f->n] = number_mul(f->start[f->n], factor[f->n]);
    }
}

/* On entry `row` holds the next f, if that is the target. */
static TARGET void evaluate_moving(const frame *f, number *row)
{
    if (f->h->target != NULL) {
        evaluate_linear(f, row, f->h->target);
    }
    evaluate_start(f);
    for (size_t v = 0; v <= f->n; v++) {
        f->target[v] = row[v];
        row[v] = number_scale_add(real_exact(f->t), f->start[v],
                                  number_scale(real_exact((1 - f->t) * f->pace), row[v]));
    }
    /* On the path these two derivatives agree. Off it, each is unspoilt at its own end. */
    row[f->n + 1] =
        number_select(f->t > 0.5, number_scale(real_exact(-f->pace / f->t), f->target[f->n]),
                      number_scale(real_exact(1 / (1 - f->t)), f->start[f->n]));
}

/* The chart follows the point: in each block, a step is orthogonal to it. */
static TARGET void evaluate_charts(const frame *f, number *rows)
{
    const ring *r = f->h->code->ring;
    memset(rows, 0, (size_t)r->blocks * f->row * sizeof(number));
    for (int b = 0; b < r->blocks; b++, rows += f->row) {
        for (int v = r->block_start[b]; v < r->block_start[b + 1]; v++) {
            rows[v] = number_conjugate(f->x[v]);
        }
    }
}

static TARGET void evaluate(const frame *f)
{
    const homotopy *h = f->h;
    const size_t equations = (size_t)ring_dimension(h->code->ring);
    evaluate_forms(f, h->target == NULL ? h->forms + 1 : h->forms);
    evaluate_moving(f, f->matrix + h->forms * f->row);
    for (size_t i = h->forms + 1; i < equations - h->solved; i++) {
        evaluate_linear(f, f->matrix + i * f->row, &h->slices[(i - h->forms - 1) * f->n]);
    }
    evaluate_charts(f, f->matrix + (equations - h->solved) * f->row);
}

/* Slice p says that x_p is minus a combination of the later coordinates, which no slice starts
 * with. So those x_p leave the other rows, which close up to a smaller system. */
static TARGET void solve_on_slices(const frame *f)
{
    const size_t n = f->n;
    const size_t solved = f->h->solved;
    const size_t left = n - solved;
    number *misses = f->step;
    for (size_t p = 0; p < solved; p++) {
        misses[p] = f->x[p];
        for (size_t v = solved; v < n; v++) {
            misses[p] = number_fma(number_constant(f->h->slices[p * n + v]), f->x[v], misses[p]);
        }
    }
    for (size_t i = 0; i < left; i++) {
        number *row = f->matrix + i * f->row;
        for (size_t p = 0; p < solved; p++) {
            const number factor = number_neg(row[p]);
            for (size_t v = solved; v < n; v++) {
                row[v] = number_fma(number_constant(f->h->slices[p * n + v]), factor, row[v]);
            }
            row[n] = number_fma(misses[p], factor, row[n]);
        }
        memmove(f->matrix + i * (left + 2), row + solved, (left + 2) * sizeof(number));
    }
    solve(f->step + solved, f->velocity + solved, f->matrix, left);
    for (size_t p = 0; p < solved; p++) {
        number step = misses[p];
        number velocity = number_constant(0);
        for (size_t v = solved; v < n; v++) {
            const number entry = number_constant(f->h->slices[p * n + v]);
            step = number_fma(entry, f->step[v], step);
            velocity = number_fma(entry, f->velocity[v], velocity);
        }
        f->step[p] = number_neg(step);
        f->velocity[p] = number_neg(velocity);
    }
}

/* The residue of (a / b) d(c / d) at a simple zero of b. */
static TARGET number residue(const frame *f, const number *a, const number *b, const number *c,
                             const number *d)
{
    const size_t n = f->n;
    const number wronskian = number_fma(dot(c, f->velocity, n), d[n],
                                        number_neg(number_mul(dot(d, f->velocity, n), c[n])));
    const number inverse = number_inverse(d[n]);
    return number_mul(number_mul(a[n], number_inverse(dot(b, f->velocity, n))),
                      number_mul(number_mul(wronskian, inverse), inverse));
}

/* At a pole of v, the residue of u dv is that of -v du. */
static TARGET void store_residues(const frame *f, iterate *const *points)
{
    evaluate_linear(f, f->numerator, f->h->numerator);
    const number value = number_select(
        f->t == 0, number_neg(residue(f, f->probe, f->target, f->numerator, f->start)),
        residue(f, f->numerator, f->start, f->probe, f->target));
    for (int lane = 0; lane < WIDTH; lane++) {
        points[lane]->residue = lane_of(&value, lane);
    }
}

static TARGET void store_measures(const frame *f, iterate *const *points)
{
    const number inverse = number_inverse(f->probe[f->n]);
    const lanes drift = number_size(number_mul(inverse, dot(f->probe, f->step, f->n)));
    const number order = number_mul(inverse, dot(f->probe, f->velocity, f->n));
    lanes square = {0};
    for (size_t v = 0; v < f->n; v++) {
        square += real_high(number_square_norm(f->step[v]));
    }
    for (int lane = 0; lane < WIDTH; lane++) {
        points[lane]->correction = sqrt(square[lane]);
        points[lane]->drift = drift[lane];
        points[lane]->order = f->t[lane] * lane_of(&order, lane).high;
    }
}

static TARGET void newton(void *scratch, const homotopy *h, iterate *const *points)
{
    number *numbers = scratch;
    const newton_layout at = newton_lay_out(h->code);
    frame f = {.h = h,
               .n = (size_t)h->code->ring->variables,
               .row = at.row,
               .nodes = numbers,
               .x = numbers + 1,
               .entries = numbers + at.entries,
               .probe = numbers + at.probe,
               .matrix = numbers + at.matrix,
               .target = numbers + at.target,
               .start = numbers + at.start,
               .numerator = numbers + at.numerator,
               .step = numbers + at.step,
               .velocity = numbers + at.velocity};
    for (int lane = 0; lane < WIDTH; lane++) {
        f.t[lane] = points[lane]->t;
        f.pace[lane] = points[lane]->pace;
    }
    load_points(f.x, points, f.n);
    evaluate(&f);
    if (h->solved > 0) {
        solve_on_slices(&f);
    } else {
        solve(f.step, f.velocity, f.matrix, f.n);
    }
    if (h->numerator != NULL) {
        store_residues(&f, points);
    }
    store_measures(&f, points);
    for (size_t v = 0; v < f.n; v++) {
        f.x[v] = number_add(f.x[v], f.step[v]);
    }
    store_points(points, f.x, f.velocity, f.n);
}
