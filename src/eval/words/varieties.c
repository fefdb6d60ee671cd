/* Varieties that come in a ring of their own. */
#include "segrecalc/toolbox/varieties.h"
#include "segrecalc/read/constant.h"
#include "segrecalc/toolbox/toolbox.h"
#include "words.h"

/* The forms are in the current ring, even after an operand that brought another. */
static bool call_image(evaluator *e, object *out, const node *call)
{
    object forms;
    e->variables = &e->names->current;
    if (!evaluate_items(e, &forms, call->first, call)) {
        return false;
    }
    const bool ok = ideal_image(&out->contents, &forms.contents, &e->how, &e->why->fault);
    if (!conclude_with_ring(e, out, ok, call)) {
        object_clear(&forms);
        return false;
    }
    object_set_construction(out,
                            (construction){.kind = CONSTRUCTION_IMAGE, .entries = forms.contents});
    return true;
}

static const function_entry image_entry = {
    .word =
        {
            .kind = WORD_FUNCTION,
            .name = "image",
            .usage = "image(f0, ..., fr)",
            .reserved = true,
            .help =
                "The ideal of the closed image of the rational map to P^r given by forms of one "
                "degree. " OWN_RING,
            .example = "> ring s, t\n"
                       "> ideal Q = image(s^4, s^3*t, s*t^3, t^4)\n"
                       "> segre Q\n"
                       "s(Q) = 4*H^2 - 14*H^3        degrees (4, -14)",
        },
    .call = call_image,
    .least = 1,
    .most = ANY_NUMBER,
    .heavy = true,
};

static bool read_numbers(evaluator *e, long numbers[2], const node *call)
{
    bool ok = true;
    for (const node *n = call->first; ok && n != NULL; n = n->next) {
        ok = constant_count(numbers++, n, "this argument", e->names, e->why);
    }
    return ok;
}

static bool call_rational_normal_curve(evaluator *e, object *out, const node *call)
{
    long n[2] = {0};
    return read_numbers(e, n, call) &&
           conclude_with_ring(e, out,
                              variety_rational_normal_curve(&out->contents, n[0],
                                                            e->variables->ring, &e->why->fault),
                              call);
}

static const function_entry rational_normal_curve_entry = {
    .word =
        {
            .kind = WORD_FUNCTION,
            .name = "rational_normal_curve",
            .usage = "rational_normal_curve(n)",
            .reserved = true,
            .help = "The ideal of the rational normal curve of degree n in P^n. " OWN_RING,
            .example = "> ideal C = rational_normal_curve(6)\n"
                       "> segre C\n"
                       "s(C) = 6*H^5 - 40*H^6        degrees (6, -40)",
        },
    .call = call_rational_normal_curve,
    .least = 1,
    .most = 1,
    .heavy = true,
};

static bool call_veronese(evaluator *e, object *out, const node *call)
{
    long n[2] = {0};
    return read_numbers(e, n, call) &&
           conclude_with_ring(
               e, out,
               variety_veronese(&out->contents, n[0], n[1], e->variables->ring, &e->why->fault),
               call);
}

static const function_entry veronese_entry = {
    .word =
        {
            .kind = WORD_FUNCTION,
            .name = "veronese",
            .usage = "veronese(n, d)",
            .reserved = true,
            .help = "The ideal of P^n embedded by all monomials of degree d. " OWN_RING,
            .example = "> ideal V = veronese(2, 2)\n"
                       "> segre V\n"
                       "s(V) = 4*H^3 - 18*H^4 + 51*H^5        degrees (4, -18, 51)",
        },
    .call = call_veronese,
    .least = 2,
    .most = 2,
    .heavy = true,
};

static bool call_segre_variety(evaluator *e, object *out, const node *call)
{
    long n[2] = {0};
    return read_numbers(e, n, call) &&
           conclude_with_ring(
               e, out,
               variety_segre(&out->contents, n[0], n[1], e->variables->ring, &e->why->fault), call);
}

static const function_entry segre_variety_entry = {
    .word =
        {
            .kind = WORD_FUNCTION,
            .name = "segre_variety",
            .usage = "segre_variety(a, b)",
            .reserved = true,
            .help = "The ideal of P^a x P^b in its Segre embedding. " OWN_RING,
            .example = "> ideal S = segre_variety(1, 2)\n"
                       "> euler S\n"
                       "chi(S) = 6",
        },
    .call = call_segre_variety,
    .least = 2,
    .most = 2,
    .heavy = true,
};

static bool call_grassmannian(evaluator *e, object *out, const node *call)
{
    long n[2] = {0};
    return read_numbers(e, n, call) &&
           conclude_with_ring(
               e, out,
               variety_grassmannian(&out->contents, n[0], n[1], e->variables->ring, &e->why->fault),
               call);
}

static const function_entry grassmannian_entry = {
    .word =
        {
            .kind = WORD_FUNCTION,
            .name = "grassmannian",
            .usage = "grassmannian(k, n)",
            .reserved = true,
            .help = "The ideal of the Grassmannian of k-planes in P^n, in its Pluecker embedding. "
                    "Both numbers "
                    "are projective dimensions. " OWN_RING,
            .example = "> ideal G = grassmannian(1, 4)\n"
                       "> degree G\n"
                       "deg(G) = 5",
        },
    .call = call_grassmannian,
    .least = 2,
    .most = 2,
    .heavy = true,
};

const headword *const variety_words[] = {
    &image_entry.word,         &rational_normal_curve_entry.word, &veronese_entry.word,
    &segre_variety_entry.word, &grassmannian_entry.word,          NULL,
};
