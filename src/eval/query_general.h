/* Asking a query for general values of its parameters and general forms. */
#ifndef SEGRECALC_EVAL_QUERY_GENERAL_H
#define SEGRECALC_EVAL_QUERY_GENERAL_H

#include "segrecalc/eval/query.h"

/* If `count` is not 0, the subject is the section of `base` by so many general forms. */
typedef struct {
    const query_entry *query;
    question question;
    object base;
    size_t count;
    long *degrees;
    bool by_theorem; /* ask_section is run, and these forms get no values */
} split_question;

bool ask_in_general(query_answer *out, const split_question *asked, fault *why);

#endif
