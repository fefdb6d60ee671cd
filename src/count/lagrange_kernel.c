/* A matrix M has rank r or less if M K = 0, where K has a block of unknowns above an identity
 * matrix of the size of the corank. These equations have degree 2. The conormal vectors there are L
 * K^T, from multipliers L for M K; or K L K^T if M is symmetric or alternating, from multipliers
 * for K^T M K alone. So matrices of lower rank give no critical point: their general conormal
 * vectors have a rank above that of K. */
#include "lagrange.h"

#include "segrecalc/base/memory.h"
#include "segrecalc/f4/forms.h"

typedef enum { MATRIX_GENERAL, MATRIX_SYMMETRIC, MATRIX_ALTERNATING } matrix_shape;

/* Transposed if need be, so that it has no more columns than rows. */
typedef struct {
    const construction *made;
    matrix_shape shape;
    size_t rows, columns, rank;
} determinantal;

static const poly *entry(const determinantal *m, size_t i, size_t j)
{
    const construction *made = m->made;
    const bool transposed = made->rows < made->columns;
    return &made->entries.generators[transposed ? j * made->columns + i : i * made->columns + j];
}

static bool is_symmetric(const determinantal *m)
{
    bool symmetric = m->rows == m->columns;
    for (size_t i = 0; symmetric && i < m->rows; i++) {
        for (size_t j = 0; symmetric && j < i; j++) {
            symmetric = poly_equal(entry(m, i, j), entry(m, j, i), m->made->entries.ring);
        }
    }
    return symmetric;
}

static determinantal describe(const construction *made)
{
    determinantal m = {.made = made,
                       .rows = FLINT_MAX(made->rows, made->columns),
                       .columns = FLINT_MIN(made->rows, made->columns),
                       .rank = made->size - 1};
    if (made->kind == CONSTRUCTION_PFAFFIANS) {
        m.shape = MATRIX_ALTERNATING;
        m.rank--;
    } else if (is_symmetric(&m)) {
        m.shape = MATRIX_SYMMETRIC;
    }
    return m;
}

/* Whether the shape leaves this entry free, given those above the diagonal. */
static bool is_free(const determinantal *m, size_t i, size_t j)
{
    return m->shape == MATRIX_GENERAL || i < j || (i == j && m->shape == MATRIX_SYMMETRIC);
}

static bool is_linear_form(const poly *f, const ring *r)
{
    long degree = 0;
    return r->blocks == 1 && poly_multidegree(&degree, f, r) && degree == 1;
}

/* Over QQ, forms that are independent modulo a prime are independent. */
static bool has_independent_entries(const determinantal *m)
{
    const ring *r = m->made->entries.ring;
    const size_t n = (size_t)r->variables;
    field k;
    field_init_prime(&k, r->kind == RING_PRIME ? r->characteristic : n_nextprime(1 << 30, 1));
    flat_system forms;
    flat_system_init(&forms, r->variables);
    bool linear = true;
    for (size_t i = 0; linear && i < m->rows * m->columns; i++) {
        const poly *f = entry(m, i / m->columns, i % m->columns);
        if (is_free(m, i / m->columns, i % m->columns) && (linear = is_linear_form(f, r))) {
            poly_to_flat(&forms, f, k.mod.n, r);
        }
    }
    element *matrix = memory_new(forms.count * n, sizeof(element));
    for (size_t i = 0; i < forms.count; i++) {
        for (size_t t = 0; t < forms.polys[i].length * n; t++) {
            if (forms.polys[i].exponents[t] != 0) {
                matrix[i * n + t % n] = forms.polys[i].coefficients[t / n];
            }
        }
    }
    const bool independent =
        linear && flat_echelon(NULL, matrix, forms.count, n, &k) == forms.count;
    memory_free(matrix);
    flat_system_clear(&forms);
    return independent;
}

/* A hyperplane that misses the origin is transversal to every cone. */
static bool is_chart(const ideal *cuts)
{
    return cuts->count == 1 && poly_degree(cuts->generators, cuts->ring) == 1 &&
           !is_linear_form(cuts->generators, cuts->ring);
}

