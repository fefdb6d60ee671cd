/* Let P be the cokernel of the Jacobian matrix on Z. Contraction with Euler's field makes its
 * exterior powers an exact complex, whose cycles are the Omega^p. So Omega^p has a generator of
 * degree p + 1 for each dx_J with |J| = p + 1, and these relations: the contractions of the dx_K
 * with |K| = p + 2, the df ^ dx_L with |L| = p, and the ideal. */
#include "differentials.h"

#include "projection.h"
#include "segrecalc/base/memory.h"
#include "segrecalc/base/progress.h"
#include "segrecalc/chow/slice.h"
#include "segrecalc/count/trials.h"
#include "segrecalc/f4/forms.h"
#include "segrecalc/f4/measure.h"
#include "segrecalc/ring/bulk.h"
#include "segrecalc/ring/subsets.h"

#include <string.h>

enum { LABEL = 0x6f6d67, LIMIT_BASIS_VECTORS = 2000, CHANCES_PER_POINT = 20 };

typedef struct {
    const ideal *ideal;
    int n, p;
    bool square; /* the symmetric square of P(1), in place of Omega^p */
    int positions;
    long degree; /* of the basis vectors */
} sheaf;

static void add_contractions(flat_system *module, const sheaf *omega, const field *k)
{
    const size_t size = (size_t)omega->p + 2;
    const size_t variables = (size_t)omega->ideal->ring->variables;
    size_t *subset = subset_new(size);
    for (bool more = size <= variables; more; more = subset_next(subset, size, variables)) {
        flat_poly *relation = flat_system_add(module);
        for (size_t i = 0; i < size; i++) {
            exponent *term =
                flat_poly_add_term(relation, i % 2 == 0 ? 1 : field_neg(1, k), module->variables);
            term[subset_rank(subset, size, i, size)] = 1;
            term[(size_t)omega->positions + subset[i]] = 1;
        }
    }
    memory_free(subset);
}

/* There is a relation for each L, and each J adds a term to those of the L inside it. */
static void add_wedges(flat_system *module, const flat_poly *f, const sheaf *omega, const field *k)
{
    const size_t size = (size_t)omega->p + 1;
    const int variables = omega->ideal->ring->variables;
    const size_t first = module->count;
    flat_system gradient;
    flat_system_init(&gradient, variables);
    for (int v = 0; v < variables; v++) {
        *flat_system_add(&gradient) = flat_derivative(f, v, variables, k);
    }
    size_t *subset = subset_new(size);
    for (int position = 0; position < omega->positions; position++) {
        for (size_t i = 0; i < size; i++) {
            const size_t place = first + subset_rank(subset, size, i, size);
            while (module->count <= place) {
                flat_system_add(module);
            }
            flat_add_scaled(&module->polys[place], &gradient.polys[subset[i]],
                            i % 2 == 0 ? 1 : field_neg(1, k), variables, omega->positions, position,
                            k);
        }
        subset_next(subset, size, (size_t)variables);
    }
    memory_free(subset);
    flat_system_clear(&gradient);
}

static void add_products(flat_system *module, const flat_poly *f, const sheaf *omega,
                         const field *k)
{
    const int variables = omega->ideal->ring->variables;
    const size_t first = module->count;
    for (int v = 0; v < variables; v++) {
        flat_system_add(module);
    }
    for (int v = 0; v < variables; v++) {
        flat_poly derivative = flat_derivative(f, v, variables, k);
        for (int w = 0; w < variables; w++) {
            const int high = FLINT_MAX(v, w);
            flat_add_scaled(&module->polys[first + (size_t)w], &derivative, 1, variables,
                            omega->positions, high * (high + 1) / 2 + FLINT_MIN(v, w), k);
        }
        flat_poly_clear(&derivative);
    }
}

/* The structure sheaf is the quotient ring itself. */
static void module_init(flat_system *module, const flat_system *equations, const sheaf *omega,
                        const field *k)
{
    flat_system_init(module, omega->positions + equations->variables);
    flat_add_scalars(module, equations, k);
    if (omega->p > 0) {
        add_contractions(module, omega, k);
    }
    for (size_t i = 0; (omega->p > 0 || omega->square) && i < equations->count; i++) {
        (omega->square ? add_products : add_wedges)(module, &equations->polys[i], omega, k);
    }
}

