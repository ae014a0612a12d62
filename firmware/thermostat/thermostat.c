/* A room thermostat made of the library's widgets. Turn the knob, press up or down, or touch the
 * dial to set the target. Push opens the settings, and left or right shows the history. */
#include "screens.h"

enum { TICK_US = 1000000, LONGEST_SIDE = 480, HASH_COUNT = 256 };
enum { HEATING, MODE, HISTORY, UNITS, BRIGHTNESS, DONE, ITEM_COUNT };

typedef struct thermostat {
    screen view;
    void (*page)(vit_display *display, void *context);
    vit_menu_item items[ITEM_COUNT];
    int32_t brightness;
    bool dragging;
} thermostat;

#define COLORS                                                                                     \
    .background = VIT_BLACK, .surface = VIT_RGB(43, 47, 60), .text = VIT_WHITE,                    \
    .muted = VIT_RGB(156, 166, 181), .accent = WARM_ORANGE

/* The built-in fonts, cut down to the characters that are used. `./dev fonts` makes them. */
extern const vit_font thermostat_text_9, thermostat_text_12, thermostat_text_16,
    thermostat_digits_32, thermostat_digits_58;

static const vit_theme large = {COLORS,
                                .font = &thermostat_text_16,
                                .caption_font = &thermostat_text_12,
                                .value_font = &thermostat_digits_58,
                                .radius = 8,
                                .padding = 6,
                                .thickness = 11};
static const vit_theme medium = {COLORS,
                                 .font = &thermostat_text_12,
                                 .caption_font = &thermostat_text_9,
                                 .value_font = &thermostat_digits_32,
                                 .radius = 4,
                                 .padding = 2,
                                 .thickness = 7};
static const vit_theme small = {COLORS,
                                .font = &thermostat_text_9,
                                .caption_font = &thermostat_text_9,
                                .value_font = &thermostat_digits_32,
                                .radius = 2,
                                .padding = 0,
                                .thickness = 5};

static int at_most(int value, int limit)
{
    return value < limit ? value : limit;
}

static void lay_out(screen *view, const vit_display *display)
{
    const int width = at_most(vit_width(display), LONGEST_SIDE),
              height = at_most(vit_height(display), LONGEST_SIDE);
    const int side = at_most(width, height);
    view->area =
        (vit_rect){(int16_t)((vit_width(display) - width) / 2),
                   (int16_t)((vit_height(display) - height) / 2), (int16_t)width, (int16_t)height};
    view->dial = side >= 240 ? at_most(side, 280) : side >= 120 ? at_most(side, 160) : 0;
    view->theme = vit_theme_for(display, side >= 240 ? &large : side >= 120 ? &medium : &small);
    view->menu.area = page_body(view);
}

static void list_settings(thermostat *self)
{
    static const char *const modes[] = {"Comfort", "Eco", NULL}, *const units[] = {"°C", "°F",
                                                                                   NULL};
    room *state = &self->view.room;
    vit_menu_item *items = self->items;
    items[HEATING] =
        (vit_menu_item){.label = "Heating", .kind = VIT_ITEM_TOGGLE, .value = &state->enabled};
    items[MODE] = (vit_menu_item){
        .label = "Mode", .kind = VIT_ITEM_CHOICE, .value = &state->eco, .choices = modes};
    items[HISTORY] = (vit_menu_item){.label = "History"};
    items[UNITS] = (vit_menu_item){
        .label = "Units", .kind = VIT_ITEM_CHOICE, .value = &state->fahrenheit, .choices = units};
    items[BRIGHTNESS] = (vit_menu_item){.label = "Light",
                                        .kind = VIT_ITEM_NUMBER,
                                        .value = &self->brightness,
                                        .lowest = 10,
                                        .highest = 100,
                                        .step = 10,
                                        .unit = "%"};
    items[DONE] = (vit_menu_item){.label = "Done"};
    self->brightness = 100;
    self->view.menu = (vit_menu){.items = items, .count = ITEM_COUNT};
}

static bool is_press(const vit_input_event *event, vit_key key)
{
    return event->kind == VIT_INPUT_PRESS && vit_joystick_key(event->key) == key;
}

