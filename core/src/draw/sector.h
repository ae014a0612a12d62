/* The angles that an arc spans. */
#ifndef VITRINE_CORE_DRAW_SECTOR_H
#define VITRINE_CORE_DRAW_SECTOR_H

#include <vitrine/draw.h>

#define VIT_DIRECTION_LENGTH 16384

/* The directions from (x, y), from `start` up to, but not including, `end`. */
typedef struct vit_sector {
    int32_t x, y;
    vit_point start, end;
    bool reflex;
} vit_sector;

/* False if it goes all the way round. */
bool vit_make_sector(vit_sector *sector, int x, int y, int start, int sweep);

bool vit_in_sector(const vit_sector *sector, int32_t x, int32_t y);

#endif
