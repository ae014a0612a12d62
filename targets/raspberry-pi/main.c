#include <vitrine/app.h>
#include <vitrine/bcm2835_mailbox.h>

#include "hal/hw/bcm2835/gpio.h"
#include "hal/hw/bcm2835/system_timer.h"
#include "hal/hw/bcm2835/uart0.h"
#include "targets/display/display.h"
#include "targets/raspberry-pi/wiring.h"

enum { TAG_GET_BOARD_REVISION = 0x00010002, TAG_GET_CLOCK_RATE = 0x00030002, CLOCK_UART = 2 };

static _Alignas(16) uint32_t shared[VIT_BCM2835_SHARED_SIZE / sizeof(uint32_t)];
static pi_led act_led;
static vit_hal hal;

static void set_led(void *context, bool lit)
{
    (void)context;
    gpio_drive(act_led.pin, lit == act_led.lit_when_high);
}

/* If the mailbox fails, the defaults still let the LED and the console say so. */
static void open_led_and_console(void)
{
    uint32_t revision = 0;
    uint32_t clock[2] = {CLOCK_UART, 0};
    vit_bcm2835_tag tags[] = {
        {.id = TAG_GET_BOARD_REVISION, .values = &revision, .count = 1},
        {.id = TAG_GET_CLOCK_RATE, .values = clock, .count = VIT_COUNT(clock)},
    };
    (void)vit_bcm2835_properties(&hal, tags, VIT_COUNT(tags));

    act_led = pi_act_led(revision);
    set_led(NULL, false);
    gpio_select(act_led.pin, GPIO_OUTPUT);
    hal.pins.led = set_led;

    /* With no terminal plugged in, a floating line would type noise. */
    gpio_set_pull(PI_CONSOLE_RX_PIN, GPIO_PULL_UP);
    gpio_select(PI_CONSOLE_TX_PIN, GPIO_ALT0);
    gpio_select(PI_CONSOLE_RX_PIN, GPIO_ALT0);
    hal.console = uart0_open(clock[1] != 0 ? clock[1] : PI_UART_CLOCK_HZ, PI_CONSOLE_BAUD);
}

int main(void)
{
    hal.time = (vit_time){.delay_us = system_timer_delay_us, .now_us = system_timer_now_us};
    hal.registers = bcm2835_registers(shared, sizeof shared);
    open_led_and_console();
    return display_start(PI_NAME, &hal, display_panel());
}
