/* What the parts of the parser share. A function that fails has set the problem, and returns false
 * or NULL. */
#ifndef SEGRECALC_READ_PARSER_H
#define SEGRECALC_READ_PARSER_H

#include "segrecalc/read/syntax.h"

/* The variable of a comprehension, with its value in this pass. */
typedef struct binding {
    const char *name;
    const node *value;
    const struct binding *outer;
} binding;

typedef struct {
    const char *text;
    const token *tokens, *at;
    size_t count;
    statement *whole;
    const oracle *queries;
    const scope *names;
    problem *why, *warning;
    node *free_node, *node_end;
    char *free_text, *text_end;
    size_t nodes_made, passes;
    const binding *bindings;
    const token *leading_query; /* a query, even if it is a name too */
    bool has_for;
    int nesting;
    bool keywords;     /* words such as `in` end an expression */
    bool in_image;     /* so does `on` */
    const char *stops; /* and these, in the head of Macaulay2's `for` */
    unsigned clauses;  /* of the query being read */
} parser;

/* ---- parser.c ---- */

span token_place(const token *t);
/* From a token to the last one consumed. */
span parser_since(const parser *p, const token *first);
bool parser_accept(parser *p, token_kind kind);
bool parser_at_end(const parser *p);
bool parser_at_word(const parser *p, const char *spelling);
bool parser_accept_word(parser *p, const char *spelling);
bool parser_at_bracket(const parser *p, char bracket);
/* Whether the token is one of the words, which are separated by spaces. Case counts. */
bool parser_is_one_of(const parser *p, const token *t, const char *words);
bool words_include(const char *words, const char *spelling, size_t length);
/* Fails at the current token, which is not the `wanted` one. */
bool parser_unexpected(parser *p, const char *wanted);
/* The same, adding how the statement is written. */
bool parser_refuse_usage(parser *p, const statement *s, const char *wanted);
/* Fails at the current token. */
bool parser_refuse(parser *p, const char *message);
/* What the current word is defined as, or NULL. */
const entry *parser_named(parser *p);
/* Whether the current word is meant as a name or a product of variables. */
bool parser_reads_as_name(parser *p);
/* Passes over an option's value, up to a comma or bracket that ends it. */
void parser_skip_value(parser *p);
bool parser_expect(parser *p, token_kind kind, const char *wanted);
/* Consumes the bracket that closes `open`. */
bool parser_close(parser *p, const token *open);
/* Consumes the current token, and gives its plain text, which lasts as long as the statement. */
const char *parser_take_text(parser *p);
const char *parser_keep_text(parser *p, const char *text);
node *parser_node(parser *p, node_kind kind, const token *first);
/* Fails if this many more levels would pass the limit. */
bool parser_within_nesting(parser *p, int levels);
/* Where a warning is to be set; NULL if the statement has one already. */
problem *parser_warning(parser *p);

/* ---- storage.c ---- */

/* No token makes more nodes than this, unless it is read again. */
enum { NODES_PER_TOKEN = 4 };

/* Makes room for one more reading of the whole statement. */
bool parser_reserve(parser *p);
node *parser_value_node(parser *p, const quantity *value, const token *first);
/* Of `asked`, the query and its operands count. */
node *parser_query_node(parser *p, const statement *asked, const token *first);
/* Forgets all but the first so many, when their text is to be read in another way. */
void statement_drop_held(statement *s, size_t kept);

/* ---- parse_name.c ---- */

typedef struct {
    char text[LIMIT_NAME_BYTES + 1];
} name_text;

/* The current word, without consuming it. */
bool parser_peek_name(parser *p, name_text *name);
/* Whether the current word is declared. */
bool parser_at_declared(parser *p);
/* A word with its indices, as x_1_2. For Singular's x(1..3) `last` differs from `first`. In a
 * ring's declaration any bracket after a word holds indices. */
bool parse_name(parser *p, name_text *first, name_text *last, bool declaring);

/* Adds the current token, a subscript, to a name that came before its exponent. */
bool parse_late_subscript(parser *p, node *name);

/* ---- parse_expression.c ---- */

/* Builds a list of siblings. */
typedef struct {
    node *head, *tail;
} chain;

