#include "hal/hw/rp2040/rp2040.h"

typedef struct gpio_registers {
    io32 status, ctrl;
} gpio_registers;

typedef struct pwm_slice {
    io32 csr, div, ctr, cc, top;
} pwm_slice;

#define IO_BANK0 ((gpio_registers *)0x40014000U)
#define PADS_BANK0 ((io32 *)0x4001C004U)
#define PWM ((pwm_slice *)0x40050000U)

enum { PAD_SLEWFAST = 1 << 0, PAD_SCHMITT = 1 << 1, PAD_PUE = 1 << 3 };
enum { PAD_DRIVE_8_MA = 2 << 4, PAD_IE = 1 << 6 };
/* 255 steps at about 20 kHz. */
enum { CSR_EN = 1 << 0, PWM_TOP = 254, PWM_DIVIDE_BY_24 = 24 << 4, SLICES = 8 };

void rp2040_pin_connect(mcu_pin pin, rp2040_function function, bool pulled_up)
{
    PADS_BANK0[pin] = PAD_IE | PAD_SCHMITT | PAD_DRIVE_8_MA | (pulled_up ? PAD_PUE : 0) |
                      (function == FUNCTION_SPI ? PAD_SLEWFAST : 0);
    IO_BANK0[pin].ctrl = function;
}

void mcu_pin_output(mcu_pin pin, bool high)
{
    mcu_pin_write(pin, high);
    RP2040_SIO->oe_set = 1U << pin;
    rp2040_pin_connect(pin, FUNCTION_SIO, false);
}

void mcu_pin_input(mcu_pin pin, bool pulled_up)
{
    RP2040_SIO->oe_clr = 1U << pin;
    rp2040_pin_connect(pin, FUNCTION_SIO, pulled_up);
}

bool mcu_pin_pwm(mcu_pin pin, uint8_t level)
{
    pwm_slice *slice = &PWM[pin / 2 % SLICES];
    const unsigned shift = pin % 2U * 16;
    slice->div = PWM_DIVIDE_BY_24;
    slice->top = PWM_TOP;
    slice->cc = (slice->cc & ~(0xFFFFU << shift)) | (uint32_t)level << shift;
    slice->csr = CSR_EN;
    rp2040_pin_connect(pin, FUNCTION_PWM, false);
    return true;
}
