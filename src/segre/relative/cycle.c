#include "cycle.h"

#include "segrecalc/chow/ambient.h"
#include "segrecalc/count/dimension.h"
#include "segrecalc/count/residual.h"

/* The most random calls that go into one answer. */
enum { CALLS = 20 };

bool cycle_prepare(options *each, const char *query, const ideal *a, const ideal *b,
                   const options *how, fault *why)
{
    *each = options_share(how, CALLS);
    each->engine = ENGINE_EXACT;
    each->route = how->route == ROUTE_NORMAL ? ROUTE_AUTO : how->route;
    return ideal_require_exact(a, query, why) && ideal_require_homogeneous(a, why) &&
           ideal_require_homogeneous(b, why);
}

bool cycle_init(cycle *y, const scheme *z, const options *how, fault *why)
{
    ring *r = z->ideal->ring;
    *y = (cycle){.ideal = z->ideal};
    chow_init(&y->class, r);
    const bool ok = fundamental_class(&y->class, z, how, why);
    y->codimension = chow_codimension(&y->class);
    y->dimension = ring_dimension(r) - y->codimension;
    return ok;
}

void cycle_apply_generators(chow_class *out, const ideal *a, long constant,
                            void (*operation)(chow_class *, const chow_class *, const chow_class *))
{
    chow_class divisor;
    chow_init_like(&divisor, out);
    for (size_t i = 0; i < a->count; i++) {
        ambient_set_divisor_of(&divisor, constant, &a->generators[i], a->ring);
        operation(out, out, &divisor);
    }
    chow_clear(&divisor);
}

bool cycle_segre(chow_class *segre, const ideal *x, int dimension, int lowest, const cycle *y,
                 const options *how, fault *why)
{
    const int first = y->dimension - dimension;
    const int last = y->dimension - lowest;
    chow_class residuals;
    chow_class form;
    chow_class bezout;
    chow_class row;
    chow_init_like(&residuals, segre);
    chow_init_like(&form, segre);
    chow_init_like(&bezout, segre);
    chow_init_like(&row, segre);
    const bool ok = residual_classes(&residuals, &(scheme){.ideal = x}, y->ideal, y->codimension,
                                     first, last, how, why);
    chow_zero(segre);
    for (int d = last; d >= 0; d--) {
        if (d >= first) {
            ambient_set_divisor(&form, 0, x);
            chow_pow(&bezout, &form, (unsigned long)d);
            chow_mul(&bezout, &bezout, &y->class);
            chow_part(&row, &residuals, y->codimension + d);
            chow_sub(&row, &bezout, &row);
            chow_add(segre, segre, &row);
        }
        ambient_set_divisor(&form, 1, x);
        chow_div(segre, segre, &form);
    }
    chow_clear(&residuals);
    chow_clear(&form);
    chow_clear(&bezout);
    chow_clear(&row);
    return ok;
}
