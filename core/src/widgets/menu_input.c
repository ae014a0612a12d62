/* Driving a menu with keys, an encoder or touch. */
#include "parts.h"

vit_key vit_joystick_key(vit_key key)
{
    switch (key) {
    case VIT_KEY_2:
        return VIT_KEY_UP;
    case VIT_KEY_8:
        return VIT_KEY_DOWN;
    case VIT_KEY_4:
        return VIT_KEY_LEFT;
    case VIT_KEY_6:
        return VIT_KEY_RIGHT;
    case VIT_KEY_5:
        return VIT_KEY_PUSH;
    default:
        return key;
    }
}

/* One step up or down. Numbers stop at their ends, and the other kinds go round. */
static int32_t stepped(const vit_menu_item *item, int32_t value, bool up)
{
    if (item->kind == VIT_ITEM_TOGGLE) {
        return !value;
    }
    if (item->kind == VIT_ITEM_CHOICE) {
        int32_t last = 0;
        while (item->choices[last] && item->choices[last + 1]) {
            last++;
        }
        return up ? (value >= 0 && value < last ? value + 1 : 0)
                  : (value > 0 && value <= last ? value - 1 : last);
    }
    const int32_t step = vit_max(item->step, 1), end = up ? item->highest : item->lowest;
    value = vit_max(item->lowest, vit_min(value, item->highest));
    const uint32_t room = up ? (uint32_t)end - (uint32_t)value : (uint32_t)value - (uint32_t)end;
    return room <= (uint32_t)step || item->highest < item->lowest ? end
           : up                                                   ? value + step
                                                                  : value - step;
}

static vit_menu_result adjust(const vit_menu *menu, int steps)
{
    const vit_menu_item *item = &menu->items[menu->selected];
    if (item->kind == VIT_ITEM_ACTION) {
        return VIT_MENU_IGNORED;
    }
    const int32_t before = *item->value;
    for (; steps != 0; steps += steps > 0 ? -1 : 1) {
        *item->value = stepped(item, *item->value, steps > 0);
    }
    return *item->value != before ? VIT_MENU_CHANGED : VIT_MENU_IGNORED;
}

static vit_menu_result move(vit_menu *menu, int32_t rows)
{
    const uint8_t before = menu->selected;
    menu->selected = (uint8_t)vit_max(0, vit_min(before + rows, menu->count - 1));
    return menu->selected != before ? VIT_MENU_MOVED : VIT_MENU_IGNORED;
}

static vit_menu_result choose(vit_menu *menu)
{
    const vit_item_kind kind = menu->items[menu->selected].kind;
    if (kind == VIT_ITEM_NUMBER) {
        menu->editing = !menu->editing;
        return VIT_MENU_MOVED;
    }
    return kind == VIT_ITEM_ACTION ? VIT_MENU_CHOSEN : adjust(menu, 1);
}

static vit_menu_result go_back(vit_menu *menu)
{
    const bool was_editing = menu->editing;
    menu->editing = false;
    return was_editing ? VIT_MENU_MOVED : VIT_MENU_BACK;
}

/* Push acts on its release, since holding it means "back". A release counts only if the menu saw
 * the press, which may have been the one that opened it. */
static vit_menu_result on_push(vit_menu *menu, vit_input_kind kind)
{
    const bool was_pushed = menu->pushed;
    menu->pushed = kind == VIT_INPUT_PRESS || (was_pushed && kind == VIT_INPUT_REPEAT);
    if (!was_pushed || menu->pushed) {
        return VIT_MENU_IGNORED;
    }
    return kind == VIT_INPUT_RELEASE ? choose(menu) : go_back(menu);
}

