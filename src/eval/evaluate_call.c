/* The functions of the language, from their arguments to the toolbox. */
#include "segrecalc/base/memory.h"
#include "segrecalc/eval/evaluator.h"
#include "segrecalc/read/constant.h"
#include "segrecalc/toolbox/toolbox.h"
#include "segrecalc/toolbox/varieties.h"

/* Apart from the streams that the engines draw from. */
static const uint64_t random_form_streams = UINT64_C(0x72616e646f6d) << 16;

bool refuse_arguments(evaluator *e, const node *call)
{
    return problem_set(e->why, call->place, "these arguments do not fit; the form is %s",
                       function_usage(call->function));
}

const node *skip_ring_argument(evaluator *e, const node *argument)
{
    if (argument == NULL || argument->kind != NODE_NAME) {
        return argument;
    }
    const entry *named = scope_find_object(e->names, argument->spelling, OBJECT_RING);
    if (named == NULL || variables_find_declared(e->variables, argument->spelling) >= 0) {
        return argument;
    }
    evaluator_read_in(e, named->object.contents.ring);
    e->met_ideal = true;
    return argument->next;
}

/* Ends a call to the toolbox, which has initialised the contents whether or not it succeeded. */
static bool conclude(evaluator *e, object *out, bool ok, const node *call)
{
    *out = (object){.kind = OBJECT_IDEAL, .contents = out->contents};
    if (!ok) {
        object_clear(out);
    }
    return ok || problem_place(e->why, call->place);
}

static bool conclude_with_ring(evaluator *e, object *out, bool ok, const node *call)
{
    if (ok) {
        e->brought = e->met_ideal = true;
        evaluator_read_in(e, out->contents.ring);
    }
    return conclude(e, out, ok, call);
}

static bool call_ideal(evaluator *e, object *out, const node *call)
{
    const node *items = skip_ring_argument(e, call->first);
    return evaluate_items(e, out, items, call);
}

static bool apply_to_ideals(evaluator *e, ideal *out, const ideal *list, size_t count, int function)
{
    fault *why = &e->why->fault;
    switch (function) {
    case FUNCTION_SATURATE:
        return ideal_saturate(out, &list[0], &list[1], &e->how, why);
    case FUNCTION_QUOTIENT:
        return ideal_quotient(out, &list[0], &list[1], &e->how, why);
    case FUNCTION_INTERSECT:
        return ideal_intersect(out, list, count, &e->how, why);
    case FUNCTION_SINGULAR_LOCUS:
        return ideal_singular_locus(out, list, &e->how, why);
    default:
        return ideal_groebner(out, list, &e->how, why);
    }
}

static bool call_on_ideals(evaluator *e, object *out, const node *call)
{
    const size_t count = sibling_count(call->first);
    ideal *list = memory_new(count, sizeof(ideal));
    size_t known = 0;
    bool ok = true;
    for (const node *n = call->first; ok && n != NULL; n = n->next) {
        object argument;
        ok = evaluate_ideal(e, &argument, n);
        if (ok) {
            list[known++] = argument.contents;
            ok = evaluator_check_rings(e, list[0].ring, argument.contents.ring, n);
        }
    }
    ok = ok &&
         conclude(e, out, apply_to_ideals(e, &out->contents, list, count, call->function), call);
    while (known > 0) {
        ideal_clear(&list[--known]);
    }
    memory_free(list);
    return ok;
}

