/* A coordinate is a product of one variable from each block, numbered with the first block as the
 * lowest digit. A form is raised to one degree in all blocks by powers of variables. */
#include "segre_embedding.h"

#include "segrecalc/base/memory.h"
#include "segrecalc/ring/bulk.h"

#include <string.h>

typedef struct {
    const ring *product;
    const long *degrees; /* of the form */
    long degree;         /* the largest of them */
    int padding;         /* the coordinate whose variables make up the difference */
    ulong *left;
} raising;

static int digit_of(int coordinate, int block, const ring *product)
{
    for (int b = 0; b < block; b++) {
        coordinate /= ring_block_size(product, b);
    }
    return coordinate % ring_block_size(product, block);
}

static void rewrite_monomial(ulong *to, const ulong *from, const void *data)
{
    const raising *up = data;
    const ring *r = up->product;
    memcpy(up->left, from, (size_t)r->variables * sizeof(ulong));
    for (int b = 0; b < r->blocks; b++) {
        up->left[r->block_start[b] + digit_of(up->padding, b, r)] +=
            (ulong)(up->degree - up->degrees[b]);
    }
    for (long factor = 0; factor < up->degree; factor++) {
        int coordinate = 0;
        for (int b = r->blocks - 1; b >= 0; b--) {
            int v = r->block_start[b];
            while (up->left[v] == 0) {
                v++;
            }
            up->left[v]--;
            coordinate = coordinate * ring_block_size(r, b) + v - r->block_start[b];
        }
        to[coordinate]++;
    }
}

static void add_raised(ideal *out, const poly *f, const ring *product)
{
    long *degrees = memory_new((size_t)product->blocks, sizeof(long));
    poly_multidegree(degrees, f, product);
    raising up = {product, degrees, 0, 0, memory_new((size_t)product->variables, sizeof(ulong))};
    for (int b = 0; b < product->blocks; b++) {
        up.degree = FLINT_MAX(up.degree, degrees[b]);
    }
    for (; up.padding < out->ring->variables; up.padding++) {
        bool repeated = false;
        for (int b = 0; b < product->blocks; b++) {
            repeated =
                repeated || (degrees[b] == up.degree && digit_of(up.padding, b, product) > 0);
        }
        if (!repeated) {
            poly_map_monomials(ideal_add(out), out->ring, f, rewrite_monomial, &up, product);
        }
    }
    memory_free(up.left);
    memory_free(degrees);
}

/* Each product of two coordinates equals the one that rewrite_monomial would give. */
static void add_quadrics(ideal *out, const ring *product)
{
    const int coordinates = out->ring->variables;
    ulong *exponents = memory_new((size_t)coordinates, sizeof(ulong));
    for (int i = 0; i < coordinates; i++) {
        for (int j = i + 1; j < coordinates; j++) {
            int low = 0;
            for (int b = product->blocks - 1; b >= 0; b--) {
                low = low * ring_block_size(product, b) +
                      FLINT_MIN(digit_of(i, b, product), digit_of(j, b, product));
            }
            poly *quadric = low != i ? ideal_add(out) : NULL;
            for (int side = 0; quadric != NULL && side < 2; side++) {
                const int first = side == 0 ? i : low;
                exponents[first] = exponents[i + j - first] = 1;
                poly_push_term(quadric, 1 - 2 * side, exponents, out->ring);
                exponents[first] = exponents[i + j - first] = 0;
                poly_sort_terms(quadric, out->ring);
            }
        }
    }
    memory_free(exponents);
}

bool ideal_init_segre_embedded(ideal *out, const ideal *a, fault *why)
{
    double coordinates = 1;
    for (int b = 0; b < a->ring->blocks; b++) {
        coordinates *= ring_block_size(a->ring, b);
    }
    if (!bulk_within(coordinates, LIMIT_SEGRE_COORDINATES,
                     "the Segre embedding, in which this scheme's cohomology is found,",
                     "coordinates", why)) {
        return false;
    }
    ring *space = ring_new_projective(a->ring, (int)coordinates);
    ideal_init(out, space);
    ring_release(space);
    add_quadrics(out, a->ring);
    for (size_t i = 0; i < a->count; i++) {
        add_raised(out, &a->generators[i], a->ring);
    }
    return true;
}
