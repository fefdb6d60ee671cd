/* Weighted projective spaces, and smooth projective toric varieties in Cox coordinates. A space is
 * made once and lasts as long as the process, so equal ones have equal addresses. */
#ifndef SEGRECALC_RING_TORIC_H
#define SEGRECALC_RING_TORIC_H

#include "segrecalc/base/text.h"
#include "segrecalc/ring/ideal.h"

#include <flint/fmpz_mat.h>

enum {
    LIMIT_RAYS = 32,
    LIMIT_CONES = 256,
    LIMIT_RAY_ENTRY = 1000, /* also in the basis of any cone */
    LIMIT_WEIGHT = 1000000,
};

typedef uint32_t ray_set;

typedef struct toric_space {
    int variables, dimension;
    int rank;      /* of the grading */
    long *degrees; /* for each variable, `rank` of them: its weight, or the class of its divisor */

    /* The rest is for a fan; a weighted space has no cones. Classes of divisors are written in the
     * D_i of the rays outside the first cone. */
    long *rays; /* `dimension` entries for each variable */
    size_t cone_count;
    ray_set *cones;
    long *coordinates; /* see toric_coordinates */
    size_t curve_count;
    long *curves; /* the degrees of the basis on each class of invariant curves */
    long *ample;

    /* The space is the union of affine cells, one in the chart of each cone, where the variables of
     * cells[cone] are zero. The products of their D_i are a basis of the Chow ring. */
    ray_set *cells;
    ray_set *basis;            /* the same sets, by rising size */
    fmpz_mat_struct *divisors; /* for each variable: row b is D_i times element b of the basis */

    struct toric_space *next;
} toric_space;

/* A fan as it was written: cone c has the rays members[starts[c]] .. members[starts[c + 1] - 1]. */
typedef struct {
    int ray_count, dimension;
    const long *rays;
    size_t cone_count;
    const size_t *starts;
    const long *members;
} written_fan;

/* NULL, with the cone at fault, unless the fan is smooth, complete and projective. */
const toric_space *toric_space_of_fan(const written_fan *fan, fault *why);
/* NULL unless the weights are positive and within the limit. */
const toric_space *toric_space_of_weights(const long *weights, int count, fault *why);

/* The weights, or the rays and the cones as two lists in such brackets as "[]". */
void toric_write(text_buffer *text, const toric_space *space, const char brackets[2]);
/* The rays of a cone, in rising order. Returns their number. */
int toric_cone_members(long *members, const toric_space *space, size_t cone);

typedef struct {
    size_t count, capacity;
    ulong *exponents; /* for each monomial, one for each variable */
} monomial_list;

/* Fails if the degree has none, or too many. Release the exponents with memory_free in any case. */
bool toric_monomials(monomial_list *out, const toric_space *space, const long *degree, fault *why);

/* The same field and names, as the coordinates of a space with as many variables. */
ring *ring_new_toric(const ring *r, const toric_space *space);

/* The ray as a combination of those of a cone, which are taken in rising order. */
static inline const long *toric_coordinates(const toric_space *space, size_t cone, int ray)
{
    return space->coordinates +
           (cone * (size_t)space->variables + (size_t)ray) * (size_t)space->dimension;
}

static inline bool ray_set_has(ray_set set, int ray)
{
    return (set >> ray & 1) != 0;
}

/* The degree of the leading term, in a toric or weighted ring or a symbolic one over it. True if
 * all terms have it. */
bool poly_toric_degree(long *degree, const poly *f, const ring *r);

/* As ideal_require_homogeneous, which refuses these rings; this takes them too. */
bool ideal_require_graded(const ideal *a, fault *why);

/* Initialises `out` in the affine ring of the variables with kept[v] > 0. The others are set to 1,
 * or to 0 where kept[v] < 0. With none kept, the ring has one variable that does not occur. */
void ideal_init_on_chart(ideal *out, const ideal *a, const int *kept);
/* The same on the chart of a cone, with the variables of `zero` set to 0. */
void ideal_init_on_cone(ideal *out, const ideal *a, size_t cone, ray_set zero);

#endif
