/* Displays with no buffer: two-colour bitmaps for their drivers, and plugins. */
#include "stencil.h"

bool vit_bits_at(const vit_bits *bits, int x, int y)
{
    return bits->at(bits, x, y);
}

/* A bit in any order. It must lie in the bitmap. */
static bool bitmap_bit(const vit_bitmap *bitmap, bool in_flash, int x, int y)
{
    const uint32_t width = (uint32_t)bitmap->width, n = (uint32_t)y * width + (uint32_t)x;
    size_t byte = (size_t)(n >> 3);
    unsigned bit = ~(unsigned)n;
    if (bitmap->order == VIT_BITS_ROWS || bitmap->order == VIT_BITS_XBM) {
        byte = (size_t)y * (size_t)((width + 7) >> 3) + (size_t)(x >> 3);
        bit = bitmap->order == VIT_BITS_XBM ? (unsigned)x : ~(unsigned)x;
    } else if (bitmap->order == VIT_BITS_PAGES) {
        byte = (size_t)(y >> VIT_PAGE_SHIFT) * (size_t)width + (size_t)x;
        bit = (unsigned)y;
    } else if (bitmap->order == VIT_BITS_MMBASIC) {
        bit = (unsigned)(width * (uint16_t)bitmap->height - 1 - n);
    }
    return vit_read_byte(bitmap->bits + byte, in_flash) & vit_bit(bit);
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
           bitmap_bit(&stencil->bitmap, stencil->in_flash, (int)column, (int)row);
}

void vit_send_stencil(vit_display *display, const vit_stencil *stencil, vit_box cell,
                      vit_pixel background)
{
    vit_bounds bounds;
    if (!vit_begin_box(display, &bounds, &cell) || !vit_direct_allows(display)) {
        return;
    }
    cell = vit_shown_box(&bounds);
    vit_cursor steps;
    vit_place_cursor(display, &bounds.at, &steps);
    const turned_stencil turned = {
        {stencil_at},
        stencil,
        steps,
        (steps.right_x + steps.right_y < 0 ? cell.right : cell.left) - stencil->x,
        (steps.down_x + steps.down_y < 0 ? cell.bottom : cell.top) - stencil->y,
    };
    const vit_rect area = vit_rect_of(&bounds.at);
    vit_latch(display, display->panel->driver->direct->bitmap(display, &area, &turned.bits,
                                                              vit_pen_pixel(display), background));
}

static vit_status clear_plugin(vit_display *display)
{
    const vit_rect all = {0, 0, (int16_t)display->width, (int16_t)display->height};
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
