/* The varieties of Macaulay2's package NormalToricVarieties. Each is declared as its Cox ring. */
#include "macaulay2.h"

#include "segrecalc/base/memory.h"
#include "segrecalc/read/constant.h"
#include "segrecalc/ring/toric.h"

#include <stdio.h>

static const char constructors[] =
    "normalToricVariety hirzebruchSurface toricProjectiveSpace weightedProjectiveSpace";

typedef struct {
    const toric_space *space;
    coefficient_field field;
    name_text stem;
    bool shares_degrees;
} variety;

/* Each cone has `dimension` members. */
static const toric_space *space_of(parser *p, written_fan fan, const token *first)
{
    size_t starts[LIMIT_CONES + 1];
    for (size_t cone = 0; cone <= fan.cone_count; cone++) {
        starts[cone] = cone * (size_t)fan.dimension;
    }
    fan.starts = starts;
    const toric_space *space = toric_space_of_fan(&fan, &p->why->fault);
    if (space == NULL) {
        problem_place(p->why, parser_since(p, first));
    }
    return space;
}

static bool check_size(parser *p, double rays, double cones, const token *first)
{
    return (bulk_within(rays, LIMIT_RAYS, "this fan", "rays", &p->why->fault) &&
            bulk_within(cones, LIMIT_CONES, "this fan", "cones", &p->why->fault)) ||
           problem_place(p->why, parser_since(p, first));
}

static const toric_space *hirzebruch_surface(parser *p, long a, const token *first)
{
    const long rays[] = {1, 0, 0, 1, -1, a, 0, -1};
    static const long members[] = {0, 1, 1, 2, 2, 3, 0, 3};
    return space_of(p, (written_fan){4, 2, rays, 4, NULL, members}, first);
}

/* The ray (-1, ..., -1) comes first. */
static const toric_space *projective_space(parser *p, long n, const token *first)
{
    if (!(n > 0 || problem_set(p->why, parser_since(p, first), "the dimension must be positive")) ||
        !check_size(p, (double)n + 1, 1, first)) {
        return NULL;
    }
    long rays[LIMIT_RAYS * LIMIT_RAYS];
    long members[LIMIT_RAYS * LIMIT_RAYS];
    for (long i = 0; i <= n; i++) {
        for (long j = 0; j < n; j++) {
            rays[i * n + j] = i == 0 ? -1 : i == j + 1;
            members[i * n + j] = j + (j >= n - i);
        }
    }
    return space_of(p, (written_fan){(int)n + 1, (int)n, rays, (size_t)n + 1, NULL, members},
                    first);
}

static const toric_space *product_of_spaces(parser *p, const toric_space *a, const toric_space *b,
                                            const token *first)
{
    const size_t cones = a->cone_count * b->cone_count;
    const int count = a->variables + b->variables;
    if (!(cones > 0 || problem_set(p->why, parser_since(p, first),
                                   "a weighted space cannot be a factor of a product")) ||
        !check_size(p, count, (double)cones, first)) {
        return NULL;
    }
    const int n = a->dimension + b->dimension;
    long rays[LIMIT_RAYS * LIMIT_RAYS] = {0};
    for (int v = 0; v < count; v++) {
        const toric_space *own = v < a->variables ? a : b;
        const int shift = v < a->variables ? 0 : a->dimension;
        const int row = v < a->variables ? v : v - a->variables;
        for (int j = 0; j < own->dimension; j++) {
            rays[v * n + shift + j] = own->rays[row * own->dimension + j];
        }
    }
    long *members = memory_new(cones * (size_t)n, sizeof(long));
    for (size_t cone = 0; cone < cones; cone++) {
        long *at = members + cone * (size_t)n;
        at += toric_cone_members(at, a, cone / b->cone_count);
        for (int j = toric_cone_members(at, b, cone % b->cone_count); j > 0; j--) {
            *at++ += a->variables;
        }
    }
    const toric_space *space =
        space_of(p, (written_fan){count, n, rays, cones, NULL, members}, first);
    memory_free(members);
    return space;
}

static const toric_space *parse_arguments(parser *p, const token *first, bool bracketed)
{
    if (parser_is_one_of(p, first, "normalToricVariety")) {
        return parse_fan(p);
    }
    if (parser_is_one_of(p, first, "weightedProjectiveSpace")) {
        return parse_space_weights(p);
    }
    const node *n = NULL;
    if (bracketed) {
        n = parse_sum(p);
    } else if (p->at->kind == TOKEN_NUMBER || p->at->kind == TOKEN_WORD) {
        const token *t = p->at;
        n = leaf(p, t->kind == TOKEN_NUMBER ? NODE_NUMBER : NODE_NAME, parser_take_text(p), t);
    } else {
        parser_unexpected(p, "a number");
    }
    long number = 0;
    if (n == NULL || !constant_long(&number, n, "this argument", p->names, p->why)) {
        return NULL;
    }
    return parser_is_one_of(p, first, "hirzebruchSurface") ? hirzebruch_surface(p, number, first)
                                                           : projective_space(p, number, first);
}

