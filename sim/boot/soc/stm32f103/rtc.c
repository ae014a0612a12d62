/* The real-time clock. It starts from 0, as with no battery, and takes writes at once. */
#include "sim/boot/soc/stm32f103/stm32.h"

enum { CRH, CRL, PRLH, PRLL, DIVH, DIVL, CNTH, CNTL, ALRH, ALRL };
enum { SECF = 1, ALRF = 2, OWF = 4, FLAGS = 7, RSF = 8, CNF = 0x10, RTOFF = 0x20 };
enum { IRQ = 3, ALARM_LINE = 17 };

/* The alarm rings as the count leaves its value. */
static uint64_t cycle_of_alarm(const stm32_rtc *rtc)
{
    return boot_counts_up_to(&rtc->counter, rtc->alarm + 1);
}

static uint64_t cycle_of_second(const stm32_rtc *rtc)
{
    return boot_counts_up_to(&rtc->counter, rtc->counter.count + 1);
}

static void advance(boot_machine *machine, void *state)
{
    stm32 *chip = stm32_of(machine);
    stm32_rtc *rtc = state;
    const uint64_t now = boot_clock_now(machine, &rtc->clock);
    if (cycle_of_alarm(rtc) <= now) {
        rtc->crl |= ALRF;
        stm32_exti_pulse(machine, ALARM_LINE);
    }
    rtc->crl |= cycle_of_second(rtc) <= now ? SECF : 0U;
    rtc->crl |= boot_count_up(&rtc->counter, now) > 0 ? OWF : 0U;

    boot_clock_set(machine, &rtc->clock, chip->rcc.rtc_hz);
    rtc->counter.top = UINT32_MAX;
    rtc->counter.divisor = rtc->prl + 1;
    const bool wants_alarm = rtc->crh & ALRF || (chip->exti.imr | chip->exti.emr) >> ALARM_LINE & 1;
    const uint64_t next = rtc->crh & SECF ? cycle_of_second(rtc)
                          : wants_alarm   ? cycle_of_alarm(rtc)
                                          : BOOT_NO_CYCLE;
    stm32_set_irq(machine, IRQ, rtc->crl & rtc->crh & FLAGS);
    boot_set_timer(machine, &chip->rtc_alarm, boot_clock_time_of(&rtc->clock, next), advance, rtc);
}

void stm32_rtc_update(boot_machine *machine)
{
    stm32 *chip = stm32_of(machine);
    if (chip->rtc.clock.hz != chip->rcc.rtc_hz) {
        advance(machine, &chip->rtc);
    }
}

uint32_t stm32_rtc_read(boot_machine *machine, void *state, uint32_t offset, unsigned size)
{
    (void)size;
    stm32_rtc *rtc = state;
    advance(machine, rtc);
    boot_changes_at(machine, boot_clock_time_of(&rtc->clock, cycle_of_second(rtc)));
    const uint32_t index = offset / 4;
    if (index == DIVH || index == DIVL) {
        boot_reads_counter(machine, VIT_SIM_MS);
    }
    const uint32_t divider =
        (uint32_t)(cycle_of_second(rtc) - boot_clock_now(machine, &rtc->clock) - 1);
    const uint32_t pairs[] = {rtc->crh << 16 | rtc->crl | RSF | RTOFF, 0, divider,
                              rtc->counter.count, 0};
    return boot_field(pairs[index / 2], index % 2 ? 0 : 16, 16) >> offset % 4 * 8;
}

void stm32_rtc_write(boot_machine *machine, void *state, uint32_t offset, unsigned size,
                     uint32_t value)
{
    stm32_rtc *rtc = state;
    uint32_t *const pairs[] = {NULL, &rtc->prl, NULL, &rtc->counter.count, &rtc->alarm};
    const uint32_t index = offset / 4;
    advance(machine, rtc);
    if (index == CRH) {
        rtc->crh = boot_merge(rtc->crh, offset, size, value) & FLAGS;
    } else if (index == CRL) {
        value = boot_merge(rtc->crl, offset, size, value);
        rtc->crl = (rtc->crl & value & FLAGS) | (value & CNF);
    } else if (pairs[index / 2] && offset % 4 == 0) {
        *pairs[index / 2] = boot_merge(*pairs[index / 2], index % 2 ? 0 : 2, 2, value);
        rtc->prl &= 0xFFFFF;
        if (index < ALRH) {
            rtc->counter.counted_until = boot_clock_now(machine, &rtc->clock);
        }
    }
    rtc->counter.divisor = rtc->prl + 1;
    advance(machine, rtc);
}
