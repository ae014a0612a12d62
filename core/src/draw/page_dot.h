/* A pixel that moves through a buffer of pages. */
#ifndef VITRINE_CORE_DRAW_PAGE_DOT_H
#define VITRINE_CORE_DRAW_PAGE_DOT_H

#include "paint.h"

/* Its byte, and the bits there that the pen sets and then inverts. */
typedef struct vit_page_dot {
    uint8_t *at;
    vit_byte set, flip;
} vit_page_dot;

VIT_INLINE vit_page_dot vit_dot_of(const vit_display *display, uint8_t *at, vit_byte bits)
{
    const vit_byte replace = display->pen.replace;
    return (vit_page_dot){at, bits & replace, bits & (replace ^ (vit_byte)display->pen.pattern)};
}

/* False if the pen changes nothing, when the dot must not be moved. */
VIT_INLINE bool vit_place_dot(const vit_display *display, vit_page_dot *dot, int x, int y)
{
    *dot = vit_dot_of(display, vit_page_at(display, x, y), vit_bit((unsigned)y));
    return (dot->set | dot->flip) != 0;
}

VIT_INLINE uint8_t vit_dotted(const vit_page_dot *dot, uint8_t byte)
{
    return (uint8_t)((byte | dot->set) ^ dot->flip);
}

VIT_INLINE void vit_step_dot_down(const vit_display *display, vit_page_dot *dot)
{
    dot->set = (vit_byte)(dot->set << 1);
    dot->flip = (vit_byte)(dot->flip << 1);
    const unsigned bits = dot->set | dot->flip;
    if (VIT_IS_8_BIT ? bits == 0 : bits > 0xFF) {
        uint8_t *at = dot->at + display->stride;
        *dot = VIT_IS_8_BIT
                   ? vit_dot_of(display, at, 1)
                   : (vit_page_dot){at, (vit_byte)(dot->set >> 8), (vit_byte)(dot->flip >> 8)};
    }
}

#endif
