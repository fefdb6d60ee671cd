/* A toric cone has an orbit for each face of the polytope of its weights, and the CSM class of an
 * orbit is the class of its closure: a triangulation of the face gives that as a sum of coordinate
 * subspaces. For the Mather class each orbit counts with its Euler obstruction, which by Matsui and
 * Takeuchi is the alternating sum, over the larger faces, of their obstructions times their
 * multiplicities along it. */
#include "cone.h"
#include "polytope.h"
#include "segrecalc/base/budget.h"
#include "segrecalc/base/memory.h"
#include "segrecalc/base/record.h"
#include "segrecalc/f4/forms.h"
#include "segrecalc/f4/measure.h"

#include <stdlib.h>

enum { WORK_PER_FACTOR = 30 };

typedef struct {
    point_set points;
    simplex_list simplices;
    fmpz value; /* of the function on its orbit */
} face;

struct toric_faces {
    fmpz_mat_t points;
    size_t count, capacity;
    face *faces; /* each after those that contain it */
};

static bool is_binomial(const flat_system *basis)
{
    bool binomial = true;
    for (size_t i = 0; i < basis->count; i++) {
        binomial = binomial && basis->polys[i].length == 2;
    }
    return binomial;
}

/* A variable divides no zero if it leaves the Hilbert series with the same numerator. */
static bool is_regular(int variable, const hilbert_series *whole, const symmetric_cone *cone,
                       const prime_run *run)
{
    flat_system cut;
    flat_system_init(&cut, cone->q.basis.variables);
    flat_add_scalars(&cut, &cone->q.basis, &cone->q.k);
    flat_poly_add_term(flat_system_add(&cut), 1, cut.variables)[variable] = 1;
    hilbert_series series;
    bool regular =
        measure_series(&series, &cut, &cone->q.k, (f4_options){.seed = run->how.seed}, run->why);
    if (regular) {
        regular = series.dimension == whole->dimension - 1 &&
                  fmpz_poly_equal(series.numerator, whole->numerator);
        hilbert_series_clear(&series);
    }
    flat_system_clear(&cut);
    return regular;
}

/* Binomials modulo which no variable divides zero cut out the closures of translates of one torus.
 * The degree says whether that is one, and reduced. */
static bool is_one_orbit(const simplex_list *simplices, const symmetric_cone *cone,
                         const prime_run *run)
{
    hilbert_series whole;
    if (!measure_series(&whole, &cone->q.basis, &cone->q.k, (f4_options){.seed = run->how.seed},
                        run->why)) {
        return false;
    }
    fmpz_t excess;
    fmpz_init(excess);
    hilbert_degree(excess, &whole);
    for (size_t i = 0; i < simplices->count; i++) {
        fmpz_sub(excess, excess, &simplices->items[i].size);
    }
    bool one = whole.dimension == cone->gradings->r && fmpz_is_zero(excess);
    for (int v = 0; one && v < cone->q.basis.variables; v++) {
        one = is_regular(v, &whole, cone, run);
    }
    fmpz_clear(excess);
    hilbert_series_clear(&whole);
    return one;
}

static void add_face(toric_faces *all, point_set points)
{
    for (size_t i = 0; i < all->count; i++) {
        if (all->faces[i].points == points) {
            return;
        }
    }
    all->faces = memory_reserve(all->faces, &all->capacity, all->count + 1, sizeof(face));
    all->faces[all->count++] = (face){.points = points};
}

static int compare_falling_sizes(const void *a, const void *b)
{
    const point_set left = ((const face *)a)->points;
    const point_set right = ((const face *)b)->points;
    return (left < right) - (left > right);
}

static bool list_faces(toric_faces *all, const symmetric_cone *cone, const prime_run *run)
{
    simplex_list simplices;
    simplex_list facets = {0};
    add_face(all, only((int)all->points->r) - 1);
    bool ok = polytope_triangulate(&simplices, &facets, all->points, all->faces[0].points) &&
              is_one_orbit(&simplices, cone, run);
    for (size_t i = 0; ok && i < all->count; i++) {
        for (size_t j = 0; j < facets.count; j++) {
            add_face(all, all->faces[i].points & facets.items[j].vertices);
        }
        ok = budget_spend((double)facets.count * (double)all->count);
    }
    qsort(all->faces, all->count, sizeof(face), compare_falling_sizes);
    simplex_list_clear(&simplices);
    simplex_list_clear(&facets);
    return ok;
}

static int dimension_of(const face *f)
{
    return __builtin_popcountll(f->simplices.items[0].vertices);
}