/* False if `n` is NULL. */
bool chain_add(chain *c, node *n, node_join join);
node *parent_of(parser *p, node_kind kind, const node *children, const token *first);
node *call_of(parser *p, const headword *function, const node *arguments, const token *first);
node *leaf(parser *p, node_kind kind, const char *spelling, const token *first);
node *failed(bool problem_was_set);

node *parse_bracketed(parser *p);
node *parse_call(parser *p, const headword *function);
node *parse_expression(parser *p);
node *parse_sum(parser *p);
node *parse_power(parser *p);
/* Expressions separated by commas, with no brackets around them. One alone is not put in a list. */
node *parse_bare_list(parser *p);
bool parser_at_keyword(const parser *p);

/* ---- parse_for.c ---- */

/* A range or a list, with its queries answered. */
node *parse_domain(parser *p);
/* Calls `pass` for each value of the domain, with the variable bound to it. That reads the body,
 * and may leave the parser anywhere: its place is put back at the end. */
bool parse_for_each(parser *p, const token *variable, const node *domain,
                    bool (*pass)(parser *p, void *data), void *data);
/* The value of a bound variable, or NULL. */
const node *parser_bound(const parser *p, const char *name);
node *parse_bound_name(parser *p, const node *value);
/* Fails if the word is a product of variables, one of which is bound too. */
bool parser_check_unbound(parser *p, const char *name);
/* The `for` of a comprehension that starts at this token, or NULL. */
const token *parser_find_for(const parser *p, const token *start);
bool parse_comprehension(parser *p, const token *first_for, chain *items);
bool parse_loop(parser *p, statement *s);

/* ---- parse_asking.c ---- */

/* The bracket that closes this one, or the end. */
const token *token_closing(const token *open);
/* Whether the current word is a query, and no name. */
bool parser_at_query(parser *p);
node *parse_query_call(parser *p);
/* The rest of the statement, from a query on. */
node *parse_leading_query(parser *p);
/* Makes the statement print a value; or ask a query, if that is all there is. */
void statement_answers(statement *s, const node *n);
bool parse_query_statement(parser *p, statement *s);
/* Whether a number or a class starts here. */
bool parser_at_value(parser *p);
bool parse_value_statement(parser *p, statement *s);

/* ---- parse_variables.c ---- */

typedef struct {
    char **names;
    int count;
    int *block_sizes;
    int blocks;
    space_kind space;
    const struct toric_space *toric; /* may be NULL */
    table seen;
} variable_list;

void variable_list_init(variable_list *list);
void variable_list_clear(variable_list *list);
bool variable_list_add(parser *p, variable_list *list, const char *name, span place);
bool variable_list_add_range(parser *p, variable_list *list, const char *first, const char *last,
                             span place);
/* The sizes add up to the number of variables. */
void variable_list_split(variable_list *list, const int *sizes, int blocks);
/* Names and ranges, in blocks, up to the first token that cannot go on with them. */
bool parse_variables(parser *p, variable_list *list);
/* One name or range. */
bool parse_variable_item(parser *p, variable_list *list);
/* Sage's 'x,y,z'. If `count` is above 1, a single name stands for that many. */
bool parse_quoted_variables(parser *p, variable_list *list, long count);
bool variable_list_finish(parser *p, variable_list *list, statement *s, span place);

/* ---- parse_field.c ---- */

bool parser_at_field(parser *p);
bool parse_field(parser *p, coefficient_field *k);
bool parse_singular_field(parser *p, coefficient_field *k);

/* ---- parse_extension.c ---- */

/* Does nothing unless (t: ...) follows. */
bool parse_adjunction(parser *p, coefficient_field *k);
bool parse_quotient_field(parser *p, coefficient_field *k);
bool parse_number_field(parser *p, coefficient_field *k);
bool parse_finite_option(parser *p, coefficient_field *k);
void rename_generator(coefficient_field *k, const char *name);
/* Sage's K.<t> = ... and Singular's minpoly. False if the statement is neither. */
bool extension_statement(parser *p, statement *s, bool *ok);

/* ---- parse_ring.c ---- */

bool parse_variable_brackets(parser *p, variable_list *list);

