#include "segrecalc/read/lexer.h"

#include "dialect/dialect.h"
#include "segrecalc/base/allowance.h"

#include <stdlib.h>
#include <string.h>

const headword *lexer_query(const token *t, const char *text)
{
    return t->kind == TOKEN_WORD ? vocabulary_find(WORD_QUERY, text + t->start, t->length) : NULL;
}

bool lexer_starts_for(const token *t, const char *text)
{
    return token_is(t, text, "for") && t[1].kind == TOKEN_WORD && token_is(t + 2, text, "in");
}

word_id lexer_command(const token *t, const char *text)
{
    if (lexer_query(t, text) != NULL) {
        return QUERY_IN_VOCABULARY;
    }
    const word_id id = t->kind == TOKEN_WORD ? word_find(text + t->start, t->length) : WORD_COUNT;
    return id != WORD_COUNT && word_get(id)->kind <= WORD_QUERY ? id : WORD_COUNT;
}

/* Keeps room for one more, so that a statement can always be finished. The session's own process
 * must survive a huge statement, so this does not go through memory_reserve. */
static bool append(lexer *lex, token t)
{
    fault refusal;
    if (!allowance_take(sizeof t, &refusal)) {
        return false;
    }
    if (lex->count + 2 > lex->capacity) {
        const size_t capacity = 2 * lex->capacity + 64;
        token *tokens = realloc(lex->tokens, capacity * sizeof(token));
        if (tokens == NULL) {
            return false;
        }
        lex->tokens = tokens;
        lex->capacity = capacity;
    }
    lex->tokens[lex->count++] = t;
    return true;
}

static lex_status end_statement(lexer *lex)
{
    const token *last = &lex->tokens[lex->count - 1];
    lex->tokens[lex->count] = (token){.start = last->start + last->length, .kind = TOKEN_END};
    return LEX_STATEMENT;
}

static bool awaits_operand(const lexer *lex)
{
    const token_kind last = lex->tokens[lex->count - 1].kind;
    return last >= TOKEN_COMMA || last == TOKEN_OPEN || (last == TOKEN_COLON && lex->loop);
}

bool lexer_is_incomplete(const lexer *lex)
{
    return lex->comment_end != NULL || (lex->count > 0 && (lex->depth > 0 || lex->joined ||
                                                           (!lex->bare && awaits_operand(lex))));
}

static bool is_declaration(word_id command)
{
    return command == COMMAND_RING || command == COMMAND_POLY || command == COMMAND_MATRIX ||
           command == COMMAND_IDEAL;
}

static bool takes_bare_arguments(word_id command)
{
    return command == COMMAND_SAVE || command == COMMAND_LOAD || command == COMMAND_SET ||
           command == COMMAND_HELP || command == COMMAND_LESSON;
}

/* Passes over one line's worth of a block comment. */
static void skip_block_comment(lexer *lex, const char *text)
{
    const char *at = text + lex->position;
    while (*at != '\n' && (at[0] != lex->comment_end[0] || at[1] != lex->comment_end[1])) {
        at++;
    }
    lex->position = (size_t)(at - text) + (*at == '\n' ? 1 : 2);
    lex->comment_end = *at == '\n' ? lex->comment_end : NULL;
}

static bool skip_comment(lexer *lex, const char *text, dialect style)
{
    const char *at = text + lex->position;
    if (at[0] == '#' || ((at[0] == '-' || at[0] == '/') && at[1] == at[0])) {
        if (foreign_mark_is_operator(lex, text, style.names)) {
            return false;
        }
        lex->position += strcspn(at, "\n");
    } else if ((at[0] == '-' || at[0] == '/' || at[0] == '{') && at[1] == '*') {
        lex->comment_end = at[0] == '-' ? "*-" : at[0] == '/' ? "*/" : "*}";
        lex->comment_start = lex->position;
        lex->position += 2;
    } else if (at[0] == '\\' && at[1] == '\n') {
        lex->position += 2;
        lex->inside_line = false;
        lex->joined = true;
    } else {
        return false;
    }
    lex->spaced = true;
    return true;
}

/* The quotes of ideal"x2y,xy2" and matrix"x,y;y,z" are brackets. */
static bool is_bracket_quote(const lexer *lex, const char *text)
{
    if (text[lex->position] != '"' || lex->count == 0) {
        return false;
    }
    const word_id before = lexer_command(&lex->tokens[lex->count - 1], text);
    return lex->in_quotes || before == COMMAND_IDEAL || before == COMMAND_MATRIX ||
           before == COMMAND_POLY;
}

static token next_token(lexer *lex, const char *text, dialect style)
{
    const char *at = text + lex->position;
    if (is_bracket_quote(lex, text)) {
        lex->in_quotes = !lex->in_quotes;
        return (token){
            .length = 1, .kind = lex->in_quotes ? TOKEN_OPEN : TOKEN_CLOSE, .bracket = '"'};
    }
    const token t = token_read(at, style.e_is_variable);
    if (!lex->bare || t.kind == TOKEN_SPACE || t.kind == TOKEN_SEMICOLON ||
        t.kind == TOKEN_STRING || t.kind == TOKEN_UNCLOSED) {
        return t;
    }
    /* As in load("file"), and in a definition of the name `set`. */
    if (lex->count == 1 && (t.kind == TOKEN_EQUALS || *at == '(')) {
        lex->bare = false;
        return t;
    }
    return token_read_bare(at);
}

