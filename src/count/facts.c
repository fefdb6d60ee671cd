#include "segrecalc/count/facts.h"

#include <inttypes.h>
#include <stdio.h>

fact_key fact_key_for(const char *name, int number, const scheme *z, const options *how)
{
    const ideal *a = z->ideal;
    long degrees = 0;
    for (size_t i = 0; i < a->count; i++) {
        degrees += 1 + poly_degree(&a->generators[i], a->ring);
    }
    fact_key key;
    (void)snprintf(key.text, sizeof key.text, "%s %d of %d:%ld, seed %" PRIu64 ", trials %d", name,
                   number, a->ring->variables, degrees, how->seed, how->trials);
    return key;
}
