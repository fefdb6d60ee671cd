#include "parser.h"
#include "segrecalc/read/calculate.h"

#include <string.h>

bool chain_add(chain *c, node *n, node_join join)
{
    if (n == NULL) {
        return false;
    }
    n->join = (uint8_t)join;
    if (c->tail == NULL) {
        c->head = n;
    } else {
        c->tail->next = n;
    }
    c->tail = n;
    return true;
}

node *parent_of(parser *p, node_kind kind, const node *children, const token *first)
{
    node *n = parser_node(p, kind, first);
    n->first = children;
    return n;
}

static node *parent_if_needed(parser *p, node_kind kind, chain c, const token *first)
{
    const bool alone = c.head == c.tail && c.head->join == JOIN_PLAIN;
    return alone ? c.head : foreign_review(p, parent_of(p, kind, c.head, first));
}

node *call_of(parser *p, const headword *function, const node *arguments, const token *first)
{
    node *call = parent_of(p, NODE_CALL, arguments, first);
    call->word = function;
    return call;
}

node *leaf(parser *p, node_kind kind, const char *spelling, const token *first)
{
    node *n = parser_node(p, kind, first);
    n->spelling = spelling;
    return n;
}

node *failed(bool problem_was_set)
{
    (void)problem_was_set;
    return NULL;
}

bool parser_at_keyword(const parser *p)
{
    const bool at_point =
        (p->clauses & CLAUSE_AT) != 0 && parser_at_word(p, "at") && p->at[1].kind == TOKEN_OPEN;
    if ((p->has_for && lexer_starts_for(p->at, p->text)) ||
        (p->stops != NULL && parser_is_one_of(p, p->at, p->stops))) {
        return true;
    }
    return p->keywords && (at_point || parser_at_word(p, "in") || parser_at_word(p, "minus") ||
                           parser_at_word(p, "assume") || parser_at_word(p, "as"));
}

/* item := expression ["=>" expression] */
static node *parse_item(parser *p)
{
    const token *first = p->at;
    node *left = parse_expression(p);
    if (left == NULL || p->at->kind != TOKEN_ARROW || p->text[p->at->start] != '=') {
        return left;
    }
    p->at++;
    left->next = parse_expression(p);
    return left->next == NULL ? NULL : parent_of(p, NODE_RULE, left, first);
}

static bool at_on(parser *p)
{
    return p->in_image && parser_at_word(p, "on") && !parser_at_declared(p);
}

/* items := [comprehension | item {"," item} [","]] ["on" bare list] */
static bool parse_items(parser *p, chain *items)
{
    const token *first_for = parser_find_for(p, p->at);
    if (first_for != NULL && !parse_comprehension(p, first_for, items)) {
        return false;
    }
    while (first_for == NULL && p->at->kind != TOKEN_CLOSE && p->at->kind != TOKEN_SEMICOLON &&
           p->at->kind != TOKEN_END) {
        if (!chain_add(items, parse_item(p), JOIN_PLAIN)) {
            return false;
        }
        if (!parser_accept(p, TOKEN_COMMA)) {
            break;
        }
    }
    if (!at_on(p)) {
        return true;
    }
    const token *on = p->at++;
    const node *source = parse_bare_list(p);
    return source != NULL && chain_add(items, parent_of(p, NODE_ON, source, on), JOIN_PLAIN);
}

/* rows := items {";" items}, inside Macaulay2's matrix"...". */
static bool parse_rows(parser *p, chain *rows)
{
    do {
        const token *first = p->at;
        chain items = {0};
        if (!parse_items(p, &items)) {
            return false;
        }
        (void)chain_add(rows, parent_of(p, NODE_LIST, items.head, first), JOIN_PLAIN);
        rows->tail->bracket = '[';
    } while (parser_accept(p, TOKEN_SEMICOLON));
    return true;
}

/* bracketed := open items close */
node *parse_bracketed(parser *p)
{
    const token *open = p->at++;
    const bool rows = open->bracket == '"' && token_is(open - 1, p->text, "matrix");
    const bool keywords = p->keywords;
    const bool in_image = p->in_image;
    p->keywords = false;
    p->in_image = open > p->tokens && token_is(open - 1, p->text, "image");
    chain items = {0};
    const bool ok =
        (rows ? parse_rows(p, &items) : parse_items(p, &items)) && parser_close(p, open);
    p->keywords = keywords;
    p->in_image = in_image;
    if (!ok) {
        return NULL;
    }
    node *list = parent_of(p, NODE_LIST, items.head, open);
    list->bracket = open->bracket;
    return list;
}

/* The operands of intersect([I, J]) are the items of the list, and not their sum. */
static bool spread_operands(parser *p, node *call)
{
    if (!node_calls(call, "intersect") || sibling_count(call->first) != 1) {
        return true;
    }
    const node *only = without_brackets(call->first);
    if (only->kind == NODE_LIST && (only->bracket == '[' || only->bracket == '{')) {
        call->first = only->first;
        return true;
    }
    const bool named = only->kind == NODE_NAME &&
                       scope_find_object(p->names, only->spelling, OBJECT_IDEAL) != NULL;
    return (!named && !node_calls(only, "list of")) ||
           problem_set(p->why, only->place,
                       "this is one ideal, and a list that has a name is the sum of its items; "
                       "write the items here, as in intersect(I, J)");
}

