#include <vitrine/bcm2835_mailbox.h>

#include "sim/target.h"
#include "targets/raspberry-pi/wiring.h"

/* Any RAM that the ARM owns would do: the firmware's linker picks its own place. */
enum { SHARED_ADDRESS = 0x00100000 };

static void connect_board(vit_sim_board *board, vit_sim_bus bus, void *devices, vit_hal *hal)
{
    (void)devices;
    vit_sim_set_port(board->sim, &(vit_sim_port){.bus = bus});
    hal->pins.reset = NULL;
    hal->pins.backlight = NULL;
    hal->registers.wait_interrupt = NULL;
    hal->registers.shared_address = SHARED_ADDRESS;
    hal->registers.shared_size = VIT_BCM2835_SHARED_SIZE;
}

const target target_raspberry_pi = {
    .name = PI_NAME,
    .summary = "Raspberry Pi 1 and Zero (ARM1176), with the GPU's framebuffer",
    .default_panel = "bcm2835",
    .soc = "bcm2835",
    .buses = VIT_BUS_BIT(VIT_SIM_REGISTERS),
    .default_bus = VIT_SIM_REGISTERS,
    .wiring_note = "its only display is the GPU's framebuffer, panel bcm2835",
    .led_count = 1,
    .board_colour = 0x1F7A3D,
    .connect = connect_board,
};
