/* Macaulay2's ways to make a matrix: random maps of free modules, monomial bases, and blocks. */
#include "borrowed.h"

#include "segrecalc/base/memory.h"
#include "segrecalc/read/constant.h"

#include <stdio.h>
#include <string.h>

enum { MOST_SUMMANDS = 1 << 12 };

/* The free module R^{a, b, ...}, by the twists of its summands, with a number for each block. */
typedef struct {
    long *twists;
    size_t count, capacity, blocks;
} free_module;

static bool add_summands(evaluator *e, free_module *m, const long *twist, long times, const node *n)
{
    if (!bulk_within((double)m->count + (double)times, MOST_SUMMANDS, "this module", "summands",
                     &e->why->fault)) {
        return problem_place(e->why, n->place);
    }
    for (long i = 0; i < times; i++) {
        m->twists =
            memory_reserve(m->twists, &m->capacity, (m->count + 1) * m->blocks, sizeof(long));
        memcpy(m->twists + m->count++ * m->blocks, twist, m->blocks * sizeof(long));
    }
    return true;
}

static bool read_degree(evaluator *e, long *degree, size_t blocks, const node *n)
{
    const bool listed = n->kind == NODE_LIST && n->bracket == '{';
    if ((listed ? sibling_count(n->first) : 1) != blocks) {
        return problem_set(e->why, n->place, "a degree in this ring is a list of %zu", blocks);
    }
    bool ok = true;
    n = listed ? n->first : n;
    for (size_t b = 0; ok && b < blocks; b++, n = n->next) {
        ok = constant_long(&degree[b], n, "a degree", e->names, e->why);
    }
    return ok;
}

/* To the parser the repetition 3:-1 is a quotient of ideals. */
static bool read_module(evaluator *e, free_module *m, const node *power)
{
    const node *list = power->first->next;
    long twist[LIMIT_VARIABLES] = {0};
    long times = 1;
    if (list->kind != NODE_LIST || list->bracket != '{') {
        return constant_count(&times, list, "a rank", e->names, e->why) &&
               add_summands(e, m, twist, times, list);
    }
    bool ok = true;
    for (const node *item = list->first; ok && item != NULL; item = item->next) {
        const node *n = without_brackets(item);
        const bool repeated = node_calls(n, "quotient") && sibling_count(n->first) == 2;
        times = 1;
        ok = (!repeated || constant_count(&times, n->first, "a count", e->names, e->why)) &&
             read_degree(e, twist, m->blocks, repeated ? n->first->next : n) &&
             add_summands(e, m, twist, times, n);
    }
    return ok;
}

/* Draws as random(d1, ..., dk) does, in the ring that variables are read in. */
static bool draw_form(evaluator *e, poly *out, const long *degrees, const node *call)
{
    enum { DIGITS = 24 };
    const size_t blocks = (size_t)e->variables->ring->blocks;
    node *arguments = memory_new(blocks, sizeof(node));
    char *digits = memory_new(blocks, DIGITS);
    for (size_t b = 0; b < blocks; b++) {
        (void)snprintf(digits + b * DIGITS, DIGITS, "%ld", degrees[b]);
        arguments[b] = (node){.spelling = digits + b * DIGITS,
                              .next = b + 1 < blocks ? &arguments[b + 1] : NULL,
                              .place = call->place,
                              .kind = NODE_NUMBER};
    }
    const node random = {.first = arguments,
                         .word = vocabulary_function("random"),
                         .place = call->place,
                         .kind = NODE_CALL};
    object form;
    const bool ok = evaluate_poly(e, &form, &random);
    if (ok) {
        poly_swap(out, form.contents.generators);
        object_clear(&form);
    }
    memory_free(digits);
    memory_free(arguments);
    return ok;
}

/* A map from R(b) to R(a) is a form of degree a - b. */
static bool fill_random(evaluator *e, object *out, const free_module *target,
                        const free_module *source, const node *call)
{
    *out = object_new(OBJECT_MATRIX, e->variables->ring);
    out->columns = source->count;
    bool ok = true;
    for (size_t i = 0; ok && i < target->count * source->count; i++) {
        long degrees[LIMIT_VARIABLES];
        bool zero = false;
        for (size_t b = 0; b < target->blocks; b++) {
            degrees[b] = target->twists[i / source->count * target->blocks + b] -
                         source->twists[i % source->count * target->blocks + b];
            zero |= degrees[b] < 0;
        }
        poly *f = ideal_add(&out->contents);
        ok = zero ? evaluator_spend(e, 1) : draw_form(e, f, degrees, call);
    }
    return ok || discard(out);
}

/* With no arguments, a constant. */
static bool call_random_map(evaluator *e, object *out, const node *call)
{
    const node *target = call->first;
    if (target != NULL) {
        (void)skip_ring_argument(e, target->first);
    }
    ring *r = evaluator_ring(e, call);
    if (r == NULL) {
        return false;
    }
    if (target == NULL) {
        *out = object_new_poly(r);
        return draw_form(e, out->contents.generators, (long[LIMIT_VARIABLES]){0}, call) ||
               discard(out);
    }
    free_module modules[2] = {{.blocks = (size_t)r->blocks}, {.blocks = (size_t)r->blocks}};
    const bool ok = read_module(e, &modules[0], target) &&
                    read_module(e, &modules[1], target->next) &&
                    ((modules[0].count > 0 && modules[1].count > 0) || refuse_arguments(e, call)) &&
                    (bulk_within((double)modules[0].count * (double)modules[1].count,
                                 MOST_SUMMANDS * 16, "this matrix", "entries", &e->why->fault) ||
                     problem_place(e->why, call->place)) &&
                    fill_random(e, out, &modules[0], &modules[1], call);
    memory_free(modules[1].twists);
    memory_free(modules[0].twists);
    return ok;
}

