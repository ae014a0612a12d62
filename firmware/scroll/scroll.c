/* Pans over a landscape twice as wide and high as the panel: once round by itself, and then as the
 * keys steer. A controller with a virtual screen gets the picture once and moves its start address;
 * any other display is redrawn for every step. */
#include <vitrine/app.h>
#include <vitrine/bcm2835.h>
#include <vitrine/draw.h>
#include <vitrine/input.h>
#include <vitrine/s3c44b0x.h>

#include "landscape.h"

enum { FRAME_MS = 40, FRAMES_A_LEG = 16, STEPS_ACROSS = 40 };

typedef struct camera {
    const vit_board *board;
    int width, height; /* of the panel, and so also the furthest that it can move */
    int x, y;
    /* NULL without a virtual screen. */
    vit_status (*pan)(vit_display *display, int x, int y);
} camera;

static void draw(vit_display *display, void *context)
{
    const camera *view = context;
    vit_set_origin(display, -view->x, -view->y);
    scroll_draw_landscape(display, 2 * view->width, 2 * view->height);
    vit_set_origin(display, 0, 0);
}

static int clamp(int value, int highest)
{
    if (value < 0) {
        return 0;
    }
    return value < highest ? value : highest;
}

/* Takes one frame's time, or longer if redrawing does. */
static vit_status move_to(camera *view, int x, int y)
{
    vit_display *display = view->board->display;
    uint32_t start = vit_now_us(view->board);
    vit_status status = VIT_OK;

    x = clamp(x, view->width);
    y = clamp(y, view->height);
    if (x != view->x || y != view->y) {
        view->x = x;
        view->y = y;
        status = view->pan ? view->pan(display, x, y) : vit_render(display, draw, view);
    }
    uint32_t spent_ms = (vit_now_us(view->board) - start) / 1000;
    vit_delay_ms(view->board, spent_ms < FRAME_MS ? FRAME_MS - spent_ms : 0);
    return status;
}

static vit_status tour(camera *view)
{
    /* In halves of the camera's range: round three corners, and to the middle. */
    static const vit_point stops[] = {{2, 0}, {2, 2}, {0, 2}, {1, 1}};
    vit_status status = VIT_OK;

    for (size_t leg = 0; leg < VIT_COUNT(stops); leg++) {
        int to_x = stops[leg].x * view->width / 2;
        int to_y = stops[leg].y * view->height / 2;
        int half_x = (to_x - view->x) / 2;
        int half_y = (to_y - view->y) / 2;
        for (int frame = 1; frame <= FRAMES_A_LEG && status == VIT_OK; frame++) {
            /* Half a cosine starts and stops gently. */
            int angle = 180 * frame / FRAMES_A_LEG;
            status = move_to(view, to_x - half_x - vit_cos(angle, half_x),
                             to_y - half_y - vit_cos(angle, half_y));
        }
    }
    return status;
}

/* 1 if the joystick key, or the key at that place on the keypad, is down. */
static int is_down(const vit_hal *hal, uint32_t keys, vit_key joystick, int keypad_place)
{
    const uint8_t *layout = hal->keypad.layout;
    return (keys & (VIT_KEY_BIT(joystick) | (layout ? VIT_KEY_BIT(layout[keypad_place]) : 0))) != 0;
}

static vit_status steer(camera *view)
{
    /* The four keys round the second key of the second row. */
    enum { PAD_UP = 1, PAD_LEFT = 4, PAD_RIGHT = 6, PAD_DOWN = 9 };
    const vit_hal *hal = view->board->hal;
    int step = view->width / STEPS_ACROSS;
    vit_status status = VIT_OK;

    while (status == VIT_OK) {
        uint32_t keys = vit_keys_down(hal);
        int right = is_down(hal, keys, VIT_KEY_RIGHT, PAD_RIGHT) -
                    is_down(hal, keys, VIT_KEY_LEFT, PAD_LEFT);
        int down =
            is_down(hal, keys, VIT_KEY_DOWN, PAD_DOWN) - is_down(hal, keys, VIT_KEY_UP, PAD_UP);
        status = move_to(view, view->x + right * step, view->y + down * step);
    }
    return status;
}

/* Each driver says VIT_ERR_NO_DEVICE unless the display is its own. */
static vit_status try_virtual_screen(camera *view)
{
    vit_display *display = view->board->display;
    vit_status status = vit_s3c44b0x_set_virtual_size(display, 2 * view->width, 2 * view->height);
    if (status != VIT_ERR_NO_DEVICE) {
        view->pan = vit_s3c44b0x_pan;
        return status;
    }

    const vit_bcm2835_mode mode = {.width = (int16_t)view->width,
                                   .height = (int16_t)view->height,
                                   .virtual_width = (int16_t)(2 * view->width),
                                   .virtual_height = (int16_t)(2 * view->height),
                                   .depth = 16};
    status = vit_bcm2835_set_mode(display, &mode);
    if (status != VIT_ERR_NO_DEVICE) {
        view->pan = vit_bcm2835_set_offset;
        return status;
    }
    return VIT_OK;
}

vit_status vit_app(const vit_board *board)
{
    vit_display *display = board->display;
    camera view = {.board = board, .width = vit_width(display), .height = vit_height(display)};

    vit_status status = try_virtual_screen(&view);
    if (status == VIT_OK) {
        status = vit_render(display, draw, &view);
    }
    if (status == VIT_OK) {
        status = tour(&view);
    }
    bool can_steer = (vit_keys_present(board->hal) & (VIT_KEYS_JOYSTICK | VIT_KEYS_KEYPAD)) != 0;
    return status == VIT_OK && can_steer ? steer(&view) : status;
}
