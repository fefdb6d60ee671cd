/* Finds a split torus in the stabiliser. On each primary component of a random element A, put the
 * mean of its eigenvalues: that is the average of the Frobenius conjugates of A's semisimple part,
 * so it lies in the Lie algebra too, and it splits over the prime field. Then go on within its
 * centraliser, until the eigenspaces stop dividing. */
#include "segrecalc/base/memory.h"
#include "segrecalc/chow/slice.h"
#include "segrecalc/f4/forms.h"
#include "segrecalc/smooth/symmetry.h"
#include "stabiliser.h"

#include <flint/nmod_poly.h>
#include <flint/nmod_poly_factor.h>

/* An element splits with a chance of about one half or more. */
enum { PATIENCE = 24 };

static void random_element(nmod_mat_t a, const nmod_mat_t algebra, const field *k, rng *random)
{
    nmod_mat_zero(a);
    for (slong column = 0; column < algebra->c; column++) {
        const element factor = field_random(random, k);
        for (slong i = 0; i < algebra->r; i++) {
            ulong *entry = &nmod_mat_entry(a, i / a->c, i % a->c);
            *entry = nmod_add(*entry, nmod_mul(factor, nmod_mat_entry(algebra, i, column), k->mod),
                              k->mod);
        }
    }
}

/* Fills `vectors` with bases of the primary components, and `means` with their mean eigenvalues. */
static void primary_components(nmod_mat_t vectors, ulong *means, const nmod_mat_t a)
{
    nmod_poly_t f;
    nmod_poly_factor_t factors;
    nmod_mat_t value;
    nmod_poly_init(f, a->mod.n);
    nmod_poly_factor_init(factors);
    nmod_mat_init(value, a->r, a->r, a->mod.n);
    nmod_mat_charpoly(f, a);
    nmod_poly_factor(factors, f);
    slong filled = 0;
    for (slong i = 0; i < factors->num; i++) {
        const slong degree = nmod_poly_degree(factors->p + i);
        const ulong trace = nmod_neg(nmod_poly_get_coeff_ui(factors->p + i, degree - 1), a->mod);
        nmod_poly_pow(f, factors->p + i, (ulong)factors->exp[i]);
        nmod_poly_evaluate_mat(value, f, a);
        nmod_mat_t kernel;
        kernel_init(kernel, value);
        for (slong j = 0; j < kernel->c; j++, filled++) {
            means[filled] = nmod_div(trace, (ulong)degree, a->mod);
            for (slong row = 0; row < a->r; row++) {
                nmod_mat_entry(vectors, row, filled) = nmod_mat_entry(kernel, row, j);
            }
        }
        nmod_mat_clear(kernel);
    }
    nmod_mat_clear(value);
    nmod_poly_factor_clear(factors);
    nmod_poly_clear(f);
}

static int count_different(const ulong *values, slong count)
{
    int different = 0;
    for (slong i = 0; i < count; i++) {
        slong first = 0;
        while (values[first] != values[i]) {
            first++;
        }
        different += first == i;
    }
    return different;
}

/* Adds to `sum` the matrix with these eigenvectors and eigenvalues. */
static void add_diagonalisable(nmod_mat_t sum, const nmod_mat_t vectors, const ulong *values)
{
    nmod_mat_t inverse;
    nmod_mat_init_set(inverse, vectors);
    nmod_mat_inv(inverse, vectors);
    for (slong i = 0; i < inverse->r; i++) {
        for (slong j = 0; j < inverse->c; j++) {
            nmod_mat_entry(inverse, i, j) =
                nmod_mul(nmod_mat_entry(inverse, i, j), values[i], sum->mod);
        }
    }
    nmod_mat_t product;
    nmod_mat_init_set(product, vectors);
    nmod_mat_mul(product, vectors, inverse);
    nmod_mat_add(sum, sum, product);
    nmod_mat_clear(product);
    nmod_mat_clear(inverse);
}

