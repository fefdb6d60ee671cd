#include "newton.h"

#ifdef __x86_64__
#define WIDTH 4
#define EXTENDED 0
#define KERNEL newton_avx2
#include "newton_body.h"
#endif
