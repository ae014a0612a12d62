/* The 32U4's USB port, with a host that opens it as a serial port and joins that to the console.
 * The host asks for no descriptor, so it takes every bulk endpoint for the serial port's. */
#include "sim/boot/soc/atmega/atmega.h"

enum { USBCON = 0xD8, USBSTA = 0xD9, UDCON = 0xE0, UDINT = 0xE1, UDIEN = 0xE2, UEINTX = 0xE8 };
enum { UENUM = 0xE9, UECFG0X = 0xEC, UESTA0X = 0xEE, UEIENX = 0xF0, UEDATX = 0xF1, UEBCLX = 0xF2 };
enum { USBE = 0x80, VBUS = 1, DETACH = 1, EORSTI = 8, CFGOK = 0x80 };
enum { TXINI = 1, RXOUTI = 4, RXSTPI = 8, RWAL = 0x20, FIFOCON = 0x80 };
enum { BULK_OUT = 0x80, BULK_IN = 0x81, PACKET_SIZE = 64, SETUP_SIZE = 8, STEPS_A_SECOND = 500 };

static const uint8_t requests[][SETUP_SIZE] = {
    {0x00, 0x05, 1}, /* SET_ADDRESS */
    {0x00, 0x09, 1}, /* SET_CONFIGURATION */
    {0x21, 0x22, 3}, /* SET_CONTROL_LINE_STATE: DTR and RTS */
};

/* Step 1 resets the bus, and the later ones make the requests. */
static void take_step(mega *chip, unsigned unit)
{
    mega_usb *usb = &chip->now.usb;
    if (usb->step++ == 0) {
        chip->now.io[UDINT] |= EORSTI;
    } else {
        usb->setup_at = 0;
        usb->flags |= RXSTPI;
    }
    (void)unit;
    mega_update_request(chip);
}

static void go_on(mega *chip)
{
    if (chip->now.usb.step <= VIT_COUNT(requests)) {
        mega_set_alarm(chip, MEGA_ALARM_USB, mega_cycle(chip) + chip->clock.hz / STEPS_A_SECOND,
                       take_step, 0);
    }
}

static uint8_t read_usb(mega *chip, unsigned unit, uint16_t address)
{
    (void)unit;
    mega_usb *usb = &chip->now.usb;
    vit_sim_board *board = boot_board_io(chip->machine);
    const unsigned endpoint = chip->now.io[UENUM] & 7U;
    const bool receives = usb->kinds[endpoint] == BULK_OUT;
    const uint8_t waiting = receives ? (uint8_t)boot_earlier(board->typed_count, PACKET_SIZE) : 0;
    switch (address) {
    case USBSTA:
        return VBUS;
    case UESTA0X:
        return CFGOK;
    case UEBCLX:
        return waiting;
    case UEINTX:
        return endpoint == 0 ? usb->flags | TXINI
               : !receives   ? TXINI | RWAL | FIFOCON
               : waiting > 0 ? RXOUTI | RWAL | FIFOCON
                             : 0;
    case UEDATX:
        if (endpoint == 0 && usb->step > 1) {
            return requests[usb->step - 2][usb->setup_at++ % SETUP_SIZE];
        }
        return waiting > 0 ? (uint8_t)vit_sim_board_receive(board) : 0;
    default:
        return chip->now.io[address];
    }
}

static void write_usb(mega *chip, unsigned unit, uint16_t address, uint8_t value)
{
    (void)unit;
    uint8_t *io = chip->now.io;
    mega_usb *usb = &chip->now.usb;
    const unsigned endpoint = io[UENUM] & 7U;
    const bool host_may_go_on =
        (address == UDCON && (io[USBCON] & USBE) && !(value & DETACH) && usb->step == 0) ||
        (address == UDINT && (io[UDINT] & ~value & EORSTI)) ||
        (address == UEINTX && endpoint == 0 && (usb->flags & ~value & RXSTPI));

    io[address] = address == UDINT ? io[UDINT] & value : value;
    if (address == UECFG0X) {
        usb->kinds[endpoint] = value;
    } else if (address == UEDATX && usb->kinds[endpoint] == BULK_IN) {
        vit_sim_board_transmit(boot_board_io(chip->machine), value);
    } else if (address == UEINTX && endpoint == 0) {
        usb->flags &= value;
    } else if (address == UEIENX && endpoint == 0) {
        usb->interrupt_enables = value;
    }
    if (host_may_go_on) {
        go_on(chip);
    }
    mega_update_request(chip);
}

void mega_install_usb(mega *chip)
{
    const unsigned vector = chip->model->usb_vector;
    mega_usb *usb = &chip->now.usb;
    chip->now.io[UDCON] = DETACH;
    mega_serve(chip, USBCON, UEBCLX + 1 - USBCON, read_usb, write_usb, 0);
    mega_add_source(chip, vector, &chip->now.io[UDINT], EORSTI, &chip->now.io[UDIEN], EORSTI,
                    MEGA_STAYS);
    mega_add_source(chip, vector + 1, &usb->flags, RXSTPI, &usb->interrupt_enables, RXSTPI,
                    MEGA_STAYS);
}
