/* Ideals in the coordinates of a toric or weighted space. */
#include "segrecalc/ring/toric.h"

#include "segrecalc/base/memory.h"
#include "segrecalc/ring/symbols.h"

bool poly_toric_degree(long *degree, const poly *f, const ring *r)
{
    const toric_space *space = (r->base != NULL ? r->base : r)->toric;
    ulong *exponents = memory_new((size_t)r->variables, sizeof(ulong));
    bool homogeneous = true;
    for (int j = 0; j < space->rank; j++) {
        degree[j] = 0;
    }
    for (size_t term = 0; homogeneous && term < poly_length(f, r); term++) {
        poly_term_exponents(exponents, f, term, r);
        for (int j = 0; j < space->rank; j++) {
            long own = 0;
            for (int v = 0; v < space->variables; v++) {
                own += (long)exponents[v] * space->degrees[v * space->rank + j];
            }
            for (int v = space->variables; v < space->variables + r->parameters; v++) {
                long form = 0; /* only a weighted space has general forms */
                own += symbol_form_degrees(&form, r, v) ? (long)exponents[v] * form : 0;
            }
            degree[j] = term == 0 ? own : degree[j];
            homogeneous = homogeneous && own == degree[j];
        }
    }
    memory_free(exponents);
    return homogeneous;
}

bool ideal_require_graded(const ideal *a, fault *why)
{
    const ring *base = ring_base(a->ring);
    if (base->toric == NULL) {
        return ideal_require_homogeneous(a, why);
    }
    long degree[LIMIT_RAYS];
    bool ok = ideal_require_bounded(a, why);
    for (size_t i = 0; ok && i < a->count; i++) {
        ok = poly_toric_degree(degree, &a->generators[i], a->ring) ||
             fault_set(why, FAULT_INPUT, "generator %zu is not homogeneous: its terms differ in %s",
                       i + 1,
                       base->space == SPACE_WEIGHTED ? "weighted degree"
                                                     : "the class of their divisors");
    }
    return ok;
}

static void set_to_zero(poly *f, int variable, const ring *r)
{
    if (r->kind == RING_PRIME) {
        nmod_mpoly_evaluate_one_ui(f->modular, f->modular, variable, 0, r->modular);
    } else {
        const fmpq zero = {0, 1};
        fmpq_mpoly_evaluate_one_fmpq(f->real, f->real, variable, &zero, r->rational);
        fmpq_mpoly_evaluate_one_fmpq(f->imaginary, f->imaginary, variable, &zero, r->rational);
    }
}

void ideal_init_on_chart(ideal *out, const ideal *a, const int *kept)
{
    const ring *r = a->ring;
    int *place = memory_new((size_t)r->variables, sizeof(int));
    int count = 0;
    ideal_init_copy(out, a);
    for (int v = 0; v < r->variables; v++) {
        place[v] = kept[v] > 0 ? count++ : -1;
        for (size_t i = 0; kept[v] < 0 && i < out->count; i++) {
            set_to_zero(&out->generators[i], v, r);
        }
    }
    ring *numbered = ring_new_projective(r, FLINT_MAX(count, 1));
    ring *affine = ring_new_in_space(numbered, SPACE_AFFINE);
    ideal_move(out, affine, place);
    ring_release(affine);
    ring_release(numbered);
    memory_free(place);
}

void ideal_init_on_cone(ideal *out, const ideal *a, size_t cone, ray_set zero)
{
    const toric_space *space = a->ring->toric;
    int kept[LIMIT_RAYS] = {0};
    for (int v = 0; v < space->variables; v++) {
        kept[v] = ray_set_has(zero, v) ? -1 : ray_set_has(space->cones[cone], v);
    }
    ideal_init_on_chart(out, a, kept);
}
