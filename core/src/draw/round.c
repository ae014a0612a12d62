/* Ellipses, rings, arcs and rounded rectangles: all of them a box with elliptical corners. */
#include "rim.h"
#include "sector.h"

typedef struct rounded_box {
    vit_far_box box;
    int32_t radius_x, radius_y;
} rounded_box;

/* The columns of one row. */
typedef struct span {
    int32_t left, right;
} span;

static const span no_span = {VIT_FAR, -VIT_FAR};

typedef struct round_shape {
    rounded_box outer;
    /* 0 for a filled shape. */
    int32_t thickness;
    /* NULL for all the way round. */
    const vit_sector *sector;
} round_shape;

/* The widest dx inside the ellipse whose radii are half a pixel larger. */
static int32_t reach(const rounded_box *outline, int32_t dy)
{
    const uint32_t radius_x = (uint32_t)outline->radius_x, rows = (uint32_t)dy;
    if (dy == 0) {
        return outline->radius_x;
    }
    if (outline->radius_x == outline->radius_y) {
        return (int32_t)vit_root(radius_x * radius_x + radius_x - rows * rows);
    }
    const uint32_t width = 2 * radius_x + 1, height = 2 * (uint32_t)outline->radius_y + 1;
    const uint64_t room = (uint64_t)(width * width) * (height * height - 4 * rows * rows);
    uint32_t dx = 0;
    for (uint32_t bit = 0x4000; bit != 0; bit >>= 1) {
        const uint32_t scaled = 2 * (dx | bit) * height;
        if ((dx | bit) <= radius_x && (uint64_t)scaled * scaled <= room) {
            dx |= bit;
        }
    }
    return (int32_t)dx;
}

static span span_at(const rounded_box *outline, int32_t y)
{
    const vit_far_box *box = &outline->box;
    if (y < box->top || y > box->bottom) {
        return no_span;
    }
    const int32_t from_edge = vit_min(y - box->top, box->bottom - y);
    const int32_t inset =
        outline->radius_x - reach(outline, vit_max(outline->radius_y - from_edge, 0));
    return (span){box->left + inset, box->right - inset};
}

static span overlap(span a, span b)
{
    return (span){vit_max(a.left, b.left), vit_min(a.right, b.right)};
}

/* What a border leaves empty: pixels with all four neighbours inside, and past its thickness. */
static span hole_at(const round_shape *shape, int32_t y, span row)
{
    const vit_far_box *box = &shape->outer.box;
    const int32_t thickness = shape->thickness;
    if (thickness == 0) {
        return no_span;
    }
    const int32_t outwards = y - box->top < box->bottom - y ? y - 1 : y + 1;
    span hole = overlap((span){row.left + 1, row.right - 1}, span_at(&shape->outer, outwards));
    if (thickness > 1) {
        const rounded_box inner = {{box->left + thickness, box->top + thickness,
                                    box->right - thickness, box->bottom - thickness},
                                   vit_max(shape->outer.radius_x - thickness, 0),
                                   vit_max(shape->outer.radius_y - thickness, 0)};
        hole = overlap(hole, span_at(&inner, y));
    }
    return hole.left <= hole.right ? hole : no_span;
}

static void paint_part(vit_display *display, const round_shape *shape, vit_far_box whole)
{
    const vit_shading shading = shape->thickness == 0 ? VIT_SHADED : VIT_SOLID;
    vit_box part = vit_box_of(whole.left, whole.top, whole.right, whole.bottom);
    if (!shape->sector) {
        vit_paint(display, &part, shading);
        return;
    }
    if (!vit_clip(display, &part)) {
        return;
    }
    for (int32_t y = part.top; y <= part.bottom; y++) {
        for (int32_t start = part.left, x = start; x <= part.right + 1; x++) {
            if (x <= part.right && vit_in_sector(shape->sector, x, y)) {
                continue;
            }
            if (start != x) {
                vit_box run = vit_box_of(start, y, x - 1, y);
                vit_paint(display, &run, shading);
            }
            start = x + 1;
        }
    }
}

static void paint_rows(vit_display *display, const round_shape *shape, const vit_far_box *rows,
                       span hole)
{
    if (hole.left > hole.right) {
        paint_part(display, shape, *rows);
    } else {
        paint_part(display, shape,
                   (vit_far_box){rows->left, rows->top, hole.left - 1, rows->bottom});
        paint_part(display, shape,
                   (vit_far_box){hole.right + 1, rows->top, rows->right, rows->bottom});
    }
}

/* Rows that are alike, as on straight sides, are painted together. */
static void paint_shape(vit_display *display, const round_shape *shape)
{
    const vit_far_box *box = &shape->outer.box;
    vit_box shown = vit_box_of(box->left, box->top, box->right, box->bottom);
    if (!vit_clip(display, &shown)) {
        return;
    }
    vit_far_box rows = {0, 0, -1, -1};
    span rows_hole = no_span;
    for (int32_t y = shown.top; y <= shown.bottom; y++) {
        const span row = span_at(&shape->outer, y), hole = hole_at(shape, y, row);
        if (row.left != rows.left || row.right != rows.right || hole.left != rows_hole.left ||
            hole.right != rows_hole.right) {
            paint_rows(display, shape, &rows, rows_hole);
            rows = (vit_far_box){row.left, y, row.right, y};
            rows_hole = hole;
        }
        rows.bottom = y;
    }
    paint_rows(display, shape, &rows, rows_hole);
}

