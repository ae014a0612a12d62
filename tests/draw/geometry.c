#include "tests/draw/geometry.h"

#include <math.h>
#include <stdlib.h>

#define MOST VIT_COORDINATE_MAX

__extension__ typedef __int128 wide;

typedef struct place {
    int64_t x, y;
} place;

int64_t clamp(int64_t value, int64_t low, int64_t high)
{
    return value < low ? low : value > high ? high : value;
}

bool rect_covers(int64_t left, int64_t top, int64_t width, int64_t height, int64_t x, int64_t y)
{
    return x >= left && x < left + width && y >= top && y < top + height;
}

/* The pixel nearest the true line in each column, or each row if it is steep. */
static bool on_line(place a, place b, place p)
{
    if (llabs(b.y - a.y) > llabs(b.x - a.x)) {
        a = (place){a.y, a.x};
        b = (place){b.y, b.x};
        p = (place){p.y, p.x};
    }
    const place from = a.x < b.x ? a : b, to = a.x < b.x ? b : a;
    if (p.x < from.x || p.x > to.x) {
        return false;
    }
    const int64_t run = to.x - from.x, rise = llabs(to.y - from.y);
    const int64_t risen = run ? (int64_t)(((wide)(p.x - from.x) * rise + run / 2) / run) : 0;
    return p.y == from.y + (to.y > from.y ? risen : -risen);
}

static bool on_path(const place *corners, size_t count, step_kind kind, place p)
{
    bool inside = false;
    for (size_t i = 0; i < count; i++) {
        if (kind == POLYLINE && count > 1 && i == count - 1) {
            break;
        }
        const place a = corners[i], b = corners[(i + 1) % count];
        if (on_line(a, b, p)) {
            return true;
        }
        if ((a.y <= p.y) != (b.y <= p.y)) {
            inside ^= ((p.x - a.x) * (b.y - a.y) > (p.y - a.y) * (b.x - a.x)) == (b.y > a.y);
        }
    }
    return kind == FILL_POLYGON && inside;
}

static place near(int64_t x, int64_t y)
{
    return (place){clamp(x, -MOST, MOST), clamp(y, -MOST, MOST)};
}

/* The four corners, from a unit normal that is kept to 15 bits as the library's is. */
static bool on_thick_line(const scene_step *s, place p)
{
    const place a = near(s->x, s->y), b = near(s->x1, s->y1);
    place normal = {a.y - b.y, b.x - a.x + (a.x == b.x && a.y == b.y)};
    while (llabs(normal.x) < 0x4000 && llabs(normal.y) < 0x4000) {
        normal = (place){normal.x * 2, normal.y * 2};
    }
    if (llabs(normal.x) >= 0x8000 || llabs(normal.y) >= 0x8000) {
        normal = (place){normal.x / 2, normal.y / 2};
    }
    const bool backwards = llabs(normal.y) >= llabs(normal.x) ? normal.y < 0 : normal.x < 0;
    const double size = floor(sqrt((double)(normal.x * normal.x + normal.y * normal.y)));
    const int64_t span = (clamp(s->thickness, 1, MOST) - 1) * (backwards ? -1 : 1);
    const place all =
        near(llround((double)(normal.x * span) / size), llround((double)(normal.y * span) / size));
    const place back = {-all.x / 2, -all.y / 2}, on = {back.x + all.x, back.y + all.y};
    const place corners[] = {near(a.x + back.x, a.y + back.y), near(b.x + back.x, b.y + back.y),
                             near(b.x + on.x, b.y + on.y), near(a.x + on.x, a.y + on.y)};
    return s->thickness > 0 && on_path(corners, 4, FILL_POLYGON, p);
}

typedef struct rounded {
    int64_t left, top, width, height, rx, ry;
} rounded;

static bool inside(rounded r, int64_t x, int64_t y)
{
    if (r.rx < 0 || r.ry < 0 || !rect_covers(r.left, r.top, r.width, r.height, x, y)) {
        return false;
    }
    const wide dx = x - clamp(x, r.left + r.rx, r.left + r.width - 1 - r.rx);
    const wide dy = y - clamp(y, r.top + r.ry, r.top + r.height - 1 - r.ry);
    const wide a = 2 * r.rx + 1, b = 2 * r.ry + 1;
    return 4 * dx * dx * b * b + 4 * dy * dy * a * a <= a * a * b * b;
}

