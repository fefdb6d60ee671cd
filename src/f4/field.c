#include "segrecalc/f4/field.h"

#include "digits.h"

#include <flint/nmod_poly.h>
#include <flint/nmod_poly_factor.h>
#include <flint/ulong_extras.h>
#include <math.h>

#define KERNEL_TARGET
typedef element words;
#include "packed.h"

/* The vector kernels multiply 32-bit words, so a larger prime has no extension. */
#define LARGEST_EXTENDED_PRIME (UINT64_C(1) << 31)

void field_init_prime(field *k, uint64_t p)
{
    *k = (field){.reciprocal = UINT64_MAX / p, .degree = 1, .digit_bits = 64};
    nmod_init(&k->mod, p);
}

static int packed_digit_bits(uint64_t p)
{
    return p == 2 ? 1 : 1 + (int)FLINT_BIT_COUNT(p);
}

static bool extension_fits(uint64_t p, int degree)
{
    if (p <= FIELD_LARGEST_PACKED_PRIME) {
        return degree <= FIELD_MAX_DEGREE && degree * packed_digit_bits(p) <= PACKED_BITS;
    }
    return p < LARGEST_EXTENDED_PRIME && p <= UINT64_C(1) << (64 / degree);
}

/* Takes the first a with t^degree - a(t) irreducible, counting in base p. It has few terms. */
static void choose_modulus(field *k)
{
    const uint64_t p = k->mod.n;
    const uint64_t base = p < 32 ? p : 32;
    nmod_poly_t modulus;
    nmod_poly_init(modulus, p);
    nmod_poly_set_coeff_ui(modulus, k->degree, 1);
    uint64_t candidate = 0;
    do {
        uint64_t rest = ++candidate;
        for (int i = 0; i < k->degree; i++, rest /= base) {
            k->power[i] = (uint32_t)((i + 1 < k->degree ? rest % base : rest) % p);
            nmod_poly_set_coeff_ui(modulus, i, nmod_neg(k->power[i], k->mod));
        }
    } while (!nmod_poly_is_irreducible(modulus));
    nmod_poly_clear(modulus);
}

static void pack(field *k)
{
    k->packed = true;
    k->digit_bits = packed_digit_bits(k->mod.n);
    for (int i = 0; i < k->degree; i++) {
        k->ones |= UINT64_C(1) << (i * k->digit_bits);
        k->power_bits[0] |= (element)k->power[i] << (i * k->digit_bits);
    }
    for (int bit = 1; bit < 4; bit++) {
        k->power_bits[bit] = packed_add(k->power_bits[bit - 1], k->power_bits[bit - 1], k);
    }
}

void field_init_at_least(field *k, uint64_t p, double size)
{
    field_init_prime(k, p);
    while (field_size(k) < size && extension_fits(p, k->degree + 1)) {
        k->degree++;
    }
    if (k->degree > 1) {
        k->digit_bits = 64 / k->degree;
        choose_modulus(k);
        if (p <= FIELD_LARGEST_PACKED_PRIME) {
            pack(k);
        }
    }
}

double field_size(const field *k)
{
    return pow((double)k->mod.n, k->degree);
}

static element from_digits(const uint64_t *digits, const field *k)
{
    element a = 0;
    for (int i = 0; i < k->degree; i++) {
        a |= word_residue(digits[i], k) << (i * k->digit_bits);
    }
    return a;
}

element field_add(element a, element b, const field *k)
{
    if (k->packed) {
        return packed_add(a, b, k);
    }
    element sum = 0;
    for (int i = 0; i < k->degree; i++) {
        sum |= nmod_add(element_digit(a, i, k), element_digit(b, i, k), k->mod)
               << (i * k->digit_bits);
    }
    return sum;
}

element field_neg(element a, const field *k)
{
    if (k->packed) {
        return k->mod.n == 2 ? a : packed_add(k->ones * k->mod.n - a, 0, k);
    }
    element opposite = 0;
    for (int i = 0; i < k->degree; i++) {
        opposite |= nmod_neg(element_digit(a, i, k), k->mod) << (i * k->digit_bits);
    }
    return opposite;
}

