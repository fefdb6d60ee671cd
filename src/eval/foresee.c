/* A bound on an expansion from its tree alone. Without it, ((x + y + z)^1000)^1000 would be refused
 * only after the inner power had been worked out. */
#include "segrecalc/base/memory.h"
#include "segrecalc/eval/evaluator.h"
#include "segrecalc/read/constant.h"

#include <math.h>

enum { SET_WORDS = (LIMIT_VARIABLES + 63) / 64 };

typedef struct {
    bulk size;
    uint64_t variables[SET_WORDS]; /* the set of those that occur */
} forecast;

static void add_variable(forecast *f, int variable)
{
    f->variables[variable / 64] |= UINT64_C(1) << variable % 64;
}

static void count_variables(forecast *f)
{
    f->size.variables = 0;
    for (int i = 0; i < SET_WORDS; i++) {
        f->size.variables += __builtin_popcountll(f->variables[i]);
    }
}

static bool forecast_name(evaluator *e, forecast *out, const node *n)
{
    const ring *r = e->variables->ring;
    const int variable = variables_find_declared(e->variables, n->spelling);
    if (variable >= 0) {
        out->size = (bulk){.terms = 1, .least_degree = 1, .degree = 1, .variables = 1};
        add_variable(out, variable);
        return true;
    }
    const entry *named = scope_find_object(e->names, n->spelling, OBJECT_POLY);
    if (named == NULL || object_is_deferred(&named->object) ||
        !ring_equal(named->object.contents.ring, r)) {
        return false;
    }
    long *degrees = memory_new((size_t)r->variables, sizeof(long));
    poly_degrees(degrees, named->object.contents.generators, r);
    for (int v = 0; v < r->variables; v++) {
        if (degrees[v] > 0) {
            add_variable(out, v);
        }
    }
    memory_free(degrees);
    out->size = bulk_of(named->object.contents.generators, r);
    return true;
}

static void combine(forecast *whole, const forecast *part, node_kind operation, const ring *r)
{
    for (int i = 0; i < SET_WORDS; i++) {
        whole->variables[i] |= part->variables[i];
    }
    const double terms = whole->size.terms + part->size.terms;
    whole->size = (operation == NODE_SUM ? bulk_max : bulk_product)(whole->size, part->size, r);
    whole->size.terms = operation == NODE_SUM ? terms : whole->size.terms;
    count_variables(whole);
    whole->size = bulk_sum(whole->size, 1);
}

/* False if there is anything but plain arithmetic, which then has to be tried. The bits that sums
 * add are left out: this bound need not be sure, as each step is checked again when it is taken. */
static bool forecast_of(evaluator *e, forecast *out, const node *n)
{
    const ring *r = e->variables->ring;
    *out = (forecast){.size.terms = 1};
    n = without_brackets(n);
    if (n->kind == NODE_NUMBER) {
        out->size.bits =
            r->kind == RING_PRIME ? 0 : fmax(literal_bits(n->spelling) - M_LN10 / M_LN2, 0);
        return true;
    }
    if (n->kind == NODE_NAME || n->kind > NODE_POWER) {
        return n->kind == NODE_NAME && forecast_name(e, out, n);
    }
    bool known = forecast_of(e, out, n->first);
    if (n->kind == NODE_POWER) {
        long power = 0;
        known = known && constant_count(&power, n->first->next, "an exponent", e->names, e->why);
        out->size = bulk_power(out->size, (double)power);
        return known;
    }
    for (const node *child = n->first->next; known && child != NULL; child = child->next) {
        forecast part;
        known = forecast_of(e, &part, child);
        combine(out, &part, n->kind, r);
    }
    return known;
}

/* Whether the term raises a bracket to a power, or multiplies two. */
static bool may_expand(const node *n)
{
    size_t brackets = 0;
    const bool product = n->kind == NODE_PRODUCT;
    for (const node *f = product ? n->first : n; f != NULL; f = product ? f->next : NULL) {
        brackets += f->kind == NODE_POWER && f->first->kind == NODE_LIST ? 2 : f->kind == NODE_LIST;
    }
    return brackets >= 2;
}

bool evaluator_foresee(evaluator *e, const node *n)
{
    /* On a budget nothing takes long, and the inside of a term is covered by its forecast. */
    if (isfinite(e->budget) || e->variables->ring == NULL || n->place.start < e->foreseen ||
        !may_expand(n)) {
        return true;
    }
    const span place = e->why->place;
    forecast whole;
    const bool known = forecast_of(e, &whole, n);
    e->why->place = place;
    e->foreseen = known ? n->place.end : e->foreseen;
    return !known || evaluator_admit(e, whole.size, 0, "this expansion", e->variables->ring, n);
}
