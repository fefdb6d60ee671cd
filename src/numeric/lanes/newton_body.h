/* The kernel, written once and compiled for each width and precision; see lanes.h. The including
 * file names it KERNEL. */
#include "cascade_body.h"
#include "family_body.h"
#if EXTENDED
#include "krawczyk_body.h"
#endif

static TARGET void prepare(void *numbers, const homotopy *h)
{
    if (h->parameters.system != NULL) {
        load_constants(numbers, frame_of(numbers, h).code);
    } else if (h->code->sharing) {
        load_constants((number *)numbers + 1 + h->code->ring->variables, &h->code->shared);
    }
}

const newton_kernel KERNEL = {
    .width = WIDTH,
    .number_size = sizeof(number),
    .newton = newton,
    .prepare = prepare,
    .follow = follow,
#if EXTENDED
    .enclose = enclose,
#endif
};
