/* Operations on ideals. */
#include "segrecalc/ring/toric.h"
#include "segrecalc/smooth/singular_locus.h"
#include "segrecalc/toolbox/toolbox.h"
#include "words.h"

#include <string.h>

#include "segrecalc/ring/symbols.h"
#include "segrecalc/toolbox/affine.h"

/* Macaulay2's ideal of a toric variety: for each cone, the product of the other variables. */
static void make_irrelevant(object *out, ring *r)
{
    *out = object_new(OBJECT_IDEAL, r);
    const size_t cones = r->toric != NULL ? r->toric->cone_count : 0;
    for (int v = 0; cones == 0 && v < r->variables; v++) {
        poly_set_variable(ideal_add(&out->contents), v, r);
    }
    for (size_t cone = 0; cone < cones; cone++) {
        ulong exponents[LIMIT_RAYS] = {0};
        for (int v = 0; v < r->variables; v++) {
            exponents[v] = !ray_set_has(r->toric->cones[cone], v);
        }
        poly *f = ideal_add(&out->contents);
        poly_push_term(f, 1, exponents, r);
        poly_sort_terms(f, r);
    }
}

static bool call_ideal(evaluator *e, object *out, const node *call)
{
    const node *items = skip_ring_argument(e, call->first);
    const node *sole = call->first != NULL && items == NULL ? without_brackets(call->first) : NULL;
    if (sole != NULL && sole->kind == NODE_NAME &&
        scope_find(e->names, sole->spelling)->guise == GUISE_VARIETY) {
        make_irrelevant(out, e->variables->ring);
        return true;
    }
    return evaluate_symbolic_items(e, out, items, call);
}

static const function_entry ideal_entry = {
    .word =
        {
            .kind = WORD_FUNCTION,
            .name = "ideal",
            .usage = "ideal(g1, g2, ...)",
            .reserved = true,
        },
    .call = call_ideal,
    .least = 0,
    .most = ANY_NUMBER,
};

static bool saturation_of(ideal *out, const ideal *list, size_t count, const options *how,
                          fault *why)
{
    (void)count;
    return ideal_saturate(out, &list[0], &list[1], how, why);
}

/* With one argument, as in Macaulay2, by the ideal of each block's variables. */
static bool call_saturate(evaluator *e, object *out, const node *call)
{
    if (call->first->next != NULL) {
        return call_on_families(e, out, call, saturation_of);
    }
    if (!evaluate_cleared_ideal(e, out, call->first) || !contract(e, out, call->first)) {
        return false;
    }
    ring *r = out->contents.ring;
    const ring *base = ring_base(r);
    bool ok = true;
    for (int b = 0; ok && b < base->blocks; b++) {
        ideal block;
        ideal before = out->contents;
        ideal_init(&block, r);
        for (int v = base->block_start[b]; v < base->block_start[b + 1]; v++) {
            poly_set_variable(ideal_add(&block), v, r);
        }
        ok = ideal_saturate(&out->contents, &before, &block, &e->how, &e->why->fault);
        ideal_clear(&block);
        ideal_clear(&before);
    }
    return conclude(e, out, ok, call);
}

static const function_entry saturate_entry = {
    .word =
        {
            .kind = WORD_FUNCTION,
            .name = "saturate",
            .usage = "saturate(I, J)",
            .reserved = true,
            .help = "The saturation I : J^oo, of the polynomials that some power of J multiplies "
                    "into I. It "
                    "removes the components of V(I) that lie in V(J), with all their multiplicity.",
            .example = PLANE "> ideal I = saturate((x^3*y), (x))\n"
                             "> show I\n"
                             "ideal I = y",
        },
    .call = call_saturate,
    .least = 1,
    .most = 2,
    .heavy = true,
};

static bool quotient_of(ideal *out, const ideal *list, size_t count, const options *how, fault *why)
{
    (void)count;
    return ideal_quotient(out, &list[0], &list[1], how, why);
}

static bool call_quotient(evaluator *e, object *out, const node *call)
{
    return call_on_families(e, out, call, quotient_of);
}

static const function_entry quotient_entry = {
    .word =
        {
            .kind = WORD_FUNCTION,
            .name = "quotient",
            .usage = "quotient(I, J)",
            .reserved = true,
            .help = "The ideal quotient I : J, of the polynomials that J multiplies into I. Unlike "
                    "`saturate`, it "
                    "takes V(J) away only once.",
            .example = PLANE "> ideal I = quotient((x^3*y), (x))\n"
                             "> show I\n"
                             "ideal I = x^2*y",
        },
    .call = call_quotient,
    .least = 2,
    .most = 2,
    .heavy = true,
};

