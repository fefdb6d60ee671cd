#include "schemes.h"

#include "segrecalc/base/memory.h"
#include "segrecalc/segre/segre.h"
#include "segrecalc/toolbox/varieties.h"

ring *projective_space(uint64_t characteristic, int dimension)
{
    return ring_new_numbered(characteristic == 0 ? RING_RATIONAL : RING_PRIME, characteristic,
                             (int[]){dimension + 1}, 1);
}

char *segre_text(const ideal *a, route_choice route, uint64_t seed)
{
    options how = options_default();
    how.route = route;
    how.seed = seed;
    chow_class segre;
    chow_init(&segre, a->ring);
    fault why;
    if (!scheme_segre(&segre, &(scheme){.ideal = a}, &how, &why)) {
        fail_msg("%s", why.message);
    }
    char *text = chow_text(&segre);
    chow_clear(&segre);
    return text;
}

void assert_segre(const ideal *a, route_choice route, uint64_t seed, const char *expected)
{
    char *found = segre_text(a, route, seed);
    assert_string_equal(found, expected);
    memory_free(found);
}

/* x_i -> x_i + factor * x_j */
static void shear(poly *f, int i, int j, long factor, const ring *r)
{
    poly *images = memory_new((size_t)r->variables + 1, sizeof(poly));
    void **pointers = memory_new((size_t)r->variables, sizeof(void *));
    for (int v = 0; v <= r->variables; v++) {
        poly_init(&images[v], r);
    }
    poly *result = &images[r->variables];
    for (int v = 0; v < r->variables; v++) {
        poly_set_variable(&images[v], v, r);
        pointers[v] = &images[v];
    }
    poly_set_si(result, factor, r);
    poly_mul(result, result, &images[j], r);
    poly_add(&images[i], &images[i], result, r);
    if (r->kind == RING_PRIME) {
        nmod_mpoly_compose_nmod_mpoly(result->modular, f->modular, (nmod_mpoly_struct **)pointers,
                                      r->modular, r->modular);
    } else {
        fmpq_mpoly_compose_fmpq_mpoly(result->real, f->real, (fmpq_mpoly_struct **)pointers,
                                      r->rational, r->rational);
    }
    poly_swap(f, result);
    for (int v = 0; v <= r->variables; v++) {
        poly_clear(&images[v], r);
    }
    memory_free(pointers);
    memory_free(images);
}

void change_coordinates(ideal *a, rng *random)
{
    const ring *r = a->ring;
    for (int b = 0; b < r->blocks; b++) {
        const int size = r->block_start[b + 1] - r->block_start[b];
        for (int step = 0; size > 1 && step < 3 * size; step++) {
            const int i = step % size;
            const int j = (i + 1 + (int)rng_below(random, (uint64_t)size - 1)) % size;
            const long factor = 1 + (long)rng_below(random, 5);
            for (size_t g = 0; g < a->count; g++) {
                shear(&a->generators[g], r->block_start[b] + i, r->block_start[b] + j, factor, r);
            }
        }
    }
}

void change_generators(ideal *a, rng *random)
{
    const ring *r = a->ring;
    poly multiple;
    poly_init(&multiple, r);
    for (poly *f = a->generators; f < a->generators + a->count; f++) {
        for (const poly *g = a->generators; g < a->generators + a->count; g++) {
            const long gap = poly_degree(f, r) - poly_degree(g, r);
            if (f != g && gap >= 0 && !poly_is_zero(g, r)) {
                poly_random_small(&multiple, &gap, 3, random, r);
                poly_mul(&multiple, &multiple, g, r);
                poly_add(f, f, &multiple, r);
            }
        }
    }
    poly_clear(&multiple, r);
}
