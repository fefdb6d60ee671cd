/* Polynomials term by term: their measures, changes of variables, and the form that F4 takes. */
#include "segrecalc/ring/poly.h"

#include "segrecalc/base/memory.h"

#include <flint/fmpz_mpoly.h>
#include <stdlib.h>
#include <string.h>

void poly_push_term(poly *f, long coefficient, const ulong *exponents, const ring *r)
{
    if (r->kind == RING_PRIME) {
        const long p = (long)r->characteristic;
        const long residue = coefficient % p;
        nmod_mpoly_push_term_ui_ui(f->modular, (ulong)(residue < 0 ? residue + p : residue),
                                   exponents, r->modular);
    } else {
        fmpq_mpoly_push_term_si_ui(f->real, coefficient, exponents, r->rational);
    }
}

void poly_sort_terms(poly *f, const ring *r)
{
    if (r->kind == RING_PRIME) {
        nmod_mpoly_sort_terms(f->modular, r->modular);
        nmod_mpoly_combine_like_terms(f->modular, r->modular);
    } else {
        fmpq_mpoly_sort_terms(f->real, r->rational);
        fmpq_mpoly_combine_like_terms(f->real, r->rational);
    }
}

void poly_term_exponents(ulong *exponents, const poly *f, size_t term, const ring *r)
{
    if (r->kind == RING_PRIME) {
        nmod_mpoly_get_term_exp_ui(exponents, f->modular, (slong)term, r->modular);
        return;
    }
    const slong past_real = (slong)term - fmpq_mpoly_length(f->real, r->rational);
    if (past_real < 0) {
        fmpq_mpoly_get_term_exp_ui(exponents, f->real, (slong)term, r->rational);
    } else {
        fmpq_mpoly_get_term_exp_ui(exponents, f->imaginary, past_real, r->rational);
    }
}

size_t poly_length(const poly *f, const ring *r)
{
    if (r->kind == RING_PRIME) {
        return (size_t)nmod_mpoly_length(f->modular, r->modular);
    }
    return (size_t)(fmpq_mpoly_length(f->real, r->rational) +
                    fmpq_mpoly_length(f->imaginary, r->rational));
}

long poly_degree(const poly *f, const ring *r)
{
    if (r->kind == RING_PRIME) {
        return nmod_mpoly_total_degree_si(f->modular, r->modular);
    }
    const long real = fmpq_mpoly_total_degree_si(f->real, r->rational);
    const long imaginary = fmpq_mpoly_total_degree_si(f->imaginary, r->rational);
    return FLINT_MAX(real, imaginary);
}

void poly_degrees(long *degrees, const poly *f, const ring *r)
{
    if (r->kind == RING_PRIME) {
        nmod_mpoly_degrees_si(degrees, f->modular, r->modular);
        return;
    }
    long *imaginary = memory_new((size_t)r->variables, sizeof(long));
    fmpq_mpoly_degrees_si(degrees, f->real, r->rational);
    fmpq_mpoly_degrees_si(imaginary, f->imaginary, r->rational);
    for (int v = 0; v < r->variables; v++) {
        degrees[v] = FLINT_MAX(degrees[v], imaginary[v]);
    }
    memory_free(imaginary);
}

bool poly_multidegree(long *degrees, const poly *f, const ring *r)
{
    ulong *exponents = memory_new((size_t)r->variables, sizeof(ulong));
    bool homogeneous = true;
    memset(degrees, 0, (size_t)r->blocks * sizeof(long));
    for (size_t term = 0; term < poly_length(f, r); term++) {
        poly_term_exponents(exponents, f, term, r);
        for (int b = 0; b < r->blocks; b++) {
            long degree = 0;
            for (int v = r->block_start[b]; v < r->block_start[b + 1]; v++) {
                degree += (long)exponents[v];
            }
            homogeneous = homogeneous && (term == 0 || degree == degrees[b]);
            degrees[b] = FLINT_MAX(degrees[b], degree);
        }
    }
    memory_free(exponents);
    return homogeneous;
}

