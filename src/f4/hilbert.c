/* The numerator of S / M by splitting on a pivot p = x^e:  N(M) = N(M + p) + t^e N(M : p). */
#include "segrecalc/f4/hilbert.h"

#include "segrecalc/base/memory.h"

#include <string.h>

/* The minimal generators of a monomial ideal. */
typedef struct {
    size_t variables, count;
    exponent *exponents;
} staircase;

static exponent *corner(const staircase *m, size_t index)
{
    return m->exponents + index * m->variables;
}

static staircase staircase_new(size_t variables, size_t capacity)
{
    return (staircase){variables, 0, memory_resize(NULL, capacity * variables, sizeof(exponent))};
}

static exponent *add_corner(staircase *m, const exponent *exponents)
{
    return memcpy(corner(m, m->count++), exponents, m->variables * sizeof(exponent));
}

static bool divides(const exponent *a, const exponent *b, size_t variables)
{
    size_t i = 0;
    while (i < variables && a[i] <= b[i]) {
        i++;
    }
    return i == variables;
}

static uint64_t support(const exponent *exponents, size_t variables)
{
    uint64_t mask = 0;
    for (size_t i = 0; i < variables; i++) {
        mask |= (uint64_t)(exponents[i] != 0) << (i % 64);
    }
    return mask;
}

/* Drops the multiples of other generators, given that only the first few can be divisors. */
static void minimise(staircase *m, size_t divisors)
{
    uint64_t *masks = memory_new(m->count, sizeof(uint64_t));
    bool *dropped = memory_new(m->count, sizeof(bool));
    for (size_t i = 0; i < m->count; i++) {
        masks[i] = support(corner(m, i), m->variables);
    }
    for (size_t i = 0; i < m->count; i++) {
        for (size_t j = 0; j < divisors && !dropped[i]; j++) {
            dropped[i] = (masks[j] & ~masks[i]) == 0 && j != i && !dropped[j] &&
                         divides(corner(m, j), corner(m, i), m->variables);
        }
    }
    size_t kept = 0;
    for (size_t i = 0; i < m->count; i++) {
        if (!dropped[i]) {
            memmove(corner(m, kept++), corner(m, i), m->variables * sizeof(exponent));
        }
    }
    m->count = kept;
    memory_free(dropped);
    memory_free(masks);
}

static staircase colon(const staircase *m, size_t variable, exponent power)
{
    staircase quotient = staircase_new(m->variables, m->count);
    for (size_t i = 0; i < m->count; i++) {
        const exponent own = corner(m, i)[variable];
        if (own > 0 && own <= power) {
            add_corner(&quotient, corner(m, i))[variable] = 0;
        }
    }
    const size_t divisors = quotient.count;
    for (size_t i = 0; i < m->count; i++) {
        const exponent own = corner(m, i)[variable];
        if (own == 0 || own > power) {
            add_corner(&quotient, corner(m, i))[variable] = own == 0 ? 0 : (exponent)(own - power);
        }
    }
    minimise(&quotient, divisors);
    return quotient;
}

/* The pivot divides a generator, so there is room for it. */
static void add_pivot(staircase *m, size_t variable, exponent power)
{
    size_t kept = 0;
    for (size_t i = 0; i < m->count; i++) {
        if (corner(m, i)[variable] < power) {
            memmove(corner(m, kept++), corner(m, i), m->variables * sizeof(exponent));
        }
    }
    memset(corner(m, kept), 0, m->variables * sizeof(exponent));
    corner(m, kept)[variable] = power;
    m->count = kept + 1;
}

static void times_one_minus_power(fmpz_poly_t f, slong power)
{
    fmpz_poly_t shifted;
    fmpz_poly_init(shifted);
    fmpz_poly_shift_left(shifted, f, power);
    fmpz_poly_sub(f, f, shifted);
    fmpz_poly_clear(shifted);
}

/* A generator that shares no variable with another is a factor 1 - t^degree. Moves those to
 * `factor`, and returns the variable that occurs most often. */
static size_t split_off_lone_generators(staircase *m, fmpz_poly_t factor)
{
    size_t *uses = memory_new(m->variables + 1, sizeof(size_t));
    for (size_t i = 0; i < m->count; i++) {
        for (size_t j = 0; j < m->variables; j++) {
            uses[j] += corner(m, i)[j] != 0;
        }
    }
    for (size_t i = m->count; i-- > 0;) {
        slong degree = 0;
        size_t j = 0;
        for (; j < m->variables && (corner(m, i)[j] == 0 || uses[j] == 1); j++) {
            degree += corner(m, i)[j];
        }
        if (j == m->variables) {
            times_one_minus_power(factor, degree);
            memmove(corner(m, i), corner(m, --m->count), m->variables * sizeof(exponent));
        }
    }
    size_t commonest = 0;
    for (size_t j = 0; j < m->variables; j++) {
        commonest = uses[j] >= uses[commonest] ? j : commonest;
    }
    memory_free(uses);
    return commonest;
}

