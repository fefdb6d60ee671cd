#include "segrecalc/eval/instance.h"
#include "segrecalc/ring/toric.h"

#include "segrecalc/base/memory.h"
#include "segrecalc/eval/evaluator.h"
#include "segrecalc/ring/subsets.h"
#include "segrecalc/ring/symbols.h"

#include <flint/fmpq.h>
#include <inttypes.h>
#include <math.h>

/* Bits beyond those that the bound asks for. They cost next to nothing. */
enum { SPARE_BITS = 16 };

typedef struct {
    double in_variables, in_parameters;
} degree_pair;

/* With denominators cleared. */
static double degree_in_variables(const poly *f, ring *r)
{
    const ring *base = ring_base(r);
    long *degrees = memory_new((size_t)r->variables, sizeof(long));
    double degree = 0;
    (void)poly_base_multidegree(degrees, f, r);
    for (int b = 0; b < base->blocks; b++) {
        degree += (double)degrees[b];
    }
    poly_degrees(degrees, f, r);
    for (int v = 0; v < base->variables && symbol_inverse(r, v) >= 0; v++) {
        degree += fmax((double)degrees[symbol_inverse(r, v)], 0);
    }
    memory_free(degrees);
    return degree;
}

/* The largest degree in the variables, and the sum of those in the
 * parameters. */
static degree_pair degrees_of(const object *value)
{
    const ideal *list = object_stored(value);
    const bool product = object_is_deferred(value);
    degree_pair total = {0, 0};
    for (size_t i = 0; i < list->count; i++) {
        const double power = product ? (double)value->product.powers[i] : 1;
        const double own = power * degree_in_variables(&list->generators[i], list->ring);
        total.in_variables = product ? total.in_variables + own : fmax(total.in_variables, own);
        total.in_parameters +=
            power * (double)poly_parameter_degree(&list->generators[i], list->ring);
    }
    return total;
}

/* Special values are taken to lie on a discriminant. That of a polynomial of degree d in n
 * variables, with all its faces, has degree (n + 1) d^n in the coefficients. Those of a system and
 * its parts have together at most that for 2d - 1. Returns the logarithm to base 2. */
static double special_degree(const object *const *operands, size_t count, const ring *base)
{
    degree_pair total = {0, 0};
    bool system = false;
    for (size_t i = 0; i < count; i++) {
        if (operands[i] != NULL) {
            const degree_pair own = degrees_of(operands[i]);
            total.in_variables += own.in_variables;
            /* The coordinates of a point are put into the equations. */
            total.in_parameters +=
                own.in_parameters * (own.in_variables > 0 ? 1 : fmax(total.in_variables, 1));
            system = system || (operands[i]->contents.count > 1 && own.in_variables > 0);
        }
    }
    const double n = ring_dimension(base);
    const double d = fmax(system ? 2 * total.in_variables - 1 : total.in_variables, 1);
    return log2(fmax(total.in_parameters, 1) * (n + 1)) + n * log2(d);
}

parameter_draw parameter_draw_plan(const object *const *operands, size_t count, double risk)
{
    const ring *base = ring_base(operands[0]->contents.ring);
    const double degree = special_degree(operands, count, base);
    const double bits = ceil(degree - log2(risk)) + SPARE_BITS;
    const double choices = base->kind == RING_PRIME ? log2((double)base->characteristic - 1) : bits;
    return (parameter_draw){.degree = degree, .bits = (long)bits, .chance = exp2(degree - choices)};
}

bool parameter_draw_check(const parameter_draw *draw, double tolerated, const ring *r, fault *why)
{
    return draw->chance <= tolerated ||
           fault_set(why, FAULT_INPUT,
                     "ZZ/%" PRIu64 " is too small for its elements to stand for general values of "
                     "the parameters or forms here; use QQ, or a larger prime such as 2^61 - 1",
                     r->characteristic);
}

