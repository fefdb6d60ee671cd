/* The named varieties are cut out by quadrics, whose formulas hold in every characteristic. */
#include "segrecalc/toolbox/varieties.h"

#include "segrecalc/base/memory.h"
#include "segrecalc/ring/bulk.h"
#include "segrecalc/ring/subsets.h"

#include <math.h>
#include <string.h>

typedef struct {
    const char *wrong; /* what the numbers should have been; NULL if they will do */
    double variables, quadrics, terms_each;
} outline;

/* Initialises `out`, in its new ring if the variety is possible. */
static bool start(ideal *out, const outline *plan, const ring *like, fault *why)
{
    const bool possible = plan->wrong != NULL ? fault_set(why, FAULT_INPUT, "%s", plan->wrong)
                                              : bulk_within(plan->variables, LIMIT_VARIABLES,
                                                            "this variety", "variables", why);
    const int variables = possible ? (int)lround(plan->variables) : 1;
    ring *r = like != NULL ? ring_new_projective(like, variables)
                           : ring_new_numbered(RING_RATIONAL, 0, &variables, 1);
    ideal_init(out, r);
    ring_release(r);
    const bulk quadric = {.terms = plan->terms_each, .degree = 2};
    return possible && bulk_check(quadric, plan->quadrics, "this variety", out->ring, why);
}

static void push_product(poly *f, long sign, size_t first, size_t second, const ring *r)
{
    ulong *exponents = memory_new((size_t)r->variables, sizeof(ulong));
    exponents[first]++;
    exponents[second]++;
    poly_push_term(f, sign, exponents, r);
    memory_free(exponents);
}

/* x_a x_b - x_c x_d */
static void add_binomial(ideal *out, size_t a, size_t b, size_t c, size_t d)
{
    poly *f = ideal_add(out);
    push_product(f, 1, a, b, out->ring);
    push_product(f, -1, c, d, out->ring);
    poly_sort_terms(f, out->ring);
}

/* Monomials of one degree, in falling lexicographic order. */
typedef struct {
    size_t count, width;
    ulong degree;
    ulong *exponents;
} monomial_list;

