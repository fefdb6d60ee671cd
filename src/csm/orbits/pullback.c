/* Guesses at the symmetric cone behind a scheme. Each gives exactly the scheme, so a bad guess
 * costs only time. */
#include "model.h"
#include "segrecalc/base/memory.h"
#include "segrecalc/base/sort.h"
#include "segrecalc/f4/forms.h"
#include "segrecalc/toolbox/toolbox.h"

#include <flint/fmpz_vec.h>

void pullback_clear(pullback *p)
{
    ideal_clear(&p->cone);
    ideal_clear(&p->map);
    ideal_clear(&p->cuts);
}

typedef enum { MATRIX_GENERAL, MATRIX_SYMMETRIC, MATRIX_ALTERNATING } matrix_shape;

static bool has_shape(const construction *made, matrix_shape shape)
{
    const ring *r = made->entries.ring;
    const poly *entries = made->entries.generators;
    poly sum;
    poly_init(&sum, r);
    bool has = made->rows == made->columns;
    for (size_t i = 0; has && i < made->entries.count; i++) {
        const size_t mirror = i % made->rows * made->rows + i / made->rows;
        (shape == MATRIX_SYMMETRIC ? poly_sub : poly_add)(&sum, entries + i, entries + mirror, r);
        has = poly_is_zero(shape == MATRIX_ALTERNATING && i == mirror ? entries + i : &sum, r);
    }
    poly_clear(&sum, r);
    return has;
}

static bool is_free_entry(size_t row, size_t column, matrix_shape shape)
{
    return shape == MATRIX_GENERAL || row < column || (row == column && shape == MATRIX_SYMMETRIC);
}

/* Initialises `entries` with the matrix of this shape whose free entries are the variables. */
static void generic_matrix(ideal *entries, const construction *made, matrix_shape shape, ring *r)
{
    ideal_init(entries, r);
    for (size_t i = 0, variable = 0; i < made->entries.count; i++) {
        const size_t row = i / made->columns;
        const size_t column = i % made->columns;
        poly *entry = ideal_add(entries);
        if (is_free_entry(row, column, shape)) {
            poly_set_variable(entry, (int)variable++, r);
        } else if (row > column) {
            (shape == MATRIX_SYMMETRIC ? poly_set : poly_neg)(
                entry, &entries->generators[column * made->columns + row], r);
        }
    }
}

bool pullback_of_matrix(pullback *out, const scheme *z, prime_run *run)
{
    const construction *made = z->construction;
    if (made == NULL || made->kind == CONSTRUCTION_IMAGE) {
        return false;
    }
    const matrix_shape shape = has_shape(made, MATRIX_ALTERNATING) ? MATRIX_ALTERNATING
                               : has_shape(made, MATRIX_SYMMETRIC) ? MATRIX_SYMMETRIC
                                                                   : MATRIX_GENERAL;
    ideal_init(&out->map, z->ideal->ring);
    ideal_init(&out->cuts, z->ideal->ring);
    ideal_add_all(&out->cuts, &made->cuts);
    ideal_drop_zeros(&out->cuts);
    for (size_t i = 0; i < made->entries.count; i++) {
        if (is_free_entry(i / made->columns, i % made->columns, shape)) {
            ideal_add_copy(&out->map, &made->entries.generators[i]);
        }
    }
    if (out->map.count == 0 || out->map.count > CONE_MOST_VARIABLES) {
        return false;
    }
    ring *r = ring_new_projective(z->ideal->ring, (int)out->map.count);
    ideal entries;
    generic_matrix(&entries, made, shape, r);
    const matrix_view generic = {r, made->rows, made->columns, entries.generators};
    const bool ok = (made->kind == CONSTRUCTION_MINORS ? ideal_minors : ideal_pfaffians)(
        &out->cone, made->size, &generic, &run->how, run->why);
    ideal_clear(&entries);
    ring_release(r);
    return ok;
}

