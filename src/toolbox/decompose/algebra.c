#include "algebra.h"

#include "leads.h"
#include "segrecalc/base/budget.h"
#include "segrecalc/base/memory.h"
#include "segrecalc/f4/forms.h"
#include "segrecalc/ring/bulk.h"

#include <flint/nmod_mat.h>
#include <math.h>
#include <string.h>

enum { LIMIT_LENGTH = 8000 };

/* Lists, in rising lexicographic order, those that agree with `monomial` before `variable`. */
static void list_standard(finite_algebra *b, exponent *monomial, int variable)
{
    const int variables = b->basis.variables;
    if (variable == variables) {
        memcpy(flat_poly_add_term(flat_system_add(&b->standard), 1, variables), monomial,
               (size_t)variables * sizeof(exponent));
        return;
    }
    do {
        list_standard(b, monomial, variable + 1);
        monomial[variable]++;
    } while (b->standard.count <= LIMIT_LENGTH && !leads_divide(&b->basis, monomial, variables));
    monomial[variable] = 0;
}

static size_t place_of(const exponent *monomial, const finite_algebra *b)
{
    size_t low = 0;
    for (size_t high = b->length; high - low > 1;) {
        const size_t middle = (low + high) / 2;
        const exponent *other = b->standard.polys[middle].exponents;
        int v = 0;
        while (v + 1 < b->basis.variables && monomial[v] == other[v]) {
            v++;
        }
        *(monomial[v] < other[v] ? &high : &low) = middle;
    }
    return low;
}

static void tabulate(finite_algebra *b, const flat_poly *y)
{
    const int variables = b->basis.variables;
    flat_system products;
    flat_system remainders;
    flat_system_init(&products, variables);
    for (size_t i = 0; i < b->length; i++) {
        flat_add_product(flat_system_add(&products), y, &b->standard.polys[i], variables, 0, -1,
                         &b->k);
    }
    f4_normal_forms(&remainders, &products, &b->basis, &b->k, &(f4_options){0});
    b->times_y = memory_new(b->length * b->length, sizeof(element));
    for (size_t i = 0; i < b->length; i++) {
        const flat_poly *f = &remainders.polys[i];
        for (size_t term = 0; term < f->length; term++) {
            b->times_y[i * b->length + place_of(flat_term(f, term, variables), b)] =
                f->coefficients[term];
        }
    }
    flat_system_clear(&remainders);
    flat_system_clear(&products);
}

bool algebra_init(finite_algebra *b, flat_system *basis, const flat_poly *y, const field *k,
                  fault *why)
{
    *b = (finite_algebra){.k = *k, .basis = *basis};
    flat_system_init(basis, basis->variables);
    flat_system_init(&b->standard, basis->variables);
    exponent *monomial = memory_new((size_t)basis->variables, sizeof(exponent));
    list_standard(b, monomial, 0);
    memory_free(monomial);
    b->length = b->standard.count;
    if (b->length > LIMIT_LENGTH) {
        return fault_set(why, FAULT_LIMIT,
                         "a decomposition met a fibre past the limit of %d points", LIMIT_LENGTH);
    }
    if (!budget_charge(pow((double)b->length, 3) * k->degree, why)) {
        return false;
    }
    tabulate(b, y);
    return true;
}

void algebra_clear(finite_algebra *b)
{
    flat_system_clear(&b->basis);
    flat_system_clear(&b->standard);
    memory_free(b->times_y);
}

static void multiply_by_y(element *vector, const finite_algebra *b)
{
    element *product = memory_new(b->length, sizeof(element));
    for (size_t i = 0; i < b->length; i++) {
        if (vector[i] != 0) {
            field_vec_addmul(product, b->times_y + i * b->length, b->length, vector[i], &b->k);
        }
    }
    memcpy(vector, product, b->length * sizeof(element));
    memory_free(product);
}

/* With the powers of y as columns, the first one without a pivot gives the relation. */
void algebra_minimal_polynomial(nmod_poly_t out, const finite_algebra *b)
{
    const slong length = (slong)b->length;
    element *power = memory_new(b->length, sizeof(element));
    nmod_mat_t powers;
    nmod_mat_init(powers, length, length + 1, b->k.mod.n);
    power[0] = 1;
    for (slong e = 0; e <= length; e++, multiply_by_y(power, b)) {
        for (slong i = 0; i < length; i++) {
            nmod_mat_entry(powers, i, e) = power[i];
        }
    }
    const slong degree = nmod_mat_rref(powers);
    nmod_poly_zero(out);
    nmod_poly_set_coeff_ui(out, degree, 1);
    for (slong e = 0; e < degree; e++) {
        nmod_poly_set_coeff_ui(out, e, nmod_neg(nmod_mat_entry(powers, e, degree), b->k.mod));
    }
    nmod_mat_clear(powers);
    memory_free(power);
}

void algebra_evaluate(flat_poly *out, const nmod_poly_t g, const finite_algebra *b)
{
    element *value = memory_new(b->length, sizeof(element));
    for (slong e = nmod_poly_degree(g); e >= 0; e--) {
        multiply_by_y(value, b);
        value[0] = field_add(value[0], nmod_poly_get_coeff_ui(g, e), &b->k);
    }
    for (size_t i = 0; i < b->length; i++) {
        flat_add_scaled(out, &b->standard.polys[i], value[i], b->basis.variables, 0, -1, &b->k);
    }
    memory_free(value);
}

/* Wiedemann's method, on the lowest digit of a random linear form in the powers of y. */
void algebra_recurrence(nmod_poly_t out, const finite_algebra *b, rng *random)
{
    const field *k = &b->k;
    element *power = memory_new(b->length, sizeof(element));
    element *form = memory_new(b->length, sizeof(element));
    for (size_t i = 0; i < b->length; i++) {
        form[i] = field_random(random, k);
    }
    nmod_berlekamp_massey_t sequence;
    nmod_berlekamp_massey_init(sequence, k->mod.n);
    power[0] = 1;
    for (size_t e = 0; e < 2 * b->length * (size_t)k->degree; e++, multiply_by_y(power, b)) {
        element value = 0;
        for (size_t i = 0; i < b->length; i++) {
            value = field_add(value, field_mul(form[i], power[i], k), k);
        }
        nmod_berlekamp_massey_add_point(sequence, value & (UINT64_MAX >> (64 - k->digit_bits)));
    }
    nmod_berlekamp_massey_reduce(sequence);
    nmod_poly_make_monic(out, nmod_berlekamp_massey_V_poly(sequence));
    nmod_berlekamp_massey_clear(sequence);
    memory_free(form);
    memory_free(power);
}
