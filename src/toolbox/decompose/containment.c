/* Whether a set lies in another. Both are taken to the cones over their closures. */
#include "segrecalc/toolbox/components.h"

#include "decomposition.h"
#include "leads.h"
#include "rank.h"
#include "segrecalc/toolbox/constructions.h"

/* Whether a cone, given by a basis, has no point in the space of the ring `r`. */
static bool is_empty(const ideal *cone, const ring *r)
{
    flat_system leads;
    fmpq_poly_t hilbert;
    leads_init(&leads, cone);
    fmpq_poly_init(hilbert);
    leads_hilbert_polynomial(hilbert, &leads, r, r->space != SPACE_PROJECTIVE);
    const bool empty = fmpq_poly_is_zero(hilbert);
    fmpq_poly_clear(hilbert);
    flat_system_clear(&leads);
    return empty;
}

/* Each equation of Y leaves nothing of X where it does not vanish. */
static bool lies_on(ideal *pair, const modular_job *job)
{
    ring *r = ring_retain(pair->ring);
    const bool widen = r->space != SPACE_PROJECTIVE;
    bool done = modular_cone(&pair[0], widen, job);
    modular_widen(&pair[1], 0, widen);
    if (widen) {
        modular_homogenize(&pair[1], r->variables);
    }
    modular_reduce(&pair[1], &pair[0]);
    ideal_drop_zeros(&pair[1]);
    bool contained = true;
    for (size_t i = 0; done && contained && i < pair[1].count; i++) {
        ideal off;
        ideal_init_copy(&off, &pair[0]);
        done = modular_saturate_basis(&off, &pair[1].generators[i], job);
        contained = done && is_empty(&off, r);
        ideal_clear(&off);
    }
    modular_narrow(pair, 0, r);
    modular_set_verdict(pair, contained);
    ring_release(r);
    return done;
}

typedef struct {
    ideal basis, jacobian;
    decomposition components; /* found when they are first needed */
    bool decomposed;
} ambient_scheme;

/* The least codimension of a component through V(prime). */
static bool local_codimension(int *codimension, ambient_scheme *y, const ideal *prime)
{
    decomposition *d = &y->components;
    bool done = y->decomposed || decomposition_run(d, &y->basis);
    y->decomposed = true;
    *codimension = prime->ring->variables;
    for (size_t i = 0; done && i < d->count; i++) {
        bool through = false;
        done = decomposition_contains(d, &through, prime, &d->pieces[i].basis);
        if (through) {
            *codimension = FLINT_MIN(*codimension, rank_codimension(&d->pieces[i].basis));
        }
    }
    return done;
}

/* Y is smooth at a point of it if the Jacobian's rank there reaches the local codimension. */
static bool is_singular_along(bool *singular, ambient_scheme *y, const ideal *prime,
                              const modular_job *job)
{
    const int least = rank_codimension(&y->basis);
    int codimension = least;
    bool on_y = false;
    bool smooth = true;
    bool done = decomposition_contains(&y->components, &on_y, prime, &y->basis);
    if (done && on_y) {
        done =
            rank_reaches(&smooth, least, &y->jacobian, prime, job) &&
            (!smooth || local_codimension(&codimension, y, prime)) &&
            (codimension == least || rank_reaches(&smooth, codimension, &y->jacobian, prime, job));
    }
    *singular = !smooth;
    return done;
}

static bool lies_on_singular_locus(ideal *pair, const modular_job *job)
{
    ring *r = ring_retain(pair->ring);
    const bool widen = r->space != SPACE_PROJECTIVE;
    decomposition x;
    ambient_scheme y = {0};
    decomposition_init_modular(&x, false, job);
    decomposition_init_modular(&y.components, false, job);
    bool done = modular_cone(&pair[0], widen, job) && modular_cone(&pair[1], widen, job);
    ideal_init_copy(&y.basis, &pair[1]);
    done = done && modular_present(&pair[1], job) && decomposition_run(&x, &pair[0]);
    rank_jacobian(&y.jacobian, &pair[1]);
    bool contained = true;
    for (size_t i = 0; done && contained && i < x.count; i++) {
        done = is_empty(&x.pieces[i].basis, r) ||
               is_singular_along(&contained, &y, &x.pieces[i].basis, job);
    }
    modular_narrow(pair, 0, r);
    modular_set_verdict(pair, contained);
    ideal_clear(&y.jacobian);
    ideal_clear(&y.basis);
    decomposition_clear(&y.components);
    decomposition_clear(&x);
    ring_release(r);
    return done;
}

static bool decide(bool *holds, modular_operation test, const ideal *x, const ideal *y,
                   const options *how, fault *why)
{
    const options third = options_share(how, 3);
    ideal pair[2] = {0};
    ideal verdict = {0};
    const lift_request request = {"contained", test, NULL, pair, 2, x->ring};
    const bool done = ideal_as_scheme(&pair[0], x, &third, why) &&
                      ideal_as_scheme(&pair[1], y, &third, why) &&
                      lift_compute(&verdict, &request, &third, why);
    *holds = verdict.count > 0;
    ideal_clear(&verdict);
    ideal_clear(&pair[1]);
    ideal_clear(&pair[0]);
    return done;
}

bool ideal_contained(bool *contained, const ideal *x, const ideal *y, const options *how,
                     fault *why)
{
    return decide(contained, lies_on, x, y, how, why);
}

bool ideal_contained_in_singular_locus(bool *contained, const ideal *x, const ideal *y,
                                       const options *how, fault *why)
{
    return decide(contained, lies_on_singular_locus, x, y, how, why);
}
