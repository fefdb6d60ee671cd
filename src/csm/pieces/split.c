/* Taking a support apart, by the rules that its class obeys.
 *
 * Write t = H / (1 + H) for each factor of the ambient space, and g(Z) = csm(Z) / c(T). Then g is a
 * polynomial in the t that depends on the equations alone, not on the variables that they leave
 * out. It is additive, a linear equation multiplies it by t, and over groups of equations with no
 * variable in common it is a product. It is held in a chow_class whose variables are the t.
 *
 * What remains to be done is a sum of loci with weights. Those with the most factors are split
 * first, so that equal ones meet, and often cancel, before anything is computed about them. */
#include "factored_ideal.h"
#include "piece.h"
#include "segrecalc/base/budget.h"
#include "segrecalc/base/memory.h"
#include "segrecalc/base/progress.h"

#include <stdlib.h>

enum { WORK_PER_SUMMAND = 30000 };

typedef struct {
    factored_ideal z;
    chow_class weight;
} summand;

typedef struct {
    size_t count, capacity;
    summand *items;
} summand_list;

typedef struct {
    factor_table *table;
    prime_run *run;
    summand_list pending;
    chow_class *total;
} splitter;

/* A factored ideal in the ring of the variables that it uses. */
typedef struct {
    ideal own;
    int *variables; /* where each lies in the whole ring */
} piece;

static bool measure(chow_class *g, factored_ideal z, factor_table *table, prime_run *run);

static summand summand_copy(const summand *s, bool negated)
{
    summand copy = {.z = factored_copy(&s->z)};
    chow_init_like(&copy.weight, &s->weight);
    (negated ? chow_sub : chow_add)(&copy.weight, &copy.weight, &s->weight);
    return copy;
}

static void summand_clear(summand *s)
{
    factored_clear(&s->z);
    chow_clear(&s->weight);
}

static void list_clear(summand_list *list)
{
    for (size_t i = 0; i < list->count; i++) {
        summand_clear(&list->items[i]);
    }
    memory_free(list->items);
}

static void list_append(summand_list *list, summand s)
{
    list->items = memory_reserve(list->items, &list->capacity, list->count + 1, sizeof(summand));
    list->items[list->count++] = s;
}

/* Multiplies by constant + slope * t, for the t of one block. */
static void multiply_linear(chow_class *a, int block, long constant, long slope)
{
    long *slopes = memory_new((size_t)a->factors, sizeof(long));
    slopes[block] = slope;
    chow_class linear;
    chow_init_like(&linear, a);
    chow_set_linear(&linear, constant, slopes);
    chow_mul(a, a, &linear);
    chow_clear(&linear);
    memory_free(slopes);
}

/* Takes the summand over. */
static bool submit(splitter *work, summand s)
{
    int *eliminated = memory_new((size_t)s.weight.factors, sizeof(int));
    const bool ok = factored_simplify(&s.z, eliminated, work->table, work->run->why);
    for (int b = 0; b < s.weight.factors; b++) {
        for (int i = 0; i < eliminated[b]; i++) {
            multiply_linear(&s.weight, b, 0, 1);
        }
    }
    memory_free(eliminated);
    if (ok && s.z.count == 0) {
        chow_add(work->total, work->total, &s.weight);
    }
    if (ok && s.z.count > 0 && !factored_is_empty(&s.z) && !chow_is_zero(&s.weight)) {
        list_append(&work->pending, s);
    } else {
        summand_clear(&s);
    }
    return ok;
}

static bool cut_by_all(factored_ideal *z, const ideal *a, factor_table *table, fault *why)
{
    bool ok = true;
    for (size_t i = 0; ok && i < a->count; i++) {
        ok = factored_cut(z, &a->generators[i], table, why);
    }
    return ok;
}

/* Takes the summand over. */
static bool submit_cut(splitter *work, summand s, const ideal *a)
{
    if (!cut_by_all(&s.z, a, work->table, work->run->why)) {
        summand_clear(&s);
        return false;
    }
    return submit(work, s);
}

/* With J the ideal with the factor f removed: V(I) = V(I, f) + V(J) - V(J, f). */
static bool split_along(splitter *work, summand *s, size_t pivot)
{
    work->run->tested_variables = 0;
    summand inside = summand_copy(s, false);
    factored_cut_by_factor(&inside.z, pivot);
    if (!submit(work, inside)) {
        return false;
    }
    factored_remove_factor(&s->z, pivot);
    summand overlap = summand_copy(s, true);
    factored_cut_by_factor(&overlap.z, pivot);
    return submit(work, overlap) && submit(work, summand_copy(s, false));
}

