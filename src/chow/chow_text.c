/* Classes as text: for the user, and for the memo. */
#include "segrecalc/chow/chow.h"

#include "segrecalc/base/memory.h"
#include "segrecalc/base/text.h"
#include "segrecalc/ring/toric.h"

#include <flint/fmpq.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    int codimension;
    size_t rank; /* the index with H1 as its leading digit */
    size_t index;
} term;

static int compare_terms(const void *left, const void *right)
{
    const term *a = left;
    const term *b = right;
    if (a->codimension != b->codimension) {
        return a->codimension - b->codimension;
    }
    return (a->rank < b->rank) - (a->rank > b->rank);
}

size_t *chow_terms(size_t *count, const chow_class *a)
{
    term *terms = memory_new(a->size, sizeof(term));
    int *exponents = memory_new((size_t)a->factors, sizeof(int));
    *count = 0;
    for (size_t i = 0; i < a->size; i++) {
        if (fmpz_is_zero(a->coefficients + i)) {
            continue;
        }
        term *next = &terms[(*count)++];
        *next = (term){.codimension = chow_monomial(exponents, a, i), .index = i};
        next->rank = a->toric != NULL ? a->size - i : 0;
        for (int b = 0; a->toric == NULL && b < a->factors; b++) {
            next->rank = next->rank * ((size_t)a->dimensions[b] + 1) + (size_t)exponents[b];
        }
    }
    qsort(terms, *count, sizeof(term), compare_terms);
    size_t *indices = memory_new(*count + 1, sizeof(size_t));
    for (size_t t = 0; t < *count; t++) {
        indices[t] = terms[t].index;
    }
    memory_free(exponents);
    memory_free(terms);
    return indices;
}

static void append_power(text_buffer *out, int factor, int factors, int power)
{
    text_add(out, "H");
    if (factors > 1) {
        text_add_format(out, "%d", factor + 1);
    }
    if (power > 1) {
        text_add_format(out, "^%d", power);
    }
}

static void append_unsigned_term(text_buffer *out, const chow_class *a, size_t index,
                                 const fmpz_t denominator)
{
    const char *separator = "";
    fmpq_t coefficient;
    fmpq_init(coefficient);
    fmpq_set_fmpz_frac(coefficient, a->coefficients + index, denominator);
    if (index == 0 || !fmpq_is_pm1(coefficient)) {
        char *digits = fmpq_get_str(NULL, 10, coefficient);
        text_add(out, digits + (digits[0] == '-'));
        flint_free(digits);
        separator = "*";
    }
    fmpq_clear(coefficient);
    for (int ray = 0; a->toric != NULL && ray < a->toric->variables; ray++) {
        if (ray_set_has(a->toric->basis[index], ray)) {
            text_add_format(out, "%sD%d", separator, ray);
            separator = "*";
        }
    }
    int *exponents = memory_new((size_t)a->factors, sizeof(int));
    chow_monomial(exponents, a, index);
    for (int b = 0; b < a->factors; b++) {
        if (exponents[b] > 0) {
            text_add(out, separator);
            append_power(out, b, a->factors, exponents[b]);
            separator = "*";
        }
    }
    memory_free(exponents);
}

char *chow_text_over(const chow_class *a, const fmpz_t denominator)
{
    size_t count = 0;
    size_t *indices = chow_terms(&count, a);
    text_buffer out = {0};
    text_add(&out, count == 0 ? "0" : "");
    for (size_t t = 0; t < count; t++) {
        if (fmpz_sgn(a->coefficients + indices[t]) < 0) {
            text_add(&out, t == 0 ? "-" : " - ");
        } else if (t > 0) {
            text_add(&out, " + ");
        }
        append_unsigned_term(&out, a, indices[t], denominator);
    }
    memory_free(indices);
    return text_take(&out);
}

char *chow_text(const chow_class *a)
{
    const fmpz one = 1;
    return chow_text_over(a, &one);
}

/* The value is every coefficient's digits, each with its terminating zero. */
void chow_remember(memo *facts, const char *key, const chow_class *a)
{
    text_buffer out = {0};
    for (size_t i = 0; facts != NULL && i < a->size; i++) {
        text_add_fmpz(&out, a->coefficients + i);
        text_add_bytes(&out, "", 1);
    }
    memo_put(facts, key, out.bytes, out.length);
    memory_free(out.bytes);
}

bool chow_recall(chow_class *out, const memo *facts, const char *key)
{
    const char *digits = memo_get(facts, key, NULL);
    if (digits == NULL) {
        return false;
    }
    for (size_t i = 0; i < out->size; i++) {
        fmpz_set_str(out->coefficients + i, digits, 10);
        digits += strlen(digits) + 1;
    }
    return true;
}
