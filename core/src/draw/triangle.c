/* Filled triangles: in each row, all from the first to the last pixel that vit_draw_line gives the
 * three edges. Columns would give the same pixels, so a buffer is scanned along its own rows. */
#include "turn.h"

typedef struct vit_vertex corner;

/* Walks down an edge. In each row a steep one covers column `x`, and a shallow one goes on from
 * there up to the next row's, but not past its ends. */
typedef struct edge_walk {
    vit_int24 x, whole;
    /* `rest` is negative, and a carry is due when it no longer is. */
    vit_int24 rest, part, period;
    int direction;
    /* The direction if it is shallow, and otherwise 0. */
    int spread;
    int left, right;
} edge_walk;

/* Small cores have no instruction for this, and their compilers' routine is long. */
VIT_APART uint32_t divide(uint32_t dividend, uint32_t divisor)
{
    uint32_t quotient = 0;
    int shift = 0;
    while (dividend >> shift >= divisor) {
        shift += 2;
    }
    while (--shift >= 0) {
        quotient *= 2;
        if (dividend >> shift >= divisor) {
            dividend -= divisor << shift;
            quotient++;
        }
    }
    return quotient;
}

/* Starts at row y, which the edge must reach. */
VIT_APART void start_edge(edge_walk *edge, const vit_triangle *triangle, const corner *from,
                          const corner *to, int y)
{
    const int leftwards = to->x < from->x, direction = 1 - 2 * leftwards;
    edge->left = leftwards ? to->x : from->x;
    edge->right = leftwards ? from->x : to->x;
    const uint32_t across = (unsigned)edge->right - (unsigned)edge->left;
    uint32_t down = (unsigned)to->y - (unsigned)from->y, step = across;
    uint32_t sum = across + (down - (uint32_t)triangle->mirrored_y) / 2;
    edge->direction = direction;
    edge->spread = down <= across ? direction : 0;
    if (down == 0) {
        down = 1;
        sum = step = across + 1;
    } else if (down <= across) {
        sum = down - 1 + across - (across - (uint32_t)(leftwards ^ triangle->mirrored_x)) / 2;
    }
    /* The first row starts before the first column, so the sum is made one row on, where it is
     * never negative. */
    sum += ((unsigned)y - (unsigned)from->y) * across;
    const uint32_t whole = divide(step, down), next = divide(sum, down);
    vit_int24 columns = (vit_int24)(next - whole);
    edge->period = (vit_int24)down;
    edge->whole = (vit_int24)whole * direction;
    edge->part = (vit_int24)(step - whole * down);
    edge->rest = (vit_int24)(sum - next * down) - edge->part;
    if (edge->rest < 0) {
        columns--;
    } else {
        edge->rest -= edge->period;
    }
    edge->x = from->x + columns * direction;
}

/* Widens the row to take in the edge's columns, and moves the edge to the next row. */
VIT_INLINE void cover(edge_walk *edge, int *row_left, int *row_right)
{
    vit_int24 left = edge->x, right = left, next = left + edge->whole;
    edge->rest += edge->part;
    if (edge->rest >= 0) {
        edge->rest -= edge->period;
        next += edge->direction;
    }
    edge->x = next;
    if (edge->spread != 0) {
        if (edge->spread > 0) {
            right = next - 1;
        } else {
            left = next + 1;
        }
        left = left < edge->left ? edge->left : left;
        right = right > edge->right ? edge->right : right;
    }
    *row_left = vit_lower(*row_left, (int)left);
    *row_right = vit_higher(*row_right, (int)right);
}

/* The rest of vit_paint, for a row that is within the clip's. */
VIT_INLINE void fill_row(vit_display *display, const vit_triangle *triangle, int left, int right,
                         int y)
{
    left = vit_higher(left, triangle->clip.left);
    right = vit_lower(right, triangle->clip.right);
    if (left > right) {
        return;
    }
    left += triangle->shift_x;
    right += triangle->shift_x;
    y += triangle->shift_y;
    const vit_box at = {left, y, right, y};
    vit_mark(display, &at);
    if (vit_uses(display, VIT_HALVES)) {
        uint8_t *row = vit_half_at(display, 0, y);
        vit_store_halves(row + 2 * left, row + 2 * right, vit_pen_word(display));
    } else {
        vit_shade(display, &at, VIT_SHADED);
    }
}

void vit_fill_triangle(vit_display *display, int x0, int y0, int x1, int y1, int x2, int y2)
{
    vit_triangle triangle = {
        {display->clip_left, display->clip_top, display->clip_right, display->clip_bottom},
        display->origin_x,
        display->origin_y - display->strip_top,
        false,
        false,
        {{x0, y0}, {x1, y1}, {x2, y2}}};
    corner *const corners = triangle.corners;
    for (corner *each = corners; each != corners + 3; each++) {
        each->x = (int)vit_limit(each->x, VIT_COORDINATE_MAX);
        each->y = (int)vit_limit(each->y, VIT_COORDINATE_MAX);
    }
    const bool in_buffer = vit_paints_buffer(display);
    if (in_buffer && display->turning) {
        display->turning->triangle(display, &triangle);
    }
    const corner *order[] = {corners, corners + 1, corners + 2};
    for (int pass = 0; pass < 3; pass++) {
        const corner **pair = order + (pass & 1), *upper = pair[0];
        if (upper->y > pair[1]->y) {
            pair[0] = pair[1];
            pair[1] = upper;
        }
    }
    const int first = vit_higher(order[0]->y, triangle.clip.top);
    const int last = vit_lower(order[2]->y, triangle.clip.bottom);
    if (first > last) {
        return;
    }
    const corner *const *ends = order + (first > order[1]->y);
    edge_walk tall, side;
    start_edge(&tall, &triangle, order[0], order[2], first);
    start_edge(&side, &triangle, ends[0], ends[1], first);
    for (int y = first, bend = order[1]->y; y <= last; y++) {
        int left = VIT_INT_MAX, right = -VIT_INT_MAX - 1;
        cover(&tall, &left, &right);
        for (;; bend--) {
            cover(&side, &left, &right);
            if (y != bend) {
                break;
            }
            start_edge(&side, &triangle, order[1], order[2], y);
        }
        if (in_buffer) {
            fill_row(display, &triangle, left, right, y);
        } else {
            vit_paint(display, &(vit_box){left, y, right, y}, VIT_SHADED);
        }
    }
}
