#include "segrecalc/ring/ring.h"

#include "segrecalc/base/memory.h"
#include "segrecalc/base/text.h"
#include "segrecalc/ring/toric.h"

#include <string.h>

/* The caller fills in the names. */
static ring *ring_new_nameless(ring_kind kind, uint64_t characteristic, const int *block_sizes,
                               int blocks)
{
    ring *r = memory_new(1, sizeof(ring));
    atomic_init(&r->references, 1);
    r->kind = kind;
    r->characteristic = kind == RING_PRIME ? characteristic : 0;
    r->blocks = blocks;
    r->block_start = memory_new((size_t)blocks + 1, sizeof(int));
    for (int b = 0; b < blocks; b++) {
        r->block_start[b + 1] = r->block_start[b] + block_sizes[b];
    }
    r->variables = r->block_start[blocks];
    r->names = memory_new((size_t)r->variables, sizeof(char *));
    if (kind == RING_PRIME) {
        nmod_mpoly_ctx_init(r->modular, r->variables, ORD_DEGREVLEX, characteristic);
    } else {
        fmpq_mpoly_ctx_init(r->rational, r->variables, ORD_DEGREVLEX);
    }
    return r;
}

ring *ring_new(ring_kind kind, uint64_t characteristic, const char *const *names,
               const int *block_sizes, int blocks)
{
    ring *r = ring_new_nameless(kind, characteristic, block_sizes, blocks);
    for (int v = 0; v < r->variables; v++) {
        r->names[v] = memory_copy_text(names[v]);
    }
    return r;
}

ring *ring_new_numbered(ring_kind kind, uint64_t characteristic, const int *block_sizes, int blocks)
{
    ring *r = ring_new_nameless(kind, characteristic, block_sizes, blocks);
    for (int v = 0; v < r->variables; v++) {
        text_buffer name = {0};
        text_add_format(&name, "x%d", v);
        r->names[v] = text_take(&name);
    }
    return r;
}

ring *ring_new_modulo(const ring *r, uint64_t p)
{
    int *sizes = memory_new((size_t)r->blocks, sizeof(int));
    for (int b = 0; b < r->blocks; b++) {
        sizes[b] = ring_block_size(r, b);
    }
    ring *modular = ring_new(RING_PRIME, p, (const char *const *)r->names, sizes, r->blocks);
    modular->space = r->space;
    modular->toric = r->toric;
    memory_free(sizes);
    return modular;
}

ring *ring_new_in_space(const ring *r, space_kind space)
{
    ring *other =
        ring_new(r->kind, r->characteristic, (const char *const *)r->names, &r->variables, 1);
    other->space = space;
    other->toric = space == r->space ? r->toric : NULL;
    other->extension = r->extension;
    return other;
}

ring *ring_new_projective(const ring *r, int variables)
{
    ring *other = ring_new_numbered(r->kind, r->characteristic, &variables, 1);
    other->extension = r->extension;
    return other;
}

ring *ring_retain(ring *r)
{
    atomic_fetch_add(&r->references, 1);
    return r;
}

void ring_release(ring *r)
{
    if (r == NULL || atomic_fetch_sub(&r->references, 1) > 1) {
        return;
    }
    if (r->kind == RING_PRIME) {
        nmod_mpoly_ctx_clear(r->modular);
    } else {
        fmpq_mpoly_ctx_clear(r->rational);
    }
    for (int v = 0; v < r->variables; v++) {
        memory_free(r->names[v]);
    }
    memory_free(r->names);
    memory_free(r->block_start);
    ring_release(r->base);
    memory_free(r);
}

bool ring_equal(const ring *a, const ring *b)
{
    if (a == b) {
        return true;
    }
    if (a->kind != b->kind || a->space != b->space || a->characteristic != b->characteristic ||
        a->extension != b->extension || a->toric != b->toric || a->blocks != b->blocks ||
        memcmp(a->block_start, b->block_start, ((size_t)a->blocks + 1) * sizeof(int)) != 0) {
        return false;
    }
    if (a->base != b->base &&
        (a->base == NULL || b->base == NULL || !ring_equal(a->base, b->base))) {
        return false;
    }
    for (int v = 0; v < a->variables; v++) {
        if (strcmp(a->names[v], b->names[v]) != 0) {
            return false;
        }
    }
    return true;
}

int ring_dimension(const ring *r)
{
    if (r->toric != NULL) {
        return r->toric->dimension;
    }
    return r->variables - (r->space == SPACE_PROJECTIVE ? r->blocks : 0);
}

int ring_block_size(const ring *r, int block)
{
    return r->block_start[block + 1] - r->block_start[block];
}

int ring_block_of(const ring *r, int variable)
{
    int block = 0;
    while (variable >= r->block_start[block + 1]) {
        block++;
    }
    return block;
}
