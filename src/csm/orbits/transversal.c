/* At each point of Z the velocities of the group at its image, and the derivatives of the map and
 * the cuts, must span all directions. So the cokernel of their matrix has no support. The rows are
 * few and of low degree, where the Jacobian criterion would deal with all the equations of Z. */
#include "model.h"
#include "segrecalc/base/memory.h"
#include "segrecalc/chow/ambient.h"
#include "segrecalc/f4/forms.h"
#include "segrecalc/f4/measure.h"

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

typedef struct {
    flat_system relations;
    f4_options order;
    const ring *ring;
    const field *k;
    fault *why;
} cokernel;

static bool is_at_most(int dimension, const cokernel *m)
{
    int found = 0;
    return measure_size(&found, NULL, &m->relations, m->k, m->order, m->why) && found <= dimension;
}

/* In a product the cone has large parts with no points, which cells leave out: in each block from
 * this one on, the last coordinate that is not zero is 1. */
static bool misses_cells(cokernel *m, int block)
{
    if (block == m->ring->blocks) {
        return is_at_most(-1, m);
    }
    const size_t before = m->relations.count;
    const int n = m->relations.variables;
    bool misses = true;
    for (int v = m->ring->block_start[block + 1] - 1; misses && v >= m->ring->block_start[block];
         v--) {
        const size_t index = m->relations.count;
        flat_poly *equation = flat_system_add(&m->relations);
        flat_poly_add_term(equation, 1, n)[m->order.positions + v] = 1;
        flat_poly_add_term(equation, field_neg(1, m->k), n);
        misses = misses_cells(m, block + 1);
        m->relations.polys[index].length = 1;
    }
    while (m->relations.count > before) {
        flat_poly_clear(&m->relations.polys[--m->relations.count]);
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
    cokernel m = {module,
                  {.weights = weights, .positions = (int)forms.count, .seed = run->how.seed},
                  r,
                  &cone->q.k,
                  run->why};
    const bool transversal =
        ambient_is_projective_space(r) ? is_at_most(0, &m) : misses_cells(&m, 0);
    memory_free(weights);
    flat_system_clear(&m.relations);
    flat_system_clear(&equations);
    flat_system_clear(&forms);
    return transversal;
}
