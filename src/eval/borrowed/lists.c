/* What the lists, entries and operators of other systems come to. */
#include "borrowed.h"

#include "segrecalc/read/constant.h"
#include "segrecalc/toolbox/toolbox.h"

static bool list_variables(evaluator *e, object *out)
{
    ring *r = e->variables->ring;
    *out = object_new(OBJECT_IDEAL, r);
    for (int v = 0; v < r->variables; v++) {
        poly_set_variable(ideal_add(&out->contents), v, r);
    }
    return evaluator_spend(e, (double)r->variables * r->variables) || discard(out);
}

/* An ideal among the items gives its generators, and then the list can no longer be indexed. */
static bool flatten(evaluator *e, object *out, bool *indexable, const node *first)
{
    for (const node *n = first; n != NULL; n = n->next) {
        object item;
        if (n->kind == NODE_LIST) {
            if (!flatten(e, out, indexable, n->first)) {
                return false;
            }
        } else if (!evaluate(e, &item, n)) {
            return false;
        } else {
            *indexable &= item.kind != OBJECT_IDEAL || item.columns > 0;
            if (out->contents.count == 0) {
                object_clear(out);
                *out = object_new(OBJECT_IDEAL, item.contents.ring);
            }
            if (!evaluator_append(e, out, &item, n)) {
                return false;
            }
        }
    }
    return true;
}

static bool call_list(evaluator *e, object *out, const node *call)
{
    ring *r = evaluator_ring(e, call);
    if (r == NULL) {
        return false;
    }
    bool indexable = true;
    *out = object_new(OBJECT_IDEAL, r);
    const bool ok = flatten(e, out, &indexable, call->first);
    out->columns = indexable ? out->contents.count : 0;
    return ok || discard(out);
}

const function_entry borrowed_list = {
    .word = {.kind = WORD_FUNCTION, .name = "list of", .usage = "toList(L)"},
    .call = call_list,
    .least = 1,
    .most = ANY_NUMBER,
};

static bool call_scheme(evaluator *e, object *out, const node *call)
{
    return evaluate_symbolic_items(e, out, skip_ring_argument(e, call->first), call);
}

const function_entry borrowed_scheme = {
    .word = {.kind = WORD_FUNCTION, .name = "scheme of", .usage = "Scheme(P, [f, g])"},
    .call = call_scheme,
    .least = 1,
    .most = ANY_NUMBER,
};

const function_entry borrowed_quotient_ring = {
    .word = {.kind = WORD_FUNCTION, .name = "quotient ring", .usage = "Proj(R/I)"},
    .call = call_scheme,
    .least = 2,
    .most = 2,
};

/* Of a principal ideal that stands for a polynomial. */
static bool call_generator(evaluator *e, object *out, const node *call)
{
    if (!evaluate(e, out, call->first)) {
        return false;
    }
    out->kind = out->contents.count == 1 ? OBJECT_POLY : out->kind;
    return true;
}

const function_entry borrowed_generator = {
    .word = {.kind = WORD_FUNCTION, .name = "generator of", .usage = "homogenize(f, z)"},
    .call = call_generator,
    .least = 1,
    .most = 1,
};

/* What an index runs over: a ring's variables, a list, an ideal's generators or a matrix. */
static bool evaluate_indexed(evaluator *e, object *out, const node *n)
{
    if (skip_ring_argument(e, n) != n) {
        return list_variables(e, out);
    }
    if (!evaluate(e, out, n)) {
        return false;
    }
    n = without_brackets(n);
    const entry *named = n->kind == NODE_NAME ? scope_find(e->names, n->spelling) : NULL;
    const bool list = named != NULL ? named->guise == GUISE_LIST : n->kind == NODE_LIST;
    if (out->kind == OBJECT_POLY && !list) {
        return evaluator_reject(e, out, n, "a list, an ideal or a matrix");
    }
    return !list || out->kind != OBJECT_IDEAL || out->columns > 0 || discard(out) ||
           problem_set(e->why, n->place,
                       "only a list of polynomials can be indexed; name each ideal or row");
}

/* Where lists count from 0, they also count back from -1. */
static bool read_index(evaluator *e, size_t *out, const node *n, long origin, size_t count)
{
    long index = 0;
    if (!constant_long(&index, n, "an index", e->names, e->why)) {
        return false;
    }
    const long place = origin == 0 && index < 0 ? index + (long)count : index - origin;
    *out = (size_t)place;
    return (place >= 0 && *out < count) ||
           problem_set(e->why, n->place, "there is no entry %ld: there are %zu, counted from %ld",
                       index, count, origin);
}

static size_t rows_of(const object *value)
{
    return value->kind == OBJECT_MATRIX ? value->contents.count / value->columns : 1;
}

/* The arguments are the first index of a list, the whole, and one or two indices. */
static bool call_entry(evaluator *e, object *out, const node *call)
{
    const long origin = call->first->spelling[0] - '0';
    const node *index = call->first->next->next;
    object whole;
    if (!evaluate_indexed(e, &whole, call->first->next)) {
        return false;
    }
    const size_t rows = rows_of(&whole);
    const size_t columns = whole.contents.count / rows;
    size_t row = 0;
    size_t column = 0;
    const bool ok =
        ((index->next != NULL ? whole.kind == OBJECT_MATRIX : rows == 1) ||
         problem_set(e->why, call->place, "a matrix takes two indices, and anything else one")) &&
        (index->next == NULL || read_index(e, &row, index, origin, rows)) &&
        read_index(e, &column, index->next != NULL ? index->next : index, origin, columns);
    if (ok) {
        *out = object_new_poly(whole.contents.ring);
        poly_swap(out->contents.generators, &whole.contents.generators[row * columns + column]);
    }
    object_clear(&whole);
    return ok;
}

