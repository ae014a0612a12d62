#include <vitrine/ds14285.h>

enum {
    SECONDS,
    SECONDS_ALARM,
    MINUTES,
    MINUTES_ALARM,
    HOURS,
    HOURS_ALARM,
    DAY_OF_WEEK,
    DATE,
    MONTH,
    YEAR,
    REGISTER_A,
    REGISTER_B,
    REGISTER_C,
    REGISTER_D,
    USER_RAM
};

enum { A_UIP = 0x80, A_DV = 0x70, A_DV_RUN = 0x20, A_DV_HOLD = 0x60, A_RS = 0x0F };
enum { B_SET = 0x80, B_OUTPUTS = 0x78, B_DM_BINARY = 0x04, B_24_HOUR = 0x02, B_DSE = 0x01 };
enum { C_EVENTS = 0x70, D_VRT = 0x80 };
enum { HOURS_PM = 0x80, ALARM_ANY = 0xC0, NOT_A_NUMBER = 0xFF, CENTURY = 2000 };
enum { FASTEST_RS = 3, FASTEST_HZ = 8192, ALL_FORMATS = 7 };

/* UIP lasts 2228 us on the slowest chip of the family. */
enum { UPDATE_POLLS = 100, UPDATE_POLL_US = 50, READ_ATTEMPTS = 3 };

/* The first error sticks, and what follows it is skipped. */
typedef struct session {
    const vit_hal *hal;
    vit_status status;
} session;

static session begin(const vit_hal *hal, bool arguments_valid)
{
    if (!hal->clock.read || !hal->clock.write) {
        return (session){hal, VIT_ERR_NO_DEVICE};
    }
    return (session){hal, arguments_valid ? VIT_OK : VIT_ERR_ARGUMENT};
}

static unsigned get(session *chip, size_t index)
{
    uint8_t value = 0;
    if (chip->status == VIT_OK) {
        chip->status = chip->hal->clock.read(chip->hal->clock.context, (uint8_t)index, &value);
    }
    return value;
}

static void put(session *chip, size_t index, unsigned value)
{
    if (chip->status == VIT_OK) {
        chip->status =
            chip->hal->clock.write(chip->hal->clock.context, (uint8_t)index, (uint8_t)value);
    }
}

/* In all four, `control` is register B, which holds the format. */
static unsigned encode(unsigned number, unsigned control)
{
    return control & B_DM_BINARY ? number : (number / 10) << 4 | number % 10;
}

static uint8_t decode(unsigned byte, unsigned control)
{
    if (control & B_DM_BINARY) {
        return (uint8_t)byte;
    }
    return (byte & 0x0FU) > 9 ? NOT_A_NUMBER : (uint8_t)((byte >> 4) * 10 + (byte & 0x0FU));
}

static unsigned encode_hour(unsigned hour, unsigned control)
{
    if (control & B_24_HOUR) {
        return encode(hour, control);
    }
    return encode((hour + 11) % 12 + 1, control) | (hour >= 12 ? HOURS_PM : 0U);
}

static uint8_t decode_hour(unsigned byte, unsigned control)
{
    if (control & B_24_HOUR) {
        return decode(byte, control);
    }
    const unsigned hour = decode(byte & ~(unsigned)HOURS_PM, control);
    return hour < 1 || hour > 12 ? NOT_A_NUMBER
                                 : (uint8_t)(hour % 12 + (byte & HOURS_PM ? 12U : 0U));
}

/* The chip converts nothing when its format changes. What is no time is left as it is. */
static void convert_alarm(session *chip, unsigned old_control, unsigned control)
{
    for (size_t index = SECONDS_ALARM; index <= MINUTES_ALARM; index += 2) {
        const unsigned number = decode(get(chip, index), old_control);
        if (number < 60) {
            put(chip, index, encode(number, control));
        }
    }
    const unsigned hour = decode_hour(get(chip, HOURS_ALARM), old_control);
    if (hour < 24) {
        put(chip, HOURS_ALARM, encode_hour(hour, control));
    }
}

vit_status vit_ds14285_set_time(const vit_hal *hal, const vit_date_time *time, unsigned format)
{
    session chip = begin(hal, vit_date_time_is_valid(time) && format <= ALL_FORMATS);
    if (chip.status != VIT_OK) {
        return chip.status;
    }
    const unsigned divider = get(&chip, REGISTER_A);
    const unsigned old_control = get(&chip, REGISTER_B);
    /* A clock that was not running has no settings worth keeping. */
    const bool was_running = (divider & A_DV) == A_DV_RUN;
    const unsigned rate = was_running ? divider & A_RS : 0U;
    const unsigned control = (was_running ? old_control & B_OUTPUTS : 0U) |
                             (format & VIT_DS14285_BCD ? 0U : B_DM_BINARY) |
                             (format & VIT_DS14285_12_HOUR ? 0U : B_24_HOUR) |
                             (format & VIT_DS14285_DAYLIGHT_SAVING ? B_DSE : 0U);

    put(&chip, REGISTER_B, control | B_SET);
    put(&chip, REGISTER_A, A_DV_HOLD | rate);
    put(&chip, SECONDS, encode(time->second, control));
    put(&chip, MINUTES, encode(time->minute, control));
    put(&chip, HOURS, encode_hour(time->hour, control));
    put(&chip, DAY_OF_WEEK, (unsigned)vit_weekday(time));
    put(&chip, DATE, encode(time->day, control));
    put(&chip, MONTH, encode(time->month, control));
    put(&chip, YEAR, encode((unsigned)time->year - CENTURY, control));
    convert_alarm(&chip, old_control, control);
    put(&chip, REGISTER_B, control);
    put(&chip, REGISTER_A, A_DV_RUN | rate);
    return chip.status;
}

