/* Entries of lists, ideals and matrices: I_0 and F#0 in Macaulay2, and L[1] in the others. */
#include "macaulay2.h"

#include "segrecalc/read/calculate.h"
#include "segrecalc/read/constant.h"
#include "segrecalc/ring/symbols.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

node *number_leaf(parser *p, long number, const token *first)
{
    char digits[32];
    (void)snprintf(digits, sizeof digits, "%ld", labs(number));
    node *n = leaf(p, NODE_NUMBER, parser_keep_text(p, digits), first);
    n->join = number < 0 ? JOIN_SUBTRACT : JOIN_PLAIN;
    return number < 0 ? parent_of(p, NODE_SUM, n, first) : n;
}

static const entry *named_object(const parser *p, const node *n)
{
    const bool name =
        n->kind == NODE_NAME && variables_find_declared(&p->names->current, n->spelling) < 0;
    const entry *named = name ? scope_find(p->names, n->spelling) : NULL;
    return named != NULL && named->role == ENTRY_OBJECT ? named : NULL;
}

static bool makes_list(const node *n)
{
    return node_calls(n, "list of") || node_calls(n, "entries at") || node_calls(n, "first row") ||
           node_calls(n, "side by side");
}

bool is_list(const parser *p, const node *n, char bracket)
{
    n = without_brackets(n);
    const entry *named = named_object(p, n);
    return named != NULL ? named->guise == GUISE_LIST
                         : (n->kind == NODE_LIST && n->bracket == bracket) || makes_list(n);
}

/* Whether the order of the generators is ours, so that the other system may have another. */
static bool is_computed(const parser *p, const node *n)
{
    static const char listing[] = "ideal matrix vars random det transpose substitute diff jacobian";
    if (n->kind == NODE_NUMBER || n->kind == NODE_NAME) {
        const entry *named = named_object(p, n);
        return named != NULL && named->guise == GUISE_COMPUTED;
    }
    bool computed = node_calls(n, "preimage of") || node_calls(n, "monomial ideal") ||
                    (n->kind == NODE_CALL && strchr(n->word->name, ' ') == NULL &&
                     !words_include(listing, n->word->name, strlen(n->word->name)));
    for (const node *child = n->first; !computed && child != NULL; child = child->next) {
        const entry *factor = n->kind == NODE_PRODUCT || n->kind == NODE_POWER
                                  ? named_object(p, without_brackets(child))
                                  : NULL;
        computed = (factor != NULL && factor->object.kind == OBJECT_IDEAL) || is_computed(p, child);
    }
    return computed;
}

entry_guise guise_of(const parser *p, const node *n)
{
    n = without_brackets(n);
    const entry *named = named_object(p, n);
    if (named != NULL && (named->guise == GUISE_LIST || named->guise == GUISE_VARIETY)) {
        return named->guise;
    }
    if (quantity_obstacle(n, p->names) == NULL) {
        return GUISE_NONE;
    }
    if (node_calls(n, "ring map") || node_calls(n, "rational map")) {
        return GUISE_MAP;
    }
    if (node_calls(n, "scheme of")) {
        return GUISE_VARIETY;
    }
    if (is_computed(p, n)) {
        return GUISE_COMPUTED;
    }
    const bool several = makes_list(n) || node_calls(n, "vars") || n->kind == NODE_RANGE ||
                         (n->kind == NODE_LIST && n->bracket != '<');
    return several ? GUISE_LIST : GUISE_NONE;
}

/* In our own rings only Macaulay2's functions pick entries. */
static const foreign_system *indexing_system(const parser *p)
{
    return foreign_current(p->names) != NULL ? foreign_current(p->names) : &macaulay2_system;
}

static int variable_of(const poly *f, const ring *r)
{
    int found = -1;
    poly variable;
    poly_init(&variable, r);
    for (int v = 0; found < 0 && v < r->variables && poly_length(f, r) == 1; v++) {
        poly_set_variable(&variable, v, r);
        found = poly_equal(f, &variable, r) ? v : -1;
    }
    poly_clear(&variable, r);
    return found;
}

