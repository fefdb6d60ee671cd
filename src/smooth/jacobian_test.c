#include "jacobian_test.h"

#include "rank_locus.h"
#include "segrecalc/chow/slice.h"
#include "segrecalc/count/pure.h"
#include "segrecalc/f4/forms.h"
#include "segrecalc/f4/measure.h"

typedef struct {
    const equivariant_scheme *z;
    presentation differentials, equations;
    int next_syzygy_degree; /* 0 once all syzygies are known */
    bool proved;
    fault *why;
} examination;

/* Whether the Jacobian has at least this rank at all points of a locus. */
static bool keeps_rank(bool *keeps, examination *exam, const flat_system *locus, int rank)
{
    const bool ok = rank_locus_is_empty(keeps, locus, &exam->differentials,
                                        locus->variables - rank + 1, exam->z, exam->why);
    exam->proved = exam->proved && !*keeps;
    return ok;
}

static bool series_of_section(hilbert_series *series, const equivariant_scheme *z, int codimension,
                              fault *why)
{
    const int variables = z->equations.variables;
    const field *k = codimension == 0 ? &z->prime_field : &z->draw->k;
    slice cut;
    slice_init_projective(&cut, variables, variables - 1 - codimension, k, &z->draw->random);
    flat_system restricted;
    slice_restrict(&restricted, &z->equations, &cut);
    const bool ok = measure_series(series, &restricted, k, equivariant_f4_options(z), why);
    flat_system_clear(&restricted);
    slice_clear(&cut);
    return ok;
}

/* Two linear forms that leave the numerator of the Hilbert series as it is are a regular sequence.
 * Then the only functions on Z are the constants. */
static bool is_visibly_connected(bool *is, const equivariant_scheme *z, fault *why)
{
    hilbert_series whole;
    hilbert_series section;
    if (z->equations.variables - z->codimension <= 2) {
        return true;
    }
    if (!series_of_section(&whole, z, 0, why)) {
        return false;
    }
    const bool ok = series_of_section(&section, z, 2, why);
    if (ok) {
        *is = section.dimension == whole.dimension - 2 &&
              fmpz_poly_equal(section.numerator, whole.numerator);
        hilbert_series_clear(&section);
    }
    hilbert_series_clear(&whole);
    return ok;
}

/* No tangent space is larger than Z, so no smaller component meets a largest one. */
static bool is_visibly_pure(bool *is, const equivariant_scheme *z, fault *why)
{
    *is = z->complete_intersection;
    return *is || z->chart != NULL ||
           (is_cohen_macaulay(is, &z->equations, z->codimension, z->degree, z->draw, why) &&
            (*is || is_visibly_connected(is, z, why)));
}

/* Shrinks a locus to where Z needs so many equations. Missing syzygies leave it too large. */
static bool shrink_to_needing(flat_system *locus, bool *empty, examination *exam, int equations)
{
    exam->proved = false;
    for (;;) {
        if (exam->equations.degrees != NULL) {
            if (!rank_locus_shrink(locus, empty, &exam->equations, equations, exam->z, exam->why)) {
                return false;
            }
            if (*empty || exam->next_syzygy_degree == 0) {
                return true;
            }
        }
        presentation_clear(&exam->equations);
        if (!presentation_of_ideal(&exam->equations, &exam->next_syzygy_degree, exam->z,
                                   exam->next_syzygy_degree, exam->why)) {
            return false;
        }
    }
}

/* Whether the rank is at least the codimension at all fixed points of this weight. */
static bool has_full_rank(bool *full, examination *exam, int leader)
{
    const equivariant_scheme *z = exam->z;
    if (equivariant_is_lone(z, leader)) {
        const int rank = equivariant_rank_at(NULL, z, leader);
        *full = rank < 0 || rank >= z->codimension;
        return true;
    }
    flat_system locus;
    equivariant_fixed_locus(&locus, z, leader);
    bool ok = equivariant_is_empty(full, z, &locus, exam->why);
    if (ok && !*full) {
        ok = keeps_rank(full, exam, &locus, z->codimension);
    }
    flat_system_clear(&locus);
    return ok;
}

/* Looks at the fixed points of this weight on components of lower dimension. */
static bool examine_small_components(smoothness *verdict, examination *exam, int leader)
{
    flat_system locus;
    equivariant_fixed_locus(&locus, exam->z, leader);
    bool ok = true;
    bool empty = false;
    for (int equations = exam->z->codimension + 1; ok && !empty; equations++) {
        ok = shrink_to_needing(&locus, &empty, exam, equations);
        if (ok && !empty) {
            bool keeps = false;
            ok = equations > locus.variables || keeps_rank(&keeps, exam, &locus, equations);
            *verdict = keeps ? SMOOTH_MIXED : SMOOTH_NOT;
            empty = !keeps;
        }
    }
    flat_system_clear(&locus);
    return ok;
}

static bool examine(smoothness *verdict, examination *exam)
{
    const equivariant_scheme *z = exam->z;
    *verdict = SMOOTH_NOT;
    /* Coordinate points cost nothing, so they go first. */
    for (int pass = 0; pass < 2; pass++) {
        for (int v = 0; v < z->equations.variables; v++) {
            bool full = true;
            if (z->leaders[v] == v && equivariant_is_lone(z, v) == (pass == 0) &&
                !has_full_rank(&full, exam, v)) {
                return false;
            }
            if (!full) {
                return true;
            }
        }
    }
    *verdict = SMOOTH_PURE;
    bool pure = false;
    bool ok = is_visibly_pure(&pure, z, exam->why);
    for (int v = 0; ok && !pure && *verdict != SMOOTH_NOT && v < z->equations.variables; v++) {
        ok = z->leaders[v] != v || examine_small_components(verdict, exam, v);
    }
    return ok;
}

bool jacobian_test(smoothness *verdict, bool *proved, const equivariant_scheme *z, fault *why)
{
    examination exam = {.z = z, .proved = z->chart == NULL, .why = why};
    int least = 0;
    flat_degree_range(&least, &exam.next_syzygy_degree, &z->equations);
    exam.next_syzygy_degree += 2;
    presentation_of_differentials(&exam.differentials, &z->equations, &z->draw->k);
    const bool ok = examine(verdict, &exam);
    presentation_clear(&exam.differentials);
    presentation_clear(&exam.equations);
    *proved = exam.proved;
    return ok;
}
