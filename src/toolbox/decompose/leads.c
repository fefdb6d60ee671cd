#include "leads.h"

#include "segrecalc/base/memory.h"
#include "segrecalc/f4/hilbert.h"

#include <flint/fmpz_mpoly.h>
#include <string.h>

static exponent *add_monomial(flat_system *list, const exponent *monomial)
{
    exponent *copy = flat_poly_add_term(flat_system_add(list), 1, list->variables);
    return memcpy(copy, monomial, (size_t)list->variables * sizeof(exponent));
}

void leads_init(flat_system *leads, const ideal *basis)
{
    const int variables = basis->ring->variables;
    ulong *exponents = memory_new((size_t)variables, sizeof(ulong));
    flat_system_init(leads, variables);
    for (size_t i = 0; i < basis->count; i++) {
        poly_term_exponents(exponents, &basis->generators[i], 0, basis->ring);
        exponent *lead = flat_poly_add_term(flat_system_add(leads), 1, variables);
        for (int v = 0; v < variables; v++) {
            lead[v] = (exponent)exponents[v];
        }
    }
    memory_free(exponents);
}

bool leads_divide(const flat_system *leads, const exponent *monomial, int variables)
{
    for (size_t i = 0; i < leads->count; i++) {
        int v = 0;
        while (v < variables && leads->polys[i].exponents[v] <= monomial[v]) {
            v++;
        }
        if (v == variables) {
            return true;
        }
    }
    return false;
}

bool leads_are_squarefree(const flat_system *leads)
{
    for (size_t i = 0; i < leads->count; i++) {
        for (int v = 0; v < leads->variables; v++) {
            if (leads->polys[i].exponents[v] > 1) {
                return false;
            }
        }
    }
    return true;
}

int leads_dimension(fmpz_t degree, const ideal *basis)
{
    flat_system leads;
    hilbert_series series;
    leads_init(&leads, basis);
    hilbert_series_init(&series, &leads, 0);
    const int dimension = series.dimension;
    if (degree != NULL) {
        hilbert_degree(degree, &series);
    }
    hilbert_series_clear(&series);
    flat_system_clear(&leads);
    return dimension;
}

/* Of the monomials with the marked variables set to 1. */
static int dimension_inverting(const flat_system *leads, const bool *inverted)
{
    flat_system supports;
    flat_system_init(&supports, leads->variables);
    for (size_t i = 0; i < leads->count; i++) {
        exponent *support = add_monomial(&supports, leads->polys[i].exponents);
        for (int v = 0; v < leads->variables; v++) {
            support[v] = support[v] > 0 && !inverted[v];
        }
    }
    hilbert_series series;
    hilbert_series_init(&series, &supports, 0);
    const int dimension = series.dimension;
    hilbert_series_clear(&series);
    flat_system_clear(&supports);
    return dimension;
}

static size_t leads_holding(const flat_system *leads, int variable)
{
    size_t count = 0;
    for (size_t i = 0; i < leads->count; i++) {
        count += leads->polys[i].exponents[variable] > 0;
    }
    return count;
}

/* A variable is taken if a largest component is left on which all those taken can be 1. */
int leads_independent_set(bool *independent, const flat_system *leads)
{
    memset(independent, 0, (size_t)leads->variables * sizeof(bool));
    const int dimension = dimension_inverting(leads, independent);
    for (int v = leads->variables - 1, taken = 0; taken < dimension; v--) {
        independent[v] = true;
        independent[v] =
            leads_holding(leads, v) == 0 || dimension_inverting(leads, independent) == dimension;
        taken += independent[v];
    }
    return dimension;
}

/* Hilbert series in a product, with one variable t_b for each block. */
typedef struct {
    const ring *ring;
    fmpz_mpoly_ctx_t context;
} multigrading;

static void set_multidegree(fmpz_mpoly_t out, const exponent *monomial, const multigrading *g)
{
    ulong *degrees = memory_new((size_t)g->ring->blocks, sizeof(ulong));
    for (int v = 0; v < g->ring->variables; v++) {
        degrees[ring_block_of(g->ring, v)] += monomial[v];
    }
    fmpz_mpoly_zero(out, g->context);
    fmpz_mpoly_push_term_ui_ui(out, 1, degrees, g->context);
    memory_free(degrees);
}

/* Sets `pivot` to the least power of the commonest variable; or, if no two of the monomials share a
 * variable, to the first of them. */
static void choose_pivot(exponent *pivot, const flat_system *monomials)
{
    int commonest = 0;
    for (int v = 1; v < monomials->variables; v++) {
        commonest =
            leads_holding(monomials, v) > leads_holding(monomials, commonest) ? v : commonest;
    }
    if (leads_holding(monomials, commonest) < 2) {
        memcpy(pivot, monomials->polys->exponents, (size_t)monomials->variables * sizeof(exponent));
        return;
    }
    for (size_t i = 0; i < monomials->count; i++) {
        const exponent own = monomials->polys[i].exponents[commonest];
        if (own > 0 && (pivot[commonest] == 0 || own < pivot[commonest])) {
            pivot[commonest] = own;
        }
    }
}

