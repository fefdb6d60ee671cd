/* The Euler characteristics e_0, ..., e_n of the general sections W_i of dimension i determine the
 * degrees of c(TZ). Up to i = 3 Hilbert polynomials give them: by Serre duality
 *     e_0 = chi(O),  e_1 = 2 chi(O),  e_2 = 2 chi(O) - chi(Omega),  e_3 = 2 chi(O) - 2 chi(Omega).
 * Above that a pencil of hyperplanes with u_i critical points gives
 *     e_i = 2 e_(i-1) - e_(i-2) + (-1)^i u_i.
 */
#include "segrecalc/base/progress.h"
#include "segrecalc/chow/slice.h"
#include "segrecalc/f4/forms.h"
#include "segrecalc/f4/measure.h"
#include "segrecalc/smooth/differentials.h"
#include "tangent.h"

#include <flint/fmpz_vec.h>

enum { LABEL = 0x74616e, HILBERT_DIMENSION = 3 };

/* Z modulo one trial's prime. */
typedef struct {
    flat_system equations;
    int codimension;
    field prime_field;
    trial *draw;
} reduced_scheme;

typedef struct {
    const ideal *ideal;
    int dimension;
} request;

static void cut_section(flat_system *section, const reduced_scheme *z, int dimension)
{
    slice cut;
    slice_init_projective(&cut, z->equations.variables, z->codimension + dimension, &z->draw->k,
                          &z->draw->random);
    slice_restrict(section, &z->equations, &cut);
    slice_clear(&cut);
}

static bool find_polynomial(fmpq_poly_t polynomial, const flat_system *module, int positions,
                            const field *k, const reduced_scheme *z, fault *why)
{
    const f4_options how = {.positions = positions, .seed = rng_next(&z->draw->random)};
    hilbert_series series;
    if (!measure_series(&series, module, k, how, why)) {
        return false;
    }
    hilbert_polynomial(polynomial, &series);
    hilbert_series_clear(&series);
    return true;
}

/* sum += factor * f(at); a Hilbert polynomial has integer values. */
static void add_value(fmpz_t sum, slong factor, const fmpq_poly_t f, slong at)
{
    fmpz_t point;
    fmpq_t value;
    fmpz_init_set_si(point, at);
    fmpq_init(value);
    fmpq_poly_evaluate_fmpz(value, f, point);
    fmpz_mul_si(point, fmpq_numref(value), factor);
    fmpz_add(sum, sum, point);
    fmpq_clear(value);
    fmpz_clear(point);
}

/* f(t) - f(t - 1): the Hilbert polynomial of a hyperplane section. */
static void take_difference(fmpq_poly_t f)
{
    fmpq_poly_t shifted;
    fmpq_poly_init(shifted);
    fmpq_poly_set_si(shifted, -1);
    fmpq_poly_set_coeff_si(shifted, 1, 1);
    fmpq_poly_compose(shifted, f, shifted);
    fmpq_poly_sub(f, f, shifted);
    fmpq_poly_clear(shifted);
}

/* The cokernel E of the Jacobian is an extension of O(1) by Omega(1). */
static trial_outcome euler_from_hilbert(fmpz *euler, const reduced_scheme *z, int top, bool whole,
                                        fault *why)
{
    const field *k = whole ? &z->prime_field : &z->draw->k;
    flat_system section;
    cut_section(&section, z, top);
    presentation cokernel;
    presentation_of_differentials(&cokernel, &section, k);
    flat_add_scalars(&cokernel.relations, &section, k);
    fmpq_poly_t of_ring;
    fmpq_poly_t of_cokernel;
    fmpq_poly_init(of_ring);
    fmpq_poly_init(of_cokernel);
    const bool ok = find_polynomial(of_ring, &section, 0, k, z, why) &&
                    (top < 2 || find_polynomial(of_cokernel, &cokernel.relations,
                                                cokernel.generators, k, z, why));
    const bool proper = fmpq_poly_degree(of_ring) == top;
    for (int i = top; i >= 0; i--) {
        const int forms = i < 2 ? 0 : i - 1;
        add_value(euler + i, (i == 0 ? 1 : 2) + forms, of_ring, 0);
        add_value(euler + i, -forms, of_cokernel, -1);
        take_difference(of_ring);
        take_difference(of_cokernel);
        fmpq_poly_sub(of_cokernel, of_cokernel, of_ring);
    }
    fmpq_poly_clear(of_cokernel);
    fmpq_poly_clear(of_ring);
    presentation_clear(&cokernel);
    flat_system_clear(&section);
    return !ok ? TRIAL_FAILED : !proper ? TRIAL_UNLUCKY : whole ? TRIAL_PROVED : TRIAL_LIKELY;
}

/* So many general elements of the ideal in its largest degree. */
static void draw_elements(flat_system *elements, const flat_system *section, int count, trial *draw)
{
    const int variables = section->variables;
    int largest = 0;
    flat_system_init(elements, variables);
    for (size_t i = 0; i < section->count; i++) {
        if (section->polys[i].length > 0) {
            largest = FLINT_MAX(largest, flat_degree(&section->polys[i], 0, variables));
        }
    }
    for (int j = 0; j < count; j++) {
        flat_poly *f = flat_system_add(elements);
        for (const flat_poly *g = section->polys; g < section->polys + section->count; g++) {
            const int gap = g->length > 0 ? largest - flat_degree(g, 0, variables) : 0;
            flat_poly form =
                flat_random_form(&gap, (int[]){0, variables}, 1, &draw->k, &draw->random);
            flat_add_product(f, &form, g, variables, 0, -1, &draw->k);
            flat_poly_clear(&form);
        }
    }
}

