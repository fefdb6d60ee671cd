/* The characteristic classes, and the Euler characteristic. */
#include "complements.h"
#include "segrecalc/count/local.h"
#include "segrecalc/csm/csm.h"
#include "segrecalc/csm/section.h"
#include "segrecalc/ring/symbols.h"
#include "segrecalc/ring/toric.h"
#include "segrecalc/segre/relative.h"
#include "segrecalc/segre/segre.h"
#include "words.h"

static bool ask_segre(query_answer *out, const question *q, fault *why)
{
    if (q->within.ideal != NULL) {
        return relative_segre(&out->chow, &out->dimension, &q->subject, &q->within, &q->how, why);
    }
    return scheme_segre(&out->chow, &q->subject, &q->how, why) &&
           scheme_dimension(&out->dimension, &q->subject, &q->how, why);
}

static bool with_own_dimension(query_answer *out)
{
    out->dimension = chow_ambient_dimension(&out->chow) - chow_codimension(&out->chow);
    return true;
}

static bool ask_segre_of_section(query_answer *out, const question *q, fault *why)
{
    return section_segre(&out->chow, q->section, &q->how, why) && with_own_dimension(out);
}

static const query_entry segre_entry = {
    .word =
        {
            .kind = WORD_QUERY,
            .name = "segre",
            .usage = "segre I [in Y]",
            .clauses = CLAUSE_IN,
            .gloss = "Segre class",
            .reserved = true,
            .help = "The Segre class s(Z, P^k) of the scheme Z that I cuts out, pushed to P^k. If "
                    "E is the "
                    "exceptional divisor of the blow-up along Z, it is the image of E - E^2 + E^3 "
                    "- ..., with "
                    "signs as in Fulton; for smooth Z it is the inverse of the Chern class of the "
                    "normal bundle. "
                    "It sees multiplicities and embedded components.\n"
                    "\n"
                    "H is the hyperplane class. The degrees are (s_0, ..., s_n), where n = dim Z "
                    "and s_i has "
                    "codimension i in Z. With no I, the ideal last defined is taken.\n"
                    "\n"
                    "`segre X in Y` is s(X, Y) for the subscheme X + Y of the variety Y, which may "
                    "be singular.",
            .example = EMBEDDED_POINT "> segre D\n"
                                      "s(D) = 2*H - 3*H^2        degrees (2, -3)\n"
                                      "> segre (x, y) in (y^2*z - x^3)\n"
                                      "s(V(x, y), V(y^2*z - x^3)) = 2*H^2",
        },
    .ask = ask_segre,
    .conjugates = CONJUGATES_ADD,
    .ask_section = ask_segre_of_section,
    .kind = ANSWER_CLASS,
    .spaces = IN_PROJECTIVE | IN_TORIC,
    .numeric = true,
    .instant = true,
    .text = "s(#1<, #3>)",
    .latex = "s(#1<, #3>)",
};

static bool ask_chern(query_answer *out, const question *q, fault *why)
{
    return scheme_chern(&out->chow, &q->subject, &q->how, why) &&
           scheme_dimension(&out->dimension, &q->subject, &q->how, why);
}

static bool ask_chern_of_section(query_answer *out, const question *q, fault *why)
{
    return section_chern(&out->chow, q->section, &q->how, why) && with_own_dimension(out);
}

