#include "resolution.h"

#include "segrecalc/base/budget.h"
#include "segrecalc/base/memory.h"
#include "segrecalc/base/progress.h"
#include "segrecalc/f4/forms.h"
#include "segrecalc/ring/bulk.h"

#include <stdlib.h>

#define HIGH_BITS UINT64_C(0x8080808080808080)

enum { WORK_PER_TERM = 10, BYTE = 8, EXPONENT_MASK = 0xFF };

free_generator *free_module_add(free_module *module)
{
    module->generators = memory_reserve(module->generators, &module->capacity, module->count + 1,
                                        sizeof(free_generator));
    module->generators[module->count] = (free_generator){0};
    return &module->generators[module->count++];
}

void free_module_clear(free_module *module)
{
    for (size_t i = 0; i < module->count; i++) {
        memory_free(module->generators[i].terms);
    }
    memory_free(module->generators);
    *module = (free_module){0};
}

static bool divides(packed_monomial a, packed_monomial b)
{
    return (((b | HIGH_BITS) - a) & HIGH_BITS) == HIGH_BITS;
}

static packed_monomial common_multiple(packed_monomial a, packed_monomial b)
{
    const uint64_t larger = ((((b | HIGH_BITS) - a) & HIGH_BITS) >> (BYTE - 1)) * EXPONENT_MASK;
    return (b & larger) | (a & ~larger);
}

static long degree_of(packed_monomial m)
{
    long degree = 0;
    for (; m != 0; m >>= BYTE) {
        degree += (long)(m & EXPONENT_MASK);
    }
    return degree;
}

static int compare_numbers(uint64_t a, uint64_t b)
{
    return (a > b) - (a < b);
}

/* In this order the leads of a stable module have linear quotients, so that syzygies are few. */
static int compare_generators(const void *left, const void *right)
{
    const free_generator *a = left;
    const free_generator *b = right;
    int order = compare_numbers(a->terms->generator, b->terms->generator);
    order = order != 0 ? order : (a->degree > b->degree) - (a->degree < b->degree);
    return order != 0 ? order : compare_numbers(a->lead, b->lead);
}

typedef struct {
    module_term *terms;
    size_t length, capacity;
} vector;

static void push(vector *v, module_term term)
{
    if (v->length == v->capacity) {
        v->terms = memory_reserve(v->terms, &v->capacity, v->length + 1, sizeof(module_term));
    }
    v->terms[v->length++] = term;
}

/* out = in + the term times the image of its generator. */
static void add_image(vector *out, const vector *in, module_term by, const free_module *module,
                      const field *k)
{
    const free_generator *g = &module->generators[by.generator];
    const module_term *old = in->terms;
    size_t left = in->length;
    out->length = 0;
    for (const module_term *t = g->terms; t < g->terms + g->length; t++) {
        module_term next = {t->monomial + by.monomial - g->lead, t->generator,
                            field_mul(t->coefficient, by.coefficient, k)};
        for (; left > 0 && (old->monomial < next.monomial ||
                            (old->monomial == next.monomial && old->generator >= next.generator));
             old++, left--) {
            if (old->monomial == next.monomial && old->generator == next.generator) {
                next.coefficient = field_add(next.coefficient, old->coefficient, k);
            } else {
                push(out, *old);
            }
        }
        if (next.coefficient != 0) {
            push(out, next);
        }
    }
    for (; left > 0; old++, left--) {
        push(out, *old);
    }
}

/* The first generator whose leading term divides this one; the count if there is none. */
static size_t find_reducer(module_term term, const free_module *module)
{
    size_t low = 0;
    for (size_t high = module->count; low < high;) {
        const size_t middle = (low + high) / 2;
        const bool before = module->generators[middle].terms->generator < term.generator;
        *(before ? &low : &high) = middle + before;
    }
    for (; low < module->count && module->generators[low].terms->generator == term.generator;
         low++) {
        if (divides(module->generators[low].lead, term.monomial)) {
            return low;
        }
    }
    return module->count;
}

/* Completes a leading term to a syzygy, by reducing its image to zero. */
static bool lift(free_generator *syzygy, module_term lead, const free_module *module,
                 const field *k, fault *why)
{
    vector terms = {0};
    vector images[2] = {{0}, {0}};
    bool ok = true;
    for (module_term next = lead; ok;) {
        vector *image = &images[terms.length % 2];
        push(&terms, next);
        add_image(image, &images[terms.length % 2], next, module, k);
        if (image->length == 0) {
            break;
        }
        next = (module_term){image->terms->monomial, find_reducer(*image->terms, module),
                             field_neg(image->terms->coefficient, k)};
        ok = budget_charge(WORK_PER_TERM * (double)image->length, why) &&
             (next.generator < module->count ||
              fault_set(why, FAULT_INPUT, "a Groebner basis proved incomplete; try another seed"));
    }
    const free_generator *below = &module->generators[lead.generator];
    *syzygy = (free_generator){below->degree + degree_of(lead.monomial - below->lead),
                               lead.monomial, terms.length, terms.terms};
    memory_free(images[0].terms);
    memory_free(images[1].terms);
    return ok &&
           bulk_within((double)syzygy->degree, LIMIT_SYZYGY_DEGREE, "a syzygy", "degrees", why);
}