bool pullback_set_cone(pullback *out, const ideal *equations)
{
    ring *r = equations->ring;
    long *degrees = memory_new((size_t)r->variables, sizeof(long));
    int *place = memory_new((size_t)r->variables, sizeof(int));
    for (size_t i = 0; i < equations->count; i++) {
        poly_degrees(degrees, &equations->generators[i], r);
        for (int v = 0; v < r->variables; v++) {
            place[v] |= degrees[v] > 0;
        }
    }
    ideal_init(&out->map, r);
    for (int v = 0; v < r->variables; v++) {
        place[v] = place[v] != 0 ? (int)out->map.count : -1;
        if (place[v] >= 0) {
            poly_set_variable(ideal_add(&out->map), v, r);
        }
    }
    const bool fits = out->map.count > 0 && out->map.count <= CONE_MOST_VARIABLES;
    if (fits) {
        ring *own = ring_new_projective(r, (int)out->map.count);
        ideal_init_map(&out->cone, own, equations, place);
        ring_release(own);
    }
    memory_free(place);
    memory_free(degrees);
    return fits;
}

/* The linear forms of a reduced basis are cuts of the cone of the others. */
bool pullback_of_basis(pullback *out, const scheme *z, prime_run *run)
{
    quotient_ring q;
    const bool ok = quotient_init_truncated(&q, z->ideal, run);
    ideal basis;
    ideal equations;
    quotient_basis(&basis, &q);
    ideal_init(&equations, basis.ring);
    ideal_init(&out->cuts, basis.ring);
    for (size_t i = 0; i < basis.count; i++) {
        const poly *f = &basis.generators[i];
        ideal_add_copy(poly_degree(f, basis.ring) == 1 ? &out->cuts : &equations, f);
    }
    const bool found = ok && pullback_set_cone(out, &equations);
    ideal_clear(&equations);
    ideal_clear(&basis);
    quotient_clear(&q);
    return found;
}

static int compare_lengths(const void *a, const void *b, void *r)
{
    return (poly_length(a, r) > poly_length(b, r)) - (poly_length(a, r) < poly_length(b, r));
}

static bool has_one_weight(const flat_poly *f, const fmpz *weights, int variables)
{
    fmpz_t difference;
    fmpz_init(difference);
    for (size_t t = 1; t < f->length && fmpz_is_zero(difference); t++) {
        for (int v = 0; v < variables; v++) {
            fmpz_addmul_si(difference, weights + v,
                           flat_term(f, t, variables)[v] - f->exponents[v]);
        }
    }
    const bool same = fmpz_is_zero(difference);
    fmpz_clear(difference);
    return same;
}

/* Adds f to the list if the variables can still have different weights, and updates those. */
static bool keeps_torus(flat_system *list, fmpz *weights, const poly *f, const ring *r,
                        const prime_run *run)
{
    poly_to_flat(list, f, r->characteristic, r);
    flat_poly *last = &list->polys[list->count - 1];
    if (list->count > 1 && has_one_weight(last, weights, r->variables)) {
        return true;
    }
    fmpz *fewer = _fmpz_vec_init(r->variables);
    const bool keeps = cone_find_weights(fewer, list, run);
    if (keeps) {
        _fmpz_vec_swap(weights, fewer, r->variables);
    } else {
        flat_poly_clear(last);
        list->count--;
    }
    _fmpz_vec_clear(fewer, r->variables);
    return keeps;
}

bool pullback_has_few_cuts(const pullback *p)
{
    return p->cuts.count <= (size_t)ring_dimension(p->cuts.ring);
}

/* The shortest generators, as long as they leave a torus, are the cone's. */
bool pullback_of_sparse_part(pullback *out, const scheme *z, prime_run *run)
{
    ring *r = z->ideal->ring;
    ideal sorted;
    ideal equations;
    flat_system list;
    ideal_init_copy(&sorted, z->ideal);
    ideal_drop_zeros(&sorted);
    sort_with(sorted.generators, sorted.count, sizeof(poly), compare_lengths, r);
    ideal_init(&equations, r);
    ideal_init(&out->cuts, r);
    flat_system_init(&list, r->variables);
    fmpz *weights = _fmpz_vec_init(r->variables);
    for (size_t i = 0; i < sorted.count && pullback_has_few_cuts(out); i++) {
        const poly *f = &sorted.generators[i];
        const bool own = poly_degree(f, r) > 1 && keeps_torus(&list, weights, f, r, run);
        ideal_add_copy(own ? &equations : &out->cuts, f);
    }
    const bool found =
        out->cuts.count > 0 && pullback_has_few_cuts(out) && pullback_set_cone(out, &equations);
    _fmpz_vec_clear(weights, r->variables);
    flat_system_clear(&list);
    ideal_clear(&equations);
    ideal_clear(&sorted);
    return found;
}
