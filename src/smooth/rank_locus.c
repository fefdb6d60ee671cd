#include "rank_locus.h"

#include "segrecalc/base/budget.h"
#include "segrecalc/base/memory.h"
#include "segrecalc/f4/forms.h"
#include "segrecalc/f4/syzygy.h"

enum {
    PATIENCE = 2,     /* a search for points may cost this many times the round before it */
    USUAL_ROUNDS = 2, /* after which most loci are as small as they get */
};

bool presentation_of_ideal(presentation *module, int *next_degree, const equivariant_scheme *z,
                           int degree_bound, fault *why)
{
    const flat_system *equations = &z->equations;
    *module = (presentation){(int)equations->count, memory_new(equations->count, sizeof(int)), {0}};
    for (size_t i = 0; i < equations->count; i++) {
        module->degrees[i] = flat_degree(&equations->polys[i], 0, equations->variables);
    }
    f4_options how = equivariant_f4_options(z);
    how.degree_bound = degree_bound;
    how.next_degree = next_degree;
    *next_degree = 0;
    return syzygy_of_list(&module->relations, equations, &z->prime_field, how, why);
}

static int largest_degree(const presentation *module)
{
    int largest = 0;
    for (int i = 0; i < module->generators; i++) {
        largest = FLINT_MAX(largest, module->degrees[i]);
    }
    return largest;
}

/* The module over the locus, with `rank` more basis vectors, each equal to a general element. */
static void tag_general_elements(flat_system *tagged, const presentation *module, int rank,
                                 const flat_system *locus, const equivariant_scheme *z)
{
    const trial *draw = z->draw;
    rng random = rng_stream(z->elements_seed, (uint64_t)module->generators);
    const int variables = locus->variables;
    const int positions = module->generators + rank;
    flat_system_init(tagged, positions + variables);
    flat_add_scalars(tagged, locus, &draw->k);
    for (size_t i = 0; i < module->relations.count; i++) {
        const flat_poly *relation = &module->relations.polys[i];
        flat_poly *copy = flat_system_add(tagged);
        for (size_t t = 0; t < relation->length; t++) {
            int position = 0;
            const flat_poly term =
                syzygy_term(&position, relation, t, module->generators, variables);
            flat_add_scaled(copy, &term, 1, variables, positions, position, &draw->k);
        }
    }
    for (int tag = module->generators; tag < positions; tag++) {
        flat_poly *f = flat_system_add(tagged);
        flat_poly_add_term(f, 1, tagged->variables)[tag] = 1;
        for (int i = 0; i < module->generators; i++) {
            const int gap = largest_degree(module) - module->degrees[i];
            flat_poly form = flat_random_form(&gap, (int[]){0, variables}, 1, &draw->k, &random);
            flat_add_scaled(f, &form, 1, variables, positions, i, &draw->k);
            flat_poly_clear(&form);
        }
    }
}

static bool same_class(const flat_poly *f, const flat_poly *g, const ring *r)
{
    int b = 0;
    while (b < r->blocks && flat_degree(f, r->block_start[b], r->block_start[b + 1]) ==
                                flat_degree(g, r->block_start[b], r->block_start[b + 1])) {
        b++;
    }
    return b == r->blocks;
}

/* A function that vanishes on the cone over a point does so in each of its multidegrees. */
static void add_coefficient(flat_system *locus, const flat_poly *relation, int tag, int tags,
                            const equivariant_scheme *z)
{
    const size_t first = locus->count;
    for (size_t t = 0; t < relation->length; t++) {
        int position = 0;
        const flat_poly term = syzygy_term(&position, relation, t, tags, locus->variables);
        if (position != tag) {
            continue;
        }
        size_t i = first;
        while (i < locus->count && z->chart != NULL &&
               !same_class(&locus->polys[i], &term, z->ring)) {
            i++;
        }
        flat_add_scaled(i < locus->count ? &locus->polys[i] : flat_system_add(locus), &term, 1,
                        locus->variables, 0, -1, &z->draw->k);
    }
}

/* Adds the coefficients of the relations of least degree, if there are any. The reduced basis holds
 * none that the equations of the locus imply. */
static bool add_lowest_relations(flat_system *locus, bool *found, const presentation *module,
                                 int rank, const equivariant_scheme *z, fault *why)
{
    flat_system tagged;
    tag_general_elements(&tagged, module, rank, locus, z);
    int *weights = memory_new((size_t)tagged.variables, sizeof(int));
    for (int i = 0; i < tagged.variables; i++) {
        weights[i] = 1 + (i < module->generators          ? module->degrees[i]
                          : i < module->generators + rank ? largest_degree(module)
                                                          : 0);
    }
    f4_options how = equivariant_f4_options(z);
    how.weights = weights;
    how.eliminated = module->generators;
    how.positions = module->generators + rank;
    how.stop_at_elimination = true;
    flat_system relations;
    const bool ok = syzygy_basis(&relations, &tagged, &z->draw->k, &how, why);
    *found = relations.count > 0;
    for (size_t i = 0; i < relations.count; i++) {
        for (int tag = 0; tag < rank; tag++) {
            add_coefficient(locus, &relations.polys[i], tag, rank, z);
        }
    }
    flat_system_clear(&relations);
    flat_system_clear(&tagged);
    memory_free(weights);
    return ok;
}

