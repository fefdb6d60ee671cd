#include "segrecalc/csm/section.h"

#include "segrecalc/base/memory.h"
#include "segrecalc/csm/polar.h"
#include "segrecalc/segre/segre.h"
#include "segrecalc/smooth/singular_locus.h"
#include "segrecalc/smooth/smooth.h"
#include "segrecalc/toolbox/components.h"

bool section_decline(fault *why)
{
    return fault_set(why, FAULT_NONE, "no theorem gives this for general forms");
}

static const long *degrees_of(const general_section *s, size_t form)
{
    return s->degrees + form * (size_t)s->base.ideal->ring->blocks;
}

/* Steps to the exponents of the next monomial. */
static void count_up(int *exponents, const chow_class *a)
{
    for (int b = 0; b < a->factors && ++exponents[b] > a->dimensions[b]; b++) {
        exponents[b] = 0;
    }
}

/* Multiplies by D / (1 + E), for linear D and E, by out = D a - E out in one rising pass. E may be
 * NULL, for zero. */
static void times_fraction(chow_class *a, const long *numerator, const long *denominator)
{
    chow_class out;
    chow_init_like(&out, a);
    int *exponents = memory_new((size_t)a->factors, sizeof(int));
    for (size_t i = 0; i < a->size; i++, count_up(exponents, a)) {
        size_t stride = 1;
        for (int b = 0; b < a->factors; stride *= (size_t)a->dimensions[b++] + 1) {
            if (exponents[b] > 0 && numerator[b] != 0) {
                fmpz_addmul_si(out.coefficients + i, a->coefficients + i - stride, numerator[b]);
            }
            if (exponents[b] > 0 && denominator != NULL && denominator[b] != 0) {
                fmpz_submul_si(out.coefficients + i, out.coefficients + i - stride, denominator[b]);
            }
        }
    }
    memory_free(exponents);
    chow_clear(a);
    *a = out;
}

void section_cut(chow_class *a, const general_section *s)
{
    for (size_t i = 0; i < s->count; i++) {
        times_fraction(a, degrees_of(s, i), degrees_of(s, i));
    }
}

static bool is_very_ample(const general_section *s)
{
    for (size_t i = 0; i < s->count * (size_t)s->base.ideal->ring->blocks; i++) {
        if (s->degrees[i] == 0) {
            return false;
        }
    }
    return true;
}

/* In characteristic p, a projection to some of the factors may be inseparable on a subvariety. */
bool section_is_transversal(const general_section *s)
{
    return s->base.ideal->ring->kind != RING_PRIME || is_very_ample(s);
}

static bool has_no_base(const general_section *s)
{
    return ideal_is_zero(s->base.ideal);
}

bool section_segre(chow_class *segre, const general_section *s, const options *how, fault *why)
{
    chow_set_linear(segre, 1, NULL);
    if (!has_no_base(s) && !scheme_segre(segre, &s->base, how, why)) {
        return false;
    }
    section_cut(segre, s);
    return true;
}

bool section_chern(chow_class *chern, const general_section *s, const options *how, fault *why)
{
    chow_set_tangent(chern);
    if (!has_no_base(s) && !scheme_chern(chern, &s->base, how, why)) {
        return false;
    }
    section_cut(chern, s);
    return true;
}

/* A form that misses some factors may miss whole components, and the Segre class tells which. */
bool section_dimension(int *dimension, const general_section *s, const options *how, fault *why)
{
    if (is_very_ample(s)) {
        *dimension = ring_dimension(s->base.ideal->ring);
        const bool ok = has_no_base(s) || scheme_dimension(dimension, &s->base, how, why);
        *dimension = FLINT_MAX(*dimension - (int)s->count, -1);
        return ok;
    }
    chow_class segre;
    chow_init(&segre, s->base.ideal->ring);
    const bool ok = section_segre(&segre, s, how, why);
    *dimension = chow_ambient_dimension(&segre) - chow_codimension(&segre);
    chow_clear(&segre);
    return ok;
}

