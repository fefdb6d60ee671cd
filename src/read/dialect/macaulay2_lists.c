/* Macaulay2's lists. Its loops and functions over a range are comprehensions in another order. */
#include "macaulay2.h"

#include "segrecalc/read/calculate.h"
#include "segrecalc/read/constant.h"

static node *list_of(parser *p, const node *items, const token *first)
{
    node *list = parent_of(p, NODE_LIST, items, first);
    list->bracket = '{';
    return list;
}

/* The length of a list that is known before it is evaluated; otherwise -1. */
static long known_length(const parser *p, const node *n)
{
    n = without_brackets(n);
    if (node_calls(n, "vars") || node_calls(n, "list of")) {
        return n->first == NULL || n->first->next != NULL ? -1 : known_length(p, n->first);
    }
    const entry *named = n->kind == NODE_NAME ? scope_find(p->names, n->spelling) : NULL;
    if (named != NULL && named->role == ENTRY_QUANTITY) {
        return named->quantity.kind == QUANTITY_LIST ? (long)named->quantity.count : -1;
    }
    if (named == NULL || named->role != ENTRY_OBJECT) {
        return -1;
    }
    const object *value = &named->object;
    if (value->kind == OBJECT_RING) {
        return value->contents.ring->variables;
    }
    const bool flattened = named->guise == GUISE_LIST && value->kind != OBJECT_POLY &&
                           value->columns != value->contents.count;
    const bool single = value->kind == OBJECT_POLY && named->guise != GUISE_LIST;
    return flattened || single ? -1 : (long)value->contents.count;
}

/* length := ("#" | word) power */
node *macaulay2_length(parser *p)
{
    const token *first = p->at++;
    const node *list = parse_power(p);
    if (list == NULL) {
        return NULL;
    }
    const long length = known_length(p, list);
    return length >= 0 ? number_leaf(p, length, first)
                       : failed(problem_set(p->why, list->place,
                                            "only a named ring, ideal or list of polynomials or "
                                            "numbers is counted; give this a name first"));
}

/* A number n stands for 0..n - 1, and a named list for its entries. */
static const node *parse_list_domain(parser *p)
{
    const token *first = p->at;
    const node *domain = parse_domain(p);
    if (domain == NULL) {
        return NULL;
    }
    domain = without_brackets(domain);
    long count = known_length(p, domain);
    if (node_is_number(domain, p->names)) {
        if (!constant_count(&count, domain, "this count", p->names, p->why)) {
            return NULL;
        }
        node *zero = number_leaf(p, 0, first);
        zero->next = number_leaf(p, count - 1, first);
        return parent_of(p, NODE_RANGE, zero, first);
    }
    if (count < 0 || quantity_obstacle(domain, p->names) == NULL) {
        return domain;
    }
    const node *whole = domain;
    while (node_calls(whole, "vars") && !node_calls(whole->first, "list of")) {
        whole = without_brackets(whole->first);
    }
    chain items = {0};
    for (long i = 0; i < count; i++) {
        if (!chain_add(&items, entry_of(p, copy_of(p, whole), number_leaf(p, i, first), first),
                       JOIN_PLAIN)) {
            return NULL;
        }
    }
    return list_of(p, items.head, first);
}

/* What is read again for each value: a body, perhaps inside a further repetition. */
typedef struct {
    const token *body, *end;
    const token *inner_variable;
    const node *inner_domain;
    chain items;
} repetition;

static node *repeat(parser *p, const token *variable, const node *domain, repetition *r,
                    const token *first);

static bool read_body(parser *p, void *data)
{
    repetition *r = data;
    p->at = r->body;
    repetition row = {.body = r->body};
    node *item = r->inner_domain == NULL
                     ? parse_expression(p)
                     : repeat(p, r->inner_variable, r->inner_domain, &row, r->body);
    r->end = p->at;
    return chain_add(&r->items, item, JOIN_PLAIN);
}

/* The body starts at the current token. */
static node *repeat(parser *p, const token *variable, const node *domain, repetition *r,
                    const token *first)
{
    r->body = p->at;
    parser_skip_value(p);
    r->end = p->at;
    if (!parse_for_each(p, variable, domain, read_body, r)) {
        return NULL;
    }
    p->at = r->end;
    return list_of(p, r->items.head, first);
}

static bool expect_word(parser *p, const char *spelling, const char *wanted)
{
    return parser_accept_word(p, spelling) || parser_unexpected(p, wanted);
}

static const node *parse_bounds(parser *p)
{
    const token *first = p->at;
    node *from = parser_accept_word(p, "from") ? parse_domain(p) : number_leaf(p, 0, first);
    if (from == NULL || !expect_word(p, "to", "'to'") || (from->next = parse_domain(p)) == NULL) {
        return NULL;
    }
    return parent_of(p, NODE_RANGE, from, first);
}

