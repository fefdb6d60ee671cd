/* From F4's output to an ideal. A basis can have millions of terms, which come sorted already. */
#include "segrecalc/base/memory.h"
#include "segrecalc/base/parallel.h"
#include "segrecalc/ring/ideal.h"

#include <flint/mpoly.h>

enum { WORK_PER_TERM = 20 };

typedef struct {
    ideal *out;
    const flat_system *list;
    bool taken;
} conversion;

static void push_terms(poly *f, const flat_poly *flat, const ring *r)
{
    const size_t variables = (size_t)r->variables;
    ulong *exponents = memory_new(variables, sizeof(ulong));
    for (size_t term = 0; term < flat->length; term++) {
        for (size_t v = 0; v < variables; v++) {
            exponents[v] = flat->exponents[term * variables + v];
        }
        poly_push_term(f, (long)flat->coefficients[term], exponents, r);
    }
    poly_sort_terms(f, r);
    memory_free(exponents);
}

static ulong degree_of(const exponent *exponents, size_t variables)
{
    ulong degree = 0;
    for (size_t v = 0; v < variables; v++) {
        degree += exponents[v];
    }
    return degree;
}

/* In its reverse order FLINT packs the exponents and then the degree, from the low end of each
 * word, with a spare bit in each field. */
static void pack(ulong *words, const exponent *exponents, size_t variables, ulong degree,
                 flint_bitcnt_t bits)
{
    ulong word = 0;
    flint_bitcnt_t used = 0;
    for (size_t v = 0; v < variables; v++) {
        word |= (ulong)exponents[v] << used;
        used += bits;
        if (used + bits > FLINT_BITS) {
            *words++ = word;
            word = used = 0;
        }
    }
    *words = word | degree << used;
}

/* False, leaving zero, unless the terms fall and the coefficients are residues other than zero. */
static bool pack_sorted(nmod_mpoly_t f, const flat_poly *flat, const ring *r)
{
    const size_t variables = (size_t)r->variables;
    const mpoly_ctx_struct *layout = r->modular->minfo;
    const ulong top = degree_of(flat->exponents, variables);
    const flint_bitcnt_t bits =
        mpoly_fix_bits(FLINT_MAX(FLINT_BIT_COUNT(top) + 1, MPOLY_MIN_BITS), layout);
    const slong width = mpoly_words_per_exp(bits, layout);
    ulong *mask = memory_new((size_t)width, sizeof(ulong));
    mpoly_get_cmpmask(mask, width, bits, layout);
    nmod_mpoly_fit_length_reset_bits(f, (slong)flat->length, bits, r->modular);
    bool sorted = true;
    for (size_t term = 0; sorted && term < flat->length; term++) {
        const exponent *exponents = flat->exponents + term * variables;
        const ulong degree = degree_of(exponents, variables);
        ulong *words = f->exps + term * (size_t)width;
        pack(words, exponents, variables, degree, bits);
        f->coeffs[term] = flat->coefficients[term];
        sorted = degree <= top && f->coeffs[term] != 0 && f->coeffs[term] < r->characteristic &&
                 (term == 0 || mpoly_monomial_cmp(words - width, words, width, mask) > 0);
    }
    f->length = sorted ? (slong)flat->length : 0;
    memory_free(mask);
    return sorted;
}

static void convert(void *data, size_t i)
{
    const conversion *work = data;
    const ring *r = work->out->ring;
    const flat_poly *flat = &work->list->polys[i];
    poly *f = &work->out->generators[i];
    if (flat->length > 0 && (r->kind != RING_PRIME || !pack_sorted(f->modular, flat, r))) {
        push_terms(f, flat, r);
    }
    if (work->taken) {
        flat_poly_clear(&work->list->polys[i]);
    }
}

static void convert_all(ideal *out, const flat_system *list, ring *r, bool taken)
{
    ideal_init(out, r);
    double terms = 0;
    for (size_t i = 0; i < list->count; i++) {
        ideal_add(out);
        terms += (double)list->polys[i].length;
    }
    parallel_for_work(list->count, WORK_PER_TERM * terms, convert, &(conversion){out, list, taken});
}

void ideal_init_flat(ideal *out, const flat_system *list, ring *r)
{
    convert_all(out, list, r, false);
}

void ideal_init_take_flat(ideal *out, flat_system *list, ring *r)
{
    convert_all(out, list, r, true);
    flat_system_clear(list);
}
