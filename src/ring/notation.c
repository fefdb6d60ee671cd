#include "segrecalc/ring/notation.h"
#include "segrecalc/ring/toric.h"

#include "segrecalc/base/memory.h"
#include "segrecalc/ring/extension.h"
#include "segrecalc/ring/symbols.h"

#include <flint/fmpq.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum { EXACT_PLACES = 60, ROUNDED_DIGITS = 20 };

typedef struct {
    text_buffer *text;
    const notation *style;
    const ring *ring;
    bool has_term, has_factor;
} writer;

static void start_factor(writer *w)
{
    if (w->has_factor) {
        text_add(w->text, w->style->latex ? " " : "*");
    }
    w->has_factor = true;
}

/* The places after the point that give the value exactly; -1 if a short decimal does not. */
static long exact_places(const fmpq_t value)
{
    fmpz_t power;
    fmpz_init_set_ui(power, 1);
    long places = 0;
    for (; places <= EXACT_PLACES && !fmpz_divisible(power, fmpq_denref(value)); places++) {
        fmpz_mul_ui(power, power, 10);
    }
    fmpz_clear(power);
    return places <= EXACT_PLACES ? places : -1;
}

static long rounded_places(const fmpq_t value)
{
    const long magnitude = (long)fmpz_sizeinbase(fmpq_numref(value), 10) -
                           (long)fmpz_sizeinbase(fmpq_denref(value), 10);
    return FLINT_MAX(ROUNDED_DIGITS - magnitude, 0);
}

/* The value is positive. */
static void write_decimal(text_buffer *text, const fmpq_t value, size_t places)
{
    fmpz_t scaled;
    fmpz_init_set_ui(scaled, 10);
    fmpz_pow_ui(scaled, scaled, places);
    fmpz_mul(scaled, scaled, fmpq_numref(value));
    fmpz_mul_2exp(scaled, scaled, 1);
    fmpz_add(scaled, scaled, fmpq_denref(value));
    fmpz_fdiv_q(scaled, scaled, fmpq_denref(value));
    fmpz_fdiv_q_2exp(scaled, scaled, 1);
    text_buffer digits = {0};
    text_add_fmpz(&digits, scaled);
    const size_t whole = digits.length > places ? digits.length - places : 0;
    text_add_bytes(text, digits.bytes, whole);
    text_add(text, whole == 0 ? "0." : places > 0 ? "." : "");
    for (size_t i = digits.length; i < places; i++) {
        text_add(text, "0");
    }
    text_add(text, digits.bytes + whole);
    memory_free(digits.bytes);
    fmpz_clear(scaled);
}

static void write_fraction(writer *w, const fmpq_t value)
{
    const bool whole = fmpz_is_one(fmpq_denref(value));
    const bool stacked = w->style->latex && !whole;
    text_add(w->text, stacked ? "\\frac{" : "");
    text_add_fmpz(w->text, fmpq_numref(value));
    if (!whole) {
        text_add(w->text, stacked ? "}{" : "/");
        text_add_fmpz(w->text, fmpq_denref(value));
    }
    text_add(w->text, stacked ? "}" : "");
}

/* Over CC a long fraction stands for an irrational constant. */
static void write_number(writer *w, const fmpq_t value)
{
    long places = -1;
    if (w->ring->kind == RING_COMPLEX) {
        places = exact_places(value);
        if (places < 0 && w->style->rounded && !fmpz_fits_si(fmpq_denref(value))) {
            places = rounded_places(value);
        }
    }
    start_factor(w);
    if (places >= 0) {
        write_decimal(w->text, value, (size_t)places);
    } else {
        write_fraction(w, value);
    }
}

static void write_power(writer *w, const char *base, long power)
{
    if (power == 0) {
        return;
    }
    start_factor(w);
    text_add(w->text, base);
    if (power != 1) {
        text_add_format(w->text, w->style->latex ? "^{%ld}" : "^%ld", power);
    }
}

/* Parameters are part of the coefficient, and so come first. */
static void write_monomial(writer *w, const ulong *exponents)
{
    const ring *r = w->ring;
    const int variables = r->base != NULL ? r->base->variables : r->variables;
    for (int i = 0; i < r->parameters + variables; i++) {
        const int v = i < r->parameters ? variables + i : i - r->parameters;
        const int inverse = symbol_inverse(r, v);
        write_power(w, w->style->names[v],
                    (long)exponents[v] - (inverse < 0 ? 0 : (long)exponents[inverse]));
    }
}

/* Leaves the coefficient's absolute value in it. */
static void write_term(writer *w, fmpq_t coefficient, bool imaginary, const ulong *exponents)
{
    if (fmpq_sgn(coefficient) < 0) {
        text_add(w->text, w->has_term ? " - " : "-");
        fmpq_neg(coefficient, coefficient);
    } else if (w->has_term) {
        text_add(w->text, " + ");
    }
    w->has_term = true;
    w->has_factor = false;
    if (!fmpq_is_one(coefficient)) {
        write_number(w, coefficient);
    }
    write_power(w, w->style->imaginary_unit, imaginary);
    write_monomial(w, exponents);
    if (!w->has_factor) {
        text_add(w->text, "1");
    }
}

