/* From a point to a chart with that point for its origin. */
#include "segrecalc/count/local.h"

#include "segrecalc/base/memory.h"
#include "segrecalc/ring/bulk.h"

/* The last coordinate of the block that is not zero; -1 if there is none. */
static int chart_of(const ideal *point, int block)
{
    const ring *r = point->ring;
    int v = r->block_start[block + 1] - 1;
    while (v >= r->block_start[block] && poly_is_zero(&point->generators[v], r)) {
        v--;
    }
    return v >= r->block_start[block] ? v : -1;
}

bool point_check(const ideal *point, fault *why)
{
    const ring *r = point->ring;
    if (point->count != (size_t)r->variables) {
        return fault_set(why, FAULT_INPUT,
                         "a point has one coordinate for each variable, so %d here, but this one "
                         "has %zu",
                         r->variables, point->count);
    }
    for (int v = 0; v < r->variables; v++) {
        if (!poly_is_constant(&point->generators[v], r)) {
            return fault_set(why, FAULT_INPUT, "coordinate %d of the point is not a number", v + 1);
        }
        if (r->space == SPACE_TORUS && poly_is_zero(&point->generators[v], r)) {
            return fault_set(why, FAULT_INPUT,
                             "this is no point of the torus, as its coordinate %s is zero",
                             r->names[v]);
        }
    }
    for (int b = 0; r->space == SPACE_PROJECTIVE && b < r->blocks; b++) {
        if (chart_of(point, b) < 0) {
            return fault_set(why, FAULT_INPUT,
                             "this is no point of projective space, as all its coordinates%s are "
                             "zero; for the vertex of the cone, use `ring affine`",
                             r->blocks > 1 ? " in one factor" : "");
        }
    }
    return true;
}

/* A term x^e becomes e + 1 terms for each variable that is moved. */
static bool admit_translation(const poly *f, const ideal *point, const int *place, fault *why)
{
    const ring *r = point->ring;
    bulk size = bulk_of(f, r);
    size.bits +=
        size.degree *
        (r->kind == RING_PRIME ? 0 : 1 + bulk_of_any(point->generators, point->count, r).bits);
    size.terms = size.least_degree = 0;
    ulong *exponents = memory_new((size_t)r->variables, sizeof(ulong));
    for (size_t term = 0; term < poly_length(f, r); term++) {
        double terms = 1;
        poly_term_exponents(exponents, f, term, r);
        for (int v = 0; v < r->variables; v++) {
            const bool moved = place[v] >= 0 && !poly_is_zero(&point->generators[v], r);
            terms *= moved ? (double)exponents[v] + 1 : 1;
        }
        size.terms += terms;
    }
    memory_free(exponents);
    return bulk_check(bulk_sum(size, 1), 1, "a generator, moved to this point,", r, why);
}

static void compose(poly *out, const poly *f, const ideal *images, const ring *r)
{
    const ring *chart = images->ring;
    if (r->kind == RING_PRIME) {
        nmod_mpoly_struct **list = (nmod_mpoly_struct **)memory_new(images->count, sizeof(void *));
        for (size_t v = 0; v < images->count; v++) {
            list[v] = images->generators[v].modular;
        }
        (void)nmod_mpoly_compose_nmod_mpoly(out->modular, f->modular, list, r->modular,
                                            chart->modular);
        memory_free((void *)list);
        return;
    }
    fmpq_mpoly_struct **list = (fmpq_mpoly_struct **)memory_new(images->count, sizeof(void *));
    for (size_t v = 0; v < images->count; v++) {
        list[v] = images->generators[v].real;
    }
    (void)fmpq_mpoly_compose_fmpq_mpoly(out->real, f->real, list, r->rational, chart->rational);
    memory_free((void *)list);
}

/* Numbers the variables that the chart keeps, marking the others -1, and counts them. */
static int number_coordinates(int *place, const ideal *point)
{
    const ring *r = point->ring;
    int count = 0;
    for (int b = 0; b < r->blocks; b++) {
        const int fixed = r->space == SPACE_PROJECTIVE ? chart_of(point, b) : -1;
        for (int v = r->block_start[b]; v < r->block_start[b + 1]; v++) {
            place[v] = v == fixed ? -1 : count++;
        }
    }
    return count;
}

static bool translate(ideal *germ, const ideal *a, const ideal *point, const int *place, fault *why)
{
    ring *chart = germ->ring;
    ideal images;
    poly coordinate;
    ideal_init_map(&images, chart, point, place);
    poly_init(&coordinate, chart);
    for (size_t v = 0; v < images.count; v++) {
        if (place[v] >= 0) {
            poly_set_variable(&coordinate, place[v], chart);
            poly_add(&images.generators[v], &images.generators[v], &coordinate, chart);
        }
    }
    bool ok = true;
    for (size_t i = 0; ok && i < a->count; i++) {
        ok = admit_translation(&a->generators[i], point, place, why);
        if (ok) {
            compose(ideal_add(germ), &a->generators[i], &images, a->ring);
        }
    }
    poly_clear(&coordinate, chart);
    ideal_clear(&images);
    ideal_drop_zeros(germ);
    return ok;
}

bool germ_init(ideal *germ, const ideal *a, const ideal *point, fault *why)
{
    const ring *r = a->ring;
    if (!point_check(point, why) ||
        !(r->space == SPACE_PROJECTIVE ? ideal_require_homogeneous : ideal_require_bounded)(a,
                                                                                            why)) {
        ideal_init(germ, a->ring);
        return false;
    }
    int *place = memory_new((size_t)r->variables, sizeof(int));
    const int dimension = number_coordinates(place, point);
    ring *numbered = ring_new_projective(r, FLINT_MAX(dimension, 1));
    ring *chart = ring_new_in_space(numbered, SPACE_AFFINE);
    ideal_init(germ, chart);
    if (dimension == 0) { /* a ring has a variable, so P^0 is the origin of a line */
        poly_set_variable(ideal_add(germ), 0, chart);
    }
    const bool ok = translate(germ, a, point, place, why);
    ring_release(chart);
    ring_release(numbered);
    memory_free(place);
    return ok;
}

/* The order is graded, so a constant term comes last. */
bool germ_is_empty(const ideal *germ)
{
    const ring *r = germ->ring;
    ulong *exponents = memory_new((size_t)r->variables, sizeof(ulong));
    bool unit = false;
    for (const poly *f = germ->generators; !unit && f < germ->generators + germ->count; f++) {
        unit = !poly_is_zero(f, r);
        if (unit) {
            poly_term_exponents(exponents, f, poly_length(f, r) - 1, r);
        }
        for (int v = 0; unit && v < r->variables; v++) {
            unit = exponents[v] == 0;
        }
    }
    memory_free(exponents);
    return unit;
}
