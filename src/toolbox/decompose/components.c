#include "segrecalc/toolbox/components.h"

#include "decomposition.h"
#include "leads.h"
#include "segrecalc/base/memory.h"
#include "segrecalc/toolbox/constructions.h"
#include "segrecalc/toolbox/toolbox.h"

#include <flint/fmpz.h>
#include <stdlib.h>
#include <string.h>

void component_list_clear(component_list *list)
{
    for (size_t i = 0; i < list->count; i++) {
        ideal_clear(&list->items[i].prime);
        fmpz_clear(list->items[i].degree);
    }
    memory_free(list->items);
    *list = (component_list){0};
}

/* Primes split in different ways modulo different p, but the radical is lifted as a whole. */
static bool radical(ideal *a, const modular_job *job)
{
    decomposition d;
    ideal meet = {0};
    decomposition_init_modular(&d, true, job);
    bool done = decomposition_run(&d, a);
    if (done && d.count == 0) {
        modular_set_verdict(a, true);
    } else if (done) {
        done = decomposition_meet(&meet, &d, 0, d.count, job);
        modular_narrow(&meet, 0, a->ring);
        ideal_swap(a, &meet);
        done = done && modular_present(a, job);
    }
    ideal_clear(&meet);
    decomposition_clear(&d);
    return done;
}

bool ideal_radical(ideal *out, const ideal *a, const options *how, fault *why)
{
    return lift_compute(out, &(lift_request){"radical", radical, NULL, a, 1, a->ring}, how, why);
}

static void measure(component *c, bool affine)
{
    flat_system leads;
    fmpq_poly_t hilbert;
    leads_init(&leads, &c->prime);
    fmpq_poly_init(hilbert);
    leads_hilbert_polynomial(hilbert, &leads, c->prime.ring, affine);
    c->dimension = (int)fmpq_poly_degree(hilbert);
    for (int i = 0; i < c->dimension; i++) {
        fmpq_poly_derivative(hilbert, hilbert);
    }
    fmpz_init(c->degree);
    fmpq_poly_get_coeff_fmpz(c->degree, hilbert, 0);
    fmpq_poly_clear(hilbert);
    flat_system_clear(&leads);
}

static int compare_generators(const ideal *a, const ideal *b)
{
    int order = 0;
    for (size_t i = 0; order == 0 && i < a->count && i < b->count; i++) {
        char *ours = poly_text(&a->generators[i], a->ring);
        char *theirs = poly_text(&b->generators[i], b->ring);
        order = strcmp(ours, theirs);
        memory_free(theirs);
        memory_free(ours);
    }
    return order;
}

/* Ties go by the text, so that the order does not depend on the seed. */
static int compare_components(const void *left, const void *right)
{
    const component *a = left;
    const component *b = right;
    if (a->dimension != b->dimension) {
        return b->dimension - a->dimension;
    }
    const int by_degree = fmpz_cmp(b->degree, a->degree);
    return by_degree != 0 ? by_degree : compare_generators(&a->prime, &b->prime);
}

/* Leaves minimal generators of a graded basis. Those of the least degree are all needed. */
static bool present(ideal *basis, decomposition *d)
{
    const ring *r = basis->ring;
    if (basis->count == 0 || !modular_is_graded(basis) ||
        poly_degree(&basis->generators[basis->count - 1], r) <=
            FLINT_MAX(2, poly_degree(basis->generators, r))) {
        return true;
    }
    const options part = decomposition_share(d);
    ideal fewer;
    const bool done = ideal_trim(&fewer, basis, &part, d->why);
    ideal_swap(basis, &fewer);
    ideal_clear(&fewer);
    return done;
}

bool ideal_minimal_primes(component_list *out, const ideal *a, const options *how, fault *why)
{
    const bool affine = a->ring->space != SPACE_PROJECTIVE || !ideal_is_homogeneous(a);
    decomposition d;
    decomposition_init(&d, how, why);
    bool done = ideal_require_exact(a, "components", why) && ideal_require_bounded(a, why) &&
                decomposition_run(&d, a);
    *out = (component_list){.items = memory_new(d.count, sizeof(component))};
    while (done && out->count < d.count) {
        component *c = &out->items[out->count];
        ideal_swap(&c->prime, &d.pieces[out->count++].basis);
        modular_narrow(&c->prime, 0, a->ring);
        measure(c, affine);
        done = present(&c->prime, &d);
    }
    qsort(out->items, out->count, sizeof(component), compare_components);
    decomposition_clear(&d);
    return done;
}

bool ideal_components(component_list *out, const ideal *a, const options *how, fault *why)
{
    const options half = options_share(how, 2);
    ideal forms;
    *out = (component_list){0};
    const bool done =
        ideal_as_scheme(&forms, a, &half, why) && ideal_minimal_primes(out, &forms, &half, why);
    while (out->count > 0 && out->items[out->count - 1].dimension < 0) {
        component *last = &out->items[--out->count];
        ideal_clear(&last->prime);
        fmpz_clear(last->degree);
    }
    ideal_clear(&forms);
    return done;
}

static bool leading_monomials(ideal *a, const modular_job *job)
{
    ring *original = ring_retain(a->ring);
    const bool done = original->space != SPACE_TORUS || modular_cone(a, true, job);
    modular_narrow(a, 0, original);
    ring_release(original);
    return done && modular_groebner_in(a, (f4_options){.leads_only = true}, job);
}

bool ideal_hilbert_polynomial(fmpq_poly_t out, const ideal *a, const options *how, fault *why)
{
    const options half = options_share(how, 2);
    ideal forms;
    ideal monomials = {0};
    const lift_request request = {
        "the Hilbert polynomial", leading_monomials, NULL, &forms, 1, a->ring};
    const bool done =
        ideal_as_scheme(&forms, a, &half, why) && lift_compute(&monomials, &request, &half, why);
    if (done) {
        flat_system leads;
        leads_init(&leads, &monomials);
        leads_hilbert_polynomial(out, &leads, a->ring, a->ring->space != SPACE_PROJECTIVE);
        flat_system_clear(&leads);
    }
    ideal_clear(&monomials);
    ideal_clear(&forms);
    return done;
}
