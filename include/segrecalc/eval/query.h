/* A query: its entry in the vocabulary, what it is asked, and what it answers. */
#ifndef SEGRECALC_EVAL_QUERY_H
#define SEGRECALC_EVAL_QUERY_H

#include "segrecalc/base/text.h"
#include "segrecalc/count/section.h"
#include "segrecalc/eval/instance.h"
#include "segrecalc/read/vocabulary.h"

enum { QUESTION_OPERANDS = 4 };

/* All are in one ring. The ideal of an operand that was not given is NULL. */
typedef struct {
    scheme subject;
    scheme other;       /* after the comma, or after `minus` */
    scheme within;      /* after `in` */
    const ideal *point; /* after `at`: its generators are the coordinates, as they were written */
    /* The same four as they were evaluated, or NULL. From these, query_ask makes the plain schemes
     * that a query is given. */
    const object *operands[QUESTION_OPERANDS];
    factor_ideals subject_factors, other_factors;
    /* NULL unless the subject is projective, and has general forms for generators that are used
     * nowhere else. */
    const general_section *section;
    bool assumed_smooth;
    options how;
} question;

typedef enum {
    ANSWER_INTEGER,
    ANSWER_BOOLEAN,
    ANSWER_CLASS,
    ANSWER_DEGREES, /* the last dimension + 1 coefficients of a class in P^k */
    ANSWER_RECORD,  /* anything else, which the query writes out itself */
} answer_kind;

/* It comes initialised, with the kind of the query's entry and the zero class of the ring. */
typedef struct {
    answer_kind kind;
    fmpz_t integer;
    bool truth;
    chow_class chow;
    int dimension; /* of the scheme that the class lives on, or NO_DIMENSION */
    /* Of a record: the right side of the equation, as text of one or more lines and in LaTeX (if
     * empty, the text is printed instead); and the members of the JSON object, without braces. */
    text_buffer text, latex, members;
} query_answer;

enum { NO_DIMENSION = -2 };

enum {
    IN_PROJECTIVE_SPACE = 1 << 0,
    IN_PRODUCT = 1 << 1,
    IN_AFFINE_SPACE = 1 << 2,
    IN_TORUS = 1 << 3,
    IN_TORIC = 1 << 4,
    IN_WEIGHTED = 1 << 5,
    IN_PROJECTIVE = IN_PROJECTIVE_SPACE | IN_PRODUCT,
    IN_ANY_SPACE = IN_PROJECTIVE | IN_AFFINE_SPACE | IN_TORUS, /* with no fan or weights */
};

/* Over GF(q), a query may be asked of the conjugates of Z all at once, which are a scheme over ZZ/p
 * in a space of one more dimension. How is the answer then related to that for Z? */
typedef enum {
    CONJUGATES_UNKNOWN,
    CONJUGATES_ADD,
    CONJUGATES_AGREE,
    CONJUGATES_ONE_MORE,
    CONJUGATES_AS_IDEALS, /* it agrees, if the generator is left an inhomogeneous variable */
} conjugate_rule;

typedef struct {
    headword word;
    bool (*ask)(query_answer *out, const question *q, fault *why);
    /* May be NULL. Tried first on a question with a section and no `in` or `at`: the forms then
     * have no values, and the subject is the base. It declines by a fault of the kind FAULT_NONE.
     */
    bool (*ask_section)(query_answer *out, const question *q, fault *why);
    answer_kind kind;
    unsigned spaces;
    conjugate_rule conjugates;
    bool numeric; /* the numeric engine answers it too, unless it has `in` */
    bool instant; /* it needs no worker where scheme_is_small holds */
    /* If true of a question, a deferred product in the first two places is not expanded, and its
     * scheme has no generators. May be NULL. */
    bool (*takes_factors)(const question *q);
    /* The left side of the answer; NULL gives the name and the operands. #1 to #4 are the subject,
     * other, within and point; $1 and $2 are ideals, not their schemes. What is between < and > is
     * left out if one of its operands is. */
    const char *text, *latex;
} query_entry;

/* The entry that a word of the kind WORD_QUERY belongs to. */
const query_entry *query_of(const headword *w);

void query_answer_init(query_answer *a, const query_entry *query, const ring *r);
void query_answer_clear(query_answer *a);

/* Fails, saying that `name` is not for a weighted space. */
bool refuse_singular_space(const char *name, fault *why);

/* Checks that the query suits the ring, and settles the engine. */
bool question_prepare(question *q, bool *numeric, const query_entry *query, fault *why);

/* Whether a coefficient lies outside the prime field. */
bool question_holds_generator(const question *q);

/* Runs the query. With parameters or general forms, the answer is that for general values. */
bool query_ask(query_answer *out, const query_entry *query, const question *q, fault *why);

/* Hands every query and function to the parser. */
void words_install(void);

#endif
