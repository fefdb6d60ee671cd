/* The settings that computations depend on. */
#ifndef SEGRECALC_BASE_OPTIONS_H
#define SEGRECALC_BASE_OPTIONS_H

#include <stdint.h>

typedef enum { ENGINE_DEFAULT, ENGINE_EXACT, ENGINE_NUMERIC, ENGINE_AUTO } engine_choice;
typedef enum { ROUTE_AUTO, ROUTE_RESIDUAL, ROUTE_NORMAL } route_choice;

typedef struct {
    uint64_t seed;
    int trials; /* at least this many independent trials */
    engine_choice engine;
    route_choice route;
    double risk; /* the chance of a wrong answer that a call may take; callers share theirs out */
} options;

options options_default(void);
/* The options for one of `parts` calls that make up one answer. */
options options_share(const options *whole, double parts);

#endif
