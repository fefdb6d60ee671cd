/* The intersection product on a smooth complete intersection Y, by reduction to the diagonal: it is
 * the part of the expected dimension of c(T_Y) s(A meet B, A x B). */
#include "segrecalc/segre/relative.h"

#include "cycle.h"
#include "segrecalc/base/memory.h"
#include "segrecalc/chow/ambient.h"
#include "segrecalc/smooth/smooth.h"
#include "segrecalc/toolbox/toolbox.h"

static bool require_smooth_complete_intersection(const ideal *equations, const scheme *y,
                                                 int codimension, const options *how, fault *why)
{
    if (equations->count != (size_t)codimension) {
        return fault_set(why, FAULT_INPUT,
                         "a product is taken in a smooth complete intersection, but the scheme "
                         "after 'in' has codimension %d and its ideal needs %zu generators",
                         codimension, equations->count);
    }
    smoothness verdict = SMOOTH_UNKNOWN;
    return smooth_decide(&verdict, y, how, why) &&
           (verdict == SMOOTH_PURE ||
            fault_set(why, FAULT_INPUT,
                      "a product is taken in a smooth complete intersection, but the scheme after "
                      "'in' is singular; singular_locus shows where"));
}

static ring *ring_new_square(const ring *r)
{
    int *sizes = memory_new(2 * (size_t)r->blocks, sizeof(int));
    for (int b = 0; b < 2 * r->blocks; b++) {
        sizes[b] = ring_block_size(r, b % r->blocks);
    }
    ring *square = ring_new_numbered(r->kind, r->characteristic, sizes, 2 * r->blocks);
    memory_free(sizes);
    return square;
}

static void add_shifted(ideal *out, const ideal *a, int shift)
{
    int *place = memory_new((size_t)a->ring->variables, sizeof(int));
    for (int v = 0; v < a->ring->variables; v++) {
        place[v] = v + shift;
    }
    for (size_t i = 0; i < a->count; i++) {
        poly_map(ideal_add(out), out->ring, &a->generators[i], place, a->ring);
    }
    memory_free(place);
}

static void add_diagonal(ideal *out, const ring *r)
{
    const int n = r->variables;
    ulong *exponents = memory_new(2 * (size_t)n, sizeof(ulong));
    for (int v = 0; v < n; v++) {
        for (int w = v + 1; w < r->block_start[ring_block_of(r, v) + 1]; w++) {
            poly *minor = ideal_add(out);
            for (int sign = -1; sign <= 1; sign += 2) {
                const int left = sign > 0 ? v : w;
                const int right = n + v + w - left;
                exponents[left] = exponents[right] = 1;
                poly_push_term(minor, sign, exponents, out->ring);
                exponents[left] = exponents[right] = 0;
            }
            poly_sort_terms(minor, out->ring);
        }
    }
    memory_free(exponents);
}

/* s(A meet B, A x B) down to dimension `lowest`, pushed to the first factor of the square. */
static bool segre_of_diagonal(chow_class *segre, const cycle *a, const cycle *b, int dimension,
                              int lowest, const options *how, fault *why)
{
    const ring *r = a->ideal->ring;
    ring *square = ring_new_square(r);
    ideal both;
    ideal diagonal;
    ideal_init(&both, square);
    ideal_init(&diagonal, square);
    add_shifted(&both, a->ideal, 0);
    add_shifted(&both, b->ideal, r->variables);
    add_diagonal(&diagonal, r);
    cycle pairs = {.ideal = &both,
                   .dimension = a->dimension + b->dimension,
                   .codimension = a->codimension + b->codimension};
    chow_class upstairs;
    chow_init(&pairs.class, square);
    chow_init(&upstairs, square);
    for (size_t i = 0; i < upstairs.size; i++) {
        fmpz_mul(pairs.class.coefficients + i, a->class.coefficients + i % segre->size,
                 b->class.coefficients + i / segre->size);
    }
    const bool ok = cycle_segre(&upstairs, &diagonal, dimension, lowest, &pairs, how, why);
    for (size_t i = 0; i < segre->size; i++) {
        fmpz_set(segre->coefficients + i, upstairs.coefficients + upstairs.size - segre->size + i);
    }
    chow_clear(&upstairs);
    chow_clear(&pairs.class);
    ideal_clear(&both);
    ideal_clear(&diagonal);
    ring_release(square);
    return ok;
}

