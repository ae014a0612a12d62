#include "hal/sim/devices/ds14285.h"

#include <string.h>

enum { REG_SECONDS = 0, REG_A = 10, REG_B, REG_C, REG_D };
enum { UIP = 0x80, DV_SHIFT = 4, DV_COUNTING = 2, RS = 0x0F };
enum { SET = 0x80, UIE = 0x10, BINARY_24_HOUR = 0x06 };
enum { IRQF = 0x80, PF = 0x40, AF = 0x20, UF = 0x10, VRT = 0x80 };
enum { CRYSTAL_HZ = 32768, SECONDS_BITS = 0x7F, SATURDAY = 7 };

/* Unconfirmed: that the pulse has no more to it than the warning before the update. */
#define UIP_PULSE_NS (244 * VIT_SIM_US)
#define FIRST_UPDATE_NS (500 * VIT_SIM_MS)
/* After this long the two-digit calendar and the weekday both repeat. */
#define CALENDAR_CYCLE_S (INT64_C(7) * 36525 * 86400)

static bool battery_is_flat(const vit_sim_ds14285 *rtc)
{
    return vit_chip_has_fault(rtc->board->sim, VIT_SIM_FAULT_BATTERY);
}

static void power_up(vit_sim_ds14285 *rtc)
{
    rtc->started = true;
    vit_chip_noise(rtc->bytes, sizeof rtc->bytes);
    rtc->bytes[REG_SECONDS] &= SECONDS_BITS;
    rtc->bytes[REG_C] = 0;
    if (battery_is_flat(rtc)) {
        rtc->bytes[REG_A] &= RS;
        memcpy(rtc->inner.bytes, rtc->bytes, VIT_RTC_CALENDAR_BYTES);
        return;
    }
    const int64_t elapsed = rtc->board->wall_clock % CALENDAR_CYCLE_S;
    rtc->inner = (vit_rtc_calendar){.bytes = {0, 0, 0, 0, 0, 0, SATURDAY, 1, 1, 0}};
    vit_rtc_calendar_advance(&rtc->inner, BINARY_24_HOUR,
                             (uint64_t)(elapsed < 0 ? elapsed + CALENDAR_CYCLE_S : elapsed));
    memcpy(rtc->bytes, rtc->inner.bytes, VIT_RTC_CALENDAR_BYTES);
    rtc->bytes[REG_A] = DV_COUNTING << DV_SHIFT;
    rtc->bytes[REG_B] = BINARY_24_HOUR;
}

static bool is_counting(const vit_sim_ds14285 *rtc)
{
    return rtc->bytes[REG_A] >> DV_SHIFT == DV_COUNTING;
}

/* How far the divider has counted. An update comes at each whole second. */
static uint64_t divider_ns(const vit_sim_ds14285 *rtc, uint64_t time)
{
    return time - rtc->divider_started_at + rtc->divider_start_ns;
}

/* 0 if there is no periodic flag. */
static uint64_t periodic_hz(const vit_sim_ds14285 *rtc)
{
    const unsigned select = rtc->bytes[REG_A] & RS;
    if (select < 3) {
        return select == 0 ? 0 : 512U >> select;
    }
    return 2U * CRYSTAL_HZ >> select;
}

static uint64_t periods(uint64_t nanoseconds, uint64_t hz)
{
    return nanoseconds / VIT_SIM_S * hz + nanoseconds % VIT_SIM_S * hz / VIT_SIM_S;
}

static void catch_up(vit_sim_ds14285 *rtc, uint64_t now)
{
    if (!rtc->started) {
        power_up(rtc);
    }
    if (now <= rtc->caught_up_to) {
        return;
    }
    const uint64_t from = divider_ns(rtc, rtc->caught_up_to);
    const uint64_t to = divider_ns(rtc, now);
    rtc->caught_up_to = now;
    if (!is_counting(rtc)) {
        return;
    }
    if (periods(from, periodic_hz(rtc)) != periods(to, periodic_hz(rtc))) {
        rtc->bytes[REG_C] |= PF;
    }
    const uint64_t updates = periods(to, 1) - periods(from, 1);
    const bool rang = vit_rtc_calendar_advance(&rtc->inner, rtc->bytes[REG_B], updates);
    if (updates > 0 && !(rtc->bytes[REG_B] & SET)) {
        memcpy(rtc->bytes, rtc->inner.bytes, VIT_RTC_CALENDAR_BYTES);
        rtc->bytes[REG_C] |= rang ? UF | AF : UF;
    }
}

static uint64_t ns_into_second(const vit_sim_ds14285 *rtc)
{
    return divider_ns(rtc, rtc->caught_up_to) % VIT_SIM_S;
}