static void piece_init(piece *p, const factored_ideal *z, const factor_table *table)
{
    const int variables = table->ring->variables;
    bool *used = memory_new((size_t)variables, sizeof(bool));
    p->variables = memory_new((size_t)factored_variables(used, z, table), sizeof(int));
    for (int v = 0, place = 0; v < variables; v++) {
        if (used[v]) {
            p->variables[place++] = v;
        }
    }
    ideal whole;
    factored_expand(&whole, z, table);
    subspace_restrict(&p->own, &whole, used);
    ideal_clear(&whole);
    memory_free(used);
}

static int block_in_whole(const piece *p, int block, const ring *whole)
{
    return ring_block_of(whole, p->variables[p->own.ring->block_start[block]]);
}

/* Where no block's variables all vanish, g is the section numbers times 1 - t for each block. */
static void add_solved(splitter *work, const summand *s, const piece *p, chow_class *csm)
{
    const ring *whole = work->table->ring;
    chow_rebase(csm, -1);
    chow_class g;
    chow_init(&g, whole);
    int *own = memory_new((size_t)csm->factors, sizeof(int));
    int *placed = memory_new((size_t)whole->blocks, sizeof(int));
    for (size_t i = 0; i < csm->size; i++) {
        chow_monomial(own, csm, i);
        for (int b = 0; b < csm->factors; b++) {
            placed[block_in_whole(p, b, whole)] = own[b];
        }
        fmpz_set(g.coefficients + chow_index(&g, placed), csm->coefficients + i);
    }
    for (int b = 0; b < csm->factors; b++) {
        multiply_linear(&g, block_in_whole(p, b, whole), 1, -1);
    }
    chow_mul(&g, &g, &s->weight);
    chow_add(work->total, work->total, &g);
    chow_clear(&g);
    memory_free(own);
    memory_free(placed);
}

/* The rest of the cone, where the variables of some block from `first` on vanish, by inclusion and
 * exclusion. It shows in the ambient space only if the block has other variables too. */
static bool submit_vertices(splitter *work, const summand *s, const piece *p, int first)
{
    ring *whole = work->table->ring;
    const ring *own = p->own.ring;
    bool ok = true;
    for (int b = first; ok && b < own->blocks; b++) {
        if (ring_block_size(own, b) == ring_block_size(whole, block_in_whole(p, b, whole))) {
            continue;
        }
        ideal vertex;
        ideal_init(&vertex, whole);
        for (int v = own->block_start[b]; v < own->block_start[b + 1]; v++) {
            poly_set_variable(ideal_add(&vertex), p->variables[v], whole);
        }
        summand overlap = summand_copy(s, true);
        ok = cut_by_all(&overlap.z, &vertex, work->table, work->run->why) &&
             submit(work, summand_copy(&overlap, true)) &&
             submit_vertices(work, &overlap, p, b + 1);
        summand_clear(&overlap);
        ideal_clear(&vertex);
    }
    return ok;
}

static bool submit_rewritten(splitter *work, const summand *s, const piece *p, const ideal *better)
{
    ideal placed;
    ideal_init_map(&placed, work->table->ring, better, p->variables);
    const bool ok = submit_cut(work, summand_copy(&(summand){.weight = s->weight}, false), &placed);
    ideal_clear(&placed);
    return ok;
}

static piece_outcome solve(splitter *work, const summand *s)
{
    piece p;
    piece_init(&p, &s->z, work->table);
    chow_class csm;
    chow_init(&csm, p.own.ring);
    ideal better;
    ideal_init(&better, p.own.ring);
    const piece_outcome outcome = factored_excess(&s->z) == 0
                                      ? csm_of_piece(&csm, &better, &p.own, work->run)
                                      : csm_of_finite(&csm, &(scheme){.ideal = &p.own}, work->run);
    bool ok = true;
    if (outcome == PIECE_SOLVED) {
        add_solved(work, s, &p, &csm);
        ok = submit_vertices(work, s, &p, 0);
    } else if (outcome == PIECE_REWRITTEN) {
        ok = submit_rewritten(work, s, &p, &better);
    }
    ideal_clear(&better);
    chow_clear(&csm);
    ideal_clear(&p.own);
    memory_free(p.variables);
    return ok ? outcome : PIECE_FAILED;
}