static void paint_round_rect(vit_display *display, int x, int y, int width, int height, int radius,
                             int thickness)
{
    if (width <= 0 || height <= 0 || radius < 0) {
        return;
    }
    const int32_t fitted =
        vit_min(vit_min(radius, VIT_COORDINATE_MAX), (vit_min(width, height) - 1) / 2);
    const vit_far_box box = vit_far_box_of(x, y, width, height);
    paint_shape(display, &(round_shape){
                             {box, fitted, fitted}, vit_min(thickness, VIT_COORDINATE_MAX), NULL});
}

static void paint_ellipse(vit_display *display, int x, int y, int radius_x, int radius_y,
                          int thickness, const vit_sector *sector)
{
    if (radius_x < 0 || radius_y < 0) {
        return;
    }
    const int32_t rx = vit_min(radius_x, VIT_COORDINATE_MAX),
                  ry = vit_min(radius_y, VIT_COORDINATE_MAX);
    const int32_t cx = vit_limit(x, VIT_FAR), cy = vit_limit(y, VIT_FAR);
    paint_shape(display, &(round_shape){{{cx - rx, cy - ry, cx + rx, cy + ry}, rx, ry},
                                        vit_min(thickness, VIT_COORDINATE_MAX),
                                        sector});
}

static void paint_arc(vit_display *display, int x, int y, int radius, int start, int sweep,
                      int thickness)
{
    vit_sector sector;
    paint_ellipse(display, x, y, radius, radius, thickness,
                  vit_make_sector(&sector, x, y, start, sweep) ? &sector : NULL);
}

void vit_draw_round_rect(vit_display *display, int x, int y, int width, int height, int radius)
{
    paint_round_rect(display, x, y, width, height, radius, 1);
}

VIT_INLINE unsigned least(unsigned a, unsigned b)
{
    return a < b ? a : b;
}

/* Apart from the general shape, since it is common and needs so little of it. */
void vit_fill_round_rect(vit_display *display, int x, int y, int width, int height, int radius)
{
    if (width <= 0 || height <= 0 || radius < 0) {
        return;
    }
    /* The rows that show, counted from its top, bound the walk. */
    const unsigned last_row = (unsigned)height - 1;
    const unsigned top = (unsigned)vit_higher(y, display->clip_top) - (unsigned)y;
    if (y > display->clip_bottom || top > last_row) {
        return;
    }
    const unsigned bottom = least((unsigned)display->clip_bottom - (unsigned)y, last_row);
    const unsigned r = least(least((unsigned)radius, VIT_COORDINATE_MAX),
                             least((unsigned)width - 1, last_row) / 2);
    const int last = (int)(r - least(least(top, last_row - bottom), r));
    /* Rows are counted from the nearer edge. */
    unsigned inner = least(least(bottom, last_row - top), r);
    vit_rim rim;
    vit_start_rim(&rim, (int)r, (int)(r - inner));
    for (int near = -1; near < last;) {
        const int far = rim.far;
        near = rim.near;
        if (near < last) {
            vit_step_rim(&rim);
            if (rim.far == far) {
                continue;
            }
        }
        /* Rows that are alike go together, and the first of them with the straight part. */
        const int inset = (int)r - far;
        const unsigned outer = r - (unsigned)near;
        const unsigned rows = (inner == r ? last_row - outer : inner) - outer + 1;
        for (unsigned row = outer, lower = last_row + 1 - outer - rows;; row = lower) {
            vit_fill_rect(display, vit_plus(x, inset), vit_plus(y, (int)row), width - 2 * inset,
                          (int)rows);
            if (row == lower) {
                break;
            }
        }
        inner = outer - 1;
    }
}

void vit_draw_frame(vit_display *display, int x, int y, int width, int height, int radius,
                    int thickness)
{
    if (thickness > 0) {
        paint_round_rect(display, x, y, width, height, radius, thickness);
    }
}

void vit_draw_ellipse(vit_display *display, int x, int y, int radius_x, int radius_y)
{
    paint_ellipse(display, x, y, radius_x, radius_y, 1, NULL);
}

void vit_fill_ellipse(vit_display *display, int x, int y, int radius_x, int radius_y)
{
    paint_ellipse(display, x, y, radius_x, radius_y, 0, NULL);
}

void vit_draw_ring(vit_display *display, int x, int y, int radius_x, int radius_y, int thickness)
{
    if (thickness > 0) {
        paint_ellipse(display, x, y, radius_x, radius_y, thickness, NULL);
    }
}

void vit_draw_arc(vit_display *display, int x, int y, int radius, int start, int sweep,
                  int thickness)
{
    if (thickness > 0) {
        paint_arc(display, x, y, radius, start, sweep, thickness);
    }
}

void vit_fill_arc(vit_display *display, int x, int y, int radius, int start, int sweep)
{
    paint_arc(display, x, y, radius, start, sweep, 0);
}
