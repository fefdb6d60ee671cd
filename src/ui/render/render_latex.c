/* Classes, numbers and the residual table in LaTeX, needing no package. */
#include "render.h"

#include "answer.h"
#include "notation.h"
#include "segrecalc/base/memory.h"

#include <ctype.h>
#include <string.h>

static const char DIGITS[] = "0123456789";

/* From the notation of classes and formulas: "2*3^2*(-4)*H1" gives "2\cdot 3^{2}\cdot (-4)H_{1}".
 */
static const char *math(page *p, const char *text)
{
    char *latex = memory_new(strlen(text) + 1, sizeof "\\cdot ");
    char *end = latex;
    while (*text != '\0') {
        const char c = *text++;
        if (c == '*') {
            end = stpcpy(end, *text == 'H' ? "" : "\\cdot ");
            continue;
        }
        *end++ = c;
        const size_t digits = strspn(text, DIGITS);
        if (digits > 0 && strchr("^_H", c) != NULL) {
            end = stpcpy(stpncpy(stpcpy(end, c == 'H' ? "_{" : "{"), text, digits), "}");
            text += digits;
        }
    }
    return page_own(p, latex);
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
    const char *z = scheme_name(p, answer->subject,
                                answer->within == NULL  ? "Z"
                                : answer->other == NULL ? "X"
                                                        : "A");
    const char *other = answer->other == NULL
                            ? NULL
                            : scheme_name(p, answer->other, answer->within == NULL ? "W" : "B");
    const char *within = answer->within == NULL ? NULL : scheme_name(p, answer->within, "Y");
    const char *point = answer->point == NULL ? NULL : "p";
    const char *const names[] = {z, other, within, point};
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

void render_latex_table(page *p, const residual_table *table)
{
    p->width = PAGE_UNBOUNDED;
    page_line(p, "\\[ \\begin{array}{rrrl}");
    page_line(p, "  d & m^{d} & %s & \\mbox{Segre %s, } m = %s \\\\ \\hline",
              notation_in_product(table) ? "R_{d}" : "\\deg R_{d}",
              notation_in_product(table) ? "class" : "degree",
              math(p, notation_form_degree(p, table)));
    for (int i = 0; i < table->known; i++) {
        const recursion_step *step = &table->steps[i];
        page_line(p, "  %d & %s & %s & %s%s", step->d,
                  math(p, notation_amount(p, &step->bezout, step->d)),
                  math(p, notation_amount(p, &step->residual, step->d)),
                  math(p, notation_formula(p, table, i)), i + 1 < table->known ? " \\\\" : "");
    }
    page_line(p, "\\end{array} \\]");
    render_table_remarks(p, table, "% ");
}

bool render_latex(page *p, const result *answer)
{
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
    return true;
}
