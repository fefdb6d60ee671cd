/* Printing, comparing and asserting, which all the systems write alike. */
#include "dialect.h"

#include "segrecalc/read/calculate.h"

bool statement_prints(parser *p, statement *s, const node *n)
{
    if (n == NULL) {
        return false;
    }
    n = without_brackets(n);
    if (n->kind == NODE_QUERY || quantity_obstacle(n, p->names) == NULL) {
        statement_answers(s, n);
    } else {
        s->command = COMMAND_SHOW;
        s->subject = n;
    }
    return true;
}

static bool skip_decoration(parser *p)
{
    const token *start = p->at;
    while (p->at->kind == TOKEN_STRING || p->at->kind == TOKEN_SHIFT || p->at->kind == TOKEN_BAR ||
           p->at->kind == TOKEN_COMMA || parser_at_foreign_word(p, "endl flush")) {
        p->at++;
    }
    return p->at > start;
}

/* print := (word | "<<") items, perhaps in brackets. Text among them is passed over. */
bool parse_print(parser *p, statement *s)
{
    p->at += p->at->kind == TOKEN_WORD;
    const bool enclosed = parser_at_bracket(p, '(') && token_closing(p->at)->kind != TOKEN_END &&
                          token_closing(p->at)[1].kind == TOKEN_END;
    const token *open = enclosed ? p->at++ : NULL;
    const token *first = p->at;
    chain items = {0};
    while ((skip_decoration(p) || items.head == NULL) && !parser_at_end(p) &&
           p->at->kind != TOKEN_CLOSE) {
        if (!chain_add(&items, parse_expression(p), JOIN_PLAIN)) {
            return false;
        }
    }
    node *all = items.head;
    if (items.head != items.tail) {
        all = parent_of(p, NODE_LIST, items.head, first);
        all->bracket = '[';
        if (quantity_obstacle(all, p->names) != NULL) {
            return problem_set(p->why, all->place,
                               "only numbers and classes are printed together; give each of these "
                               "a statement of its own");
        }
    }
    s->action = statement_prints(p, s, all) ? s->action : ACTION_NOTHING;
    return open == NULL || parser_close(p, open);
}

bool parse_assertion(parser *p, statement *s)
{
    p->at++;
    s->action = ACTION_ASSERT;
    s->subject = parse_expression(p);
    return s->subject != NULL;
}

/* comparison := sum ("==" | "!=") sum */
node *parse_comparison(parser *p, node *left, const token *first)
{
    const bool same = token_spells(p, p->at++, "==");
    node *right = parse_sum(p);
    if (right == NULL || !parser_reserve(p)) {
        return NULL;
    }
    left->next = right;
    if (quantity_obstacle(left, p->names) != NULL || quantity_obstacle(right, p->names) != NULL) {
        left = query_call(p, "is zero",
                          call_of(p, vocabulary_function("difference of"), left, first), first);
        quantity truth;
        quantity_init(&truth);
        quantity_set_truth(&truth, true);
        left->next = parser_value_node(p, &truth, first);
        quantity_clear(&truth);
    }
    return call_of(p, vocabulary_function(same ? "same value" : "other value"), left, first);
}

static bool has_comparison(const parser *p)
{
    for (const token *t = p->at; t->kind != TOKEN_END && t->kind != TOKEN_EQUALS; t++) {
        if (t->kind == TOKEN_COMPARISON) {
            return true;
        }
        t = t->kind == TOKEN_OPEN ? token_closing(t) : t;
        if (t->kind == TOKEN_END) {
            break;
        }
    }
    return false;
}

/* An expression by itself is printed only if it cannot be the rest of the line before. */
bool parser_at_printed(parser *p)
{
    const token *t = p->at;
    const word_id command = lexer_command(t, p->text);
    if (t->kind == TOKEN_SHIFT || (has_comparison(p) && !lexer_starts_for(t, p->text) &&
                                   (command == WORD_COUNT || command == QUERY_IN_VOCABULARY))) {
        return true;
    }
    if (t->kind != TOKEN_WORD || t[1].kind == TOKEN_EQUALS) {
        return false;
    }
    const entry *named = parser_named(p);
    if (named != NULL) {
        return named->guise == GUISE_ANSWERS ? t[1].kind != TOKEN_WORD : t[1].kind == TOKEN_DOT;
    }
    const bool declaration = command == COMMAND_IDEAL || command == COMMAND_MATRIX;
    return foreign_current(p->names) != NULL &&
           (declaration
                ? t[1].kind == TOKEN_OPEN
                : command == WORD_COUNT && (foreign_function(p) != NULL || parser_at_form(p)));
}

bool parse_printed(parser *p, statement *s)
{
    return p->at->kind == TOKEN_SHIFT ? parse_print(p, s)
                                      : statement_prints(p, s, parse_expression(p));
}
