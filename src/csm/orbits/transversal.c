/* At each point of Z the velocities of the group at its image, and the derivatives of the map and
 * the cuts, must span all directions. So the cokernel of their matrix has no support. The rows are
 * few and of low degree, where the Jacobian criterion would deal with all the equations of Z. */
#include "model.h"
#include "segrecalc/base/memory.h"
#include "segrecalc/f4/f4.h"
#include "segrecalc/f4/forms.h"
#include "segrecalc/f4/syzygy.h"

/* `forms` are the map and then the cuts, and there is a basis vector for each. */
static void add_velocities(flat_system *module, const flat_system *forms,
                           const symmetric_cone *cone)
{
    const field *k = &cone->q.k;
    const int n = cone->q.ring->variables;
    for (slong i = 0; i < cone->gradings->r; i++) {
        flat_poly *vector = flat_system_add(module);
        for (int v = 0; v < n; v++) {
            const element weight = fmpz_fdiv_ui(fmpz_mat_entry(cone->gradings, i, v), k->mod.n);
            flat_add_scaled(vector, &forms->polys[v], weight, forms->variables, (int)forms->count,
                            v, k);
        }
    }
    for (const root_vector *root = cone->roots; root != cone->roots + cone->root_count; root++) {
        flat_poly *vector = flat_system_add(module);
        for (int v = 0; v < n; v++) {
            if (root->source[v] >= 0) {
                flat_add_scaled(vector, &forms->polys[root->source[v]], root->factor[v],
                                forms->variables, (int)forms->count, v, k);
            }
        }
    }
}

static void add_derivatives(flat_system *module, const flat_system *forms, const field *k)
{
    for (int v = 0; v < forms->variables; v++) {
        flat_poly *vector = flat_system_add(module);
        for (size_t i = 0; i < forms->count; i++) {
            flat_poly derivative = flat_derivative(&forms->polys[i], v, forms->variables, k);
            flat_add_scaled(vector, &derivative, 1, forms->variables, (int)forms->count, (int)i, k);
            flat_poly_clear(&derivative);
        }
    }
}

/* Whether a leading monomial at this position uses no variables but the chosen ones. */
static bool is_killed(const flat_system *leads, int position, const bool *chosen, int variables)
{
    const int positions = leads->variables - variables;
    for (size_t i = 0; i < leads->count; i++) {
        const exponent *lead = leads->polys[i].exponents;
        int v = 0;
        while (v < variables && (chosen[v] || lead[positions + v] == 0)) {
            v++;
        }
        if (v == variables && (lead[position] > 0 || syzygy_position(lead, positions) < 0)) {
            return true;
        }
    }
    return false;
}

/* The support of a monomial module has a coordinate point, if it has any. */
static bool misses_points(const flat_system *leads, bool *chosen, int block, const ring *r)
{
    bool misses = true;
    if (block == r->blocks) {
        for (int i = 0; misses && i < leads->variables - r->variables; i++) {
            misses = is_killed(leads, i, chosen, r->variables);
        }
        return misses;
    }
    for (int v = r->block_start[block]; misses && v < r->block_start[block + 1]; v++) {
        chosen[v] = true;
        misses = misses_points(leads, chosen, block + 1, r);
        chosen[v] = false;
    }
    return misses;
}

/* Those that make the vectors homogeneous. Release them with memory_free. */
static int *choose_weights(const flat_system *forms)
{
    int largest = 0;
    int *weights = memory_new(forms->count + (size_t)forms->variables, sizeof(int));
    for (size_t i = 0; i < forms->count; i++) {
        weights[i] =
            forms->polys[i].length > 0 ? flat_degree(forms->polys + i, 0, forms->variables) : 1;
        largest = FLINT_MAX(largest, weights[i]);
    }
    for (size_t i = 0; i < forms->count + (size_t)forms->variables; i++) {
        weights[i] = i < forms->count ? 1 + largest - weights[i] : 1;
    }
    return weights;
}

bool pullback_is_transversal(const pullback *p, const symmetric_cone *cone, const ideal *z,
                             const prime_run *run)
{
    const ring *r = z->ring;
    flat_system forms;
    flat_system equations;
    flat_system module;
    flat_system_init(&forms, r->variables);
    for (size_t i = 0; i < p->map.count + p->cuts.count; i++) {
        poly_to_flat(&forms,
                     i < p->map.count ? &p->map.generators[i]
                                      : &p->cuts.generators[i - p->map.count],
                     r->characteristic, r);
    }
    ideal_to_flat(&equations, z, r->characteristic);
    flat_system_init(&module, (int)forms.count + r->variables);
    add_velocities(&module, &forms, cone);
    add_derivatives(&module, &forms, &cone->q.k);
    flat_add_scalars(&module, &equations, &cone->q.k);
    int *weights = choose_weights(&forms);
    const f4_options how = {.weights = weights,
                            .positions = (int)forms.count,
                            .leads_only = true,
                            .seed = run->how.seed};
    flat_system leads;
    bool *chosen = memory_new((size_t)r->variables, sizeof(bool));
    const bool transversal = f4_groebner(&leads, &module, &cone->q.k, &how, run->why) &&
                             misses_points(&leads, chosen, 0, r);
    memory_free(chosen);
    memory_free(weights);
    flat_system_clear(&leads);
    flat_system_clear(&module);
    flat_system_clear(&equations);
    flat_system_clear(&forms);
    return transversal;
}
