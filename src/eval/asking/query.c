#include "segrecalc/eval/query.h"

#include "segrecalc/base/memory.h"
#include "segrecalc/ring/symbols.h"
#include "segrecalc/toolbox/toolbox.h"

const query_entry *query_of(const headword *w)
{
    return (const query_entry *)w;
}

void query_answer_init(query_answer *a, const query_entry *query, const ring *r)
{
    *a = (query_answer){.kind = query->kind, .dimension = NO_DIMENSION};
    fmpz_init(a->integer);
    chow_init(&a->chow, r);
}

void query_answer_clear(query_answer *a)
{
    fmpz_clear(a->integer);
    chow_clear(&a->chow);
    memory_free(a->text.bytes);
    memory_free(a->latex.bytes);
    memory_free(a->members.bytes);
}

bool refuse_singular_space(const char *name, fault *why)
{
    return fault_set(why, FAULT_INPUT,
                     "%s needs a smooth ambient space; in a weighted projective space, euler, dim "
                     "and codim are answered",
                     name);
}

/* These spaces have the exact engine alone. */
static bool prepare_in_toric(question *q, const query_entry *query, const ring *r, fault *why)
{
    const char *name = query->word.name;
    if (r->space == SPACE_WEIGHTED && ((query->spaces & IN_WEIGHTED) == 0 || q->assumed_smooth)) {
        return refuse_singular_space(q->assumed_smooth ? "`assume smooth`" : name, why);
    }
    const bool known = (query->spaces & IN_TORIC) != 0;
    if (!known || q->within.ideal != NULL || q->point != NULL) {
        return fault_set(why, FAULT_INPUT,
                         "%s%s is not answered in a toric variety; see `help toric`", name,
                         !known             ? ""
                         : q->point != NULL ? " at a point"
                                            : " X in Y");
    }
    q->how.engine = ENGINE_EXACT;
    return ideal_require_exact(q->subject.ideal, "a toric or weighted space", why);
}

static bool check_space(const query_entry *query, const ring *r, fault *why)
{
    const char *name = query->word.name;
    if (r->space != SPACE_PROJECTIVE) {
        const bool torus = r->space == SPACE_TORUS;
        const char *way = "homogenize(I, h) is the projective closure";
        if ((query->spaces & (IN_TORUS | IN_AFFINE_SPACE)) != 0) {
            way = torus ? "declare the ring with `ring affine`"
                        : "declare the ring with `ring torus`";
        }
        return (query->spaces & (torus ? IN_TORUS : IN_AFFINE_SPACE)) != 0 ||
               fault_set(why, FAULT_INPUT, "%s is not defined in %s; %s", name,
                         torus ? "a torus" : "affine space", way);
    }
    return (query->spaces & (r->blocks > 1 ? IN_PRODUCT : IN_PROJECTIVE_SPACE)) != 0 ||
           fault_set(why, FAULT_INPUT, "%s is not defined in %s", name,
                     r->blocks > 1 ? "a product of projective spaces" : "projective space");
}

/* Where a query has no numeric method, a ring over QQ is answered exactly under either engine. */
bool question_prepare(question *q, bool *numeric, const query_entry *query, fault *why)
{
    *numeric = false;
    const ring *r = ring_base(q->subject.ideal->ring);
    if (r->toric != NULL) {
        return prepare_in_toric(q, query, r, why);
    }
    if (!check_space(query, r, why)) {
        return false;
    }
    if (query->numeric && q->within.ideal == NULL && q->point == NULL &&
        !question_holds_generator(q)) {
        *numeric = scheme_is_numeric(&q->subject, &q->how);
        return true;
    }
    q->how.engine = ENGINE_EXACT;
    text_buffer name = {0};
    text_add_format(&name, "%s%s", query->word.name,
                    q->point != NULL ? " at a point"
                    : query->numeric ? " X in Y"
                                     : "");
    const bool ok = ideal_require_exact(q->subject.ideal, name.bytes, why);
    memory_free(name.bytes);
    return ok;
}
