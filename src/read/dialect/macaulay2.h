/* Macaulay2 is read furthest, and takes several files. Each parsing function starts at its word. */
#ifndef SEGRECALC_READ_MACAULAY2_H
#define SEGRECALC_READ_MACAULAY2_H

#include "dialect.h"

/* ---- macaulay2.c ---- */

/* Reads on after the name of a map or of a table of answers. */
node *macaulay2_name(parser *p, node *name, const entry *named, const token *first);

/* ---- macaulay2_rings.c ---- */

bool macaulay2_at_ring(parser *p);
bool macaulay2_ring(parser *p, statement *s, variable_list *list);
/* ZZ[a, b]/(a^3, b^2), where that is the Chow ring of the current ring's space. */
bool macaulay2_at_chow_ring(const parser *p);
bool macaulay2_chow_ring(parser *p, statement *s);

/* ---- macaulay2_toric.c ---- */

bool macaulay2_at_toric(parser *p);
bool macaulay2_toric(parser *p, statement *s, variable_list *list);
/* The ring of the toric variety that the current word names, or NULL. */
const ring *macaulay2_named_variety(parser *p);

/* ---- macaulay2_statements.c ---- */

extern const foreign_command macaulay2_commands[];
bool macaulay2_at_statement(parser *p);
bool macaulay2_statement(parser *p, statement *s);

/* ---- macaulay2_queries.c ---- */

extern const char macaulay2_idle_options[];
bool macaulay2_at_query(parser *p);
node *macaulay2_query(parser *p);
/* What follows the name of a table of answers. */
node *macaulay2_look_up(parser *p, node *name, const entry *named, const token *first);

/* ---- macaulay2_lists.c ---- */

/* Gives what the variable of a `for` goes through. */
const node *macaulay2_loop_head(parser *p);
node *macaulay2_for(parser *p);
node *macaulay2_apply(parser *p);
node *macaulay2_fold(parser *p);
node *macaulay2_length(parser *p);
node *macaulay2_to_list(parser *p);
node *macaulay2_end_of_list(parser *p);

/* ---- macaulay2_entries.c ---- */

/* Whether the current word is a name with a subscript that picks an entry, as I_0 is. */
bool macaulay2_at_subscripted(parser *p);
node *macaulay2_subscripted(parser *p);
node *macaulay2_postfix(parser *p, node *n, const token *first);

/* ---- macaulay2_readings.c ---- */

node *macaulay2_review(parser *p, node *n);

#endif
