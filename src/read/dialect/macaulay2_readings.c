/* Operations and calls that our own grammar reads, but that mean something else in Macaulay2. */
#include "macaulay2.h"

#include <string.h>

static bool check_power(parser *p, const node *n)
{
    const node *base = n->first;
    const node *power = base->next;
    if (token_spells(p, token_of(p, power) - 1, "**")) {
        return problem_set(p->why, n->place,
                           "** is the tensor product in Macaulay2; write ^ for a power");
    }
    const node *inner = without_brackets(base);
    if (power->kind == NODE_LIST && power->bracket == '{' &&
        (inner->kind == NODE_CALL ||
         (inner->kind == NODE_NAME &&
          scope_find_object(p->names, inner->spelling, OBJECT_MATRIX) != NULL)) &&
        node_ring(inner, p->names) == NULL) {
        return problem_set(
            p->why, n->place,
            "in Macaulay2 M^{i} picks rows, which is not read; write transpose (transpose M)_{i}");
    }
    /* There f(x)^2 is f(x^2), which makes no difference to `ideal` of a polynomial, or to `det`. */
    const bool applied = (base->kind == NODE_QUERY ||
                          (base->kind == NODE_CALL && sibling_count(base->first) == 1)) &&
                         token_of(p, base)[1].kind == TOKEN_OPEN;
    const bool of_matrix =
        applied && node_calls(base, "ideal") && base->first->kind == NODE_NAME &&
        scope_find_object(p->names, base->first->spelling, OBJECT_MATRIX) != NULL;
    if (applied && !node_calls(base, "det") && (!node_calls(base, "ideal") || of_matrix)) {
        return problem_set(p->why, n->place,
                           "Macaulay2 takes this power before it applies the function; write "
                           "f(a^n) or (f(a))^n");
    }
    return check_one_exponent(p, n);
}

static bool check_sum(parser *p, const node *n)
{
    size_t lists = 0;
    bool several = false;
    for (const node *term = n->first; term != NULL; term = term->next) {
        const node *last = term->kind == NODE_PRODUCT ? term->first : term;
        while (term->kind == NODE_PRODUCT && last->next != NULL) {
            last = last->next;
        }
        lists += is_list(p, last, '{');
        several |= last->kind != NODE_LIST || sibling_count(last->first) > 1;
    }
    return lists < 2 || !several ||
           problem_set(p->why, n->place,
                       "Macaulay2 adds lists entry by entry; write ideal(F) + ideal(G) for a sum "
                       "of ideals");
}

static bool check_product(parser *p, const node *n)
{
    for (const node *f = n->first; f != NULL; f = f->next) {
        if (node_calls(f, "random") && f->first != NULL && f->first->next == NULL &&
            node_is_number(f->first, p->names)) {
            return problem_set(p->why, f->place,
                               "random(n) is a form here, but an integer in Macaulay2; write "
                               "random(n, R) for a form, or random(0, R) for a constant");
        }
    }
    return true;
}

/* R/I is read as I, and so only where it stands for its scheme. */
static node *read_quotient_ring(parser *p, node *product)
{
    const token *before = token_of(p, product);
    while (before > p->tokens && (--before)->kind == TOKEN_OPEN) {
    }
    const bool of_scheme =
        lexer_query(before, p->text) != NULL ||
        parser_is_one_of(
            p, before,
            "Proj variety projectiveVariety singularLocus ideal jacobian hilbertPolynomial");
    if (!of_scheme || product->first->next->next != NULL) {
        return failed(problem_set(
            p->why, product->place,
            "a quotient ring is read only for its scheme, as in Proj(R/I) or degree(R/I)"));
    }
    node *where = copy_of(p, without_brackets(product->first));
    node *relations = copy_of(p, product->first->next);
    where->next = relations;
    return call_around(p, "quotient ring", where);
}

static node *review_product(parser *p, node *n)
{
    if (n->first->next != NULL && n->first->next->join == JOIN_DIVIDE &&
        node_ring(n->first, p->names) != NULL) {
        return read_quotient_ring(p, n);
    }
    return check_product(p, n) ? read_floor_division(p, n) : NULL;
}

static bool is_variable(const parser *p, const node *n)
{
    return n->kind == NODE_NAME &&
           variables_find(&p->names->current, n->spelling, strlen(n->spelling)) >= 0;
}