/* An entry that is a variable is read as that variable, so that it can end a range or be
 * eliminated. NULL if it is anything else. */
static const char *variable_at(const parser *p, const entry *named, long index)
{
    const ring *r = p->names->current.ring;
    const ideal *list = &named->object.contents;
    if (r == NULL || !ring_equal(r, list->ring) || index < 0) {
        return NULL;
    }
    if (named->object.kind == OBJECT_RING) {
        return index < r->variables ? r->names[index] : NULL;
    }
    const bool row = named->object.columns == list->count || named->guise == GUISE_VARIABLE;
    const int v =
        row && (size_t)index < list->count ? variable_of(&list->generators[index], r) : -1;
    return v < 0 ? NULL : r->names[v];
}

static bool is_several(const node *index)
{
    index = without_brackets(index);
    return index->kind == NODE_RANGE || (index->kind == NODE_LIST && index->bracket == '{');
}

/* A list that is written out, or that holds numbers or classes, gives up its item at once. */
static node *item_of(parser *p, const node *list, const node *index, const token *first)
{
    const quantity *known = node_quantity(list, p->names);
    const long count = (long)(known != NULL ? known->count : sibling_count(list->first));
    const long origin = indexing_system(p)->first_index;
    long place = 0;
    if (!constant_long(&place, index, "an index", p->names, p->why)) {
        return NULL;
    }
    place += origin == 0 && place < 0 ? count : -origin;
    if (place < 0 || place >= count) {
        return failed(problem_set(p->why, parser_since(p, first),
                                  "there is no such entry: there are %ld, counted from %ld", count,
                                  origin));
    }
    if (known != NULL) {
        return parser_value_node(p, &known->items[place], first);
    }
    const node *item = list->first;
    while (place-- > 0) {
        item = item->next;
    }
    node *group = parent_of(p, NODE_LIST, copy_of(p, item), first);
    group->bracket = '(';
    return group;
}

static bool has_items_at_hand(const parser *p, const node *list)
{
    const quantity *known = node_quantity(list, p->names);
    bool at_hand = known != NULL ? known->kind == QUANTITY_LIST : list->kind == NODE_LIST;
    for (const node *item = known == NULL && at_hand ? list->first : NULL; item != NULL;
         item = item->next) {
        at_hand &= item->kind != NODE_RANGE;
    }
    return at_hand;
}

node *entry_of(parser *p, node *whole, const node *indices, const token *first)
{
    const entry *named = named_object(p, without_brackets(whole));
    const long origin = indexing_system(p)->first_index;
    long index = 0;
    if (indices == NULL) {
        return failed(problem_set(p->why, parser_since(p, first), "the index is missing"));
    }
    if (!parser_reserve(p)) {
        return NULL;
    }
    if (indices->next == NULL && !is_several(indices) &&
        has_items_at_hand(p, without_brackets(whole))) {
        return item_of(p, without_brackets(whole), indices, first);
    }
    if (named != NULL && indices->next == NULL && constant_is_whole(indices, p->names) &&
        constant_long(&index, indices, "an index", p->names, p->why) &&
        variable_at(p, named, index - origin) != NULL) {
        return leaf(p, NODE_NAME, variable_at(p, named, index - origin), first);
    }
    if (is_computed(p, whole) && parser_warning(p) != NULL) {
        problem_set(p->warning, parser_since(p, first),
                    "these generators were computed, and %s may list others or in another order; "
                    "`show` prints ours",
                    indexing_system(p)->name);
    }
    node *counted_from = number_leaf(p, origin, first);
    counted_from->next = whole;
    whole->next = indices;
    return call_of(p, vocabulary_function(is_several(indices) ? "entries at" : "entry at"),
                   counted_from, first);
}