static const query_entry chern_entry = {
    .word =
        {
            .kind = WORD_QUERY,
            .name = "chern",
            .usage = "chern I",
            .gloss = "Chern-Fulton class",
            .reserved = true,
            .help =
                "The Chern-Fulton class c_F(Z) = (1 + H)^(k+1) * s(Z, P^k), pushed to P^k. When Z "
                "is smooth "
                "it is the Chern class of the tangent bundle, and its last degree is the Euler "
                "characteristic. When Z is singular that degree can be different: use `euler`.\n"
                "\n"
                "The degrees are (c_0, ..., c_n), where c_i has codimension i in Z.",
            .example = "> ring x, y, z, w\n"
                       "> ideal K = x^4 + y^4 + z^4 + w^4\n"
                       "> chern K\n"
                       "c_F(K) = 4*H + 24*H^3        degrees (4, 0, 24)",
        },
    .ask = ask_chern,
    .conjugates = CONJUGATES_ADD,
    .ask_section = ask_chern_of_section,
    .kind = ANSWER_CLASS,
    .spaces = IN_PROJECTIVE | IN_TORIC,
    .numeric = true,
    .instant = true,
    .text = "c_F(#1)",
    .latex = "c_{\\mathrm{F}}(#1)",
};

static bool csm_takes_factors(const question *q)
{
    const ring *r = ring_base(q->subject.ideal->ring);
    return r->blocks == 1 && r->toric == NULL && r->kind != RING_PRIME;
}

static bool ask_csm(query_answer *out, const question *q, fault *why)
{
    const bool deferred = q->subject_factors.deferred || q->other_factors.deferred;
    return (deferred && csm_takes_factors(q)
                ? complement_csm(&out->chow, q, why)
                : csm_class(&out->chow, &q->subject, q->other.ideal, &q->how, why)) &&
           with_own_dimension(out);
}

static bool ask_csm_of_section(query_answer *out, const question *q, fault *why)
{
    if (ideal_is_zero(q->subject.ideal) && q->other.ideal == NULL) {
        return ask_chern_of_section(out, q, why);
    }
    if (!section_is_transversal(q->section) ||
        (q->other_factors.deferred && !csm_takes_factors(q))) {
        return section_decline(why);
    }
    if (!ask_csm(out, q, why)) {
        return false;
    }
    section_cut(&out->chow, q->section);
    return with_own_dimension(out);
}

static const query_entry csm_entry = {
    .word =
        {
            .kind = WORD_QUERY,
            .name = "csm",
            .usage = "csm I [minus J]",
            .clauses = CLAUSE_MINUS,
            .gloss = "CSM class",
            .reserved = true,
            .help = "The Chern-Schwartz-MacPherson class of the support of Z, pushed to the "
                    "ambient space. It is "
                    "the Chern class of the tangent bundle for a smooth variety, obeys inclusion "
                    "and exclusion, "
                    "and has the Euler characteristic as its last degree. Multiplicities and "
                    "embedded components "
                    "do not count.\n"
                    "\n"
                    "`csm I minus J` is the class of the complement of V(J) in V(I).",
            .example = NODAL_CUBIC "> csm N\n"
                                   "c_SM(N) = 3*H + H^2        degrees (3, 1)",
        },
    .ask = ask_csm,
    .conjugates = CONJUGATES_ADD,
    .ask_section = ask_csm_of_section,
    .takes_factors = csm_takes_factors,
    .kind = ANSWER_CLASS,
    .spaces = IN_PROJECTIVE | IN_TORIC,
    .numeric = true,
    .text = "c_SM(#1< minus #2>)",
    .latex = "c_{\\mathrm{SM}}(#1< \\setminus #2>)",
};

static bool ask_milnor(query_answer *out, const question *q, fault *why)
{
    if (q->point != NULL) {
        out->kind = ANSWER_INTEGER;
        return point_milnor_number(out->integer, q->subject.ideal, q->point, &q->how, why);
    }
    return ideal_require_graded(q->subject.ideal, why) &&
           csm_milnor(&out->chow, &q->subject, &q->how, why) &&
           scheme_dimension(&out->dimension, &q->subject, &q->how, why);
}

static bool ask_milnor_of_section(query_answer *out, const question *q, fault *why)
{
    question half = *q;
    half.how = options_share(&q->how, 2);
    chow_class chern;
    chow_init_like(&chern, &out->chow);
    const bool ok =
        ask_csm_of_section(out, &half, why) && section_chern(&chern, q->section, &half.how, why);
    const bool even = out->dimension % 2 == 0;
    chow_sub(&out->chow, even ? &chern : &out->chow, even ? &out->chow : &chern);
    chow_clear(&chern);
    return ok;
}