/* Returns register A. With UIP clear, no update comes for 244 us. */
static unsigned wait_for_update_to_end(session *chip)
{
    for (unsigned polls = 0; polls < UPDATE_POLLS; polls++) {
        const unsigned divider = get(chip, REGISTER_A);
        if (!(divider & A_UIP)) {
            return divider;
        }
        chip->hal->time.delay_us(chip->hal->time.context, UPDATE_POLL_US);
    }
    chip->status = VIT_ERR_TIMEOUT;
    return 0;
}

vit_status vit_ds14285_get_time(const vit_hal *hal, vit_date_time *time)
{
    session chip = begin(hal, true);
    for (unsigned attempt = 0; attempt < READ_ATTEMPTS; attempt++) {
        const unsigned control = get(&chip, REGISTER_B);
        const unsigned divider = wait_for_update_to_end(&chip);
        const unsigned seconds = get(&chip, SECONDS);
        vit_date_time read = {.second = decode(seconds, control)};
        read.minute = decode(get(&chip, MINUTES), control);
        read.hour = decode_hour(get(&chip, HOURS), control);
        read.day = decode(get(&chip, DATE), control);
        read.month = decode(get(&chip, MONTH), control);
        read.year = (uint16_t)(CENTURY + decode(get(&chip, YEAR), control));

        /* An interrupt or a slow port can stretch those reads past the 244 us. */
        wait_for_update_to_end(&chip);
        const bool undisturbed = get(&chip, SECONDS) == seconds;
        if (chip.status != VIT_OK) {
            return chip.status;
        }
        if (!undisturbed) {
            continue;
        }
        if ((divider & A_DV) != A_DV_RUN || (control & B_SET) || !vit_date_time_is_valid(&read)) {
            return VIT_ERR_DATA_LOST;
        }
        *time = read;
        return VIT_OK;
    }
    return VIT_ERR_TIMEOUT;
}

vit_status vit_ds14285_check_battery(const vit_hal *hal)
{
    session chip = begin(hal, true);
    const bool good = get(&chip, REGISTER_D) & D_VRT;
    return chip.status == VIT_OK && !good ? VIT_ERR_DATA_LOST : chip.status;
}

static bool fits_alarm(int value, int limit)
{
    return value >= VIT_DS14285_ANY && value < limit;
}

vit_status vit_ds14285_set_alarm(const vit_hal *hal, int hour, int minute, int second)
{
    session chip =
        begin(hal, fits_alarm(hour, 24) && fits_alarm(minute, 60) && fits_alarm(second, 60));
    const unsigned control = get(&chip, REGISTER_B);
    /* An update between these writes would compare a mixture of two alarms. */
    wait_for_update_to_end(&chip);
    put(&chip, SECONDS_ALARM, second < 0 ? ALARM_ANY : encode((unsigned)second, control));
    put(&chip, MINUTES_ALARM, minute < 0 ? ALARM_ANY : encode((unsigned)minute, control));
    put(&chip, HOURS_ALARM, hour < 0 ? ALARM_ANY : encode_hour((unsigned)hour, control));
    return chip.status;
}

vit_status vit_ds14285_set_rate(const vit_hal *hal, unsigned hz)
{
    unsigned select = A_RS;
    while (select >= FASTEST_RS && (unsigned)FASTEST_HZ >> (select - FASTEST_RS) != hz) {
        select--;
    }
    session chip = begin(hal, hz == 0 || select >= FASTEST_RS);
    put(&chip, REGISTER_A, (get(&chip, REGISTER_A) & A_DV) | (hz == 0 ? 0U : select));
    return chip.status;
}

vit_status vit_ds14285_take_events(const vit_hal *hal, unsigned *events)
{
    session chip = begin(hal, true);
    *events = get(&chip, REGISTER_C) & C_EVENTS;
    return chip.status;
}

vit_status vit_ds14285_enable(const vit_hal *hal, unsigned outputs)
{
    session chip = begin(hal, (outputs & ~(unsigned)B_OUTPUTS) == 0);
    put(&chip, REGISTER_B, (get(&chip, REGISTER_B) & ~(unsigned)B_OUTPUTS) | outputs);
    return chip.status;
}

static bool fits_ram(size_t offset, size_t count)
{
    return offset <= VIT_DS14285_RAM_SIZE && count <= VIT_DS14285_RAM_SIZE - offset;
}

vit_status vit_ds14285_read_ram(const vit_hal *hal, size_t offset, void *bytes, size_t count)
{
    session chip = begin(hal, fits_ram(offset, count));
    for (size_t done = 0; done < count && chip.status == VIT_OK; done++) {
        ((uint8_t *)bytes)[done] = (uint8_t)get(&chip, USER_RAM + offset + done);
    }
    return chip.status;
}

vit_status vit_ds14285_write_ram(const vit_hal *hal, size_t offset, const void *bytes, size_t count)
{
    session chip = begin(hal, fits_ram(offset, count));
    for (size_t done = 0; done < count && chip.status == VIT_OK; done++) {
        put(&chip, USER_RAM + offset + done, ((const uint8_t *)bytes)[done]);
    }
    return chip.status;
}
