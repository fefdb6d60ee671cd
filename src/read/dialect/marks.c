/* Some of our comment marks are operators elsewhere: in Macaulay2 `f // x` divides and `F#0` picks
 * an entry. In a ring of such a system the mark starts a comment only if prose follows it. */
#include "dialect.h"

#include <string.h>

/* How far to look, so that a long line costs no more than a short one. */
enum { MOST_TOKENS = 64 };

typedef struct {
    const lexer *lex;
    const char *text;
    const scope *names;
} context;

static bool spell(name_text *name, const token *t, const char *text)
{
    const bool fits = t->kind == TOKEN_WORD && t->length <= LIMIT_NAME_BYTES;
    if (fits) {
        (void)token_spell(name->text, t, text);
    }
    return fits;
}

static bool is_operand_end(const token *t)
{
    return t->kind == TOKEN_WORD || t->kind == TOKEN_NUMBER || t->kind == TOKEN_CLOSE ||
           t->kind == TOKEN_SUBSCRIPT || t->kind == TOKEN_STRING;
}

/* The variable of a loop is not defined yet, but the statement has named it. */
static bool occurs_earlier(const context *c, const char *spelling)
{
    const lexer *lex = c->lex;
    for (size_t back = 1; back <= lex->count && back <= MOST_TOKENS; back++) {
        const token *t = &lex->tokens[lex->count - back];
        if (strlen(spelling) == 1 && t->length == 1 && c->text[t->start] == *spelling) {
            return true;
        }
    }
    return false;
}

static bool is_known(const context *c, name_text name)
{
    if (scope_declares(c->names, name.text) || occurs_earlier(c, name.text)) {
        return true;
    }
    name.text[strcspn(name.text, "_")] = '\0';
    return scope_declares(c->names, name.text) ||
           variables_have_stem(&c->names->current, name.text);
}

static bool is_called(const context *c, const char *spelling, const char *after)
{
    const char *argument = after + strspn(after, " ");
    const bool numbered = argument > after && token_read(argument, false).kind == TOKEN_NUMBER;
    return *after == '(' || (!numbered && foreign_knows(foreign_current(c->names), spelling));
}

/* Whether the text could be an operand: up to a comma or bracket that ends it, every word is a name
 * or a function, and an operator stands between any two values. */
static bool is_code(const context *c, const char *at, bool *only_numbers)
{
    bool after_value = false;
    size_t depth = 0;
    size_t count = 0;
    *only_numbers = true;
    while (count < MOST_TOKENS && *at != '\n' && strncmp(at, " --", 3) != 0 &&
           (count == 0 || strncmp(at, " #", 2) != 0)) {
        const token t = token_read(at, false);
        name_text name;
        const bool is_word = spell(&name, &t, at);
        const bool value = is_word ? is_known(c, name) : t.kind == TOKEN_NUMBER;
        at += t.length;
        if (t.kind == TOKEN_SEMICOLON ||
            (depth == 0 && (t.kind == TOKEN_COMMA || t.kind == TOKEN_CLOSE))) {
            break;
        }
        if (t.kind == TOKEN_SPACE) {
            continue;
        }
        const bool starts = count++ > 0 || is_operand_end(&t) || t.kind == TOKEN_OPEN ||
                            ((t.kind == TOKEN_MINUS || at[-1] == '#') && *at != '-' && *at != ' ');
        if (!starts || t.kind == TOKEN_EQUALS || t.kind == TOKEN_UNCLOSED ||
            (value && after_value) || (is_word && !value && !is_called(c, name.text, at))) {
            return false;
        }
        *only_numbers &= !is_word;
        after_value = value;
        depth += t.kind == TOKEN_OPEN;
        depth -= t.kind == TOKEN_CLOSE;
    }
    return count > 0;
}

static bool names_list(const context *c, const token *t, const char *text)
{
    name_text name;
    const entry *named = spell(&name, t, text) ? scope_find(c->names, name.text) : NULL;
    return named != NULL &&
           (named->guise == GUISE_LIST || named->guise == GUISE_ANSWERS ||
            (named->role == ENTRY_QUANTITY && named->quantity.kind == QUANTITY_LIST));
}

/* F#0 and F # 0 pick an entry, and #F counts them. */
static bool is_hash_operator(const context *c, const token *before, const char *rest)
{
    const token next = token_read(rest, false);
    name_text name;
    const bool counted = *rest == '(' || names_list(c, &next, rest) ||
                         (spell(&name, &next, rest) && is_called(c, name.text, rest + next.length));
    if (!is_operand_end(before) || token_is(before, c->text, "to")) {
        return counted;
    }
    return (!c->lex->spaced && next.kind != TOKEN_SPACE) || names_list(c, before, c->text);
}

bool foreign_mark_is_operator(const lexer *lex, const char *text, const scope *names)
{
    const foreign_system *system = names == NULL ? NULL : foreign_current(names);
    const char *mark = text + lex->position;
    if (system == NULL || strchr(system->marks, *mark) == NULL || lex->count == 0 || lex->bare ||
        lex->new_line) {
        return false;
    }
    const context c = {lex, text, names};
    const token *before = &lex->tokens[lex->count - 1];
    const char *rest = mark + (*mark == '#' ? 1 : 2);
    bool only_numbers = false;
    if (*mark == '#') {
        return is_hash_operator(&c, before, rest) && is_code(&c, rest, &only_numbers);
    }
    /* A number after a whole query is its expected answer. */
    return is_operand_end(before) && is_code(&c, rest, &only_numbers) &&
           !(only_numbers && lex->depth == 0 && lexer_query(lex->tokens, text) != NULL);
}
