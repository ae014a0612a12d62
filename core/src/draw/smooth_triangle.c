/* Smooth triangles. Two edges cross each row from its top to its bottom, and a pixel is covered by
 * the area between them. */
#include "blend.h"

#include <vitrine/smooth.h>

/* Edges are placed to this fraction of a pixel. */
#define FINE_SHIFT 7
#define FINE (1 << FINE_SHIFT)

typedef struct corner {
    int32_t x, y;
} corner;

/* Where an edge enters a row and leaves it, in fine steps, the leftmost first. */
typedef struct crossing {
    int32_t left, right;
} crossing;

typedef struct edge_walk {
    int32_t x, whole, direction;
    uint32_t rest, part, rows;
} edge_walk;

static void start_edge(edge_walk *edge, const corner *from, const corner *to, int32_t y)
{
    const uint32_t across = (uint32_t)(to->x < from->x ? from->x - to->x : to->x - from->x) * FINE;
    const uint32_t done = (uint32_t)(y - from->y);
    edge->direction = to->x < from->x ? -1 : 1;
    edge->rows = (uint32_t)vit_max(to->y - from->y, 1);
    edge->whole = (int32_t)(across / edge->rows) * edge->direction;
    edge->part = across % edge->rows;
    edge->rest = edge->part * done % edge->rows;
    edge->x = from->x * FINE + edge->whole * (int32_t)done +
              (int32_t)(edge->part * done / edge->rows) * edge->direction;
}

VIT_INLINE crossing cross_row(edge_walk *edge)
{
    const int32_t x = edge->x;
    edge->x += edge->whole;
    edge->rest += edge->part;
    if (edge->rest >= edge->rows) {
        edge->rest -= edge->rows;
        edge->x += edge->direction;
    }
    return edge->direction < 0 ? (crossing){edge->x, x} : (crossing){x, edge->x};
}

/* Twice the area under a ramp that rises from 0 to FINE and stays there, up to `end`. */
VIT_INLINE uint32_t under_ramp(int32_t end)
{
    const uint32_t length = (uint32_t)vit_max(end, 0);
    return length < FINE ? length * length : (2 * length - FINE) * FINE;
}

/* How much of the pixel in column x lies to the right of the edge, in 256ths. */
static int32_t right_of(const crossing *edge, int32_t x)
{
    const int32_t most = (x + 1) * FINE - edge->left, least = (x + 1) * FINE - edge->right;
    if (most <= 0 || least >= FINE) {
        return most <= 0 ? 0 : 2 * FINE;
    }
    if (most <= FINE && least >= 0) {
        return most + least;
    }
    return (int32_t)((under_ramp(most) - under_ramp(least)) / (uint32_t)(most - least));
}

static void paint_row(vit_blender *blender, const crossing *left, const crossing *right, int y)
{
    const int32_t solid = (left->right + FINE - 1) >> FINE_SHIFT, end = right->left >> FINE_SHIFT;
    const int32_t last = vit_min((right->right - 1) >> FINE_SHIFT, blender->shown.right);
    for (int32_t x = vit_max(left->left >> FINE_SHIFT, blender->shown.left); x <= last;) {
        if (x >= solid && x < end) {
            vit_blend_box(blender, x, y, end - 1, y);
            x = end;
        } else {
            const int32_t area = right_of(left, x) - right_of(right, x);
            vit_blend_pixel(blender, (int)x++, y, (unsigned)vit_min(vit_max(area, 0), VIT_OPAQUE));
        }
    }
}

static void order(corner *upper, corner *lower)
{
    if (upper->y > lower->y) {
        const corner other = *upper;
        *upper = *lower;
        *lower = other;
    }
}

static corner corner_of(int x, int y)
{
    return (corner){vit_limit(x, VIT_COORDINATE_MAX), vit_limit(y, VIT_COORDINATE_MAX)};
}

void vit_fill_smooth_triangle(vit_display *display, int x0, int y0, int x1, int y1, int x2, int y2)
{
    corner top = corner_of(x0, y0), middle = corner_of(x1, y1), bottom = corner_of(x2, y2);
    order(&top, &middle);
    order(&middle, &bottom);
    order(&top, &middle);
    vit_blender blender;
    if (!vit_begin_blend(&blender, display,
                         vit_box_of(vit_min(vit_min(top.x, middle.x), bottom.x), top.y,
                                    vit_max(vit_max(top.x, middle.x), bottom.x) - 1,
                                    bottom.y - 1))) {
        return;
    }
    edge_walk tall, side;
    const int first = blender.shown.top;
    start_edge(&tall, &top, &bottom, first);
    start_edge(&side, first < middle.y ? &top : &middle, first < middle.y ? &middle : &bottom,
               first);
    for (int y = first; y <= blender.shown.bottom; y++) {
        if (y == middle.y) {
            start_edge(&side, &middle, &bottom, y);
        }
        const crossing one = cross_row(&tall), other = cross_row(&side);
        const bool in_order = one.left + one.right < other.left + other.right;
        paint_row(&blender, in_order ? &one : &other, in_order ? &other : &one, y);
    }
    vit_end_blend(&blender);
}
