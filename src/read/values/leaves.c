/* What names mean in a calculation, and in which space H lies. */
#include "leaves.h"

#include "segrecalc/base/memory.h"
#include "segrecalc/ring/toric.h"

#include <stdlib.h>
#include <string.h>

static const entry *visible_entry(const node *n, const scope *names)
{
    const bool visible =
        n->kind == NODE_NAME && variables_find_declared(&names->current, n->spelling) < 0;
    return visible ? scope_find(names, n->spelling) : NULL;
}

const entry *named_integer(const node *n, const scope *names)
{
    const entry *e = visible_entry(n, names);
    return e != NULL && e->role == ENTRY_INTEGER ? e : NULL;
}

static bool is_free(const char *name, const scope *names)
{
    word_reading readings[2];
    return !scope_declares(names, name) &&
           (names->current.ring == NULL || variables_split(readings, &names->current, name) == 0);
}

static bool is_free_word(const node *n, const char *spelling, const scope *names)
{
    return strcmp(n->spelling, spelling) == 0 && is_free(spelling, names);
}

const quantity *node_quantity(const node *n, const scope *names)
{
    if (n->kind == NODE_VALUE || n->kind == NODE_QUERY) {
        return n->held->known ? &n->held->value : NULL;
    }
    const entry *e = visible_entry(n, names);
    if (e == NULL && n->kind == NODE_NAME && is_free_word(n, "ans", names)) {
        e = names->last_answer;
    }
    return e != NULL && e->role == ENTRY_QUANTITY ? &e->quantity : NULL;
}

/* 0 for H, i for Hi or H_i, and -1 for any other name. */
static long hyperplane_index(const char *name)
{
    if (name[0] != 'H' || name[1] == '\0') {
        return name[0] == 'H' ? 0 : -1;
    }
    const char *digits = name + 1 + (name[1] == '_');
    const bool number = *digits > '0' && digits[strspn(digits, "0123456789")] == '\0';
    return number ? strtol(digits, NULL, 10) : -1;
}

/* i for Di or D_i, and -1 for any other name. */
static long divisor_index(const char *name)
{
    if (name[0] != 'D') {
        return -1;
    }
    const char *digits = name + 1 + (name[1] == '_');
    const size_t length = strspn(digits, "0123456789");
    const bool number = length > 0 && digits[length] == '\0' && (*digits != '0' || length == 1);
    return number ? strtol(digits, NULL, 10) : -1;
}

static bool is_quantity_name(const node *n, const scope *names)
{
    const char *name = n->spelling;
    const bool built_in = hyperplane_index(name) >= 0 || divisor_index(name) >= 0 ||
                          strcmp(name, "ans") == 0 || strcmp(name, "true") == 0 ||
                          strcmp(name, "false") == 0;
    return named_integer(n, names) != NULL || node_quantity(n, names) != NULL ||
           (built_in && is_free(name, names));
}

static bool has_quantity_shape(const node *n)
{
    if (n->kind == NODE_CALL) {
        return n->word->calculate != NULL;
    }
    if (n->kind == NODE_LIST) {
        return n->bracket == '[' || (n->bracket == '{' && n->first != NULL) ||
               (n->bracket == '(' && n->first != NULL && n->first->next == NULL);
    }
    return n->kind <= NODE_POWER || n->kind == NODE_RANGE || n->kind == NODE_VALUE ||
           n->kind == NODE_QUERY;
}

const node *quantity_obstacle(const node *n, const scope *names)
{
    if (n->kind == NODE_NUMBER) {
        const char *mark = strpbrk(n->spelling, "eE");
        return mark != NULL && scope_has_exponent_letter(&names->current, *mark) ? n : NULL;
    }
    if (n->kind == NODE_NAME || !has_quantity_shape(n)) {
        return n->kind == NODE_NAME && is_quantity_name(n, names) ? NULL : n;
    }
    if (n->kind == NODE_CALL && (n->word->clauses & CLAUSE_LIST) == 0) {
        return NULL;
    }
    const node *obstacle = NULL;
    for (const node *child = n->first; obstacle == NULL && child != NULL; child = child->next) {
        obstacle = quantity_obstacle(child, names);
    }
    return obstacle;
}

bool calculation_refuse(calculation *c, const node *n)
{
    const bool name = n->kind == NODE_NAME;
    if (c->what != NULL) {
        return problem_set(c->why, n->place, "%s must be a whole number, such as 2%s%s", c->what,
                           name ? ", and not " : "", name ? n->spelling : "");
    }
    if (name && is_free(n->spelling, c->names)) {
        suggestion search = {.typed = n->spelling};
        scope_suggest(&search, c->names);
        problem_set(c->why, n->place, "'%s' is not defined", n->spelling);
        return search.best != NULL && problem_add(c->why, "; did you mean '%s'?", search.best);
    }
    return problem_set(c->why, n->place, "a number or a class is needed here, and '%s' is not one",
                       quote(c->text, n->place).text);
}

typedef struct {
    quantity *zero;
    bool mixed;
} space_search;

static void note_spaces(space_search *search, const quantity *q)
{
    if (q->kind == QUANTITY_CLASS) {
        search->mixed |= !quantities_mix(search->zero, q);
        quantity_promote(search->zero, &q->chow);
    }
    for (size_t i = 0; i < q->count; i++) {
        note_spaces(search, &q->items[i]);
    }
}

