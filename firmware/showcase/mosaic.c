/* Shapes: tiles are laid along the diagonals, and then some of them turn. */
#include "stage.h"

enum { LAYING_MS = 400, TURNS = 5, TURN_MS = 110, HOLD_MS = 350 };

/* A tile, and the corner that its motif grows from. */
typedef struct tile {
    int x, y, size;
    int corner; /* clockwise from the top left */
    int corner_x, corner_y;
} tile;

typedef struct grid {
    int size, columns, rows, left, top;
} grid;

/* An arc leaves out its last edge, so a line takes it up to the side of the tile. */
static void draw_band(vit_display *display, const tile *at, int outer, int thickness)
{
    int x = at->corner_x, y = at->corner_y, end = at->corner * 90 + 90;
    int inner = outer - thickness + 1;
    vit_draw_arc(display, x, y, outer, end - 90, 90, thickness);
    vit_draw_line(display, x + vit_cos(end, inner), y + vit_sin(end, inner),
                  x + vit_cos(end, outer), y + vit_sin(end, outer));
}

static void quarter(vit_display *display, const tile *at)
{
    draw_band(display, at, at->size - 1, at->size);
}

static void rainbow(vit_display *display, const tile *at)
{
    int band = at->size / 5;
    for (int i = 0; i < 3; i++) {
        draw_band(display, at, at->size - 1 - 2 * i * band, band);
    }
}

static void wedge(vit_display *display, const tile *at)
{
    int far_x = 2 * at->x + at->size - 1 - at->corner_x;
    int far_y = 2 * at->y + at->size - 1 - at->corner_y;
    vit_fill_triangle(display, at->corner_x, at->corner_y, far_x, at->corner_y, at->corner_x,
                      far_y);
}

static void ring(vit_display *display, const tile *at)
{
    int radius = at->size * 2 / 5 - 1;
    vit_draw_ring(display, at->x + at->size / 2, at->y + at->size / 2, radius, radius,
                  radius / 2 + 1);
}

static void pills(vit_display *display, const tile *at)
{
    int band = larger(at->size / 7, 2);
    int margin = (at->size - 5 * band) / 2;
    int length = at->size - 2 * margin;
    for (int offset = margin; offset < margin + 5 * band; offset += 2 * band) {
        if (at->corner % 2) {
            vit_fill_round_rect(display, at->x + offset, at->y + margin, band, length, band / 2);
        } else {
            vit_fill_round_rect(display, at->x + margin, at->y + offset, length, band, band / 2);
        }
    }
}

static void pie(vit_display *display, const tile *at)
{
    vit_fill_arc(display, at->x + at->size / 2, at->y + at->size / 2, at->size * 2 / 5,
                 at->corner * 90, 270);
}

static grid grid_of(const stage *show)
{
    int side = smaller(show->width, show->height);
    int across = smaller(larger(side / 16, 1), 4);
    grid tiles = {.size = (side + across - 1) / across};
    tiles.columns = (show->width + tiles.size - 1) / tiles.size;
    tiles.rows = (show->height + tiles.size - 1) / tiles.size;
    tiles.left = (show->width - tiles.columns * tiles.size) / 2;
    tiles.top = (show->height - tiles.rows * tiles.size) / 2;
    return tiles;
}

static area tile_area(const grid *tiles, int column, int row)
{
    return (area){tiles->left + column * tiles->size, tiles->top + row * tiles->size, tiles->size,
                  tiles->size};
}

static int diagonals(const grid *tiles)
{
    return tiles->columns + tiles->rows - 1;
}

static vit_point turning_tile(const grid *tiles, int turn)
{
    return (vit_point){(int16_t)((turn * 3 + 1) % tiles->columns),
                       (int16_t)((turn + turn / 4 + 1) % tiles->rows)};
}

static void draw_tile(const stage *show, const grid *tiles, int column, int row)
{
    static void (*const motifs[])(vit_display *, const tile *) = {
        quarter, rainbow, wedge, pie, quarter, pills, rainbow, wedge, ring,
    };
    /* Dark and light grounds alternate like a chessboard. */
    static const paint paints[2][3][2] = {
        {{PAPER(NIGHT), INK(GOLD)}, {PAPER(PLUM), INK(CREAM)}, {PAPER(NIGHT), INK(TEAL)}},
        {{INK(CREAM), PAPER(CORAL)}, {INK(CORAL), PAPER(GOLD)}, {INK(TEAL), PAPER(CREAM)}},
    };
    area box = tile_area(tiles, column, row);
    int corner = column * 3 + row * 2 + column / 2;
    for (int turn = 0; turn <= show->step - diagonals(tiles); turn++) {
        vit_point turned = turning_tile(tiles, turn);
        corner += turned.x == column && turned.y == row;
    }
    corner %= 4;
    const tile at = {
        .x = box.x,
        .y = box.y,
        .size = tiles->size,
        .corner = corner,
        .corner_x = corner == 1 || corner == 2 ? box.x + box.width - 1 : box.x,
        .corner_y = corner >= 2 ? box.y + box.height - 1 : box.y,
    };
    const paint *pair = paints[(column + row) % 2][(column / 2 + row * 2 + row / 2) % 3];
    showcase_fill(show, box, pair[0]);
    showcase_use(show, pair[1]);
    motifs[(size_t)(column * 2 + row * 5) % VIT_COUNT(motifs)](show->display, &at);
}

static void draw(const stage *show)
{
    grid tiles = grid_of(show);
    for (int row = 0; row < tiles.rows; row++) {
        for (int column = 0; column < tiles.columns; column++) {
            area box = tile_area(&tiles, column, row);
            if (column + row > show->step) {
                showcase_fill(show, box, PAPER(vit_paper(show->display)));
            } else if (shows(show, box)) {
                draw_tile(show, &tiles, column, row);
            }
        }
    }
}

void showcase_mosaic(stage *show)
{
    grid tiles = grid_of(show);
    show->scene = draw;
    for (show->step = 0; show->step < diagonals(&tiles); show->step++) {
        for (int row = 0; row < tiles.rows; row++) {
            int column = show->step - row;
            if (column >= 0 && column < tiles.columns) {
                showcase_redraw(show, tile_area(&tiles, column, row));
            }
        }
        showcase_pause(show, (uint32_t)(LAYING_MS / diagonals(&tiles)));
    }
    for (int turn = 0; turn < TURNS; turn++, show->step++) {
        vit_point turned = turning_tile(&tiles, turn);
        showcase_pause(show, TURN_MS);
        showcase_redraw(show, tile_area(&tiles, turned.x, turned.y));
    }
    showcase_pause(show, HOLD_MS);
}
