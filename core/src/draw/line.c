/* Thin lines. Step k along the major axis, from its low end, is (k * rise + run / 2) / run steps
 * along the minor one. */
#include "paint.h"

typedef struct line_walk {
    vit_heading heading;
    unsigned run, rise;
    /* The minor axis steps when `rise` no longer fits in this. */
    unsigned slack;
    /* The steps that are left after the first pixel. */
    unsigned steps;
    int x, y;
} line_walk;

/* Moves one pixel on, and returns whether the minor axis stepped. */
VIT_INLINE bool advance(unsigned *slack, unsigned rise, unsigned run)
{
    if (*slack >= rise) {
        *slack -= rise;
        return false;
    }
    *slack += run - rise;
    return true;
}

/* Jumps ahead by doubling, since count * rise may overflow. Returns the minor steps made. */
VIT_INLINE unsigned skip(line_walk *line, unsigned count)
{
    unsigned risen = 0;
    for (unsigned whole = 0, part = line->rise; count != 0; count >>= 1) {
        if (count & 1) {
            risen += whole + advance(&line->slack, part, line->run);
        }
        const unsigned rest = line->run - part;
        whole *= 2;
        if (part >= rest) {
            whole++;
            part -= rest;
        } else {
            part *= 2;
        }
    }
    return risen;
}

/* Walks on until the minor axis has stepped `count` times, or for `steps` steps at most, and
 * returns the steps that it took: more than `steps` if it did not get there. */
VIT_APART unsigned climb(line_walk *line, unsigned count, unsigned steps)
{
    const unsigned rise = line->rise, run = line->run;
    unsigned taken = 0, slack = line->slack;
    while (count != 0 && taken++ != steps) {
        if (advance(&slack, rise, run)) {
            count--;
        }
    }
    line->slack = slack;
    return taken;
}

VIT_APART void walk_pages(const vit_display *display, const line_walk *line)
{
    const vit_byte replace = display->pen.replace, value = (vit_byte)display->pen.pattern;
    const unsigned rise = line->rise, run = line->run;
    unsigned slack = line->slack, steps = line->steps;
    uint8_t *at = vit_page_at(display, line->x, line->y);
    uint8_t bit = (uint8_t)vit_bit((unsigned)line->y);
    const vit_heading heading = line->heading;
    for (;;) {
        vit_merge(at, bit, replace, value);
        if (steps-- == 0) {
            return;
        }
        if (advance(&slack, rise, run)) {
            at += heading.step_x;
        } else if (!heading.vertical) {
            at += heading.step_x;
            continue;
        }
        if (heading.step_y > 0) {
            bit = (uint8_t)(bit << 1);
            if (bit == 0) {
                bit = 1;
                at += display->stride;
            }
        } else {
            bit >>= 1;
            if (bit == 0) {
                bit = 0x80;
                at -= display->stride;
            }
        }
    }
}

VIT_APART void walk_halves(const vit_display *display, const line_walk *line)
{
    const int across = 2 * line->heading.step_x, down = (int)display->stride * line->heading.step_y;
    const int major = line->heading.vertical ? down : across, both = across + down;
    const uint32_t value = vit_pen_word(display);
    const unsigned rise = line->rise, run = line->run;
    unsigned slack = line->slack, steps = line->steps;
    uint8_t *at = vit_half_at(display, line->x, line->y);
    vit_store_half(at, value);
    if (steps != 0) {
        do {
            at += advance(&slack, rise, run) ? both : major;
            vit_store_half(at, value);
        } while (--steps != 0);
    }
}

VIT_APART void walk_rows(const vit_display *display, line_walk *line)
{
    const uint32_t across = vit_position(display, line->heading.step_x, 0);
    const uint32_t down = vit_position(display, 0, line->heading.step_y);
    const uint32_t major = line->heading.vertical ? down : across, both = across + down;
    uint32_t position = vit_position(display, line->x, line->y);
    unsigned steps = line->steps;
    do {
        vit_plot(display, position);
        position += advance(&line->slack, line->rise, line->run) ? both : major;
    } while (steps-- != 0);
}

