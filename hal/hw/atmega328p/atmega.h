/* What the ATmega328P's drivers share. Names are those of its data sheet. */
#ifndef VITRINE_HAL_HW_ATMEGA328P_ATMEGA_H
#define VITRINE_HAL_HW_ATMEGA328P_ATMEGA_H

#include "hal/hw/mcu.h"

/* After the contract, whose types it uses. */
#include "hal/hw/atmega328p/mcu.h"

#define IO8(address) (*(volatile uint8_t *)(address))

/* Waits until the masked bits are as wanted, for at least 20 ms. */
MCU_INLINE bool atmega_await(const volatile uint8_t *status, uint8_t mask, uint8_t wanted)
{
    for (uint16_t polls = 0; (*status & mask) != wanted;) {
        if (++polls == 0) {
            return false;
        }
    }
    return true;
}

#endif
