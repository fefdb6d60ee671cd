/* The field of coefficients, as written here and in other systems. */
#include "parser.h"
#include "segrecalc/read/constant.h"
#include "segrecalc/ring/extension.h"

#include <flint/ulong_extras.h>

#define FIELDS "QQ, ZZ/p, GF(q), CC, or an extension such as QQ(t: t^2 - 2)"

static const char rational_words[] = "QQ qq RationalField Rationals";
static const char complex_words[] = "CC cc CC_53 CDF ComplexField complex";
static const char prime_words[] = "GF gf FiniteField GaloisField Zmod Integers";
static const char integer_words[] = "ZZ zz";
static const char other_field_words[] = "RR RR_53 RDF RealField QQbar frac";
static const char number_field_words[] = "NumberField QuadraticField CyclotomicField";

bool parser_at_field(parser *p)
{
    const token *start = p->at;
    while (parser_at_bracket(p, '(')) {
        p->at++;
    }
    const entry *named = parser_named(p);
    const token *t = p->at;
    p->at = start;
    if (named != NULL && named->role == ENTRY_FIELD) {
        /* In `ring k, l, m` it is a variable all the same. */
        return t[1].kind == TOKEN_COMMA ? t[2].kind == TOKEN_OPEN
                                        : t[1].kind != TOKEN_WORD && t[1].kind != TOKEN_RANGE;
    }
    return parser_is_one_of(p, t, rational_words) || parser_is_one_of(p, t, complex_words) ||
           parser_is_one_of(p, t, prime_words) || parser_is_one_of(p, t, integer_words) ||
           parser_is_one_of(p, t, other_field_words) ||
           parser_is_one_of(p, t, number_field_words) || parser_is_one_of(p, t, "toField");
}

static bool set_characteristic(parser *p, coefficient_field *k, const node *n, bool zero_allowed)
{
    fmpz_t value;
    fmpz_init(value);
    const bool read = n != NULL && constant_integer(value, n, "a characteristic", p->names, p->why);
    const bool small = fmpz_bits(value) < 64;
    const ulong prime = small && fmpz_sgn(value) > 0 ? fmpz_get_ui(value) : 1;
    const bool zero = zero_allowed && fmpz_is_zero(value);
    fmpz_clear(value);
    if (!read) {
        return false;
    }
    if (!small) {
        return problem_set(p->why, n->place,
                           "the characteristic must be a prime below the limit of 2^63");
    }
    if (!zero && !n_is_probabprime_BPSW(prime)) {
        problem_set(p->why, n->place, "%s is not a prime", quote(p->text, n->place).text);
        const ulong next = n_nextprime(prime, 0);
        return problem_add(p->why, "; try ZZ/%lu, or for a power q of a prime GF(q)",
                           next >> 63 == 0 ? next : 32749);
    }
    *k = zero ? (coefficient_field){.kind = RING_RATIONAL}
              : (coefficient_field){.kind = RING_PRIME, .characteristic = prime};
    return true;
}

static bool set_degree(parser *p, coefficient_field *k, long degree, span place)
{
    if (degree < 1 || degree > LIMIT_EXTENSION_DEGREE) {
        return problem_set(p->why, place,
                           "the degree of a finite field is from 1 to the limit of %d",
                           LIMIT_EXTENSION_DEGREE);
    }
    k->extension = degree == 1 ? NULL : extension_get_finite(k->characteristic, degree, "a");
    return true;
}

/* A prime, or a power of one. */
static bool set_order(parser *p, coefficient_field *k, const node *n, bool zero_allowed)
{
    fmpz_t order;
    fmpz_t root;
    fmpz_init(order);
    fmpz_init(root);
    long degree = 1;
    const bool read =
        n != NULL && constant_integer(order, n, "the size of a field", p->names, p->why);
    for (int power = 0;
         read && fmpz_cmp_ui(order, 1) > 0 && (power = fmpz_is_perfect_power(root, order)) > 1;) {
        degree *= power;
        fmpz_abs(order, root);
    }
    const ulong prime = degree > 1 && fmpz_bits(order) < 64 ? fmpz_get_ui(order) : 1;
    fmpz_clear(root);
    fmpz_clear(order);
    if (!read || !n_is_probabprime_BPSW(prime)) {
        return read && set_characteristic(p, k, n, zero_allowed);
    }
    *k = (coefficient_field){.kind = RING_PRIME, .characteristic = prime};
    return set_degree(p, k, degree, n->place);
}

