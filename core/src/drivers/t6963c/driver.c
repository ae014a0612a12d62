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
    const unsigned stride = port.glass->stride;
    const unsigned lines = (unsigned)display->panel->height;
    const struct {
        uint8_t opcode;
        unsigned value;
    } registers[] = {
        {TEXT_HOME, TEXT_ADDRESS}, {TEXT_AREA, stride},           {GRAPHIC_HOME, GRAPHIC_ADDRESS},
        {GRAPHIC_AREA, stride},    {OFFSET_REGISTER, GLYPH_PAGE},
    };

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

int vit_t6963c_cell_width(const vit_panel *panel)
{
    return panel && panel->driver == &driver ? ((const t6963c_glass *)panel->settings)->cell_width
                                             : 0;
}

#define PANEL(panel_name, dots_wide, dots_high, cell)                                              \
    {                                                                                              \
        .name = (panel_name), .driver = &driver, .format = &vit_format_mono,                       \
        .settings = &(const t6963c_glass){(cell), ((dots_wide) + (cell)-1) / (cell)},              \
        .width = (dots_wide), .height = (dots_high), .zero_is_white = true                         \
    }

const vit_panel vit_panel_t6963c_128x64 = PANEL("t6963c-128x64", 128, 64, 8);
const vit_panel vit_panel_t6963c_240x64 = PANEL("t6963c-240x64", 240, 64, 8);
const vit_panel vit_panel_t6963c_240x128 = PANEL("t6963c-240x128", 240, 128, 8);
const vit_panel vit_panel_t6963c_128x64_6x8 = PANEL("t6963c-128x64-6x8", 128, 64, 6);
const vit_panel vit_panel_t6963c_240x64_6x8 = PANEL("t6963c-240x64-6x8", 240, 64, 6);
const vit_panel vit_panel_t6963c_240x128_6x8 = PANEL("t6963c-240x128-6x8", 240, 128, 6);
