/* By Le and Teissier, the Euler obstruction is the alternating sum of the multiplicities of the
 * polar varieties. Each of those is the number of critical points that a general section loses when
 * it is moved to pass through the point. */
#include "csm_routes.h"
#include "orbits/orbits.h"
#include "segrecalc/base/progress.h"
#include "segrecalc/count/local.h"
#include "segrecalc/count/morse.h"
#include "segrecalc/csm/polar.h"
#include "segrecalc/toolbox/affine.h"
#include "segrecalc/toolbox/toolbox.h"

#include <inttypes.h>

typedef struct {
    fmpz *value;
    const scheme *z;    /* projective */
    const component *x; /* inside Z */
    options how;        /* for each route */
} obstruction_task;

/* The ideal has the generators of Z and then those of X, so that the primes suit both. */
static bool of_orbits(chow_class *out, const ideal *both, prime_run *run)
{
    const obstruction_task *task = run->data;
    const size_t own = task->z->ideal->count;
    const ideal a = {both->ring, own, 0, both->generators};
    const component x = {{both->ring, both->count - own, 0, both->generators + own},
                         task->x->dimension,
                         {*task->x->degree}};
    construction made;
    const scheme z = {.ideal = &a,
                      .construction = construction_modulo(&made, task->z->construction, a.ring)};
    fmpz_t value;
    fmpz_init(value);
    const orbits_request request = {&z, KIND_MATHER, true, out, &x, value};
    const bool solved = orbits_solve(&request, run) == ROUTE_SOLVED;
    chow_zero(out);
    fmpz_set(out->coefficients, value);
    fmpz_clear(value);
    ideal_clear(&made.entries);
    ideal_clear(&made.cuts);
    return solved || fault_set(run->why, FAULT_NONE, "the route does not apply");
}

static route_outcome by_orbits(void *data, fault *why)
{
    const obstruction_task *task = data;
    ideal both;
    chow_class answer;
    ideal_sum(&both, task->z->ideal, &task->x->prime);
    chow_init(&answer, both.ring);
    const bool ok = prime_run_class(&answer, &both, of_orbits, task, &task->how, why);
    fmpz_set(task->value, answer.coefficients);
    chow_clear(&answer);
    ideal_clear(&both);
    return !ok && why->kind == FAULT_NONE ? ROUTE_DECLINED : solved_if(ok);
}

/* A secant through the point tends to lie in the tangent spaces, as the counts assume, unless it is
 * approached along an arc whose order p divides. The multiplicities bound those orders. */
static bool require_separable(const fmpz_t multiplicity, const ring *r, fault *why)
{
    return r->kind != RING_PRIME || fmpz_cmp_ui(multiplicity, r->characteristic) < 0 ||
           fault_set(why, FAULT_INPUT,
                     "a polar multiplicity is not below the characteristic %" PRIu64
                     ", so they may not give the Euler obstruction; use QQ, or a larger prime",
                     r->characteristic);
}

/* Only the polar varieties of a larger dimension than X pass through its general points. The first
 * count loses nothing if those are smooth, since such a point is itself counted. */
static bool add_multiplicities(const obstruction_task *task, int dimension, double bound,
                               fault *why)
{
    const ideal *a = task->z->ideal;
    const int codimension = ring_dimension(a->ring) - dimension;
    const int terms = dimension - task->x->dimension;
    const options each = options_share(&task->how, 4.0 * (terms + 1));
    fmpz_t all;
    fmpz_t lost;
    fmpz_init(all);
    fmpz_init(lost);
    bool ok = true;
    bool singular = terms > 0;
    fmpz_zero(task->value);
    for (int i = 0; ok && singular && i < terms && bound > 0; i++) {
        progress_report(PROGRESS_STAGE, "polar multiplicity %d of %d", i + 1, terms);
        const morse_problem general = {a, codimension, codimension + i, .through = NULL};
        const morse_problem special = {a,    codimension,     codimension + i,
                                       NULL, &task->x->prime, task->x->dimension};
        ok = morse_count(all, &general, bound, &each, why) &&
             morse_count(lost, &special, fmpz_get_d(all) * fmpz_get_d(task->x->degree), &each, why);
        fmpz_sub(lost, all, lost);
        ok = ok && (terms == 1 || require_separable(lost, a->ring, why));
        singular = i > 0 || !fmpz_is_zero(lost);
        (i % 2 == 0 ? fmpz_add : fmpz_sub)(task->value, task->value, lost);
        bound = fmpz_get_d(all) * morse_growth(a, codimension);
    }
    fmpz_add_ui(task->value, task->value, !singular);
    fmpz_clear(all);
    fmpz_clear(lost);
    return ok;
}

static route_outcome by_polar_multiplicities(void *data, fault *why)
{
    const obstruction_task *task = data;
    const options each = options_share(&task->how, 6);
    int dimension = 0;
    fmpz_t degree;
    fmpz_init(degree);
    const bool ok = mather_require_variety(task->z, &each, why) &&
                    scheme_dimension(&dimension, task->z, &each, why) &&
                    scheme_degree(degree, task->z, &each, why) &&
                    add_multiplicities(task, dimension, fmpz_get_d(degree), why);
    fmpz_clear(degree);
    return solved_if(ok);
}

