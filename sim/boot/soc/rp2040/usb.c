/* The USB controller as a device, with a host that enumerates it and, if it has a serial port,
 * opens that and joins it to the console. */
#include <string.h>

#include "sim/boot/soc/rp2040/rp2040.h"

enum { MAIN_CTRL = 0x40 / 4, SOF_RD = 0x48 / 4, SIE_CTRL, SIE_STATUS, BUFF_STATUS = 0x58 / 4 };
enum { EP_ABORT = 0x60 / 4, EP_ABORT_DONE, INTR = 0x8C / 4, INTE, INTF, INTS };
enum { POWERED_AND_IDLE = 5, CONNECTED = 1 << 16, SETUP_REC = 1 << 17, BUS_RESET = 1 << 19 };
enum { PULLUP_EN = 1 << 16 };

/* The dual-port RAM, and a buffer's control half-word there. */
enum { BUFFER_CONTROLS = 0x80, EP0_BUFFER = 0x100, PACKET_SIZE = 64, DOUBLE_BUFFERED = 1 << 30 };
enum { LENGTH = 0x3FF, AVAILABLE = 0x400, STALL = 0x800, FULL = 0x8000 };

enum { ATTACH, SET_ADDRESS, GET_CONFIGURATION, SET_CONFIGURATION, OPEN_PORT, CONFIGURED };
enum { SETUP_STAGE, DATA_STAGE, STATUS_STAGE, POLL_NS = 250000, NOT_READY = -1 };

/* Pipe 2n is endpoint n towards the host, and 2n + 1 away from it. */
static uint8_t *control_of(rp2040 *chip, unsigned pipe)
{
    return chip->usb_ram + BUFFER_CONTROLS + (size_t)pipe * 4;
}

/* Moves a packet through one of a pipe's buffers. Returns its length. */
static int transact(rp2040 *chip, unsigned pipe, unsigned half, uint8_t *packet, size_t room)
{
    const uint32_t endpoint =
        pipe < 2 ? EP0_BUFFER : boot_word_at(chip->usb_ram + (size_t)pipe * 4);
    uint8_t *control = control_of(chip, pipe) + (size_t)half * 2;
    const uint32_t flags = boot_little_endian(control, 2);
    if (!(flags & AVAILABLE) || (half == 1 && !(endpoint & DOUBLE_BUFFERED))) {
        return NOT_READY;
    }
    const uint32_t length = (uint32_t)boot_earlier(flags & LENGTH, boot_earlier(room, PACKET_SIZE));
    uint8_t *buffer = chip->usb_ram + ((endpoint + half * PACKET_SIZE) & 0xFC0);
    const bool to_device = pipe % 2;
    memcpy(to_device ? buffer : packet, to_device ? packet : buffer, length);
    boot_store_little_endian(control, 2,
                             (flags & ~(uint32_t)(LENGTH | AVAILABLE | FULL)) | length |
                                 (to_device ? FULL : 0U));
    chip->blocks[RP_USBCTRL].reg[BUFF_STATUS] |= boot_bit(pipe);
    return (int)length;
}

/* Finds the first serial port: a CDC control interface, and the data interface's endpoints. */
static void read_descriptors(rp_usb_host *host)
{
    enum { INTERFACE = 4, ENDPOINT, CDC_CONTROL = 2, CDC_DATA = 10, SHORTEST = 6 };
    unsigned class = 0;
    for (size_t at = 0; at + SHORTEST <= host->received && host->configuration[at] > 0 &&
                        (host->in_pipe == 0 || host->out_pipe == 0);
         at += host->configuration[at]) {
        const uint8_t *it = host->configuration + at;
        class = it[1] == INTERFACE ? it[5] : class;
        if (it[1] == INTERFACE && class == CDC_CONTROL) {
            host->interface = it[2];
        } else if (it[1] == ENDPOINT && class == CDC_DATA) {
            *(it[2] & 0x80 ? &host->in_pipe : &host->out_pipe) = it[2] % 16U * 2 + (it[2] < 0x80);
        }
    }
}

static void send_request(rp2040 *chip, rp_block *block)
{
    rp_usb_host *host = &chip->usb;
    const uint8_t requests[][8] = {
        [SET_ADDRESS] = {0x00, 0x05, 1},
        [GET_CONFIGURATION] = {0x80, 0x06, 0, 2, 0, 0, 0, sizeof host->configuration >> 8},
        [SET_CONFIGURATION] = {0x00, 0x09, 1},
        [OPEN_PORT] = {0x21, 0x22, 3, 0, host->interface}, /* DTR and RTS */
    };
    memcpy(chip->usb_ram, requests[host->step], sizeof requests[0]);
    control_of(chip, 0)[1] &= (uint8_t) ~(STALL >> 8);
    block->reg[SIE_STATUS] |= SETUP_REC;
    host->stage = host->step == GET_CONFIGURATION ? DATA_STAGE : STATUS_STAGE;
}

