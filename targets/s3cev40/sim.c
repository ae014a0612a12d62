#include "hal/sim/devices/key_matrix.h"
#include "sim/target.h"
#include "targets/s3cev40/wiring.h"

static const uint8_t keypad_layout[] = S3CEV40_KEYPAD_LAYOUT;

static void connect(vit_sim_board *board, vit_sim_bus bus, void *devices, vit_hal *hal)
{
    vit_sim_key_matrix *keypad = devices;
    *keypad = (vit_sim_key_matrix){
        .board = board, .layout = keypad_layout, .access_ns = S3CEV40_KEYPAD_ACCESS_NS};

    vit_sim_set_bus(board->sim, bus, 0, 0);
    hal->keypad = vit_sim_key_matrix_hal(keypad);
    hal->keypad.key_down = NULL;
    hal->pins.reset = NULL;
    hal->pins.backlight = NULL;
    hal->registers.shared_address = S3CEV40_SHARED_ADDRESS;
    hal->registers.shared_size = S3CEV40_SHARED_SIZE;
}

const target target_s3cev40 = {
    .name = S3CEV40_NAME,
    .summary = "Embest S3CEV40: S3C44B0X (ARM7), 320x240 LCD in 16 grays, keypad, two buttons",
    .default_panel = "s3c44b0x-320x240",
    .soc = "s3c44b0x",
    .buses = VIT_BUS_BIT(VIT_SIM_REGISTERS),
    .default_bus = VIT_SIM_REGISTERS,
    .wiring_note = "its panel is on the S3C44B0X's own LCD controller",
    .keys = VIT_KEYS_KEYPAD | VIT_KEYS_BUTTONS,
    .keypad_layout = keypad_layout,
    .led_count = 2,
    .board_colour = 0x1B5E3A,
    .connect = connect,
    .devices_size = sizeof(vit_sim_key_matrix),
};
