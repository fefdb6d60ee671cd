/* Functions whose value is a polynomial. */
#include "segrecalc/base/memory.h"
#include "segrecalc/read/constant.h"
#include "segrecalc/ring/symbols.h"
#include "segrecalc/toolbox/varieties.h"
#include "words.h"

/* Apart from the streams that the engines draw from. */
static const uint64_t random_form_streams = UINT64_C(0x72616e646f6d) << 16;

/* Finds the degrees in random(d), random(a, b) and Macaulay2's random(d, R) and random({a, b}, R).
 */
static bool read_degrees(evaluator *e, long *degrees, const node *call)
{
    const node *last = call->first;
    while (last->next != NULL) {
        last = last->next;
    }
    const node *end = skip_ring_argument(e, last) == NULL ? last : NULL;
    const node *first = call->first;
    if (first->kind == NODE_LIST && first->next == end) {
        first = first->first;
        end = NULL;
    }
    const ring *r = evaluator_ring(e, call);
    if (r == NULL) {
        return false;
    }
    if (sibling_count(first) - (end != NULL) != (size_t)r->blocks) {
        return r->blocks == 1
                   ? refuse_arguments(e, call)
                   : problem_set(e->why, call->place,
                                 "in this product, %s takes %d degrees, one for each factor",
                                 call->word->name, r->blocks);
    }
    bool ok = true;
    for (int b = 0; ok && first != end; first = first->next) {
        ok = constant_count(&degrees[b++], first, "a degree", e->names, e->why);
    }
    return ok;
}

static bool call_random(evaluator *e, object *out, const node *call)
{
    long degrees[LIMIT_VARIABLES] = {0};
    if (!read_degrees(e, degrees, call)) {
        return false;
    }
    ring *r = e->variables->ring;
    double terms = 1;
    for (int b = 0; b < r->blocks; b++) {
        const double dimension = ring_block_size(r, b) - 1;
        terms *= bulk_binomial((double)degrees[b] + dimension, dimension);
    }
    if (!evaluator_spend(e, terms * (r->variables + 20))) {
        return false;
    }
    rng random = rng_stream(e->how.seed, random_form_streams + e->draws++);
    *out = object_new_poly(r);
    return poly_random_form(out->contents.generators, degrees, &random, r, &e->why->fault) ||
           conclude(e, out, false, call);
}

static const function_entry random_entry = {
    .word =
        {
            .kind = WORD_FUNCTION,
            .name = "random",
            .usage = "random(d)",
            .draws = true,
            .reserved = true,
            .help = "A form of degree d with random coefficients, drawn from the seed: uniform "
                    "over ZZ/p, and "
                    "otherwise integers of up to six digits. Over a small field it can well fail "
                    "to be general.",
            .example = "> ring x0..x4\n"
                       "> ideal X = random(2), random(2)\n"
                       "> euler X\n"
                       "chi(X) = 8",
        },
    .call = call_random,
    .least = 1,
    .most = ANY_NUMBER,
};

static bool call_general(evaluator *e, object *out, const node *call)
{
    long degrees[LIMIT_VARIABLES] = {0};
    if (!read_degrees(e, degrees, call)) {
        return false;
    }
    ring *base = e->variables->ring;
    const int known = e->symbolic != NULL ? e->symbolic->parameters : 0;
    if (!bulk_check((bulk){.degree = bulk_of_form(degrees, base).degree}, 1, "this form", base,
                    &e->why->fault) ||
        !bulk_within(known + 1, LIMIT_VARIABLES, "this statement", "general forms and parameters",
                     &e->why->fault)) {
        return problem_place(e->why, call->place);
    }
    if (!evaluator_spend(e, (double)(known + base->variables) * (known + 100))) {
        return false;
    }
    char *name = symbol_form_name(e->draws++, degrees, base->blocks);
    ring *own = ring_new_symbolic(base, (const char *const *)&name, 1);
    *out = object_new_poly(own);
    poly_set_variable(out->contents.generators, base->variables, own);
    ring_release(own);
    memory_free(name);
    return true;
}

static const function_entry general_entry = {
    .word =
        {
            .kind = WORD_FUNCTION,
            .name = "general",
            .usage = "general(d)",
            .draws = true,
            .help = "A general form of degree d; in a product, give a degree for each factor. Each "
                    "call is a new one. An answer holds for all forms outside a proper closed set. "
                    "As a generator it is never written out: Bertini's theorem gives the answer, "
                    "over any field and with no proof of smoothness.",
            .example = "> ring x0..x4\n"
                       "> euler general(5)\n"
                       "chi(general(5)) = -200\n"
                       "> euler (x0*x1 - x2*x3, general(2))\n"
                       "chi(V(x0*x1 - x2*x3, general(2))) = 8",
        },
    .call = call_general,
    .least = 1,
    .most = ANY_NUMBER,
};

static bool call_sqrt(evaluator *e, object *out, const node *call)
{
    if (!evaluate_poly(e, out, call->first)) {
        return false;
    }
    const ring *r = out->contents.ring;
    poly *f = out->contents.generators;
    /* Nested roots grow their numbers fourfold. */
    const bulk size = {.terms = 1, .bits = 4 * bulk_of(f, r).bits};
    const bool ok =
        (poly_is_constant(f, r) ||
         problem_set(e->why, call->first->place, "sqrt takes a constant")) &&
        evaluator_admit(e, size, 1, "this root", r, call) &&
        (poly_square_root(f, f, r) ||
         problem_set(e->why, call->place,
                     "this square root needs a ring over CC, such as: ring CC[x, y, z]"));
    if (!ok) {
        object_clear(out);
    }
    return ok;
}

static const function_entry sqrt_entry = {
    .word =
        {
            .kind = WORD_FUNCTION,
            .name = "sqrt",
            .usage = "sqrt(c)",
            .reserved = true,
            .help = "The square root of a constant, in a ring over CC. The constants ii and pi are "
                    "there too.",
            .example = "> ring CC[x, y, z]\n"
                       "> ideal L = (x - sqrt(2)*y)^2, x^2 - 2*y^2\n"
                       "> dim L\n"
                       "dim(L) = 1\n"
                       "...",
        },
    .call = call_sqrt,
    .least = 1,
    .most = 1,
};

const headword *const polynomial_words[] = {
    &random_entry.word,
    &general_entry.word,
    &sqrt_entry.word,
    NULL,
};
