#include "narration.h"

#include "../render/notation.h"

#include <string.h>

const char *narration_name(page *p, const residual_table *table)
{
    const bool reads_well =
        strpbrk(table->subject, "(+*^ ") == NULL && strcmp(table->subject, "I") != 0;
    return reads_well ? page_printable(p, table->subject) : "Z";
}

void narration_opening(page *p, const residual_table *table)
{
    const char *z = narration_name(p, table);
    if (table->dimension < 0) {
        page_prose(p, "%s is empty, so its Segre class is 0 and the recursion has no rows.", z);
        return;
    }
    page_prose(
        p,
        "Draw general forms f_1, f_2, ... of degree m that vanish on %s. By Bezout's theorem "
        "the first d of them account for m^d. What they cut out away from %s is the residual "
        "R_d; the rest of m^d is absorbed by %s, and tells us its Segre %s one at a time.",
        z, z, z, notation_in_product(table) ? "classes" : "degrees");
}

/* "an 8-fold", "an 11-fold" and "an 80-fold", but "a 9-fold" */
static const char *n_fold(page *p, int dimension)
{
    const char *number = page_format(p, "%d", dimension);
    const bool vowel = number[0] == '8' || dimension == 11 || dimension == 18;
    return page_format(p, "%s %s-fold", vowel ? "an" : "a", number);
}

/* "a curve of degree 3" */
static const char *residual_shape(page *p, const residual_table *table, const recursion_step *step)
{
    static const char *const nouns[] = {"points", "a curve", "a surface", "a threefold"};
    const int dimension = table->ambient_dimension - step->d;
    const char *amount = notation_amount(p, &step->residual, step->d);
    if (dimension == 0) {
        const char *count = notation_integer(p, chow_integral(&step->residual));
        return strcmp(count, "1") == 0 ? "one point" : page_format(p, "%s %s", count, nouns[0]);
    }
    if (!notation_in_product(table) && dimension <= 2 && strcmp(amount, "1") == 0) {
        return dimension == 1 ? "a line" : "a plane";
    }
    const char *noun = dimension <= 3 ? nouns[dimension] : n_fold(p, dimension);
    return notation_in_product(table) ? noun : page_format(p, "%s of degree %s", noun, amount);
}

static const char *first_cut(page *p, const residual_table *table)
{
    const recursion_step *step = table->steps;
    const char *z = narration_name(p, table);
    if (step->d == 0) {
        return page_format(p, "%s is the whole space: no form is needed, and nothing is left over.",
                           z);
    }
    const char *forms =
        step->d == 1 ? "The first form cuts" : page_format(p, "The first %d forms cut", step->d);
    if (chow_is_zero(&step->residual)) {
        return page_format(p, "%s out nothing away from %s, so R_%d is empty.", forms, z, step->d);
    }
    return page_format(p, "%s out %s and, away from it, the residual R_%d: %s.", forms, z, step->d,
                       residual_shape(p, table, step));
}

static const char *later_cut(page *p, const residual_table *table, int row)
{
    const recursion_step *step = &table->steps[row];
    const char *z = narration_name(p, table);
    const int d = step->d;
    if (chow_is_zero(&step[-1].residual)) {
        return page_format(p, "R_%d was empty, so R_%d is too: %s absorbs all of m^%d.", d - 1, d,
                           z, d);
    }
    if (chow_is_zero(&step->residual)) {
        return page_format(p, "The next form meets R_%d nowhere outside %s, so R_%d is empty.",
                           d - 1, z, d);
    }
    return page_format(p, "The next form cuts R_%d, and the part outside %s is R_%d: %s.", d - 1, z,
                       d, residual_shape(p, table, step));
}

static const char *consequence(page *p, const residual_table *table, int row)
{
    const recursion_step *step = &table->steps[row];
    const char *z = narration_name(p, table);
    if (row == 0) {
        return page_format(
            p, "%s, s_0, is the top-dimensional part of %s, counted with Samuel's multiplicity.",
            chow_is_zero(&step->residual) ? "The total" : "The rest", z);
    }
    const char *earlier =
        row == 1 ? "s_0" : page_format(p, row == 2 ? "s_0 and s_%d" : "s_0 to s_%d", row - 1);
    if (notation_in_product(table)) {
        return page_format(p, "Beyond the share of %s, what %s absorbs is s_%d.", earlier, z, row);
    }
    const int sign = fmpz_sgn(step->segre.coefficients + step->d);
    return page_format(p, "The share of %s is %s %s absorbs, so s_%d is %s.", earlier,
                       sign < 0   ? "more than"
                       : sign > 0 ? "less than"
                                  : "just what",
                       z, row,
                       sign < 0   ? "negative"
                       : sign > 0 ? "positive"
                                  : "zero");
}

void narration_row(page *p, const residual_table *table, int row)
{
    page_prose(p, "%s %s", row == 0 ? first_cut(p, table) : later_cut(p, table, row),
               consequence(p, table, row));
}

void narration_closing(page *p, const residual_table *table, const closing_facts *facts,
                       const fmpz *euler)
{
    const char *z = narration_name(p, table);
    const fmpz *integral = chow_integral(&facts->chern);
    const char *last = notation_integer(p, integral);
    if (table->dimension < 0) {
        page_prose(p, "%s is empty, so its Euler characteristic is " BOLD "0" PLAIN ".", z);
    } else if (facts->verdict == CLOSING_SMOOTH) {
        page_prose(p,
                   "%s is smooth, so this is the Chern class of its tangent bundle, and its last "
                   "degree is its Euler characteristic: " BOLD "chi(%s) = %s" PLAIN ".",
                   z, z, last);
    } else if (euler != NULL) {
        page_prose(p,
                   "The Euler characteristic is " BOLD "chi(%s) = %s" PLAIN ", which %s the last "
                   "degree, %s.",
                   z, notation_integer(p, euler),
                   fmpz_equal(euler, integral) ? "agrees with" : "is not", last);
    } else {
        page_prose(p, "%s %s, so the last degree, %s, need not be its Euler characteristic.", z,
                   facts->verdict == CLOSING_SINGULAR ? "is not smooth"
                                                      : "is not known to be smooth",
                   last);
    }
}
