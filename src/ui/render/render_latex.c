/* Classes, numbers and the residual table in LaTeX, needing no package. */
#include "render.h"

#include "answer.h"
#include "notation.h"
#include "segrecalc/read/scope.h"

#include <ctype.h>
#include <string.h>

static const char DIGITS[] = "0123456789";

static bool add_fraction(text_buffer *latex, const char **text)
{
    const char *top = *text;
    const size_t above = strspn(top, DIGITS);
    const size_t below = above > 0 && top[above] == '/' ? strspn(top + above + 1, DIGITS) : 0;
    if (below > 0) {
        text_add_format(latex, "\\frac{%.*s}{%.*s}", (int)above, top, (int)below, top + above + 1);
    } else {
        text_add_bytes(latex, top, above);
    }
    *text += below > 0 ? above + 1 + below : above;
    return above > 0;
}

/* From the notation of classes and formulas: "2*3^2*(-4)*H1" gives "2\cdot 3^{2}\cdot (-4)H_{1}".
 */
static const char *math(page *p, const char *text)
{
    text_buffer latex = {0};
    while (*text != '\0') {
        if (add_fraction(&latex, &text)) {
            continue;
        }
        const char c = *text++;
        if (c == '*') {
            text_add(&latex, isalpha((unsigned char)*text) ? "" : "\\cdot ");
            continue;
        }
        text_add_bytes(&latex, &c, 1);
        const size_t digits = strspn(text, DIGITS);
        if (digits > 0 && strchr("^_HD", c) != NULL) {
            text_add_format(&latex, "%s{%.*s}", isalpha((unsigned char)c) ? "_" : "", (int)digits,
                            text);
            text += digits;
        }
    }
    return page_own(p, text_take(&latex));
}

/* The letter, with as many primes as it takes to differ from the user's names and variables. */
static const char *unused(page *p, const result *answer, const char *letter)
{
    bool taken = answer->names != NULL && scope_declares(answer->names, letter);
    for (int v = 0; v < answer->ring->variables; v++) {
        taken |= strcmp(answer->ring->names[v], letter) == 0;
    }
    return taken ? unused(p, answer, page_format(p, "%s'", letter)) : letter;
}

/* A name is kept. An expression, which may be cut short, gives way to the usual letter. */
static const char *scheme_name(page *p, const char *subject, const char *usual)
{
    size_t letters = 0;
    while (isascii((unsigned char)subject[letters]) && isalpha((unsigned char)subject[letters])) {
        letters++;
    }
    const char *index = subject + letters + (subject[letters] == '_');
    if (letters == 0 || index[strspn(index, DIGITS)] != '\0') {
        return usual;
    }
    return page_format(p, letters == 1 ? "%.*s%s" : "\\mathit{%.*s}%s", (int)letters, subject,
                       *index == '\0' ? "" : page_format(p, "_{%s}", index));
}

static const char *escaped(page *p, const char *name)
{
    const char *bar = strchr(name, '_');
    return bar == NULL ? name
                       : page_format(p, "%.*s\\_%s", (int)(bar - name), name, escaped(p, bar + 1));
}

static const char *left_side(page *p, const result *answer)
{
    const char *const written[] = {answer->subject, answer->other, answer->within};
    const char *letters = answer->within == NULL ? "ZW" : answer->other == NULL ? "X Y" : "ABY";
    const char *names[] = {NULL, NULL, NULL, answer->point == NULL ? NULL : unused(p, answer, "p")};
    for (size_t i = 0; i < sizeof written / sizeof *written; i++) {
        if (written[i] != NULL) {
            names[i] =
                scheme_name(p, written[i], unused(p, answer, page_format(p, "%c", letters[i])));
        }
    }
    const query_entry *query = answer->query;
    const char *usual =
        page_format(p, "\\mathrm{%s}(#1<, #2><, #3><, #4>)", escaped(p, query->word.name));
    return answer_fill(p, query->latex != NULL ? query->latex : usual, names, names);
}

static const char *right_side(page *p, const query_answer *found)
{
    switch (found->kind) {
    case ANSWER_CLASS:
        return math(p, answer_value(p, found));
    case ANSWER_BOOLEAN:
        return NULL;
    case ANSWER_RECORD:
        return found->latex.bytes;
    default:
        return answer_value(p, found);
    }
}

