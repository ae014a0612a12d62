/* Circles. A disc is the pixels with dx * dx + dy * dy <= r * r + r, which is all those less than
 * r + 1/2 from the centre. The circle is those of them with an edge on the outside. */
#include "paint.h"

unsigned vit_root(uint32_t square)
{
    unsigned root = 0;
    for (unsigned bit = square >> 16 ? 0x8000 : 0x80; bit != 0; bit >>= 1) {
        const unsigned larger = root | bit;
        if ((uint32_t)larger * larger <= square) {
            root = larger;
        }
    }
    return root;
}

/* A point on the rim: `near` pixels from the centre on one axis, the disc reaches `far` on the
 * other. `room` is r * r + r - near * near - far * far. */
typedef struct rim_walk {
    int near, far;
    unsigned room;
} rim_walk;

VIT_INLINE rim_walk rim_at(int radius, int near)
{
    if (near == 0) {
        return (rim_walk){0, radius, (unsigned)radius};
    }
    const uint32_t square =
        (uint32_t)(unsigned)(radius - near) * ((unsigned)radius + (unsigned)near) +
        (unsigned)radius;
    const unsigned far = vit_root(square);
    return (rim_walk){near, (int)far, (unsigned)square - far * far};
}

/* `near` must be less than the radius. */
VIT_INLINE void step_rim(rim_walk *rim)
{
    unsigned needed = 2 * (unsigned)rim->near++ + 1;
    while (rim->room < needed) {
        needed -= rim->room;
        rim->room = 2 * (unsigned)rim->far-- - 1;
    }
    rim->room -= needed;
}

/* A circle in the buffer, where turning has only moved its centre. */
typedef struct placed_circle {
    /* What shows of its bounds, counted from the centre. */
    vit_box shown;
    /* The centre, which wraps round if it is too far off for an int. */
    unsigned x, y;
    int radius;
    bool clipped;
} placed_circle;

/* With no buffer, a box or two for each row. */
VIT_APART void send_rows(vit_display *display, const vit_box *shown, int x, int y, int radius,
                         bool filled)
{
    for (int row = shown->top; row <= shown->bottom; row++) {
        const int dy = row < y ? y - row : row - y, outer = rim_at(radius, dy).far;
        int left = vit_minus(x, outer);
        if (!filled && dy != radius) {
            const int inner = vit_lower(outer - 1, rim_at(radius, dy + 1).far) + 1;
            vit_paint(display, &(vit_box){left, row, vit_minus(x, inner), row}, VIT_SOLID);
            left = vit_plus(x, inner);
        }
        vit_paint(display, &(vit_box){left, row, vit_plus(x, outer), row},
                  filled ? VIT_SHADED : VIT_SOLID);
    }
}

/* False if nothing is left to do. */
static bool begin_circle(vit_display *display, int x, int y, int radius, placed_circle *circle,
                         bool filled)
{
    if (radius < 0) {
        return false;
    }
    radius = vit_lower(radius, VIT_COORDINATE_MAX);
    vit_box *shown = &circle->shown, at;
    *shown = (vit_box){vit_minus(x, radius), vit_minus(y, radius), vit_plus(x, radius),
                       vit_plus(y, radius)};
    if (!vit_touch(display, shown, &at)) {
        return false;
    }
    if (vit_uses(display, VIT_DIRECT)) {
        send_rows(display, shown, x, y, radius, filled);
        return false;
    }
    *shown = (vit_box){shown->left - x, shown->top - y, shown->right - x, shown->bottom - y};
    if (display->turning) {
        display->turning->offsets(display, shown);
    }
    circle->x = (unsigned)at.left - (unsigned)shown->left;
    circle->y = (unsigned)at.top - (unsigned)shown->top;
    circle->radius = radius;
    circle->clipped = (unsigned)(at.right - at.left) / 2 != (unsigned)radius ||
                      (unsigned)(at.bottom - at.top) / 2 != (unsigned)radius;
    return true;
}

/* How near to the centre, and how far from it, the range from `low` to `high` gets. */
VIT_INLINE int nearest(int low, int high)
{
    return vit_higher(0, vit_higher(low, -high));
}

VIT_INLINE int farthest(int low, int high)
{
    return vit_higher(-low, high);
}

/* Of the columns at -dx and dx, one that does not show becomes the other. False if neither does. */
VIT_INLINE bool clip_pair(const vit_box *shown, int *left, int *right)
{
    if (*left < shown->left || *left > shown->right) {
        *left = *right;
    }
    if (*right < shown->left || *right > shown->right) {
        if (*right == *left) {
            return false;
        }
        *right = *left;
    }
    return true;
}

/* The pixels at (+-dx, +-dy) from the centre, each once. */
VIT_APART void plot_mirrored(const vit_display *display, const placed_circle *circle, int dx,
                             int dy)
{
    int left = -dx, right = dx;
    if (circle->clipped && !clip_pair(&circle->shown, &left, &right)) {
        return;
    }
    const int x = (int)(circle->x + (unsigned)left), gap = right - left;
    do {
        if (dy >= circle->shown.top && dy <= circle->shown.bottom) {
            const int y = (int)(circle->y + (unsigned)dy);
            if (vit_uses(display, VIT_PAGES)) {
                uint8_t *at = vit_page_at(display, x, y);
                const vit_byte bit = vit_bit((unsigned)y), clear = bit & display->pen.replace;
                const vit_byte flip = bit & (vit_byte)display->pen.pattern;
                /* Both are read first, in case they are the same. */
                const vit_byte first = at[0], second = at[gap];
                at[0] = (uint8_t)((first & ~clear) ^ flip);
                at[gap] = (uint8_t)((second & ~clear) ^ flip);
            } else if (vit_uses(display, VIT_HALVES)) {
                uint8_t *at = vit_half_at(display, x, y);
                vit_store_half(at, vit_pen_word(display));
                vit_store_half(at + 2 * gap, vit_pen_word(display));
            } else {
                vit_plot(display, vit_position(display, x, y));
                if (gap != 0) {
                    vit_plot(display, vit_position(display, x + gap, y));
                }
            }
        }
        dy = -dy;
    } while (dy < 0);
}

