#include "closure.h"

bool open_euler(fmpz_t euler, const open_variety *u, const options *how, fault *why)
{
    return euler_by_closure(euler, u, how, why);
}
