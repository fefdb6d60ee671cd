#include "newton.h"

#ifdef __x86_64__
#define WIDTH 8
#define EXTENDED 0
#define KERNEL newton_avx512
#include "newton_body.h"
#endif
