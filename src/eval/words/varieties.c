/* Varieties that come in a ring of their own. */
#include "segrecalc/toolbox/varieties.h"
#include "segrecalc/base/memory.h"
#include "segrecalc/read/constant.h"
#include "segrecalc/ring/symbols.h"
#include "segrecalc/toolbox/toolbox.h"
#include "words.h"

/* The arguments before `on`, which may be Laurent polynomials. */
static bool read_forms(evaluator *e, object *forms, const node *on, const node *call)
{
    const size_t count = sibling_count(call->first) - (on != NULL);
    node *items = memory_new(count, sizeof(node));
    node *item = items;
    for (const node *n = call->first; n != NULL && n != on; n = n->next, item++) {
        *item = *n;
        item->next = n->next != on ? item + 1 : NULL;
    }
    bool ok = evaluate_symbolic_items(e, forms, count > 0 ? items : NULL, call);
    memory_free(items);
    if (ok && !evaluator_expand(e, forms, call)) {
        object_clear(forms);
        ok = false;
    }
    return ok &&
           ((ideal_has_poles(&forms->contents) && object_foreign_parameter(forms, NULL) == NULL) ||
            evaluator_make_plain(e, forms, call));
}

/* Takes both from a torus to the affine space in which each inverse is one more coordinate. */
static void adjoin_inverses(ideal *forms, ideal *source)
{
    ring *symbolic = ring_retain(forms->ring);
    ring *numbered = ring_new_projective(symbolic, symbolic->variables);
    ring *affine = ring_new_in_space(numbered, SPACE_AFFINE);
    int *place = memory_new((size_t)affine->variables, sizeof(int));
    for (int v = 0; v < affine->variables; v++) {
        place[v] = v;
    }
    ideal_move(forms, affine, place);
    ideal_move(source, affine, place);
    poly other;
    poly_init(&other, affine);
    for (int v = 0; v < symbolic->base->variables; v++) {
        poly *relation = ideal_add(source);
        poly_set_variable(relation, v, affine);
        poly_set_variable(&other, symbol_inverse(symbolic, v), affine);
        poly_mul(relation, relation, &other, affine);
        poly_set_si(&other, 1, affine);
        poly_sub(relation, relation, &other, affine);
    }
    poly_clear(&other, affine);
    memory_free(place);
    ring_release(affine);
    ring_release(numbered);
    ring_release(symbolic);
}

static bool take_image(evaluator *e, object *out, ideal *forms, ideal *source, const node *call)
{
    if (forms->ring->base != NULL) {
        adjoin_inverses(forms, source);
    }
    return conclude_with_ring(
        e, out, ideal_image_on(&out->contents, forms, source, &e->how, &e->why->fault), call);
}

/* The forms are read in the ring of the scheme after `on`. With none they are in the current ring,
 * even after an operand that brought another. */
static bool call_image(evaluator *e, object *out, const node *call)
{
    const node *on = call->first;
    while (on != NULL && on->kind != NODE_ON) {
        on = on->next;
    }
    object source = {0};
    object forms;
    e->variables = &e->names->current;
    if (on != NULL) {
        if (!evaluate_ideal(e, &source, on->first)) {
            return false;
        }
        evaluator_read_in(e, source.contents.ring);
    }
    if (!read_forms(e, &forms, on, call)) {
        object_clear(&source);
        return false;
    }
    if (on == NULL) {
        source = object_new(OBJECT_IDEAL, ring_base(forms.contents.ring));
    }
    const bool ok =
        evaluator_check_rings(e, source.contents.ring, forms.contents.ring, call->first) &&
        take_image(e, out, &forms.contents, &source.contents, call);
    if (ok && on == NULL && forms.contents.ring->space == SPACE_PROJECTIVE) {
        object_set_construction(
            out, (construction){.kind = CONSTRUCTION_IMAGE, .entries = forms.contents});
    } else {
        object_clear(&forms);
    }
    object_clear(&source);
    return ok;
}

static const function_entry image_entry = {
    .word =
        {
            .kind = WORD_FUNCTION,
            .name = "image",
            .usage = "image(f0, ..., fr [on I])",
            .reserved = true,
            .help = "The ideal of the closed image of the rational map to P^r given by forms of "
                    "one degree. With `on I` it is the image of V(I), so linear forms project it. "
                    "From an affine ring or a torus the map is by any polynomials, and goes to "
                    "affine space. " OWN_RING,
            .example = "> ring s, t\n"
                       "> ideal Q = image(s^4, s^3*t, s*t^3, t^4)\n"
                       "> segre Q\n"
                       "s(Q) = 4*H^2 - 14*H^3        degrees (4, -14)",
        },
    .standard_graded = true,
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
                    "Both numbers are projective dimensions. " OWN_RING,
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
