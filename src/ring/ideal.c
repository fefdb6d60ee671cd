#include "segrecalc/ring/ideal.h"

#include "segrecalc/base/memory.h"
#include "segrecalc/ring/symbols.h"

#include <string.h>

enum { QUOTED_LENGTH = 60 };

void ideal_init(ideal *a, ring *r)
{
    *a = (ideal){.ring = ring_retain(r)};
}

void ideal_init_copy(ideal *a, const ideal *original)
{
    ideal_init(a, original->ring);
    ideal_add_all(a, original);
}

void ideal_init_map(ideal *out, ring *target, const ideal *a, const int *place)
{
    ideal_init(out, target);
    for (size_t i = 0; i < a->count; i++) {
        poly_map(ideal_add(out), target, &a->generators[i], place, a->ring);
    }
}

void ideal_move(ideal *a, ring *target, const int *place)
{
    ideal moved;
    ideal_init_map(&moved, target, a, place);
    ideal_swap(a, &moved);
    ideal_clear(&moved);
}

void ideal_clear(ideal *a)
{
    for (size_t i = 0; i < a->count; i++) {
        poly_clear(&a->generators[i], a->ring);
    }
    memory_free(a->generators);
    ring_release(a->ring);
    *a = (ideal){0};
}

void ideal_swap(ideal *a, ideal *b)
{
    const ideal held = *a;
    *a = *b;
    *b = held;
}

poly *ideal_add(ideal *a)
{
    a->generators = memory_reserve(a->generators, &a->capacity, a->count + 1, sizeof(poly));
    poly_init(&a->generators[a->count], a->ring);
    return &a->generators[a->count++];
}

/* The copy comes first, since f may be a generator that the append moves. */
void ideal_add_copy(ideal *a, const poly *f)
{
    poly copy;
    poly_init(&copy, a->ring);
    poly_set(&copy, f, a->ring);
    poly_swap(ideal_add(a), &copy);
    poly_clear(&copy, a->ring);
}

void ideal_add_all(ideal *a, const ideal *more)
{
    for (size_t i = 0; i < more->count; i++) {
        ideal_add_copy(a, &more->generators[i]);
    }
}

void ideal_keep(ideal *a, const bool *marked)
{
    size_t kept = 0;
    for (size_t i = 0; i < a->count; i++) {
        if (marked[i]) {
            a->generators[kept++] = a->generators[i];
        } else {
            poly_clear(&a->generators[i], a->ring);
        }
    }
    a->count = kept;
}

void ideal_drop_zeros(ideal *a)
{
    bool *marked = memory_new(a->count, sizeof(bool));
    for (size_t i = 0; i < a->count; i++) {
        marked[i] = !poly_is_zero(&a->generators[i], a->ring);
    }
    ideal_keep(a, marked);
    memory_free(marked);
}

bool ideal_is_zero(const ideal *a)
{
    for (size_t i = 0; i < a->count; i++) {
        if (!poly_is_zero(&a->generators[i], a->ring)) {
            return false;
        }
    }
    return true;
}

/* The number of generators if there is none. */
static size_t first_inhomogeneous(const ideal *a,
                                  bool (*multidegree)(long *degrees, const poly *f, const ring *r))
{
    long *degrees = memory_new((size_t)ring_base(a->ring)->blocks, sizeof(long));
    size_t i = 0;
    while (i < a->count && multidegree(degrees, &a->generators[i], a->ring)) {
        i++;
    }
    memory_free(degrees);
    return i;
}

bool ideal_is_homogeneous(const ideal *a)
{
    return first_inhomogeneous(a, poly_multidegree) == a->count;
}

static bool refuse_inhomogeneous(const ideal *a, size_t index, fault *why)
{
    char *text = poly_text_rounded(&a->generators[index], a->ring);
    const char *cut = strlen(text) > QUOTED_LENGTH ? strchr(text + QUOTED_LENGTH, ' ') : NULL;
    const size_t shown = cut != NULL ? (size_t)(cut - text) : strlen(text);
    const int length = (int)FLINT_MIN(shown, (size_t)2 * QUOTED_LENGTH);
    fault_set(why, FAULT_INPUT,
              "generator %zu, %.*s%s, is not homogeneous%s; for the affine variety, declare the "
              "ring with `ring affine`; for the projective closure, give the ring one more "
              "variable h and use homogenize(I, h)",
              index + 1, length, text, text[length] != '\0' ? " ..." : "",
              ring_base(a->ring)->blocks > 1 ? " in each factor's variables" : "");
    memory_free(text);
    return false;
}

bool ideal_require_homogeneous(const ideal *a, fault *why)
{
    const space_kind space = ring_base(a->ring)->space;
    if (ring_base(a->ring)->toric != NULL) {
        return fault_set(why, FAULT_INPUT,
                         "this needs a projective space or a product of them, and the ring is that "
                         "of a %s",
                         space == SPACE_TORIC ? "toric variety" : "weighted projective space");
    }
    if (space != SPACE_PROJECTIVE) {
        return fault_set(why, FAULT_INPUT,
                         "this needs a projective scheme, and the ring is that of %s; for the "
                         "projective closure, ask it of homogenize(I, h), with a new name h",
                         space == SPACE_TORUS ? "a torus" : "affine space");
    }
    const size_t index = first_inhomogeneous(a, poly_base_multidegree);
    return index == a->count ? ideal_require_bounded(a, why) : refuse_inhomogeneous(a, index, why);
}

bool ideal_require_bounded(const ideal *a, fault *why)
{
    for (size_t i = 0; i < a->count; i++) {
        const long degree = poly_degree(&a->generators[i], a->ring);
        if (degree > FLAT_MAX_DEGREE) {
            return fault_set(why, FAULT_LIMIT, "a degree of %ld is past the limit of %d", degree,
                             FLAT_MAX_DEGREE);
        }
    }
    return true;
}

bool ideal_require_exact(const ideal *a, const char *query, fault *why)
{
    return a->ring->kind != RING_COMPLEX ||
           fault_set(why, FAULT_INPUT,
                     "%s needs exact coefficients; use a ring over QQ or ZZ/p in place of CC",
                     query);
}

void ideal_multidegree(long *degrees, const ideal *a)
{
    const size_t blocks = (size_t)a->ring->blocks;
    long *own = memory_new(blocks, sizeof(long));
    memset(degrees, 0, blocks * sizeof(long));
    for (size_t i = 0; i < a->count; i++) {
        poly_multidegree(own, &a->generators[i], a->ring);
        for (size_t b = 0; b < blocks; b++) {
            degrees[b] = FLINT_MAX(degrees[b], own[b]);
        }
    }
    memory_free(own);
}

/* Coprime integers do not all vanish modulo p, so only zero itself is left out. */
void ideal_to_flat(flat_system *list, const ideal *a, uint64_t p)
{
    flat_system_init(list, a->ring->variables);
    for (size_t i = 0; i < a->count; i++) {
        if (!poly_is_zero(&a->generators[i], a->ring)) {
            poly_to_flat(list, &a->generators[i], p, a->ring);
        }
    }
}
