/* A point is critical where some combination of the gradients of the equations and of the function
 * vanishes. The multipliers of that combination are further unknowns, in front of the coordinates.
 * The gradients are independent on the set, or are taken along vector fields where they are. So the
 * multipliers can be the basis vectors of a module, which is much faster than an ideal. */
#include "segrecalc/count/critical.h"

#include "segrecalc/base/memory.h"
#include "segrecalc/chow/ambient.h"
#include "segrecalc/chow/slice.h"
#include "segrecalc/count/trials.h"
#include "segrecalc/f4/forms.h"
#include "segrecalc/f4/measure.h"
#include "segrecalc/f4/syzygy.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { LABEL = 0x637274, LABEL_RADIX = 1009 };

typedef struct {
    const critical_problem *problem;
    const int *shape;
    /* The block that is left as a cone, on which the function is set to 1. */
    int cone;
} count_task;

static void add_general_form(flat_system *forms, const general_form *form, const ideal *base,
                             const flat_system *generators, trial *draw)
{
    const ring *r = base->ring;
    flat_poly *sum = flat_system_add(forms);
    int *missing = memory_new((size_t)r->blocks, sizeof(int));
    for (size_t i = form->first; i < generators->count; i++) {
        const flat_poly *f = &generators->polys[i];
        for (int b = 0; b < r->blocks; b++) {
            missing[b] =
                (int)form->degrees[b] - flat_degree(f, r->block_start[b], r->block_start[b + 1]);
        }
        flat_poly factor =
            flat_random_form(missing, r->block_start, r->blocks, &draw->k, &draw->random);
        flat_add_product(sum, &factor, f, r->variables, 0, -1, &draw->k);
        flat_poly_clear(&factor);
    }
    memory_free(missing);
}

/* Initialises `rows` with the equations of Y, and then the general forms. */
static void list_rows(flat_system *rows, const critical_problem *problem, trial *draw)
{
    ideal_to_flat(rows, problem->y, draw->k.mod.n);
    flat_system generators;
    ideal_to_flat(&generators, problem->base, draw->k.mod.n);
    for (int i = 0; i < problem->form_count; i++) {
        add_general_form(rows, &problem->forms[i], problem->base, &generators, draw);
    }
    flat_system_clear(&generators);
}

/* On the cone, the directions are those of a general hyperplane. */
static void add_derivatives(flat_system *system, const flat_poly *sum, const slice *cut,
                            trial *draw)
{
    const int n = system->variables;
    const int offset = n - cut->variables;
    const int first = cut->block_start[cut->cone];
    const int last = cut->block_start[cut->cone + 1] - 1;
    flat_poly across = flat_derivative(sum, offset + last, n, cut->k);
    for (int v = 0; v < cut->variables; v++) {
        if (v == last) {
            continue;
        }
        flat_poly *derivative = flat_system_add(system);
        *derivative = flat_derivative(sum, offset + v, n, cut->k);
        if (first <= v && v < last) {
            flat_add_scaled(derivative, &across, field_random(&draw->random, cut->k), n, 0, -1,
                            cut->k);
        }
    }
    flat_poly_clear(&across);
}

/* Initialises `system` with the conditions on the gradients of the forms, which are on a slice of
 * the ambient space. */
static void gradient_conditions(flat_system *system, const flat_system *rows, const slice *cut,
                                trial *draw)
{
    const int multipliers = (int)rows->count;
    flat_system_init(system, multipliers + cut->variables);
    flat_poly sum = {0};
    for (int i = 0; i < multipliers; i++) {
        flat_add_scaled(&sum, &rows->polys[i], 1, rows->variables, multipliers, i, cut->k);
    }
    add_derivatives(system, &sum, cut, draw);
    flat_poly_clear(&sum);
}

/* Adds to `out` the derivative along a field of a function whose gradient is given, on a slice with
 * `kept` coordinates. */
static void add_along(flat_poly *out, const flat_poly *vector, const flat_system *gradient,
                      int kept, const field *k)
{
    const int n = (int)gradient->count;
    flat_poly term = {0};
    exponent *monomial = flat_poly_add_term(&term, 0, gradient->variables);
    for (size_t t = 0; t < vector->length; t++) {
        const exponent *from = flat_term(vector, t, n + kept);
        term.coefficients[0] = vector->coefficients[t];
        memcpy(monomial + gradient->variables - kept, from + n, (size_t)kept * sizeof(exponent));
        flat_add_product(out, &term, &gradient->polys[syzygy_position(from, n)],
                         gradient->variables, 0, -1, k);
    }
    flat_poly_clear(&term);
}

/* Initialises `system` with the derivatives along all the fields, on the slice. */
static void differentiate_along(flat_system *system, const flat_system *gradient,
                                const flat_system *fields, const slice *cut)
{
    flat_system own_gradient;
    flat_system own_fields;
    slice_restrict(&own_gradient, gradient, cut);
    slice_restrict(&own_fields, fields, cut);
    flat_system_init(system, own_gradient.variables);
    for (size_t i = 0; i < own_fields.count; i++) {
        add_along(flat_system_add(system), &own_fields.polys[i], &own_gradient, cut->variables,
                  cut->k);
    }
    flat_system_clear(&own_gradient);
    flat_system_clear(&own_fields);
}

/* The same by the fields, from the rows in the whole space. The equations of Y need no multipliers,
 * but those of the slice and of a general hyperplane do. */
