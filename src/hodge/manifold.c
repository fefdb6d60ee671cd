#include "manifold.h"

#include "segre_embedding.h"
#include "segrecalc/base/memory.h"
#include "segrecalc/base/record.h"
#include "segrecalc/csm/section.h"
#include "segrecalc/segre/segre.h"
#include "segrecalc/smooth/smooth.h"
#include "segrecalc/toolbox/toolbox.h"

options manifold_step(manifold *x)
{
    x->steps++;
    return options_share(&x->how, x->steps * (x->steps + 1));
}

static const long *form_degrees(const manifold *x, int j)
{
    return x->degrees + j * x->ring->blocks;
}

static void apply_forms(chow_class *out, long constant, const manifold *x,
                        void (*operation)(chow_class *, const chow_class *, const chow_class *))
{
    chow_class form;
    chow_init_like(&form, out);
    for (int j = 0; j < x->codimension; j++) {
        chow_set_linear(&form, constant, form_degrees(x, j));
        operation(out, out, &form);
    }
    chow_clear(&form);
}

void manifold_cycle(chow_class *cycle, const manifold *x)
{
    chow_set_linear(cycle, 1, NULL);
    apply_forms(cycle, 0, x, chow_mul);
}

void manifold_tangent(chow_class *tangent, const manifold *x)
{
    chow_set_tangent(tangent);
    apply_forms(tangent, 1, x, chow_div);
}

/* By Bertini's theorem general forms cut a smooth scheme of the expected dimension, or nothing. */
static void adopt_general_forms(manifold *x, const general_section *section)
{
    x->codimension = (int)section->count;
    x->degrees =
        memory_copy(section->degrees, section->count * (size_t)x->ring->blocks, sizeof(long));
    chow_class cycle;
    chow_init(&cycle, x->ring);
    manifold_cycle(&cycle, x);
    x->dimension = chow_is_zero(&cycle) ? -1 : ring_dimension(x->ring) - x->codimension;
    chow_clear(&cycle);
    record_fact("general forms cut a smooth complete intersection, by Bertini's theorem");
}

/* General forms leave a smooth base smooth, and its Chern class gives theirs. */
static bool test_base(manifold *x)
{
    const general_section *section = x->subject->section;
    const options how = manifold_step(x);
    smoothness verdict = SMOOTH_UNKNOWN;
    const bool ok = section == NULL || !section_is_transversal(section) ||
                    smooth_attempt(&verdict, &section->base, &how, x->why);
    x->by_bertini = verdict == SMOOTH_PURE;
    return ok;
}

static bool require_manifold(manifold *x, const char *query)
{
    const options how = manifold_step(x);
    smoothness verdict = SMOOTH_UNKNOWN;
    if (!smooth_decide(&verdict, &x->subject->z, &how, x->why)) {
        return false;
    }
    if (verdict == SMOOTH_NOT) {
        return fault_set(x->why, FAULT_INPUT,
                         "%s is for smooth schemes, and this one is singular or not reduced; "
                         "singular_locus(I) shows where",
                         query);
    }
    return verdict == SMOOTH_PURE ||
           fault_set(x->why, FAULT_INPUT,
                     "%s is for schemes of pure dimension, and this one has components of several; "
                     "component(I, i) gives each",
                     query);
}

static bool adopt_equations(manifold *x)
{
    const scheme *z = &x->subject->z;
    const options step = manifold_step(x);
    const options how = options_share(&step, 2);
    if (!scheme_dimension(&x->dimension, z, &how, x->why)) {
        return false;
    }
    x->codimension = ring_dimension(x->ring) - x->dimension;
    if (x->dimension >= 0 && x->equations.count > (size_t)x->codimension) {
        ideal_clear(&x->equations);
        if (!ideal_trim(&x->equations, z->ideal, &how, x->why)) {
            return false;
        }
    }
    if (x->equations.count == (size_t)x->codimension) {
        x->degrees = memory_new(x->equations.count * (size_t)x->ring->blocks, sizeof(long));
        for (int j = 0; j < x->codimension; j++) {
            poly_multidegree(x->degrees + j * x->ring->blocks, &x->equations.generators[j],
                             x->ring);
        }
    }
    return true;
}

bool manifold_init(manifold *x, const hodge_subject *subject, const char *query, const options *how,
                   fault *why)
{
    const general_section *section = subject->section;
    const ideal *a = subject->z.ideal != NULL ? subject->z.ideal : section->base.ideal;
    *x = (manifold){.subject = subject, .ring = a->ring, .how = *how, .why = why};
    x->how.engine = ENGINE_EXACT;
    x->how.route = ROUTE_AUTO;
    ideal_init_copy(&x->equations, a);
    ideal_drop_zeros(&x->equations);
    if (!ideal_require_exact(a, query, why) || !ideal_require_homogeneous(a, why)) {
        return false;
    }
    if (section != NULL && ideal_is_zero(section->base.ideal)) {
        adopt_general_forms(x, section);
        return true;
    }
    if (subject->z.ideal == NULL) {
        return fault_set(why, FAULT_NONE, "the general forms have to be drawn");
    }
    return test_base(x) && (x->by_bertini || require_manifold(x, query)) && adopt_equations(x);
}

void manifold_clear(manifold *x)
{
    ideal_clear(&x->equations);
    ideal_clear(&x->embedded);
    memory_free(x->degrees);
}

bool manifold_chern_class(chow_class *chern, manifold *x)
{
    if (x->degrees == NULL) {
        const options how = manifold_step(x);
        return x->by_bertini ? section_chern(chern, x->subject->section, &how, x->why)
                             : scheme_chern(chern, &x->subject->z, &how, x->why);
    }
    chow_class cycle;
    chow_init_like(&cycle, chern);
    manifold_cycle(&cycle, x);
    chow_set_tangent(chern);
    chow_mul(chern, &cycle, chern);
    apply_forms(chern, 1, x, chow_div);
    chow_clear(&cycle);
    return true;
}

const ideal *manifold_in_projective_space(manifold *x)
{
    if (x->subject->z.ideal == NULL) {
        fault_set(x->why, FAULT_NONE, "the general forms have to be drawn");
        return NULL;
    }
    if (x->ring->blocks == 1) {
        return &x->equations;
    }
    const bool ok =
        x->embedded.ring != NULL || ideal_init_segre_embedded(&x->embedded, &x->equations, x->why);
    return ok ? &x->embedded : NULL;
}

bool manifold_read_torus(const smooth_sequel *sequel, manifold *x)
{
    const ideal *a = manifold_in_projective_space(x);
    if (a == NULL) {
        return false;
    }
    const options how = manifold_step(x);
    const scheme z = {.ideal = a, .facts = memo_new()};
    smoothness verdict = SMOOTH_PURE;
    smooth_remember(verdict, &z, &how);
    const bool ok = smooth_prove(&verdict, sequel, &z, &how, x->why);
    memo_free(z.facts);
    return ok;
}
