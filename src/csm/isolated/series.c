#include "series.h"

#include "segrecalc/base/budget.h"
#include "segrecalc/base/memory.h"

enum { WORK_PER_DIGIT = 40 };

static int variables_of(const local_ideal *a)
{
    return (int)fq_nmod_mpoly_ctx_nvars(a->ring);
}

void local_init(local_ideal *a, const fq_nmod_mpoly_ctx_struct *context, int order,
                const bool *live)
{
    *a = (local_ideal){.ring = context, .order = order};
    a->live = memory_copy(live, (size_t)variables_of(a), sizeof(bool));
}

void local_clear(local_ideal *a)
{
    for (size_t i = 0; i < a->count; i++) {
        fq_nmod_mpoly_clear(a->generators + i, a->ring);
    }
    memory_free(a->generators);
    memory_free(a->live);
}

series *local_add(local_ideal *a)
{
    a->generators = memory_reserve(a->generators, &a->capacity, a->count + 1, sizeof(series));
    fq_nmod_mpoly_init(a->generators + a->count, a->ring);
    return a->generators + a->count++;
}

int local_variables(const local_ideal *a)
{
    int count = 0;
    for (int v = 0; v < variables_of(a); v++) {
        count += a->live[v];
    }
    return count;
}

static bool spend_products(double products, const local_ideal *a)
{
    return budget_spend(WORK_PER_DIGIT * products * (double)fq_nmod_ctx_degree(a->ring->fqctx));
}

/* Sets the exponents of a term, and returns their sum. */
static int term_degree(ulong *exponents, const series *f, slong term, const local_ideal *a)
{
    fq_nmod_mpoly_get_term_exp_ui(exponents, f, term, a->ring);
    ulong degree = 0;
    for (int v = 0; v < variables_of(a); v++) {
        degree += exponents[v];
    }
    return (int)degree;
}

void series_truncate(series *f, const local_ideal *a)
{
    ulong *exponents = memory_new((size_t)variables_of(a), sizeof(ulong));
    fq_nmod_t coefficient;
    fq_nmod_mpoly_t kept;
    fq_nmod_init(coefficient, a->ring->fqctx);
    fq_nmod_mpoly_init(kept, a->ring);
    for (slong t = 0; t < f->length; t++) {
        if (term_degree(exponents, f, t, a) < a->order) {
            fq_nmod_mpoly_get_term_coeff_fq_nmod(coefficient, f, t, a->ring);
            fq_nmod_mpoly_push_term_fq_nmod_ui(kept, coefficient, exponents, a->ring);
        }
    }
    fq_nmod_mpoly_swap(f, kept, a->ring);
    fq_nmod_mpoly_clear(kept, a->ring);
    fq_nmod_clear(coefficient, a->ring->fqctx);
    memory_free(exponents);
}

int series_order(const series *f, const local_ideal *a)
{
    ulong *exponents = memory_new((size_t)variables_of(a), sizeof(ulong));
    const int order = f->length > 0 ? term_degree(exponents, f, f->length - 1, a) : a->order;
    memory_free(exponents);
    return order;
}

void local_add_expansion(local_ideal *a, const poly *f, const closed_point *point, const ring *r)
{
    series *sum = local_add(a);
    ulong *exponents = memory_new((size_t)r->variables, sizeof(ulong));
    fq_nmod_mpoly_t term;
    fq_nmod_mpoly_t coordinate;
    fq_nmod_mpoly_init(term, a->ring);
    fq_nmod_mpoly_init(coordinate, a->ring);
    for (size_t t = 0; t < poly_length(f, r); t++) {
        poly_term_exponents(exponents, f, t, r);
        fq_nmod_mpoly_set_ui(term, f->modular->coeffs[t], a->ring);
        for (int v = 0; v < r->variables; v++) {
            fq_nmod_mpoly_zero(coordinate, a->ring);
            if (a->live[v] && exponents[v] > 0) {
                fq_nmod_mpoly_gen(coordinate, v, a->ring);
            }
            for (ulong i = 0; i < exponents[v]; i++) {
                if (i == 0) {
                    fq_nmod_mpoly_add_fq_nmod(coordinate, coordinate, point->coordinates + v,
                                              a->ring);
                }
                fq_nmod_mpoly_mul(term, term, coordinate, a->ring);
                series_truncate(term, a);
            }
        }
        fq_nmod_mpoly_add(sum, sum, term, a->ring);
    }
    spend_products((double)poly_length(f, r) * (double)sum->length, a);
    fq_nmod_mpoly_clear(coordinate, a->ring);
    fq_nmod_mpoly_clear(term, a->ring);
    memory_free(exponents);
}

/* Divides by the coefficient of the last term, which is one of least degree. */
static void normalise(series *f, const local_ideal *a)
{
    fq_nmod_t lowest;
    fq_nmod_init(lowest, a->ring->fqctx);
    fq_nmod_mpoly_get_term_coeff_fq_nmod(lowest, f, f->length - 1, a->ring);
    fq_nmod_inv(lowest, lowest, a->ring->fqctx);
    fq_nmod_mpoly_scalar_mul_fq_nmod(f, f, lowest, a->ring);
    fq_nmod_clear(lowest, a->ring->fqctx);
}