const function_entry borrowed_random_map = {
    .word = {.kind = WORD_FUNCTION,
             .name = "random map",
             .usage = "random(R^2, R^{-1, -1, -2})",
             .draws = true},
    .call = call_random_map,
    .least = 0,
    .most = 2,
};

/* Appends the monomials that go on from this variable, in lexicographic order. */
static void add_monomials(ideal *out, ulong *exponents, int variable, long *left)
{
    const ring *r = out->ring;
    if (variable == r->variables) {
        poly *f = ideal_add(out);
        poly_push_term(f, 1, exponents, r);
        poly_sort_terms(f, r);
        return;
    }
    const int block = ring_block_of(r, variable);
    const long most = left[block];
    const long least = variable + 1 == r->block_start[block + 1] ? most : 0;
    for (long power = most; power >= least; power--) {
        exponents[variable] = (ulong)power;
        left[block] = most - power;
        add_monomials(out, exponents, variable + 1, left);
    }
    left[block] = most;
}

static bool call_basis(evaluator *e, object *out, const node *call)
{
    long degrees[LIMIT_VARIABLES] = {0};
    if (skip_ring_argument(e, call->first->next) != NULL) {
        return refuse_arguments(e, call);
    }
    ring *r = e->variables->ring;
    if (!check_standard_grading(e, r, "basis", call) ||
        !read_degree(e, degrees, (size_t)r->blocks, call->first)) {
        return false;
    }
    bulk size = {.terms = 1};
    for (int b = 0; b < r->blocks; b++) {
        if (degrees[b] < 0) {
            return problem_set(e->why, call->first->place, "a degree cannot be negative");
        }
        const double dimension = ring_block_size(r, b) - 1;
        size.terms *= bulk_binomial((double)degrees[b] + dimension, dimension);
        size.degree += (double)degrees[b];
    }
    if (!evaluator_admit(e, size, r->variables, "this basis", r, call)) {
        return false;
    }
    *out = object_new(OBJECT_MATRIX, r);
    add_monomials(&out->contents, (ulong[LIMIT_VARIABLES]){0}, 0, degrees);
    out->columns = out->contents.count;
    return true;
}

const function_entry borrowed_basis = {
    .word = {.kind = WORD_FUNCTION, .name = "monomial basis", .usage = "basis(2, R)"},
    .call = call_basis,
    .least = 2,
    .most = 2,
};

/* A list is a row, and so is a polynomial. */
static bool evaluate_block(evaluator *e, object *out, const node *n)
{
    if (!evaluate(e, out, n)) {
        return false;
    }
    out->columns = out->kind == OBJECT_POLY ? 1 : out->columns;
    return out->columns > 0 || evaluator_reject(e, out, n, "a list of polynomials or a matrix");
}

static void move_entries(object *out, object *from, size_t first, size_t count)
{
    for (size_t i = first; i < first + count; i++) {
        poly_swap(ideal_add(&out->contents), &from->contents.generators[i]);
    }
}

static bool join_blocks(evaluator *e, object *out, const node *call, bool stacked)
{
    object a;
    object b;
    if (!evaluate_block(e, &a, call->first)) {
        return false;
    }
    if (!evaluate_block(e, &b, call->first->next)) {
        return discard(&a);
    }
    const size_t rows = stacked ? 1 : a.contents.count / a.columns;
    const bool ok = evaluator_check_rings(e, a.contents.ring, b.contents.ring, call->first->next) &&
                    ((stacked ? a.columns == b.columns : rows == b.contents.count / b.columns) ||
                     problem_set(e->why, call->place, "these blocks have different numbers of %s",
                                 stacked ? "columns" : "rows"));
    if (ok) {
        const bool matrix = stacked || a.kind == OBJECT_MATRIX || b.kind == OBJECT_MATRIX;
        *out = object_new(matrix ? OBJECT_MATRIX : OBJECT_IDEAL, a.contents.ring);
        out->columns = stacked ? a.columns : a.columns + b.columns;
        for (size_t i = 0; i < rows; i++) {
            move_entries(out, &a, i * a.columns, a.contents.count / rows);
            move_entries(out, &b, i * b.columns, b.contents.count / rows);
        }
    }
    object_clear(&b);
    object_clear(&a);
    return ok;
}

static bool call_beside(evaluator *e, object *out, const node *call)
{
    return join_blocks(e, out, call, false);
}

const function_entry borrowed_beside = {
    .word = {.kind = WORD_FUNCTION, .name = "side by side", .usage = "M | N"},
    .call = call_beside,
    .least = 2,
    .most = 2,
};

static bool call_stacked(evaluator *e, object *out, const node *call)
{
    return join_blocks(e, out, call, true);
}

const function_entry borrowed_stacked = {
    .word = {.kind = WORD_FUNCTION, .name = "one above another", .usage = "M || N"},
    .call = call_stacked,
    .least = 2,
    .most = 2,
};

static bool call_first_row(evaluator *e, object *out, const node *call)
{
    object m;
    if (!evaluate_matrix(e, &m, call->first)) {
        return false;
    }
    *out = object_new(OBJECT_IDEAL, m.contents.ring);
    out->columns = m.columns;
    move_entries(out, &m, 0, m.columns);
    object_clear(&m);
    return true;
}

const function_entry borrowed_first_row = {
    .word = {.kind = WORD_FUNCTION, .name = "first row", .usage = "first entries M"},
    .call = call_first_row,
    .least = 1,
    .most = 1,
};
