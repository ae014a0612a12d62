/* The DS14285's counters, and moving them on by any number of seconds. */
#ifndef VITRINE_HAL_SIM_DEVICES_DS14285_CALENDAR_H
#define VITRINE_HAL_SIM_DEVICES_DS14285_CALENDAR_H

#include <vitrine/base.h>

enum { VIT_RTC_CALENDAR_BYTES = 10 };

typedef struct vit_rtc_calendar {
    uint8_t bytes[VIT_RTC_CALENDAR_BYTES]; /* registers 0 to 9, alarms included */
    bool fell_back;                        /* the hour from 01:00 has been repeated today */
} vit_rtc_calendar;

/* Counts in the format of `register_b`. Returns whether the alarm matched on the way. */
bool vit_rtc_calendar_advance(vit_rtc_calendar *calendar, uint8_t register_b, uint64_t seconds);

#endif
