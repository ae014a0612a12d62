/* The outline of a circle. */
#include "circle.h"

/* How a trace reaches its pixels. It is a constant, so each way has a loop of its own. */
typedef enum trace_kind { IN_PAGES, IN_HALVES, IN_ROWS } trace_kind;

/* The left one of two pixels that mirror each other, which may be outside the buffer. */
typedef struct trace_point {
    /* Counted from the left of what shows. */
    unsigned column;
    /* IN_ROWS has a position, and the others an address. */
    uint32_t position;
    uintptr_t address;
    vit_page_bits bits;
} trace_point;

VIT_INLINE void plot_beside(trace_kind kind, const vit_circle *circle, const trace_point *point,
                            unsigned gap)
{
    const vit_display *display = circle->display;
    if (kind == IN_PAGES) {
        uint8_t *at = (uint8_t *)(point->address + gap);
        *at = vit_painted(*at, point->bits);
    } else if (kind == IN_HALVES) {
        vit_merge_pixel(VIT_FORMATS_RGB565, (uint8_t *)(point->address + 2 * gap), 0, 16,
                        display->pen.replace, display->pen.pattern);
    } else {
        vit_plot(display, point->position + (uint32_t)gap * vit_bits_of(display));
    }
}

/* For two different pixels that both show, and are aligned. */
VIT_INLINE void plot_safely(trace_kind kind, const vit_circle *circle, const trace_point *point,
                            unsigned gap)
{
    if (kind == IN_PAGES) {
        plot_beside(kind, circle, point, 0);
        plot_beside(kind, circle, point, gap);
        return;
    }
    vit_half *left = (vit_half *)point->address;
    left[0] = (uint16_t)((left[0] & ~circle->clear) ^ circle->flip);
    left[gap] = (uint16_t)((left[gap] & ~circle->clear) ^ circle->flip);
}

VIT_INLINE void plot_pair(trace_kind kind, const vit_circle *circle, const trace_point *point,
                          unsigned gap)
{
    const vit_extent *shown = &circle->bounds.x;
    unsigned column = point->column;
    if (kind != IN_ROWS && !VIT_IS_8_BIT) {
        /* A Cortex-M0 has no register left for the column. */
        if (gap - 1 < circle->safe_gap) {
            plot_safely(kind, circle, point, gap);
            return;
        }
        column = -(unsigned)shown->start - gap / 2;
    }
    if (column <= shown->span) {
        plot_beside(kind, circle, point, 0);
    }
    if (gap != 0 && column + gap <= shown->span) {
        plot_beside(kind, circle, point, gap);
    }
}

VIT_INLINE void move_across(trace_kind kind, const vit_circle *circle, trace_point *point,
                            int columns)
{
    point->column += (unsigned)columns;
    point->address += (uintptr_t)columns * (kind == IN_PAGES ? 1 : 2);
    point->position += (uint32_t)columns * vit_bits_of(circle->display);
}

VIT_INLINE void move_down(trace_kind kind, const vit_circle *circle, trace_point *point)
{
    if (kind == IN_ROWS) {
        point->position += vit_position(circle->display, 0, 1);
    } else if (kind == IN_HALVES) {
        point->address += circle->display->stride;
    } else if (vit_step_down(&circle->pen, &point->bits)) {
        point->address += circle->pen.stride;
    }
}

VIT_INLINE trace_point first_point(trace_kind kind, const vit_circle *circle)
{
    const vit_box *at = &circle->bounds.at;
    trace_point point = {0};
    if (kind == IN_PAGES) {
        point.address = (uintptr_t)circle->pen.at;
        point.bits = circle->pen.bits;
    } else if (kind == IN_HALVES) {
        point.address = (uintptr_t)vit_half_at(circle->display, at->left, at->top);
    } else {
        point.position = vit_position(circle->display, at->left, at->top);
    }
    move_across(kind, circle, &point, -circle->bounds.x.start);
    move_across(kind, circle, &point, -circle->rim.far);
    return point;
}

/* Walks down the rows that show, both sides at once, which are `gap` apart. Above the centre each
 * step goes outwards if that stays in the disc, and below it each goes down if that does. With 16
 * bits, `room` may wrap round between a step that adds to it and one that takes from it. */
