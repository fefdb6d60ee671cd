/* Help on statements and settings, and the general topics. */
#include "help_topics.h"

#include <stddef.h>

#define PLANE "> ring x, y, z\n"
#define EMBEDDED_POINT PLANE "> ideal D = x^2*y, x*y^2\n"
#define ITS_SEGRE_CLASS "> segre D\ns(D) = 2*H - 3*H^2        degrees (2, -3)"

const help_topic help_statements[] = {
    {"ring",
     "Gives the coordinates of a space, which becomes the current ring. Ideals that "
     "were made earlier keep their own rings.\n"
     "  ring x, y, z                  over QQ\n"
     "  ring R = ZZ/32749[x0..x6]     named, over a prime field; also GF(p), p < 2^63\n"
     "  ring QQ[x0..x2 | y0..y1]      a product: see help products\n"
     "  ring affine QQ[x, y]          affine space: any polynomials will do\n"
     "  ring torus QQ[x, y]           no zero coordinates: 1/x is allowed\n"
     "  ring weighted(1, 1, 2) x,y,z  see help weighted; for a fan, help toric\n"
     "  ring QQ(t: t^2 - 2)[x, y]     a number field\n"
     "  ring GF(4)[x, y]              a finite field, with the generator a\n"
     "  ring CC[x, y, z]              floating coefficients: see help numeric",
     "> ring GF(2)[x, y]\n"
     "> smooth (x^2 + y^2)\n"
     "smooth(V(x^2 + y^2)) = false"},
    {"use", "Makes a named ring, or the ring of a named ideal, the current ring again.",
     "> ring P = QQ[x, y, z]\n"
     "> ring s, t\n"
     "> use P\n"
     "> dim (x)\n"
     "dim(V(x)) = 1"},
    {"parameter",
     "Names independent general constants, for use in any ring. An answer that involves them holds "
     "for all their values outside a proper closed set. Over ZZ/p it is refused if p is too small "
     "for random values to be general.",
     "> ring torus x, y\n"
     "> parameter t\n"
     "> euler (x + 1/x + y + 1/y + t)\n"
     "chi(V(x + 1/x + y + 1/y + t)) = -4\n"
     "> euler (x + 1/x + y + 1/y + 4)\n"
     "chi(V(x + 1/x + y + 1/y + 4)) = -3"},
    {"poly", "Names a polynomial of the current ring. `help syntax` says how to write one.",
     PLANE "> poly f = (x + y)^2\n"
           "> show f\n"
           "poly f = x^2 + 2*x*y + y^2"},
    {"matrix", "Names a matrix of polynomials, given row by row, for `minors` and `pfaffians`.",
     PLANE "> matrix M = [[x, y], [y, z]]\n"
           "> degree minors(2, M)\n"
           "deg(minors(2, M)) = 2"},
    {"ideal",
     "Names an ideal, given by generators or by an expression: a name, (g1, g2, ...), I + J, I * "
     "J, I^n, or one of the functions that `help` lists. It keeps the ring that it was made in. A "
     "query takes any such expression, and with none takes the ideal last defined.",
     PLANE "> ideal P = x, y\n"
           "> ideal F = P^2\n"
           "> segre\n"
           "s(F) = 4*H^2        degrees (4)"},
    {"for",
     "`for n in 2..8: STATEMENT` runs a statement for each value of a range or a list, and `for t "
     "in [0, 1, -3]: { ...; ... }` runs several. On a terminal the answers form a table, and under "
     "`set format latex` a tabular. Ctrl-C keeps the rows so far.\n"
     "\n"
     "Inside brackets, as in [x_i for i in 0..n], it makes a list: a row, generators, or what "
     "`sum` "
     "and `prod` take.",
     "> for n in 2..4: euler grassmannian(1, n)\n"
     "n   chi(grassmannian(1, n))\n"
     "2                         3\n"
     "3                         6\n"
     "4                        10"},
    {"explain",
     "Tells how the last answer was found: the routes tried and taken, what was established on the "
     "way, and where the time went. It ends by saying whether the answer is proved, probable (with "
     "a bound on the chance of error) or numerical.",
     EMBEDDED_POINT ITS_SEGRE_CLASS "\n> explain\n..."},
    {"list", "Lists the session's names in the order of their definition, and the current ring.",
     EMBEDDED_POINT "> list\n"
                    "ideal D       2 generators of degree 3 in QQ[x, y, z]\n"
                    "current ring  QQ[x, y, z]"},
    {"show",
     "Writes an object. `show I as SYSTEM` writes the ring and the ideal for macaulay2, singular, "
     "sage or latex. For `show residual`, see `help residual`.",
     PLANE "> ideal I = (x, y)*(z)\n"
           "> show I\n"
           "ideal I = x*z, y*z"},
    {"delete", "Forgets a name. Objects that were made from it are not changed.",
     EMBEDDED_POINT "> delete D\n"
                    "> list\n"
                    "current ring  QQ[x, y, z]"},
    {"save",
     "Writes the session as a script that can be read and edited, with random forms written out. "
     "The file is replaced all at once or not at all. `load` brings the session back.",
     EMBEDDED_POINT "> save \"lines.sg\"\n"
                    "> delete D\n"
                    "> load \"lines.sg\"\n" ITS_SEGRE_CLASS},
    {"load",
     "Runs a script in this session: one written by `save`, by hand, or with the declarations of "
     "another system (see `help pasting`). At the first error it stops, and takes back what it has "
     "defined.",
     EMBEDDED_POINT "> save \"lines.sg\"\n"
                    "> ideal D = x\n"
                    "> load \"lines.sg\"\n" ITS_SEGRE_CLASS},
    {"set",
     "Changes a setting; with no key, shows them all. Each has its own help, and is also a flag of "
     "the command line: seed, format, trials, engine, route, threads, timeout, memory.",
     EMBEDDED_POINT "> set timeout 60\n" ITS_SEGRE_CLASS},
    {"help",
     "With no topic, lists every command and function. `man segrecalc` is the full reference.",
     "> help dim\n"
     "..."},
    {"lesson",
     "Lists the lessons, or plays one. A lesson is a commented script; on a terminal it waits for "
     "a key before each step. It has a session of its own, so your names are safe.",
     "> lesson\n"
     "  1  Bezout and excess intersection\n"
     "..."},
    {"quit", "Ends the session, or a script. At the prompt Ctrl-D does the same.", "> quit"},
    {NULL, NULL, NULL},
};

