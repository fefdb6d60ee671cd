#define WIDTH 2
#define EXTENDED 1
#define KERNEL newton_portable_extended
#include "newton_body.h"