/* Returns whether the term is imaginary. Over ZZ/p it gives the residue nearest to zero. */
static bool term_coefficient(fmpq_t value, const poly *f, size_t term, const ring *r)
{
    if (r->kind == RING_PRIME) {
        const long p = (long)r->characteristic;
        const long residue = (long)f->modular->coeffs[term];
        fmpq_set_si(value, residue > p / 2 ? residue - p : residue, 1);
        return false;
    }
    const slong past_real = (slong)term - fmpq_mpoly_length(f->real, r->rational);
    if (past_real < 0) {
        fmpq_mpoly_get_term_coeff_fmpq(value, f->real, (slong)term, r->rational);
    } else {
        fmpq_mpoly_get_term_coeff_fmpq(value, f->imaginary, past_real, r->rational);
    }
    return past_real >= 0;
}

/* If there is a file, each term goes on from the text to that. */
static void write_terms(text_buffer *text, FILE *file, const poly *f, const notation *style,
                        const ring *r)
{
    writer w = {.text = text, .style = style, .ring = r};
    ulong *exponents = memory_new((size_t)r->variables, sizeof(ulong));
    fmpq_t coefficient;
    fmpq_init(coefficient);
    for (size_t term = 0; term < poly_length(f, r); term++) {
        const bool imaginary = term_coefficient(coefficient, f, term, r);
        poly_term_exponents(exponents, f, term, r);
        write_term(&w, coefficient, imaginary, exponents);
        if (file != NULL) {
            (void)fputs(text->bytes, file);
            text->length = 0;
        }
    }
    if (!w.has_term) {
        text_add(text, "0");
    }
    fmpq_clear(coefficient);
    memory_free(exponents);
}

void notation_write(text_buffer *text, const poly *f, const notation *style, const ring *r)
{
    write_terms(text, NULL, f, style, r);
}

void notation_print(FILE *file, const poly *f, const ring *r)
{
    text_buffer text = {0};
    write_terms(&text, file, f, &(notation){.names = r->names, .imaginary_unit = "ii"}, r);
    (void)fwrite(text.bytes, 1, text.length, file);
    memory_free(text.bytes);
}

static char *plain_text(const poly *f, bool rounded, const ring *r)
{
    const notation plain = {.names = r->names, .imaginary_unit = "ii", .rounded = rounded};
    text_buffer text = {0};
    notation_write(&text, f, &plain, r);
    return text_take(&text);
}

char *poly_text(const poly *f, const ring *r)
{
    return plain_text(f, false, r);
}

char *poly_text_rounded(const poly *f, const ring *r)
{
    return plain_text(f, true, r);
}

void notation_write_field(text_buffer *text, const ring *r)
{
    if (r->kind == RING_PRIME) {
        text_add_format(text, "ZZ/%" PRIu64, r->characteristic);
    } else {
        text_add(text, r->kind == RING_COMPLEX ? "CC" : "QQ");
    }
}

/* Whether the names are letters and a number, such as x9 and x10, with the second one higher. */
static bool are_consecutive(const char *name, const char *next)
{
    const size_t stem = strcspn(name, "0123456789");
    const char *digits = name + stem;
    const size_t length = strspn(digits, "0123456789");
    if (length == 0 || length > 6 || digits[length] != '\0' || (digits[0] == '0' && length > 1)) {
        return false;
    }
    text_buffer successor = {0};
    text_add_format(&successor, "%.*s%ld", (int)stem, name, strtol(digits, NULL, 10) + 1);
    const bool same = strcmp(successor.bytes, next) == 0;
    memory_free(successor.bytes);
    return same;
}

static void write_block(text_buffer *text, char *const *names, int count)
{
    for (int first = 0; first < count; first++) {
        int last = first;
        while (last + 1 < count && are_consecutive(names[last], names[last + 1])) {
            last++;
        }
        text_add_format(text, first > 0 ? ", %s" : "%s", names[first]);
        if (last - first >= 2) {
            text_add_format(text, "..%s", names[last]);
            first = last;
        }
    }
}

char *ring_text(const ring *r)
{
    r = r->base != NULL ? r->base : r;
    text_buffer text = {0};
    if (r->toric != NULL) {
        text_add(&text, r->space == SPACE_TORIC ? "toric(" : "weighted(");
        toric_write(&text, r->toric, "[]");
        text_add(&text, ") ");
    } else if (r->space != SPACE_PROJECTIVE) {
        text_add(&text, r->space == SPACE_TORUS ? "torus " : "affine ");
    }
    if (r->extension != NULL) {
        extension_write(&text, r->extension);
    } else {
        notation_write_field(&text, r);
    }
    for (int b = 0; b < r->blocks; b++) {
        text_add(&text, b > 0 ? " | " : "[");
        write_block(&text, r->names + r->block_start[b], ring_block_size(r, b));
    }
    text_add(&text, "]");
    return text_take(&text);
}