/* The derivative of all the elements in one direction: along a variable, and unless it is one of
 * the last two, a random amount along those. */
static void add_direction(flat_system *module, const flat_system *elements, int along, trial *draw)
{
    const int variables = elements->variables;
    flat_poly *vector = flat_system_add(module);
    for (int v = along; v < variables; v = FLINT_MAX(v + 1, variables - 2)) {
        const element amount = v == along ? 1 : field_random(&draw->random, &draw->k);
        for (size_t i = 0; i < elements->count; i++) {
            flat_poly derivative = flat_derivative(&elements->polys[i], v, variables, &draw->k);
            flat_add_scaled(vector, &derivative, amount, variables, (int)elements->count, (int)i,
                            &draw->k);
            flat_poly_clear(&derivative);
        }
    }
}

/* All directions span N(-1). The critical points are where those along the pencil's axis do not. */
static trial_outcome count_critical_points(fmpz_t count, const reduced_scheme *z, int dimension,
                                           fault *why)
{
    flat_system section;
    flat_system elements;
    flat_system module;
    cut_section(&section, z, dimension);
    const int positions = z->codimension + dimension;
    draw_elements(&elements, &section, positions, z->draw);
    flat_system_init(&module, positions + section.variables);
    flat_add_scalars(&module, &section, &z->draw->k);
    fmpq_poly_t along_axis;
    fmpq_poly_t along_all;
    fmpq_poly_init(along_axis);
    fmpq_poly_init(along_all);
    bool ok = true;
    for (int v = 0; ok && v < section.variables; v++) {
        add_direction(&module, &elements, v, z->draw);
        if (v == section.variables - 3) {
            ok = find_polynomial(along_axis, &module, positions, &z->draw->k, z, why);
        }
    }
    ok = ok && find_polynomial(along_all, &module, positions, &z->draw->k, z, why);
    fmpq_poly_sub(along_axis, along_axis, along_all);
    const bool finite = fmpq_poly_degree(along_axis) <= 0;
    add_value(count, 1, along_axis, 0);
    fmpq_poly_clear(along_all);
    fmpq_poly_clear(along_axis);
    flat_system_clear(&module);
    flat_system_clear(&elements);
    flat_system_clear(&section);
    return !ok ? TRIAL_FAILED : finite ? TRIAL_LIKELY : TRIAL_UNLUCKY;
}

/* c(TW_i) = c(TZ) (H / (1 + H))^(n-i), so each e_i gives the next coefficient. */
static void chern_from_euler(chow_class *chern, const fmpz *euler, int codimension, int dimension)
{
    fmpz *degrees = chern->coefficients + codimension;
    fmpz_t binomial;
    fmpz_init(binomial);
    for (int i = 0; i <= dimension; i++) {
        fmpz_set(degrees + i, euler + i);
        for (int j = 0; j < i && i < dimension; j++) {
            fmpz_bin_uiui(binomial, (ulong)(dimension - j - 1), (ulong)(i - j));
            fmpz_mul_si(binomial, binomial, (i - j) % 2 == 0 ? 1 : -1);
            fmpz_submul(degrees + i, binomial, degrees + j);
        }
    }
    fmpz_clear(binomial);
}

static trial_outcome try_sections(fmpz *euler, trial *draw, const void *data, fault *why)
{
    const request *wanted = data;
    const int dimension = wanted->dimension;
    reduced_scheme z = {.codimension = ring_dimension(wanted->ideal->ring) - dimension,
                        .draw = draw};
    field_init_prime(&z.prime_field, draw->k.mod.n);
    ideal_to_flat(&z.equations, wanted->ideal, draw->k.mod.n);
    trial_outcome outcome = euler_from_hilbert(euler, &z, FLINT_MIN(dimension, HILBERT_DIMENSION),
                                               dimension <= HILBERT_DIMENSION, why);
    for (int i = HILBERT_DIMENSION + 1; outcome == TRIAL_LIKELY && i <= dimension; i++) {
        progress_report(PROGRESS_STAGE, "polar locus %d of %d", i, dimension);
        outcome = count_critical_points(euler + i, &z, i, why);
        fmpz_mul_si(euler + i, euler + i, i % 2 == 0 ? 1 : -1);
        fmpz_addmul_ui(euler + i, euler + i - 1, 2);
        fmpz_sub(euler + i, euler + i, euler + i - 2);
    }
    flat_system_clear(&z.equations);
    return outcome;
}

/* Up to dimension 3 nothing is drawn. Above it a section is unlucky if it is tangent to Z. */
bool tangent_by_sections(chow_class *chern, const ideal *a, int dimension, const options *how,
                         fault *why)
{
    progress_report(PROGRESS_STAGE, "normal bundle");
    const bool draws = dimension > HILBERT_DIMENSION;
    const question asked = {.ideal = a,
                            .label = LABEL,
                            .length = (size_t)dimension + 1,
                            .unlucky_degree =
                                draws ? (a->ring->variables + 1) * trials_structure_degree(a) : 0,
                            .proving_size = draws ? 0 : 1,
                            .run = try_sections,
                            .data = &(request){a, dimension}};
    fmpz *euler = _fmpz_vec_init(dimension + 1);
    const bool ok = trials_decide(euler, &asked, how, why);
    chern_from_euler(chern, euler, ring_dimension(a->ring) - dimension, dimension);
    _fmpz_vec_clear(euler, dimension + 1);
    return ok;
}
