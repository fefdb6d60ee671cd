/* The chapters of the vocabulary, in the order of `help`, and what their functions share. */
#include "words.h"

#include "segrecalc/base/memory.h"
#include "segrecalc/ring/symbols.h"
#include "segrecalc/toolbox/affine.h"

extern const headword *const class_words[];
extern const headword *const invariant_words[];
extern const headword *const hilbert_words[];
extern const headword *const polar_words[];
extern const headword *const hodge_words[];
extern const headword *const intersection_words[];
extern const headword *const ideal_words[];
extern const headword *const component_words[];
extern const headword *const construction_words[];
extern const headword *const substitution_words[];
extern const headword *const matrix_words[];
extern const headword *const generic_matrix_words[];
extern const headword *const variety_words[];
extern const headword *const polynomial_words[];
extern const headword *const borrowed_words[];
extern const headword *const number_words[];

void words_install(void)
{
    // clang-format off
    static const chapter chapters[] = {
        class_words,
        invariant_words,
        hilbert_words,
        polar_words,
        hodge_words,
        intersection_words,
        ideal_words,
        component_words,
        construction_words,
        substitution_words,
        matrix_words,
        generic_matrix_words,
        variety_words,
        polynomial_words,
        borrowed_words,
        number_words,
        NULL,
    };
    // clang-format on
    vocabulary_adopt(chapters);
}

bool refuse_arguments(evaluator *e, const node *call)
{
    return problem_set(e->why, call->place, "these arguments do not fit; the form is %s",
                       call->word->usage);
}

const node *skip_ring_argument(evaluator *e, const node *argument)
{
    ring *named = argument == NULL ? NULL : node_ring(argument, e->names);
    if (named == NULL || (argument->kind == NODE_NAME &&
                          variables_find_declared(e->variables, argument->spelling) >= 0)) {
        return argument;
    }
    evaluator_read_in(e, named);
    e->met_ideal = true;
    return argument->next;
}

bool conclude(evaluator *e, object *out, bool ok, const node *call)
{
    *out = (object){.kind = OBJECT_IDEAL, .contents = out->contents};
    if (!ok) {
        object_clear(out);
    } else if (symbol_generator(out->contents.ring) >= 0) {
        object_settle(out);
        ideal_drop_zeros(&out->contents);
    }
    return ok || problem_place(e->why, call->place);
}

bool conclude_with_ring(evaluator *e, object *out, bool ok, const node *call)
{
    if (ok) {
        e->brought = e->met_ideal = true;
        evaluator_read_in(e, out->contents.ring);
    }
    return conclude(e, out, ok, call);
}

bool contract(evaluator *e, object *value, const node *n)
{
    if (symbol_generator(value->contents.ring) >= 0) {
        ideal_add_minimal(&value->contents);
    }
    ideal before = value->contents;
    const bool ok = ideal_contract(&value->contents, &before, &e->how, &e->why->fault);
    ideal_clear(&before);
    *value = (object){.kind = OBJECT_IDEAL, .contents = value->contents};
    return ok || conclude(e, value, false, n);
}

static bool call_on_list(evaluator *e, object *out, const node *call, ideal_operation operation,
                         bool (*evaluate_one)(evaluator *e, object *out, const node *n))
{
    const size_t count = sibling_count(call->first);
    ideal *list = memory_new(count, sizeof(ideal));
    ring *widest = NULL;
    size_t known = 0;
    bool ok = true;
    for (const node *n = call->first; ok && n != NULL; n = n->next) {
        object argument;
        ok = check_not_number(e, n) && evaluate_one(e, &argument, n) && contract(e, &argument, n);
        if (ok) {
            ok =
                (known == 0 || evaluator_check_rings(e, list[0].ring, argument.contents.ring, n)) &&
                (argument.contents.ring->base == NULL || evaluator_widen(e, &argument, n));
            list[known++] = argument.contents;
            widest = argument.contents.ring->base != NULL ? argument.contents.ring : widest;
        }
    }
    for (size_t i = 0; ok && widest != NULL && i < count; i++) {
        ideal_widen(&list[i], widest);
    }
    const bool algebraic = ok && widest != NULL && symbol_generator(widest) >= 0;
    for (size_t i = 0; algebraic && i < count; i++) {
        ideal_add_minimal(&list[i]);
    }
    ok = ok &&
         conclude(e, out, operation(&out->contents, list, count, &e->how, &e->why->fault), call);
    while (known > 0) {
        ideal_clear(&list[--known]);
    }
    memory_free(list);
    return ok;
}

bool call_on_ideals(evaluator *e, object *out, const node *call, ideal_operation operation)
{
    return call_on_list(e, out, call, operation, evaluate_ideal);
}

bool call_over_field(evaluator *e, object *out, const node *call, ideal_operation operation)
{
    return call_on_list(e, out, call, operation, evaluate_ideal_over_field);
}

bool call_on_families(evaluator *e, object *out, const node *call, ideal_operation operation)
{
    return call_on_list(e, out, call, operation, evaluate_cleared_ideal);
}

bool check_standard_grading(evaluator *e, ring *r, const char *name, const node *n)
{
    const ring *base = ring_base(r);
    return base->toric == NULL ||
           problem_set(e->why, n->place, "%s is not available in a %s; see `help toric`", name,
                       base->space == SPACE_TORIC ? "toric variety" : "weighted projective space");
}

bool evaluator_check_argument(evaluator *e, object *value, const node *n)
{
    const function_entry *function = (const function_entry *)e->calling;
    if (function == NULL || !function->standard_graded ||
        check_standard_grading(e, value->contents.ring, function->word.name, n)) {
        return true;
    }
    object_clear(value);
    return false;
}

bool evaluate_call(evaluator *e, object *out, const node *call)
{
    const function_entry *function = (const function_entry *)call->word;
    const size_t count = sibling_count(call->first);
    if (count < function->least || count > function->most) {
        return refuse_arguments(e, call);
    }
    const headword *outer = e->calling;
    e->calling = call->word;
    const bool ok =
        (!function->heavy || evaluator_require_worker(e)) && function->call(e, out, call);
    e->calling = outer;
    if (ok) {
        object_settle(out);
    }
    return ok;
}
