#include "modular.h"

#include "segrecalc/base/memory.h"

/* Takes the list over. */
static void replace_by_flat(ideal *a, flat_system *list)
{
    ideal result;
    ideal_init_take_flat(&result, list, a->ring);
    ideal_swap(a, &result);
    ideal_clear(&result);
}

bool modular_groebner_in(ideal *a, f4_options order, const modular_job *job)
{
    if (!ideal_require_bounded(a, job->why)) {
        return false;
    }
    field k;
    flat_system generators;
    flat_system basis;
    field_init_prime(&k, a->ring->characteristic);
    ideal_to_flat(&generators, a, a->ring->characteristic);
    order.seed = job->seed;
    order.fuel = job->fuel;
    const bool done = f4_groebner(&basis, &generators, &k, &order, job->why);
    flat_system_clear(&generators);
    replace_by_flat(a, &basis);
    return done;
}

bool modular_groebner(ideal *a, const modular_job *job)
{
    return modular_groebner_in(a, (f4_options){0}, job);
}

bool modular_eliminate_leading(ideal *a, f4_options order, const modular_job *job)
{
    order.elimination_only = true;
    return modular_groebner_in(a, order, job);
}

void modular_reduce(ideal *a, const ideal *basis)
{
    const uint64_t p = a->ring->characteristic;
    field k;
    flat_system polys;
    flat_system divisors;
    flat_system remainders;
    field_init_prime(&k, p);
    flat_system_init(&polys, a->ring->variables);
    for (size_t i = 0; i < a->count; i++) {
        poly_to_flat(&polys, &a->generators[i], p, a->ring);
    }
    ideal_to_flat(&divisors, basis, p);
    f4_normal_forms(&remainders, &polys, &divisors, &k, &(f4_options){0});
    flat_system_clear(&divisors);
    flat_system_clear(&polys);
    replace_by_flat(a, &remainders);
}

bool modular_present(ideal *a, const modular_job *job)
{
    if (!modular_groebner(a, job)) {
        return false;
    }
    if (!modular_is_graded(a)) {
        return true;
    }
    bool *needed = memory_new(a->count, sizeof(bool));
    const bool done = modular_select(needed, a, job);
    ideal_keep(a, needed);
    memory_free(needed);
    return done;
}

static ulong degree_between(const ulong *exponents, int first, int end)
{
    ulong degree = 0;
    for (int v = first; v < end; v++) {
        degree += exponents[v];
    }
    return degree;
}

/* The order is graded, so the last term has the least degree. */
bool modular_is_graded(const ideal *a)
{
    const ring *r = a->ring;
    ulong *exponents = memory_new((size_t)r->variables, sizeof(ulong));
    bool graded = true;
    for (size_t i = 0; graded && i < a->count; i++) {
        const poly *f = &a->generators[i];
        if (!poly_is_zero(f, r)) {
            poly_term_exponents(exponents, f, poly_length(f, r) - 1, r);
            graded = degree_between(exponents, 0, r->variables) == (ulong)poly_degree(f, r);
        }
    }
    memory_free(exponents);
    return graded;
}

void modular_homogenize(ideal *a, int variable)
{
    const ring *r = a->ring;
    const int block = ring_block_of(r, variable);
    long *degrees = memory_new((size_t)r->blocks, sizeof(long));
    ulong *exponents = memory_new((size_t)r->variables, sizeof(ulong));
    for (size_t i = 0; i < a->count; i++) {
        poly *f = &a->generators[i];
        poly padded;
        poly_init(&padded, r);
        poly_multidegree(degrees, f, r);
        for (size_t term = 0; term < poly_length(f, r); term++) {
            poly_term_exponents(exponents, f, term, r);
            exponents[variable] +=
                (ulong)degrees[block] -
                degree_between(exponents, r->block_start[block], r->block_start[block + 1]);
            poly_push_term(&padded, (long)f->modular->coeffs[term], exponents, r);
        }
        poly_sort_terms(&padded, r);
        poly_swap(f, &padded);
        poly_clear(&padded, r);
    }
    memory_free(exponents);
    memory_free(degrees);
}

bool modular_cone(ideal *a, bool widen, const modular_job *job)
{
    const int inverted = a->ring->space == SPACE_TORUS ? a->ring->variables : 0;
    bool done = modular_groebner(a, job);
    modular_widen(a, 0, widen);
    if (widen) {
        modular_homogenize(a, a->ring->variables - 1);
    }
    poly x;
    poly_init(&x, a->ring);
    for (int v = 0; done && v < inverted; v++) {
        poly_set_variable(&x, v, a->ring);
        done = modular_saturate_basis(a, &x, job);
    }
    poly_clear(&x, a->ring);
    return done;
}

void modular_set_verdict(ideal *a, bool value)
{
    ideal verdict;
    ideal_init(&verdict, a->ring);
    if (value) {
        poly_set_si(ideal_add(&verdict), 1, verdict.ring);
    }
    ideal_swap(a, &verdict);
    ideal_clear(&verdict);
}

/* Variable v becomes v + shift if the target has that, and 1 otherwise. */
static void shift_into(ideal *a, ring *target, int shift)
{
    int *place = memory_new((size_t)a->ring->variables, sizeof(int));
    for (int v = 0; v < a->ring->variables; v++) {
        place[v] = v + shift >= 0 && v + shift < target->variables ? v + shift : -1;
    }
    ideal_move(a, target, place);
    memory_free(place);
}

void modular_widen(ideal *a, int before, int after)
{
    ring *wide = ring_new_projective(a->ring, before + a->ring->variables + after);
    shift_into(a, wide, before);
    ring_release(wide);
}

void modular_narrow(ideal *a, int before, ring *original)
{
    shift_into(a, original, -before);
}
