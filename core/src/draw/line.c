/* Thin lines. Step k along the major axis, from its low end, is (k * rise + run / 2) / run steps
 * along the minor one. It is walked from whichever end is higher in the buffer. */
#include "page_dot.h"

typedef struct line_walk {
    bool vertical;
    unsigned run, rise;
    /* The minor axis steps when `rise` no longer fits in this. */
    unsigned slack;
    /* The steps that are left after the first pixel. */
    unsigned steps;
    int x, y;
    /* 1 or -1. */
    int step_x;
    const vit_display *display;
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

/* `vertical` is a constant. */
VIT_INLINE void walk_pages_along(bool vertical, const line_walk *line, vit_page_dot dot)
{
    const unsigned rise = line->rise;
    const int step_x = line->step_x;
    unsigned slack = line->slack;
    int steps = (int)line->steps - 1;
    do {
        if (vertical) {
            vit_step_dot_down(line->display, &dot);
        } else {
            dot.at += step_x;
        }
        if (slack < rise) {
            slack += line->run;
            if (vertical) {
                dot.at += step_x;
            } else {
                vit_step_dot_down(line->display, &dot);
            }
        }
        slack -= rise;
        *dot.at = vit_dotted(&dot, *dot.at);
    } while (--steps >= 0);
}

VIT_APART void walk_pages(const line_walk *line)
{
    const vit_display *display = line->display;
    vit_page_dot dot;
    VIT_INDEXED(line);
    if (!vit_place_dot(display, &dot, line->x, line->y)) {
        return;
    }
    *dot.at = vit_dotted(&dot, *dot.at);
    VIT_INDEXED(line);
    if (line->steps == 0) {
        return;
    }
    if (line->vertical) {
        walk_pages_along(true, line, dot);
    } else {
        walk_pages_along(false, line, dot);
    }
}

VIT_APART void walk_halves(const vit_display *display, const line_walk *line)
{
    const int across = 2 * line->step_x, down = (int)display->stride;
    const int major = line->vertical ? down : across, minor = across + down - major;
    const uint32_t value = vit_pen_word(display);
    const unsigned rise = line->rise, run = line->run;
    unsigned slack = line->slack;
    uint8_t *at = vit_half_at(display, line->x, line->y);
    int steps = (int)line->steps - 1;
    vit_store_half(at, value);
    if (steps >= 0) {
        do {
            at += major;
            if (slack < rise) {
                slack += run;
                at += minor;
            }
            slack -= rise;
            vit_store_half(at, value);
        } while (--steps >= 0);
    }
}

VIT_APART void walk_rows(const vit_display *display, line_walk *line)
{
    const uint32_t across = vit_position(display, line->step_x, 0);
    const uint32_t down = vit_position(display, 0, 1);
    const uint32_t major = line->vertical ? down : across, both = across + down;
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
    for (unsigned left = line->steps + 1; left != 0;) {
        const unsigned length = climb(line, 1, left - 1);
        const int x = line->x + (line->vertical ? 0 : line->step_x * (int)(length - 1));
        const int y = line->y + (line->vertical ? (int)(length - 1) : 0);
        vit_fill_direct(display,
                        &(vit_box){vit_lower(line->x, x), line->y, vit_higher(line->x, x), y});
        line->x = x + line->step_x;
        line->y = y + 1;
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
    VIT_INDEXED(display);
    const bool steep = down.length > across.length;
    line_axis major = steep ? down : across, minor = steep ? across : down;
    /* From the low end of the major axis. */
    vit_heading heading = {rises && steep ? -1 : 1, rises && !steep ? -1 : 1, steep};
    if (display->turning) {
        display->turning->heading(display, &heading);
    }
    const bool backwards = heading.step_y < 0;
    if (backwards) {
        major.hidden = major.length - major.hidden - major.shown;
    }
    if (backwards != rises) {
        minor.hidden = minor.length - minor.hidden - minor.shown;
    }
    line_walk line;
    unsigned major_steps, minor_steps;
    line.slack = (major.length - !backwards) / 2;
    if (!trim(&line, &major, &minor, &major_steps, &minor_steps)) {
        return;
    }
    const int x = (int)(heading.vertical ? minor_steps : major_steps);
    line.display = display;
    line.vertical = heading.vertical;
    line.step_x = heading.step_x * heading.step_y;
    line.x = line.step_x < 0 ? at.right - x : at.left + x;
    line.y = at.top + (int)(major_steps + minor_steps) - x;
    if (vit_uses(display, VIT_PAGES)) {
        walk_pages(&line);
    } else if (vit_uses(display, VIT_HALVES)) {
        walk_halves(display, &line);
    } else if (vit_uses(display, VIT_ROWS)) {
        walk_rows(display, &line);
    } else {
        send_runs(display, &line);
    }
}