static bool find_obstruction(face *own, const toric_faces *all)
{
    fmpz_t index;
    fmpz_t volume;
    fmpz_init(index);
    fmpz_init(volume);
    bool ok = true;
    for (const face *larger = all->faces; ok && larger < own; larger++) {
        if ((own->points & ~larger->points) == 0 && !fmpz_is_zero(&larger->value)) {
            ok = polytope_face_numbers(index, volume, all->points, larger->points, own->points);
            fmpz_mul(volume, volume, index);
            const bool odd = (dimension_of(larger) - dimension_of(own)) % 2 == 1;
            (odd ? fmpz_addmul : fmpz_submul)(&own->value, volume, &larger->value);
        }
    }
    fmpz_clear(volume);
    fmpz_clear(index);
    return ok;
}

/* Where p divides the index, the normalisation is inseparable over the orbit, and general
 * hyperplanes do not meet it transversally. */
static bool is_separable(const face *own, const toric_faces *all, uint64_t p)
{
    fmpz_t index;
    fmpz_init(index);
    const bool separable =
        polytope_face_numbers(index, NULL, all->points, all->faces[0].points, own->points) &&
        fmpz_fdiv_ui(index, p) != 0;
    fmpz_clear(index);
    return separable;
}

toric_faces *toric_new(const symmetric_cone *cone, const prime_run *run)
{
    if (!is_binomial(&cone->q.basis)) {
        return NULL;
    }
    toric_faces *all = memory_new(1, sizeof(toric_faces));
    fmpz_mat_init(all->points, cone->gradings->c, cone->gradings->r);
    fmpz_mat_transpose(all->points, cone->gradings);
    bool ok = list_faces(all, cone, run);
    for (size_t i = 0; ok && i < all->count; i++) {
        face *own = &all->faces[i];
        const bool is_one = cone->kind == KIND_CSM || i == 0;
        fmpz_set_ui(&own->value, is_one);
        ok = polytope_triangulate(&own->simplices, NULL, all->points, own->points) &&
             is_separable(own, all, cone->q.ring->characteristic) &&
             (is_one || find_obstruction(own, all));
    }
    if (!ok) {
        toric_free(all);
        return NULL;
    }
    record_fact("the cone is toric, with %zu orbits", all->count);
    return all;
}

void toric_free(toric_faces *faces)
{
    if (faces == NULL) {
        return;
    }
    for (size_t i = 0; i < faces->count; i++) {
        simplex_list_clear(&faces->faces[i].simplices);
        fmpz_clear(&faces->faces[i].value);
    }
    fmpz_mat_clear(faces->points);
    memory_free(faces->faces);
    memory_free(faces);
}

bool toric_class(fmpz_poly_t out, const toric_faces *faces, const fmpz *weights)
{
    const int n = (int)faces->points->r;
    fmpz_t sum;
    fmpz_t term;
    fmpz_init(sum);
    fmpz_init(term);
    fmpz_poly_zero(out);
    bool ok = true;
    for (const face *f = faces->faces; ok && f < faces->faces + faces->count; f++) {
        fmpz_poly_get_coeff_fmpz(sum, out, dimension_of(f));
        for (size_t i = 0; i < f->simplices.count; i++) {
            fmpz_set(term, &f->simplices.items[i].size);
            for (int v = 0; v < n; v++) {
                if ((f->simplices.items[i].vertices & only(v)) == 0) {
                    fmpz_mul(term, term, weights + v);
                }
            }
            fmpz_addmul(sum, term, &f->value);
        }
        fmpz_poly_set_coeff_fmpz(out, dimension_of(f), sum);
        ok = budget_spend(WORK_PER_FACTOR * n * (double)f->simplices.count);
    }
    fmpz_clear(term);
    fmpz_clear(sum);
    return ok;
}

void toric_obstruction(fmpz_t value, const toric_faces *faces, const ulong *point)
{
    point_set support = 0;
    for (int v = 0; v < faces->points->r; v++) {
        support |= point[v] != 0 ? only(v) : 0;
    }
    const face *f = faces->faces;
    while (f->points != support) {
        f++;
    }
    fmpz_set(value, &f->value);
}

const fmpz_mat_struct *toric_points(const toric_faces *faces)
{
    return faces->points;
}

size_t toric_face_count(const toric_faces *faces)
{
    return faces->count;
}

variable_set toric_face(const toric_faces *faces, size_t index)
{
    return faces->faces[index].points;
}
