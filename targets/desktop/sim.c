/* No board at all: any panel on any of its buses, with every key, an encoder, touch and a clock. */
#include <vitrine/xpt2046.h>

#include "hal/sim/devices/ds14285.h"
#include "hal/sim/devices/key_matrix.h"
#include "hal/sim/devices/xpt2046.h"
#include "sim/target.h"

/* SPI runs as fast as the driver allows, up to 40 MHz. */
enum { SOURCE_HZ = 240000000, MIN_DIVIDER = 6, PORT_ACCESS_NS = 2000, BUFFER_LIMIT = 64 * 1024 };

typedef struct devices {
    vit_sim_key_matrix keypad;
    vit_sim_ds14285 rtc;
    vit_sim_xpt2046 touch_chip;
    vit_xpt2046 touch_driver;
    vit_touch_screen touch;
} devices;

static const uint8_t layout[] = {VIT_KEY_1, VIT_KEY_2, VIT_KEY_3, VIT_KEY_A, VIT_KEY_4, VIT_KEY_5,
                                 VIT_KEY_6, VIT_KEY_B, VIT_KEY_7, VIT_KEY_8, VIT_KEY_9, VIT_KEY_C,
                                 VIT_KEY_E, VIT_KEY_0, VIT_KEY_F, VIT_KEY_D};

/* A frame buffer has no size yet, and keeps the touch screen that reports pixels. */
static void connect_touch(vit_sim_board *board, devices *own, vit_hal *hal)
{
    const vit_screen_area panel = vit_panel_spec_visible(vit_chip_panel(board->sim));
    if (panel.width > 0) {
        own->touch_chip.board = board;
        own->touch_driver = (vit_xpt2046){.context = &own->touch_chip,
                                          .exchange = vit_sim_xpt2046_exchange,
                                          .pen_down = vit_sim_xpt2046_pen_down};
        own->touch = vit_xpt2046_touch(&own->touch_driver, panel.width, panel.height);
        hal->touch = &own->touch;
    }
}

static void connect(vit_sim_board *board, vit_sim_bus bus, void *memory, vit_hal *hal)
{
    devices *own = memory;
    own->keypad =
        (vit_sim_key_matrix){.board = board, .layout = layout, .access_ns = PORT_ACCESS_NS};
    own->rtc = (vit_sim_ds14285){.board = board, .access_ns = PORT_ACCESS_NS};
    hal->keypad = vit_sim_key_matrix_hal(&own->keypad);
    hal->clock = vit_sim_ds14285_hal(&own->rtc);
    connect_touch(board, own, hal);
    vit_sim_set_port(board->sim,
                     &(vit_sim_port){.bus = bus,
                                     .source_hz = SOURCE_HZ,
                                     .min_divider = MIN_DIVIDER,
                                     .gap_ns = bus == VIT_SIM_PARALLEL ? PORT_ACCESS_NS : 0});
    hal->serial = vit_sim_hal(board->sim)->serial; /* it differs by bus */
}

const target target_desktop = {
    .name = "desktop",
    .summary =
        "A generic board: any panel on any of its buses, with every key, an encoder and touch",
    .default_panel = "ssd1306-128x64",
    .buses = TARGET_EVERY_BUS,
    .default_bus = VIT_SIM_SPI4,
    .wiring_note = "it has every bus",
    .buffer_limit = BUFFER_LIMIT,
    .prefers_strips = true,
    .keys =
        VIT_KEYS_KEYPAD | VIT_KEYS_JOYSTICK | VIT_KEYS_BUTTONS | VIT_SIM_ENCODER | VIT_SIM_TOUCH,
    .keypad_layout = layout,
    .led_count = 1,
    .board_colour = 0x39414F,
    .connect = connect,
    .devices_size = sizeof(devices),
};
