#include "descent.h"

#include "segrecalc/base/budget.h"
#include "segrecalc/base/memory.h"

#include <math.h>
#include <string.h>

enum { MAX_STEPS = 400 };

static const double CONVERGED = 1e-13;
static const double FIRST_DAMPING = 1e-2; /* as shares of the mean diagonal entry */
static const double LEAST_DAMPING = 1e-14;
static const double MOST_DAMPING = 1e6;
static const double SPREAD = 4;      /* of the logarithms of the coordinates */
static const double LEAST_DEPTH = 2; /* of a small factor, in digits */
static const double MOST_DEPTH = 11;

void descent_init(descent *d, chart *map, rng *random)
{
    *d = (descent){.unknowns = map->unknowns.count,
                   .equations = map->equations.count,
                   .factors = map->factors.count,
                   .dimension = map->dimension};
    gate_list rows = {0};
    gate_list outputs = {0};
    gates_add_all(&rows, &map->equations);
    gates_add(&rows, circuit_general(&map->circuit, &map->position, random));
    gates_add_all(&rows, &map->factors);
    gates_add_all(&outputs, &rows);
    circuit_partials(&map->circuit, &outputs, &rows, &map->unknowns);
    tape_init(&d->rows, &map->circuit, &map->unknowns, &outputs);
    gates_clear(&rows);
    gates_clear(&outputs);
}

void descent_clear(descent *d)
{
    tape_clear(&d->rows);
}

typedef struct {
    const descent *d;
    size_t n, rows;
    bool *aimed; /* for each row */
    double complex *targets, *outputs, *slots, *matrix, *trial;
} search;

/* Returns the sum of the squares of the misses. */
static double evaluate(const search *s, const double complex *unknowns)
{
    tape_run(&s->d->rows, s->outputs, unknowns, s->slots);
    double sum = 0;
    for (size_t i = 0; i < s->rows; i++) {
        s->outputs[i] -= s->targets[i];
        sum += s->aimed[i] ? square_norm(s->outputs[i]) : 0;
    }
    return sum;
}

/* The normal equations, with the right side as the last column. */
static void form_equations(const search *s, double damping)
{
    const size_t n = s->n;
    double diagonal = 0;
    for (size_t u = 0; u < n; u++) {
        const double complex *left = s->outputs + (u + 1) * s->rows;
        for (size_t v = u; v <= n; v++) {
            const double complex *right = v < n ? s->outputs + (v + 1) * s->rows : s->outputs;
            double complex sum = 0;
            for (size_t i = 0; i < s->rows; i++) {
                sum += s->aimed[i] ? conj(left[i]) * right[i] : 0;
            }
            s->matrix[u * (n + 1) + v] = sum;
        }
        diagonal += creal(s->matrix[u * (n + 2)]);
    }
    for (size_t u = 0; u < n; u++) {
        s->matrix[u * (n + 2)] += damping * diagonal / (double)n;
    }
}

/* Solves them from their upper triangle, and returns the length of the step relative to the point.
 */
static double take_step(const search *s, const double complex *unknowns)
{
    const size_t n = s->n;
    for (size_t u = 0; u < n; u++) {
        const double complex *top = s->matrix + u * (n + 1);
        for (size_t i = u + 1; i < n; i++) {
            const double complex factor = conj(top[i]) / creal(top[u]);
            for (size_t v = i; v <= n; v++) {
                s->matrix[i * (n + 1) + v] -= factor * top[v];
            }
        }
    }
    double length = 0;
    double size = 1;
    for (size_t u = n; u-- > 0;) {
        double complex *row = s->matrix + u * (n + 1);
        for (size_t v = u + 1; v < n; v++) {
            row[n] -= row[v] * s->matrix[v * (n + 1) + n];
        }
        row[n] /= creal(row[u]);
        s->trial[u] = unknowns[u] - row[n];
        length += square_norm(row[n]);
        size += square_norm(unknowns[u]);
    }
    return sqrt(length / size);
}

static bool descend(const search *s, double complex *unknowns)
{
    const double cost = 4 * (double)(s->d->rows.length + s->n * s->n * s->rows);
    double damping = FIRST_DAMPING;
    double miss = evaluate(s, unknowns);
    const double first_miss = fmin(miss, 1);
    for (int step = 0; step < MAX_STEPS && damping < MOST_DAMPING && miss > 0; step++) {
        form_equations(s, damping);
        const double length = take_step(s, unknowns);
        const double next = evaluate(s, s->trial);
        if (next < miss) {
            memcpy(unknowns, s->trial, s->n * sizeof(double complex));
            miss = next;
            damping = fmax(damping / 8, LEAST_DAMPING);
        } else {
            evaluate(s, unknowns);
            damping *= 16;
        }
        if (length < CONVERGED || !budget_spend(cost)) {
            break;
        }
    }
    return miss <= CONVERGED * first_miss;
}

/* The linear function is held at its value, or else a cone would draw the point to its vertex. */
static void aim(const search *s, const double complex *unknowns, size_t small, rng *random)
{
    const descent *d = s->d;
    evaluate(s, unknowns);
    memset(s->aimed, true, d->equations * sizeof(bool));
    s->aimed[d->equations] = d->equations > 0 && d->dimension > small;
    s->targets[d->equations] = s->outputs[d->equations];
    const double depth = LEAST_DEPTH + (MOST_DEPTH - LEAST_DEPTH) * rng_unit(random);
    for (size_t i = 0; i < small && d->factors > 0; i++) {
        const size_t row = d->equations + 1 + rng_below(random, d->factors);
        s->aimed[row] = true;
        s->targets[row] = pow(10, -depth) * draw_phase(random);
    }
}

bool descent_run(double complex *unknowns, const descent *d, size_t small, rng *random)
{
    const size_t n = d->unknowns;
    const size_t rows = d->equations + 1 + d->factors;
    const size_t size = sizeof(double complex);
    const search s = {.d = d,
                      .n = n,
                      .rows = rows,
                      .aimed = memory_new(rows, sizeof(bool)),
                      .targets = memory_new(rows, size),
                      .outputs = memory_new(d->rows.output_count, size),
                      .slots = memory_new(d->rows.slot_count, size),
                      .matrix = memory_new(n * (n + 1), size),
                      .trial = memory_new(n, size)};
    const double scale = d->equations + small > 0 ? exp(creal(draw_normal(random))) : 1;
    for (size_t v = 0; v < n; v++) {
        const double stretch =
            small > 0 && d->factors == 0 ? exp(SPREAD * creal(draw_normal(random))) : 1;
        unknowns[v] = scale * stretch * draw_normal(random);
    }
    aim(&s, unknowns, small, random);
    const bool found = descend(&s, unknowns);
    memory_free(s.aimed);
    memory_free(s.targets);
    memory_free(s.outputs);
    memory_free(s.slots);
    memory_free(s.matrix);
    memory_free(s.trial);
    return found;
}
