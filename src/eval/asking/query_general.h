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
/* query_ask, if the generator of the field does not occur. */
bool ask_over_prime_field(query_answer *out, const query_entry *query, const question *q,
                          fault *why);
/* Fails, with a better message if an operand is not homogeneous. */
bool reword_refusal(const question *q, fault *why);

/* query_extension.c: as query_ask, in the ring as it is. */
bool ask_over_field(query_answer *out, const query_entry *query, const question *q, fault *why);

/* query_product.c. The question has no `in` or `at`. */
bool question_is_in_product_fan(const question *q);
bool ask_in_product_fan(query_answer *out, const query_entry *query, const question *q, fault *why);

#endif
