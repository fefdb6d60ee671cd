/* The functions and queries that only other systems' scripts call for. Their names have spaces in
 * them, so they cannot be typed: the files of read/dialect put them into a tree. */
#ifndef SEGRECALC_EVAL_BORROWED_H
#define SEGRECALC_EVAL_BORROWED_H

#include "../words/words.h"

/* Clears the value, and gives false. */
static inline bool discard(object *value)
{
    object_clear(value);
    return false;
}

/* lists.c */
extern const function_entry borrowed_list, borrowed_scheme, borrowed_quotient_ring,
    borrowed_generator, borrowed_entry, borrowed_entries, borrowed_exact_quotient,
    borrowed_monomial_ideal, borrowed_trim;

/* matrices.c */
extern const function_entry borrowed_random_map, borrowed_basis, borrowed_beside, borrowed_stacked,
    borrowed_first_row;

/* maps.c */
extern const function_entry borrowed_ring_of, borrowed_map, borrowed_rational_map,
    borrowed_preimage, borrowed_mapped;

/* answers.c */
extern const function_entry borrowed_same, borrowed_other, borrowed_difference;
extern const query_entry borrowed_zero, borrowed_top_segre, borrowed_fundamental,
    borrowed_projective_degrees, borrowed_component_contained, borrowed_ideal_contained;

#endif