static const query_entry milnor_entry = {
    .word =
        {
            .kind = WORD_QUERY,
            .name = "milnor",
            .usage = "milnor I [at (a, b, ...)]",
            .clauses = CLAUSE_AT,
            .reserved = true,
            .help = "The Milnor class (-1)^n * (chern - csm), where n = dim Z. It is zero for a "
                    "smooth scheme. "
                    "For a hypersurface with isolated singularities its last degree is the sum of "
                    "their Milnor "
                    "numbers.\n"
                    "\n"
                    "With `at`, the Milnor number at one point, where Z must be smooth or have an "
                    "isolated complete intersection singularity.",
            .example = PLANE "> ideal cusp = y^2*z - x^3\n"
                             "> milnor cusp\n"
                             "milnor(cusp) = 2*H^2        degrees (0, 2)\n"
                             "> milnor cusp at (0, 0, 1)\n"
                             "milnor(cusp at (0, 0, 1)) = 2",
        },
    .ask = ask_milnor,
    .conjugates = CONJUGATES_ADD,
    .ask_section = ask_milnor_of_section,
    .kind = ANSWER_CLASS,
    .spaces = IN_ANY_SPACE | IN_TORIC,
    .numeric = true,
    .latex = "\\mathcal{M}<_{#4}>(#1)",
};

static bool euler_takes_factors(const question *q)
{
    return !q->assumed_smooth;
}

static bool ask_euler(query_answer *out, const question *q, fault *why)
{
    if (q->assumed_smooth) {
        return ideal_require_graded(q->subject.ideal, why) &&
               csm_euler_assuming_smooth(out->integer, &q->subject, &q->how, why);
    }
    return complement_euler(out->integer, q, why);
}

static bool ask_euler_of_section(query_answer *out, const question *q, fault *why)
{
    const bool ok = (q->assumed_smooth ? ask_chern_of_section : ask_csm_of_section)(out, q, why);
    fmpz_set(out->integer, chow_integral(&out->chow));
    chow_zero(&out->chow);
    out->dimension = NO_DIMENSION;
    return ok;
}

static const query_entry euler_entry = {
    .word =
        {
            .kind = WORD_QUERY,
            .name = "euler",
            .usage = "euler I [minus J | assume smooth]",
            .clauses = CLAUSE_MINUS | CLAUSE_ASSUME,
            .gloss = "Euler characteristic",
            .reserved = true,
            .help = "The topological Euler characteristic of the support of Z, smooth or not. It "
                    "is the last "
                    "Chern-Fulton degree where smoothness can be proved, and otherwise the last "
                    "degree of the CSM "
                    "class. For its meaning over ZZ/p, see the manual.\n"
                    "\n"
                    "`euler I minus J` is that of the complement of V(J) in V(I). `euler I assume "
                    "smooth` gives "
                    "the last Chern-Fulton degree with no test, and is wrong if the assumption is.",
            .example = NODAL_CUBIC "> euler N\n"
                                   "chi(N) = 1\n"
                                   "> euler N minus (z)\n"
                                   "chi(N minus V(z)) = 0",
        },
    .ask = ask_euler,
    .conjugates = CONJUGATES_ADD,
    .ask_section = ask_euler_of_section,
    .takes_factors = euler_takes_factors,
    .kind = ANSWER_INTEGER,
    .spaces = IN_ANY_SPACE | IN_TORIC | IN_WEIGHTED,
    .numeric = true,
    .text = "chi(#1< minus #2>)",
    .latex = "\\chi(#1< \\setminus #2>)",
};

const headword *const class_words[] = {
    &segre_entry.word,  &chern_entry.word, &csm_entry.word,
    &milnor_entry.word, &euler_entry.word, NULL,
};
