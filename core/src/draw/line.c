/* Thin lines. Step k along the major axis, from its low end, is (k * rise + run / 2) / run steps
 * along the minor one. */
#include "paint.h"

typedef struct line_walk {
    int32_t major, minor;
    uint32_t run, rise;
    /* The minor axis steps when `rise` no longer fits in this. */
    uint32_t slack;
    int minor_step;
    bool steep;
} line_walk;

/* Moves one pixel on, and returns whether the minor axis stepped. */
VIT_TEMPLATE bool advance(uint32_t *slack, uint32_t rise, uint32_t run)
{
    const bool steps = *slack < rise;
    *slack -= rise;
    if (steps) {
        *slack += run;
    }
    return steps;
}

/* Jumps ahead by doubling, since count * rise may need 64 bits. */
static void skip(line_walk *line, uint32_t count)
{
    for (uint32_t whole = 0, part = line->rise; count != 0; count >>= 1) {
        if (count & 1) {
            const uint32_t steps = whole + advance(&line->slack, part, line->run);
            line->minor = (int32_t)((uint32_t)line->minor + steps * (uint32_t)line->minor_step);
        }
        const uint32_t rest = line->run - part;
        whole *= 2;
        if (part >= rest) {
            whole++;
            part -= rest;
        } else {
            part *= 2;
        }
    }
}

static void paint_runs(vit_display *display, line_walk *line, int32_t last)
{
    const vit_brush brush = display->pen | VIT_BRUSH_MARKED;
    for (int32_t start = line->major, at = start;; at++) {
        if (at != last && !advance(&line->slack, line->rise, line->run)) {
            continue;
        }
        if (line->steep) {
            vit_paint(display, brush, line->minor, start, line->minor, at);
        } else {
            vit_paint(display, brush, start, line->minor, at, line->minor);
        }
        if (at == last) {
            return;
        }
        line->minor += line->minor_step;
        start = at + 1;
    }
}

/* Moves to the first pixel that shows, and returns how many do. Takes at most a step a column. */
static int trim(line_walk *line, int32_t last, int32_t low, int32_t high)
{
    for (; line->minor < low || line->minor > high; line->major++) {
        if (line->major == last) {
            return 0;
        }
        line->minor += advance(&line->slack, line->rise, line->run) ? line->minor_step : 0;
    }
    int32_t at = line->major, room = line->minor_step < 0 ? line->minor - low : high - line->minor;
    for (uint32_t slack = line->slack; at != last; at++) {
        if (advance(&slack, line->rise, line->run) && room-- == 0) {
            break;
        }
    }
    return (int)(at - line->major + 1);
}

VIT_TEMPLATE void walk_pages(vit_op op, const vit_display *display, const line_walk *line,
                             int count)
{
    const int32_t x = (line->steep ? line->minor : line->major) + display->origin_x;
    const int32_t y =
        (line->steep ? line->major : line->minor) + display->origin_y - display->strip_top;
    const uint32_t rise = line->rise, run = line->run;
    const size_t stride = display->stride;
    uint8_t *at = display->pixels + (size_t)(y >> VIT_PAGE_SHIFT) * stride + x;
    uint32_t slack = line->slack;
    unsigned bit = 1U << (y & 7);
    vit_apply(op, at, bit);
    if (line->steep) {
        for (const int step = line->minor_step; --count != 0; vit_apply(op, at, bit)) {
            at += advance(&slack, rise, run) ? step : 0;
            if ((bit <<= 1) == 0x100) {
                bit = 1;
                at += stride;
            }
        }
    } else if (line->minor_step > 0) {
        for (; --count != 0; vit_apply(op, ++at, bit)) {
            if (advance(&slack, rise, run) && (bit <<= 1) == 0x100) {
                bit = 1;
                at += stride;
            }
        }
    } else {
        for (; --count != 0; vit_apply(op, ++at, bit)) {
            if (advance(&slack, rise, run) && (bit >>= 1) == 0) {
                bit = 0x80;
                at -= stride;
            }
        }
    }
}

VIT_TEMPLATE void plot_steps(const vit_canvas *canvas, const vit_display *display,
                             const line_walk *line, int count)
{
    const uint32_t rise = line->rise, run = line->run;
    const bool steep = line->steep;
    vit_cursor at = steep ? vit_cursor_at(display, line->minor, line->major)
                          : vit_cursor_at(display, line->major, line->minor);
    const int major_x = steep ? at.down_x : at.right_x, major_y = steep ? at.down_y : at.right_y;
    const int minor_x = (steep ? at.right_x : at.down_x) * line->minor_step;
    const int minor_y = (steep ? at.right_y : at.down_y) * line->minor_step;
    for (uint32_t slack = line->slack; count > 0; count--, at.x += major_x, at.y += major_y) {
        vit_plot(canvas, (unsigned)at.x, (unsigned)at.y);
        if (advance(&slack, rise, run)) {
            at.x += minor_x;
            at.y += minor_y;
        }
    }
}

VIT_APART void walk_canvas(const vit_display *display, line_walk line, int count)
{
    VIT_FOR_BITS(vit_display_canvas(display, display->pen), plot_steps, display, &line, count);
}

/* Orders the ends along the major axis, and moves to the first column or row that shows. */
VIT_TEMPLATE void start_line(line_walk *line, int32_t first, int32_t major0, int32_t minor0,
                             int32_t major1, int32_t minor1)
{
    line->major = first;
    line->minor = major0 < major1 ? minor0 : minor1;
    line->minor_step = line->minor < minor0 || line->minor < minor1 ? 1 : -1;
    line->slack = line->run - 1 - line->run / 2;
    skip(line, (uint32_t)first - (uint32_t)vit_min(major0, major1));
}

static uint32_t order(int32_t *low, int32_t *high, int32_t a, int32_t b)
{
    *low = a < b ? a : b;
    *high = a < b ? b : a;
    return (uint32_t)*high - (uint32_t)*low;
}

void vit_draw_line(vit_display *display, int x0, int y0, int x1, int y1)
{
    vit_box shown;
    line_walk line;
    line.run = order(&shown.left, &shown.right, x0, x1);
    line.rise = order(&shown.top, &shown.bottom, y0, y1);
    if (!vit_touch(display, display->pen, &shown)) {
        return;
    }
    line.steep = line.rise > line.run;
    if (line.steep) {
        const uint32_t rise = line.run;
        line.run = line.rise;
        line.rise = rise;
        shown = (vit_box){shown.top, shown.left, shown.bottom, shown.right};
        const int x = x0, other_x = x1;
        x0 = y0;
        x1 = y1;
        y0 = x;
        y1 = other_x;
    }
    start_line(&line, shown.left, x0, y0, x1, y1);
    if (!VIT_FAST || !display->pixels || line.rise == 0) {
        paint_runs(display, &line, shown.right);
        return;
    }
    const int count = (uint32_t)(shown.bottom - shown.top) == line.rise
                          ? (int)(shown.right - line.major + 1)
                          : trim(&line, shown.right, shown.top, shown.bottom);
    if (count == 0) {
        return;
    }
    if (vit_has_upright_pages(display)) {
        VIT_FOR_OP(display->pen, walk_pages, display, &line, count);
    } else {
        walk_canvas(display, line, count);
    }
}
