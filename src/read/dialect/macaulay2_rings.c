/* Macaulay2's rings: their options, and its three ways to declare a product of spaces. */
#include "macaulay2.h"

#include "segrecalc/read/constant.h"

#include <stdio.h>

/* The degrees of the variables so far: weights, or else 1 in one factor and 0 in the others. */
typedef struct {
    variable_list *list;
    int sizes[LIMIT_VARIABLES];
    long weights[LIMIT_VARIABLES + 1];
    int count;
    int factor; /* of the last variable */
    long rank;  /* the length of a degree; 0 while it is unknown */
} grading;

static bool parse_count(parser *p, long *count, const char *what)
{
    const node *n = parse_sum(p);
    return n != NULL && constant_count(count, n, what, p->names, p->why);
}

/* degree := number | "{" number {"," number} "}". The factor is -1 unless it is a weight or a unit
 * vector. */
static bool parse_degree(parser *p, grading *g, long *factor)
{
    const token *open = parser_at_bracket(p, '{') ? p->at++ : NULL;
    long rank = 0;
    long ones = 0;
    do {
        long degree = 0;
        const node *n = parse_sum(p);
        if (n == NULL || !constant_long(&degree, n, "a degree", p->names, p->why)) {
            return false;
        }
        *factor = degree != 0 ? rank : *factor;
        ones += degree == 0 ? 0 : degree == 1 ? 1 : 2;
        g->weights[g->count] = degree;
        rank++;
    } while (open != NULL && parser_accept(p, TOKEN_COMMA));
    *factor = rank == 1 ? 0 : *factor;
    *factor = (ones == 1 || rank == 1) && (g->rank == 0 || g->rank == rank) ? *factor : -1;
    g->rank = rank;
    return open == NULL || parser_close(p, open);
}

static bool at_repetition(const parser *p)
{
    int depth = 0;
    const token *t = p->at;
    for (; t->kind != TOKEN_END && t->kind != TOKEN_COLON && t->kind != TOKEN_COMMA && depth >= 0;
         t++) {
        depth += (t->kind == TOKEN_OPEN) - (t->kind == TOKEN_CLOSE);
    }
    return depth == 0 && t->kind == TOKEN_COLON;
}

/* degree item := [count ":"] degree */
static bool parse_degree_item(parser *p, grading *g)
{
    const token *start = p->at;
    long times = 1;
    long factor = -1;
    if (at_repetition(p) && !(parse_count(p, &times, "a count") && parser_accept(p, TOKEN_COLON))) {
        return false;
    }
    if (!parse_degree(p, g, &factor)) {
        return false;
    }
    const span place = parser_since(p, start);
    if (factor < 0) {
        return refuse_weights(p, place);
    }
    if (times > g->list->count - g->count) {
        return problem_set(p->why, place, "there are more degrees than variables");
    }
    if (factor != g->factor && (factor != g->factor + 1 || times == 0)) {
        return problem_set(p->why, place,
                           "list the variables factor by factor, with the degree {1, 0} before "
                           "{0, 1}; a product is also written QQ[x0..x2 | y0..y1]");
    }
    g->factor = (int)factor;
    g->sizes[factor] += (int)times;
    for (int i = 1; i < times; i++) {
        g->weights[g->count + i] = g->weights[g->count];
    }
    g->count += (int)times;
    return true;
}

/* degrees := ["splice" | "toList"] open item {"," item} close {"|" degrees} */
static bool parse_degrees(parser *p, variable_list *list)
{
    const token *start = p->at;
    grading g = {.list = list, .factor = -1};
    do {
        p->at += parser_is_one_of(p, p->at, "splice toList");
        const token *open = p->at;
        bool ok = parser_expect(p, TOKEN_OPEN, "degrees in braces, as in {3:{1,0}, 3:{0,1}}");
        do {
            ok = ok && parse_degree_item(p, &g);
        } while (ok && parser_accept(p, TOKEN_COMMA));
        if (!ok || !parser_close(p, open)) {
            return false;
        }
    } while (parser_accept(p, TOKEN_BAR));
    if (g.count < list->count || g.factor + 1 != g.rank) {
        return problem_set(p->why, parser_since(p, start),
                           "each variable needs a degree, and each factor a variable");
    }
    variable_list_split(list, g.sizes, g.factor + 1);
    return g.rank > 1 ||
           (list->toric = parser_weights(p, g.weights, g.count, parser_since(p, start))) != NULL;
}

