/* A smooth arc is what a sector leaves of a ring, and a cap at each end. */
#include "sector.h"
#include "smooth_box.h"

#include <vitrine/smooth.h>

/* The ends are placed to this fraction of a pixel. */
#define FINE 32

typedef struct arc_end {
    int32_t x, y;
} arc_end;

typedef struct smooth_arc {
    vit_smooth_box ring;
    vit_sector sector;
    arc_end ends[2];
    vit_disc cap;
    /* How far from an end its cap may reach. */
    int32_t reach;
} smooth_arc;

static void paint_pixel(vit_blender *blender, int x, int y, unsigned coverage)
{
    const smooth_arc *arc = (const smooth_arc *)blender;
    if (!vit_in_sector(&arc->sector, x, y)) {
        const int32_t dx = (x - arc->sector.x) * FINE, dy = (y - arc->sector.y) * FINE;
        const unsigned first =
            vit_cap_coverage(&arc->cap, dx - arc->ends[0].x, dy - arc->ends[0].y);
        const unsigned last = vit_cap_coverage(&arc->cap, dx - arc->ends[1].x, dy - arc->ends[1].y);
        coverage = (unsigned)vit_lower((int)coverage, vit_higher((int)first, (int)last));
    }
    vit_blend_pixel(blender, x, y, coverage);
}

static bool is_near(const smooth_arc *arc, const arc_end *end, int32_t left, int32_t right,
                    int32_t y)
{
    const int32_t dy = (y - arc->sector.y) * FINE - end->y;
    return dy > -arc->reach && dy < arc->reach &&
           (left - arc->sector.x) * FINE < end->x + arc->reach &&
           (right - arc->sector.x) * FINE > end->x - arc->reach;
}

/* The sector's edges cross the ring within the caps, so a row that is clear of both caps is all in
 * the sector or all out of it. */
static void paint_box(vit_blender *blender, int32_t left, int32_t top, int32_t right,
                      int32_t bottom)
{
    const smooth_arc *arc = (const smooth_arc *)blender;
    left = vit_max(left, blender->shown.left);
    right = vit_min(right, blender->shown.right);
    bottom = vit_min(bottom, blender->shown.bottom);
    for (int32_t y = vit_max(top, blender->shown.top); y <= bottom && left <= right; y++) {
        if (is_near(arc, &arc->ends[0], left, right, y) ||
            is_near(arc, &arc->ends[1], left, right, y)) {
            for (int32_t x = left; x <= right; x++) {
                paint_pixel(blender, (int)x, (int)y, VIT_OPAQUE);
            }
        } else if (vit_in_sector(&arc->sector, left, y)) {
            vit_blend_box(blender, left, y, right, y);
        }
    }
}

/* `twice` is twice the distance from the centre. */
static arc_end end_at(vit_point direction, int32_t twice)
{
    const int32_t unit = 2 * (int32_t)VIT_DIRECTION_LENGTH / FINE;
    return (arc_end){direction.x * twice / unit, direction.y * twice / unit};
}

void vit_draw_smooth_arc(vit_display *display, int x, int y, int radius, int start, int sweep,
                         int thickness)
{
    smooth_arc arc;
    radius = vit_lower(radius, VIT_COORDINATE_MAX);
    thickness = vit_lower(vit_lower(thickness, VIT_STROKE_MAX), radius);
    if (thickness <= 0 || !vit_begin_smooth_circle(&arc.ring, display, x, y, radius, thickness)) {
        return;
    }
    if (vit_make_sector(&arc.sector, x, y, start, sweep)) {
        const int32_t twice_middle = 2 * (int32_t)radius + 1 - thickness;
        arc.ends[0] = end_at(arc.sector.start, twice_middle);
        arc.ends[1] = end_at(arc.sector.end, twice_middle);
        arc.cap = vit_disc_of((uint32_t)thickness * FINE / 2, FINE);
        arc.reach = ((int32_t)thickness + 2) * FINE / 2;
        arc.ring.paint_pixel = paint_pixel;
        arc.ring.paint_box = paint_box;
    }
    vit_paint_smooth_box(&arc.ring, false);
}
