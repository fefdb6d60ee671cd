/* Macaulay2's subscripts: R_0, I_0, F#0, M_(0,1), L_{0,2}, and the classes A_0 and h_1. */
#include "macaulay2.h"

#include "segrecalc/read/calculate.h"
#include "segrecalc/read/constant.h"
#include "segrecalc/ring/symbols.h"
#include "segrecalc/ring/toric.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

/* The text of a token after its underscore, as a number or a name. */
static node *simple_index(parser *p, const char *text, const token *first)
{
    const node *bound = parser_bound(p, text);
    if (bound != NULL) {
        return copy_of(p, bound);
    }
    const bool number = text[strspn(text, "0123456789")] == '\0';
    return leaf(p, number ? NODE_NUMBER : NODE_NAME, parser_keep_text(p, text), first);
}

/* index := bracketed | ["-"] (number | word) */
static node *parse_index(parser *p)
{
    const token *first = p->at;
    if (first->kind == TOKEN_OPEN) {
        return parse_bracketed(p);
    }
    const bool negative = parser_accept(p, TOKEN_MINUS);
    if (p->at->kind != TOKEN_NUMBER && p->at->kind != TOKEN_WORD) {
        return failed(parser_unexpected(p, "an index"));
    }
    node *n = simple_index(p, parser_take_text(p), first);
    n->join = negative ? JOIN_SUBTRACT : JOIN_PLAIN;
    return negative ? parent_of(p, NODE_SUM, n, first) : n;
}

/* In a toric variety, the generators of the Chow ring are the divisors of the variables. */
static node *hyperplane_class(parser *p, const ring *r, long factor, const token *first)
{
    if (r != NULL && r->space == SPACE_WEIGHTED) {
        return failed(
            problem_set(p->why, parser_since(p, first),
                        "a class needs a smooth ambient space, and this one is weighted"));
    }
    const toric_space *toric = r == NULL ? NULL : r->toric;
    if (r == NULL || factor < 0 || factor >= (toric != NULL ? r->variables : r->blocks)) {
        return failed(problem_set(p->why, parser_since(p, first),
                                  "the space has no %s with this number",
                                  toric != NULL ? "ray" : "factor"));
    }
    long degrees[LIMIT_VARIABLES] = {0};
    degrees[factor] = 1;
    chow_class hyperplane;
    chow_init(&hyperplane, r);
    chow_set_linear(&hyperplane, 0,
                    toric != NULL ? toric->degrees + factor * toric->rank : degrees);
    quantity value;
    quantity_init(&value);
    quantity_set_class(&value, &hyperplane);
    node *n = parser_value_node(p, &value, first);
    quantity_clear(&value);
    chow_clear(&hyperplane);
    return n;
}

/* The ring of the space whose Chow ring is meant, by its name or as `ring c`; or NULL. */
static const ring *chow_ring_of(const parser *p, const node *n)
{
    n = without_brackets(n);
    if (node_calls(n, "ring of")) {
        const bool of_class = n->first != NULL && quantity_obstacle(n->first, p->names) == NULL;
        return of_class ? p->names->current.ring : NULL;
    }
    const entry *named = n->kind == NODE_NAME ? scope_find(p->names, n->spelling) : NULL;
    return named != NULL && named->guise == GUISE_CHOW_RING ? named->object.contents.ring : NULL;
}

static node *pick(parser *p, node *whole, node *index, const token *first)
{
    if (index == NULL || !parser_reserve(p)) {
        return NULL;
    }
    if (whole->kind == NODE_QUERY) {
        return failed(
            problem_set(p->why, parser_since(p, first),
                        "an answer has no entries: write part(c, i) for a part of a class, "
                        "or component(I, i) in the order of `components I`"));
    }
    if (whole->kind == NODE_NUMBER && chow_ring_of(p, index) != NULL) {
        return whole;
    }
    if (node_ring(index, p->names) != NULL) {
        whole->next = index;
        return call_of(p, vocabulary_function("mapped by"), whole, first);
    }
    if (node_ring(whole, p->names) != NULL && guise_of(p, whole) == GUISE_VARIETY) {
        return failed(problem_set(p->why, parser_since(p, first),
                                  "a divisor of a toric variety is not read; its class is written "
                                  "D0, D1, ..., and its variable (ring X)_0"));
    }
    if (chow_ring_of(p, whole) != NULL) {
        long factor = 0;
        return constant_count(&factor, index, "an index", p->names, p->why)
                   ? hyperplane_class(p, chow_ring_of(p, whole), factor, first)
                   : NULL;
    }
    const bool pair = index->kind == NODE_LIST && index->bracket == '(';
    return entry_of(p, whole, pair ? index->first : index, first);
}

