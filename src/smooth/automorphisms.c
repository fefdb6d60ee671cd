#include "segrecalc/smooth/automorphisms.h"

#include "segrecalc/base/memory.h"
#include "segrecalc/chow/ambient.h"
#include "segrecalc/smooth/symmetry.h"
#include "segrecalc/toolbox/toolbox.h"

#include <flint/fmpz_vec.h>

enum { LABEL = 0x73796d };

int automorphisms_weights(int *group, const quotient_ring *q, const prime_run *run)
{
    const ring *r = q->ring;
    rng random = rng_stream(run->how.seed, LABEL);
    fmpz *weights = _fmpz_vec_init(r->variables);
    symmetry_weights(weights, &q->basis, &random);
    int groups = 0;
    for (int v = 0; v < r->variables; v++) {
        int w = r->block_start[ring_block_of(r, v)];
        while (!fmpz_equal(weights + w, weights + v)) {
            w++;
        }
        group[v] = w < v ? group[w] : groups++;
    }
    _fmpz_vec_clear(weights, r->variables);
    return groups;
}

bool automorphisms_diagonalise(quotient_ring *q, bool *moved, const prime_run *run)
{
    int *group = memory_new((size_t)q->ring->variables, sizeof(int));
    const int known = automorphisms_weights(group, q, run);
    rng random = rng_stream(run->how.seed, LABEL);
    flat_system changed;
    const bool may_move = ambient_is_projective_space(q->ring) && known < q->ring->variables;
    bool ok = !may_move || symmetry_await_budget(&q->basis, run->why);
    *moved = false;
    if (ok && may_move && symmetry_diagonalise(&changed, &q->basis, known, &q->k, &random)) {
        quotient_ring other;
        ok = quotient_init_flat(&other, &changed, q->ring, quotient_top_degree(q), run);
        *moved = ok && automorphisms_weights(group, &other, run) > known;
        quotient_clear(*moved ? q : &other);
        *q = *moved ? other : *q;
        flat_system_clear(&changed);
    }
    memory_free(group);
    return ok;
}

/* An ideal that a constant vector field preserves is unchanged by the translations along it, as
 * long as the characteristic is above the degrees. */
bool automorphisms_find_cone(bool *kept, const quotient_ring *q)
{
    const int n = q->ring->variables;
    nmod_mat_t fields;
    nmod_mat_init(fields, n, n, q->ring->characteristic);
    nmod_mat_one(fields);
    ideal basis;
    quotient_basis(&basis, q);
    for (size_t i = 0; i < basis.count && fields->r > 0; i++) {
        ideal derivatives;
        ideal_jacobian(&derivatives, &basis.generators[i], q->ring);
        quotient_keep_kernel(fields, &derivatives, q);
        ideal_clear(&derivatives);
    }
    ideal_clear(&basis);
    const bool cone = fields->r > 0 && q->ring->characteristic > (uint64_t)quotient_top_degree(q);
    const slong rank = cone ? nmod_mat_rref(fields) : 0;
    slong pivots = 0;
    for (int v = 0; v < n; v++) {
        kept[v] = pivots == rank || nmod_mat_entry(fields, pivots, v) == 0;
        pivots += !kept[v];
    }
    nmod_mat_clear(fields);
    return cone;
}
