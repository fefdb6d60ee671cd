/* The placing triangulation: each point in turn is joined to the boundary simplices that it sees.
 */
#include "polytope.h"

#include "segrecalc/base/budget.h"
#include "segrecalc/base/memory.h"

#include <flint/fmpz_lll.h>
#include <flint/fmpz_vec.h>

enum { WORK_PER_ENTRY = 200 };

typedef struct {
    const fmpz_mat_struct *points;
    slong rank;
    slong *columns; /* in which the span projects one to one */
    fmpz_t covolume;
    fmpz_mat_t square;
    simplex_list boundary; /* the size is the sign of the determinant with a point inside */
} hull;

static point_set single(slong point)
{
    return (point_set)1 << point;
}

static fmpz *append(simplex_list *list, point_set vertices)
{
    list->items = memory_reserve(list->items, &list->capacity, list->count + 1, sizeof(simplex));
    list->items[list->count] = (simplex){.vertices = vertices};
    return &list->items[list->count++].size;
}

void simplex_list_clear(simplex_list *list)
{
    for (size_t i = 0; i < list->count; i++) {
        fmpz_clear(&list->items[i].size);
    }
    memory_free(list->items);
    *list = (simplex_list){0};
}

/* Initialises `out` with the points, and zeros in place of those that are not chosen. */
static void choose_rows(fmpz_mat_t out, const fmpz_mat_t points, point_set chosen)
{
    fmpz_mat_init(out, points->r, points->c);
    for (slong i = 0; i < points->r; i++) {
        if ((chosen & single(i)) != 0) {
            _fmpz_vec_set(fmpz_mat_entry(out, i, 0), fmpz_mat_entry(points, i, 0), points->c);
        }
    }
}

/* The product of the pivots of the Hermite form from column `first` on. Lists the pivot columns
 * unless `columns` is NULL, and returns the rank. */
static slong multiply_pivots(fmpz_t product, slong *columns, const fmpz_mat_t rows, slong first)
{
    fmpz_mat_t hermite;
    fmpz_mat_init(hermite, rows->r, rows->c);
    fmpz_mat_hnf(hermite, rows);
    fmpz_one(product);
    slong rank = 0;
    for (slong j = 0; j < rows->c && rank < rows->r; j++) {
        if (fmpz_is_zero(fmpz_mat_entry(hermite, rank, j))) {
            continue;
        }
        if (j >= first) {
            fmpz_mul(product, product, fmpz_mat_entry(hermite, rank, j));
        }
        if (columns != NULL) {
            columns[rank] = j;
        }
        rank++;
    }
    fmpz_mat_clear(hermite);
    return rank;
}

/* Of the vertices of a boundary simplex and then one more point, for the lattice of the hull. */
static void determinant(fmpz_t out, hull *h, point_set base, slong apex)
{
    for (slong i = 0; i < h->rank; i++, base &= base - 1) {
        const slong point = base != 0 ? __builtin_ctzll(base) : apex;
        for (slong j = 0; j < h->rank; j++) {
            fmpz_set(fmpz_mat_entry(h->square, i, j),
                     fmpz_mat_entry(h->points, point, h->columns[j]));
        }
    }
    fmpz_mat_det(out, h->square);
    fmpz_divexact(out, out, h->covolume);
}

/* A side that is on the boundary already now lies between two simplices. */
static void toggle_side(hull *h, point_set side, slong opposite)
{
    for (size_t i = 0; i < h->boundary.count; i++) {
        if (h->boundary.items[i].vertices == side) {
            h->boundary.items[i] = h->boundary.items[--h->boundary.count];
            return;
        }
    }
    fmpz *sign = append(&h->boundary, side);
    determinant(sign, h, side, opposite);
    fmpz_set_si(sign, fmpz_sgn(sign));
}

static void attach(hull *h, point_set vertices)
{
    for (point_set left = vertices; left != 0; left &= left - 1) {
        const slong opposite = __builtin_ctzll(left);
        toggle_side(h, vertices & ~single(opposite), opposite);
    }
}

