/* The residual meets general nef divisors in the dense torus alone (Moe and Qviller). So its
 * products with them are counts in one affine chart, and they give its class by Poincare duality.
 */
#include "segrecalc/count/toric_counts.h"

#include "segrecalc/base/memory.h"
#include "segrecalc/chow/nef.h"
#include "segrecalc/count/facts.h"
#include "segrecalc/count/trials.h"
#include "segrecalc/f4/forms.h"
#include "segrecalc/f4/measure.h"
#include "segrecalc/ring/bulk.h"
#include "segrecalc/ring/subsets.h"

#include <math.h>

enum { DIMENSION_LABEL = 0x746464, RESIDUAL_LABEL = 0x747273 };

static bool measure_affine(int *dimension, const ideal *a, trial *draw, fault *why)
{
    flat_system equations;
    ideal_to_flat(&equations, a, draw->k.mod.n);
    const bool ok = measure_size(dimension, NULL, &equations, &draw->k,
                                 (f4_options){.seed = rng_next(&draw->random)}, why);
    flat_system_clear(&equations);
    return ok;
}

/* The largest on any cell; in a weighted space, one less than that of the cone. */
static trial_outcome try_dimension(fmpz *answer, trial *draw, const void *data, fault *why)
{
    const ideal *a = data;
    const toric_space *space = a->ring->toric;
    int largest = 0;
    bool ok = space->cone_count > 0 || measure_affine(&largest, a, draw, why);
    largest = FLINT_MAX(largest - 1, -1);
    for (size_t cone = 0; ok && cone < space->cone_count; cone++) {
        const int size = space->dimension - __builtin_popcount(space->cells[cone]);
        if (size > largest) {
            ideal cell;
            int own = 0;
            ideal_init_on_cone(&cell, a, cone, space->cells[cone]);
            ok = measure_affine(&own, &cell, draw, why);
            largest = FLINT_MAX(largest, FLINT_MIN(own, size));
            ideal_clear(&cell);
        }
    }
    fmpz_set_si(answer, largest);
    return ok ? TRIAL_PROVED : TRIAL_FAILED;
}

bool toric_dimension(int *dimension, const scheme *z, const options *how, fault *why)
{
    const question asked = {.ideal = z->ideal,
                            .label = DIMENSION_LABEL,
                            .length = 1,
                            .unlucky_degree = trials_structure_degree(z->ideal),
                            .proving_size = 1,
                            .run = try_dimension,
                            .data = z->ideal};
    fmpz answer = 0;
    const bool ok = ideal_require_exact(z->ideal, "a toric or weighted space", why) &&
                    ideal_require_graded(z->ideal, why) && trials_decide(&answer, &asked, how, why);
    *dimension = (int)answer;
    return ok;
}

typedef struct {
    const toric_space *space;
    ideal on_chart;   /* the generators that are not zero */
    long *shortfalls; /* for each, m less its class */
    long *nef;        /* as from nef_basis */
    ulong *powers;    /* how many divisors of each of those classes cut */
    int d;
} residual_task;

/* On the chart of the first cone. */
static flat_poly random_section(const long *nef, const toric_space *space, trial *draw)
{
    flat_poly section = {0};
    long exponents[LIMIT_RAYS];
    for (size_t cone = 0; cone < space->cone_count; cone++) {
        nef_vertex(exponents, nef, cone, space);
        exponent *term =
            flat_poly_add_term(&section, field_random(&draw->random, &draw->k), space->dimension);
        for (int ray = 0; ray < space->variables; ray++) {
            if (ray_set_has(space->cones[0], ray)) {
                *term++ = (exponent)exponents[ray];
            }
        }
    }
    return section;
}

/* With an unknown in front, which multiplies it if `inverted`. */
static void add_general_form(flat_system *system, const flat_system *generators, bool inverted,
                             const residual_task *task, trial *draw)
{
    flat_poly *sum = flat_system_add(system);
    for (size_t i = 0; i < generators->count; i++) {
        flat_poly section =
            random_section(task->shortfalls + i * (size_t)task->space->rank, task->space, draw);
        flat_add_product(sum, &section, &generators->polys[i], generators->variables, 1,
                         inverted ? 0 : -1, &draw->k);
        flat_poly_clear(&section);
    }
    if (inverted) {
        flat_poly_add_term(sum, 1, system->variables);
    }
}

