#include "segrecalc/segre/simplify.h"

#include "segrecalc/base/memory.h"

#include <math.h>

/* A substitution that could give a generator more terms than this is left undone. */
#define MOST_TERMS 1e6

static void reduce_by(poly *f, const poly *linear, const ring *r)
{
    poly quotient;
    poly_init(&quotient, r);
    if (r->kind == RING_PRIME) {
        nmod_mpoly_divrem(quotient.modular, f->modular, f->modular, linear->modular, r->modular);
    } else {
        fmpq_mpoly_divrem(quotient.real, f->real, f->real, linear->real, r->rational);
    }
    poly_clear(&quotient, r);
}

static double binomial(double top, double bottom)
{
    return exp(lgamma(top + 1) - lgamma(bottom + 1) - lgamma(top - bottom + 1));
}

static bool stays_small(const ideal *a, const poly *linear)
{
    const ring *r = a->ring;
    const double others = fmax((double)poly_length(linear, r) - 2, 0);
    for (size_t i = 0; i < a->count; i++) {
        const double degree = fmax((double)poly_degree(&a->generators[i], r), 0);
        const double expanded =
            (double)poly_length(&a->generators[i], r) * binomial(degree + others, others);
        if (others > 0 &&
            fmin(expanded, binomial(degree + r->variables - 1, degree)) > MOST_TERMS) {
            return false;
        }
    }
    return true;
}

bool has_mixed_degrees(const ideal *a)
{
    long first = -1;
    for (size_t i = 0; i < a->count; i++) {
        const long degree = poly_degree(&a->generators[i], a->ring);
        if (first >= 0 && degree >= 0 && degree != first) {
            return true;
        }
        first = FLINT_MAX(first, degree);
    }
    return false;
}

/* Marks the variables solved for with -1. */
static int solve_linear_equations(int *place, ideal *a)
{
    const ring *r = a->ring;
    long *degrees = memory_new((size_t)r->variables, sizeof(long));
    int solved = 0;
    for (size_t i = 0; i < a->count; i++) {
        poly *linear = &a->generators[i];
        if (poly_degree(linear, r) == 1 && stays_small(a, linear)) {
            for (size_t j = 0; j < a->count; j++) {
                if (j != i) {
                    reduce_by(&a->generators[j], linear, r);
                }
            }
            poly_degrees(degrees, linear, r);
            int leading = 0;
            while (degrees[leading] == 0) {
                leading++;
            }
            place[leading] = -1;
            poly_set_si(linear, 0, r);
            solved++;
        }
    }
    memory_free(degrees);
    return solved;
}

static void mark_unused_variables(int *place, const ideal *a)
{
    const ring *r = a->ring;
    long *degrees = memory_new((size_t)r->variables, sizeof(long));
    bool *used = memory_new((size_t)r->variables, sizeof(bool));
    for (size_t i = 0; i < a->count; i++) {
        poly_degrees(degrees, &a->generators[i], r);
        for (int v = 0; v < r->variables; v++) {
            used[v] = used[v] || degrees[v] > 0;
        }
    }
    for (int v = 0; v < r->variables; v++) {
        place[v] = used[v] ? 0 : -1;
    }
    memory_free(used);
    memory_free(degrees);
}

int simplify_coordinates(ideal *base, const ideal *a)
{
    const ring *r = a->ring;
    ideal rest;
    ideal_init_copy(&rest, a);
    int *place = memory_new((size_t)r->variables, sizeof(int));
    const int solved = solve_linear_equations(place, &rest);
    /* With mixed degrees the general elements involve every variable. */
    if (!has_mixed_degrees(&rest)) {
        mark_unused_variables(place, &rest);
    }
    int used = 0;
    for (int v = 0; v < r->variables; v++) {
        place[v] = place[v] < 0 ? -1 : used++;
    }
    if (used == r->variables || used == 0) {
        *base = rest;
    } else {
        ring *smaller = ring_new_numbered(r->kind, r->characteristic, &used, 1);
        ideal_init_map(base, smaller, &rest, place);
        ring_release(smaller);
        ideal_clear(&rest);
    }
    memory_free(place);
    return solved;
}

static bool find_common_factor(poly *factor, const ideal *a)
{
    const ring *r = a->ring;
    bool found = true;
    for (const poly *f = a->generators; found && f < a->generators + a->count; f++) {
        found = r->kind == RING_PRIME
                    ? nmod_mpoly_gcd(factor->modular, factor->modular, f->modular, r->modular)
                    : fmpq_mpoly_gcd(factor->real, factor->real, f->real, r->rational);
    }
    return found && poly_degree(factor, r) > 0;
}

bool simplify_common_factor(ideal *cofactors, const ideal *a)
{
    const ring *r = a->ring;
    poly factor;
    poly_init(&factor, r);
    const bool found = find_common_factor(&factor, a);
    if (found) {
        ideal_init(cofactors, a->ring);
    }
    for (const poly *f = a->generators; found && f < a->generators + a->count; f++) {
        poly *quotient = ideal_add(cofactors);
        if (r->kind == RING_PRIME) {
            nmod_mpoly_div(quotient->modular, f->modular, factor.modular, r->modular);
        } else {
            fmpq_mpoly_div(quotient->real, f->real, factor.real, r->rational);
        }
    }
    poly_clear(&factor, r);
    return found;
}
