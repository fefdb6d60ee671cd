/* Each factor f gets an unknown y = u / f, and each of codim X general combinations g of the
 * equations a multiplier l. A critical point then solves
 *
 *     equations = 0,    y f = u,    the sum of y df and of l dg = 0.
 *
 * No denominator is cleared and no product expanded. A point where the dg are dependent, singular
 * or not, is no solution: such points and their covectors form a family too small to reach general
 * data. A factor that is a variable x needs no unknown, since its equation can be multiplied by x.
 */
#include "lagrange.h"

#include "segrecalc/base/memory.h"
#include "segrecalc/count/trials.h"
#include "segrecalc/f4/forms.h"
#include "segrecalc/f4/measure.h"
#include "segrecalc/toolbox/toolbox.h"

enum { COUNT_LABEL = 0x6c6167, RANK_LABEL = 0x726e6b, FEW_VARIABLES = 3 };

typedef struct {
    const critical_locus *problem;
    int auxiliary;
    ideal factors;  /* that are not variables */
    bool *inverted; /* for each variable, whether it is a factor */
    ideal all;      /* the polynomials, by which primes are judged */
} lagrange_task;

static int variable_of(const poly *f, const ring *r)
{
    if (poly_length(f, r) != 1 || poly_degree(f, r) != 1) {
        return -1;
    }
    long *degrees = memory_new((size_t)r->variables, sizeof(long));
    poly_degrees(degrees, f, r);
    int v = 0;
    while (degrees[v] == 0) {
        v++;
    }
    memory_free(degrees);
    return v;
}

static void task_init(lagrange_task *task, const critical_locus *problem, int auxiliary)
{
    ring *r = problem->equations->ring;
    *task = (lagrange_task){.problem = problem,
                            .auxiliary = auxiliary,
                            .inverted = memory_new((size_t)r->variables, sizeof(bool))};
    ideal_init(&task->factors, r);
    for (size_t i = 0; problem->factors != NULL && i < problem->factors->count; i++) {
        const int v = variable_of(&problem->factors->generators[i], r);
        if (v >= 0) {
            task->inverted[v] = true;
        } else {
            ideal_add_copy(&task->factors, &problem->factors->generators[i]);
        }
    }
    ideal_sum(&task->all, problem->equations, &task->factors);
}

static void task_clear(lagrange_task *task)
{
    ideal_clear(&task->factors);
    ideal_clear(&task->all);
    memory_free(task->inverted);
}

static element nonzero_draw(trial *draw)
{
    element u = 0;
    while (u == 0) {
        u = field_random(&draw->random, &draw->k);
    }
    return u;
}

/* Adds y f = u for each factor, with the y from the variable `first` on. */
static void add_inverses(flat_system *system, const flat_system *factors, int first, trial *draw)
{
    const int front = system->variables - factors->variables;
    for (size_t i = 0; i < factors->count; i++) {
        flat_poly *inverse = flat_system_add(system);
        flat_add_scaled(inverse, &factors->polys[i], 1, factors->variables, front, first + (int)i,
                        &draw->k);
        flat_poly_add_term(inverse, nonzero_draw(draw), system->variables);
    }
}

static flat_poly lagrangian(const flat_system *factors, const flat_system *equations,
                            int codimension, trial *draw)
{
    const int n = factors->variables;
    const int front = (int)factors->count + codimension;
    flat_poly sum = {0};
    for (size_t i = 0; i < factors->count; i++) {
        flat_add_scaled(&sum, &factors->polys[i], 1, n, front, (int)i, &draw->k);
    }
    for (size_t i = 0; i < (size_t)codimension && i < equations->count; i++) {
        const int multiplier = (int)(factors->count + i);
        flat_add_scaled(&sum, &equations->polys[i], 1, n, front, multiplier, &draw->k);
        for (size_t j = (size_t)codimension; j < equations->count; j++) {
            flat_add_scaled(&sum, &equations->polys[j], nonzero_draw(draw), n, front, multiplier,
                            &draw->k);
        }
    }
    return sum;
}

