/* Guesses at a symmetric cone that other coordinates, or a linear section, have disguised. */
#include "model.h"
#include "segrecalc/f4/forms.h"
#include "segrecalc/f4/syzygy.h"
#include "segrecalc/smooth/symmetry.h"

enum { LABEL = 0x70756c };

/* Replaces the forms by their combinations with the rows of a matrix. */
static void combine(ideal *forms, const nmod_mat_t rows)
{
    ideal combined;
    ideal_init(&combined, forms->ring);
    const nmod_mpoly_ctx_struct *context = forms->ring->modular;
    for (slong i = 0; i < rows->r; i++) {
        nmod_mpoly_struct *sum = ideal_add(&combined)->modular;
        for (slong j = 0; j < rows->c; j++) {
            nmod_mpoly_scalar_addmul_ui(sum, sum, forms->generators[j].modular,
                                        nmod_mat_entry(rows, i, j), context);
        }
    }
    ideal_swap(forms, &combined);
    ideal_clear(&combined);
}

/* Moves the cone to coordinates in which a torus gives each a weight of its own. */
static bool diagonalise(pullback *p, prime_run *run)
{
    const int n = p->cone.ring->variables;
    rng random = rng_stream(run->how.seed, LABEL);
    quotient_ring q;
    flat_system moved;
    nmod_mat_t vectors;
    nmod_mat_t inverse;
    nmod_mat_init(vectors, n, n, p->cone.ring->characteristic);
    nmod_mat_init_set(inverse, vectors);
    const bool ok = quotient_init_truncated(&q, &p->cone, run) &&
                    symmetry_await_budget(&q.basis, run->why) &&
                    symmetry_eigenvectors(&moved, vectors, &q.basis, n - 1, &q.k, &random);
    if (ok) {
        ideal_clear(&p->cone);
        ideal_init_flat(&p->cone, &moved, q.ring);
        flat_system_clear(&moved);
        nmod_mat_inv(inverse, vectors);
        combine(&p->map, inverse);
    }
    nmod_mat_clear(inverse);
    nmod_mat_clear(vectors);
    quotient_clear(&q);
    return ok;
}

bool pullback_of_moved_basis(pullback *out, const scheme *z, prime_run *run)
{
    return pullback_of_basis(out, z, run) && diagonalise(out, run);
}

/* Of those above 1, and the larger if two tie. */
static long commonest_degree(const ideal *a)
{
    long commonest = 0;
    size_t most = 0;
    for (size_t i = 0; i < a->count; i++) {
        const long degree = poly_degree(&a->generators[i], a->ring);
        size_t count = 0;
        for (size_t j = 0; j < a->count; j++) {
            count += poly_degree(&a->generators[j], a->ring) == degree;
        }
        if (degree > 1 && (count > most || (count == most && degree > commonest))) {
            most = count;
            commonest = degree;
        }
    }
    return commonest;
}

static bool linear_relations(flat_system *relations, const ideal *forms, const prime_run *run)
{
    field k;
    flat_system list;
    field_init_prime(&k, forms->ring->characteristic);
    ideal_to_flat(&list, forms, k.mod.n);
    const int degree = flat_degree(list.polys, 0, list.variables);
    const f4_options how = {.degree_bound = degree + 2, .seed = run->how.seed};
    const bool ok = syzygy_of_list(relations, &list, &k, how, run->why);
    flat_system_clear(&list);
    return ok;
}

/* Initialises `rows` with a basis of the combinations of the forms that occur in the relations. */
static void related_span(nmod_mat_t rows, const flat_system *relations, int forms, uint64_t p)
{
    const int n = relations->variables - forms;
    nmod_mat_t all;
    nmod_mat_init(all, (slong)relations->count * n, forms, p);
    for (size_t i = 0; i < relations->count; i++) {
        for (size_t t = 0; t < relations->polys[i].length; t++) {
            int form = 0;
            const flat_poly term = syzygy_term(&form, &relations->polys[i], t, forms, n);
            const int variable = FLINT_MAX(syzygy_position(term.exponents, n), 0);
            nmod_mat_entry(all, (slong)i * n + variable, form) = term.coefficients[0];
        }
    }
    nmod_mat_init(rows, nmod_mat_rref(all), forms, p);
    for (slong i = 0; i < rows->r; i++) {
        _nmod_vec_set(&nmod_mat_entry(rows, i, 0), &nmod_mat_entry(all, i, 0), forms);
    }
    nmod_mat_clear(all);
}

