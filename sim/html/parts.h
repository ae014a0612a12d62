/* The parts that the page is made from. */
#ifndef VITRINE_SIM_HTML_PARTS_H
#define VITRINE_SIM_HTML_PARTS_H

#include <stdio.h>

#include "hal/sim/stream.h"
#include "sim/image/image.h"

/* The frames of a run, as PNGs. A long run keeps an evenly spread choice of them. */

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

/* The annotated listing in the page: its start, its end, and the lines round each finding. */

typedef struct listing listing;

/* It observes the panel from now on. NULL if there is no memory or no temporary file. */
listing *listing_open(vit_sim *sim);

/* Marks finding n with the id "at-n", and links it to "finding-n". */
void listing_write(listing *self, FILE *page);

/* Takes NULL too. The panel must get no more traffic. */
void listing_close(listing *self);

/* Text and pictures in a web page. */

/* Like fprintf with only %s, for an element's text or a quoted attribute. Each string is escaped,
 * and NULL is empty. */
void markup_print(FILE *page, const char *format, ...);

/* Writes the bytes of a PNG as a data: address. */
void markup_png(FILE *page, const char *png, size_t size);

/* style.c: the page's head up to its title, and its script. */
extern const char markup_head[], markup_script[];

#endif
