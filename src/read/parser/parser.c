#include "parser.h"

#include "segrecalc/base/allowance.h"
#include "segrecalc/read/calculate.h"
#include "segrecalc/read/decode.h"

#include <string.h>

span token_place(const token *t)
{
    return (span){t->start, t->start + t->length};
}

span parser_since(const parser *p, const token *first)
{
    return (span){first->start, p->at > first ? token_place(p->at - 1).end : first->start};
}

bool parser_accept(parser *p, token_kind kind)
{
    const bool there = p->at->kind == kind;
    p->at += there;
    return there;
}

bool parser_at_word(const parser *p, const char *spelling)
{
    return token_is(p->at, p->text, spelling);
}

bool parser_accept_word(parser *p, const char *spelling)
{
    const bool there = parser_at_word(p, spelling);
    p->at += there;
    return there;
}

bool parser_at_bracket(const parser *p, char bracket)
{
    return p->at->kind == TOKEN_OPEN && p->at->bracket == bracket;
}

bool words_include(const char *words, const char *spelling, size_t length)
{
    while (*words != '\0') {
        const size_t size = strcspn(words, " ");
        if (size == length && memcmp(words, spelling, length) == 0) {
            return true;
        }
        words += size + (words[size] == ' ');
    }
    return false;
}

bool parser_is_one_of(const parser *p, const token *t, const char *words)
{
    return t->kind == TOKEN_WORD && words_include(words, p->text + t->start, t->length);
}

static bool refuse_stray(parser *p)
{
    const span place = token_place(p->at);
    size_t size = 0;
    const uint32_t code = utf8_read(p->text + place.start, &size);
    if (code > ' ' && code < 0x7F) {
        return problem_set(p->why, place, "the character '%c' has no meaning here", (char)code);
    }
    if (code == '\x1b') {
        return problem_set(p->why, place,
                           "this is a terminal's colour code; copy the text without colour");
    }
    return problem_set(p->why, place, "the character U+%04X has no meaning here; retype it", code);
}

static bool refuse_early_end(parser *p, const char *wanted)
{
    const span last = token_place(p->at - 1);
    return problem_set(p->why, last, "expected %s after '%s', but the statement ends there", wanted,
                       quote(p->text, last).text);
}

bool parser_unexpected(parser *p, const char *wanted)
{
    const span place = token_place(p->at);
    const char *start = p->text + place.start;
    switch (p->at->kind) {
    case TOKEN_END:
        return refuse_early_end(p, wanted);
    case TOKEN_STRAY:
        return refuse_stray(p);
    case TOKEN_UNCLOSED:
        return problem_set(p->why, place, "this %s is never closed",
                           strchr("-/{", *start) != NULL ? "comment" : "quotation mark");
    case TOKEN_ARROW:
        return parser_refuse(p, *start == '=' ? "'=>' belongs inside the brackets of a call"
                                              : "functions, written with '->', cannot be defined");
    default:
        problem_set(p->why, place, "expected %s, but found '%s'", wanted,
                    quote(p->text, place).text);
    }
    const bool missing_operator = p->at->kind == TOKEN_NUMBER && p->at > p->tokens + 1 &&
                                  p->at[-1].kind < TOKEN_COMMA && p->at[-1].kind != TOKEN_OPEN;
    return missing_operator && problem_add(p->why, "; is a *, ^ or comma missing before it?");
}

bool parser_expect(parser *p, token_kind kind, const char *wanted)
{
    return parser_accept(p, kind) || parser_unexpected(p, wanted);
}

bool parser_close(parser *p, const token *open)
{
    static const char pairs[] = "()[]{}<>\"\"";
    const quotation opening = quote(p->text, token_place(open));
    const char closing = strchr(pairs, open->bracket)[1];
    if (p->at->kind == TOKEN_CLOSE && p->at->bracket == open->bracket) {
        p->at++;
        return true;
    }
    if (p->at->kind == TOKEN_END) {
        return problem_set(p->why, token_place(open),
                           "this bracket '%s' is never closed; add the '%c' that is missing",
                           opening.text, closing);
    }
    if (p->at->kind == TOKEN_CLOSE) {
        return problem_set(p->why, token_place(p->at),
                           "'%s' does not match the open bracket '%s'; expected '%c'",
                           quote(p->text, token_place(p->at)).text, opening.text, closing);
    }
    if (p->at->kind == TOKEN_WORD && !foreign_refuse(p)) {
        return false;
    }
    return parser_unexpected(p, "a comma, an operator or a closing bracket");
}

const char *parser_take_text(parser *p)
{
    const char *text = p->free_text;
    p->free_text += token_spell(p->free_text, p->at++, p->text) + 1;
    return text;
}

const char *parser_keep_text(parser *p, const char *text)
{
    const char *kept = p->free_text;
    p->free_text = stpcpy(p->free_text, text) + 1;
    return kept;
}

