/* A point is critical where the gradient of the function is a combination of those of as many
 * general equations as the codimension. The multipliers are further unknowns. No point where those
 * gradients are dependent, singular or not, is a solution.
 *
 * A point that the section passes through need not be rational, so its coordinates are unknowns
 * too, and each of its conjugates adds the same count. */
#include "segrecalc/count/morse.h"

#include "segrecalc/base/memory.h"
#include "segrecalc/base/sort.h"
#include "segrecalc/chow/ambient.h"
#include "segrecalc/chow/slice.h"
#include "segrecalc/count/trials.h"
#include "segrecalc/f4/forms.h"
#include "segrecalc/f4/measure.h"
#include "segrecalc/toolbox/toolbox.h"

#include <math.h>
#include <string.h>

/* Heavy multipliers put off their products with each other. */
enum { LABEL = 0x6d6f72, LABEL_RADIX = 1009, MULTIPLIER_WEIGHT = 3 };

typedef struct {
    const morse_problem *problem;
    int *shape;
} morse_task;

/* Y on the section, in the coordinates of the chart and then those of the point, if it has one. */
typedef struct {
    flat_system rows;
    flat_system constraints; /* a Groebner basis: the section, and the point */
    int first_free, end_free;
    fmpz_t conjugates;
} section;

static int compare_falling_degrees(const void *a, const void *b, void *variables)
{
    return flat_degree(b, 0, *(int *)variables) - flat_degree(a, 0, *(int *)variables);
}

static void restrict_ideal(flat_system *out, const ideal *a, const slice *chart)
{
    flat_system whole;
    ideal_to_flat(&whole, a, chart->k->mod.n);
    if (whole.count > 1) {
        sort_with(whole.polys, whole.count, sizeof(flat_poly), compare_falling_degrees,
                  &whole.variables);
    }
    slice_restrict(out, &whole, chart);
    flat_system_clear(&whole);
}

/* Appends polynomials to a system with more variables, theirs being those from `first` on. */
static void add_shifted(flat_system *out, const flat_system *list, int first)
{
    for (const flat_poly *f = list->polys; f != list->polys + list->count; f++) {
        flat_poly *copy = flat_system_add(out);
        for (size_t t = 0; t < f->length; t++) {
            memcpy(flat_poly_add_term(copy, f->coefficients[t], out->variables) + first,
                   flat_term(f, t, list->variables), (size_t)list->variables * sizeof(exponent));
        }
    }
}

/* Adds the equations of the points where general hyperplanes meet `through`, and counts them. */
static bool add_points(flat_system *system, fmpz_t count, const morse_problem *problem,
                       const slice *chart, trial *draw, fault *why)
{
    const int n = chart->variables;
    flat_system points;
    restrict_ideal(&points, problem->through, chart);
    slice cut;
    slice_init_affine(&cut, n, n - problem->through_dimension, &draw->k, &draw->random);
    add_shifted(&points, &cut.equations, 0);
    add_shifted(system, &points, n);
    int dimension = 0;
    const bool ok = measure_size(&dimension, count, &points, &draw->k,
                                 (f4_options){.seed = rng_next(&draw->random)}, why);
    if (dimension != 0) {
        fmpz_zero(count);
    }
    slice_clear(&cut);
    flat_system_clear(&points);
    return ok;
}

/* Solves for a variable by l(x) = l(point), or by l(x) = constant if there is no point. */
static void add_hyperplane(flat_system *system, int solved, const section *s, trial *draw)
{
    const int n = s->end_free;
    flat_poly *f = flat_system_add(system);
    for (int v = solved; v < n; v = FLINT_MAX(v + 1, s->first_free)) {
        const element factor = v == solved ? 1 : field_random(&draw->random, &draw->k);
        flat_poly_add_term(f, factor, system->variables)[v] = 1;
        if (system->variables > n) {
            flat_poly_add_term(f, field_neg(factor, &draw->k), system->variables)[n + v] = 1;
        }
    }
    if (system->variables == n) {
        flat_poly_add_term(f, field_random(&draw->random, &draw->k), n);
    }
}

/* Clear it even after a failure. */
static bool section_init(section *s, const morse_task *task, trial *draw, fault *why)
{
    const morse_problem *problem = task->problem;
    const ring *r = problem->y->ring;
    slice chart;
    slice_init(&chart, r, task->shape, -1, &draw->k, &draw->random);
    const int n = chart.variables;
    *s = (section){.first_free = n - problem->dimension, .end_free = n};
    fmpz_init_set_ui(s->conjugates, 1);
    flat_system constraints;
    flat_system own;
    flat_system rows;
    flat_system_init(&constraints, problem->through != NULL ? 2 * n : n);
    flat_system_init(&rows, constraints.variables);
    restrict_ideal(&own, problem->y, &chart);
    add_shifted(&rows, &own, 0);
    for (int v = 0; v < s->first_free; v++) {
        add_hyperplane(&constraints, v, s, draw);
    }
    const f4_options how = {.seed = rng_next(&draw->random)};
    const bool ok = (problem->through == NULL ||
                     add_points(&constraints, s->conjugates, problem, &chart, draw, why)) &&
                    f4_groebner(&s->constraints, &constraints, &draw->k, &how, why);
    if (ok) {
        f4_normal_forms(&s->rows, &rows, &s->constraints, &draw->k, &how);
    }
    flat_system_clear(&rows);
    flat_system_clear(&own);
    flat_system_clear(&constraints);
    slice_clear(&chart);
    return ok;
}

