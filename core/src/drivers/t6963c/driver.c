/* Set-up, the controls and the panels. */
#include "../common/link.h"
#include "chip.h"

/* Both are several times what the slowest oscillator needs. */
enum { RESET_LOW_US = 100, RESET_READY_US = 1000 };

vit_status vit_t6963c_change_display(t6963c_port *port, unsigned mask, unsigned bits)
{
    t6963c_state *state = port->state;
    state->display_bits = (uint8_t)((state->display_bits & ~mask) | bits);
    vit_t6963c_command(port, DISPLAY_MODE | (state->asleep ? 0U : state->display_bits));
    return port->status;
}

static vit_status init(vit_display *display)
{
    t6963c_port port = vit_t6963c_port(display);
    const unsigned stride =
        ((unsigned)display->panel->width + port.cell_width - 1) / port.cell_width;
    const unsigned lines = (unsigned)display->panel->height;
    const struct {
        uint8_t opcode;
        unsigned value;
    } registers[] = {
        {TEXT_HOME, TEXT_ADDRESS}, {TEXT_AREA, stride},           {GRAPHIC_HOME, GRAPHIC_ADDRESS},
        {GRAPHIC_AREA, stride},    {OFFSET_REGISTER, GLYPH_PAGE},
    };

    if (stride * lines > ATTRIBUTE_ADDRESS - GRAPHIC_ADDRESS) {
        return VIT_ERR_MEMORY;
    }
    port.state->stride = (uint8_t)stride;
    vit_pulse_reset(display->hal, RESET_LOW_US, RESET_READY_US);
    vit_t6963c_command(&port, DISPLAY_MODE);
    for (size_t index = 0; index < VIT_COUNT(registers); index++) {
        vit_t6963c_set_register(&port, registers[index].opcode, registers[index].value);
    }
    vit_t6963c_command(&port, MODE_SET);
    vit_t6963c_repeat(&port, TEXT_ADDRESS, 0, stride * lines / CELL_HEIGHT);
    vit_t6963c_repeat(&port, GRAPHIC_ADDRESS, 0, stride * lines);
    vit_t6963c_repeat(&port, ATTRIBUTE_ADDRESS, 0, stride * lines / CELL_HEIGHT);
    return vit_t6963c_change_display(&port, 0, TEXT_ON | GRAPHICS_ON);
}

static vit_status present(vit_display *display, const vit_rect *changed)
{
    t6963c_port port = vit_t6963c_port(display);
    (void)changed;
    return vit_t6963c_finish(&port);
}

static vit_status set_sleep(vit_display *display, bool asleep)
{
    t6963c_port port = vit_t6963c_port(display);
    port.state->asleep = asleep;
    return vit_t6963c_change_display(&port, 0, 0);
}

static const vit_driver driver = {
    .init = init,
    .send = vit_t6963c_send,
    .present = present,
    .address_cost = ADDRESS_COST,
    .direct = &vit_t6963c_surface,
    .set_sleep = set_sleep,
};

static const vit_chip_limits limits VIT_FLASH = {
    .ram = {{240, 128}},
    .traits = VIT_TRAIT_INVERTED,
    .in_pages = true,
    .narrowest_font = 5,
    .cannot_invert = true,
};

/* The name is an object of its own, so that the linker drops those of unused panels. */
#define PANEL(id, text, columns, rows, cell_width)                                                 \
    static const char name_##id[] = "t6963c-" text;                                                \
    const vit_panel vit_panel_t6963c_##id = {.name = name_##id,                                    \
                                             .driver = &driver,                                    \
                                             .format = &vit_format_mono,                           \
                                             .width = (columns),                                   \
                                             .height = (rows),                                     \
                                             .zero_is_white = true,                                \
                                             .strap = (cell_width),                                \
                                             .limits = &limits}

PANEL(128x64, "128x64", 128, 64, 8);
PANEL(240x64, "240x64", 240, 64, 8);
PANEL(240x128, "240x128", 240, 128, 8);
PANEL(128x64_6x8, "128x64-6x8", 128, 64, 6);
PANEL(240x64_6x8, "240x64-6x8", 240, 64, 6);
PANEL(240x128_6x8, "240x128-6x8", 240, 128, 6);
