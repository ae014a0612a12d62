/* The Dallas DS14285 real-time clock, on the HAL's clock port. Every function that takes the HAL
 * returns VIT_ERR_NO_DEVICE on a board with no clock, and VIT_ERR_ARGUMENT, having changed nothing,
 * for a value out of range. */
#ifndef VITRINE_DS14285_H
#define VITRINE_DS14285_H

#include <vitrine/hal.h>

VIT_BEGIN_DECLS

typedef struct vit_date_time {
    uint16_t year; /* 2000 to 2099 */
    uint8_t month; /* 1 to 12 */
    uint8_t day;   /* from 1 */
    uint8_t hour;  /* 0 to 23, however the chip counts */
    uint8_t minute, second;
} vit_date_time;

/* Returns the length of a month in the years 2000 to 2099, or 0 if there is no such month. */
int vit_days_in_month(int year, int month);

/* Returns whether that moment exists, and lies in those years. */
bool vit_date_time_is_valid(const vit_date_time *time);

/* Returns the day of the week of a valid date: 1 is Sunday and 7 Saturday, as on the chip. */
int vit_weekday(const vit_date_time *time);

/* How the chip keeps time: any of these, combined with |. */
enum {
    VIT_DS14285_BINARY_24_HOUR = 0,
    VIT_DS14285_BCD = 1,
    VIT_DS14285_12_HOUR = 2,
    /* By the chip's fixed dates: the first Sunday of April and the last of October. */
    VIT_DS14285_DAYLIGHT_SAVING = 4
};

/* Sets the time and the weekday, and starts it: the first tick comes half a second later. The alarm
 * is carried over into the new format. */
vit_status vit_ds14285_set_time(const vit_hal *hal, const vit_date_time *time, unsigned format);

/* Reads the time, whichever format the chip keeps it in, and never during an update. It returns
 * VIT_ERR_DATA_LOST if the clock is stopped or holds no valid time, as when it is new or its
 * battery has gone flat. */
vit_status vit_ds14285_get_time(const vit_hal *hal, vit_date_time *time);

/* Returns VIT_ERR_DATA_LOST if the battery is flat, so that time and RAM will not outlast power. */
vit_status vit_ds14285_check_battery(const vit_hal *hal);

/* In an alarm, matches every hour, minute or second. */
#define VIT_DS14285_ANY (-1)

/* Raises VIT_DS14285_ALARM whenever the time comes to match. The hour is 0 to 23. */
vit_status vit_ds14285_set_alarm(const vit_hal *hal, int hour, int minute, int second);

/* Raises VIT_DS14285_PERIODIC that many times a second: a power of two from 2 to 8192, or 0. */
vit_status vit_ds14285_set_rate(const vit_hal *hal, unsigned hz);

/* Events, and for vit_ds14285_enable the square-wave pin, which runs at the periodic rate. */
enum {
    VIT_DS14285_SQUARE_WAVE = 0x08,
    VIT_DS14285_UPDATE = 0x10,
    VIT_DS14285_ALARM = 0x20,
    VIT_DS14285_PERIODIC = 0x40
};

/* Returns the events since the last call, enabled or not. It releases the /IRQ pin. */
vit_status vit_ds14285_take_events(const vit_hal *hal, unsigned *events);

/* Chooses the events that pull /IRQ low, and whether the square wave runs. */
vit_status vit_ds14285_enable(const vit_hal *hal, unsigned outputs);

/* The bytes of battery-backed RAM that are free for the app. */
#define VIT_DS14285_RAM_SIZE 114

/* Reads `count` bytes of that RAM, starting at the offset. */
vit_status vit_ds14285_read_ram(const vit_hal *hal, size_t offset, void *bytes, size_t count);

/* Writes `count` bytes of that RAM, starting at the offset. */
vit_status vit_ds14285_write_ram(const vit_hal *hal, size_t offset, const void *bytes,
                                 size_t count);

VIT_END_DECLS

#endif
