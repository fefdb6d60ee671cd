#include "segrecalc/chow/chow.h"

#include "segrecalc/base/memory.h"
#include "toric_chow.h"

#include <flint/fmpz_vec.h>

/* The terms of a class other than zero, by rising index. */
typedef struct {
    size_t count;
    size_t *indices;
    int *exponents; /* `factors` for each term */
} support;

void chow_init_product(chow_class *a, const int *dimensions, int factors)
{
    a->toric = NULL;
    a->factors = factors;
    a->dimensions = memory_copy(dimensions, (size_t)factors, sizeof(int));
    a->size = 1;
    for (int b = 0; b < factors; b++) {
        a->size *= (size_t)dimensions[b] + 1;
    }
    a->coefficients = _fmpz_vec_init((slong)a->size);
}

void chow_init_toric(chow_class *a, const toric_space *space)
{
    *a = (chow_class){.factors = space->rank,
                      .size = space->cone_count,
                      .coefficients = _fmpz_vec_init((slong)space->cone_count),
                      .toric = space};
}

void chow_init(chow_class *a, const ring *r)
{
    if (r->space == SPACE_TORIC) {
        chow_init_toric(a, r->toric);
        return;
    }
    int *dimensions = memory_new((size_t)r->blocks, sizeof(int));
    for (int b = 0; b < r->blocks; b++) {
        dimensions[b] = r->block_start[b + 1] - r->block_start[b] - 1;
    }
    chow_init_product(a, dimensions, r->blocks);
    memory_free(dimensions);
}

void chow_init_like(chow_class *a, const chow_class *model)
{
    if (model->toric != NULL) {
        chow_init_toric(a, model->toric);
    } else {
        chow_init_product(a, model->dimensions, model->factors);
    }
}

void chow_clear(chow_class *a)
{
    _fmpz_vec_clear(a->coefficients, (slong)a->size);
    memory_free(a->dimensions);
}

int chow_ambient_dimension(const chow_class *a)
{
    if (a->toric != NULL) {
        return a->toric->dimension;
    }
    int sum = 0;
    for (int b = 0; b < a->factors; b++) {
        sum += a->dimensions[b];
    }
    return sum;
}

int chow_monomial(int *exponents, const chow_class *a, size_t index)
{
    if (a->toric != NULL) {
        return __builtin_popcount(a->toric->basis[index]);
    }
    int sum = 0;
    for (int b = 0; b < a->factors; b++) {
        size_t radix = (size_t)a->dimensions[b] + 1;
        int power = (int)(index % radix);
        index /= radix;
        sum += power;
        if (exponents != NULL) {
            exponents[b] = power;
        }
    }
    return sum;
}

size_t chow_index(const chow_class *a, const int *exponents)
{
    size_t index = 0;
    for (int b = a->factors - 1; b >= 0; b--) {
        index = index * ((size_t)a->dimensions[b] + 1) + (size_t)exponents[b];
    }
    return index;
}

void chow_zero(chow_class *out)
{
    _fmpz_vec_zero(out->coefficients, (slong)out->size);
}

void chow_set(chow_class *out, const chow_class *a)
{
    _fmpz_vec_set(out->coefficients, a->coefficients, (slong)a->size);
}

void chow_set_linear(chow_class *out, long constant, const long *degrees)
{
    chow_zero(out);
    fmpz_set_si(out->coefficients, constant);
    size_t stride = 1;
    for (int b = 0; degrees != NULL && b < out->factors; b++) {
        if (out->toric != NULL || out->dimensions[b] > 0) {
            fmpz_set_si(out->coefficients + stride, degrees[b]);
        }
        stride = out->toric != NULL ? stride + 1 : stride * ((size_t)out->dimensions[b] + 1);
    }
}