/* Whether Z misses the zeros of the last n + 1 variables. */
static bool projects_finitely(bool *finite, const flat_system *equations, int n, trial *draw,
                              fault *why)
{
    flat_system centre;
    flat_system_init(&centre, equations->variables);
    flat_add_scalars(&centre, equations, &draw->k);
    for (int v = centre.variables - n - 1; v < centre.variables; v++) {
        flat_poly_add_term(flat_system_add(&centre), 1, centre.variables)[v] = 1;
    }
    int dimension = 0;
    const bool ok = measure_size(&dimension, NULL, &centre, &draw->k,
                                 (f4_options){.seed = rng_next(&draw->random)}, why);
    *finite = dimension <= 0;
    flat_system_clear(&centre);
    return ok;
}

/* Adds a random combination of the other variables to each of the last n + 1. It is the restriction
 * to a slice of a larger space, in which the old coordinates come first. */
static void shear(flat_system *equations, int n, trial *draw)
{
    const int variables = equations->variables;
    const int others = variables - n - 1;
    slice cut;
    slice_init_projective(&cut, n + 1 + variables, variables - 1, &draw->k, &draw->random);
    flat_system moved;
    flat_system_init(&moved, n + 1 + variables);
    for (const flat_poly *f = equations->polys; f < equations->polys + equations->count; f++) {
        flat_poly *g = flat_system_add(&moved);
        for (size_t t = 0; t < f->length; t++) {
            const exponent *from = flat_term(f, t, variables);
            exponent *to = flat_poly_add_term(g, f->coefficients[t], moved.variables);
            memcpy(to, from + others, (size_t)(n + 1) * sizeof(exponent));
            memcpy(to + n + 1, from, (size_t)others * sizeof(exponent));
        }
    }
    for (int i = 0; i <= n; i++) {
        flat_poly *equation = &cut.equations.polys[i];
        for (int j = 0; j <= n; j++) {
            equation->coefficients[1 + others + j] = i == j;
        }
    }
    flat_system_clear(equations);
    slice_restrict(equations, &moved, &cut);
    flat_system_clear(&moved);
    slice_clear(&cut);
}

/* The last variable is not zero on any component, so dividing by it removes only the torsion at the
 * origin. In this order it divides an element as often as its leading term. */
static bool divide_by_last(flat_system *basis)
{
    bool divided = false;
    for (flat_poly *f = basis->polys; f < basis->polys + basis->count; f++) {
        const exponent power = f->exponents[basis->variables - 1];
        for (size_t t = 0; power > 0 && t < f->length; t++) {
            exponent *last = flat_term(f, t, basis->variables) + basis->variables - 1;
            *last = (exponent)(*last - power);
            divided = true;
        }
    }
    return divided;
}

static bool find_row(fmpz *row, const flat_system *equations, const sheaf *omega, trial *draw,
                     fault *why)
{
    flat_system module;
    flat_system basis;
    module_init(&module, equations, omega, &draw->k);
    const f4_options how = {.positions = omega->positions, .seed = rng_next(&draw->random)};
    long dimensions[LIMIT_COHOMOLOGY_DIMENSION + 1] = {0};
    bool ok = f4_groebner(&basis, &module, &draw->k, &how, why);
    if (ok && divide_by_last(&basis)) {
        flat_system_clear(&module);
        module = basis;
        ok = f4_groebner(&basis, &module, &draw->k, &how, why);
    }
    ok = ok && projected_cohomology(dimensions, &basis, omega->positions, omega->degree, omega->n,
                                    &draw->k, why);
    for (int q = 0; q <= omega->n; q++) {
        /* The sections are the module's own of degree 0, and H^1 of the local cohomology. */
        fmpz_set_si(row + q, dimensions[q] + (q == 0 && omega->degree == 0));
    }
    flat_system_clear(&module);
    flat_system_clear(&basis);
    return ok;
}

