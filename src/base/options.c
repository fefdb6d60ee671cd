#include "segrecalc/base/options.h"

options options_default(void)
{
    /* Half of the promised one in a million; the rest covers F4's random combinations. */
    return (options){.seed = 0, .trials = 1, .risk = 5e-7};
}

options options_share(const options *whole, double parts)
{
    options part = *whole;
    if (parts > 1) {
        part.risk /= parts;
    }
    return part;
}
