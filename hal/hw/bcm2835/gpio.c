#include "hal/hw/bcm2835/gpio.h"

#include "hal/hw/bcm2835/system_timer.h"

/* The manual asks for 150 cycles of a clock that it does not name. This is enough from 19.2 MHz. */
enum { PULL_SETTLE_US = 10 };

void gpio_select(unsigned pin, gpio_function function)
{
    uint32_t others = bcm2835_read(GPFSEL(pin)) & ~(GPFSEL_MASK << GPFSEL_SHIFT(pin));
    bcm2835_write(GPFSEL(pin), others | (uint32_t)function << GPFSEL_SHIFT(pin));
}

void gpio_drive(unsigned pin, bool high)
{
    bcm2835_write(high ? GPSET(pin) : GPCLR(pin), GPIO_BIT(pin));
}

void gpio_set_pull(unsigned pin, gpio_pull pull)
{
    bcm2835_write(GPPUD, pull);
    system_timer_delay_us(NULL, PULL_SETTLE_US);
    bcm2835_write(GPPUDCLK(pin), GPIO_BIT(pin));
    system_timer_delay_us(NULL, PULL_SETTLE_US);
    bcm2835_write(GPPUD, GPIO_PULL_OFF);
    bcm2835_write(GPPUDCLK(pin), 0);
}
