/* What a name means. In order: a variable as it was declared, something defined, a variable spelt
 * with or without an underscore, a constant of CC, a product of variables. */
#include "segrecalc/eval/evaluator.h"

#include "segrecalc/base/memory.h"
#include "segrecalc/base/text.h"
#include "segrecalc/ring/extension.h"
#include "segrecalc/ring/symbols.h"

#include <string.h>

static bool is_complex_constant(const char *name)
{
    return strcmp(name, "ii") == 0 || strcmp(name, "pi") == 0 || strcmp(name, "π") == 0;
}

static char *reading_text(const word_reading *reading, const ring *r)
{
    text_buffer text = {0};
    for (int i = 0; i < reading->count; i++) {
        text_add_format(&text, "%s%s", i > 0 ? "*" : "", r->names[reading->factors[i].variable]);
        if (reading->factors[i].written) {
            text_add_format(&text, "^%ld", reading->factors[i].power);
        }
    }
    return text_take(&text);
}

static bool refuse_ambiguous(evaluator *e, const word_reading readings[2], const node *n)
{
    char *first = reading_text(&readings[0], e->variables->ring);
    char *second = reading_text(&readings[1], e->variables->ring);
    problem_set(e->why, n->place,
                "'%s' is ambiguous: it can be read in two ways, as %.200s or as %.200s; "
                "write the one you mean",
                quote(e->text, n->place).text, first, second);
    memory_free(second);
    memory_free(first);
    return false;
}

/* A defined name whose ring, unlike the one in use, has this variable. */
static const char *owner_of_variable(const evaluator *e, const char *name)
{
    enum { MOST_SLOTS = 256 };
    const table *entries = &e->names->entries;
    for (size_t i = 0; i < entries->capacity && i < MOST_SLOTS; i++) {
        const entry *candidate = entries->slots[i].value;
        const ring *r = candidate == NULL ? NULL : candidate->object.contents.ring;
        for (int v = 0; r != NULL && v < r->variables; v++) {
            if (strcmp(r->names[v], name) == 0) {
                return candidate->name;
            }
        }
    }
    return NULL;
}

static bool explain_with_ring(evaluator *e, const char *name)
{
    const ring *r = e->variables->ring;
    const char *owner = owner_of_variable(e, name);
    if (owner != NULL) {
        return problem_add(e->why,
                           "; it is a variable in the ring of %s: `use %s` makes that ring current",
                           owner, owner);
    }
    if (r == NULL) {
        return problem_add(e->why, "; start with a ring and an ideal, as in: ring x, y, z; "
                                   "ideal I = x^2*y, x*y^2");
    }
    if (r->kind == RING_COMPLEX && (strcmp(name, "i") == 0 || strcmp(name, "I") == 0)) {
        problem_add(e->why, "; the square root of -1 is written ii");
    }
    char *text = ring_text(r);
    problem_add(e->why, "; the ring is %.200s, and `list` shows the names defined", text);
    memory_free(text);
    return false;
}

static bool refuse_name(evaluator *e, const node *n)
{
    const char *name = n->spelling;
    const ring *r = e->variables->ring;
    if (is_complex_constant(name)) {
        return problem_set(e->why, n->place, "'%s' needs a ring over CC, such as: ring CC[x, y, z]",
                           name);
    }
    problem_set(e->why, n->place,
                r == NULL ? "'%s' is not defined" : "'%s' is neither a variable nor a defined name",
                quote(e->text, n->place).text);
    suggestion search = {.typed = name};
    scope_suggest(&search, e->names);
    for (int v = 0; r != NULL && v < r->variables && strpbrk(name, "0123456789") == NULL; v++) {
        suggestion_consider(&search, r->names[v]);
    }
    if (search.best != NULL && strcmp(search.best, name) != 0) {
        return problem_add(e->why, "; did you mean '%s'?", search.best);
    }
    return explain_with_ring(e, name);
}

static bool is_one_variable(word_reading *monomial, int variable)
{
    monomial->count = variable >= 0;
    monomial->factors[0].variable = variable;
    monomial->factors[0].power = 1;
    monomial->factors[0].written = false;
    return variable >= 0;
}

