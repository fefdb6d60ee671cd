/* The main loop: select pairs, build their matrix, eliminate, add the new rows to the basis. */
#include "segrecalc/f4/f4.h"

#include "eliminate.h"
#include "pairs.h"
#include "segrecalc/base/budget.h"
#include "segrecalc/base/memory.h"
#include "segrecalc/base/progress.h"
#include "segrecalc/base/sort.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    REPORTED_ENTRIES = 50000, /* smaller matrices pass too quickly to be worth a report */
    WORK_PER_ENTRY = 4,
    WORK_PER_LEAD = 8,
};

static int compare_multiples(const void *first, const void *second)
{
    const f4_multiple *a = first;
    const f4_multiple *b = second;
    if (a->lead != b->lead) {
        return a->lead < b->lead ? -1 : 1;
    }
    return (a->poly > b->poly) - (a->poly < b->poly);
}

static void build_matrix(f4_matrix *matrix, const f4_basis *basis, const f4_pair *pairs,
                         size_t pair_count, const f4_options *how)
{
    f4_multiple *halves = memory_new(2 * pair_count, sizeof(f4_multiple));
    size_t count = 0;
    for (size_t i = 0; i < pair_count; i++) {
        halves[count++] = (f4_multiple){pairs[i].lcm, pairs[i].first};
        if (pairs[i].second != F4_NO_POLY) {
            halves[count++] = (f4_multiple){pairs[i].lcm, pairs[i].second};
        }
    }
    qsort(halves, count, sizeof(f4_multiple), compare_multiples);
    size_t distinct = 0;
    for (size_t i = 0; i < count; i++) {
        if (i == 0 || compare_multiples(&halves[distinct - 1], &halves[i]) != 0) {
            halves[distinct++] = halves[i];
        }
    }
    const double fuel = fmin(budget_left(), how->fuel != NULL ? (double)*how->fuel : INFINITY);
    matrix_init(matrix, basis, halves, distinct, true,
                fuel > 0 ? (size_t)fuel / WORK_PER_ENTRY : 0);
    memory_free(halves);
}

/* Larger leading monomials come first, so that a smaller one retires those that it divides. */
static void add_rows(f4_basis *basis, f4_pairs *pairs, const f4_matrix *matrix, f4_row *rows,
                     size_t rank, uint32_t sugar)
{
    uint32_t *successors = memory_new(matrix->columns, sizeof(uint32_t));
    for (size_t i = 0; i < rank; i++) {
        for (size_t j = 0; j < rows[i].length; j++) {
            const uint32_t column = rows[i].columns[j];
            if (successors[column] == 0) {
                const exponent *exponents =
                    monomial_exponents(&matrix->table, matrix->column_monomials[column]);
                successors[column] = monomial_insert(&basis->table, exponents) + 1;
            }
            rows[i].columns[j] = successors[column] - 1;
        }
        const uint32_t poly =
            basis_store(basis, rows[i].coefficients, rows[i].columns, rows[i].length);
        basis->polys[poly].sugar = FLINT_MAX(basis->polys[poly].sugar, sugar);
        if (basis->polys[poly].degree > 0) {
            pairs_update(pairs, basis, poly);
        } else {
            pairs->count = 0;
        }
        basis_add_reducer(basis, poly);
    }
    memory_free(successors);
}

/* Whether one of the newest polynomials is a vector without the eliminated basis vectors. */
static bool has_eliminated(const f4_basis *basis, size_t newest)
{
    for (size_t i = basis->count - newest; i < basis->count; i++) {
        const exponent *lead = monomial_exponents(&basis->table, basis->polys[i].terms[0]);
        for (int v = basis->order.eliminated; v < basis->order.positions; v++) {
            if (lead[v] != 0) {
                return true;
            }
        }
    }
    return false;
}

static bool run_round(f4_basis *basis, f4_pairs *pairs, const f4_options *how, uint64_t seed,
                      fault *why)
{
    const size_t selected = pairs_select(pairs);
    const uint32_t degree = pairs->items[pairs->count].degree;
    if (how->degree_bound > 0 && degree > (uint32_t)how->degree_bound) {
        pairs->count = 0;
        if (how->next_degree != NULL) {
            *how->next_degree = (int)degree;
        }
        return true;
    }
    f4_matrix matrix;
    build_matrix(&matrix, basis, pairs->items + pairs->count, selected, how);
    if (matrix.entries >= REPORTED_ENTRIES) {
        progress_report(PROGRESS_DETAIL, "F4 in degree %u, matrix %zu x %zu", degree,
                        matrix.reducible + matrix.row_count, matrix.columns);
    }
    const bool too_high = matrix.too_high;
    if (!too_high && fuel_spend(how, WORK_PER_ENTRY * matrix.entries) &&
        matrix.entries <= matrix.most_entries) {
        size_t rank = 0;
        f4_row *rows = eliminate_echelon(&rank, &matrix, basis->k, how, seed);
        add_rows(basis, pairs, &matrix, rows, rank, degree);
        if (how->stop_at_elimination && has_eliminated(basis, rank)) {
            pairs->count = 0;
        }
        memory_free(rows);
        fuel_spend(how, WORK_PER_LEAD * rank * basis->lead_count);
    }
    matrix_clear(&matrix);
    if (too_high) {
        return fault_set(why, FAULT_LIMIT, "a Groebner basis passed the limit of degree %d",
                         FLAT_MAX_DEGREE);
    }
    return fuel_spend(how, 0) || fault_set(why, FAULT_LIMIT, "the limit of work was reached");
}

