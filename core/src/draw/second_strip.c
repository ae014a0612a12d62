/* Drawing one strip while another is sent. This stands between the driver and the port's serial
 * bus, so every serial driver can use it and none has code for it. A write from a strip is only
 * started, and whatever comes next waits for it. */
#include <vitrine/strips.h>

#include "paint.h"

/* Waits for the write in flight, and then does the `end` that was put off for it. */
static vit_status settle(void *context)
{
    vit_second_strip *state = context;
    const vit_hal *port = state->port;
    const vit_status waited = state->in_flight ? port->async->wait(port->async->context) : VIT_OK;
    const vit_status ended =
        state->end_is_due && port->serial.end ? port->serial.end(port->serial.context) : VIT_OK;
    state->in_flight = state->end_is_due = false;
    return waited != VIT_OK ? waited : ended;
}

static vit_status begin(void *context, uint32_t max_hz)
{
    vit_second_strip *state = context;
    const vit_serial *serial = &state->port->serial;
    const vit_status status = settle(state);
    return status == VIT_OK && serial->begin ? serial->begin(serial->context, max_hz) : status;
}

static vit_status write(void *context, vit_byte_kind kind, const uint8_t *bytes, size_t count)
{
    vit_second_strip *state = context;
    const vit_hal *port = state->port;
    vit_status status = settle(state);
    if (status != VIT_OK) {
        return status;
    }
    for (size_t i = 0; i < VIT_COUNT(state->strips); i++) {
        if ((uintptr_t)bytes - (uintptr_t)state->strips[i] < state->size) {
            status = port->async->start(port->async->context, kind, bytes, count);
            state->in_flight = status == VIT_OK;
            state->display->pixels = state->strips[1 - i];
            return status;
        }
    }
    return port->serial.write(port->serial.context, kind, bytes, count);
}

static vit_status end(void *context)
{
    vit_second_strip *state = context;
    state->end_is_due = true;
    return state->in_flight ? VIT_OK : settle(state);
}

vit_status vit_use_second_strip(vit_display *display, vit_second_strip *state, void *buffer,
                                size_t size)
{
    /* An app may open the display again with the HAL that it finds in it. */
    const vit_hal *port = display->hal == &state->hal ? state->port : display->hal;
    if (vit_is_closed(display) || vit_memory_strategy(display) != VIT_MEMORY_STRIP ||
        !port->async || !port->serial.write) {
        return VIT_ERR_UNSUPPORTED;
    }
    const size_t needed = vit_buffer_size(display->panel, display->strip_rows);
    if (!buffer || size < needed) {
        return VIT_ERR_MEMORY;
    }
    if (buffer == display->pixels) {
        return VIT_ERR_ARGUMENT;
    }
    *state = (vit_second_strip){.hal = *port,
                                .async = {.context = state, .start = write, .wait = settle},
                                .port = port,
                                .display = display,
                                .strips = {display->pixels, buffer},
                                .size = needed};
    state->hal.serial = (vit_serial){.context = state, .begin = begin, .write = write, .end = end};
    state->hal.async = &state->async;
    display->hal = &state->hal;
    return VIT_OK;
}
