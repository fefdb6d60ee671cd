/* Cuts decoded text into statements, each a list of tokens. It can stop at any line end and go on
 * when more text has come. */
#ifndef SEGRECALC_READ_LEXER_H
#define SEGRECALC_READ_LEXER_H

#include "segrecalc/read/token.h"
#include "segrecalc/read/transcript.h"
#include "segrecalc/read/vocabulary.h"

/* What the current ring changes in the reading of text. */
typedef struct {
    bool e_is_variable;        /* 2e3 starts with 2 times e */
    bool singular;             /* a declaration goes on if the next line starts with an operator */
    const struct scope *names; /* to tell another system's operators from comments; may be NULL */
} dialect;

/* Start from all zeros. */
typedef struct {
    size_t position;
    bool inside_line;
    transcript prompts;
    const char *comment_end; /* inside a block comment: what closes it */
    size_t comment_start;

    token *tokens; /* of the statement so far */
    size_t count, capacity;
    size_t depth;
    bool spaced, new_line; /* since the last token */
    bool bare;             /* the command takes bare arguments */
    bool loop;             /* the statement starts with `for` and two words */
    bool joined;           /* the last line ended in a backslash */
    bool in_quotes;        /* of Macaulay2's ideal"..." */
} lexer;

typedef enum { LEX_STATEMENT, LEX_NEEDS_TEXT, LEX_NO_MEMORY } lex_status;

/* Reads up to `limit`, which follows a line end. A finished statement has at least one token, and
 * TOKEN_END after them; call lexer_next_statement before reading on. */
lex_status lexer_read(lexer *lex, const char *text, size_t limit, dialect style);
/* At the end of the text: finishes the statement under way. False if there is none. */
bool lexer_finish(lexer *lex);
/* Whether a statement or comment under way needs more text. */
bool lexer_is_incomplete(const lexer *lex);
void lexer_next_statement(lexer *lex);
void lexer_clear(lexer *lex);

/* The statement or query that a token names, or WORD_COUNT. */
word_id lexer_command(const token *t, const char *text);
/* Whether these tokens are `for NAME in`. */
bool lexer_starts_for(const token *t, const char *text);
/* NULL unless that is QUERY_IN_VOCABULARY. */
const headword *lexer_query(const token *t, const char *text);

#endif
