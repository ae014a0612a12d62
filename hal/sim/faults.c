#include "hal/sim/state.h"

/* As long as the slowest RC circuits on modules' reset pins take. */
#define SLOW_START_NS (300 * VIT_SIM_MS)

void vit_sim_inject(vit_sim *sim, vit_sim_fault fault, uint64_t after_operations)
{
    sim->fault = fault;
    sim->fault_after = sim->operations + after_operations;
    /* At once, for devices such as the clock that are not on this bus. */
    sim->fault_begun = after_operations == 0;
}

uint64_t vit_sim_operations(const vit_sim *sim)
{
    return sim->operations;
}

bool vit_sim_fault_is_pending(const vit_sim *sim)
{
    return sim->fault != VIT_SIM_FAULT_NONE && sim->fault_after > 0 &&
           sim->operations <= sim->fault_after;
}

bool vit_chip_has_fault(const vit_sim *sim, vit_sim_fault fault)
{
    if (fault == VIT_SIM_FAULT_NAK && sim->fault == VIT_SIM_FAULT_SLOW_START) {
        return sim->now < SLOW_START_NS;
    }
    return sim->fault == fault && sim->fault_begun;
}

static bool strikes_next(vit_sim *sim, vit_sim_fault fault)
{
    if (sim->fault != fault || sim->operations < sim->fault_after) {
        return false;
    }
    sim->fault = VIT_SIM_FAULT_NONE;
    return true;
}

void vit_sim_begin_operation(vit_sim *sim)
{
    vit_frames_expect_transfer(sim);
    if (strikes_next(sim, VIT_SIM_FAULT_RESET)) {
        vit_sim_reset(sim);
    }
    sim->fault_begun = sim->operations >= sim->fault_after;
    sim->operations++;
}

bool vit_sim_take_bus_error(vit_sim *sim)
{
    bool strikes = strikes_next(sim, VIT_SIM_FAULT_BUS_ERROR);
    sim->operations += strikes;
    return strikes;
}