static void keep_centraliser(nmod_mat_t algebra, const nmod_mat_t torus)
{
    const slong size = torus->r;
    nmod_mat_t commutators;
    nmod_mat_t a;
    nmod_mat_t left;
    nmod_mat_t right;
    nmod_mat_init_set(commutators, algebra);
    nmod_mat_init_set(a, torus);
    nmod_mat_init_set(left, torus);
    nmod_mat_init_set(right, torus);
    for (slong column = 0; column < algebra->c; column++) {
        for (slong i = 0; i < algebra->r; i++) {
            nmod_mat_entry(a, i / size, i % size) = nmod_mat_entry(algebra, i, column);
        }
        nmod_mat_mul(left, a, torus);
        nmod_mat_mul(right, torus, a);
        nmod_mat_sub(left, left, right);
        for (slong i = 0; i < algebra->r; i++) {
            nmod_mat_entry(commutators, i, column) = nmod_mat_entry(left, i / size, i % size);
        }
    }
    subspace_impose(algebra, commutators);
    nmod_mat_clear(right);
    nmod_mat_clear(left);
    nmod_mat_clear(a);
    nmod_mat_clear(commutators);
}

/* Sets the columns of `vectors` to eigenvectors of the torus. Returns its number of eigenvalues. */
static int split_torus(nmod_mat_t vectors, nmod_mat_t algebra, const field *k, rng *random)
{
    const slong size = vectors->r;
    nmod_mat_t torus;
    nmod_mat_t a;
    nmod_mat_init(torus, size, size, k->mod.n);
    nmod_mat_init(a, size, size, k->mod.n);
    ulong *means = memory_new((size_t)size, sizeof(ulong));
    int different = 1;
    for (int idle = 0; idle < PATIENCE && different < size && algebra->c > 1; idle++) {
        /* The torus so far is central, so the sum keeps its eigenspaces apart. */
        random_element(a, algebra, k, random);
        nmod_mat_add(a, a, torus);
        primary_components(vectors, means, a);
        if (count_different(means, size) > different) {
            different = count_different(means, size);
            nmod_mat_zero(torus);
            add_diagonalisable(torus, vectors, means);
            keep_centraliser(algebra, torus);
            idle = 0;
        }
    }
    primary_components(vectors, means, torus);
    memory_free(means);
    nmod_mat_clear(a);
    nmod_mat_clear(torus);
    return different;
}

/* The graph of x = vectors * y is a slice of the space of (x, y), on which y are coordinates. */
static void substitute(flat_system *out, const flat_system *list, const nmod_mat_t vectors,
                       const field *k, rng *random)
{
    const int size = list->variables;
    slice graph;
    slice_init_projective(&graph, 2 * size, size - 1, k, random);
    flat_system widened;
    flat_system_init(&widened, 2 * size);
    for (int i = 0; i < size; i++) {
        for (int j = 0; j < size; j++) {
            graph.equations.polys[i].coefficients[1 + j] =
                field_neg(nmod_mat_entry(vectors, i, j), k);
        }
    }
    for (size_t i = 0; i < list->count; i++) {
        const flat_poly *f = &list->polys[i];
        flat_poly *wide = flat_system_add(&widened);
        for (size_t t = 0; t < f->length; t++) {
            exponent *term = flat_poly_add_term(wide, f->coefficients[t], 2 * size);
            for (int v = 0; v < size; v++) {
                term[v] = flat_term(f, t, size)[v];
            }
        }
    }
    slice_restrict(out, &widened, &graph);
    flat_system_clear(&widened);
    slice_clear(&graph);
}

/* New coordinates make the polynomials dense before they are reduced again. */
static bool stays_small(const flat_system *basis)
{
    int least = 0;
    int largest = 0;
    flat_degree_range(&least, &largest, basis);
    double terms = 1;
    for (int i = 1; i < basis->variables; i++) {
        terms *= (double)(largest + i) / i;
    }
    return terms <= 1e5;
}

bool symmetry_eigenvectors(flat_system *out, nmod_mat_t vectors, const flat_system *basis,
                           int known, const field *k, rng *random)
{
    nmod_mat_t algebra;
    if (k->mod.n <= (ulong)basis->variables || !stays_small(basis) ||
        !stabiliser_init(algebra, basis, k, random)) {
        return false;
    }
    const bool better = split_torus(vectors, algebra, k, random) > known;
    if (better) {
        substitute(out, basis, vectors, k, random);
    }
    nmod_mat_clear(algebra);
    return better;
}

bool symmetry_diagonalise(flat_system *out, const flat_system *basis, int known, const field *k,
                          rng *random)
{
    nmod_mat_t vectors;
    nmod_mat_init(vectors, basis->variables, basis->variables, k->mod.n);
    const bool better = symmetry_eigenvectors(out, vectors, basis, known, k, random);
    nmod_mat_clear(vectors);
    return better;
}
