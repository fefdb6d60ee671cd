/* Localisation, for cones like those of the matrices of bounded rank.
 *
 * Write f for an equivariant class at a fixed point, over the product of the weights there. It is
 * multiplicative, and 1 + u / w on a line of weight w. Blowing up the vertex of a cone gives
 *
 *     f(vertex) = value at the vertex + sum of f(p) u / w_p
 *
 * over the coordinate points p of its base. Near p the flows of the root vectors make the base a
 * smooth space times a slice, in which the coordinates that they move are zero. If that slice is
 * again a cone the formula applies to it, and so on down to a point. The value is 1 for the CSM
 * class. For the Mather class it is the Euler obstruction, which is the weighted Euler
 * characteristic of the base less a hyperplane: the sum of the f(p) at u = w_p. */
#include "cone.h"
#include "segrecalc/base/budget.h"
#include "segrecalc/base/memory.h"
#include "segrecalc/base/record.h"
#include "segrecalc/f4/f4.h"
#include "segrecalc/f4/forms.h"

#include <flint/fmpq_poly.h>
#include <flint/fmpz_vec.h>
#include <string.h>

enum { WORK_PER_CHART = 10000, WORK_PER_DIMENSION = 3000, WORK_PER_TERM = 300 };

typedef struct slice_cone slice_cone;

typedef struct {
    int pivot;           /* the coordinate of p */
    variable_set smooth; /* the directions of the smooth factor */
    const slice_cone *slice;
    fmpq_poly_t local; /* f(p), which depends only on the differences of the weights */
} chart;

struct slice_cone {
    variable_set variables; /* those that its equations use */
    flat_system equations;
    bool *has_root; /* for each root vector of the whole cone, whether it acts here */
    int chart_count;
    chart *charts;
    int dimension;
    fmpq_t value;
};

struct chart_tree {
    const symmetric_cone *cone;
    const prime_run *run;
    size_t count, capacity;
    slice_cone **slices; /* each after those of its charts, so the whole cone is last */
    fmpz *weights;       /* of the local classes, less the first; zero before there are any */
};

static void slice_free(slice_cone *s)
{
    for (int i = 0; i < s->chart_count; i++) {
        fmpq_poly_clear(s->charts[i].local);
    }
    flat_system_clear(&s->equations);
    fmpq_clear(s->value);
    memory_free(s->has_root);
    memory_free(s->charts);
    memory_free(s);
}

static variable_set variables_of(const flat_poly *f, size_t term, int n)
{
    variable_set used = 0;
    for (int v = 0; v < n; v++) {
        used |= flat_term(f, term, n)[v] > 0 ? only(v) : 0;
    }
    return used;
}

static bool has_point(const flat_system *equations, int pivot)
{
    for (const flat_poly *f = equations->polys; f < equations->polys + equations->count; f++) {
        for (size_t t = 0; t < f->length; t++) {
            if (variables_of(f, t, equations->variables) == only(pivot)) {
                return false;
            }
        }
    }
    return true;
}

/* Sets the pivot to 1 and the moved variables to 0, and sorts the results into the homogeneous and
 * the others. */
static void restrict_equations(flat_system *forms, flat_system *others, const flat_system *list,
                               int pivot, variable_set moved)
{
    const int n = list->variables;
    for (const flat_poly *f = list->polys; f < list->polys + list->count; f++) {
        flat_poly image = {0};
        int power = -1;
        bool homogeneous = true;
        for (size_t t = 0; t < f->length; t++) {
            const exponent *term = flat_term(f, t, n);
            if ((variables_of(f, t, n) & moved) == 0) {
                homogeneous = homogeneous && (power < 0 || power == term[pivot]);
                power = term[pivot];
                exponent *copy = flat_poly_add_term(&image, f->coefficients[t], n);
                memcpy(copy, term, (size_t)n * sizeof(exponent));
                copy[pivot] = 0;
            }
        }
        if (image.length > 0) {
            *flat_system_add(homogeneous ? forms : others) = image;
        }
    }
}

