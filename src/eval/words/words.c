/* The chapters of the vocabulary, in the order of `help`, and what their functions share. */
#include "words.h"

#include "segrecalc/base/memory.h"

extern const headword *const class_words[];
extern const headword *const invariant_words[];
extern const headword *const polar_words[];
extern const headword *const intersection_words[];
extern const headword *const ideal_words[];
extern const headword *const matrix_words[];
extern const headword *const generic_matrix_words[];
extern const headword *const variety_words[];
extern const headword *const polynomial_words[];
extern const headword *const borrowed_list_words[];

void words_install(void)
{
    // clang-format off
    static const chapter chapters[] = {
        class_words,
        invariant_words,
        polar_words,
        intersection_words,
        ideal_words,
        matrix_words,
        generic_matrix_words,
        variety_words,
        polynomial_words,
        borrowed_list_words,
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

bool conclude(evaluator *e, object *out, bool ok, const node *call)
{
    *out = (object){.kind = OBJECT_IDEAL, .contents = out->contents};
    if (!ok) {
        object_clear(out);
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

bool call_on_ideals(evaluator *e, object *out, const node *call, ideal_operation operation)
{
    const size_t count = sibling_count(call->first);
    ideal *list = memory_new(count, sizeof(ideal));
    size_t known = 0;
    bool ok = true;
    for (const node *n = call->first; ok && n != NULL; n = n->next) {
        object argument;
        ok = check_not_number(e, n) && evaluate_ideal(e, &argument, n);
        if (ok) {
            list[known++] = argument.contents;
            ok = evaluator_check_rings(e, list[0].ring, argument.contents.ring, n);
        }
    }
    ok = ok &&
         conclude(e, out, operation(&out->contents, list, count, &e->how, &e->why->fault), call);
    while (known > 0) {
        ideal_clear(&list[--known]);
    }
    memory_free(list);
    return ok;
}

bool evaluate_call(evaluator *e, object *out, const node *call)
{
    const function_entry *function = (const function_entry *)call->word;
    const size_t count = sibling_count(call->first);
    if (count < function->least || count > function->most) {
        return refuse_arguments(e, call);
    }
    return (!function->heavy || evaluator_require_worker(e)) && function->call(e, out, call);
}
