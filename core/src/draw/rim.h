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

VIT_INLINE vit_rim vit_rim_at(int radius, int near)
{
    if (near == 0) {
        return (vit_rim){0, radius, (unsigned)radius};
    }
    const uint32_t square =
        (uint32_t)(unsigned)(radius - near) * ((unsigned)radius + (unsigned)near) +
        (unsigned)radius;
    const unsigned far = vit_root(square);
    return (vit_rim){near, (int)far, (unsigned)square - far * far};
}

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