/* option := word "=>" value. No answer depends on a global order of monomials. */
bool macaulay2_ring_option(parser *p, variable_list *list)
{
    const token *key = p->at;
    if (key->kind != TOKEN_WORD || key[1].kind != TOKEN_ARROW) {
        return parser_unexpected(p, "an option such as MonomialOrder => Lex");
    }
    p->at += 2;
    if (parser_is_one_of(p, key, "Degrees")) {
        return parse_degrees(p, list);
    }
    parser_skip_value(p);
    for (const token *t = key; t < p->at; t++) {
        if (parser_is_one_of(p, t, "Weights")) {
            return refuse_weights(p, token_place(t));
        }
    }
    return parser_is_one_of(p, key, "MonomialOrder MonomialSize Heft") ||
           problem_set(p->why, token_place(key),
                       "the option '%s' is not supported; only plain polynomial rings are",
                       quote(p->text, token_place(key)).text);
}

/* dimensions := "{" count {"," count} "}" */
static bool parse_dimensions(parser *p, variable_list *list, const char *stem)
{
    const token *open = p->at;
    if (!parser_at_bracket(p, '{')) {
        return parser_unexpected(p, "the dimensions of the factors, as in {2, 2}");
    }
    p->at++;
    bool ok = true;
    do {
        long dimension = 0;
        ok = parse_count(p, &dimension, "a dimension");
        list->blocks += list->count > 0;
        for (long i = 0; ok && i <= dimension; i++) {
            name_text name;
            (void)snprintf(name.text, sizeof name.text, "%.200s_%d", stem, list->count);
            ok = variable_list_add(p, list, name.text, parser_since(p, open));
        }
    } while (ok && parser_accept(p, TOKEN_COMMA));
    return ok && parser_close(p, open);
}

/* makeProductRing calls its variables a, b, c, ... Scripts reuse those letters freely, so here they
 * are names for the variables, and not the variables themselves. */
static const char letters[] = "a b c d e f g h i j k l m n o p q r s t u v w x y z "
                              "A B C D E F G H I J K L M N O P Q R S T U V W X Y Z";

/* product := word ("(" [field ","] [["symbol"] word ","] dimensions ")" | dimensions) */
static bool parse_product_ring(parser *p, statement *s, variable_list *list)
{
    const bool lettered = parser_is_one_of(p, p->at++, "makeProductRing");
    const token *open = parser_at_bracket(p, '(') ? p->at++ : NULL;
    name_text stem = {"x"};
    s->field = (coefficient_field){RING_PRIME, 32749, NULL};
    s->targets = lettered ? letters : NULL;
    if (parser_at_field(p) &&
        !(parse_field(p, &s->field) && parser_expect(p, TOKEN_COMMA, "a comma"))) {
        return false;
    }
    p->at += parser_is_one_of(p, p->at, "symbol");
    if (p->at->kind == TOKEN_WORD && p->at[1].kind == TOKEN_COMMA) {
        if (!parser_peek_name(p, &stem)) {
            return false;
        }
        p->at += 2;
    }
    return parse_dimensions(p, list, stem.text) && (open == NULL || parser_close(p, open));
}

static bool add_factors_of(parser *p, variable_list *list, const ring *r, span place)
{
    bool ok = true;
    for (int v = 0; ok && v < r->variables; v++) {
        list->blocks += list->count > 0 && r->block_start[ring_block_of(r, v)] == v;
        ok = variable_list_add(p, list, r->names[v], place);
    }
    return ok;
}

static bool at_tensor(const parser *p, const token *t)
{
    return t->kind == TOKEN_POWER && p->text[t->start] == '*';
}

/* factor := name | field bracketed variables */
static bool parse_tensor_factor(parser *p, statement *s, variable_list *list)
{
    const token *start = p->at;
    const ring *named = parser_named_ring(p);
    statement factor = {0};
    variable_list own;
    variable_list_init(&own);
    p->at += named != NULL;
    bool ok = named != NULL || (parse_polynomial_ring(p, &factor, &own) &&
                                variable_list_finish(p, &own, &factor, parser_since(p, start)));
    const ring *r = named != NULL ? named : factor.ring;
    if (ok && r->toric != NULL) {
        ok = problem_set(
            p->why, parser_since(p, start),
            "a weighted or toric ring cannot be a factor; for toric varieties, X ** Y is read");
    }
    if (ok && list->count > 0 &&
        (r->kind != s->field.kind || r->characteristic != s->field.characteristic)) {
        ok = problem_set(p->why, parser_since(p, start), "this factor has another field");
    }
    if (ok) {
        s->field = (coefficient_field){r->kind, r->characteristic, r->extension};
        ok = add_factors_of(p, list, r, parser_since(p, start));
    }
    ring_release(factor.ring);
    variable_list_clear(&own);
    return ok;
}