/* A subscript binds more tightly than a function does, so f(L)_0 is f(L_0). */
static node *pick_inside(parser *p, node *n, node *index, const token *first)
{
    if (n->kind != NODE_CALL || n->first == NULL || first->kind != TOKEN_WORD ||
        first[1].kind != TOKEN_OPEN || p->text[token_place(first).end - 1] == '_') {
        return pick(p, n, index, first);
    }
    node *arguments = parent_of(p, NODE_LIST, n->first, first + 1);
    arguments->bracket = '(';
    n->first = pick(p, n->first->next == NULL ? copy_of(p, n->first) : arguments, index, first + 1);
    n->place = parser_since(p, first);
    return n->first == NULL ? NULL : n;
}

/* postfix := subscript | ("_" | "#") index */
node *macaulay2_postfix(parser *p, node *n, const token *first)
{
    const token *mark = p->at;
    if (mark->kind == TOKEN_SUBSCRIPT) {
        const char *text = parser_take_text(p);
        node *index = number_leaf(p, strtol(text + strspn(text, "_{"), NULL, 10), mark);
        if (strchr(text, '{') != NULL) {
            index = parent_of(p, NODE_LIST, index, mark);
            index->bracket = '{';
        }
        return pick_inside(p, n, index, first);
    }
    if (parser_at_bracket(p, '[') && parser_is_one_of(p, first, "QQ ZZ CC")) {
        return failed(parser_refuse(
            p,
            "a ring is declared in a statement of its own, as in: R = QQ[x, y, z]; X = Proj(R/I)"));
    }
    const bool hash = token_spells(p, mark, "#");
    if (hash && (n->kind == NODE_NUMBER || (mark->spaced && mark[1].spaced))) {
        return failed(parser_refuse(p, "this # may start a comment or pick an entry; write -- for "
                                       "a comment, or no spaces for an entry"));
    }
    if (!hash && !token_spells(p, mark, "_")) {
        return n;
    }
    p->at++;
    return pick_inside(p, n, parse_index(p), first);
}

/* Cuts the current word at its first underscore, and gives what follows; NULL if it has none. */
static const char *split_word(parser *p, name_text *stem)
{
    char *underscore = parser_peek_name(p, stem) ? strchr(stem->text, '_') : NULL;
    if (underscore != NULL) {
        *underscore++ = '\0';
    }
    return underscore;
}

static bool is_hyperplane(const parser *p, const char *stem, const char *index)
{
    return words_include("h H", stem, strlen(stem)) && isdigit((unsigned char)*index) &&
           p->names->current.ring->space != SPACE_TORIC &&
           !variables_have_stem(&p->names->current, stem);
}

/* A list named x hides the variables x_0, x_1, ... of the ring that it was made in. */
bool macaulay2_at_subscripted(parser *p)
{
    name_text stem;
    const char *index = p->names->origin == ORIGIN_MACAULAY2 && p->at->kind == TOKEN_WORD
                            ? split_word(p, &stem)
                            : NULL;
    if (index == NULL || strchr(index, '_') != NULL || parser_named(p) != NULL) {
        return false;
    }
    const node *bound = parser_bound(p, stem.text);
    const entry *named = scope_find(p->names, stem.text);
    if (bound != NULL || named == NULL) {
        return bound != NULL ? bound->kind == NODE_LIST || bound->kind == NODE_VALUE
                             : is_hyperplane(p, stem.text, index);
    }
    if (named->role != ENTRY_OBJECT) {
        return named->role == ENTRY_QUANTITY && named->quantity.kind == QUANTITY_LIST;
    }
    if (named->guise == GUISE_LIST) {
        return !variables_have_stem(&p->names->current, stem.text) ||
               ring_equal(ring_base(named->object.contents.ring), p->names->current.ring);
    }
    return named->object.kind != OBJECT_POLY && !variables_have_stem(&p->names->current, stem.text);
}

node *macaulay2_subscripted(parser *p)
{
    const token *first = p->at;
    name_text stem;
    const char *index = split_word(p, &stem);
    p->at++;
    const node *bound = parser_bound(p, stem.text);
    const entry *named = scope_find(p->names, stem.text);
    if (bound == NULL && named == NULL) {
        return hyperplane_class(p, p->names->current.ring, strtol(index, NULL, 10) - 1, first);
    }
    node *whole = bound != NULL ? copy_of(p, bound)
                                : leaf(p, NODE_NAME, parser_keep_text(p, stem.text), first);
    if (bound == NULL && named->guise == GUISE_ANSWERS) {
        whole = macaulay2_look_up(p, whole, named, first);
    }
    return whole == NULL
               ? NULL
               : pick(p, whole, *index == '\0' ? parse_index(p) : simple_index(p, index, first),
                      first);
}
