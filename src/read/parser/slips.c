/* Text that the grammar allows, but that was almost surely meant otherwise. */
#include "parser.h"

static const entry *named_by(const parser *p, const node *n)
{
    const bool name =
        n->kind == NODE_NAME && variables_find_declared(&p->names->current, n->spelling) < 0;
    return name ? scope_find(p->names, n->spelling) : NULL;
}

static bool names_object(const parser *p, const node *n, object_kind kind)
{
    const entry *named = named_by(p, n);
    return named != NULL && named->role == ENTRY_OBJECT && named->object.kind == kind;
}

bool check_application(parser *p, const node *before, const node *factor)
{
    const node *applied = before->kind == NODE_POWER ? before->first : before;
    const node *argument = factor->kind == NODE_POWER ? factor->first : factor;
    if (!names_object(p, applied, OBJECT_POLY) || argument->kind != NODE_LIST ||
        argument->bracket != '(' || sibling_count(argument->first) != 1) {
        return true;
    }
    const span whole = {before->place.start, argument->place.end};
    if (node_is_number(argument, p->names)) {
        return problem_set(p->why, whole,
                           "%s is not a function: write substitute(%s, x => %s) for its value at a "
                           "number, or * for a product",
                           applied->spelling, applied->spelling,
                           quote(p->text, argument->first->place).text);
    }
    if (before->place.end == argument->place.start && parser_warning(p) != NULL) {
        problem_set(p->warning, whole,
                    "this is read as a product; write * to say so, or substitute(%s, x => ...) to "
                    "replace a variable",
                    applied->spelling);
    }
    return true;
}

bool check_exponent(parser *p, const node *base)
{
    const node *power = base->next;
    const node *inside = without_brackets(base);
    const bool ideal_like = names_object(p, inside, OBJECT_IDEAL) || inside->kind == NODE_CALL ||
                            inside->kind == NODE_LIST || inside->kind == NODE_SUM;
    return power->kind != NODE_LIST || power->bracket != '[' || !ideal_like ||
           problem_set(p->why, power->place,
                       "I^[n] raises each generator to the power, and is not read; write those "
                       "powers out, or I^n for the power of the ideal");
}

/* In `degree f * 2` and `euler (f) + 1` the number is likely meant for the answer. */
static bool ends_in_arithmetic(const parser *p, const node *n)
{
    const bool sum = n->kind == NODE_SUM;
    if ((!sum && n->kind != NODE_PRODUCT) || n->first->next == NULL ||
        n->first->join != JOIN_PLAIN || node_is_number(n->first, p->names)) {
        return false;
    }
    for (const node *later = n->first->next; later != NULL; later = later->next) {
        if (later->join == JOIN_IMPLICIT || !node_is_number(later, p->names)) {
            return false;
        }
    }
    return n->first->kind == NODE_LIST || (!sum && names_object(p, n->first, OBJECT_POLY));
}

/* In `degree(I, 2)` the 2 would be a generator, and so give the unit ideal. */
static const node *number_beside_ideal(const parser *p, const node *n)
{
    const node *number = NULL;
    bool has_ideal = false;
    for (const node *item = n->kind == NODE_LIST ? n->first : NULL; item != NULL;
         item = item->next) {
        number = item->kind != NODE_LIST && node_is_number(item, p->names) ? item : number;
        has_ideal |= names_object(p, item, OBJECT_IDEAL);
    }
    return has_ideal ? number : NULL;
}

static bool is_zero_or_one(const node *n)
{
    return n->kind == NODE_NUMBER && n->spelling[0] <= '1' && n->spelling[1] == '\0';
}

bool check_operand(parser *p, const node *n)
{
    if (n == NULL) {
        return true;
    }
    if (ends_in_arithmetic(p, n)) {
        return problem_set(p->why, n->place,
                           "this has two readings; for arithmetic on the answer write it as in "
                           "degree(I) + 1, or else put the whole polynomial in brackets");
    }
    const node *number = number_beside_ideal(p, n);
    if (number == NULL && node_is_number(n, p->names) && !is_zero_or_one(without_brackets(n))) {
        number = n;
    }
    return number == NULL ||
           problem_set(p->why, number->place,
                       "'%s' is a number, but an ideal is needed here; the unit ideal is (1)",
                       quote(p->text, number->place).text);
}