static bool update_in_progress(const vit_sim_ds14285 *rtc)
{
    return is_counting(rtc) && !(rtc->bytes[REG_B] & SET) &&
           ns_into_second(rtc) >= VIT_SIM_S - UIP_PULSE_NS;
}

uint8_t vit_sim_ds14285_read(vit_sim_ds14285 *rtc, uint64_t now, uint8_t index)
{
    catch_up(rtc, now);
    const uint8_t value = rtc->bytes[index % sizeof rtc->bytes];
    switch (index % sizeof rtc->bytes) {
    case REG_A:
        return update_in_progress(rtc) ? value | UIP : value;
    case REG_C:
        rtc->bytes[REG_C] = 0;
        /* Each enable sits in register B where its flag does here. */
        return value & rtc->bytes[REG_B] ? value | IRQF : value;
    case REG_D:
        return battery_is_flat(rtc) ? 0 : VRT;
    default:
        return value;
    }
}

static void write_a(vit_sim_ds14285 *rtc, uint8_t value)
{
    const bool was_counting = is_counting(rtc);
    rtc->bytes[REG_A] = value & (uint8_t)~UIP;
    if (is_counting(rtc) && !was_counting) {
        rtc->divider_started_at = rtc->caught_up_to;
        rtc->divider_start_ns = VIT_SIM_S - FIRST_UPDATE_NS;
    }
}

static void write_b(vit_sim_ds14285 *rtc, uint8_t value)
{
    const bool was_set = rtc->bytes[REG_B] & SET;
    rtc->bytes[REG_B] = (value & SET) && !was_set ? value & (uint8_t)~UIE : value;
    if (!was_set || (value & SET)) {
        return;
    }
    for (unsigned index = 0; index < VIT_RTC_CALENDAR_BYTES; index++) {
        if (rtc->written_during_set >> index & 1U) {
            rtc->inner.bytes[index] = rtc->bytes[index];
        }
    }
    rtc->written_during_set = 0;
    memcpy(rtc->bytes, rtc->inner.bytes, VIT_RTC_CALENDAR_BYTES);
}

static void write_calendar(vit_sim_ds14285 *rtc, unsigned index, uint8_t value)
{
    rtc->bytes[index] = index == REG_SECONDS ? value & SECONDS_BITS : value;
    if (rtc->bytes[REG_B] & SET) {
        rtc->written_during_set |= 1U << index;
    } else {
        rtc->inner.bytes[index] = rtc->bytes[index];
    }
}

void vit_sim_ds14285_write(vit_sim_ds14285 *rtc, uint64_t now, uint8_t index, uint8_t value)
{
    catch_up(rtc, now);
    const unsigned at = index % sizeof rtc->bytes;
    if (at < REG_A) {
        write_calendar(rtc, at, value);
    } else if (at == REG_A) {
        write_a(rtc, value);
    } else if (at == REG_B) {
        write_b(rtc, value);
    } else if (at > REG_D) {
        rtc->bytes[at] = value;
    }
}

uint64_t vit_sim_ds14285_next_change(const vit_sim_ds14285 *rtc, uint8_t index)
{
    const unsigned at = index % sizeof rtc->bytes;
    if (!is_counting(rtc) || at == REG_B || at >= REG_D) {
        return VIT_SIM_NEVER;
    }
    const uint64_t into_second = ns_into_second(rtc);
    const uint64_t hz = periodic_hz(rtc);
    uint64_t next = VIT_SIM_S;
    if (at == REG_A && into_second < VIT_SIM_S - UIP_PULSE_NS) {
        next -= UIP_PULSE_NS;
    } else if (at == REG_C && hz > 0) {
        next = ((periods(into_second, hz) + 1) * VIT_SIM_S + hz - 1) / hz;
    }
    return rtc->caught_up_to + (next - into_second);
}

static uint64_t spend_access(const vit_sim_ds14285 *rtc)
{
    vit_sim_wait(rtc->board->sim, rtc->access_ns);
    return vit_sim_now(rtc->board->sim);
}

static vit_status hal_read(void *context, uint8_t index, uint8_t *value)
{
    *value = vit_sim_ds14285_read(context, spend_access(context), index);
    return VIT_OK;
}

static vit_status hal_write(void *context, uint8_t index, uint8_t value)
{
    vit_sim_ds14285_write(context, spend_access(context), index, value);
    return VIT_OK;
}

vit_clock_port vit_sim_ds14285_hal(vit_sim_ds14285 *rtc)
{
    return (vit_clock_port){.context = rtc, .read = hal_read, .write = hal_write};
}
