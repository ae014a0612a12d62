/* GPIO: functions, outputs and pulls. Nothing is wired to the header, so inputs read their pulls.
 */
#include "sim/boot/soc/bcm2835/bcm2835.h"

/* All but GPFSEL and GPPUD are pairs, with pins 32 to 53 in the second word. */
enum {
    GPFSEL_END = 0x18,
    GPSET0 = 0x1C,
    GPCLR0 = 0x28,
    GPLEV0 = 0x34,
    GPPUD = 0x94,
    GPPUDCLK0 = 0x98
};

enum { PIN_COUNT = 54, PULL_MASK = 3, PULL_UP = 2, ACT_LED_PIN = 16 };

/* Pins 0 to 8, 34 to 36 and 46 to 53. */
#define PULLED_UP_AT_RESET UINT64_C(0x003FC01C000001FF)

void pi_gpio_reset(pi_gpio *gpio)
{
    *gpio = (pi_gpio){.pulled_up = PULLED_UP_AT_RESET};
    gpio->select[1] = PI_ALT0 << PI_TX_PIN % 10 * 3 | PI_ALT0 << PI_RX_PIN % 10 * 3;
}

pi_function pi_gpio_function(const pi_gpio *gpio, unsigned pin)
{
    return (pi_function)(gpio->select[pin / 10] >> pin % 10 * 3 & 7);
}

static uint64_t levels(const pi_gpio *gpio)
{
    uint64_t high = 0;
    for (unsigned pin = 0; pin < PIN_COUNT; pin++) {
        const bool drives = pi_gpio_function(gpio, pin) == PI_OUTPUT;
        high |= (drives ? gpio->output : gpio->pulled_up) & UINT64_C(1) << pin;
    }
    return high;
}

static bool in_pair(uint32_t offset, uint32_t first)
{
    return offset == first || offset == first + 4;
}

static uint64_t pins_of(uint32_t offset, uint32_t first, uint32_t value)
{
    return offset == first ? value : (uint64_t)value << 32;
}

uint32_t pi_gpio_read(boot_machine *machine, void *state, uint32_t offset, unsigned size)
{
    (void)size;
    const pi_gpio *gpio = &((pi_soc *)state)->gpio;
    if (offset < GPFSEL_END) {
        return gpio->select[offset / 4];
    }
    if (in_pair(offset, GPLEV0)) {
        return (uint32_t)(levels(gpio) >> (offset == GPLEV0 ? 0 : 32));
    }
    if (offset == GPPUD) {
        return gpio->pull;
    }
    if (in_pair(offset, GPSET0) || in_pair(offset, GPCLR0) || in_pair(offset, GPPUDCLK0)) {
        return 0;
    }
    return boot_unmodelled_read(machine);
}

void pi_gpio_write(boot_machine *machine, void *state, uint32_t offset, unsigned size,
                   uint32_t value)
{
    (void)size;
    pi_gpio *gpio = &((pi_soc *)state)->gpio;
    if (offset < GPFSEL_END) {
        gpio->select[offset / 4] = value;
    } else if (in_pair(offset, GPSET0)) {
        gpio->output |= pins_of(offset, GPSET0, value);
    } else if (in_pair(offset, GPCLR0)) {
        gpio->output &= ~pins_of(offset, GPCLR0, value);
    } else if (offset == GPPUD) {
        gpio->pull = value & PULL_MASK;
    } else if (in_pair(offset, GPPUDCLK0)) {
        const uint64_t pins = pins_of(offset, GPPUDCLK0, value);
        gpio->pulled_up = gpio->pull == PULL_UP ? gpio->pulled_up | pins : gpio->pulled_up & ~pins;
    } else {
        boot_unmodelled_write(machine, value);
    }
    boot_board_io(machine)->leds =
        pi_gpio_function(gpio, ACT_LED_PIN) == PI_OUTPUT && !(gpio->output >> ACT_LED_PIN & 1);
    /* The receive pin may have gone to the other UART. */
    boot_update(machine);
}