static trial_outcome count_once(fmpz *count, trial *draw, const void *data, fault *why)
{
    const residual_task *task = data;
    const toric_space *space = task->space;
    flat_system generators;
    flat_system system;
    ideal_to_flat(&generators, &task->on_chart, draw->k.mod.n);
    flat_system_init(&system, 1 + space->dimension);
    for (int j = 0; j <= task->d; j++) {
        add_general_form(&system, &generators, j == task->d, task, draw);
    }
    for (int j = 0; j < space->rank; j++) {
        for (ulong i = 0; i < task->powers[j]; i++) {
            flat_poly section = random_section(task->nef + j * space->rank, space, draw);
            flat_add_scaled(flat_system_add(&system), &section, 1, space->dimension, 1, -1,
                            &draw->k);
            flat_poly_clear(&section);
        }
    }
    int dimension = 0;
    const bool ok = measure_size(&dimension, count, &system, &draw->k,
                                 (f4_options){.seed = rng_next(&draw->random)}, why);
    flat_system_clear(&generators);
    flat_system_clear(&system);
    return !ok ? TRIAL_FAILED : dimension > 0 ? TRIAL_UNLUCKY : TRIAL_LIKELY;
}

static void task_init(residual_task *task, const ideal *a, int d, const long *m)
{
    const toric_space *space = a->ring->toric;
    const size_t rank = (size_t)space->rank;
    ideal generators;
    ideal_init_copy(&generators, a);
    ideal_drop_zeros(&generators);
    *task = (residual_task){.space = space,
                            .d = d,
                            .shortfalls = memory_new(generators.count * rank, sizeof(long)),
                            .nef = memory_new(rank * rank, sizeof(long)),
                            .powers = memory_new(rank, sizeof(ulong))};
    for (size_t i = 0; i < generators.count; i++) {
        long *shortfall = task->shortfalls + i * rank;
        poly_toric_degree(shortfall, &generators.generators[i], a->ring);
        for (size_t j = 0; j < rank; j++) {
            shortfall[j] = m[j] - shortfall[j];
        }
    }
    ideal_init_on_cone(&task->on_chart, &generators, 0, 0);
    ideal_clear(&generators);
    nef_basis(task->nef, space);
}

static void task_clear(residual_task *task)
{
    ideal_clear(&task->on_chart);
    memory_free(task->shortfalls);
    memory_free(task->nef);
    memory_free(task->powers);
}

/* Fills a row with the degrees of the task's product of nef classes on the basis of codimension d,
 * which starts at `first`. */
static void pair_with_basis(fmpz_mat_t pairing, slong row, size_t first, const residual_task *task,
                            const chow_class *like)
{
    chow_class product;
    chow_class factor;
    chow_init_like(&product, like);
    chow_init_like(&factor, like);
    chow_set_linear(&product, 1, NULL);
    for (int j = 0; j < task->space->rank; j++) {
        chow_set_linear(&factor, 0, task->nef + j * task->space->rank);
        for (ulong i = 0; i < task->powers[j]; i++) {
            chow_mul(&product, &product, &factor);
        }
    }
    for (slong column = 0; column < pairing->c; column++) {
        chow_zero(&factor);
        fmpz_one(factor.coefficients + first + column);
        chow_mul(&factor, &product, &factor);
        fmpz_set(fmpz_mat_entry(pairing, row, column), chow_integral(&factor));
    }
    chow_clear(&product);
    chow_clear(&factor);
}

/* The largest degree of a section of a nef class on the chart. */
static double section_degree(const long *nef, const toric_space *space)
{
    long exponents[LIMIT_RAYS];
    long largest = 0;
    for (size_t cone = 0; cone < space->cone_count; cone++) {
        nef_vertex(exponents, nef, cone, space);
        long degree = 0;
        for (int ray = 0; ray < space->variables; ray++) {
            degree += ray_set_has(space->cones[0], ray) ? exponents[ray] : 0;
        }
        largest = FLINT_MAX(largest, degree);
    }
    return (double)largest;
}

