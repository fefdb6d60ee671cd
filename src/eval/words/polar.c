/* Projective, polar, distance and likelihood degrees. */
#include "segrecalc/csm/polar.h"
#include "segrecalc/chow/ambient.h"
#include "segrecalc/csm/open.h"
#include "segrecalc/csm/section.h"
#include "segrecalc/segre/segre.h"
#include "words.h"

#include <flint/fmpz_vec.h>

static bool ask_projdeg(query_answer *out, const question *q, fault *why)
{
    if (ambient_is_projective_space(q->subject.ideal->ring)) {
        out->dimension = chow_ambient_dimension(&out->chow);
    } else {
        out->kind = ANSWER_CLASS;
    }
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
                    "generator. In a product or a toric variety it is the sum of their classes. "
                    "Here, the Cremona transformation of the plane:",
            .example = PLANE "> ideal I = x*y, x*z, y*z\n"
                             "> projdeg I\n"
                             "projdeg(I) = (1, 2, 1)",
        },
    .ask = ask_projdeg,
    .kind = ANSWER_DEGREES,
    .spaces = IN_PROJECTIVE | IN_TORIC,
    .numeric = true,
    .instant = true,
};

static bool ask_polar(query_answer *out, const question *q, fault *why)
{
    return polar_classes(&out->chow, &q->subject, &q->how, why) &&
           scheme_dimension(&out->dimension, &q->subject, &q->how, why);
}

static bool ask_polar_of_section(query_answer *out, const question *q, fault *why)
{
    const bool ok = section_polar(&out->chow, q->section, &q->how, why);
    out->dimension = chow_ambient_dimension(&out->chow) - chow_codimension(&out->chow);
    return ok;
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
    .ask_section = ask_polar_of_section,
    .kind = ANSWER_DEGREES,
    .spaces = IN_PROJECTIVE,
    .numeric = true,
};

static bool ask_eddegree(query_answer *out, const question *q, fault *why)
{
    if (q->subject.ideal->ring->space == SPACE_AFFINE) {
        return distance_degree(out->integer, &q->subject, &q->how, why);
    }
    return polar_ed_degree(out->integer, &q->subject, &q->how, why);
}

static bool ask_eddegree_of_section(query_answer *out, const question *q, fault *why)
{
    const bool ok = section_polar(&out->chow, q->section, &q->how, why);
    _fmpz_vec_sum(out->integer, out->chow.coefficients, (slong)out->chow.size);
    chow_zero(&out->chow);
    return ok;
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
                    "sum of the polar degrees. The degree for the standard metric can be smaller.\n"
                    "\n"
                    "In an affine ring the metric is the standard one: it counts the critical "
                    "points of the sum of (x_i - u_i)^2 on the smooth part of Z, for general u.",
            .example = TWISTED_CUBIC "> eddegree C\n"
                                     "eddegree(C) = 7\n"
                                     "> ring affine x, y\n"
                                     "> eddegree (y - x^2)\n"
                                     "eddegree(V(y - x^2)) = 3",
        },
    .ask = ask_eddegree,
    .ask_section = ask_eddegree_of_section,
    .kind = ANSWER_INTEGER,
    .spaces = IN_PROJECTIVE | IN_AFFINE_SPACE,
    .numeric = true,
};

static bool ask_mldegree(query_answer *out, const question *q, fault *why)
{
    const ideal *a = q->subject.ideal;
    return (a->ring->space == SPACE_TORUS || ideal_require_homogeneous(a, why)) &&
           likelihood_degree(out->integer, &q->subject, &q->how, why);
}

