#include "sim/html/parts.h"

#include <stdlib.h>
#include <string.h>

static void drop_every_second_frame(film *self)
{
    size_t kept = 0;
    for (size_t i = 0; i < self->count; i++) {
        if (i % 2 == 0) {
            self->frames[kept++] = self->frames[i];
        } else {
            self->bytes -= self->frames[i].size;
            free(self->frames[i].png);
        }
    }
    self->count = kept;
    self->halvings += self->halvings < 62;
    self->last.width = 0;
}

static void add_if_changed(film *self, uint64_t time)
{
    const vit_sim_picture *picture =
        picture_turn(vit_sim_glass(self->sim), self->quarter_turns, &self->turned);
    const size_t size = (size_t)picture->width * (size_t)picture->height * sizeof(uint32_t);
    if (size == 0 || (picture->width == self->last.width && picture->height == self->last.height &&
                      memcmp(picture->pixels, self->last.pixels, size) == 0)) {
        return;
    }
    uint32_t *copy = realloc(self->last.pixels, size);
    if (!copy) {
        return;
    }
    self->last =
        (vit_sim_picture){picture->width, picture->height, memcpy(copy, picture->pixels, size)};
    film_frame *added = &self->frames[self->count];
    added->time = time;
    if ((added->png = png_encode(picture, &added->size))) {
        self->bytes += added->size;
        self->count++;
    }
}

void film_offer(void *context, uint64_t time)
{
    film *self = context;
    if (self->offered++ % (UINT64_C(1) << self->halvings) == 0) {
        add_if_changed(self, time);
    }
    if (self->count == FILM_FRAME_LIMIT || (self->bytes > FILM_BYTE_LIMIT && self->count > 1)) {
        drop_every_second_frame(self);
    }
}

void film_finish(film *self)
{
    add_if_changed(self, vit_sim_now(self->sim));
}

void film_free(film *self)
{
    for (size_t i = 0; i < self->count; i++) {
        free(self->frames[i].png);
    }
    free(self->turned.pixels);
    free(self->last.pixels);
}
