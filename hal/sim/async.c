/* The HAL's asynchronous write. The chip gets the bytes at the start, the bus stays busy for as
 * long as they take, and the wait checks that the program left them alone. */
#include <stdlib.h>
#include <string.h>

#include "hal/sim/state.h"

enum { STUCK_TIMEOUT_NS = 100000000 };

static vit_status wait(void *context)
{
    vit_sim *sim = context;
    vit_flight *flight = &sim->flight;
    const uint8_t *bytes = flight->bytes;
    if (!bytes) {
        return VIT_OK;
    }
    flight->bytes = NULL;
    for (size_t i = 0; i < flight->count; i++) {
        if (bytes[i] != flight->copy[i]) {
            vit_chip_report(sim, &vit_common_rules[VIT_RULE_CHANGED_IN_FLIGHT],
                            "byte %zu of an asynchronous write of %zu changed from %02Xh to %02Xh "
                            "before the wait",
                            i, flight->count, flight->copy[i], bytes[i]);
            break;
        }
    }
    vit_sim_wait_until(sim, vit_sim_bus_free_at(sim));
    if (vit_chip_has_fault(sim, VIT_SIM_FAULT_DMA_STUCK)) {
        vit_sim_wait(sim, STUCK_TIMEOUT_NS);
        return VIT_ERR_TIMEOUT;
    }
    if (flight->sent < flight->count) {
        vit_sim_write(sim, VIT_DATA, flight->copy + flight->sent, flight->count - flight->sent);
    }
    return VIT_OK;
}

void vit_sim_expect_no_flight(vit_sim *sim, const char *call)
{
    if (sim->flight.bytes) {
        vit_chip_report(sim, &vit_common_rules[VIT_RULE_WAIT_MISSING],
                        "the HAL's %s is called before the wait for an asynchronous write", call);
        (void)wait(sim);
    }
}

static vit_status start(void *context, vit_byte_kind kind, const uint8_t *bytes, size_t count)
{
    vit_sim *sim = context;
    vit_flight *flight = &sim->flight;
    vit_sim_expect_no_flight(sim, "start");
    uint8_t *copy = realloc(flight->copy, count + 1);
    if (!copy) {
        return VIT_ERR_MEMORY;
    }
    *flight = (vit_flight){.copy = memcpy(copy, bytes, count), .count = count, .sent = count};
    vit_status status = VIT_OK;
    if (kind == VIT_COMMAND || sim->bus >= VIT_SIM_I2C || sim->byte_ns == 0 || count == 0) {
        status = sim->hal.serial.write(sim, kind, bytes, count);
    } else if (vit_sim_take_bus_error(sim)) {
        status = VIT_ERR_BUS;
    } else {
        /* The alarm must not see what comes after it, so that part is left for the wait. */
        flight->sent = vit_sim_bytes_before_alarm(sim, count);
        vit_sim_put(sim, kind, bytes, flight->sent);
    }
    flight->bytes = status == VIT_OK ? bytes : NULL;
    return status;
}

const vit_async *vit_sim_async(vit_sim *sim)
{
    sim->async = (vit_async){.context = sim, .start = start, .wait = wait};
    return &sim->async;
}
