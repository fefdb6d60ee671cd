/* The solutions of one member of a family that is homogeneous in its parameters, as far as
 * monodromy has found them. Each is certified, and has its residue. */
#ifndef SEGRECALC_NUMERIC_FIBRE_H
#define SEGRECALC_NUMERIC_FIBRE_H

#include "graph.h"
#include "segrecalc/base/memo.h"
#include "trace.h"

/* It points into itself, so it may not be moved. */
typedef struct {
    family system;
    uint64_t seed;
    double complex *members[2], *direction, *slope, *bend;
    homotopy base, edge;
    graph graph;
    const point_list *points;
    refinement *terms;
    size_t capacity;
    trace total;
    double least_residue, worst_condition;
    size_t stored, chunks; /* in the memo */
    int stored_edges;
} fibre;

/* Residues are taken as the parameters leave `base` in `direction`, which may be NULL. */
void fibre_init(fibre *f, circuit *c, const family_plan *plan, const double complex *base,
                const double complex *direction, uint64_t seed);
void fibre_clear(fibre *f);

/* A solution of some member, to be carried to the base. */
typedef struct {
    double complex *point, *parameters;
    bool ready, arrived;
} seed;

seed *seeds_new(const fibre *f, size_t count);
void seeds_free(seed *seeds, size_t count);
/* Carries those that are ready; carefully, if they must not jump to another component. */
void fibre_sow(fibre *f, seed *seeds, size_t count, bool careful);

/* Keeps the points under keys that start with this one. Unless it is told to flush, it waits until
 * there are enough new ones. */
void fibre_store(fibre *f, memo *facts, const char *key, bool flush);

void fibre_recall(fibre *f, const memo *facts, const char *key);
/* Frees the room that the points take in the memo. */
void fibre_discard(const fibre *f, memo *facts, const char *key);

#endif