static void enumerate(rp2040 *chip, rp_block *block)
{
    rp_usb_host *host = &chip->usb;
    uint8_t *rest = host->configuration + host->received;
    if (host->step == ATTACH) {
        block->reg[SIE_STATUS] |= BUS_RESET | CONNECTED;
        host->step++;
    } else if (host->stage == SETUP_STAGE) {
        send_request(chip, block);
    } else if (host->stage == DATA_STAGE) {
        const int length = transact(chip, 0, 0, rest, sizeof host->configuration - host->received);
        host->received += length > 0 ? (size_t)length : 0;
        const size_t total = boot_little_endian(host->configuration + 2, 2);
        if (length != NOT_READY && (length < PACKET_SIZE || host->received >= total ||
                                    host->received == sizeof host->configuration)) {
            read_descriptors(host);
            host->stage = STATUS_STAGE;
        }
    } else if (transact(chip, host->step == GET_CONFIGURATION, 0, rest, 0) != NOT_READY ||
               (boot_little_endian(control_of(chip, 0), 2) & STALL)) {
        host->stage = SETUP_STAGE;
        host->step += host->step == SET_CONFIGURATION && host->in_pipe == 0 ? 2 : 1;
    }
}

/* The Pico SDK may print everything on both UART0 and USB, and the console shows it once. */
static void print(rp2040 *chip, const uint8_t *bytes, int length)
{
    if (length > 0 && !memmem(chip->echo, chip->echo_length, bytes, (size_t)length)) {
        for (int i = 0; i < length; i++) {
            vit_sim_board_transmit(boot_board_io(chip->machine), bytes[i]);
        }
    }
}

static void serve_port(rp2040 *chip)
{
    const rp_usb_host *host = &chip->usb;
    uint8_t packet[PACKET_SIZE] = {0};
    for (unsigned half = 0; half < 2 && host->in_pipe != 0; half++) {
        print(chip, packet, transact(chip, host->in_pipe, half, packet, sizeof packet));
    }
    if (host->out_pipe != 0 && boot_typed_count(chip->machine) > 0 &&
        (boot_little_endian(control_of(chip, host->out_pipe), 2) & AVAILABLE)) {
        packet[0] = boot_take_typed(chip->machine);
        transact(chip, host->out_pipe, 0, packet, 1);
    }
}

static uint32_t frame_number(const rp2040 *chip)
{
    return (uint32_t)(boot_now(chip->machine) / VIT_SIM_MS % 2048);
}

/* SOF_RD holds the frame that the program last read. */
static uint32_t raw_interrupts(const rp2040 *chip, const rp_block *block)
{
    const uint32_t status = block->reg[SIE_STATUS];
    const bool new_frame = chip->usb.step != ATTACH && block->reg[SOF_RD] != frame_number(chip);
    return (uint32_t)(block->reg[BUFF_STATUS] != 0) << 4 | boot_field(status, 19, 1) << 12 |
           boot_field(status, 17, 1) << 16 | (uint32_t)new_frame << 17;
}

static void update(rp2040 *chip, rp_block *block)
{
    rp_usb_host *host = &chip->usb;
    const uint64_t now = boot_now(chip->machine);
    const bool attached = block->reg[MAIN_CTRL] % 4 == 1 && (block->reg[SIE_CTRL] & PULLUP_EN);
    if (!attached) {
        *host = (rp_usb_host){.next_at = now + POLL_NS};
    } else if (block->timer.at == VIT_SIM_NEVER && now > host->next_at) {
        host->next_at = now + POLL_NS;
    } else if (now >= host->next_at) {
        host->next_at = now + POLL_NS;
        if (host->step == CONFIGURED) {
            serve_port(chip);
        } else if (!(block->reg[SIE_STATUS] & (BUS_RESET | SETUP_REC)) &&
                   block->reg[BUFF_STATUS] % 4 == 0) {
            enumerate(chip, block);
        }
    }
    rp_update_at(chip, block, attached ? host->next_at : VIT_SIM_NEVER);
    rp_set_line(chip, RP_IRQ_USB, rp_masked(block, INTE, raw_interrupts(chip, block)) != 0);
}

static uint32_t read_usb(rp2040 *chip, rp_block *block, uint32_t index)
{
    switch (index) {
    case SOF_RD:
        block->reg[SOF_RD] = frame_number(chip);
        update(chip, block);
        return block->reg[SOF_RD];
    case SIE_STATUS:
        return block->reg[SIE_STATUS] | POWERED_AND_IDLE;
    case EP_ABORT_DONE:
        return block->reg[EP_ABORT];
    case INTR:
        return raw_interrupts(chip, block);
    case INTS:
        return rp_masked(block, INTE, raw_interrupts(chip, block));
    default:
        return block->reg[index];
    }
}

static void write_usb(rp2040 *chip, rp_block *block, const rp_write *write)
{
    (void)chip;
    if (write->index == SIE_STATUS || write->index == BUFF_STATUS) {
        rp_clear_ones(block, write);
    }
}

const rp_kind rp_usb = {.read = read_usb, .write = write_usb, .update = update};
