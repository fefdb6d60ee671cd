#include "segrecalc/read/constant.h"

#include "leaves.h"
#include "segrecalc/base/memory.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { DIGITS_IN_A_WORD = 18 };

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

bool constant_is_whole(const node *n, const scope *names)
{
    const quantity *known = node_quantity(n, names);
    if (known != NULL || n->kind == NODE_QUERY) {
        return known == NULL || (n->kind != NODE_NAME && quantity_is_integer(known));
    }
    if (n->kind == NODE_NUMBER || n->kind == NODE_NAME) {
        return n->kind == NODE_NAME ? named_integer(n, names) != NULL
                                    : is_whole_literal(n->spelling);
    }
    if (n->kind == NODE_CALL) {
        return quantity_obstacle(n, names) == NULL;
    }
    bool whole = n->kind <= NODE_POWER || (n->kind == NODE_LIST && without_brackets(n) != n);
    for (const node *child = n->first; whole && child != NULL; child = child->next) {
        whole = child->join != JOIN_DIVIDE && constant_is_whole(child, names);
    }
    return whole;
}

bool constant_integer(fmpz_t out, const node *n, const char *what, const scope *names, problem *why)
{
    calculation c = {.names = names, .why = why, .what = what, .budget = CONSTANT_BUDGET};
    const bool ok = calculate_integer(&c, out, n, what);
    if (n->join == JOIN_SUBTRACT) {
        fmpz_neg(out, out);
    }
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
        ok = calculate_admit(&(calculation){.why = why, .what = what}, INFINITY, n);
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
