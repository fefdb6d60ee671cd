/* Text that several systems read otherwise than we do. */
#include "dialect.h"

#include "segrecalc/read/constant.h"

#include <ctype.h>
#include <string.h>

const token *token_of(const parser *p, const node *n)
{
    const token *low = p->tokens;
    const token *high = p->at;
    while (low < high) {
        const token *middle = low + (high - low) / 2;
        if (middle->start < n->place.start) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

bool token_spells(const parser *p, const token *t, const char *text)
{
    return t->length == strlen(text) && memcmp(p->text + t->start, text, t->length) == 0;
}

bool check_one_exponent(parser *p, const node *n)
{
    const node *power = n->kind == NODE_POWER ? n->first->next : NULL;
    power = power != NULL && power->kind == NODE_SUM ? power->first : power;
    return power == NULL || power->kind != NODE_POWER ||
           problem_set(p->why, n->place,
                       "a^b^c is a^(b^c) here, but (a^b)^c in %s; write the brackets",
                       foreign_current(p->names)->name);
}

/* A literal that is too long for a machine word is a big integer, and so is all that it meets. */
static bool has_only_short_literals(const node *n, int bits)
{
    if (n->kind == NODE_NUMBER) {
        fmpq_t value;
        fmpq_init(value);
        const bool is_short =
            literal_bits(n->spelling) < 2 * bits &&
            (literal_value(value, n->spelling), (int)fmpq_height_bits(value) < bits);
        fmpq_clear(value);
        return is_short;
    }
    bool all = true;
    for (const node *child = n->kind == NODE_NAME ? NULL : n->first; all && child != NULL;
         child = child->next) {
        all = has_only_short_literals(child, bits);
    }
    return all;
}

static bool machine_value(parser *p, fmpz_t value, const node *n, int bits)
{
    problem ignored;
    return constant_is_whole(n, p->names) && has_only_short_literals(n, bits) &&
           constant_integer(value, n, "", p->names, &ignored);
}

/* Singular's 3/2, with no spaces, is one token and a fraction. */
static bool is_literal_fraction(const parser *p, const node *divisor)
{
    const token *t = token_of(p, divisor);
    return t->kind == TOKEN_NUMBER && !t->spaced && !t[-1].spaced && t[-2].kind == TOKEN_NUMBER;
}

typedef enum { INTEGERS_AGREE, INTEGERS_OVERFLOW, INTEGERS_TRUNCATE } integer_reading;

/* Follows an operation from the left, for as long as its operands are machine integers. */
static integer_reading follow_integers(parser *p, fmpz_t total, fmpz_t part, const node *n,
                                       int bits)
{
    if (!machine_value(p, total, n->kind == NODE_POWER ? n : n->first, bits)) {
        return INTEGERS_AGREE;
    }
    const node *next = n->kind == NODE_POWER ? NULL : n->first->next;
    for (; (int)fmpz_bits(total) < bits; next = next->next) {
        if (next == NULL || next->join == JOIN_IMPLICIT || !machine_value(p, part, next, bits)) {
            return INTEGERS_AGREE;
        }
        if (next->join != JOIN_DIVIDE) {
            (n->kind == NODE_SUM ? fmpz_add : fmpz_mul)(total, total, part);
        } else if (fmpz_is_zero(part) || is_literal_fraction(p, next)) {
            return INTEGERS_AGREE;
        } else if (fmpz_divisible(total, part)) {
            fmpz_divexact(total, total, part);
        } else {
            return INTEGERS_TRUNCATE;
        }
    }
    return INTEGERS_OVERFLOW;
}

bool check_machine_integers(parser *p, const node *n, int bits, bool truncating)
{
    /* A statement that is only arithmetic is ours. */
    if (n->kind > NODE_POWER || p->tokens->kind != TOKEN_WORD) {
        return true;
    }
    fmpz_t total;
    fmpz_t part;
    fmpz_init(total);
    fmpz_init(part);
    const integer_reading reading = follow_integers(p, total, part, n, bits);
    fmpz_clear(part);
    fmpz_clear(total);
    const char *system = foreign_current(p->names)->name;
    if (reading == INTEGERS_OVERFLOW) {
        return problem_set(p->why, n->place,
                           "in %s this overflows an integer of %d bits; write the number out",
                           system, bits);
    }
    return reading == INTEGERS_AGREE || !truncating ||
           problem_set(p->why, n->place,
                       "%s drops the remainder of this division of integers; write a fraction with "
                       "no spaces or brackets, as in 3/2",
                       system);
}

static node *floor_of(parser *p, const node *dividend, const node *divisor, const token *first)
{
    long a = 0;
    long b = 0;
    if (!constant_long(&a, dividend, "this dividend", p->names, p->why) ||
        !constant_count(&b, divisor, "this divisor", p->names, p->why)) {
        return NULL;
    }
    if (b == 0) {
        return failed(problem_set(p->why, divisor->place, "division by zero"));
    }
    return number_leaf(p, a / b - (a % b < 0), first);
}

static node *product_of(parser *p, chain factors, const token *first)
{
    node *n = factors.head == factors.tail ? factors.head
                                           : parent_of(p, NODE_PRODUCT, factors.head, first);
    n->place.end = factors.tail->place.end;
    return n;
}

node *read_floor_division(parser *p, node *product)
{
    int divisions = 0;
    for (const node *f = product->first->next; f != NULL; f = f->next) {
        divisions += f->join == JOIN_DIVIDE && token_spells(p, token_of(p, f) - 1, "//");
    }
    if (divisions == 0 || !parser_within_chain(p, divisions) || !parser_reserve(p)) {
        return divisions == 0 ? product : NULL;
    }
    const token *first = token_of(p, product);
    node *leading = copy_of(p, product->first);
    chain factors = {leading, leading};
    for (const node *f = product->first->next; f != NULL; f = f->next) {
        node *factor = copy_of(p, f);
        if (f->join == JOIN_DIVIDE && token_spells(p, token_of(p, f) - 1, "//")) {
            node *dividend = product_of(p, factors, first);
            const bool whole =
                constant_is_whole(dividend, p->names) && constant_is_whole(factor, p->names);
            dividend->next = factor;
            factor = whole ? floor_of(p, dividend, factor, first)
                           : call_of(p, vocabulary_function("exact quotient"), dividend, first);
            if (factor == NULL) {
                return NULL;
            }
            factors = (chain){factor, factor};
        } else {
            (void)chain_add(&factors, factor, f->join);
        }
    }
    return product_of(p, factors, first);
}

void foreign_review_query(parser *p, const statement *asked, span place)
{
    const foreign_system *system = foreign_current(p->names);
    if (system == NULL || asked->subject == NULL || parser_warning(p) == NULL) {
        return;
    }
    if (strcmp(asked->query->name, "dim") == 0 && guise_of(p, asked->subject) != GUISE_VARIETY &&
        (p->names->current.ring->space == SPACE_PROJECTIVE ||
         p->names->current.ring->toric != NULL)) {
        problem_set(p->warning, place,
                    "this is the dimension of the projective scheme; for an ideal, %s gives that "
                    "of the affine cone",
                    system->name);
    } else if (strcmp(asked->query->name, "genus") == 0 && system != &macaulay2_system &&
               token_is(token_of(p, &(node){.place = place}), p->text, "genus")) {
        problem_set(p->warning, place,
                    "this is the arithmetic genus; %s gives the geometric one, which is less for a "
                    "singular curve",
                    system->name);
    }
}

/* Singular takes `ring r = QQ[x, y];` too, if the list has only its kind of names and ranges. It is
 * told from ours by the semicolon, when that ends the line or the name is in lower case. */
static bool is_singular_declaration(const parser *p, const statement *s)
{
    const token *t = p->tokens + 3;
    if (s->name == NULL || !parser_is_one_of(p, t, "QQ ZZ")) {
        return false;
    }
    for (; t->kind != TOKEN_END; t++) {
        if (t->kind == TOKEN_BAR || (t->kind == TOKEN_RANGE && t[1].kind == TOKEN_WORD)) {
            return false;
        }
    }
    const char *rest = p->text + t->start + strspn(p->text + t->start, " \t");
    size_t length = 0;
    while (rest[length] != '\n' && strncmp(rest + length, "//", 2) != 0) {
        length++;
    }
    while (length > 0 && isspace((unsigned char)rest[length - 1])) {
        length--;
    }
    return *rest == ';' && (rest[length - 1] == ';' || islower((unsigned char)s->name[0]));
}

ring_origin origin_of_declaration(const parser *p, const statement *s)
{
    if (token_is(p->tokens, p->text, "ring") && p->tokens[1].kind != TOKEN_EQUALS) {
        return is_singular_declaration(p, s) ? ORIGIN_SINGULAR : ORIGIN_DECLARED;
    }
    for (const token *t = p->tokens; t->kind != TOKEN_END; t++) {
        if (s->ring->toric != NULL && parser_is_one_of(p, t, "Degrees")) {
            return ORIGIN_MACAULAY2;
        }
        if (t->kind == TOKEN_STRING ||
            parser_is_one_of(
                p, t, "PolynomialRing ProjectiveSpace AffineSpace ProductProjectiveSpaces")) {
            return ORIGIN_SAGE;
        }
        if (t->kind == TOKEN_BAR && t[1].kind == TOKEN_WORD &&
            !token_is(t + 1, p->text, "toList")) {
            return ORIGIN_DECLARED;
        }
    }
    return s->ring->space == SPACE_PROJECTIVE ? ORIGIN_MACAULAY2 : ORIGIN_DECLARED;
}
