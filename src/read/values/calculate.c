/* Arithmetic on numbers and classes, within the limits on size. */
#include "leaves.h"
#include "segrecalc/base/memory.h"
#include "segrecalc/read/constant.h"

#include <math.h>

static bool spend(calculation *c, double cost, const node *n)
{
    c->budget -= isfinite(c->budget) ? cost : 0;
    if (c->budget >= 0) {
        return true;
    }
    c->gave_up = true;
    fault_set(&c->why->fault, FAULT_LIMIT,
              "this is past the limit on the work for %s; give its value a name first",
              c->what != NULL ? c->what : "a constant");
    return problem_place(c->why, n->place);
}

static bool admit_words(calculation *c, double words, const node *n)
{
    return bulk_within(words * sizeof(ulong) / (1 << 20), LIMIT_EXPANSION_MEBIBYTES, "this value",
                       "MiB", &c->why->fault) ||
           problem_place(c->why, n->place);
}

static bool refuse_count(calculation *c, const char *what, const node *n)
{
    fault_set(&c->why->fault, FAULT_LIMIT, "this is past the limit of 2^%d on %s", COUNT_BITS,
              what);
    return problem_place(c->why, n->place);
}

/* Of a value with so many terms, each made from so many products. */
static bool admit(calculation *c, double bits, double terms, double products, const node *n)
{
    if (c->what != NULL && bits > LIMIT_COUNT_BITS) {
        return refuse_count(c, c->what, n);
    }
    const double words = 1 + bits / FLINT_BITS;
    return (bulk_within(bits, LIMIT_NUMBER_BITS, "this number", "bits", &c->why->fault) ||
            problem_place(c->why, n->place)) &&
           admit_words(c, terms * words, n) && spend(c, terms * products * words * sqrt(words), n);
}

bool calculate_admit(calculation *c, double bits, const node *n)
{
    return admit(c, bits, 1, 1, n);
}

static double terms_of(const quantity *q)
{
    return q->kind == QUANTITY_CLASS ? (double)q->chow.size : 1;
}

static double support_of(const quantity *q)
{
    double count = q->kind != QUANTITY_CLASS;
    for (size_t i = 0; q->kind == QUANTITY_CLASS && i < q->chow.size; i++) {
        count += !fmpz_is_zero(q->chow.coefficients + i);
    }
    return count;
}

static bool check_arithmetic(calculation *c, const quantity *q, const node *n)
{
    return q->kind <= QUANTITY_CLASS ||
           problem_set(c->why, n->place, "this is %s, and arithmetic is on numbers and classes%s",
                       quantity_noun(q),
                       q->kind == QUANTITY_LIST ? "; sum and prod take a list" : "");
}

static bool check_mix(calculation *c, const quantity *a, const quantity *b, const node *n)
{
    if (quantities_mix(a, b)) {
        return true;
    }
    char *first = quantity_space_text(a);
    char *second = quantity_space_text(b);
    problem_set(c->why, n->place,
                "this class lies in %.200s, but what comes before it lies in %.200s; "
                "classes of different ambient spaces do not mix",
                second, first);
    memory_free(second);
    memory_free(first);
    return false;
}

bool calculate_combine(calculation *c, quantity *out, const quantity *operand, node_kind operation,
                       const node *n)
{
    const double a = quantity_bits(out);
    const double b = quantity_bits(operand);
    const bool whole =
        fmpz_is_one(fmpq_denref(out->number)) && fmpz_is_one(fmpq_denref(operand->number));
    const bool adds = operation == NODE_SUM;
    if (!check_arithmetic(c, operand, n) || !check_mix(c, out, operand, n) ||
        !admit(c, adds && whole ? fmax(a, b) : a + b - 1, fmax(terms_of(out), terms_of(operand)),
               adds ? 4 : 4 * (1 + fmin(support_of(out), support_of(operand))), n)) {
        return false;
    }
    (adds ? quantity_add : quantity_multiply)(out, operand);
    return true;
}

static bool invert(calculation *c, quantity *q, const node *n)
{
    if (q->kind == QUANTITY_CLASS &&
        !admit(c, (chow_ambient_dimension(&q->chow) + 1) * quantity_bits(q), terms_of(q),
               support_of(q), n)) {
        return false;
    }
    return quantity_invert(q) ||
           problem_set(c->why, n->place, "%s",
                       q->kind == QUANTITY_CLASS
                           ? "this class has no inverse, as its constant term is zero"
                           : "division by zero");
}

