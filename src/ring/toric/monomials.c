/* The monomials of one degree. Some of the exponents are free, and settle the others; positive
 * weights, whose total depends on the degree alone, bound the search. */
#include "segrecalc/ring/toric.h"

#include "segrecalc/base/memory.h"
#include "segrecalc/ring/bulk.h"

#include <stdlib.h>
#include <string.h>

enum { LIMIT_WORK = 80000000, LIMIT_EXPONENTS = 10000000 };

typedef struct {
    const toric_space *space;
    const long *degree;
    long *weights;
    int lightest; /* of a weighted space, the variable that is not free */
    ulong *exponents;
    double work;
    monomial_list *found;
} search;

static bool is_free(const search *s, int v)
{
    return s->space->cone_count > 0 ? ray_set_has(s->space->cones[0], v) : v != s->lightest;
}

/* The opposite of a ray lies in some cone. That gives a relation among the rays with no negative
 * coefficient, which takes one value on the exponents of all monomials of a degree. */
static void add_relation(long *weights, const toric_space *space, int ray)
{
    for (size_t cone = 0; cone < space->cone_count; cone++) {
        const long *coordinates = toric_coordinates(space, cone, ray);
        int i = 0;
        while (i < space->dimension && coordinates[i] <= 0) {
            i++;
        }
        if (i == space->dimension) {
            weights[ray]++;
            for (int v = 0; v < space->variables; v++) {
                weights[v] -= ray_set_has(space->cones[cone], v) ? *coordinates++ : 0;
            }
            return;
        }
    }
}

/* Returns the total weight of a monomial. */
static long find_weights(search *s)
{
    const toric_space *space = s->space;
    for (int v = 0; v < space->variables; v++) {
        if (space->cone_count == 0) {
            s->weights[v] = space->degrees[v];
            s->lightest = s->weights[v] < s->weights[s->lightest] ? v : s->lightest;
        } else if (is_free(s, v)) {
            add_relation(s->weights, space, v);
        }
    }
    long total = 0;
    for (int v = 0, j = 0; v < space->variables; v++) {
        total += is_free(s, v) ? 0 : s->degree[j++] * (space->cone_count > 0 ? s->weights[v] : 1);
    }
    return total;
}

static bool settle_exponents(search *s)
{
    const toric_space *space = s->space;
    for (int v = 0, j = 0; v < space->variables; v++) {
        if (is_free(s, v)) {
            continue;
        }
        long left = s->degree[j];
        for (int u = 0; u < space->variables; u++) {
            left -= is_free(s, u) ? (long)s->exponents[u] * space->degrees[u * space->rank + j] : 0;
        }
        const long own = space->degrees[v * space->rank + j++];
        if (left < 0 || left % own != 0) {
            return false;
        }
        s->exponents[v] = (ulong)(left / own);
    }
    return true;
}

static bool extend(search *s, int v, long left)
{
    const size_t variables = (size_t)s->space->variables;
    monomial_list *found = s->found;
    if ((size_t)v < variables && !is_free(s, v)) {
        return extend(s, v + 1, left);
    }
    if ((size_t)v < variables) {
        bool ok = true;
        for (s->exponents[v] = 0; ok && left >= 0; s->exponents[v]++, left -= s->weights[v]) {
            ok = extend(s, v + 1, left);
        }
        return ok;
    }
    if (left >= 0 && settle_exponents(s)) {
        found->exponents = memory_reserve(found->exponents, &found->capacity,
                                          (found->count + 1) * variables, sizeof(ulong));
        memcpy(found->exponents + found->count++ * variables, s->exponents,
               variables * sizeof(ulong));
    }
    s->work += (double)variables;
    return s->work <= LIMIT_WORK && found->count * variables <= LIMIT_EXPONENTS;
}

bool toric_monomials(monomial_list *out, const toric_space *space, const long *degree, fault *why)
{
    *out = (monomial_list){0};
    for (int j = 0; j < space->rank; j++) {
        if (!bulk_within((double)labs(degree[j]), LIMIT_WEIGHT, "a degree", "units", why)) {
            return false;
        }
    }
    search s = {.space = space,
                .degree = degree,
                .weights = memory_new((size_t)space->variables, sizeof(long)),
                .exponents = memory_new((size_t)space->variables, sizeof(ulong)),
                .found = out};
    const bool ok =
        (extend(&s, 0, find_weights(&s)) ||
         fault_set(why, FAULT_LIMIT, "the monomials of this degree are too many to list")) &&
        (out->count > 0 || fault_set(why, FAULT_INPUT, "no form in this ring has this degree"));
    memory_free(s.weights);
    memory_free(s.exponents);
    return ok;
}
