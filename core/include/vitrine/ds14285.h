/* The driver for the Dallas DS14285 real-time clock, which uses the HAL's clock port. Every
 * function that takes the HAL returns VIT_ERR_NO_DEVICE on a board without a clock. If a value is
 * out of range, it returns VIT_ERR_ARGUMENT and changes nothing. */
#ifndef VITRINE_DS14285_H
#define VITRINE_DS14285_H

#include <vitrine/hal.h>

VIT_BEGIN_DECLS

typedef struct vit_date_time {
    uint16_t year; /* 2000 to 2099 */
    uint8_t month; /* 1 to 12 */
    uint8_t day;   /* from 1 */
    uint8_t hour;  /* 0 to 23, even if the chip is in 12-hour mode */
    uint8_t minute, second;
} vit_date_time;

/* Returns the length of a month in the years 2000 to 2099, or 0 if there is no such month. */
int vit_days_in_month(int year, int month);

/* Returns whether the date and time exist, and lie in the years 2000 to 2099. */
bool vit_date_time_is_valid(const vit_date_time *time);

/* Returns the day of the week of a valid date: 1 is Sunday and 7 Saturday, as on the chip. */
int vit_weekday(const vit_date_time *time);

/* The flags for the chip's time format, which you can combine with |. */
enum {
    VIT_DS14285_BINARY_24_HOUR = 0,
    VIT_DS14285_BCD = 1,
    VIT_DS14285_12_HOUR = 2,
    /* Changes the hour on the first Sunday of April and the last Sunday of October. */
    VIT_DS14285_DAYLIGHT_SAVING = 4
};

/* Sets the time and the weekday, and starts the clock. The first tick comes half a second later.
 * The alarm is converted to the new format. */
vit_status vit_ds14285_set_time(const vit_hal *hal, const vit_date_time *time, unsigned format);

/* Reads the time in any of the chip's formats, and avoids reading during an update. It returns
 * VIT_ERR_DATA_LOST if the clock is stopped or its time is invalid, as when the chip is new or its
 * battery is flat. */
vit_status vit_ds14285_get_time(const vit_hal *hal, vit_date_time *time);

/* Returns VIT_ERR_DATA_LOST if the battery is flat, in which case the time and the RAM will be lost
 * at power-off. */
vit_status vit_ds14285_check_battery(const vit_hal *hal);

/* In an alarm, this value matches every hour, minute or second. */
#define VIT_DS14285_ANY (-1)

/* Raises VIT_DS14285_ALARM whenever the time matches. The hour is from 0 to 23. */
vit_status vit_ds14285_set_alarm(const vit_hal *hal, int hour, int minute, int second);

/* Raises VIT_DS14285_PERIODIC at that rate, which is a power of two from 2 to 8192, or 0 for
 * never. */
vit_status vit_ds14285_set_rate(const vit_hal *hal, unsigned hz);

/* The clock's events. VIT_DS14285_SQUARE_WAVE is only for vit_ds14285_enable, and selects the
 * square-wave output, which runs at the periodic rate. */
enum {
    VIT_DS14285_SQUARE_WAVE = 0x08,
    VIT_DS14285_UPDATE = 0x10,
    VIT_DS14285_ALARM = 0x20,
    VIT_DS14285_PERIODIC = 0x40
};

/* Returns the events that have occurred since the last call, even those that are not enabled, and
 * releases the /IRQ pin. */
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
