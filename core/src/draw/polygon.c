/* Polygons, and the shapes made of them. Each row is gathered as bits before it is painted, so
 * that no pixel is touched twice and any number of corners needs no more memory. */
#include "../mem.h"
#include "paint.h"

#define CHUNK_COLUMNS 256

typedef enum path_kind { OPEN, CLOSED, FILLED } path_kind;

typedef struct edge_path {
    const vit_point *points;
    size_t count;
    path_kind kind;
} edge_path;

/* Part of one row, with the leftmost column in bit 0. */
typedef struct row_chunk {
    int32_t left, right, y;
    uint8_t on_edge[CHUNK_COLUMNS / 8];
    /* Set where inside and outside swap. */
    uint8_t crossings[CHUNK_COLUMNS / 8];
} row_chunk;

static uint32_t distance(int32_t a, int32_t b)
{
    return (uint32_t)(a < b ? b - a : a - b);
}

/* The first step of a shallow line that has risen by that many rows. */
static uint32_t first_step(uint32_t rows, uint32_t run, uint32_t rise)
{
    if (rows == 0) {
        return 0;
    }
    return rows > rise ? run + 1 : (rows * run - run / 2 + rise - 1) / rise;
}

/* The columns that vit_draw_line gives an edge, in one of its rows. */
static void edge_columns(vit_point from, vit_point to, int32_t y, int32_t *left, int32_t *right)
{
    const uint32_t across = distance(from.x, to.x), down = distance(from.y, to.y);
    if (down > across ? from.y > to.y : from.x > to.x) {
        const vit_point other = from;
        from = to;
        to = other;
    }
    const uint32_t rows = distance(from.y, y);
    if (down > across) {
        const int32_t columns = (int32_t)((rows * across + down / 2) / down);
        *left = *right = from.x < to.x ? from.x + columns : from.x - columns;
    } else {
        *left = from.x + (int32_t)first_step(rows, across, down);
        *right = from.x + (int32_t)first_step(rows + 1, across, down) - 1;
    }
}

static void add_edge(row_chunk *chunk, vit_point from, vit_point to, bool filled)
{
    const int32_t bottom = vit_max(from.y, to.y);
    if (chunk->y < vit_min(from.y, to.y) || chunk->y > bottom) {
        return;
    }
    int32_t left, right;
    edge_columns(from, to, chunk->y, &left, &right);
    if (left > chunk->right) {
        return;
    }
    left = vit_max(left, chunk->left) - chunk->left;
    right = vit_min(right, chunk->right) - chunk->left;
    if (filled && chunk->y != bottom) {
        chunk->crossings[left >> 3] ^= (uint8_t)vit_bit((unsigned)left);
    }
    for (; left <= right; left++) {
        chunk->on_edge[left >> 3] |= (uint8_t)vit_bit((unsigned)left);
    }
}

static void paint_span(vit_display *display, vit_shading shading, int32_t left, int32_t right,
                       int32_t y)
{
    vit_paint(display, &(vit_box){(int)left, (int)y, (int)right, (int)y}, shading);
}

static void paint_chunk(vit_display *display, vit_shading shading, const row_chunk *chunk)
{
    unsigned inside = 0, painting = 0;
    int32_t start = 0;
    for (int i = 0; chunk->left + 8 * i <= chunk->right; i++) {
        unsigned bits = chunk->crossings[i] ^ inside;
        bits ^= bits << 1;
        bits ^= bits << 2;
        bits ^= bits << 4;
        inside = bits >> 7 & 1;
        bits = (bits | chunk->on_edge[i]) & 0xFF;
        unsigned changes = (bits ^ (bits << 1 | painting)) & 0xFF;
        for (int32_t x = chunk->left + 8 * i; changes != 0; changes >>= 1, x++) {
            if (changes & 1 && painting) {
                paint_span(display, shading, start, vit_min(x - 1, chunk->right), chunk->y);
            }
            start = changes & 1 ? x : start;
            painting ^= changes & 1;
        }
    }
    if (painting) {
        paint_span(display, shading, start, chunk->right, chunk->y);
    }
}

static size_t edge_count(const edge_path *path)
{
    return path->kind == OPEN && path->count > 1 ? path->count - 1 : path->count;
}

static vit_point edge_end(const edge_path *path, size_t edge)
{
    return path->points[edge + 1 < path->count ? edge + 1 : 0];
}

