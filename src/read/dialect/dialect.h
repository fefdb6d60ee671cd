/* What another system's file tells the parser, and what those files share.
 *
 * A system's words are read in any ring where they have no other meaning. Its operators, and its
 * readings of text that we read too, hold only in a ring that was declared in its syntax. */
#ifndef SEGRECALC_READ_DIALECT_H
#define SEGRECALC_READ_DIALECT_H

#include "../parser/parser.h"

/* In these tables `words` are separated by spaces, and a zeroed row ends the table. */
typedef struct {
    const char *words, *ours;
} synonym;

typedef struct {
    const char *words;
    node *(*parse)(parser *p); /* starts at the word */
} foreign_form;

typedef struct {
    const char *words;
    bool (*parse)(parser *p, statement *s);
} foreign_command;

typedef struct {
    const char *words, *explanation;
} foreign_advice;

/* A table or function may be NULL. */
typedef struct {
    const char *name;
    ring_origin origin;
    const char *marks;   /* the first characters of the comment marks that are its operators */
    int first_index;     /* of the entries of a list */
    const char *ignored; /* words that start a statement with no meaning here */
    const synonym *functions, *queries;
    const foreign_form *forms;
    const foreign_command *commands;
    const foreign_advice *advice;
    /* A statement that is known by its shape, and not by its first word. */
    bool (*at_statement)(parser *p);
    bool (*statement)(parser *p, statement *s);
    /* These get a finished operand, and give it back, or what it is a part of or stands for. */
    node *(*postfix)(parser *p, node *n, const token *first);
    node *(*infix)(parser *p, node *n, const token *first);
    node *(*review)(parser *p, node *n); /* a sum, product, power or call */
} foreign_system;

extern const foreign_system macaulay2_system, singular_system, sage_system, oscar_system,
    magma_system;

/* ---- foreign.c ---- */

/* The system of the current ring, or NULL. */
const foreign_system *foreign_current(const scope *names);
/* Whether the word is one of its functions or queries, read or not, or one of ours. */
bool foreign_knows(const foreign_system *system, const char *spelling);
/* Whether the current word is one of these, and is not meant as a name or a product of variables.
 */
bool parser_at_foreign_word(parser *p, const char *words);
const char *synonym_of(const parser *p, const token *t, const synonym *rows);
/* The ring that the current word names, or NULL. */
ring *parser_named_ring(parser *p);
/* Whether the current word starts a form of some system. */
bool parser_at_form(parser *p);
/* A copy without siblings; a call that takes the place of its arguments; a query of one ideal. */
node *copy_of(parser *p, const node *n);
node *call_around(parser *p, const char *function, node *arguments);
node *query_call(parser *p, const char *query, const node *subject, const token *first);
/* Reads the statement after a word that changes nothing, such as `time`. */
bool parse_after_prefix(parser *p, statement *s);
/* Fails if so many operations in a row, each on the one before, would make the tree too deep. */
bool parser_within_chain(parser *p, int links);
void parser_skip_statement(parser *p, statement *s);

/* ---- marks.c ---- */

/* Whether the comment mark at the lexer's position is an operator after all. */
bool foreign_mark_is_operator(const lexer *lex, const char *text, const scope *names);

/* ---- readings.c: what several systems read otherwise than we do ---- */

/* The first token of a node that has been read. */
const token *token_of(const parser *p, const node *n);
bool token_spells(const parser *p, const token *t, const char *text);
/* Each fails, naming the current ring's system, if the operation has that second reading. */
bool check_one_exponent(parser *p, const node *n);
bool check_machine_integers(parser *p, const node *n, int bits, bool truncating);
/* Rewrites f // g in a product: for integers the floor, and for polynomials an exact quotient. */
node *read_floor_division(parser *p, node *product);

/* Whose syntax a ring has that our own grammar has read. */
ring_origin origin_of_declaration(const parser *p, const statement *s);

/* ---- entries.c ---- */

/* What the other system makes of the right side of an assignment. */
entry_guise guise_of(const parser *p, const node *n);
/* The entry of a list, ideal or matrix at a chain of one or two indices. */
node *entry_of(parser *p, node *whole, const node *indices, const token *first);
/* Whether the node names a list, or is one in these brackets. */
bool is_list(const parser *p, const node *n, char bracket);
/* A postfix, for the systems that write L[1] and R.1. */
node *parse_square_index(parser *p, node *n, const token *first);
/* Whether several names and `=` come next, as in (x, y) = ... */
bool parser_at_targets(const parser *p);
bool parse_unpacking(parser *p, statement *s);
node *number_leaf(parser *p, long number, const token *first);

/* ---- printing.c ---- */

/* Makes the statement print the expression, which may be NULL after a failure. */
bool statement_prints(parser *p, statement *s, const node *n);
bool parse_print(parser *p, statement *s);
bool parse_assertion(parser *p, statement *s);
node *parse_comparison(parser *p, node *left, const token *first);
/* A statement that is an expression in another system's manner. */
bool parser_at_printed(parser *p);
bool parse_printed(parser *p, statement *s);

/* ---- sage.c ---- */

node *sage_method(parser *p, node *receiver, const token *first);

#endif