static bool on_home(thermostat *self, const vit_input_event *event)
{
    screen *view = &self->view;
    const int32_t before = view->room.target;
    const bool acts = event->kind == VIT_INPUT_PRESS || event->kind == VIT_INPUT_REPEAT;
    const vit_key key = vit_joystick_key(event->key);
    const home_part part =
        event->kind == VIT_INPUT_TOUCH ? home_part_at(view, event->x, event->y) : PART_NONE;
    const int steps = event->steps + (part == PART_RAISE || (acts && key == VIT_KEY_UP)) -
                      (part == PART_LOWER || (acts && key == VIT_KEY_DOWN));
    self->dragging = part == PART_DIAL || (self->dragging && event->kind == VIT_INPUT_DRAG);
    room_set_target(&view->room, self->dragging ? home_target_at(view, event->x, event->y)
                                                : before + (int32_t)steps * TARGET_STEP);
    if (part == PART_MENU || is_press(event, VIT_KEY_PUSH) || is_press(event, VIT_KEY_BUTTON2)) {
        self->page = draw_settings;
        view->menu.selected = 0;
    } else if (is_press(event, VIT_KEY_LEFT) || is_press(event, VIT_KEY_RIGHT)) {
        self->page = draw_history;
    }
    return self->page != draw_home || view->room.target != before;
}

static bool on_settings(thermostat *self, vit_display *display, const vit_input_event *event)
{
    vit_menu *menu = &self->view.menu;
    const bool on_title = event->kind == VIT_INPUT_TOUCH && event->y < menu->area.y;
    const vit_menu_result result =
        on_title ? VIT_MENU_BACK : vit_menu_handle(menu, &self->view.theme, event);
    if (result == VIT_MENU_BACK || result == VIT_MENU_CHOSEN) {
        self->page =
            result == VIT_MENU_CHOSEN && menu->selected == HISTORY ? draw_history : draw_home;
    } else if (result == VIT_MENU_CHANGED && menu->selected == BRIGHTNESS) {
        const uint8_t level = (uint8_t)(self->brightness * 255 / 100);
        /* An OLED has no backlight, and its contrast is its brightness. */
        if (vit_set_backlight(display, level) != VIT_OK && vit_paper(display) == VIT_BLACK) {
            (void)vit_set_contrast(display, level);
        }
    }
    return result != VIT_MENU_IGNORED;
}

/* Returns whether the screen has changed. */
static bool handle(thermostat *self, vit_display *display, const vit_input_event *event)
{
    if (self->page == draw_home) {
        return on_home(self, event);
    }
    if (self->page == draw_settings) {
        return on_settings(self, display, event);
    }
    const bool leaves = event->kind == VIT_INPUT_PRESS || event->kind == VIT_INPUT_TOUCH;
    self->page = leaves ? draw_home : draw_history;
    return leaves;
}

static vit_status show(thermostat *self, vit_display *display)
{
    screen *view = &self->view;
    room_regulate(&view->room);
    if (!view->theme.monochrome) {
        view->theme.accent = view->room.heating   ? WARM_ORANGE
                             : view->room.enabled ? COOL_BLUE
                                                  : view->theme.muted;
    }
    return vit_render(display, self->page, view);
}

vit_status vit_app(const vit_board *board)
{
    static thermostat self;
    static uint32_t hashes[HASH_COUNT];
    vit_display *display = board->display;
    vit_events events;
    vit_events_init(&events, board->hal, display);
    self = (thermostat){.page = draw_home};
    room_start(&self.view.room, board);
    list_settings(&self);
    lay_out(&self.view, display);
    vit_use_theme(display, &self.view.theme);
    /* Where hashes cannot be used, every frame is simply sent whole. */
    (void)vit_use_hashes(display, hashes, HASH_COUNT);

    vit_status status = show(&self, display);
    for (uint32_t ticked_at = vit_now_us(board); status == VIT_OK;) {
        vit_input_event event;
        bool changed = false;
        while (vit_events_poll(&events, &event)) {
            changed |= handle(&self, display, &event);
        }
        if (vit_now_us(board) - ticked_at >= TICK_US) {
            ticked_at += TICK_US;
            changed |= room_tick(&self.view.room, board);
        }
        status = changed ? show(&self, display) : VIT_OK;
        vit_delay_ms(board, 5);
    }
    return status;
}
