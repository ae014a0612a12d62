/* Discs, and circles, which are the pixels of a disc that have an edge on the outside. Turning
 * only moves their centre, so they are drawn in the buffer's coordinates. */
#include "page_pen.h"
#include "rim.h"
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

typedef struct vit_circle {
    /* Its extents are along the buffer's axes, and each starts where it begins to show, counted
     * from the centre. */
    vit_bounds bounds;
    vit_display *display;
    int radius;
    vit_rim rim;
    /* In a buffer of pages, it is at the top left corner of what shows. */
    vit_page_pen pen;
    /* The last row that shows, and the widest gap at which both sides do. */
    int last;
    unsigned safe_gap;
    /* The bits that the pen clears and then inverts in a 16-bit pixel. */
    unsigned clear, flip;
    unsigned whole_page;
    unsigned centre_row;
} placed_circle;

VIT_INLINE int end_of(const vit_extent *shown)
{
    return vit_wrap(shown->start, shown->span);
}

/* Starts the rim where that axis shows nearest to the centre. */
VIT_INLINE void start_nearest(placed_circle *circle, const vit_extent *shown)
{
    vit_start_rim(&circle->rim, circle->radius, vit_higher(shown->start, -end_of(shown)));
}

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

VIT_INLINE void plot_beside(trace_kind kind, const placed_circle *circle, const trace_point *point,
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
VIT_INLINE void plot_safely(trace_kind kind, const placed_circle *circle, const trace_point *point,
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

VIT_INLINE void plot_pair(trace_kind kind, const placed_circle *circle, const trace_point *point,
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

VIT_INLINE void move_across(trace_kind kind, const placed_circle *circle, trace_point *point,
                            int columns)
{
    point->column += (unsigned)columns;
    point->address += (uintptr_t)columns * (kind == IN_PAGES ? 1 : 2);
    point->position += (uint32_t)columns * vit_bits_of(circle->display);
}

VIT_INLINE void move_down(trace_kind kind, const placed_circle *circle, trace_point *point)
{
    if (kind == IN_ROWS) {
        point->position += vit_position(circle->display, 0, 1);
    } else if (kind == IN_HALVES) {
        point->address += circle->display->stride;
    } else if (vit_step_down(&circle->pen, &point->bits)) {
        point->address += circle->pen.stride;
    }
}

VIT_INLINE trace_point first_point(trace_kind kind, const placed_circle *circle)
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
VIT_INLINE void trace(trace_kind kind, const placed_circle *circle)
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

VIT_APART void trace_pages(placed_circle *circle)
{
    VIT_INDEXED(circle);
    const vit_extent *shown = &circle->bounds.x;
    if (!VIT_IS_8_BIT) {
        circle->safe_gap = shown->span == shown->reach ? shown->span : 0;
    }
    trace(IN_PAGES, circle);
}

VIT_APART void trace_halves(placed_circle *circle)
{
    const vit_display *display = circle->display;
    const vit_extent *shown = &circle->bounds.x;
    const int nearest = vit_lower(-shown->start, end_of(shown));
    circle->safe_gap = nearest > 0 && vit_has_aligned_halves(display) ? 2 * (unsigned)nearest : 0;
    circle->clear = display->pen.replace * 0x101U;
    circle->flip = (unsigned)vit_pen_word(display);
    VIT_HIDE(circle);
    trace(IN_HALVES, circle);
}

VIT_APART void trace_rows(const placed_circle *circle)
{
    trace(IN_ROWS, circle);
}

/* Puts `far` and `room` at the first pixel of the first row that shows. Above the centre, that is
 * next to where the row before ends, if it can be. */
VIT_INLINE void start_trace(placed_circle *circle)
{
    const int y = circle->bounds.y.start;
    vit_rim *rim = &circle->rim;
    rim->far = 0;
    rim->room = (unsigned)circle->radius;
    if (y == -circle->radius) {
        return;
    }
    vit_start_rim(rim, circle->radius, y > 0 ? y : 1 - y);
    VIT_INDEXED(circle);
    rim = &circle->rim;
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
VIT_APART void store_circle(const placed_circle *circle)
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

/* Cuts a range that is counted from the centre to what shows, and counts it from `at` instead. */
VIT_INLINE bool place_range(const vit_extent *shown, int at, int *low, int *high)
{
    const int start = shown->start;
    const int first = vit_higher(*low, start), last = vit_lower(*high, end_of(shown));
    *low = vit_wrap(first, (unsigned)at - (unsigned)start);
    *high = vit_wrap(last, (unsigned)at - (unsigned)start);
    return first <= last;
}

/* Fills what shows of a box that is counted from the centre. */
VIT_APART void fill_part(const placed_circle *circle, vit_box *part, vit_shading shading)
{
    const vit_bounds *bounds = &circle->bounds;
    if (place_range(&bounds->y, bounds->at.top, &part->top, &part->bottom) &&
        place_range(&bounds->x, bounds->at.left, &part->left, &part->right)) {
        vit_shade(circle->display, part, shading);
    }
}

/* Paints a disc, or a circle, as boxes: a pair of rows at a time, from the centre outwards. */
VIT_APART void paint_rows(placed_circle *circle, bool filled)
{
    const vit_extent *shown = &circle->bounds.y;
    const int last = vit_higher(-shown->start, end_of(shown));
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
static void paint_columns(const placed_circle *circle, unsigned column, unsigned gap, int far)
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

void vit_dither_disc_columns(const placed_circle *circle, unsigned column, unsigned gap, int far)
{
    const int x = circle->bounds.x.start + (int)column;
    fill_part(circle, &(vit_box){x, -far, x, far}, VIT_SHADED);
    if (gap != 0) {
        fill_part(circle, &(vit_box){-x, -far, -x, far}, VIT_SHADED);
    }
}

/* Paints a disc in a buffer of pages, a pair of columns at a time, from the centre outwards. */
VIT_INLINE void fill_columns(placed_circle *circle)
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

static void paint_outline(placed_circle *circle)
{
    VIT_INDEXED(circle);
    const vit_extent *x = &circle->bounds.x, *y = &circle->bounds.y;
    if (vit_uses(circle->display, VIT_DIRECT)) {
        paint_rows(circle, false);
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

static void paint_disc(placed_circle *circle)
{
    VIT_INDEXED(circle);
    if (vit_uses(circle->display, VIT_PAGES)) {
        fill_columns(circle);
    } else {
        paint_rows(circle, true);
    }
}

/* Returns how far the extent starts before the centre. With a 32-bit int, a start that wraps round
 * is so far off that the circle does not show either way. */
VIT_INLINE unsigned set_extent(vit_extent *extent, int centre, unsigned radius)
{
    const unsigned most = (unsigned)centre + VIT_INT_MAX + 1;
    const unsigned before = sizeof(int) < sizeof(int32_t) && most < radius ? most : radius;
    extent->start = vit_wrap(centre, -before);
    extent->reach = before + radius;
    return before;
}

VIT_APART void begin_circle(vit_display *display, int x, int y, int radius,
                            void (*paint)(placed_circle *circle))
{
    if (radius < 0) {
        return;
    }
    placed_circle circle;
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
    VIT_INDEXED(display);
    if (display->turning) {
        display->turning->extents(display, bounds);
    }
    circle.last = end_of(&bounds->y);
    if (vit_uses(circle.display, VIT_PAGES)) {
        vit_place_pen(&circle.pen, circle.display, bounds->at.left, bounds->at.top);
    }
    paint(&circle);
}

void vit_draw_circle(vit_display *display, int x, int y, int radius)
{
    begin_circle(display, x, y, radius, paint_outline);
}

void vit_fill_circle(vit_display *display, int x, int y, int radius)
{
    begin_circle(display, x, y, radius, paint_disc);
}
