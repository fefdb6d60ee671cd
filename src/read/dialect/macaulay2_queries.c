/* The queries of Macaulay2's packages CharacteristicClasses, SegreClasses and Cremona. */
#include "macaulay2.h"

#include "segrecalc/read/calculate.h"
#include "segrecalc/ring/symbols.h"

#include <string.h>

/* What the ideals among the arguments are. */
typedef enum {
    ONE_IDEAL,
    ONE_IN_ANOTHER,  /* X, Y for `X in Y` */
    MEETING_ANOTHER, /* X, Y for `X + Y in Y` */
    TWO_IN_ANOTHER,  /* A, B, Y */

} signature;

typedef struct {
    const char *words, *ours;
    signature takes;
} spelling_row;

/* A word may have a row for each number of ideals. */
static const spelling_row spellings[] = {
    {"Segre SegreClass segreClass segre", "segre", ONE_IDEAL},
    {"segre segreClass", "segre", ONE_IN_ANOTHER},
    {"Chern chernClass ChernClass", "chern", ONE_IDEAL},
    {"CSM CSMClass ChernSchwartzMacPherson", "csm", ONE_IDEAL},
    {"Euler eulerChar EulerCharacteristic", "euler", ONE_IDEAL},
    {"multiplicity", "multiplicity", MEETING_ANOTHER},
    {"intersectionProduct", "product", TWO_IN_ANOTHER},
    {"containedInSingularLocus", "contained in singular_locus", ONE_IN_ANOTHER},
    {"isComponentContained", "component contained", ONE_IN_ANOTHER},
    {"isSubset", "ideal contained", ONE_IN_ANOTHER},
    {"projectiveDegrees", "projdeg", ONE_IDEAL},
    {"projectiveDegrees", "projective degrees", ONE_IN_ANOTHER},
    {"segreDimX", "top Segre class", ONE_IN_ANOTHER},
    {"chowClass ClassInChowRing", "fundamental class", ONE_IDEAL},
    {"decompose minimalPrimes minprimes", "components", ONE_IDEAL},
    {"hilbertPolynomial", "hilbert", ONE_IDEAL},
    {0},
};

/* These choose a method or promise something, and no true answer depends on them. */
const char macaulay2_idle_options[] =
    "CompMethod Method IndsOfSmooth CheckSmooth ResidualStrategy Strategy Algorithm Verbose "
    "Verbosity Certify MathMode BlowUpStrategy Projective";

enum { MOST_IDEALS = 3 };

typedef struct {
    node *ideals[MOST_IDEALS];
    size_t count;
    node *variety; /* the toric one that they lie in, or NULL */
    bool smooth, table;
} arguments;

static const spelling_row *find_spelling(const parser *p, const token *t, size_t ideals)
{
    static const size_t counts[] = {
        [ONE_IDEAL] = 1, [ONE_IN_ANOTHER] = 2, [MEETING_ANOTHER] = 2, [TWO_IN_ANOTHER] = 3};
    const spelling_row *row = spellings;
    while (row->words != NULL &&
           !(parser_is_one_of(p, t, row->words) && (ideals == 0 || ideals == counts[row->takes]))) {
        row++;
    }
    return row->words != NULL ? row : NULL;
}

static bool parse_option(parser *p, arguments *given)
{
    const token *key = p->at;
    const token *value = p->at += 2;
    parser_skip_value(p);
    const bool single = p->at == value + 1;
    if (single && parser_is_one_of(p, key, "InputIsSmooth") &&
        parser_is_one_of(p, value, "true false")) {
        given->smooth = parser_is_one_of(p, value, "true");
    } else if (single && parser_is_one_of(p, key, "Output") &&
               parser_is_one_of(p, value, "ChowRingElement HashForm HashFormXL")) {
        given->table = !parser_is_one_of(p, value, "ChowRingElement");
    } else if (!parser_is_one_of(p, key, macaulay2_idle_options)) {
        return problem_set(p->why, parser_since(p, key),
                           "this option is not read, and it may change the answer; leave it out");
    }
    return true;
}

