/* Arithmetic on coordinates and boxes that is safe for any int, whether it has 16 bits or 32. */
#ifndef VITRINE_CORE_DRAW_COORDINATES_H
#define VITRINE_CORE_DRAW_COORDINATES_H

#include "layout.h"

/* So far off screen that nothing reaches back, yet safe to add to. */
#define VIT_FAR (INT32_C(1) << 29)

VIT_INLINE int32_t vit_min(int32_t a, int32_t b)
{
    return a < b ? a : b;
}

VIT_INLINE int32_t vit_max(int32_t a, int32_t b)
{
    return a > b ? a : b;
}

static inline int32_t vit_limit(int32_t value, int32_t limit)
{
    return vit_max(-limit, vit_min(value, limit));
}

/* The same for ints, which on an AVR are half the size. */
VIT_INLINE int vit_lower(int a, int b)
{
    return a < b ? a : b;
}

VIT_INLINE int vit_higher(int a, int b)
{
    return a > b ? a : b;
}

/* The nearest int. */
VIT_INLINE int vit_to_int(int32_t value)
{
    return sizeof(int) < sizeof value ? (int)vit_limit(value, VIT_INT_MAX) : (int)value;
}

/* A coordinate plus a length of 0 or more, saturated. */
VIT_INLINE int vit_plus(int coordinate, int length)
{
    const int sum = (int)((unsigned)coordinate + (unsigned)length);
    return sum < coordinate ? VIT_INT_MAX : sum;
}

VIT_INLINE int vit_minus(int coordinate, int length)
{
    const int difference = (int)((unsigned)coordinate - (unsigned)length);
    return difference > coordinate ? -VIT_INT_MAX - 1 : difference;
}

/* A sum that wraps round, for a point that may be too far off for an int. */
VIT_INLINE int vit_wrap(int coordinate, unsigned distance)
{
    return (int)((unsigned)coordinate + distance);
}

/* A box whose corners were worked out in 32 bits. */
VIT_INLINE vit_box vit_box_of(int32_t left, int32_t top, int32_t right, int32_t bottom)
{
    return (vit_box){vit_to_int(left), vit_to_int(top), vit_to_int(right), vit_to_int(bottom)};
}

/* A box that may be too large for an int. */
typedef struct vit_far_box {
    int32_t left, top, right, bottom;
} vit_far_box;

/* The last coordinate of a length of at least 1, within VIT_FAR. */
static inline int32_t vit_far_end(int32_t first, int32_t length)
{
    const int32_t last = (int32_t)((uint32_t)first + (uint32_t)length - 1);
    return last < first ? VIT_FAR : vit_limit(last, VIT_FAR);
}

static inline vit_far_box vit_far_box_of(int x, int y, int width, int height)
{
    if (width <= 0 || height <= 0) {
        return (vit_far_box){0, 0, -1, -1};
    }
    return (vit_far_box){vit_limit(x, VIT_FAR), vit_limit(y, VIT_FAR), vit_far_end(x, width),
                         vit_far_end(y, height)};
}

static inline vit_rect vit_rect_of(const vit_box *box)
{
    return (vit_rect){(int16_t)box->left, (int16_t)box->top, (int16_t)(box->right - box->left + 1),
                      (int16_t)(box->bottom - box->top + 1)};
}

#endif