bool names_generator(const evaluator *e, const node *n)
{
    const ring *r = e->variables->ring;
    return n->kind == NODE_NAME && r != NULL && r->extension != NULL &&
           strcmp(n->spelling, r->extension->generator) == 0;
}

bool read_variables(evaluator *e, word_reading *monomial, const node *n)
{
    const variable_index *index = e->variables;
    const char *name = n->spelling;
    if (is_one_variable(monomial, variables_find_declared(index, name)) ||
        scope_find(e->names, name) != NULL || names_generator(e, n) ||
        is_one_variable(monomial, variables_find(index, name, strlen(name))) ||
        (index->ring != NULL && index->ring->kind == RING_COMPLEX && is_complex_constant(name))) {
        return true;
    }
    word_reading readings[2];
    const int ways = index->ring == NULL ? 0 : variables_split(readings, index, name);
    if (ways != 1) {
        return ways == 0 ? refuse_name(e, n) : refuse_ambiguous(e, readings, n);
    }
    monomial->count = readings[0].count;
    memcpy(monomial->factors, readings[0].factors,
           (size_t)monomial->count * sizeof *monomial->factors);
    return true;
}

static bool copy_object(evaluator *e, object *out, const entry *named)
{
    const ideal *contents = object_stored(&named->object);
    double words = 0;
    for (size_t i = 0; i < contents->count; i++) {
        const poly *f = &contents->generators[i];
        const double height = (double)poly_height(f, contents->ring);
        words += (1 + (double)poly_length(f, contents->ring)) *
                 (contents->ring->variables + height / FLINT_BITS);
    }
    if (!evaluator_spend(e, words)) {
        return false;
    }
    *out = object_copy(&named->object);
    e->met_ideal |= out->kind == OBJECT_IDEAL;
    if (named->origin == ORIGIN_BROUGHT && out->kind == OBJECT_IDEAL) {
        e->brought = true;
        evaluator_read_in(e, contents->ring);
    }
    return true;
}

static bool evaluate_parameter(evaluator *e, object *out, const node *n)
{
    ring *r = evaluator_ring(e, n);
    if (r == NULL) {
        return false;
    }
    r = evaluator_symbolic_ring(e, r);
    *out = object_new_poly(r);
    poly_set_variable(out->contents.generators, symbol_find_parameter(r, n->spelling), r);
    return true;
}

bool evaluate_named(evaluator *e, object *out, const node *n)
{
    const entry *named = scope_find(e->names, n->spelling);
    if (names_generator(e, n)) {
        return evaluate_parameter(e, out, n);
    }
    if (named != NULL && named->role == ENTRY_QUANTITY) {
        return evaluate_quantity(e, out, n);
    }
    if (named != NULL && named->role == ENTRY_PARAMETER) {
        return evaluate_parameter(e, out, n);
    }
    if (named != NULL && (named->role == ENTRY_FIELD || named->object.kind == OBJECT_RING)) {
        return problem_set(e->why, n->place, "'%s' is a %s, which cannot stand in an expression",
                           n->spelling, named->role == ENTRY_FIELD ? "field" : "ring");
    }
    if (named != NULL) {
        return copy_object(e, out, named);
    }
    ring *r = e->variables->ring;
    *out = object_new_poly(r);
    (strcmp(n->spelling, "ii") == 0 ? poly_set_imaginary_unit
                                    : poly_set_pi)(out->contents.generators, r);
    return true;
}

bool evaluate_variable(evaluator *e, int *variable, ring *r, const node *n)
{
    r = ring_base(r);
    const variable_index *before = e->variables;
    variable_index own = {0};
    if (before->ring != r) {
        variables_use(&own, r);
    }
    const variable_index *index = before->ring == r ? before : &own;
    *variable = n->kind == NODE_NAME ? variables_find(index, n->spelling, strlen(n->spelling)) : -1;
    variables_use(&own, NULL);
    if (*variable >= 0) {
        return true;
    }
    char *text = ring_text(r);
    problem_set(e->why, n->place, "'%s' is not one of the variables of %.200s",
                quote(e->text, n->place).text, text);
    memory_free(text);
    return false;
}