static long rational_height(const fmpq_mpoly_t f)
{
    if (f->zpoly->length == 0) {
        return 0;
    }
    const fmpz *numerator = fmpq_numref(f->content);
    return labs(fmpz_mpoly_max_bits(f->zpoly)) +
           (fmpz_is_pm1(numerator) ? 0 : (long)fmpz_bits(numerator));
}

long poly_height(const poly *f, const ring *r)
{
    if (r->kind == RING_PRIME) {
        return 0;
    }
    const long real = rational_height(f->real);
    const long imaginary = rational_height(f->imaginary);
    return FLINT_MAX(real, imaginary);
}

typedef struct {
    const ring *source, *target;
    monomial_map move;
    const void *data;
    ulong *from, *to;
} renaming;

static void rename_exponents(const renaming *map)
{
    memset(map->to, 0, (size_t)map->target->variables * sizeof(ulong));
    map->move(map->to, map->from, map->data);
}

static void map_modular(nmod_mpoly_t out, const nmod_mpoly_t f, const renaming *map)
{
    for (slong term = 0; term < f->length; term++) {
        nmod_mpoly_get_term_exp_ui(map->from, f, term, map->source->modular);
        rename_exponents(map);
        nmod_mpoly_push_term_ui_ui(out, f->coeffs[term], map->to, map->target->modular);
    }
    nmod_mpoly_sort_terms(out, map->target->modular);
    nmod_mpoly_combine_like_terms(out, map->target->modular);
}

static void map_rational(fmpq_mpoly_t out, const fmpq_mpoly_t f, const renaming *map)
{
    const fmpq_mpoly_ctx_struct *target = map->target->rational;
    for (slong term = 0; term < f->zpoly->length; term++) {
        fmpq_mpoly_get_term_exp_ui(map->from, f, term, map->source->rational);
        rename_exponents(map);
        fmpz_mpoly_push_term_fmpz_ui(out->zpoly, &f->zpoly->coeffs[term], map->to, target->zctx);
    }
    fmpq_set(out->content, f->content);
    fmpq_mpoly_sort_terms(out, target);
    fmpq_mpoly_combine_like_terms(out, target);
}

void poly_map_monomials(poly *out, const ring *target, const poly *f, monomial_map move,
                        const void *data, const ring *r)
{
    const renaming map = {r,
                          target,
                          move,
                          data,
                          memory_new((size_t)r->variables, sizeof(ulong)),
                          memory_new((size_t)target->variables, sizeof(ulong))};
    poly image;
    poly_init(&image, target);
    if (r->kind == RING_PRIME) {
        map_modular(image.modular, f->modular, &map);
    } else {
        map_rational(image.real, f->real, &map);
        map_rational(image.imaginary, f->imaginary, &map);
    }
    poly_swap(out, &image);
    poly_clear(&image, target);
    memory_free(map.from);
    memory_free(map.to);
}

typedef struct {
    const int *place;
    int count;
} placing;

static void place_variables(ulong *to, const ulong *from, const void *data)
{
    const placing *map = data;
    for (int v = 0; v < map->count; v++) {
        if (map->place[v] >= 0) {
            to[map->place[v]] += from[v];
        }
    }
}

void poly_map(poly *out, const ring *target, const poly *f, const int *place, const ring *r)
{
    poly_map_monomials(out, target, f, place_variables, &(placing){place, r->variables}, r);
}

void poly_to_flat(flat_system *list, const poly *f, uint64_t p, const ring *r)
{
    flat_poly *flat = flat_system_add(list);
    ulong *exponents = memory_new((size_t)r->variables, sizeof(ulong));
    const bool modular = r->kind == RING_PRIME;
    const size_t length = (size_t)(modular ? f->modular->length : f->real->zpoly->length);
    for (size_t term = 0; term < length; term++) {
        const element coefficient =
            modular ? f->modular->coeffs[term] : fmpz_fdiv_ui(&f->real->zpoly->coeffs[term], p);
        if (coefficient == 0) {
            continue;
        }
        poly_term_exponents(exponents, f, term, r);
        exponent *packed = flat_poly_add_term(flat, coefficient, list->variables);
        for (int v = 0; v < r->variables; v++) {
            packed[v] = (exponent)exponents[v];
        }
    }
    memory_free(exponents);
}
