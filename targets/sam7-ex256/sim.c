#include "sim/target.h"
#include "targets/sam7-ex256/wiring.h"

static void connect(vit_sim_board *board, vit_sim_bus bus, void *devices, vit_hal *hal)
{
    (void)devices;
    const vit_sim_port port = {.bus = bus, .source_hz = MCK_HZ, .min_divider = SPI_MIN_DIVIDER};
    vit_sim_set_port(board->sim, &port);
    hal->pins.led = NULL;
    hal->pins.busy = NULL;
    /* Only the Nokia LCDs take nothing but 9-bit SPI, and only their socket has a backlight pin. */
    if (vit_chip_panel(board->sim)->chip->buses != VIT_BUS_BIT(VIT_SIM_SPI9)) {
        hal->pins.backlight = NULL;
    }
}

static const target_socket sockets[] = {
    {.buses = VIT_BUS_BIT(VIT_SIM_SPI9),
     .pins = "clk=PA18,mosi=PA17,cs=PA12,rst=PA2,backlight=PB20",
     .dedicated = true,
     .dark_until_driven = true},
    {.buses = VIT_BUS_BIT(VIT_SIM_SPI9) | VIT_BUS_BIT(VIT_SIM_SPI4),
     .pins = "clk=PA22,mosi=PA23,cs=PA21,dc=PA10,rst=PA11"},
    {.pins = NULL},
};

const target target_sam7_ex256 = {
    .name = SAM7_EX256_NAME,
    .summary = "Olimex SAM7-EX256: AT91SAM7X256, Nokia 6610 LCD, joystick and two buttons",
    .default_panel = "s1d15g00-132x132",
    .soc = "at91sam7x",
    .buses = VIT_BUS_BIT(VIT_SIM_SPI9) | VIT_BUS_BIT(VIT_SIM_SPI4),
    .default_bus = VIT_SIM_SPI4,
    .wiring_note = "it has 9-bit SPI for its own LCD, and 9-bit or 4-wire SPI on the UEXT header, "
                   "whose I2C pins serve as D/C and reset",
    .buffer_limit = BUFFER_SIZE,
    .keys = SAM7_EX256_KEY_SET,
    .board_colour = 0xA82222,
    .sockets = sockets,
    .other_pins = "left=PA7,down=PA8,up=PA9,right=PA14,push=PA15,button1=PB24,button2=PB25",
    .connect = connect,
};
