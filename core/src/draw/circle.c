/* Discs, and circles, which are the pixels of a disc that have an edge on the outside. Both are
 * walked from the centre outwards, a pair of columns or rows at a time. */
#include "page_dot.h"
#include "rim.h"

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

/* A circle in the buffer, where turning has only moved its centre. */
typedef struct placed_circle {
    /* What shows of its bounds, counted from the centre. */
    vit_box shown;
    /* The centre, which wraps round if it is too far off for an int. */
    unsigned x, y;
    int radius;
    bool shows_whole;
} placed_circle;

/* False if there is nothing to do. */
static bool begin_circle(vit_display *display, int x, int y, placed_circle *circle)
{
    const int radius = circle->radius = vit_lower(circle->radius, VIT_COORDINATE_MAX);
    vit_box *shown = &circle->shown, at;
    *shown = (vit_box){vit_minus(x, radius), vit_minus(y, radius), vit_plus(x, radius),
                       vit_plus(y, radius)};
    if (radius < 0 || !vit_touch(display, shown, &at)) {
        return false;
    }
    VIT_INDEXED(circle);
    shown = &circle->shown;
    *shown = (vit_box){shown->left - x, shown->top - y, shown->right - x, shown->bottom - y};
    if (display->turning) {
        display->turning->offsets(display, shown);
    }
    circle->x = (unsigned)at.left - (unsigned)shown->left;
    circle->y = (unsigned)at.top - (unsigned)shown->top;
    circle->shows_whole =
        (unsigned)(at.right - at.left + at.bottom - at.top) / 4 == (unsigned)radius;
    return true;
}

/* Starts where the range from `low` to `high` is nearest to the centre. */
VIT_INLINE vit_rim first_rim(const placed_circle *circle, int low, int high)
{
    return vit_rim_at(circle->radius, low > 0 ? low : high < 0 ? -high : 0);
}

/* Moves on, and returns where the line that it left begins, counted from the middle: 0 if it runs
 * right across. */
VIT_INLINE int leave_line(const placed_circle *circle, vit_rim *rim, bool filled)
{
    const int far = rim->far;
    if (rim->near == circle->radius) {
        return 0;
    }
    vit_step_rim(rim);
    return filled ? 0 : rim->far + (rim->far != far);
}

/* Both are read first, in case they are the same. */
VIT_INLINE void paint_pair(const vit_page_dot *dot, int gap)
{
    const uint8_t first = dot->at[0], second = dot->at[gap];
    dot->at[0] = vit_dotted(dot, first);
    dot->at[gap] = vit_dotted(dot, second);
}

/* Paints two columns of pages, `gap` apart, from row y through `more` more. */
VIT_APART void paint_columns(const vit_display *display, int x, int gap, int y, int more)
{
    VIT_INDEXED(display);
    const vit_byte below = (vit_byte)(0 - vit_bit((unsigned)y));
    vit_page_dot dot = vit_dot_of(display, vit_page_at(display, x, y), below);
    more += (y & 7) - VIT_PAGE_ROWS;
    if (more >= 0) {
        do {
            paint_pair(&dot, gap);
            VIT_HIDE(more);
            dot = vit_dot_of(display, dot.at + display->stride, (vit_byte)~0U);
            more -= VIT_PAGE_ROWS;
        } while (more >= 0);
    }
    const vit_byte above = (vit_byte)(2 * vit_bit((unsigned)more) - 1);
    dot.set &= above;
    dot.flip &= above;
    paint_pair(&dot, gap);
}

/* The same for what shows of the columns at -near and near, from row `top` to row `bottom`. If one
 * of them does not show, it becomes the other. */
VIT_APART void clip_columns(const vit_display *display, const placed_circle *circle, int near,
                            int top, int bottom)
{
    const vit_box *shown = &circle->shown;
    const int left = -near < shown->left ? near : -near;
    top = vit_higher(top, shown->top);
    bottom = vit_lower(bottom, shown->bottom);
    if (top <= bottom) {
        paint_columns(display, (int)(circle->x + (unsigned)left),
                      near > shown->right ? 0 : near - left, (int)(circle->y + (unsigned)top),
                      bottom - top);
    }
}

VIT_APART void walk_columns(const vit_display *display, const placed_circle *circle, bool filled)
{
    const int last = vit_higher(-circle->shown.left, circle->shown.right);
    vit_rim rim = first_rim(circle, circle->shown.left, circle->shown.right);
    for (int near = -1; near != last;) {
        const int far = rim.far;
        near = rim.near;
        const int inner = leave_line(circle, &rim, filled);
        if (inner != 0) {
            clip_columns(display, circle, near, -far, -inner);
        }
        clip_columns(display, circle, near, inner != 0 ? inner : -far, far);
    }
}

/* For a disc that shows whole, in pages. */
VIT_INLINE void fill_whole_columns(const vit_display *display, const placed_circle *circle)
{
    for (vit_rim rim = vit_rim_at(circle->radius, 0);; vit_step_rim(&rim)) {
        paint_columns(display, (int)circle->x - rim.near, 2 * rim.near, (int)circle->y - rim.far,
                      2 * rim.far);
        if (rim.near == circle->radius) {
            return;
        }
    }
}