static bool on_border(rounded r, int64_t thickness, int64_t x, int64_t y)
{
    if (thickness <= 0 || !inside(r, x, y)) {
        return false;
    }
    const int64_t t = clamp(thickness, 1, MOST);
    const rounded hole = {r.left + t,
                          r.top + t,
                          r.width - 2 * t,
                          r.height - 2 * t,
                          clamp(r.rx - t, 0, MOST),
                          clamp(r.ry - t, 0, MOST)};
    return !inside(r, x - 1, y) || !inside(r, x + 1, y) || !inside(r, x, y - 1) ||
           !inside(r, x, y + 1) || (t > 1 && !inside(hole, x, y));
}

static rounded ellipse(const scene_step *s, int radius_y)
{
    const int64_t rx = clamp(s->radius, -1, MOST), ry = clamp(radius_y, -1, MOST);
    return (rounded){s->x - rx, s->y - ry, 2 * rx + 1, 2 * ry + 1, rx, ry};
}

static rounded box(const scene_step *s, int radius)
{
    const int64_t fits = ((int64_t)(s->width < s->height ? s->width : s->height) - 1) / 2;
    const int64_t r = clamp(radius, -1, clamp(fits, 0, MOST));
    return (rounded){s->x, s->y, s->width, s->height, r, r};
}

static double bearing(double x, double y)
{
    const double angle = atan2(y, x);
    return angle < 0 ? angle + 2 * M_PI : angle;
}

static double bearing_of(int64_t degrees)
{
    return bearing(vit_cos((int)(degrees % 360), 16384), vit_sin((int)(degrees % 360), 16384));
}

static bool in_sweep(const scene_step *s, int64_t x, int64_t y)
{
    if (llabs(s->sweep) >= 360) {
        return true;
    }
    const int64_t first = (int64_t)s->start + (s->sweep < 0 ? s->sweep : 0);
    const double start = bearing_of(first), end = bearing_of(first + llabs(s->sweep));
    const double angle = bearing((double)(x - s->x), (double)(y - s->y)) + 1e-12;
    return start <= end ? angle >= start && angle < end : angle >= start || angle < end;
}

static bool figure_covers(const scene_step *s, place p)
{
    place corners[VIT_COUNT(s->points)] = {near(s->x, s->y), near(s->x1, s->y1),
                                           near(s->x2, s->y2)};
    if (s->kind <= FILL_TRIANGLE) {
        return on_path(corners, 3, s->kind == TRIANGLE ? POLYGON : FILL_POLYGON, p);
    }
    for (size_t i = 0; i < s->count; i++) {
        corners[i] = (place){s->points[i].x, s->points[i].y};
    }
    return on_path(corners, s->count, s->kind, p);
}

bool shape_covers(const scene_step *s, int64_t x, int64_t y)
{
    switch (s->kind) {
    case PIXEL:
        return x == s->x && y == s->y;
    case LINE:
        return on_line((place){s->x, s->y}, (place){s->x1, s->y1}, (place){x, y});
    case THICK_LINE:
        return on_thick_line(s, (place){x, y});
    case RECT:
        return on_border(box(s, 0), 1, x, y);
    case FILL_RECT:
        return rect_covers(s->x, s->y, s->width, s->height, x, y);
    case ROUND_RECT:
        return on_border(box(s, s->radius), 1, x, y);
    case FILL_ROUND_RECT:
        return inside(box(s, s->radius), x, y);
    case FRAME:
        return on_border(box(s, s->radius), s->thickness, x, y);
    case CIRCLE:
        return on_border(ellipse(s, s->radius), 1, x, y);
    case FILL_CIRCLE:
        return inside(ellipse(s, s->radius), x, y);
    case ELLIPSE:
        return on_border(ellipse(s, s->radius_y), 1, x, y);
    case FILL_ELLIPSE:
        return inside(ellipse(s, s->radius_y), x, y);
    case RING:
        return on_border(ellipse(s, s->radius_y), s->thickness, x, y);
    case ARC:
        return on_border(ellipse(s, s->radius), s->thickness, x, y) && in_sweep(s, x, y);
    case FILL_ARC:
        return inside(ellipse(s, s->radius), x, y) && in_sweep(s, x, y);
    default:
        return figure_covers(s, (place){x, y});
    }
}
