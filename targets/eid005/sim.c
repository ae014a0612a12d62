#include "hal/sim/devices/ds14285.h"
#include "hal/sim/devices/key_matrix.h"
#include "sim/target.h"
#include "targets/eid005/wiring.h"

/* What the firmware takes over a call of each HAL, with the driver's own share, under `boot`. */
enum { LCD_ACCESS_NS = 30000, KEYPAD_ACCESS_NS = 10000, RTC_ACCESS_NS = 10000 };

typedef struct devices {
    vit_sim_key_matrix keypad;
    vit_sim_ds14285 rtc;
} devices;

static const uint8_t layout[] = EID005_KEYPAD_LAYOUT;

static void connect(vit_sim_board *board, vit_sim_bus bus, void *memory, vit_hal *hal)
{
    devices *card = memory;
    card->keypad =
        (vit_sim_key_matrix){.board = board, .layout = layout, .access_ns = KEYPAD_ACCESS_NS};
    card->rtc = (vit_sim_ds14285){.board = board, .access_ns = RTC_ACCESS_NS};
    vit_sim_set_port(board->sim, &(vit_sim_port){.bus = bus, .gap_ns = LCD_ACCESS_NS});

    hal->pins = (vit_pins){0};
    hal->serial = (vit_serial){0};
    hal->keypad = vit_sim_key_matrix_hal(&card->keypad);
    hal->clock = vit_sim_ds14285_hal(&card->rtc);
}

static const target_socket sockets[] = {
    {.buses = VIT_BUS_BIT(VIT_SIM_PARALLEL),
     .pins = "rd=C0,wr=C1,cs=C2,dc=C3,fs=C4,d0=D0,d1=D1,d2=D2,d3=D3,d4=D4,d5=D5,d6=D6,d7=D7"},
    {.pins = NULL},
};

const target target_eid005 = {
    .name = EID005_NAME,
    .summary = "Didalab EID005: a 68332 with a T6963C LCD, a keypad and a clock",
    .default_panel = "t6963c-128x64",
    .soc = "mc68332",
    .buses = VIT_BUS_BIT(VIT_SIM_PARALLEL),
    .default_bus = VIT_SIM_PARALLEL,
    .wiring_note = "its card has only the 8-bit parallel port of a T6963C",
    .buffer_limit = EID005_BUFFER_SIZE,
    .keys = VIT_KEYS_KEYPAD,
    .keypad_layout = layout,
    .board_colour = 0x1F5B3A,
    .sockets = sockets,
    .connect = connect,
    .devices_size = sizeof(devices),
};
