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

/* The interrupt comes with the tick that reloads the counter from 0. So the counter here is one
 * more than VALUE, and 0 stands for the reload value. */
static void catch_up(boot_machine *machine, pi_arm_timer *timer)
{
    const uint64_t now = boot_ticks(boot_now(machine), CORE_HZ);
    timer->raised |= boot_count_down(&timer->value, now) > 0;
    boot_count_up(&timer->free_running, now);
}

static uint32_t value_of(const pi_arm_timer *timer)
{
    return timer->value.count == 0 ? timer->value.top : timer->value.count - 1;
}

static void follow_settings(pi_arm_timer *timer, uint32_t value)
{
    static const uint64_t prescale[] = {1, 16, 256, 1};
    const uint32_t control = timer->control;
    const uint32_t highest =
        (control & (CONTROL_ENABLE | CONTROL_32_BITS)) == CONTROL_ENABLE ? UINT16_MAX : UINT32_MAX;
    const uint64_t divisor =
        (timer->predivider + 1) * prescale[control >> CONTROL_PRESCALE_SHIFT & 3];
    timer->value.divisor = control & CONTROL_ENABLE ? divisor : 0;
    timer->value.top = timer->load & highest;
    timer->value.count = (value & highest) + 1;
    timer->free_running.divisor =
        control & CONTROL_FREE_ENABLE ? boot_field(control, CONTROL_FREE_PRESCALE_SHIFT, 8) + 1 : 0;
    timer->free_running.top = UINT32_MAX;
}

static uint64_t next_raise(const pi_arm_timer *timer)
{
    return timer->raised ? VIT_SIM_NEVER
                         : boot_duration(boot_counts_down_to_zero(&timer->value), CORE_HZ);
}

bool pi_arm_timer_line(boot_machine *machine, pi_arm_timer *timer, bool wanted)
{
    const bool enabled = (timer->control & CONTROL_INTERRUPT) != 0;
    catch_up(machine, timer);
    boot_update_at(machine, &timer->alarm, wanted && enabled ? next_raise(timer) : VIT_SIM_NEVER);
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
        boot_counter_read(machine, &timer->value, CORE_HZ);
        return value_of(timer);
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
        return boot_counter_read(machine, &timer->free_running, CORE_HZ);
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
    if (offset == LOAD || offset == RELOAD) {
        timer->load = value;
    } else if (offset == CONTROL) {
        timer->control = value;
    } else if (offset == IRQ_CLEAR) {
        timer->raised = false;
    } else if (offset == PREDIVIDER) {
        timer->predivider = value & PREDIVIDER_MASK;
    }
    follow_settings(timer, offset == LOAD ? value : value_of(timer));
    boot_update(machine);
}