/* The ring of the answer and the name of its generator: a class here knows its own space. */
static bool at_chow_argument(parser *p)
{
    const entry *named = parser_named(p);
    return named != NULL
               ? named->guise == GUISE_CHOW_RING && p->at[1].kind != TOKEN_OPEN
               : parser_is_one_of(p, p->at, "ChowRing makeChowRing ToricChowRing ring symbol");
}

static bool at_option(const token *t)
{
    return t->kind == TOKEN_WORD && t[1].kind == TOKEN_ARROW;
}

static bool take_variety(parser *p, arguments *given)
{
    if (given->variety != NULL || given->count > 0 || macaulay2_named_variety(p) == NULL) {
        return false;
    }
    const token *first = p->at;
    given->variety = leaf(p, NODE_NAME, parser_take_text(p), first);
    given->variety->place = token_place(first);
    return true;
}

/* Alone, the variety stands for its whole space. */
static bool move_into_variety(parser *p, arguments *given)
{
    node *x = given->variety;
    const ring *own = node_ring(x, p->names);
    if (given->count == 0) {
        given->ideals[given->count++] = call_around(p, "scheme of", x);
        return true;
    }
    const node *n = without_brackets(given->ideals[0]);
    const entry *named = n->kind == NODE_NAME ? scope_find(p->names, n->spelling) : NULL;
    const ring *r = named != NULL && named->role == ENTRY_OBJECT
                        ? ring_base(named->object.contents.ring)
                        : p->names->current.ring;
    return (own != NULL && r != NULL && ring_equal(own, r)) ||
           problem_set(p->why, n->place,
                       "this is not in the ring of %s; `use %s` makes that current", x->spelling,
                       x->spelling);
}

static bool parse_argument(parser *p, arguments *given)
{
    if (at_option(p->at)) {
        return parse_option(p, given);
    }
    if (at_chow_argument(p)) {
        parser_skip_value(p);
        return true;
    }
    if (take_variety(p, given)) {
        return true;
    }
    if (given->count == MOST_IDEALS) {
        return parser_unexpected(p, "an option or a closing bracket");
    }
    return (given->ideals[given->count++] = parse_expression(p)) != NULL;
}

/* arguments := "(" argument {"," argument} ")" | power */
static bool parse_arguments(parser *p, arguments *given)
{
    const token *open = p->at;
    if (!parser_at_bracket(p, '(')) {
        return take_variety(p, given) || (given->ideals[given->count++] = parse_power(p)) != NULL;
    }
    p->at++;
    bool ok = true;
    do {
        ok = parse_argument(p, given);
    } while (ok && parser_accept(p, TOKEN_COMMA));
    return ok && parser_close(p, open);
}

static bool has_draw(const node *n)
{
    if (n->kind == NODE_NAME || n->kind == NODE_NUMBER) {
        return false;
    }
    bool draws = n->kind == NODE_CALL && n->word->draws;
    for (const node *child = n->first; !draws && child != NULL; child = child->next) {
        draws = has_draw(child);
    }
    return draws;
}

static bool place_ideals(parser *p, statement *asked, const arguments *given, signature takes)
{
    node *x = given->ideals[0];
    node *y = given->ideals[given->count - 1];
    asked->subject = x;
    asked->other = takes == TWO_IN_ANOTHER ? given->ideals[1] : NULL;
    asked->within = takes == ONE_IDEAL ? NULL : y;
    if (takes == MEETING_ANOTHER) {
        if (has_draw(y)) {
            return problem_set(p->why, y->place, "this would be drawn twice; give it a name first");
        }
        x->next = copy_of(p, y);
        asked->subject = call_around(p, "scheme of", x);
    } else if (strcmp(asked->query->name, "projdeg") == 0) {
        asked->subject = call_around(p, "scheme of", x);
    }
    return true;
}