static bool is_field(const parser *p, const node *n)
{
    n = without_brackets(n);
    n = n->kind == NODE_PRODUCT ? n->first : n;
    const entry *named = n->kind == NODE_NAME ? scope_find(p->names, n->spelling) : NULL;
    return named != NULL ? named->role == ENTRY_FIELD
                         : n->kind == NODE_NAME &&
                               words_include("QQ ZZ CC", n->spelling, strlen(n->spelling));
}

static bool is_free_module(const parser *p, const node *n)
{
    return n->kind == NODE_POWER &&
           (node_ring(n->first, p->names) != NULL || is_field(p, n->first));
}

static bool has_ideal(const parser *p, const node *n)
{
    if (n->kind == NODE_NAME || n->kind == NODE_NUMBER) {
        return n->kind == NODE_NAME &&
               scope_find_object(p->names, n->spelling, OBJECT_IDEAL) != NULL;
    }
    bool found = n->kind == NODE_CALL ? !node_calls(n, "det") && !node_calls(n, "entry at")
                                      : n->kind == NODE_LIST && sibling_count(n->first) != 1;
    for (const node *child = n->first; !found && n->kind != NODE_CALL && child != NULL;
         child = child->next) {
        found = has_ideal(p, child);
    }
    return found;
}

/* The options of a function come last. Those that choose a method have no children. */
static bool drop_options(parser *p, node *call)
{
    chain kept = {0};
    for (const node *n = call->first; n != NULL; n = n->next) {
        if (n->kind == NODE_RULE && n->first != NULL && n->first->kind == NODE_NAME &&
            !scope_declares(p->names, n->first->spelling) && !node_calls(call, "substitute")) {
            return problem_set(
                p->why, n->place,
                "this option is not read, and it may change the answer; leave it out");
        }
        if (n->kind != NODE_RULE || n->first != NULL) {
            (void)chain_add(&kept, copy_of(p, n), JOIN_PLAIN);
        }
    }
    call->first = kept.head;
    return true;
}

static void swap_arguments(parser *p, node *call)
{
    node *first = copy_of(p, call->first->next);
    first->next = copy_of(p, call->first);
    call->first = first;
}

static bool has_rule(const node *n)
{
    return n->kind == NODE_RULE || (n->kind == NODE_LIST && n->first != NULL && has_rule(n->first));
}

static node *review_pair(parser *p, node *call, const node *first, const node *second)
{
    if (node_calls(call, "saturate") && is_list(p, second, '{') &&
        sibling_count(without_brackets(second)->kind == NODE_LIST ? without_brackets(second)->first
                                                                  : NULL) != 1) {
        return failed(problem_set(p->why, second->place,
                                  "Macaulay2 saturates by each item of a list in turn; write their "
                                  "product, or ideal(...) for the ideal that they generate"));
    }
    if (node_calls(call, "random") && is_free_module(p, first) && is_free_module(p, second)) {
        call->word = vocabulary_function("random map");
    } else if (node_calls(call, "substitute") && !has_rule(second)) {
        call->word = vocabulary_function("mapped by");
    } else if (node_calls(call, "eliminate") && second->kind != NODE_LIST &&
               second->kind != NODE_RANGE && !is_variable(p, second)) {
        swap_arguments(p, call);
    } else if (node_calls(call, "homogenize") && !has_ideal(p, first)) {
        return call_around(p, "generator of", call);
    }
    return call;
}

static node *review_call(parser *p, node *call)
{
    const node *last = call->first;
    while (last != NULL && last->next != NULL) {
        last = last->next;
    }
    if (!parser_reserve(p) || (last != NULL && last->kind == NODE_RULE && !drop_options(p, call))) {
        return NULL;
    }
    const node *first = call->first;
    if (first == NULL) {
        return call;
    }
    if (node_calls(call, "jacobian")) {
        call->word = vocabulary_function("jacobian by columns");
    } else if (node_calls(call, "join") && is_list(p, first, '{')) {
        call->word = vocabulary_function("list of");
    } else if (node_calls(call, "random") && first->next == NULL && is_field(p, first)) {
        call->word = vocabulary_function("random map");
        call->first = NULL;
    } else if (first->next != NULL && first->next->next == NULL) {
        return review_pair(p, call, first, first->next);
    }
    return call;
}

node *macaulay2_review(parser *p, node *n)
{
    switch (n->kind) {
    case NODE_POWER:
        return check_power(p, n) ? n : NULL;
    case NODE_SUM:
        return check_sum(p, n) ? n : NULL;
    case NODE_PRODUCT:
        return review_product(p, n);
    case NODE_CALL:
        return review_call(p, n);
    default:
        return n;
    }
}
