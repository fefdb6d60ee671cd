/* Macaulay2's ring maps. A map is the row of the images of its source's variables. */
#include "borrowed.h"

#include "segrecalc/base/memory.h"
#include "segrecalc/ring/substitute.h"
#include "segrecalc/toolbox/toolbox.h"

#include <string.h>

static bool call_ring_of(evaluator *e, object *out, const node *call)
{
    (void)out;
    return problem_set(e->why, call->place, "a ring cannot stand in an expression");
}

const function_entry borrowed_ring_of = {
    .word = {.kind = WORD_FUNCTION, .name = "ring of", .usage = "ring I"},
    .call = call_ring_of,
    .least = 1,
    .most = 1,
};

static ring *ring_argument(evaluator *e, const node *n)
{
    ring *r = node_ring(n, e->names);
    if (r == NULL) {
        problem_set(e->why, n->place, "expected the name of a ring; declare it first");
    }
    return r;
}

static bool check_fields(evaluator *e, const ring *a, const ring *b, const node *n)
{
    return (a->kind == b->kind && a->characteristic == b->characteristic) ||
           problem_set(e->why, n->place,
                       "these rings have different fields; define it again in the other one");
}

/* Each variable goes to the one of the same name, or else to 0. */
static void map_by_names(object *out, ring *target, const ring *source)
{
    variable_index index = {0};
    variables_use(&index, target);
    *out = object_new(OBJECT_MATRIX, target);
    out->columns = (size_t)source->variables;
    for (int v = 0; v < source->variables; v++) {
        const int same = variables_find_declared(&index, source->names[v]);
        poly *f = ideal_add(&out->contents);
        if (same >= 0) {
            poly_set_variable(f, same, target);
        }
    }
    variables_use(&index, NULL);
}

static bool check_images(evaluator *e, const object *images, const ring *source, const node *n)
{
    return check_fields(e, images->contents.ring, source, n) &&
           (images->contents.count == (size_t)source->variables ||
            problem_set(e->why, n->place,
                        "each of the %d variables needs an image, but there are %zu",
                        source->variables, images->contents.count));
}

static bool call_map(evaluator *e, object *out, const node *call)
{
    ring *target = ring_argument(e, call->first);
    const ring *source = target == NULL ? NULL : ring_argument(e, call->first->next);
    const node *images = call->first->next->next;
    if (source == NULL || !check_fields(e, target, source, call)) {
        return false;
    }
    (void)skip_ring_argument(e, call->first);
    if (images == NULL) {
        map_by_names(out, target, source);
        return true;
    }
    if (!evaluate_items(e, out, images, call)) {
        return false;
    }
    out->kind = OBJECT_MATRIX;
    out->columns = out->contents.count;
    return (evaluator_check_rings(e, target, out->contents.ring, images) &&
            check_images(e, out, source, images)) ||
           discard(out);
}

const function_entry borrowed_map = {
    .word = {.kind = WORD_FUNCTION, .name = "ring map", .usage = "map(R, S, {f0, f1, ...})"},
    .call = call_map,
    .least = 2,
    .most = 3,
};

/* A rational map is given by its forms alone. */
static bool call_rational_map(evaluator *e, object *out, const node *call)
{
    if (!evaluate_items(e, out, call->first, call)) {
        return false;
    }
    out->kind = OBJECT_MATRIX;
    out->columns = out->contents.count;
    return out->columns > 0 || discard(out) || refuse_arguments(e, call);
}

const function_entry borrowed_rational_map = {
    .word = {.kind = WORD_FUNCTION, .name = "rational map", .usage = "rationalMap {f0, f1, ...}"},
    .call = call_rational_map,
    .least = 1,
    .most = 1,
};

static bool is_one_degree(const ideal *forms)
{
    const ring *r = forms->ring;
    long top[LIMIT_VARIABLES];
    long own[LIMIT_VARIABLES];
    ideal_multidegree(top, forms);
    bool same = r->space == SPACE_PROJECTIVE;
    for (size_t i = 0; same && i < forms->count; i++) {
        same = poly_multidegree(own, &forms->generators[i], r) &&
               !poly_is_constant(&forms->generators[i], r) &&
               memcmp(own, top, (size_t)r->blocks * sizeof(long)) == 0;
    }
    return same;
}

