/* General-purpose I/O: pins 0 to 53. */
#ifndef VITRINE_HAL_HW_BCM2835_GPIO_H
#define VITRINE_HAL_HW_BCM2835_GPIO_H

#include "hal/hw/bcm2835/mmio.h"

#define GPIO_BASE (PERIPHERAL_BASE + 0x200000)
#define GPFSEL(pin) (GPIO_BASE + 0x00 + 4 * ((pin) / 10))
#define GPSET(pin) (GPIO_BASE + 0x1C + 4 * ((pin) / 32))
#define GPCLR(pin) (GPIO_BASE + 0x28 + 4 * ((pin) / 32))
#define GPPUD (GPIO_BASE + 0x94)
#define GPPUDCLK(pin) (GPIO_BASE + 0x98 + 4 * ((pin) / 32))

#define GPFSEL_SHIFT(pin) (3 * ((pin) % 10))
#define GPFSEL_MASK UINT32_C(7)
#define GPIO_BIT(pin) (UINT32_C(1) << ((pin) % 32))

typedef enum gpio_function { GPIO_INPUT = 0, GPIO_OUTPUT = 1, GPIO_ALT0 = 4 } gpio_function;
typedef enum gpio_pull { GPIO_PULL_OFF = 0, GPIO_PULL_DOWN = 1, GPIO_PULL_UP = 2 } gpio_pull;

void gpio_select(unsigned pin, gpio_function function);
void gpio_drive(unsigned pin, bool high);
void gpio_set_pull(unsigned pin, gpio_pull pull);

#endif
