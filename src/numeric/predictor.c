#include "predictor.h"

#include "points.h"

#include <math.h>

static const double LEAST_EXPONENT = 0.02;

void predictor_init(predictor *p, const homotopy *h)
{
    *p = (predictor){.ring = homotopy_space(h), .regular = h->parameters.system != NULL};
    for (int i = 0; i < PREDICTOR_MEMORY; i++) {
        iterate_init(&p->past[i], p->ring);
    }
}

void predictor_clear(predictor *p)
{
    for (int i = 0; i < PREDICTOR_MEMORY; i++) {
        iterate_clear(&p->past[i]);
    }
}

void predictor_push(predictor *p, iterate *point)
{
    const iterate spare = p->past[PREDICTOR_MEMORY - 1];
    for (int i = PREDICTOR_MEMORY - 1; i > 0; i--) {
        p->past[i] = p->past[i - 1];
    }
    p->past[0] = *point;
    *point = spare;
    p->count += p->count < PREDICTOR_MEMORY;

    const iterate *now = &p->past[0];
    point_normalise(now->x, now->velocity, p->ring);
    if (p->regular) {
        p->exponent = 1;
        p->speed = now->t * now->speed;
        return;
    }
    const double speed =
        now->t * sqrt(creal(inner_product(now->velocity, now->velocity, 0, p->ring->variables)));
    p->exponent = 1;
    if (p->count > 1 && now->t < 0.1) {
        const double shown = log(p->speed / speed) / log(p->past[1].t / now->t);
        p->exponent = fmax(LEAST_EXPONENT, fmin(1, shown));
    }
    p->speed = speed;
}

/* t^exponent at a past point, in units of its latest value. */
static double node_of(const predictor *p, int i)
{
    const double ratio = p->past[i].t / p->past[0].t;
    return p->exponent == 1 || i == 0 ? ratio : pow(ratio, p->exponent);
}

double predictor_last_share(const predictor *p)
{
    return node_of(p, 1) - 1;
}

/* Adds a past point and its velocity, moved to the affine chart centred on the latest point. */
static void add_point(const predictor *p, iterate *out, const iterate *past, double weight,
                      double velocity_weight)
{
    const double complex *centre = p->past[0].x;
    for (int b = 0; b < p->ring->blocks; b++) {
        const int first = p->ring->block_start[b];
        const int end = p->ring->block_start[b + 1];
        const double complex height = inner_product(centre, past->x, first, end);
        const double complex inverse = conj(height) / square_norm(height);
        const double complex rise = inner_product(centre, past->velocity, first, end) * inverse;
        const double complex of_x = (end - first) * inverse * (weight - velocity_weight * rise);
        const double complex of_velocity = (end - first) * inverse * velocity_weight;
        for (int v = first; v < end; v++) {
            out->x[v] += of_x * past->x[v] + of_velocity * past->velocity[v];
        }
    }
}

double predictor_extrapolate(const predictor *p, iterate *out, double share)
{
    const double u = 1 - share;
    double nodes[PREDICTOR_MEMORY];
    for (int i = 0; i < p->count; i++) {
        nodes[i] = node_of(p, i);
    }
    out->t = p->past[0].t * (p->exponent == 1 ? u : pow(u, 1 / p->exponent));
    out->pace = p->past[0].pace;
    out->slope = p->past[0].slope;
    for (int v = 0; v < p->ring->variables; v++) {
        out->x[v] = out->low[v] = 0;
    }
    for (int i = 0; i < p->count; i++) {
        double lagrange = 1;
        double slope = 0;
        for (int j = 0; j < p->count; j++) {
            if (j != i) {
                const double inverse = 1 / (nodes[i] - nodes[j]);
                lagrange *= (u - nodes[j]) * inverse;
                slope += inverse;
            }
        }
        const double square = lagrange * lagrange;
        const double dt_du = p->past[i].t / (p->exponent * nodes[i]);
        add_point(p, out, &p->past[i], square * (1 - 2 * slope * (u - nodes[i])),
                  square * (u - nodes[i]) * dt_du);
    }
    return share * p->speed / p->exponent;
}
