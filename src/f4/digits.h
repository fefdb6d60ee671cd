/* An element of an extension field as a vector over the prime field. */
#ifndef SEGRECALC_F4_DIGITS_H
#define SEGRECALC_F4_DIGITS_H

#include "segrecalc/f4/field.h"

static inline uint64_t element_digit(element a, int place, const field *k)
{
    return (a >> (place * k->digit_bits)) & (UINT64_MAX >> (64 - k->digit_bits));
}

/* Barrett's reduction of any word. */
static inline uint64_t word_residue(uint64_t word, const field *k)
{
    __extension__ typedef unsigned __int128 double_word;
    const uint64_t quotient = (uint64_t)(((double_word)word * k->reciprocal) >> 64);
    const uint64_t rest = word - quotient * k->mod.n;
    return rest >= k->mod.n ? rest - k->mod.n : rest;
}

#endif
