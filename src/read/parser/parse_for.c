/* Loops and comprehensions. Indices are part of a name, so what a `for` repeats is read anew for
 * each value: a comprehension here, and the body of a loop by the session. */
#include "parser.h"
#include "segrecalc/base/worker.h"
#include "segrecalc/read/calculate.h"
#include "segrecalc/read/constant.h"

#include <stdio.h>
#include <string.h>

const node *parser_bound(const parser *p, const char *name)
{
    for (const binding *b = p->bindings; b != NULL; b = b->outer) {
        if (strcmp(b->name, name) == 0) {
            return b->value;
        }
    }
    return NULL;
}

node *parse_bound_name(parser *p, const node *value)
{
    const token *first = p->at++;
    node *use = parser_node(p, NODE_LIST, first);
    const span place = use->place;
    *use = *value;
    use->next = NULL;
    use->join = JOIN_PLAIN;
    if (use->kind != NODE_SUM && use->kind != NODE_PRODUCT && use->kind != NODE_POWER) {
        use->place = place;
        return use;
    }
    node *group = parser_node(p, NODE_LIST, first);
    group->first = use;
    group->bracket = '(';
    return group;
}

bool parser_check_unbound(parser *p, const char *name)
{
    word_reading readings[2];
    const variable_index *index = &p->names->current;
    const bool product = p->bindings != NULL && index->ring != NULL &&
                         !scope_declares(p->names, name) &&
                         variables_split(readings, index, name) > 0;
    for (int i = 0; product && i < readings[0].count; i++) {
        const char *factor = index->ring->names[readings[0].factors[i].variable];
        if (parser_bound(p, factor) != NULL) {
            return problem_set(p->why, token_place(p->at),
                               "'%s' is ambiguous, as %s is a variable of both the ring and the "
                               "`for`; write * between the factors",
                               name, factor);
        }
    }
    return true;
}

/* domain := sum [".." sum] */
static node *parse_unsettled_domain(parser *p)
{
    const token *first = p->at;
    node *start = parse_sum(p);
    if (start == NULL || !parser_accept(p, TOKEN_RANGE)) {
        return start;
    }
    start->next = parse_sum(p);
    if (start->next == NULL) {
        return NULL;
    }
    node *range = parser_node(p, NODE_RANGE, first);
    range->first = start;
    return range;
}

node *parse_domain(parser *p)
{
    const size_t held = p->whole->held_count;
    node *domain = parse_unsettled_domain(p);
    return domain != NULL && statement_settle(p->whole, held, p->queries) ? domain : NULL;
}

static bool refuse_size(parser *p, const node *domain, const char *unit, long limit)
{
    fault_set(&p->why->fault, FAULT_LIMIT, "written out, this is past the limit of %ld %s", limit,
              unit);
    return problem_place(p->why, domain->place);
}

typedef struct {
    binding bound;
    const node *domain;
    bool (*pass)(parser *p, void *data);
    void *data;
} repetition;

static bool pass_with(parser *p, repetition *r, const node *value)
{
    r->bound.value = value;
    p->bindings = &r->bound;
    const bool ok = r->pass(p, r->data);
    p->bindings = r->bound.outer;
    return ok && parser_reserve(p) &&
           (interrupt_check(&p->why->fault) || problem_place(p->why, r->domain->place)) &&
           (p->nodes_made <= NODES_PER_TOKEN * p->count + LIMIT_WRITTEN_OUT ||
            refuse_size(p, r->domain, "symbols", LIMIT_WRITTEN_OUT));
}

static const node *node_of(parser *p, const quantity *q)
{
    if (!quantity_is_integer(q) || fmpq_sgn(q->number) < 0 ||
        !fmpz_fits_si(fmpq_numref(q->number))) {
        return parser_value_node(p, q, p->at);
    }
    char digits[3 * sizeof(long)];
    (void)snprintf(digits, sizeof digits, "%ld", fmpz_get_si(fmpq_numref(q->number)));
    node *number = parser_node(p, NODE_NUMBER, p->at);
    number->spelling = parser_keep_text(p, digits);
    return number;
}

static bool refuse_domain(parser *p, const node *domain)
{
    return problem_set(p->why, domain->place,
                       "`for` goes through a range of whole numbers, such as 0..3, or a list, "
                       "such as [0, 1, -3]");
}

static bool repeat_over_quantities(parser *p, repetition *r)
{
    calculation c = {p->names, p->why, p->text, NULL, CONSTANT_BUDGET, false, NULL};
    quantity list;
    quantity_init(&list);
    bool ok = calculate_apart(&c, &list, r->domain, NULL) &&
              (list.kind == QUANTITY_LIST || refuse_domain(p, r->domain));
    p->passes += list.count;
    ok = ok && (p->passes <= LIMIT_PASSES || refuse_size(p, r->domain, "items", LIMIT_PASSES));
    for (size_t i = 0; ok && i < list.count; i++) {
        ok = pass_with(p, r, node_of(p, &list.items[i]));
    }
    quantity_clear(&list);
    return ok;
}

static const node *find_draw(const node *n)
{
    if (n->kind == NODE_NAME || n->kind == NODE_NUMBER) {
        return NULL;
    }
    const node *draw = n->kind == NODE_CALL && n->word->draws ? n : NULL;
    for (const node *child = n->first; draw == NULL && child != NULL; child = child->next) {
        draw = find_draw(child);
    }
    return draw;
}

