/* The firmware of every board whose owner wires the display. */
#include "targets/breadboard/wiring.h"

#define DISPLAY_HAS_DMA MCU_HAS_DMA
#include "targets/display/display.h"

static uint32_t now_us(void *context)
{
    (void)context;
    return mcu_now_us();
}

/* A short wait is exact. A long one sleeps, and so can last up to a tick more. */
static void delay_us(void *context, uint32_t microseconds)
{
    (void)context;
    uint32_t left = microseconds <= UINT32_MAX - MCU_TIME_STEP_US ? microseconds + MCU_TIME_STEP_US
                                                                  : UINT32_MAX;
    for (uint32_t before = mcu_now_us(); left > 0;) {
        if (left > MCU_TICK_US || microseconds >= 4 * MCU_TICK_US) {
            mcu_sleep();
        }
        const uint32_t now = mcu_now_us();
        left -= now - before < left ? now - before : left;
        before = now;
    }
}

static void hold_reset(void *context, bool held)
{
    (void)context;
    set_level(ROLE_RST, !held);
}

static void set_backlight(void *context, uint8_t level)
{
    (void)context;
    if (!mcu_pin_pwm(pin_of(ROLE_BACKLIGHT), level)) {
        set_level(ROLE_BACKLIGHT, level > 0);
    }
}

static void set_led(void *context, bool lit)
{
    (void)context;
    set_level(ROLE_LED, lit);
    set_level(ROLE_NLED, !lit);
}

static bool is_busy(void *context)
{
    (void)context;
    return !is_low(ROLE_BUSY);
}

static void connect_pins(vit_pins *pins)
{
    make_output(ROLE_RST, true);
    make_output(ROLE_BACKLIGHT, true);
    make_output(ROLE_LED, false);
    make_output(ROLE_NLED, true);
    make_input(ROLE_BUSY);
    pins->busy = is_wired(ROLE_BUSY) ? is_busy : NULL;
    pins->reset = is_wired(ROLE_RST) ? hold_reset : NULL;
    pins->backlight = is_wired(ROLE_BACKLIGHT) ? set_backlight : NULL;
    pins->led = is_wired(ROLE_LED) || is_wired(ROLE_NLED) ? set_led : NULL;
}

int main(void)
{
    static vit_hal hal;
    const vit_panel *panel = display_panel();

    mcu_open(is_wired(ROLE_ENCODER_A) ? follow_encoder : NULL);
    hal.time.delay_us = delay_us;
    hal.time.now_us = now_us;
    connect_keys(&hal);
    connect_pins(&hal.pins);
    if (WIRED_CONSOLE) {
        mcu_console_open();
        hal.console.write = mcu_console_write;
        hal.console.read = mcu_console_read;
    }
    if (DISPLAY_BUS == BUS_I2C) {
        connect_i2c(&hal);
    } else if (DISPLAY_BUS == BUS_PARALLEL) {
        connect_parallel(&hal, panel);
    } else {
        connect_spi(&hal, panel);
    }
    return display_start(BOARD_NAME, &hal, panel);
}
