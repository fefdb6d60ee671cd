/* Values as bytes, from a worker to its session. Both are the same program, so nothing is checked.
 */
#ifndef SEGRECALC_SESSION_PACKET_H
#define SEGRECALC_SESSION_PACKET_H

#include "segrecalc/base/text.h"
#include "segrecalc/session/result.h"

typedef text_buffer packet;

void packet_put(packet *p, const void *bytes, size_t size);
void packet_put_integer(packet *p, const fmpz_t value);
void packet_put_class(packet *p, const chow_class *a);
void packet_put_ring(packet *p, const ring *r);
/* The generators, without the ring. */
void packet_put_ideal(packet *p, const ideal *a);
/* Sends it from the worker, and leaves it empty. */
void packet_send(packet *p, int tag);

/* Each moves `*at` past what it reads. A class and an ideal are initialised already. */
void packet_get(const char **at, void *bytes, size_t size);
void packet_get_integer(const char **at, fmpz_t value);
void packet_get_class(const char **at, chow_class *a);
ring *packet_get_ring(const char **at);
void packet_get_ideal(const char **at, ideal *a);

#endif