/* A table of answers is kept as its ideal, and each answer is found when it is looked up. */
static node *keep_for_later(parser *p, const statement *asked, node *subject, const token *first)
{
    if (first == p->tokens || first[-1].kind != TOKEN_EQUALS || !parser_at_end(p)) {
        return failed(problem_set(p->why, parser_since(p, first),
                                  "a table of answers needs a name, as in t = CSM(I, Output => "
                                  "HashForm); then t#\"CSM\" looks one up"));
    }
    p->whole->guise = GUISE_ANSWERS;
    p->whole->query = asked->query;
    return call_around(p, "scheme of", subject);
}

static node *finish_query(parser *p, const spelling_row *row, const arguments *given,
                          const token *first)
{
    const bool euler = strcmp(row->ours, "euler") == 0;
    if (euler && quantity_obstacle(given->ideals[0], p->names) == NULL) {
        return call_of(p, vocabulary_function("integral"), given->ideals[0], first);
    }
    /* On a smooth scheme the two classes agree. */
    const char *ours = given->smooth && strcmp(row->ours, "csm") == 0 ? "chern" : row->ours;
    statement asked = {.query = vocabulary_find(WORD_QUERY, ours, strlen(ours)),
                       .assumed_smooth = euler && given->smooth};
    if (!parser_reserve(p) || !place_ideals(p, &asked, given, row->takes) ||
        !check_operand(p, asked.subject)) {
        return NULL;
    }
    const bool named_list = strcmp(ours, "components") == 0 && first > p->tokens &&
                            first[-1].kind == TOKEN_EQUALS && parser_at_end(p);
    return given->table || named_list ? keep_for_later(p, &asked, given->ideals[0], first)
                                      : parser_query_node(p, &asked, first);
}

node *macaulay2_query(parser *p)
{
    if (parser_is_one_of(p, p->at, "product")) {
        return macaulay2_fold(p);
    }
    const token *first = p->at++;
    arguments given = {0};
    if (!parse_arguments(p, &given) ||
        (given.variety != NULL && !(parser_reserve(p) && move_into_variety(p, &given)))) {
        return NULL;
    }
    const spelling_row *row = given.count == 0 ? NULL : find_spelling(p, first, given.count);
    if (row == NULL) {
        const char *ours = find_spelling(p, first, 0)->ours;
        const headword *query = vocabulary_find(WORD_QUERY, ours, strlen(ours));
        return failed(problem_set(p->why, parser_since(p, first),
                                  "these arguments are not read; here the form is: %s",
                                  query->usage));
    }
    return finish_query(p, row, &given, first);
}

static bool is_ideal_at(parser *p)
{
    const entry *named = parser_named(p);
    return named != NULL ? named->role == ENTRY_OBJECT && named->object.kind == OBJECT_IDEAL
                         : parser_is_one_of(p, p->at, "ideal minors");
}

/* Whether the brackets after one of our own queries hold what only Macaulay2 writes there. Two
 * ideals could be a sum here, so they count only in its rings. */
static bool has_foreign_arguments(parser *p)
{
    const token *query = p->at;
    const bool pairs = p->names->origin == ORIGIN_MACAULAY2 && find_spelling(p, query, 2) != NULL;
    size_t ideals = 0;
    bool foreign = false;
    for (p->at += 2; !foreign; p->at++) {
        ideals += is_ideal_at(p);
        foreign = at_option(p->at) || at_chow_argument(p) || macaulay2_named_variety(p) != NULL;
        parser_skip_value(p);
        if (p->at->kind != TOKEN_COMMA) {
            break;
        }
    }
    const bool ends = p->at->kind != TOKEN_CLOSE || p->at[1].kind != TOKEN_WORD;
    p->at = query;
    return foreign ||
           (ends && ideals == 2 && (pairs || parser_is_one_of(p, query, "multiplicity")));
}