void chow_set_tangent(chow_class *out)
{
    if (out->toric != NULL) {
        toric_set_tangent(out);
        return;
    }
    fmpz_one(out->coefficients);
    size_t stride = 1;
    for (int b = 0; b < out->factors; b++) {
        size_t k = (size_t)out->dimensions[b];
        /* C(k + 1, e) = C(k + 1, e - 1) (k + 2 - e) / e */
        for (size_t i = stride; i < stride * (k + 1); i++) {
            size_t e = i / stride;
            fmpz_mul_ui(out->coefficients + i, out->coefficients + i - stride, k + 2 - e);
            fmpz_divexact_ui(out->coefficients + i, out->coefficients + i, e);
        }
        stride *= k + 1;
    }
}

void chow_add(chow_class *out, const chow_class *a, const chow_class *b)
{
    _fmpz_vec_add(out->coefficients, a->coefficients, b->coefficients, (slong)a->size);
}

void chow_sub(chow_class *out, const chow_class *a, const chow_class *b)
{
    _fmpz_vec_sub(out->coefficients, a->coefficients, b->coefficients, (slong)a->size);
}

void chow_scale(chow_class *out, const chow_class *a, const fmpz_t scale)
{
    fmpz_t copy; /* the scale may be one of the coefficients */
    fmpz_init_set(copy, scale);
    _fmpz_vec_scalar_mul_fmpz(out->coefficients, a->coefficients, (slong)a->size, copy);
    fmpz_clear(copy);
}

static void support_init(support *terms, const chow_class *a)
{
    terms->count = 0;
    terms->indices = memory_new(a->size, sizeof(size_t));
    for (size_t i = 0; i < a->size; i++) {
        if (!fmpz_is_zero(a->coefficients + i)) {
            terms->indices[terms->count++] = i;
        }
    }
    size_t factors = (size_t)a->factors;
    terms->exponents = memory_new(terms->count * factors + 1, sizeof(int));
    for (size_t t = 0; t < terms->count; t++) {
        chow_monomial(terms->exponents + t * factors, a, terms->indices[t]);
    }
}

static void support_clear(support *terms)
{
    memory_free(terms->indices);
    memory_free(terms->exponents);
}

static bool product_survives(const int *left, const int *right, const chow_class *a)
{
    for (int b = 0; b < a->factors; b++) {
        if (left[b] + right[b] > a->dimensions[b]) {
            return false;
        }
    }
    return true;
}

/* out += scale * (the monomial with this index) * (the terms of b from the `first` on). */
static void add_shifted(chow_class *out, const fmpz_t scale, size_t index, const chow_class *b,
                        const support *terms, size_t first)
{
    int *shift = memory_new((size_t)b->factors, sizeof(int));
    chow_monomial(shift, b, index);
    for (size_t t = first; t < terms->count && index + terms->indices[t] < b->size; t++) {
        if (product_survives(shift, terms->exponents + t * (size_t)b->factors, b)) {
            fmpz_addmul(out->coefficients + index + terms->indices[t], scale,
                        b->coefficients + terms->indices[t]);
        }
    }
    memory_free(shift);
}

static void replace(chow_class *out, chow_class *result)
{
    _fmpz_vec_swap(out->coefficients, result->coefficients, (slong)out->size);
    chow_clear(result);
}

void chow_mul(chow_class *out, const chow_class *a, const chow_class *b)
{
    if (a->toric != NULL) {
        toric_mul(out, a, b);
        return;
    }
    support terms;
    support_init(&terms, b);
    chow_class product;
    chow_init_like(&product, a);
    for (size_t i = 0; i < a->size; i++) {
        if (!fmpz_is_zero(a->coefficients + i)) {
            add_shifted(&product, a->coefficients + i, i, b, &terms, 0);
        }
    }
    replace(out, &product);
    support_clear(&terms);
}

