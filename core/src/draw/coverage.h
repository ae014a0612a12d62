/* How much of a pixel a disc covers. It falls evenly with the square of the distance, across a band
 * one pixel wide, which needs no root and gives the disc its true area. */
#ifndef VITRINE_CORE_DRAW_COVERAGE_H
#define VITRINE_CORE_DRAW_COVERAGE_H

#include "blend.h"

#define VIT_DISC_SHIFT 23

/* Distances are in any one fraction of a pixel. */
typedef struct vit_disc {
    /* A pixel is untouched from this squared distance on, and wholly covered `band` below it. */
    uint32_t clear, band;
    uint32_t scale;
} vit_disc;

static inline vit_disc vit_disc_of(uint32_t radius, uint32_t pixel)
{
    const uint32_t band = 2 * radius * pixel;
    return (vit_disc){radius * (radius + pixel), band,
                      ((uint32_t)(VIT_OPAQUE + 1) << VIT_DISC_SHIFT) / band};
}

VIT_INLINE unsigned vit_disc_coverage(const vit_disc *disc, uint32_t square)
{
    if (square >= disc->clear) {
        return 0;
    }
    const uint32_t depth = disc->clear - square;
    return depth >= disc->band ? VIT_OPAQUE : (unsigned)(depth * disc->scale >> VIT_DISC_SHIFT);
}

/* The same for a pixel at (dx, dy), which may be too far off to square. */
static inline unsigned vit_cap_coverage(const vit_disc *disc, int32_t dx, int32_t dy)
{
    enum { REACH = 0x4000 };
    if ((uint32_t)(dx + REACH) > 2UL * REACH || (uint32_t)(dy + REACH) > 2UL * REACH) {
        return 0;
    }
    return vit_disc_coverage(disc, (uint32_t)(dx * dx + dy * dy));
}

#endif