/* call := function bracketed | function power. Only round brackets separate arguments. */
node *parse_call(parser *p, const headword *function)
{
    const token *first = p->at++;
    const bool typed = p->at->kind == TOKEN_NUMBER && p->at[1].kind == TOKEN_STRAY; /* as 0_R is */
    if (p->at->kind != TOKEN_OPEN && p->at->kind != TOKEN_WORD && !typed) {
        return failed(problem_set(p->why, token_place(first), "'%s' is a function: write %s",
                                  quote(p->text, token_place(first)).text, function->usage));
    }
    const bool one_list = (function->clauses & CLAUSE_LIST) != 0 && p->at->kind == TOKEN_OPEN &&
                          parser_find_for(p, p->at + 1) != NULL;
    node *argument = p->at->kind == TOKEN_OPEN ? parse_bracketed(p) : parse_power(p);
    if (argument == NULL) {
        return NULL;
    }
    if (one_list) {
        argument->bracket = '[';
    }
    const bool round = argument->kind == NODE_LIST && argument->bracket == '(';
    node *call = call_of(p, function, round ? argument->first : argument, first);
    return spread_operands(p, call) ? foreign_review(p, call) : NULL;
}

/* word := call | asking | name */
static node *parse_word(parser *p)
{
    const token *start = p->at;
    name_text first;
    name_text last;
    if (!parser_peek_name(p, &first)) {
        return NULL;
    }
    const node *bound = parser_bound(p, first.text);
    if (bound != NULL) {
        return parse_bound_name(p, bound);
    }
    if (parser_at_query(p)) {
        return parse_query_call(p);
    }
    node *foreign = NULL;
    if (foreign_primary(p, &foreign)) {
        return foreign;
    }
    if (!scope_declares(p->names, first.text)) {
        const headword *function = foreign_function(p);
        if (function != NULL) {
            return parse_call(p, function);
        }
        if (!foreign_check_word(p, first.text) || !parser_check_unbound(p, first.text)) {
            return NULL;
        }
    }
    if (!parse_name(p, &first, &last, false)) {
        return NULL;
    }
    node *name = leaf(p, NODE_NAME, parser_keep_text(p, first.text), start);
    if (strcmp(first.text, "ans") == 0 && scope_find(p->names, "ans") == NULL &&
        node_quantity(name, p->names) != NULL) {
        return parser_value_node(p, node_quantity(name, p->names), start);
    }
    if (strcmp(first.text, last.text) == 0) {
        return foreign_name(p, name, start);
    }
    name->next = leaf(p, NODE_NAME, parser_keep_text(p, last.text), start);
    return parent_of(p, NODE_RANGE, name, start);
}

/* fraction := "\frac" bracketed bracketed */
static node *parse_fraction(parser *p)
{
    const token *first = p->at++;
    chain parts = {0};
    for (int i = 0; i < 2; i++) {
        if (!parser_at_bracket(p, '{')) {
            return failed(parser_unexpected(p, "'{', as in \\frac{1}{2}"));
        }
        if (!chain_add(&parts, parse_bracketed(p), i == 0 ? JOIN_PLAIN : JOIN_DIVIDE)) {
            return NULL;
        }
    }
    return parent_of(p, NODE_PRODUCT, parts.head, first);
}

/* primary := number | word | bracketed | fraction */
static node *parse_primary(parser *p)
{
    const token *first = p->at;
    node *foreign = NULL;
    switch (first->kind) {
    case TOKEN_NUMBER:
        return leaf(p, NODE_NUMBER, parser_take_text(p), first);
    case TOKEN_WORD:
        return parse_word(p);
    case TOKEN_OPEN:
        return parse_bracketed(p);
    case TOKEN_FRACTION:
        return parse_fraction(p);
    default:
        return foreign_primary(p, &foreign)
                   ? foreign
                   : failed(parser_unexpected(p, "a number, a name or an opening bracket"));
    }
}

/* Returns whether the signs make a minus. */
static bool parse_signs(parser *p)
{
    bool negative = false;
    for (; p->at->kind == TOKEN_PLUS || p->at->kind == TOKEN_MINUS; p->at++) {
        negative ^= p->at->kind == TOKEN_MINUS;
    }
    return negative;
}

static node *with_sign(parser *p, node *n, bool negative, const token *first)
{
    chain c = {0};
    return chain_add(&c, n, negative ? JOIN_SUBTRACT : JOIN_PLAIN)
               ? parent_if_needed(p, NODE_SUM, c, first)
               : NULL;
}

/* signed := {"+" | "-"} power */
static node *parse_signed(parser *p)
{
    const token *first = p->at;
    const bool negative = parse_signs(p);
    return with_sign(p, parse_power(p), negative, first);
}

