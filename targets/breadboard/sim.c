#include "targets/breadboard/sim.h"

enum { I2C_HZ = 400000 };

static vit_status write_i2c(void *context, uint8_t address, const uint8_t *bytes, size_t count)
{
    return vit_sim_i2c(context, address, bytes, count) ? VIT_OK : VIT_ERR_BUS;
}

void breadboard_connect(const breadboard_speeds *speeds, vit_sim_board *board, vit_sim_bus bus,
                        void *devices, vit_hal *hal)
{
    if (bus != VIT_SIM_SPI4 || !speeds->has_dma) {
        hal->async = NULL;
    }
    if (bus == VIT_SIM_I2C) {
        vit_i2c *i2c = devices;
        *i2c = (vit_i2c){.context = board->sim,
                         .write = write_i2c,
                         .address = (uint8_t)vit_chip_panel(board->sim)->i2c_address};
        vit_sim_set_bus(board->sim, VIT_SIM_I2C, I2C_HZ, 0);
        hal->serial = vit_i2c_serial(i2c);
        hal->pins.reset = NULL;
        hal->pins.backlight = NULL;
        return;
    }
    const vit_sim_port plain_pins = {.bus = bus,
                                     .source_hz = speeds->bit_banged_hz,
                                     .min_divider = 1,
                                     .gap_ns =
                                         bus == VIT_SIM_PARALLEL ? speeds->parallel_access_ns : 0};
    vit_sim_set_port(board->sim, bus == VIT_SIM_SPI4 ? &speeds->spi : &plain_pins);
    hal->serial = vit_sim_hal(board->sim)->serial; /* it differs by bus */
}
