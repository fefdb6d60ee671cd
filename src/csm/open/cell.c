#include "cell.h"

#include "segrecalc/base/budget.h"
#include "segrecalc/base/memory.h"
#include "segrecalc/base/text.h"
#include "segrecalc/count/quotient.h"
#include "segrecalc/ring/bulk.h"
#include "segrecalc/ring/factor.h"

#include <stdlib.h>
#include <string.h>

enum { WORK_PER_PRODUCT = 30, WORK_PER_FACTORING = 20000, FACTORING_WORK_PER_TERM = 5000 };

void cell_init(cell *c, ring *r)
{
    c->empty = false;
    ideal_init(&c->equations, r);
    ideal_init(&c->products, r);
    ideal_init(&c->factors, r);
}

void cell_init_copy(cell *c, const cell *original)
{
    c->empty = original->empty;
    ideal_init_copy(&c->equations, &original->equations);
    ideal_init_copy(&c->products, &original->products);
    ideal_init_copy(&c->factors, &original->factors);
}

void cell_clear(cell *c)
{
    ideal_clear(&c->equations);
    ideal_clear(&c->products);
    ideal_clear(&c->factors);
}

size_t cell_size(const cell *c)
{
    return c->equations.count + c->products.count + c->factors.count;
}

const poly *cell_poly(const cell *c, size_t index)
{
    if (index < c->equations.count) {
        return &c->equations.generators[index];
    }
    index -= c->equations.count;
    return index < c->products.count ? &c->products.generators[index]
                                     : &c->factors.generators[index - c->products.count];
}

long *cell_degrees(const cell *c)
{
    const ring *r = c->factors.ring;
    long *degrees = memory_new(cell_size(c) * (size_t)r->variables, sizeof(long));
    for (size_t i = 0; i < cell_size(c); i++) {
        poly_degrees(degrees + i * (size_t)r->variables, cell_poly(c, i), r);
    }
    return degrees;
}

void cell_init_compact(cell *c, const cell *original)
{
    const int n = original->factors.ring->variables;
    long *degrees = cell_degrees(original);
    int *place = memory_new((size_t)n, sizeof(int));
    int used = 0;
    for (int v = 0; v < n; v++) {
        place[v] = -1;
        for (size_t i = 0; place[v] < 0 && i < cell_size(original); i++) {
            place[v] = degrees[i * (size_t)n + (size_t)v] > 0 ? used++ : -1;
        }
    }
    ring *r = ring_new_projective(original->factors.ring, FLINT_MAX(used, 1));
    r->space = SPACE_AFFINE;
    c->empty = original->empty;
    ideal_init_map(&c->equations, r, &original->equations, place);
    ideal_init_map(&c->products, r, &original->products, place);
    ideal_init_map(&c->factors, r, &original->factors, place);
    ring_release(r);
    memory_free(place);
    memory_free(degrees);
}

static void add_part(ideal *part, const ideal *whole, const bool *marked, bool with_marked)
{
    const ring *r = whole->ring;
    long *degrees = memory_new((size_t)r->variables, sizeof(long));
    for (const poly *f = whole->generators; f < whole->generators + whole->count; f++) {
        poly_degrees(degrees, f, r);
        bool uses = false;
        for (int v = 0; v < r->variables; v++) {
            uses = uses || (marked[v] && degrees[v] > 0);
        }
        if (uses == with_marked) {
            ideal_add_copy(part, f);
        }
    }
    memory_free(degrees);
}

void cell_init_part(cell *c, const cell *original, const bool *marked, bool with_marked)
{
    cell_init(c, original->factors.ring);
    add_part(&c->equations, &original->equations, marked, with_marked);
    add_part(&c->products, &original->products, marked, with_marked);
    add_part(&c->factors, &original->factors, marked, with_marked);
}

/* Initialises `factors`, even on failure, with those of a polynomial that is not zero. */
static bool find_factors(ideal *factors, const poly *f, ring *r, fault *why)
{
    const long degree = poly_degree(f, r);
    const double work = WORK_PER_FACTORING + FACTORING_WORK_PER_TERM * (double)poly_length(f, r);
    const bool plain = degree <= 1 || r->kind == RING_COMPLEX;
    if (!plain && budget_charge(work, why)) {
        return poly_factors(factors, f, r, why);
    }
    ideal_init(factors, r);
    if (degree > 0) {
        (r->kind == RING_COMPLEX ? poly_set : poly_normalise)(ideal_add(factors), f, r);
    }
    return plain;
}

static void add_new(ideal *list, const poly *f)
{
    if (!has_generator(list, f)) {
        ideal_add_copy(list, f);
    }
}

bool cell_cut(cell *c, const poly *f, fault *why)
{
    ring *r = c->factors.ring;
    if (c->empty || poly_is_zero(f, r)) {
        return true;
    }
    ideal factors;
    const bool ok = find_factors(&factors, f, r, why);
    poly product;
    poly_init(&product, r);
    poly_set_si(&product, 1, r);
    size_t count = 0;
    bool implied = false;
    for (const poly *g = factors.generators; ok && g < factors.generators + factors.count; g++) {
        implied = implied || has_generator(&c->equations, g);
        if (!has_generator(&c->factors, g)) {
            poly_mul(&product, &product, g, r);
            count++;
        }
    }
    c->empty = count == 0;
    if (count > 0 && !implied) {
        add_new(count == 1 ? &c->equations : &c->products, &product);
    }
    poly_clear(&product, r);
    ideal_clear(&factors);
    return ok;
}

