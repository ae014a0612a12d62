/* The Dallas DS14285 real-time clock: 14 registers and 114 bytes of RAM behind an index.
 *
 * It powers up as a battery kept it: running, in binary and 24 hours, at the board's wall_clock.
 * With VIT_SIM_FAULT_BATTERY from the start, it is stopped and holds noise. Nothing ticks: each
 * access works out what has happened since the last.
 *
 * Not modelled: the multiplexed bus's timing, the /IRQ, SQW and /RESET pins, and drift.
 *
 * Where the data sheet is silent:
 * - UIP ends with the update, 244 us after it rose
 * - bytes written while SET is 1 replace the inner copy, which went on counting, when SET clears
 * - a counter that is out of range counts on from its last valid value
 * - daylight saving takes Sunday from the weekday register */
#ifndef VITRINE_HAL_SIM_DEVICES_DS14285_H
#define VITRINE_HAL_SIM_DEVICES_DS14285_H

#include "hal/sim/board.h"
#include <vitrine/base.h>

/* The DS14285's counters, and moving them on by any number of seconds. */

enum { VIT_RTC_CALENDAR_BYTES = 10 };

typedef struct vit_rtc_calendar {
    uint8_t bytes[VIT_RTC_CALENDAR_BYTES]; /* registers 0 to 9, alarms included */
    bool fell_back;                        /* the hour from 01:00 has been repeated today */
} vit_rtc_calendar;

/* Counts in the format of `register_b`. Returns whether the alarm matched on the way. */
bool vit_rtc_calendar_advance(vit_rtc_calendar *calendar, uint8_t register_b, uint64_t seconds);

typedef struct vit_sim_ds14285 {
    /* Set these, and leave the rest zero. */
    vit_sim_board *board;
    uint32_t access_ns; /* what each call of the HAL costs */

    bool started;
    uint8_t bytes[128];
    vit_rtc_calendar inner;
    unsigned written_during_set; /* a bit for each register */
    uint64_t divider_started_at, divider_start_ns;
    uint64_t caught_up_to;
} vit_sim_ds14285;

/* One access at the time `now`, which never goes back. Indexes wrap at 128. */
uint8_t vit_sim_ds14285_read(vit_sim_ds14285 *rtc, uint64_t now, uint8_t index);
void vit_sim_ds14285_write(vit_sim_ds14285 *rtc, uint64_t now, uint8_t index, uint8_t value);

/* When the register that was just read may next change by itself, or VIT_SIM_NEVER. */
uint64_t vit_sim_ds14285_next_change(const vit_sim_ds14285 *rtc, uint8_t index);

/* The host's HAL for it. */
vit_clock_port vit_sim_ds14285_hal(vit_sim_ds14285 *rtc);

#endif
