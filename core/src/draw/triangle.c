/* Filled triangles: in each row, all from the first to the last pixel that vit_draw_line gives the
 * three edges. */
#include "paint.h"

typedef struct corner {
    int32_t x, y;
} corner;

/* Walks down an edge. In each row a steep one covers column `x`, and a shallow one goes on from
 * there up to the next row's, but not past its ends. */
typedef struct edge_walk {
    int32_t x, whole;
    /* `rest` is negative, and a carry is due when it no longer is. */
    int32_t rest, part, period;
    int32_t direction;
    /* The direction if it is shallow, and otherwise 0. */
    int32_t spread;
    int32_t left, right;
} edge_walk;

/* Starts at row y, which the edge must reach. */
VIT_APART void start_edge(edge_walk *edge, const corner *from, const corner *to, int32_t y)
{
    const bool leftwards = to->x < from->x;
    const int32_t direction = leftwards ? -1 : 1;
    edge->left = leftwards ? to->x : from->x;
    edge->right = leftwards ? from->x : to->x;
    const uint32_t across = (uint32_t)(edge->right - edge->left);
    uint32_t down = (uint32_t)(to->y - from->y), step = across, sum = across + down / 2;
    edge->direction = direction;
    edge->spread = down <= across ? direction : 0;
    if (down == 0) {
        down = 1;
        sum = step = across + 1;
    } else if (down <= across) {
        /* A shallow line rounds from its left end. */
        sum = down - 1 + across - (across - leftwards) / 2;
    }
    /* The first row starts before the first column, so the sum is made one row on, where it is
     * never negative. */
    sum += (uint32_t)(y - from->y) * across;
    const uint32_t whole = step / down, next = sum / down;
    int32_t columns = (int32_t)(next - whole);
    edge->period = (int32_t)down;
    edge->whole = (int32_t)whole * direction;
    edge->part = (int32_t)(step - whole * down);
    edge->rest = (int32_t)(sum - next * down) - edge->part;
    if (edge->rest < 0) {
        columns--;
    } else {
        edge->rest -= edge->period;
    }
    edge->x = from->x + columns * direction;
}

/* Gives the edge's columns in this row, and moves to the next row. */
VIT_INLINE void cover(edge_walk *edge, int32_t *left, int32_t *right)
{
    const int32_t x = edge->x;
    int32_t next = x + edge->whole, rest = edge->rest + edge->part;
    if (rest >= 0) {
        rest -= edge->period;
        next += edge->direction;
    }
    edge->x = next;
    edge->rest = rest;
    *left = *right = x;
    if (edge->spread != 0) {
        if (edge->spread > 0) {
            *right = next - 1;
        } else {
            *left = next + 1;
        }
        *left = vit_max(*left, edge->left);
        *right = vit_min(*right, edge->right);
    }
}

/* vit_paint for a row that is within the clip's, in an upright buffer of VIT_HALVES. */
VIT_INLINE void store_row(vit_display *display, int left, int right, int y)
{
    left = vit_higher(left, display->clip_left) + display->origin_x;
    right = vit_lower(right, display->clip_right) + display->origin_x;
    if (left <= right) {
        vit_mark(display, &(vit_box){left, y, right, y});
        uint8_t *row = vit_half_at(display, 0, y);
        vit_store_halves(row + 2 * left, row + 2 * right, vit_pen_word(display));
    }
}

static void order(const corner **upper, const corner **lower)
{
    if ((*upper)->y > (*lower)->y) {
        const corner *other = *upper;
        *upper = *lower;
        *lower = other;
    }
}

void vit_fill_triangle(vit_display *display, int x0, int y0, int x1, int y1, int x2, int y2)
{
    corner corners[] = {{x0, y0}, {x1, y1}, {x2, y2}};
    for (corner *each = corners; each != corners + 3; each++) {
        each->x = vit_limit(each->x, VIT_COORDINATE_MAX);
        each->y = vit_limit(each->y, VIT_COORDINATE_MAX);
    }
    const corner *top = &corners[0], *middle = &corners[1], *bottom = &corners[2];
    order(&top, &middle);
    order(&middle, &bottom);
    order(&top, &middle);
    const int first = vit_higher((int)top->y, display->clip_top);
    const int last = vit_lower((int)bottom->y, display->clip_bottom);
    if (first > last) {
        return;
    }
    edge_walk tall, side;
    start_edge(&tall, top, bottom, first);
    const bool upper = first <= middle->y;
    start_edge(&side, upper ? top : middle, upper ? middle : bottom, first);
    const bool stores = vit_uses(display, VIT_HALVES) && !display->turning &&
                        display->strip_top != VIT_NO_STRIP && !VIT_IS_8_BIT;
    const int to_buffer = display->origin_y - display->strip_top;
    for (int y = first, turn = upper ? (int)middle->y : VIT_INT_MAX; y <= last; y++) {
        int32_t left, right;
        cover(&tall, &left, &right);
        for (;; turn = VIT_INT_MAX) {
            int32_t side_left, side_right;
            cover(&side, &side_left, &side_right);
            left = vit_min(left, side_left);
            right = vit_max(right, side_right);
            if (y != turn) {
                break;
            }
            start_edge(&side, middle, bottom, y);
        }
        if (stores) {
            store_row(display, (int)left, (int)right, y + to_buffer);
        } else {
            vit_paint(display, &(vit_box){(int)left, y, (int)right, y}, VIT_SHADED);
        }
    }
}
