/* Queries as expressions, and statements that are expressions. */
#include "parser.h"
#include "segrecalc/read/calculate.h"

const token *token_closing(const token *open)
{
    const token *t = open;
    for (size_t depth = 1; depth > 0 && t->kind != TOKEN_END;) {
        t++;
        depth += t->kind == TOKEN_OPEN;
        depth -= t->kind == TOKEN_CLOSE;
    }
    return t;
}

static bool is_round(const token *t)
{
    return t->kind == TOKEN_OPEN && t->bracket == '(';
}

/* A line that starts with a query, after a comma or = left over from the line before. */
static bool starts_statement(const parser *p)
{
    const token *t = p->at;
    return t->starts_line && t > p->tokens &&
           (!is_round(t + 1) ||
            (p->nesting <= 1 && (t[-1].kind == TOKEN_COMMA || t[-1].kind == TOKEN_EQUALS)));
}

static const headword *query_at(parser *p)
{
    const headword *foreign = foreign_query(p);
    return foreign != NULL ? foreign : lexer_query(p->at, p->text);
}

bool parser_at_query(parser *p)
{
    if (p->at == p->leading_query || foreign_at_query(p)) {
        return true;
    }
    return p->at->kind == TOKEN_WORD && p->at->length > 2 && !parser_at_declared(p) &&
           query_at(p) != NULL && !starts_statement(p) && !parser_reads_as_name(p);
}

/* Reads the operands with a query's own keywords, wherever it stands. */
static bool parse_operands(parser *p, statement *asked)
{
    const bool keywords = p->keywords;
    const unsigned clauses = p->clauses;
    const bool in_image = p->in_image;
    p->in_image = false;
    const bool ok = parse_query(p, asked);
    p->in_image = in_image;
    p->keywords = keywords;
    p->clauses = clauses;
    return ok;
}

static statement begin_query(parser *p)
{
    const headword *query = query_at(p);
    const token *first = p->at++;
    return (statement){
        .command = QUERY_IN_VOCABULARY, .query = query, .command_place = token_place(first)};
}

/* asking := query "(" operands ")" | query power */
node *parse_query_call(parser *p)
{
    if (foreign_at_query(p)) {
        return foreign_query_call(p);
    }

    const token *first = p->at;
    statement asked = begin_query(p);
    const token *open = p->at;
    bool ok = false;
    if (is_round(open)) {
        p->at++;
        ok = parse_operands(p, &asked) && parser_close(p, open);
    } else if (open->kind == TOKEN_WORD &&
               (asked.query->clauses & (CLAUSE_PAIR | CLAUSE_NEEDED)) == 0) {
        ok = (asked.subject = parse_power(p)) != NULL;
    } else {
        problem_set(p->why, token_place(first),
                    "inside an expression, put a query's operands in brackets, as in euler(I)");
    }
    return ok ? parser_query_node(p, &asked, first) : NULL;
}

/* Whether all that follows the query is a bracket without a clause in it. */
static bool is_plain_bracket(const parser *p, const token *open)
{
    const token *close = token_closing(open);
    bool plain = close->kind == TOKEN_END || close[1].kind == TOKEN_END;
    for (const token *t = open; plain && t < close; t++) {
        plain = !parser_is_one_of(p, t, "in minus at assume");
    }
    return plain;
}

/* Looks inside the kinds of node up to this one. */
static size_t count_queries(const node *n, node_kind deepest)
{
    size_t count = n->kind == NODE_QUERY;
    const bool operation = n->kind > NODE_NAME && n->kind <= deepest;
    for (const node *child = operation ? n->first : NULL; child != NULL; child = child->next) {
        count += count_queries(child, deepest);
    }
    return count;
}

/* In `degree (I) + (x)` and `segre (x, y)^2` the bracket only starts the operand. */
static bool is_arithmetic(const parser *p, const node *n, const token *open)
{
    const token_kind next = token_closing(open)[1].kind;
    if (n->kind == NODE_QUERY || (count_queries(n, NODE_PRODUCT) > 1 && !open->spaced)) {
        return true;
    }
    return quantity_obstacle(n, p->names) == NULL &&
           (!open->spaced ||
            (count_queries(n, NODE_LIST) > 1 && next != TOKEN_POWER && next != TOKEN_SUPERSCRIPT));
}

