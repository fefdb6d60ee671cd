#include "newton.h"

#ifdef __x86_64__
#define WIDTH 4
#define EXTENDED 1
#define KERNEL newton_avx2_extended
#include "newton_body.h"
#endif
