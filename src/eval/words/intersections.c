/* Subvarieties of a variety: multiplicities and intersection products. */
#include "segrecalc/count/local.h"
#include "segrecalc/segre/relative.h"
#include "words.h"

static bool ask_multiplicity(query_answer *out, const question *q, fault *why)
{
    if (q->point != NULL) {
        return point_multiplicity(out->integer, q->subject.ideal, q->point, &q->how, why);
    }
    if (q->subject.ideal->ring->space != SPACE_PROJECTIVE) {
        return fault_set(why, FAULT_INPUT,
                         "multiplicity X in Y is for projective schemes; write multiplicity Y at "
                         "(...) for a point, or take the closures with homogenize(X, h)");
    }
    return relative_multiplicity(out->integer, &q->subject, &q->within, &q->how, why);
}

static const query_entry multiplicity_entry = {
    .word =
        {
            .kind = WORD_QUERY,
            .name = "multiplicity",
            .usage = "multiplicity X in Y | Y at (a, b, ...)",
            .clauses = CLAUSE_IN | CLAUSE_AT | CLAUSE_NEEDED,
            .reserved = true,
            .help = "Samuel's multiplicity of Y along its subvariety X: the coefficient of [X] in "
                    "s(X, Y). It is 1 when Y is smooth at a general point of X. A union X is "
                    "refused unless it is the same along all components.\n"
                    "\n"
                    "With `at`, the multiplicity of any scheme Y at one point, which is 0 off Y.",
            .example = NODAL_CUBIC "> ideal node = x, y\n"
                                   "> multiplicity node in N\n"
                                   "multiplicity(node in N) = 2\n"
                                   "> multiplicity N at (0, 0, 1)\n"
                                   "multiplicity(N at (0, 0, 1)) = 2",
        },
    .ask = ask_multiplicity,
    .conjugates = CONJUGATES_AGREE,
    .kind = ANSWER_INTEGER,
    .spaces = IN_ANY_SPACE,
    .latex = "<e_{#1} #3><e_{#4} #1>",
};

static bool ask_product(query_answer *out, const question *q, fault *why)
{
    return relative_product(&out->chow, &q->subject, &q->other, &q->within, &q->how, why);
}

static const query_entry product_entry = {
    .word =
        {
            .kind = WORD_QUERY,
            .name = "product",
            .usage = "product A, B in Y",
            .clauses = CLAUSE_PAIR | CLAUSE_IN | CLAUSE_NEEDED,
            .reserved = true,
            .help = "The intersection product of the subvarieties A and B on Y, pushed to the "
                    "ambient space. Y "
                    "must be a smooth complete intersection, and that is checked. A and B need not "
                    "meet properly: "
                    "here a line on a cubic surface has self-intersection -1.",
            .example = "> ring x, y, z, w\n"
                       "> ideal S = x^3 + y^3 + z^3 + w^3\n"
                       "> ideal L = x + y, z + w\n"
                       "> product L, L in S\n"
                       "product(L, L in S) = -H^3",
        },
    .ask = ask_product,
    .conjugates = CONJUGATES_ADD,
    .kind = ANSWER_CLASS,
    .spaces = IN_PROJECTIVE,
    .latex = "#1 \\cdot_{#3} #2",
};

const headword *const intersection_words[] = {
    &multiplicity_entry.word,
    &product_entry.word,
    NULL,
};