static node *parse_superscript(parser *p)
{
    const token *first = p->at;
    const char *digits = parser_take_text(p);
    const bool negative = *digits == '-';
    digits += negative;
    if (*digits == '\0' || strchr(digits, '-') != NULL) {
        return failed(problem_set(p->why, token_place(first), "this exponent is not a number"));
    }
    return with_sign(p, leaf(p, NODE_NUMBER, digits, first), negative, first);
}

/* power := primary [(superscript | "^" signed) [subscript]] */
static node *parse_nested_power(parser *p)
{
    const token *first = p->at;
    node *base = foreign_postfix(p, parse_primary(p), first);
    if (base == NULL || (p->at->kind != TOKEN_SUPERSCRIPT && p->at->kind != TOKEN_POWER)) {
        return base;
    }
    base->next = parser_accept(p, TOKEN_POWER) ? parse_signed(p) : parse_superscript(p);
    if (base->next != NULL && !check_exponent(p, base)) {
        return NULL;
    }
    const bool indexed = base->kind == NODE_NAME && p->at->kind == TOKEN_SUBSCRIPT;
    const bool ok = base->next != NULL && (!indexed || parse_late_subscript(p, base));
    return ok ? foreign_review(p, parent_of(p, NODE_POWER, base, first)) : NULL;
}

/* All recursion passes through here. */
node *parse_power(parser *p)
{
    if (!parser_within_nesting(p, 0)) {
        return NULL;
    }
    p->nesting++;
    node *n = parse_nested_power(p);
    p->nesting--;
    return n;
}

/* A number is never a second factor without a sign: `x 2` is more likely a mistake. */
static bool at_implicit_factor(parser *p)
{
    const token_kind kind = p->at->kind;
    return kind == TOKEN_OPEN || kind == TOKEN_FRACTION ||
           (kind == TOKEN_WORD && !parser_at_keyword(p) && !at_on(p));
}

/* Refuses what is more likely something other than a product. */
static bool check_implicit_factor(parser *p, const node *before)
{
    const token *t = p->at;
    if (t->starts_line) {
        return problem_set(p->why, token_place(t),
                           "a comma or an operator is missing at the end of the line before this");
    }
    if (parser_at_bracket(p, '[') && !t->spaced && before->kind == NODE_NAME) {
        return problem_set(p->why, token_place(t),
                           "'%s[...]' picks an entry, which is not read; for a product write *",
                           before->spelling);
    }
    return true;
}

/* product := power {("*" | "/") signed | power} */
static node *parse_product(parser *p)
{
    const token *first = p->at;
    chain factors = {0};
    bool ok = chain_add(&factors, parse_power(p), JOIN_PLAIN);
    while (ok) {
        if (parser_accept(p, TOKEN_TIMES)) {
            ok = chain_add(&factors, parse_signed(p), JOIN_PLAIN);
        } else if (parser_accept(p, TOKEN_DIVIDE)) {
            ok = chain_add(&factors, parse_signed(p), JOIN_DIVIDE);
        } else if (at_implicit_factor(p)) {
            const node *before = factors.tail;
            ok = check_implicit_factor(p, before) &&
                 chain_add(&factors, parse_power(p), JOIN_IMPLICIT) &&
                 check_application(p, before, factors.tail);
        } else {
            return parent_if_needed(p, NODE_PRODUCT, factors, first);
        }
    }
    return NULL;
}

/* sum := {"+" | "-"} product {("+" | "-") {"+" | "-"} product} */
node *parse_sum(parser *p)
{
    const token *first = p->at;
    chain terms = {0};
    do {
        const node_join join = parse_signs(p) ? JOIN_SUBTRACT : JOIN_PLAIN;
        if (!chain_add(&terms, parse_product(p), join)) {
            return NULL;
        }
    } while (p->at->kind == TOKEN_PLUS || p->at->kind == TOKEN_MINUS);
    return parent_if_needed(p, NODE_SUM, terms, first);
}

/* expression := sum [":" sum | ".." sum] */
node *parse_expression(parser *p)
{
    const token *first = p->at;
    node *left = foreign_infix(p, parse_sum(p), first);
    if (left == NULL || (p->at->kind != TOKEN_COLON && p->at->kind != TOKEN_RANGE)) {
        return left;
    }
    const bool range = p->at++->kind == TOKEN_RANGE;
    left->next = parse_sum(p);
    if (left->next == NULL) {
        return NULL;
    }
    return range ? parent_of(p, NODE_RANGE, left, first)
                 : call_of(p, vocabulary_function("quotient"), left, first);
}

/* bare list := comprehension | expression {"," expression} */
node *parse_bare_list(parser *p)
{
    const token *first = p->at;
    chain items = {0};
    const token *first_for = parser_find_for(p, first);
    if (first_for != NULL) {
        if (!parse_comprehension(p, first_for, &items)) {
            return NULL;
        }
        node *list = parent_of(p, NODE_LIST, items.head, first);
        list->bracket = '[';
        return list;
    }
    do {
        if (!chain_add(&items, parse_expression(p), JOIN_PLAIN)) {
            return NULL;
        }
    } while (parser_accept(p, TOKEN_COMMA));
    return parent_if_needed(p, NODE_LIST, items, first);
}