/* For a circle that shows whole, in pages: both sides at once, from the top down. Each step goes
 * outwards if that stays in the disc, and otherwise inwards, and outwards too if it then can. `gap`
 * and `twice_y` are twice the distances from the centre. */
VIT_APART void trace_circle(const vit_display *display, const placed_circle *circle)
{
    int room = circle->radius, gap = 0, twice_y = -2 * room;
    vit_page_dot dot;
    VIT_INDEXED(display);
    if (!vit_place_dot(display, &dot, (int)circle->x, (int)circle->y - room)) {
        return;
    }
    while (twice_y != 0) {
        paint_pair(&dot, gap);
        if (room <= gap) {
            room -= ++twice_y;
            twice_y++;
            vit_step_dot_down(display, &dot);
        }
        if (room > gap) {
            room -= ++gap;
            gap++;
            dot.at--;
        }
        VIT_HIDE(gap);
        VIT_HIDE(twice_y);
    }
    for (;;) {
        paint_pair(&dot, gap);
        if (room <= twice_y) {
            if (gap == 0) {
                return;
            }
            room += --gap;
            gap--;
            dot.at++;
        }
        if (room > twice_y) {
            room -= ++twice_y;
            twice_y++;
            vit_step_dot_down(display, &dot);
        }
        VIT_HIDE(gap);
        VIT_HIDE(twice_y);
    }
}

/* Fills what shows of a box that is counted from the centre. */
VIT_INLINE void fill_part(vit_display *display, const placed_circle *circle, vit_box part,
                          vit_shading shading)
{
    const vit_box *shown = &circle->shown;
    const int left = vit_higher(part.left, shown->left),
              right = vit_lower(part.right, shown->right);
    const int top = vit_higher(part.top, shown->top),
              bottom = vit_lower(part.bottom, shown->bottom);
    if (left <= right && top <= bottom) {
        vit_shade(display,
                  &(vit_box){(int)(circle->x + (unsigned)left), (int)(circle->y + (unsigned)top),
                             (int)(circle->x + (unsigned)right),
                             (int)(circle->y + (unsigned)bottom)},
                  shading);
    }
}

VIT_APART void fill_rows(vit_display *display, const placed_circle *circle, int far, int top,
                         int bottom)
{
    fill_part(display, circle, (vit_box){-far, top, far, bottom}, VIT_SHADED);
}

/* The part of a circle's row from `inner` to `far` on each side. */
VIT_INLINE void outline_row(vit_display *display, const placed_circle *circle, int row, int inner,
                            int far)
{
    for (int x = -far, end = inner ? -inner : far;; x = inner, end = far) {
        if (vit_uses(display, VIT_DIRECT)) {
            fill_part(display, circle, (vit_box){x, row, end, row}, VIT_SOLID);
        } else {
            const int last = vit_lower(end, circle->shown.right);
            for (x = vit_higher(x, circle->shown.left); x <= last; x++) {
                vit_plot_at(display, (int)(circle->x + (unsigned)x),
                            (int)(circle->y + (unsigned)row));
            }
        }
        if (end >= 0) {
            return;
        }
    }
}

VIT_APART void outline_rows(vit_display *display, const placed_circle *circle)
{
    const vit_box *shown = &circle->shown;
    vit_rim rim = first_rim(circle, shown->top, shown->bottom);
    for (int near = -1; near < shown->bottom || -near > shown->top;) {
        const int far = rim.far;
        near = rim.near;
        const int inner = leave_line(circle, &rim, false);
        for (int row = -near;; row = near) {
            if (row >= shown->top && row <= shown->bottom) {
                outline_row(display, circle, row, inner, far);
            }
            if (row >= 0) {
                break;
            }
        }
    }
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
    for (vit_rim rim = vit_rim_at(circle->radius, 0); rim.near <= rim.far; vit_step_rim(&rim)) {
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
    circle.radius = radius;
    if (!begin_circle(display, x, y, &circle)) {
        return;
    }
    if (vit_uses(display, VIT_PAGES) && circle.shows_whole) {
        trace_circle(display, &circle);
    } else if (vit_uses(display, VIT_PAGES)) {
        walk_columns(display, &circle, false);
    } else if (vit_uses(display, VIT_HALVES) && circle.shows_whole) {
        store_circle(display, &circle);
    } else {
        outline_rows(display, &circle);
    }
}

void vit_fill_circle(vit_display *display, int x, int y, int radius)
{
    placed_circle circle;
    circle.radius = radius;
    if (!begin_circle(display, x, y, &circle)) {
        return;
    }
    if (vit_uses(display, VIT_PAGES) && !display->fill_dithered) {
        if (circle.shows_whole) {
            fill_whole_columns(display, &circle);
        } else {
            walk_columns(display, &circle, true);
        }
        return;
    }
    const int last = vit_higher(-circle.shown.top, circle.shown.bottom);
    vit_rim rim = first_rim(&circle, circle.shown.top, circle.shown.bottom);
    for (int first = rim.near, near = -1; near != last;) {
        const int far = rim.far;
        near = rim.near;
        leave_line(&circle, &rim, true);
        /* In a buffer, rows that are alike go together. */
        if (near == last || rim.far != far || !vit_has_buffer(display)) {
            fill_rows(display, &circle, far, -near, -first);
            fill_rows(display, &circle, far, vit_higher(first, 1), near);
            first = rim.near;
        }
    }
}
