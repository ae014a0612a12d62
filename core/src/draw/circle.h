/* Discs, and circles, which are the pixels of a disc that have an edge on the outside. Turning only
 * moves their centre, so both are drawn along the buffer's axes. */
#ifndef VITRINE_CORE_DRAW_CIRCLE_H
#define VITRINE_CORE_DRAW_CIRCLE_H

#include "page_pen.h"
#include "rim.h"

typedef struct vit_circle {
    /* Each extent starts where it begins to show, counted from the centre. */
    vit_bounds bounds;
    vit_display *display;
    int radius;
    vit_rim rim;
    /* In a buffer of pages, it is at the top left corner of what shows. */
    vit_page_pen pen;
    /* The last row that shows, counted from the centre. */
    int last;

    /* The inner loops have no registers to spare, so what they work out beforehand is here too. */
    union {
        struct {
            /* Up to this gap between the two sides, both are known to show. */
            unsigned safe_gap;
            /* The bits that the pen clears and then inverts in a 16-bit pixel. */
            unsigned clear, flip;
        };
        struct {
            /* A disc's vit_whole_page, and its centre's row counted from the top of the pen's page.
             */
            unsigned whole_page, centre_row;
        };
    };
} vit_circle;

VIT_INLINE int vit_end_of(const vit_extent *shown)
{
    return vit_wrap(shown->start, shown->span);
}

/* Begins a circle or a disc, and calls `paint` if any of its bounds show. */
void vit_begin_circle(vit_display *display, int x, int y, int radius,
                      void (*paint)(vit_circle *circle));

/* Paints a disc, or a circle, as boxes: a pair of rows at a time, from the centre outwards. */
void vit_paint_circle_rows(vit_circle *circle, bool filled);

#endif
