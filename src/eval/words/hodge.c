/* Hodge and Chern numbers. */
#include "segrecalc/hodge/hodge.h"
#include "words.h"

#include <string.h>

static const fmpz *hodge_number(const hodge_diamond *diamond, int p, int q)
{
    return diamond->numbers + p * (diamond->dimension + 1) + q;
}

/* In row p + q from the bottom, h^(p,q) stands in column n - p + q. NULL for an empty place. */
static const fmpz *number_at(const hodge_diamond *diamond, int row, int column)
{
    const int n = diamond->dimension;
    const int twice_q = row + column - n;
    const int q = twice_q / 2;
    const bool inside = twice_q >= 0 && twice_q % 2 == 0 && q <= n && 0 <= row - q && row - q <= n;
    return inside ? hodge_number(diamond, row - q, q) : NULL;
}

/* Neighbours in a row are two columns apart, so a column needs half the widest number. */
static void draw_diamond(text_buffer *text, const hodge_diamond *diamond)
{
    const int n = diamond->dimension;
    size_t widest = 1;
    for (int i = 0; i < (n + 1) * (n + 1); i++) {
        widest = FLINT_MAX(widest, fmpz_sizeinbase(diamond->numbers + i, 10));
    }
    const size_t step = (widest + 3) / 2;
    for (int row = 2 * n; row >= 0; row--) {
        text_add(text, row < 2 * n ? "\n" : "");
        const size_t start = text->length;
        for (int column = 0; column <= 2 * n; column++) {
            const fmpz *number = number_at(diamond, row, column);
            char *digits = number != NULL ? fmpz_get_str(NULL, 10, number) : NULL;
            if (digits != NULL) {
                const size_t place = 2 + widest / 2 + (size_t)column * step - strlen(digits) / 2;
                text_add_format(text, "%*s%s", (int)(start + place - text->length), "", digits);
                flint_free(digits);
            }
        }
    }
}

static void typeset_diamond(text_buffer *latex, const hodge_diamond *diamond)
{
    const int n = diamond->dimension;
    text_add_format(latex, "\\begin{array}{*{%d}{c}}", 2 * n + 1);
    for (int row = 2 * n; row >= 0; row--) {
        for (int column = 0; column <= 2 * n; column++) {
            const fmpz *number = number_at(diamond, row, column);
            text_add(latex, column > 0 ? "&" : " ");
            if (number != NULL) {
                text_add_fmpz(latex, number);
            }
        }
        text_add(latex, row > 0 ? " \\\\" : " \\end{array}");
    }
}

static void write_diamond(query_answer *out, const hodge_diamond *diamond)
{
    const int n = diamond->dimension;
    if (n < 0) {
        text_add(&out->text, "none, as the scheme is empty");
    } else if (n == 0) {
        text_add_fmpz(&out->text, diamond->numbers);
        text_add_fmpz(&out->latex, diamond->numbers);
    } else {
        draw_diamond(&out->text, diamond);
        typeset_diamond(&out->latex, diamond);
    }
    text_add(&out->members, "\"hodge\": [");
    for (int p = 0; p <= n; p++) {
        for (int q = 0; q <= n; q++) {
            text_add(&out->members, q > 0 ? ", " : p > 0 ? ", [" : "[");
            text_add_fmpz(&out->members, hodge_number(diamond, p, q));
        }
        text_add(&out->members, "]");
    }
    text_add(&out->members, "]");
}

static bool answer_hodge(query_answer *out, const hodge_subject *subject, const options *how,
                         fault *why)
{
    hodge_diamond diamond;
    const bool ok = hodge_numbers(&diamond, subject, how, why);
    if (ok) {
        write_diamond(out, &diamond);
    }
    hodge_diamond_clear(&diamond);
    return ok;
}

static bool ask_hodge(query_answer *out, const question *q, fault *why)
{
    return answer_hodge(out, &(hodge_subject){q->subject, q->section}, &q->how, why);
}

static bool ask_hodge_of_section(query_answer *out, const question *q, fault *why)
{
    return answer_hodge(out, &(hodge_subject){.section = q->section}, &q->how, why);
}