/* Weierstrass division by a series with the term `variable`: each pass raises the order of the part
 * of f that has the variable. */
static bool remove_variable(series *f, const series *by, const series *variable,
                            const local_ideal *a)
{
    fq_nmod_mpoly_t quotient;
    fq_nmod_mpoly_init(quotient, a->ring);
    bool ok = true;
    do {
        fq_nmod_mpoly_div(quotient, f, variable, a->ring);
        ok = spend_products((double)quotient->length * (double)by->length, a);
        if (ok) {
            fq_nmod_mpoly_mul(quotient, quotient, by, a->ring);
            series_truncate(quotient, a);
            fq_nmod_mpoly_sub(f, f, quotient, a->ring);
        }
    } while (ok && quotient->length > 0);
    fq_nmod_mpoly_clear(quotient, a->ring);
    return ok;
}

static bool solve_with(local_ideal *a, size_t index)
{
    series by = a->generators[index];
    a->generators[index] = a->generators[--a->count];
    normalise(&by, a);
    fq_nmod_mpoly_t variable;
    fq_nmod_mpoly_init(variable, a->ring);
    fq_nmod_mpoly_get_term_monomial(variable, &by, by.length - 1, a->ring);
    for (int v = 0; v < variables_of(a); v++) {
        a->live[v] = a->live[v] && !fq_nmod_mpoly_is_gen(variable, v, a->ring);
    }
    bool ok = true;
    for (size_t i = 0; ok && i < a->count; i++) {
        ok = remove_variable(a->generators + i, &by, variable, a);
    }
    fq_nmod_mpoly_clear(variable, a->ring);
    fq_nmod_mpoly_clear(&by, a->ring);
    return ok;
}

/* A generator of higher order stays so, and need not be looked at again. */
bool local_eliminate(local_ideal *a)
{
    bool ok = true;
    for (size_t i = 0; ok && i < a->count;) {
        if (series_order(a->generators + i, a) == 1) {
            ok = solve_with(a, i);
        } else {
            i++;
        }
    }
    return ok;
}

static double monomials_below(ulong degree, int variables)
{
    double count = degree > 0;
    for (int i = 1; i <= variables; i++) {
        count = count * (double)(degree - 1 + (ulong)i) / i;
    }
    return count;
}

double local_size(const local_ideal *a)
{
    return monomials_below((ulong)a->order, local_variables(a));
}

/* The place of the last term's monomial among those of the live variables, by rising degree. */
static size_t place_of(const series *f, ulong *exponents, const local_ideal *a)
{
    term_degree(exponents, f, f->length - 1, a);
    double place = 0;
    ulong degree = 0;
    for (int v = 0, variables = 0; v < variables_of(a); v++) {
        if (a->live[v]) {
            degree += exponents[v];
            place += monomials_below(degree, ++variables);
        }
    }
    return (size_t)place;
}

/* Reduces f by the rows with its last term. If something is left it becomes a row, and its
 * multiples by the variables join the queue. */
static bool absorb(local_ideal *rows, local_ideal *queue, series *f)
{
    ulong *exponents = memory_new((size_t)variables_of(rows), sizeof(ulong));
    bool ok = true;
    while (ok && f->length > 0) {
        series *row = rows->generators + place_of(f, exponents, rows);
        ok = spend_products((double)f->length, rows);
        normalise(f, rows);
        const bool is_new = row->length == 0;
        if (is_new) {
            fq_nmod_mpoly_set(row, f, rows->ring);
        }
        for (int v = 0; is_new && v < variables_of(rows); v++) {
            if (rows->live[v]) {
                series *multiple = local_add(queue);
                fq_nmod_mpoly_gen(multiple, v, rows->ring);
                fq_nmod_mpoly_mul(multiple, multiple, row, rows->ring);
                series_truncate(multiple, rows);
            }
        }
        fq_nmod_mpoly_sub(f, f, row, rows->ring);
    }
    memory_free(exponents);
    return ok;
}

/* By Nakayama's lemma, an ideal that has all monomials of the last degree, modulo higher ones, has
 * the higher ones too. */
bool local_length(long *length, bool *exact, const local_ideal *a)
{
    local_ideal rows;
    local_ideal queue;
    local_init(&rows, a->ring, a->order, a->live);
    local_init(&queue, a->ring, a->order, a->live);
    do {
        local_add(&rows);
    } while ((double)rows.count < local_size(a));
    for (size_t i = 0; i < a->count; i++) {
        fq_nmod_mpoly_set(local_add(&queue), a->generators + i, a->ring);
    }
    bool ok = true;
    while (ok && queue.count > 0) {
        series f = queue.generators[--queue.count];
        ok = absorb(&rows, &queue, &f);
        fq_nmod_mpoly_clear(&f, a->ring);
    }
    const double lower = monomials_below((ulong)a->order - 1, local_variables(a));
    *length = 0;
    *exact = true;
    for (size_t i = 0; i < rows.count; i++) {
        *length += rows.generators[i].length == 0;
        *exact = *exact && ((double)i < lower || rows.generators[i].length > 0);
    }
    local_clear(&queue);
    local_clear(&rows);
    return ok;
}
