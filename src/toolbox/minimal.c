/* Minimal generators, degree by degree: a generator is needed if its remainder by those of lower
 * degree is linearly independent of the remainders before it. */
#include "modular.h"

#include "segrecalc/base/memory.h"

#include <search.h>
#include <stdlib.h>
#include <string.h>

enum { FUEL_PER_TERM = 10 };

typedef struct {
    size_t index;
    long degree;
} candidate;

typedef struct {
    poly *f;
    ulong *lead;
    size_t lead_bytes;
} row;

typedef struct {
    const ideal *all;
    bool *needed;
    ideal span; /* of those chosen so far */
    long basis_up_to, top_degree;
    bool grew; /* in the last degree */
} selection;

static int compare_candidates(const void *left, const void *right)
{
    const candidate *a = left;
    const candidate *b = right;
    if (a->degree != b->degree) {
        return a->degree < b->degree ? -1 : 1;
    }
    return (a->index > b->index) - (a->index < b->index);
}

static int compare_leads(const void *left, const void *right)
{
    const row *a = left;
    const row *b = right;
    return memcmp(a->lead, b->lead, a->lead_bytes);
}

static bool spend(const modular_job *job, size_t terms)
{
    return job->fuel == NULL || atomic_fetch_sub(job->fuel, FUEL_PER_TERM * (long long)terms) > 0 ||
           fault_set(job->why, FAULT_LIMIT, "the limit on work was reached");
}

/* Subtracts pivots until the row is zero, or has a new leading monomial and becomes a pivot. */
static bool insert_row(void **pivots, row *next, const ring *r, const modular_job *job)
{
    while (!poly_is_zero(next->f, r)) {
        poly_term_exponents(next->lead, next->f, 0, r);
        row *const *found = tsearch(next, pivots, compare_leads);
        if (found == NULL || *found == next) {
            poly_normalise(next->f, next->f, r);
            break;
        }
        nmod_mpoly_struct *f = next->f->modular;
        nmod_mpoly_scalar_addmul_ui(f, f, (*found)->f->modular, r->characteristic - f->coeffs[0],
                                    r->modular);
        if (!spend(job, poly_length(next->f, r) + (size_t)r->variables)) {
            return false;
        }
    }
    return true;
}

/* Leaves zero in place of each generator that depends linearly on those before it. */
static bool echelon(ideal *a, const modular_job *job)
{
    const size_t variables = (size_t)a->ring->variables;
    row *rows = memory_new(a->count, sizeof(row));
    ulong *leads = memory_new(a->count * variables, sizeof(ulong));
    void *pivots = NULL;
    bool done = true;
    for (size_t i = 0; done && i < a->count; i++) {
        rows[i] = (row){&a->generators[i], leads + i * variables, variables * sizeof(ulong)};
        done = insert_row(&pivots, &rows[i], a->ring, job);
    }
    while (pivots != NULL) {
        tdelete(*(row **)pivots, &pivots, compare_leads);
    }
    memory_free(leads);
    memory_free(rows);
    return done;
}

/* After a degree that brought nothing new the rest seldom does, so the basis is taken all the way.
 */
static bool extend_basis(selection *chosen, long degree, const modular_job *job)
{
    if (!chosen->grew && degree <= chosen->basis_up_to) {
        return true;
    }
    chosen->basis_up_to = chosen->grew ? degree : chosen->top_degree;
    return modular_groebner_in(&chosen->span,
                               (f4_options){.degree_bound = (int)chosen->basis_up_to}, job);
}

static bool select_in_degree(selection *chosen, const candidate *group, size_t count,
                             const modular_job *job)
{
    ideal remainders;
    ideal_init(&remainders, chosen->all->ring);
    for (size_t i = 0; i < count; i++) {
        ideal_add_copy(&remainders, &chosen->all->generators[group[i].index]);
    }
    bool done = true;
    if (chosen->span.count > 0 && (done = extend_basis(chosen, group->degree, job))) {
        modular_reduce(&remainders, &chosen->span);
    }
    done = done && echelon(&remainders, job);
    chosen->grew = false;
    for (size_t i = 0; done && i < count; i++) {
        if (!poly_is_zero(&remainders.generators[i], remainders.ring)) {
            poly_swap(ideal_add(&chosen->span), &remainders.generators[i]);
            chosen->needed[group[i].index] = true;
            chosen->grew = true;
        }
    }
    ideal_clear(&remainders);
    return done;
}

/* Generators that are not graded make one group, in which only linear dependence is seen. */
bool modular_select(bool *needed, const ideal *a, const modular_job *job)
{
    const bool graded = modular_is_graded(a);
    candidate *order = memory_new(a->count, sizeof(candidate));
    selection chosen = {.all = a};
    chosen.needed = needed;
    ideal_init(&chosen.span, a->ring);
    for (size_t i = 0; i < a->count; i++) {
        order[i] = (candidate){i, graded ? poly_degree(&a->generators[i], a->ring) : 0};
        chosen.top_degree = FLINT_MAX(chosen.top_degree, order[i].degree);
    }
    qsort(order, a->count, sizeof(candidate), compare_candidates);
    bool done = true;
    for (size_t first = 0, end = 0; done && first < a->count; first = end) {
        while (end < a->count && order[end].degree == order[first].degree) {
            end++;
        }
        done = select_in_degree(&chosen, order + first, end - first, job);
    }
    ideal_clear(&chosen.span);
    memory_free(order);
    return done;
}
