#include "system.h"

#include "segrecalc/base/memory.h"

#include <math.h>

enum { MAX_EXPONENTS = 1 << 26 };

/* A coefficient that is much smaller than its neighbours is no more accurate than they are. */
static const double LEAST_WEIGHT = 0.03;

/* A generator that lacks the degree e in a block is replaced by its products with the e-th powers
 * of the block's variables. These have no common zero, so the scheme stays the same. */
static size_t count_multiples(const form_system *system, const long *degrees)
{
    const ring *r = system->ring;
    size_t count = 1;
    for (int b = 0; b < r->blocks && count <= MAX_EXPONENTS; b++) {
        if (degrees[b] < system->degrees[b]) {
            count *= (size_t)(r->block_start[b + 1] - r->block_start[b]);
        }
    }
    return count;
}

static void append_multiple(form_system *system, const term_list *f, const long *degrees,
                            size_t choice)
{
    const ring *r = system->ring;
    const size_t n = (size_t)r->variables;
    form *multiple = &system->forms[system->count++];
    *multiple = (form){.length = f->length,
                       .exact = f->coefficients,
                       .coefficients = memory_new(f->length, sizeof(wide)),
                       .exponents = memory_copy(f->exponents, f->length * n, sizeof(int))};
    for (size_t i = 0; i < f->length; i++) {
        multiple->coefficients[i] = exact_round(&f->coefficients[i]);
    }
    for (int b = 0; b < r->blocks; b++) {
        if (degrees[b] < system->degrees[b]) {
            const size_t size = (size_t)(r->block_start[b + 1] - r->block_start[b]);
            const size_t v = (size_t)r->block_start[b] + choice % size;
            choice /= size;
            for (size_t i = 0; i < f->length; i++) {
                multiple->exponents[i * n + v] += (int)(system->degrees[b] - degrees[b]);
            }
        }
    }
}

static void form_clear(form *f)
{
    memory_free(f->coefficients);
    memory_free(f->exponents);
}

static void append_generator(form_system *system, const poly *f, const long *shifts, long *degrees)
{
    term_list *scaled = &system->generators[system->generator_count++];
    terms_init(scaled, f, system->ring, shifts);
    terms_normalise(scaled);
    system->digits = fmax(system->digits, terms_spread(scaled));
    poly_multidegree(degrees, f, system->ring);
    const size_t multiples = count_multiples(system, degrees);
    system->forms = memory_resize(system->forms, system->count + multiples, sizeof(form));
    for (size_t choice = 0; choice < multiples; choice++) {
        append_multiple(system, scaled, degrees, choice);
    }
}

static void append_generators(form_system *system, const ideal *a, long *degrees)
{
    long *shifts = memory_new((size_t)a->ring->variables, sizeof(long));
    input_scaling(shifts, a, system->rounding > 0);
    system->generators = memory_new(a->count, sizeof(term_list));
    for (size_t j = 0; j < a->count; j++) {
        if (!poly_is_zero(&a->generators[j], a->ring)) {
            append_generator(system, &a->generators[j], shifts, degrees);
        }
    }
    memory_free(shifts);
}

static bool check_size(const form_system *system, const ideal *a, long *degrees, fault *why)
{
    const ring *r = a->ring;
    long degree = 0;
    for (int b = 0; b < r->blocks; b++) {
        degree += system->degrees[b];
    }
    if (degree > INPUT_MAX_DEGREE || r->variables > INPUT_MAX_VARIABLES) {
        return fault_set(why, FAULT_LIMIT,
                         "the numeric engine is limited to degree %d and %d variables",
                         INPUT_MAX_DEGREE, INPUT_MAX_VARIABLES);
    }
    double terms = 0;
    for (size_t j = 0; j < a->count; j++) {
        poly_multidegree(degrees, &a->generators[j], r);
        terms +=
            (double)count_multiples(system, degrees) * (double)poly_length(&a->generators[j], r);
    }
    return terms * r->variables <= MAX_EXPONENTS ||
           fault_set(why, FAULT_LIMIT,
                     "raised to one degree, the generators have %.0f terms; in %d variables the "
                     "numeric engine is limited to %d",
                     terms, r->variables, MAX_EXPONENTS / r->variables);
}

bool system_init(form_system *system, const ideal *a, fault *why)
{
    const size_t blocks = (size_t)a->ring->blocks;
    *system = (form_system){.ring = a->ring, .degrees = memory_new(blocks, sizeof(long))};
    ideal_multidegree(system->degrees, a);
    long *degrees = memory_new(blocks, sizeof(long));
    const bool fits = check_size(system, a, degrees, why);
    if (fits) {
        system->rounding = input_rounding(a);
        system->digits = input_digits(a);
        append_generators(system, a, degrees);
    } else {
        system_clear(system);
    }
    memory_free(degrees);
    return fits;
}

void system_clear(form_system *system)
{
    for (size_t j = 0; j < system->count; j++) {
        form_clear(&system->forms[j]);
    }
    for (size_t j = 0; j < system->generator_count; j++) {
        terms_clear(&system->generators[j]);
    }
    memory_free(system->generators);
    memory_free(system->forms);
    memory_free(system->degrees);
}

static double complex monomial_at(const form *f, size_t term, const double complex *x, size_t n)
{
    double complex monomial = 1;
    for (size_t v = 0; v < n; v++) {
        for (int e = 0; e < f->exponents[term * n + v]; e++) {
            monomial *= x[v];
        }
    }
    return monomial;
}

double complex system_value(const form_system *system, size_t index, const double complex *x)
{
    const form *f = &system->forms[index];
    double complex value = 0;
    for (size_t i = 0; i < f->length; i++) {
        value += f->coefficients[i].high * monomial_at(f, i, x, (size_t)system->ring->variables);
    }
    return value;
}

static double form_backward_error(const form *f, const double complex *x, size_t n)
{
    double complex value = 0;
    double scale = 0;
    for (size_t i = 0; i < f->length; i++) {
        const double complex monomial = monomial_at(f, i, x, n);
        const double complex coefficient = f->coefficients[i].high;
        value += coefficient * monomial;
        scale +=
            fmax(square_norm(coefficient), LEAST_WEIGHT * LEAST_WEIGHT) * square_norm(monomial);
    }
    return scale > 0 ? cabs(value) / sqrt(scale) : 0;
}

double system_backward_error(const form_system *system, const double complex *x)
{
    double error = 0;
    for (size_t j = 0; j < system->count; j++) {
        error =
            fmax(error, form_backward_error(&system->forms[j], x, (size_t)system->ring->variables));
    }
    return error;
}