/* Whether the pair of `last` and `other` is a minimal one among those with first .. last - 1. */
static bool is_minimal_pair(const free_generator *all, size_t first, size_t other, size_t last)
{
    const packed_monomial own = common_multiple(all[other].lead, all[last].lead);
    for (size_t i = first; i < last; i++) {
        const packed_monomial rival = common_multiple(all[i].lead, all[last].lead);
        if (divides(rival, own) && (rival != own || i < other)) {
            return false;
        }
    }
    return true;
}

static bool find_syzygies(free_module *syzygies, const free_module *module, const field *k,
                          fault *why)
{
    const free_generator *all = module->generators;
    bool ok = true;
    for (size_t last = 0, first = 0; ok && last < module->count; last++) {
        first = all[first].terms->generator == all[last].terms->generator ? first : last;
        for (size_t other = first; ok && other < last; other++) {
            const module_term lead = {common_multiple(all[other].lead, all[last].lead), last, 1};
            ok = !is_minimal_pair(all, first, other, last) ||
                 lift(free_module_add(syzygies), lead, module, k, why);
        }
    }
    return ok;
}

/* A place for each monomial of one degree, from 0 for x_n^d up to x_0^d. */
static size_t monomial_place(packed_monomial m, int n)
{
    size_t place = 0;
    long below = 0;
    for (int v = 0; v < n; v++, m >>= BYTE) {
        below += (long)(m & EXPONENT_MASK);
        size_t binomial = below > 0;
        for (long i = 1; i <= v + 1 && below > 0; i++) {
            binomial = binomial * (size_t)(below - 1 + i) / (size_t)i;
        }
        place += binomial;
    }
    return place;
}

/* Steps from x_0^d to x_n^d, and then gives 0. */
static packed_monomial next_monomial(packed_monomial m, int n)
{
    for (int v = 0; v < n; v++) {
        const uint64_t power = (m >> (BYTE * v)) & EXPONENT_MASK;
        if (power > 0) {
            return m - (power << (BYTE * v)) + (UINT64_C(1) << (BYTE * (v + 1))) + power - 1;
        }
    }
    return 0;
}

/* H^n of O(-a) is dual to the forms of degree a - n - 1. Gives where each generator's begin, and at
 * the end their number. Release the array with memory_free. */
static size_t *dual_offsets(const free_module *module, int n)
{
    size_t *offsets = memory_new(module->count + 1, sizeof(size_t));
    for (size_t i = 0; i < module->count; i++) {
        const long spare = module->generators[i].degree - n - 1;
        offsets[i + 1] =
            offsets[i] + (spare < 0 ? 0 : monomial_place((packed_monomial)spare, n) + 1);
    }
    return offsets;
}

/* Of the map that `source` induces on H^n. Adds the dimension of the target's to `size`. */
static bool dual_rank(long *rank, long *size, const free_module *source, const free_module *target,
                      int n, const field *k, fault *why)
{
    size_t *columns = dual_offsets(source, n);
    size_t *rows = dual_offsets(target, n);
    const size_t width = columns[source->count];
    const size_t height = rows[target->count];
    const bool ok =
        budget_charge((double)width * (double)height * (double)FLINT_MIN(width, height) / 2, why);
    element *matrix = memory_new(ok ? width * height : 0, sizeof(element));
    for (size_t i = 0; ok && target->count > 0 && i < source->count; i++) {
        const free_generator *g = &source->generators[i];
        for (const module_term *t = g->terms; t < g->terms + g->length; t++) {
            const free_generator *onto = &target->generators[t->generator];
            const packed_monomial entry = t->monomial - onto->lead;
            packed_monomial m = (packed_monomial)(onto->degree - n - 1);
            for (size_t left = rows[t->generator + 1] - rows[t->generator]; left > 0; left--) {
                matrix[(rows[t->generator] + monomial_place(m, n)) * width + columns[i] +
                       monomial_place(m + entry, n)] = t->coefficient;
                m = next_monomial(m, n);
            }
        }
    }
    *rank = ok ? (long)flat_echelon(NULL, matrix, height, width, k) : 0;
    *size += (long)height;
    memory_free(matrix);
    memory_free(columns);
    memory_free(rows);
    return ok;
}

/* H^(n+1-j) of the module is the homology at F_j of H^(n+1) of the resolution. */
bool local_cohomology(long *dimensions, const free_module *generators, free_module *relations,
                      int n, const field *k, fault *why)
{
    free_module modules[LIMIT_COHOMOLOGY_DIMENSION + 2] = {*generators, *relations};
    long earlier_rank = 0;
    bool ok = true;
    for (int j = 0; ok && j <= n; j++) {
        progress_report(PROGRESS_DETAIL, "syzygies of order %d", j + 1);
        free_module *next = &modules[j + 1];
        ok = j == 0 || find_syzygies(next, &modules[j], k, why);
        if (ok && next->count > 1) {
            qsort(next->generators, next->count, sizeof(free_generator), compare_generators);
        }
        long rank = 0;
        dimensions[n - j] = -earlier_rank;
        ok = ok && dual_rank(&rank, &dimensions[n - j], next, &modules[j], n, k, why);
        dimensions[n - j] -= rank;
        earlier_rank = rank;
    }
    for (int j = 2; j <= n + 1; j++) {
        free_module_clear(&modules[j]);
    }
    return ok;
}