VIT_INLINE void store_mirrored(uint8_t *centre, int across, int down, uint32_t value)
{
    vit_store_half(centre - down - across, value);
    vit_store_half(centre - down + across, value);
    vit_store_half(centre + down - across, value);
    vit_store_half(centre + down + across, value);
}

/* For a circle that shows whole. Storing a pixel twice does no harm. */
VIT_APART void store_circle(const vit_display *display, const placed_circle *circle)
{
    uint8_t *centre = vit_half_at(display, (int)circle->x, (int)circle->y);
    const uint32_t value = vit_pen_word(display);
    const int stride = (int)display->stride;
    for (rim_walk rim = rim_at(circle->radius, 0); rim.near <= rim.far; step_rim(&rim)) {
        store_mirrored(centre, 2 * rim.near, stride * rim.far, value);
        store_mirrored(centre, 2 * rim.far, stride * rim.near, value);
        if (rim.near == rim.far) {
            return;
        }
    }
}

void vit_draw_circle(vit_display *display, int x, int y, int radius)
{
    placed_circle circle;
    if (!begin_circle(display, x, y, radius, &circle, false)) {
        return;
    }
    if (vit_uses(display, VIT_HALVES) && !circle.clipped) {
        store_circle(display, &circle);
        return;
    }
    /* Only the part of an octant that can show is walked. */
    const vit_box *shown = &circle.shown;
    const int last =
        vit_lower(farthest(shown->left, shown->right), farthest(shown->top, shown->bottom));
    rim_walk rim = rim_at(circle.radius, vit_lower(nearest(shown->left, shown->right),
                                                   nearest(shown->top, shown->bottom)));
    for (; rim.near <= rim.far; step_rim(&rim)) {
        plot_mirrored(display, &circle, rim.near, rim.far);
        if (rim.near != rim.far) {
            plot_mirrored(display, &circle, rim.far, rim.near);
        }
        if (rim.near == last) {
            return;
        }
    }
}

/* The columns at +-dx from the centre, from -dy to dy: a byte a page. */
VIT_APART void fill_columns(const vit_display *display, const placed_circle *circle, int dx, int dy)
{
    int left = -dx, right = dx, top = -dy, bottom = dy;
    if (circle->clipped) {
        top = vit_higher(top, circle->shown.top);
        bottom = vit_lower(bottom, circle->shown.bottom);
        if (top > bottom || !clip_pair(&circle->shown, &left, &right)) {
            return;
        }
    }
    const unsigned y = circle->y + (unsigned)top;
    uint8_t *at = vit_page_at(display, (int)(circle->x + (unsigned)left), (int)y);
    const int gap = right - left;
    int rows = bottom - top + (int)(y & 7);
    for (vit_byte mask = (vit_byte)(0 - vit_bit(y));; mask = 0xFF, at += display->stride) {
        rows -= VIT_PAGE_ROWS;
        if (rows < 0) {
            mask &= (vit_byte)(2 * vit_bit((unsigned)rows) - 1);
        }
        const vit_byte clear = mask & display->pen.replace;
        const vit_byte flip = mask & (vit_byte)display->pen.pattern;
        const vit_byte first = at[0], second = at[gap];
        at[0] = (uint8_t)((first & ~clear) ^ flip);
        at[gap] = (uint8_t)((second & ~clear) ^ flip);
        if (rows < 0) {
            return;
        }
    }
}

/* The rows from `top` to `bottom` of the centre, from -dx to dx. */
VIT_APART void fill_rows(vit_display *display, const placed_circle *circle, int dx, int top,
                         int bottom)
{
    const vit_box *shown = &circle->shown;
    const int left = vit_higher(-dx, shown->left), right = vit_lower(dx, shown->right);
    top = vit_higher(top, shown->top);
    bottom = vit_lower(bottom, shown->bottom);
    if (left <= right && top <= bottom) {
        const vit_box at = {(int)(circle->x + (unsigned)left), (int)(circle->y + (unsigned)top),
                            (int)(circle->x + (unsigned)right),
                            (int)(circle->y + (unsigned)bottom)};
        (vit_dithers(display) ? display->fill_dithered : display->format->fill)(display, &at);
    }
}

void vit_fill_circle(vit_display *display, int x, int y, int radius)
{
    placed_circle circle;
    if (!begin_circle(display, x, y, radius, &circle, true)) {
        return;
    }
    const bool by_columns = vit_uses(display, VIT_PAGES) && !display->fill_dithered;
    const int low = by_columns ? circle.shown.left : circle.shown.top;
    const int high = by_columns ? circle.shown.right : circle.shown.bottom;
    const int last = farthest(low, high);
    rim_walk rim = rim_at(circle.radius, nearest(low, high));
    for (int first = rim.near;;) {
        const int near = rim.near, far = rim.far;
        if (near != last) {
            step_rim(&rim);
        }
        if (by_columns) {
            fill_columns(display, &circle, near, far);
        } else if (near == last || rim.far != far) {
            /* Rows that are alike go together. */
            fill_rows(display, &circle, far, -near, -first);
            fill_rows(display, &circle, far, vit_higher(first, 1), near);
            first = rim.near;
        }
        if (near == last) {
            return;
        }
    }
}