/* With no buffer, each straight run is one box. */
VIT_APART void send_runs(vit_display *display, line_walk *line)
{
    const vit_heading heading = line->heading;
    for (unsigned left = line->steps + 1; left != 0;) {
        const unsigned length = climb(line, 1, left - 1);
        const int x = line->x + (heading.vertical ? 0 : heading.step_x * (int)(length - 1));
        const int y = line->y + (heading.vertical ? heading.step_y * (int)(length - 1) : 0);
        vit_fill_direct(display, &(vit_box){vit_lower(line->x, x), vit_lower(line->y, y),
                                            vit_higher(line->x, x), vit_higher(line->y, y)});
        line->x = x + heading.step_x;
        line->y = y + heading.step_y;
        left -= length;
    }
}

/* How one axis of a line meets the clip. */
typedef struct line_axis {
    /* The steps in all, those before the clip begins, and those within it. */
    unsigned length, hidden, shown;
} line_axis;

/* Cuts the line to the clip, and gives the major and minor steps from the corner of the clipped
 * bounds to its first pixel. False if it misses. */
VIT_INLINE bool trim(line_walk *line, const line_axis *major, const line_axis *minor,
                     unsigned *major_steps, unsigned *minor_steps)
{
    line->run = major->length;
    line->rise = minor->length;
    line->slack = (line->run - 1) / 2;
    line->steps = major->shown;
    *major_steps = 0;
    *minor_steps = skip(line, major->hidden);
    if (minor->shown == minor->length) {
        return true;
    }
    if (*minor_steps < minor->hidden) {
        *major_steps = climb(line, minor->hidden - *minor_steps, line->steps);
        *minor_steps = minor->hidden;
    }
    *minor_steps -= minor->hidden;
    if (*major_steps > line->steps || *minor_steps > minor->shown) {
        return false;
    }
    const unsigned slack = line->slack;
    line->steps = climb(line, minor->shown - *minor_steps + 1, line->steps - *major_steps) - 1;
    line->slack = slack;
    return true;
}

void vit_draw_line(vit_display *display, int x0, int y0, int x1, int y1)
{
    const vit_box whole = {vit_lower(x0, x1), vit_lower(y0, y1), vit_higher(x0, x1),
                           vit_higher(y0, y1)};
    const bool rises = (x0 < x1) != (y0 < y1);
    vit_box shown = whole, at;
    if (!vit_touch(display, &shown, &at)) {
        return;
    }
    line_axis across = {(unsigned)whole.right - (unsigned)whole.left,
                        (unsigned)shown.left - (unsigned)whole.left,
                        (unsigned)(shown.right - shown.left)};
    line_axis down = {(unsigned)whole.bottom - (unsigned)whole.top,
                      (unsigned)shown.top - (unsigned)whole.top,
                      (unsigned)(shown.bottom - shown.top)};
    if (across.length == 0 || down.length == 0) {
        vit_fill(display, &at);
        return;
    }
    line_walk line;
    line.heading = (vit_heading){1, 1, down.length > across.length};
    const line_axis major = line.heading.vertical ? down : across;
    line_axis minor = line.heading.vertical ? across : down;
    if (rises) {
        minor.hidden = minor.length - minor.hidden - minor.shown;
        *(line.heading.vertical ? &line.heading.step_x : &line.heading.step_y) = -1;
    }
    unsigned major_steps, minor_steps;
    if (!trim(&line, &major, &minor, &major_steps, &minor_steps)) {
        return;
    }
    if (display->turning) {
        display->turning->heading(display, &line.heading);
    }
    const int x = (int)(line.heading.vertical ? minor_steps : major_steps);
    const int y = (int)(line.heading.vertical ? major_steps : minor_steps);
    line.x = line.heading.step_x < 0 ? at.right - x : at.left + x;
    line.y = line.heading.step_y < 0 ? at.bottom - y : at.top + y;
    if (vit_uses(display, VIT_PAGES)) {
        walk_pages(display, &line);
    } else if (vit_uses(display, VIT_HALVES)) {
        walk_halves(display, &line);
    } else if (vit_uses(display, VIT_ROWS)) {
        walk_rows(display, &line);
    } else {
        send_runs(display, &line);
    }
}
