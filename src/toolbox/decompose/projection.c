#include "projection.h"

#include "algebra.h"
#include "leads.h"
#include "segrecalc/base/memory.h"
#include "segrecalc/f4/forms.h"
#include "segrecalc/f4/hilbert.h"
#include "segrecalc/ring/factor.h"

#include <string.h>

/* An ideal over k(u), with the x moved in front of the u. */
typedef struct {
    int bound; /* the number of the x */
    int *place, *origin;
    field k;
    flat_system basis; /* minimal over k(u), with terms falling in the product order */
} generic_fibre;

static void sort_variables(generic_fibre *g, int variables, const projection *onto)
{
    g->bound = variables - onto->dimension;
    g->place = memory_new((size_t)variables, sizeof(int));
    g->origin = memory_new((size_t)variables, sizeof(int));
    for (int v = 0, front = 0, back = g->bound; v < variables; v++) {
        g->place[v] = onto->in_base[v] ? back++ : front++;
        g->origin[g->place[v]] = v;
    }
}

bool projection_is_free(const ideal *a, const projection *onto)
{
    flat_system leads;
    leads_init(&leads, a);
    bool avoid = true;
    for (size_t i = 0; i < leads.count; i++) {
        for (int v = 0; v < leads.variables; v++) {
            avoid = avoid && !(onto->in_base[v] && leads.polys[i].exponents[v] > 0);
        }
    }
    flat_system_clear(&leads);
    return avoid;
}

/* Clear it even after a failure. */
static bool generic_fibre_init(generic_fibre *g, const ideal *a, const modular_job *job)
{
    sort_variables(g, a->ring->variables, job->data);
    field_init_prime(&g->k, a->ring->characteristic);
    ideal moved;
    flat_system generators;
    flat_system all;
    ideal_init_map(&moved, a->ring, a, g->place);
    ideal_to_flat(&generators, &moved, g->k.mod.n);
    ideal_clear(&moved);
    const f4_options order = {.eliminated = g->bound, .product_order = true, .seed = job->seed};
    const bool done = f4_groebner(&all, &generators, &g->k, &order, job->why);
    flat_system_init(&g->basis, all.variables);
    for (size_t i = 0; i < all.count; i++) {
        if (!leads_divide(&g->basis, all.polys[i].exponents, g->bound)) {
            *flat_system_add(&g->basis) = all.polys[i];
            all.polys[i] = (flat_poly){0};
        }
    }
    flat_system_clear(&all);
    flat_system_clear(&generators);
    return done;
}

static void generic_fibre_clear(generic_fibre *g)
{
    flat_system_clear(&g->basis);
    memory_free(g->origin);
    memory_free(g->place);
}

static bool same_x(const flat_poly *f, size_t term, size_t other, const generic_fibre *g)
{
    return memcmp(flat_term(f, term, g->basis.variables), flat_term(f, other, g->basis.variables),
                  (size_t)g->bound * sizeof(exponent)) == 0;
}

/* Initialises `out` with the leading coefficients, in k[u] and in the variables' own places. */
static void leading_coefficients(ideal *out, const generic_fibre *g, ring *r)
{
    flat_system list;
    flat_system_init(&list, r->variables);
    for (const flat_poly *f = g->basis.polys; list.count < g->basis.count; f++) {
        flat_poly *coefficient = flat_system_add(&list);
        for (size_t term = 0; term < f->length && same_x(f, term, 0, g); term++) {
            exponent *to = flat_poly_add_term(coefficient, f->coefficients[term], r->variables);
            for (int v = g->bound; v < r->variables; v++) {
                to[g->origin[v]] = flat_term(f, term, r->variables)[v];
            }
        }
    }
    ideal_init_flat(out, &list, r);
    flat_system_clear(&list);
}

/* Saturates by each factor of h that is not yet among those `used`. */
static bool invert_factors(ideal *a, ideal *used, const poly *h, const modular_job *job)
{
    ideal factors;
    bool done = poly_factors(&factors, h, a->ring, job->why);
    for (const poly *f = factors.generators; done && f < factors.generators + factors.count; f++) {
        size_t i = 0;
        while (i < used->count && !poly_equal(f, &used->generators[i], a->ring)) {
            i++;
        }
        if (i == used->count) {
            ideal_add_copy(used, f);
            done = modular_saturate_basis(a, f, job);
        }
    }
    ideal_clear(&factors);
    return done;
}

