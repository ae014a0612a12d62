/* Placing a disc, finding its edge, and filling it. */
#include "circle.h"
#include "turn.h"

unsigned vit_root(uint32_t square)
{
    unsigned root = 0;
    unsigned bit = square >> 16 ? 0x8000U : 0x80U;
    for (bit >>= square >> 8 ? 0 : 4; bit != 0; bit >>= 1) {
        const unsigned larger = root | bit;
        if ((uint32_t)larger * larger <= square) {
            root = larger;
        }
    }
    return root;
}

void vit_start_rim(vit_rim *rim, int radius, int near)
{
    *rim = (vit_rim){0, radius, (unsigned)radius};
    if (near <= 0) {
        return;
    }
    rim->near = near;
    const uint32_t square =
        (uint32_t)(unsigned)(radius - near) * ((unsigned)radius + (unsigned)near) +
        (unsigned)radius;
    unsigned far = 0;
    for (unsigned step = (unsigned)radius; step != 0;) {
        const unsigned further = far + step;
        const uint32_t used = (uint32_t)further * further;
        if (used <= square) {
            far = further;
        } else {
            step /= 2;
        }
    }
    rim->far = (int)far;
    rim->room = (unsigned)square - far * far;
}

/* Returns how far the extent starts before the centre. With a 32-bit int, a start that wraps round
 * is so far off that the circle does not show either way. */
VIT_INLINE unsigned set_extent(vit_extent *extent, int centre, unsigned radius)
{
    unsigned before = radius;
    if (sizeof(int) < sizeof(int32_t)) {
        const unsigned most = (unsigned)centre + VIT_INT_MAX + 1;
        before = most < radius ? most : radius;
    }
    extent->start = vit_wrap(centre, -before);
    extent->reach = before + radius;
    return before;
}

void vit_begin_circle(vit_display *display, int x, int y, int radius,
                      void (*paint)(vit_circle *circle))
{
    if (radius < 0) {
        return;
    }
    vit_circle circle;
    vit_bounds *bounds = &circle.bounds;
    circle.display = display;
    circle.radius = vit_lower(radius, VIT_COORDINATE_MAX);
    const unsigned before = set_extent(&bounds->x, x, (unsigned)circle.radius);
    const unsigned above = set_extent(&bounds->y, y, (unsigned)circle.radius);
    if (!vit_begin_shape(display, bounds)) {
        return;
    }
    bounds->x.start = (int)(bounds->x.hidden - before);
    bounds->y.start = (int)(bounds->y.hidden - above);
    display = circle.display;
    if (display->turning) {
        display->turning->extents(display, bounds);
    }
    circle.last = vit_end_of(&bounds->y);
    if (vit_uses(circle.display, VIT_PAGES)) {
        vit_place_pen(&circle.pen, circle.display, bounds->at.left, bounds->at.top);
    }
    paint(&circle);
}

/* Starts the rim where that axis shows nearest to the centre. */
VIT_INLINE void start_nearest(vit_circle *circle, const vit_extent *shown)
{
    vit_start_rim(&circle->rim, circle->radius, vit_higher(shown->start, -vit_end_of(shown)));
}

/* Cuts a range that is counted from the centre to what shows, and counts it from `at` instead. */
VIT_INLINE bool place_range(const vit_extent *shown, int at, int *low, int *high)
{
    const int start = shown->start;
    const int first = vit_higher(*low, start), last = vit_lower(*high, vit_end_of(shown));
    *low = vit_wrap(first, (unsigned)at - (unsigned)start);
    *high = vit_wrap(last, (unsigned)at - (unsigned)start);
    return first <= last;
}

/* Fills what shows of a box that is counted from the centre. */
VIT_APART void fill_part(const vit_circle *circle, vit_box *part, vit_shading shading)
{
    const vit_bounds *bounds = &circle->bounds;
    if (place_range(&bounds->y, bounds->at.top, &part->top, &part->bottom) &&
        place_range(&bounds->x, bounds->at.left, &part->left, &part->right)) {
        vit_shade(circle->display, part, shading);
    }
}

