/* Functions whose value is a polynomial. */
#include "segrecalc/base/memory.h"
#include "segrecalc/read/constant.h"
#include "segrecalc/ring/symbols.h"
#include "segrecalc/ring/toric.h"
#include "segrecalc/toolbox/constructions.h"
#include "segrecalc/toolbox/varieties.h"
#include "words.h"

/* Apart from the streams that the engines draw from. */
static const uint64_t random_form_streams = UINT64_C(0x72616e646f6d) << 16;

static const node *last_argument(const node *call)
{
    const node *last = call->first;
    while (last->next != NULL) {
        last = last->next;
    }
    return last;
}

/* Equal rings may have other degrees in Macaulay2, so the variety must have this very one. */
static bool shares_degrees(const ring *r, const scope *names)
{
    bool shares = false;
    for (size_t i = 0; !shares && i < names->entries.capacity; i++) {
        const entry *e = names->entries.slots[i].value;
        shares = e != NULL && e->shares_degrees && e->object.contents.ring == r;
    }
    return shares;
}

/* For a bare fan, Macaulay2 chooses its own basis of the classes of divisors. */
static bool read_toric_degree(evaluator *e, long *degrees, const node *first, const node *end,
                              const node *call)
{
    const int rank = e->variables->ring->toric->rank;
    if (rank > 1 && (e->names->origin == ORIGIN_MACAULAY2 || call->first->kind == NODE_LIST) &&
        !shares_degrees(e->variables->ring, e->names)) {
        return problem_set(e->why, call->place,
                           "Macaulay2's degrees on a bare fan are not read, as its basis may "
                           "not be ours; write the form out, or see `help toric`");
    }
    if (sibling_count(first) - (end != NULL) != (size_t)rank) {
        return problem_set(e->why, call->place,
                           "in this toric variety, %s takes %d number%s: the coefficients of the "
                           "divisors outside the first cone",
                           call->word->name, rank, rank == 1 ? "" : "s");
    }
    bool ok = true;
    for (; ok && first != end; first = first->next) {
        ok = constant_long(degrees++, first, "a degree", e->names, e->why);
    }
    return ok;
}

