/* Number fields and GF(q), as written here and in other systems. */
#include "parser.h"
#include "segrecalc/read/constant.h"
#include "segrecalc/ring/extension.h"

#include <flint/fmpz_poly.h>
#include <flint/fmpz_vec.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_COEFFICIENT_BITS = 1 << 14 };

/* The polynomial's variable is the first name that is met, unless one is given. */
typedef struct {
    parser *parser;
    const char *variable;
} minimal_reader;

static bool read_minimal(minimal_reader *in, fmpq_poly_t out, const node *n);

static bool refuse_minimal(const minimal_reader *in, const node *n)
{
    return problem_set(in->parser->why, n->place,
                       "a minimal polynomial has one variable, %s, and rational coefficients",
                       in->variable != NULL ? in->variable : "such as t");
}

static bool admit(const minimal_reader *in, double degree, double bits, const node *n)
{
    fault *why = &in->parser->why->fault;
    return (bulk_within(degree, LIMIT_EXTENSION_DEGREE, "this minimal polynomial", "in degree",
                        why) &&
            bulk_within(bits, MOST_COEFFICIENT_BITS, "this minimal polynomial", "bits in a number",
                        why)) ||
           problem_place(in->parser->why, n->place);
}

static double height_of(const fmpq_poly_t f)
{
    return (double)labs(_fmpz_vec_max_bits(f->coeffs, f->length)) + (double)fmpz_bits(f->den);
}

/* Singular writes t2 for the square of t. */
static bool read_name(minimal_reader *in, fmpq_poly_t out, const node *n)
{
    in->variable = in->variable != NULL ? in->variable : n->spelling;
    const size_t length = strlen(in->variable);
    const char *digits = n->spelling + length;
    if (strncmp(n->spelling, in->variable, length) != 0 ||
        digits[strspn(digits, "0123456789")] != '\0' || strlen(digits) > 4) {
        return refuse_minimal(in, n);
    }
    fmpq_poly_zero(out);
    fmpq_poly_set_coeff_si(out, *digits == '\0' ? 1 : strtol(digits, NULL, 10), 1);
    return true;
}

static bool read_number(const minimal_reader *in, fmpq_poly_t out, const node *n)
{
    const parser *p = in->parser;
    fmpq_t value;
    fmpq_init(value);
    const bool literal = n->kind == NODE_NUMBER;
    const bool ok =
        literal ? admit(in, 0, literal_bits(n->spelling), n)
                : constant_integer(fmpq_numref(value), n, "a coefficient", p->names, p->why);
    if (ok && literal) {
        literal_value(value, n->spelling);
    }
    fmpq_poly_set_fmpq(out, value);
    fmpq_clear(value);
    return ok;
}

static bool read_power(minimal_reader *in, fmpq_poly_t out, const node *n)
{
    const parser *p = in->parser;
    long power = 0;
    const bool ok =
        read_minimal(in, out, n->first) &&
        constant_count(&power, n->first->next, "an exponent", p->names, p->why) &&
        admit(in, (double)power * (double)fmpq_poly_degree(out), (double)power * height_of(out), n);
    if (ok) {
        fmpq_poly_pow(out, out, (ulong)power);
    }
    return ok;
}

static bool read_operands(minimal_reader *in, fmpq_poly_t out, const node *n)
{
    fmpq_poly_t part;
    fmpq_poly_init(part);
    fmpq_poly_set_si(out, n->kind == NODE_PRODUCT);
    bool ok = true;
    for (const node *child = n->first; ok && child != NULL; child = child->next) {
        ok = read_minimal(in, part, child) &&
             (child->join != JOIN_DIVIDE || fmpq_poly_degree(part) == 0 ||
              refuse_minimal(in, child));
        if (ok && n->kind == NODE_SUM) {
            (child->join == JOIN_SUBTRACT ? fmpq_poly_sub : fmpq_poly_add)(out, out, part);
        } else if (ok) {
            (child->join == JOIN_DIVIDE ? fmpq_poly_div : fmpq_poly_mul)(out, out, part);
        }
        ok = ok && admit(in, (double)fmpq_poly_degree(out), height_of(out), n);
    }
    fmpq_poly_clear(part);
    return ok;
}

static bool read_minimal(minimal_reader *in, fmpq_poly_t out, const node *n)
{
    n = without_brackets(n);
    const bool own =
        n->kind == NODE_NAME && in->variable != NULL && strcmp(n->spelling, in->variable) == 0;
    switch (n->kind) {
    case NODE_NAME:
        return (own || !constant_is_whole(n, in->parser->names) ? read_name(in, out, n)
                                                                : read_number(in, out, n));
    case NODE_POWER:
        return read_power(in, out, n);
    case NODE_SUM:
    case NODE_PRODUCT:
        return read_operands(in, out, n);
    case NODE_NUMBER:
    case NODE_VALUE:
        return read_number(in, out, n);
    default:
        return refuse_minimal(in, n);
    }
}

