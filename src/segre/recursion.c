#include "segrecalc/segre/recursion.h"

#include "planner.h"
#include "rows.h"
#include "segrecalc/base/memory.h"
#include "segrecalc/chow/ambient.h"
#include "segrecalc/count/counter.h"
#include "segrecalc/ring/toric.h"

/* The dimension, the normal route, the other long shots together, and whichever route is sure to
 * end each take a part of the risk. */
enum { RISK_PARTS = 4 };

bool recursion_init(recursion *rec, const scheme *z, const options *how, fault *why)
{
    const ring *r = z->ideal->ring;
    *rec = (recursion){.z = *z, .how = options_share(how, RISK_PARTS)};
    if (z->facts == NULL) {
        rec->z.facts = rec->own_facts = memo_new();
    }
    if (!(r->space == SPACE_TORIC ? ideal_require_graded : ideal_require_homogeneous)(z->ideal,
                                                                                      why) ||
        !scheme_dimension(&rec->dimension, &rec->z, &rec->how, why)) {
        memo_free(rec->own_facts);
        return false;
    }
    rec->ambient_dimension = ring_dimension(r);
    rec->wanted = rec->dimension + 1;
    rec->counted = rec->ambient_dimension - rec->dimension;
    rec->degrees = memory_new((size_t)ambient_rank(r), sizeof(long));
    rec->steps = memory_new((size_t)rec->dimension + 1, sizeof(recursion_step));
    ambient_form_degree(rec->degrees, z->ideal);
    chow_init(&rec->segre, r);
    chow_init(&rec->residuals, r);
    return true;
}

void recursion_clear(recursion *rec)
{
    for (int i = 0; i < rec->known; i++) {
        row_clear_classes(&rec->steps[i]);
    }
    counter_free(rec->counter);
    chow_clear(&rec->segre);
    chow_clear(&rec->residuals);
    memory_free(rec->steps);
    memory_free(rec->degrees);
    memo_free(rec->own_facts);
}

bool recursion_run(recursion *rec, fault *why)
{
    return rec->wanted <= 0 || (planner_run(rec, why) && (!rec->derived || rows_derive(rec, why)));
}