static bool starts_class(const parser *p, const token *t)
{
    const entry *named = table_get(&p->names->entries, p->text + t->start, t->length);
    return named != NULL ? named->role == ENTRY_QUANTITY || named->guise == GUISE_ANSWERS
                         : parser_is_one_of(p, t, "CSM Chern");
}

/* As in Euler I - Euler J, which as an ideal would be nonsense. */
static bool joins_queries(const parser *p)
{
    const token *t = p->at + 2;
    return p->at[1].kind == TOKEN_WORD && t->kind >= TOKEN_PLUS && t->kind <= TOKEN_TIMES &&
           find_spelling(p, t + 1, 0) != NULL && t[2].kind == TOKEN_WORD;
}

/* Our `product` has a variety after `in`. */
static bool at_product_of_list(const parser *p)
{
    for (const token *t = p->at + 1; t->kind != TOKEN_END; t++) {
        if (parser_is_one_of(p, t, "in") && !parser_is_one_of(p, t - 2, "for")) {
            return false;
        }
    }
    return p->names->origin == ORIGIN_MACAULAY2;
}

bool macaulay2_at_query(parser *p)
{
    if (parser_at_foreign_word(p, "product")) {
        return at_product_of_list(p);
    }
    const spelling_row *row = find_spelling(p, p->at, 0);
    if (row == NULL || !parser_at_foreign_word(p, row->words)) {
        return false;
    }
    const bool bracket = p->at[1].kind == TOKEN_OPEN && p->at[1].bracket == '(';
    p->at++;
    const bool of_variety = macaulay2_named_variety(p) != NULL && p->at[1].kind != TOKEN_WORD;
    p->at--;
    return of_variety || lexer_query(p->at, p->text) == NULL || joins_queries(p) ||
           (bracket && has_foreign_arguments(p)) ||
           (parser_is_one_of(p, p->at, "Euler") && starts_class(p, p->at + 1 + bracket));
}

/* The table has the classes of the products of generators, under the lists of their numbers. */
static node *product_of_generators(parser *p, const node *name, const token *first)
{
    const node *numbers = parse_bracketed(p);
    chain factors = {0};
    for (const node *n = numbers == NULL ? NULL : numbers->first; n != NULL; n = n->next) {
        if (!chain_add(&factors, entry_of(p, copy_of(p, name), copy_of(p, n), first), JOIN_PLAIN)) {
            return NULL;
        }
    }
    if (factors.head == NULL) {
        return numbers == NULL ? NULL
                               : failed(problem_set(p->why, numbers->place, "this is empty"));
    }
    return factors.head == factors.tail ? factors.head
                                        : parent_of(p, NODE_PRODUCT, factors.head, first);
}

/* look-up := name ["#" (string | "{" numbers "}")] */
node *macaulay2_look_up(parser *p, node *name, const entry *named, const token *first)
{
    static const synonym keys[] = {{"\"CSM\"", "csm"},     {"\"Euler\"", "euler"},
                                   {"\"Segre\"", "segre"}, {"\"Chern\"", "chern"},
                                   {"\"CF\"", "chern"},    {0}};
    if (!token_spells(p, p->at, "#") || strcmp(named->query->name, "components") == 0) {
        return query_call(p, named->query->name, name, first);
    }
    p->at++;
    if (parser_at_bracket(p, '{')) {
        const node *hypersurface = product_of_generators(p, name, first);
        return hypersurface == NULL ? NULL : query_call(p, "csm", hypersurface, first);
    }
    for (const synonym *key = keys; key->words != NULL; key++) {
        if (token_spells(p, p->at, key->words)) {
            p->at++;
            return query_call(p, key->ours, name, first);
        }
    }
    return failed(parser_refuse(p,
                                "of this table only \"CSM\", \"Euler\", \"Segre\", \"Chern\" and "
                                "lists such as {0, 1} are read; see also `projdeg I`"));
}
