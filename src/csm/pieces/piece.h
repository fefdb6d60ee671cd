/* The pieces that splitting leaves. */
#ifndef SEGRECALC_CSM_PIECES_PIECE_H
#define SEGRECALC_CSM_PIECES_PIECE_H

#include "../csm_routes.h"

typedef enum {
    PIECE_FAILED,
    PIECE_SOLVED,
    PIECE_REWRITTEN, /* as an ideal with the same class, which may come apart further */
    PIECE_OPEN,
} piece_outcome;

/* Of an ideal whose generators are irreducible. Never leaves it open. `better` is an empty ideal of
 * the same ring, which receives the rewritten generators. */
piece_outcome csm_of_piece(chow_class *csm, ideal *better, const ideal *a, prime_run *run);
/* Solves a finite scheme and leaves any other open. */
piece_outcome csm_of_finite(chow_class *csm, const scheme *z, prime_run *run);

#endif
