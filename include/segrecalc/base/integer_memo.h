/* Integers in a memo, as their digits. */
#ifndef SEGRECALC_BASE_INTEGER_MEMO_H
#define SEGRECALC_BASE_INTEGER_MEMO_H

#include "segrecalc/base/memo.h"

#include <flint/fmpz.h>
#include <string.h>

static inline bool memo_get_integer(fmpz_t value, const memo *known, const char *key)
{
    const char *digits = memo_get(known, key, NULL);
    return digits != NULL && fmpz_set_str(value, digits, 10) == 0;
}

static inline void memo_put_integer(memo *known, const char *key, const fmpz_t value)
{
    char *digits = fmpz_get_str(NULL, 10, value);
    memo_put(known, key, digits, strlen(digits) + 1);
    flint_free(digits);
}

#endif
