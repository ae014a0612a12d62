/* Exercises 3 and 4 of the EID005's lab manual. A key is lit while it is held, and leaves its digit
 * in a picture of the keypad, in the list beside it and on the console. Sixteen presses end it. */
#include <vitrine/vitrine.h>

enum { SIDE = 4, KEY_COUNT = SIDE * SIDE, PRESSES = 16, LIST_COLUMNS = 8 };

typedef struct scene {
    const uint8_t *layout;
    uint32_t held, seen;
    uint8_t history[PRESSES];
    int count;

    vit_text_style style;
    int pitch; /* of the keys, which take the left of the panel */
    int width, height;
} scene;

typedef struct box {
    int x, y, width, height;
} box;

static box key_box(const scene *keys, int place)
{
    const int top = (keys->height - SIDE * keys->pitch) / 2;
    return (box){place % SIDE * keys->pitch, top + place / SIDE * keys->pitch, keys->pitch - 1,
                 keys->pitch - 1};
}

/* A line of text beside the keys, that many half lines from the middle. */
static box line_box(const scene *keys, int half_lines)
{
    const int line = keys->style.font->line_height;
    const int left = SIDE * keys->pitch;
    return (box){left, keys->height / 2 + (half_lines - 1) * line / 2, keys->width - left, line};
}

static box title_box(const scene *keys)
{
    return line_box(keys, -5);
}

static box counter_box(const scene *keys)
{
    return line_box(keys, 5);
}

static box history_box(const scene *keys, int index)
{
    const int advance = keys->style.font->advance;
    const box line = line_box(keys, index < LIST_COLUMNS ? -1 : 1);
    return (box){line.x + line.width / 2 + (index % LIST_COLUMNS - LIST_COLUMNS / 2) * advance,
                 line.y, advance, line.height};
}

static void label(vit_display *display, const scene *keys, box area, const char *text)
{
    vit_draw_styled_text(display, &keys->style, area.x + (area.width + 1) / 2,
                         area.y + (area.height + 1) / 2, text);
}

static void label_with_digit(vit_display *display, const scene *keys, box area, unsigned key)
{
    label(display, keys, area, (const char[]){"0123456789ABCDEF"[key % KEY_COUNT], '\0'});
}

static void draw_key(vit_display *display, const scene *keys, int place)
{
    const unsigned key = keys->layout[place];
    const box area = key_box(keys, place);
    if (!vit_is_visible(display, area.x, area.y, area.width, area.height)) {
        return;
    }
    if (keys->held & VIT_KEY_BIT(key)) {
        vit_fill_round_rect(display, area.x, area.y, area.width, area.height, keys->pitch / 6);
        vit_set_color(display, vit_paper(display));
    } else {
        vit_draw_round_rect(display, area.x, area.y, area.width, area.height, keys->pitch / 6);
    }
    if ((keys->held | keys->seen) & VIT_KEY_BIT(key)) {
        label_with_digit(display, keys, area, key);
    }
    vit_set_color(display, vit_ink(display));
}

static void draw(vit_display *display, void *context)
{
    const scene *keys = context;
    for (int place = 0; place < KEY_COUNT; place++) {
        draw_key(display, keys, place);
    }
    label(display, keys, title_box(keys), "KEYPAD");
    for (int index = 0; index < keys->count; index++) {
        label_with_digit(display, keys, history_box(keys, index), keys->history[index]);
    }
    char left[sizeof "16 left"];
    vit_snprintf(left, sizeof left, "%d left", PRESSES - keys->count);
    label(display, keys, counter_box(keys), keys->count < PRESSES ? left : "END");
}

static void draw_no_keypad(vit_display *display, void *context)
{
    scene *keys = context;
    keys->style.wrap_width = (int16_t)keys->width;
    label(display, keys, (box){0, 0, keys->width, keys->height}, "This board has no keypad");
}

/* The keys are not read while this runs, so it sends no more than it must. */
static vit_status redraw(const vit_board *board, scene *keys, box area)
{
    return vit_render_area(board->display, area.x, area.y, area.width, area.height, draw, keys);
}

static vit_status redraw_key(const vit_board *board, scene *keys, vit_key key)
{
    int place = 0;
    while (place < KEY_COUNT - 1 && keys->layout[place] != key) {
        place++;
    }
    return redraw(board, keys, key_box(keys, place));
}

static vit_status press(const vit_board *board, scene *keys, vit_key key)
{
    keys->held |= VIT_KEY_BIT(key);
    const vit_status status = redraw_key(board, keys, key);
    vit_console_print(board, "Key ");
    vit_console_print(board, vit_key_name(key));
    vit_console_print(board, "\n");
    return status;
}

static vit_status release(const vit_board *board, scene *keys, vit_key key)
{
    keys->held &= ~VIT_KEY_BIT(key);
    keys->seen |= VIT_KEY_BIT(key);
    keys->history[keys->count++] = (uint8_t)key;
    vit_status status = redraw_key(board, keys, key);
    if (status == VIT_OK) {
        status = redraw(board, keys, history_box(keys, keys->count - 1));
    }
    return status == VIT_OK ? redraw(board, keys, counter_box(keys)) : status;
}

vit_status vit_app(const vit_board *board)
{
    const int width = vit_width(board->display);
    const int height = vit_height(board->display);
    scene keys = {
        .layout = board->hal->keypad.layout,
        .style = {.font = height >= 128 && width >= 200 ? &vit_font_8x16 : &vit_font_5x7,
                  .align = VIT_ALIGN_CENTER | VIT_ALIGN_MIDDLE},
        .pitch = (height < width / 2 ? height : width / 2) / SIDE,
        .width = width,
        .height = height,
    };
    if (!keys.layout) {
        vit_console_print(board, "This board has no keypad.\n");
        const vit_status status = vit_render(board->display, draw_no_keypad, &keys);
        return status == VIT_OK ? VIT_ERR_NO_DEVICE : status;
    }

    vit_input input;
    vit_input_init(&input, board->hal);
    vit_console_print(board, "Try all the keys.\n");
    vit_status status = vit_render(board->display, draw, &keys);
    while (status == VIT_OK && keys.count < PRESSES) {
        vit_key_event event;
        status = vit_input_wait(&input, &event, VIT_FOREVER);
        if (status == VIT_OK && (VIT_KEY_BIT(event.key) & VIT_KEYS_KEYPAD)) {
            status = (event.pressed ? press : release)(board, &keys, event.key);
        }
    }
    return status;
}
