#include "segrecalc/chow/ambient.h"

#include "segrecalc/base/memory.h"
#include "segrecalc/chow/nef.h"
#include "segrecalc/toolbox/affine.h"
#include "segrecalc/toolbox/toolbox.h"

bool ambient_is_projective_space(const ring *r)
{
    return r->blocks == 1 && r->space == SPACE_PROJECTIVE;
}

int ambient_rank(const ring *r)
{
    return r->toric != NULL ? r->toric->rank : r->blocks;
}

void ambient_form_degree(long *m, const ideal *a)
{
    (a->ring->space == SPACE_TORIC ? nef_bound : ideal_multidegree)(m, a);
}

void ambient_set_divisor(chow_class *out, long constant, const ideal *a)
{
    long *degrees = memory_new((size_t)ambient_rank(a->ring), sizeof(long));
    ambient_form_degree(degrees, a);
    chow_set_linear(out, constant, degrees);
    memory_free(degrees);
}

void ambient_set_divisor_of(chow_class *out, long constant, const poly *f, const ring *r)
{
    long *degrees = memory_new((size_t)ambient_rank(r), sizeof(long));
    if (!poly_is_zero(f, r)) {
        (r->toric != NULL ? poly_toric_degree : poly_multidegree)(degrees, f, r);
    }
    chow_set_linear(out, constant, degrees);
    memory_free(degrees);
}

void ambient_degree(fmpz_t degree, const chow_class *cycle)
{
    long *ones = memory_new((size_t)cycle->factors, sizeof(long));
    for (int b = 0; b < cycle->factors; b++) {
        ones[b] = 1;
    }
    const int dimension = chow_ambient_dimension(cycle) - chow_codimension(cycle);
    chow_class section;
    chow_init_like(&section, cycle);
    chow_set_linear(&section, 0, ones);
    chow_pow(&section, &section, (unsigned long)FLINT_MAX(dimension, 0));
    chow_mul(&section, &section, cycle);
    fmpz_set(degree, chow_integral(&section));
    chow_clear(&section);
    memory_free(ones);
}

/* The irrelevant ideal is the intersection of one such prime for each factor. */
static void init_irrelevant_prime(ideal *out, ring *r, int block)
{
    ideal_init(out, r);
    for (int v = r->block_start[block]; v < r->block_start[block + 1]; v++) {
        poly_set_variable(ideal_add(out), v, r);
    }
}

static bool is_cone(const ideal *a)
{
    return a->ring->space == SPACE_PROJECTIVE && ideal_is_homogeneous(a);
}

bool ambient_has_points(int krull_dimension, const ideal *a)
{
    return krull_dimension >= (is_cone(a) ? a->ring->blocks : 0);
}

/* In one projective space the origin lies on every component of a cone. */
bool ambient_saturate(ideal *out, const ideal *a, const options *how, fault *why)
{
    if (!is_cone(a)) {
        return ideal_contract(out, a, how, why);
    }
    const int primes = a->ring->blocks > 1 ? a->ring->blocks : 0;
    const options each = options_share(how, a->ring->blocks);
    ideal_init_copy(out, a);
    bool ok = true;
    for (int b = 0; ok && b < primes; b++) {
        ideal prime;
        ideal saturation;
        init_irrelevant_prime(&prime, a->ring, b);
        ok = ideal_saturate(&saturation, out, &prime, &each, why);
        ideal_swap(out, &saturation);
        ideal_clear(&saturation);
        ideal_clear(&prime);
    }
    return ok;
}
