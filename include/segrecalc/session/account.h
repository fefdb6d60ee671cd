/* How an answer was found, for `explain`. */
#ifndef SEGRECALC_SESSION_ACCOUNT_H
#define SEGRECALC_SESSION_ACCOUNT_H

#include "segrecalc/base/record.h"
#include "segrecalc/read/problem.h"
#include "segrecalc/read/quantity.h"

/* One query. */
typedef struct {
    quotation text;
    double seconds;
    bool recalled; /* it had been answered before, and the record is of that time */
    record_entry *entries;
    size_t count;
} account_part;

typedef struct {
    bool answered; /* the statement gave an answer to explain */
    quotation text;
    account_part *parts;
    size_t count, capacity, omitted;
    uncertainty doubt;
    certainty inherited; /* of the ideals and values that it started from */
    double seconds;
    uint64_t seed;
} account;

#endif
