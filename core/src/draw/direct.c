/* Displays with no buffer: two-colour bitmaps for their drivers, and plugins. */
#include "stencil.h"

bool vit_bits_at(const vit_bits *bits, int x, int y)
{
    return bits->at(bits, x, y);
}

/* A stencil as the panel sees it. */
typedef struct turned_stencil {
    vit_bits bits;
    const vit_stencil *stencil;
    vit_cursor steps;
    /* Where the area's corner lies in the scaled stencil. */
    int32_t x, y;
} turned_stencil;

static bool stencil_at(const vit_bits *bits, int x, int y)
{
    const turned_stencil *turned = (const turned_stencil *)bits;
    const vit_stencil *stencil = turned->stencil;
    int32_t column = turned->x + x * turned->steps.right_x + y * turned->steps.right_y;
    int32_t row = turned->y + x * turned->steps.down_x + y * turned->steps.down_y;
    if (stencil->scale > 1) {
        column /= stencil->scale;
        row /= stencil->scale;
    }
    return column < stencil->bitmap.width && row < stencil->bitmap.height &&
           vit_bitmap_bit(&stencil->bitmap, (int)column, (int)row);
}

void vit_send_stencil(vit_display *display, const vit_stencil *stencil, vit_box cell,
                      vit_brush background)
{
    if (!vit_touch(display, display->pen, &cell) || !vit_direct_allows(display, display->pen)) {
        return;
    }
    const vit_box at = vit_turn(display, &cell);
    const vit_cursor steps = vit_cursor_at(display, cell.left, cell.top);
    const turned_stencil turned = {
        {stencil_at},
        stencil,
        steps,
        (steps.right_x + steps.right_y < 0 ? cell.right : cell.left) - stencil->x,
        (steps.down_x + steps.down_y < 0 ? cell.bottom : cell.top) - stencil->y,
    };
    const vit_rect area = vit_rect_of(&at);
    vit_latch(display, display->panel->driver->direct->bitmap(display, &area, &turned.bits,
                                                              vit_brush_pixel(display->pen),
                                                              vit_brush_pixel(background)));
}

static vit_status clear_plugin(vit_display *display)
{
    const vit_rect all = {0, 0, display->width, display->height};
    vit_latch(display, display->panel->driver->direct->fill(display, &all, 0));
    return vit_flush(display);
}

vit_status vit_open_plugin(vit_display *display, vit_plugin *plugin)
{
    if (!plugin->surface.fill || !plugin->surface.bitmap || plugin->width < 1 ||
        plugin->height < 1 || plugin->width > VIT_ORIGIN_MAX || plugin->height > VIT_ORIGIN_MAX) {
        return VIT_ERR_ARGUMENT;
    }
    plugin->driver = (vit_driver){.init = clear_plugin, .direct = &plugin->surface};
    plugin->panel = (vit_panel){.name = "plugin",
                                .driver = &plugin->driver,
                                .format = &vit_format_rgb888,
                                .settings = plugin,
                                .width = plugin->width,
                                .height = plugin->height};
    return vit_open(display, &plugin->panel, NULL, NULL, 0);
}

void *vit_plugin_context(const vit_display *display)
{
    return ((const vit_plugin *)display->panel->settings)->context;
}
