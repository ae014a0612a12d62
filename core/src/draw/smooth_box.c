/* The four corners are alike, so pixels are counted inwards from the nearest edges: `i` columns and
 * `j` rows. */
#include "smooth_box.h"

#include <vitrine/smooth.h>

/* The inset of a hole that is not there. */
#define NO_HOLE VIT_FAR

static void set_corner(vit_corner *corner, int32_t radius, int32_t inset)
{
    corner->radius = radius;
    corner->inset = inset;
    corner->disc = vit_disc_of(2 * (uint32_t)radius + 1, 2);
}

VIT_INLINE unsigned coverage_at(const vit_corner *corner, int32_t i, int32_t j)
{
    if (i < corner->inset || j < corner->inset) {
        return 0;
    }
    const int32_t centre = corner->inset + corner->radius, dx = centre - i, dy = centre - j;
    if (dx <= 0 || dy <= 0) {
        return VIT_OPAQUE;
    }
    return vit_disc_coverage(&corner->disc, 4 * (uint32_t)(dx * dx + dy * dy));
}

/* The first column of row j that it touches. */
static int32_t first_column(const vit_corner *corner, int32_t j)
{
    const int32_t centre = corner->inset + corner->radius, dy = centre - j;
    if (dy <= 0) {
        return corner->inset;
    }
    return centre - (int32_t)vit_root(corner->disc.clear / 4 - (uint32_t)(dy * dy));
}

/* The pixel in each corner. */
static void paint_pixels(vit_smooth_box *shape, int32_t i, int32_t j, unsigned coverage)
{
    const vit_box *shown = &shape->blender.shown;
    const int32_t left = shape->box.left + i, right = shape->box.right - i;
    const int32_t bottom = shape->box.bottom - j;
    for (int32_t y = shape->box.top + j;; y = bottom) {
        if (y >= shown->top && y <= shown->bottom) {
            if (left >= shown->left && left <= shown->right) {
                shape->paint_pixel(&shape->blender, (int)left, (int)y, coverage);
            }
            if (right >= shown->left && right <= shown->right) {
                shape->paint_pixel(&shape->blender, (int)right, (int)y, coverage);
            }
        }
        if (y == bottom) {
            return;
        }
    }
}

/* Those rows from column `i` up to column `end` on each side, or right across if it is NO_HOLE. */
static void paint_solid(vit_smooth_box *shape, int32_t i, int32_t end, int32_t top, int32_t bottom)
{
    const vit_far_box *box = &shape->box;
    if (end == NO_HOLE) {
        shape->paint_box(&shape->blender, box->left + i, top, box->right - i, bottom);
    } else if (i < end) {
        shape->paint_box(&shape->blender, box->left + i, top, box->left + end - 1, bottom);
        shape->paint_box(&shape->blender, box->right - end + 1, top, box->right - i, bottom);
    }
}

/* Row j from the top, and row j from the bottom. */
static void paint_rows(vit_smooth_box *shape, int32_t j)
{
    const int32_t hole = j < shape->hole.inset ? NO_HOLE : first_column(&shape->hole, j);
    int32_t i = first_column(&shape->outer, j);
    for (unsigned outer; (outer = coverage_at(&shape->outer, i, j)) != VIT_OPAQUE; i++) {
        paint_pixels(shape, i, j, outer - (i < hole ? 0 : coverage_at(&shape->hole, i, j)));
    }
    paint_solid(shape, i, hole, shape->box.top + j, shape->box.top + j);
    paint_solid(shape, i, hole, shape->box.bottom - j, shape->box.bottom - j);
    if (hole != NO_HOLE) {
        i = vit_max(i, hole);
        for (unsigned inner; (inner = coverage_at(&shape->hole, i, j)) != VIT_OPAQUE; i++) {
            paint_pixels(shape, i, j, VIT_OPAQUE - inner);
        }
    }
}

