#include "rank_locus.h"

#include "segrecalc/base/memory.h"
#include "segrecalc/f4/forms.h"
#include "segrecalc/f4/syzygy.h"

void presentation_clear(presentation *module)
{
    memory_free(module->degrees);
    flat_system_clear(&module->relations);
}

void presentation_of_differentials(presentation *module, const flat_system *equations,
                                   const field *k)
{
    const int variables = equations->variables;
    *module = (presentation){variables, memory_new((size_t)variables, sizeof(int)), {0}};
    flat_system_init(&module->relations, 2 * variables);
    for (size_t i = 0; i < equations->count; i++) {
        flat_poly *differential = flat_system_add(&module->relations);
        for (int v = 0; v < variables; v++) {
            flat_poly derivative = flat_derivative(&equations->polys[i], v, variables, k);
            flat_add_scaled(differential, &derivative, 1, variables, variables, v, k);
            flat_poly_clear(&derivative);
        }
    }
}

bool presentation_of_ideal(presentation *module, int *next_degree, const equivariant_scheme *z,
                           int degree_bound, fault *why)
{
    const flat_system *equations = &z->equations;
    *module = (presentation){(int)equations->count, memory_new(equations->count, sizeof(int)), {0}};
    for (size_t i = 0; i < equations->count && !z->affine; i++) {
        module->degrees[i] = flat_degree(&equations->polys[i], 0, equations->variables);
    }
    f4_options how = equivariant_f4_options(z);
    how.degree_bound = degree_bound;
    how.next_degree = next_degree;
    *next_degree = 0;
    return syzygy_of_list(&module->relations, equations, z->affine ? &z->draw->k : &z->prime_field,
                          how, why);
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
                                 const flat_system *locus, trial *draw)
{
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
            flat_poly form =
                flat_random_form(&gap, (int[]){0, variables}, 1, &draw->k, &draw->random);
            flat_add_scaled(f, &form, 1, variables, positions, i, &draw->k);
            flat_poly_clear(&form);
        }
    }
}

static void add_coefficients(flat_system *locus, const flat_system *relations, const field *k)
{
    const int tags = relations->variables - locus->variables;
    for (size_t i = 0; i < relations->count; i++) {
        const size_t first = locus->count;
        for (int tag = 0; tag < tags; tag++) {
            flat_system_add(locus);
        }
        for (size_t t = 0; t < relations->polys[i].length; t++) {
            int tag = 0;
            const flat_poly term =
                syzygy_term(&tag, &relations->polys[i], t, tags, locus->variables);
            flat_add_scaled(&locus->polys[first + (size_t)tag], &term, 1, locus->variables, 0, -1,
                            k);
        }
    }
}

/* Adds the coefficients of the relations of least degree, if there are any. The reduced basis holds
 * none that the equations of the locus imply. */
static bool add_lowest_relations(flat_system *locus, bool *found, const presentation *module,
                                 int rank, const equivariant_scheme *z, fault *why)
{
    flat_system tagged;
    tag_general_elements(&tagged, module, rank, locus, z->draw);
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
    how.stop_at_elimination = !z->affine; /* there a later round may show them to be trivial */
    flat_system relations;
    const bool ok = syzygy_basis(&relations, &tagged, &z->draw->k, &how, why);
    *found = relations.count > 0;
    add_coefficients(locus, &relations, &z->draw->k);
    flat_system_clear(&relations);
    flat_system_clear(&tagged);
    memory_free(weights);
    return ok;
}

bool rank_locus_shrink(flat_system *locus, bool *empty, const presentation *module, int rank,
                       const equivariant_scheme *z, fault *why)
{
    for (bool found = true; found;) {
        if (!equivariant_is_empty(empty, z, locus, why)) {
            return false;
        }
        if (*empty) {
            return true;
        }
        if (!add_lowest_relations(locus, &found, module, rank, z, why)) {
            return false;
        }
    }
    return true;
}
