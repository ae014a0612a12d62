/* Where things go in the window. */
#include <string.h>

#include "sim/window/view.h"

enum {
    MARGIN = 16,
    BOARD_EDGE = 30,
    BEZEL = 10,
    KEY = 36,
    KEY_PITCH = KEY + 6,
    KEYS_GAP = 22,
    STATUS_HEIGHT = 26,
    LOG_HEIGHT = 12 * TEXT_HEIGHT + 12,
    LEAST_WIDTH = 640,
    LEAST_HEIGHT = 360
};

typedef struct key_place {
    vit_key key;
    int column, row;
} key_place;

static const key_place joystick[] = {{VIT_KEY_UP, 1, 0},
                                     {VIT_KEY_LEFT, 0, 1},
                                     {VIT_KEY_PUSH, 1, 1},
                                     {VIT_KEY_RIGHT, 2, 1},
                                     {VIT_KEY_DOWN, 1, 2}};

static int larger(int left, int right)
{
    return left > right ? left : right;
}

static int smaller(int left, int right)
{
    return left < right ? left : right;
}

static box grown(box inner, int by)
{
    return (box){inner.x - by, inner.y - by, inner.width + 2 * by, inner.height + 2 * by};
}

static box key_box(int column, int y)
{
    return (box){column * KEY_PITCH, y, KEY, KEY};
}

/* Places the keys from (0, 0), and returns the room that they take. */
static box arrange_keys(const target *board, box keys[KEY_COUNT])
{
    memset(keys, 0, KEY_COUNT * sizeof *keys);
    if (!board || (board->keys & ~(VIT_SIM_TOUCH | VIT_SIM_ENCODER)) == 0) {
        return (box){0};
    }
    int columns = board->keypad_layout ? 4 : 3;
    int y = 0;
    if (board->keypad_layout) {
        for (int i = 0; i < 16; i++) {
            keys[board->keypad_layout[i]] = key_box(i % 4, i / 4 * KEY_PITCH);
        }
        y += 4 * KEY_PITCH + KEYS_GAP;
    }
    if (board->keys & VIT_KEYS_JOYSTICK) {
        for (const key_place *at = joystick; at < joystick + VIT_COUNT(joystick); at++) {
            keys[at->key] = key_box(at->column, y + at->row * KEY_PITCH);
        }
        y += 3 * KEY_PITCH + KEYS_GAP;
    }
    if (board->keys & VIT_KEYS_BUTTONS) {
        keys[VIT_KEY_BUTTON1] = key_box(0, y);
        keys[VIT_KEY_BUTTON2] = key_box(columns - 1, y);
        y += KEY_PITCH + KEYS_GAP;
    }
    int spare = KEY_PITCH - KEY;
    return (box){0, 0, columns * KEY_PITCH - spare, y - KEYS_GAP - spare};
}

static box shown_part(const view *shown)
{
    box visible = shown->frame.panel.visible;
    bool masked = visible.width > 0 && !shown->frame.whole_ram;
    return masked ? visible : (box){0, 0, shown->frame.width, shown->frame.height};
}

static int keys_width(box keys)
{
    return keys.width > 0 ? KEYS_GAP + keys.width : 0;
}

static int below_the_board(const view *shown)
{
    return STATUS_HEIGHT + (shown->shows_log ? LOG_HEIGHT : 0);
}

void layout_size_for_zoom(const view *shown, int zoom, int *width, int *height)
{
    box scratch[KEY_COUNT];
    box keys = arrange_keys(shown->board, scratch);
    box part = shown_part(shown);
    int edges = 2 * (MARGIN + BOARD_EDGE);
    *width = larger(LEAST_WIDTH, part.width * zoom + 2 * BEZEL + keys_width(keys) + edges);
    *height = larger(LEAST_HEIGHT, larger(part.height * zoom + 2 * BEZEL, keys.height) + edges) +
              below_the_board(shown);
}

void layout_place(view *shown)
{
    layout *at = &shown->places;
    box keys = arrange_keys(shown->board, at->keys);
    int floor = shown->height - below_the_board(shown);
    int edges = 2 * (MARGIN + BOARD_EDGE + BEZEL);
    int room_x = larger(1, shown->width - edges - keys_width(keys));
    int room_y = larger(1, floor - edges);

    box part = at->shown = shown_part(shown);
    at->zoom = larger(1, smaller(MOST_ZOOM, smaller(room_x / part.width, room_y / part.height)));
    at->shrink = larger((part.width + room_x - 1) / room_x, (part.height + room_y - 1) / room_y);
    int width = part.width * at->zoom / at->shrink;
    int height = part.height * at->zoom / at->shrink;

    at->screen =
        (box){(shown->width - width - keys_width(keys)) / 2, (floor - height) / 2, width, height};
    at->bezel = grown(at->screen, BEZEL);
    int inner_height = larger(at->bezel.height, keys.height);
    box inner = {at->bezel.x, (floor - inner_height) / 2, at->bezel.width + keys_width(keys),
                 inner_height};
    at->board = grown(inner, BOARD_EDGE);
    for (box *key = at->keys; key < at->keys + KEY_COUNT; key++) {
        key->x += inner.x + inner.width - keys.width;
        key->y += (floor - keys.height) / 2;
    }
    at->status = (box){0, shown->height - STATUS_HEIGHT, shown->width, STATUS_HEIGHT};
    at->log = (box){0, floor, shown->width, at->status.y - floor};
}

int layout_key_at(const view *shown, int x, int y)
{
    for (int key = 0; key < KEY_COUNT; key++) {
        box at = shown->places.keys[key];
        if (x >= at.x && x < at.x + at.width && y >= at.y && y < at.y + at.height) {
            return key;
        }
    }
    return -1;
}

bool layout_pixel_at(const view *shown, int *x, int *y)
{
    const layout *at = &shown->places;
    const int left = *x - at->screen.x, top = *y - at->screen.y;
    const int zoom = larger(at->zoom, 1);
    *x = larger(0, smaller(left * at->shrink / zoom, at->shown.width - 1));
    *y = larger(0, smaller(top * at->shrink / zoom, at->shown.height - 1));
    return left >= 0 && left < at->screen.width && top >= 0 && top < at->screen.height;
}