/* Whether the first token of a later line belongs to the next statement after all. After an operand
 * a command cannot go on with the expression, so a forgotten bracket costs only one statement. */
static bool starts_next_statement(const lexer *lex, const token *t, const char *text)
{
    if (!t->starts_line || lex->count == 0 || awaits_operand(lex)) {
        return false;
    }
    if (lex->depth == 0 || lex->loop) {
        return lex->depth == 0 && t->kind < TOKEN_COMMA;
    }
    const char *after = text + t->start + t->length;
    after += strspn(after, " ");
    return lexer_command(t, text) != WORD_COUNT ||
           (t->kind == TOKEN_WORD && after[0] == '=' && after[1] != '>' && after[1] != '=');
}

/* In Singular and Magma, the next line may go on with a definition. */
static bool awaits_semicolon(const lexer *lex, const char *text, dialect style)
{
    const bool magma = style.names != NULL && style.names->origin == ORIGIN_MAGMA;
    return magma ? lex->count > 1 && lex->tokens[1].kind == TOKEN_EQUALS
                 : style.singular && is_declaration(lexer_command(lex->tokens, text));
}

/* Returns whether the line end also ends a statement. */
static bool pass_line_end(lexer *lex, const char *text, dialect style)
{
    lex->position++;
    lex->inside_line = lex->joined = false;
    lex->spaced = lex->new_line = true;
    return lex->count > 0 && !lexer_is_incomplete(lex) && !awaits_semicolon(lex, text, style);
}

static lex_status take_token(lexer *lex, const char *text, dialect style)
{
    token t = next_token(lex, text, style);
    t.start = (uint32_t)lex->position;
    t.spaced = lex->spaced;
    t.starts_line = lex->new_line;
    /* Julia puts a semicolon before the options in R, (x, y) = polynomial_ring(...). */
    const bool enclosed =
        lex->in_quotes ||
        (lex->depth > 0 && (lex->loop || (lex->count > 1 && lex->tokens[1].kind == TOKEN_COMMA)));
    if (t.kind == TOKEN_SPACE || (t.kind == TOKEN_SEMICOLON && !enclosed)) {
        lex->position += t.length;
        lex->spaced = true;
        return t.kind == TOKEN_SEMICOLON && lex->count > 0 ? end_statement(lex) : LEX_NEEDS_TEXT;
    }
    if (starts_next_statement(lex, &t, text)) {
        return end_statement(lex);
    }
    if (lex->count == 0) {
        /* The star of Python's `from sage.all import *` is no operator. */
        lex->bare = takes_bare_arguments(lexer_command(&t, text)) || token_is(&t, text, "from");
    }
    lex->position += t.length;
    lex->spaced = lex->new_line = lex->joined = false;
    lex->depth += t.kind == TOKEN_OPEN;
    lex->depth -= t.kind == TOKEN_CLOSE && lex->depth > 0;
    if (!append(lex, t)) {
        return LEX_NO_MEMORY;
    }
    lex->loop |= lex->count == 3 && token_is(lex->tokens, text, "for") &&
                 lex->tokens[1].kind == TOKEN_WORD && t.kind == TOKEN_WORD;
    return LEX_NEEDS_TEXT;
}

lex_status lexer_read(lexer *lex, const char *text, size_t limit, dialect style)
{
    lex_status status = LEX_NEEDS_TEXT;
    while (status == LEX_NEEDS_TEXT && lex->position < limit) {
        if (lex->comment_end != NULL) {
            skip_block_comment(lex, text);
        } else if (!lex->inside_line) {
            lex->position +=
                transcript_skip(&lex->prompts, text + lex->position, lexer_is_incomplete(lex));
            lex->inside_line = true;
        } else if (text[lex->position] == '\n') {
            status = pass_line_end(lex, text, style) ? end_statement(lex) : status;
        } else if (!skip_comment(lex, text, style)) {
            status = take_token(lex, text, style);
        }
    }
    return status;
}

bool lexer_finish(lexer *lex)
{
    if (lex->comment_end != NULL) {
        lex->comment_end = NULL;
        lex->count = 0;
        (void)append(
            lex,
            (token){.start = (uint32_t)lex->comment_start, .length = 2, .kind = TOKEN_UNCLOSED});
    }
    return lex->count > 0 && end_statement(lex) == LEX_STATEMENT;
}

void lexer_next_statement(lexer *lex)
{
    lex->count = lex->depth = 0;
    lex->bare = lex->loop = lex->in_quotes = lex->joined = false;
}

void lexer_clear(lexer *lex)
{
    free(lex->tokens);
}
