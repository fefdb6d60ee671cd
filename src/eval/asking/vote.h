/* Deciding an answer from attempts that are random and may be unlucky. */
#ifndef SEGRECALC_EVAL_VOTE_H
#define SEGRECALC_EVAL_VOTE_H

#include "segrecalc/eval/query.h"

typedef struct {
    const query_entry *query;
    const question *asked;
    /* That an attempt is unlucky in its own draw; well below 1/2. */
    double chance;
    /* The question is the one asked, with a seed of its own and half the risk. */
    bool (*attempt)(query_answer *out, const question *q, rng *random, const void *data,
                    fault *why);
    const void *data;
} election;

bool vote(query_answer *out, const election *held, fault *why);

#endif