bool objective_is_determinantal(int *codimension, const construction *made)
{
    if (made == NULL || made->kind == CONSTRUCTION_IMAGE || made->size < 2 ||
        made->size > FLINT_MIN(made->rows, made->columns) ||
        made->entries.ring->kind == RING_COMPLEX || made->entries.ring->characteristic == 2 ||
        (made->cuts.count > 0 && !is_chart(&made->cuts))) {
        return false;
    }
    const determinantal m = describe(made);
    *codimension = (int)made->cuts.count;
    for (size_t i = m.rank; i < m.rows; i++) {
        for (size_t j = m.rank; j < m.columns; j++) {
            *codimension += is_free(&m, i, j);
        }
    }
    return m.rank > 0 && has_independent_entries(&m);
}

/* Adds f times the unknown of K in this row and column. */
static void add_multiple(poly *sum, const poly *f, const determinantal *m, size_t row,
                         size_t column, const ring *larger)
{
    poly term;
    poly_init(&term, larger);
    poly_set_variable(&term, (int)(column * m->rank + row), larger);
    poly_mul(&term, &term, f, larger);
    poly_add(sum, sum, &term, larger);
    poly_clear(&term, larger);
}

/* Initialises `product` with M K, column by column. */
static void multiply_by_kernel(ideal *product, ring *larger, const determinantal *m,
                               const int *place)
{
    const ring *r = m->made->entries.ring;
    poly moved;
    poly_init(&moved, larger);
    ideal_init(product, larger);
    for (size_t j = 0; j < m->columns - m->rank; j++) {
        for (size_t i = 0; i < m->rows; i++) {
            poly *sum = ideal_add(product);
            poly_map(sum, larger, entry(m, i, m->rank + j), place, r);
            for (size_t l = 0; l < m->rank; l++) {
                poly_map(&moved, larger, entry(m, i, l), place, r);
                add_multiple(sum, &moved, m, l, j, larger);
            }
        }
    }
    poly_clear(&moved, larger);
}

/* Adds the free entries of K^T M K. */
static void add_restricted_form(ideal *equations, const ideal *product, const determinantal *m)
{
    for (size_t j = 0; j < m->columns - m->rank; j++) {
        const poly *column = product->generators + j * m->rows;
        for (size_t i = 0; is_free(m, i, j); i++) {
            ideal_add_copy(equations, &column[m->rank + i]);
            for (size_t l = 0; l < m->rank; l++) {
                add_multiple(&equations->generators[equations->count - 1], &column[l], m, l, i,
                             product->ring);
            }
        }
    }
}

bool lagrange_count_with_kernel(fmpz_t count, const critical_locus *problem, const options *how,
                                fault *why)
{
    const ring *r = problem->equations->ring;
    const determinantal m = describe(problem->construction);
    const int unknowns = (int)(m.rank * (m.columns - m.rank));
    ring *larger = ring_new_projective(r, unknowns + r->variables);
    int *place = memory_new((size_t)r->variables, sizeof(int));
    for (int v = 0; v < r->variables; v++) {
        place[v] = unknowns + v;
    }
    ideal equations;
    ideal factors;
    ideal_init_map(&equations, larger, &m.made->cuts, place);
    ideal product;
    multiply_by_kernel(&product, larger, &m, place);
    if (m.shape != MATRIX_GENERAL) {
        add_restricted_form(&equations, &product, &m);
    }
    const size_t multipliers = equations.count + (m.shape == MATRIX_GENERAL ? product.count : 0);
    ideal_add_all(&equations, &product);
    ideal_clear(&product);
    if (problem->factors != NULL) {
        ideal_init_map(&factors, larger, problem->factors, place);
    } else {
        ideal_init(&factors, larger);
    }
    const critical_locus incidence = {.objective = problem->objective,
                                      .equations = &equations,
                                      .codimension = (int)multipliers,
                                      .factors = &factors};
    const bool ok = lagrange_count(count, &incidence, unknowns, how, why);
    ideal_clear(&equations);
    ideal_clear(&factors);
    memory_free(place);
    ring_release(larger);
    return ok;
}
