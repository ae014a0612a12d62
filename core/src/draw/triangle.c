/* Filled triangles: in each row, all from the first to the last pixel that vit_draw_line gives the
 * three edges. */
#include "paint.h"

typedef struct corner {
    int32_t x, y;
} corner;

/* Walks down an edge. In each row it covers the columns from `at` up to the next row's `at`, or
 * just `at` if it is steep, counted from its top end towards its other one. */
typedef struct edge_walk {
    int32_t at, whole;
    int32_t rest, part, period;
    int32_t x, direction, across;
    /* What to take from the next row's `at` to get this one's last column. */
    int32_t shallow;
} edge_walk;

/* Starts at row y, which the edge must reach. */
VIT_APART void start_edge(edge_walk *edge, const corner *from, const corner *to, int32_t y)
{
    const bool leftwards = to->x < from->x;
    const uint32_t across = (uint32_t)(leftwards ? from->x - to->x : to->x - from->x);
    const uint32_t down = (uint32_t)(to->y - from->y), rows = (uint32_t)(y - from->y);
    edge->x = from->x;
    edge->direction = leftwards ? -1 : 1;
    edge->across = (int32_t)across;
    edge->shallow = down <= across;
    if (down == 0) {
        edge->at = edge->rest = edge->part = 0;
        edge->whole = (int32_t)across + 1;
        edge->period = 1;
        return;
    }
    /* A shallow line rounds from its left end. Its first row starts before its first column, so
     * the sum is made one row on, where it is never negative. */
    const uint32_t bias =
        edge->shallow ? down - 1 + across - (across - leftwards) / 2 : across + down / 2;
    const uint32_t sum = rows * across + bias;
    edge->period = (int32_t)down;
    edge->whole = (int32_t)(across / down);
    edge->part = (int32_t)(across - (uint32_t)edge->whole * down);
    const uint32_t next = sum / down;
    edge->at = (int32_t)next - edge->whole;
    edge->rest = (int32_t)(sum - next * down) - edge->part;
    if (edge->rest < 0) {
        edge->rest += edge->period;
        edge->at--;
    }
}

/* Widens `row` to the edge's columns, and moves to the next row. */
VIT_INLINE void cover(edge_walk *edge, vit_box *row)
{
    int32_t first = edge->at, last = first;
    edge->at += edge->whole;
    edge->rest += edge->part;
    if (edge->rest >= edge->period) {
        edge->rest -= edge->period;
        edge->at++;
    }
    if (edge->shallow) {
        first = vit_max(first, 0);
        last = vit_min(edge->at - 1, edge->across);
    }
    const int left = (int)(edge->direction < 0 ? edge->x - last : edge->x + first);
    const int right = (int)(edge->direction < 0 ? edge->x - first : edge->x + last);
    row->left = vit_lower(row->left, left);
    row->right = vit_higher(row->right, right);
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
    for (int y = first; y <= last; y++) {
        vit_box row = {VIT_INT_MAX, y, -VIT_INT_MAX, y};
        cover(&tall, &row);
        for (bool turns = y == middle->y;; turns = false) {
            cover(&side, &row);
            if (!turns) {
                break;
            }
            start_edge(&side, middle, bottom, y);
        }
        vit_paint(display, &row, VIT_SHADED);
    }
}
