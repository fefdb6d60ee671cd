/* A random element of an ideal is a combination of the generators with random coefficients. */
#include "construct.h"

#include "segrecalc/base/memory.h"
#include "segrecalc/ring/bulk.h"
#include "segrecalc/toolbox/affine.h"
#include "segrecalc/toolbox/toolbox.h"
#include "segrecalc/toolbox/varieties.h"

enum { LARGEST_COEFFICIENT = 999999 };

/* Sets `lacking` to the degrees of a multiplier of g; false if there is none. */
static bool fits(long *lacking, const long *degrees, const poly *g, const ring *r)
{
    bool fitting = !poly_is_zero(g, r);
    poly_multidegree(lacking, g, r);
    for (int b = 0; b < r->blocks; b++) {
        lacking[b] = degrees[b] - lacking[b];
        fitting = fitting && lacking[b] >= 0;
    }
    return fitting;
}

/* Each multiplier may be zero, so that over ZZ/p the result is uniform. Returns how many there are.
 */
static size_t combine(poly *out, const long *degrees, const ideal *forms, rng *random)
{
    const ring *r = forms->ring;
    const long bound = r->kind == RING_PRIME ? (long)r->characteristic : LARGEST_COEFFICIENT;
    long *lacking = memory_new((size_t)r->blocks, sizeof(long));
    size_t used = 0;
    poly term;
    poly_init(&term, r);
    for (const poly *g = forms->generators; g < forms->generators + forms->count; g++) {
        if (fits(lacking, degrees, g, r)) {
            poly_random_small(&term, lacking, bound, random, r);
            poly_mul(&term, &term, g, r);
            poly_add(out, out, &term, r);
            used++;
        }
    }
    poly_clear(&term, r);
    memory_free(lacking);
    return used;
}

static bool draw_form(poly *out, const long *degrees, const ideal *forms, rng *random, fault *why)
{
    const ring *r = forms->ring;
    bulk size = bulk_of_form(degrees, r);
    size.bits = bulk_of_any(forms->generators, forms->count, r).bits;
    bool done = bulk_check(size, 1, "this random form", r, why);
    poly_set_si(out, 0, r);
    while (done && poly_is_zero(out, r)) {
        done = combine(out, degrees, forms, random) > 0 ||
               fault_set(why, FAULT_INPUT, "the ideal has no element of this degree but 0");
    }
    return done;
}

/* The elements of at most some degree are the forms of that degree in the ideal of the closure. */
static bool draw_affine(poly *out, const long *degree, const ideal *a, rng *random,
                        const options *how, fault *why)
{
    const options half = options_share(how, 2);
    ring *closure = ring_new_closure(a->ring, "h");
    ideal contracted = {0};
    ideal basis = {0};
    ideal forms = {0};
    ideal drawn;
    ideal_init(&drawn, closure);
    bool done = ideal_require_exact(a, "random(d, I) in an affine ring", why) &&
                ideal_contract(&contracted, a, &half, why) &&
                ideal_groebner(&basis, &contracted, &half, why);
    if (done) {
        ideal_init_homogenized(&forms, &basis, closure);
        done = draw_form(ideal_add(&drawn), degree, &forms, random, why);
        modular_narrow(&drawn, 0, a->ring);
        poly_swap(out, drawn.generators);
    }
    ideal_clear(&drawn);
    ideal_clear(&forms);
    ideal_clear(&basis);
    ideal_clear(&contracted);
    ring_release(closure);
    return done;
}

bool poly_random_in_ideal(poly *out, const long *degrees, const ideal *a, rng *random,
                          const options *how, fault *why)
{
    if (a->ring->space != SPACE_PROJECTIVE) {
        return draw_affine(out, degrees, a, random, how, why);
    }
    ideal forms;
    const bool done =
        ideal_as_scheme(&forms, a, how, why) && draw_form(out, degrees, &forms, random, why);
    ideal_clear(&forms);
    return done;
}
