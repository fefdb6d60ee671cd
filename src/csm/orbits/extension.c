/* Undoing a linear section. Forms f of one degree with a matrix S of linear relations, S f = 0, are
 * the restriction of forms F in more variables if S is that of a matrix of linear forms with the
 * same rank. Each further variable adds a constant matrix S' that is tangent to the matrices of
 * that rank at all values of S: S' f(p) lies in the image of S(p). These conditions are linear. For
 * sections of determinantal and Pfaffian varieties their solutions are just the lost variables, and
 * F is the kernel of the larger matrix. */
#include "model.h"
#include "segrecalc/base/budget.h"
#include "segrecalc/base/memory.h"
#include "segrecalc/f4/forms.h"
#include "segrecalc/f4/syzygy.h"
#include "segrecalc/ring/subsets.h"

#include <math.h>

enum { LABEL = 0x657874, MOST_FORMS = 100, LEAST_CHARACTERISTIC = 100 };

/* A matrix of linear forms, as its coefficients. */
typedef struct {
    int variables;
    slong relations, forms;
    nmod_mat_struct parts[CONE_MOST_VARIABLES];
} linear_matrix;

static nmod_mat_struct *add_variable(linear_matrix *s, uint64_t p)
{
    nmod_mat_init(&s->parts[s->variables], s->relations, s->forms, p);
    return &s->parts[s->variables++];
}

static void linear_matrix_init(linear_matrix *s, const flat_system *relations, const ideal *forms)
{
    const int n = forms->ring->variables;
    *s = (linear_matrix){.relations = (slong)relations->count, .forms = (slong)forms->count};
    for (int v = 0; v < n; v++) {
        add_variable(s, forms->ring->characteristic);
    }
    for (size_t i = 0; i < relations->count; i++) {
        for (size_t t = 0; t < relations->polys[i].length; t++) {
            int form = 0;
            const flat_poly term = syzygy_term(&form, &relations->polys[i], t, (int)s->forms, n);
            nmod_mat_entry(&s->parts[syzygy_position(term.exponents, n)], i, form) =
                term.coefficients[0];
        }
    }
}

/* Initialises `value` with S at a random point, and sets one column of `values` to f there. */
static void sample(nmod_mat_t value, nmod_mat_t values, slong column, const linear_matrix *s,
                   const ideal *forms, rng *random)
{
    const ring *r = forms->ring;
    ulong point[CONE_MOST_VARIABLES] = {0};
    nmod_mat_init(value, s->relations, s->forms, r->characteristic);
    for (int v = 0; v < r->variables; v++) {
        point[v] = rng_below(random, r->characteristic);
        nmod_mat_scalar_addmul_ui(value, value, &s->parts[v], point[v]);
    }
    for (slong j = 0; j < s->forms; j++) {
        nmod_mat_entry(values, j, column) =
            nmod_mpoly_evaluate_all_ui(forms->generators[j].modular, point, r->modular);
    }
}

/* At r points where the values of the r forms are a basis, S' f(p_i) = S(p_i) g_i. The unknowns are
 * the entries of the g_i, far fewer than those of S'. */
typedef struct {
    nmod_mat_t images;  /* the S(p_i), side by side */
    nmod_mat_t inverse; /* of the matrix of the f(p_i) */
} frame;

static bool frame_init(frame *at, const linear_matrix *s, const ideal *forms, rng *random)
{
    const slong r = s->forms;
    nmod_mat_t values;
    nmod_mat_init(values, r, r, forms->ring->characteristic);
    nmod_mat_init_set(at->inverse, values);
    nmod_mat_init(at->images, s->relations, r * r, values->mod.n);
    for (slong i = 0; i < r; i++) {
        nmod_mat_t value;
        sample(value, values, i, s, forms, random);
        for (slong j = 0; j < s->relations; j++) {
            _nmod_vec_set(&nmod_mat_entry(at->images, j, i * r), &nmod_mat_entry(value, j, 0), r);
        }
        nmod_mat_clear(value);
    }
    const bool independent = nmod_mat_inv(at->inverse, values) != 0;
    nmod_mat_clear(values);
    return independent;
}

/* Initialises `out` with a basis of the vectors that kill the columns, as rows. */
static void left_kernel(nmod_mat_t out, const nmod_mat_t a)
{
    nmod_mat_t transposed;
    nmod_mat_t kernel;
    nmod_mat_init(transposed, a->c, a->r, a->mod.n);
    nmod_mat_init(kernel, a->r, a->r, a->mod.n);
    nmod_mat_transpose(transposed, a);
    nmod_mat_init(out, nmod_mat_nullspace(kernel, transposed), a->r, a->mod.n);
    for (slong i = 0; i < out->r * out->c; i++) {
        nmod_mat_entry(out, i / out->c, i % out->c) =
            nmod_mat_entry(kernel, i % out->c, i / out->c);
    }
    nmod_mat_clear(kernel);
    nmod_mat_clear(transposed);
}

