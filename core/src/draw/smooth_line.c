/* Smooth lines. A pixel's coverage comes from its distance to the nearest segment, so a polyline
 * paints each pixel once however its segments meet. Distances are in half pixels. */
#include "../mem.h"
#include "coverage.h"

#include <vitrine/smooth.h>

/* The segments' coverage is gathered for this many pixels of a row at a time. */
#define CHUNK 128

/* A segment from its top end down. */
typedef struct segment {
    /* The first of its two points, or NULL. */
    const vit_point *source;
    vit_point top, bottom;
    /* Its direction, made 16 bits long on its longer axis, and 2^30 over that length. */
    int32_t dx, dy;
    uint32_t inverse;
    /* Columns a row, in 65536ths. */
    uint32_t slope;
} segment;

typedef struct polyline {
    vit_blender blender;
    /* No pixel is touched that is further than this from a segment on either axis. */
    int32_t reach;
    /* Half pixels by which it is moved. */
    int32_t shift;
    /* In 256ths of a pixel, the distance from a segment at which coverage ends. */
    uint32_t edge;
    vit_disc cap;
    segment current;
    /* What has been gathered: the columns from `first` to `last` of the chunk. The rest is 0. */
    int first, last;
    uint8_t coverage[CHUNK];
} polyline;

static void load_segment(segment *line, const vit_point *from, const vit_point *to)
{
    line->source = from;
    line->top = from->y <= to->y ? *from : *to;
    line->bottom = from->y <= to->y ? *to : *from;
    const int32_t dx = (int32_t)line->bottom.x - line->top.x;
    uint32_t across = (uint32_t)(dx < 0 ? -dx : dx);
    uint32_t down = (uint32_t)((int32_t)line->bottom.y - line->top.y);
    line->slope = down ? (across << 16) / down : 0;
    line->inverse = 0;
    if ((across | down) != 0) {
        for (; (across | down) < 0x8000; down *= 2) {
            across *= 2;
        }
        line->inverse =
            (UINT32_C(1) << 29) / vit_root(across / 2 * (across / 2) + down / 2 * (down / 2));
    }
    line->dx = dx < 0 ? -(int32_t)across : (int32_t)across;
    line->dy = (int32_t)down;
}

/* Where the segment crosses the row that lies `rows` below its top, or its end beyond them. */
VIT_INLINE int32_t column_at(const segment *line, int32_t rows)
{
    if (rows <= 0) {
        return line->top.x;
    }
    if (rows >= (int32_t)line->bottom.y - line->top.y) {
        return line->bottom.x;
    }
    const int32_t columns = (int32_t)((line->slope * (uint32_t)rows + 0x8000) >> 16);
    return line->dx < 0 ? line->top.x - columns : line->top.x + columns;
}

/* Covers the pixels of row y from `left` to `right` that lie on one end's cap, beyond that end. */
static void gather_end(const polyline *shape, uint8_t *coverage, int32_t left, int32_t right,
                       int32_t y, int32_t outwards)
{
    const segment *line = &shape->current;
    const vit_point *end = outwards < 0 ? &line->top : &line->bottom;
    const int32_t dy = 2 * (y - end->y) - shape->shift;
    if (y < end->y - shape->reach || y > end->y + shape->reach) {
        return;
    }
    right = vit_min(right, end->x + shape->reach);
    for (int32_t x = vit_max(left, end->x - shape->reach); x <= right; x++) {
        const int32_t dx = 2 * (x - end->x) - shape->shift;
        if ((dx * line->dx + dy * line->dy) * outwards > 0 || line->inverse == 0) {
            coverage[x - left] =
                (uint8_t)vit_disc_coverage(&shape->cap, (uint32_t)(dx * dx + dy * dy));
        }
    }
}

/* Covers `count` pixels from (x, y) on as if the segment had no ends. The cross product wraps round
 * on the way, but this near the segment its true value is small. */
VIT_APART void gather_band(const polyline *shape, uint8_t *coverage, int32_t x, int32_t y,
                           int count)
{
    const segment *line = &shape->current;
    const uint32_t step = 2 * (uint32_t)line->dy, inverse = line->inverse, edge = shape->edge;
    uint32_t cross = (uint32_t)(2 * (x - line->top.x) - shape->shift) * (uint32_t)line->dy -
                     (uint32_t)(2 * (y - line->top.y) - shape->shift) * (uint32_t)line->dx;
    for (const uint8_t *end = coverage + count; coverage != end; cross += step) {
        const uint32_t distance = ((cross >> 31 ? -cross : cross) >> 8) * inverse >> 15;
        *coverage++ = (uint8_t)(distance >= edge ? 0 : vit_min((int32_t)(edge - distance), 255));
    }
}

