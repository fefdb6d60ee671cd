#include "parser.h"

#include <string.h>

/* Builds a list of siblings. */
typedef struct {
    node *head, *tail;
} chain;

static bool chain_add(chain *c, node *n, node_join join)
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

static node *parent_of(parser *p, node_kind kind, const node *children, const token *first)
{
    node *n = parser_node(p, kind, first);
    n->first = children;
    return n;
}

static node *parent_if_needed(parser *p, node_kind kind, chain c, const token *first)
{
    const bool alone = c.head == c.tail && c.head->join == JOIN_PLAIN;
    return alone ? c.head : parent_of(p, kind, c.head, first);
}

static node *call_of(parser *p, const headword *function, const node *arguments, const token *first)
{
    node *call = parent_of(p, NODE_CALL, arguments, first);
    call->word = function;
    return call;
}

static node *leaf(parser *p, node_kind kind, const char *spelling, const token *first)
{
    node *n = parser_node(p, kind, first);
    n->spelling = spelling;
    return n;
}

static node *failed(bool problem_was_set)
{
    (void)problem_was_set;
    return NULL;
}

bool parser_at_keyword(const parser *p)
{
    const bool at_point =
        (p->clauses & CLAUSE_AT) != 0 && parser_at_word(p, "at") && p->at[1].kind == TOKEN_OPEN;
    return p->keywords && (at_point || parser_at_word(p, "in") || parser_at_word(p, "minus") ||
                           parser_at_word(p, "assume") || parser_at_word(p, "as"));
}

/* items := [expression {"," expression} [","]] */
static bool parse_items(parser *p, chain *items)
{
    while (p->at->kind != TOKEN_CLOSE && p->at->kind != TOKEN_SEMICOLON &&
           p->at->kind != TOKEN_END) {
        if (!chain_add(items, parse_expression(p), JOIN_PLAIN)) {
            return false;
        }
        if (!parser_accept(p, TOKEN_COMMA)) {
            break;
        }
    }
    return true;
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
static node *parse_bracketed(parser *p)
{
    const token *open = p->at++;
    const bool rows = open->bracket == '"' && token_is(open - 1, p->text, "matrix");
    const bool keywords = p->keywords;
    p->keywords = false;
    chain items = {0};
    const bool ok =
        (rows ? parse_rows(p, &items) : parse_items(p, &items)) && parser_close(p, open);
    p->keywords = keywords;
    if (!ok) {
        return NULL;
    }
    node *list = parent_of(p, NODE_LIST, items.head, open);
    list->bracket = open->bracket;
    return list;
}

/* call := function bracketed | function power. Only round brackets separate arguments. */
static node *parse_call(parser *p, const headword *function)
{
    const token *first = p->at++;
    if (p->at->kind != TOKEN_OPEN && p->at->kind != TOKEN_WORD) {
        return failed(problem_set(p->why, token_place(first), "'%s' is a function: write %s",
                                  quote(p->text, token_place(first)).text, function->usage));
    }
    const node *argument = p->at->kind == TOKEN_OPEN ? parse_bracketed(p) : parse_power(p);
    if (argument == NULL) {
        return NULL;
    }
    const bool round = argument->kind == NODE_LIST && argument->bracket == '(';
    return call_of(p, function, round ? argument->first : argument, first);
}

/* word := call | name */
static node *parse_word(parser *p)
{
    const token *start = p->at;
    name_text first;
    name_text last;
    if (!parser_peek_name(p, &first)) {
        return NULL;
    }
    if (!scope_declares(p->names, first.text)) {
        const headword *function = foreign_function(first.text);
        if (function != NULL && !parser_gives_way(p, function)) {
            return parse_call(p, function);
        }
        if (!foreign_check_word(p, first.text)) {
            return NULL;
        }
    }
    if (!parse_name(p, &first, &last, false)) {
        return NULL;
    }
    node *name = leaf(p, NODE_NAME, parser_keep_text(p, first.text), start);
    if (strcmp(first.text, last.text) == 0) {
        return name;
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
        return failed(parser_unexpected(p, "a number, a name or an opening bracket"));
    }
}

/* method := primary "." word bracketed, as in Sage's R.ideal(x, y) and M.minors(2) */
static node *parse_method(parser *p, node *receiver, const token *first)
{
    p->at++;
    if (!parser_is_one_of(p, p->at, "ideal minors det determinant transpose gens") ||
        p->at[1].kind != TOKEN_OPEN) {
        return failed(foreign_refuse_method(p));
    }
    const headword *function = foreign_function(parser_take_text(p));
    const node *arguments = parse_bracketed(p);
    if (arguments == NULL) {
        return NULL;
    }
    receiver->next = arguments->first;
    return call_of(p, function, receiver, first);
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

/* power := (primary | method) [(superscript | "^" signed) [subscript]] */
static node *parse_nested_power(parser *p)
{
    const token *first = p->at;
    node *base = parse_primary(p);
    if (base != NULL && p->at->kind == TOKEN_DOT && p->at[1].kind == TOKEN_WORD) {
        base = parse_method(p, base, first);
    }
    if (base == NULL || (p->at->kind != TOKEN_SUPERSCRIPT && p->at->kind != TOKEN_POWER)) {
        return base;
    }
    base->next = parser_accept(p, TOKEN_POWER) ? parse_signed(p) : parse_superscript(p);
    const bool indexed = base->kind == NODE_NAME && p->at->kind == TOKEN_SUBSCRIPT;
    const bool ok = base->next != NULL && (!indexed || parse_late_subscript(p, base));
    return ok ? parent_of(p, NODE_POWER, base, first) : NULL;
}

/* All recursion passes through here. */
node *parse_power(parser *p)
{
    if (p->nesting > LIMIT_NESTING) {
        fault_set(&p->why->fault, FAULT_LIMIT,
                  "brackets and powers are nested past the limit of %d levels", LIMIT_NESTING);
        return failed(problem_place(p->why, token_place(p->at)));
    }
    p->nesting++;
    node *n = parse_nested_power(p);
    p->nesting--;
    return n;
}

/* A number is never a second factor without a sign: `x 2` is more likely a mistake. */
static bool at_implicit_factor(const parser *p)
{
    const token_kind kind = p->at->kind;
    return kind == TOKEN_OPEN || kind == TOKEN_FRACTION ||
           (kind == TOKEN_WORD && !parser_at_keyword(p));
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
    const bool monomial = before->kind == NODE_NUMBER && t->kind == TOKEN_WORD && !t->spaced;
    if (monomial && p->names->origin == ORIGIN_SINGULAR && t[1].kind == TOKEN_POWER) {
        return problem_set(p->why, token_place(t + 1),
                           "in Singular this ^ would apply to the coefficient %.20s too; "
                           "write * after it, or brackets",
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
            ok = check_implicit_factor(p, factors.tail) &&
                 chain_add(&factors, parse_power(p), JOIN_IMPLICIT);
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
    node *left = parse_sum(p);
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

/* bare list := expression {"," expression} */
node *parse_bare_list(parser *p)
{
    const token *first = p->at;
    chain items = {0};
    do {
        if (!chain_add(&items, parse_expression(p), JOIN_PLAIN)) {
            return NULL;
        }
    } while (parser_accept(p, TOKEN_COMMA));
    return parent_if_needed(p, NODE_LIST, items, first);
}
