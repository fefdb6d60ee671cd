/* Let U be a largest set of variables that are independent modulo I. Over the field k(U) just those
 * components survive on which U is independent, and they have the largest dimension. A basis in the
 * product order is one over k(U), so to saturate by its leading coefficients leaves exactly them.
 * Nothing is drawn at random, so this holds over every field. */
#include "segrecalc/toolbox/equidimensional.h"

#include "modular.h"
#include "segrecalc/base/memory.h"
#include "segrecalc/f4/forms.h"
#include "segrecalc/f4/hilbert.h"
#include "segrecalc/toolbox/toolbox.h"

#include <string.h>

/* The dimension of the zeros of the leading monomials, once the marked variables are set to 1 in
 * them. `inverted` may be NULL. */
static int lead_dimension(const flat_system *basis, const bool *inverted)
{
    const int n = basis->variables;
    flat_system supports;
    flat_system_init(&supports, n);
    for (size_t i = 0; i < basis->count; i++) {
        exponent *support = flat_poly_add_term(flat_system_add(&supports), 1, n);
        for (int v = 0; v < n; v++) {
            support[v] = basis->polys[i].exponents[v] > 0 && (inverted == NULL || !inverted[v]);
        }
    }
    hilbert_series series;
    hilbert_series_init(&series, &supports, 0);
    const int dimension = series.dimension;
    hilbert_series_clear(&series);
    flat_system_clear(&supports);
    return dimension;
}

/* Returns the dimension. A basis is given; `place` puts a largest independent set last. */
static int find_independent_set(int *place, const ideal *a)
{
    const int n = a->ring->variables;
    flat_system basis;
    ideal_to_flat(&basis, a, a->ring->characteristic);
    const int dimension = lead_dimension(&basis, NULL);
    bool *independent = memory_new((size_t)n, sizeof(bool));
    for (int v = n - 1, back = n, front = n - dimension; dimension >= 0 && v >= 0; v--) {
        independent[v] = true;
        independent[v] = back > n - dimension && lead_dimension(&basis, independent) == dimension;
        place[v] = independent[v] ? --back : --front;
    }
    memory_free(independent);
    flat_system_clear(&basis);
    return dimension;
}

static bool divides_in_front(const exponent *divisor, const exponent *multiple, int front)
{
    int v = 0;
    while (v < front && divisor[v] <= multiple[v]) {
        v++;
    }
    return v == front;
}

/* The basis rises, so an element that is needless over k(U) has a divisor before it. */
static bool is_needed(const flat_system *basis, size_t index, int front)
{
    size_t i = 0;
    while (!divides_in_front(basis->polys[i].exponents, basis->polys[index].exponents, front)) {
        i++;
    }
    return i == index;
}

static void add_leading_coefficient(flat_system *out, const flat_poly *f, int front)
{
    const int n = out->variables;
    flat_poly *coefficient = flat_system_add(out);
    for (size_t t = 0; t < f->length && divides_in_front(f->exponents, flat_term(f, t, n), front);
         t++) {
        memcpy(flat_poly_add_term(coefficient, f->coefficients[t], n) + front,
               flat_term(f, t, n) + front, (size_t)(n - front) * sizeof(exponent));
    }
}

/* Initialises `out` with the leading coefficients of a minimal basis over k(U), for the variables U
 * from `front` on. */
static bool leading_coefficients(ideal *out, const ideal *a, int front, const modular_job *job)
{
    field k;
    flat_system generators;
    flat_system basis;
    flat_system coefficients;
    field_init_prime(&k, a->ring->characteristic);
    ideal_to_flat(&generators, a, a->ring->characteristic);
    flat_system_init(&coefficients, generators.variables);
    const f4_options order = {.eliminated = front, .product_order = true, .seed = job->seed};
    const bool done = f4_groebner(&basis, &generators, &k, &order, job->why);
    for (size_t i = 0; i < basis.count; i++) {
        if (is_needed(&basis, i, front)) {
            add_leading_coefficient(&coefficients, &basis.polys[i], front);
        }
    }
    ideal_init_flat(out, &coefficients, a->ring);
    flat_system_clear(&coefficients);
    flat_system_clear(&basis);
    flat_system_clear(&generators);
    return done;
}

static bool saturate_in_place(ideal *a, const ideal *by, const modular_job *job)
{
    ideal saturation;
    const bool done = ideal_saturate(&saturation, a, by, &(options){.seed = job->seed}, job->why);
    ideal_swap(a, &saturation);
    ideal_clear(&saturation);
    return done;
}

static bool repeats(const ideal *list, size_t index)
{
    size_t i = 0;
    while (!poly_equal(&list->generators[i], &list->generators[index], list->ring)) {
        i++;
    }
    return i < index;
}

/* Keeps the components on which the variables from `front` on are independent. */
static bool keep_dominant(ideal *a, int front, const modular_job *job)
{
    ideal coefficients;
    bool done = leading_coefficients(&coefficients, a, front, job);
    for (size_t i = 0; done && i < coefficients.count; i++) {
        poly *h = &coefficients.generators[i];
        done = poly_is_constant(h, a->ring) || repeats(&coefficients, i) ||
               saturate_in_place(a, &(ideal){a->ring, 1, 1, h}, job);
    }
    ideal_clear(&coefficients);
    return done;
}

/* Takes a basis and leaves one. Removes the components that `place` makes dominant. */
static bool remove_dominant(ideal *a, const int *place, int dimension, const modular_job *job)
{
    const int n = a->ring->variables;
    int *origin = memory_new((size_t)n, sizeof(int));
    for (int v = 0; v < n; v++) {
        origin[place[v]] = v;
    }
    ideal dominant;
    ideal_init_map(&dominant, a->ring, a, place);
    bool done = keep_dominant(&dominant, n - dimension, job);
    ideal_move(&dominant, a->ring, origin);
    modular_reduce(&dominant, a);
    done = done && saturate_in_place(a, &dominant, job) && modular_groebner(a, job);
    ideal_clear(&dominant);
    memory_free(origin);
    return done;
}

static bool smaller_components(ideal *a, const modular_job *job)
{
    int *place = memory_new((size_t)a->ring->variables, sizeof(int));
    bool done = modular_groebner(a, job);
    const int largest = done ? find_independent_set(place, a) : -1;
    for (bool more = largest >= 0; more;) {
        done = remove_dominant(a, place, largest, job);
        more = done && find_independent_set(place, a) == largest;
    }
    memory_free(place);
    return done && modular_present(a, job);
}

bool ideal_smaller_components(ideal *out, const ideal *a, const options *how, fault *why)
{
    const lift_request request = {
        "the smaller components", smaller_components, NULL, a, 1, a->ring};
    return lift_compute(out, &request, how, why);
}

static bool leading_monomials(ideal *a, const modular_job *job)
{
    return modular_groebner_in(a, (f4_options){.leads_only = true}, job);
}

bool ideal_krull_dimension(int *dimension, const ideal *a, const options *how, fault *why)
{
    const lift_request request = {"the dimension", leading_monomials, NULL, a, 1, a->ring};
    ideal leads;
    const bool done = lift_compute(&leads, &request, how, why);
    if (done) {
        flat_system monomials;
        ideal_to_flat(&monomials, &leads, 2); /* each coefficient is 1 */
        *dimension = lead_dimension(&monomials, NULL);
        flat_system_clear(&monomials);
    }
    ideal_clear(&leads);
    return done;
}