static bool place(simplex_list *out, hull *h, slong point)
{
    const size_t before = out->count;
    const double sides = (double)h->boundary.count;
    if (!budget_spend(sides * (WORK_PER_ENTRY * (double)(h->rank * h->rank) + sides))) {
        return false;
    }
    fmpz_t volume;
    fmpz_init(volume);
    for (size_t i = 0; i < h->boundary.count; i++) {
        const simplex *side = &h->boundary.items[i];
        determinant(volume, h, side->vertices, point);
        if (fmpz_sgn(volume) == -fmpz_sgn(&side->size)) {
            fmpz_abs(append(out, side->vertices | single(point)), volume);
        }
    }
    fmpz_clear(volume);
    for (size_t i = before; i < out->count; i++) {
        attach(h, out->items[i].vertices);
    }
    return true;
}

/* The earliest rows that are independent. */
static point_set first_basis(const fmpz_mat_t rows)
{
    fmpz_mat_t transposed;
    fmpz_t unused;
    fmpz_mat_init(transposed, rows->c, rows->r);
    fmpz_init(unused);
    fmpz_mat_transpose(transposed, rows);
    slong *pivots = memory_new((size_t)rows->c, sizeof(slong));
    point_set basis = 0;
    for (slong i = multiply_pivots(unused, pivots, transposed, 0); i-- > 0;) {
        basis |= single(pivots[i]);
    }
    memory_free(pivots);
    fmpz_clear(unused);
    fmpz_mat_clear(transposed);
    return basis;
}

static void list_facets(simplex_list *facets, hull *h, point_set chosen)
{
    fmpz_t volume;
    fmpz_init(volume);
    for (size_t i = 0; i < h->boundary.count; i++) {
        point_set facet = h->boundary.items[i].vertices;
        size_t known = 0;
        while (known < facets->count && (facet & ~facets->items[known].vertices) != 0) {
            known++;
        }
        if (known < facets->count) {
            continue;
        }
        for (point_set left = chosen; left != 0; left &= left - 1) {
            determinant(volume, h, h->boundary.items[i].vertices, __builtin_ctzll(left));
            facet |= fmpz_is_zero(volume) ? single(__builtin_ctzll(left)) : 0;
        }
        append(facets, facet);
    }
    fmpz_clear(volume);
}

bool polytope_triangulate(simplex_list *out, simplex_list *facets, const fmpz_mat_t points,
                          point_set chosen)
{
    *out = (simplex_list){0};
    if (chosen == 0) {
        fmpz_one(append(out, 0));
        return true;
    }
    fmpz_mat_t rows;
    choose_rows(rows, points, chosen);
    hull h = {.points = points, .columns = memory_new((size_t)points->c, sizeof(slong))};
    fmpz_init(h.covolume);
    h.rank = multiply_pivots(h.covolume, h.columns, rows, 0);
    fmpz_mat_init(h.square, h.rank, h.rank);
    const point_set basis = first_basis(rows);
    fmpz *volume = append(out, basis);
    determinant(volume, &h, basis, 0);
    fmpz_abs(volume, volume);
    attach(&h, basis);
    bool ok = budget_spend(WORK_PER_ENTRY * (double)(points->r * points->c * h.rank));
    for (point_set left = chosen & ~basis; ok && left != 0; left &= left - 1) {
        ok = place(out, &h, __builtin_ctzll(left));
    }
    if (facets != NULL) {
        *facets = (simplex_list){0};
        list_facets(facets, &h, chosen);
    }
    simplex_list_clear(&h.boundary);
    fmpz_mat_clear(h.square);
    fmpz_clear(h.covolume);
    memory_free(h.columns);
    fmpz_mat_clear(rows);
    return ok;
}

/* Initialises `out` with coordinates of the rows modulo the span of those of `face`. */
static void project(fmpz_mat_t out, const fmpz_mat_t rows, const fmpz_mat_t face)
{
    fmpz_mat_t kernel;
    fmpz_mat_init(kernel, rows->c, rows->c);
    fmpz_mat_nullspace(kernel, face);
    fmpz_mat_init(out, rows->r, rows->c);
    fmpz_mat_mul(out, rows, kernel);
    fmpz_mat_clear(kernel);
}

