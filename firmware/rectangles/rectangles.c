/* The first exercise on a new display: filled rectangles, lines and circles. The joystick moves a
 * cursor, and pushing it leaves a mark. A board with no joystick just shows the picture. */
#include <vitrine/app.h>
#include <vitrine/draw.h>
#include <vitrine/input.h>

enum { STEP = 4, REACH = 6, MARK_RADIUS = 3, MARK_LIMIT = 16, RAYS = 6 };
enum { FIRST_REPEAT_MS = 300, REPEAT_MS = 40 };

typedef struct picture {
    vit_point cursor;
    bool has_cursor;
    vit_point marks[MARK_LIMIT]; /* a new one takes the place of the oldest */
    size_t mark_count, next_mark;
} picture;

static void use_color(vit_display *display, vit_color color)
{
    vit_set_color(display, vit_is_color(display) ? color : vit_ink(display));
}

/* Side by side across the top half, each starting lower than the one before. */
static void draw_rectangles(vit_display *display, int width, int height)
{
    static const vit_color colors[] = {VIT_WHITE, VIT_RED, VIT_GREEN, VIT_BLUE};
    int pitch = (width - 4) / 4, foot = height / 2 - height / 16;
    for (int i = 0; i < 4; i++) {
        int top = 4 + i * (foot - 4) / 6;
        use_color(display, colors[i]);
        vit_fill_rect(display, 4 + i * pitch, top, pitch - 4, foot - top);
    }
}

static void draw_lines(vit_display *display, int width, int height)
{
    int foot = height - 5;
    for (int i = 0; i <= RAYS; i++) {
        use_color(display, vit_mix(VIT_YELLOW, VIT_RED, (uint8_t)(i * 34)));
        vit_draw_line(display, 4, foot, 4 + vit_cos(i * 90 / RAYS, width / 2 - 12),
                      foot - vit_sin(i * 90 / RAYS, height / 2 - 8));
    }
}

static void draw_circles(vit_display *display, int width, int height)
{
    int radius = (width < height ? width : height) / 4 - 4;
    int x = width * 3 / 4, y = height * 3 / 4;
    use_color(display, VIT_CYAN);
    vit_draw_circle(display, x, y, radius);
    vit_draw_circle(display, x, y, radius * 2 / 3);
    use_color(display, VIT_MAGENTA);
    vit_fill_circle(display, x, y, radius / 3);
}

/* The cursor and the marks have a blank edge, to show on any ground without XOR's buffer. */
static void draw_cursor(vit_display *display, vit_point at)
{
    vit_set_color(display, vit_paper(display));
    vit_fill_rect(display, at.x - REACH, at.y - 1, 2 * REACH + 1, 3);
    vit_fill_rect(display, at.x - 1, at.y - REACH, 3, 2 * REACH + 1);
    vit_set_color(display, vit_ink(display));
    vit_draw_line(display, at.x - REACH + 1, at.y, at.x + REACH - 1, at.y);
    vit_draw_line(display, at.x, at.y - REACH + 1, at.x, at.y + REACH - 1);
}

static void draw(vit_display *display, void *context)
{
    const picture *state = context;
    int width = vit_width(display), height = vit_height(display);
    use_color(display, VIT_GRAY);
    vit_draw_rect(display, 0, 0, width, height);
    draw_rectangles(display, width, height);
    draw_lines(display, width, height);
    draw_circles(display, width, height);
    for (size_t i = 0; i < state->mark_count; i++) {
        vit_set_color(display, vit_paper(display));
        vit_fill_circle(display, state->marks[i].x, state->marks[i].y, MARK_RADIUS + 1);
        use_color(display, VIT_YELLOW);
        vit_fill_circle(display, state->marks[i].x, state->marks[i].y, MARK_RADIUS);
    }
    if (state->has_cursor) {
        draw_cursor(display, state->cursor);
    }
}

/* Redraws what a cursor there, or one step away, can touch. */
static vit_status redraw_near(vit_display *display, picture *state, vit_point at)
{
    const int reach = REACH + STEP, side = 2 * reach + 1;
    return vit_render_area(display, at.x - reach, at.y - reach, side, side, draw, state);
}

static vit_status leave_mark(vit_display *display, picture *state)
{
    bool full = state->mark_count == MARK_LIMIT;
    vit_point oldest = state->marks[state->next_mark];
    state->marks[state->next_mark] = state->cursor;
    state->next_mark = (state->next_mark + 1) % MARK_LIMIT;
    state->mark_count += !full;
    vit_status status = full ? redraw_near(display, state, oldest) : VIT_OK;
    return status == VIT_OK ? redraw_near(display, state, state->cursor) : status;
}

static int16_t stepped(int position, uint32_t keys, vit_key less, vit_key more, int size)
{
    position += (keys & VIT_KEY_BIT(more) ? STEP : 0) - (keys & VIT_KEY_BIT(less) ? STEP : 0);
    return (int16_t)(position < 0 ? 0 : position >= size ? size - 1 : position);
}

static vit_status move_cursor(vit_display *display, picture *state, uint32_t keys)
{
    vit_point from = state->cursor;
    state->cursor.x = stepped(from.x, keys, VIT_KEY_LEFT, VIT_KEY_RIGHT, vit_width(display));
    state->cursor.y = stepped(from.y, keys, VIT_KEY_UP, VIT_KEY_DOWN, vit_height(display));
    bool moved = state->cursor.x != from.x || state->cursor.y != from.y;
    return moved ? redraw_near(display, state, from) : VIT_OK;
}

/* A press moves the cursor one step, and a key that stays down repeats. */
static vit_status follow_joystick(const vit_board *board, picture *state)
{
    vit_input input;
    vit_input_init(&input, board->hal);
    vit_status status = VIT_OK;
    uint32_t patience_ms = FIRST_REPEAT_MS;
    while (status == VIT_OK) {
        vit_key_event event;
        bool quiet = vit_input_wait(&input, &event, patience_ms) != VIT_OK;
        patience_ms = quiet ? REPEAT_MS : FIRST_REPEAT_MS;
        if (quiet) {
            status = move_cursor(board->display, state, vit_input_held(&input));
        } else if (event.pressed && event.key == VIT_KEY_PUSH) {
            status = leave_mark(board->display, state);
        } else if (event.pressed) {
            status = move_cursor(board->display, state, VIT_KEY_BIT(event.key));
        }
    }
    return status;
}

vit_status vit_app(const vit_board *board)
{
    vit_display *display = board->display;
    picture state = {
        .cursor = {(int16_t)(vit_width(display) / 2), (int16_t)(vit_height(display) / 2)},
        .has_cursor = (vit_keys_present(board->hal) & VIT_KEYS_JOYSTICK) != 0,
    };
    vit_status status = vit_render(display, draw, &state);
    return status == VIT_OK && state.has_cursor ? follow_joystick(board, &state) : status;
}