static bool call_intersect(evaluator *e, object *out, const node *call)
{
    return call_on_families(e, out, call, ideal_intersect);
}

static const function_entry intersect_entry = {
    .word =
        {
            .kind = WORD_FUNCTION,
            .name = "intersect",
            .usage = "intersect(I, J, ...)",
            .reserved = true,
            .help = "The intersection of ideals, which cuts out the union of their schemes. (The "
                    "sum I + J cuts "
                    "out the intersection of the schemes.)",
            .example = "> ring x, y, z, w\n"
                       "> ideal skew = intersect((x, y), (z, w))\n"
                       "> euler skew\n"
                       "chi(skew) = 4",
        },
    .call = call_intersect,
    .least = 1,
    .most = ANY_NUMBER,
    .heavy = true,
};

static bool singular_locus_of(ideal *out, const ideal *list, size_t count, const options *how,
                              fault *why)
{
    (void)count;
    return ideal_singular_locus(out, list, how, why);
}

static bool call_singular_locus(evaluator *e, object *out, const node *call)
{
    return call_over_field(e, out, call, singular_locus_of);
}

static const function_entry singular_locus_entry = {
    .word =
        {
            .kind = WORD_FUNCTION,
            .name = "singular_locus",
            .usage = "singular_locus(I)",
            .reserved = true,
            .help = "The points where Z is not smooth. If Z has pure dimension, that is I together "
                    "with the minors of its Jacobian matrix whose size is the codimension; "
                    "otherwise the singular points of the smaller components are added. To ask "
                    "only whether there is a singular point, `smooth` is much faster.",
            .example = PLANE "> ideal S = singular_locus((x*y*z))\n"
                             "> degree S\n"
                             "deg(S) = 3",
        },
    .standard_graded = true,
    .call = call_singular_locus,
    .least = 1,
    .most = 1,
    .heavy = true,
};

/* In the ring of `a`, or in the projective ring with the same variables. Clears `a`. */
static bool homogenize_by_variable(evaluator *e, object *out, object *a, const node *call)
{
    if (!evaluator_make_plain(e, a, call->first)) {
        return false;
    }
    const bool affine = a->contents.ring->space != SPACE_PROJECTIVE;
    int variable = 0;
    bool ok = evaluate_variable(e, &variable, a->contents.ring, call->first->next);
    if (ok && affine) {
        ring *projective = ring_new_in_space(a->contents.ring, SPACE_PROJECTIVE);
        ring_release(a->contents.ring);
        a->contents.ring = projective;
    }
    ok =
        ok && (affine ? conclude_with_ring : conclude)(
                  e, out,
                  ideal_homogenize(&out->contents, &a->contents, variable, &e->how, &e->why->fault),
                  call);
    object_clear(a);
    return ok;
}

static bool check_new_variable(evaluator *e, const ring *r, const node *n)
{
    if (n->kind != NODE_NAME || scope_is_parameter(e->names, n->spelling) ||
        (r->kind == RING_COMPLEX && strcmp(n->spelling, "ii") == 0)) {
        return problem_set(e->why, n->place, "'%s' cannot name the new variable; h would do",
                           quote(e->text, n->place).text);
    }
    return bulk_within(r->variables + 1, LIMIT_VARIABLES, "the ring of this closure", "variables",
                       &e->why->fault) ||
           problem_place(e->why, n->place);
}

static bool names_variable(ring *r, const node *n)
{
    variable_index index = {0};
    variables_use(&index, r);
    const bool found =
        n->kind == NODE_NAME && variables_find(&index, n->spelling, strlen(n->spelling)) >= 0;
    variables_use(&index, NULL);
    return found;
}

static bool call_homogenize(evaluator *e, object *out, const node *call)
{
    const node *variable = call->first->next;
    object a;
    if (!evaluate_cleared_ideal(e, &a, call->first) || !contract(e, &a, call->first)) {
        return false;
    }
    ring *r = ring_base(a.contents.ring);
    if (r->space == SPACE_PROJECTIVE || names_variable(r, variable)) {
        return homogenize_by_variable(e, out, &a, call);
    }
    const bool ok = check_new_variable(e, r, variable) &&
                    conclude_with_ring(e, out,
                                       ideal_closure(&out->contents, &a.contents,
                                                     variable->spelling, &e->how, &e->why->fault),
                                       call);
    object_clear(&a);
    return ok;
}

