#define WIDTH 2
#define EXTENDED 0
#define KERNEL newton_portable
#include "newton_body.h"
