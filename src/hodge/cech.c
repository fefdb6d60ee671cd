#include "cech.h"

#include "segrecalc/base/memory.h"

#include <stdlib.h>
#include <string.h>

cech_term *cochain_add(cochain *c, const cech_term *term)
{
    if (c->count == c->capacity) {
        c->terms = memory_reserve(c->terms, &c->capacity, c->count + 1, sizeof(cech_term));
    }
    c->terms[c->count] = *term;
    return &c->terms[c->count++];
}

static int compare_terms(const void *a, const void *b)
{
    return memcmp(a, b, offsetof(cech_term, coefficient));
}

void cochain_collect(cochain *c, const field *k)
{
    if (c->count > 1) {
        qsort(c->terms, c->count, sizeof(cech_term), compare_terms);
    }
    size_t kept = 0;
    for (size_t i = 0; i < c->count;) {
        cech_term sum = c->terms[i];
        for (i++; i < c->count && compare_terms(&sum, &c->terms[i]) == 0; i++) {
            sum.coefficient = field_add(sum.coefficient, c->terms[i].coefficient, k);
        }
        if (sum.coefficient != 0) {
            c->terms[kept++] = sum;
        }
    }
    c->count = kept;
}

size_t cochain_find(const cochain *c, const cech_term *term)
{
    const cech_term *found =
        c->count > 0 ? bsearch(term, c->terms, c->count, sizeof(cech_term), compare_terms) : NULL;
    return found != NULL ? (size_t)(found - c->terms) : c->count;
}

static uint64_t block_bits(const ring *r, int block)
{
    return (UINT64_MAX >> (CECH_MOST_VARIABLES - ring_block_size(r, block)))
           << r->block_start[block];
}

/* The variables of this block from v on still have `left` to share out among them. */
static void add_monomials(cochain *c, cech_term *term, int block, int v, long left,
                          const long *twists, const ring *r)
{
    if (block == r->blocks) {
        cochain_add(c, term);
        return;
    }
    const int end = r->block_start[block + 1];
    if (v == end || twists[block] == 0) {
        add_monomials(c, term, block + 1, end, block + 1 < r->blocks ? twists[block + 1] : 0,
                      twists, r);
        return;
    }
    for (long own = v + 1 == end ? left : 1; own <= left - (end - v - 1); own++) {
        term->exponents[v] = (int8_t)-own;
        add_monomials(c, term, block, v + 1, left - own, twists, r);
    }
}

void cochain_add_basis(cochain *c, summand in, const long *twists, const ring *r)
{
    cech_term term = {.in = in, .coefficient = 1};
    for (int b = 0; b < r->blocks; b++) {
        term.simplex |= twists[b] > 0 ? block_bits(r, b) : 0;
    }
    add_monomials(c, &term, 0, 0, twists[0], twists, r);
}

static bool has_odd_size(uint64_t set)
{
    return __builtin_parityll(set) != 0;
}

static bool block_is_odd(uint64_t simplex)
{
    return simplex != 0 && !has_odd_size(simplex);
}

bool cech_is_odd(const cech_term *term, const ring *r)
{
    bool odd = false;
    for (int b = 0; b < r->blocks; b++) {
        odd ^= block_is_odd(term->simplex & block_bits(r, b));
    }
    return odd;
}

/* The first variable of the block with an exponent that is not negative, or the block's end. */
static int cone_point(const cech_term *term, const ring *r, int block)
{
    int v = r->block_start[block];
    while (v < r->block_start[block + 1] && term->exponents[v] < 0) {
        v++;
    }
    return v;
}

uint64_t cech_negative_blocks(const cech_term *term, const ring *r)
{
    uint64_t blocks = 0;
    for (int b = 0; b < r->blocks; b++) {
        blocks |= (uint64_t)(cone_point(term, r, b) == r->block_start[b + 1]) << b;
    }
    return blocks;
}

/* On a tensor product, h is the sum of p x ... x p x h x 1 x ... x 1. */
bool cech_contract(cochain *lower, cech_term *term, const ring *r, const field *k)
{
    bool odd = false;
    for (int b = 0; b < r->blocks; b++) {
        const uint64_t simplex = term->simplex & block_bits(r, b);
        const int apex = cone_point(term, r, b);
        if (simplex == 0 || apex == r->block_start[b + 1]) {
            odd ^= block_is_odd(simplex);
            continue;
        }
        const uint64_t vertex = UINT64_C(1) << apex;
        if (simplex == vertex) {
            term->simplex ^= vertex;
            continue;
        }
        if ((simplex & vertex) != 0) {
            cech_term *face = cochain_add(lower, term);
            face->simplex ^= vertex;
            if (odd == has_odd_size(simplex & (vertex - 1))) {
                face->coefficient = field_neg(face->coefficient, k);
            }
        }
        return false;
    }
    return true;
}
