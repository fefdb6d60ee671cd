#include "rank_locus.h"

#include "segrecalc/base/budget.h"
#include "segrecalc/base/memory.h"
#include "segrecalc/f4/forms.h"
#include "segrecalc/f4/syzygy.h"

/* A test for emptiness may cost this many times the round before it. */
enum { PATIENCE = 2 };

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
        while (i < locus->count && !same_class(&locus->polys[i], &term, z->ring)) {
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

/* A locus that is not yet empty can have a far larger basis than the next round needs, so the test
 * is given up, with `empty` false, after so much work. */
static bool is_soon_empty(bool *empty, double work, const flat_system *locus,
                          const equivariant_scheme *z, fault *why)
{
    budget limit;
    budget_open(&limit, work);
    const bool ok = equivariant_is_empty(empty, z, locus, why);
    const bool gave_up = budget_close(&limit);
    *empty = ok && *empty;
    return ok || (gave_up && budget_charge(0, why));
}

bool rank_locus_shrink(flat_system *locus, bool *empty, const presentation *module, int rank,
                       const equivariant_scheme *z, fault *why)
{
    bool ok = equivariant_is_empty(empty, z, locus, why);
    for (bool found = true; ok && found && !*empty;) {
        budget meter;
        budget_open(&meter, BUDGET_UNLIMITED);
        ok = add_lowest_relations(locus, &found, module, rank, z, why);
        const double work = (double)((long long)BUDGET_UNLIMITED - meter.left);
        budget_close(&meter);
        ok = ok && is_soon_empty(empty, found ? PATIENCE * work : BUDGET_UNLIMITED, locus, z, why);
    }
    return ok;
}
