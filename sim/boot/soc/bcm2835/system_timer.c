/* The system timer: 64 bits of microseconds, and four compares against the low word. */
#include "sim/boot/soc/bcm2835/bcm2835.h"

enum { CS = 0x00, CLO = 0x04, CHI = 0x08, C0 = 0x0C };

#define WRAP_NS ((UINT64_C(1) << 32) * VIT_SIM_US)

/* Returns when the next of the `watched` compares will match. */
static uint64_t catch_up(pi_system_timer *timer, uint64_t now, uint32_t watched)
{
    uint64_t next = VIT_SIM_NEVER;
    for (unsigned i = 0; i < VIT_COUNT(timer->compare); i++) {
        uint64_t *at = &timer->match_at[i];
        if (*at != 0 && *at <= now) {
            timer->matched |= 1U << i;
            *at += ((now - *at) / WRAP_NS + 1) * WRAP_NS;
        }
        if (*at != 0 && *at < next && (watched & ~timer->matched) >> i & 1) {
            next = *at;
        }
    }
    return next;
}

uint32_t pi_system_timer_lines(boot_machine *machine, pi_system_timer *timer, uint32_t wanted)
{
    const uint64_t next = catch_up(timer, boot_now(machine), wanted);
    boot_update_at(machine, &timer->alarm, next);
    return timer->matched;
}

uint32_t pi_system_timer_read(boot_machine *machine, void *state, uint32_t offset, unsigned size)
{
    (void)size;
    pi_system_timer *timer = &((pi_soc *)state)->system_timer;
    const uint64_t now = boot_now(machine);
    if (offset >= C0) {
        return timer->compare[(offset - C0) / 4];
    }
    if (offset >= CHI) {
        boot_changes_at(machine, (now / WRAP_NS + 1) * WRAP_NS);
        return (uint32_t)(now / WRAP_NS);
    }
    if (offset >= CLO) {
        boot_reads_counter(machine, VIT_SIM_S);
        return (uint32_t)(now / VIT_SIM_US);
    }
    boot_changes_at(machine, catch_up(timer, now, UINT32_MAX));
    return timer->matched;
}

void pi_system_timer_write(boot_machine *machine, void *state, uint32_t offset, unsigned size,
                           uint32_t value)
{
    (void)size;
    pi_system_timer *timer = &((pi_soc *)state)->system_timer;
    const uint64_t count = boot_now(machine) / VIT_SIM_US;
    catch_up(timer, boot_now(machine), 0);
    if (offset == CS) {
        timer->matched &= ~value;
    } else if (offset >= C0) {
        /* A value that the count has reached already matches only after it wraps. */
        const uint64_t ticks = (uint64_t)(uint32_t)(value - (uint32_t)count - 1) + 1;
        timer->compare[(offset - C0) / 4] = value;
        timer->match_at[(offset - C0) / 4] = (count + ticks) * VIT_SIM_US;
    }
    boot_update(machine);
}