void vit_paint_smooth_box(vit_smooth_box *shape, bool by_columns)
{
    vit_far_box *box = &shape->box;
    if (by_columns) {
        vit_swap_axes(&shape->blender);
        *box = (vit_far_box){box->top, box->left, box->bottom, box->right};
    }
    const vit_box *shown = &shape->blender.shown;
    const int32_t hole = shape->hole.inset;
    const int32_t straight = vit_max(shape->outer.radius, hole == NO_HOLE ? 0 : hole);
    const int32_t last =
        vit_min(straight - 1, vit_min(shown->bottom - box->top, box->bottom - shown->top));
    for (int32_t j = vit_min(shown->top - box->top, box->bottom - shown->bottom); j <= last; j++) {
        paint_rows(shape, j);
    }
    paint_solid(shape, 0, hole, box->top + straight, box->bottom - straight);
    vit_end_blend(&shape->blender);
}

bool vit_begin_smooth_box(vit_smooth_box *shape, vit_display *display, const vit_far_box *box,
                          int radius, int thickness)
{
    if (radius < 0 || !vit_begin_blend(&shape->blender, display,
                                       vit_box_of(box->left, box->top, box->right, box->bottom))) {
        return false;
    }
    const int32_t half = vit_min(box->right - box->left, box->bottom - box->top) / 2;
    const int32_t fitted = vit_min(vit_lower(radius, VIT_COORDINATE_MAX), half);
    thickness = vit_lower(thickness, VIT_COORDINATE_MAX);
    shape->box = *box;
    shape->paint_pixel = vit_blend_pixel;
    shape->paint_box = vit_blend_box;
    set_corner(&shape->outer, fitted, 0);
    shape->hole.inset = NO_HOLE;
    if (thickness != 0 && thickness <= half) {
        set_corner(&shape->hole, vit_max(fitted - thickness, 0), thickness);
    }
    return true;
}

bool vit_begin_smooth_circle(vit_smooth_box *shape, vit_display *display, int x, int y, int radius,
                             int thickness)
{
    const int32_t r = vit_limit(radius, VIT_COORDINATE_MAX);
    const int32_t cx = vit_limit(x, VIT_FAR), cy = vit_limit(y, VIT_FAR);
    return vit_begin_smooth_box(shape, display, &(vit_far_box){cx - r, cy - r, cx + r, cy + r},
                                radius, thickness);
}

/* Along the rows of the buffer, which fill faster. */
static void paint_solid_shape(vit_smooth_box *shape)
{
    vit_paint_smooth_box(shape, shape->blender.corner.right_x == 0);
}

static void paint_circle(vit_display *display, int x, int y, int radius, int thickness)
{
    vit_smooth_box shape;
    if (vit_begin_smooth_circle(&shape, display, x, y, radius, thickness)) {
        paint_solid_shape(&shape);
    }
}

static void paint_rect(vit_display *display, int x, int y, int width, int height, int radius,
                       int thickness)
{
    vit_smooth_box shape;
    const vit_far_box box = vit_far_box_of(x, y, width, height);
    if (vit_begin_smooth_box(&shape, display, &box, radius, thickness)) {
        paint_solid_shape(&shape);
    }
}

void vit_fill_smooth_circle(vit_display *display, int x, int y, int radius)
{
    paint_circle(display, x, y, radius, 0);
}

void vit_draw_smooth_circle(vit_display *display, int x, int y, int radius, int thickness)
{
    if (thickness > 0) {
        paint_circle(display, x, y, radius, thickness);
    }
}

void vit_fill_smooth_round_rect(vit_display *display, int x, int y, int width, int height,
                                int radius)
{
    paint_rect(display, x, y, width, height, radius, 0);
}

void vit_draw_smooth_frame(vit_display *display, int x, int y, int width, int height, int radius,
                           int thickness)
{
    if (thickness > 0) {
        paint_rect(display, x, y, width, height, radius, thickness);
    }
}