static bool takes_shortcuts(const void *task)
{
    return ((const obstruction_task *)task)->how.route != ROUTE_RESIDUAL;
}

static bool along_prime(fmpz_t value, const scheme *z, const component *x, const options *how,
                        fault *why)
{
    static const route_entry routes[] = {
        {"the orbits of a cone", takes_shortcuts, NULL, by_orbits, 16},
        {"polar multiplicities", NULL, NULL, by_polar_multiplicities, 1},
    };
    const size_t count = sizeof routes / sizeof *routes;
    obstruction_task task = {.z = z, .x = x, .how = options_share(how, (double)count + 1)};
    task.value = value;
    task.how.engine = ENGINE_EXACT;
    bool inside = false;
    fmpz_zero(value);
    return ideal_contained(&inside, &x->prime, z->ideal, &task.how, why) &&
           (inside ? routes_run(routes, count, &task, why) == ROUTE_SOLVED
                   : mather_require_variety(z, &task.how, why));
}

static bool along_components(fmpz_t value, const scheme *z, const ideal *x, const options *how,
                             fault *why)
{
    const options half = options_share(how, 2);
    component_list parts;
    bool ok = ideal_components(&parts, x, &half, why) &&
              (parts.count > 0 ||
               fault_set(why, FAULT_INPUT, "the scheme before 'in' is empty, so it has no point"));
    const options each = options_share(&half, (double)parts.count);
    fmpz_t own;
    fmpz_init(own);
    for (size_t i = 0; ok && i < parts.count; i++) {
        ok = along_prime(i == 0 ? value : own, z, &parts.items[i], &each, why) &&
             (i == 0 || fmpz_equal(own, value) ||
              fault_set(why, FAULT_INPUT,
                        "the obstruction differs between the components of the scheme before "
                        "'in'; ask for each, with component(X, i)"));
    }
    fmpz_clear(own);
    component_list_clear(&parts);
    return ok;
}

/* Initialises `out`, even on failure, with the closure of an affine scheme. */
static bool close_up(ideal *out, const ideal *a, ring *space, const options *how, fault *why)
{
    ideal contracted;
    ideal basis = {0};
    const bool ok =
        ideal_contract(&contracted, a, how, why) && ideal_groebner(&basis, &contracted, how, why);
    ideal_init_homogenized(out, ok ? &basis : a, space);
    ideal_clear(&basis);
    ideal_clear(&contracted);
    return ok;
}

bool obstruction_along(fmpz_t value, const scheme *z, const ideal *x, const options *how,
                       fault *why)
{
    if (!ideal_require_exact(z->ideal, "obstruction", why)) {
        return false;
    }
    if (x->ring->space == SPACE_PROJECTIVE) {
        return ideal_require_homogeneous(z->ideal, why) && ideal_require_homogeneous(x, why) &&
               along_components(value, z, x, how, why);
    }
    const options each = options_share(how, 5);
    ring *space = ring_new_closure(x->ring, "h");
    ideal closed_z;
    ideal closed_x = {0};
    const scheme closure = {.ideal = &closed_z, .facts = memo_new()};
    const bool ok = close_up(&closed_z, z->ideal, space, &each, why) &&
                    close_up(&closed_x, x, space, &each, why) &&
                    along_components(value, &closure, &closed_x, &each, why);
    memo_free(closure.facts);
    ideal_clear(&closed_x);
    ideal_clear(&closed_z);
    ring_release(space);
    return ok;
}

/* Appends x_v p_w - x_w p_v, for the first coordinate w of the block that is not zero. */
static void add_proportions(ideal *out, const ideal *point, int block)
{
    const ring *r = out->ring;
    int w = r->block_start[block];
    while (poly_is_zero(&point->generators[w], r)) {
        w++;
    }
    poly term;
    poly_init(&term, r);
    for (int v = r->block_start[block]; v < r->block_start[block + 1]; v++) {
        poly *f = ideal_add(out);
        poly_set_variable(f, v, r);
        poly_mul(f, f, &point->generators[w], r);
        poly_set_variable(&term, w, r);
        poly_mul(&term, &term, &point->generators[v], r);
        poly_sub(f, f, &term, r);
    }
    poly_clear(&term, r);
}

bool obstruction_at(fmpz_t value, const scheme *z, const ideal *point, const options *how,
                    fault *why)
{
    if (!ideal_require_exact(z->ideal, "obstruction", why) || !point_check(point, why)) {
        return false;
    }
    ring *r = point->ring;
    ideal x;
    ideal_init(&x, r);
    for (int b = 0; r->space == SPACE_PROJECTIVE && b < r->blocks; b++) {
        add_proportions(&x, point, b);
    }
    for (int v = 0; r->space != SPACE_PROJECTIVE && v < r->variables; v++) {
        poly *f = ideal_add(&x);
        poly_set_variable(f, v, r);
        poly_sub(f, f, &point->generators[v], r);
    }
    ideal_drop_zeros(&x);
    const bool ok = obstruction_along(value, z, &x, how, why);
    ideal_clear(&x);
    return ok;
}