static const query_entry hodge_entry = {
    .word =
        {
            .kind = WORD_QUERY,
            .name = "hodge",
            .usage = "hodge I",
            .help = "The Hodge numbers h^(p,q) = dim H^q(Omega^p) of a smooth scheme of pure "
                    "dimension n, connected or not. h^(0,0) is at the bottom of the diamond, and "
                    "h^(n,0) at the left. Over ZZ/p they are dimensions over that field.",
            .example = "> ring x, y, z, w\n"
                       "> ideal K3 = x^4 + y^4 + z^4 + w^4\n"
                       "> hodge K3\n"
                       "hodge(K3) =\n"
                       "       1\n"
                       "     0   0\n"
                       "   1  20   1\n"
                       "     0   0\n"
                       "       1",
        },
    .ask = ask_hodge,
    .ask_section = ask_hodge_of_section,
    .kind = ANSWER_RECORD,
    .spaces = IN_PROJECTIVE,
    .latex = "h^{p,q}(#1)",
};

static void add_monomial(text_buffer *text, const int *powers, int n, bool latex)
{
    const size_t start = text->length;
    for (int j = 1; j <= n; j++) {
        if (powers[j - 1] > 0) {
            text_add(text, text->length == start || latex ? "" : "*");
            text_add_format(text, latex ? "c_{%d}" : "c%d", j);
        }
        if (powers[j - 1] > 1) {
            text_add_format(text, latex ? "^{%d}" : "^%d", powers[j - 1]);
        }
    }
    text_add(text, n == 0 ? "1" : "");
}

static void write_chern_numbers(query_answer *out, const chern_numbers *numbers)
{
    const int n = numbers->dimension;
    text_add(&out->members, "\"numbers\": {");
    text_add(&out->text, n < 0 ? "none, as the scheme is empty" : "");
    for (size_t i = 0; i < numbers->count; i++) {
        const int *powers = numbers->powers + i * (size_t)n;
        text_add(&out->text, numbers->count == 1 ? "(" : i > 0 ? "\n  " : "  ");
        add_monomial(&out->text, powers, n, false);
        text_add(&out->text, " = ");
        text_add_fmpz(&out->text, numbers->values + i);
        text_add(&out->text, numbers->count == 1 ? ")" : "");
        text_add(&out->latex, i > 0 ? ",\\ " : "(");
        add_monomial(&out->latex, powers, n, true);
        text_add(&out->latex, " = ");
        text_add_fmpz(&out->latex, numbers->values + i);
        text_add(&out->latex, i + 1 < numbers->count ? "" : ")");
        text_add(&out->members, i > 0 ? ", \"" : "\"");
        add_monomial(&out->members, powers, n, false);
        text_add(&out->members, "\": ");
        text_add_fmpz(&out->members, numbers->values + i);
    }
    text_add(&out->members, "}");
}

static bool answer_chern_numbers(query_answer *out, const hodge_subject *subject,
                                 const options *how, fault *why)
{
    chern_numbers numbers;
    const bool ok = chern_numbers_find(&numbers, subject, how, why);
    if (ok) {
        write_chern_numbers(out, &numbers);
    }
    chern_numbers_clear(&numbers);
    return ok;
}

static bool ask_chern_numbers(query_answer *out, const question *q, fault *why)
{
    return answer_chern_numbers(out, &(hodge_subject){q->subject, q->section}, &q->how, why);
}

static bool ask_chern_numbers_of_section(query_answer *out, const question *q, fault *why)
{
    return answer_chern_numbers(out, &(hodge_subject){.section = q->section}, &q->how, why);
}

static const query_entry chern_numbers_entry = {
    .word =
        {
            .kind = WORD_QUERY,
            .name = "chern_numbers",
            .usage = "chern_numbers I",
            .help = "The degrees of all products of Chern classes of the tangent bundle that have "
                    "the top degree, for a smooth scheme of pure dimension. The last is the Euler "
                    "characteristic.",
            .example = "> ideal V = veronese(2, 2)\n"
                       "> chern_numbers V\n"
                       "chern_numbers(V) =\n"
                       "  c1^2 = 9\n"
                       "  c2 = 3",
        },
    .ask = ask_chern_numbers,
    .ask_section = ask_chern_numbers_of_section,
    .kind = ANSWER_RECORD,
    .spaces = IN_PROJECTIVE,
    .latex = "c_{\\lambda}(#1)",
};

const headword *const hodge_words[] = {
    &hodge_entry.word,
    &chern_numbers_entry.word,
    NULL,
};
