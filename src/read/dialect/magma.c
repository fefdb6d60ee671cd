/* Magma's rings, ideals and schemes. */
#include "dialect.h"

#include "segrecalc/read/constant.h"

#include <stdio.h>

static const char ring_words[] = "PolynomialRing PolynomialAlgebra ProjectiveSpace AffineSpace "
                                 "ProductProjectiveSpace";

/* The sizes of the factors, as a call asks for them. */
typedef struct {
    int sizes[LIMIT_VARIABLES];
    int blocks;
    long variables;
} shape;

static bool parse_size(parser *p, shape *out, long extra)
{
    const node *n = parse_sum(p);
    long size = 0;
    if (n == NULL || !constant_count(&size, n, "a dimension", p->names, p->why)) {
        return false;
    }
    out->variables += size + extra;
    if (out->variables > LIMIT_VARIABLES) {
        fault_set(&p->why->fault, FAULT_LIMIT, "this ring would pass the limit of %d variables",
                  LIMIT_VARIABLES);
        return problem_place(p->why, n->place);
    }
    out->sizes[out->blocks++] = (int)(size + extra);
    return true;
}

/* shape := count | "[" count {"," count} "]", the second for a product only. */
static bool parse_shape(parser *p, shape *out, const token *call)
{
    const long extra = parser_is_one_of(p, call, "ProjectiveSpace ProductProjectiveSpace");
    const token *open = p->at;
    if (!parser_is_one_of(p, call, "ProductProjectiveSpace")) {
        return parser_at_bracket(p, '[') ? refuse_weights(p, token_place(open))
                                         : parse_size(p, out, extra);
    }
    bool ok = parser_expect(p, TOKEN_OPEN, "the dimensions, as in [1, 2]");
    do {
        ok = ok && parse_size(p, out, extra);
    } while (ok && parser_accept(p, TOKEN_COMMA));
    return ok && parser_close(p, open);
}

static bool parse_order(parser *p)
{
    const bool plain = token_spells(p, p->at, "\"lex\"") || token_spells(p, p->at, "\"glex\"") ||
                       token_spells(p, p->at, "\"grevlex\"");
    p->at += plain;
    return plain || parser_refuse(p, "only the orders \"lex\", \"glex\" and \"grevlex\" are read, "
                                     "and no answer depends on them; leave this out");
}

/* call := word "(" field "," shape ["," order] ")" */
static bool parse_ring_call(parser *p, statement *s, shape *out, variable_list *list)
{
    const token *call = p->at;
    if (!parser_is_one_of(p, call, ring_words)) {
        return parser_refuse(
            p, "only PolynomialRing, ProjectiveSpace, ProductProjectiveSpace and "
               "AffineSpace are read; for a quotient, add the relations to the ideal");
    }
    list->space = parser_is_one_of(p, call, "AffineSpace") ? SPACE_AFFINE : SPACE_PROJECTIVE;
    const token *open = ++p->at;
    return parser_expect(p, TOKEN_OPEN, "'('") && parse_field(p, &s->field) &&
           parser_expect(p, TOKEN_COMMA, "a comma and the number of variables") &&
           parse_shape(p, out, call) && (!parser_accept(p, TOKEN_COMMA) || parse_order(p)) &&
           parser_close(p, open);
}

/* names := "<" (variables | "[" word "]") ">" */
static bool parse_names(parser *p, variable_list *list, name_text *stem)
{
    const token *open = p->at;
    if (open[1].kind != TOKEN_OPEN) {
        return parse_variable_brackets(p, list);
    }
    p->at += 2;
    if (!parser_peek_name(p, stem)) {
        return false;
    }
    p->at++;
    return parser_close(p, open + 1) && parser_close(p, open);
}

