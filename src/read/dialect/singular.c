/* Singular. */
#include "dialect.h"

#include <stdlib.h>
#include <string.h>

/* ---- Rings ---- */

static bool parse_singular_ordering(parser *p)
{
    for (; p->at->kind != TOKEN_END; p->at++) {
        if (parser_is_one_of(p, p->at, "wp Wp ws Ws a aa am M")) {
            return refuse_weights(p, token_place(p->at));
        }
        if (parser_is_one_of(p, p->at, "ls ds Ds rs")) {
            return parser_refuse(
                p, "a local ordering makes a local ring, which is not supported; write dp");
        }
        const token_kind kind = p->at->kind;
        if (kind != TOKEN_OPEN && kind != TOKEN_CLOSE && kind != TOKEN_COMMA &&
            kind != TOKEN_NUMBER && !parser_is_one_of(p, p->at, "dp Dp lp rp ip c C")) {
            return check_ring_ends(p) && parser_unexpected(p, "an ordering such as dp");
        }
    }
    return true;
}

/* An export marks a product with a comment after the declaration. */
static bool read_product_mark(parser *p, variable_list *list)
{
    static const char mark[] = "; // the product";
    const char *at = p->text + p->at->start;
    if (p->at->kind != TOKEN_END || strncmp(at, mark, strlen(mark)) != 0 ||
        strncmp(at += strlen(mark), " P^", 3) != 0) {
        return true;
    }
    int sizes[LIMIT_VARIABLES];
    int blocks = 0;
    long left = list->count;
    for (const char *sign = " P^"; left > 0 && strncmp(at, sign, strlen(sign)) == 0;
         sign = " x P^") {
        char *rest = NULL;
        const long dimension = strtol(at + strlen(sign), &rest, 10);
        left = dimension < 0 || dimension >= left ? -1 : left - dimension - 1;
        sizes[blocks++] = left < 0 ? 0 : (int)dimension + 1;
        at = rest;
    }
    if (left != 0 || strncmp(at, " x P^", strlen(" x P^")) == 0) {
        return problem_set(p->why, parser_since(p, p->tokens),
                           "the product in the comment does not have these %d variables",
                           list->count);
    }
    variable_list_split(list, sizes, blocks);
    return true;
}

/* singular ring := characteristic "," (bracketed variables | item) "," ordering */
bool singular_ring(parser *p, statement *s, variable_list *list)
{
    s->origin = ORIGIN_SINGULAR;
    return parse_singular_field(p, &s->field) &&
           parser_expect(p, TOKEN_COMMA, "a comma and the variables") &&
           (parser_at_bracket(p, '(') ? parse_variable_brackets(p, list)
                                      : parse_variable_item(p, list)) &&
           (p->at->kind == TOKEN_END || (parser_expect(p, TOKEN_COMMA, "a comma and an ordering") &&
                                         parse_singular_ordering(p))) &&
           read_product_mark(p, list);
}

/* A characteristic or a field comes first, and then a comma. */
bool singular_at_ring(parser *p)
{
    const token *start = p->at;
    const bool plainly =
        parser_at_field(p) || start->kind == TOKEN_NUMBER || start->kind == TOKEN_OPEN;
    parser_skip_value(p);
    const token *comma = p->at;
    p->at = start;
    if (comma->kind != TOKEN_COMMA) {
        return false;
    }
    const token *last = comma;
    while (last[1].kind != TOKEN_END) {
        last++;
    }
    /* With p = 101, `ring r = p, x(0..3), dp` is not a list of variables. */
    const entry *named = parser_named(p);
    return plainly || comma[1].kind == TOKEN_OPEN ||
           (named != NULL && named->role != ENTRY_OBJECT && parser_is_one_of(p, last, "dp Dp lp"));
}

/* ---- Expressions ---- */

