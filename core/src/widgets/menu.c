/* Drawing a menu. */
#include "parts.h"

#define SCROLL_BAR_WIDTH 2

static unsigned least_row_height(const vit_theme *theme)
{
    return theme->font->line_height + 2U * theme->padding;
}

int vit_menu_rows(const vit_menu *menu, const vit_theme *theme)
{
    return vit_higher(1,
                      (int)((unsigned)vit_higher(menu->area.height, 0) / least_row_height(theme)));
}

int vit_menu_row_height(const vit_menu *menu, const vit_theme *theme)
{
    const unsigned rows = (unsigned)vit_menu_rows(menu, theme);
    return (int)(menu->count < rows ? least_row_height(theme)
                                    : (unsigned)vit_higher(menu->area.height, 1) / rows);
}

int vit_menu_top(const vit_menu *menu, const vit_theme *theme)
{
    const int rows = vit_menu_rows(menu, theme);
    const int top = vit_higher(vit_lower(menu->first, menu->selected), menu->selected - rows + 1);
    return vit_higher(0, vit_lower(top, menu->count - rows));
}

/* An arrowhead with its point at (x, y). It points left if `size` is negative. */
static void draw_chevron(vit_display *display, const vit_theme *look, int x, int y, int size)
{
    const vit_point points[] = {{(int16_t)(x - size), (int16_t)(y - size)},
                                {(int16_t)x, (int16_t)y},
                                {(int16_t)(x - size), (int16_t)(y + size)}};
    vit_set_color(display, look->text);
    vit_draw_smooth_polyline(display, points, VIT_COUNT(points), size * size >= 16 ? 2 : 1);
}

static const char *value_text(const vit_menu_item *item, char text[VIT_READING_SIZE])
{
    if (item->kind == VIT_ITEM_NUMBER) {
        return vit_reading(text, *item->value, item->decimals, item->unit);
    }
    for (int32_t i = 0; item->choices[i]; i++) {
        if (i == *item->value) {
            return item->choices[i];
        }
    }
    return "";
}

/* Draws what an item has at the right end of `row`, and returns its width. */
static int draw_control(vit_display *display, const vit_theme *look, const vit_menu_item *item,
                        const vit_rect *row, bool editing)
{
    const int right = row->x + row->width, line = look->font->line_height;
    if (item->kind == VIT_ITEM_TOGGLE) {
        const int height = vit_lower(line, row->height - 2), width = height * 7 / 4;
        vit_theme raised = *look;
        raised.surface =
            look->monochrome ? look->surface : vit_mix(look->background, look->muted, 96);
        vit_draw_toggle(display, &raised, right - width, row->y + (row->height - height) / 2, width,
                        height, *item->value != 0);
        return width;
    }
    vit_theme own = *look;
    own.text = editing ? look->accent : look->muted;
    const int size = line / 4, middle = row->y + (row->height - 1) / 2;
    if (item->kind == VIT_ITEM_ACTION) {
        draw_chevron(display, &own, right - 2, middle, size);
        return size + 2;
    }
    char buffer[VIT_READING_SIZE];
    const char *text = value_text(item, buffer);
    const int margin = editing ? 2 * size + 2 : 0;
    const int width = vit_lower(vit_text_width(look->font, text), row->width * 3 / 4 - 2 * margin);
    vit_draw_label(display, &own, right - margin - width, row->y, width, row->height,
                   VIT_ALIGN_RIGHT, text);
    if (editing) {
        draw_chevron(display, &own, right - 2, middle, size);
        draw_chevron(display, &own, right - width - 2 * margin + 1, middle, -size);
    }
    return width + 2 * margin;
}

static void draw_row(vit_display *display, const vit_theme *theme, const vit_menu *menu, int index,
                     vit_rect row)
{
    vit_theme look;
    if (!vit_begin_widget(display, theme, &look, row.x, row.y, row.width, row.height)) {
        return;
    }
    const bool selected = index == menu->selected;
    if (selected) {
        vit_set_color(display, look.surface);
        vit_fill_smooth_round_rect(display, row.x, row.y, row.width, row.height, look.radius);
        const vit_color highlight = look.surface;
        if (look.monochrome) {
            look.surface = look.text = look.muted = look.accent = look.background;
        }
        look.background = highlight;
        vit_blend_over(display, highlight);
    }
    const int margin = look.padding + look.radius / 2 + 1;
    row.x = (int16_t)(row.x + margin);
    row.width = (int16_t)(row.width - 2 * margin);
    const vit_menu_item *item = &menu->items[index];
    const int taken = draw_control(display, &look, item, &row, selected && menu->editing);
    vit_draw_label(display, &look, row.x, row.y, row.width - taken - margin, row.height,
                   VIT_ALIGN_LEFT, item->label);
}

void vit_draw_menu(vit_display *display, const vit_theme *theme, const vit_menu *menu)
{
    const vit_rect *area = &menu->area;
    vit_theme look;
    if (!vit_begin_widget(display, theme, &look, area->x, area->y, area->width, area->height)) {
        return;
    }
    const vit_box clip = vit_narrow_clip(display, area->x, area->y, area->width, area->height);
    const int rows = vit_lower(vit_menu_rows(menu, theme), menu->count);
    const int top = vit_menu_top(menu, theme);
    vit_rect row = {area->x, area->y, area->width, (int16_t)vit_menu_row_height(menu, theme)};
    if (rows < menu->count) {
        const int start = vit_share(top, 0, menu->count, rows * row.height);
        const int end = vit_share(top + rows, 0, menu->count, rows * row.height);
        vit_set_color(display, look.muted);
        vit_fill_rect(display, area->x + area->width - SCROLL_BAR_WIDTH, area->y + start,
                      SCROLL_BAR_WIDTH, vit_higher(1, end - start));
        row.width = (int16_t)(row.width - SCROLL_BAR_WIDTH - look.padding / 2 - 2);
    }
    for (int i = top; i < top + rows; i++, row.y = (int16_t)(row.y + row.height)) {
        draw_row(display, &look, menu, i, row);
    }
    vit_restore_clip(display, &clip);
    vit_blend_over(display, look.background);
}
