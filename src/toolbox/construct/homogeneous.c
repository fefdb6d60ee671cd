/* An ideal is homogeneous if it contains the homogeneous parts of its generators. */
#include "segrecalc/toolbox/constructions.h"

#include "segrecalc/base/memory.h"
#include "segrecalc/toolbox/toolbox.h"

#include <flint/fmpq.h>

static bool same_multidegree(const ulong *ours, const ulong *theirs, const ring *r)
{
    ulong difference = 0;
    for (int b = 0; difference == 0 && b < r->blocks; b++) {
        for (int v = r->block_start[b]; v < r->block_start[b + 1]; v++) {
            difference += ours[v] - theirs[v];
        }
    }
    return difference == 0;
}

/* Sets `part`, which is zero, to the terms with the degrees of the leading one. */
static void leading_part(poly *part, const poly *f, const ring *r)
{
    ulong *lead = memory_new(2 * (size_t)r->variables, sizeof(ulong));
    ulong *own = lead + r->variables;
    fmpq_t coefficient;
    fmpq_init(coefficient);
    poly_term_exponents(lead, f, 0, r);
    for (size_t term = 0; term < poly_length(f, r); term++) {
        poly_term_exponents(own, f, term, r);
        if (!same_multidegree(lead, own, r)) {
            continue;
        }
        if (r->kind == RING_PRIME) {
            poly_push_term(part, (long)f->modular->coeffs[term], own, r);
        } else {
            fmpq_mpoly_get_term_coeff_fmpq(coefficient, f->real, (slong)term, r->rational);
            fmpq_mpoly_push_term_fmpq_ui(part->real, coefficient, own, r->rational);
        }
    }
    poly_sort_terms(part, r);
    fmpq_clear(coefficient);
    memory_free(lead);
}

static void homogeneous_parts(ideal *parts, const ideal *a)
{
    ideal left;
    ideal_init(parts, a->ring);
    ideal_init_copy(&left, a);
    for (poly *f = left.generators; f < left.generators + left.count; f++) {
        while (!poly_is_zero(f, a->ring)) {
            poly *part = ideal_add(parts);
            leading_part(part, f, a->ring);
            poly_sub(f, f, part, a->ring);
        }
    }
    ideal_clear(&left);
}

/* A slip of the pen as a rule makes the parts need more generators than were given. That shows in
 * low degrees, with no basis of the inhomogeneous ideal. */
bool ideal_as_scheme(ideal *out, const ideal *a, const options *how, fault *why)
{
    if (a->ring->space != SPACE_PROJECTIVE || ideal_is_homogeneous(a)) {
        ideal_init_copy(out, a);
        return true;
    }
    if (a->ring->kind == RING_COMPLEX) {
        ideal_init(out, a->ring);
        return ideal_require_homogeneous(a, why);
    }
    const options half = options_share(how, 2);
    ideal parts;
    bool equal = false;
    homogeneous_parts(&parts, a);
    const bool done = ideal_trim(out, &parts, &half, why) &&
                      (out->count > a->count || ideal_equal(&equal, a, out, &half, why));
    ideal_clear(&parts);
    return done && (equal || ideal_require_homogeneous(a, why));
}
