/* Bytes to and from the chip: the status check, and going in and out of auto mode. */
#include "chip.h"

enum { STA0_COMMAND = 0x01, STA1_DATA = 0x02, STA2_AUTO_READ = 0x04, STA3_AUTO_WRITE = 0x08 };

/* The chip is usually ready within a few polls. After those they are spaced out, so that it gets
 * at least 10 ms on a bus of any speed: dozens of scan lines at its slowest clock. */
enum { EAGER_POLLS = 16, SPACED_POLLS = 1000, POLL_INTERVAL_US = 10, LONGEST_COMMAND_US = 400 };

t6963c_port vit_t6963c_port(vit_display *display)
{
    const vit_hal *hal = display->hal;
    return (t6963c_port){
        .hal = hal,
        .cell_width = display->panel->strap,
        .state = VIT_DRIVER_STATE(t6963c_state, display),
        .status = hal->parallel.write && hal->parallel.read ? VIT_OK : VIT_ERR_NO_DEVICE,
    };
}

static void record(t6963c_port *port, vit_status status)
{
    port->status = status;
    if (status != VIT_OK) {
        port->state->port_mode = PORT_UNKNOWN;
    }
}

static uint8_t read_bus(t6963c_port *port, vit_byte_kind kind)
{
    uint8_t byte = 0;
    if (port->status == VIT_OK) {
        record(port, port->hal->parallel.read(port->hal->parallel.context, kind, &byte, 1));
    }
    return byte;
}

static bool is_ready(unsigned port_mode, unsigned status)
{
    const bool for_commands = (status & STA0_COMMAND) && (status & STA1_DATA);
    if (port_mode == PORT_UNKNOWN) {
        return for_commands || (status & (STA2_AUTO_READ | STA3_AUTO_WRITE));
    }
    return port_mode == PORT_AUTO_WRITE ? (status & STA3_AUTO_WRITE) != 0 : for_commands;
}

static void wait_until_ready(t6963c_port *port)
{
    for (unsigned polls = 1; port->status == VIT_OK; polls++) {
        if (is_ready(port->state->port_mode, read_bus(port, VIT_COMMAND))) {
            return;
        }
        if (polls == EAGER_POLLS + SPACED_POLLS) {
            record(port, VIT_ERR_TIMEOUT);
        } else if (polls > EAGER_POLLS) {
            port->hal->time.delay_us(port->hal->time.context, POLL_INTERVAL_US);
        }
    }
}

static void transfer(t6963c_port *port, vit_byte_kind kind, unsigned value)
{
    const uint8_t byte = (uint8_t)value;
    wait_until_ready(port);
    if (port->status == VIT_OK) {
        record(port, port->hal->parallel.write(port->hal->parallel.context, kind, &byte, 1));
    }
}

static void enter_mode(t6963c_port *port, unsigned opcode, uint8_t port_mode)
{
    transfer(port, VIT_COMMAND, opcode);
    if (port->status == VIT_OK) {
        port->state->port_mode = port_mode;
    }
}

static void leave_auto_mode(t6963c_port *port)
{
    if (port->status != VIT_OK || port->state->port_mode == PORT_COMMANDS) {
        return;
    }
    /* With no reset line, the last program may have left the chip in auto mode. Which status bits
     * are valid is then unknown, so let any command finish first. */
    if (port->state->port_mode == PORT_UNKNOWN) {
        port->hal->time.delay_us(port->hal->time.context, LONGEST_COMMAND_US);
    }
    enter_mode(port, AUTO_RESET, PORT_COMMANDS);
}

void vit_t6963c_command(t6963c_port *port, unsigned opcode)
{
    leave_auto_mode(port);
    transfer(port, VIT_COMMAND, opcode);
}

void vit_t6963c_set_register(t6963c_port *port, unsigned opcode, unsigned value)
{
    leave_auto_mode(port);
    transfer(port, VIT_DATA, value & 0xFFU);
    transfer(port, VIT_DATA, value >> 8);
    transfer(port, VIT_COMMAND, opcode);
}

uint8_t vit_t6963c_read(t6963c_port *port, unsigned address)
{
    vit_t6963c_set_register(port, ADDRESS_POINTER, address);
    vit_t6963c_command(port, DATA_READ_IN_PLACE);
    wait_until_ready(port);
    return read_bus(port, VIT_DATA);
}

void vit_t6963c_write(t6963c_port *port, unsigned address, unsigned byte)
{
    if (port->state->port_mode != PORT_AUTO_WRITE || port->state->pointer != address) {
        vit_t6963c_set_register(port, ADDRESS_POINTER, address);
        enter_mode(port, AUTO_WRITE, PORT_AUTO_WRITE);
    }
    transfer(port, VIT_DATA, byte);
    port->state->pointer = (uint16_t)(address + 1);
}

void vit_t6963c_repeat(t6963c_port *port, unsigned address, unsigned byte, unsigned count)
{
    for (unsigned done = 0; done < count && port->status == VIT_OK; done++) {
        vit_t6963c_write(port, address + done, byte);
    }
}

vit_status vit_t6963c_finish(t6963c_port *port)
{
    if (port->state->port_mode == PORT_AUTO_WRITE) {
        leave_auto_mode(port);
    }
    return port->status;
}
