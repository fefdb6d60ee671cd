/* Ranges of variables in an expression. They run by index, as in a ring's declaration, so x_0..x_2
 * leaves out whatever else the ring lists between its ends. */
#include "segrecalc/eval/evaluator.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

static bool is_letter_range(const char *first, const char *last)
{
    return first[1] == '\0' && last[1] == '\0' && *first <= *last && (*first ^ *last) < 0x20;
}

/* The names of a range fill a box, in which the last index runs fastest. */
typedef struct {
    double place; /* of one name; negative if it is not in the box */
    double size;  /* 0 if the ends differ in more than their indices */
} box;

static box box_extend(box b, double from, double to, double index)
{
    const double steps = to >= from ? index - from : from - index;
    const double side = 1 + (to >= from ? to - from : from - to);
    const bool inside = b.place >= 0 && steps >= 0 && steps < side;
    return (box){inside ? b.place * side + steps : -1, b.size * side};
}

static double take_index(const char **text)
{
    double index = isdigit((unsigned char)**text) ? 0 : -1;
    for (; isdigit((unsigned char)**text); ++*text) {
        index = 10 * index + (**text - '0');
    }
    return index;
}

static box box_of(const char *first, const char *last, const char *name)
{
    box b = {0, 1};
    if (is_letter_range(first, last)) {
        return box_extend(b, *first, *last, name[1] == '\0' ? *name : -1);
    }
    while (*first != '\0' || *last != '\0') {
        if (isdigit((unsigned char)*first) && isdigit((unsigned char)*last)) {
            const double from = take_index(&first);
            const double to = take_index(&last);
            b = box_extend(b, from, to, take_index(&name));
        } else if (*first++ != *last) {
            return (box){-1, 0};
        } else {
            b.place = *name == *last++ ? b.place : -1;
            name += *name != '\0';
        }
    }
    return (box){*name == '\0' ? b.place : -1, b.size};
}

/* The ring's variables that lie in the box, in its order. Returns the size of the box. */
static double list_by_index(variable_range *out, const ring *r, int first, int last)
{
    double places[LIMIT_VARIABLES];
    box b = {0};
    out->count = 0;
    for (int v = 0; v < r->variables; v++) {
        b = box_of(r->names[first], r->names[last], r->names[v]);
        int at = b.place >= 0 ? out->count++ : -1;
        for (; at > 0 && places[at - 1] > b.place; at--) {
            places[at] = places[at - 1];
            out->variables[at] = out->variables[at - 1];
        }
        if (at >= 0) {
            places[at] = b.place;
            out->variables[at] = v;
        }
    }
    return b.size;
}

static bool is_run_of_the_ring(const variable_range *list, int first, int last)
{
    bool same = list->count == abs(last - first) + 1;
    for (int i = 0; same && i < list->count; i++) {
        same = (list->variables[i] - first) * (list->variables[i] - last) <= 0;
    }
    return same;
}

static bool falls(const char *first, const char *last)
{
    while (*first != '\0' && *last != '\0') {
        if (!isdigit((unsigned char)*first)) {
            first++;
            last++;
        } else if (take_index(&first) > take_index(&last)) {
            return true;
        }
    }
    return false;
}

bool evaluate_variable_range(evaluator *e, variable_range *out, ring *r, const node *range)
{
    int first = 0;
    int last = 0;
    if (!evaluate_variable(e, &first, r, range->first) ||
        !evaluate_variable(e, &last, r, range->first->next) ||
        !evaluator_spend(e, (double)r->variables * r->variables)) {
        return false;
    }
    const double size = list_by_index(out, r, first, last);
    if (e->names->origin == ORIGIN_MACAULAY2 &&
        (size == 0 || falls(r->names[first], r->names[last]))) {
        return problem_set(e->why, range->place,
                           "in Macaulay2 a range rises by index or by letter, and this one does "
                           "not; list the variables");
    }
    if (size > 0) {
        return size <= out->count || is_run_of_the_ring(out, first, last) ||
               problem_set(e->why, range->place,
                           "the ring lacks some names of this range, and has others between its "
                           "ends; list the variables");
    }
    /* Ends such as x..w have no index in common, which leaves only the ring's order. */
    out->count = abs(last - first) + 1;
    for (int i = 0; i < out->count; i++) {
        out->variables[i] = first < last ? first + i : first - i;
    }
    return true;
}

bool evaluate_range(evaluator *e, object *out, const node *range)
{
    ring *r = evaluator_ring(e, range);
    variable_range list;
    if (r == NULL || !evaluate_variable_range(e, &list, r, range)) {
        return false;
    }
    *out = object_new(OBJECT_IDEAL, r);
    out->columns = (size_t)list.count;
    for (int i = 0; i < list.count; i++) {
        poly_set_variable(ideal_add(&out->contents), list.variables[i], r);
    }
    return true;
}