static const function_entry homogenize_entry = {
    .word =
        {
            .kind = WORD_FUNCTION,
            .name = "homogenize",
            .usage = "homogenize(I, z)",
            .reserved = true,
            .help = "The ideal of the projective closure of an affine scheme, with z as the new "
                    "coordinate; I "
                    "must not use z. This is more than homogenizing each generator, which can "
                    "leave extra "
                    "components at infinity. From an affine ring or a torus, z is a new name, and "
                    "the closure comes in a projective ring of its own.",
            .example = "> ring affine x, y, z\n"
                       "> ideal C = homogenize((y - x^2, z - x^3), w)\n"
                       "> degree C\n"
                       "deg(C) = 3",
        },
    .standard_graded = true,
    .call = call_homogenize,
    .least = 2,
    .most = 2,
    .heavy = true,
};

/* Marks the variables that an argument names: one, a range, or a list of these. */
static bool mark_variables(evaluator *e, bool *marked, ring *r, const node *n)
{
    if (n->kind == NODE_LIST) {
        bool ok = true;
        for (const node *item = n->first; ok && item != NULL; item = item->next) {
            ok = mark_variables(e, marked, r, item);
        }
        return ok;
    }
    variable_range list = {.count = 1};
    if (!(n->kind == NODE_RANGE ? evaluate_variable_range(e, &list, r, n)
                                : evaluate_variable(e, list.variables, r, n))) {
        return false;
    }
    for (int i = 0; i < list.count; i++) {
        marked[list.variables[i]] = true;
    }
    return true;
}

static bool call_eliminate(evaluator *e, object *out, const node *call)
{
    object a;
    if (!evaluate_cleared_ideal(e, &a, call->first) || !contract(e, &a, call->first)) {
        return false;
    }
    ring *r = ring_base(a.contents.ring);
    bool marked[LIMIT_VARIABLES] = {false};
    bool ok = true;
    for (const node *n = call->first->next; ok && n != NULL; n = n->next) {
        ok = mark_variables(e, marked, r, n);
    }
    int variables[LIMIT_VARIABLES];
    size_t count = 0;
    for (int v = 0; v < r->variables; v++) {
        variables[count] = v;
        count += marked[v];
    }
    ok = ok && conclude(e, out,
                        ideal_eliminate(&out->contents, &a.contents, variables, count, &e->how,
                                        &e->why->fault),
                        call);
    object_clear(&a);
    return ok;
}

static const function_entry eliminate_entry = {
    .word =
        {
            .kind = WORD_FUNCTION,
            .name = "eliminate",
            .usage = "eliminate(I, x, ...)",
            .reserved = true,
            .help = "The elements of I that do not use the given variables, as an ideal of the "
                    "same ring. It cuts "
                    "out the cone over a projection of Z.",
            .example = PLANE "> ideal I = eliminate((x - y, x^2 - y*z), x)\n"
                             "> show I\n"
                             "ideal I = y^2 - y*z",
        },
    .call = call_eliminate,
    .least = 2,
    .most = ANY_NUMBER,
    .heavy = true,
};

static bool groebner_of(ideal *out, const ideal *list, size_t count, const options *how, fault *why)
{
    (void)count;
    return ideal_groebner(out, list, how, why);
}

static bool call_groebner(evaluator *e, object *out, const node *call)
{
    return call_on_ideals(e, out, call, groebner_of);
}

static const function_entry groebner_entry = {
    .word =
        {
            .kind = WORD_FUNCTION,
            .name = "groebner",
            .usage = "groebner(I)",
            .reserved = true,
            .help = "The same ideal, generated by its reduced Groebner basis in the graded reverse "
                    "lexicographic "
                    "order. Over QQ each element is scaled to coprime integer coefficients.",
            .example = PLANE "> ideal G = groebner((x + y, x*y))\n"
                             "> show G\n"
                             "ideal G = x + y, y^2",
        },
    .call = call_groebner,
    .least = 1,
    .most = 1,
    .heavy = true,
};

const headword *const ideal_words[] = {
    &ideal_entry.word,     &saturate_entry.word,       &quotient_entry.word,
    &intersect_entry.word, &singular_locus_entry.word, &homogenize_entry.word,
    &eliminate_entry.word, &groebner_entry.word,       NULL,
};