const help_topic help_settings[] = {
    {"seed",
     "The seed of all random choices. It is fixed by default, so a run can be repeated. It changes "
     "the forms of `random` and of `show residual I d`, and no answer about a given ideal.",
     EMBEDDED_POINT "> set seed 7\n" ITS_SEGRE_CLASS},
    {"format",
     "How classes, numbers and the residual table are written. The LaTeX needs no package.",
     EMBEDDED_POINT "> set format latex\n"
                    "> segre D\n"
                    "\\[ s(D) = 2H - 3H^{2} \\]"},
    {"trials",
     "The exact engine makes random choices, and repeats them until the chance of a wrong answer "
     "is below one in a million on every field, given the estimates that the manual states. This "
     "asks for at least so many independent "
     "trials, for more certainty still.",
     EMBEDDED_POINT "> set trials 5\n" ITS_SEGRE_CLASS},
    {"engine",
     "What counts the residuals: Groebner bases over finite fields (exact) or homotopy "
     "continuation (numeric; see `help numeric`). The default is numeric over CC and exact "
     "otherwise. Over ZZ/p there is only the exact engine.",
     EMBEDDED_POINT "> set engine numeric\n" ITS_SEGRE_CLASS "\n..."},
    {"route",
     "The way to a Segre class on the exact engine. The answers are the same.\n"
     "  residual   count each residual; always valid\n"
     "  normal     use the normal bundle; needs Z smooth of pure dimension\n"
     "  auto       choose, using closed formulas where they are proved to hold\n"
     "When the class was not found by counting residuals, `show residual` runs the recursion "
     "backwards, and says that its residual degrees were derived. `step` always counts.",
     "> set route normal\n"
     "> ideal C = rational_normal_curve(4)\n"
     "> segre C\n"
     "s(C) = 4*H^3 - 18*H^4        degrees (4, -18)"},
    {"threads", "The most threads that a computation uses. The default is one for each core.",
     EMBEDDED_POINT "> set threads 1\n" ITS_SEGRE_CLASS},
    {"timeout",
     "Stops a statement after this many seconds; the default is none. As after Ctrl-C, the "
     "session is whole and the residuals that were finished are remembered.",
     EMBEDDED_POINT "> set timeout 30\n" ITS_SEGRE_CLASS},
    {"memory",
     "Stops a statement that needs more memory than this, such as 512M or 4G. The default is most "
     "of the machine. The session goes on.",
     EMBEDDED_POINT "> set memory 2G\n" ITS_SEGRE_CLASS},
    {NULL, NULL, NULL},
};

