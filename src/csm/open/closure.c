#include "closure.h"

#include "segrecalc/base/budget.h"
#include "segrecalc/base/memory.h"
#include "segrecalc/csm/csm.h"
#include "segrecalc/ring/bulk.h"
#include "segrecalc/toolbox/affine.h"
#include "segrecalc/toolbox/toolbox.h"

static bool multiply(ideal *product, const ideal *by, const options *how, fault *why)
{
    ideal next;
    const bool ok = ideal_product(&next, product, by, how, why);
    ideal_swap(product, &next);
    ideal_clear(&next);
    return ok;
}

/* No budget can stop the expansion of the product, or its factoring afterwards. */
static bool charge_expansion(const open_variety *u, fault *why)
{
    enum { WORK_PER_TERM = 200 };
    const ring *r = u->z.ideal->ring;
    bulk size = {.terms = 1};
    for (size_t i = 0; i < u->removed_count; i++) {
        size = bulk_product(size, bulk_of_any(u->removed[i].generators, u->removed[i].count, r), r);
    }
    return budget_charge(WORK_PER_TERM * size.terms * (double)(u->removed_count - 1), why);
}

static bool projective_euler(fmpz_t euler, const open_variety *u, const options *how, fault *why)
{
    if (u->removed_count == 0) {
        return csm_euler(euler, &u->z, NULL, how, why);
    }
    if (!charge_expansion(u, why)) {
        return false;
    }
    ideal removed;
    ideal_init_copy(&removed, u->removed);
    bool ok = true;
    for (size_t i = 1; ok && i < u->removed_count; i++) {
        ok = multiply(&removed, &u->removed[i], how, why);
    }
    ok = ok && csm_euler(euler, &u->z, &removed, how, why);
    ideal_clear(&removed);
    return ok;
}

bool euler_by_closure(fmpz_t euler, const open_variety *u, const options *how, fault *why)
{
    const ring *r = u->z.ideal->ring;
    if (r->space == SPACE_PROJECTIVE) {
        return projective_euler(euler, u, how, why);
    }
    ring *space = ring_new_projective(r, r->variables + 1);
    ideal closed;
    ideal_init_homogenized(&closed, u->z.ideal, space);
    ideal *removed = memory_new(u->removed_count + 1, sizeof(ideal));
    for (size_t i = 0; i < u->removed_count; i++) {
        ideal_init_homogenized(&removed[i], &u->removed[i], space);
    }
    ulong *boundary = memory_new((size_t)space->variables, sizeof(ulong));
    for (int v = 0; v < space->variables; v++) {
        boundary[v] = r->space == SPACE_TORUS || v == r->variables;
    }
    ideal_init(&removed[u->removed_count], space);
    poly *monomial = ideal_add(&removed[u->removed_count]);
    poly_push_term(monomial, 1, boundary, space);
    poly_sort_terms(monomial, space);
    const open_variety difference = {{.ideal = &closed}, removed, u->removed_count + 1};
    const bool ok = projective_euler(euler, &difference, how, why);
    for (size_t i = 0; i <= u->removed_count; i++) {
        ideal_clear(&removed[i]);
    }
    memory_free(boundary);
    memory_free(removed);
    ideal_clear(&closed);
    ring_release(space);
    return ok;
}
