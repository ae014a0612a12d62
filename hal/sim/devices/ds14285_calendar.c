#include "hal/sim/devices/ds14285.h"

enum { SECOND, SECOND_ALARM, MINUTE, MINUTE_ALARM, HOUR, HOUR_ALARM, WEEKDAY, DATE, MONTH, YEAR };
enum { B_DSE = 0x01, B_24_HOUR = 0x02, B_DM = 0x04, PM = 0x80, DONT_CARE = 0xC0 };
enum { HOUR_S = 3600, DAY_S = 24 * HOUR_S, SHIFT_AT = 2 * HOUR_S };
enum { SUNDAY = 1, APRIL = 4, OCTOBER = 10 };

typedef struct moment {
    unsigned second_of_day, weekday, date, month, year;
} moment;

static unsigned to_byte(unsigned number, uint8_t format)
{
    return format & B_DM ? number : number + number / 10 * 6;
}

static unsigned to_number(unsigned byte, uint8_t format, unsigned lowest, unsigned highest)
{
    const unsigned number = format & B_DM ? byte : byte - (byte >> 4) * 6;
    return number < lowest || number > highest ? highest : number;
}

static unsigned hour_to_byte(unsigned hour, uint8_t format)
{
    if (format & B_24_HOUR) {
        return to_byte(hour, format);
    }
    return to_byte(hour % 12 == 0 ? 12 : hour % 12, format) + (hour / 12) * PM;
}

static moment unpack(const uint8_t *bytes, uint8_t format)
{
    const unsigned hour = format & B_24_HOUR ? to_number(bytes[HOUR], format, 0, 23)
                                             : to_number(bytes[HOUR] % PM, format, 1, 12) % 12 +
                                                   bytes[HOUR] / PM * 12U;
    return (moment){
        .second_of_day = hour * HOUR_S + to_number(bytes[MINUTE], format, 0, 59) * 60 +
                         to_number(bytes[SECOND], format, 0, 59),
        .weekday = to_number(bytes[WEEKDAY], format, 1, 7),
        .date = to_number(bytes[DATE], format, 1, 31),
        .month = to_number(bytes[MONTH], format, 1, 12),
        .year = to_number(bytes[YEAR], format, 0, 99),
    };
}

static void pack(uint8_t *bytes, uint8_t format, const moment *now)
{
    bytes[SECOND] = (uint8_t)to_byte(now->second_of_day % 60, format);
    bytes[MINUTE] = (uint8_t)to_byte(now->second_of_day / 60 % 60, format);
    bytes[HOUR] = (uint8_t)hour_to_byte(now->second_of_day / HOUR_S, format);
    bytes[WEEKDAY] = (uint8_t)now->weekday;
    bytes[DATE] = (uint8_t)to_byte(now->date, format);
    bytes[MONTH] = (uint8_t)to_byte(now->month, format);
    bytes[YEAR] = (uint8_t)to_byte(now->year, format);
}

static bool matches(uint8_t alarm, unsigned byte)
{
    return alarm >= DONT_CARE || alarm == byte;
}

/* Whether the alarm matches a second of the day from `first` to `last`. */
static bool alarm_between(const uint8_t *bytes, uint8_t format, unsigned first, unsigned last)
{
    while (first <= last) {
        if (!matches(bytes[HOUR_ALARM], hour_to_byte(first / HOUR_S, format))) {
            first += HOUR_S - first % HOUR_S;
        } else if (!matches(bytes[MINUTE_ALARM], to_byte(first / 60 % 60, format))) {
            first += 60 - first % 60;
        } else if (!matches(bytes[SECOND_ALARM], to_byte(first % 60, format))) {
            first++;
        } else {
            return true;
        }
    }
    return false;
}

static unsigned last_date(const moment *now)
{
    if (now->month == 2) {
        return now->year % 4 == 0 ? 29 : 28;
    }
    return 30 + (now->month + now->month / 8) % 2;
}

static void pass_midnight(vit_rtc_calendar *calendar, moment *now)
{
    calendar->fell_back = false;
    now->second_of_day = 0;
    now->weekday = now->weekday % 7 + 1;
    if (now->date++ < last_date(now)) {
        return;
    }
    now->date = 1;
    if (now->month++ == 12) {
        now->month = 1;
        now->year = (now->year + 1) % 100;
    }
}

static void pass_two_o_clock(vit_rtc_calendar *calendar, moment *now)
{
    if (now->weekday == SUNDAY && now->month == APRIL && now->date <= 7) {
        now->second_of_day += HOUR_S;
    } else if (now->weekday == SUNDAY && now->month == OCTOBER && now->date >= 25 &&
               !calendar->fell_back) {
        now->second_of_day -= HOUR_S;
        calendar->fell_back = true;
    }
}

bool vit_rtc_calendar_advance(vit_rtc_calendar *calendar, uint8_t register_b, uint64_t seconds)
{
    if (seconds == 0) {
        return false;
    }
    moment now = unpack(calendar->bytes, register_b);
    bool rang = false;
    /* An alarm that has not matched within three days never will. */
    uint64_t watched = 0;
    while (seconds > 0) {
        const unsigned from = now.second_of_day;
        const unsigned boundary = (register_b & B_DSE) && from < SHIFT_AT ? SHIFT_AT : DAY_S;
        const unsigned step = seconds < boundary - from ? (unsigned)seconds : boundary - from;
        now.second_of_day += step;
        if (now.second_of_day == DAY_S) {
            pass_midnight(calendar, &now);
        } else if (now.second_of_day == boundary) {
            pass_two_o_clock(calendar, &now);
        }
        if (!rang && watched < UINT64_C(3) * DAY_S) {
            rang = alarm_between(calendar->bytes, register_b, from + 1, from + step - 1) ||
                   alarm_between(calendar->bytes, register_b, now.second_of_day, now.second_of_day);
        }
        watched += step;
        seconds -= step;
    }
    pack(calendar->bytes, register_b, &now);
    return rang;
}
