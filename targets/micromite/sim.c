#include <vitrine/i2c.h>

#include "sim/target.h"
#include "targets/micromite/wiring.h"

/* The firmware polls for the end of each SPI byte, and only then sends the next. */
enum { SPI_GAP_NS = 500 };

typedef struct devices {
    vit_i2c i2c;
    uint8_t transaction[MICROMITE_I2C_TRANSACTION_SIZE];
} devices;

static vit_status write_i2c(void *context, uint8_t address, const uint8_t *bytes, size_t count)
{
    return vit_sim_i2c(context, address, bytes, count) ? VIT_OK : VIT_ERR_BUS;
}

static void connect(vit_sim_board *board, vit_sim_bus bus, void *memory, vit_hal *hal)
{
    hal->pins.backlight = NULL;
    hal->pins.led = NULL;
    hal->pins.busy = NULL;
    if (bus != VIT_SIM_I2C) {
        /* The port's divider is always even. */
        vit_sim_set_port(board->sim, &(vit_sim_port){.bus = bus,
                                                     .source_hz = MICROMITE_CLOCK_HZ / 2,
                                                     .min_divider = 1,
                                                     .gap_ns = SPI_GAP_NS});
        return;
    }
    devices *own = memory;
    own->i2c = (vit_i2c){.context = board->sim,
                         .write = write_i2c,
                         .address = (uint8_t)vit_chip_panel(board->sim)->i2c_address,
                         .buffer = own->transaction,
                         .buffer_size = sizeof own->transaction};
    vit_sim_set_bus(board->sim, VIT_SIM_I2C, MICROMITE_I2C_HZ, 0);
    hal->serial = vit_i2c_serial(&own->i2c);
}

static const target_socket sockets[] = {
    {.buses = VIT_BUS_BIT(VIT_SIM_SPI4) | VIT_BUS_BIT(VIT_SIM_SPI9),
     .pins = "clk=RB14,mosi=RA1,cs=RB6,dc=RB10,rst=RB11"},
    {.buses = VIT_BUS_BIT(VIT_SIM_I2C), .pins = "scl=RB8,sda=RB9,rst=RB11"},
    {.pins = NULL},
};

const target target_micromite = {
    .name = MICROMITE_NAME,
    .summary = "Micromite: a 40 MHz PIC32MX170 with an OLED on SPI or I2C",
    .default_panel = "ssd1306-128x64",
    .soc = "pic32mx",
    .buses = VIT_BUS_BIT(VIT_SIM_SPI4) | VIT_BUS_BIT(VIT_SIM_SPI9) | VIT_BUS_BIT(VIT_SIM_I2C),
    .default_bus = VIT_SIM_SPI4,
    .wiring_note = "it wires SPI and I2C, but no parallel bus, and has no display controller",
    .buffer_limit = MICROMITE_BUFFER_LIMIT,
    .board_colour = 0x123C78,
    .sockets = sockets,
    /* MMBasic goes by the package's pins. */
    .numbered_pins = "- - RA0 RA1 RB0 RB1 RB2 RB3 - RA2 RA3 RB4 RA4 - RB5 RB6 RB7 RB8 RB9 - - "
                     "RB10 RB11 RB12 RB13 RB14 RB15",
    .connect = connect,
    .devices_size = sizeof(devices),
};