static void field_conditions(flat_system *system, const flat_system *rows,
                             const critical_problem *problem, const slice *cut, trial *draw)
{
    const int n = rows->variables;
    const int linear = (int)cut->equations.count;
    const int multipliers = problem->form_count + linear + 1;
    const int *cone = problem->y->ring->block_start + cut->cone;
    flat_poly hyperplane = {0};
    for (int v = cone[0]; v < cone[1]; v++) {
        flat_poly_add_term(&hyperplane, field_random(&draw->random, cut->k), n)[v] = 1;
    }
    flat_poly sum = {0};
    flat_add_scaled(&sum, &hyperplane, 1, n, multipliers, multipliers - 1, cut->k);
    for (int i = 0; i + 1 < multipliers; i++) {
        const flat_poly *f = i < problem->form_count
                                 ? &rows->polys[rows->count - 1 - (size_t)i]
                                 : &cut->equations.polys[i - problem->form_count];
        flat_add_scaled(&sum, f, 1, n, multipliers, i, cut->k);
    }
    flat_system gradient;
    flat_system_init(&gradient, multipliers + n);
    for (int v = 0; v < n; v++) {
        *flat_system_add(&gradient) =
            flat_derivative(&sum, multipliers + v, multipliers + n, cut->k);
    }
    differentiate_along(system, &gradient, problem->fields, cut);
    flat_system_clear(&gradient);
    flat_poly_clear(&sum);
    flat_poly_clear(&hyperplane);
}

/* Initialises `system` with all the conditions on a critical point. */
static void build_system(flat_system *system, const critical_problem *problem, const slice *cut,
                         trial *draw)
{
    flat_system whole;
    flat_system rows;
    list_rows(&whole, problem, draw);
    slice_restrict(&rows, &whole, cut);
    if (problem->fields != NULL) {
        field_conditions(system, &whole, problem, cut, draw);
    } else {
        gradient_conditions(system, &rows, cut, draw);
    }
    flat_add_scalars(system, &rows, cut->k);
    flat_poly_add_term(&system->polys[system->count - 1], 1, system->variables);
    flat_system_clear(&whole);
    flat_system_clear(&rows);
}

/* Basis vectors get the weights that make the relations homogeneous. Release them with memory_free.
 */
static int *choose_weights(const flat_system *system, int multipliers)
{
    int *weights = memory_new((size_t)system->variables, sizeof(int));
    int largest = 0;
    for (size_t i = 0; i < system->count; i++) {
        for (size_t t = 0; t < system->polys[i].length; t++) {
            const flat_poly term = {.exponents =
                                        flat_term(&system->polys[i], t, system->variables)};
            const int position = syzygy_position(term.exponents, multipliers);
            if (position >= 0) {
                const int degree = flat_degree(&term, multipliers, system->variables);
                weights[position] = FLINT_MAX(weights[position], degree);
                largest = FLINT_MAX(largest, degree);
            }
        }
    }
    for (int v = 0; v < system->variables; v++) {
        weights[v] = v < multipliers ? 1 + largest - weights[v] : 1;
    }
    return weights;
}

static trial_outcome count_once(fmpz *count, trial *draw, const void *data, fault *why)
{
    const count_task *task = data;
    const critical_problem *problem = task->problem;
    const ring *r = problem->y->ring;
    f4_options how = {.seed = rng_next(&draw->random)};
    const long sheets = problem->forms[problem->form_count - 1].degrees[task->cone];
    slice cut;
    slice_init(&cut, r, task->shape, task->cone, &draw->k, &draw->random);
    flat_system system;
    build_system(&system, problem, &cut, draw);
    const int multipliers = system.variables - cut.variables;
    int *weights = choose_weights(&system, multipliers);
    how.weights = weights;
    how.positions = multipliers;
    int dimension = 0;
    const bool ok = measure_size(&dimension, count, &system, &draw->k, how, why);
    flat_system_clear(&system);
    slice_clear(&cut);
    memory_free(weights);
    if (!ok || dimension > 0 || !fmpz_divisible_si(count, sheets)) {
        return ok ? TRIAL_UNLUCKY : TRIAL_FAILED;
    }
    fmpz_divexact_si(count, count, sheets);
    return TRIAL_LIKELY;
}

static int choose_cone(const critical_problem *problem)
{
    const long *degrees = problem->forms[problem->form_count - 1].degrees;
    int cone = 0;
    for (int b = 1; b < problem->y->ring->blocks; b++) {
        cone = degrees[b] < degrees[cone] ? b : cone;
    }
    return cone;
}

/* The larger polar variety is cut by a determinant with a row for each multiplier. */
double critical_growth(const critical_problem *problem)
{
    const ring *r = problem->y->ring;
    long largest = 1;
    for (size_t i = 0; i < problem->y->count; i++) {
        largest = FLINT_MAX(largest, poly_degree(&problem->y->generators[i], r));
    }
    long growth = problem->codimension * (largest - 1);
    for (int i = 0; i < problem->form_count; i++) {
        for (int b = 0; b < r->blocks; b++) {
            growth += problem->forms[i].degrees[b] - ambient_is_projective_space(r);
        }
    }
    return fmax((double)growth, 1);
}

/* A draw is unlucky if a critical point moves to the boundary of the set. As for a residual, that
 * is a condition of about the degree of the count in each hyperplane and each form. */
bool critical_count(fmpz_t count, const critical_problem *problem, const int *shape, double bound,
                    const options *how, fault *why)
{
    const ring *r = problem->y->ring;
    const count_task task = {.problem = problem, .shape = shape, .cone = choose_cone(problem)};
    uint64_t label = LABEL + (uint64_t)problem->form_count;
    for (int b = 0; b < r->blocks; b++) {
        label = label * LABEL_RADIX + (uint64_t)shape[b];
    }
    const question asked = {.ideal = problem->y,
                            .label = label,
                            .length = 1,
                            .unlucky_degree = bound * (r->variables + critical_growth(problem)),
                            .run = count_once,
                            .data = &task};
    return trials_decide(count, &asked, how, why);
}