/* Multiplies by a variable that is a factor, and adds the objective's own term. */
static void finish_derivative(flat_poly *derivative, int v, int variables,
                              const lagrange_task *task, trial *draw)
{
    const int place = variables - task->all.ring->variables + v;
    if (task->inverted[v]) {
        for (size_t t = 0; t < derivative->length; t++) {
            flat_term(derivative, t, variables)[place]++;
        }
        flat_poly_add_term(derivative, nonzero_draw(draw), variables);
    } else if (task->problem->objective == OBJECTIVE_DISTANCE && v >= task->auxiliary) {
        flat_poly_add_term(derivative, 1, variables)[place] = 1;
        flat_poly_add_term(derivative, nonzero_draw(draw), variables);
    }
}

static void multiplier_system(flat_system *system, const flat_system *factors,
                              const flat_system *equations, const lagrange_task *task, trial *draw)
{
    const int n = factors->variables;
    const int front = (int)factors->count + task->problem->codimension;
    flat_system_init(system, front + n);
    flat_add_scalars(system, equations, &draw->k);
    add_inverses(system, factors, 0, draw);
    flat_poly sum = lagrangian(factors, equations, task->problem->codimension, draw);
    for (int v = 0; v < n; v++) {
        flat_poly *derivative = flat_system_add(system);
        *derivative = flat_derivative(&sum, front + v, front + n, &draw->k);
        finish_derivative(derivative, v, front + n, task, draw);
    }
    flat_poly_clear(&sum);
}

/* The last entry of `fractions` is a denominator, and the others are its numerators in a
 * logarithmic form. Adds u df / f to the form. */
static void add_logarithm(flat_system *fractions, const flat_poly *f, trial *draw)
{
    const int n = fractions->variables;
    const element u = nonzero_draw(draw);
    flat_system sums;
    flat_system_init(&sums, n);
    for (int v = 0; v <= n; v++) {
        flat_poly *sum = flat_system_add(&sums);
        flat_add_product(sum, &fractions->polys[v], f, n, 0, -1, &draw->k);
        if (v < n) {
            flat_poly derivative = flat_derivative(f, v, n, &draw->k);
            field_vec_scale(derivative.coefficients, derivative.coefficients, derivative.length, u,
                            &draw->k);
            flat_add_product(sum, &fractions->polys[n], &derivative, n, 0, -1, &draw->k);
            flat_poly_clear(&derivative);
        }
    }
    flat_system none;
    flat_system_init(&none, n);
    flat_system_clear(fractions);
    f4_normal_forms(fractions, &sums, &none, &draw->k, &(f4_options){0});
    flat_system_clear(&none);
    flat_system_clear(&sums);
}

/* In few variables products are short, and one unknown for the common denominator is better. */
static void cleared_system(flat_system *system, const flat_system *factors,
                           const lagrange_task *task, trial *draw)
{
    const int n = factors->variables;
    flat_system fractions;
    flat_system_init(&fractions, n);
    for (int v = 0; v <= n; v++) {
        flat_system_add(&fractions);
    }
    flat_poly_add_term(&fractions.polys[n], 1, n);
    for (size_t i = 0; i < factors->count; i++) {
        add_logarithm(&fractions, &factors->polys[i], draw);
    }
    flat_system_init(system, 1 + n);
    for (int v = 0; v < n; v++) {
        flat_poly *numerator = flat_system_add(system);
        flat_add_scaled(numerator, &fractions.polys[v], 1, n, 1, -1, &draw->k);
        for (size_t t = 0; task->inverted[v] && t < numerator->length; t++) {
            flat_term(numerator, t, 1 + n)[1 + v]++;
        }
        if (task->inverted[v]) {
            flat_add_scaled(numerator, &fractions.polys[n], nonzero_draw(draw), n, 1, -1, &draw->k);
        }
    }
    add_inverses(system, &(flat_system){n, 1, 1, &fractions.polys[n]}, 0, draw);
    flat_system_clear(&fractions);
}