/* Initialises `basis` with the equations of the slice. False unless they are homogeneous. */
static bool cut_slice(flat_system *basis, const slice_cone *s, int pivot, variable_set moved,
                      const chart_tree *tree)
{
    const field *k = &tree->cone->q.k;
    flat_system forms;
    flat_system others;
    flat_system remainders = {0};
    flat_system_init(&forms, s->equations.variables);
    flat_system_init(&others, s->equations.variables);
    restrict_equations(&forms, &others, &s->equations, pivot, moved);
    const f4_options how = {.degree_bound = quotient_top_degree(&tree->cone->q),
                            .seed = tree->run->how.seed};
    bool ok = f4_groebner(basis, &forms, k, &how, tree->run->why);
    if (ok && others.count > 0) {
        f4_normal_forms(&remainders, &others, basis, k, &how);
    }
    for (size_t i = 0; i < remainders.count; i++) {
        ok = ok && remainders.polys[i].length == 0;
    }
    flat_system_clear(&remainders);
    flat_system_clear(&others);
    flat_system_clear(&forms);
    return ok;
}

/* Moves the equations that are not linear to `s`, and returns the variables of the others. Those
 * are single variables, since no two have one weight. */
static variable_set take_equations(slice_cone *s, flat_system *basis)
{
    const int n = basis->variables;
    variable_set zero = 0;
    flat_system_init(&s->equations, n);
    for (flat_poly *f = basis->polys; f < basis->polys + basis->count; f++) {
        if (flat_degree(f, 0, n) == 1) {
            zero |= variables_of(f, 0, n);
            continue;
        }
        for (size_t t = 0; t < f->length; t++) {
            s->variables |= variables_of(f, t, n);
        }
        *flat_system_add(&s->equations) = *f;
        *f = (flat_poly){0};
    }
    return zero;
}

static bool same_equations(const flat_system *a, const flat_system *b)
{
    bool same = a->count == b->count;
    for (size_t i = 0; same && i < a->count; i++) {
        const flat_poly *f = &a->polys[i];
        const flat_poly *g = &b->polys[i];
        const size_t exponents = f->length * (size_t)a->variables;
        same = f->length == g->length &&
               memcmp(f->coefficients, g->coefficients, f->length * sizeof(element)) == 0 &&
               memcmp(f->exponents, g->exponents, exponents * sizeof(exponent)) == 0;
    }
    return same;
}

/* The coordinates of `among` that a root vector changes, at points with no others than `from`. */
static variable_set targets(const root_vector *root, variable_set from, variable_set among)
{
    variable_set moved = 0;
    for (int v = 0; among >> v != 0; v++) {
        if ((among & only(v)) != 0 && root->source[v] >= 0 && (from & only(root->source[v])) != 0) {
            moved |= only(v);
        }
    }
    return moved;
}

static const slice_cone *complete_slice(slice_cone *s, chart_tree *tree);

/* A root vector acts on the slice if it changes none of the coordinates that are fixed there. */
static bool add_chart(slice_cone *s, int pivot, chart_tree *tree)
{
    const symmetric_cone *cone = tree->cone;
    variable_set moved = 0;
    for (size_t i = 0; i < cone->root_count; i++) {
        moved |= s->has_root[i] ? targets(&cone->roots[i], only(pivot), s->variables) : 0;
    }
    flat_system basis;
    if (!cut_slice(&basis, s, pivot, moved, tree)) {
        flat_system_clear(&basis);
        return false;
    }
    slice_cone *next = memory_new(1, sizeof(slice_cone));
    fmpq_init(next->value);
    const variable_set zero = take_equations(next, &basis);
    flat_system_clear(&basis);
    const variable_set smooth = s->variables & ~(only(pivot) | zero | next->variables);
    next->has_root = memory_new(cone->root_count + 1, sizeof(bool));
    for (size_t i = 0; i < cone->root_count; i++) {
        next->has_root[i] = s->has_root[i] &&
                            targets(&cone->roots[i], next->variables | only(pivot),
                                    s->variables & ~next->variables) == 0 &&
                            targets(&cone->roots[i], only(pivot), s->variables) == 0;
    }
    chart *added = &s->charts[s->chart_count++];
    *added = (chart){.pivot = pivot, .smooth = smooth, .slice = complete_slice(next, tree)};
    fmpq_poly_init(added->local);
    return added->slice != NULL;
}

/* Each component has a fixed point. So the charts show any that is smaller, and any that is not
 * reduced ends as a slice with equations but no base. */
static bool find_dimension(slice_cone *s, class_kind kind)
{
    bool variety = s->chart_count > 0 || s->variables == 0;
    for (int i = 0; i < s->chart_count; i++) {
        const chart *c = &s->charts[i];
        const int dimension = 1 + __builtin_popcountll(c->smooth) + c->slice->dimension;
        variety = variety && (i == 0 || dimension == s->dimension);
        s->dimension = FLINT_MAX(s->dimension, dimension);
    }
    return variety || kind == KIND_CSM;
}