/* The quotients of the multiples of the pivot go to `colon`, and the other monomials to `rest` and,
 * unless a quotient divides them, to `colon` too. Returns whether the pivot is one of them. */
static bool divide_by_pivot(flat_system *rest, flat_system *colon, const flat_system *monomials,
                            exponent *pivot)
{
    const int variables = monomials->variables;
    const flat_system divisor = {variables, 1, 1, &(flat_poly){.exponents = pivot}};
    bool unit = false;
    flat_system_init(rest, variables);
    flat_system_init(colon, variables);
    for (const flat_poly *m = monomials->polys; m < monomials->polys + monomials->count; m++) {
        if (!leads_divide(&divisor, m->exponents, variables)) {
            add_monomial(rest, m->exponents);
            continue;
        }
        unit = unit || memcmp(m->exponents, pivot, (size_t)variables * sizeof(exponent)) == 0;
        exponent *quotient = add_monomial(colon, m->exponents);
        for (int v = 0; v < variables; v++) {
            quotient[v] -= pivot[v];
        }
    }
    for (size_t i = 0; i < rest->count; i++) {
        if (!leads_divide(colon, rest->polys[i].exponents, variables)) {
            add_monomial(colon, rest->polys[i].exponents);
        }
    }
    return unit;
}

/* The numerator of the series: N(M) = (1 - t^m) N(rest) + t^m N(M : m) for the pivot m. */
static void numerator(fmpz_mpoly_t out, const flat_system *monomials, const multigrading *g)
{
    if (monomials->count == 0) {
        fmpz_mpoly_one(out, g->context);
        return;
    }
    exponent *pivot = memory_new((size_t)monomials->variables, sizeof(exponent));
    choose_pivot(pivot, monomials);
    flat_system rest;
    flat_system colon;
    fmpz_mpoly_t shift;
    fmpz_mpoly_t change;
    fmpz_mpoly_init(shift, g->context);
    fmpz_mpoly_init(change, g->context);
    if (!divide_by_pivot(&rest, &colon, monomials, pivot)) {
        numerator(change, &colon, g);
    }
    numerator(out, &rest, g);
    set_multidegree(shift, pivot, g);
    fmpz_mpoly_sub(change, change, out, g->context);
    fmpz_mpoly_mul(change, change, shift, g->context);
    fmpz_mpoly_add(out, out, change, g->context);
    fmpz_mpoly_clear(change, g->context);
    fmpz_mpoly_clear(shift, g->context);
    flat_system_clear(&colon);
    flat_system_clear(&rest);
    memory_free(pivot);
}

/* Multiplies by the number of monomials of degree t - shift in so many variables. */
static void multiply_by_monomials(fmpq_poly_t product, ulong shift, int variables)
{
    hilbert_series series = {.dimension = variables};
    fmpq_poly_t count;
    fmpz_poly_init(series.numerator);
    fmpq_poly_init(count);
    fmpz_poly_set_coeff_ui(series.numerator, (slong)shift, 1);
    hilbert_polynomial(count, &series);
    fmpq_poly_mul(product, product, count);
    fmpq_poly_clear(count);
    hilbert_series_clear(&series);
}

static void diagonal_polynomial(fmpq_poly_t out, const flat_system *leads, const ring *r)
{
    multigrading g = {.ring = r};
    fmpz_mpoly_t series;
    fmpq_poly_t summand;
    fmpz_mpoly_ctx_init(g.context, r->blocks, ORD_LEX);
    fmpz_mpoly_init(series, g.context);
    fmpq_poly_init(summand);
    numerator(series, leads, &g);
    fmpq_poly_zero(out);
    for (slong term = 0; term < series->length; term++) {
        fmpq_poly_set_fmpz(summand, series->coeffs + term);
        for (int b = 0; b < r->blocks; b++) {
            multiply_by_monomials(summand,
                                  fmpz_mpoly_get_term_var_exp_ui(series, term, b, g.context),
                                  ring_block_size(r, b));
        }
        fmpq_poly_add(out, out, summand);
    }
    fmpq_poly_clear(summand);
    fmpz_mpoly_clear(series, g.context);
    fmpz_mpoly_ctx_clear(g.context);
}

void leads_hilbert_polynomial(fmpq_poly_t out, const flat_system *leads, const ring *r, bool affine)
{
    if (!affine && r->blocks > 1) {
        diagonal_polynomial(out, leads, r);
        return;
    }
    hilbert_series series;
    hilbert_series_init(&series, leads, 0);
    series.dimension += affine;
    hilbert_polynomial(out, &series);
    hilbert_series_clear(&series);
}