/* Adds a segment to the chunk that starts at (x, y). Returns the first column after the chunk that
 * the segment may touch, or VIT_FAR. */
static int32_t gather(polyline *shape, const vit_point *from, const vit_point *to, int32_t x,
                      int32_t y)
{
    const int32_t reach = shape->reach, end = vit_min(x + CHUNK - 1, shape->blender.shown.right);
    const segment *line = &shape->current;
    if (line->source != from) {
        if (vit_higher(from->x, to->x) + reach < x) {
            return VIT_FAR;
        }
        if (vit_lower(from->x, to->x) - reach > end) {
            return vit_lower(from->x, to->x) - reach;
        }
        load_segment(&shape->current, from, to);
    }
    const bool level = line->dy == 0;
    const int32_t above = level ? line->top.x : column_at(line, y - reach - line->top.y);
    const int32_t below = level ? line->bottom.x : column_at(line, y + reach - line->top.y);
    const int32_t left = vit_max(vit_min(above, below) - reach, x);
    const int32_t right = vit_max(above, below) + reach, last = vit_min(right, end);
    if (left <= last) {
        uint8_t own[CHUNK], *gathered = shape->coverage + (left - x);
        gather_band(shape, own, left, y, (int)(last - left + 1));
        gather_end(shape, own, left, last, y, -1);
        gather_end(shape, own, left, last, y, 1);
        for (int i = (int)(last - left); i >= 0; i--) {
            gathered[i] = own[i] > gathered[i] ? own[i] : gathered[i];
        }
        shape->first = vit_lower(shape->first, (int)(left - x));
        shape->last = vit_higher(shape->last, (int)(last - x));
    }
    return right > end ? vit_max(left, end + 1) : VIT_FAR;
}

static void paint_row(polyline *shape, const vit_point *points, const vit_point *last, int y)
{
    const int32_t above = y - shape->reach, below = y + shape->reach;
    for (int32_t x = shape->blender.shown.left; x <= shape->blender.shown.right;) {
        int32_t next = VIT_FAR;
        shape->first = CHUNK;
        shape->last = -1;
        const vit_point *from = points, *to = points == last ? last : points + 1;
        for (; to <= last; from = to++) {
            if ((from->y >= above || to->y >= above) && (from->y <= below || to->y <= below)) {
                next = vit_min(next, gather(shape, from, to, x, y));
            }
        }
        for (int i = shape->first; i <= shape->last; i++) {
            if (shape->coverage[i] != 0) {
                vit_blend_pixel(&shape->blender, (int)x + i, y, shape->coverage[i]);
                shape->coverage[i] = 0;
            }
        }
        x = next;
    }
}

void vit_draw_smooth_polyline(vit_display *display, const vit_point *points, size_t count,
                              int thickness)
{
    if (count == 0 || thickness <= 0) {
        return;
    }
    thickness = vit_lower(thickness, VIT_STROKE_MAX);
    const int32_t reach = thickness / 2 + 1;
    vit_box bounds = {points->x, points->y, points->x, points->y};
    for (size_t i = 1; i < count; i++) {
        bounds = (vit_box){vit_lower(bounds.left, points[i].x), vit_lower(bounds.top, points[i].y),
                           vit_higher(bounds.right, points[i].x),
                           vit_higher(bounds.bottom, points[i].y)};
    }
    polyline shape;
    if (!vit_begin_blend(&shape.blender, display,
                         vit_box_of(bounds.left - reach, bounds.top - reach, bounds.right + reach,
                                    bounds.bottom + reach))) {
        return;
    }
    shape.reach = reach;
    shape.shift = ~thickness & 1;
    shape.edge = ((uint32_t)thickness + 1) * 128;
    shape.cap = vit_disc_of((uint32_t)thickness, 2);
    shape.current.source = NULL;
    vit_zero(shape.coverage, sizeof shape.coverage);
    for (int32_t y = shape.blender.shown.top; y <= shape.blender.shown.bottom; y++) {
        paint_row(&shape, points, points + (count - 1), (int)y);
    }
    vit_end_blend(&shape.blender);
}

static vit_point point_of(int x, int y)
{
    return (vit_point){(int16_t)vit_limit(x, VIT_COORDINATE_MAX),
                       (int16_t)vit_limit(y, VIT_COORDINATE_MAX)};
}

void vit_draw_smooth_line(vit_display *display, int x0, int y0, int x1, int y1, int thickness)
{
    const vit_point ends[] = {point_of(x0, y0), point_of(x1, y1)};
    vit_draw_smooth_polyline(display, ends, VIT_COUNT(ends), thickness);
}
