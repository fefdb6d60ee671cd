/* Macaulay2: its statements, its operators, and the words that need only another name. */
#include "macaulay2.h"

#include <string.h>

/* ---- Operators ---- */

/* index := subscript | ("_" | "#") ["-"] (number | word | bracketed) */
static node *parse_index(parser *p)
{
    const token *first = p->at;
    if (first->kind == TOKEN_SUBSCRIPT) {
        const char *text = parser_take_text(p);
        char *digits = p->free_text;
        (void)parser_keep_text(p, text + strspn(text, "_{"));
        digits[strcspn(digits, "}")] = '\0';
        return leaf(p, NODE_NUMBER, digits, first);
    }
    p->at++;
    const bool negative = parser_accept(p, TOKEN_MINUS);
    const token *start = p->at;
    if (start->kind == TOKEN_OPEN) {
        return parse_bracketed(p);
    }
    if (start->kind != TOKEN_NUMBER && start->kind != TOKEN_WORD) {
        return failed(parser_unexpected(p, "an index"));
    }
    node *n =
        leaf(p, start->kind == TOKEN_WORD ? NODE_NAME : NODE_NUMBER, parser_take_text(p), start);
    n->join = negative ? JOIN_SUBTRACT : JOIN_PLAIN;
    return negative ? parent_of(p, NODE_SUM, n, first) : n;
}

static node *postfix(parser *p, node *n, const token *first)
{
    const bool hash = token_spells(p, p->at, "#");
    if (!hash && !token_spells(p, p->at, "_") && p->at->kind != TOKEN_SUBSCRIPT) {
        return n;
    }
    if (n->kind == NODE_NUMBER || (hash && p->at->spaced && p->at[1].spaced)) {
        return hash ? failed(parser_refuse(p, "this # may start a comment or pick an entry; write "
                                              "-- for a comment, or no spaces for an entry"))
                    : n;
    }
    const node *index = parse_index(p);
    const bool pair = index != NULL && index->kind == NODE_LIST && index->bracket == '(';
    return index == NULL ? NULL : entry_of(p, n, pair ? index->first : index, first);
}

static bool check_power(parser *p, const node *n)
{
    const node *base = n->first;
    const node *power = base->next;
    if (token_spells(p, token_of(p, power) - 1, "**")) {
        return problem_set(p->why, n->place,
                           "** is the tensor product in Macaulay2; write ^ for a power");
    }
    /* There f(x)^2 is f(x^2), which makes no difference to `ideal` of a polynomial, or to `det`. */
    const bool applied = base->kind == NODE_CALL && sibling_count(base->first) == 1 &&
                         token_of(p, base)[1].kind == TOKEN_OPEN;
    const bool of_matrix =
        applied && base->first->kind == NODE_NAME &&
        scope_find_object(p->names, base->first->spelling, OBJECT_MATRIX) != NULL;
    if (applied && !node_calls(base, "det") && (!node_calls(base, "ideal") || of_matrix)) {
        return problem_set(p->why, n->place,
                           "Macaulay2 takes this power before it applies the function; write "
                           "f(a^n) or (f(a))^n");
    }
    return check_one_exponent(p, n);
}

static bool check_sum(parser *p, const node *n)
{
    size_t lists = 0;
    bool several = false;
    for (const node *term = n->first; term != NULL; term = term->next) {
        const node *last = term->kind == NODE_PRODUCT ? term->first : term;
        while (term->kind == NODE_PRODUCT && last->next != NULL) {
            last = last->next;
        }
        lists += is_list(p, last, '{');
        several |= last->kind != NODE_LIST || sibling_count(last->first) > 1;
    }
    return lists < 2 || !several ||
           problem_set(p->why, n->place,
                       "Macaulay2 adds lists entry by entry; write ideal(F) + ideal(G) for a sum "
                       "of ideals");
}

static bool check_product(parser *p, const node *n)
{
    for (const node *f = n->first; f != NULL; f = f->next) {
        if (node_calls(f, "random") && f->first != NULL && f->first->next == NULL &&
            node_is_number(f->first, p->names)) {
            return problem_set(p->why, f->place,
                               "random(n) is a form here, but an integer in Macaulay2; write "
                               "random(n, R) for a form, or random(0, R) for a constant");
        }
    }
    return true;
}

/* Its Jacobian matrix has a column for each generator. */
static node *review_call(parser *p, node *call)
{
    if (node_calls(call, "jacobian")) {
        call->word = vocabulary_function("jacobian by columns");
    } else if (call->first != NULL && node_calls(call, "join") && is_list(p, call->first, '{')) {
        call->word = vocabulary_function("list of");
    }
    return call;
}

static node *review(parser *p, node *n)
{
    switch (n->kind) {
    case NODE_POWER:
        return check_power(p, n) ? n : NULL;
    case NODE_SUM:
        return check_sum(p, n) ? n : NULL;
    case NODE_PRODUCT:
        return check_product(p, n) ? read_floor_division(p, n) : NULL;
    default:
        return review_call(p, n);
    }
}

/* ---- Statements ---- */

static bool parse_timed(parser *p, statement *s)
{
    p->at++;
    s->command_place = token_place(p->at);
    return parser_at_end(p) ? parser_unexpected(p, "a statement") : parse_statement(p, s);
}

static bool at_ring_assignment(parser *p)
{
    if (p->at->kind != TOKEN_WORD || p->at[1].kind != TOKEN_EQUALS) {
        return false;
    }
    p->at += 2;
    const bool there = macaulay2_at_ring(p);
    p->at -= 2;
    return there;
}

static bool parse_ring_assignment(parser *p, statement *s)
{
    return parse_own_name(p, s) && parser_accept(p, TOKEN_EQUALS) &&
           parse_declaration(p, s, macaulay2_ring);
}

static const synonym functions[] = {
    {"gens", "vars"},
    {"determinant", "det"},
    {"monomialIdeal", "monomial ideal"},
    {"mingens", "trim"},
    {"gb groebnerBasis", "groebner"},
    {"singularLocus", "singular_locus"},
    {0},
};

static const foreign_advice advice[] = {
    {"for while do if then else when", "is not read; a loop is written: for n in 2..8: STATEMENT"},
    {"method", "belongs to a function's definition, and there are none here"},
    {"apply table scan toList flatten subsets", "works on lists"},
    {"map sub ker kernel preimage", "is not read; image(f0, ..., fr) gives the image of a map"},
    {"res betti coker cokernel frac Spec",
     "is a construct of Macaulay2 that has no counterpart here"},
    {0},
};

const foreign_system macaulay2_system = {
    .name = "Macaulay2",
    .origin = ORIGIN_MACAULAY2,
    .marks = "/#",
    .first_index = 0,
    .ignored = "needsPackage loadPackage installPackage uninstallPackage restart clearAll debug",
    .functions = functions,
    .commands = (const foreign_command[]){{"time elapsedTime", parse_timed}, {0}},
    .advice = advice,
    .at_statement = at_ring_assignment,
    .statement = parse_ring_assignment,
    .postfix = postfix,
    .review = review,
};