void chow_pow(chow_class *out, const chow_class *a, unsigned long power)
{
    chow_class square;
    chow_init_like(&square, a);
    chow_set(&square, a);
    chow_set_linear(out, 1, NULL);
    for (; power > 0; power /= 2) {
        if (power % 2 == 1) {
            chow_mul(out, out, &square);
        }
        if (power > 1) {
            chow_mul(&square, &square, &square);
        }
    }
    chow_clear(&square);
}

void chow_div(chow_class *out, const chow_class *a, const chow_class *b)
{
    if (a->toric != NULL) {
        toric_div(out, a, b);
        return;
    }
    support terms;
    support_init(&terms, b);
    chow_class quotient;
    chow_init_like(&quotient, a);
    chow_set(&quotient, a);
    fmpz_t scale;
    fmpz_init(scale);
    for (size_t i = 0; i < a->size; i++) {
        if (!fmpz_is_zero(quotient.coefficients + i)) {
            fmpz_neg(scale, quotient.coefficients + i);
            add_shifted(&quotient, scale, i, b, &terms, 1);
        }
    }
    fmpz_clear(scale);
    replace(out, &quotient);
    support_clear(&terms);
}

void chow_twist(chow_class *out, const chow_class *a, const chow_class *b)
{
    chow_class sum;
    chow_class part;
    chow_init_like(&sum, a);
    chow_init_like(&part, a);
    for (int i = chow_ambient_dimension(a); i >= 0; i--) {
        chow_div(&sum, &sum, b);
        chow_part(&part, a, i);
        chow_add(&sum, &sum, &part);
    }
    chow_clear(&part);
    replace(out, &sum);
}

void chow_dual(chow_class *out, const chow_class *a)
{
    chow_set(out, a);
    for (size_t i = 0; i < a->size; i++) {
        if (chow_monomial(NULL, a, i) % 2 == 1) {
            fmpz_neg(out->coefficients + i, out->coefficients + i);
        }
    }
}

/* Along each factor this is a Taylor shift of the reversed polynomial, by Horner's rule. */
void chow_rebase(chow_class *a, int sign)
{
    size_t stride = 1;
    for (int b = 0; b < a->factors; b++) {
        size_t radix = (size_t)a->dimensions[b] + 1;
        for (size_t last = radix - 1; last > 0; last--) {
            for (size_t i = stride; i < a->size; i++) {
                size_t e = i / stride % radix;
                if (e > 0 && e <= last) {
                    fmpz *c = a->coefficients + i;
                    (sign > 0 ? fmpz_add : fmpz_sub)(c, c, c - stride);
                }
            }
        }
        stride *= radix;
    }
}

void chow_part(chow_class *out, const chow_class *a, int codimension)
{
    chow_set(out, a);
    for (size_t i = 0; i < a->size; i++) {
        if (!fmpz_is_zero(out->coefficients + i) && chow_monomial(NULL, a, i) != codimension) {
            fmpz_zero(out->coefficients + i);
        }
    }
}

bool chow_is_zero(const chow_class *a)
{
    return _fmpz_vec_is_zero(a->coefficients, (slong)a->size) != 0;
}

bool chow_same_space(const chow_class *a, const chow_class *b)
{
    bool same = a->toric == b->toric && a->factors == b->factors;
    for (int i = 0; same && a->toric == NULL && i < a->factors; i++) {
        same = a->dimensions[i] == b->dimensions[i];
    }
    return same;
}

bool chow_equal(const chow_class *a, const chow_class *b)
{
    return a->size == b->size && _fmpz_vec_equal(a->coefficients, b->coefficients, (slong)a->size);
}

const fmpz *chow_integral(const chow_class *a)
{
    return a->coefficients + a->size - 1;
}

int chow_codimension(const chow_class *a)
{
    int least = chow_ambient_dimension(a) + 1;
    for (size_t i = 0; i < a->size; i++) {
        if (!fmpz_is_zero(a->coefficients + i)) {
            least = FLINT_MIN(least, chow_monomial(NULL, a, i));
        }
    }
    return least;
}
