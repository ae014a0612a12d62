/* The frames of a run, as PNGs. A long run keeps an evenly spread choice of them. */
#ifndef VITRINE_SIM_HTML_FILM_H
#define VITRINE_SIM_HTML_FILM_H

#include "sim/image/image.h"

enum { FILM_FRAME_LIMIT = 256, FILM_BYTE_LIMIT = 4 * 1024 * 1024 };

typedef struct film_frame {
    char *png;
    size_t size;
    uint64_t time;
} film_frame;

/* Zero it, and set the first two. */
typedef struct film {
    vit_sim *sim;
    unsigned quarter_turns;

    film_frame frames[FILM_FRAME_LIMIT + 1];
    size_t count, bytes;
    unsigned halvings; /* one frame in 2^halvings is looked at */
    uint64_t offered;
    vit_sim_picture turned, last;
} film;

/* The panel shows a frame that ended at that time. `context` is the film. */
void film_offer(void *context, uint64_t time);

/* Makes sure that the present picture is the last frame. */
void film_finish(film *self);

void film_free(film *self);

#endif
