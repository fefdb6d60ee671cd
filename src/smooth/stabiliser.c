#include "stabiliser.h"

#include "segrecalc/base/budget.h"
#include "segrecalc/base/memory.h"
#include "segrecalc/f4/forms.h"
#include "segrecalc/smooth/symmetry.h"

enum { MOST_VARIABLES = 48, MOST_TERMS = 20000000, WORK_PER_TERM = 100 };

void kernel_init(nmod_mat_t kernel, const nmod_mat_t matrix)
{
    nmod_mat_t square;
    nmod_mat_init(square, matrix->c, matrix->c, matrix->mod.n);
    const slong nullity = nmod_mat_nullspace(square, matrix);
    nmod_mat_init(kernel, matrix->c, nullity, matrix->mod.n);
    for (slong i = 0; i < kernel->r; i++) {
        for (slong j = 0; j < nullity; j++) {
            nmod_mat_entry(kernel, i, j) = nmod_mat_entry(square, i, j);
        }
    }
    nmod_mat_clear(square);
}

void subspace_impose(nmod_mat_t space, const nmod_mat_t conditions)
{
    nmod_mat_t kernel;
    nmod_mat_t smaller;
    kernel_init(kernel, conditions);
    nmod_mat_init(smaller, space->r, kernel->c, space->mod.n);
    nmod_mat_mul(smaller, space, kernel);
    nmod_mat_swap(space, smaller);
    nmod_mat_clear(smaller);
    nmod_mat_clear(kernel);
}

/* A random combination of the polynomials that have the degree of a random one. */
static flat_poly random_member(const flat_system *basis, const field *k, rng *random)
{
    const int variables = basis->variables;
    const int degree = flat_degree(&basis->polys[rng_below(random, basis->count)], 0, variables);
    flat_system sum;
    flat_system none;
    flat_system_init(&sum, variables);
    flat_system_init(&none, variables);
    flat_poly *f = flat_system_add(&sum);
    for (size_t i = 0; i < basis->count; i++) {
        if (flat_degree(&basis->polys[i], 0, variables) == degree) {
            flat_add_scaled(f, &basis->polys[i], field_random(random, k), variables, 0, -1, k);
        }
    }
    flat_system collected;
    f4_normal_forms(&collected, &sum, &none, k, &(f4_options){0});
    const flat_poly member = collected.polys[0];
    collected.count = 0;
    flat_system_clear(&collected);
    flat_system_clear(&sum);
    return member;
}

/* The remainders of all x_j df/dx_i for a random f in the ideal. */
static void move_random_member(flat_system *remainders, const flat_system *basis, const field *k,
                               rng *random)
{
    const int variables = basis->variables;
    flat_poly f = random_member(basis, k, random);
    flat_system moved;
    flat_system_init(&moved, variables);
    for (int i = 0; i < variables; i++) {
        flat_poly derivative = flat_derivative(&f, i, variables, k);
        for (int j = 0; j < variables; j++) {
            flat_poly *g = flat_system_add(&moved);
            flat_add_scaled(g, &derivative, 1, variables, 0, -1, k);
            for (size_t t = 0; t < g->length; t++) {
                flat_term(g, t, variables)[j]++;
            }
        }
        flat_poly_clear(&derivative);
    }
    f4_normal_forms(remainders, &moved, basis, k, &(f4_options){0});
    flat_system_clear(&moved);
    flat_poly_clear(&f);
}

/* The conditions that one random member of the ideal puts on A. A monomial's condition is added to
 * a row chosen by its hash, four times and with random factors, which keeps the rank almost surely.
 */
static void add_conditions(nmod_mat_t conditions, const flat_system *basis, const field *k,
                           rng *random)
{
    flat_system remainders;
    move_random_member(&remainders, basis, k, random);
    const uint64_t salt = rng_next(random);
    for (size_t column = 0; column < remainders.count; column++) {
        const flat_poly *g = &remainders.polys[column];
        for (size_t t = 0; t < g->length; t++) {
            rng hash = {salt};
            for (int v = 0; v < basis->variables; v++) {
                hash.state =
                    hash.state * UINT64_C(0x100000001b3) + flat_term(g, t, basis->variables)[v];
            }
            for (int copy = 0; copy < 4; copy++) {
                const slong row = (slong)rng_below(&hash, (uint64_t)conditions->r);
                ulong *entry = &nmod_mat_entry(conditions, row, (slong)column);
                *entry = nmod_add(*entry, field_mul(field_random(&hash, k), g->coefficients[t], k),
                                  k->mod);
            }
        }
    }
    flat_system_clear(&remainders);
}

/* 0 if it is past the limits. */
static double symmetry_work(const flat_system *basis)
{
    const double variables = basis->variables;
    double longest = 0;
    for (size_t i = 0; i < basis->count; i++) {
        longest = FLINT_MAX(longest, (double)basis->polys[i].length);
    }
    const double unknowns = variables * variables;
    const double members = FLINT_MIN((double)basis->count, variables);
    const double work = unknowns * (unknowns * unknowns / 4 + WORK_PER_TERM * members * longest);
    return variables <= MOST_VARIABLES && unknowns * longest <= MOST_TERMS ? work : 0;
}

bool symmetry_await_budget(const flat_system *basis, fault *why)
{
    return symmetry_work(basis) <= budget_left() || budget_charge(symmetry_work(basis), why);
}

bool stabiliser_init(nmod_mat_t algebra, const flat_system *basis, const field *k, rng *random)
{
    const double work = symmetry_work(basis);
    if (basis->count == 0 || work == 0 || work > budget_left() || !budget_spend(work)) {
        return false;
    }
    /* A member gives at least about as many conditions as there are variables, and mostly more. */
    const slong unknowns = (slong)basis->variables * basis->variables;
    nmod_mat_t conditions;
    nmod_mat_init(conditions, unknowns + basis->variables, unknowns, k->mod.n);
    const size_t members = FLINT_MIN(basis->count + 1, (size_t)basis->variables);
    for (size_t i = 0; i < members; i++) {
        add_conditions(conditions, basis, k, random);
    }
    kernel_init(algebra, conditions);
    nmod_mat_clear(conditions);
    return true;
}