typedef struct {
    const presentation *module;
    int rank;
    const equivariant_scheme *z;
    fault *why;
} rank_question;

/* Closes a budget for work that may be given up. False if it failed for another cause. */
static bool close_optional(budget *limit, bool ok, fault *why)
{
    const bool gave_up = budget_close(limit);
    return ok || (gave_up && budget_charge(0, why));
}

/* Most coefficients depend on the others. */
static bool interreduce(flat_system *locus, const rank_question *q)
{
    f4_options how = equivariant_f4_options(q->z);
    for (const flat_poly *f = locus->polys; f < locus->polys + locus->count; f++) {
        const int degree = f->length > 0 ? flat_degree(f, 0, locus->variables) : 1;
        how.degree_bound = FLINT_MAX(how.degree_bound, degree);
    }
    flat_system basis;
    const bool ok = f4_groebner(&basis, locus, &q->z->draw->k, &how, q->why);
    flat_system_clear(locus);
    *locus = basis;
    return ok;
}

/* One round, which says how much work it was. A locus that is not yet empty can have a far larger
 * basis than the next round needs, so that test is given up in time, unless no round follows. */
static bool shrink_once(flat_system *locus, bool *shrunk, bool *empty, double *work,
                        const rank_question *q)
{
    budget limit;
    budget_open(&limit, BUDGET_UNLIMITED);
    const bool ok = add_lowest_relations(locus, shrunk, q->module, q->rank, q->z, q->why) &&
                    (!*shrunk || interreduce(locus, q));
    *work = (double)((long long)BUDGET_UNLIMITED - limit.left);
    budget_close(&limit);
    if (!ok) {
        return false;
    }
    budget_open(&limit, *shrunk ? PATIENCE * *work : BUDGET_UNLIMITED);
    const bool tested = equivariant_is_empty(empty, q->z, locus, q->why);
    *empty = tested && *empty;
    return close_optional(&limit, tested, q->why);
}

bool rank_locus_shrink(flat_system *locus, bool *empty, const presentation *module, int rank,
                       const equivariant_scheme *z, fault *why)
{
    const rank_question q = {module, rank, z, why};
    bool ok = equivariant_is_empty(empty, z, locus, why);
    double work = 0;
    for (bool shrunk = true; ok && shrunk && !*empty;) {
        ok = shrink_once(locus, &shrunk, empty, &work, &q);
    }
    return ok;
}

/* A point of a linear section is a point, and is far easier to be sure of. Tries ever larger
 * sections with the work allowed. */
static bool look_on_sections(bool *found, const flat_system *locus, double work,
                             const rank_question *q)
{
    const int variables = locus->variables;
    trial *draw = q->z->draw;
    budget limit;
    budget_open(&limit, work);
    bool ok = true;
    for (int cuts = variables - q->z->codimension - 2; ok && !*found && cuts > 0; cuts--) {
        slice cut;
        slice_init_projective(&cut, variables, variables - 1 - cuts, &draw->k, &draw->random);
        flat_system section;
        presentation module = *q->module;
        slice_restrict(&section, locus, &cut);
        slice_restrict(&module.relations, &q->module->relations, &cut);
        bool empty = false;
        ok = rank_locus_shrink(&section, &empty, &module, q->rank, q->z, q->why);
        flat_system_clear(&module.relations);
        flat_system_clear(&section);
        *found = ok && !empty;
        slice_clear(&cut);
    }
    return close_optional(&limit, ok, q->why);
}

bool rank_locus_is_empty(bool *empty, const flat_system *locus, const presentation *module,
                         int rank, const equivariant_scheme *z, fault *why)
{
    const rank_question q = {module, rank, z, why};
    flat_system rest;
    flat_system_init(&rest, locus->variables);
    flat_add_scalars(&rest, locus, &z->draw->k);
    bool ok = equivariant_is_empty(empty, z, &rest, why);
    bool shrunk = true;
    bool found = false;
    for (int round = 1; ok && shrunk && !found && !*empty; round++) {
        double work = 0;
        ok = shrink_once(&rest, &shrunk, empty, &work, &q);
        if (ok && shrunk && !*empty && round >= USUAL_ROUNDS && z->chart == NULL) {
            ok = look_on_sections(&found, &rest, PATIENCE * work, &q);
        }
    }
    flat_system_clear(&rest);
    return ok;
}
