/* Operations on ideals. */
#include "segrecalc/toolbox/toolbox.h"
#include "words.h"

static bool call_ideal(evaluator *e, object *out, const node *call)
{
    const node *items = skip_ring_argument(e, call->first);
    return evaluate_items(e, out, items, call);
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
        return call_on_ideals(e, out, call, saturation_of);
    }
    if (!evaluate_ideal(e, out, call->first)) {
        return false;
    }
    ring *r = out->contents.ring;
    bool ok = true;
    for (int b = 0; ok && b < r->blocks; b++) {
        ideal block;
        ideal before = out->contents;
        ideal_init(&block, r);
        for (int v = r->block_start[b]; v < r->block_start[b + 1]; v++) {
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
    return call_on_ideals(e, out, call, quotient_of);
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
    return call_on_ideals(e, out, call, ideal_intersect);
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
    return call_on_ideals(e, out, call, singular_locus_of);
}

static const function_entry singular_locus_entry = {
    .word =
        {
            .kind = WORD_FUNCTION,
            .name = "singular_locus",
            .usage = "singular_locus(I)",
            .reserved = true,
            .help = "I together with the minors of its Jacobian matrix whose size is the "
                    "codimension of Z. If Z "
                    "has pure dimension, that is its singular scheme; a component of lower "
                    "dimension is left out "
                    "where it is smooth. To ask only whether there is a singular point, `smooth` "
                    "is much faster.",
            .example = PLANE "> ideal S = singular_locus((x*y*z))\n"
                             "> degree S\n"
                             "deg(S) = 3",
        },
    .call = call_singular_locus,
    .least = 1,
    .most = 1,
    .heavy = true,
};

static bool call_homogenize(evaluator *e, object *out, const node *call)
{
    object a;
    if (!evaluate_ideal(e, &a, call->first)) {
        return false;
    }
    int variable = 0;
    const bool ok =
        evaluate_variable(e, &variable, a.contents.ring, call->first->next) &&
        conclude(e, out,
                 ideal_homogenize(&out->contents, &a.contents, variable, &e->how, &e->why->fault),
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
                    "components at infinity.",
            .example = "> ring x, y, z, w\n"
                       "> ideal C = homogenize((y - x^2, z - x^3), w)\n"
                       "> degree C\n"
                       "deg(C) = 3",
        },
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
    if (!evaluate_ideal(e, &a, call->first)) {
        return false;
    }
    ring *r = a.contents.ring;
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