/* Whether the right side of an assignment starts a field or a ring. */
bool parser_at_ring(parser *p);
/* What follows `ring` or `ring R =`. */
bool parse_ring(parser *p, statement *s);
/* What follows `R =`: a ring or a field. */
bool parse_assigned_ring(parser *p, statement *s);
/* Makes the statement declare the ring whose field and variables `body` reads. */
bool parse_declaration(parser *p, statement *s,
                       bool (*body)(parser *p, statement *s, variable_list *list));
bool parse_polynomial_ring(parser *p, statement *s, variable_list *list);
/* These fail at a quotient or an extension: of the ring just read; of one that is named here. */
bool check_ring_ends(parser *p);
bool check_named_ring(parser *p);
bool refuse_weights(parser *p, span place);

/* ---- parse_toric.c ---- */

bool parser_at_toric(const parser *p);
const struct toric_space *parse_toric(parser *p);
const struct toric_space *parse_fan(parser *p);
const struct toric_space *parse_space_weights(parser *p);
const struct toric_space *parser_weights(parser *p, const long *weights, int count, span place);
/* Makes the variables of the statement's ring the coordinates of the space. */
bool statement_set_toric(parser *p, statement *s, const struct toric_space *space, span place);

/* ---- dialect/: the rings of other systems that may follow `ring` or `R =` ---- */

bool macaulay2_ring_option(parser *p, variable_list *list);
bool macaulay2_at_variables(const parser *p);
bool macaulay2_variables(parser *p, variable_list *list);
bool singular_at_ring(parser *p);
bool singular_ring(parser *p, statement *s, variable_list *list);
bool sage_at_ring(parser *p);
/* If `list` has variables already, the call only has to agree with their number. */
bool sage_ring(parser *p, statement *s, variable_list *list);

/* ---- parse_statement.c ---- */

bool parse_statement(parser *p, statement *s);
/* The name that is being defined. */
bool parse_own_name(parser *p, statement *s);

/* ---- parse_query.c: what follows the command ---- */

bool parse_query(parser *p, statement *s);
bool parse_show(parser *p, statement *s);

/* ---- slips.c: what is more likely a slip than meant ---- */

/* Of a factor that follows another with no sign between them. */
bool check_application(parser *p, const node *before, const node *factor);
/* Of a base, whose sibling is its exponent. */
bool check_exponent(parser *p, const node *base);
/* Of the operand of a query; it may be NULL. */
bool check_operand(parser *p, const node *n);

/* ---- dialect/foreign.c ---- */

/* Each of these two returns whether it took the text, and then gives the outcome. */
bool foreign_statement(parser *p, statement *s, bool *ok);
bool foreign_primary(parser *p, node **out);
/* Notes what a statement that has been read means in the system that it was written for. */
void foreign_finish(parser *p, statement *s);
/* These get a finished operand, which may be NULL, and give what stands in its place. The first two
 * read on: methods and indices; operators that bind less tightly than ours. The third gets each
 * sum, product, power and call, in case the system of the current ring reads it otherwise. */
node *foreign_postfix(parser *p, node *n, const token *first);
node *foreign_infix(parser *p, node *n, const token *first);
node *foreign_review(parser *p, node *n);
/* The same for a name, which may pick an entry, as I_0 does. */
node *foreign_name(parser *p, node *name, const token *first);
/* The function that the current word calls, under our name or another; NULL if there is none. */
const headword *foreign_function(parser *p);
/* The query that it asks under another name than ours. */
const headword *foreign_query(parser *p);
/* Whether a query starts here whose arguments are another system's; the second reads it. */
bool foreign_at_query(parser *p);
node *foreign_query_call(parser *p);
/* Warns if the current ring's system means something else by this query. */
void foreign_review_query(parser *p, const statement *asked, span place);
/* Whether the current ring's system would apply the current word to what follows. */
bool foreign_is_call(const parser *p);
/* Fails, naming the construct, if the current word is known from another system. */
bool foreign_refuse(parser *p);
/* Fails if the current word, which is not declared, is plainly meant as a construct or function. */
bool foreign_check_word(parser *p, const char *name);

#endif
