/* Tokens, and how each is recognised in ASCII, Unicode and LaTeX. */
#ifndef SEGRECALC_READ_TOKEN_H
#define SEGRECALC_READ_TOKEN_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef enum {
    TOKEN_END,
    TOKEN_WORD,
    TOKEN_NUMBER,
    TOKEN_SUPERSCRIPT,
    TOKEN_SUBSCRIPT, /* one that is not part of a word, as in x^2_1 */
    TOKEN_STRING,    /* in quotes, or a bare argument of a command such as `load` */
    TOKEN_OPEN,
    TOKEN_CLOSE,
    TOKEN_FRACTION,
    TOKEN_DOT,
    TOKEN_COLON,
    TOKEN_SEMICOLON,
    TOKEN_STRAY, /* a character that means nothing here */
    TOKEN_UNCLOSED,
    TOKEN_SPACE,
    /* A line that ends in one of the rest goes on. */
    TOKEN_COMMA,
    TOKEN_EQUALS,
    TOKEN_PLUS,
    TOKEN_MINUS,
    TOKEN_TIMES,
    TOKEN_DIVIDE,
    TOKEN_POWER,
    TOKEN_BAR,
    TOKEN_RANGE,
    TOKEN_ARROW,
    TOKEN_COMPARISON, /* == or != */
    TOKEN_SHIFT,      /* << */
} token_kind;

typedef struct {
    uint32_t start, length; /* in the text */
    uint8_t kind;
    char bracket; /* of TOKEN_OPEN and TOKEN_CLOSE: the opening one, of ( [ { < and " */
    bool spaced, starts_line;
} token;

/* The token at the start of a line's remaining text. If `e_is_variable`, 2e3 is not one number. */
token token_read(const char *text, bool e_is_variable);
/* A bare argument: all up to the next space or semicolon. */
token token_read_bare(const char *text);

/* Writes a word or number in its plain form, or a string's contents, and a final zero. That takes
 * at most t->length + 1 bytes; returns the number written before the zero. */
size_t token_spell(char *out, const token *t, const char *text);

/* Whether it is this word, in any case. */
bool token_is(const token *t, const char *text, const char *spelling);

#endif
