/* Help on the two queries that show the recursion. */
#include "help_topics.h"

#include <stddef.h>

const help_topic help_recursion[] = {
    {"residual",
     "The recursion behind `segre`. Let m be the largest degree of a generator, and f_1, f_2, ... "
     "general forms of degree m in I. The residual R_d is cut out by (f_1, ..., f_d) : I^oo. With "
     "p = d - codim Z,\n"
     "    s_p = m^d - deg R_d - sum over i < p of C(d, p-i) * m^(p-i) * s_i\n"
     "`show residual I` writes each row with its numbers; `show residual I d` writes f_1 .. f_d "
     "and the ideal of R_d, over the ring's own field.",
     "> ring x, y, z\n"
     "> ideal D = x^2*y, x*y^2\n"
     "> set route residual\n"
     "> show residual D\n"
     "D has dimension 1 in P^2 and is cut out in degree m = 3.\n"
     "  d   m^d   deg R_d   Segre degree\n"
     "  1     3         1   s_0 = 3 - 1 = 2\n"
     "  2     9         0   s_1 = 9 - 0 - 2*3*2 = -3"},
    {"step",
     "The recursion of `show residual`, one step at a time on the full screen, for a lecture. Each "
     "row shows how m^d splits into the residual and the shares of the Segre degrees; the last "
     "screen derives the Chern-Fulton class. Every residual is really computed, when its step is "
     "reached.\n"
     "\n"
     "Space and the arrows move, i shows the forms and the residual ideal, n draws new forms, ? "
     "lists the keys and q leaves. In a script the steps are written out.",
     "> ideal C = rational_normal_curve(3)\n"
     "> step C\n"
     "..."},
    {NULL, NULL, NULL},
};