/* An unlucky draw is a zero of a resultant of the equations on the chart, which has at most the
 * product of the others' degrees in each. Returns the largest degree in `highest`. */
static double unlucky_degree(double *highest, const residual_task *task)
{
    const toric_space *space = task->space;
    double form = 1;
    for (size_t i = 0; i < task->on_chart.count; i++) {
        form =
            fmax(form, section_degree(task->shortfalls + i * (size_t)space->rank, space) +
                           (double)poly_degree(&task->on_chart.generators[i], task->on_chart.ring));
    }
    double bezout = (space->dimension + 1) * pow(form, task->d + 1);
    *highest = form;
    for (int j = 0; j < space->rank; j++) {
        const double degree = fmax(section_degree(task->nef + j * space->rank, space), 1);
        bezout *= pow(degree, (double)task->powers[j]);
        *highest = fmax(*highest, degree);
    }
    return bezout;
}

static bool count_products(fmpz_mat_t pairing, fmpz_mat_t counts, size_t first, residual_task *task,
                           const chow_class *like, const options *how, fault *why)
{
    const options each = options_share(how, (double)pairing->r);
    task->powers[0] = (ulong)(task->space->dimension - task->d);
    bool ok = true;
    for (slong row = 0; ok && row < pairing->r; monomial_next(task->powers, task->space->rank)) {
        pair_with_basis(pairing, row, first, task, like);
        if (fmpz_mat_rank(pairing) > row) {
            double highest = 0;
            const question asked = {.ideal = &task->on_chart,
                                    .label =
                                        RESIDUAL_LABEL + (uint64_t)(row * LIMIT_RAYS + task->d),
                                    .length = 1,
                                    .unlucky_degree = unlucky_degree(&highest, task),
                                    .run = count_once,
                                    .data = task};
            ok = bulk_within(highest, LIMIT_DEGREE - 1, "a general form on a chart", "degrees",
                             why) &&
                 trials_decide(fmpz_mat_entry(counts, row++, 0), &asked, &each, why);
        }
    }
    return ok;
}

static bool count_class(chow_class *residual, residual_task *task, const options *how, fault *why)
{
    size_t first = 0;
    slong size = 0;
    for (size_t i = 0; i < residual->size; i++) {
        first += chow_monomial(NULL, residual, i) < task->d;
        size += chow_monomial(NULL, residual, i) == task->d;
    }
    fmpz_mat_t pairing;
    fmpz_mat_t counts;
    fmpz_mat_t solution;
    fmpz_t denominator;
    fmpz_mat_init(pairing, size, size);
    fmpz_mat_init(counts, size, 1);
    fmpz_mat_init(solution, size, 1);
    fmpz_init(denominator);
    bool ok = count_products(pairing, counts, first, task, residual, how, why) &&
              fmpz_mat_solve(solution, denominator, pairing, counts) != 0;
    for (slong i = 0; ok && i < size; i++) {
        ok = fmpz_divisible(fmpz_mat_entry(solution, i, 0), denominator) ||
             fault_set(why, FAULT_INPUT,
                       "the counts for d = %d are those of no class, so no answer is given; try "
                       "another seed",
                       task->d);
        fmpz_tdiv_q(residual->coefficients + first + i, fmpz_mat_entry(solution, i, 0),
                    denominator);
    }
    fmpz_clear(denominator);
    fmpz_mat_clear(pairing);
    fmpz_mat_clear(counts);
    fmpz_mat_clear(solution);
    return ok;
}

bool toric_residual(chow_class *residual, const scheme *z, int d, const long *m, const options *how,
                    fault *why)
{
    const fact_key key = fact_key_for("residual", d, z, how);
    chow_zero(residual);
    if (ideal_is_zero(z->ideal) || chow_recall(residual, z->facts, key.text)) {
        return true;
    }
    const options each = options_share(how, ring_dimension(z->ideal->ring));
    residual_task task;
    task_init(&task, z->ideal, d, m);
    const bool ok = count_class(residual, &task, &each, why);
    task_clear(&task);
    if (ok) {
        chow_remember(z->facts, key.text, residual);
    }
    return ok;
}
