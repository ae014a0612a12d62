#include "hal/hw/stm32f103/stm32.h"

typedef struct timer_registers {
    io32 cr1, cr2, smcr, dier, sr, egr, ccmr[2], ccer, cnt, psc, arr, rcr, ccr[4];
} timer_registers;

enum { CR1_CEN = 1 << 0, EGR_UG = 1 << 0, CCMR_PWM_1_PRELOADED = 0x68, CHANNELS = 4 };
/* 255 steps at about 18 kHz. */
enum { PWM_TOP = 254, PWM_PRESCALER = 16 };

void stm32_pin_set_mode(mcu_pin pin, stm32_pin_mode mode)
{
    io32 *cr = &stm32_port_of(pin)->cr[pin / 8 % 2];
    const unsigned shift = pin % 8U * 4;
    *cr = (*cr & ~(0xFU << shift)) | (uint32_t)mode << shift;
}

void mcu_pin_output(mcu_pin pin, bool high)
{
    mcu_pin_write(pin, high);
    stm32_pin_set_mode(pin, PIN_OUTPUT);
}

void mcu_pin_input(mcu_pin pin, bool pulled_up)
{
    /* The output's bit chooses the direction of the pull. */
    stm32_pin_set_mode(pin, PIN_FLOATING);
    if (pulled_up) {
        mcu_pin_write(pin, true);
        stm32_pin_set_mode(pin, PIN_PULLED);
    }
}

bool mcu_pin_pwm(mcu_pin pin, uint8_t level)
{
    /* The channels of TIM2, TIM3 and TIM4. */
    static const mcu_pin pins[] = {STM32_PA(0), STM32_PA(1), STM32_PA(2), STM32_PA(3),
                                   STM32_PA(6), STM32_PA(7), STM32_PB(0), STM32_PB(1),
                                   STM32_PB(6), STM32_PB(7), STM32_PB(8), STM32_PB(9)};
    unsigned index = 0;
    while (pins[index] != pin) {
        if (++index == VIT_COUNT(pins)) {
            return false;
        }
    }
    const unsigned unit = index / CHANNELS, channel = index % CHANNELS;
    timer_registers *timer = (timer_registers *)(0x40000000U + (uintptr_t)unit * 0x400);
    RCC->apb1enr |= (uint32_t)APB1_TIM2 << unit;
    timer->psc = PWM_PRESCALER - 1;
    timer->arr = PWM_TOP;
    timer->ccr[channel] = level;
    timer->ccmr[channel / 2] |= (uint32_t)CCMR_PWM_1_PRELOADED << channel % 2 * 8;
    timer->ccer |= 1U << 4 * channel;
    if (!(timer->cr1 & CR1_CEN)) {
        timer->egr = EGR_UG;
        timer->cr1 = CR1_CEN;
    }
    stm32_pin_set_mode(pin, PIN_PERIPHERAL);
    return true;
}