/* The arguments from `first` to before `end`: one for each factor, or a list of those. */
static bool read_degrees_between(evaluator *e, long *degrees, const node *first, const node *end,
                                 const node *call)
{
    if (first->kind == NODE_LIST && first->next == end) {
        first = first->first;
        end = NULL;
    }
    const ring *r = evaluator_ring(e, call);
    if (r == NULL) {
        return false;
    }
    if (r->space == SPACE_TORIC) {
        return read_toric_degree(e, degrees, first, end, call);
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

/* Finds the degrees in random(d), random(a, b) and Macaulay2's random(d, R) and random({a, b}, R).
 */
static bool read_degrees(evaluator *e, long *degrees, const node *call)
{
    const node *last = last_argument(call);
    const node *end = skip_ring_argument(e, last) == NULL ? last : NULL;
    return read_degrees_between(e, degrees, call->first, end, call);
}

/* In a toric or weighted ring the monomials are listed first. */
static bool measure_form(evaluator *e, bulk *size, const long *degrees, const node *call)
{
    const ring *r = e->variables->ring;
    if (r->toric == NULL) {
        *size = bulk_of_form(degrees, r);
        return true;
    }
    monomial_list all = {0};
    const bool ok =
        evaluator_require_worker(e) && (toric_monomials(&all, r->toric, degrees, &e->why->fault) ||
                                        problem_place(e->why, call->place));
    *size = (bulk){.terms = (double)all.count, .variables = r->variables};
    for (size_t i = 0; i < all.count; i++) {
        double degree = 0;
        for (size_t v = 0; v < (size_t)r->variables; v++) {
            degree += (double)all.exponents[i * (size_t)r->variables + v];
        }
        size->degree = FLINT_MAX(size->degree, degree);
    }
    memory_free(all.exponents);
    return ok;
}

/* Makes an object with so many random forms. */
static bool draw_forms(evaluator *e, object *out, const long *degrees, double count,
                       const node *call)
{
    ring *r = e->variables->ring;
    bulk each;
    if (!measure_form(e, &each, degrees, call)) {
        return false;
    }
    const char *what = count == 1 ? "this random form" : "this random matrix";
    if (!bulk_within(count, LIMIT_GENERATORS, what, "entries", &e->why->fault) ||
        !bulk_check(each, count, what, r, &e->why->fault)) {
        return problem_place(e->why, call->place);
    }
    if (!evaluator_spend(e, count * each.terms * (r->variables + 20))) {
        return false;
    }
    rng random = rng_stream(e->how.seed, random_form_streams + e->draws++);
    *out = object_new(OBJECT_POLY, r);
    bool ok = true;
    while (ok && (double)out->contents.count < count) {
        ok = poly_random_form(ideal_add(&out->contents), degrees, &random, r, &e->why->fault);
    }
    return ok || conclude(e, out, false, call);
}

static bool draw_from_ideal(evaluator *e, object *out, const node *last, const node *call)
{
    long degrees[LIMIT_VARIABLES] = {0};
    object a;
    if (!evaluator_require_worker(e) || !evaluate_ideal(e, &a, last)) {
        return false;
    }
    evaluator_read_in(e, a.contents.ring);
    bool ok = check_standard_grading(e, a.contents.ring, "random(d, I)", call) &&
              read_degrees_between(e, degrees, call->first, last, call);
    if (ok) {
        rng random = rng_stream(e->how.seed, random_form_streams + e->draws++);
        *out = object_new_poly(a.contents.ring);
        ok = poly_random_in_ideal(out->contents.generators, degrees, &a.contents, &random, &e->how,
                                  &e->why->fault) ||
             conclude(e, out, false, call);
    }
    object_clear(&a);
    return ok;
}

static bool call_random(evaluator *e, object *out, const node *call)
{
    const node *last = last_argument(call);
    if (last != call->first && !node_is_number(last, e->names) &&
        skip_ring_argument(e, last) != NULL) {
        return draw_from_ideal(e, out, last, call);
    }
    long degrees[LIMIT_VARIABLES] = {0};
    return read_degrees(e, degrees, call) && draw_forms(e, out, degrees, 1, call);
}

static const function_entry random_entry = {
    .word =
        {
            .kind = WORD_FUNCTION,
            .name = "random",
            .usage = "random(d [, I])",
            .draws = true,
            .reserved = true,
            .help = "A form of degree d with random coefficients, drawn from the seed: uniform "
                    "over ZZ/p, and otherwise integers of up to six digits. Over a small field it "
                    "can well fail to be general.\n"
                    "\n"
                    "`random(d, I)` is a random form of degree d in the ideal; in an affine ring "
                    "or a torus, a polynomial of at most that degree.",
            .example = "> ring x0..x4\n"
                       "> ideal X = random(2), random(2)\n"
                       "> euler X\n"
                       "chi(X) = 8",
        },
    .call = call_random,
    .least = 1,
    .most = ANY_NUMBER,
};

static bool read_size(evaluator *e, long *size, const node *n)
{
    return constant_count(size, n, "a size", e->names, e->why) &&
           (*size > 0 || problem_set(e->why, n->place, "a matrix needs a row and a column"));
}

static bool call_random_matrix(evaluator *e, object *out, const node *call)
{
    const node *second = call->first->next;
    long rows = 0;
    long columns = 0;
    long degrees[LIMIT_VARIABLES] = {0};
    if (!read_size(e, &rows, call->first) || !read_size(e, &columns, second) ||
        !read_degrees_between(e, degrees, second->next, NULL, call) ||
        !draw_forms(e, out, degrees, (double)rows * (double)columns, call)) {
        return false;
    }
    out->kind = OBJECT_MATRIX;
    out->columns = (size_t)columns;
    return true;
}

static const function_entry random_matrix_entry = {
    .word =
        {
            .kind = WORD_FUNCTION,
            .name = "random_matrix",
            .usage = "random_matrix(r, c, d)",
            .draws = true,
            .help =
                "A matrix with r rows and c columns, whose entries are random forms of degree d.",
            .example = "> ring x, y, z, w\n"
                       "> ideal C = minors(3, random_matrix(3, 4, 1))\n"
                       "> genus C\n"
                       "p_a(C) = 3",
        },
    .call = call_random_matrix,
    .least = 3,
    .most = ANY_NUMBER,
};

static bool call_general(evaluator *e, object *out, const node *call)
{
    long degrees[LIMIT_VARIABLES] = {0};
    bulk size;
    if (!read_degrees(e, degrees, call) || !measure_form(e, &size, degrees, call)) {
        return false;
    }
    ring *base = e->variables->ring;
    if (base->space == SPACE_TORIC) {
        return problem_set(
            e->why, call->place,
            "general is not available in a toric variety; random gives one form of this degree");
    }
    const int known = e->symbolic != NULL ? e->symbolic->parameters : 0;
    if (!bulk_check((bulk){.degree = size.degree}, 1, "this form", base, &e->why->fault) ||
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
    &random_entry.word, &random_matrix_entry.word, &general_entry.word, &sqrt_entry.word, NULL,
};
