/* Values as bytes, from a worker to its session. Both are the same program, so nothing is checked.
 */
#ifndef SEGRECALC_SESSION_MESSAGE_H
#define SEGRECALC_SESSION_MESSAGE_H

#include "segrecalc/base/text.h"
#include "segrecalc/session/result.h"

typedef text_buffer message;

void message_put(message *p, const void *bytes, size_t size);
void message_put_integer(message *p, const fmpz_t value);
void message_put_class(message *p, const chow_class *a);
void message_put_ring(message *p, const ring *r);
/* The generators, without the ring. Long ones go ahead, so the message must be sent and read once.
 */
void message_put_ideal(message *p, const ideal *a);
/* Without its name. */
void message_put_object(message *p, const object *value);
/* Sends it from the worker, and leaves it empty. */
void message_send(message *p, int tag);

/* Each moves `*at` past what it reads. A class and an ideal are initialised already. */
void message_get(const char **at, void *bytes, size_t size);
void message_get_integer(const char **at, fmpz_t value);
void message_get_class(const char **at, chow_class *a);
ring *message_get_ring(const char **at);
void message_get_ideal(const char **at, ideal *a);
/* It shares the ring `known` if its own is equal. That may be NULL. */
object message_get_object(const char **at, ring *known);

#endif