const help_topic help_guides[] = {
    {"syntax",
     "A statement ends at ; or at the end of the line, unless a bracket is open or the line ends "
     "in a comma, = or an operator. Comments start with #, -- or //. Commands ignore case; names "
     "do not.\n"
     "\n"
     "Polynomials use + - * / ^ and brackets; ^ binds tightest, and / divides by a constant. The * "
     "can be left out, as in 2xy or x(y + z). Numbers have any size, and over QQ a decimal is the "
     "exact fraction.",
     PLANE "> poly f = 0.5x(y + z) +\n"
           "| z^2\n"
           "> show f\n"
           "poly f = 1/2*x*y + 1/2*x*z + z^2"},
    {"values",
     "Numbers and classes are values, with + - * / ^. A query with its operands in brackets is "
     "one, "
     "and `c = chern I` names one. H, or H1, H2, ..., is a hyperplane class: in the space of the "
     "other classes in the expression, or else of the current ring. Classes of different spaces do "
     "not mix. See also `integral`, `part`, `ans` and `for`.",
     EMBEDDED_POINT "> c = segre D\n"
                    "> (1 + H)^3 * c\n"
                    "2*H + 3*H^2\n"
                    "> euler(D) - integral(ans)\n"
                    "0"},
    {"ans", "The number or class that was printed last.",
     "> 2^10\n"
     "1024\n"
     "> ans - 24\n"
     "1000"},
    {"pasting",
     "The ring, matrix and ideal declarations of Macaulay2, Singular, Sage, Oscar and Magma can be "
     "pasted or loaded as they are, with their comments and prompts. So can Macaulay2's lists, "
     "maps and queries for classes, and polynomials from a paper, in LaTeX or with Unicode "
     "superscripts. In a ring declared in another system's syntax, what that system reads "
     "otherwise has its meaning or is refused. `show I as SYSTEM` goes the other way.",
     "> R = QQ[x_0..x_3];\n"
     "> I = ideal(x_0*x_3 - x_1*x_2);\n"
     "> Euler I\n"
     "chi(I) = 4"},
    {"products",
     "A bar between variables makes a product of projective spaces. Generators must be homogeneous "
     "in each block, and classes are written in H1, H2, ..., the hyperplane classes of the "
     "factors. In the recursion, m and the entries of each row are classes. Here is the diagonal "
     "of P^1 x P^1:",
     "> ring QQ[x0, x1 | y0, y1]\n"
     "> ideal D = x0*y1 - x1*y0\n"
     "> segre D\n"
     "s(D) = H1 + H2 - 2*H1*H2"},
    {"toric",
     "`ring toric(RAYS, CONES) QQ[x0..x3]` gives the smooth projective toric variety of a fan, "
     "with a variable for each ray. A cone lists its rays, counted from 0. D0, D1, ... are the "
     "classes of the variables' divisors. Degrees are written in those outside the first cone, as "
     "in random(0, 2).\n"
     "\n"
     "It answers segre, chern, csm, milnor, euler, dim, codim, smooth, projdeg, show residual and "
     "step, with exact coefficients. Other queries, and the functions that need a projective or "
     "affine space, are refused. Here D1 is a curve of self-intersection -2:",
     "> ring toric([[1,0],[0,1],[-1,2],[0,-1]], [[0,1],[1,2],[2,3],[3,0]]) x0..x3\n"
     "> integral(D1^2)\n"
     "-2\n"
     "> csm (x1)\n"
     "c_SM(V(x1)) = -2*D2 + D3 + 2*D2*D3"},
    {"weighted",
     "`ring weighted(1, 1, 2) QQ[x, y, z]` gives a weighted projective space. Generators are "
     "homogeneous for the weights, and so are random(d) and general(d). It answers euler, dim and "
     "codim, also where the scheme meets the singular points of the space. Other queries need a "
     "smooth ambient space. Here is a Calabi-Yau threefold:",
     "> ring weighted(1, 1, 1, 1, 4) a..e\n"
     "> ideal X = a^8 + b^8 + c^8 + d^8 + e^2\n"
     "> euler X\n"
     "chi(X) = -296"},
    {"numeric",
     "A ring over CC takes approximate coefficients, with ii, pi and sqrt, and uses the numeric "
     "engine; so does a ring over QQ after `set engine numeric`. After `set engine auto` the "
     "engines "
     "race. The numeric one tracks paths to the points that it counts, and confirms each count. If "
     "it "
     "cannot, it gives no number. Its answers are marked, and with exact coefficients each count "
     "is a "
     "proved lower bound.\n"
     "\n"
     "It answers segre, chern, projdeg, dim, show residual, step, mldegree, polar and eddegree, "
     "and "
     "often csm and euler. The manual says how many digits the input needs.",
     "> ring CC[x, y, z]\n"
     "> ideal D = (x - pi*z)^2*y, (x - pi*z)*y^2\n" ITS_SEGRE_CLASS "\n..."},
    {"keys",
     "The prompt is readline's, and follows ~/.inputrc.\n"
     "  Tab         complete a command, function, name, setting, topic or file\n"
     "  Up, Ctrl-R  recall and search earlier statements, of earlier sessions too\n"
     "  Ctrl-C      drop the line, or stop a computation and keep the session\n"
     "  Ctrl-D      leave\n"
     "An unfinished statement goes on at the prompt |, and is recalled whole.",
     PLANE "> ideal D = x^2*y,\n| x*y^2\n" ITS_SEGRE_CLASS},
    {NULL, NULL, NULL},
};
