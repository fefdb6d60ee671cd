/* Between plain values and those with parameters, inverses or factors. */
#include "segrecalc/eval/evaluator.h"

#include "segrecalc/base/memory.h"
#include "segrecalc/ring/extension.h"
#include "segrecalc/ring/symbols.h"

#include <string.h>

static bool is_variable_of(const ring *r, const char *name)
{
    for (int v = 0; v < r->variables; v++) {
        if (strcmp(r->names[v], name) == 0) {
            return true;
        }
    }
    return false;
}

static ring *ring_of_parameters(const scope *names, ring *base)
{
    const char **usable = (const char **)memory_new(names->parameter_count + 1, sizeof(char *));
    const char *generator = base->extension != NULL ? base->extension->generator : "";
    int count = 0;
    if (base->extension != NULL) {
        usable[count++] = generator;
    }
    for (size_t i = 0; i < names->parameter_count; i++) {
        const char *name = names->parameters[i];
        if (scope_is_parameter(names, name) && !is_variable_of(base, name) &&
            strcmp(name, generator) != 0) {
            usable[count++] = name;
        }
    }
    ring *r = ring_new_symbolic(base, usable, count);
    memory_free((void *)usable);
    return r;
}

/* The ring grows as the statement meets general forms. */
static void adopt_forms(evaluator *e, const ring *r)
{
    ring *known = e->symbolic;
    const int first = known->base->variables;
    const char **names = (const char **)memory_new(
        (size_t)known->parameters + (size_t)r->parameters, sizeof(char *));
    int count = 0;
    for (; count < known->parameters; count++) {
        names[count] = known->names[first + count];
    }
    for (int v = first; v < first + r->parameters; v++) {
        if (symbol_is_form(r->names[v]) && symbol_find_parameter(known, r->names[v]) < 0) {
            names[count++] = r->names[v];
        }
    }
    if (count > known->parameters) {
        e->symbolic = ring_new_symbolic(known->base, names, count);
        ring_release(known);
    }
    memory_free((void *)names);
}

ring *evaluator_symbolic_ring(evaluator *e, ring *r)
{
    ring *base = ring_base(r);
    if (e->symbolic == NULL || !ring_equal(e->symbolic->base, base)) {
        if (r == base && e->names->parameter_count == 0 && base->space != SPACE_TORUS &&
            base->extension == NULL) {
            return base;
        }
        ring *fresh = ring_of_parameters(e->names, base);
        ring_release(e->symbolic);
        e->symbolic = fresh;
    }
    if (r != e->symbolic && r->parameters > 0) {
        adopt_forms(e, r);
    }
    return e->symbolic;
}

bool evaluator_widen(evaluator *e, object *value, const node *n)
{
    ring *wide = evaluator_symbolic_ring(e, value->contents.ring);
    if (wide == value->contents.ring) {
        return true;
    }
    const char *lost = ideal_foreign_parameter(object_stored(value), wide);
    if (lost != NULL) {
        return problem_set(e->why, n->place,
                           "'%s' holds the parameter %s, but here that name means something else",
                           quote(e->text, n->place).text, lost);
    }
    ideal_widen(&value->contents, wide);
    if (value->product.factors.ring != NULL) {
        ideal_widen(&value->product.factors, wide);
    }
    return true;
}

void object_settle(object *value)
{
    ideal *contents = &value->contents;
    ideal *factors = &value->product.factors;
    if (value->kind != OBJECT_IDEAL) {
        object_forget_construction(value);
    }
    if (value->kind == OBJECT_MATRIX) {
        object_forget_factors(value);
    }
    if (contents->ring->base == NULL) {
        return;
    }
    for (poly *f = contents->generators; f < contents->generators + contents->count; f++) {
        const double magnitude = least_magnitude(f, 1, contents->ring);
        poly_cancel_inverses(f, contents->ring);
        drop_rounding_errors(f, 1, magnitude, contents->ring);
    }
    if (factors->ring == NULL || ideal_narrow(factors)) {
        (void)ideal_narrow(contents);
    }
}

