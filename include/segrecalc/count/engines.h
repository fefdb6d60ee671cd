/* The choice between the two engines, for a question that both can answer. */
#ifndef SEGRECALC_COUNT_ENGINES_H
#define SEGRECALC_COUNT_ENGINES_H

#include "segrecalc/count/scheme.h"

typedef struct {
    /* Either may be stopped by its budget and called again. The numeric one is to call record_doubt
     * only once it is sure to answer. */
    bool (*exact)(void *task, fault *why);
    bool (*numeric)(void *task, fault *why);
    double numeric_cost; /* a guess, in fuel */
    void *task;
} engine_pair;

/* Runs the engine that the options name. Under ENGINE_AUTO over QQ the two race: the exact one has
 * a start, and then a small share of the work. Where one refuses, the other goes on alone. */
bool engines_run(const engine_pair *engines, const scheme *z, const options *how, fault *why);

/* Between the two calls, the progress line and the message of a timeout suggest `set engine auto`,
 * if the user has chosen no engine and it could help. They may nest. */
void engines_advise(const ring *r, const options *how);
void engines_withdraw_advice(const ring *r, const options *how);

#endif
