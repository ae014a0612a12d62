#include "targets/s3cev40/board.h"

#include "hal/hw/s3c44b0x/cache.h"
#include "hal/hw/s3c44b0x/interrupts.h"
#include "hal/hw/s3c44b0x/ports.h"
#include "hal/hw/s3c44b0x/registers.h"
#include "hal/hw/s3c44b0x/timer.h"
#include "hal/hw/s3c44b0x/uart.h"
#include "targets/s3cev40/wiring.h"

enum { KEYPAD_COLUMNS = 4, ALL_ROWS = 0xF };

static const uint8_t keypad_layout[] = S3CEV40_KEYPAD_LAYOUT;
static uint8_t selected_rows;

static void set_led(void *context, bool lit)
{
    (void)context;
    s3c_set_pin(PDATB, S3CEV40_LEFT_LED_PIN, !lit);
}

static uint32_t read_buttons(void *context)
{
    (void)context;
    uint32_t low = ~REG32(PDATG);
    return (low >> S3CEV40_LEFT_BUTTON_PIN & 1U) << VIT_KEY_BUTTON1 |
           (low >> S3CEV40_RIGHT_BUTTON_PIN & 1U) << VIT_KEY_BUTTON2;
}

/* The rows are address lines, so they are only driven during the read. */
static void select_rows(void *context, uint8_t rows)
{
    (void)context;
    selected_rows = rows;
}

static uint8_t read_columns(void *context)
{
    (void)context;
    uint32_t row_lines = (~(uint32_t)selected_rows & ALL_ROWS) << 1;
    uint32_t low = ~(uint32_t)REG8(S3CEV40_KEYPAD_ADDRESS + row_lines);
    uint32_t columns = 0;
    for (unsigned column = 0; column < KEYPAD_COLUMNS; column++) {
        columns |= (low >> (KEYPAD_COLUMNS - 1 - column) & 1U) << column;
    }
    return (uint8_t)columns;
}

static void start_pins(void)
{
    const uint32_t leds = 1U << S3CEV40_LEFT_LED_PIN | 1U << S3CEV40_RIGHT_LED_PIN;
    REG32(PDATB) |= leds;
    REG32(PCONB) &= ~leds;

    s3c_set_pin_function(PCONG, S3CEV40_LEFT_BUTTON_PIN, PIN_INPUT);
    s3c_set_pin_function(PCONG, S3CEV40_RIGHT_BUTTON_PIN, PIN_INPUT);
    REG32(PUPG) &= ~(1U << S3CEV40_LEFT_BUTTON_PIN | 1U << S3CEV40_RIGHT_BUTTON_PIN);

    s3c_set_pin(PDATE, S3CEV40_LCD_ENABLE_PIN, S3CEV40_LCD_ENABLE_LEVEL);
    s3c_set_pin_function(PCONE, S3CEV40_LCD_ENABLE_PIN, PIN_OUTPUT);
}

vit_hal s3cev40_start(void)
{
    vit_hal hal = {
        .pins = {.led = set_led},
        .keys = {.read = read_buttons, .present = VIT_KEYS_BUTTONS},
        .keypad = {.select_rows = select_rows,
                   .read_columns = read_columns,
                   .layout = keypad_layout},
    };
    s3c_cache_start(S3CEV40_DEVICES_START, S3CEV40_DEVICES_END);
    start_pins();
    s3c_interrupts_start();
    hal.time = s3c_timer_start(S3CEV40_MCLK_HZ);
    hal.console = s3c_uart_start(S3CEV40_MCLK_HZ, S3CEV40_CONSOLE_BAUD);
    hal.registers = s3c_registers_start(S3CEV40_SHARED_ADDRESS, S3CEV40_SHARED_SIZE);
    return hal;
}