/* A general form takes part in no linear relation, so it is a cut. The forms are independent. */
static bool separate_unrelated(ideal *forms, ideal *cuts, const prime_run *run)
{
    flat_system relations;
    const bool ok = linear_relations(&relations, forms, run);
    if (ok && relations.count > 0) {
        nmod_mat_t rows;
        related_span(rows, &relations, (int)forms->count, forms->ring->characteristic);
        for (slong j = 0, pivots = 0; j < rows->c; j++) {
            if (pivots < rows->r && nmod_mat_entry(rows, pivots, j) != 0) {
                pivots++;
            } else {
                ideal_add_copy(cuts, &forms->generators[j]);
            }
        }
        combine(forms, rows);
        nmod_mat_clear(rows);
    }
    flat_system_clear(&relations);
    return ok;
}

/* Replaces forms of one degree by a basis of their span, modulo the linear ones among `modulo`. */
static bool make_independent(ideal *forms, const ideal *modulo, const prime_run *run)
{
    for (size_t i = 0; i < modulo->count; i++) {
        if (poly_degree(&modulo->generators[i], modulo->ring) == 1) {
            ideal_add_copy(forms, &modulo->generators[i]);
        }
    }
    quotient_ring q;
    const bool ok = quotient_init_truncated(&q, forms, run);
    ideal basis;
    quotient_basis(&basis, &q);
    ideal_clear(forms);
    ideal_init(forms, q.ring);
    for (size_t i = 0; i < basis.count; i++) {
        if (poly_degree(&basis.generators[i], q.ring) > 1) {
            ideal_add_copy(forms, &basis.generators[i]);
        }
    }
    ideal_clear(&basis);
    quotient_clear(&q);
    return ok && forms->count > 0;
}

/* The generators of the commonest degree that are related to each other are the cone's. */
static bool take_related_part(pullback *out, const ideal *a, bool substitute, prime_run *run)
{
    const long degree = commonest_degree(a);
    ideal forms;
    ideal_init(&forms, a->ring);
    ideal_init(&out->cuts, a->ring);
    for (size_t i = 0; i < a->count; i++) {
        const long own = poly_degree(&a->generators[i], a->ring);
        if (own >= 0) {
            ideal_add_copy(own == degree ? &forms : &out->cuts, &a->generators[i]);
        }
    }
    const bool found = degree > 1 && pullback_has_few_cuts(out) &&
                       make_independent(&forms, substitute ? &out->cuts : &(ideal){0}, run) &&
                       separate_unrelated(&forms, &out->cuts, run) &&
                       pullback_set_cone(out, &forms);
    ideal_clear(&forms);
    return found;
}

bool pullback_of_moved_part(pullback *out, const scheme *z, prime_run *run)
{
    return take_related_part(out, z->ideal, false, run) && out->cuts.count > 0 &&
           diagonalise(out, run);
}

bool pullback_of_extension(pullback *out, const scheme *z, prime_run *run)
{
    flat_system relations = {0};
    ideal extended;
    const bool found = take_related_part(out, z->ideal, true, run) &&
                       linear_relations(&relations, &out->cone, run) &&
                       extend_forms(&extended, &out->cone, &relations, run);
    flat_system_clear(&relations);
    if (!found) {
        return false;
    }
    ideal_swap(&out->cone, &extended);
    ideal_clear(&extended);
    while (out->map.count < (size_t)out->cone.ring->variables) {
        ideal_add(&out->map);
    }
    return diagonalise(out, run);
}