/* As Gianni, Trager and Zacharias: division over k(u) needs only the leading coefficients inverted.
 */
bool projection_dominant_part(ideal *a, const modular_job *job)
{
    if (projection_is_free(a, job->data)) {
        return true;
    }
    generic_fibre g;
    ideal coefficients;
    ideal used;
    bool done = generic_fibre_init(&g, a, job);
    leading_coefficients(&coefficients, &g, a->ring);
    ideal_init(&used, a->ring);
    for (size_t i = 0; done && i < coefficients.count && !projection_is_free(a, job->data); i++) {
        done = poly_is_constant(&coefficients.generators[i], a->ring) ||
               invert_factors(a, &used, &coefficients.generators[i], job);
    }
    ideal_clear(&used);
    ideal_clear(&coefficients);
    generic_fibre_clear(&g);
    return done;
}

static element field_power(element a, unsigned power, const field *k)
{
    element result = 1;
    for (; power > 0; power /= 2, a = field_mul(a, a, k)) {
        result = power % 2 == 1 ? field_mul(result, a, k) : result;
    }
    return result;
}

/* Appends f at u = point. Neighbouring terms with one monomial in x are collected. */
static void specialise(flat_poly *out, const flat_poly *f, const element *point,
                       const generic_fibre *g, const field *k)
{
    for (size_t term = 0; term < f->length; term++) {
        const exponent *exponents = flat_term(f, term, g->basis.variables);
        element value = f->coefficients[term];
        for (int v = g->bound; v < g->basis.variables; v++) {
            value = field_mul(value, field_power(point[v - g->bound], exponents[v], k), k);
        }
        if (term > 0 && same_x(f, term, term - 1, g)) {
            element *sum = &out->coefficients[out->length - 1];
            *sum = field_add(*sum, value, k);
        } else {
            memcpy(flat_poly_add_term(out, value, g->bound), exponents,
                   (size_t)g->bound * sizeof(exponent));
        }
    }
}

/* Initialises `out`. It is a basis of the fibre unless a leading coefficient vanishes: then false.
 */
static bool fibre_basis(flat_system *out, const element *point, const generic_fibre *g,
                        const field *k)
{
    bool kept = true;
    flat_system_init(out, g->bound);
    for (size_t i = 0; i < g->basis.count; i++) {
        flat_poly *f = flat_system_add(out);
        specialise(f, &g->basis.polys[i], point, g, k);
        kept = kept && f->coefficients[0] != 0;
    }
    return kept;
}

/* With only one u: the fibre at u = 1, with the form that is the second input. Clear both. */
static bool chart_init(finite_algebra *b, generic_fibre *g, ideal *inputs, const modular_job *job)
{
    *b = (finite_algebra){0};
    if (!generic_fibre_init(g, inputs, job)) {
        return false;
    }
    const element one = 1;
    flat_system basis;
    flat_system form;
    flat_poly y = {0};
    ideal_move(&inputs[1], inputs->ring, g->place);
    ideal_to_flat(&form, &inputs[1], g->k.mod.n);
    specialise(&y, form.polys, &one, g, &g->k);
    (void)fibre_basis(&basis, &one, g, &g->k);
    const bool done = algebra_init(b, &basis, &y, &g->k, job->why);
    flat_poly_clear(&y);
    flat_system_clear(&form);
    return done;
}

static bool eliminant_of_points(ideal *inputs, const modular_job *job)
{
    generic_fibre g;
    finite_algebra b;
    const bool done = chart_init(&b, &g, inputs, job);
    ring *wide = ring_new_projective(inputs->ring, inputs->ring->variables + 1);
    ideal_clear(inputs);
    ideal_init(inputs, wide);
    if (done) {
        nmod_poly_t minimal;
        nmod_poly_init(minimal, g.k.mod.n);
        algebra_minimal_polynomial(minimal, &b);
        nmod_mpoly_set_nmod_poly(ideal_add(inputs)->modular, minimal, wide->variables - 1,
                                 wide->modular);
        nmod_poly_clear(minimal);
    }
    ring_release(wide);
    algebra_clear(&b);
    generic_fibre_clear(&g);
    return done;
}