static bool find_spaces(calculation *c, space_search *search, const node *n, bool in_integrals)
{
    const quantity *known = node_quantity(n, c->names);
    if (known != NULL) {
        note_spaces(search, known);
    }
    if (n->kind == NODE_NAME || n->kind == NODE_NUMBER ||
        (!in_integrals && node_calls(n, "integral"))) {
        return true;
    }
    bool ok = true;
    if (node_calls(n, "chow_class")) {
        quantity given;
        quantity_init(&given);
        ok = calculate(c, &given, n);
        note_spaces(search, &given);
        quantity_clear(&given);
        return ok;
    }
    for (const node *child = n->first; ok && child != NULL; child = child->next) {
        ok = find_spaces(c, search, child, in_integrals);
    }
    return ok;
}

static bool take_space_of_ring(calculation *c, quantity *zero, const node *n)
{
    const ring *r = c->names->current.ring;
    if (r != NULL && r->space == SPACE_WEIGHTED) {
        return problem_set(c->why, n->place,
                           "a class needs a smooth ambient space, and this one is weighted");
    }
    if (r == NULL || (r->space != SPACE_PROJECTIVE && r->space != SPACE_TORIC)) {
        return problem_set(c->why, n->place,
                           "a class needs a projective ring, such as: ring x, y, z");
    }
    chow_class space;
    chow_init(&space, r);
    quantity_promote(zero, &space);
    chow_clear(&space);
    return true;
}

/* The classes nearest to H decide; those under another integral only if there are no others. */
static bool settle_frame(calculation *c, class_frame *frame, const node *n)
{
    space_search search = {.zero = &frame->zero};
    for (int pass = 0; pass <= (frame->outer == NULL); pass++) {
        if (frame->zero.kind != QUANTITY_CLASS &&
            !find_spaces(c, &search, frame->expression, pass > 0)) {
            return false;
        }
    }
    if (search.mixed) {
        return problem_set(c->why, n->place,
                           "the classes around this lie in different ambient spaces, "
                           "which do not mix");
    }
    if (frame->zero.kind == QUANTITY_CLASS) {
        return true;
    }
    if (frame->outer == NULL) {
        return take_space_of_ring(c, &frame->zero, n);
    }
    const bool ok = settle_frame(c, frame->outer, n);
    quantity_set(&frame->zero, &frame->outer->zero);
    return ok;
}

const chow_class *calculation_space(calculation *c, const node *n)
{
    return settle_frame(c, c->frame, n) ? &c->frame->zero.chow : NULL;
}

static bool refuse_in_toric(calculation *c, const toric_space *space, const node *n)
{
    return problem_set(c->why, n->place,
                       "there is no class %s in this toric variety; its divisors are D0 to D%d",
                       n->spelling, space->variables - 1);
}

/* Outside a toric variety it is a name like any other. */
static bool calculate_divisor(calculation *c, quantity *out, long index, const node *n)
{
    const chow_class *space = calculation_space(c, n);
    const ring *r = c->names->current.ring;
    if (space == NULL && r != NULL && r->toric != NULL) {
        return false;
    }
    if (space == NULL || space->toric == NULL) {
        return calculation_refuse(c, n);
    }
    const toric_space *toric = space->toric;
    if (index >= toric->variables) {
        return refuse_in_toric(c, toric, n);
    }
    quantity_set_class(out, space);
    chow_set_linear(&out->chow, 0, toric->degrees + index * toric->rank);
    return true;
}

static bool is_declared_toric(const class_frame *frame)
{
    while (frame->outer != NULL && frame->zero.kind != QUANTITY_CLASS) {
        frame = frame->outer;
    }
    return frame->declared && frame->zero.kind == QUANTITY_CLASS && frame->zero.chow.toric != NULL;
}

static bool calculate_hyperplane(calculation *c, quantity *out, long index, const node *n)
{
    const chow_class *space = calculation_space(c, n);
    if (space == NULL) {
        return false;
    }
    if (space->toric != NULL) {
        return refuse_in_toric(c, space->toric, n);
    }
    quantity_set_class(out, space);
    if (index > space->factors || (index == 0 && space->factors > 1)) {
        char *name = quantity_space_text(out);
        problem_set(c->why, n->place, "there is no class %s in %.200s; ", n->spelling, name);
        memory_free(name);
        return space->factors == 1
                   ? problem_add(c->why, "its hyperplane class is H")
                   : problem_add(c->why, "its hyperplane classes are H1 to H%d", space->factors);
    }
    long *degrees = memory_new((size_t)space->factors, sizeof(long));
    degrees[index > 0 ? index - 1 : 0] = 1;
    chow_set_linear(&out->chow, 0, degrees);
    memory_free(degrees);
    return true;
}

bool calculate_name(calculation *c, quantity *out, const node *n)
{
    const long index = hyperplane_index(n->spelling);
    if (index >= 0 && (c->frame->declared || is_free(n->spelling, c->names))) {
        return calculate_hyperplane(c, out, index, n);
    }
    const long ray = divisor_index(n->spelling);
    if (ray >= 0 && c->frame != NULL &&
        (is_declared_toric(c->frame) || is_free(n->spelling, c->names))) {
        return calculate_divisor(c, out, ray, n);
    }
    const entry *integer = named_integer(n, c->names);
    const quantity *named = node_quantity(n, c->names);
    if (integer != NULL) {
        quantity_set_integer(out, integer->integer);
    } else if (named != NULL) {
        quantity_set(out, named);
    } else if (is_free_word(n, "true", c->names) || is_free_word(n, "false", c->names)) {
        quantity_set_truth(out, n->spelling[0] == 't');
    } else if (is_free_word(n, "ans", c->names)) {
        return problem_set(c->why, n->place,
                           "'ans' is the number or class that was printed last, and there is none");
    } else {
        return calculation_refuse(c, n);
    }
    return true;
}
