/* Thin lines. Step k along the major axis, from its low end, is (k * rise + run / 2) / run steps
 * along the minor one. It is walked from whichever end is higher in the buffer. */
#include "page_pen.h"
#include "turn.h"

typedef struct line_walk {
    vit_line line;
    unsigned run, rise;
    /* The minor axis steps when `rise` no longer fits in this. */
    unsigned slack;
    /* The steps that are left after the first pixel. */
    int steps;
    int x, y;
    /* 1 or -1. */
    int step_x;
    vit_byte vertical;
    vit_display *display;
    vit_page_pen pen;
} line_walk;

/* Moves on by a step in which the minor axis gains `part`, and returns whether it stepped. */
VIT_INLINE bool advance(unsigned *slack, unsigned part, unsigned run)
{
    if (*slack >= part) {
        *slack -= part;
        return false;
    }
    *slack += run - part;
    return true;
}

/* Jumps ahead by doubling, since count * rise may overflow. Returns the minor steps made. */
VIT_APART unsigned skip(line_walk *walk, unsigned count)
{
    VIT_INDEXED(walk);
    unsigned risen = 0;
    for (unsigned whole = 0, part = walk->rise; count != 0; count >>= 1) {
        if (count & 1) {
            risen += whole;
            if (advance(&walk->slack, part, walk->run)) {
                risen++;
            }
        }
        const unsigned rest = walk->run - part;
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

/* `vertical` is a constant. */
VIT_INLINE void walk_pages_along(bool vertical, const line_walk *walk)
{
    const unsigned rise = walk->rise;
    const int held_step = walk->step_x;
    /* Only an AVR has a register to spare for it. */
    const int *const step_x = VIT_IS_8_BIT ? &held_step : &walk->step_x;
    /* A number, since it may leave the buffer after the last pixel. */
    uintptr_t at = (uintptr_t)walk->pen.at;
    vit_page_bits bits = walk->pen.bits;
    unsigned slack = walk->slack;
    int steps = walk->steps;
    do {
        *(uint8_t *)at = vit_painted(*(uint8_t *)at, bits);
        if (!vertical) {
            at += (uintptr_t)*step_x;
        }
        if (slack < rise) {
            slack += walk->run;
            if (vertical) {
                at += (uintptr_t)*step_x;
            } else if (vit_step_down(&walk->pen, &bits)) {
                at += walk->pen.stride;
            }
        }
        slack -= rise;
        if (vertical && vit_step_down(&walk->pen, &bits)) {
            at += walk->pen.stride;
        }
    } while (--steps >= 0);
}

VIT_APART void walk_pages(const line_walk *walk)
{
    if (walk->vertical) {
        walk_pages_along(true, walk);
    } else {
        walk_pages_along(false, walk);
    }
}

VIT_APART void walk_halves(const line_walk *walk)
{
    const vit_display *display = walk->display;
    const int across = 2 * walk->step_x, down = (int)display->stride;
    const int major = walk->vertical ? down : across, minor = across + down - major;
    const uint32_t value = vit_pen_word(display);
    const unsigned rise = walk->rise, run = walk->run;
    unsigned slack = walk->slack;
    uint8_t *at = vit_half_at(display, walk->x, walk->y);
    int steps = walk->steps - 1;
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

VIT_APART void walk_rows(line_walk *walk)
{
    const vit_display *display = walk->display;
    const uint32_t across = vit_position(display, walk->step_x, 0);
    const uint32_t down = vit_position(display, 0, 1);
    const uint32_t major = walk->vertical ? down : across, both = across + down;
    uint32_t position = vit_position(display, walk->x, walk->y);
    int steps = walk->steps;
    do {
        vit_plot(display, position);
        position += advance(&walk->slack, walk->rise, walk->run) ? both : major;
    } while (--steps >= 0);
}

/* With no buffer, each straight run is one box. */
VIT_APART void send_runs(line_walk *walk)
{
    vit_box run = {walk->x, walk->y, walk->x, walk->y};
    do {
        if (advance(&walk->slack, walk->rise, walk->run) || walk->steps == 0) {
            vit_fill_direct(walk->display, &run);
            run.left = run.right = walk->step_x < 0 ? run.left - 1 : run.right + 1;
            run.top = ++run.bottom;
        } else if (walk->vertical) {
            run.bottom++;
        } else if (walk->step_x < 0) {
            run.left--;
        } else {
            run.right++;
        }
    } while (--walk->steps >= 0);
}

/* Cuts the line to what shows of its bounds. False if it misses that. */
VIT_INLINE bool trim(line_walk *walk)
{
    const vit_bounds *bounds = &walk->line.bounds;
    const vit_extent *major = &bounds->x, *minor = &bounds->y;
    int *along = &walk->x, *aside = &walk->y;
    walk->vertical = false;
    if (minor->reach > major->reach) {
        walk->vertical = true;
        major = &bounds->y;
        minor = &bounds->x;
        along = &walk->y;
        aside = &walk->x;
    }
    walk->run = major->reach;
    walk->rise = minor->reach;
    walk->slack = (walk->run - 1 + walk->line.backwards) / 2;
    VIT_INDEXED(major);
    int steps = (int)major->span;
    /* This wraps round until the line has come into view on the minor axis too. */
    unsigned risen = skip(walk, major->hidden) - minor->hidden, slack = walk->slack;
    while (risen > minor->span) {
        if (--steps < 0) {
            return false;
        }
        if (advance(&slack, walk->rise, walk->run)) {
            risen++;
        }
    }
    *along = (int)major->span - steps;
    *aside = (int)risen;
    walk->slack = slack;
    walk->steps = steps;
    if (minor->span != minor->reach) {
        for (; steps != 0; steps--) {
            if (advance(&slack, walk->rise, walk->run) && risen++ == minor->span) {
                break;
            }
        }
        walk->steps -= steps;
    }
    return true;
}

void vit_draw_line(vit_display *display, int x0, int y0, int x1, int y1)
{
    line_walk walk;
    vit_bounds *bounds = &walk.line.bounds;
    unsigned across = (unsigned)x1 - (unsigned)x0, down = (unsigned)y1 - (unsigned)y0;
    vit_byte leftwards = false;
    if (x1 < x0) {
        x0 = x1;
        across = -across;
        leftwards = true;
    }
    if (y1 < y0) {
        y0 = y1;
        down = -down;
        leftwards ^= true;
    }
    vit_set_bounds(bounds, x0, y0, across, down);
    walk.display = display;
    walk.line.leftwards = leftwards;
    walk.line.backwards = down > across ? false : leftwards;
    if (!vit_begin_shape(display, bounds)) {
        return;
    }
    if (bounds->x.reach == 0 || bounds->y.reach == 0) {
        vit_fill(display, &bounds->at);
        return;
    }
    if (display->turning) {
        display->turning->line(display, &walk.line);
    }
    walk.step_x = 1;
    if (walk.line.leftwards) {
        vit_reverse_extent(&bounds->x);
        bounds->at.left = bounds->at.right;
        walk.step_x = -1;
    }
    if (!trim(&walk)) {
        return;
    }
    walk.x = bounds->at.left + walk.x * walk.step_x;
    walk.y += bounds->at.top;
    if (vit_uses(display, VIT_PAGES)) {
        vit_place_pen(&walk.pen, walk.display, walk.x, walk.y);
        walk_pages(&walk);
    } else if (vit_uses(display, VIT_HALVES)) {
        walk_halves(&walk);
    } else if (vit_uses(display, VIT_DIRECT)) {
        send_runs(&walk);
    } else {
        walk_rows(&walk);
    }
}