/* ring := [names] ":=" call */
static bool parse_ring_body(parser *p, statement *s, variable_list *list)
{
    const token *start = p->at;
    name_text stem = {"x"};
    shape asked = {0};
    s->origin = ORIGIN_MAGMA;
    bool ok = (!parser_at_bracket(p, '<') || parse_names(p, list, &stem)) &&
              parser_expect(p, TOKEN_EQUALS, "':='") && parse_ring_call(p, s, &asked, list);
    const span place = parser_since(p, start);
    for (long i = 1, unnamed = list->count == 0 ? asked.variables : 0; ok && i <= unnamed; i++) {
        name_text name;
        (void)snprintf(name.text, sizeof name.text, "%.200s_%ld", stem.text, i);
        ok = variable_list_add(p, list, name.text, place);
    }
    if (ok && list->count != asked.variables) {
        return problem_set(p->why, place, "this asks for %ld variables, but %d are named",
                           asked.variables, list->count);
    }
    if (ok) {
        variable_list_split(list, asked.sizes, asked.blocks);
    }
    return ok;
}

static bool at_ring(parser *p)
{
    const token *t = p->at;
    if (t->kind != TOKEN_WORD || t[1].kind != TOKEN_OPEN || t[1].bracket != '<') {
        return t->kind == TOKEN_WORD && token_spells(p, t + 1, ":=") &&
               parser_is_one_of(p, t + 2, ring_words);
    }
    while (t->kind != TOKEN_END && t->kind != TOKEN_EQUALS) {
        t++;
    }
    return t->kind == TOKEN_EQUALS && t[-1].kind == TOKEN_CLOSE && t[-1].bracket == '<';
}

static bool parse_ring_statement(parser *p, statement *s)
{
    return parse_own_name(p, s) && parse_declaration(p, s, parse_ring_body);
}

/* ideal := "ideal" "<" ring "|" bare list ">" */
static node *parse_ideal(parser *p)
{
    const token *first = p->at;
    const headword *ideal_word = vocabulary_function("ideal");
    if (first[1].kind != TOKEN_OPEN || first[2].kind != TOKEN_WORD || first[3].kind != TOKEN_BAR) {
        return parse_call(p, ideal_word);
    }
    p->at += 2;
    if (parser_named_ring(p) == NULL) {
        return failed(parser_unexpected(p, "the name of a ring"));
    }
    node *where = leaf(p, NODE_NAME, parser_take_text(p), first + 2);
    p->at++;
    if (p->at->kind != TOKEN_CLOSE && (where->next = parse_bare_list(p)) == NULL) {
        return NULL;
    }
    return parser_close(p, first + 1) ? call_of(p, ideal_word, where, first) : NULL;
}

static node *review(parser *p, node *n)
{
    return check_one_exponent(p, n) ? n : NULL;
}

static const synonym functions[] = {
    {"Scheme Curve Surface", "scheme of"},
    {"DefiningIdeal", "ideal"},
    {"Determinant", "det"},
    {"Saturation", "saturate"},
    {"ColonIdeal", "quotient"},
    {"JacobianMatrix JacobianIdeal", "jacobian"},
    {"SingularSubscheme", "singular_locus"},
    {0},
};

static const synonym queries[] = {
    {"Dimension", "dim"},
    {"Codimension", "codim"},
    {"ArithmeticGenus", "genus"},
    {"IsNonsingular", "smooth"},
    {0},
};

static const foreign_advice advice[] = {
    {"meet", "is not read; write I + J where schemes meet, and intersect(I, J) for ideals"},
    {"quo", "makes a quotient ring, which is not supported; add the relations to the ideal"},
    {"hom", "is not read; write substitute(I, x => y), or image(f0, ..., fr)"},
    {"div mod", "is not read; write the result out"},
    {0},
};

const foreign_system magma_system = {
    .name = "Magma",
    .origin = ORIGIN_MAGMA,
    .marks = "-",
    .first_index = 1,
    .ignored = "SetVerbose SetSeed",
    .functions = functions,
    .queries = queries,
    .forms = (const foreign_form[]){{"ideal", parse_ideal}, {0}},
    .advice = advice,
    .at_statement = at_ring,
    .statement = parse_ring_statement,
    .postfix = parse_square_index,
    .review = review,
};