static bool is_ideal(const parser *p, const node *n)
{
    n = without_brackets(n->kind == NODE_POWER ? n->first : n);
    return n->kind == NODE_NAME ? scope_find_object(p->names, n->spelling, OBJECT_IDEAL) != NULL
                                : n->kind == NODE_CALL && !node_calls(n, "det");
}

static bool is_several(const node *n)
{
    n = without_brackets(n->kind == NODE_SUM && n->first->next == NULL ? n->first : n);
    return n->kind == NODE_LIST && n->bracket == '(' && sibling_count(n->first) > 1;
}

/* Singular applies an operator to the entries of (f, g). That agrees with the arithmetic of ideals
 * only in a product with polynomials, and in a sum with ideals. */
static bool check_lists(parser *p, const node *n)
{
    size_t lists = 0;
    bool agrees = n->kind != NODE_POWER;
    for (const node *child = n->first; child != NULL; child = child->next) {
        lists += is_list(p, child, '[') ? 2 : is_several(child);
        agrees &= is_several(child) ||
                  (child->join != JOIN_DIVIDE && is_ideal(p, child) == (n->kind == NODE_SUM));
    }
    return lists <= (size_t)agrees ||
           problem_set(p->why, n->place,
                       "Singular works on (f, g) entry by entry; write ideal(f, g) for the ideal");
}

/* Among arguments, (f, g) is two of them, and [f, g] is a vector. */
static bool check_arguments(parser *p, const node *n)
{
    const bool call = node_calls(n, "intersect") || node_calls(n, "quotient");
    for (const node *item = n->first; item != NULL && (call || n->kind == NODE_LIST);
         item = item->next) {
        if ((call && is_several(item)) || is_list(p, item, '[')) {
            return problem_set(p->why, item->place,
                               "to Singular these brackets make no ideal; write ideal(f, g)");
        }
    }
    return true;
}

static const token *after_signs(const token *t)
{
    while (t->kind == TOKEN_MINUS || t->kind == TOKEN_PLUS) {
        t++;
    }
    return t;
}

/* To Singular 3/2, 2x and 3/2x2y are each one token, which binds more tightly than any operator. */
static bool check_short_notation(parser *p, const node *product)
{
    bool after_fraction = false;
    bool after_divisor = false;
    for (const node *f = product->first; f != NULL; f = f->next) {
        const token *t = after_signs(token_of(p, f));
        const bool divisor = f->join == JOIN_DIVIDE;
        const bool number = t->kind == TOKEN_NUMBER;
        const bool monomial = number && t[1].kind == TOKEN_WORD && !t[1].spaced;
        const bool fraction = divisor && number && !after_fraction && !t->spaced &&
                              t[-1].kind == TOKEN_DIVIDE && !t[-1].spaced &&
                              t[-2].kind == TOKEN_NUMBER;
        if ((monomial && t[2].kind == TOKEN_POWER) || (fraction && t[1].kind == TOKEN_POWER)) {
            return problem_set(p->why, token_place(t + 1 + monomial),
                               "in Singular this ^ would apply to the whole %s before it; write * "
                               "after the number, or brackets",
                               monomial ? "term" : "fraction");
        }
        if (divisor && (fraction ? after_divisor : monomial)) {
            return problem_set(p->why, product->place,
                               "Singular would divide by the whole %s; write * or brackets",
                               fraction ? "fraction" : "term, with its variables");
        }
        after_fraction = fraction;
        after_divisor = divisor;
    }
    return true;
}

static node *review(parser *p, node *n)
{
    const bool ok = n->kind > NODE_POWER
                        ? check_arguments(p, n)
                        : (check_lists(p, n) && check_one_exponent(p, n) &&
                           (n->kind != NODE_PRODUCT || check_short_notation(p, n)) &&
                           check_machine_integers(p, n, 32, true));
    return ok ? n : NULL;
}

