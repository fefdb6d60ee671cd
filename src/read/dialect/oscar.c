/* Oscar, whose language is Julia. The names on the left of a ring's declaration are the ones that
 * a script goes on to use, so they name the variables; the right side only says how many. */
#include "dialect.h"

#include "segrecalc/read/constant.h"

#include <stdio.h>
#include <string.h>

static const char ring_words[] = "polynomial_ring graded_polynomial_ring PolynomialRing "
                                 "GradedPolynomialRing grade";

enum { MOST_GROUPS = 16, MOST_INDICES = 4 };

/* The variables come back in arrays, one for each argument that names some. */
typedef struct {
    int count;
    struct {
        int indices; /* 0 for a single variable */
        long sides[MOST_INDICES];
    } arrays[MOST_GROUPS];
    int sizes[LIMIT_VARIABLES]; /* of the factors, if weights make it a product */
    int blocks, weighted;
} groups;

static bool at_symbol(const parser *p)
{
    return p->at->kind == TOKEN_STRING ||
           (p->at->kind == TOKEN_COLON && p->at[1].kind == TOKEN_WORD);
}

static void skip_symbol(parser *p)
{
    p->at += p->at->kind == TOKEN_STRING ? 1 : 2;
}

static bool parse_number(parser *p, long *value)
{
    const node *n = parse_sum(p);
    return n != NULL && constant_long(value, n, "this bound", p->names, p->why);
}

/* sides := side | "(" side {"," side} ")", and side := number ":" number */
static bool parse_sides(parser *p, groups *g)
{
    const token *open = parser_at_bracket(p, '(') ? p->at++ : NULL;
    int *indices = &g->arrays[g->count].indices;
    do {
        long from = 0;
        long to = 0;
        if (!parse_number(p, &from) || !parser_expect(p, TOKEN_COLON, "a range such as 1:3") ||
            !parse_number(p, &to)) {
            return false;
        }
        g->arrays[g->count].sides[(*indices)++] = to / 2 - from / 2 > LIMIT_VARIABLES
                                                      ? LIMIT_VARIABLES + 1
                                                  : to < from ? 0
                                                              : to - from + 1;
    } while (open != NULL && *indices < MOST_INDICES && parser_accept(p, TOKEN_COMMA));
    return open == NULL || parser_close(p, open);
}

static void add_vector(groups *g, long length)
{
    g->arrays[g->count].indices = 1;
    g->arrays[g->count++].sides[0] = length;
}

/* symbols := symbol {"," symbol} | symbol "=>" sides */
static bool parse_symbols(parser *p, groups *g, bool listed)
{
    long length = 0;
    do {
        if (!at_symbol(p)) {
            return parser_unexpected(p, "a name such as :x");
        }
        skip_symbol(p);
        if (length == 0 && parser_accept(p, TOKEN_ARROW)) {
            const bool ok = parse_sides(p, g);
            g->count++;
            return ok;
        }
        length++;
    } while (listed && parser_accept(p, TOKEN_COMMA));
    add_vector(g, length);
    g->arrays[g->count - 1].indices = listed;
    return true;
}

/* The place of the 1 in a weight such as 1 or [0, 1, 0]; -1 for any other weight. */
static int factor_of(const node *weight, size_t rank)
{
    const bool listed = weight->kind == NODE_LIST;
    int factor = (listed ? sibling_count(weight->first) : 1) == rank ? -1 : -2;
    const node *n = listed ? weight->first : weight;
    for (int i = 0; factor > -2 && i < (int)rank; i++, n = n->next) {
        const bool digit =
            n->kind == NODE_NUMBER && n->spelling[0] <= '1' && n->spelling[1] == '\0';
        factor = !digit ? -2 : n->spelling[0] == '0' ? factor : factor == -1 ? i : -2;
    }
    return factor < 0 ? -1 : factor;
}

/* Weights are read if they make a product of spaces, with the variables factor by factor. */
static bool parse_weights(parser *p, groups *g)
{
    const node *list = parse_sum(p);
    if (list == NULL) {
        return false;
    }
    const node *weight = list->kind == NODE_LIST && g->weighted == 0 ? list->first : NULL;
    const size_t rank =
        weight != NULL && weight->kind == NODE_LIST ? sibling_count(weight->first) : 1;
    for (; weight != NULL && g->weighted < LIMIT_VARIABLES; weight = weight->next, g->weighted++) {
        const int factor = factor_of(weight, rank);
        g->blocks += factor == g->blocks;
        if (factor < 0 || factor != g->blocks - 1) {
            break;
        }
        g->sizes[factor]++;
    }
    return (weight == NULL && g->blocks == (int)rank) || refuse_weights(p, list->place);
}