bool projection_eliminant(ideal *inputs, const modular_job *job)
{
    const projection *onto = job->data;
    if (onto->dimension == 1) {
        return eliminant_of_points(inputs, job);
    }
    const int y = inputs->ring->variables;
    generic_fibre g = {0};
    sort_variables(&g, y, onto);
    int *weights = memory_new((size_t)y + 1, sizeof(int));
    for (int v = 0; v <= y; v++) {
        weights[v] = v < y ? 1 : (int)poly_degree(inputs[1].generators, inputs->ring);
    }
    ring *wide = ring_new_projective(inputs->ring, y + 1);
    ideal_move(&inputs[0], wide, g.place);
    ideal_move(&inputs[1], wide, g.place);
    poly *definition = ideal_add(inputs);
    poly_set_variable(definition, y, wide);
    poly_sub(definition, definition, inputs[1].generators, wide);
    const bool done = modular_eliminate_leading(
        inputs, (f4_options){.weights = weights, .eliminated = g.bound}, job);
    g.origin = memory_resize(g.origin, (size_t)y + 1, sizeof(int));
    g.origin[y] = y;
    ideal_move(inputs, wide, g.origin);
    ring_release(wide);
    memory_free(weights);
    generic_fibre_clear(&g);
    return done;
}

bool projection_cut_points(ideal *inputs, const modular_job *job)
{
    generic_fibre g;
    finite_algebra b;
    bool done = chart_init(&b, &g, inputs, job);
    if (done) {
        ring *r = ring_retain(inputs->ring);
        ring *chart = ring_new_projective(r, g.bound);
        nmod_poly_t factor;
        nmod_poly_init(factor, g.k.mod.n);
        nmod_mpoly_get_nmod_poly(factor, inputs[2].generators->modular, r->variables,
                                 inputs[2].ring->modular);
        flat_poly value = {0};
        algebra_evaluate(&value, factor, &b);
        *flat_system_add(&b.basis) = value;
        ideal_clear(inputs);
        ideal_init_flat(inputs, &b.basis, chart);
        done = modular_groebner(inputs, job);
        ideal_move(inputs, r, g.origin);
        modular_homogenize(inputs, g.origin[g.bound]);
        done = done && modular_groebner(inputs, job);
        nmod_poly_clear(factor);
        ring_release(chart);
        ring_release(r);
    }
    algebra_clear(&b);
    generic_fibre_clear(&g);
    return done;
}

/* SIZE_MAX if there are too many to count. */
static size_t count_sheets(const generic_fibre *g)
{
    flat_system leads = g->basis; /* the first terms are read only as far as the x */
    leads.variables = g->bound;
    hilbert_series series;
    fmpz_t length;
    fmpz_init(length);
    hilbert_series_init(&series, &leads, 0);
    hilbert_degree(length, &series);
    const size_t sheets = fmpz_fits_si(length) ? fmpz_get_ui(length) : SIZE_MAX;
    hilbert_series_clear(&series);
    fmpz_clear(length);
    return sheets;
}

static bool draw_fibre(flat_system *basis, bool *finite, const void *data, const field *k,
                       rng *random, fault *why)
{
    (void)why;
    const generic_fibre *g = data;
    element *point = memory_new((size_t)g->basis.variables, sizeof(element));
    for (int v = g->bound; v < g->basis.variables; v++) {
        point[v - g->bound] = field_random(random, k);
    }
    *finite = fibre_basis(basis, point, g, k);
    memory_free(point);
    return true;
}

bool projection_sample_fibres(fibre_proof *proof, const ideal *a, bool wants_prime,
                              const modular_job *job)
{
    const projection *onto = job->data;
    generic_fibre g;
    bool done = generic_fibre_init(&g, a, job);
    *proof = (fibre_proof){.sheets = done ? count_sheets(&g) : 0};
    if (proof->sheets == 1) {
        proof->radical = proof->prime = true;
    } else if (done && (onto->dimension > 1 || !wants_prime) && proof->sheets > 0) {
        done = sieve_run(proof, wants_prime, draw_fibre, &g, g.k.mod.n, job);
    }
    generic_fibre_clear(&g);
    return done;
}
