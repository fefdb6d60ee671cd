#include "segrecalc/read/quantity.h"
#include "segrecalc/ring/toric.h"

#include "segrecalc/base/memory.h"
#include "segrecalc/base/text.h"

#include <flint/fmpz_vec.h>
#include <math.h>

void quantity_init(quantity *q)
{
    *q = (quantity){.kind = QUANTITY_NUMBER};
    fmpq_init(q->number);
}

void quantity_clear(quantity *q)
{
    if (q->kind == QUANTITY_CLASS) {
        chow_clear(&q->chow);
    }
    for (size_t i = 0; i < q->count; i++) {
        quantity_clear(&q->items[i]);
    }
    memory_free(q->items);
    fmpq_clear(q->number);
}

static void reset(quantity *q, quantity_kind kind)
{
    quantity_clear(q);
    quantity_init(q);
    q->kind = kind;
}

void quantity_set(quantity *out, const quantity *q)
{
    if (q->kind == QUANTITY_CLASS) {
        quantity_set_class(out, &q->chow);
    } else {
        reset(out, q->kind);
    }
    fmpq_set(out->number, q->number);
    for (size_t i = 0; i < q->count; i++) {
        quantity_set(quantity_append(out), &q->items[i]);
    }
}

void quantity_swap(quantity *a, quantity *b)
{
    const quantity kept = *a;
    *a = *b;
    *b = kept;
}

void quantity_set_integer(quantity *out, const fmpz_t value)
{
    reset(out, QUANTITY_NUMBER);
    fmpz_set(fmpq_numref(out->number), value);
}

void quantity_set_class(quantity *out, const chow_class *a)
{
    reset(out, QUANTITY_CLASS);
    chow_init_like(&out->chow, a);
    chow_set(&out->chow, a);
    fmpq_one(out->number);
}

void quantity_set_truth(quantity *out, bool truth)
{
    reset(out, QUANTITY_TRUTH);
    fmpq_set_si(out->number, truth, 1);
}

void quantity_set_empty_list(quantity *out)
{
    reset(out, QUANTITY_LIST);
}

quantity *quantity_append(quantity *list)
{
    list->items = memory_reserve(list->items, &list->capacity, list->count + 1, sizeof(quantity));
    quantity_init(&list->items[list->count]);
    return &list->items[list->count++];
}

bool quantity_is_integer(const quantity *q)
{
    return q->kind == QUANTITY_NUMBER && fmpz_is_one(fmpq_denref(q->number));
}

const char *quantity_noun(const quantity *q)
{
    static const char *const nouns[] = {[QUANTITY_NUMBER] = "a number",
                                        [QUANTITY_CLASS] = "a class",
                                        [QUANTITY_TRUTH] = "a truth value",
                                        [QUANTITY_LIST] = "a list"};
    return nouns[q->kind];
}

double quantity_bits(const quantity *q)
{
    const slong height = q->kind == QUANTITY_CLASS
                             ? _fmpz_vec_max_bits(q->chow.coefficients, (slong)q->chow.size)
                             : 0;
    return fmax((double)fmpq_height_bits(q->number), fabs((double)height));
}

double quantity_words(const quantity *q)
{
    const double terms = q->kind == QUANTITY_CLASS ? (double)q->chow.size : 1;
    double words = (double)sizeof *q / sizeof(ulong) + terms * (1 + quantity_bits(q) / FLINT_BITS);
    for (size_t i = 0; i < q->count; i++) {
        words += quantity_words(&q->items[i]);
    }
    return words;
}

bool quantities_mix(const quantity *a, const quantity *b)
{
    return a->kind != QUANTITY_CLASS || b->kind != QUANTITY_CLASS ||
           chow_same_space(&a->chow, &b->chow);
}

/* Moves the numerator of the scale into the class, and cancels. */
static void normalise(quantity *q)
{
    fmpz *coefficients = q->chow.coefficients;
    const slong size = (slong)q->chow.size;
    if (fmpq_is_one(q->number)) {
        return;
    }
    fmpz_t content;
    fmpz_init(content);
    _fmpz_vec_content(content, coefficients, size);
    if (!fmpz_is_zero(content)) {
        _fmpz_vec_scalar_divexact_fmpz(coefficients, coefficients, size, content);
    }
    fmpq_mul_fmpz(q->number, q->number, content);
    chow_scale(&q->chow, &q->chow, fmpq_numref(q->number));
    fmpz_one(fmpq_numref(q->number));
    fmpz_clear(content);
}

void quantity_promote(quantity *q, const chow_class *space)
{
    if (q->kind == QUANTITY_NUMBER) {
        q->kind = QUANTITY_CLASS;
        chow_init_like(&q->chow, space);
        chow_set_linear(&q->chow, 1, NULL);
        normalise(q);
    }
}

void quantity_negate(quantity *q)
{
    fmpq_neg(q->number, q->number);
    if (q->kind == QUANTITY_CLASS) {
        normalise(q);
    }
}