/* Brackets of any kind around one operand only group it, as in x^{2}. */
static bool calculate_operand(calculation *c, quantity *out, const node *n)
{
    const node *inner = n;
    while (inner->kind == NODE_LIST && inner->first != NULL && inner->first->next == NULL) {
        inner = inner->first;
    }
    return calculate(c, out, inner) && check_arithmetic(c, out, n);
}

static bool calculate_chain(calculation *c, quantity *out, const node *n)
{
    quantity operand;
    quantity_init(&operand);
    bool ok = true;
    for (const node *child = n->first; ok && child != NULL; child = child->next) {
        quantity *q = child == n->first ? out : &operand;
        ok = calculate_operand(c, q, child) && (child->join != JOIN_DIVIDE || invert(c, q, child));
        if (ok && child->join == JOIN_SUBTRACT) {
            quantity_negate(q);
        }
        ok = ok && (q == out || calculate_combine(c, out, q, n->kind, child));
    }
    quantity_clear(&operand);
    return ok;
}

/* The constant term alone would grow so large. */
static double bits_of_power(const quantity *base, const fmpz_t power)
{
    fmpq_t constant;
    fmpq_init(constant);
    fmpq_set(constant, base->number);
    if (base->kind == QUANTITY_CLASS) {
        fmpq_mul_fmpz(constant, constant, base->chow.coefficients);
    }
    fmpz_t height;
    fmpz_init(height);
    fmpq_height(height, constant);
    const double bits = fmpz_dlog(height) / log(2) * fmpz_get_d(power);
    fmpz_clear(height);
    fmpq_clear(constant);
    return bits;
}

static bool raise_to(calculation *c, quantity *base, const fmpz_t power, const node *n)
{
    if (fmpz_bits(power) > COUNT_BITS) {
        return refuse_count(c, "an exponent", n);
    }
    if (!calculate_admit(c, bits_of_power(base, power), n)) {
        return false;
    }
    if (base->kind == QUANTITY_NUMBER) {
        (void)fmpq_pow_fmpz(base->number, base->number, power);
        return true;
    }
    quantity raised;
    quantity_init(&raised);
    fmpq_one(raised.number);
    quantity_promote(&raised, &base->chow);
    bool ok = true;
    /* The powers of a class with few terms have many, and are dear to square. */
    const bool by_steps = fmpz_get_d(power) * support_of(base) < terms_of(base);
    for (ulong step = 0; ok && by_steps && step < fmpz_get_ui(power); step++) {
        ok = calculate_combine(c, &raised, base, NODE_PRODUCT, n);
    }
    for (ulong bit = fmpz_bits(power); ok && !by_steps && bit-- > 0;) {
        ok = calculate_combine(c, &raised, &raised, NODE_PRODUCT, n) &&
             (!fmpz_tstbit(power, bit) || calculate_combine(c, &raised, base, NODE_PRODUCT, n));
    }
    quantity_swap(base, &raised);
    quantity_clear(&raised);
    return ok;
}

static bool calculate_power(calculation *c, quantity *out, const node *n)
{
    fmpz_t power;
    fmpz_init(power);
    bool ok = calculate_operand(c, out, n->first) &&
              calculate_integer(c, power, n->first->next, "an exponent") &&
              (fmpz_sgn(power) >= 0 || invert(c, out, n->first));
    fmpz_abs(power, power);
    ok = ok && raise_to(c, out, power, n->first->next);
    fmpz_clear(power);
    return ok;
}

static bool append_range(calculation *c, quantity *list, const node *range)
{
    fmpz_t next;
    fmpz_t left;
    fmpz_init(next);
    fmpz_init(left);
    bool ok = calculate_integer(c, next, range->first, "the start of a range") &&
              calculate_integer(c, left, range->first->next, "the end of a range");
    fmpz_sub(left, left, next);
    const double count = fmpz_sgn(left) < 0             ? 0
                         : fmpz_bits(left) > COUNT_BITS ? INFINITY
                                                        : fmpz_get_d(left) + 1;
    ok = ok &&
         (bulk_within(count + (double)list->count, LIMIT_PASSES, "this range", "numbers",
                      &c->why->fault) ||
          problem_place(c->why, range->place)) &&
         admit(c, (double)fmpz_bits(next), count, 4, range);
    for (long i = 0; ok && i < (long)count; i++) {
        quantity_set_integer(quantity_append(list), next);
        fmpz_add_ui(next, next, 1);
    }
    fmpz_clear(left);
    fmpz_clear(next);
    return ok;
}

