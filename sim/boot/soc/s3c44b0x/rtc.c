/* The real-time clock: its calendar and its tick interrupt. */
#include <time.h>

#include "sim/boot/soc/s3c44b0x/s3c44b0x.h"

enum { RTCCON = 0x40, FIRST_BCD = 0x70, TICNT = 0x8C };
enum { SECOND, MINUTE, HOUR, DAY, WEEKDAY, MONTH, YEAR };
enum { RTCCON_WRITABLE = 1, TICNT_ENABLED = 0x80, TICKS_A_SECOND = 128 };
enum { SECONDS_A_DAY = 86400, YEAR_2000 = 946684800 };

static int from_bcd(uint8_t bcd)
{
    return (bcd >> 4) * 10 + (bcd & 15);
}

static uint8_t to_bcd(int value)
{
    return (uint8_t)(value / 10 << 4 | value % 10);
}

static void set_date(ev40_rtc *rtc, time_t time)
{
    struct tm date = {0};
    gmtime_r(&time, &date);
    rtc->bcd[SECOND] = to_bcd(date.tm_sec);
    rtc->bcd[MINUTE] = to_bcd(date.tm_min);
    rtc->bcd[HOUR] = to_bcd(date.tm_hour);
    rtc->bcd[DAY] = to_bcd(date.tm_mday);
    rtc->bcd[MONTH] = to_bcd(date.tm_mon + 1);
    rtc->bcd[YEAR] = to_bcd(date.tm_year % 100);
}

/* The weekday is a counter of its own, from 1 to 7. */
static void add_days(ev40_rtc *rtc, time_t days)
{
    rtc->bcd[WEEKDAY] = (uint8_t)((rtc->bcd[WEEKDAY] + 6 + days) % 7 + 1);
}

void ev40_rtc_reset(boot_machine *machine, ev40_rtc *rtc)
{
    enum { SATURDAY = 7 };
    time_t since_2000 = boot_board_io(machine)->wall_clock;
    rtc->bcd[WEEKDAY] = SATURDAY;
    add_days(rtc, since_2000 / SECONDS_A_DAY);
    set_date(rtc, YEAR_2000 + since_2000);
}

/* Only a second's passing touches the fields, so a program can set them one at a time. */
static void count_seconds(boot_machine *machine, ev40_rtc *rtc)
{
    uint64_t seconds = boot_now(machine) / VIT_SIM_S;
    if (seconds <= rtc->counted_seconds) {
        return;
    }
    struct tm date = {.tm_sec = from_bcd(rtc->bcd[SECOND]),
                      .tm_min = from_bcd(rtc->bcd[MINUTE]),
                      .tm_hour = from_bcd(rtc->bcd[HOUR]),
                      .tm_mday = from_bcd(rtc->bcd[DAY]),
                      .tm_mon = from_bcd(rtc->bcd[MONTH]) - 1,
                      .tm_year = 100 + from_bcd(rtc->bcd[YEAR])};
    time_t before = timegm(&date);
    time_t now = before + (time_t)(seconds - rtc->counted_seconds);

    add_days(rtc, now / SECONDS_A_DAY - before / SECONDS_A_DAY);
    set_date(rtc, now);
    rtc->counted_seconds = seconds;
}

static uint64_t tick_period(const ev40_rtc *rtc)
{
    return (rtc->ticnt % TICKS_A_SECOND + 1) * (VIT_SIM_S / TICKS_A_SECOND);
}

uint32_t ev40_rtc_advance(boot_machine *machine, ev40_rtc *rtc)
{
    uint64_t now = boot_now(machine);
    if (!(rtc->ticnt & TICNT_ENABLED) || now < rtc->tick_at) {
        return 0;
    }
    rtc->tick_at = now + tick_period(rtc) - (now - rtc->tick_at) % tick_period(rtc);
    return 1U << EV40_INT_TICK;
}

uint64_t ev40_rtc_next_time(const ev40_rtc *rtc, uint32_t sources)
{
    bool awaited = (rtc->ticnt & TICNT_ENABLED) && (sources >> EV40_INT_TICK & 1);
    return awaited ? rtc->tick_at : VIT_SIM_NEVER;
}

static bool is_calendar(uint32_t offset)
{
    return offset >= FIRST_BCD && offset < TICNT && offset % 4 == 0;
}

uint32_t ev40_rtc_read(boot_machine *machine, void *state, uint32_t offset, unsigned size)
{
    (void)size;
    ev40_rtc *rtc = &((ev40 *)state)->rtc;
    if (is_calendar(offset)) {
        count_seconds(machine, rtc);
        boot_changes_at(machine, (rtc->counted_seconds + 1) * VIT_SIM_S);
        return rtc->bcd[(offset - FIRST_BCD) / 4];
    }
    if (offset == RTCCON) {
        return rtc->rtccon;
    }
    return offset == TICNT ? rtc->ticnt : boot_unmodelled_read(machine);
}

void ev40_rtc_write(boot_machine *machine, void *state, uint32_t offset, unsigned size,
                    uint32_t value)
{
    (void)size;
    ev40_rtc *rtc = &((ev40 *)state)->rtc;
    if (is_calendar(offset)) {
        count_seconds(machine, rtc);
        if (rtc->rtccon & RTCCON_WRITABLE) {
            rtc->bcd[(offset - FIRST_BCD) / 4] = (uint8_t)value;
        }
    } else if (offset == RTCCON) {
        /* Programs that poll the time set this on every lap. */
        if (rtc->rtccon == (uint8_t)value) {
            boot_write_is_idle(machine);
        }
        rtc->rtccon = (uint8_t)value;
    } else if (offset == TICNT) {
        rtc->ticnt = (uint8_t)value;
        rtc->tick_at = boot_now(machine) + tick_period(rtc);
        boot_update(machine);
    } else {
        boot_unmodelled_write(machine, value);
    }
}
