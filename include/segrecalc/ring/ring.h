/* The coordinate ring of an ambient space. Rings are immutable and shared. */
#ifndef SEGRECALC_RING_RING_H
#define SEGRECALC_RING_RING_H

#include <flint/fmpq_mpoly.h>
#include <flint/nmod_mpoly.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdint.h>

typedef enum { RING_RATIONAL, RING_PRIME, RING_COMPLEX } ring_kind;

typedef enum {
    SPACE_PROJECTIVE, /* or a product of projective spaces */
    SPACE_AFFINE,
    SPACE_TORUS, /* the points of affine space where no coordinate is zero */
    SPACE_WEIGHTED,
    SPACE_TORIC,
} space_kind;

typedef struct ring {
    atomic_int references;
    ring_kind kind;
    space_kind space;
    uint64_t characteristic;           /* 0 over QQ and CC */
    const struct extension *extension; /* of QQ or ZZ/p, or NULL; the engines ignore it */
    const struct toric_space
        *toric; /* of a weighted or toric space, which has one block; or NULL */
    int variables;
    char **names;
    int blocks;       /* the factors of the product; 1 for P^k */
    int *block_start; /* block b has the variables block_start[b] .. block_start[b + 1] - 1 */
    fmpq_mpoly_ctx_t rational; /* over QQ and CC; graded reverse lexicographic */
    nmod_mpoly_ctx_t modular;  /* over ZZ/p; the same order */
    struct ring *base;         /* NULL, except in the rings of symbols.h */
    int parameters;            /* likewise */
} ring;

/* Copies the names. There are as many as the block sizes add up to. */
ring *ring_new(ring_kind kind, uint64_t characteristic, const char *const *names,
               const int *block_sizes, int blocks);
/* The same, with variables named x0, x1, ... */
ring *ring_new_numbered(ring_kind kind, uint64_t characteristic, const int *block_sizes,
                        int blocks);
/* The same names and blocks over ZZ/p. */
ring *ring_new_modulo(const ring *r, uint64_t p);
/* The same field and names, as coordinates of another kind of space. There is one block. */
ring *ring_new_in_space(const ring *r, space_kind space);
/* One block of numbered variables over the same field. */
ring *ring_new_projective(const ring *r, int variables);
/* Any thread may call these. Releasing NULL does nothing. */
ring *ring_retain(ring *r);
void ring_release(ring *r);

/* The same field, space, names and blocks. Polynomials of equal rings may be mixed. */
bool ring_equal(const ring *a, const ring *b);
/* The dimension of the ambient space. */
int ring_dimension(const ring *r);
int ring_block_size(const ring *r, int block);
int ring_block_of(const ring *r, int variable);

/* Such as "QQ[x0..x2 | s, t]", which reads back as the ring. Release it with memory_free. */
char *ring_text(const ring *r);

#endif
