/* The ARM's own timer, a cut-down SP804 with a free-running counter, on the core clock. */
#include "sim/boot/soc/bcm2835/bcm2835.h"

enum {
    LOAD = 0x00,
    VALUE = 0x04,
    CONTROL = 0x08,
    IRQ_CLEAR = 0x0C,
    RAW_IRQ = 0x10,
    MASKED_IRQ = 0x14,
    RELOAD = 0x18,
    PREDIVIDER = 0x1C,
    FREE_COUNTER = 0x20
};

enum {
    CONTROL_32_BITS = 1 << 1,
    CONTROL_PRESCALE_SHIFT = 2,
    CONTROL_INTERRUPT = 1 << 5,
    CONTROL_ENABLE = 1 << 7,
    CONTROL_FREE_ENABLE = 1 << 9,
    CONTROL_FREE_PRESCALE_SHIFT = 16,
    CONTROL_AT_RESET = 0x003E0020,
    PREDIVIDER_AT_RESET = 0x7D,
    PREDIVIDER_MASK = 0x3FF,
    IRQ_CLEAR_READS = 0x544D5241, /* "ARMT" */
    CORE_HZ = 250000000
};

void pi_arm_timer_reset(pi_arm_timer *timer)
{
    *timer = (pi_arm_timer){.control = CONTROL_AT_RESET, .predivider = PREDIVIDER_AT_RESET};
}

static uint64_t clocks_a_tick(const pi_arm_timer *timer)
{
    static const uint64_t prescale[] = {1, 16, 256, 1};
    return (timer->predivider + 1) * prescale[timer->control >> CONTROL_PRESCALE_SHIFT & 3];
}

static uint32_t reload_value(const pi_arm_timer *timer)
{
    return timer->control & CONTROL_32_BITS ? timer->load : timer->load & UINT16_MAX;
}

/* The interrupt comes with the tick that reloads the counter from 0. */
static void catch_up(boot_machine *machine, pi_arm_timer *timer)
{
    const uint64_t now = boot_ticks(boot_now(machine), CORE_HZ);
    if (timer->control & CONTROL_ENABLE) {
        const uint64_t ticks = (now - timer->since) / clocks_a_tick(timer);
        const uint64_t period = (uint64_t)reload_value(timer) + 1;
        timer->since += ticks * clocks_a_tick(timer);
        timer->raised |= ticks > timer->value;
        timer->value =
            (uint32_t)(ticks > timer->value ? period - 1 - (ticks - timer->value - 1) % period
                                            : timer->value - ticks);
    } else {
        timer->since = now;
    }
    if (timer->control & CONTROL_FREE_ENABLE) {
        const uint64_t divider = (timer->control >> CONTROL_FREE_PRESCALE_SHIFT & UINT8_MAX) + 1;
        const uint64_t ticks = (now - timer->free_since) / divider;
        timer->free_since += ticks * divider;
        timer->free_count += (uint32_t)ticks;
    } else {
        timer->free_since = now;
    }
}

static uint64_t next_raise(const pi_arm_timer *timer)
{
    if (timer->raised || !(timer->control & CONTROL_ENABLE)) {
        return VIT_SIM_NEVER;
    }
    return boot_duration(timer->since + ((uint64_t)timer->value + 1) * clocks_a_tick(timer),
                         CORE_HZ);
}

bool pi_arm_timer_line(boot_machine *machine, pi_arm_timer *timer, bool wanted)
{
    const bool enabled = (timer->control & CONTROL_INTERRUPT) != 0;
    catch_up(machine, timer);
    boot_set_timer(machine, &timer->alarm, wanted && enabled ? next_raise(timer) : VIT_SIM_NEVER,
                   pi_on_alarm, NULL);
    return timer->raised && enabled;
}

uint32_t pi_arm_timer_read(boot_machine *machine, void *state, uint32_t offset, unsigned size)
{
    (void)size;
    pi_arm_timer *timer = &((pi_soc *)state)->arm_timer;
    catch_up(machine, timer);
    switch (offset) {
    case LOAD:
    case RELOAD:
        return timer->load;
    case VALUE:
        boot_reads_counter(machine,
                           boot_duration(reload_value(timer) * clocks_a_tick(timer), CORE_HZ) / 16);
        return timer->value;
    case CONTROL:
        return timer->control;
    case IRQ_CLEAR:
        return IRQ_CLEAR_READS;
    case RAW_IRQ:
    case MASKED_IRQ:
        boot_changes_at(machine, next_raise(timer));
        return timer->raised && (offset == RAW_IRQ || timer->control & CONTROL_INTERRUPT);
    case PREDIVIDER:
        return timer->predivider;
    case FREE_COUNTER:
        boot_reads_counter(machine, VIT_SIM_S);
        return timer->free_count;
    default:
        return boot_unmodelled_read(machine);
    }
}

void pi_arm_timer_write(boot_machine *machine, void *state, uint32_t offset, unsigned size,
                        uint32_t value)
{
    (void)size;
    pi_arm_timer *timer = &((pi_soc *)state)->arm_timer;
    catch_up(machine, timer);
    if (offset == LOAD) {
        timer->load = timer->value = value;
    } else if (offset == RELOAD) {
        timer->load = value;
    } else if (offset == CONTROL) {
        timer->control = value;
    } else if (offset == IRQ_CLEAR) {
        timer->raised = false;
    } else if (offset == PREDIVIDER) {
        timer->predivider = value & PREDIVIDER_MASK;
    }
    if (timer->control & CONTROL_ENABLE && !(timer->control & CONTROL_32_BITS)) {
        timer->value &= UINT16_MAX;
    }
    pi_update_interrupts(machine);
}