/* argument := word "=" value | "[" symbols "]" | symbols | weights | count ["," symbol] */
static bool parse_argument(parser *p, groups *g)
{
    const token *start = p->at;
    if (g->count == MOST_GROUPS) {
        return parser_refuse(p, "there are too many lists of variables; join them");
    }
    if (start->kind == TOKEN_WORD && start[1].kind == TOKEN_EQUALS) {
        if (!parser_is_one_of(p, start, "ordering internal_ordering cached weights")) {
            return parser_refuse(p,
                                 "this option is not supported; only plain polynomial rings are");
        }
        p->at += 2;
        return parser_is_one_of(p, start, "weights") ? parse_weights(p, g)
                                                     : (parser_skip_value(p), true);
    }
    if (parser_at_bracket(p, '[')) {
        p->at++;
        const bool names = at_symbol(p);
        p->at -= !names;
        return names ? parse_symbols(p, g, true) && parser_close(p, start) : parse_weights(p, g);
    }
    if (at_symbol(p)) {
        return parse_symbols(p, g, false);
    }
    long length = 0;
    if (!parse_number(p, &length)) {
        return false;
    }
    add_vector(g, length);
    if (parser_accept(p, TOKEN_COMMA)) {
        at_symbol(p) ? skip_symbol(p) : (void)p->at--;
    }
    return true;
}

static bool parse_graded_ring(parser *p, statement *s, groups *g)
{
    const ring *r = parser_named_ring(p);
    if (r == NULL) {
        return parser_unexpected(p, "the name of a ring");
    }
    p->at++;
    s->field = (coefficient_field){r->kind, r->characteristic, r->extension};
    add_vector(g, r->variables);
    return !parser_accept(p, TOKEN_COMMA) || parse_weights(p, g);
}

/* right side := word "(" field {"," argument} ")" | "grade" "(" ring ")" | field "[" symbols "]" */
static bool parse_right_side(parser *p, statement *s, groups *g)
{
    if (!parser_is_one_of(p, p->at, ring_words)) {
        const bool ok = parse_field(p, &s->field);
        const token *open = p->at;
        return ok && parser_expect(p, TOKEN_OPEN, "variables, as in QQ[:x, :y]") &&
               parse_symbols(p, g, true) && parser_close(p, open);
    }
    const bool regraded = parser_is_one_of(p, p->at++, "grade");
    const token *open = p->at;
    bool ok = parser_expect(p, TOKEN_OPEN, "'('") &&
              (regraded ? parse_graded_ring(p, s, g) : parse_field(p, &s->field));
    while (ok && (parser_accept(p, TOKEN_COMMA) || parser_accept(p, TOKEN_SEMICOLON))) {
        ok = parse_argument(p, g);
    }
    return ok && parser_close(p, open);
}

/* Julia counts from 1, whatever the variables print as, and its first index runs fastest. */
static bool add_array(parser *p, variable_list *list, const char *stem, int indices,
                      const long *sides, span place)
{
    long at[MOST_INDICES] = {0};
    for (int carried = 0; carried < indices || (indices == 0 && carried == 0);) {
        name_text name;
        size_t length = (size_t)snprintf(name.text, sizeof name.text, "%.200s", stem);
        for (int i = 0; i < indices; i++) {
            if (sides[i] <= 0) {
                return true;
            }
            length +=
                (size_t)snprintf(name.text + length, sizeof name.text - length, "_%ld", at[i] + 1);
        }
        if (!variable_list_add(p, list, name.text, place)) {
            return false;
        }
        for (carried = indices == 0; carried < indices && ++at[carried] == sides[carried];) {
            at[carried++] = 0;
        }
    }
    return true;
}

static double size_of(const groups *g, int first, int end)
{
    double total = 0;
    for (int i = first; i < end; i++) {
        double size = 1;
        for (int k = 0; k < g->arrays[i].indices; k++) {
            size *= (double)g->arrays[i].sides[k];
        }
        total += size;
    }
    return total;
}

/* left side := {"," (word | "(" variables ")")}, where a word stands for a whole array. */
static bool parse_left_side(parser *p, variable_list *list, const groups *g)
{
    const token *start = p->at;
    const bool one_each = g->count == 1 && start[2].kind == TOKEN_COMMA;
    bool ok = true;
    for (int i = 0; ok && parser_accept(p, TOKEN_COMMA) && p->at->kind != TOKEN_EQUALS; i++) {
        name_text stem = {"x"};
        if (p->at->kind == TOKEN_OPEN) {
            ok = parse_variable_brackets(p, list);
        } else if (token_spells(p, p->at, "_") || (ok = parser_peek_name(p, &stem))) {
            const int indices = one_each || i >= g->count ? 0 : g->arrays[i].indices;
            ok = add_array(p, list, stem.text, indices, g->arrays[i < g->count ? i : 0].sides,
                           token_place(p->at++));
        }
    }
    return ok && parser_expect(p, TOKEN_EQUALS, "'='") &&
           (list->count == size_of(g, 0, g->count) ||
            problem_set(p->why, parser_since(p, start),
                        "the right side makes %.0f variables, but %d are named here",
                        size_of(g, 0, g->count), list->count));
}