/* option := "CoefficientRing" "=>" field | "Variable" "=>" ["symbol"] word */
static bool parse_option(parser *p, variety *out)
{
    const token *key = p->at;
    if (!parser_is_one_of(p, key, "CoefficientRing Variable") || key[1].kind != TOKEN_ARROW) {
        return parser_unexpected(p, "the option CoefficientRing or Variable");
    }
    p->at += 2;
    if (parser_is_one_of(p, key, "CoefficientRing")) {
        return parse_field(p, &out->field);
    }
    p->at += parser_is_one_of(p, p->at, "symbol");
    return (p->at->kind == TOKEN_WORD || parser_unexpected(p, "a letter")) &&
           parser_peek_name(p, &out->stem) && parser_accept(p, TOKEN_WORD);
}

const ring *macaulay2_named_variety(parser *p)
{
    const ring *r = parser_named_ring(p);
    return r != NULL && (r->space == SPACE_TORIC || parser_named(p)->guise == GUISE_VARIETY) ? r
                                                                                             : NULL;
}

static bool parse_variety(parser *p, variety *out, int depth);

/* primary := name | "(" variety ")" | constructor (argument | "(" arguments {"," option} ")") */
static bool parse_primary(parser *p, variety *out, int depth)
{
    const token *first = p->at;
    const ring *named = macaulay2_named_variety(p);
    *out = (variety){.field = {.kind = RING_RATIONAL}, .stem = {"x"}};
    if (named != NULL && named->toric != NULL) {
        out->shares_degrees = parser_named(p)->shares_degrees;
        p->at++;
        out->space = named->toric;
        out->field = (coefficient_field){named->kind, named->characteristic, named->extension};
        return true;
    }
    if (parser_at_bracket(p, '(')) {
        p->at++;
        return parser_within_nesting(p, depth + 1) && parse_variety(p, out, depth + 1) &&
               parser_close(p, first);
    }
    if (!parser_is_one_of(p, first, constructors)) {
        parser_unexpected(p, "a toric variety");
        return false;
    }
    out->shares_degrees = !parser_is_one_of(p, first, "normalToricVariety");
    p->at++;
    const token *open = p->at;
    const bool bracketed = parser_at_bracket(p, '(');
    p->at += bracketed;
    bool ok = (out->space = parse_arguments(p, first, bracketed)) != NULL;
    while (ok && bracketed && parser_accept(p, TOKEN_COMMA)) {
        ok = parse_option(p, out);
    }
    return ok && (!bracketed || parser_close(p, open));
}

/* factor := primary ["^**" number] */
static bool parse_factor(parser *p, variety *out, int depth)
{
    const token *first = p->at;
    if (!parse_primary(p, out, depth)) {
        return false;
    }
    if (!token_spells(p, p->at, "^") || !token_spells(p, p->at + 1, "**")) {
        return true;
    }
    p->at += 2;
    const node *n = parse_power(p);
    long power = 0;
    if (n == NULL || !constant_count(&power, n, "this power", p->names, p->why) ||
        !(power > 0 || problem_set(p->why, n->place, "this power must be positive"))) {
        return false;
    }
    for (const toric_space *base = out->space; out->space != NULL && power > 1; power--) {
        out->space = product_of_spaces(p, out->space, base, first);
        out->stem = (name_text){"x"};
    }
    return out->space != NULL;
}

/* variety := factor {"**" factor}. A product has the field of its first factor. */
static bool parse_variety(parser *p, variety *out, int depth)
{
    const token *first = p->at;
    bool ok = parse_factor(p, out, depth);
    while (ok && token_spells(p, p->at, "**")) {
        p->at++;
        variety next;
        ok = parse_factor(p, &next, depth) &&
             (out->space = product_of_spaces(p, out->space, next.space, first)) != NULL;
        out->shares_degrees = ok && out->shares_degrees && next.shares_degrees;
        out->stem = (name_text){"x"};
    }
    return ok;
}

bool macaulay2_at_toric(parser *p)
{
    const token *start = p->at;
    while (parser_at_bracket(p, '(')) {
        p->at++;
    }
    const entry *named = parser_named(p);
    const bool there = parser_at_foreign_word(p, constructors) ||
                       (macaulay2_named_variety(p) != NULL && named->guise == GUISE_VARIETY &&
                        p->at[1].kind == TOKEN_POWER);
    p->at = start;
    return there;
}

bool macaulay2_toric(parser *p, statement *s, variable_list *list)
{
    const token *first = p->at;
    variety x;
    bool ok = parse_variety(p, &x, 0);
    for (int v = 0; ok && v < x.space->variables; v++) {
        name_text name;
        (void)snprintf(name.text, sizeof name.text, "%.200s_%d", x.stem.text, v);
        ok = variable_list_add(p, list, name.text, parser_since(p, first));
    }
    s->origin = ORIGIN_MACAULAY2;
    s->guise = GUISE_VARIETY;
    s->shares_degrees = x.shares_degrees;
    s->field = x.field;
    list->toric = x.space;
    return ok;
}
