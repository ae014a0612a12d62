/* Pulse Width Modulation Controller, as a dimmer. */
#ifndef VITRINE_HAL_HW_AT91SAM7X_PWM_H
#define VITRINE_HAL_HW_AT91SAM7X_PWM_H

#include "hal/hw/at91sam7x/chip.h"

#define PWM_BASE 0xFFFCC000U
#define PWM_ENA SAM7_REGISTER(PWM_BASE + 0x04)
#define PWM_SR SAM7_REGISTER(PWM_BASE + 0x0C)
#define PWM_CHANNEL(channel) (PWM_BASE + 0x200 + 0x20 * (channel))
#define PWM_CMR(channel) SAM7_REGISTER(PWM_CHANNEL(channel) + 0x00)
#define PWM_CDTY(channel) SAM7_REGISTER(PWM_CHANNEL(channel) + 0x04)
#define PWM_CPRD(channel) SAM7_REGISTER(PWM_CHANNEL(channel) + 0x08)
#define PWM_CUPD(channel) SAM7_REGISTER(PWM_CHANNEL(channel) + 0x10)

#define PWM_CMR_CPRE_MCK_128 UINT32_C(7)
#define PWM_CMR_CPOL SAM7_BIT(9) /* each period starts high */

/* Channel n comes out on PB(19 + n), as peripheral A. */
#define PWM_FIRST_PIN 19U

/* Holds the channel's pin high for level / 255 of the time. */
void sam7_pwm_dim(unsigned channel, uint8_t level);

#endif
