/* The Hilbert series of the tangent cone at the origin, and lengths of local rings. */
#include "segrecalc/count/local.h"

#include "segrecalc/count/routes.h"
#include "segrecalc/f4/measure.h"

#include <string.h>

typedef struct {
    flat_system generators;
    field k;
    uint64_t seed;
    hilbert_series *series;
    bool length_only; /* then the series may be the constant that is its sum */
    int power;        /* of the last truncation that was measured */
    fmpz_t truncated_length;
} cone_task;

static int term_degree(const flat_poly *f, size_t term, int variables)
{
    int degree = 0;
    for (int v = 0; v < variables; v++) {
        degree += f->exponents[term * (size_t)variables + (size_t)v];
    }
    return degree;
}

static void copy_term(flat_poly *to, const flat_poly *f, size_t term, int variables)
{
    memcpy(flat_poly_add_term(to, f->coefficients[term], variables),
           f->exponents + term * (size_t)variables, (size_t)variables * sizeof(exponent));
}

static bool has_few_generators(const void *data)
{
    const flat_system *generators = &((const cone_task *)data)->generators;
    return generators->count <= (size_t)generators->variables;
}

/* Initial forms that are a regular sequence generate the ideal of the cone. */
static route_outcome by_initial_forms(void *data, fault *why)
{
    const cone_task *task = data;
    const int n = task->generators.variables;
    flat_system forms;
    flat_system_init(&forms, n);
    for (size_t i = 0; i < task->generators.count; i++) {
        const flat_poly *f = &task->generators.polys[i];
        flat_poly *form = flat_system_add(&forms);
        for (size_t term = 0; term < f->length; term++) {
            if (term_degree(f, term, n) == term_degree(f, f->length - 1, n)) {
                copy_term(form, f, term, n);
            }
        }
    }
    const bool ok =
        measure_series(task->series, &forms, &task->k, (f4_options){.seed = task->seed}, why);
    flat_system_clear(&forms);
    if (ok && task->series->dimension != n - (int)task->generators.count) {
        hilbert_series_clear(task->series);
        return ROUTE_DECLINED;
    }
    return ok ? ROUTE_SOLVED : ROUTE_FAILED;
}

/* With a new first variable. */
static void init_homogenized(flat_system *out, const flat_system *list)
{
    const int n = list->variables;
    flat_system_init(out, n + 1);
    for (const flat_poly *f = list->polys; f < list->polys + list->count; f++) {
        flat_poly *form = flat_system_add(out);
        for (size_t term = 0; term < f->length; term++) {
            exponent *e = flat_poly_add_term(form, f->coefficients[term], n + 1);
            e[0] = (exponent)(term_degree(f, 0, n) - term_degree(f, term, n));
            memcpy(e + 1, f->exponents + term * (size_t)n, (size_t)n * sizeof(exponent));
        }
    }
}

/* Lazard's method: in an order that prefers high powers of the homogenizing variable, the leading
 * monomials without that variable are those of the tangent cone. */
static route_outcome by_standard_basis(void *data, fault *why)
{
    const cone_task *task = data;
    const int n = task->generators.variables;
    flat_system forms;
    flat_system basis;
    init_homogenized(&forms, &task->generators);
    const f4_options order = {.eliminated = 1, .leads_only = true, .seed = task->seed};
    const bool ok = f4_groebner(&basis, &forms, &task->k, &order, why);
    if (ok) {
        flat_system leads;
        flat_system_init(&leads, n);
        for (size_t i = 0; i < basis.count; i++) {
            memcpy(flat_poly_add_term(flat_system_add(&leads), 1, n), basis.polys[i].exponents + 1,
                   (size_t)n * sizeof(exponent));
        }
        hilbert_series_init(task->series, &leads, 0);
        flat_system_clear(&leads);
    }
    flat_system_clear(&basis);
    flat_system_clear(&forms);
    return ok ? ROUTE_SOLVED : ROUTE_FAILED;
}

static bool wants_length(const void *data)
{
    const cone_task *task = data;
    return task->length_only && task->generators.count >= (size_t)task->generators.variables;
}