static void remove_irreducible(cell *c, const poly *f)
{
    c->empty = c->empty || has_generator(&c->equations, f);
    add_new(&c->factors, f);
}

bool cell_remove(cell *c, const poly *f, fault *why)
{
    ring *r = c->factors.ring;
    c->empty = c->empty || poly_is_zero(f, r);
    if (c->empty) {
        return true;
    }
    ideal factors;
    const bool ok = find_factors(&factors, f, r, why);
    for (size_t i = 0; ok && i < factors.count; i++) {
        remove_irreducible(c, &factors.generators[i]);
    }
    ideal_clear(&factors);
    return ok;
}

void poly_coefficient_of(poly *out, const poly *f, int variable, long power, const ring *r)
{
    const slong which = variable;
    const ulong wanted = (ulong)power;
    if (r->kind == RING_PRIME) {
        nmod_mpoly_get_coeff_vars_ui(out->modular, f->modular, &which, &wanted, 1, r->modular);
    } else {
        fmpq_mpoly_get_coeff_vars_ui(out->real, f->real, &which, &wanted, 1, r->rational);
        fmpq_mpoly_get_coeff_vars_ui(out->imaginary, f->imaginary, &which, &wanted, 1, r->rational);
    }
}

static bool multiply(poly *f, const poly *g, const ring *r, fault *why)
{
    const double products = (double)poly_length(f, r) * (double)poly_length(g, r);
    const bool ok =
        budget_charge(WORK_PER_PRODUCT * products, why) &&
        (products < LIMIT_TERMS / 100.0 || bulk_check(bulk_product(bulk_of(f, r), bulk_of(g, r), r),
                                                      1, "a substitution for a variable", r, why));
    if (ok) {
        poly_mul(f, f, g, r);
    }
    return ok;
}

/* a^degree f(-b / a), by Horner's rule. */
static bool substitute(poly *out, const poly *f, long degree, int variable, const poly *a,
                       const poly *b, const ring *r, fault *why)
{
    poly power;
    poly term;
    poly_init(&power, r);
    poly_init(&term, r);
    poly_set_si(&power, 1, r);
    poly_coefficient_of(out, f, variable, degree, r);
    bool ok = true;
    for (long k = degree - 1; ok && k >= 0; k--) {
        poly_coefficient_of(&term, f, variable, k, r);
        ok = multiply(&power, a, r, why) && multiply(&term, &power, r, why) &&
             multiply(out, b, r, why);
        poly_sub(out, &term, out, r);
    }
    poly_clear(&power, r);
    poly_clear(&term, r);
    return ok;
}

/* The factors come first, so that they can be left out of the equations. */
bool cell_init_solved(cell *c, const cell *original, int variable, const poly *a, const poly *b,
                      fault *why)
{
    ring *r = original->factors.ring;
    cell_init(c, r);
    long *degrees = cell_degrees(original);
    poly image;
    poly_init(&image, r);
    bool ok = cell_remove(c, a, why);
    for (size_t i = cell_size(original); ok && !c->empty && i-- > 0;) {
        const poly *f = cell_poly(original, i);
        const long degree = degrees[i * (size_t)r->variables + (size_t)variable];
        const bool is_factor = i >= original->equations.count + original->products.count;
        if (degree > 0) {
            ok = substitute(&image, f, degree, variable, a, b, r, why) &&
                 (is_factor ? cell_remove : cell_cut)(c, &image, why);
        } else if (is_factor) {
            remove_irreducible(c, f);
        } else if (i < original->equations.count) {
            c->empty = has_generator(&c->factors, f);
            add_new(&c->equations, f);
        } else {
            ok = cell_cut(c, f, why);
        }
    }
    poly_clear(&image, r);
    memory_free(degrees);
    return ok;
}

bool cell_has_unit(const cell *c, const poly *f)
{
    const ring *r = c->factors.ring;
    poly plain;
    poly_init(&plain, r);
    bool unit = poly_length(f, r) == 1;
    if (unit) {
        long *degrees = memory_new((size_t)r->variables, sizeof(long));
        poly_degrees(degrees, f, r);
        for (int v = 0; unit && v < r->variables; v++) {
            poly_set_variable(&plain, v, r);
            unit = degrees[v] == 0 || has_generator(&c->factors, &plain);
        }
        memory_free(degrees);
    } else if (!poly_is_zero(f, r)) {
        poly_normalise(&plain, f, r);
        unit = poly_is_constant(f, r) || has_generator(&c->factors, &plain);
    }
    poly_clear(&plain, r);
    return unit;
}

static int compare_texts(const void *a, const void *b)
{
    return strcmp(*(char *const *)a, *(char *const *)b);
}

static void add_sorted(text_buffer *key, const ideal *list)
{
    char **texts = memory_new(list->count, sizeof(char *));
    for (size_t i = 0; i < list->count; i++) {
        texts[i] = poly_text(&list->generators[i], list->ring);
    }
    qsort(texts, list->count, sizeof(char *), compare_texts);
    for (size_t i = 0; i < list->count; i++) {
        text_add_format(key, "%s,", texts[i]);
        memory_free(texts[i]);
    }
    text_add(key, ";");
    memory_free(texts);
}

char *cell_key(const cell *c)
{
    text_buffer key = {0};
    add_sorted(&key, &c->equations);
    add_sorted(&key, &c->products);
    add_sorted(&key, &c->factors);
    return text_take(&key);
}