static vit_menu_result on_key(vit_menu *menu, const vit_input_event *event)
{
    const vit_key key = vit_joystick_key(event->key);
    const bool pressed = event->kind == VIT_INPUT_PRESS, repeated = event->kind == VIT_INPUT_REPEAT;
    const vit_item_kind kind = menu->items[menu->selected].kind;
    if (key == VIT_KEY_PUSH) {
        return on_push(menu, event->kind);
    }
    if ((key == VIT_KEY_UP || key == VIT_KEY_DOWN) && (pressed || repeated)) {
        const int down = key == VIT_KEY_DOWN ? 1 : -1;
        return menu->editing ? adjust(menu, -down) : move(menu, down);
    }
    if ((key == VIT_KEY_LEFT || key == VIT_KEY_RIGHT) &&
        (pressed || (repeated && kind == VIT_ITEM_NUMBER))) {
        if (kind == VIT_ITEM_ACTION) {
            return key == VIT_KEY_LEFT ? VIT_MENU_BACK : VIT_MENU_CHOSEN;
        }
        return adjust(menu, key == VIT_KEY_RIGHT ? 1 : -1);
    }
    if (pressed && (key == VIT_KEY_BUTTON1 || key == VIT_KEY_BUTTON2)) {
        return key == VIT_KEY_BUTTON1 ? go_back(menu) : choose(menu);
    }
    return VIT_MENU_IGNORED;
}

/* The list follows the finger a row at a time, and takes the selection with it. */
static vit_menu_result on_drag(vit_menu *menu, const vit_theme *theme, int y)
{
    const int height = vit_menu_row_height(menu, theme), rows = vit_menu_rows(menu, theme);
    const uint8_t before = menu->first;
    while (menu->touch_y - y > height / 2 || y - menu->touch_y > height / 2) {
        const int down = y < menu->touch_y ? 1 : -1;
        menu->touch_y = (int16_t)(menu->touch_y - down * height);
        menu->first = (uint8_t)vit_higher(0, vit_lower(menu->first + down, menu->count - rows));
        menu->dragged = true;
    }
    if (menu->first == before) {
        return VIT_MENU_IGNORED;
    }
    menu->editing = false;
    menu->selected =
        (uint8_t)vit_higher(menu->first, vit_lower(menu->selected, menu->first + rows - 1));
    return VIT_MENU_MOVED;
}

static vit_menu_result on_tap(vit_menu *menu, const vit_theme *theme, int x)
{
    const int row = (int)((unsigned)(menu->touch_y - menu->area.y) /
                          (unsigned)vit_menu_row_height(menu, theme));
    if (row >= vit_menu_rows(menu, theme) || menu->first + row >= menu->count) {
        return VIT_MENU_IGNORED;
    }
    if (menu->editing && menu->first + row == menu->selected) {
        /* The arrow that raises the number is in the last sixth, and the other one to its left. */
        const int share = vit_share(x, menu->area.x, menu->area.x + menu->area.width, 12);
        return share < 5 ? choose(menu) : adjust(menu, share >= 10 ? 1 : -1);
    }
    menu->editing = false;
    menu->selected = (uint8_t)(menu->first + row);
    const vit_menu_result result = choose(menu);
    return result == VIT_MENU_IGNORED ? VIT_MENU_MOVED : result;
}

static vit_menu_result on_touch(vit_menu *menu, const vit_theme *theme,
                                const vit_input_event *event)
{
    const vit_rect *area = &menu->area;
    if (event->kind == VIT_INPUT_TOUCH) {
        menu->touched = event->x >= area->x && event->x - area->x < area->width &&
                        event->y >= area->y && event->y - area->y < area->height;
        menu->dragged = false;
        menu->touch_y = event->y;
        return VIT_MENU_IGNORED;
    }
    if (!menu->touched) {
        return VIT_MENU_IGNORED;
    }
    if (event->kind == VIT_INPUT_DRAG) {
        return on_drag(menu, theme, event->y);
    }
    menu->touched = false;
    return menu->dragged ? VIT_MENU_IGNORED : on_tap(menu, theme, event->x);
}

vit_menu_result vit_menu_handle(vit_menu *menu, const vit_theme *theme,
                                const vit_input_event *event)
{
    if (menu->count == 0 || event->kind == VIT_INPUT_NONE) {
        return VIT_MENU_IGNORED;
    }
    move(menu, 0);
    menu->first = (uint8_t)vit_menu_top(menu, theme);
    if (event->kind == VIT_INPUT_TURN) {
        return menu->editing ? adjust(menu, event->steps) : move(menu, event->steps);
    }
    const bool is_touch = event->kind == VIT_INPUT_TOUCH || event->kind == VIT_INPUT_DRAG ||
                          event->kind == VIT_INPUT_LIFT;
    return is_touch ? on_touch(menu, theme, event) : on_key(menu, event);
}