static void scan_path(vit_display *display, const edge_path *path, vit_shading shading)
{
    vit_box shown = {INT16_MAX, INT16_MAX, INT16_MIN, INT16_MIN};
    for (size_t i = 0; i < path->count; i++) {
        const vit_point point = path->points[i];
        shown = (vit_box){vit_lower(shown.left, point.x), vit_lower(shown.top, point.y),
                          vit_higher(shown.right, point.x), vit_higher(shown.bottom, point.y)};
    }
    if (!vit_clip(display, &shown)) {
        return;
    }
    row_chunk chunk;
    for (chunk.y = shown.top; chunk.y <= shown.bottom; chunk.y++) {
        for (chunk.left = shown.left; chunk.left <= shown.right; chunk.left += CHUNK_COLUMNS) {
            chunk.right = vit_min(chunk.left + CHUNK_COLUMNS - 1, shown.right);
            memset(chunk.on_edge, 0, sizeof chunk.on_edge);
            memset(chunk.crossings, 0, sizeof chunk.crossings);
            for (size_t i = 0; i < edge_count(path); i++) {
                add_edge(&chunk, path->points[i], edge_end(path, i), path->kind == FILLED);
            }
            paint_chunk(display, shading, &chunk);
        }
    }
}

/* Only XOR minds the pixels that two edges share. */
static void draw_edges(vit_display *display, const edge_path *path)
{
    if (display->pen.mode == VIT_MODE_XOR) {
        scan_path(display, path, VIT_SOLID);
        return;
    }
    for (size_t i = 0; i < edge_count(path); i++) {
        const vit_point from = path->points[i], to = edge_end(path, i);
        vit_draw_line(display, from.x, from.y, to.x, to.y);
    }
}

void vit_draw_polyline(vit_display *display, const vit_point *points, size_t count)
{
    draw_edges(display, &(edge_path){points, count, OPEN});
}

void vit_draw_polygon(vit_display *display, const vit_point *points, size_t count)
{
    draw_edges(display, &(edge_path){points, count, CLOSED});
}

void vit_fill_polygon(vit_display *display, const vit_point *points, size_t count)
{
    scan_path(display, &(edge_path){points, count, FILLED}, VIT_SHADED);
}

static vit_point point_near(int32_t x, int32_t y)
{
    return (vit_point){(int16_t)vit_limit(x, VIT_COORDINATE_MAX),
                       (int16_t)vit_limit(y, VIT_COORDINATE_MAX)};
}

void vit_draw_triangle(vit_display *display, int x0, int y0, int x1, int y1, int x2, int y2)
{
    const vit_point corners[] = {point_near(x0, y0), point_near(x1, y1), point_near(x2, y2)};
    vit_draw_polygon(display, corners, VIT_COUNT(corners));
}

/* A vector of that length at right angles to a line, with its larger part positive. */
static vit_point across_line(vit_point from, vit_point to, uint32_t length)
{
    uint32_t dx = distance(from.x, to.x), dy = distance(from.y, to.y);
    dx += dx == 0 && dy == 0;
    /* As large as squaring allows, for a precise root. */
    while ((dx | dy) < 0x4000) {
        dx *= 2;
        dy *= 2;
    }
    if ((dx | dy) >= 0x8000) {
        dx /= 2;
        dy /= 2;
    }
    const uint32_t whole = vit_root(dx * dx + dy * dy);
    const int32_t x = (int32_t)((length * dy + whole / 2) / whole);
    const int32_t y = (int32_t)((length * dx + whole / 2) / whole);
    if ((from.x < to.x) != (from.y < to.y)) {
        return point_near(x, y);
    }
    return dx >= dy ? point_near(-x, y) : point_near(x, -y);
}

void vit_draw_thick_line(vit_display *display, int x0, int y0, int x1, int y1, int thickness)
{
    if (thickness <= 0) {
        return;
    }
    const vit_point from = point_near(x0, y0), to = point_near(x1, y1);
    const vit_point across =
        across_line(from, to, (uint32_t)vit_min(thickness, VIT_COORDINATE_MAX) - 1);
    const int32_t back_x = -(across.x / 2), back_y = -(across.y / 2);
    const vit_point corners[] = {
        point_near(from.x + back_x, from.y + back_y),
        point_near(to.x + back_x, to.y + back_y),
        point_near(to.x + back_x + across.x, to.y + back_y + across.y),
        point_near(from.x + back_x + across.x, from.y + back_y + across.y),
    };
    if (from.x == to.x || from.y == to.y) {
        vit_box box = {vit_lower(corners[0].x, corners[1].x), vit_lower(corners[0].y, corners[1].y),
                       vit_higher(corners[2].x, corners[3].x),
                       vit_higher(corners[2].y, corners[3].y)};
        vit_paint(display, &box, VIT_SOLID);
    } else {
        scan_path(display, &(edge_path){corners, VIT_COUNT(corners), FILLED}, VIT_SOLID);
    }
}