/* typed assignment := ("int" | "bigint" | "number" | "def") assignment */
static bool parse_typed(parser *p, statement *s)
{
    p->at++;
    if (p->at->kind != TOKEN_WORD || p->at[1].kind != TOKEN_EQUALS) {
        p->at--;
        return foreign_refuse(p) && parser_refuse(p, "give the name a value, as in: int n = 3;");
    }
    return parse_statement(p, s);
}

/* Before version 4.3.2 sat(i, j) was a list, with the ideal first. */
static node *parse_sat(parser *p)
{
    node *call = parse_call(p, vocabulary_function("saturate"));
    const bool first = parser_at_bracket(p, '[') && token_spells(p, p->at + 1, "1") &&
                       p->at[2].kind == TOKEN_CLOSE;
    p->at += first ? 3 : 0;
    return call == NULL || !parser_at_bracket(p, '[')
               ? call
               : failed(parser_refuse(p, "only the first entry, the ideal, is read"));
}

/* imap := "imap" "(" ring "," name ")" */
static node *parse_imap(parser *p)
{
    node *call = parse_call(p, vocabulary_function("mapped by"));
    if (call == NULL || sibling_count(call->first) != 2 ||
        node_ring(call->first, p->names) == NULL) {
        return call == NULL ? NULL
                            : failed(problem_set(p->why, call->place, "the form is imap(r, i)"));
    }
    call->first = call->first->next;
    return call;
}

/* subst(f, x, a, y, b) puts in a, and then b. */
static node *parse_subst(parser *p)
{
    const token *first = p->at;
    const node *call = parse_call(p, vocabulary_function("substitute"));
    const int count = call == NULL ? 0 : (int)sibling_count(call->first);
    if (call == NULL || !parser_within_chain(p, count / 2) || !parser_reserve(p)) {
        return NULL;
    }
    if (count < 3 || count % 2 == 0) {
        return failed(problem_set(p->why, call->place, "the form is subst(f, x, a)"));
    }
    node *result = copy_of(p, call->first);
    for (const node *n = call->first->next; n != NULL; n = n->next->next) {
        node *variable = copy_of(p, n);
        variable->next = copy_of(p, n->next);
        result->next = parent_of(p, NODE_RULE, variable, first);
        result = call_of(p, call->word, result, first);
    }
    return result;
}

static const synonym functions[] = {
    {"minor", "minors"},
    {"jacob", "jacobian"},
    {"std slimgb stdfglm", "groebner"},
    {"minbase", "trim"},
    {0},
};

static const foreign_advice advice[] = {
    {"qring", "makes a quotient ring, which is not supported; add the relations to the ideal, or "
              "ask `segre X in Y`"},
    {"proc def return", "belongs to a function's definition, and there are none here; a loop is "
                        "written: for n in 2..5: STATEMENT"},
    {"fetch", "is not read; write substitute(I, x => y), or image(f0, ..., fr) for the "
              "image of a map"},
    {"slocus", "is not read; write singular_locus(I)"},
    {"homog", "is not read; write homogenize(I, z)"},
    {"primdecGTZ primdecSY minAssGTZ minAssChar", "is not read; ask `components I`"},
    {"mult vdim", "is not read; ask `degree I`, or `multiplicity I at (0, 0, 1)`"},
    {"hilb hilbPoly", "is not read; ask `hilbert I`"},
    {"maxideal", "is not read; write a power of the variables, as in ideal(x(1..3))^2"},
    {"module vector intvec intmat string resolution mres syz",
     "is a construct of Singular that has no counterpart here"},
    {0},
};

const foreign_system singular_system = {
    .name = "Singular",
    .origin = ORIGIN_SINGULAR,
    .marks = "",
    .first_index = 1,
    .ignored = "LIB option",
    .functions = functions,
    .forms =
        (const foreign_form[]){
            {"sat", parse_sat}, {"imap", parse_imap}, {"subst", parse_subst}, {0}},
    .commands = (const foreign_command[]){{"int bigint number def", parse_typed}, {0}},
    .advice = advice,
    .postfix = parse_square_index,
    .review = review,
};
