/* The edge of a disc. A disc is the pixels with dx * dx + dy * dy <= r * r + r, which is all those
 * less than r + 1/2 from the centre. */
#ifndef VITRINE_CORE_DRAW_RIM_H
#define VITRINE_CORE_DRAW_RIM_H

#include "paint.h"

/* `near` pixels from the centre on one axis, the disc reaches `far` on the other. `room` is
 * r * r + r - near * near - far * far. */
typedef struct vit_rim {
    int near, far;
    unsigned room;
} vit_rim;

/* `near` is at most the radius, and counts as 0 if it is less. */
void vit_start_rim(vit_rim *rim, int radius, int near);

/* `near` must be less than the radius. */
VIT_INLINE void vit_step_rim(vit_rim *rim)
{
    unsigned needed = 2 * (unsigned)rim->near++ + 1;
    while (rim->room < needed) {
        needed -= rim->room;
        rim->room = 2 * (unsigned)rim->far-- - 1;
    }
    rim->room -= needed;
}

#endif
