/* The vector fields on the affine cone over Z. Where as many as its dimension are independent,
 * the cone is a product of a smooth space and a fat point, and so is smooth if it is reduced
 * nearby. */
#include "segrecalc/base/memory.h"
#include "segrecalc/base/progress.h"
#include "segrecalc/chow/slice.h"
#include "segrecalc/count/trials.h"
#include "segrecalc/f4/forms.h"
#include "segrecalc/f4/measure.h"
#include "segrecalc/f4/syzygy.h"
#include "strata.h"

enum { LABEL = 0x73696e, MOST_DEGREE = 64 };

typedef struct {
    const ring *ring;
    int codimension;
    flat_system equations, fields;
    trial draw;
    prime_run *run;
} field_search;

static f4_options module_order(field_search *search, int eliminated, int tags)
{
    return (f4_options){.eliminated = eliminated,
                        .positions = eliminated + tags,
                        .seed = rng_next(&search->draw.random)};
}

/* The fields of at most this degree: the relations among the Jacobian's columns on Z. */
static bool find_fields(field_search *search, int degree)
{
    const flat_system *equations = &search->equations;
    const int n = equations->variables;
    const int rows = (int)equations->count;
    int least = 0;
    int largest = 0;
    flat_degree_range(&least, &largest, equations);
    const field *k = &search->draw.k;
    flat_system module;
    flat_system_init(&module, rows + 2 * n);
    flat_add_scalars(&module, equations, k);
    int *weights = memory_new((size_t)module.variables, sizeof(int));
    for (int v = 0; v < n; v++) {
        flat_poly *column = flat_system_add(&module);
        flat_poly_add_term(column, 1, module.variables)[rows + v] = 1;
        for (int i = 0; i < rows; i++) {
            flat_poly entry = flat_derivative(&equations->polys[i], v, n, k);
            flat_add_scaled(column, &entry, 1, n, rows + n, i, k);
            flat_poly_clear(&entry);
            weights[i] = largest + 1 - flat_degree(&equations->polys[i], 0, n);
        }
        weights[rows + v] = largest;
        weights[rows + n + v] = 1;
    }
    f4_options order = module_order(search, rows, n);
    order.weights = weights;
    order.degree_bound = largest + degree;
    flat_system_clear(&search->fields);
    const bool ok = syzygy_basis(&search->fields, &module, k, &order, search->run->why);
    flat_system_clear(&module);
    memory_free(weights);
    return ok;
}

/* Whether the fields and c random vectors span all directions at the points of a random section. A
 * mistake costs only time. */
static bool fields_suffice(bool *suffice, field_search *search)
{
    const field *k = &search->draw.k;
    const int n = search->equations.variables;
    flat_system module;
    flat_system_init(&module, 2 * n);
    flat_add_scalars(&module, &search->equations, k);
    flat_add_scalars(&module, &search->fields, k);
    for (int i = 0; i < search->codimension; i++) {
        flat_poly *vector = flat_system_add(&module);
        for (int v = 0; v < n; v++) {
            flat_poly_add_term(vector, field_random(&search->draw.random, k), 2 * n)[v] = 1;
        }
    }
    slice chart;
    slice cut;
    slice_init_chart(&chart, search->ring, k, &search->draw.random);
    slice_init_affine(&cut, chart.variables, search->codimension, k, &search->draw.random);
    flat_system affine;
    flat_system restricted;
    slice_restrict(&affine, &module, &chart);
    slice_restrict(&restricted, &affine, &cut);
    flat_system_clear(&affine);
    slice_clear(&chart);
    int dimension = 0;
    const bool ok = measure_size(&dimension, NULL, &restricted, k, module_order(search, 0, n),
                                 search->run->why);
    *suffice = dimension < 0;
    flat_system_clear(&restricted);
    slice_clear(&cut);
    flat_system_clear(&module);
    return ok;
}

/* One degree more than is needed removes most of the smooth points that would only lack fields. */
bool strata_fields(flat_system *out, const ideal *a, int dimension, prime_run *run)
{
    field_search search = {
        .ring = a->ring, .codimension = ring_dimension(a->ring) - dimension, .run = run};
    field_init_prime(&search.draw.k, a->ring->characteristic);
    search.draw.random = rng_stream(run->how.seed, LABEL);
    ideal_to_flat(&search.equations, a, a->ring->characteristic);
    bool ok = true;
    bool suffice = false;
    int degree = 0;
    while (ok && !suffice && degree < MOST_DEGREE) {
        progress_report(PROGRESS_STAGE, "vector fields of degree %d", ++degree);
        ok = find_fields(&search, degree) && fields_suffice(&suffice, &search);
    }
    ok = ok && suffice && find_fields(&search, degree + 1);
    flat_system_clear(&search.equations);
    *out = search.fields;
    return ok;
}
