/* Numbered monomials, among which a divisor of any other is found quickly. For each variable and
 * exponent there is the set of those that do not exceed it, and divisors are in all such sets. */
#ifndef SEGRECALC_F4_DIVISORS_H
#define SEGRECALC_F4_DIVISORS_H

#include "monomials.h"

typedef struct divisor_page divisor_page;

typedef struct {
    const monomial_table *table;
    size_t levels; /* the exponents that are told apart */
    divisor_page **pages;
    size_t page_count, page_capacity;
} divisor_index;

#define DIVISOR_NONE UINT32_MAX

void divisors_init(divisor_index *index, const monomial_table *table);
void divisors_clear(divisor_index *index);
/* A number is used once. */
void divisors_add(divisor_index *index, uint32_t number, monomial_id monomial);
void divisors_remove(divisor_index *index, uint32_t number);
/* The highest number of a divisor. Threads may ask at once. */
uint32_t divisors_find(const divisor_index *index, const chunk *multiple);

#endif