/* Takes over a slice with its equations and root vectors. Returns it, or an equal one; or NULL. */
static const slice_cone *complete_slice(slice_cone *s, chart_tree *tree)
{
    for (size_t i = 0; i < tree->count; i++) {
        if (tree->slices[i]->variables == s->variables &&
            same_equations(&tree->slices[i]->equations, &s->equations)) {
            slice_free(s);
            return tree->slices[i];
        }
    }
    double work = WORK_PER_CHART + (double)tree->count;
    for (size_t i = 0; i < s->equations.count; i++) {
        work += WORK_PER_TERM * (double)s->equations.polys[i].length;
    }
    s->charts = memory_new((size_t)__builtin_popcountll(s->variables) + 1, sizeof(chart));
    bool ok = true;
    for (int v = 0; ok && s->variables >> v != 0; v++) {
        if ((s->variables & only(v)) != 0 && has_point(&s->equations, v)) {
            ok = budget_spend(work) && add_chart(s, v, tree);
        }
    }
    if (!ok || !find_dimension(s, tree->cone->kind)) {
        slice_free(s);
        return NULL;
    }
    tree->slices = memory_reserve((void *)tree->slices, &tree->capacity, tree->count + 1,
                                  sizeof(slice_cone *));
    return tree->slices[tree->count++] = s;
}

chart_tree *charts_new(const symmetric_cone *cone, const prime_run *run)
{
    const int n = cone->q.ring->variables;
    chart_tree *tree = memory_new(1, sizeof(chart_tree));
    *tree = (chart_tree){.cone = cone, .run = run, .weights = _fmpz_vec_init(n)};
    slice_cone *whole = memory_new(1, sizeof(slice_cone));
    fmpq_init(whole->value);
    whole->variables = only(n) - 1;
    flat_system_init(&whole->equations, n);
    flat_add_scalars(&whole->equations, &cone->q.basis, &cone->q.k);
    whole->has_root = memory_new(cone->root_count + 1, sizeof(bool));
    memset(whole->has_root, true, cone->root_count);
    if (complete_slice(whole, tree) == NULL) {
        charts_free(tree);
        return NULL;
    }
    record_fact("at each fixed point of its torus, the cone is a smooth space times a cone");
    return tree;
}

void charts_free(chart_tree *tree)
{
    if (tree == NULL) {
        return;
    }
    for (size_t i = 0; i < tree->count; i++) {
        slice_free(tree->slices[i]);
    }
    _fmpz_vec_clear(tree->weights, tree->cone->q.ring->variables);
    memory_free((void *)tree->slices);
    memory_free(tree);
}

/* f at the vertex, with `origin` taken from each weight. */
static void vertex_class(fmpq_poly_t out, const slice_cone *s, const fmpz *weights,
                         const fmpz_t origin)
{
    fmpq_poly_t term;
    fmpz_t weight;
    fmpq_poly_init(term);
    fmpz_init(weight);
    fmpq_poly_zero(out);
    for (const chart *c = s->charts; c < s->charts + s->chart_count; c++) {
        fmpz_sub(weight, weights + c->pivot, origin);
        fmpq_poly_scalar_div_fmpz(term, c->local, weight);
        fmpq_poly_add(out, out, term);
    }
    fmpq_poly_shift_left(out, out, 1);
    fmpq_poly_set_coeff_fmpq(out, 0, s->value);
    fmpz_clear(weight);
    fmpq_poly_clear(term);
}

static void local_class(chart *c, const fmpz *weights)
{
    vertex_class(c->local, c->slice, weights, weights + c->pivot);
    fmpq_poly_t term;
    fmpz_t weight;
    fmpq_poly_init(term);
    fmpz_init(weight);
    for (int v = 0; c->smooth >> v != 0; v++) {
        if ((c->smooth & only(v)) != 0) {
            fmpz_sub(weight, weights + v, weights + c->pivot);
            fmpq_poly_shift_left(term, c->local, 1);
            fmpq_poly_scalar_div_fmpz(term, term, weight);
            fmpq_poly_add(c->local, c->local, term);
        }
    }
    fmpz_clear(weight);
    fmpq_poly_clear(term);
}