static bool calculate_list(calculation *c, quantity *out, const node *n)
{
    const bool single = n->first != NULL && n->first->next == NULL;
    if (single && n->bracket != '[' && n->bracket != '<') {
        return calculate(c, out, n->first);
    }
    if (n->bracket != '[' && n->bracket != '{') {
        return calculation_refuse(c, n);
    }
    quantity_set_empty_list(out);
    bool ok = true;
    double words = 0;
    for (const node *item = n->first; ok && item != NULL; item = item->next) {
        size_t measured = out->count;
        ok = item->kind == NODE_RANGE ? append_range(c, out, item)
                                      : calculate_apart(c, quantity_append(out), item, NULL);
        while (measured < out->count) {
            words += quantity_words(&out->items[measured++]);
        }
        ok = ok && admit_words(c, words, n);
    }
    return ok;
}

static bool calculate_leaf(calculation *c, quantity *out, const node *n)
{
    if (n->kind == NODE_NUMBER) {
        quantity_clear(out);
        quantity_init(out);
        if (!calculate_admit(c, literal_bits(n->spelling), n)) {
            return false;
        }
        literal_value(out->number, n->spelling);
        return true;
    }
    const quantity *known = node_quantity(n, c->names);
    if (known != NULL && !spend(c, quantity_words(known), n)) {
        return false;
    }
    if (n->kind == NODE_NAME) {
        return calculate_name(c, out, n);
    }
    if (known != NULL) {
        quantity_set(out, known);
    }
    return known != NULL || calculation_refuse(c, n);
}

bool calculate(calculation *c, quantity *out, const node *n)
{
    switch (n->kind) {
    case NODE_SUM:
    case NODE_PRODUCT:
        return calculate_chain(c, out, n);
    case NODE_POWER:
        return calculate_power(c, out, n);
    case NODE_LIST:
        return calculate_list(c, out, n);
    case NODE_RANGE:
        quantity_set_empty_list(out);
        return append_range(c, out, n);
    case NODE_CALL:
        return n->word->calculate != NULL ? n->word->calculate(c, out, n)
                                          : calculation_refuse(c, n);
    default:
        return calculate_leaf(c, out, n);
    }
}

bool calculate_apart(calculation *c, quantity *out, const node *n, const chow_class *space)
{
    class_frame frame = {.expression = n,
                         .outer = c->frame,
                         .declared = space != NULL || (c->frame != NULL && c->frame->declared)};
    quantity_init(&frame.zero);
    if (space != NULL) {
        quantity_promote(&frame.zero, space);
    }
    c->frame = &frame;
    const bool ok = calculate(c, out, n);
    c->frame = frame.outer;
    quantity_clear(&frame.zero);
    return ok;
}

bool calculate_class(calculation *c, quantity *out, const node *n)
{
    if (!calculate_apart(c, out, n, NULL) || !check_arithmetic(c, out, n)) {
        return false;
    }
    const chow_class *space = out->kind == QUANTITY_CLASS ? &out->chow : calculation_space(c, n);
    if (space != NULL) {
        quantity_promote(out, space);
    }
    return space != NULL;
}

bool calculate_integer(calculation *c, fmpz_t out, const node *n, const char *what)
{
    class_frame whole = {.expression = n};
    class_frame *outer = c->frame;
    quantity_init(&whole.zero);
    c->frame = outer != NULL ? outer : &whole;
    quantity q;
    quantity_init(&q);
    const bool ok = calculate_operand(c, &q, n) &&
                    (quantity_is_integer(&q) ||
                     problem_set(c->why, n->place, "%s must be a whole number, not %s", what,
                                 q.kind == QUANTITY_NUMBER ? "a fraction" : quantity_noun(&q)));
    fmpz_swap(out, fmpq_numref(q.number));
    quantity_clear(&q);
    c->frame = outer;
    quantity_clear(&whole.zero);
    return ok;
}
