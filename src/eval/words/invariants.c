/* Dimension, degree, smoothness and equality. */
#include "segrecalc/csm/section.h"
#include "segrecalc/smooth/smooth.h"
#include "segrecalc/toolbox/toolbox.h"
#include "words.h"

static bool ask_dim(query_answer *out, const question *q, fault *why)
{
    const bool ok = scheme_dimension(&out->dimension, &q->subject, &q->how, why);
    fmpz_set_si(out->integer, out->dimension);
    return ok;
}

static bool ask_dim_of_section(query_answer *out, const question *q, fault *why)
{
    const bool ok = section_dimension(&out->dimension, q->section, &q->how, why);
    fmpz_set_si(out->integer, out->dimension);
    return ok;
}

static const query_entry dim_entry = {
    .word =
        {
            .kind = WORD_QUERY,
            .name = "dim",
            .usage = "dim I",
            .reserved = true,
            .help = "The dimension of the scheme Z: that of its largest component, and -1 if it is "
                    "empty.",
            .example = EMBEDDED_POINT "> dim D\n"
                                      "dim(D) = 1\n"
                                      "> dim (x, y, z)\n"
                                      "dim(V(x, y, z)) = -1",
        },
    .ask = ask_dim,
    .conjugates = CONJUGATES_AGREE,
    .ask_section = ask_dim_of_section,
    .kind = ANSWER_INTEGER,
    .spaces = IN_ANY_SPACE | IN_TORIC | IN_WEIGHTED,
    .numeric = true,
    .instant = true,
    .latex = "\\dim #1",
};

static bool ask_degree(query_answer *out, const question *q, fault *why)
{
    return scheme_degree(out->integer, &q->subject, &q->how, why);
}

static bool ask_degree_of_section(query_answer *out, const question *q, fault *why)
{
    return section_degree(out->integer, q->section, &q->how, why);
}

static const query_entry degree_entry = {
    .word =
        {
            .kind = WORD_QUERY,
            .name = "degree",
            .usage = "degree I",
            .reserved = true,
            .help =
                "The degree of Z, from its Hilbert polynomial: the components of top dimension "
                "count with "
                "their lengths. It is 0 if Z is empty. In a product it is the degree in the "
                "Segre embedding, and in affine space or a torus that of the projective closure. "
                "For a scheme that is not reduced it can be less than the first Segre degree.",
            .example = PLANE "> ideal F = x^2, x*y, y^2\n"
                             "> degree F\n"
                             "deg(F) = 3\n"
                             "> segre F\n"
                             "s(F) = 4*H^2        degrees (4)",
        },
    .ask = ask_degree,
    .conjugates = CONJUGATES_ADD,
    .ask_section = ask_degree_of_section,
    .kind = ANSWER_INTEGER,
    .spaces = IN_ANY_SPACE,
    .numeric = true,
    .instant = true,
    .text = "deg(#1)",
    .latex = "\\deg #1",
};

static bool ask_smooth(query_answer *out, const question *q, fault *why)
{
    smoothness verdict = SMOOTH_UNKNOWN;
    const bool ok = smooth_decide(&verdict, &q->subject, &q->how, why);
    out->truth = verdict != SMOOTH_NOT;
    return ok;
}

static bool ask_smooth_of_section(query_answer *out, const question *q, fault *why)
{
    return section_is_smooth(&out->truth, q->section, &q->how, why);
}

static const query_entry smooth_entry = {
    .word =
        {
            .kind = WORD_QUERY,
            .name = "smooth",
            .usage = "smooth I",
            .reserved = true,
            .help =
                "Whether the scheme Z is smooth over the algebraic closure of its field. A scheme "
                "that is not "
                "reduced is not smooth; disjoint smooth components may have different dimensions.",
            .example = NODAL_CUBIC "> smooth N\n"
                                   "smooth(N) = false\n"
                                   "> smooth (x*z - y^2)\n"
                                   "smooth(V(x*z - y^2)) = true",
        },
    .ask = ask_smooth,
    .conjugates = CONJUGATES_AGREE,
    .ask_section = ask_smooth_of_section,
    .kind = ANSWER_BOOLEAN,
    .spaces = IN_ANY_SPACE | IN_TORIC,
};

static bool ask_equal(query_answer *out, const question *q, fault *why)
{
    return ideal_equal(&out->truth, q->subject.ideal, q->other.ideal, &q->how, why);
}

static const query_entry equal_entry = {
    .word =
        {
            .kind = WORD_QUERY,
            .name = "equal",
            .usage = "equal I, J",
            .clauses = CLAUSE_PAIR,
            .reserved = true,
            .help = "Whether two ideals of one ring are equal. It compares ideals, not schemes: "
                    "saturate both by "
                    "the ideal of the variables to compare projective schemes. In a torus, "
                    "monomials are units.",
            .example = PLANE "> ideal I = x^2, x*y, x*z\n"
                             "> equal I, (x)\n"
                             "equal(I, (x)) = false\n"
                             "> equal saturate(I, (x, y, z)), (x)\n"
                             "equal(saturate(I, (x, y, z)), (x)) = true",
        },
    .ask = ask_equal,
    .conjugates = CONJUGATES_AS_IDEALS,
    .kind = ANSWER_BOOLEAN,
    .spaces = IN_ANY_SPACE | IN_TORIC | IN_WEIGHTED,
    .text = "equal($1, $2)",
};

const headword *const invariant_words[] = {
    &dim_entry.word, &degree_entry.word, &smooth_entry.word, &equal_entry.word, NULL,
};