static const query_entry mldegree_entry = {
    .word =
        {
            .kind = WORD_QUERY,
            .name = "mldegree",
            .usage = "mldegree I",
            .help = "The maximum likelihood degree of a variety, singular or not. In a torus it is "
                    "the number of critical points of a general monomial on the smooth part of Z. "
                    "In P^k the function is p_0^u_0 ... p_k^u_k / (p_0 + ... + p_k)^(u_0 + ... + "
                    "u_k), where no factor is zero. Here, the Hardy-Weinberg curve:",
            .example = "> ring p0, p1, p2\n"
                       "> mldegree (p1^2 - 4*p0*p2)\n"
                       "mldegree(V(p1^2 - 4*p0*p2)) = 1",
        },
    .ask = ask_mldegree,
    .conjugates = CONJUGATES_ADD,
    .kind = ANSWER_INTEGER,
    .spaces = IN_PROJECTIVE_SPACE | IN_TORUS,
    .numeric = true,
};

static bool ask_mather(query_answer *out, const question *q, fault *why)
{
    const bool ok = mather_class(&out->chow, &q->subject, &q->how, why);
    out->dimension = chow_ambient_dimension(&out->chow) - chow_codimension(&out->chow);
    return ok;
}

static bool ask_mather_of_section(query_answer *out, const question *q, fault *why)
{
    chow_set_tangent(&out->chow);
    if (!ideal_is_zero(q->subject.ideal) &&
        !(section_is_transversal(q->section) ? ask_mather(out, q, why) : section_decline(why))) {
        return false;
    }
    section_cut(&out->chow, q->section);
    out->dimension = chow_ambient_dimension(&out->chow) - chow_codimension(&out->chow);
    return true;
}

static const query_entry mather_entry = {
    .word =
        {
            .kind = WORD_QUERY,
            .name = "mather",
            .usage = "mather I",
            .help = "The Chern-Mather class of a reduced scheme of pure dimension, pushed to the "
                    "ambient space: the Chern class of the limits of its tangent spaces. Its last "
                    "degree is the Euler characteristic in which each point counts with its "
                    "`obstruction`.",
            .example = NODAL_CUBIC "> mather N\n"
                                   "c_M(N) = 3*H + 2*H^2        degrees (3, 2)",
        },
    .ask = ask_mather,
    .ask_section = ask_mather_of_section,
    .kind = ANSWER_CLASS,
    .spaces = IN_PROJECTIVE,
    .text = "c_M(#1)",
    .latex = "c_{\\mathrm{M}}(#1)",
};

static bool ask_obstruction(query_answer *out, const question *q, fault *why)
{
    return q->point != NULL
               ? obstruction_at(out->integer, &q->subject, q->point, &q->how, why)
               : obstruction_along(out->integer, &q->within, q->subject.ideal, &q->how, why);
}

static const query_entry obstruction_entry = {
    .word =
        {
            .kind = WORD_QUERY,
            .name = "obstruction",
            .usage = "obstruction X in Y | Y at (a, b, ...)",
            .clauses = CLAUSE_IN | CLAUSE_AT | CLAUSE_NEEDED,
            .help =
                "The local Euler obstruction of Y, a reduced scheme of pure dimension, at a "
                "general point of X or at one point. It is 1 at a smooth point and 0 off Y, and "
                "on a curve it is the multiplicity.",
            .example = "> ring x, y, z, w\n"
                       "> ideal U = x^2*w - y^2*z\n"
                       "> ideal L = x, y\n"
                       "> obstruction L in U\n"
                       "obstruction(L in U) = 2\n"
                       "> obstruction U at (0, 0, 0, 1)\n"
                       "obstruction(U at (0, 0, 0, 1)) = 1",
        },
    .ask = ask_obstruction,
    .kind = ANSWER_INTEGER,
    .spaces = IN_ANY_SPACE,
    .latex = "<\\mathrm{Eu}_{#3}(#1)><\\mathrm{Eu}_{#1}(#4)>",
};

const headword *const polar_words[] = {
    &projdeg_entry.word,
    &polar_entry.word,
    &eddegree_entry.word,
    &mather_entry.word,
    &obstruction_entry.word,
    &mldegree_entry.word,
    NULL,
};