/* Between 1/2 and 2 in size. A power of 3 is prime to every large prime, and no decimal. */
static void draw_fraction(fmpq_t value, long bits, rng *random)
{
    fmpz *numerator = fmpq_numref(value);
    fmpz *denominator = fmpq_denref(value);
    fmpz_set_ui(denominator, 3);
    fmpz_pow_ui(denominator, denominator, (ulong)(2 * bits / 3 + 1));
    fmpz_zero(numerator);
    const ulong length = fmpz_bits(denominator) + 64;
    for (ulong drawn = 0; drawn < length; drawn += 32) {
        fmpz_mul_2exp(numerator, numerator, 32);
        fmpz_add_ui(numerator, numerator, (ulong)(rng_next(random) >> 32));
    }
    fmpz_t range;
    fmpz_init(range);
    fmpz_mul_ui(range, denominator, 3);
    fmpz_mod(numerator, numerator, range);
    fmpz_add(numerator, numerator, denominator);
    fmpz_fdiv_q_2exp(numerator, numerator, 1);
    if (rng_below(random, 2) == 1) {
        fmpz_neg(numerator, numerator);
    }
    fmpq_canonicalise(value);
    fmpz_clear(range);
}

static void push_random_term(poly *f, const ulong *exponents, long bits, rng *random, const ring *r)
{
    if (r->kind == RING_PRIME) {
        poly_push_term(f, 1 + (long)rng_below(random, r->characteristic - 1), exponents, r);
        return;
    }
    fmpq_t part;
    fmpq_init(part);
    draw_fraction(part, bits, random);
    fmpq_mpoly_push_term_fmpq_ui(f->real, part, exponents, r->rational);
    if (r->kind == RING_COMPLEX) {
        draw_fraction(part, bits, random);
        fmpq_mpoly_push_term_fmpq_ui(f->imaginary, part, exponents, r->rational);
    }
    fmpq_clear(part);
}

/* Counts through the monomials of each block, as an odometer does. */
static bool next_monomial(ulong *exponents, const ring *r)
{
    int b = r->blocks - 1;
    while (b >= 0 && !monomial_next(exponents + r->block_start[b], ring_block_size(r, b))) {
        b--;
    }
    return b >= 0;
}

static void push_terms(poly *f, const long *degrees, long bits, rng *random, const ring *r)
{
    ulong *exponents = memory_new((size_t)r->variables, sizeof(ulong));
    for (int b = 0; degrees != NULL && b < r->blocks; b++) {
        exponents[r->block_start[b]] = (ulong)degrees[b];
    }
    do {
        push_random_term(f, exponents, bits, random, r);
    } while (degrees != NULL && next_monomial(exponents, r));
    memory_free(exponents);
}

/* The degree passed the limits when the form was made. */
static void push_weighted_terms(poly *f, const long *degree, long bits, rng *random, const ring *r)
{
    monomial_list all;
    fault unused;
    (void)toric_monomials(&all, r->toric, degree, &unused);
    for (size_t i = 0; i < all.count; i++) {
        push_random_term(f, all.exponents + i * (size_t)r->variables, bits, random, r);
    }
    memory_free(all.exponents);
}

void parameter_draw_value(poly *value, const char *name, const long *degrees, const ring *base,
                          const void *data)
{
    const parameter_draw *draw = data;
    rng random = rng_stream(draw->seed, 0);
    for (const char *c = name; *c != '\0'; c++) {
        random = rng_stream(rng_next(&random), (unsigned char)*c);
    }
    poly_set_si(value, 0, base);
    (degrees != NULL && base->toric != NULL ? push_weighted_terms : push_terms)(
        value, degrees, draw->bits, &random, base);
    poly_sort_terms(value, base);
    if (base->kind == RING_COMPLEX) {
        fmpq_mpoly_sort_terms(value->imaginary, base->rational);
        fmpq_mpoly_combine_like_terms(value->imaginary, base->rational);
    }
}

