#include "fan.h"

#include "segrecalc/base/memory.h"
#include "segrecalc/ring/bulk.h"

#include <string.h>

static toric_space *all_spaces;

static void space_free(toric_space *space)
{
    memory_free(space->degrees);
    memory_free(space->rays);
    memory_free(space->cones);
    memory_free(space->coordinates);
    memory_free(space->curves);
    memory_free(space->ample);
    memory_free(space->cells);
    memory_free(space->basis);
    memory_free(space);
}

static bool space_equal(const toric_space *a, const toric_space *b)
{
    const size_t variables = (size_t)a->variables;
    if (a->variables != b->variables || a->dimension != b->dimension ||
        a->cone_count != b->cone_count) {
        return false;
    }
    if (a->cone_count == 0) {
        return memcmp(a->degrees, b->degrees, variables * sizeof(long)) == 0;
    }
    return memcmp(a->rays, b->rays, variables * (size_t)a->dimension * sizeof(long)) == 0 &&
           memcmp(a->cones, b->cones, a->cone_count * sizeof(ray_set)) == 0;
}

static bool complete_fan(toric_space *space, fault *why)
{
    size_t *walls = NULL;
    const bool ok = fan_find_coordinates(space, why) && fan_find_curves(space, &walls, why) &&
                    fan_find_chow_ring(space, walls, why);
    memory_free(walls);
    return ok;
}

/* Takes the space over. */
static const toric_space *intern(toric_space *space, fault *why)
{
    const toric_space *known = all_spaces;
    while (known != NULL && !space_equal(known, space)) {
        known = known->next;
    }
    if (known != NULL || (space->cone_count > 0 && !complete_fan(space, why))) {
        space_free(space);
        return known;
    }
    space->next = all_spaces;
    return all_spaces = space;
}

static bool read_cone(toric_space *space, size_t cone, const written_fan *fan, fault *why)
{
    for (size_t i = fan->starts[cone]; i < fan->starts[cone + 1]; i++) {
        const long ray = fan->members[i];
        if (ray < 0 || ray >= fan->ray_count || ray_set_has(space->cones[cone], (int)ray)) {
            return fault_set(why, FAULT_INPUT,
                             "cone number %zu has the ray %ld%s; the %d rays are counted from 0",
                             cone + 1, ray, ray < 0 || ray >= fan->ray_count ? "" : " twice",
                             fan->ray_count);
        }
        space->cones[cone] |= UINT32_C(1) << ray;
    }
    const int size = __builtin_popcount(space->cones[cone]);
    for (size_t other = 0; other < cone; other++) {
        if (space->cones[other] == space->cones[cone]) {
            return fan_refuse_cone(space, cone, "is listed twice", why);
        }
    }
    return size == fan->dimension ||
           fan_refuse_cone(
               space, cone,
               size > fan->dimension
                   ? "is not smooth: it has more rays than the dimension"
                   : "has fewer rays than the dimension; list the largest cones of a complete fan",
               why);
}

static bool read_fan(toric_space *space, const written_fan *fan, fault *why)
{
    ray_set used = 0;
    for (size_t cone = 0; cone < fan->cone_count; cone++) {
        if (!read_cone(space, cone, fan, why)) {
            return false;
        }
        used |= space->cones[cone];
    }
    for (int ray = 0; ray < fan->ray_count; ray++) {
        if (!ray_set_has(used, ray)) {
            return fault_set(why, FAULT_INPUT, "ray %d is in no cone", ray);
        }
    }
    return true;
}

const toric_space *toric_space_of_fan(const written_fan *fan, fault *why)
{
    if (fan->dimension < 1 || fan->ray_count < 1 || fan->cone_count == 0) {
        fault_set(why, FAULT_INPUT, "a fan needs rays and cones");
        return NULL;
    }
    if (!bulk_within(fan->ray_count, LIMIT_RAYS, "this fan", "rays", why) ||
        !bulk_within((double)fan->cone_count, LIMIT_CONES, "this fan", "cones", why)) {
        return NULL;
    }
    toric_space *space = memory_new(1, sizeof(toric_space));
    *space =
        (toric_space){.variables = fan->ray_count,
                      .dimension = fan->dimension,
                      .rank = fan->ray_count - fan->dimension,
                      .rays = memory_copy(
                          fan->rays, (size_t)fan->ray_count * (size_t)fan->dimension, sizeof(long)),
                      .cone_count = fan->cone_count,
                      .cones = memory_new(fan->cone_count, sizeof(ray_set))};
    if (!read_fan(space, fan, why)) {
        space_free(space);
        return NULL;
    }
    return intern(space, why);
}

const toric_space *toric_space_of_weights(const long *weights, int count, fault *why)
{
    for (int v = 0; v < count; v++) {
        if (weights[v] < 1) {
            fault_set(why, FAULT_INPUT, "a weight must be positive, and number %d is %ld", v + 1,
                      weights[v]);
            return NULL;
        }
        if (!bulk_within((double)weights[v], LIMIT_WEIGHT, "a weight", "units", why)) {
            return NULL;
        }
    }
    toric_space *space = memory_new(1, sizeof(toric_space));
    *space = (toric_space){.variables = count,
                           .dimension = count - 1,
                           .rank = 1,
                           .degrees = memory_copy(weights, (size_t)count, sizeof(long))};
    return intern(space, why);
}

ring *ring_new_toric(const ring *r, const toric_space *space)
{
    ring *cox = ring_new_in_space(r, space->cone_count > 0 ? SPACE_TORIC : SPACE_WEIGHTED);
    cox->toric = space;
    return cox;
}