static bool by_diagonal(chow_class *product, const cycle *a, const cycle *b, const cycle *y,
                        const options *how, fault *why)
{
    const int expected = a->dimension + b->dimension - y->dimension;
    ideal meeting;
    ideal_sum(&meeting, a->ideal, b->ideal);
    int dimension = 0;
    const bool ok =
        scheme_dimension(&dimension, &(scheme){.ideal = &meeting}, how, why) &&
        (dimension < expected || segre_of_diagonal(product, a, b, dimension, expected, how, why));
    ideal_clear(&meeting);
    chow_class tangent;
    chow_init_like(&tangent, product);
    chow_set_tangent(&tangent);
    chow_mul(product, product, &tangent);
    cycle_apply_generators(product, y->ideal, 1, chow_div);
    chow_part(product, product, chow_ambient_dimension(product) - expected);
    chow_clear(&tangent);
    return ok;
}

static bool multiply(chow_class *product, const cycle *a, const cycle *b, const cycle *y,
                     const options *how, fault *why)
{
    const int expected = a->dimension + b->dimension - y->dimension;
    chow_zero(product);
    if (expected < 0 || a->dimension < 0 || b->dimension < 0) {
        return true;
    }
    if (y->codimension == 0) {
        chow_mul(product, &a->class, &b->class);
        return true;
    }
    if (!ambient_is_projective_space(y->ideal->ring) ||
        (expected == 0 && a->dimension == b->dimension)) {
        return by_diagonal(product, a, b, y, how, why);
    }
    /* Outside the middle dimension a cycle is a rational multiple of a power of H, by Lefschetz. */
    fmpz *degree = product->coefficients + product->size - 1 - expected;
    fmpz_mul(degree, a->class.coefficients + a->codimension,
             b->class.coefficients + b->codimension);
    fmpz_divexact(degree, degree, y->class.coefficients + y->codimension);
    return true;
}

static bool multiply_on(chow_class *product, const ideal *a, const ideal *b, const cycle *y,
                        const options *how, fault *why)
{
    ideal left;
    ideal right;
    ideal_sum(&left, a, y->ideal);
    ideal_sum(&right, b, y->ideal);
    cycle first;
    bool ok = cycle_init(&first, &(scheme){.ideal = &left}, how, why);
    if (ok) {
        cycle second;
        ok = cycle_init(&second, &(scheme){.ideal = &right}, how, why) &&
             multiply(product, &first, &second, y, how, why);
        chow_clear(&second.class);
    }
    chow_clear(&first.class);
    ideal_clear(&left);
    ideal_clear(&right);
    return ok;
}

bool relative_product(chow_class *product, const scheme *a, const scheme *b, const scheme *y,
                      const options *how, fault *why)
{
    options each;
    if (!cycle_prepare(&each, "a product", a->ideal, b->ideal, how, why) ||
        !ideal_require_homogeneous(y->ideal, why)) {
        return false;
    }
    cycle whole;
    bool ok = cycle_init(&whole, y, &each, why);
    chow_zero(product);
    if (ok && whole.dimension >= 0) {
        ideal equations;
        whole.ideal = &equations;
        ok = ideal_trim(&equations, y->ideal, &each, why) &&
             require_smooth_complete_intersection(&equations, y, whole.codimension, &each, why) &&
             multiply_on(product, a->ideal, b->ideal, &whole, &each, why);
        ideal_clear(&equations);
    }
    chow_clear(&whole.class);
    return ok;
}
