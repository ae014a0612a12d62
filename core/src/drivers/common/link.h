/* One serial transaction, from claiming the port to handing it back.
 *
 * The first error sticks: what follows it is skipped, waits included, and vit_link_end returns it.
 * So a driver writes its steps in a row and checks once. */
#ifndef VITRINE_DRIVERS_LINK_H
#define VITRINE_DRIVERS_LINK_H

#include <vitrine/flash.h>
#include <vitrine/hal.h>

typedef struct vit_link {
    const vit_hal *hal;
    uint32_t max_hz;
    vit_status status;
    bool claimed;
} vit_link;

/* A script is a VIT_FLASH array of bytes made of these steps. Each starts with a byte that holds
 * its kind and how many bytes follow. */
enum { VIT_STEP_LENGTH = 0x3F, VIT_STEP_HAS_DATA = 0x40, VIT_STEP_WAIT = 0x80 };

/* An opcode, then its parameters as data. */
#define VIT_SEND(...) VIT_STEP_HAS_DATA | sizeof((const uint8_t[]){__VA_ARGS__}), __VA_ARGS__
/* Up to 63 bytes that all go out as commands. */
#define VIT_SEND_COMMANDS(...) sizeof((const uint8_t[]){__VA_ARGS__}), __VA_ARGS__
/* Up to 255 ms, counted from the last bit on the wire. */
#define VIT_WAIT_MS(milliseconds) VIT_STEP_WAIT | 1, (milliseconds)
#define VIT_END_OF_SCRIPT 0

/* Holds the reset pin low for low_us, and waits ready_us after it. Returns false at once if the
 * board does not wire the pin. */
bool vit_pulse_reset(const vit_hal *hal, uint32_t low_us, uint32_t ready_us);

/* The two ends of a transaction, for a driver that has too few kinds of them to need a link. A
 * board with no serial bus gives VIT_ERR_NO_DEVICE. Only a port that was claimed is released, and
 * that returns the first error. */
static inline vit_status vit_claim_port(const vit_serial *serial, uint32_t max_hz)
{
    if (serial->begin) {
        return serial->begin(serial->context, max_hz);
    }
    return serial->write ? VIT_OK : VIT_ERR_NO_DEVICE;
}

static inline vit_status vit_release_port(const vit_serial *serial, vit_status status)
{
    if (serial->end) {
        const vit_status ended = serial->end(serial->context);
        status = status != VIT_OK ? status : ended;
    }
    return status;
}

void vit_link_begin(vit_link *link, const vit_hal *hal, uint32_t max_hz);

/* count may be 0. */
void vit_link_write(vit_link *link, vit_byte_kind kind, const uint8_t *bytes, size_t count);

/* An opcode, then count parameters as data. */
void vit_link_command(vit_link *link, uint8_t opcode, const uint8_t *parameters, size_t count);

/* The port is free for others during a script's waits. */
void vit_link_run(vit_link *link, const uint8_t *script);

vit_status vit_link_end(vit_link *link);

/* For the first transfer of an init: `while (vit_await_device(hal, status = send(), &waits))`. An
 * I2C module with an RC reset acknowledges nothing for up to 300 ms after power-up, so this waits
 * and asks for another try, for half a second in all. A bus with an `end` has a select line and no
 * acknowledge, and its errors are final. `waits` starts at 0. */
static inline bool vit_await_device(const vit_hal *hal, vit_status status, uint_fast8_t *waits)
{
    enum { WAIT_US = 10000, MOST_WAITS = 50 };
    if (status != VIT_ERR_BUS || hal->serial.end || (*waits)++ == MOST_WAITS) {
        return false;
    }
    hal->time.delay_us(hal->time.context, WAIT_US);
    return true;
}

/* What vit_i2c_serial made that bus of, or NULL if it is another. */
const struct vit_i2c *vit_i2c_behind(const vit_serial *serial);

/* Begins, runs a script and ends. */
vit_status vit_run_script(const vit_hal *hal, uint32_t max_hz, const uint8_t *script);

#endif