static void export_term(flat_poly *f, element coefficient, const monomial_table *table,
                        monomial_id id)
{
    const int variables = table->order->variables;
    memcpy(flat_poly_add_term(f, coefficient, variables), monomial_exponents(table, id),
           (size_t)variables * sizeof(exponent));
}

/* Appends to out[i] the remainder of the stored polynomial first + i, for all from `first` on. */
static void export_remainders(flat_poly *out, const f4_basis *basis, size_t first,
                              const f4_options *how)
{
    f4_multiple *wanted = memory_new(basis->count - first, sizeof(f4_multiple));
    size_t count = 0;
    for (size_t poly = first; poly < basis->count; poly++) {
        if (basis->polys[poly].length > 0) {
            wanted[count++] = (f4_multiple){basis->polys[poly].terms[0], (uint32_t)poly};
        }
    }
    f4_matrix matrix;
    matrix_init(&matrix, basis, wanted, count, false, SIZE_MAX);
    f4_row *rows = eliminate_remainders(&matrix, basis->k, how);
    for (size_t i = 0; i < count; i++) {
        for (size_t j = 0; j < rows[i].length; j++) {
            export_term(&out[wanted[i].poly - first], rows[i].coefficients[j], &matrix.table,
                        matrix.column_monomials[rows[i].columns[j]]);
        }
        row_clear(&rows[i]);
    }
    memory_free(rows);
    matrix_clear(&matrix);
    memory_free(wanted);
}

static int compare_leads(const void *a, const void *b, void *table)
{
    return monomial_compare(table, ((const f4_lead *)a)->monomial, ((const f4_lead *)b)->monomial);
}

static void export_basis(flat_system *out, f4_basis *basis, const f4_options *how)
{
    if (basis->lead_count == 0) {
        return;
    }
    sort_with(basis->leads, basis->lead_count, sizeof(f4_lead), compare_leads, &basis->table);
    const size_t first_tail = basis->count;
    for (size_t i = 0; i < basis->lead_count; i++) {
        export_term(flat_system_add(out), 1, &basis->table, basis->leads[i].monomial);
        if (!how->leads_only) {
            const f4_poly f = basis->polys[basis->leads[i].poly];
            basis_store(basis, memory_copy(f.coefficients + 1, f.length - 1, sizeof(element)),
                        memory_copy(f.terms + 1, f.length - 1, sizeof(monomial_id)), f.length - 1);
        }
    }
    if (!how->leads_only) {
        export_remainders(out->polys, basis, first_tail, how);
    }
}

bool f4_groebner(flat_system *basis, const flat_system *generators, const field *k,
                 const f4_options *how, fault *why)
{
    flat_system_init(basis, generators->variables);
    f4_basis work;
    basis_init(&work, generators->variables, k, how);
    f4_pairs pairs = {0};
    for (size_t i = 0; i < generators->count; i++) {
        const uint32_t poly = basis_import(&work, &generators->polys[i]);
        if (work.polys[poly].length > 0) {
            pairs_add_generator(&pairs, &work, poly);
        }
    }
    rng random = rng_stream(how->seed, k->mod.n);
    bool ok = true;
    while (ok && pairs.count > 0) {
        ok = run_round(&work, &pairs, how, rng_next(&random), why);
    }
    if (ok) {
        export_basis(basis, &work, how);
    }
    memory_free(pairs.items);
    basis_clear(&work);
    return ok;
}

void f4_normal_forms(flat_system *remainders, const flat_system *polys, const flat_system *basis,
                     const field *k, const f4_options *how)
{
    flat_system_init(remainders, polys->variables);
    f4_basis work;
    basis_init(&work, polys->variables, k, how);
    for (size_t i = 0; i < basis->count; i++) {
        const uint32_t poly = basis_import(&work, &basis->polys[i]);
        const f4_poly *g = &work.polys[poly];
        if (g->length > 0) {
            field_vec_scale(g->coefficients, g->coefficients, g->length,
                            field_inv(g->coefficients[0], k), k);
            basis_add_reducer(&work, poly);
        }
    }
    for (size_t i = 0; i < polys->count; i++) {
        basis_import(&work, &polys->polys[i]);
        flat_system_add(remainders);
    }
    export_remainders(remainders->polys, &work, basis->count, how);
    basis_clear(&work);
}
