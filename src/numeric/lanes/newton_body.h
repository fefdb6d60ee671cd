/* The kernel, written once and compiled for each width and precision; see lanes.h. The including
 * file names it KERNEL. */
#include "cascade_body.h"
#include "family_body.h"
#if EXTENDED
#include "krawczyk_body.h"
#endif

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
