/* Arithmetic on all digits of a packed element at once. The file that includes this first defines
 * the type `words`, which is an element or a vector of them, and the attribute KERNEL_TARGET. */
#ifndef SEGRECALC_F4_PACKED_H
#define SEGRECALC_F4_PACKED_H

#include "segrecalc/f4/field.h"

enum { PACKED_BITS = 64 };

/* Each digit has a spare bit, which shows where the sum has reached p. */
KERNEL_TARGET static inline words packed_add(words a, words b, const field *k)
{
    if (k->mod.n == 2) {
        return a ^ b;
    }
    const int spare = k->digit_bits - 1;
    const element moduli = k->ones * k->mod.n;
    const words sum = a + b;
    const words reached = (sum + ((k->ones << spare) - moduli)) & (k->ones << spare);
    return sum - ((reached - (reached >> spare)) & moduli);
}

/* products[i] is a times the element whose only bit is bit i. Returns how many there are. */
KERNEL_TARGET static inline int packed_bit_products(words *products, words a, const field *k)
{
    const int bits = k->digit_bits;
    const int top = (k->degree - 1) * bits;
    for (int place = 0; place <= top; place += bits) {
        products[place] = a;
        for (int bit = 1; bit < bits; bit++) {
            products[place + bit] =
                packed_add(products[place + bit - 1], products[place + bit - 1], k);
        }
        const words overflow = a >> top;
        a = (a - (overflow << top)) << bits;
        for (int bit = 0; bit == 0 || bit < bits - 1; bit++) {
            a = packed_add(a, -((overflow >> bit) & 1) & k->power_bits[bit], k);
        }
    }
    return top + bits;
}

#endif