bool evaluator_expand(evaluator *e, object *value, const node *n)
{
    if (object_is_deferred(value) &&
        !(evaluator_require_worker(e) &&
          (object_expand(value, &e->why->fault) || problem_place(e->why, n->place)))) {
        return false;
    }
    object_forget_factors(value);
    return true;
}

static bool widen_both(evaluator *e, object *a, object *b, const node *n)
{
    if (a->contents.ring->base == NULL && b->contents.ring->base == NULL) {
        return true;
    }
    (void)evaluator_symbolic_ring(e, b->contents.ring);
    return evaluator_widen(e, a, n) && evaluator_widen(e, b, n);
}

bool evaluator_append(evaluator *e, object *whole, object *part, const node *n)
{
    const bool ok = evaluator_check_rings(e, whole->contents.ring, part->contents.ring, n) &&
                    evaluator_expand(e, whole, n) && evaluator_expand(e, part, n) &&
                    widen_both(e, whole, part, n);
    if (ok) {
        object_absorb(whole, part);
    } else {
        object_clear(part);
    }
    return ok;
}

bool check_no_general_form(evaluator *e, const object *value, const node *n)
{
    return ideal_general_form(object_stored(value)) == NULL ||
           problem_set(e->why, n->place,
                       "'%s' holds a general form, whose coefficients %s would need; random(d) is "
                       "one particular form",
                       quote(e->text, n->place).text,
                       e->calling != NULL ? e->calling->name : "this");
}

static bool refuse_symbols(evaluator *e, const object *value, const node *n)
{
    if (!check_no_general_form(e, value, n)) {
        return false;
    }
    const char *parameter = ideal_foreign_parameter(&value->contents, NULL);
    const char *taker = e->calling != NULL ? e->calling->name : "this";
    if (parameter != NULL && ideal_free_parameter(&value->contents) == NULL) {
        return problem_set(e->why, n->place,
                           "'%s' holds %s, the generator of the field, and %s takes coefficients "
                           "in the prime field only",
                           quote(e->text, n->place).text, parameter, taker);
    }
    if (parameter != NULL) {
        return problem_set(e->why, n->place,
                           "'%s' holds the parameter %s, and %s takes no parameters; write a "
                           "number in its place",
                           quote(e->text, n->place).text, ideal_free_parameter(&value->contents),
                           taker);
    }
    return problem_set(e->why, n->place,
                       "'%s' has negative exponents, which %s does not take; multiply through by "
                       "the denominator",
                       quote(e->text, n->place).text, taker);
}

bool evaluator_make_plain(evaluator *e, object *value, const node *n)
{
    object_forget_construction(value);
    if (evaluator_expand(e, value, n) &&
        (ideal_narrow(&value->contents) || refuse_symbols(e, value, n))) {
        return true;
    }
    object_clear(value);
    return false;
}

bool evaluate(evaluator *e, object *out, const node *n)
{
    return evaluate_symbolic(e, out, n) && evaluator_make_plain(e, out, n);
}

bool evaluate_poly(evaluator *e, object *out, const node *n)
{
    return evaluate_symbolic_poly(e, out, n) && evaluator_make_plain(e, out, n);
}

bool evaluate_items(evaluator *e, object *out, const node *first, const node *parent)
{
    return evaluate_symbolic_items(e, out, first, parent) && evaluator_make_plain(e, out, parent);
}

bool evaluate_cleared_ideal(evaluator *e, object *out, const node *n)
{
    if (!evaluate_symbolic_ideal(e, out, n)) {
        return false;
    }
    object_forget_construction(out);
    if (!check_no_general_form(e, out, n) || !evaluator_expand(e, out, n)) {
        object_clear(out);
        return false;
    }
    ideal_clear_denominators(&out->contents);
    (void)ideal_narrow(&out->contents);
    return true;
}

bool evaluate_ideal_over_field(evaluator *e, object *out, const node *n)
{
    return evaluate_cleared_ideal(e, out, n) &&
           (ideal_free_parameter(&out->contents) == NULL || evaluator_make_plain(e, out, n));
}

bool evaluate_ideal(evaluator *e, object *out, const node *n)
{
    return evaluate_cleared_ideal(e, out, n) && evaluator_make_plain(e, out, n);
}