/* Of the quotient by the ideal and by this power of each variable. */
static bool measure_truncation(fmpz_t length, const cone_task *task, int power, fault *why)
{
    const int n = task->generators.variables;
    flat_system truncated;
    flat_system_init(&truncated, n);
    for (size_t i = 0; i < task->generators.count; i++) {
        const flat_poly *f = &task->generators.polys[i];
        flat_poly *kept = flat_system_add(&truncated);
        for (size_t term = 0; term < f->length; term++) {
            copy_term(kept, f, term, n);
        }
    }
    for (int v = 0; v < n; v++) {
        exponent *e = flat_poly_add_term(flat_system_add(&truncated), 1, n);
        memset(e, 0, (size_t)n * sizeof(exponent));
        e[v] = (exponent)power;
    }
    int dimension = 0;
    const bool ok = measure_size(&dimension, length, &truncated, &task->k,
                                 (f4_options){.seed = task->seed}, why);
    flat_system_clear(&truncated);
    return ok;
}

/* If a higher power of the variables gives the same length, then by Nakayama's lemma the lower one
 * lies in the ideal near the origin. Unlike a standard basis, this never sees the other points. */
static route_outcome by_truncation(void *data, fault *why)
{
    cone_task *task = data;
    fmpz_t length;
    fmpz_init(length);
    route_outcome outcome = ROUTE_DECLINED;
    while (outcome == ROUTE_DECLINED &&
           task->power < FLAT_MAX_DEGREE / 4 / task->generators.variables) {
        const int power = task->power + 1 + task->power / 4;
        if (!measure_truncation(length, task, power, why)) {
            outcome = ROUTE_FAILED;
        } else if (fmpz_equal(length, task->truncated_length)) {
            fmpz_poly_init(task->series->numerator);
            fmpz_poly_set_fmpz(task->series->numerator, length);
            task->series->dimension = 0;
            outcome = ROUTE_SOLVED;
        } else {
            task->power = power;
            fmpz_swap(length, task->truncated_length);
        }
    }
    fmpz_clear(length);
    return outcome;
}

static const route_entry routes[] = {
    {.name = "the initial forms", .applies = has_few_generators, .run = by_initial_forms},
    {.name = "a standard basis", .run = by_standard_basis},
    {.name = "powers of the coordinates", .applies = wants_length, .run = by_truncation},
};

static bool find_series(hilbert_series *series, const ideal *germ, bool length_only, uint64_t seed,
                        fault *why)
{
    if (germ_is_empty(germ)) {
        fmpz_poly_init(series->numerator);
        series->dimension = -1;
        return true;
    }
    if (!ideal_require_bounded(germ, why)) {
        return false;
    }
    cone_task task = {.seed = seed, .series = series, .length_only = length_only};
    field_init_prime(&task.k, germ->ring->characteristic);
    ideal_to_flat(&task.generators, germ, germ->ring->characteristic);
    fmpz_init(task.truncated_length);
    const route_outcome outcome = routes_run(routes, sizeof routes / sizeof *routes, &task, why);
    fmpz_clear(task.truncated_length);
    flat_system_clear(&task.generators);
    return outcome == ROUTE_SOLVED;
}

bool germ_series(hilbert_series *series, const ideal *germ, uint64_t seed, fault *why)
{
    return find_series(series, germ, false, seed, why);
}

bool germ_length(long *length, const ideal *germ, uint64_t seed, fault *why)
{
    hilbert_series series;
    if (!find_series(&series, germ, true, seed, why)) {
        return false;
    }
    fmpz_t degree;
    fmpz_init(degree);
    hilbert_degree(degree, &series);
    const bool finite = series.dimension <= 0;
    const bool fits = !finite || fmpz_bits(degree) < FLINT_BITS - 2;
    *length = finite && fits ? fmpz_get_si(degree) : -1;
    fmpz_clear(degree);
    hilbert_series_clear(&series);
    return fits || fault_set(why, FAULT_LIMIT, "a length here is past the limit of 2^61");
}
