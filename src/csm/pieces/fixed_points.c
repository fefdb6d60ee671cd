/* A torus acts on Z with orbits of Euler characteristic 0, except for its fixed points. Those are
 * the points of Z in the coordinate subspaces of one weight, which may have symmetries in turn. */
#include "../csm_routes.h"
#include "segrecalc/base/memory.h"
#include "segrecalc/base/progress.h"
#include "segrecalc/ring/factor.h"
#include "segrecalc/smooth/automorphisms.h"

typedef struct {
    ideal basis;
    int *group;
    bool *kept;
    fmpz *sum;
    prime_run *run;
} fixed_search;

static bool add_euler(fmpz_t sum, const ideal *a, prime_run *run);

/* Adds the fixed subspaces that have the groups chosen so far, and any in the blocks from here on.
 */
static bool add_subspaces(fixed_search *search, int block)
{
    const ring *r = search->basis.ring;
    if (block == r->blocks) {
        ideal part;
        subspace_restrict(&part, &search->basis, search->kept);
        const bool ok = add_euler(search->sum, &part, search->run);
        ideal_clear(&part);
        return ok;
    }
    const int first = r->block_start[block];
    bool ok = true;
    for (int group = search->group[first]; ok; group++) {
        bool any = false;
        for (int v = first; v < r->block_start[block + 1]; v++) {
            search->kept[v] = search->group[v] == group;
            any = any || search->kept[v];
        }
        if (!any) {
            break;
        }
        ok = add_subspaces(search, block + 1);
    }
    return ok;
}

static bool add_without_symmetry(fmpz_t sum, const ideal *a, prime_run *run)
{
    chow_class csm;
    chow_init(&csm, a->ring);
    const bool ok = csm_by_splitting(&csm, a, run);
    fmpz_add(sum, sum, chow_integral(&csm));
    chow_clear(&csm);
    return ok;
}

/* Splitting along factors is then quicker than a search for other coordinates. A hypersurface with
 * few terms is hardly a symmetric one in disguise, and may be slow to factor. */
static bool is_plain_hypersurface(const ideal *basis)
{
    if (basis->count != 1) {
        return false;
    }
    if (is_sparse(basis)) {
        return true;
    }
    ideal factors;
    fault ignored;
    const bool reducible = poly_factors(&factors, basis->generators, basis->ring, &ignored) &&
                           !has_generator(&factors, basis->generators);
    ideal_clear(&factors);
    return reducible;
}

/* Initialises `basis`, and gives the number of groups; 0 on failure. */
static int find_weights(ideal *basis, int *group, const ideal *a, prime_run *run)
{
    progress_report(PROGRESS_STAGE, "looking for symmetries");
    quotient_ring q;
    bool ok = quotient_init_truncated(&q, a, run);
    int groups = ok ? automorphisms_weights(group, &q, run) : 0;
    quotient_basis(basis, &q);
    bool moved = false;
    if (groups == a->ring->blocks && !is_plain_hypersurface(basis)) {
        ok = automorphisms_diagonalise(&q, &moved, run);
    }
    if (moved) {
        groups = automorphisms_weights(group, &q, run);
        ideal_clear(basis);
        quotient_basis(basis, &q);
    }
    quotient_clear(&q);
    return ok ? groups : 0;
}

/* Fails with FAULT_NONE if no torus acts. */
static bool add_fixed_points(fmpz_t sum, const ideal *a, prime_run *run)
{
    const ring *r = a->ring;
    fixed_search search = {.group = memory_new((size_t)r->variables, sizeof(int)),
                           .kept = memory_new((size_t)r->variables, sizeof(bool)),
                           .run = run};
    search.sum = sum;
    const int groups = find_weights(&search.basis, search.group, a, run);
    const bool ok = groups == r->blocks ? fault_set(run->why, FAULT_NONE, "no torus acts")
                                        : groups > 0 && add_subspaces(&search, 0);
    ideal_clear(&search.basis);
    memory_free(search.group);
    memory_free(search.kept);
    return ok;
}

static bool add_euler(fmpz_t sum, const ideal *a, prime_run *run)
{
    if (ring_dimension(a->ring) == 0) {
        fmpz_add_ui(sum, sum, ideal_is_zero(a));
        return true;
    }
    return add_fixed_points(sum, a, run) ||
           (run->why->kind == FAULT_NONE && add_without_symmetry(sum, a, run));
}

route_outcome csm_by_fixed_points(chow_class *euler, const scheme *z, class_kind kind,
                                  prime_run *run)
{
    (void)kind;
    chow_zero(euler);
    if (add_fixed_points(euler->coefficients + euler->size - 1, z->ideal, run)) {
        return ROUTE_SOLVED;
    }
    return run->why->kind == FAULT_NONE ? ROUTE_DECLINED : ROUTE_FAILED;
}