VIT_INLINE void trace(trace_kind kind, const vit_circle *circle)
{
    trace_point point = first_point(kind, circle);
    unsigned room = circle->rim.room, gap = 2 * (unsigned)circle->rim.far;
    for (int y = circle->bounds.y.start;;) {
        VIT_HIDE(y);
        VIT_HIDE(gap);
        plot_pair(kind, circle, &point, gap);
        VIT_HIDE(gap);
        const unsigned twice_y = 2 * (unsigned)y;
        if (y < 0) {
            if (room > gap) {
                room -= ++gap;
                gap++;
                move_across(kind, circle, &point, -1);
                continue;
            }
            if (~twice_y > gap - room) {
                room -= ++gap;
                gap++;
                move_across(kind, circle, &point, -1);
            }
        } else if (room <= twice_y) {
            if (gap == 0) {
                return;
            }
            const unsigned lack = twice_y - room;
            room += --gap;
            move_across(kind, circle, &point, 1);
            if (gap-- <= lack) {
                continue;
            }
        }
        room += ~twice_y;
        if (y == circle->last) {
            return;
        }
        VIT_HIDE(y);
        y++;
        move_down(kind, circle, &point);
    }
}

VIT_APART void trace_pages(vit_circle *circle)
{
    VIT_INDEXED(circle);
    const vit_extent *shown = &circle->bounds.x;
    if (!VIT_IS_8_BIT) {
        circle->safe_gap = shown->span == shown->reach ? shown->span : 0;
    }
    trace(IN_PAGES, circle);
}

VIT_APART void trace_halves(vit_circle *circle)
{
    const vit_display *display = circle->display;
    const vit_extent *shown = &circle->bounds.x;
    const int nearest = vit_lower(-shown->start, vit_end_of(shown));
    circle->safe_gap = nearest > 0 && vit_has_aligned_halves(display) ? 2 * (unsigned)nearest : 0;
    circle->clear = display->pen.replace * 0x101U;
    circle->flip = (unsigned)vit_pen_word(display);
    VIT_HIDE(circle);
    trace(IN_HALVES, circle);
}

VIT_APART void trace_rows(const vit_circle *circle)
{
    trace(IN_ROWS, circle);
}

/* Puts `far` and `room` at the first pixel of the first row that shows. Above the centre, that is
 * next to where the row before ends, if it can be. */
VIT_INLINE void start_trace(vit_circle *circle)
{
    const int y = circle->bounds.y.start;
    vit_rim *rim = &circle->rim;
    rim->far = 0;
    rim->room = (unsigned)circle->radius;
    if (y == -circle->radius) {
        return;
    }
    vit_start_rim(rim, circle->radius, y > 0 ? y : 1 - y);
    if (circle->bounds.y.start <= 0) {
        const unsigned gap = 2 * (unsigned)rim->far, gain = 2 * (unsigned)rim->near - 1;
        if (gain > gap - rim->room) {
            rim->room += ~gap;
            rim->far++;
        }
        rim->room += gain;
    }
}

VIT_INLINE void store_mirrored(uint8_t *centre, int across, int down, uint32_t value)
{
    vit_store_half(centre - down - across, value);
    vit_store_half(centre - down + across, value);
    vit_store_half(centre + down - across, value);
    vit_store_half(centre + down + across, value);
}

/* For a circle that shows whole, eight pixels at a time. Storing one twice does no harm. */
VIT_APART void store_circle(const vit_circle *circle)
{
    const vit_display *display = circle->display;
    const int radius = circle->radius, stride = (int)display->stride;
    const vit_box *at = &circle->bounds.at;
    uint8_t *centre = vit_half_at(display, at->left + radius, at->top + radius);
    const uint32_t value = vit_pen_word(display);
    for (vit_rim rim = {0, radius, (unsigned)radius}; rim.near <= rim.far; vit_step_rim(&rim)) {
        store_mirrored(centre, 2 * rim.near, stride * rim.far, value);
        store_mirrored(centre, 2 * rim.far, stride * rim.near, value);
        if (rim.near == rim.far) {
            return;
        }
    }
}

static void paint_outline(vit_circle *circle)
{
    const vit_extent *x = &circle->bounds.x, *y = &circle->bounds.y;
    if (vit_uses(circle->display, VIT_DIRECT)) {
        vit_paint_circle_rows(circle, false);
        return;
    }
    if (vit_uses(circle->display, VIT_HALVES) && x->span == x->reach && y->span == y->reach) {
        store_circle(circle);
        return;
    }
    start_trace(circle);
    if (vit_uses(circle->display, VIT_PAGES)) {
        trace_pages(circle);
    } else if (VIT_HAS(VIT_FORMATS_RGB565) && vit_bits_of(circle->display) == 16) {
        trace_halves(circle);
    } else {
        trace_rows(circle);
    }
}

void vit_draw_circle(vit_display *display, int x, int y, int radius)
{
    vit_begin_circle(display, x, y, radius, paint_outline);
}