/* An item is evaluated at each use, so it must come out the same each time. */
static bool repeat_over_items(parser *p, repetition *r)
{
    const node *draw = find_draw(r->domain);
    if (draw != NULL) {
        return problem_set(p->why, draw->place,
                           "this would be drawn again at each use of %s; give it a name first",
                           r->bound.name);
    }
    p->passes += sibling_count(r->domain->first);
    bool ok = p->passes <= LIMIT_PASSES || refuse_size(p, r->domain, "items", LIMIT_PASSES);
    for (const node *item = r->domain->first; ok && item != NULL; item = item->next) {
        ok = item->kind == NODE_RANGE ? refuse_domain(p, item) : pass_with(p, r, item);
    }
    return ok;
}

bool parse_for_each(parser *p, const token *variable, const node *domain,
                    bool (*pass)(parser *p, void *data), void *data)
{
    const token *after = p->at;
    name_text name;
    p->at = variable;
    if (!parser_peek_name(p, &name) || !parser_reserve(p)) {
        return false;
    }
    repetition r = {{name.text, NULL, p->bindings}, domain, pass, data};
    const bool listed =
        domain->kind == NODE_LIST && (domain->bracket != '(' || sibling_count(domain->first) > 1);
    const bool numbers = quantity_obstacle(domain, p->names) == NULL &&
                         !(listed && domain->bracket == '{' && domain->first->next == NULL);
    p->nesting++;
    const bool ok = numbers || (!listed && domain->kind == NODE_RANGE)
                        ? repeat_over_quantities(p, &r)
                    : listed ? repeat_over_items(p, &r)
                             : refuse_domain(p, domain);
    p->nesting--;
    p->at = after;
    return ok;
}

const token *parser_find_for(const parser *p, const token *start)
{
    const token *found = NULL;
    const token *t = start;
    for (; p->has_for && t->kind != TOKEN_END && t->kind != TOKEN_CLOSE; t++) {
        /* Macaulay2's `for i in L list f` is no comprehension, and one after a clause is that
         * clause's. */
        if (found != NULL ? parser_is_one_of(p, t, "list do")
                          : p->keywords && parser_is_one_of(p, t, "minus in")) {
            return NULL;
        }
        found = found == NULL && lexer_starts_for(t, p->text) ? t : found;
        t = t->kind == TOKEN_OPEN ? token_closing(t) : t;
        if (t->kind == TOKEN_END) {
            break;
        }
    }
    return found;
}

typedef struct {
    const token *body, *body_end, *clause;
    chain *items;
} comprehension;

/* Reads on from a clause. After the last one, the body is due. */
static bool parse_clauses(parser *p, void *data)
{
    comprehension c = *(const comprehension *)data;
    if (!lexer_starts_for(c.clause, p->text)) {
        p->at = c.body;
        return chain_add(c.items, parse_expression(p), JOIN_PLAIN) &&
               (p->at == c.body_end ||
                parser_unexpected(
                    p, "'for', which repeats one expression, as in [x_i for i in 0..3]"));
    }
    const token *variable = c.clause + 1;
    p->at = c.clause + 3;
    const node *domain = parse_domain(p);
    c.clause = p->at;
    const bool ends = p->at->kind == TOKEN_CLOSE || parser_at_end(p) || parser_at_keyword(p) ||
                      parser_at_word(p, "on");
    return domain != NULL &&
           (ends || parser_unexpected(p, "the end of the list, or another 'for'")) &&
           parse_for_each(p, variable, domain, parse_clauses, &c);
}

/* comprehension := expression "for" name "in" domain {"for" name "in" domain} */
bool parse_comprehension(parser *p, const token *first_for, chain *items)
{
    comprehension c = {p->at, first_for, first_for, items};
    if (!parse_clauses(p, &c)) {
        return false;
    }
    /* Later clauses may never have been read, if an earlier domain is empty. */
    for (size_t depth = 0; !parser_at_end(p);) {
        if (depth == 0 && lexer_starts_for(p->at, p->text)) {
            p->at += 3;
            continue;
        }
        if (depth == 0 &&
            (p->at->kind == TOKEN_CLOSE || parser_at_keyword(p) || parser_at_word(p, "on"))) {
            break;
        }
        depth += p->at->kind == TOKEN_OPEN;
        depth -= p->at++->kind == TOKEN_CLOSE;
    }
    return true;
}

/* loop := "for" name "in" domain ":" (statement | "{" statements "}") */
bool parse_loop(parser *p, statement *s)
{
    s->action = ACTION_LOOP;
    s->name_place = token_place(++p->at);
    name_text name;
    if (!parser_peek_name(p, &name)) {
        return false;
    }
    s->name = parser_keep_text(p, name.text);
    p->at += 2;
    s->subject = parse_unsettled_domain(p);
    if (s->subject == NULL ||
        !parser_expect(p, TOKEN_COLON, "':', as in `for n in 2..8: STATEMENT`")) {
        return false;
    }
    if (parser_at_end(p)) {
        return parser_unexpected(p, "a statement");
    }
    const token *first = p->at;
    const token *end = p->tokens + p->count;
    s->body = (span){first->start, end->start};
    if (parser_at_bracket(p, '{')) {
        p->at = token_closing(first);
        s->body = (span){token_place(first).end, p->at->start};
        return parser_close(p, first);
    }
    p->at = end;
    return true;
}