/* With one argument, as in Macaulay2, by the ideal of each block's variables. */
static bool call_saturate(evaluator *e, object *out, const node *call)
{
    if (call->first->next != NULL) {
        return call_on_ideals(e, out, call);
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
    const bool range = n->kind == NODE_RANGE;
    int first = 0;
    int last = 0;
    if (!evaluate_variable(e, &first, r, range ? n->first : n) ||
        !evaluate_variable(e, &last, r, range ? n->first->next : n)) {
        return false;
    }
    for (int v = FLINT_MIN(first, last); v <= FLINT_MAX(first, last); v++) {
        marked[v] = true;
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

/* The forms are in the current ring, even after an operand that brought another. */
static bool call_image(evaluator *e, object *out, const node *call)
{
    object forms;
    e->variables = &e->names->current;
    if (!evaluate_items(e, &forms, call->first, call)) {
        return false;
    }
    const bool ok = ideal_image(&out->contents, &forms.contents, &e->how, &e->why->fault);
    object_clear(&forms);
    return conclude_with_ring(e, out, ok, call);
}

static bool make_variety(ideal *out, const long *numbers, int function, const ring *like,
                         fault *why)
{
    switch (function) {
    case FUNCTION_VERONESE:
        return variety_veronese(out, numbers[0], numbers[1], like, why);
    case FUNCTION_SEGRE_VARIETY:
        return variety_segre(out, numbers[0], numbers[1], like, why);
    case FUNCTION_GRASSMANNIAN:
        return variety_grassmannian(out, numbers[0], numbers[1], like, why);
    default:
        return variety_rational_normal_curve(out, numbers[0], like, why);
    }
}

static bool call_variety(evaluator *e, object *out, const node *call)
{
    long numbers[2] = {0};
    size_t count = 0;
    for (const node *n = call->first; n != NULL; n = n->next) {
        if (!constant_count(&numbers[count++], n, "this argument", e->names, e->why)) {
            return false;
        }
    }
    const bool ok =
        make_variety(&out->contents, numbers, call->function, e->variables->ring, &e->why->fault);
    return conclude_with_ring(e, out, ok, call);
}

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
                                 "in this product, random takes %d degrees, one for each factor",
                                 r->blocks);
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

enum { ANY = 0 };

static const struct {
    bool (*run)(evaluator *e, object *out, const node *call);
    size_t least, most; /* arguments */
    bool heavy;
} functions[FUNCTION_IDS] = {
    [COMMAND_IDEAL] = {call_ideal, 0, ANY, false},
    [COMMAND_MATRIX] = {evaluate_matrix_call, 1, 4, false},
    [FUNCTION_SATURATE] = {call_saturate, 1, 2, true},
    [FUNCTION_QUOTIENT] = {call_on_ideals, 2, 2, true},
    [FUNCTION_INTERSECT] = {call_on_ideals, 1, ANY, true},
    [FUNCTION_MINORS] = {evaluate_matrix_call, 2, 2, true},
    [FUNCTION_PFAFFIANS] = {evaluate_matrix_call, 2, 2, true},
    [FUNCTION_JACOBIAN] = {evaluate_matrix_call, 1, 1, false},
    [FUNCTION_SINGULAR_LOCUS] = {call_on_ideals, 1, 1, true},
    [FUNCTION_HOMOGENIZE] = {call_homogenize, 2, 2, true},
    [FUNCTION_ELIMINATE] = {call_eliminate, 2, ANY, true},
    [FUNCTION_GROEBNER] = {call_on_ideals, 1, 1, true},
    [FUNCTION_IMAGE] = {call_image, 1, ANY, true},
    [FUNCTION_RATIONAL_NORMAL_CURVE] = {call_variety, 1, 1, true},
    [FUNCTION_VERONESE] = {call_variety, 2, 2, true},
    [FUNCTION_SEGRE_VARIETY] = {call_variety, 2, 2, true},
    [FUNCTION_GRASSMANNIAN] = {call_variety, 2, 2, true},
    [FUNCTION_RANDOM] = {call_random, 1, ANY, false},
    [FUNCTION_SQRT] = {call_sqrt, 1, 1, false},
    [BORROWED_DET] = {evaluate_matrix_call, 1, 1, true},
    [BORROWED_TRANSPOSE] = {evaluate_matrix_call, 1, 1, false},
    [BORROWED_VARS] = {evaluate_matrix_call, 1, 1, false},
    [BORROWED_GENERIC_MATRIX] = {evaluate_matrix_call, 3, 4, false},
    [BORROWED_SYMMETRIC_MATRIX] = {evaluate_matrix_call, 2, 3, false},
    [BORROWED_SKEW_MATRIX] = {evaluate_matrix_call, 2, 3, false},
};

bool evaluate_call(evaluator *e, object *out, const node *call)
{
    const size_t count = sibling_count(call->first);
    const size_t most = functions[call->function].most;
    if (count < functions[call->function].least || (most != ANY && count > most)) {
        return refuse_arguments(e, call);
    }
    return (!functions[call->function].heavy || evaluator_require_worker(e)) &&
           functions[call->function].run(e, out, call);
}
