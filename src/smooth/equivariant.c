#include "segrecalc/smooth/equivariant.h"

#include "segrecalc/base/memory.h"
#include "segrecalc/chow/ambient.h"
#include "segrecalc/f4/forms.h"
#include "segrecalc/f4/measure.h"
#include "segrecalc/smooth/symmetry.h"

#include <flint/fmpz_vec.h>

f4_options equivariant_f4_options(const equivariant_scheme *z)
{
    return (f4_options){.seed = rng_next(&z->draw->random)};
}

/* Up to the degree of the generators the reduced basis is unique, so it shows every grading. */
static bool reduce_equations(equivariant_scheme *z, flat_system *generators, fault *why)
{
    f4_options how = equivariant_f4_options(z);
    int least = 0;
    flat_degree_range(&least, &how.degree_bound, generators);
    flat_system_clear(&z->equations);
    const bool ok = f4_groebner(&z->equations, generators, &z->prime_field, &how, why);
    flat_system_clear(generators);
    return ok;
}

/* Returns the number of different weights. */
static int find_weights(equivariant_scheme *z)
{
    symmetry_weights(z->weights, &z->equations, &z->draw->random);
    int different = 0;
    for (int i = 0; i < z->equations.variables; i++) {
        z->leaders[i] = 0;
        while (!fmpz_equal(z->weights + z->leaders[i], z->weights + i)) {
            z->leaders[i]++;
        }
        different += z->leaders[i] == i;
    }
    return different;
}

static bool show_symmetry(equivariant_scheme *z, flat_system *generators, fault *why)
{
    if (!reduce_equations(z, generators, why)) {
        return false;
    }
    const int different = find_weights(z);
    flat_system diagonal;
    if (different == z->equations.variables ||
        !symmetry_diagonalise(&diagonal, &z->equations, different, &z->prime_field,
                              &z->draw->random)) {
        return true;
    }
    const bool ok = reduce_equations(z, &diagonal, why);
    find_weights(z);
    return ok;
}

bool equivariant_init(equivariant_scheme *z, const ideal *a, int dimension, const fmpz_t degree,
                      trial *draw, fault *why)
{
    const ring *r = a->ring;
    *z = (equivariant_scheme){
        .ring = r,
        .draw = draw,
        .elements_seed = rng_next(&draw->random),
        .codimension = ring_dimension(r) - dimension,
        .degree = degree,
        .weights = _fmpz_vec_init(r->variables),
        .leaders = memory_new((size_t)r->variables, sizeof(int)),
    };
    field_init_prime(&z->prime_field, draw->k.mod.n);
    flat_system generators;
    ideal_to_flat(&generators, a, draw->k.mod.n);
    z->complete_intersection = generators.count == (size_t)z->codimension;
    if (!ambient_is_projective_space(r)) {
        z->equations = generators;
        z->chart = memory_new(1, sizeof(slice));
        slice_init_chart(z->chart, r, &draw->k, &draw->random);
    } else if (!show_symmetry(z, &generators, why)) {
        equivariant_clear(z);
        return false;
    }
    return true;
}

void equivariant_clear(equivariant_scheme *z)
{
    flat_system_clear(&z->equations);
    _fmpz_vec_clear(z->weights, z->ring->variables);
    memory_free(z->leaders);
    if (z->chart != NULL) {
        slice_clear(z->chart);
        memory_free(z->chart);
    }
}

bool equivariant_is_lone(const equivariant_scheme *z, int variable)
{
    for (int i = 0; i < z->equations.variables; i++) {
        if (i != variable && z->leaders[i] == z->leaders[variable]) {
            return false;
        }
    }
    return true;
}

void equivariant_fixed_locus(flat_system *out, const equivariant_scheme *z, int leader)
{
    const int variables = z->equations.variables;
    flat_system_init(out, variables);
    flat_add_scalars(out, &z->equations, &z->draw->k);
    for (int i = 0; i < variables; i++) {
        if (z->leaders[i] != leader) {
            flat_poly_add_term(flat_system_add(out), 1, variables)[i] = 1;
        }
    }
}

bool equivariant_is_empty(bool *empty, const equivariant_scheme *z, const flat_system *equations,
                          fault *why)
{
    flat_system on_chart = {0};
    if (z->chart != NULL) {
        slice_restrict(&on_chart, equations, z->chart);
    }
    int dimension = 0;
    const bool ok = measure_size(&dimension, NULL, z->chart != NULL ? &on_chart : equations,
                                 &z->draw->k, equivariant_f4_options(z), why);
    *empty = dimension < (z->chart != NULL ? 0 : 1);
    flat_system_clear(&on_chart);
    return ok;
}

/* At the point x_j = 1 the gradient of f holds the coefficients of the x_j^(d-1) x_i. */
int equivariant_rank_at(size_t *normal, const equivariant_scheme *z, int variable)
{
    const int variables = z->equations.variables;
    element *jacobian = memory_new(z->equations.count * (size_t)variables, sizeof(element));
    bool on_scheme = true;
    for (size_t row = 0; row < z->equations.count; row++) {
        const flat_poly *f = &z->equations.polys[row];
        const int degree = flat_degree(f, 0, variables);
        for (size_t t = 0; t < f->length; t++) {
            const exponent *term = flat_term(f, t, variables);
            on_scheme = on_scheme && term[variable] < degree;
            for (int i = 0; term[variable] == degree - 1 && i < variables; i++) {
                if (i != variable && term[i] > 0) {
                    jacobian[row * (size_t)variables + (size_t)i] = f->coefficients[t];
                }
            }
        }
    }
    const int rank = on_scheme ? (int)flat_echelon(normal, jacobian, z->equations.count,
                                                   (size_t)variables, &z->prime_field)
                               : -1;
    memory_free(jacobian);
    return rank;
}