static void move_by_position(ideal *a, ring *target)
{
    int place[LIMIT_VARIABLES];
    for (int v = 0; v < target->variables; v++) {
        place[v] = v;
    }
    ideal_move(a, target, place);
}

/* The preimage of an ideal is that of the closed image of its affine scheme. For a kernel of forms
 * of one degree, the projective image is the same and is found faster. */
static bool find_preimage(evaluator *e, object *out, ideal *images, ideal *a, ring *source,
                          const node *call)
{
    if (!ideal_is_zero(a) || !is_one_degree(images)) {
        ring *numbered = ring_new_projective(images->ring, images->ring->variables);
        ring *affine = ring_new_in_space(numbered, SPACE_AFFINE);
        move_by_position(images, affine);
        move_by_position(a, affine);
        ring_release(affine);
        ring_release(numbered);
    }
    if (!conclude(e, out, ideal_image_on(&out->contents, images, a, &e->how, &e->why->fault),
                  call)) {
        return false;
    }
    move_by_position(&out->contents, source);
    evaluator_read_in(e, source);
    e->met_ideal = true;
    return true;
}

static bool call_preimage(evaluator *e, object *out, const node *call)
{
    ring *source = node_source(call->first, e->names);
    object images;
    if (source == NULL) {
        return problem_set(e->why, call->first->place,
                           "only a ring map, map(R, S, {f0, f1, ...}), has a kernel here; "
                           "image(f0, ..., fr) gives the image of a map");
    }
    if (!evaluate(e, &images, call->first)) {
        return false;
    }
    const node *given = call->first->next;
    evaluator_read_in(e, images.contents.ring);
    object a;
    if (given == NULL) {
        a = object_new(OBJECT_IDEAL, images.contents.ring);
    } else if (!evaluate_ideal(e, &a, given)) {
        return discard(&images);
    }
    const bool ok = evaluator_check_rings(e, images.contents.ring, a.contents.ring, call) &&
                    find_preimage(e, out, &images.contents, &a.contents, source, call);
    object_clear(&a);
    object_clear(&images);
    return ok;
}

const function_entry borrowed_preimage = {
    .word = {.kind = WORD_FUNCTION, .name = "preimage of", .usage = "ker f, or preimage(f, I)"},
    .call = call_preimage,
    .least = 1,
    .most = 2,
    .heavy = true,
};

static bool evaluate_images(evaluator *e, object *images, const node *call, const ring *source)
{
    const node *n = call->first->next;
    ring *target = n == NULL ? e->variables->ring : node_ring(n, e->names);
    const ring *expected = n == NULL ? NULL : node_source(n, e->names);
    if (n == NULL || target != NULL) {
        map_by_names(images, target, source);
    } else if (!evaluate_items(e, images, n, n)) {
        return false;
    }
    return ((expected == NULL || evaluator_check_rings(e, expected, source, n)) &&
            check_images(e, images, source, call)) ||
           discard(images);
}

/* The second argument is a map, a row of images, or a ring to which the first is moved; with none,
 * that is the current ring. */
static bool call_mapped(evaluator *e, object *out, const node *call)
{
    const node *how = call->first->next;
    if (evaluator_ring(e, call) == NULL) {
        return false;
    }
    ring *before = ring_retain(e->variables->ring);
    ring *source = how == NULL                             ? NULL
                   : node_is_number(call->first, e->names) ? node_ring(how, e->names)
                                                           : node_source(how, e->names);
    if (source != NULL) {
        evaluator_read_in(e, source);
    }
    object given;
    object images;
    const bool known = evaluate(e, &given, call->first);
    evaluator_read_in(e, before);
    ring_release(before);
    if (!known || !evaluate_images(e, &images, call, given.contents.ring)) {
        return known && discard(&given);
    }
    const bool ok = conclude(
        e, out, ideal_substitute(&out->contents, &given.contents, &images.contents, &e->why->fault),
        call);
    out->kind = given.kind;
    out->columns = given.columns;
    e->met_ideal = true;
    object_clear(&images);
    object_clear(&given);
    return ok;
}

const function_entry borrowed_mapped = {
    .word = {.kind = WORD_FUNCTION, .name = "mapped by", .usage = "sub(I, S), or f(I)"},
    .call = call_mapped,
    .least = 1,
    .most = 2,
    .heavy = true,
};
