/* Sage. */
#include "dialect.h"

#include "segrecalc/read/constant.h"

#include <string.h>

/* ---- Rings ---- */

static bool parse_sage_order(parser *p)
{
    static const char *const plain[] = {"lex", "degrevlex", "deglex", "invlex"};
    const token *start = p->at;
    const char *order = start->kind == TOKEN_STRING ? parser_take_text(p) : "";
    for (size_t i = 0; i < sizeof plain / sizeof *plain; i++) {
        if (strcmp(order, plain[i]) == 0) {
            return true;
        }
    }
    parser_skip_value(p);
    return problem_set(p->why, parser_since(p, start),
                       "the order %s is not supported: weighted and local rings are not read",
                       quote(p->text, parser_since(p, start)).text);
}

/* argument := [word "="] (count | string | bracketed variables). A string waits for the count. */
static bool parse_sage_argument(parser *p, variable_list *list, long *count, const token **names)
{
    if (p->at->kind == TOKEN_WORD && p->at[1].kind == TOKEN_EQUALS) {
        const token *key = p->at;
        if (!parser_is_one_of(p, key, "order names name n")) {
            return parser_refuse(p,
                                 "this option is not supported; only plain polynomial rings are");
        }
        p->at += 2;
        if (parser_is_one_of(p, key, "order")) {
            return parse_sage_order(p);
        }
    }
    if (p->at->kind == TOKEN_STRING) {
        *names = p->at++;
        return true;
    }
    if (p->at->kind == TOKEN_OPEN) {
        return parse_variable_brackets(p, list);
    }
    const node *n = parse_sum(p);
    return n != NULL && constant_count(count, n, "the number of variables", p->names, p->why);
}

bool sage_at_ring(parser *p)
{
    return parser_is_one_of(p, p->at,
                            "PolynomialRing ProjectiveSpace AffineSpace ProductProjectiveSpaces");
}

/* dimensions := "[" count {"," count} "]". Returns the number of variables, or -1. */
static long parse_dimensions(parser *p, int *sizes, int *blocks)
{
    const node *list = parse_bracketed(p);
    long total = 0;
    for (const node *n = list == NULL ? NULL : list->first; n != NULL; n = n->next) {
        long dimension = 0;
        if (!constant_count(&dimension, n, "a dimension", p->names, p->why)) {
            return -1;
        }
        total += dimension + 1;
        if (total > LIMIT_VARIABLES) {
            return total;
        }
        sizes[(*blocks)++] = (int)dimension + 1;
    }
    return list == NULL ? -1 : total;
}

/* sage ring := word "(" [(count | dimensions) ","] field {"," argument} ")" */
bool sage_ring(parser *p, statement *s, variable_list *list)
{
    const token *start = p->at++;
    const long extra = token_is(start, p->text, "ProjectiveSpace");
    const token *open = p->at;
    const token *names = NULL;
    long count = -1;
    int sizes[LIMIT_VARIABLES];
    int blocks = 0;
    list->space = token_is(start, p->text, "AffineSpace") ? SPACE_AFFINE : SPACE_PROJECTIVE;
    bool ok = parser_expect(p, TOKEN_OPEN, "'('");
    const entry *named = parser_named(p);
    if (ok && token_is(start, p->text, "ProductProjectiveSpaces")) {
        ok = (parser_at_bracket(p, '[') || parser_unexpected(p, "dimensions, as in [1, 2]")) &&
             (count = parse_dimensions(p, sizes, &blocks)) >= 0 &&
             parser_expect(p, TOKEN_COMMA, "a comma");
    } else if (ok &&
               (p->at->kind == TOKEN_NUMBER || (named != NULL && named->role == ENTRY_INTEGER))) {
        ok = parse_sage_argument(p, list, &count, &names) &&
             parser_expect(p, TOKEN_COMMA, "a comma");
    }
    ok = ok && parse_field(p, &s->field);
    while (ok && parser_accept(p, TOKEN_COMMA)) {
        ok = parse_sage_argument(p, list, &count, &names);
    }
    ok = ok && parser_close(p, open);
    if (ok && names != NULL && list->count == 0) {
        const token *end = p->at;
        p->at = names;
        ok = parse_quoted_variables(p, list, count + extra);
        p->at = end;
    }
    if (ok && count >= 0 && list->count > 0 && list->count != count + extra) {
        return problem_set(p->why, parser_since(p, start),
                           "this asks for %ld variables, but %d are named", count + extra,
                           list->count);
    }
    if (ok && blocks > 0 && list->count > 0) {
        variable_list_split(list, sizes, blocks);
    }
    return ok;
}

/* sage variables := "." "<" variables ">" "=" polynomial ring */
static bool parse_sage_body(parser *p, statement *s, variable_list *list)
{
    p->at++;
    s->origin = ORIGIN_SAGE;
    if (!parse_variable_brackets(p, list) || !parser_expect(p, TOKEN_EQUALS, "'='") ||
        !check_named_ring(p)) {
        return false;
    }
    /* As in R.<x, y> = QQ['x, y'], the names on the left win. */
    variable_list ignored;
    variable_list_init(&ignored);
    const bool ok = parse_polynomial_ring(p, s, sage_at_ring(p) ? list : &ignored);
    variable_list_clear(&ignored);
    return ok;
}