/* What the hull of the projected points gains when the origin is placed last. */
static bool subdiagram_volume(fmpz_t volume, const fmpz_mat_t projected, point_set outside)
{
    const slong origin = projected->r;
    fmpz_mat_t points;
    fmpz_mat_init(points, origin + 1, projected->c + 1);
    for (slong i = 0; i <= origin; i++) {
        fmpz_one(fmpz_mat_entry(points, i, 0));
        if (i < origin) {
            _fmpz_vec_set(fmpz_mat_entry(points, i, 1), fmpz_mat_entry(projected, i, 0),
                          projected->c);
        }
    }
    simplex_list simplices;
    const bool ok = polytope_triangulate(&simplices, NULL, points, outside | single(origin));
    fmpz_zero(volume);
    for (size_t i = 0; i < simplices.count; i++) {
        if ((simplices.items[i].vertices & single(origin)) != 0) {
            fmpz_add(volume, volume, &simplices.items[i].size);
        }
    }
    simplex_list_clear(&simplices);
    fmpz_mat_clear(points);
    return ok;
}

/* The rows of the Hermite form of (projection, point) whose projection is zero generate the vectors
 * of the whole lattice in the span of the face. */
bool polytope_face_numbers(fmpz_t index, fmpz_t volume, const fmpz_mat_t points, point_set chosen,
                           point_set face)
{
    fmpz_mat_t rows;
    fmpz_mat_t own;
    fmpz_mat_t projected;
    fmpz_mat_t both;
    choose_rows(rows, points, chosen);
    choose_rows(own, points, face);
    project(projected, rows, own);
    fmpz_mat_init(both, points->r, 2 * points->c);
    fmpz_mat_concat_horizontal(both, projected, rows);
    fmpz_t whole;
    fmpz_init(whole);
    multiply_pivots(whole, NULL, both, points->c);
    multiply_pivots(index, NULL, own, 0);
    fmpz_divexact(index, index, whole);
    const bool ok = volume == NULL || subdiagram_volume(volume, projected, chosen & ~face);
    fmpz_clear(whole);
    fmpz_mat_clear(both);
    fmpz_mat_clear(projected);
    fmpz_mat_clear(own);
    fmpz_mat_clear(rows);
    return ok;
}

/* Initialises `out` with the coordinates of the rows, as columns, in the basis of their Hermite
 * form. Leaves the rows zero. */
static void lattice_coordinates(fmpz_mat_t out, fmpz_mat_t rows)
{
    fmpz_mat_t hermite;
    fmpz_mat_init(hermite, rows->r, rows->c);
    fmpz_mat_hnf(hermite, rows);
    fmpz_mat_init(out, fmpz_mat_rank(hermite), rows->r);
    for (slong i = 0, pivot = 0; i < out->r; i++) {
        while (fmpz_is_zero(fmpz_mat_entry(hermite, i, pivot))) {
            pivot++;
        }
        for (slong j = 0; j < rows->r; j++) {
            fmpz *coordinate = fmpz_mat_entry(out, i, j);
            fmpz_divexact(coordinate, fmpz_mat_entry(rows, j, pivot),
                          fmpz_mat_entry(hermite, i, pivot));
            _fmpz_vec_scalar_submul_fmpz(fmpz_mat_entry(rows, j, 0), fmpz_mat_entry(hermite, i, 0),
                                         rows->c, coordinate);
        }
    }
    fmpz_mat_clear(hermite);
}

void polytope_exponents(fmpz_mat_t out, const fmpz_mat_t points, point_set face)
{
    fmpz_mat_t rows;
    choose_rows(rows, points, face);
    for (point_set left = face; left != 0; left &= left - 1) {
        fmpz *row = fmpz_mat_entry(rows, __builtin_ctzll(left), 0);
        _fmpz_vec_sub(row, row, fmpz_mat_entry(points, __builtin_ctzll(face), 0), rows->c);
    }
    lattice_coordinates(out, rows);
    if (out->r > 1) {
        fmpz_lll_t reduction;
        fmpz_lll_context_init_default(reduction);
        fmpz_lll(out, NULL, reduction);
    }
    fmpz_t least;
    fmpz_init(least);
    for (slong i = 0; i < out->r; i++) {
        fmpz_zero(least);
        for (slong j = 0; j < out->c; j++) {
            if (fmpz_cmp(fmpz_mat_entry(out, i, j), least) < 0) {
                fmpz_set(least, fmpz_mat_entry(out, i, j));
            }
        }
        for (slong j = 0; j < out->c; j++) {
            fmpz_sub(fmpz_mat_entry(out, i, j), fmpz_mat_entry(out, i, j), least);
        }
    }
    fmpz_clear(least);
    fmpz_mat_clear(rows);
}
