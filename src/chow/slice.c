#include "segrecalc/chow/slice.h"

#include "segrecalc/base/memory.h"
#include "segrecalc/base/progress.h"
#include "segrecalc/f4/f4.h"
#include "segrecalc/f4/forms.h"

#include <string.h>

enum { REPORTED_SIZE = 2000 };

static void add_equation(slice *cut, int solved, int first_kept, int end, bool affine, rng *random)
{
    const int variables = cut->equations.variables;
    flat_poly *equation = flat_system_add(&cut->equations);
    flat_poly_add_term(equation, 1, variables)[solved] = 1;
    for (int i = first_kept; i < end; i++) {
        flat_poly_add_term(equation, field_random(random, cut->k), variables)[i] = 1;
    }
    if (affine) {
        flat_poly_add_term(equation, field_random(random, cut->k), variables);
    }
}

static void init_in_blocks(slice *cut, const int *block_start, int blocks, const int *shape,
                           int cone, const field *k, rng *random)
{
    *cut = (slice){
        .k = k,
        .cone = cone,
        .place = memory_new((size_t)block_start[blocks], sizeof(int)),
        .block_start = memory_new((size_t)blocks + 1, sizeof(int)),
    };
    flat_system_init(&cut->equations, block_start[blocks]);
    for (int b = 0; b < blocks; b++) {
        const int first_kept = block_start[b + 1] - shape[b] - (b == cone);
        for (int i = block_start[b]; i < block_start[b + 1]; i++) {
            cut->place[i] = i < first_kept ? -1 : cut->variables++;
            if (i < first_kept) {
                add_equation(cut, i, first_kept, block_start[b + 1], b != cone, random);
            }
        }
        cut->block_start[b + 1] = cut->variables;
    }
}

void slice_init(slice *cut, const ring *r, const int *shape, int cone, const field *k, rng *random)
{
    init_in_blocks(cut, r->block_start, r->blocks, shape, cone, k, random);
}

void slice_init_chart(slice *cut, const ring *r, const field *k, rng *random)
{
    int *shape = memory_new((size_t)r->blocks, sizeof(int));
    for (int b = 0; b < r->blocks; b++) {
        shape[b] = ring_block_size(r, b) - 1;
    }
    slice_init(cut, r, shape, -1, k, random);
    memory_free(shape);
}

void slice_init_projective(slice *cut, int variables, int dimension, const field *k, rng *random)
{
    init_in_blocks(cut, (int[]){0, variables}, 1, &dimension, 0, k, random);
}

void slice_init_affine(slice *cut, int variables, int dimension, const field *k, rng *random)
{
    init_in_blocks(cut, (int[]){0, variables}, 1, &dimension, -1, k, random);
}

void slice_clear(slice *cut)
{
    flat_system_clear(&cut->equations);
    memory_free(cut->place);
    memory_free(cut->block_start);
}

/* In place: each term moves towards the front. */
static void drop_solved_variables(flat_poly *f, int positions, const slice *cut)
{
    const exponent *from = f->exponents;
    exponent *to = f->exponents;
    for (size_t i = 0; i < f->length; i++) {
        memmove(to, from, (size_t)positions * sizeof(exponent));
        from += positions;
        to += positions;
        for (int v = 0; v < cut->equations.variables; v++, from++) {
            if (cut->place[v] >= 0) {
                *to++ = *from;
            }
        }
    }
}

/* Reducing by the linear equations is Horner's scheme, and F4 runs it on many polynomials at once.
 */
void slice_restrict(flat_system *out, const flat_system *list, const slice *cut)
{
    const int positions = list->variables - cut->equations.variables;
    if (list->count * (size_t)list->variables >= REPORTED_SIZE) {
        progress_report(PROGRESS_DETAIL, "restricting %zu polynomials to a slice", list->count);
    }
    flat_system equations;
    flat_system_init(&equations, list->variables);
    flat_add_scalars(&equations, &cut->equations, cut->k);
    f4_normal_forms(out, list, &equations, cut->k, &(f4_options){.positions = positions});
    flat_system_clear(&equations);
    for (size_t i = 0; i < out->count; i++) {
        drop_solved_variables(&out->polys[i], positions, cut);
    }
    out->variables = positions + cut->variables;
}
