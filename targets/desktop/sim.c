/* No board at all: any panel on any of its buses, with every key and a clock. */
#include "hal/sim/devices/ds14285.h"
#include "hal/sim/devices/key_matrix.h"
#include "sim/target.h"

/* SPI runs as fast as the driver allows, up to 40 MHz. */
enum { SOURCE_HZ = 240000000, MIN_DIVIDER = 6, PORT_ACCESS_NS = 2000, BUFFER_LIMIT = 64 * 1024 };

typedef struct devices {
    vit_sim_key_matrix keypad;
    vit_sim_ds14285 rtc;
} devices;

static const uint8_t layout[] = {VIT_KEY_1, VIT_KEY_2, VIT_KEY_3, VIT_KEY_A, VIT_KEY_4, VIT_KEY_5,
                                 VIT_KEY_6, VIT_KEY_B, VIT_KEY_7, VIT_KEY_8, VIT_KEY_9, VIT_KEY_C,
                                 VIT_KEY_E, VIT_KEY_0, VIT_KEY_F, VIT_KEY_D};

static void connect(vit_sim_board *board, vit_sim_bus bus, void *memory, vit_hal *hal)
{
    devices *own = memory;
    own->keypad =
        (vit_sim_key_matrix){.board = board, .layout = layout, .access_ns = PORT_ACCESS_NS};
    own->rtc = (vit_sim_ds14285){.board = board, .access_ns = PORT_ACCESS_NS};
    hal->keypad = vit_sim_key_matrix_hal(&own->keypad);
    hal->clock = vit_sim_ds14285_hal(&own->rtc);
    vit_sim_set_port(board->sim,
                     &(vit_sim_port){.bus = bus,
                                     .source_hz = SOURCE_HZ,
                                     .min_divider = MIN_DIVIDER,
                                     .gap_ns = bus == VIT_SIM_PARALLEL ? PORT_ACCESS_NS : 0});
    hal->serial = vit_sim_hal(board->sim)->serial; /* it differs by bus */
}

const target target_desktop = {
    .name = "desktop",
    .summary = "No board: any panel on any of its buses, with every key",
    .default_panel = "ssd1306-128x64",
    .buses = TARGET_EVERY_BUS,
    .default_bus = VIT_SIM_SPI4,
    .wiring_note = "it has every bus",
    .buffer_limit = BUFFER_LIMIT,
    .prefers_strips = true,
    .keys = VIT_KEYS_KEYPAD | VIT_KEYS_JOYSTICK | VIT_KEYS_BUTTONS,
    .keypad_layout = layout,
    .led_count = 1,
    .board_colour = 0x39414F,
    .connect = connect,
    .devices_size = sizeof(devices),
};
