/* The pins that the build chose, and the display buses on them. meson.build defines the macros. */
#ifndef VITRINE_TARGETS_BREADBOARD_WIRING_H
#define VITRINE_TARGETS_BREADBOARD_WIRING_H

#include <vitrine/driver.h>

#include "hal/hw/mcu.h"

/* The roles of --pins. */
typedef enum pin_role {
    ROLE_CLK,
    ROLE_MOSI,
    ROLE_MISO,
    ROLE_SCL,
    ROLE_SDA,
    ROLE_CS,
    ROLE_DC,
    ROLE_RST,
    ROLE_BUSY,
    ROLE_BACKLIGHT,
    ROLE_WR,
    ROLE_RD,
    ROLE_E,
    ROLE_RW,
    ROLE_FS,
    ROLE_D0,
    ROLE_D1,
    ROLE_D2,
    ROLE_D3,
    ROLE_D4,
    ROLE_D5,
    ROLE_D6,
    ROLE_D7,
    ROLE_UP,
    ROLE_DOWN,
    ROLE_LEFT,
    ROLE_RIGHT,
    ROLE_PUSH,
    ROLE_BUTTON1,
    ROLE_BUTTON2,
    ROLE_ENCODER_A,
    ROLE_ENCODER_B,
    ROLE_LED,
    ROLE_NLED,
    ROLE_COUNT
} pin_role;

/* All of these fold to constants, so a role that is not wired costs no code. */
MCU_INLINE mcu_pin pin_of(pin_role role)
{
#define PIN_IF_ROLE(name, pin) role == ROLE_##name ? (pin):
    return WIRED_PINS(PIN_IF_ROLE) UINT8_MAX;
}

MCU_INLINE bool is_wired(pin_role role)
{
    return pin_of(role) != UINT8_MAX;
}

MCU_INLINE void make_output(pin_role role, bool high)
{
    if (is_wired(role)) {
        mcu_pin_output(pin_of(role), high);
    }
}

MCU_INLINE void make_input(pin_role role)
{
    if (is_wired(role)) {
        mcu_pin_input(pin_of(role), true);
    }
}

MCU_INLINE void set_level(pin_role role, bool high)
{
    if (is_wired(role)) {
        mcu_pin_write(pin_of(role), high);
    }
}

MCU_INLINE bool is_low(pin_role role)
{
    return is_wired(role) && !mcu_pin_read(pin_of(role));
}

/* A turn of `spin` takes three cycles or more. This many last half a period of that clock. */
MCU_INLINE uint16_t spins_for(uint32_t clock_hz)
{
    return (uint16_t)((MCU_CLOCK_HZ / 2 / 3 - 1) / clock_hz + 1);
}

MCU_INLINE void spin(uint16_t turns)
{
    for (; turns > 0; turns--) {
        __asm__ volatile("nop");
    }
}

/* Each sets up its pins, and fills in its part of the HAL. */
void connect_spi(vit_hal *hal, const vit_panel *panel);
void connect_i2c(vit_hal *hal);
void connect_parallel(vit_hal *hal, const vit_panel *panel);
void connect_keys(vit_hal *hal);

/* Call it at each tick, if the encoder is wired. */
void follow_encoder(void);

#endif
