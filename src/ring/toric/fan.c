#include "fan.h"

#include "segrecalc/base/memory.h"
#include "segrecalc/base/text.h"
#include "segrecalc/ring/bulk.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

bool fan_refuse_cone(const toric_space *space, size_t cone, const char *complaint, fault *why)
{
    text_buffer rays = {0};
    for (int i = 0; i < space->variables; i++) {
        if (ray_set_has(space->cones[cone], i)) {
            text_add_format(&rays, "%s%d", rays.length > 0 ? ", " : "", i);
        }
    }
    char *text = text_take(&rays);
    fault_set(why, FAULT_INPUT, "the cone [%s] %s", text, complaint);
    memory_free(text);
    return false;
}

static bool express_rays(toric_space *space, size_t cone, fault *why)
{
    const int n = space->dimension;
    fmpz_mat_t basis;
    fmpz_mat_t rays;
    fmpz_t determinant;
    fmpz_mat_init(basis, n, n);
    fmpz_mat_init(rays, space->variables, n);
    fmpz_init(determinant);
    for (int i = 0, row = 0; i < space->variables; row += ray_set_has(space->cones[cone], i++)) {
        for (int j = 0; j < n; j++) {
            fmpz_set_si(fmpz_mat_entry(rays, i, j), space->rays[i * n + j]);
            if (ray_set_has(space->cones[cone], i)) {
                fmpz_set_si(fmpz_mat_entry(basis, row, j), space->rays[i * n + j]);
            }
        }
    }
    fmpz_mat_det(determinant, basis);
    bool ok =
        fmpz_is_pm1(determinant) ||
        fan_refuse_cone(space, cone, "is not smooth: its rays are no basis of the lattice", why);
    if (ok) {
        fmpz_mat_inv(basis, determinant, basis);
        fmpz_mat_mul(rays, rays, basis);
        fmpz_mat_scalar_divexact_fmpz(rays, rays, determinant);
    }
    long *out = space->coordinates + cone * (size_t)space->variables * (size_t)n;
    for (int i = 0; ok && i < space->variables * n; i++) {
        const fmpz *entry = fmpz_mat_entry(rays, i / n, i % n);
        ok = bulk_within(fabs(fmpz_get_d(entry)), LIMIT_RAY_ENTRY, "a ray, in the basis of a cone,",
                         "in a coordinate", why);
        out[i] = ok ? fmpz_get_si(entry) : 0;
    }
    fmpz_clear(determinant);
    fmpz_mat_clear(rays);
    fmpz_mat_clear(basis);
    return ok;
}

/* The place of a ray among those of a set. */
static int place_in(ray_set set, int ray)
{
    return __builtin_popcount(set & ((UINT32_C(1) << ray) - 1));
}

/* The characters of the first cone's dual basis give the relations among the divisors. */
bool fan_find_coordinates(toric_space *space, fault *why)
{
    const size_t variables = (size_t)space->variables;
    space->coordinates =
        memory_new(space->cone_count * variables * (size_t)space->dimension, sizeof(long));
    for (size_t cone = 0; cone < space->cone_count; cone++) {
        if (!express_rays(space, cone, why)) {
            return false;
        }
    }
    const ray_set first = space->cones[0];
    space->degrees = memory_new(variables * (size_t)space->rank, sizeof(long));
    for (int j = 0; j < space->variables; j++) {
        for (int i = 0; !ray_set_has(first, j) && i < space->variables; i++) {
            space->degrees[i * space->rank + place_in(~first, j)] =
                ray_set_has(first, i) ? -toric_coordinates(space, 0, j)[place_in(first, i)]
                                      : i == j;
        }
    }
    return true;
}

/* The ray that takes the place of `ray` in the one other cone on the rest; -1 after a fault. */
static int ray_across(const toric_space *space, size_t cone, int ray, fault *why)
{
    const ray_set wall = space->cones[cone] & ~(UINT32_C(1) << ray);
    int across = -1;
    for (size_t other = 0; other < space->cone_count; other++) {
        if (other == cone || (space->cones[other] & wall) != wall) {
            continue;
        }
        const int far = __builtin_ctz(space->cones[other] & ~wall);
        if (across >= 0 ||
            toric_coordinates(space, cone, far)[place_in(space->cones[cone], ray)] > 0) {
            fan_refuse_cone(space, other, "overlaps another, so this is not a fan", why);
            return -1;
        }
        across = far;
    }
    if (across < 0) {
        char complaint[FAULT_MESSAGE_SIZE / 4];
        (void)snprintf(complaint, sizeof complaint,
                       "has no neighbour on the side away from ray %d, so the fan is not complete",
                       ray);
        fan_refuse_cone(space, cone, complaint, why);
    }
    return across;
}

/* The relation among the rays of two neighbours lists the degrees of their divisors on the curve.
 */
static bool add_curve(toric_space *space, size_t cone, int across)
{
    const size_t rank = (size_t)space->rank;
    long *curve = space->curves + space->curve_count * rank;
    for (int j = 0; j < space->variables; j++) {
        if (!ray_set_has(space->cones[0], j)) {
            curve[place_in(~space->cones[0], j)] =
                ray_set_has(space->cones[cone], j)
                    ? -toric_coordinates(space, cone, across)[place_in(space->cones[cone], j)]
                    : j == across;
        }
    }
    const long *same = space->curves;
    while (memcmp(same, curve, rank * sizeof(long)) != 0) {
        same += rank;
    }
    return same == curve;
}

bool fan_find_curves(toric_space *space, size_t **walls, fault *why)
{
    const size_t most = space->cone_count * (size_t)space->dimension;
    space->curves = memory_new(most * (size_t)space->rank, sizeof(long));
    *walls = memory_new(most, sizeof(size_t));
    for (size_t cone = 0; cone < space->cone_count; cone++) {
        for (int ray = 0; ray < space->variables; ray++) {
            if (!ray_set_has(space->cones[cone], ray)) {
                continue;
            }
            const int across = ray_across(space, cone, ray, why);
            if (across < 0) {
                return false;
            }
            if (add_curve(space, cone, across)) {
                (*walls)[space->curve_count++] = cone;
            }
        }
    }
    return true;
}
