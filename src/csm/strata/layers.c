/* The class of a smooth open set U = Y minus V(J), at a cost that is polynomial in the number of
 * generators.
 *
 * Draw general forms g_1, g_2, ... from J. Then U is the disjoint union of the layers
 * g_1 = ... = g_s = 0, g_(s+1) != 0, which are smooth and affine. On a general affine section of a
 * layer, of dimension d, the function g_(s+1) has (-1)^d times as many critical points as the Euler
 * characteristic says: they are the zeros of its logarithmic differential, which has a pole along
 * all of the boundary. */
#include "segrecalc/base/memory.h"
#include "segrecalc/base/parallel.h"
#include "segrecalc/base/progress.h"
#include "segrecalc/base/sort.h"
#include "segrecalc/count/critical.h"
#include "strata.h"

#include <math.h>
#include <stdio.h>

typedef struct {
    critical_problem problem;
    chow_class sections;
    double bound; /* on its counts in the next dimension; 0 once they are all zero */
    bool ok;
    fault why;
} layer;

typedef struct {
    ideal base;
    general_form *forms;
    layer *layers;
    int count;
    int dimension; /* of the sections being counted */
    bool recalled; /* their counts are known already */
    options how;
} layering;

static int compare_falling_degrees(const void *a, const void *b, void *r)
{
    return (int)(poly_degree(b, r) - poly_degree(a, r));
}

/* A form in which the first generator has a constant coefficient takes that generator's place. The
 * function must grow towards infinity in every block, so no degree is left at 0. */
static bool describe_form(general_form *form, const ideal *base, size_t first)
{
    const size_t blocks = (size_t)base->ring->blocks;
    const ideal rest = {base->ring, base->count - first, 0, base->generators + first};
    *form = (general_form){.first = first, .degrees = memory_new(blocks, sizeof(long))};
    ideal_multidegree(form->degrees, &rest);
    long total = 0;
    for (size_t b = 0; b < blocks; b++) {
        form->degrees[b] = FLINT_MAX(form->degrees[b], 1);
        total += form->degrees[b];
    }
    return poly_degree(rest.generators, base->ring) == total;
}

static long total_degree(const general_form *form, const ring *r)
{
    long total = 0;
    for (int b = 0; b < r->blocks; b++) {
        total += form->degrees[b];
    }
    return total;
}

static void layering_init(layering *all, const open_set *u, const options *how)
{
    const ring *r = u->y->ring;
    const int most = ring_dimension(r) - u->codimension + 1;
    *all = (layering){.forms = memory_new((size_t)most, sizeof(general_form)),
                      .layers = memory_new((size_t)most, sizeof(layer))};
    ideal_init_copy(&all->base, u->removed);
    sort_with(all->base.generators, all->base.count, sizeof(poly), compare_falling_degrees,
              all->base.ring);
    double degree = u->degree;
    for (size_t first = 0; all->count < most && first < all->base.count; all->count++) {
        general_form *form = &all->forms[all->count];
        first += describe_form(form, &all->base, first);
        layer *next = &all->layers[all->count];
        next->problem = (critical_problem){u->y,       u->codimension, &all->base,
                                           all->forms, all->count + 1, u->fields};
        next->bound = degree;
        next->ok = true;
        chow_init(&next->sections, r);
        degree *= (double)total_degree(form, r);
    }
    all->how = options_share(how, (double)all->count * (double)all->layers[0].sections.size);
}

static void layering_clear(layering *all)
{
    for (int s = 0; s < all->count; s++) {
        memory_free(all->forms[s].degrees);
        chow_clear(&all->layers[s].sections);
    }
    memory_free(all->forms);
    memory_free(all->layers);
    ideal_clear(&all->base);
}

/* In P^k the counts of a layer are the degrees of a rational map, so after a zero all are zero. */
static void count_layer(void *data, size_t index)
{
    const layering *all = data;
    layer *own = &all->layers[index];
    const int dimension = all->dimension - own->problem.codimension - (int)index;
    if (dimension < 0 || own->bound == 0) {
        return;
    }
    int *shape = memory_new((size_t)own->sections.factors, sizeof(int));
    for (size_t i = 0; own->ok && i < own->sections.size; i++) {
        if (chow_monomial(shape, &own->sections, i) == all->dimension) {
            fmpz *count = own->sections.coefficients + i;
            fmpz_abs(count, count);
            own->ok = all->recalled ||
                      critical_count(count, &own->problem, shape, own->bound, &all->how, &own->why);
            own->bound = own->sections.factors == 1 ? fmpz_get_d(count) : own->bound;
            fmpz_mul_si(count, count, dimension % 2 == 0 ? 1 : -1);
        }
    }
    own->bound *= critical_growth(&own->problem);
    memory_free(shape);
}

/* ROUTE_SOLVED if the counts so far allow the work to go on. */
static route_outcome review(const layering *all, const prime_run *run)
{
    const ring *r = all->base.ring;
    route_outcome outcome = ROUTE_SOLVED;
    for (int s = 0; s < all->count; s++) {
        const layer *own = &all->layers[s];
        if (!own->ok) {
            *run->why = own->why;
            return ROUTE_FAILED;
        }
        if (!has_tame_fibres(&own->sections, total_degree(&all->forms[s], r), r, run)) {
            outcome = ROUTE_DECLINED;
        }
    }
    return outcome;
}

/* Whether the bounds on the counts that remain show them to be tame too. */
static bool rest_is_tame(const layering *all, const prime_run *run)
{
    const ring *r = all->base.ring;
    bool tame = true;
    for (int s = 0; tame && s < all->count; s++) {
        const layer *own = &all->layers[s];
        const int steps = FLINT_MAX(ring_dimension(r) - 1 - all->dimension, 0);
        const double most = own->bound * pow(critical_growth(&own->problem), steps);
        tame = is_tame(most * (double)total_degree(&all->forms[s], r), r, run);
    }
    return tame;
}

/* A route that was stopped by its budget finds the counts of each whole dimension in the memo. */
static route_outcome count_dimension(layering *all, memo *facts, const prime_run *run)
{
    char key[32];
    all->recalled = true;
    for (int s = 0; s < all->count; s++) {
        (void)snprintf(key, sizeof key, "%d %d", s, all->dimension);
        all->recalled = all->recalled && chow_recall(&all->layers[s].sections, facts, key);
    }
    parallel_for((size_t)all->count, count_layer, all);
    const route_outcome outcome = review(all, run);
    for (int s = 0; outcome == ROUTE_SOLVED && s < all->count; s++) {
        (void)snprintf(key, sizeof key, "%d %d", s, all->dimension);
        chow_remember(facts, key, &all->layers[s].sections);
    }
    return outcome;
}

route_outcome csm_of_open_set(chow_class *csm, open_set *u, prime_run *run)
{
    const options how = prime_run_step(run);
    const int k = ring_dimension(u->y->ring);
    layering all;
    layering_init(&all, u, &how);
    route_outcome outcome = ROUTE_SOLVED;
    for (all.dimension = u->codimension; all.dimension <= k && outcome == ROUTE_SOLVED;
         all.dimension++) {
        if (all.dimension > k - u->ignored && rest_is_tame(&all, run)) {
            break;
        }
        progress_report(PROGRESS_STAGE, "critical points in dimension %d of %d", all.dimension, k);
        outcome = count_dimension(&all, u->facts, run);
    }
    u->ignored = k + 1 - all.dimension;
    chow_zero(csm);
    for (int s = 0; s < all.count; s++) {
        chow_add(csm, csm, &all.layers[s].sections);
    }
    chow_rebase(csm, 1);
    layering_clear(&all);
    return outcome;
}