void render_latex_table(page *p, const residual_table *rows)
{
    p->width = PAGE_UNBOUNDED;
    page_line(p, "\\[ \\begin{array}{rrrl}");
    page_line(p, "  d & m^{d} & %s & \\mbox{Segre %s, } m = %s \\\\ \\hline",
              notation_in_product(rows) ? "R_{d}" : "\\deg R_{d}",
              notation_in_product(rows) ? "class" : "degree",
              math(p, notation_form_degree(p, rows)));
    for (int i = 0; i < rows->known; i++) {
        const recursion_step *step = &rows->steps[i];
        page_line(p, "  %d & %s & %s & %s%s", step->d,
                  math(p, notation_amount(p, &step->bezout, step->d)),
                  math(p, notation_amount(p, &step->residual, step->d)),
                  math(p, notation_formula(p, rows, i)), i + 1 < rows->known ? " \\\\" : "");
    }
    page_line(p, "\\end{array} \\]");
    render_table_remarks(p, rows, "% ");
}

/* Text that is more than single letters, numbers and simple signs is set as it was typed. */
const char *render_latex_cell(page *p, const char *value)
{
    bool simple = true;
    for (const char *c = value; simple && *c != '\0'; c++) {
        simple = isalpha((unsigned char)*c) ? !isalpha((unsigned char)c[1])
                 : *c == '^' || *c == '_'
                     ? isdigit((unsigned char)c[1]) && c[1 + strspn(c + 1, DIGITS)] != *c
                     : strchr("0123456789+-*/()[], ", *c) != NULL;
    }
    if (simple) {
        return page_format(p, "$%s$", math(p, value));
    }
    text_buffer typed = {0};
    for (const char *c = value; *c != '\0'; c++) {
        text_add_format(&typed, strchr("\\{}$&#^_%~", *c) != NULL ? "\\symbol{%d}" : "%c", *c);
    }
    return page_format(p, "\\texttt{%s}", page_own(p, text_take(&typed)));
}

/* Letters would not tell the columns of two expressions apart. */
const char *render_latex_heading(page *p, const result *answer)
{
    if (answer->kind != RESULT_ANSWER) {
        return render_latex_cell(p, page_printable(p, answer->subject));
    }
    const char *const operands[] = {answer->subject, answer->other, answer->within};
    bool named = answer->point == NULL;
    for (size_t i = 0; i < sizeof operands / sizeof *operands; i++) {
        named = named && (operands[i] == NULL || scheme_name(p, operands[i], NULL) != NULL);
    }
    return named ? page_format(p, "$%s$", left_side(p, answer))
                 : render_latex_cell(p, answer_label(p, answer));
}

static bool render_latex_value(page *p, const result *answer)
{
    const char *cell = render_latex_cell(p, page_own(p, quantity_text(answer->quantity)));
    if (*cell != '$') {
        return false;
    }
    p->width = PAGE_UNBOUNDED;
    page_line(p, "\\[ %.*s \\]", (int)strlen(cell) - 2, cell + 1);
    if (answer->assumed_smooth) {
        page_line(p, "%% assuming that a scheme is smooth");
    }
    if (answer->numeric) {
        page_line(p, "%% numerical");
    }
    return true;
}

bool render_latex(page *p, const result *answer)
{
    if (answer->kind == RESULT_VALUE) {
        return render_latex_value(p, answer);
    }
    if (answer->kind == RESULT_TABLE) {
        render_latex_table(p, answer->table);
        return true;
    }
    const char *value = answer->kind == RESULT_ANSWER ? right_side(p, answer->found) : NULL;
    if (value == NULL) {
        return false;
    }
    p->width = PAGE_UNBOUNDED;
    page_line(p, "\\[ %s = %s \\]", left_side(p, answer), value);
    if (answer->assumed_smooth) {
        page_line(p, "%% assuming that it is smooth");
    }
    if (answer->numeric) {
        page_line(p, "%% %s", render_numerical_mark(p, answer->paths, answer->tolerance));
    }
    if (answer->numeric && answer->certified && answer->paths > 0) {
        page_line(p, "%% " RENDER_CERTIFIED);
    }
    return true;
}