static bool extend(parser *p, coefficient_field *k, const char *generator,
                   const fmpq_poly_t minimal, span place)
{
    if (k->kind == RING_COMPLEX || k->extension != NULL) {
        return problem_set(p->why, place,
                           "only QQ and ZZ/p can be extended, and by one generator; write the "
                           "minimal polynomial of a primitive element");
    }
    k->extension = extension_get(k->characteristic, generator, minimal, &p->why->fault);
    return k->extension != NULL || problem_place(p->why, place);
}

/* `variable` may be NULL, for any. */
static bool extend_by_tree(parser *p, coefficient_field *k, const char *generator,
                           const char *variable, const node *n)
{
    minimal_reader in = {p, variable};
    fmpq_poly_t minimal;
    fmpq_poly_init(minimal);
    const bool ok = n != NULL && read_minimal(&in, minimal, n) &&
                    extend(p, k,
                           generator != NULL     ? generator
                           : in.variable != NULL ? in.variable
                                                 : "a",
                           minimal, n->place);
    fmpq_poly_clear(minimal);
    return ok;
}

/* generator := [word ("=" | "=>")] (word | string) */
static const char *parse_generator_name(parser *p)
{
    const bool keyed = parser_is_one_of(p, p->at, "name names Variable") &&
                       (p->at[1].kind == TOKEN_EQUALS || p->at[1].kind == TOKEN_ARROW);
    p->at += keyed ? 2 : 0;
    const token *t = p->at;
    const char *name = t->kind == TOKEN_WORD || t->kind == TOKEN_STRING ? parser_take_text(p) : "";
    const token read = token_read(name, false);
    if (read.kind == TOKEN_WORD && read.length == strlen(name) && read.length <= LIMIT_NAME_BYTES) {
        return name;
    }
    p->at = t;
    (void)parser_unexpected(p, "a name for the generator of the field");
    return NULL;
}

/* adjunction := "(" name ":" sum ")" */
bool parse_adjunction(parser *p, coefficient_field *k)
{
    if (!parser_at_bracket(p, '(') || p->at[1].kind != TOKEN_WORD || p->at[2].kind != TOKEN_COLON) {
        return true;
    }
    const token *open = p->at++;
    const char *name = parse_generator_name(p);
    p->at++;
    return name != NULL && extend_by_tree(p, k, name, name, parse_sum(p)) && parser_close(p, open);
}

/* quotient := "(" field "[" name "]" "/" (["ideal"] power) ")" */
bool parse_quotient_field(parser *p, coefficient_field *k)
{
    const token *open = p->at;
    if (!parser_expect(p, TOKEN_OPEN, "'('") || !parse_field(p, k)) {
        return false;
    }
    const token *bracket = p->at;
    const char *name = parser_expect(p, TOKEN_OPEN, "a quotient, as in QQ[t]/(t^2 - 2)")
                           ? parse_generator_name(p)
                           : NULL;
    if (name == NULL || !parser_close(p, bracket) || !parser_expect(p, TOKEN_DIVIDE, "'/'")) {
        return false;
    }
    (void)parser_accept_word(p, "ideal");
    return extend_by_tree(p, k, name, name, parse_power(p)) && parser_close(p, open);
}

static bool extend_by_number(parser *p, coefficient_field *k, const char *generator, const node *n,
                             bool quadratic)
{
    enum { LARGEST_ORDER = 8 * LIMIT_EXTENSION_DEGREE };
    long number = 0;
    if (!constant_long(&number, n, "this argument", p->names, p->why)) {
        return false;
    }
    if (!quadratic && (number < 1 || number > LARGEST_ORDER)) {
        return problem_set(p->why, n->place,
                           "the order of a root of unity is from 1 to the limit of %d",
                           LARGEST_ORDER);
    }
    fmpz_poly_t whole;
    fmpq_poly_t minimal;
    fmpz_poly_init(whole);
    fmpq_poly_init(minimal);
    if (quadratic) {
        fmpz_poly_set_si(whole, -number);
        fmpz_poly_set_coeff_si(whole, 2, 1);
    } else {
        fmpz_poly_cyclotomic(whole, (ulong)number);
    }
    fmpq_poly_set_fmpz_poly(minimal, whole);
    const bool ok = extend(p, k,
                           generator != NULL ? generator
                           : quadratic       ? "a"
                                             : "zeta",
                           minimal, n->place);
    fmpq_poly_clear(minimal);
    fmpz_poly_clear(whole);
    return ok;
}

/* number field := ("NumberField" | "QuadraticField" | "CyclotomicField") "(" sum ["," generator]
 * ")" */
