#include "notation.h"

#include "segrecalc/base/memory.h"
#include "segrecalc/ring/toric.h"

#include <string.h>

const char *notation_integer(page *p, const fmpz_t value)
{
    return page_own(p, fmpz_get_str(NULL, 10, value));
}

const char *notation_integers(page *p, const fmpz *values, size_t count)
{
    text_list texts = {0};
    for (size_t i = 0; i < count; i++) {
        text_list_add(&texts, notation_integer(p, values + i));
    }
    return page_join(p, &texts, ", ");
}

const char *notation_class(page *p, const chow_class *a)
{
    return page_own(p, chow_text(a));
}

const char *notation_count(page *p, long count, const char *noun)
{
    return page_format(p, "%ld %s%s", count, noun, count == 1 ? "" : "s");
}

const char *notation_factor(page *p, const char *text)
{
    return strpbrk(text, "+-") == NULL ? text : page_format(p, "(%s)", text);
}

static bool is_one_bracket(const char *text)
{
    int depth = 0;
    const char *c = text;
    for (; *c != '\0' && (depth > 0 || c == text); c++) {
        depth += (*c == '(') - (*c == ')');
    }
    return text[0] == '(' && *c == '\0';
}

const char *notation_scheme(page *p, const char *subject)
{
    return page_format(p, "%s%s", is_one_bracket(subject) ? "V" : "", page_printable(p, subject));
}

const char *notation_space(page *p, const ring *r)
{
    if (r->space == SPACE_TORIC) {
        const int k = r->toric->dimension;
        return k > 2    ? page_format(p, "a toric %d-fold", k)
               : k == 2 ? "a toric surface"
                        : "a toric curve";
    }
    if (r->space == SPACE_WEIGHTED) {
        text_buffer weights = {0};
        toric_write(&weights, r->toric, "[]");
        return page_format(p, "P(%s)", page_own(p, text_take(&weights)));
    }
    if (r->space != SPACE_PROJECTIVE) {
        return page_format(p, r->space == SPACE_TORUS ? "the torus of A^%d" : "A^%d", r->variables);
    }
    text_list factors = {0};
    for (int b = 0; b < r->blocks; b++) {
        text_list_add(&factors,
                      page_format(p, "P^%d", r->block_start[b + 1] - r->block_start[b] - 1));
    }
    return page_join(p, &factors, " x ");
}

const char *notation_ring(page *p, const ring *r)
{
    return page_own(p, ring_text(r));
}

const char *notation_polynomial(page *p, const ideal *list, size_t index)
{
    return page_own(p, poly_text_rounded(&list->generators[index], list->ring));
}

bool notation_in_product(const residual_table *table)
{
    return table->ideal->ring->blocks > 1 || table->ideal->ring->toric != NULL;
}

int notation_row_d(const residual_table *table, int row)
{
    return table->ambient_dimension - table->dimension + row;
}

const char *notation_form_degree(page *p, const residual_table *table)
{
    if (!notation_in_product(table)) {
        return page_format(p, "%ld", table->degrees[0]);
    }
    chow_class m;
    chow_init(&m, table->ideal->ring);
    chow_set_linear(&m, 0, table->degrees);
    const char *text = notation_class(p, &m);
    chow_clear(&m);
    return text;
}

const char *notation_amount(page *p, const chow_class *a, int d)
{
    return a->factors == 1 && a->toric == NULL ? notation_integer(p, a->coefficients + d)
                                               : notation_class(p, a);
}

const char *notation_residual(page *p, const residual_table *table, const char *d)
{
    return page_format(p, "%sR_%s", notation_in_product(table) ? "" : "deg ", d);
}

const char *notation_binomial_times(page *p, int n, int k)
{
    fmpz_t binomial;
    fmpz_init(binomial);
    fmpz_bin_uiui(binomial, (ulong)n, (ulong)k);
    const char *text =
        fmpz_is_one(binomial) ? "" : page_format(p, "%s*", notation_integer(p, binomial));
    fmpz_clear(binomial);
    return text;
}

/* C(d, gap) m^gap s, for the s of a row `gap` rows earlier. */
static const char *product_of(page *p, int d, int gap, const char *m, const char *s)
{
    const char *power = gap == 1 ? m : page_format(p, "%s^%d", m, gap);
    return page_format(p, "%s%s*%s", notation_binomial_times(p, d, gap), power, s);
}

const char *notation_contribution(page *p, const residual_table *table, int row, int earlier)
{
    return product_of(p, table->steps[row].d, row - earlier, "m", page_format(p, "s_%d", earlier));
}

static const char *amount_as_factor(page *p, const chow_class *a, int d)
{
    return notation_factor(p, notation_amount(p, a, d));
}

const char *notation_formula(page *p, const residual_table *table, int row)
{
    const recursion_step *step = &table->steps[row];
    const char *m = notation_form_degree(p, table);
    if (notation_in_product(table)) {
        m = page_format(p, "(%s)", m);
    }
    text_list terms = {0};
    text_list_add(&terms, amount_as_factor(p, &step->bezout, step->d));
    text_list_add(&terms, amount_as_factor(p, &step->residual, step->d));
    for (int i = 0; i < row; i++) {
        const recursion_step *earlier = &table->steps[i];
        text_list_add(&terms, product_of(p, step->d, row - i, m,
                                         amount_as_factor(p, &earlier->segre, earlier->d)));
    }
    return page_format(p, "s_%d = %s = %s", row, page_join(p, &terms, " - "),
                       notation_amount(p, &step->segre, step->d));
}

const char *notation_segre_so_far(page *p, const residual_table *table, int rows)
{
    chow_class sum;
    chow_init_like(&sum, &table->steps[0].segre);
    for (int i = 0; i < rows; i++) {
        chow_add(&sum, &sum, &table->steps[i].segre);
    }
    const char *text = notation_class(p, &sum);
    chow_clear(&sum);
    return text;
}