void quantity_add(quantity *sum, const quantity *term)
{
    if (sum->kind == QUANTITY_NUMBER && term->kind == QUANTITY_NUMBER) {
        fmpq_add(sum->number, sum->number, term->number);
        return;
    }
    quantity other;
    quantity_init(&other);
    quantity_set(&other, term);
    quantity_promote(sum, &other.chow);
    quantity_promote(&other, &sum->chow);
    chow_scale(&sum->chow, &sum->chow, fmpq_denref(other.number));
    chow_scale(&other.chow, &other.chow, fmpq_denref(sum->number));
    chow_add(&sum->chow, &sum->chow, &other.chow);
    fmpq_mul(sum->number, sum->number, other.number);
    normalise(sum);
    quantity_clear(&other);
}

void quantity_multiply(quantity *product, const quantity *factor)
{
    if (factor->kind == QUANTITY_CLASS) {
        quantity_promote(product, &factor->chow);
        chow_mul(&product->chow, &product->chow, &factor->chow);
    }
    fmpq_mul(product->number, product->number, factor->number);
    if (product->kind == QUANTITY_CLASS) {
        normalise(product);
    }
}

/* Multiplies the part of each codimension i by scale^|shift - i|. */
static void scale_parts(chow_class *a, const fmpz_t scale, int shift)
{
    fmpz_t power;
    fmpz_init(power);
    for (size_t i = 0; i < a->size; i++) {
        if (!fmpz_is_zero(a->coefficients + i)) {
            const int codimension = chow_monomial(NULL, a, i);
            fmpz_pow_ui(power, scale, (ulong)FLINT_ABS(shift - codimension));
            fmpz_mul(a->coefficients + i, a->coefficients + i, power);
        }
    }
    fmpz_clear(power);
}

/* With b the constant term of B, the class B(bH) / b is integral and starts with 1. */
static void invert_class(quantity *q)
{
    const int top = chow_ambient_dimension(&q->chow);
    fmpz_t b;
    fmpz_init_set(b, q->chow.coefficients);
    scale_parts(&q->chow, b, 1);
    fmpz_one(q->chow.coefficients);
    chow_class one;
    chow_init_like(&one, &q->chow);
    chow_set_linear(&one, 1, NULL);
    chow_div(&q->chow, &one, &q->chow);
    scale_parts(&q->chow, b, top);
    fmpz_pow_ui(b, b, (ulong)top + 1);
    fmpq_div_fmpz(q->number, q->number, b);
    normalise(q);
    chow_clear(&one);
    fmpz_clear(b);
}

bool quantity_invert(quantity *q)
{
    const bool class = q->kind == QUANTITY_CLASS;
    if (fmpz_is_zero(class ? q->chow.coefficients : fmpq_numref(q->number))) {
        return false;
    }
    fmpq_inv(q->number, q->number);
    if (class) {
        invert_class(q);
    }
    return true;
}

void quantity_part(quantity *class, int codimension)
{
    chow_part(&class->chow, &class->chow, codimension);
    normalise(class);
}

void quantity_integrate(quantity *class)
{
    fmpq_mul_fmpz(class->number, class->number, chow_integral(&class->chow));
    chow_clear(&class->chow);
    class->kind = QUANTITY_NUMBER;
}

static void add_class(text_buffer *text, const quantity *q, bool as_source)
{
    text_add(text, as_source ? "chow_class(" : "");
    if (as_source && q->chow.toric != NULL) {
        toric_write(text, q->chow.toric, "[]");
        text_add(text, ", ");
    }
    for (int b = 0; as_source && q->chow.toric == NULL && b < q->chow.factors; b++) {
        text_add_format(text, "%d, ", q->chow.dimensions[b]);
    }
    char *written = chow_text_over(&q->chow, fmpq_denref(q->number));
    text_add(text, written);
    memory_free(written);
    text_add(text, as_source ? ")" : "");
}

static void add_quantity(text_buffer *text, const quantity *q, bool as_source)
{
    if (q->kind == QUANTITY_CLASS) {
        add_class(text, q, as_source);
    } else if (q->kind == QUANTITY_TRUTH) {
        text_add(text, fmpq_is_zero(q->number) ? "false" : "true");
    } else if (q->kind == QUANTITY_LIST) {
        text_add(text, "[");
        for (size_t i = 0; i < q->count; i++) {
            text_add(text, i > 0 ? ", " : "");
            add_quantity(text, &q->items[i], as_source);
        }
        text_add(text, "]");
    } else {
        text_add_fmpz(text, fmpq_numref(q->number));
        if (!quantity_is_integer(q)) {
            text_add(text, "/");
            text_add_fmpz(text, fmpq_denref(q->number));
        }
    }
}

char *quantity_text(const quantity *q)
{
    text_buffer text = {0};
    add_quantity(&text, q, false);
    return text_take(&text);
}

char *quantity_source(const quantity *q)
{
    /* Rows in square brackets alone would be taken for a matrix. */
    const bool rows = q->count > 0 && q->items[0].kind == QUANTITY_LIST;
    text_buffer text = {0};
    text_add(&text, rows ? "(" : "");
    add_quantity(&text, q, true);
    text_add(&text, rows ? ")" : "");
    return text_take(&text);
}

char *quantity_space_text(const quantity *class)
{
    text_buffer text = {0};
    if (class->chow.toric != NULL) {
        text_add_format(&text, "a toric variety of dimension %d", class->chow.toric->dimension);
        return text_take(&text);
    }
    for (int b = 0; b < class->chow.factors; b++) {
        text_add_format(&text, "%sP^%d", b > 0 ? " x " : "", class->chow.dimensions[b]);
    }
    return text_take(&text);
}