static const token *equals_sign(const token *t)
{
    while (t->kind != TOKEN_END && t->kind != TOKEN_EQUALS) {
        t++;
    }
    return t;
}

static bool parse_ring_body(parser *p, statement *s, variable_list *list)
{
    const token *left = p->at;
    groups g = {0};
    s->origin = ORIGIN_OSCAR;
    p->at = equals_sign(left) + 1;
    if (!parse_right_side(p, s, &g)) {
        return false;
    }
    const token *end = p->at;
    p->at = left;
    const bool ok = parse_left_side(p, list, &g);
    p->at = end;
    if (ok && g.blocks > 0 && g.weighted != list->count) {
        return problem_set(p->why, parser_since(p, left), "each variable needs one weight");
    }
    if (ok && g.blocks > 0) {
        variable_list_split(list, g.sizes, g.blocks);
    }
    return ok;
}

static bool at_ring(parser *p)
{
    const token *start = p->at;
    if (start->kind != TOKEN_WORD || start[1].kind != TOKEN_COMMA ||
        equals_sign(start)->kind == TOKEN_END) {
        return false;
    }
    p->at = equals_sign(start) + 1;
    const bool there = parser_is_one_of(p, p->at, ring_words) || parser_at_field(p);
    p->at = start;
    return there;
}

static bool parse_ring_statement(parser *p, statement *s)
{
    return parse_own_name(p, s) && parse_declaration(p, s, parse_ring_body);
}

/* In Julia 2x binds more tightly than / and ^, and a space in [x y] separates entries. */
static bool check_juxtapositions(parser *p, const node *product)
{
    for (const node *f = product->first; f->next != NULL; f = f->next) {
        if (f->next->join == JOIN_IMPLICIT && token_of(p, f->next)->spaced) {
            return problem_set(p->why, f->next->place,
                               "in Julia a space does not multiply; write *, or a matrix as "
                               "[[x, y], [y, z]]");
        }
        const bool rebound = f->next->join == JOIN_IMPLICIT
                                 ? f->join == JOIN_DIVIDE || f->kind == NODE_POWER
                                 : f->join == JOIN_DIVIDE && f->next->join == JOIN_DIVIDE &&
                                       token_of(p, f)[-1].length < token_of(p, f->next)[-1].length;
        if (rebound) {
            return problem_set(p->why, product->place,
                               "Julia groups the last two factors first; write * or brackets");
        }
    }
    return true;
}

static node *review(parser *p, node *n)
{
    const bool ok = (n->kind != NODE_PRODUCT || check_juxtapositions(p, n)) &&
                    check_machine_integers(p, n, 64, false);
    if (ok && n->kind == NODE_SUM && n->first->next != NULL && is_list(p, n->first, '[') &&
        is_list(p, n->first->next, '[')) {
        return failed(problem_set(p->why, n->place,
                                  "Julia adds vectors entry by entry; write ideal(F) + ideal(G) "
                                  "for a sum of ideals"));
    }
    return ok ? n : NULL;
}

static const synonym functions[] = {
    {"saturation", "saturate"},
    {"jacobian_matrix jacobi_matrix", "jacobian by columns"},
    {"jacobian_ideal jacobi_ideal", "jacobian"},
    {"projective_scheme proj", "scheme of"},
    {0},
};

static const synonym queries[] = {
    {"is_smooth", "smooth"},
    {"arithmetic_genus", "genus"},
    {"hilbert_polynomial", "hilbert"},
    {0},
};

static const foreign_advice advice[] = {
    {"minimal_primes primary_decomposition", "is not read; ask `components I`"},
    {"groebner_basis", "is not read; write groebner(I)"},
    {"function", "belongs to a function's definition, and there are none here"},
    {0},
};

const foreign_system oscar_system = {
    .name = "Oscar",
    .origin = ORIGIN_OSCAR,
    .marks = "/",
    .first_index = 1,
    .ignored = "using",
    .commands = (const foreign_command[]){{"const", parse_after_prefix}, {0}},
    .functions = functions,
    .queries = queries,
    .advice = advice,
    .at_statement = at_ring,
    .statement = parse_ring_statement,
    .postfix = parse_square_index,
    .review = review,
};