/* ---- Statements ---- */

static bool at_named_variables(const parser *p)
{
    return p->at->kind == TOKEN_WORD && p->at[1].kind == TOKEN_DOT && p->at[2].kind == TOKEN_OPEN;
}

static bool at_statement(parser *p)
{
    const bool method = p->at->kind == TOKEN_WORD && p->at[1].kind == TOKEN_DOT;
    return at_named_variables(p) || parser_at_targets(p) ||
           (method && parser_is_one_of(p, p->at + 2, "inject_variables"));
}

static bool parse_sage_statement(parser *p, statement *s)
{
    if (at_named_variables(p)) {
        return parse_own_name(p, s) && parse_declaration(p, s, parse_sage_body);
    }
    if (parser_at_targets(p)) {
        return parse_unpacking(p, s);
    }
    parser_skip_statement(p, s);
    return true;
}

/* ---- Expressions ---- */

static const synonym methods[] = {
    {"ideal defining_ideal", "ideal"},
    {"subscheme curve", "scheme of"},
    {"gens defining_polynomials", "vars"},
    {"list", "list of"},
    {"minors", "minors"},
    {"det determinant", "det"},
    {"transpose", "transpose"},
    {"radical reduce", "radical"},
    {"quotient", "quotient"},
    {"saturation", "saturate"},
    {"intersection union", "intersect"},
    {"elimination_ideal", "eliminate"},
    {"derivative diff", "diff"},
    {"jacobian_ideal Jacobian_matrix", "jacobian"},
    {"Jacobian", "singular_locus"},
    {0},
};

static const synonym query_methods[] = {
    {"degree", "degree"},
    {"dimension", "dim"},
    {"codimension", "codim"},
    {"is_smooth", "smooth"},
    {"arithmetic_genus", "genus"},
    {"hilbert_polynomial", "hilbert"},
    {"irreducible_components minimal_associated_primes", "components"},
    {0},
};

static bool is_scheme(const parser *p, const node *n)
{
    return guise_of(p, n) == GUISE_VARIETY;
}

static bool refuse_method(parser *p)
{
    const span place = token_place(p->at);
    if (parser_is_one_of(p, p->at, "groebner_basis primary_decomposition")) {
        return foreign_refuse(p);
    }
    return problem_set(p->why, place,
                       "the method '.%s' is not read; `help` lists the queries and functions, "
                       "which are written as in degree(I)",
                       quote(p->text, place).text);
}

/* method := primary "." word bracketed. I.saturation(J) is a pair, with the ideal first. */
node *sage_method(parser *p, node *receiver, const token *first)
{
    const token *name = ++p->at;
    const char *ours = synonym_of(p, name, methods);
    const char *query = synonym_of(p, name, query_methods);
    if (query != NULL && name[1].kind == TOKEN_OPEN && name[2].kind == TOKEN_CLOSE) {
        p->at += 3;
        return query_call(p, query, receiver, first);
    }
    const bool scheme = is_scheme(p, receiver);
    if (ours == NULL || vocabulary_function(ours) == NULL || name[1].kind != TOKEN_OPEN ||
        (!scheme && parser_is_one_of(p, name, "reduce union"))) {
        return failed(refuse_method(p));
    }
    p->at++;
    const node *arguments = parse_bracketed(p);
    if (arguments == NULL) {
        return NULL;
    }
    receiver->next = arguments->first;
    if (parser_is_one_of(p, name, "saturation") && parser_at_bracket(p, '[')) {
        if (!token_spells(p, p->at + 1, "0") || p->at[2].kind != TOKEN_CLOSE) {
            return failed(parser_refuse(p, "only the first entry, the ideal, is read"));
        }
        p->at += 3;
    }
    /* Schemes meet where their ideals are added. */
    ours = scheme && parser_is_one_of(p, name, "intersection") ? "scheme of" : ours;
    node *call = call_of(p, vocabulary_function(ours), receiver, first);
    return scheme && parser_is_one_of(p, name, "reduce union")
               ? call_of(p, vocabulary_function("scheme of"), call, first)
               : call;
}

static node *review(parser *p, node *n)
{
    return n->kind == NODE_PRODUCT ? read_floor_division(p, n) : n;
}

static const foreign_advice advice[] = {
    {"QuotientRing", "makes a quotient ring, which is not supported; add the relations to the "
                     "ideal, or ask `segre X in Y`"},
    {"var", "makes symbolic variables; declare a ring instead, as in: ring x, y, z"},
    {"range", "is not read; write a range with both its ends, as in [x_i for i in 0..3]"},
    {"lambda", "belongs to a function's definition, and there are none here"},
    {0},
};

const foreign_system sage_system = {
    .name = "Sage",
    .origin = ORIGIN_SAGE,
    .marks = "/-",
    .first_index = 0,
    .ignored = "from import",
    .advice = advice,
    .at_statement = at_statement,
    .statement = parse_sage_statement,
    .postfix = parse_square_index,
    .review = review,
};