/* segre(x, y)^2 could be the class of a fat point. */
static bool check_power(parser *p, const node *n)
{
    const statement *asked =
        n->kind == NODE_POWER && n->first->kind == NODE_QUERY ? &n->first->held->asked : NULL;
    const node *operand = asked == NULL ? NULL : asked->subject;
    const bool named = operand == NULL || operand->kind == NODE_CALL || asked->other != NULL ||
                       asked->within != NULL || asked->point != NULL ||
                       (operand->kind == NODE_NAME &&
                        scope_find_object(p->names, operand->spelling, OBJECT_IDEAL) != NULL);
    if (named && operand != NULL && parser_warning(p) != NULL) {
        problem_set(
            p->warning, n->place,
            "this is a power of the answer; for a power of the ideal, leave out the brackets");
    }
    return named || problem_set(p->why, n->place,
                                "this is ambiguous: write %s ((...)^n) for a power of the ideal, "
                                "or (%s(...))^n for a power of the answer",
                                asked->query->name, asked->query->name);
}

/* leading := expression that starts with a query's bracket | query operands */
node *parse_leading_query(parser *p)
{
    if (foreign_at_query(p)) {
        return parse_expression(p);
    }

    const token *first = p->at;
    const token *open = first + 1;
    const size_t held = p->whole->held_count;
    const problem warning = *p->warning;
    problem as_expression = {0};
    if (is_round(open) && !is_plain_bracket(p, open)) {
        p->leading_query = first;
        node *n = parse_expression(p);
        if (n != NULL && parser_at_end(p) && is_arithmetic(p, n, open)) {
            return check_power(p, n) ? n : NULL;
        }
        if (n == NULL && p->why->fault.kind != FAULT_INPUT) {
            return NULL;
        }
        as_expression = n == NULL && !open->spaced ? *p->why : as_expression;
        statement_drop_held(p->whole, held);
        *p->warning = warning;
        p->at = first;
    }
    statement asked = begin_query(p);
    if (parser_reserve(p) && parse_operands(p, &asked)) {
        return parser_query_node(p, &asked, first);
    }
    *p->why = as_expression.fault.kind != FAULT_NONE ? as_expression : *p->why;
    return NULL;
}

void statement_answers(statement *s, const node *n)
{
    if (n->kind != NODE_QUERY) {
        s->action = ACTION_VALUE;
        s->subject = n;
        return;
    }
    const statement *asked = &n->held->asked;
    s->command = QUERY_IN_VOCABULARY;
    s->query = asked->query;
    s->subject = asked->subject;
    s->other = asked->other;
    s->within = asked->within;
    s->point = asked->point;
    s->assumed_smooth = asked->assumed_smooth;
    statement_drop_held(s, s->held_count - 1);
}

bool parse_query_statement(parser *p, statement *s)
{
    const node *n = parse_leading_query(p);
    if (n != NULL) {
        statement_answers(s, n);
    }
    return n != NULL;
}

bool parser_at_value(parser *p)
{
    const token *t = p->at;
    if (t->kind != TOKEN_WORD) {
        return t->kind == TOKEN_NUMBER || t->kind == TOKEN_OPEN || t->kind == TOKEN_MINUS ||
               t->kind == TOKEN_FRACTION;
    }
    name_text name;
    if (!parser_peek_name(p, &name)) {
        return false;
    }
    const headword *function = foreign_function(p);
    const node alone = {.kind = NODE_NAME, .spelling = name.text};
    return (function != NULL && function->calculate != NULL) ||
           quantity_obstacle(&alone, p->names) == NULL;
}

/* What may be the rest of a polynomial, cut off by the end of a line, must not pass for a sum. */
static bool check_not_leftover(parser *p, const node *n)
{
    const node *obstacle = quantity_obstacle(n, p->names);
    const bool minus = p->tokens->kind == TOKEN_MINUS;
    const bool constant_term = minus && p->names->current.ring != NULL &&
                               p->tokens[1].kind == TOKEN_NUMBER && n->first->next == NULL &&
                               p->whole->held_count == 0 && p->count <= 4;
    if (minus && (obstacle != NULL || constant_term)) {
        return problem_set(p->why, token_place(p->tokens),
                           "expected a command, but found '-'; to go on over several lines, put it "
                           "at the end of the line before");
    }
    return true;
}

bool parse_value_statement(parser *p, statement *s)
{
    s->action = ACTION_VALUE;
    s->subject = parse_expression(p);
    return s->subject != NULL && check_not_leftover(p, s->subject);
}