static bool is_tensor_product(parser *p)
{
    const token *t = p->at;
    int depth = 0;
    if (parser_named_ring(p) == NULL && !parser_at_field(p)) {
        return false;
    }
    for (; t->kind != TOKEN_END && (depth > 0 || !at_tensor(p, t)); t++) {
        depth += (t->kind == TOKEN_OPEN) - (t->kind == TOKEN_CLOSE);
    }
    return t->kind != TOKEN_END && t[1].kind != TOKEN_NUMBER;
}

bool macaulay2_at_ring(parser *p)
{
    return is_tensor_product(p) || parser_at_foreign_word(p, "MultiProjCoordRing makeProductRing");
}

/* ring := product | factor "**" factor {"**" factor} */
bool macaulay2_ring(parser *p, statement *s, variable_list *list)
{
    s->origin = ORIGIN_MACAULAY2;
    if (!is_tensor_product(p)) {
        return parse_product_ring(p, s, list);
    }
    bool ok = parse_tensor_factor(p, s, list);
    while (ok && at_tensor(p, p->at)) {
        p->at++;
        ok = parse_tensor_factor(p, s, list);
    }
    return ok;
}

bool macaulay2_at_variables(const parser *p)
{
    const token *next = p->at + 1;
    return parser_is_one_of(p, p->at, "gens vars") && p->at > p->tokens &&
           p->at[-1].kind != TOKEN_WORD && (next->kind == TOKEN_OPEN || next->kind == TOKEN_WORD);
}

/* variables := "gens" ring | "vars" "(" count ".." count ")", the second being a, b, c, ... */
bool macaulay2_variables(parser *p, variable_list *list)
{
    const token *start = p->at++;
    const node *argument = parse_power(p);
    if (argument == NULL) {
        return false;
    }
    argument = without_brackets(argument);
    const span place = parser_since(p, start);
    const ring *r = node_ring(argument, p->names);
    long from = 0;
    long to = r == NULL ? 0 : r->variables - 1;
    bool ok =
        r != NULL ||
        ((argument->kind == NODE_RANGE ||
          problem_set(p->why, place, "expected the name of a ring, or a range as in vars(0..5)")) &&
         constant_count(&from, argument->first, "this bound", p->names, p->why) &&
         constant_count(&to, argument->first->next, "this bound", p->names, p->why) &&
         (2 * to < (long)sizeof letters ||
          problem_set(p->why, place, "there are too few letters; write x_0..x_%ld", to)));
    for (long i = from; ok && i <= to; i++) {
        ok = variable_list_add(p, list, r != NULL ? r->names[i] : (char[]){letters[2 * i], '\0'},
                               place);
    }
    return ok;
}

bool macaulay2_at_chow_ring(const parser *p)
{
    const token *open = p->at + 1;
    return p->names->current.ring != NULL && parser_is_one_of(p, p->at, "ZZ") &&
           open->kind == TOKEN_OPEN && token_closing(open)->kind != TOKEN_END &&
           token_closing(open)[1].kind == TOKEN_DIVIDE;
}

/* relations := ["ideal"] ["("] name "^" count {"," name "^" count} [")"], one for each factor. */
static bool parse_relations(parser *p, const variable_list *list, const ring *r)
{
    p->at += parser_is_one_of(p, p->at, "ideal");
    const token *open = parser_at_bracket(p, '(') ? p->at++ : NULL;
    const token *start = p->at;
    bool fits = r->toric == NULL && list->count == r->blocks;
    for (int b = 0; fits && b < r->blocks; b++) {
        long power = 0;
        fits = (b == 0 || parser_accept(p, TOKEN_COMMA)) &&
               token_spells(p, p->at, list->names[b]) && parser_accept(p, TOKEN_WORD) &&
               parser_accept(p, TOKEN_POWER) && parse_count(p, &power, "an exponent") &&
               power == ring_block_size(r, b);
    }
    return (fits ||
            problem_set(p->why, token_place(start),
                        "of the quotients of ZZ[...] only the Chow ring of the current "
                        "ring's space is read; its classes are written H, or H1, H2, ...")) &&
           (open == NULL || parser_close(p, open));
}

bool macaulay2_chow_ring(parser *p, statement *s)
{
    variable_list list;
    variable_list_init(&list);
    p->at++;
    const bool ok = parse_variable_brackets(p, &list) && parser_accept(p, TOKEN_DIVIDE) &&
                    parse_relations(p, &list, p->names->current.ring);
    s->action = ACTION_NAME_RING;
    s->guise = GUISE_CHOW_RING;
    s->origin = ORIGIN_MACAULAY2;
    s->ring = ring_retain(p->names->current.ring);
    s->targets = p->free_text;
    for (int b = 0; ok && b < list.count; b++) {
        (void)parser_keep_text(p, list.names[b]);
        p->free_text[-1] = b + 1 < list.count ? ' ' : '\0';
    }
    variable_list_clear(&list);
    return ok;
}