/* head := "for" word ("in" list | ["from" sum] "to" sum) */
const node *macaulay2_loop_head(parser *p)
{
    if ((++p->at)->kind != TOKEN_WORD) {
        return failed(parser_unexpected(p, "the name of the loop's variable"));
    }
    p->at++;
    const char *stops = p->stops;
    p->stops = "to list do when";
    const node *domain = parser_accept_word(p, "in") ? parse_list_domain(p) : parse_bounds(p);
    p->stops = stops;
    return domain;
}

/* for := head "list" expression */
node *macaulay2_for(parser *p)
{
    const token *first = p->at;
    const node *domain = macaulay2_loop_head(p);
    if (domain == NULL || !expect_word(p, "list", "'list', as in: for i from 0 to 3 list x_i")) {
        return NULL;
    }
    return repeat(p, first + 1, domain, &(repetition){0}, first);
}

/* parameters := (word | "(" word ["," word] ")") "->" */
static bool parse_parameters(parser *p, const token **variables, int count)
{
    const token *open = parser_at_bracket(p, '(') ? p->at++ : NULL;
    bool ok = true;
    for (int i = 0; ok && i < count; i++) {
        ok = i == 0 || parser_accept(p, TOKEN_COMMA);
        variables[i] = p->at;
        ok = ok && parser_accept(p, TOKEN_WORD);
    }
    ok = ok && (open == NULL || parser_accept(p, TOKEN_CLOSE)) && token_spells(p, p->at, "->");
    p->at += ok;
    return ok || parser_refuse(p, "the function has to be written out here, as in i -> x_i^2");
}

/* apply := word "(" list ["," list] "," parameters expression ")"; `table` has the two lists. */
node *macaulay2_apply(parser *p)
{
    const token *first = p->at++;
    const token *open = p->at;
    const int count = parser_is_one_of(p, first, "table") ? 2 : 1;
    const node *domains[2] = {NULL};
    const token *variables[2] = {NULL};
    bool ok = parser_expect(p, TOKEN_OPEN, "'('");
    for (int i = 0; ok && i < count; i++) {
        ok =
            (domains[i] = parse_list_domain(p)) != NULL && parser_expect(p, TOKEN_COMMA, "a comma");
    }
    if (!ok || !parse_parameters(p, variables, count)) {
        return NULL;
    }
    repetition r = {.inner_variable = variables[1], .inner_domain = domains[1]};
    node *list = repeat(p, variables[0], domains[0], &r, first);
    if (list == NULL || !parser_close(p, open)) {
        return NULL;
    }
    list->place = parser_since(p, first);
    return list;
}

static bool has_function(const parser *p, const token *open)
{
    const token *close = open->kind == TOKEN_OPEN ? token_closing(open) : open;
    for (const token *t = open + 1; t < close; t++) {
        if (token_spells(p, t, "->")) {
            return true;
        }
        t = t->kind == TOKEN_OPEN ? token_closing(t) : t;
    }
    return false;
}

/* fold := ("sum" | "product") (list | what follows "apply") */
node *macaulay2_fold(parser *p)
{
    const token *first = p->at;
    const headword *fold = vocabulary_function(parser_is_one_of(p, first, "sum") ? "sum" : "prod");
    node *call = NULL;
    if (has_function(p, first + 1)) {
        const node *list = macaulay2_apply(p);
        call = list == NULL ? NULL : call_of(p, fold, list, first);
    } else {
        call = parse_call(p, fold);
    }
    /* To us braces around one item only group it. */
    const node *list = call == NULL || call->first == NULL ? NULL : without_brackets(call->first);
    if (list != NULL && list->kind == NODE_LIST && list->bracket == '{') {
        node *square = copy_of(p, list);
        square->bracket = '[';
        square->next = call->first->next;
        call->first = square;
    }
    return call;
}

/* conversion := ("toList" | "toSequence" | "flatten" ["entries"]) power */
node *macaulay2_to_list(parser *p)
{
    const token *first = p->at++;
    const bool flattens = parser_is_one_of(p, first, "flatten");
    const bool of_matrix = flattens && parser_accept_word(p, "entries");
    node *argument = parse_power(p);
    if (argument == NULL) {
        return NULL;
    }
    const node *inner = without_brackets(argument);
    if (!flattens && (inner->kind == NODE_LIST || inner->kind == NODE_RANGE)) {
        return inner->kind == NODE_LIST ? list_of(p, inner->first, first) : argument;
    }
    return !of_matrix && !flattens && quantity_obstacle(inner, p->names) == NULL
               ? argument
               : call_of(p, vocabulary_function("list of"), argument, first);
}

/* end := ("first" | "last") power | "first" "entries" power */
node *macaulay2_end_of_list(parser *p)
{
    const token *first = p->at++;
    const bool last = parser_is_one_of(p, first, "last");
    const bool of_matrix = !last && parser_accept_word(p, "entries");
    node *list = parse_power(p);
    if (list == NULL) {
        return NULL;
    }
    return of_matrix ? call_of(p, vocabulary_function("first row"), list, first)
                     : entry_of(p, list, number_leaf(p, last ? -1 : 0, first), first);
}
