#include "segrecalc/read/constant.h"

#include "segrecalc/base/memory.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { DIGITS_IN_A_WORD = 18, COUNT_BITS = 62 };

static bool is_whole_literal(const char *spelling)
{
    return spelling[strspn(spelling, "0123456789")] == '\0';
}

/* The power of ten after the e, saturating. */
static long literal_scale(const char *spelling)
{
    const char *mark = strpbrk(spelling, "eE");
    const long scale = mark == NULL ? 0 : strtol(mark + 1, NULL, 10);
    return FLINT_MAX(scale, -WORD_MAX);
}

double literal_bits(const char *spelling)
{
    const double digits = (double)strcspn(spelling, "eE");
    const double parts = strchr(spelling, '.') == NULL ? 1 : 2;
    return (parts * digits + fabs((double)literal_scale(spelling))) * (M_LN10 / M_LN2);
}

void literal_value(fmpq_t out, const char *spelling)
{
    const size_t length = strcspn(spelling, "eE");
    const char *point = strchr(spelling, '.');
    if (point == NULL && spelling[length] == '\0' && length <= DIGITS_IN_A_WORD) {
        fmpq_set_si(out, strtol(spelling, NULL, 10), 1);
        return;
    }
    char *digits = memory_new(length + 1, 1);
    const size_t before = point == NULL ? length : (size_t)(point - spelling);
    const size_t after = point == NULL ? 0 : length - before - 1;
    memcpy(digits, spelling, before);
    memcpy(digits + before, spelling + length - after, after);
    (void)fmpz_set_str(fmpq_numref(out), digits, 10);
    memory_free(digits);

    const long scale = literal_scale(spelling) - (long)after;
    fmpz_set_ui(fmpq_denref(out), 10);
    fmpz_pow_ui(fmpq_denref(out), fmpq_denref(out), (ulong)labs(scale));
    if (scale > 0) {
        fmpz_mul(fmpq_numref(out), fmpq_numref(out), fmpq_denref(out));
        fmpz_one(fmpq_denref(out));
    }
    fmpq_canonicalise(out);
}

static const entry *named_integer(const node *n, const scope *names)
{
    const entry *e = scope_find(names, n->spelling);
    const bool hidden = variables_find_declared(&names->current, n->spelling) >= 0;
    return e != NULL && e->role == ENTRY_INTEGER && !hidden ? e : NULL;
}

static bool is_group(const node *n)
{
    return n->kind == NODE_LIST && n->first != NULL && n->first->next == NULL;
}

bool constant_is_whole(const node *n, const scope *names)
{
    if (n->kind == NODE_NUMBER || n->kind == NODE_NAME) {
        return n->kind == NODE_NAME ? named_integer(n, names) != NULL
                                    : is_whole_literal(n->spelling);
    }
    bool whole = n->kind <= NODE_POWER || (is_group(n) && n->bracket == '(');
    for (const node *child = n->first; whole && child != NULL; child = child->next) {
        whole = child->join != JOIN_DIVIDE && constant_is_whole(child, names);
    }
    return whole;
}

typedef struct {
    const char *what;
    const scope *names;
    problem *why;
} calculation;

static bool within_limit(const calculation *c, const node *n, double bits)
{
    if (bits <= LIMIT_COUNT_BITS) {
        return true;
    }
    fault_set(&c->why->fault, FAULT_LIMIT, "this is past the limit of 2^%d on %s", COUNT_BITS,
              c->what);
    return problem_place(c->why, n->place);
}

static bool raise_to(const calculation *c, fmpq_t base, const fmpq_t power, const node *n)
{
    const fmpz *count = fmpq_numref(power);
    if (!fmpz_is_one(fmpq_denref(power)) || fmpz_sgn(count) < 0) {
        return problem_set(c->why, n->place, "this exponent must be a whole number, 0 or more");
    }
    const double bits = fmax((double)fmpq_height_bits(base) - 1, 0x1p-40) * fmpz_get_d(count);
    if (!within_limit(c, n, fmpz_bits(count) > COUNT_BITS ? INFINITY : bits)) {
        return false;
    }
    (void)fmpq_pow_fmpz(base, base, count);
    return true;
}

static bool combine(const calculation *c, fmpq_t out, const fmpq_t part, node_kind operation,
                    const node *n)
{
    if (operation == NODE_POWER) {
        return raise_to(c, out, part, n);
    }
    if (n->join == JOIN_DIVIDE && fmpq_is_zero(part)) {
        return problem_set(c->why, n->place, "division by zero");
    }
    if (operation == NODE_SUM) {
        fmpq_add(out, out, part);
    } else {
        (n->join == JOIN_DIVIDE ? fmpq_div : fmpq_mul)(out, out, part);
    }
    return within_limit(c, n, (double)fmpq_height_bits(out));
}

static bool calculate(const calculation *c, fmpq_t out, const node *n);

static bool calculate_operation(const calculation *c, fmpq_t out, const node *n)
{
    fmpq_t part;
    fmpq_init(part);
    bool ok = calculate(c, out, n->first);
    for (const node *child = n->first->next; ok && child != NULL; child = child->next) {
        ok = calculate(c, part, child) && combine(c, out, part, n->kind, child);
    }
    fmpq_clear(part);
    return ok;
}

static bool calculate(const calculation *c, fmpq_t out, const node *n)
{
    const entry *named = n->kind == NODE_NAME ? named_integer(n, c->names) : NULL;
    if (named != NULL) {
        fmpz_set(fmpq_numref(out), named->integer);
        fmpz_one(fmpq_denref(out));
    } else if (n->kind == NODE_NUMBER) {
        if (!within_limit(c, n, literal_bits(n->spelling))) {
            return false;
        }
        literal_value(out, n->spelling);
    } else if (n->kind == NODE_NAME || (n->kind > NODE_POWER && !is_group(n))) {
        return problem_set(c->why, n->place, "%s must be a whole number, such as 2%s%s", c->what,
                           n->kind == NODE_NAME ? ", and not " : "",
                           n->kind == NODE_NAME ? n->spelling : "");
    } else if (!calculate_operation(c, out, n)) {
        return false;
    }
    if (n->join == JOIN_SUBTRACT) {
        fmpq_neg(out, out);
    }
    return true;
}

bool constant_integer(fmpz_t out, const node *n, const char *what, const scope *names, problem *why)
{
    const calculation c = {what, names, why};
    fmpq_t value;
    fmpq_init(value);
    const bool ok = calculate(&c, value, n) &&
                    (fmpz_is_one(fmpq_denref(value)) ||
                     problem_set(why, n->place, "%s must be a whole number, not a fraction", what));
    fmpz_swap(out, fmpq_numref(value));
    fmpq_clear(value);
    return ok;
}

bool constant_long(long *out, const node *n, const char *what, const scope *names, problem *why)
{
    if (n->kind == NODE_NUMBER && n->spelling[1] == '\0') {
        *out = n->spelling[0] - '0';
        return true;
    }
    fmpz_t value;
    fmpz_init(value);
    bool ok = constant_integer(value, n, what, names, why);
    if (ok && fmpz_bits(value) > COUNT_BITS) {
        ok = within_limit(&(calculation){what, names, why}, n, INFINITY);
    }
    *out = ok ? fmpz_get_si(value) : 0;
    fmpz_clear(value);
    return ok;
}

bool constant_count(long *out, const node *n, const char *what, const scope *names, problem *why)
{
    return constant_long(out, n, what, names, why) &&
           (*out >= 0 || problem_set(why, n->place, "%s cannot be negative", what));
}