static trial_outcome count_once(fmpz *count, trial *draw, const void *data, fault *why)
{
    const lagrange_task *task = data;
    flat_system factors;
    flat_system equations;
    flat_system system;
    ideal_to_flat(&factors, &task->factors, draw->k.mod.n);
    ideal_to_flat(&equations, task->problem->equations, draw->k.mod.n);
    if (equations.count == 0 && task->problem->objective == OBJECTIVE_LIKELIHOOD &&
        factors.variables <= FEW_VARIABLES) {
        cleared_system(&system, &factors, task, draw);
    } else {
        multiplier_system(&system, &factors, &equations, task, draw);
    }
    int dimension = 0;
    const bool ok = measure_size(&dimension, count, &system, &draw->k,
                                 (f4_options){.seed = rng_next(&draw->random)}, why);
    flat_system_clear(&factors);
    flat_system_clear(&equations);
    flat_system_clear(&system);
    if (!ok) {
        return TRIAL_FAILED;
    }
    return dimension > 0 ? TRIAL_UNLUCKY : TRIAL_LIKELY;
}

bool lagrange_count(fmpz_t count, const critical_locus *problem, int auxiliary, const options *how,
                    fault *why)
{
    lagrange_task task;
    task_init(&task, problem, auxiliary);
    const question asked = {.ideal = &task.all,
                            .label = COUNT_LABEL,
                            .length = 1,
                            .unlucky_degree = trials_structure_degree(&task.all),
                            .run = count_once,
                            .data = &task};
    const bool ok = trials_decide(count, &asked, how, why);
    task_clear(&task);
    return ok;
}

/* The cokernel of the Jacobian matrix is zero. */
static trial_outcome test_rank(fmpz *transversal, trial *draw, const void *data, fault *why)
{
    const critical_locus *problem = data;
    flat_system factors;
    flat_system equations;
    ideal_to_flat(&factors, problem->factors, draw->k.mod.n);
    ideal_to_flat(&equations, problem->equations, draw->k.mod.n);
    const int rows = (int)equations.count;
    const int front = rows + (int)factors.count;
    flat_system module;
    flat_system_init(&module, front + equations.variables);
    flat_add_scalars(&module, &equations, &draw->k);
    add_inverses(&module, &factors, rows, draw);
    flat_poly sum = {0};
    for (int i = 0; i < rows; i++) {
        flat_add_scaled(&sum, &equations.polys[i], 1, equations.variables, front, i, &draw->k);
    }
    for (int v = front; v < module.variables; v++) {
        *flat_system_add(&module) = flat_derivative(&sum, v, module.variables, &draw->k);
    }
    int dimension = 0;
    const f4_options how = {.seed = rng_next(&draw->random), .positions = rows};
    const bool ok = measure_size(&dimension, NULL, &module, &draw->k, how, why);
    fmpz_set_si(transversal, dimension < 0);
    flat_poly_clear(&sum);
    flat_system_clear(&module);
    flat_system_clear(&factors);
    flat_system_clear(&equations);
    return ok ? TRIAL_PROVED : TRIAL_FAILED;
}

bool objective_is_transversal(bool *transversal, const ideal *equations, const ideal *factors,
                              const options *how, fault *why)
{
    ideal all;
    ideal_sum(&all, equations, factors);
    const question asked = {.ideal = &all,
                            .label = RANK_LABEL,
                            .length = 1,
                            .proving_size = 1,
                            .run = test_rank,
                            .data = &(critical_locus){.equations = equations, .factors = factors}};
    fmpz_t answer;
    fmpz_init(answer);
    const bool ok = trials_decide(answer, &asked, how, why);
    *transversal = fmpz_is_one(answer);
    fmpz_clear(answer);
    ideal_clear(&all);
    return ok;
}