const function_entry borrowed_entry = {
    .word = {.kind = WORD_FUNCTION, .name = "entry at", .usage = "L_i, or M_(i, j)"},
    .call = call_entry,
    .least = 3,
    .most = 4,
};

/* Appends the entries of one row at an index, a range of them, or a list of these. */
static bool pick(evaluator *e, object *out, const ideal *all, size_t start, size_t count,
                 const node *n)
{
    bool ok = true;
    if (n->kind == NODE_LIST) {
        for (const node *item = n->first; ok && item != NULL; item = item->next) {
            ok = pick(e, out, all, start, count, item);
        }
        return ok;
    }
    const bool range = n->kind == NODE_RANGE;
    size_t from = 0;
    size_t to = 0;
    ok = read_index(e, &from, range ? n->first : n, 0, count) &&
         read_index(e, &to, range ? n->first->next : n, 0, count);
    for (size_t i = from; ok && i <= to; i++) {
        const poly *f = &all->generators[start + i];
        ok = evaluator_spend(e, (double)poly_length(f, all->ring) * all->ring->variables);
        ideal_add_copy(&out->contents, f);
    }
    return ok;
}

/* Macaulay2's L_{0, 2}: some entries of a list, or columns of a matrix. */
static bool call_entries(evaluator *e, object *out, const node *call)
{
    object whole;
    if (!evaluate_indexed(e, &whole, call->first->next)) {
        return false;
    }
    const size_t rows = rows_of(&whole);
    const size_t columns = whole.contents.count / rows;
    *out = object_new(rows > 1 ? OBJECT_MATRIX : OBJECT_IDEAL, whole.contents.ring);
    bool ok = true;
    for (size_t i = 0; ok && i < rows; i++) {
        ok = pick(e, out, &whole.contents, i * columns, columns, call->first->next->next);
    }
    object_clear(&whole);
    out->columns = out->contents.count / rows;
    return (ok && (out->columns > 0 || problem_set(e->why, call->place, "this picks no entry"))) ||
           discard(out);
}

const function_entry borrowed_entries = {
    .word = {.kind = WORD_FUNCTION, .name = "entries at", .usage = "L_{i, j}"},
    .call = call_entries,
    .least = 3,
    .most = 3,
};

static bool divide_exactly(poly *f, const poly *g, const ring *r)
{
    if (poly_is_zero(g, r) || r->kind == RING_COMPLEX) {
        return false;
    }
    return r->kind == RING_PRIME
               ? nmod_mpoly_divides(f->modular, f->modular, g->modular, r->modular)
               : fmpq_mpoly_divides(f->real, f->real, g->real, r->rational);
}

/* With a remainder, f // g would depend on the order of monomials, which we do not keep. */
static bool call_exact_quotient(evaluator *e, object *out, const node *call)
{
    object divisor;
    if (!evaluate_poly(e, out, call->first)) {
        return problem_add(e->why, "; for a comment write -- or #");
    }
    if (!evaluate_poly(e, &divisor, call->first->next)) {
        return discard(out);
    }
    const ring *r = out->contents.ring;
    const bool ok =
        evaluator_check_rings(e, r, divisor.contents.ring, call->first->next) &&
        (divide_exactly(out->contents.generators, divisor.contents.generators, r) ||
         problem_set(e->why, call->place,
                     "in this ring's system // divides, and only a division without remainder over "
                     "QQ or ZZ/p is read; for a comment write -- or #"));
    object_clear(&divisor);
    return ok || discard(out);
}

const function_entry borrowed_exact_quotient = {
    .word = {.kind = WORD_FUNCTION, .name = "exact quotient", .usage = "f // g"},
    .call = call_exact_quotient,
    .least = 2,
    .most = 2,
    .heavy = true,
};

/* Takes over the ideal. */
static bool trim(evaluator *e, object *out, object *a, const node *call)
{
    const bool ok =
        conclude(e, out, ideal_trim(&out->contents, &a->contents, &e->how, &e->why->fault), call);
    object_clear(a);
    return ok;
}

/* Macaulay2 keeps only its minimal generators. */
static bool call_monomial_ideal(evaluator *e, object *out, const node *call)
{
    object a;
    if (!evaluate_items(e, &a, call->first, call)) {
        return false;
    }
    for (size_t i = 0; i < a.contents.count; i++) {
        if (poly_length(&a.contents.generators[i], a.contents.ring) > 1) {
            return discard(&a) ||
                   problem_set(e->why, call->place,
                               "monomialIdeal would take leading terms, in an order that is not "
                               "kept here; write them out, or write ideal(...)");
        }
    }
    if (a.contents.ring->kind == RING_COMPLEX) {
        *out = a;
        return true;
    }
    return trim(e, out, &a, call);
}

const function_entry borrowed_monomial_ideal = {
    .word = {.kind = WORD_FUNCTION, .name = "monomial ideal", .usage = "monomialIdeal(x*y, z^2)"},
    .call = call_monomial_ideal,
    .heavy = true,
    .least = 1,
    .most = ANY_NUMBER,
};

static bool call_trim(evaluator *e, object *out, const node *call)
{
    object a;
    const bool ok = evaluate_items(e, &a, call->first, call) && trim(e, out, &a, call);
    if (ok) {
        out->columns = out->contents.count;
    }
    return ok;
}

const function_entry borrowed_trim = {
    .word = {.kind = WORD_FUNCTION, .name = "trim", .usage = "trim(I)"},
    .call = call_trim,
    .least = 1,
    .most = 1,
    .heavy = true,
};
