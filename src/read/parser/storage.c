/* The memory of a statement: its nodes and texts, and the values that its nodes hold. */
#include "parser.h"
#include "segrecalc/base/memory.h"

#include <stdlib.h>

/* No token makes more text than this, beyond four times its own. */
enum { TEXT_PER_TOKEN = 48, SPARE_NODES = 1 << 12 };

struct storage_block {
    struct storage_block *earlier;
    node nodes[];
};

/* The session's own process must survive a huge statement, so this uses plain malloc. */
bool parser_reserve(parser *p)
{
    const size_t tokens = p->count + 1;
    size_t nodes = NODES_PER_TOKEN * tokens;
    size_t bytes =
        4 * (size_t)(p->tokens[p->count].start - p->tokens[0].start) + TEXT_PER_TOKEN * tokens;
    struct storage_block *last = p->whole->storage;
    if (last != NULL) {
        if ((size_t)(p->node_end - p->free_node) >= nodes &&
            (size_t)(p->text_end - p->free_text) >= bytes) {
            return true;
        }
        nodes = 2 * nodes + SPARE_NODES;
        bytes = 2 * bytes + SPARE_NODES * sizeof(long);
    }
    struct storage_block *block = malloc(sizeof *block + nodes * sizeof(node) + bytes);
    if (block == NULL) {
        fault_set(&p->why->fault, FAULT_LIMIT,
                  "the limit of memory was reached in reading this statement");
        return problem_place(p->why, token_place(p->tokens));
    }
    block->earlier = last;
    p->whole->storage = block;
    p->free_node = block->nodes;
    p->node_end = block->nodes + nodes;
    p->free_text = (char *)p->node_end;
    p->text_end = p->free_text + bytes;
    return true;
}

static node *holding_node(parser *p, node_kind kind, const token *first)
{
    statement *s = p->whole;
    s->held = (held_value **)memory_reserve((void *)s->held, &s->held_capacity, s->held_count + 1,
                                            sizeof(held_value *));
    node *n = parser_node(p, kind, first);
    n->held = s->held[s->held_count++] = memory_new(1, sizeof(held_value));
    quantity_init(&s->held[s->held_count - 1]->value);
    return n;
}

node *parser_value_node(parser *p, const quantity *value, const token *first)
{
    node *n = holding_node(p, NODE_VALUE, first);
    quantity_set(&n->held->value, value);
    n->held->known = true;
    return n;
}

node *parser_query_node(parser *p, const statement *asked, const token *first)
{
    node *n = holding_node(p, NODE_QUERY, first);
    statement *kept = &n->held->asked;
    *kept = *asked;
    kept->action = ACTION_COMMAND;
    kept->command = QUERY_IN_VOCABULARY;
    kept->place = n->place;
    kept->command_place = token_place(first);
    foreign_review_query(p, kept, n->place);
    return n;
}

void statement_drop_held(statement *s, size_t kept)
{
    while (s->held_count > kept) {
        held_value *dropped = s->held[--s->held_count];
        quantity_clear(&dropped->value);
        memory_free(dropped);
    }
}

bool statement_settle(const statement *s, size_t first, const oracle *queries)
{
    bool ok = true;
    for (size_t i = first; ok && i < s->held_count; i++) {
        held_value *h = s->held[i];
        ok = h->known = h->known || queries->answer(queries->data, &h->value, &h->asked);
    }
    return ok;
}

void statement_clear(statement *s)
{
    ring_release(s->ring);
    ring_release(s->parameters);
    statement_drop_held(s, 0);
    memory_free((void *)s->held);
    while (s->storage != NULL) {
        struct storage_block *block = s->storage;
        s->storage = block->earlier;
        free(block);
    }
}
