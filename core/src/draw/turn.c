/* Turned displays. A program that never calls vit_set_orientation links none of this. */
#include "turn.h"
#include "stencil.h"

static void turn_box(const vit_display *display, vit_box *box)
{
    const int strip_top = display->strip_top;
    const int last_x = display->width - 1, last_y = display->height - 1 - strip_top;
    const int left = box->left, right = box->right;
    const int top = box->top + strip_top, bottom = box->bottom + strip_top;
    if (display->orientation == VIT_ROTATE_90) {
        *box = (vit_box){last_x - bottom, left - strip_top, last_x - top, right - strip_top};
    } else if (display->orientation == VIT_ROTATE_180) {
        *box = (vit_box){last_x - right, last_y - bottom, last_x - left, last_y - top};
    } else {
        *box = (vit_box){top, last_y - right, bottom, last_y - left};
    }
}

static void turn_cursor(const vit_display *display, const vit_box *at, vit_cursor *cursor)
{
    if (display->orientation == VIT_ROTATE_90) {
        *cursor = (vit_cursor){at->right, at->top, 0, 1, -1, 0};
    } else if (display->orientation == VIT_ROTATE_180) {
        *cursor = (vit_cursor){at->right, at->bottom, -1, 0, 0, -1};
    } else {
        *cursor = (vit_cursor){at->left, at->bottom, 0, -1, 1, 0};
    }
}

static void mirror_extent(vit_extent *extent)
{
    vit_reverse_extent(extent);
    extent->start = (int)-((unsigned)extent->start + extent->span);
}

static void turn_extents(const vit_display *display, vit_bounds *bounds)
{
    if (display->orientation & 1) {
        const vit_extent x = bounds->x;
        bounds->x = bounds->y;
        bounds->y = x;
    }
    if (vit_mirrors_x(display)) {
        mirror_extent(&bounds->x);
    }
    if (vit_mirrors_y(display)) {
        mirror_extent(&bounds->y);
    }
}

static void turn_line(const vit_display *display, vit_line *line)
{
    const bool swaps = display->orientation & 1;
    /* Its upper end may have become its lower one. */
    const bool reversed = (swaps && line->leftwards) != vit_mirrors_y(display);
    line->backwards = line->backwards != reversed;
    line->leftwards = line->leftwards != swaps;
    turn_extents(display, &line->bounds);
}

static struct vit_vertex turn_corner(const vit_display *display, int x, int y)
{
    const int across = display->orientation & 1 ? y : x, down = display->orientation & 1 ? x : y;
    return (struct vit_vertex){vit_mirrors_x(display) ? -across : across,
                               vit_mirrors_y(display) ? -down : down};
}

/* It is turned about (0, 0), where no corner can overflow. */
static void turn_triangle(const vit_display *display, vit_triangle *triangle)
{
    for (struct vit_vertex *each = triangle->corners; each != triangle->corners + 3; each++) {
        *each = turn_corner(display, each->x, each->y);
    }
    vit_box origin = {triangle->shift_x, triangle->shift_y, triangle->shift_x, triangle->shift_y};
    turn_box(display, &origin);
    vit_box *clip = &triangle->clip;
    vit_place(display, clip);
    *clip = (vit_box){clip->left - origin.left, clip->top - origin.top, clip->right - origin.left,
                      clip->bottom - origin.top};
    triangle->shift_x = origin.left;
    triangle->shift_y = origin.top;
    triangle->mirrored_x = vit_mirrors_x(display);
    triangle->mirrored_y = vit_mirrors_y(display);
}

static void draw_pixel(vit_display *display, int x, int y)
{
    if (y < display->clip_top || y > display->clip_bottom || x < display->clip_left ||
        x > display->clip_right) {
        return;
    }
    const struct vit_vertex at = turn_corner(display, x + display->origin_x, y + display->origin_y);
    x = at.x + (vit_mirrors_x(display) ? display->width - 1 : 0);
    y = at.y + (vit_mirrors_y(display) ? display->height - 1 : 0) - display->strip_top;
    vit_mark_pixel(display, x, y);
    vit_plot_at(display, x, y);
}

static uint8_t reverse_bits(unsigned byte)
{
    byte = (byte & 0x55) << 1 | (byte >> 1 & 0x55);
    byte = (byte & 0x33) << 2 | (byte >> 2 & 0x33);
    return (uint8_t)(byte << 4 | byte >> 4);
}

static void blit_turned(const vit_display *display, const vit_columns *columns)
{
    const vit_bounds *bounds = &columns->bounds;
    const uint8_t *bytes = columns->bytes + bounds->x.hidden;
    const int last = (int)bounds->x.span;
    const unsigned below = VIT_PAGE_ROWS - 1 - bounds->y.hidden - bounds->y.span;
    vit_columns turned;
    turned.bounds = *bounds;
    if (display->orientation == VIT_ROTATE_180) {
        for (int i = 0; i <= last; i++) {
            turned.bytes[last - i] = reverse_bits(bytes[i]);
        }
        turned.bounds.x.hidden = 0;
        turned.bounds.y.hidden = below;
        vit_blit_pages(display, &turned);
        return;
    }
    /* Eight columns become eight rows. */
    const bool clockwise = display->orientation == VIT_ROTATE_90;
    vit_box *square = &turned.bounds.at;
    turned.bounds.x.hidden = clockwise ? below : bounds->y.hidden;
    turned.bounds.x.span = bounds->y.span;
    turned.bounds.y.hidden = 0;
    for (int done = 0; done <= last; done += VIT_PAGE_ROWS, square->top += VIT_PAGE_ROWS) {
        const int span = vit_lower(last - done, VIT_PAGE_ROWS - 1);
        turned.bounds.y.span = (unsigned)span;
        square->bottom = square->top + span;
        vit_transpose(bytes + (clockwise ? done : last - done), clockwise ? 1 : -1, (vit_byte)span,
                      clockwise ? VIT_BITS_ROWS : VIT_BITS_XBM, turned.bytes);
        vit_blit_pages(display, &turned);
    }
}

void vit_set_orientation(vit_display *display, vit_orientation orientation)
{
    static const vit_turning turning = {turn_box,
                                        turn_cursor,
                                        turn_extents,
                                        turn_line,
                                        turn_triangle,
                                        draw_pixel,
                                        VIT_HAS(VIT_FORMATS_PAGES) ? blit_turned : NULL};
    display->orientation = (uint8_t)(orientation & 3);
    display->turning = display->orientation != VIT_ROTATE_0 ? &turning : NULL;
    display->origin_x = 0;
    display->origin_y = 0;
    vit_reset_clip(display);
}
