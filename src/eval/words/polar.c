/* Projective, polar and distance degrees. */
#include "segrecalc/csm/polar.h"
#include "segrecalc/segre/segre.h"
#include "words.h"

static bool ask_projdeg(query_answer *out, const question *q, fault *why)
{
    if (q->subject.ideal->ring->blocks > 1) {
        return fault_set(why, FAULT_INPUT,
                         "projdeg is for one projective space; in a product, `show residual` gives "
                         "the classes of the residuals");
    }
    out->dimension = chow_ambient_dimension(&out->chow);
    return scheme_residuals(&out->chow, &q->subject, &q->how, why);
}

static const query_entry projdeg_entry = {
    .word =
        {
            .kind = WORD_QUERY,
            .name = "projdeg",
            .usage = "projdeg I",
            .reserved = true,
            .help = "The degrees of the residuals R_d for d = 0 .. k. They are the projective "
                    "degrees of the "
                    "rational map given by the forms of degree m in I, where m is the largest "
                    "degree of a "
                    "generator. Here, the Cremona transformation of the plane:",
            .example = PLANE "> ideal I = x*y, x*z, y*z\n"
                             "> projdeg I\n"
                             "projdeg(I) = (1, 2, 1)",
        },
    .ask = ask_projdeg,
    .kind = ANSWER_DEGREES,
    .spaces = IN_PROJECTIVE,
    .numeric = true,
    .instant = true,
};

static bool ask_polar(query_answer *out, const question *q, fault *why)
{
    return polar_classes(&out->chow, &q->subject, &q->how, why) &&
           scheme_dimension(&out->dimension, &q->subject, &q->how, why);
}

static const query_entry polar_entry = {
    .word =
        {
            .kind = WORD_QUERY,
            .name = "polar",
            .usage = "polar I",
            .reserved = true,
            .help = "The polar degrees of a variety Z of dimension n in P^k, singular or not. The "
                    "one at place i "
                    "= 0 .. n is the degree of the closure of the smooth points whose tangent "
                    "space meets a "
                    "general linear space of codimension n - i + 2 in dimension at least i - 1. "
                    "The first is deg "
                    "Z; for a plane curve the second is its class.",
            .example = NODAL_CUBIC "> polar N\n"
                                   "polar(N) = (3, 4)",
        },
    .ask = ask_polar,
    .kind = ANSWER_DEGREES,
    .spaces = IN_PROJECTIVE,
};

static bool ask_eddegree(query_answer *out, const question *q, fault *why)
{
    return polar_ed_degree(out->integer, &q->subject, &q->how, why);
}

static const query_entry eddegree_entry = {
    .word =
        {
            .kind = WORD_QUERY,
            .name = "eddegree",
            .usage = "eddegree I",
            .reserved = true,
            .help = "The generic Euclidean distance degree of a variety: the number of critical "
                    "points, on the "
                    "smooth part of its cone, of the distance from a general point in a general "
                    "metric. It is the "
                    "sum of the polar degrees. The degree for the standard metric can be smaller.",
            .example = TWISTED_CUBIC "> eddegree C\n"
                                     "eddegree(C) = 7",
        },
    .ask = ask_eddegree,
    .kind = ANSWER_INTEGER,
    .spaces = IN_PROJECTIVE,
};

const headword *const polar_words[] = {
    &projdeg_entry.word,
    &polar_entry.word,
    &eddegree_entry.word,
    NULL,
};
