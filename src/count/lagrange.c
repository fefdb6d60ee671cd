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

#include "fractions.h"
#include "laurent.h"
#include "segrecalc/base/memory.h"
#include "segrecalc/count/trials.h"
#include "segrecalc/f4/forms.h"
#include "segrecalc/f4/measure.h"
#include "segrecalc/toolbox/toolbox.h"

enum { COUNT_LABEL = 0x6c6167, RANK_LABEL = 0x726e6b, MULTIPLIER_WEIGHT = 3, LOW_DEGREE = 5 };

typedef struct {
    const critical_locus *problem;
    int auxiliary;
    bool *inverted; /* for each variable, whether it is a factor */
    int *inverse;   /* as in laurent.h */
    ideal polys;    /* the equations, and then the other factors */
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
    const ring *r = problem->equations->ring;
    *task = (lagrange_task){.problem = problem,
                            .auxiliary = auxiliary,
                            .inverted = memory_new((size_t)r->variables, sizeof(bool)),
                            .inverse = memory_new((size_t)r->variables, sizeof(int))};
    ideal polys;
    ideal_init_copy(&polys, problem->equations);
    for (size_t i = 0; problem->factors != NULL && i < problem->factors->count; i++) {
        const int v = variable_of(&problem->factors->generators[i], r);
        if (v >= 0) {
            task->inverted[v] = true;
        } else {
            ideal_add_copy(&polys, &problem->factors->generators[i]);
        }
    }
    ideal_init_laurent(&task->polys, task->inverse, &polys, task->inverted);
    ideal_clear(&polys);
}

static void task_clear(lagrange_task *task)
{
    ideal_clear(&task->polys);
    memory_free(task->inverted);
    memory_free(task->inverse);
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

/* x d/dx, where the variable `inverse`, unless it is negative, stands for 1 / x. */
static flat_poly euler_derivative(const flat_poly *f, int x, int inverse, int variables,
                                  const field *k)
{
    flat_poly out = {0};
    flat_add_scaled(&out, f, 1, variables, 0, -1, k);
    for (size_t t = 0; t < out.length; t++) {
        const exponent *term = flat_term(&out, t, variables);
        const element power =
            nmod_sub(term[x] % k->mod.n, inverse < 0 ? 0 : term[inverse] % k->mod.n, k->mod);
        out.coefficients[t] = field_mul(out.coefficients[t], power, k);
    }
    return out;
}

static void add_derivatives(flat_system *system, const flat_poly *sum, const lagrange_task *task,
                            trial *draw)
{
    const int all = system->variables;
    const int n = task->problem->equations->ring->variables;
    for (int v = 0; v < n; v++) {
        const int x = all - n + v;
        const int inverse =
            task->inverse[v] < 0 ? -1 : all - task->polys.ring->variables + task->inverse[v];
        const bool measured =
            task->problem->objective == OBJECTIVE_DISTANCE && v >= task->auxiliary;
        flat_poly *derivative = flat_system_add(system);
        *derivative = task->inverted[v] ? euler_derivative(sum, x, inverse, all, &draw->k)
                                        : flat_derivative(sum, x, all, &draw->k);
        if (task->inverted[v] || measured) {
            flat_poly_add_term(derivative, nonzero_draw(draw), all);
        }
        if (measured) {
            flat_poly_add_term(derivative, 1, all)[x] = 1;
        }
        if (inverse >= 0) {
            flat_poly *product = flat_system_add(system);
            flat_poly_add_term(product, field_neg(1, &draw->k), all);
            exponent *term = flat_poly_add_term(product, 1, all);
            term[x] = term[inverse] = 1;
        }
    }
}

/* Initialises `system`. The y and the l come in front of the variables of the task. */
static void critical_system(flat_system *system, const lagrange_task *task, trial *draw)
{
    const int n = task->polys.ring->variables;
    flat_system polys;
    flat_system_init(&polys, n);
    for (size_t i = 0; i < task->polys.count; i++) {
        poly_to_flat(&polys, &task->polys.generators[i], draw->k.mod.n, task->polys.ring);
    }
    const size_t count = task->problem->equations->count;
    const flat_system equations = {n, count, 0, polys.polys};
    const flat_system factors = {n, polys.count - count, 0,
                                 count > 0 ? polys.polys + count : polys.polys};
    flat_system_init(system, (int)factors.count + task->problem->codimension + n);
    flat_add_scalars(system, &equations, &draw->k);
    add_inverses(system, &factors, 0, draw);
    const size_t mixed = task->auxiliary > 0 ? (size_t)task->problem->codimension : count;
    flat_poly sum = lagrangian(&factors, &(flat_system){n, mixed, 0, polys.polys},
                               task->problem->codimension, draw);
    add_derivatives(system, &sum, task, draw);
    flat_poly_clear(&sum);
    flat_system_clear(&polys);
}

/* A heavy multiplier keeps its powers out of the matrices. That pays unless a factor's degree is
 * low. */
static int *choose_weights(const lagrange_task *task, int variables)
{
    const ideal *polys = &task->polys;
    const size_t equations = task->problem->equations->count;
    int *weights = memory_new((size_t)variables, sizeof(int));
    for (int v = 0; v < variables; v++) {
        weights[v] = v < variables - polys->ring->variables ? MULTIPLIER_WEIGHT : 1;
    }
    for (size_t i = equations; i < polys->count; i++) {
        const long degree = poly_degree(&polys->generators[i], polys->ring);
        weights[i - equations] = degree > LOW_DEGREE ? MULTIPLIER_WEIGHT : 1;
    }
    return weights;
}

static trial_outcome count_once(fmpz *count, trial *draw, const void *data, fault *why)
{
    const lagrange_task *task = data;
    flat_system system;
    const critical_locus *problem = task->problem;
    bool built = false;
    if (problem->equations->count == 0 && problem->factors != NULL &&
        fractions_may_pay(problem->factors) &&
        !fractions_system(&system, &built, problem->factors, draw, why)) {
        return TRIAL_FAILED;
    }
    if (!built) {
        critical_system(&system, task, draw);
    }
    int *weights = built ? NULL : choose_weights(task, system.variables);
    const f4_options how = {.seed = rng_next(&draw->random), .weights = weights};
    int dimension = 0;
    const bool ok = measure_size(&dimension, count, &system, &draw->k, how, why);
    memory_free(weights);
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
    const question asked = {.ideal = &task.polys,
                            .label = COUNT_LABEL,
                            .length = 1,
                            .unlucky_degree = trials_structure_degree(&task.polys),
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
