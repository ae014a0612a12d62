#include "hal/hw/mc68332/eid005_card.h"

#include "hal/hw/mc68332/cpu32.h"

#define STROBES (CTRLAFF_NOT_RD | CTRLAFF_NOT_WR | CTRLAFF_NOT_CE)

/* At least 1 us at 16.8 MHz: for a released column to be pulled up. */
#define KEYPAD_SETTLE_LAPS 5U

static unsigned idle_lines(const eid005_lcd *lcd, vit_byte_kind kind)
{
    return lcd->idle_lines[kind];
}

/* C/D moves only while the strobe is high, which honours its set-up and hold times. From one store
 * to the next is at least two clocks, 119 ns, and a strobe needs 80. */
static vit_status lcd_write(void *context, vit_byte_kind kind, const uint8_t *bytes, size_t count)
{
    const unsigned idle = idle_lines(context, kind);
    CTRLAFF = (uint8_t)idle;
    for (size_t done = 0; done < count; done++) {
        DBAFF = bytes[done];
        CTRLAFF = (uint8_t)(idle & ~(CTRLAFF_NOT_WR | CTRLAFF_NOT_CE));
        CTRLAFF = (uint8_t)idle;
    }
    return VIT_OK;
}

static vit_status lcd_read(void *context, vit_byte_kind kind, uint8_t *bytes, size_t count)
{
    const unsigned idle = idle_lines(context, kind);
    const uint8_t strobe = (uint8_t)(idle & ~(CTRLAFF_NOT_RD | CTRLAFF_NOT_CE));
    CTRLAFF = (uint8_t)idle;
    for (size_t done = 0; done < count; done++) {
        /* Twice, since the data take up to 150 ns to appear. */
        CTRLAFF = strobe;
        CTRLAFF = strobe;
        bytes[done] = DBAFF;
        CTRLAFF = (uint8_t)idle;
    }
    return VIT_OK;
}

vit_parallel eid005_lcd_start(eid005_lcd *lcd, bool narrow_font)
{
    const unsigned idle = CTRLAFF_ALWAYS_SET | STROBES | (narrow_font ? CTRLAFF_FS_6X8 : 0U);
    lcd->idle_lines[VIT_DATA] = (uint8_t)idle;
    lcd->idle_lines[VIT_COMMAND] = (uint8_t)(idle | CTRLAFF_COMMAND);
    CTRLAFF = (uint8_t)idle_lines(lcd, VIT_COMMAND);
    return (vit_parallel){.context = lcd, .write = lcd_write, .read = lcd_read};
}

/* Between the HAL's four bits and the card's, which are in the other order and active low. */
static unsigned mirror_and_invert(unsigned bits)
{
    unsigned result = 0;
    for (unsigned bit = 0; bit < 4; bit++) {
        result = result << 1 | (~bits >> bit & 1U);
    }
    return result;
}

static void select_rows(void *context, uint8_t rows)
{
    (void)context;
    REG_CLAVIER =
        (uint8_t)(mirror_and_invert(rows) << REG_CLAVIER_ROWS_SHIFT | mirror_and_invert(0));
    cpu32_spin(KEYPAD_SETTLE_LAPS);
}

static uint8_t read_columns(void *context)
{
    (void)context;
    return (uint8_t)mirror_and_invert(REG_CLAVIER);
}

static bool key_down(void *context)
{
    (void)context;
    return STATUS & STATUS_TOUCHE;
}

vit_key_matrix eid005_keypad_start(const uint8_t layout[16])
{
    select_rows(NULL, 0);
    return (vit_key_matrix){.select_rows = select_rows,
                            .read_columns = read_columns,
                            .key_down = key_down,
                            .layout = layout};
}

/* Opened at each access, so that an app with no use for the clock never touches the guessed port.
 */
static void rtc_select(uint8_t index)
{
    REG_CTRL = REG_CTRL_RTC;
    RTC_INDEX = index;
}

static vit_status rtc_read(void *context, uint8_t index, uint8_t *value)
{
    (void)context;
    rtc_select(index);
    *value = RTC_DATA;
    return VIT_OK;
}

static vit_status rtc_write(void *context, uint8_t index, uint8_t value)
{
    (void)context;
    rtc_select(index);
    RTC_DATA = value;
    return VIT_OK;
}

vit_clock_port eid005_rtc_start(void)
{
    return (vit_clock_port){.read = rtc_read, .write = rtc_write};
}
