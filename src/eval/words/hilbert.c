/* The codimension, and what the Hilbert polynomial tells. */
#include "segrecalc/csm/section.h"
#include "segrecalc/ring/notation.h"
#include "segrecalc/toolbox/components.h"
#include "words.h"

static bool ask_codim(query_answer *out, const question *q, fault *why)
{
    int dimension = 0;
    const bool ok = scheme_dimension(&dimension, &q->subject, &q->how, why);
    fmpz_set_si(out->integer, ring_dimension(q->subject.ideal->ring) - dimension);
    return ok;
}

static bool ask_codim_of_section(query_answer *out, const question *q, fault *why)
{
    int dimension = 0;
    const bool ok = section_dimension(&dimension, q->section, &q->how, why);
    fmpz_set_si(out->integer, ring_dimension(q->subject.ideal->ring) - dimension);
    return ok;
}

static const query_entry codim_entry = {
    .word =
        {
            .kind = WORD_QUERY,
            .name = "codim",
            .usage = "codim I",
            .help = "The dimension of the ambient space less that of Z. As the empty scheme has "
                    "dimension -1, in P^k it has codimension k + 1.",
            .example = TWISTED_CUBIC "> codim C\n"
                                     "codim(C) = 2",
        },
    .ask = ask_codim,
    .conjugates = CONJUGATES_ONE_MORE,
    .ask_section = ask_codim_of_section,
    .kind = ANSWER_INTEGER,
    .spaces = IN_ANY_SPACE | IN_TORIC | IN_WEIGHTED,
    .numeric = true,
    .instant = true,
};

static void write_in_t(text_buffer *text, const fmpq_poly_t f, bool latex)
{
    ring *line = ring_new(RING_RATIONAL, 0, (const char *[]){"t"}, (int[]){1}, 1);
    poly g;
    poly_init(&g, line);
    fmpq_mpoly_set_fmpq_poly(g.real, f, 0, line->rational);
    notation_write(text, &g, &(notation){.names = line->names, .latex = latex}, line);
    poly_clear(&g, line);
    ring_release(line);
}

/* As `ask_section`, it has the base for its subject. */
static bool find_hilbert(fmpq_poly_t hilbert, const question *q, fault *why)
{
    return q->section != NULL && q->subject.ideal == q->section->base.ideal
               ? section_hilbert(hilbert, q->section, &q->how, why)
               : ideal_hilbert_polynomial(hilbert, q->subject.ideal, &q->how, why);
}

static bool ask_hilbert(query_answer *out, const question *q, fault *why)
{
    fmpq_poly_t hilbert;
    fmpq_poly_init(hilbert);
    const bool ok = find_hilbert(hilbert, q, why);
    write_in_t(&out->text, hilbert, false);
    write_in_t(&out->latex, hilbert, true);
    text_add_format(&out->members, "\"polynomial\": \"%s\"", out->text.bytes);
    fmpq_poly_clear(hilbert);
    return ok;
}

static const query_entry hilbert_entry = {
    .word =
        {
            .kind = WORD_QUERY,
            .name = "hilbert",
            .usage = "hilbert I",
            .help =
                "The Hilbert polynomial of Z: for large t, the dimension of the forms of degree t "
                "modulo I. In a product it is that of the Segre embedding; in affine space or a "
                "torus, that of the projective closure.",
            .example = TWISTED_CUBIC "> hilbert C\n"
                                     "hilbert(C) = 3*t + 1",
        },
    .ask = ask_hilbert,
    .ask_section = ask_hilbert,
    .kind = ANSWER_RECORD,
    .spaces = IN_ANY_SPACE,
    .latex = "P_{#1}(t)",
};

static bool ask_genus(query_answer *out, const question *q, fault *why)
{
    fmpq_poly_t hilbert;
    fmpq_poly_init(hilbert);
    const bool ok =
        find_hilbert(hilbert, q, why) &&
        (!fmpq_poly_is_zero(hilbert) ||
         fault_set(why, FAULT_INPUT, "the scheme is empty, and so has no arithmetic genus"));
    fmpq_poly_get_coeff_fmpz(out->integer, hilbert, 0);
    fmpz_sub_ui(out->integer, out->integer, 1);
    if (fmpq_poly_degree(hilbert) % 2 != 0) {
        fmpz_neg(out->integer, out->integer);
    }
    fmpq_poly_clear(hilbert);
    return ok;
}

static const query_entry genus_entry = {
    .word =
        {
            .kind = WORD_QUERY,
            .name = "genus",
            .usage = "genus I",
            .help =
                "The arithmetic genus (-1)^n * (P(0) - 1), where P is the Hilbert polynomial and "
                "n = dim Z. For a smooth connected curve it is the genus; singular points add to "
                "it. In affine space or a torus it is that of the projective closure, which may "
                "be singular at infinity.",
            .example = NODAL_CUBIC "> genus N\n"
                                   "p_a(N) = 1",
        },
    .ask = ask_genus,
    .ask_section = ask_genus,
    .kind = ANSWER_INTEGER,
    .spaces = IN_ANY_SPACE,
    .text = "p_a(#1)",
    .latex = "p_{a}(#1)",
};

const headword *const hilbert_words[] = {
    &codim_entry.word,
    &genus_entry.word,
    &hilbert_entry.word,
    NULL,
};