static size_t monomial_place(const monomial_list *list, const ulong *wanted)
{
    size_t low = 0;
    size_t high = list->count - 1;
    while (low < high) {
        const size_t middle = (low + high) / 2;
        const ulong *there = list->exponents + middle * list->width;
        size_t v = 0;
        while (v + 1 < list->width && there[v] == wanted[v]) {
            v++;
        }
        if (there[v] > wanted[v]) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

/* Equates the product of two monomials with its standard splitting, in which the first factor
 * takes the earliest variables. `split` has room for both factors. */
static void add_veronese_relation(ideal *out, const monomial_list *list, size_t a, size_t b,
                                  ulong *split)
{
    const ulong *first = list->exponents + a * list->width;
    const ulong *second = list->exponents + b * list->width;
    ulong *rest = split + list->width;
    ulong wanted = list->degree;
    for (size_t v = 0; v < list->width; v++) {
        split[v] = FLINT_MIN(wanted, first[v] + second[v]);
        rest[v] = first[v] + second[v] - split[v];
        wanted -= split[v];
    }
    if (memcmp(split, first, list->width * sizeof(ulong)) != 0) {
        add_binomial(out, monomial_place(list, split), monomial_place(list, rest), a, b);
    }
}

static void add_veronese_relations(ideal *out, int n, ulong d)
{
    monomial_list list = {(size_t)out->ring->variables, (size_t)n + 1, d, NULL};
    list.exponents = memory_new(list.count * list.width, sizeof(ulong));
    list.exponents[0] = d;
    for (size_t i = 1; i < list.count; i++) {
        ulong *next = list.exponents + i * list.width;
        memcpy(next, next - list.width, list.width * sizeof(ulong));
        monomial_next(next, n + 1);
    }
    ulong *split = memory_new(2 * list.width, sizeof(ulong));
    for (size_t b = 0; b < list.count; b++) {
        for (size_t a = 0; a <= b; a++) {
            add_veronese_relation(out, &list, a, b, split);
        }
    }
    memory_free(split);
    memory_free(list.exponents);
}

static bool veronese(ideal *out, long n, long d, const char *wrong, const ring *like, fault *why)
{
    outline plan = {.wrong = n < 1 || d < 1 ? wrong : NULL, .terms_each = 2};
    plan.variables = bulk_binomial((double)n + (double)d, (double)FLINT_MIN(n, d));
    plan.quadrics =
        bulk_binomial(plan.variables + 1, 2) - bulk_binomial((double)n + 2 * (double)d, (double)n);
    if (!start(out, &plan, like, why)) {
        return false;
    }
    add_veronese_relations(out, (int)n, (ulong)d);
    return true;
}

bool variety_veronese(ideal *out, long n, long d, const ring *like, fault *why)
{
    return veronese(out, n, d, "veronese(n, d) needs n >= 1 and d >= 1", like, why);
}

bool variety_rational_normal_curve(ideal *out, long n, const ring *like, fault *why)
{
    return veronese(out, 1, n, "rational_normal_curve(n) needs n >= 1", like, why);
}

bool variety_segre(ideal *out, long a, long b, const ring *like, fault *why)
{
    const outline plan = {
        .wrong = a < 0 || b < 0 ? "segre_variety(a, b) needs a >= 0 and b >= 0" : NULL,
        .variables = ((double)a + 1) * ((double)b + 1),
        .quadrics = bulk_binomial((double)a + 1, 2) * bulk_binomial((double)b + 1, 2),
        .terms_each = 2};
    if (!start(out, &plan, like, why)) {
        return false;
    }
    const size_t width = (size_t)b + 1;
    for (size_t low = 0; low < (size_t)out->ring->variables; low += width) {
        for (size_t high = 0; high < low; high += width) {
            for (size_t right = 1; right < width; right++) {
                for (size_t left = 0; left < right; left++) {
                    add_binomial(out, high + left, low + right, high + right, low + left);
                }
            }
        }
    }
    return true;
}

/* Sorts the indices of a Pluecker coordinate. Returns the sign, or 0 if an index is repeated. */
static long sort_indices(size_t *indices, size_t size)
{
    long sign = 1;
    for (size_t i = 1; i < size; i++) {
        for (size_t j = i; j > 0 && indices[j - 1] >= indices[j]; j--) {
            const size_t held = indices[j];
            sign = held == indices[j - 1] ? 0 : -sign;
            indices[j] = indices[j - 1];
            indices[j - 1] = held;
        }
    }
    return sign;
}

/* The straightening relation of p_upper p_lower, where upper[s] > lower[s]. It is the alternating
 * sum over the ways to share out lower[0 .. s] and upper[s ..], which are size + 1 vectors in a
 * space of dimension `size`. */
static void add_shuffle(ideal *out, const size_t *upper, const size_t *lower, size_t s, size_t size)
{
    size_t *to_lower = subset_new(s + 1);
    size_t *first = memory_copy(upper, size, sizeof(size_t));
    size_t *second = memory_copy(lower, size, sizeof(size_t));
    poly *f = ideal_add(out);
    do {
        memcpy(first, upper, size * sizeof(size_t));
        memcpy(second, lower, size * sizeof(size_t));
        size_t moves = 0;
        for (size_t i = 0, taken = 0; i <= size; i++) {
            const size_t shared = i <= s ? lower[i] : upper[i - 1];
            if (taken <= s && to_lower[taken] == i) {
                moves += i - taken;
                second[taken++] = shared;
            } else {
                first[s + i - taken] = shared;
            }
        }
        const long sign = sort_indices(first, size) * sort_indices(second, size);
        if (sign != 0) {
            push_product(f, moves % 2 == 0 ? sign : -sign, subset_rank(first, size, size, size),
                         subset_rank(second, size, size, size), out->ring);
        }
    } while (subset_next(to_lower, s + 1, size + 1));
    poly_sort_terms(f, out->ring);
    memory_free(second);
    memory_free(first);
    memory_free(to_lower);
}

/* One relation for each pair of coordinates in which neither lies below the other. */
static void add_pluecker_relations(ideal *out, size_t size, size_t n)
{
    size_t *lower = subset_new(size);
    do {
        size_t *upper = subset_new(size);
        while (memcmp(upper, lower, size * sizeof(size_t)) != 0) {
            size_t s = 0;
            while (s < size && upper[s] <= lower[s]) {
                s++;
            }
            if (s < size) {
                add_shuffle(out, upper, lower, s, size);
            }
            subset_next(upper, size, n);
        }
        memory_free(upper);
    } while (subset_next(lower, size, n));
    memory_free(lower);
}

/* Taking complements of the index sets reverses their order. The signs that come with that are the
 * same throughout a relation. */
static void dualise(ideal *a)
{
    const int variables = a->ring->variables;
    int *place = memory_new((size_t)variables, sizeof(int));
    for (int v = 0; v < variables; v++) {
        place[v] = variables - 1 - v;
    }
    ideal_move(a, a->ring, place);
    memory_free(place);
}

/* Shuffles are exponential in the size of the index sets, so the smaller of two duals is built. */
bool variety_grassmannian(ideal *out, long k, long n, const ring *like, fault *why)
{
    const double size = (double)k + 1;
    const double space = (double)n + 1;
    const double least = fmin(size, space - size);
    outline plan = {.wrong = k < 0 || k > n ? "grassmannian(k, n) needs 0 <= k <= n" : NULL,
                    .variables = k == n ? 1 : fmax(bulk_binomial(space, size), space),
                    .terms_each = bulk_binomial(least + 1, floor((least + 1) / 2))};
    const double standard_pairs = plan.variables * bulk_binomial(space + 1, size) / (size + 1);
    plan.quadrics = least > 1 ? bulk_binomial(plan.variables + 1, 2) - standard_pairs : 0;
    if (!start(out, &plan, like, why)) {
        return false;
    }
    if (least > 1) {
        add_pluecker_relations(out, (size_t)least, (size_t)n + 1);
    }
    if (size > least) {
        dualise(out);
    }
    return true;
}