/* Halfway between the variable's exponents. A pure power has the largest alone, so the pivot is
 * not in the ideal. */
static exponent pivot_power(const staircase *m, size_t variable)
{
    unsigned least = FLAT_MAX_DEGREE;
    unsigned most = 0;
    for (size_t i = 0; i < m->count; i++) {
        const unsigned own = corner(m, i)[variable];
        least = own > 0 && own < least ? own : least;
        most = own > most ? own : most;
    }
    return (exponent)((least + most) / 2);
}

/* Adds factor * N(m) to the sum. It uses up the staircase and the factor. */
static void add_numerator(fmpz_poly_t sum, staircase m, fmpz_poly_t factor)
{
    fmpz_poly_t shifted;
    fmpz_poly_init(shifted);
    for (;;) {
        const size_t variable = split_off_lone_generators(&m, factor);
        if (m.count == 0) {
            break;
        }
        const exponent power = pivot_power(&m, variable);
        fmpz_poly_shift_left(shifted, factor, power);
        add_numerator(sum, colon(&m, variable, power), shifted);
        add_pivot(&m, variable, power);
    }
    fmpz_poly_add(sum, sum, factor);
    fmpz_poly_clear(shifted);
    memory_free(m.exponents);
}

static staircase leads_at(const flat_system *basis, int positions, int position)
{
    staircase m = staircase_new((size_t)(basis->variables - positions), basis->count);
    for (size_t i = 0; i < basis->count; i++) {
        const exponent *lead = basis->polys[i].exponents;
        if (basis->polys[i].length > 0 &&
            (support(lead, (size_t)positions) == 0 || lead[position] != 0)) {
            add_corner(&m, lead + positions);
        }
    }
    minimise(&m, m.count);
    return m;
}

void hilbert_series_init(hilbert_series *series, const flat_system *basis, int positions)
{
    fmpz_poly_init(series->numerator);
    fmpz_poly_t factor;
    fmpz_poly_init(factor);
    for (int position = 0; position == 0 || position < positions; position++) {
        fmpz_poly_one(factor);
        add_numerator(series->numerator, leads_at(basis, positions, position), factor);
    }
    fmpz_poly_clear(factor);

    series->dimension = fmpz_poly_is_zero(series->numerator) ? -1 : basis->variables - positions;
    fmpz_t at_one;
    fmpz_init(at_one);
    for (; series->dimension > 0; series->dimension--) {
        hilbert_degree(at_one, series);
        if (!fmpz_is_zero(at_one)) {
            break;
        }
        fmpz *coefficients = series->numerator->coeffs; /* partial sums divide by 1 - t */
        for (slong i = 1; i < series->numerator->length; i++) {
            fmpz_add(coefficients + i, coefficients + i, coefficients + i - 1);
        }
        _fmpz_poly_normalise(series->numerator);
    }
    fmpz_clear(at_one);
}

void hilbert_series_clear(hilbert_series *series)
{
    fmpz_poly_clear(series->numerator);
}

void hilbert_degree(fmpz_t degree, const hilbert_series *series)
{
    fmpz_zero(degree);
    for (slong i = 0; i < series->numerator->length; i++) {
        fmpz_add(degree, degree, series->numerator->coeffs + i);
    }
}

/* t^i / (1 - t)^D has the coefficients C(s - i + D - 1, D - 1). */
void hilbert_polynomial(fmpq_poly_t polynomial, const hilbert_series *series)
{
    fmpq_poly_t term;
    fmpq_poly_t linear;
    fmpq_poly_init(term);
    fmpq_poly_init(linear);
    fmpq_poly_zero(polynomial);
    for (slong i = 0; series->dimension > 0 && i < series->numerator->length; i++) {
        fmpq_poly_set_fmpz(term, series->numerator->coeffs + i);
        for (slong j = 1; j < series->dimension; j++) {
            fmpq_poly_set_si(linear, j - i);
            fmpq_poly_set_coeff_si(linear, 1, 1);
            fmpq_poly_mul(term, term, linear);
            fmpq_poly_scalar_div_si(term, term, j);
        }
        fmpq_poly_add(polynomial, polynomial, term);
    }
    fmpq_poly_clear(linear);
    fmpq_poly_clear(term);
}