/* finite field := "GF" (power | quotient | "(" sum ["," degree] ["," generator] ")") */
static bool parse_finite_field(parser *p, coefficient_field *k)
{
    const token *open = ++p->at;
    if (!parser_accept(p, TOKEN_OPEN)) {
        return set_order(p, k, parse_power(p), false);
    }
    if (parser_at_field(p)) {
        p->at = open;
        return parse_quotient_field(p, k);
    }
    bool ok = set_order(p, k, parse_sum(p), false);
    if (ok && k->extension == NULL && p->at->kind == TOKEN_COMMA && p->at[1].kind == TOKEN_NUMBER) {
        p->at++;
        const node *n = parse_sum(p);
        long degree = 0;
        ok = n != NULL && constant_count(&degree, n, "a degree", p->names, p->why) &&
             set_degree(p, k, degree, n->place);
    }
    while (ok && parser_accept(p, TOKEN_COMMA)) {
        ok = parse_finite_option(p, k);
    }
    return ok && parser_close(p, open);
}

static bool parse_named_field(parser *p, coefficient_field *k)
{
    const token *t = p->at;
    const entry *named = parser_named(p);
    const bool complex = parser_is_one_of(p, t, complex_words);
    if (complex || parser_is_one_of(p, t, rational_words)) {
        *k = (coefficient_field){.kind = complex ? RING_COMPLEX : RING_RATIONAL};
        p->at++;
        p->at += parser_at_bracket(p, '(') && t[2].kind == TOKEN_CLOSE ? 2 : 0;
        return true;
    }
    if (parser_is_one_of(p, t, number_field_words)) {
        return parse_number_field(p, k);
    }
    if (parser_is_one_of(p, t, "toField")) {
        p->at++;
        return parse_quotient_field(p, k);
    }
    if (parser_is_one_of(p, t, prime_words) && !parser_is_one_of(p, t, "Zmod Integers")) {
        return parse_finite_field(p, k);
    }
    const bool quotient = parser_is_one_of(p, t, integer_words) && t[1].kind == TOKEN_DIVIDE;
    if (quotient || parser_is_one_of(p, t, prime_words)) {
        p->at += quotient ? 2 : 1;
        return set_characteristic(p, k, parse_power(p), false);
    }
    if (named != NULL && named->role == ENTRY_FIELD) {
        *k = named->field;
        p->at++;
        return true;
    }
    if (t->kind != TOKEN_WORD) {
        return parser_unexpected(p, "a field: " FIELDS);
    }
    return problem_set(p->why, token_place(t),
                       "'%s' is not a supported field of coefficients; write " FIELDS,
                       quote(p->text, token_place(t)).text);
}

/* field := "QQ" | "CC" | "ZZ" "/" power | "GF" power | name | "(" field ")", each with
 * perhaps an adjunction */
bool parse_field(parser *p, coefficient_field *k)
{
    const token *open = p->at;
    if (!parser_at_bracket(p, '(')) {
        return parse_named_field(p, k) && parse_adjunction(p, k);
    }
    p->at++;
    return parse_named_field(p, k) && parse_adjunction(p, k) && parser_close(p, open) &&
           parse_adjunction(p, k);
}

/* After a power of a prime, the generator; otherwise parameters, until `minpoly` says more. */
static bool parse_singular_names(parser *p, coefficient_field *k)
{
    const token *first = ++p->at;
    if (k->kind == RING_COMPLEX) {
        return parser_refuse(p, "this field is not supported; for complex coefficients write CC");
    }
    if (k->extension != NULL) {
        return parse_finite_option(p, k);
    }
    variable_list list;
    variable_list_init(&list);
    statement names = {0};
    const bool ok =
        parse_variables(p, &list) && variable_list_finish(p, &list, &names, parser_since(p, first));
    variable_list_clear(&list);
    ring_release(p->whole->parameters);
    p->whole->parameters = names.ring;
    return ok;
}

bool parse_singular_field(parser *p, coefficient_field *k)
{
    const token *open = parser_at_bracket(p, '(') ? p->at++ : NULL;
    const bool named = parser_at_field(p) || (p->at->kind == TOKEN_WORD && parser_named(p) == NULL);
    if (!(named ? parse_named_field(p, k) : set_order(p, k, parse_sum(p), true))) {
        return false;
    }
    if (open != NULL && p->at->kind == TOKEN_COMMA && !parse_singular_names(p, k)) {
        return false;
    }
    return open == NULL || parser_close(p, open);
}
