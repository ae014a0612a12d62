#include "tests/faults/device.h"

#include <check.h>

static bool fails(device *port)
{
    return ++port->calls == port->failing_call;
}

static vit_status begin(void *context, uint32_t max_hz)
{
    device *port = context;
    if (port->claimed) {
        ck_abort_msg("begin is called twice");
    }
    port->claimed = !fails(port);
    return port->claimed ? port->inner.serial.begin(port->inner.serial.context, max_hz)
                         : DEVICE_ERROR;
}

static vit_status write_parallel(void *context, vit_byte_kind kind, const uint8_t *bytes,
                                 size_t count)
{
    device *port = context;
    const vit_parallel *bus = &port->inner.parallel;
    if (count == 0) {
        ck_abort_msg("a write is empty");
    }
    if (!fails(port)) {
        return bus->write(bus->context, kind, bytes, count);
    }
    if (port->halfway) {
        (void)bus->write(bus->context, kind, bytes, (count + 1) / 2);
    }
    return DEVICE_ERROR;
}

/* The simulator's two writes are one function. */
static vit_status write_serial(void *context, vit_byte_kind kind, const uint8_t *bytes,
                               size_t count)
{
    if (!((device *)context)->claimed) {
        ck_abort_msg("a write comes outside begin and end");
    }
    return write_parallel(context, kind, bytes, count);
}

static vit_status end(void *context)
{
    device *port = context;
    if (!port->claimed) {
        ck_abort_msg("end is called without begin");
    }
    port->claimed = false;
    return fails(port) ? DEVICE_ERROR : VIT_OK;
}

static vit_status read_parallel(void *context, vit_byte_kind kind, uint8_t *bytes, size_t count)
{
    device *port = context;
    const vit_parallel *bus = &port->inner.parallel;
    return fails(port) ? DEVICE_ERROR : bus->read(bus->context, kind, bytes, count);
}

void device_attach(device *port, vit_sim *sim)
{
    *port = (device){.hal = *vit_sim_hal(sim), .inner = *vit_sim_hal(sim)};
    port->hal.serial =
        (vit_serial){.context = port, .begin = begin, .write = write_serial, .end = end};
    port->hal.parallel =
        (vit_parallel){.context = port, .write = write_parallel, .read = read_parallel};
}
