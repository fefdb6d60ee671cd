/* The generators are the standard monomials b in the other variables. For each leading monomial
 * that divides some x^a b, with x^a in the last ones, the normal form of x^a b gives a relation. */
#include "projection.h"

#include "segrecalc/base/memory.h"
#include "segrecalc/base/sort.h"
#include "segrecalc/f4/f4.h"
#include "segrecalc/f4/forms.h"
#include "segrecalc/ring/bulk.h"

#include <string.h>

typedef struct {
    const flat_system *basis;
    int positions;
    int front;          /* the basis vectors and the other variables */
    flat_poly standard; /* a term for each generator, of `front` exponents */
} projection;

static bool divides(const exponent *a, const exponent *b, int count)
{
    int v = 0;
    while (v < count && a[v] <= b[v]) {
        v++;
    }
    return v == count;
}

static int total(const exponent *term, int first, int end)
{
    int degree = 0;
    for (int v = first; v < end; v++) {
        degree += term[v];
    }
    return degree;
}

static bool is_standard(const exponent *term, const projection *onto)
{
    for (size_t i = 0; i < onto->basis->count; i++) {
        const exponent *lead = onto->basis->polys[i].exponents;
        if (divides(lead, term, onto->front) &&
            total(lead, onto->front, onto->basis->variables) == 0) {
            return false;
        }
    }
    return true;
}

/* Adds the term and its multiples by the variables from `first` on, as far as they are standard. */
static void add_standard(projection *onto, exponent *term, int first)
{
    if (is_standard(term, onto)) {
        memcpy(flat_poly_add_term(&onto->standard, 1, onto->front), term,
               (size_t)onto->front * sizeof(exponent));
        for (int v = first; v < onto->front; v++) {
            term[v]++;
            add_standard(onto, term, v);
            term[v]--;
        }
    }
}

/* Rising in the reverse lexicographic order. Only terms of one degree ever tie on the rest. */
static int compare_terms(const void *left, const void *right, void *count)
{
    const exponent *a = left;
    const exponent *b = right;
    int v = *(const int *)count - 1;
    while (v > 0 && a[v] == b[v]) {
        v--;
    }
    return b[v] - a[v];
}

static size_t generator_of(const exponent *term, projection *onto)
{
    size_t low = 0;
    for (size_t high = onto->standard.length; low < high;) {
        const size_t middle = (low + high) / 2;
        const bool before =
            compare_terms(flat_term(&onto->standard, middle, onto->front), term, &onto->front) < 0;
        *(before ? &low : &high) = middle + before;
    }
    return low;
}

/* Adds to `leads` the least multiples of a generator that are not standard. */
static void add_leads(flat_system *leads, const exponent *generator, const projection *onto)
{
    const flat_system *basis = onto->basis;
    const int front = onto->front;
    const int last = basis->variables - front;
    const exponent **tails = (const exponent **)memory_new(basis->count, sizeof(exponent *));
    size_t count = 0;
    for (size_t i = 0; i < basis->count; i++) {
        if (divides(basis->polys[i].exponents, generator, front)) {
            tails[count++] = basis->polys[i].exponents + front;
        }
    }
    for (size_t i = 0; i < count; i++) {
        bool least = true;
        for (size_t j = 0; least && j < count; j++) {
            least = j == i || !divides(tails[j], tails[i], last) ||
                    (j > i && divides(tails[i], tails[j], last));
        }
        if (least) {
            exponent *term = flat_poly_add_term(flat_system_add(leads), 1, basis->variables);
            memcpy(term, generator, (size_t)front * sizeof(exponent));
            memcpy(term + front, tails[i], (size_t)last * sizeof(exponent));
        }
    }
    memory_free((void *)tails);
}

static module_term split_term(const exponent *term, element coefficient, projection *onto)
{
    module_term split = {.generator = generator_of(term, onto), .coefficient = coefficient};
    for (int v = onto->basis->variables - 1; v >= onto->front; v--) {
        split.monomial = split.monomial << 8 | term[v];
    }
    return split;
}

static bool find_relations(free_module *relations, projection *onto, long degree, const field *k,
                           fault *why)
{
    const int variables = onto->basis->variables;
    flat_system leads;
    flat_system tails;
    flat_system_init(&leads, variables);
    for (size_t i = 0; i < onto->standard.length; i++) {
        add_leads(&leads, flat_term(&onto->standard, i, onto->front), onto);
    }
    f4_normal_forms(&tails, &leads, onto->basis, k, &(f4_options){.positions = onto->positions});
    bool ok = true;
    for (size_t i = 0; ok && i < leads.count; i++) {
        const flat_poly *tail = &tails.polys[i];
        free_generator *relation = free_module_add(relations);
        relation->degree = degree + total(leads.polys[i].exponents, onto->positions, variables);
        relation->length = 1 + tail->length;
        relation->terms = memory_new(relation->length, sizeof(module_term));
        relation->terms[0] = split_term(leads.polys[i].exponents, 1, onto);
        relation->lead = relation->terms[0].monomial;
        for (size_t t = 0; t < tail->length; t++) {
            relation->terms[1 + t] = split_term(flat_term(tail, t, variables),
                                                field_neg(tail->coefficients[t], k), onto);
        }
        ok = bulk_within((double)relation->degree, LIMIT_SYZYGY_DEGREE, "a syzygy", "degrees", why);
    }
    flat_system_clear(&leads);
    flat_system_clear(&tails);
    return ok;
}

bool projected_cohomology(long *dimensions, const flat_system *basis, int positions, long degree,
                          int n, const field *k, fault *why)
{
    projection onto = {.basis = basis, .positions = positions, .front = basis->variables - n - 1};
    exponent *term = memory_new((size_t)onto.front, sizeof(exponent));
    for (int position = 0; position < positions; position++) {
        term[position] = 1;
        add_standard(&onto, term, positions);
        term[position] = 0;
    }
    memory_free(term);
    sort_with(onto.standard.exponents, onto.standard.length, (size_t)onto.front * sizeof(exponent),
              compare_terms, &onto.front);
    free_module generators = {0};
    free_module relations = {0};
    for (size_t i = 0; i < onto.standard.length; i++) {
        free_module_add(&generators)->degree =
            degree + total(flat_term(&onto.standard, i, onto.front), positions, onto.front);
    }
    const bool ok = find_relations(&relations, &onto, degree, k, why) &&
                    local_cohomology(dimensions, &generators, &relations, n, k, why);
    free_module_clear(&generators);
    free_module_clear(&relations);
    flat_poly_clear(&onto.standard);
    return ok;
}