/* Linear factors lower the dimension visibly. Others would be split on long after nothing is left
 * but points, so the factored ideal is looked at once it has enough equations to be finite. */
static bool may_be_finite(const factored_ideal *z, size_t pivot, const factor_table *table)
{
    if (factor_degree(table, pivot) == 1) {
        return false;
    }
    bool *used = memory_new((size_t)table->ring->variables, sizeof(bool));
    const int variables = factored_variables(used, z, table);
    memory_free(used);
    return z->count + (size_t)table->ring->blocks >= (size_t)variables;
}

static bool expand(splitter *work, summand *s)
{
    factored_ideal part;
    if (factored_separate(&part, &s->z, work->table)) {
        chow_class g;
        chow_init_like(&g, &s->weight);
        const bool ok = measure(&g, part, work->table, work->run);
        chow_mul(&s->weight, &s->weight, &g);
        chow_clear(&g);
        return ok && submit(work, summand_copy(s, false));
    }
    if (factored_excess(&s->z) == 0) {
        return solve(work, s) != PIECE_FAILED;
    }
    const size_t pivot = factored_pivot(&s->z, work->table);
    const piece_outcome outcome =
        may_be_finite(&s->z, pivot, work->table) ? solve(work, s) : PIECE_OPEN;
    return outcome == PIECE_OPEN ? split_along(work, s, pivot) : outcome != PIECE_FAILED;
}

static int compare_summands(const void *a, const void *b)
{
    return factored_compare(&((const summand *)a)->z, &((const summand *)b)->z);
}

/* Removes the summands of the largest excess, and adds up the weights of equal ones. */
static summand_list take_level(summand_list *pending)
{
    qsort(pending->items, pending->count, sizeof(summand), compare_summands);
    const size_t excess = factored_excess(&pending->items[pending->count - 1].z);
    summand_list level = {0};
    while (pending->count > 0 && factored_excess(&pending->items[pending->count - 1].z) == excess) {
        summand *next = &pending->items[--pending->count];
        summand *last = level.count > 0 ? &level.items[level.count - 1] : NULL;
        if (last != NULL && compare_summands(last, next) == 0) {
            chow_add(&last->weight, &last->weight, &next->weight);
            summand_clear(next);
        } else {
            list_append(&level, *next);
        }
    }
    return level;
}

/* Takes the factored ideal over. */
static bool measure(chow_class *g, factored_ideal z, factor_table *table, prime_run *run)
{
    splitter work = {.table = table, .run = run, .total = g};
    summand whole = {.z = z};
    chow_init_like(&whole.weight, g);
    chow_set_linear(&whole.weight, 1, NULL);
    chow_zero(g);
    bool ok = submit(&work, whole);
    while (ok && work.pending.count > 0) {
        summand_list level = take_level(&work.pending);
        for (size_t i = 0; ok && i < level.count; i++) {
            if (level.count > 1 && (i == 0 || factored_excess(&level.items[i].z) == 0)) {
                progress_report(PROGRESS_TASK, "piece %zu of %zu", i + 1, level.count);
            }
            ok = chow_is_zero(&level.items[i].weight) ||
                 (budget_charge(WORK_PER_SUMMAND, run->why) && expand(&work, &level.items[i]));
        }
        list_clear(&level);
    }
    list_clear(&work.pending);
    return ok;
}

bool csm_by_splitting(chow_class *csm, const ideal *a, prime_run *run)
{
    factor_table table;
    factor_table_init(&table, a->ring);
    progress_report(PROGRESS_STAGE, "factoring the generators");
    factored_ideal z = {0};
    bool ok = cut_by_all(&z, a, &table, run->why);
    if (ok) {
        ok = measure(csm, z, &table, run);
    } else {
        factored_clear(&z);
    }
    factor_table_clear(&table);

    /* The section numbers of the ambient space are all 1. */
    chow_class ambient;
    chow_init_like(&ambient, csm);
    chow_set_tangent(&ambient);
    chow_rebase(&ambient, -1);
    chow_mul(csm, csm, &ambient);
    chow_rebase(csm, 1);
    chow_clear(&ambient);
    return ok;
}
