#include "segrecalc/chow/nef.h"

#include "segrecalc/base/memory.h"

#include <string.h>

static long degree_on(size_t curve, const long *divisor, const toric_space *space)
{
    long degree = 0;
    for (int j = 0; j < space->rank; j++) {
        degree += space->curves[curve * (size_t)space->rank + (size_t)j] * divisor[j];
    }
    return degree;
}

static void add_multiple(long *divisor, long times, const long *more, const toric_space *space)
{
    for (int j = 0; j < space->rank; j++) {
        divisor[j] += times * more[j];
    }
}

/* Whether it has at least these degrees on the curves. */
static bool is_above(const long *divisor, const long *least, const toric_space *space)
{
    size_t curve = 0;
    while (curve < space->curve_count && degree_on(curve, divisor, space) >= least[curve]) {
        curve++;
    }
    return curve == space->curve_count;
}

static void raise_above(long *divisor, const long *least, const toric_space *space)
{
    while (!is_above(divisor, least, space)) {
        add_multiple(divisor, 1, space->ample, space);
    }
}

/* Takes away the divisors of variables as long as the degrees allow. */
static void lower_to(long *divisor, const long *least, const toric_space *space)
{
    for (int ray = 0, idle = 0; idle < space->variables; ray = (ray + 1) % space->variables) {
        const long *step = space->degrees + ray * space->rank;
        add_multiple(divisor, -1, step, space);
        idle = is_above(divisor, least, space) ? 0 : idle + 1;
        add_multiple(divisor, idle > 0, step, space);
    }
}

void nef_bound(long *m, const ideal *a)
{
    const toric_space *space = a->ring->toric;
    long *least = memory_new(space->curve_count, sizeof(long));
    memset(m, 0, (size_t)space->rank * sizeof(long));
    bool first = true;
    for (const poly *f = a->generators; f < a->generators + a->count; f++) {
        if (poly_is_zero(f, a->ring)) {
            continue;
        }
        poly_toric_degree(m, f, a->ring);
        for (size_t curve = 0; curve < space->curve_count; curve++) {
            const long own = degree_on(curve, m, space);
            least[curve] = first ? own : FLINT_MAX(least[curve], own);
        }
        first = false;
    }
    raise_above(m, least, space);
    lower_to(m, least, space);
    memory_free(least);
}

/* Of the class after the first `count`. */
static bool is_independent(const long *classes, int count, const toric_space *space)
{
    fmpz_mat_t rows;
    fmpz_mat_init(rows, count + 1, space->rank);
    for (int i = 0; i < (count + 1) * space->rank; i++) {
        fmpz_set_si(fmpz_mat_entry(rows, i / space->rank, i % space->rank), classes[i]);
    }
    const bool independent = fmpz_mat_rank(rows) > count;
    fmpz_mat_clear(rows);
    return independent;
}

/* First come the least that are positive on one curve. The last candidates, the divisors of the
 * variables plus enough of an ample class, and that class, are sure to span. */
void nef_basis(long *classes, const toric_space *space)
{
    long *least = memory_new(space->curve_count, sizeof(long));
    const size_t size = (size_t)space->rank * sizeof(long);
    int count = 0;
    for (size_t i = 0; count < space->rank; i++) {
        long *next = classes + count * space->rank;
        memcpy(next, space->ample, size);
        if (i < space->curve_count) {
            least[i] = 1;
            lower_to(next, least, space);
            least[i] = 0;
        } else if (i > space->curve_count) {
            memcpy(next, space->degrees + (i - space->curve_count - 1) * (size_t)space->rank, size);
            raise_above(next, least, space);
        }
        count += is_independent(classes, count, space);
    }
    memory_free(least);
}

/* The divisor is moved by the character that clears it on the cone. */
void nef_vertex(long *exponents, const long *nef, size_t cone, const toric_space *space)
{
    long on_cone[LIMIT_RAYS] = {0};
    for (int ray = 0, j = 0, place = 0; ray < space->variables; ray++) {
        exponents[ray] = ray_set_has(space->cones[0], ray) ? 0 : nef[j++];
        if (ray_set_has(space->cones[cone], ray)) {
            on_cone[place++] = exponents[ray];
        }
    }
    for (int ray = 0; ray < space->variables; ray++) {
        for (int place = 0; place < space->dimension; place++) {
            exponents[ray] -= on_cone[place] * toric_coordinates(space, cone, ray)[place];
        }
    }
}
