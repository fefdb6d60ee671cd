/* The singular set, with no minors.
 *
 * Where n + 1 vector fields of the affine cone are independent, the cone is a product of a smooth
 * space of that dimension and a fat point, and so is smooth if it is reduced nearby. That holds at
 * x as soon as the fields and c constant vectors span all directions. For a random vector w, the
 * forms a with a w in the module that they generate therefore vanish on the singular set, on the
 * smaller components, and on a divisor that moves with the c vectors. */
#include "segrecalc/base/memory.h"
#include "segrecalc/base/progress.h"
#include "segrecalc/count/slice.h"
#include "segrecalc/count/trials.h"
#include "segrecalc/f4/forms.h"
#include "segrecalc/f4/measure.h"
#include "segrecalc/f4/syzygy.h"
#include "strata.h"

#include <string.h>

enum { LABEL = 0x73696e, MOST_PROJECTIONS = 1024 };

typedef struct {
    const ideal *ideal;
    int codimension;
    flat_system equations, fields;
    trial draw; /* in a field so large that no w falls into the span at a singular point */
    prime_run *run;
} field_search;

static f4_options module_order(field_search *search, int eliminated, int tags)
{
    return (f4_options){.eliminated = eliminated,
                        .positions = eliminated + tags,
                        .seed = rng_next(&search->draw.random),
                        .fuel = search->run->fuel};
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
    field prime;
    field_init_prime(&prime, search->draw.k.mod.n);
    flat_system module;
    flat_system_init(&module, rows + 2 * n);
    flat_add_scalars(&module, equations, &prime);
    int *weights = memory_new((size_t)module.variables, sizeof(int));
    for (int v = 0; v < n; v++) {
        flat_poly *column = flat_system_add(&module);
        flat_poly_add_term(column, 1, module.variables)[rows + v] = 1;
        for (int i = 0; i < rows; i++) {
            flat_poly entry = flat_derivative(&equations->polys[i], v, n, &prime);
            flat_add_scaled(column, &entry, 1, n, rows + n, i, &prime);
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
    const bool ok = syzygy_basis(&search->fields, &module, &prime, &order, search->run->why);
    flat_system_clear(&module);
    memory_free(weights);
    return ok;
}

static flat_poly *add_random_vector(flat_system *module, field_search *search)
{
    flat_poly *vector = flat_system_add(module);
    for (int v = 0; v < search->equations.variables; v++) {
        const element entry = field_random(&search->draw.random, &search->draw.k);
        flat_poly_add_term(vector, entry, module->variables)[v] = 1;
    }
    return vector;
}

/* Initialises `module` with the fields and c random vectors, on Z. A last basis vector is spare. */
static void span_directions(flat_system *module, field_search *search)
{
    const size_t n = (size_t)search->equations.variables;
    flat_system_init(module, 2 * (int)n + 1);
    flat_add_scalars(module, &search->equations, &search->draw.k);
    for (size_t i = 0; i < search->fields.count; i++) {
        const flat_poly *vector = &search->fields.polys[i];
        flat_poly *copy = flat_system_add(module);
        for (size_t t = 0; t < vector->length; t++) {
            const exponent *from = flat_term(vector, t, search->fields.variables);
            exponent *to = flat_poly_add_term(copy, vector->coefficients[t], module->variables);
            memcpy(to, from, n * sizeof(exponent));
            memcpy(to + n + 1, from + n, n * sizeof(exponent));
        }
    }
    for (int i = 0; i < search->codimension; i++) {
        add_random_vector(module, search);
    }
}

/* Whether the fields span the tangent spaces at the points of a general section. */
static bool fields_suffice(bool *suffice, field_search *search)
{
    const int n = search->equations.variables;
    flat_system module;
    span_directions(&module, search);
    flat_poly_add_term(flat_system_add(&module), 1, module.variables)[n] = 1;
    slice cut;
    slice_init_projective(&cut, n, search->codimension, &search->draw.k, &search->draw.random);
    flat_system restricted;
    slice_restrict(&restricted, &module, &cut);
    int dimension = 0;
    const bool ok = measure_size(&dimension, NULL, &restricted, &search->draw.k,
                                 module_order(search, 0, n + 1), search->run->why);
    *suffice = dimension <= 0;
    flat_system_clear(&restricted);
    slice_clear(&cut);
    flat_system_clear(&module);
    return ok;
}

/* The singular set is defined over ZZ/p, so each digit of a form that vanishes on it does too. */
static void add_digits(ideal *out, const flat_poly *tagged, const field *k)
{
    const int n = out->ring->variables;
    ulong *exponents = memory_new((size_t)n, sizeof(ulong));
    for (int digit = 0; digit < k->degree; digit++) {
        poly *f = ideal_add(out);
        for (size_t t = 0; t < tagged->length; t++) {
            element value = tagged->coefficients[t];
            if (k->degree > 1) {
                value = value >> (digit * k->digit_bits) & (((element)1 << k->digit_bits) - 1);
            }
            for (int v = 0; v < n; v++) {
                exponents[v] = flat_term(tagged, t, n + 1)[v + 1];
            }
            poly_push_term(f, (long)value, exponents, out->ring);
        }
        poly_sort_terms(f, out->ring);
    }
    memory_free(exponents);
}

/* Appends the forms a of at most this degree for one draw of the vectors. */
static bool add_vanishing_forms(ideal *out, field_search *search, int degree)
{
    const int n = search->equations.variables;
    flat_system module;
    span_directions(&module, search);
    flat_poly_add_term(add_random_vector(&module, search), 1, module.variables)[n] = 1;
    f4_options order = module_order(search, n, 1);
    order.degree_bound = degree + 1;
    flat_system tagged;
    const bool ok = syzygy_basis(&tagged, &module, &search->draw.k, &order, search->run->why);
    for (size_t i = 0; i < tagged.count; i++) {
        add_digits(out, &tagged.polys[i], &search->draw.k);
    }
    flat_system_clear(&tagged);
    flat_system_clear(&module);
    return ok;
}

/* Draws in ever larger batches, until the last draw of one brings nothing new. */
static bool collect_forms(ideal *out, field_search *search, int degree)
{
    bool ok = true;
    bool grown = true;
    for (int drawn = 0; ok && grown && drawn < MOST_PROJECTIONS;) {
        for (int batch = drawn / 2; ok && batch > 0; batch--, drawn++) {
            ok = add_vanishing_forms(out, search, degree);
        }
        quotient_ring q;
        ideal more;
        ideal_init(&more, out->ring);
        ok = quotient_init(&q, out, degree, search->run) && ok &&
             add_vanishing_forms(&more, search, degree);
        quotient_reduce(&more, &q);
        grown = !ideal_is_zero(&more);
        ideal_clear(out);
        quotient_basis(out, &q);
        ideal_add_all(out, &more);
        ideal_add_all(out, search->ideal);
        drawn++;
        ideal_clear(&more);
        quotient_clear(&q);
    }
    return ok;
}

/* Here and below, one degree more than is needed removes most of the smooth points that would only
 * lack fields or forms. */
static bool search_fields(field_search *search, int highest)
{
    bool ok = true;
    bool suffice = false;
    int degree = 0;
    while (ok && !suffice && degree < highest) {
        progress_report(PROGRESS_STAGE, "vector fields of degree %d", ++degree);
        ok = find_fields(search, degree) && fields_suffice(&suffice, search);
    }
    return ok && suffice && find_fields(search, degree + 1);
}

static bool search_degenerate_set(ideal *out, field_search *search, int dimension)
{
    bool ok = true;
    int left = dimension;
    int before = dimension;
    for (int degree = 1; ok && before == dimension && left >= 0; degree++) {
        progress_report(PROGRESS_STAGE, "singular set, in degree %d", degree);
        before = left;
        ok =
            collect_forms(out, search, degree) && quotient_dimension(&left, NULL, out, search->run);
    }
    return ok;
}

static field_search start_search(const ideal *a, int dimension, prime_run *run)
{
    const options how = prime_run_step(run);
    field_search search = {
        .ideal = a, .codimension = ring_dimension(a->ring) - dimension, .run = run};
    field_init_at_least(&search.draw.k, a->ring->characteristic, MOST_PROJECTIONS / how.risk);
    search.draw.random = rng_stream(how.seed, LABEL);
    ideal_to_flat(&search.equations, a, a->ring->characteristic);
    return search;
}

bool strata_singular_set(ideal *out, flat_system *fields, int highest, const ideal *a,
                         int dimension, prime_run *run)
{
    field_search search = start_search(a, dimension, run);
    ideal_init_copy(out, a);
    const bool ok =
        search_fields(&search, highest) && search_degenerate_set(out, &search, dimension);
    flat_system_clear(&search.equations);
    *fields = search.fields;
    return ok;
}

bool strata_fields_span(const flat_system *fields, const ideal *a, int dimension, prime_run *run)
{
    field_search search = start_search(a, dimension, run);
    search.fields = *fields;
    ideal degenerate;
    ideal_init_copy(&degenerate, a);
    bool generally = false;
    int left = 0;
    const bool everywhere = fields_suffice(&generally, &search) && generally &&
                            search_degenerate_set(&degenerate, &search, dimension) &&
                            quotient_dimension(&left, NULL, &degenerate, run) && left < 0;
    ideal_clear(&degenerate);
    flat_system_clear(&search.equations);
    return everywhere;
}