static void degree_of_intersection(fmpz_t degree, const general_section *s)
{
    const ring *r = s->base.ideal->ring;
    long *ones = memory_new((size_t)r->blocks, sizeof(long));
    for (int b = 0; b < r->blocks; b++) {
        ones[b] = 1;
    }
    chow_class cycle;
    chow_init(&cycle, r);
    chow_set_linear(&cycle, 1, NULL);
    for (size_t i = 0; i < FLINT_MAX(s->count, (size_t)ring_dimension(r)); i++) {
        times_fraction(&cycle, i < s->count ? degrees_of(s, i) : ones, NULL);
    }
    fmpz_set(degree, chow_integral(&cycle));
    chow_clear(&cycle);
    memory_free(ones);
}

bool section_degree(fmpz_t degree, const general_section *s, const options *how, fault *why)
{
    if (has_no_base(s)) {
        degree_of_intersection(degree, s);
        return true;
    }
    if (s->base.ideal->ring->blocks > 1) {
        return section_decline(why);
    }
    const options half = options_share(how, 2);
    int dimension = 0;
    const bool ok =
        scheme_degree(degree, &s->base, &half, why) && section_dimension(&dimension, s, &half, why);
    for (size_t i = 0; i < s->count; i++) {
        fmpz_mul_si(degree, degree, dimension < 0 ? 0 : s->degrees[i]);
    }
    return ok;
}

/* The section is singular exactly where it meets the singular locus of the base. With no base, the
 * count of conditions on the forms' first derivatives is the same in every characteristic. */
bool section_is_smooth(bool *smooth, const general_section *s, const options *how, fault *why)
{
    *smooth = true;
    if (has_no_base(s)) {
        return true;
    }
    if (!section_is_transversal(s)) {
        return section_decline(why);
    }
    const options part = options_share(how, 3);
    smoothness verdict = SMOOTH_UNKNOWN;
    if (!smooth_decide(&verdict, &s->base, &part, why)) {
        return false;
    }
    if (verdict != SMOOTH_NOT) {
        return true;
    }
    ideal locus;
    int dimension = 0;
    const general_section singular = {{.ideal = &locus}, s->count, s->degrees};
    const bool ok = ideal_singular_locus(&locus, s->base.ideal, &part, why) &&
                    section_dimension(&dimension, &singular, &part, why);
    ideal_clear(&locus);
    *smooth = dimension < 0;
    return ok;
}

/* A form of degree d takes P(t) to P(t) - P(t - d). */
bool section_hilbert(fmpq_poly_t hilbert, const general_section *s, const options *how, fault *why)
{
    if (s->base.ideal->ring->blocks > 1) {
        return section_decline(why);
    }
    const bool ok = ideal_hilbert_polynomial(hilbert, s->base.ideal, how, why);
    fmpq_poly_t shifted;
    fmpq_poly_init(shifted);
    for (size_t i = 0; i < s->count; i++) {
        fmpq_poly_set_si(shifted, -s->degrees[i]);
        fmpq_poly_set_coeff_si(shifted, 1, 1);
        fmpq_poly_compose(shifted, hilbert, shifted);
        fmpq_poly_sub(hilbert, hilbert, shifted);
    }
    fmpq_poly_clear(shifted);
    return ok;
}

/* A form of degree d multiplies the sum of the polar classes by d H / (1 - (d - 1) H). */
bool section_polar(chow_class *polar, const general_section *s, const options *how, fault *why)
{
    if (s->base.ideal->ring->blocks > 1) {
        return section_decline(why);
    }
    chow_set_linear(polar, 1, NULL);
    if (!has_no_base(s) && !polar_classes(polar, &s->base, how, why)) {
        return false;
    }
    for (size_t i = 0; i < s->count; i++) {
        times_fraction(polar, &s->degrees[i], &(long){1 - s->degrees[i]});
    }
    return true;
}
