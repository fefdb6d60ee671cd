/* The field of coefficients, as written here and in other systems. */
#include "parser.h"
#include "segrecalc/read/constant.h"

#include <flint/ulong_extras.h>

#define FIELDS "QQ, ZZ/p, GF(p) or CC"

static const char rational_words[] = "QQ qq RationalField Rationals";
static const char complex_words[] = "CC cc CC_53 CDF ComplexField complex";
static const char prime_words[] = "GF gf FiniteField GaloisField Zmod Integers";
static const char integer_words[] = "ZZ zz";
static const char other_field_words[] = "RR RR_53 RDF RealField QQbar frac toField NumberField";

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
           parser_is_one_of(p, t, other_field_words);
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
        return problem_add(p->why, ", and only prime fields are supported; try ZZ/%lu",
                           next >> 63 == 0 ? next : 32749);
    }
    *k = zero ? (coefficient_field){RING_RATIONAL, 0} : (coefficient_field){RING_PRIME, prime};
    return true;
}

static bool parse_named_field(parser *p, coefficient_field *k)
{
    const token *t = p->at;
    const entry *named = parser_named(p);
    const bool complex = parser_is_one_of(p, t, complex_words);
    if (complex || parser_is_one_of(p, t, rational_words)) {
        *k = (coefficient_field){complex ? RING_COMPLEX : RING_RATIONAL, 0};
        p->at++;
        p->at += parser_at_bracket(p, '(') && t[2].kind == TOKEN_CLOSE ? 2 : 0;
        return true;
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

/* field := "QQ" | "CC" | "ZZ" "/" power | "GF" power | name | "(" field ")" */
bool parse_field(parser *p, coefficient_field *k)
{
    const token *open = p->at;
    if (!parser_at_bracket(p, '(')) {
        return parse_named_field(p, k);
    }
    p->at++;
    return parse_named_field(p, k) && parser_close(p, open);
}

bool parse_singular_field(parser *p, coefficient_field *k)
{
    const token *open = parser_at_bracket(p, '(') ? p->at++ : NULL;
    const bool named = parser_at_field(p) || (p->at->kind == TOKEN_WORD && parser_named(p) == NULL);
    if (!(named ? parse_named_field(p, k) : set_characteristic(p, k, parse_sum(p), true))) {
        return false;
    }
    if (open != NULL && p->at->kind == TOKEN_COMMA) {
        return parser_refuse(p, "a field with parameters, or an extension, is not supported; "
                                "the coefficients lie in " FIELDS);
    }
    return open == NULL || parser_close(p, open);
}