node *parser_node(parser *p, node_kind kind, const token *first)
{
    *p->free_node = (node){.kind = (uint8_t)kind, .place = parser_since(p, first)};
    p->nodes_made++;
    return p->free_node++;
}

bool parser_within_nesting(parser *p, int levels)
{
    if (p->nesting + levels <= LIMIT_NESTING) {
        /* Every factor passes here, so a long statement is held to the other limits too. */
        return allowance_take(2 * sizeof(node), &p->why->fault) ||
               problem_place(p->why, token_place(p->at));
    }
    fault_set(&p->why->fault, FAULT_LIMIT,
              "brackets and powers are nested past the limit of %d levels", LIMIT_NESTING);
    return problem_place(p->why, token_place(p->at));
}

problem *parser_warning(parser *p)
{
    return p->warning->fault.kind == FAULT_NONE ? p->warning : NULL;
}

bool parser_refuse(parser *p, const char *message)
{
    return problem_set(p->why, token_place(p->at), "%s", message);
}

const entry *parser_named(parser *p)
{
    name_text name;
    return p->at->kind == TOKEN_WORD && parser_peek_name(p, &name) ? scope_find(p->names, name.text)
                                                                   : NULL;
}

/* As in part(c, 1) and sum(x_i for ...), even if each letter is a variable. */
static bool is_plainly_called(const parser *p)
{
    const token *open = p->at + 1;
    if (open->kind != TOKEN_OPEN || open->spaced || open[1].kind == TOKEN_END) {
        return false;
    }
    const entry *named =
        open[1].kind == TOKEN_WORD
            ? table_get(&p->names->entries, p->text + open[1].start, open[1].length)
            : NULL;
    const bool no_factor =
        named != NULL && (named->role == ENTRY_OBJECT ? named->object.kind != OBJECT_POLY
                                                      : open[2].kind == TOKEN_COMMA);
    return no_factor || (open[1].kind == TOKEN_NUMBER && open[2].kind == TOKEN_COMMA) ||
           parser_find_for(p, open + 1) != NULL;
}

bool parser_reads_as_name(parser *p)
{
    name_text name;
    word_reading readings[2];
    return parser_peek_name(p, &name) &&
           (scope_declares(p->names, name.text) || parser_bound(p, name.text) != NULL ||
            (!foreign_is_call(p) && variables_split(readings, &p->names->current, name.text) > 0 &&
             !is_plainly_called(p)));
}

void parser_skip_value(parser *p)
{
    for (size_t depth = 0; p->at->kind != TOKEN_END; p->at++) {
        if (depth == 0 && (p->at->kind == TOKEN_COMMA || p->at->kind == TOKEN_CLOSE)) {
            return;
        }
        depth += p->at->kind == TOKEN_OPEN;
        depth -= p->at->kind == TOKEN_CLOSE;
    }
}

bool parser_at_end(const parser *p)
{
    return p->at->kind == TOKEN_END;
}

bool parser_refuse_usage(parser *p, const statement *s, const char *wanted)
{
    (void)parser_unexpected(p, wanted);
    return problem_add(p->why, "; the form is: %s", statement_usage(s));
}

size_t sibling_count(const node *first)
{
    size_t count = 0;
    for (; first != NULL; first = first->next) {
        count++;
    }
    return count;
}

const node *without_brackets(const node *n)
{
    while (n->kind == NODE_LIST && n->bracket == '(' && n->first != NULL &&
           n->first->next == NULL) {
        n = n->first;
    }
    return n;
}

bool node_calls(const node *n, const char *function)
{
    return n->kind == NODE_CALL && strcmp(n->word->name, function) == 0;
}

const char *statement_usage(const statement *s)
{
    return s->query != NULL ? s->query->usage : word_get(s->command)->usage;
}

bool node_is_number(const node *n, const scope *names)
{
    const quantity *known = node_quantity(n, names);
    if (known != NULL || n->kind == NODE_QUERY) {
        return known == NULL || known->kind == QUANTITY_NUMBER;
    }
    if (n->kind == NODE_CALL && n->word->calculate != NULL) {
        return quantity_obstacle(n, names) == NULL;
    }
    if (n->kind == NODE_NAME) {
        const entry *named = scope_find(names, n->spelling);
        const bool constant = named != NULL && named->role == ENTRY_INTEGER;
        return variables_find_declared(&names->current, n->spelling) < 0 &&
               (constant || (named == NULL && words_include("ii pi", n->spelling, 2) &&
                             n->spelling[2] == '\0' && names->current.ring != NULL &&
                             names->current.ring->kind == RING_COMPLEX));
    }
    bool number = n->kind <= NODE_POWER || node_calls(n, "sqrt") ||
                  (n->kind == NODE_LIST && n->bracket == '(' && sibling_count(n->first) == 1);
    for (const node *child = n->kind == NODE_NUMBER ? NULL : n->first; number && child != NULL;
         child = child->next) {
        number = node_is_number(child, names);
    }
    return number;
}