/* The function, plus each multiplier times a combination of the rows from its own on. */
static flat_poly lagrangian(const section *s, int multipliers, trial *draw)
{
    const flat_system *rows = &s->rows;
    flat_poly sum = {0};
    for (size_t i = 0; i < (size_t)multipliers && i < rows->count; i++) {
        const size_t end = rows->count > (size_t)multipliers ? rows->count : i + 1;
        for (size_t j = i; j < end; j++) {
            const element scale = j == i ? 1 : field_random(&draw->random, &draw->k);
            flat_add_scaled(&sum, &rows->polys[j], scale, rows->variables, multipliers, (int)i,
                            &draw->k);
        }
    }
    for (int v = s->first_free; v < s->end_free; v++) {
        flat_poly_add_term(&sum, field_random(&draw->random, &draw->k),
                           multipliers + rows->variables)[multipliers + v] = 1;
    }
    return sum;
}

static bool solve_section(int *dimension, fmpz_t count, const section *s, int multipliers,
                          trial *draw, fault *why)
{
    flat_system system;
    flat_system_init(&system, multipliers + s->rows.variables);
    flat_poly sum = lagrangian(s, multipliers, draw);
    for (int v = s->first_free; v < s->end_free; v++) {
        *flat_system_add(&system) =
            flat_derivative(&sum, multipliers + v, system.variables, &draw->k);
    }
    flat_poly_clear(&sum);
    flat_add_scalars(&system, &s->rows, &draw->k);
    flat_add_scalars(&system, &s->constraints, &draw->k);
    int *weights = memory_new((size_t)system.variables + 1, sizeof(int));
    for (int v = 0; v < system.variables; v++) {
        weights[v] = v < multipliers ? MULTIPLIER_WEIGHT : 1;
    }
    const f4_options how = {.weights = weights, .seed = rng_next(&draw->random)};
    const bool ok = measure_size(dimension, count, &system, &draw->k, how, why);
    memory_free(weights);
    flat_system_clear(&system);
    return ok;
}

static trial_outcome count_once(fmpz *count, trial *draw, const void *data, fault *why)
{
    const morse_task *task = data;
    section s;
    int dimension = 0;
    const bool ok = section_init(&s, task, draw, why) &&
                    (fmpz_is_zero(s.conjugates) ||
                     solve_section(&dimension, count, &s, task->problem->codimension, draw, why));
    const bool lucky =
        ok && dimension <= 0 && !fmpz_is_zero(s.conjugates) && fmpz_divisible(count, s.conjugates);
    if (lucky) {
        fmpz_divexact(count, count, s.conjugates);
    }
    fmpz_clear(s.conjugates);
    flat_system_clear(&s.constraints);
    flat_system_clear(&s.rows);
    return lucky ? TRIAL_LIKELY : ok ? TRIAL_UNLUCKY : TRIAL_FAILED;
}

/* The larger polar variety is cut by a determinant with a row for each multiplier. */
double morse_growth(const ideal *y, int codimension)
{
    long largest = 1;
    for (size_t i = 0; i < y->count; i++) {
        largest = FLINT_MAX(largest, poly_degree(&y->generators[i], y->ring));
    }
    return fmax((double)(codimension * (largest - 1)), 1);
}

/* A draw is unlucky if a critical point moves to the singular set or to infinity. As for a
 * residual, that is a condition of about the degree of the count in each hyperplane and each
 * equation. */
bool morse_count(fmpz_t count, const morse_problem *problem, double bound, const options *how,
                 fault *why)
{
    const ring *r = problem->y->ring;
    const morse_task task = {problem, memory_new((size_t)r->blocks, sizeof(int))};
    uint64_t label =
        (uint64_t)(LABEL + (problem->through != NULL)) * LABEL_RADIX + (uint64_t)problem->dimension;
    for (int b = 0; b < r->blocks; b++) {
        task.shape[b] = problem->shape != NULL                       ? problem->shape[b]
                        : r->blocks == 1 && problem->through == NULL ? problem->dimension
                                                                     : ring_block_size(r, b) - 1;
        label = label * LABEL_RADIX + (uint64_t)task.shape[b];
    }
    ideal both;
    ideal_sum(&both, problem->y, problem->through != NULL ? problem->through : &(ideal){0});
    const question asked = {
        .ideal = &both,
        .label = label,
        .length = 1,
        .unlucky_degree = bound * (r->variables + morse_growth(problem->y, problem->codimension)),
        .run = count_once,
        .data = &task};
    const bool ok = trials_decide(count, &asked, how, why);
    ideal_clear(&both);
    memory_free(task.shape);
    return ok;
}

/* A general section of complementary dimension is smooth just where the scheme is reduced. */
bool morse_is_reduced(bool *reduced, const ideal *y, int codimension, const fmpz_t degree,
                      const options *how, fault *why)
{
    chow_class smooth;
    chow_init(&smooth, y->ring);
    const options each = options_share(how, smooth.factors > 1 ? (double)smooth.size : 1);
    int *shape = memory_new((size_t)smooth.factors, sizeof(int));
    const morse_problem points = {y, codimension, codimension, .shape = shape};
    bool ok = true;
    for (size_t i = 0; ok && i < smooth.size; i++) {
        ok = chow_monomial(shape, &smooth, i) != codimension ||
             morse_count(smooth.coefficients + i, &points, fmpz_get_d(degree), &each, why);
    }
    fmpz_t found;
    fmpz_init(found);
    ambient_degree(found, &smooth);
    *reduced = fmpz_equal(found, degree);
    fmpz_clear(found);
    memory_free(shape);
    chow_clear(&smooth);
    return ok;
}
