/* A script being read: from bytes to statements, and from a place in one to its line and column. */
#ifndef SEGRECALC_READ_READER_H
#define SEGRECALC_READ_READER_H

#include "segrecalc/read/decode.h"
#include "segrecalc/read/lexer.h"
#include "segrecalc/read/problem.h"

typedef struct {
    size_t offset;
    long line, column;
} text_position;

enum { READER_PIECE = 1 << 14, EXCERPT_SIZE = 1024, FIRST_LINE_SIZE = 128 };

typedef struct {
    int descriptor; /* if negative, the bytes are in memory */
    const char *bytes;
    size_t bytes_left;
    unsigned char *piece; /* read but not yet decoded */
    size_t piece_size;
    bool ended;
    bool interruptible; /* the caller may set it */
    decoder decoding;

    char *text; /* from a little before the current statement */
    size_t size, capacity;
    size_t limit; /* the end of the complete lines */
    text_position counted;
    lexer lex;
    char first_line[FIRST_LINE_SIZE]; /* or as much of it as fits */
} reader;

void reader_init_bytes(reader *in, const char *bytes, size_t size);
void reader_init_descriptor(reader *in, int descriptor);
void reader_clear(reader *in);

typedef enum {
    READ_STATEMENT,
    READ_UNFINISHED, /* also a statement, but the text ended where more was due */
    READ_END,
    READ_FAILED, /* the rest cannot be read */
} read_status;

/* The statement is in->lex.tokens. No more input is awaited than it needs. */
read_status reader_next(reader *in, dialect style, problem *why);

/* The line that the current statement starts on. */
long reader_line(reader *in);
/* Fills in all but the file's name. Places must come in the order of the text. */
void reader_locate(located_error *error, char excerpt[EXCERPT_SIZE], reader *in,
                   const problem *what);

/* Whether the UTF-8 text stops inside a statement: a bracket or a block comment is open, or the
 * last line ends in a comma, `=` or an operator. `names` may be NULL. */
bool statement_is_incomplete(const char *text, const struct scope *names);

#endif