/* A generator with a general form may have every monomial of its degree. */
static bool admit_forms(const ideal *a, const parameter_draw *draw, fault *why)
{
    if (a->ring == NULL || ideal_general_form(a) == NULL) {
        return true;
    }
    const ring *base = a->ring->base;
    long *degrees = memory_new((size_t)base->blocks, sizeof(long));
    bool ok = true;
    for (poly *f = a->generators; ok && f < a->generators + a->count; f++) {
        const bool homogeneous = poly_base_multidegree(degrees, f, a->ring);
        bulk size = bulk_of_form(degrees, base);
        if (base->space == SPACE_WEIGHTED) {
            monomial_list all = {0};
            fault unused;
            const bool listed = poly_toric_degree(degrees, f, a->ring) &&
                                toric_monomials(&all, base->toric, degrees, &unused);
            size.terms = listed ? (double)all.count : size.terms;
            memory_free(all.exponents);
        }
        size.terms *= base->toric != NULL || homogeneous ? 1 : (double)poly_length(f, a->ring);
        size.bits =
            base->kind == RING_PRIME ? 0 : (double)(draw->bits * poly_parameter_degree(f, a->ring));
        ok = ideal_general_form(&(ideal){a->ring, 1, 1, f}) == NULL ||
             bulk_check(size, 1, "writing out these general forms", base, why);
    }
    memory_free(degrees);
    return ok;
}

static bool is_unit(const poly *f, const ring *r)
{
    return !poly_is_zero(f, r) &&
           (poly_is_constant(f, r) || (r->space == SPACE_TORUS && poly_length(f, r) == 1));
}

static void split_factors(factor_ideals *out, const ideal *factors)
{
    out->items = memory_new(factors->count, sizeof(ideal));
    for (size_t i = 0; i < factors->count; i++) {
        if (!is_unit(&factors->generators[i], factors->ring)) {
            ideal_init(&out->items[out->count], factors->ring);
            ideal_add_copy(&out->items[out->count++], &factors->generators[i]);
        }
    }
}

static void take_construction(instance *out, const object *value, const parameter_draw *draw)
{
    const ideal *generators = out->scheme.ideal;
    out->made = value->made;
    ideal_init_specialised(&out->made.entries, &value->made.entries, parameter_draw_value, draw);
    ideal_init(&out->made.cuts, generators->ring);
    for (size_t i = 0; i < generators->count; i++) {
        if (i < value->made_first || i >= value->made_first + value->made_count) {
            ideal_add_copy(&out->made.cuts, &generators->generators[i]);
        }
    }
    out->scheme.construction = &out->made;
}

bool instance_init(instance *out, const object *value, memo *facts, bool expand,
                   const parameter_draw *draw, fault *why)
{
    *out = (instance){.scheme = {.ideal = &value->contents, .facts = facts}};
    object *own = &out->own;
    const factor_list *product = &value->product;
    out->factors.deferred = object_is_deferred(value);
    if (ideal_holds_generator(object_stored(value)) ||
        (value->made_count > 0 && ideal_holds_generator(&value->made.entries))) {
        return fault_set(why, FAULT_INPUT, "this takes coefficients in the prime field only");
    }
    if (!admit_forms(object_stored(value), draw, why) ||
        !admit_forms(&value->made.entries, draw, why)) {
        return false;
    }
    if (value->contents.ring->base != NULL || out->factors.deferred) {
        ideal_init_specialised(&own->contents, &value->contents, parameter_draw_value, draw);
        out->scheme.ideal = &own->contents;
    }
    if (object_foreign_parameter(value, NULL) != NULL || (out->factors.deferred && !expand)) {
        out->scheme.facts = NULL;
    }
    if (value->made_count > 0) {
        take_construction(out, value, draw);
    }
    if (product->factors.count > 0) {
        ideal_init_specialised(&own->product.factors, &product->factors, parameter_draw_value,
                               draw);
        own->product.powers = memory_copy(product->powers, product->factors.count, sizeof(ulong));
        split_factors(&out->factors, &own->product.factors);
    }
    return !(out->factors.deferred && expand) || object_expand(own, why);
}

void instance_clear(instance *x)
{
    for (size_t i = 0; i < x->factors.count; i++) {
        ideal_clear(&x->factors.items[i]);
    }
    memory_free(x->factors.items);
    ideal_clear(&x->made.entries);
    ideal_clear(&x->made.cuts);
    object_clear(&x->own);
}