/* Fills rows from `first` on with the conditions of one more point. Returns how many; 0 unless S
 * has corank 1 there. */
static slong add_conditions(nmod_mat_t conditions, slong first, const frame *at,
                            const linear_matrix *s, const ideal *forms, rng *random)
{
    const slong r = s->forms;
    nmod_mat_t value;
    nmod_mat_t f;
    nmod_mat_t weights;
    nmod_mat_t kernel;
    nmod_mat_t rows;
    nmod_mat_init(f, r, 1, conditions->mod.n);
    nmod_mat_init_set(weights, f);
    sample(value, f, 0, s, forms, random);
    nmod_mat_mul(weights, at->inverse, f);
    left_kernel(kernel, value);
    nmod_mat_init(rows, kernel->r, r * r, conditions->mod.n);
    nmod_mat_mul(rows, kernel, at->images);
    const slong count =
        kernel->r == s->relations - r + 1 ? FLINT_MIN(kernel->r, conditions->r - first) : 0;
    for (slong i = 0; i < count * r; i++) {
        _nmod_vec_scalar_mul_nmod(&nmod_mat_entry(conditions, first + i / r, i % r * r),
                                  &nmod_mat_entry(rows, i / r, i % r * r), r,
                                  nmod_mat_entry(weights, i % r, 0), conditions->mod);
    }
    nmod_mat_clear(rows);
    nmod_mat_clear(kernel);
    nmod_mat_clear(weights);
    nmod_mat_clear(f);
    nmod_mat_clear(value);
    return count;
}

/* Keeps the last variable only if its matrix is not a combination of the others. */
static void keep_if_new(linear_matrix *s)
{
    nmod_mat_t all;
    nmod_mat_init(all, s->variables, s->relations * s->forms, s->parts->mod.n);
    for (slong i = 0; i < s->variables * s->relations; i++) {
        _nmod_vec_set(&nmod_mat_entry(all, i / s->relations, i % s->relations * s->forms),
                      &nmod_mat_entry(&s->parts[i / s->relations], i % s->relations, 0), s->forms);
    }
    if (nmod_mat_rref(all) < s->variables) {
        nmod_mat_clear(&s->parts[--s->variables]);
    }
    nmod_mat_clear(all);
}

/* Adds the S' of one solution. */
static void add_solution(linear_matrix *s, const frame *at, const nmod_mat_t solutions, slong index)
{
    const slong r = s->forms;
    const nmod_t mod = solutions->mod;
    nmod_mat_t columns;
    nmod_mat_init(columns, s->relations, r, mod.n);
    for (slong j = 0; j < s->relations; j++) {
        for (slong i = 0; i < r * r; i++) {
            ulong *entry = &nmod_mat_entry(columns, j, i / r);
            *entry = nmod_add(*entry,
                              nmod_mul(nmod_mat_entry(at->images, j, i),
                                       nmod_mat_entry(solutions, i, index), mod),
                              mod);
        }
    }
    nmod_mat_mul(add_variable(s, mod.n), columns, at->inverse);
    keep_if_new(s);
    nmod_mat_clear(columns);
}

/* With too few relations to give conditions, as in codimension 2, every matrix is tangent. */
static bool add_tangents(linear_matrix *s, const ideal *forms, rng *random)
{
    const slong r = s->forms;
    const slong each = s->relations - r + 1;
    frame at;
    nmod_mat_t conditions;
    nmod_mat_t solutions;
    nmod_mat_init(conditions, each > 0 ? r * r + 2 * each : 0, r * r, s->parts->mod.n);
    nmod_mat_init(solutions, r * r, r * r, s->parts->mod.n);
    bool ok = frame_init(&at, s, forms, random);
    for (slong filled = 0; ok && filled < conditions->r;) {
        const slong more = add_conditions(conditions, filled, &at, s, forms, random);
        filled += more;
        ok = more > 0;
    }
    const slong count = ok ? nmod_mat_nullspace(solutions, conditions) : 0;
    ok = ok && count - r < CONE_MOST_VARIABLES && count - r > s->variables;
    for (slong i = 0; ok && i < count && s->variables < count - r; i++) {
        add_solution(s, &at, solutions, i);
    }
    nmod_mat_clear(solutions);
    nmod_mat_clear(conditions);
    nmod_mat_clear(at.images);
    nmod_mat_clear(at.inverse);
    return ok;
}

/* On the line of the first two variables, S takes vectors of binary forms of one degree to those of
 * the next, one to one below the degree of f. Initialises `out` with a left inverse. */
