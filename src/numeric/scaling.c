/* Scaling of the variables: least squares on the logarithms of the coefficients. */
#include "input.h"

#include "segrecalc/base/memory.h"

#include <flint/fmpq.h>
#include <math.h>

enum { SWEEPS = 500 };

/* A scaling that gains less would chase a few stray coefficients, and distort the rest. */
static const double LEAST_GAIN = 3;
/* Tiny coefficients of rounded input may be noise in place of zeros. A scaling is believed only if
 * it explains them, to this many bits on average. */
static const double MOST_LEFT = 5;
static const double RIDGE = 1e-6;

/* The sum of squared deviations of log |coefficient| within each generator, after the variables
 * are scaled by 2^s, is the quadratic form `gram` at (s, 1). */
typedef struct {
    size_t size; /* variables + 1 */
    double *gram;
    double *sums; /* over the terms of the current generator */
    double *row;
    ulong *exponents;
} spread;

static void add_square(spread *s, const double *row, double weight)
{
    for (size_t u = 0; u < s->size; u++) {
        for (size_t v = 0; v < s->size && row[u] != 0; v++) {
            s->gram[u * s->size + v] += weight * row[u] * row[v];
        }
    }
}

static void add_terms(spread *s, const fmpq_mpoly_t part, const ring *r)
{
    fmpq_t value;
    fmpq_init(value);
    for (slong i = 0; i < fmpq_mpoly_length(part, r->rational); i++) {
        fmpq_mpoly_get_term_coeff_fmpq(value, part, i, r->rational);
        fmpq_mpoly_get_term_exp_ui(s->exponents, part, i, r->rational);
        for (size_t v = 0; v < s->size; v++) {
            s->row[v] = v + 1 < s->size ? (double)s->exponents[v] : input_magnitude(value);
            s->sums[v] += s->row[v];
        }
        add_square(s, s->row, 1);
    }
    fmpq_clear(value);
}

static void add_generator(spread *s, const poly *f, const ring *r)
{
    for (size_t v = 0; v < s->size; v++) {
        s->sums[v] = 0;
    }
    add_terms(s, f->real, r);
    add_terms(s, f->imaginary, r);
    add_square(s, s->sums, -1 / fmax(1, (double)poly_length(f, r)));
}

static double half_slope(const spread *s, const double *point, size_t u)
{
    double sum = 0;
    for (size_t v = 0; v < s->size; v++) {
        sum += s->gram[u * s->size + v] * point[v];
    }
    return sum;
}

/* By Gauss-Seidel sweeps from (0, 1). Returns the minimum. */
static double minimise(const spread *s, double *point)
{
    point[s->size - 1] = 1;
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
        for (size_t u = 0; u + 1 < s->size; u++) {
            point[u] -=
                (half_slope(s, point, u) + RIDGE * point[u]) / (s->gram[u * s->size + u] + RIDGE);
        }
    }
    double value = 0;
    for (size_t u = 0; u < s->size; u++) {
        value += point[u] * half_slope(s, point, u);
    }
    return value;
}

void input_scaling(long *shifts, const ideal *a, bool rounded)
{
    const size_t size = (size_t)a->ring->variables + 1;
    spread s = {.size = size,
                .gram = memory_new(size * size, sizeof(double)),
                .sums = memory_new(size, sizeof(double)),
                .row = memory_new(size, sizeof(double)),
                .exponents = memory_new(size, sizeof(ulong))};
    double terms = 0;
    for (size_t j = 0; j < a->count; j++) {
        add_generator(&s, &a->generators[j], a->ring);
        terms += (double)poly_length(&a->generators[j], a->ring);
    }
    double *point = memory_new(size, sizeof(double));
    const double left = minimise(&s, point);
    const bool worthwhile = LEAST_GAIN * left < s.gram[size * size - 1] &&
                            (!rounded || left < MOST_LEFT * MOST_LEFT * terms);
    for (size_t v = 0; v + 1 < size; v++) {
        shifts[v] = worthwhile ? lround(point[v]) : 0;
    }
    memory_free(point);
    memory_free(s.gram);
    memory_free(s.sums);
    memory_free(s.row);
    memory_free(s.exponents);
}