node *parse_square_index(parser *p, node *n, const token *first)
{
    const entry *named = named_object(p, n);
    if (named != NULL && named->object.kind != OBJECT_POLY && p->at->kind == TOKEN_NUMBER &&
        p->text[p->at->start] == '.' && !p->at->spaced) {
        const token *number = p->at;
        return entry_of(p, n, leaf(p, NODE_NUMBER, parser_take_text(p) + 1, number), first);
    }
    const bool whole =
        named != NULL ? named->object.kind != OBJECT_POLY || named->guise == GUISE_LIST
                      : n->kind == NODE_CALL || (n->kind == NODE_NAME && has_items_at_hand(p, n));
    if (!whole || !parser_at_bracket(p, '[') || p->at->spaced) {
        return n;
    }
    node *indices = parse_bracketed(p);
    if (indices != NULL && sibling_count(indices->first) == 1 && parser_at_bracket(p, '[') &&
        !p->at->spaced) {
        const node *column = parse_bracketed(p);
        if (column == NULL) {
            return NULL;
        }
        node *row = parent_of(p, NODE_LIST, indices->first, first);
        row->bracket = '(';
        row->next = column->first;
        indices->first = row;
    }
    return indices == NULL ? NULL : entry_of(p, n, indices->first, first);
}

bool parser_at_targets(const parser *p)
{
    const token *t = p->at + (p->at->kind == TOKEN_OPEN);
    size_t names = 0;
    for (; t->kind == TOKEN_WORD && (names == 0 || t[-1].kind == TOKEN_COMMA); names++) {
        t += 1 + (t[1].kind == TOKEN_COMMA);
    }
    t += p->at->kind == TOKEN_OPEN && t->kind == TOKEN_CLOSE;
    return names > 1 && t->kind == TOKEN_EQUALS;
}

/* unpacking := ["("] word {"," word} [")"] "=" bare list */
bool parse_unpacking(parser *p, statement *s)
{
    s->action = ACTION_UNPACK;
    s->targets = p->free_text;
    for (; p->at->kind != TOKEN_EQUALS; p->at++) {
        name_text name;
        if (p->at->kind == TOKEN_WORD) {
            if (!parser_peek_name(p, &name)) {
                return false;
            }
            (void)parser_keep_text(p, name.text);
            p->free_text[-1] = ' ';
        }
    }
    p->free_text[-1] = '\0';
    const token *first = ++p->at;
    node *list = parse_bare_list(p);
    s->subject = list == NULL ? NULL : call_of(p, vocabulary_function("list of"), list, first);
    return list != NULL;
}

node *foreign_name(parser *p, node *name, const token *first)
{
    const entry *named = named_object(p, name);
    if (named == NULL || named->guise == GUISE_NONE) {
        return name;
    }
    if (named->guise == GUISE_VARIABLE && variable_at(p, named, 0) != NULL) {
        name->spelling = variable_at(p, named, 0);
        return name;
    }
    return macaulay2_name(p, name, named, first);
}

ring *node_ring(const node *n, const scope *names)
{
    n = without_brackets(n);
    const bool owner = node_calls(n, "ring of") && n->first != NULL;
    n = owner ? without_brackets(n->first) : n;
    const entry *named = n->kind == NODE_NAME ? scope_find(names, n->spelling) : NULL;
    if (named == NULL || named->role != ENTRY_OBJECT || named->guise == GUISE_CHOW_RING ||
        (!owner && named->object.kind != OBJECT_RING)) {
        return NULL;
    }
    return variables_find_declared(&names->current, n->spelling) < 0
               ? ring_base(named->object.contents.ring)
               : NULL;
}

ring *node_source(const node *n, const scope *names)
{
    n = without_brackets(n);
    if (node_calls(n, "ring map")) {
        return sibling_count(n->first) > 1 ? node_ring(n->first->next, names) : NULL;
    }
    const entry *named = n->kind == NODE_NAME ? scope_find(names, n->spelling) : NULL;
    return named != NULL && named->guise == GUISE_MAP ? named->source : NULL;
}
