/* A scheme of dimension n with isolated complete intersection singularities has the Chern-Fulton
 * class of its smoothing, in which each singular point has become a bouquet of spheres. So
 *
 *     CSM = Chern-Fulton - (-1)^n (the sum of the Milnor numbers) [point],
 *
 * and for the Mather class the Milnor numbers of general hyperplane sections are added to those. */
#include "milnor.h"
#include "segrecalc/base/progress.h"
#include "segrecalc/base/record.h"
#include "segrecalc/count/pure.h"
#include "segrecalc/f4/syzygy.h"
#include "segrecalc/segre/segre.h"
#include "segrecalc/smooth/degeneracy.h"

#include <flint/fq_nmod.h>
#include <flint/fq_nmod_vec.h>

enum { FIRST_MOST_POINTS = 256 };

typedef struct {
    ideal equations;
    int codimension;
    class_kind kind;
    flat_system syzygies;
    int syzygy_degree; /* up to which they are known */
    long points, singular_points, sum;
    prime_run *run;
} survey;

/* Sets `row` to the value of a syzygy at the point. */
static void evaluate_syzygy(fq_nmod_struct *row, const flat_poly *syzygy, const survey *s,
                            const closed_point *point, const fq_nmod_ctx_t k)
{
    const int n = s->equations.ring->variables;
    fq_nmod_t value;
    fq_nmod_init(value, k);
    _fq_nmod_vec_zero(row, (slong)s->equations.count, k);
    for (size_t t = 0; t < syzygy->length; t++) {
        int position = 0;
        const flat_poly term = syzygy_term(&position, syzygy, t, (int)s->equations.count, n);
        fq_nmod_set_ui(value, term.coefficients[0], k);
        for (int v = 0; v < n; v++) {
            for (int i = 0; i < term.exponents[v]; i++) {
                fq_nmod_mul(value, value, point->coordinates + v, k);
            }
        }
        fq_nmod_add(row + position, row + position, value, k);
    }
    fq_nmod_clear(value, k);
}

/* Reduces the last row of a square matrix with one more by those above, where row i is zero or has
 * its first entry, 1, in column i. Stores what is left, and returns where; -1 for nothing. */
static slong add_row(fq_nmod_struct *rows, slong size, const fq_nmod_ctx_t k)
{
    fq_nmod_struct *row = rows + size * size;
    fq_nmod_t factor;
    fq_nmod_init(factor, k);
    slong pivot = -1;
    for (slong i = 0; i < size && pivot < 0; i++) {
        fq_nmod_set(factor, row + i, k);
        if (!fq_nmod_is_zero(rows + i * size + i, k)) {
            _fq_nmod_vec_scalar_submul_fq_nmod(row, rows + i * size, size, factor, k);
        } else if (!fq_nmod_is_zero(factor, k)) {
            fq_nmod_inv(factor, factor, k);
            _fq_nmod_vec_scalar_mul_fq_nmod(rows + i * size, row, size, factor, k);
            pivot = i;
        }
    }
    fq_nmod_clear(factor, k);
    return pivot;
}

/* Initialises `out` with equations that cut out Z at the point: a syzygy whose coefficient is not
 * zero there makes one needless. */
static void choose_equations(ideal *out, const survey *s, const closed_point *point)
{
    const slong size = (slong)s->equations.count;
    fq_nmod_ctx_t k;
    fq_nmod_ctx_init_modulus(k, point->minimal, "t");
    fq_nmod_struct *rows = _fq_nmod_vec_init((size + 1) * size, k);
    slong left = size;
    for (size_t i = 0; i < s->syzygies.count && left > s->codimension; i++) {
        evaluate_syzygy(rows + size * size, &s->syzygies.polys[i], s, point, k);
        left -= add_row(rows, size, k) >= 0;
    }
    ideal_init(out, s->equations.ring);
    for (slong i = 0; i < size; i++) {
        if (fq_nmod_is_zero(rows + i * size + i, k)) {
            ideal_add_copy(out, &s->equations.generators[i]);
        }
    }
    _fq_nmod_vec_clear(rows, (size + 1) * size, k);
    fq_nmod_ctx_clear(k);
}