static bool invert_on_line(nmod_mat_t out, const linear_matrix *s, slong degree)
{
    const slong rows = (degree + 2) * s->relations;
    const slong columns = (degree + 1) * s->forms;
    nmod_mat_t both;
    nmod_mat_init(both, rows, columns + rows, s->parts->mod.n);
    for (slong i = 0; i < rows; i++) {
        nmod_mat_entry(both, i, columns + i) = 1;
        for (slong v = 0; v < 2; v++) {
            const slong power = i / s->relations - v; /* of the second variable */
            if (0 <= power && power <= degree) {
                _nmod_vec_set(&nmod_mat_entry(both, i, power * s->forms),
                              &nmod_mat_entry(&s->parts[v], i % s->relations, 0), s->forms);
            }
        }
    }
    nmod_mat_rref(both);
    nmod_mat_init(out, columns, rows, both->mod.n);
    const bool injective = rows >= columns && nmod_mat_entry(both, columns - 1, columns - 1) != 0;
    for (slong i = 0; injective && i < columns; i++) {
        _nmod_vec_set(&nmod_mat_entry(out, i, 0), &nmod_mat_entry(both, i, columns), rows);
    }
    nmod_mat_clear(both);
    return injective;
}

/* Subtracts from `sum` a matrix of S times the coefficient in F of a monomial off the line. */
static void subtract_known(ulong *sum, const nmod_mat_t part, const ideal *extended,
                           ulong *monomial, ulong degree)
{
    const nmod_t mod = part->mod;
    for (monomial[1] = 0; monomial[1] <= degree; monomial[1]++) {
        monomial[0] = degree - monomial[1];
        for (slong j = 0; j < part->c; j++) {
            const ulong known = nmod_mpoly_get_coeff_ui_ui(extended->generators[j].modular,
                                                           monomial, extended->ring->modular);
            for (slong i = 0; i < part->r; i++) {
                ulong *entry = sum + (slong)monomial[1] * part->r + i;
                *entry = nmod_sub(*entry, nmod_mul(nmod_mat_entry(part, i, j), known, mod), mod);
            }
        }
    }
}

/* Finds the binary forms that multiply one monomial in the other variables, from the earlier ones.
 */
static void solve_coefficient(ideal *extended, const linear_matrix *s, const nmod_mat_t inverse,
                              ulong *monomial, ulong degree)
{
    ulong *sum = memory_new((size_t)inverse->c, sizeof(ulong));
    for (int v = 2; v < s->variables; v++) {
        if (monomial[v] > 0) {
            monomial[v]--;
            subtract_known(sum, &s->parts[v], extended, monomial, degree + 1);
            monomial[v]++;
        }
    }
    ulong *solution = memory_new((size_t)inverse->r, sizeof(ulong));
    nmod_mat_mul_nmod_vec(solution, inverse, sum, inverse->c);
    for (slong i = 0; i < inverse->r; i++) {
        monomial[1] = (ulong)(i / s->forms);
        monomial[0] = degree - monomial[1];
        nmod_mpoly_set_coeff_ui_ui(extended->generators[i % s->forms].modular, solution[i],
                                   monomial, extended->ring->modular);
    }
    memory_free(solution);
    memory_free(sum);
}

/* Adds to f the terms with new variables, so F restricts to f whether or not S F is zero. */
static bool solve_kernel(ideal *extended, const linear_matrix *s, int known)
{
    const ulong degree = (ulong)poly_degree(extended->generators, extended->ring);
    bool ok = true;
    for (ulong order = 1; ok && order <= degree; order++) {
        nmod_mat_t inverse;
        ok = invert_on_line(inverse, s, (slong)(degree - order));
        ulong monomial[CONE_MOST_VARIABLES] = {[2] = order};
        for (bool more = true; ok && more; more = monomial_next(monomial + 2, s->variables - 2)) {
            int last = s->variables - 1;
            while (monomial[last] == 0) {
                last--;
            }
            if (last >= known) {
                ok = budget_spend(10 * (double)(inverse->r * inverse->c));
                solve_coefficient(extended, s, inverse, monomial, degree - order);
            }
        }
        nmod_mat_clear(inverse);
    }
    return ok;
}

bool extend_forms(ideal *out, const ideal *forms, const flat_system *relations, prime_run *run)
{
    const ring *r = forms->ring;
    if (forms->count < 3 || forms->count > MOST_FORMS || relations->count + 1 < forms->count ||
        r->variables < 3 || r->characteristic < LEAST_CHARACTERISTIC ||
        !budget_spend(pow((double)forms->count, 6) / 2)) {
        return false;
    }
    rng random = rng_stream(run->how.seed, LABEL);
    linear_matrix s;
    linear_matrix_init(&s, relations, forms);
    bool ok = add_tangents(&s, forms, &random);
    if (ok) {
        int place[CONE_MOST_VARIABLES];
        for (int v = 0; v < r->variables; v++) {
            place[v] = v;
        }
        ring *larger = ring_new_projective(r, s.variables);
        ideal_init_map(out, larger, forms, place);
        ring_release(larger);
        ok = solve_kernel(out, &s, r->variables);
        if (!ok) {
            ideal_clear(out);
        }
    }
    for (int v = 0; v < s.variables; v++) {
        nmod_mat_clear(&s.parts[v]);
    }
    return ok;
}