element field_mul(element a, element b, const field *k)
{
    element product = 0;
    if (k->degree == 1) {
        return nmod_mul(a, b, k->mod);
    }
    field_vec_addmul(&product, &a, 1, b, k);
    return product;
}

element field_inv(element a, const field *k)
{
    if (a < k->mod.n) {
        return n_invmod(a, k->mod.n);
    }
    element inverse = 1;
    for (uint64_t power = n_pow(k->mod.n, (unsigned)k->degree) - 2; power > 0; power >>= 1) {
        if (power & 1) {
            inverse = field_mul(inverse, a, k);
        }
        a = field_mul(a, a, k);
    }
    return inverse;
}

element field_random(rng *random, const field *k)
{
    if (k->packed && k->mod.n == 2) {
        return rng_next(random) & k->ones;
    }
    element a = 0;
    for (int i = 0; i < k->degree; i++) {
        a |= rng_below(random, k->mod.n) << (i * k->digit_bits);
    }
    return a;
}

/* Row i holds the digits of scale * generator^i. */
typedef uint32_t scale_matrix[FIELD_MAX_DEGREE][FIELD_MAX_DEGREE];

static void fill_scale_matrix(scale_matrix rows, element scale, const field *k)
{
    for (int j = 0; j < k->degree; j++) {
        rows[0][j] = (uint32_t)element_digit(scale, j, k);
    }
    for (int i = 1; i < k->degree; i++) {
        const uint64_t top = rows[i - 1][k->degree - 1];
        for (int j = 0; j < k->degree; j++) {
            const uint32_t shifted = j > 0 ? rows[i - 1][j - 1] : 0;
            rows[i][j] =
                k->power[j] == 0 ? shifted : (uint32_t)word_residue(shifted + top * k->power[j], k);
        }
    }
}

static inline element apply_scale(element sum, element a, scale_matrix rows, const field *k,
                                  int degree)
{
    uint64_t digits[FIELD_MAX_DEGREE];
    for (int j = 0; j < degree; j++) {
        digits[j] = element_digit(sum, j, k);
    }
    for (int i = 0; i < degree; i++) {
        const uint64_t digit = element_digit(a, i, k);
        for (int j = 0; digit != 0 && j < degree; j++) {
            digits[j] += digit * rows[i][j];
        }
    }
    return from_digits(digits, k);
}

/* out = scale * in, plus its old value under the mask `keep`. */
static void combine(element *out, const element *in, size_t length, element scale, element keep,
                    const field *k)
{
    if (k->mod.n < LARGEST_EXTENDED_PRIME && k->degree == 1) {
        for (size_t i = 0; i < length; i++) {
            out[i] = word_residue((out[i] & keep) + scale * in[i], k);
        }
    } else if (k->degree == 1) {
        for (size_t i = 0; i < length; i++) {
            out[i] = nmod_add(out[i] & keep, nmod_mul(scale, in[i], k->mod), k->mod);
        }
    } else if (k->packed) {
        element products[PACKED_BITS];
        packed_bit_products(products, scale, k);
        for (size_t i = 0; i < length; i++) {
            element sum = out[i] & keep;
            for (element rest = in[i]; rest != 0; rest &= rest - 1) {
                sum = packed_add(sum, products[__builtin_ctzll(rest)], k);
            }
            out[i] = sum;
        }
    } else {
        scale_matrix rows;
        fill_scale_matrix(rows, scale, k);
        for (size_t i = 0; i < length; i++) {
            out[i] = k->degree == 2 ? apply_scale(out[i] & keep, in[i], rows, k, 2)
                                    : apply_scale(out[i] & keep, in[i], rows, k, k->degree);
        }
    }
}

void field_vec_scale(element *out, const element *in, size_t length, element scale, const field *k)
{
    combine(out, in, length, scale, 0, k);
}

void field_vec_addmul(element *out, const element *in, size_t length, element scale, const field *k)
{
    combine(out, in, length, scale, UINT64_MAX, k);
}
