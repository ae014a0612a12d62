#include "hal/hw/atmega328p/atmega.h"

#define TCCR1A IO8(0x80)
#define TCCR1B IO8(0x81)
#define OCR1 ((volatile uint16_t *)0x88)
#define TCCR2A IO8(0xB0)
#define TCCR2B IO8(0xB1)
#define OCR2 ((volatile uint8_t *)0xB3)

/* Phase-correct PWM of 8 bits at about 4 kHz. The bits are the same in both timers. */
enum { WGM_PHASE_CORRECT = 1, COM_A = 1 << 7, COM_B = 1 << 5, CS_DIVIDE_BY_8 = 2 };

void mcu_pin_output(mcu_pin pin, bool high)
{
    mcu_pin_write(pin, high);
    atmega_set_bits(&atmega_port_of(pin)->ddr, atmega_bit_of(pin), true);
}

void mcu_pin_input(mcu_pin pin, bool pulled_up)
{
    atmega_set_bits(&atmega_port_of(pin)->ddr, atmega_bit_of(pin), false);
    mcu_pin_write(pin, pulled_up);
}

/* Timer 0 keeps the time, so its two pins have no PWM. */
bool mcu_pin_pwm(mcu_pin pin, uint8_t level)
{
    const bool second = pin == ATMEGA_PB(2) || pin == ATMEGA_PD(3);
    const uint8_t mode = second ? WGM_PHASE_CORRECT | COM_B : WGM_PHASE_CORRECT | COM_A;
    if (pin == ATMEGA_PB(1) || pin == ATMEGA_PB(2)) {
        OCR1[second] = level;
        atmega_set_bits(&TCCR1A, mode, true);
        TCCR1B = CS_DIVIDE_BY_8;
    } else if (pin == ATMEGA_PB(3) || pin == ATMEGA_PD(3)) {
        OCR2[second] = level;
        atmega_set_bits(&TCCR2A, mode, true);
        TCCR2B = CS_DIVIDE_BY_8;
    } else {
        return false;
    }
    mcu_pin_output(pin, false);
    return true;
}