void vit_paint_circle_rows(vit_circle *circle, bool filled)
{
    const vit_extent *shown = &circle->bounds.y;
    const int last = vit_higher(-shown->start, vit_end_of(shown));
    vit_rim *rim = &circle->rim;
    start_nearest(circle, shown);
    for (int first = rim->near, near = -1; near != last;) {
        const int far = rim->far;
        int inner = 0;
        near = rim->near;
        if (near != circle->radius) {
            vit_step_rim(rim);
            inner = filled ? 0 : rim->far + (rim->far != far);
        }
        /* In a buffer, rows that are alike go together. */
        if (near != last && rim->far == far && vit_has_buffer(circle->display)) {
            continue;
        }
        for (int top = -near, bottom = -first;; top = vit_higher(first, 1), bottom = near) {
            fill_part(circle, &(vit_box){-far, top, inner ? -inner : far, bottom},
                      filled ? VIT_SHADED : VIT_SOLID);
            if (inner) {
                fill_part(circle, &(vit_box){inner, top, far, bottom}, VIT_SOLID);
            }
            if (top > 0) {
                break;
            }
        }
        first = rim->near;
    }
}

/* Both are read first, in case they are the same. */
VIT_INLINE void paint_pair(uint8_t *at, unsigned gap, unsigned bits)
{
    vit_byte left = (vit_byte)(at[0] | bits), right = (vit_byte)(at[gap] | bits);
    const vit_byte flip = vit_flip_of(bits);
    VIT_HIDE(left);
    VIT_HIDE(right);
    left ^= flip;
    right ^= flip;
    VIT_HIDE(left);
    VIT_HIDE(right);
    at[0] = (uint8_t)left;
    at[gap] = (uint8_t)right;
}

/* Paints what shows of two columns, up to `far` from the centre. The first is counted from the left
 * of what shows. */
static void paint_columns(const vit_circle *circle, unsigned column, unsigned gap, int far)
{
    VIT_INDEXED(circle);
    const int top = vit_higher(-far, circle->bounds.y.start);
    int more = vit_lower(far, circle->last);
    if (more < top) {
        return;
    }
    unsigned row = (unsigned)top + circle->centre_row;
    uint8_t *at = circle->pen.at + ((row >> VIT_PAGE_SHIFT) * circle->pen.stride + column);
    row &= 7;
    unsigned bits = vit_from_row(circle->whole_page, row);
    more += (int)row - top - VIT_PAGE_ROWS;
    if (more >= 0) {
        do {
            paint_pair(at, gap, bits);
            VIT_HIDE(more);
            at += circle->pen.stride;
            bits = circle->whole_page;
        } while ((more -= VIT_PAGE_ROWS) >= 0);
    }
    paint_pair(at, gap, bits & vit_but_last_rows(circle->whole_page, ~(unsigned)more));
}

void vit_dither_disc_columns(const vit_circle *circle, unsigned column, unsigned gap, int far)
{
    const int x = circle->bounds.x.start + (int)column;
    fill_part(circle, &(vit_box){x, -far, x, far}, VIT_SHADED);
    if (gap != 0) {
        fill_part(circle, &(vit_box){-x, -far, -x, far}, VIT_SHADED);
    }
}

/* Paints a disc in a buffer of pages, a pair of columns at a time, from the centre outwards. */
VIT_INLINE void fill_columns(vit_circle *circle)
{
    const vit_dithering *dithering = circle->display->dithering;
    vit_disc_painter *const paint = dithering ? dithering->disc_columns : paint_columns;
    const vit_extent *shown = &circle->bounds.x;
    circle->whole_page = vit_whole_page(&circle->pen);
    circle->centre_row = ((unsigned)circle->bounds.at.top & 7) - (unsigned)circle->bounds.y.start;
    start_nearest(circle, shown);
    for (vit_rim rim = circle->rim;; vit_step_rim(&rim)) {
        unsigned left = -(unsigned)shown->start - (unsigned)rim.near;
        unsigned right = left + 2 * (unsigned)rim.near;
        /* If one of them does not show, it becomes the other. */
        if (left > shown->span) {
            left = right;
        }
        if (right > shown->span) {
            right = left;
            if (left > shown->span) {
                return;
            }
        }
        paint(circle, left, right - left, rim.far);
        if (rim.near == circle->radius) {
            return;
        }
    }
}

static void paint_disc(vit_circle *circle)
{
    VIT_INDEXED(circle);
    if (vit_uses(circle->display, VIT_PAGES)) {
        fill_columns(circle);
    } else {
        vit_paint_circle_rows(circle, true);
    }
}

void vit_fill_circle(vit_display *display, int x, int y, int radius)
{
    vit_begin_circle(display, x, y, radius, paint_disc);
}
