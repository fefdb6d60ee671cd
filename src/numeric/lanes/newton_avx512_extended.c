#include "newton.h"

#ifdef __x86_64__
#define WIDTH 8
#define EXTENDED 1
#define KERNEL newton_avx512_extended
#include "newton_body.h"
#endif
