/* On a general affine section of Z of dimension m, the polar class p_j is where the differentials
 * of m - j + 1 general linear functions are dependent. So some combination of them, with the first
 * coefficient 1, is one of the gradients of general equations. Each factor of a product has its own
 * functions and its own multipliers (Bates, Eklund and Peterson). */
#include "polar_products.h"

#include "segrecalc/base/memory.h"
#include "segrecalc/base/progress.h"
#include "segrecalc/chow/slice.h"
#include "segrecalc/count/trials.h"
#include "segrecalc/f4/forms.h"
#include "segrecalc/f4/measure.h"

enum { LABEL = 0x706c72, MULTIPLIER_WEIGHT = 3 };

typedef struct {
    const ideal *ideal;
    int n, codimension;
    const int *powers;
    int section, factors; /* m, and the number of classes */
} product;

/* Adds the conditions of one class, whose multipliers start at `first`. The combinations of linear
 * functions are the kernel of `conditions` general functionals, so they need no unknowns. */
static void add_polar_class(flat_system *system, const flat_system *equations, int first,
                            int codimension, int conditions, trial *draw)
{
    const int n = equations->variables;
    const int front = system->variables - n;
    flat_poly sum = {0};
    for (int i = 0; i < codimension; i++) {
        for (size_t j = 0; j < equations->count; j++) {
            flat_add_scaled(&sum, &equations->polys[j], field_random(&draw->random, &draw->k), n,
                            front, first + i, &draw->k);
        }
    }
    flat_system gradient;
    flat_system_init(&gradient, system->variables);
    for (int v = 0; v < n; v++) {
        *flat_system_add(&gradient) = flat_derivative(&sum, front + v, system->variables, &draw->k);
    }
    for (int v = 0; v < conditions; v++) {
        flat_poly *condition = flat_system_add(system);
        flat_poly_add_term(condition, field_random(&draw->random, &draw->k), system->variables);
        for (int w = v; w < n; w = FLINT_MAX(w + 1, conditions)) {
            flat_add_scaled(condition, &gradient.polys[w],
                            w == v ? 1 : field_random(&draw->random, &draw->k), system->variables,
                            0, -1, &draw->k);
        }
    }
    flat_system_clear(&gradient);
    flat_poly_clear(&sum);
}

static void product_system(flat_system *system, const product *wanted, trial *draw)
{
    const ring *r = wanted->ideal->ring;
    const int c = wanted->codimension;
    slice cut;
    slice_init(&cut, r, (int[]){c + wanted->section}, -1, &draw->k, &draw->random);
    flat_system whole;
    flat_system equations;
    ideal_to_flat(&whole, wanted->ideal, draw->k.mod.n);
    slice_restrict(&equations, &whole, &cut);
    flat_system_init(system, wanted->factors * c + equations.variables);
    flat_add_scalars(system, &equations, &draw->k);
    for (int j = 1, first = 0; j <= wanted->n; j++) {
        for (int i = 0; i < wanted->powers[j - 1]; i++, first += c) {
            add_polar_class(system, &equations, first, c, c + j, draw);
        }
    }
    flat_system_clear(&whole);
    flat_system_clear(&equations);
    slice_clear(&cut);
}

static trial_outcome count_once(fmpz *count, trial *draw, const void *data, fault *why)
{
    const product *wanted = data;
    flat_system system;
    product_system(&system, wanted, draw);
    int *weights = memory_new((size_t)system.variables, sizeof(int));
    for (int v = 0; v < system.variables; v++) {
        weights[v] = v < wanted->factors * wanted->codimension ? MULTIPLIER_WEIGHT : 1;
    }
    const f4_options how = {.seed = rng_next(&draw->random), .weights = weights};
    int dimension = 0;
    const bool ok = measure_size(&dimension, count, &system, &draw->k, how, why);
    memory_free(weights);
    flat_system_clear(&system);
    return !ok ? TRIAL_FAILED : dimension > 0 ? TRIAL_UNLUCKY : TRIAL_LIKELY;
}

/* A point is lost if it lies at infinity, or where the general equations are dependent. */
bool polar_product(fmpz_t degree, const ideal *a, int n, const int *powers, double bound,
                   const options *how, fault *why)
{
    product wanted = {a, n, ring_dimension(a->ring) - n, powers, 0, 0};
    uint64_t label = LABEL;
    for (int j = 1; j <= n; j++) {
        wanted.section += j * powers[j - 1];
        wanted.factors += powers[j - 1];
        label = label * (uint64_t)(n + 1) + (uint64_t)powers[j - 1];
    }
    progress_report(PROGRESS_STAGE, "a product of %d polar classes", wanted.factors);
    long largest = 0;
    ideal_multidegree(&largest, a);
    const question asked = {.ideal = a,
                            .label = label,
                            .length = 1,
                            .unlucky_degree =
                                bound * wanted.factors *
                                (double)(a->ring->variables + wanted.codimension * largest),
                            .run = count_once,
                            .data = &wanted};
    return trials_decide(degree, &asked, how, why);
}