static bool localise(slice_cone *s, const fmpz *weights, class_kind kind)
{
    if (!budget_spend((double)WORK_PER_DIMENSION * s->chart_count * s->dimension)) {
        return false;
    }
    fmpq_t term;
    fmpq_init(term);
    fmpq_set_si(s->value, kind == KIND_CSM || s->chart_count == 0, 1);
    for (chart *c = s->charts; c < s->charts + s->chart_count; c++) {
        local_class(c, weights);
        if (kind == KIND_MATHER) {
            fmpq_poly_evaluate_fmpz(term, c->local, weights + c->pivot);
            fmpq_add(s->value, s->value, term);
        }
    }
    fmpq_clear(term);
    return true;
}

bool charts_class(fmpz_poly_t out, chart_tree *tree, const fmpz *weights)
{
    const int n = tree->cone->q.ring->variables;
    fmpz *differences = _fmpz_vec_init(n);
    for (int v = 0; v < n; v++) {
        fmpz_sub(differences + v, weights + v, weights);
    }
    const bool known = n > 1 && _fmpz_vec_equal(differences, tree->weights, n);
    _fmpz_vec_swap(tree->weights, differences, n);
    _fmpz_vec_clear(differences, n);
    bool ok = true;
    for (size_t i = 0; ok && !known && i < tree->count; i++) {
        ok = localise(tree->slices[i], tree->weights, tree->cone->kind);
    }
    fmpq_poly_t whole;
    fmpq_poly_init(whole);
    vertex_class(whole, tree->slices[tree->count - 1], weights, (fmpz[]){0});
    for (int v = 0; v < n; v++) {
        fmpq_poly_scalar_mul_fmpz(whole, whole, weights + v);
    }
    fmpq_poly_get_numerator(out, whole);
    ok = ok && fmpz_is_one(fmpq_poly_denref(whole));
    fmpq_poly_clear(whole);
    return ok;
}

/* Moves a point along the flow of a root vector, until the coordinate `target` is zero. */
static void flow(ulong *point, const root_vector *root, int target, variable_set variables,
                 nmod_t mod)
{
    const ulong speed = nmod_mul(root->factor[target], point[root->source[target]], mod);
    const ulong time = nmod_neg(nmod_div(point[target], speed, mod), mod);
    ulong start[CONE_MOST_VARIABLES] = {0};
    for (int v = 0; variables >> v != 0; v++) {
        start[v] = point[v];
    }
    for (int v = 0; variables >> v != 0; v++) {
        ulong factor = 1;
        ulong order = 0;
        for (int w = v; root->source[w] >= 0 && (variables & only(w)) != 0 &&
                        (variables & only(root->source[w])) != 0;
             w = root->source[w]) {
            factor = nmod_mul(nmod_mul(factor, time, mod), root->factor[w], mod);
            factor = nmod_div(factor, ++order, mod);
            point[v] = nmod_add(point[v], nmod_mul(factor, start[root->source[w]], mod), mod);
        }
    }
}

/* The coordinate of least weight that is not zero; -1 if there is none. */
static int lightest(const ulong *point, variable_set among, const fmpz *weights)
{
    int least = -1;
    for (int v = 0; among >> v != 0; v++) {
        if ((among & only(v)) != 0 && point[v] != 0 &&
            (least < 0 || fmpz_cmp(weights + v, weights + least) < 0)) {
            least = v;
        }
    }
    return least;
}

/* Gaussian elimination, for matrices. The torus draws the point to that of its lightest coordinate,
 * and clearing another coordinate from there changes only heavier ones. */
static const slice_cone *move_to_slice(ulong *point, const slice_cone *s, int pivot,
                                       const symmetric_cone *cone)
{
    const chart *c = s->charts;
    while (c->pivot != pivot) {
        c++;
    }
    variable_set left = c->smooth;
    for (int v = 0; (v = lightest(point, left, cone->weights)) >= 0; left &= ~only(v)) {
        for (size_t i = 0; i < cone->root_count && point[v] != 0; i++) {
            if (s->has_root[i] && cone->roots[i].source[v] == pivot) {
                flow(point, &cone->roots[i], v, s->variables, cone->q.k.mod);
            }
        }
    }
    return c->slice;
}

void charts_obstruction(fmpz_t value, const chart_tree *tree, const ulong *point)
{
    const symmetric_cone *cone = tree->cone;
    ulong *moved = memory_copy(point, (size_t)cone->q.ring->variables, sizeof(ulong));
    const slice_cone *s = tree->slices[tree->count - 1];
    for (int pivot = 0; (pivot = lightest(moved, s->variables, cone->weights)) >= 0;) {
        s = move_to_slice(moved, s, pivot, cone);
    }
    fmpz_set(value, fmpq_numref(s->value));
    memory_free(moved);
}