static trial_outcome try_cohomology(fmpz *row, trial *draw, const void *data, fault *why)
{
    const sheaf *omega = data;
    flat_system equations;
    ideal_to_flat(&equations, omega->ideal, draw->k.mod.n);
    bool finite = false;
    bool ok = projects_finitely(&finite, &equations, omega->n, draw, why);
    if (ok && !finite) {
        shear(&equations, omega->n, draw);
        ok = projects_finitely(&finite, &equations, omega->n, draw, why);
    }
    ok = ok && (!finite || find_row(row, &equations, omega, draw, why));
    flat_system_clear(&equations);
    return !ok ? TRIAL_FAILED : finite ? TRIAL_PROVED : TRIAL_UNLUCKY;
}

static trial_outcome try_euler(fmpz *euler, trial *draw, const void *data, fault *why)
{
    const sheaf *omega = data;
    flat_system equations;
    flat_system module;
    ideal_to_flat(&equations, omega->ideal, draw->k.mod.n);
    module_init(&module, &equations, omega, &draw->k);
    hilbert_series series;
    const f4_options how = {.positions = omega->positions, .seed = rng_next(&draw->random)};
    const bool ok = measure_series(&series, &module, &draw->k, how, why);
    if (ok) {
        fmpq_poly_t polynomial;
        fmpq_t value;
        fmpq_poly_init(polynomial);
        fmpq_init(value);
        hilbert_polynomial(polynomial, &series);
        fmpq_poly_evaluate_fmpz(value, polynomial, &(fmpz){-omega->degree});
        fmpz_set(euler, fmpq_numref(value));
        fmpq_clear(value);
        fmpq_poly_clear(polynomial);
        hilbert_series_clear(&series);
    }
    flat_system_clear(&module);
    flat_system_clear(&equations);
    return ok ? TRIAL_PROVED : TRIAL_FAILED;
}

static bool decide(fmpz *answer, question asked, sheaf omega, const options *how, fault *why)
{
    const int variables = omega.ideal->ring->variables;
    const double positions = omega.square  ? bulk_binomial(variables + 1, 2)
                             : omega.p > 0 ? bulk_binomial(variables, omega.p + 1)
                                           : 1;
    if (!bulk_within(positions, LIMIT_BASIS_VECTORS, "the module of differentials", "generators",
                     why)) {
        return false;
    }
    omega.positions = (int)(positions + 0.5);
    omega.degree = omega.p > 0 ? omega.p + 1 : 0;
    asked.ideal = omega.ideal;
    asked.label = LABEL;
    asked.unlucky_degree = trials_structure_degree(omega.ideal);
    asked.data = &omega;
    return trials_decide(answer, &asked, how, why);
}

bool differentials_cohomology(fmpz *row, const ideal *a, int n, int p, const options *how,
                              fault *why)
{
    progress_report(PROGRESS_STAGE, "cohomology of Omega^%d", p);
    const question asked = {.length = (size_t)n + 1,
                            .proving_size = CHANCES_PER_POINT * (n + 1.0),
                            .run = try_cohomology};
    return bulk_within(n, LIMIT_COHOMOLOGY_DIMENSION, "a scheme that needs sheaf cohomology",
                       "dimensions", why) &&
           decide(row, asked, (sheaf){.ideal = a, .n = n, .p = p}, how, why);
}

bool differentials_euler(fmpz_t euler, const ideal *a, int p, const options *how, fault *why)
{
    progress_report(PROGRESS_STAGE, "Hilbert polynomial of Omega^%d", p);
    const question asked = {.length = 1, .proving_size = 1, .run = try_euler};
    return decide(euler, asked, (sheaf){.ideal = a, .p = p}, how, why);
}

bool jets_square_euler(fmpz_t euler, const ideal *a, const options *how, fault *why)
{
    progress_report(PROGRESS_STAGE, "Hilbert polynomial of the square of the jets");
    const question asked = {.length = 1, .proving_size = 1, .run = try_euler};
    return decide(euler, asked, (sheaf){.ideal = a, .square = true}, how, why);
}