/* False once there are no more. */
static bool find_more_syzygies(survey *s)
{
    if (s->syzygy_degree == 0) {
        return false;
    }
    field k;
    flat_system list;
    field_init_prime(&k, s->equations.ring->characteristic);
    ideal_to_flat(&list, &s->equations, k.mod.n);
    const f4_options how = {.degree_bound = s->syzygy_degree,
                            .next_degree = &s->syzygy_degree,
                            .seed = s->run->how.seed};
    s->syzygy_degree = 0;
    flat_system_clear(&s->syzygies);
    const bool ok = syzygy_of_list(&s->syzygies, &list, &k, how, s->run->why);
    flat_system_clear(&list);
    return ok;
}

static bool visit_point(const closed_point *point, void *data)
{
    survey *s = data;
    ideal local;
    choose_equations(&local, s, point);
    while (local.count > (size_t)s->codimension && find_more_syzygies(s)) {
        ideal_clear(&local);
        choose_equations(&local, s, point);
    }
    long number = 0;
    const bool found =
        local.count == (size_t)s->codimension && milnor_at(&number, &local, point, s->kind, s->run);
    ideal_clear(&local);
    const long conjugates = nmod_poly_degree(point->minimal);
    s->points += conjugates;
    s->singular_points += number > 0 ? conjugates : 0;
    s->sum += number * conjugates;
    return found;
}

/* False unless the singular points are finitely many, and all are of the right kind. */
static bool visit_singular_points(survey *s)
{
    bool ok = true;
    for (double most = FIRST_MOST_POINTS; ok; most = 4 * (double)s->points) {
        ideal locus;
        progress_report(PROGRESS_STAGE, "looking for the singular points");
        s->points = s->singular_points = s->sum = 0;
        ok = degeneracy_of_jacobian(&locus, &s->equations, s->codimension, most, s->run) &&
             finite_visit(&locus, visit_point, s, s->run);
        ideal_clear(&locus);
        if (2 * (double)s->points <= most) {
            break;
        }
    }
    return ok;
}

route_outcome class_of_isolated(chow_class *out, const scheme *z, class_kind kind, prime_run *run)
{
    const options step = prime_run_step(run);
    const options how = options_share(&step, 3);
    int dimension = 0;
    if (!scheme_dimension(&dimension, z, &how, run->why)) {
        return ROUTE_FAILED;
    }
    survey s = {
        .codimension = ring_dimension(z->ideal->ring) - dimension, .kind = kind, .run = run};
    ideal_init_copy(&s.equations, z->ideal);
    ideal_drop_zeros(&s.equations);
    for (size_t i = 0; i < s.equations.count; i++) {
        const long degree = poly_degree(&s.equations.generators[i], s.equations.ring);
        s.syzygy_degree = FLINT_MAX(s.syzygy_degree, (int)degree + 2);
    }
    bool pure = false;
    const bool applies = dimension > 0 && s.codimension > 0 &&
                         degeneracy_may_be_finite(&s.equations, s.codimension, run) &&
                         visit_singular_points(&s) && scheme_is_pure(&pure, z, &how, run->why) &&
                         pure;
    flat_system_clear(&s.syzygies);
    ideal_clear(&s.equations);
    if (!applies) {
        return ROUTE_DECLINED;
    }
    record_fact("there are %ld singular points, all tame complete intersections",
                s.singular_points);
    const bool ok = scheme_chern(out, z, &how, run->why);
    fmpz *top = out->coefficients + out->size - 1;
    fmpz_add_si(top, top, dimension % 2 == 0 ? -s.sum : s.sum);
    return solved_if(ok);
}