bool parse_number_field(parser *p, coefficient_field *k)
{
    const token *start = p->at++;
    const token *open = p->at;
    const node *n = parser_expect(p, TOKEN_OPEN, "'('") ? parse_sum(p) : NULL;
    const char *name = NULL;
    if (n == NULL || (parser_accept(p, TOKEN_COMMA) && (name = parse_generator_name(p)) == NULL)) {
        return false;
    }
    *k = (coefficient_field){.kind = RING_RATIONAL};
    return (token_is(start, p->text, "NumberField")
                ? extend_by_tree(p, k, name, NULL, n)
                : extend_by_number(p, k, name, n, token_is(start, p->text, "QuadraticField"))) &&
           parser_close(p, open);
}

void rename_generator(coefficient_field *k, const char *name)
{
    fault never;
    if (k->extension != NULL) {
        k->extension = extension_get(k->characteristic, name, k->extension->minimal, &never);
    }
}

/* option := generator | "modulus" "=" sum */
bool parse_finite_option(parser *p, coefficient_field *k)
{
    if (!parser_at_word(p, "modulus") || p->at[1].kind != TOKEN_EQUALS) {
        const char *name = parse_generator_name(p);
        if (name != NULL) {
            rename_generator(k, name);
        }
        return name != NULL;
    }
    const extension *before = k->extension;
    const token *first = p->at += 2;
    k->extension = NULL;
    return extend_by_tree(p, k, before != NULL ? before->generator : "a", NULL, parse_sum(p)) &&
           (extension_degree(k->extension) == (before != NULL ? extension_degree(before) : 1) ||
            problem_set(p->why, parser_since(p, first),
                        "the degree of this modulus does not fit the size of the field"));
}

/* sage field := name "." "<" generator ">" "=" field */
static bool parse_sage_field(parser *p, statement *s)
{
    if (!parse_own_name(p, s)) {
        return false;
    }
    p->at += 2;
    const char *name = parse_generator_name(p);
    p->at += 2;
    if (name == NULL || !parse_field(p, &s->field)) {
        return false;
    }
    rename_generator(&s->field, name);
    s->action = ACTION_NAME_FIELD;
    return true;
}

static bool at_sage_field(const parser *p)
{
    static const token_kind start[] = {TOKEN_WORD, TOKEN_DOT,   TOKEN_OPEN,
                                       TOKEN_WORD, TOKEN_CLOSE, TOKEN_EQUALS};
    const token *t = p->at;
    for (size_t i = 0; i < sizeof start / sizeof *start; i++, t++) {
        if (t->kind != start[i]) {
            return false;
        }
    }
    const bool named =
        parser_is_one_of(p, t, "NumberField QuadraticField CyclotomicField GF FiniteField");
    while (t[1].kind != TOKEN_END) {
        t++;
    }
    return named && t->bracket == '(';
}

/* The name that the current ring was last given, or NULL. */
static const char *name_of_ring(const scope *names)
{
    const entry *latest = NULL;
    for (size_t i = 0; i < names->entries.capacity; i++) {
        const entry *e = names->entries.slots[i].value;
        if (e != NULL && e->role == ENTRY_OBJECT && e->object.kind == OBJECT_RING &&
            ring_equal(e->object.contents.ring, names->current.ring) &&
            (latest == NULL || e->serial > latest->serial)) {
            latest = e;
        }
    }
    return latest != NULL ? latest->name : NULL;
}

/* minpoly := "minpoly" "=" sum. Singular's ring had a parameter so far, and is declared anew. */
static bool parse_minpoly(parser *p, statement *s)
{
    const ring *r = p->names->current.ring;
    const char *name = name_of_ring(p->names);
    const token *start = p->at;
    p->at += 2;
    const char *generator = NULL;
    for (size_t i = 0; i < p->names->parameter_count; i++) {
        const char *candidate = p->names->parameters[i];
        if (scope_is_parameter(p->names, candidate) &&
            (generator == NULL ||
             scope_find(p->names, candidate)->serial > scope_find(p->names, generator)->serial)) {
            generator = candidate;
        }
    }
    if (generator == NULL) {
        return problem_set(
            p->why, token_place(start),
            "minpoly needs a ring with a parameter, as in: ring r = (0, t), (x, y), dp");
    }
    s->field = (coefficient_field){r->kind, r->characteristic, r->extension};
    if (!extend_by_tree(p, &s->field, generator, generator, parse_sum(p))) {
        return false;
    }
    s->command = COMMAND_RING;
    s->origin = ORIGIN_SINGULAR;
    s->name = name == NULL ? NULL : parser_keep_text(p, name);
    s->ring = ring_new_in_space(r, r->space);
    s->ring->extension = s->field.extension;
    return true;
}

bool extension_statement(parser *p, statement *s, bool *ok)
{
    if (at_sage_field(p)) {
        *ok = parse_sage_field(p, s);
        return true;
    }
    if (p->names->origin == ORIGIN_SINGULAR && parser_at_word(p, "minpoly") &&
        p->at[1].kind == TOKEN_EQUALS) {
        *ok = parse_minpoly(p, s);
        return true;
    }
    return false;
}
