#include <gmp.h>

#include "system.h"

#include "segrecalc/base/memory.h"

#include <flint/fmpq.h>
#include <math.h>

enum { MAX_DEGREE = 1000, MAX_VARIABLES = 200, MAX_EXPONENTS = 1 << 26 };

/* A coefficient that is much smaller than its neighbours is no more accurate than they are. */
static const double LEAST_WEIGHT = 0.03;

/* A generator on its way to floating point. */
typedef struct {
    const ring *ring;
    const long *shifts;
    fmpq_mpoly_t support; /* has a term wherever the real or the imaginary part has one */
    ulong *exponents;     /* of the current term */
    fmpq_t parts[2];      /* its coefficient, with the variables scaled */
} reader;

static void shift_fraction(fmpq_t value, long shift)
{
    if (shift >= 0) {
        fmpq_mul_2exp(value, value, (ulong)shift);
    } else {
        fmpq_div_2exp(value, value, (ulong)-shift);
    }
}

static void find_support(reader *in, const poly *f)
{
    const fmpq_mpoly_ctx_struct *context = in->ring->rational;
    const fmpq_mpoly_struct *parts[] = {f->real, f->imaginary};
    fmpq_mpoly_zero(in->support, context);
    for (int part = 0; part < 2; part++) {
        for (slong i = 0; i < fmpq_mpoly_length(parts[part], context); i++) {
            fmpq_mpoly_get_term_exp_ui(in->exponents, parts[part], i, context);
            fmpq_mpoly_push_term_ui_ui(in->support, 1, in->exponents, context);
        }
    }
    fmpq_mpoly_sort_terms(in->support, context);
    fmpq_mpoly_combine_like_terms(in->support, context);
}

/* Returns the magnitude of the larger part of the coefficient. */
static double read_term(reader *in, const poly *f, size_t term, long shift)
{
    const fmpq_mpoly_ctx_struct *context = in->ring->rational;
    fmpq_mpoly_get_term_exp_ui(in->exponents, in->support, (slong)term, context);
    fmpq_mpoly_get_coeff_fmpq_ui(in->parts[0], f->real, in->exponents, context);
    fmpq_mpoly_get_coeff_fmpq_ui(in->parts[1], f->imaginary, in->exponents, context);
    for (int v = 0; v < in->ring->variables; v++) {
        shift += in->shifts[v] * (long)in->exponents[v];
    }
    double magnitude = -INFINITY;
    for (int part = 0; part < 2; part++) {
        if (!fmpq_is_zero(in->parts[part])) {
            shift_fraction(in->parts[part], shift);
            magnitude = fmax(magnitude, input_magnitude(in->parts[part]));
        }
    }
    return magnitude;
}

static void add_fraction(wide *sum, const fmpq_t value, double complex unit)
{
    mpq_t rest;
    mpq_t rounded;
    mpq_inits(rest, rounded, NULL);
    fmpq_get_mpq(rest, value);
    const double high = mpq_get_d(rest);
    mpq_set_d(rounded, high);
    mpq_sub(rest, rest, rounded);
    sum->high += unit * high;
    sum->low += unit * mpq_get_d(rest);
    mpq_clears(rest, rounded, NULL);
}

/* Scales the largest coefficient to about 1. Returns the digits between it and the least. */
static double read_form(form *out, reader *in, const poly *f)
{
    const size_t n = (size_t)in->ring->variables;
    find_support(in, f);
    out->length = (size_t)fmpq_mpoly_length(in->support, in->ring->rational);
    out->coefficients = memory_new(out->length, sizeof(wide));
    out->exponents = memory_new(out->length * n, sizeof(int));
    double least = INFINITY;
    double largest = -INFINITY;
    for (size_t i = 0; i < out->length; i++) {
        const double magnitude = read_term(in, f, i, 0);
        least = fmin(least, magnitude);
        largest = fmax(largest, magnitude);
    }
    for (size_t i = 0; i < out->length; i++) {
        read_term(in, f, i, -lround(largest));
        add_fraction(&out->coefficients[i], in->parts[0], 1);
        add_fraction(&out->coefficients[i], in->parts[1], I);
        for (size_t v = 0; v < n; v++) {
            out->exponents[i * n + v] = (int)in->exponents[v];
        }
    }
    return (largest - least) * log10(2);
}

/* Scales by a power of two, which is exact, to a norm of about 1 on the unit torus. */
static void normalise(form *f)
{
    double sum = 0;
    for (size_t i = 0; i < f->length; i++) {
        sum += square_norm(f->coefficients[i].high);
    }
    const double scale = exp2(-round(log2(sum) / 2));
    for (size_t i = 0; i < f->length; i++) {
        f->coefficients[i].high *= scale;
        f->coefficients[i].low *= scale;
    }
}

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

static void append_multiple(form_system *system, const form *f, const long *degrees, size_t choice)
{
    const ring *r = system->ring;
    const size_t n = (size_t)r->variables;
    form *multiple = &system->forms[system->count++];
    *multiple = (form){.length = f->length,
                       .coefficients = memory_copy(f->coefficients, f->length, sizeof(wide)),
                       .exponents = memory_copy(f->exponents, f->length * n, sizeof(int))};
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

static void append_generator(form_system *system, reader *in, const poly *f, long *degrees)
{
    form scaled;
    system->digits = fmax(system->digits, read_form(&scaled, in, f));
    normalise(&scaled);
    poly_multidegree(degrees, f, system->ring);
    const size_t multiples = count_multiples(system, degrees);
    system->forms = memory_resize(system->forms, system->count + multiples, sizeof(form));
    for (size_t choice = 0; choice < multiples; choice++) {
        append_multiple(system, &scaled, degrees, choice);
    }
    form_clear(&scaled);
}

static void append_generators(form_system *system, const ideal *a, long *degrees)
{
    const ring *r = a->ring;
    long *shifts = memory_new((size_t)r->variables, sizeof(long));
    input_scaling(shifts, a, system->rounding > 0);
    reader in = {
        .ring = r, .shifts = shifts, .exponents = memory_new((size_t)r->variables, sizeof(ulong))};
    fmpq_mpoly_init(in.support, r->rational);
    fmpq_init(in.parts[0]);
    fmpq_init(in.parts[1]);
    for (size_t j = 0; j < a->count; j++) {
        if (!poly_is_zero(&a->generators[j], r)) {
            append_generator(system, &in, &a->generators[j], degrees);
        }
    }
    fmpq_clear(in.parts[0]);
    fmpq_clear(in.parts[1]);
    fmpq_mpoly_clear(in.support, r->rational);
    memory_free(in.exponents);
    memory_free(shifts);
}

static bool check_size(const form_system *system, const ideal *a, long *degrees, fault *why)
{
    const ring *r = a->ring;
    long degree = 0;
    for (int b = 0; b < r->blocks; b++) {
        degree += system->degrees[b];
    }
    if (degree > MAX_DEGREE || r->variables > MAX_VARIABLES) {
        return fault_set(why, FAULT_LIMIT,
                         "the numeric engine is limited to degree %d and %d variables", MAX_DEGREE,
                         MAX_VARIABLES);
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
    memory_free(system->forms);
    memory_free(system->degrees);
}

static double form_backward_error(const form *f, const double complex *x, size_t n)
{
    double complex value = 0;
    double scale = 0;
    for (size_t i = 0; i < f->length; i++) {
        double complex monomial = 1;
        for (size_t v = 0; v < n; v++) {
            for (int e = 0; e < f->exponents[i * n + v]; e++) {
                monomial *= x[v];
            }
        }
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
