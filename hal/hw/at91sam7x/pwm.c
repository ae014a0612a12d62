#include "hal/hw/at91sam7x/pwm.h"

#include "hal/hw/at91sam7x/pio.h"
#include "hal/hw/at91sam7x/pmc.h"

/* Two counts a level, because the errata rule out duty cycles of 0 and 1. That is 736 Hz. */
enum { COUNTS_A_LEVEL = 2, PERIOD = UINT8_MAX * COUNTS_A_LEVEL };

void sam7_pwm_dim(unsigned channel, uint8_t level)
{
    const uint32_t pin = SAM7_BIT(PWM_FIRST_PIN + channel);
    if (level == 0 || level == UINT8_MAX) {
        sam7_pio_drive(PIOB, pin, level != 0);
        return;
    }
    const uint32_t duty = (uint32_t)level * COUNTS_A_LEVEL;
    sam7_pmc_enable(SAM7_ID_PWMC);
    if (PWM_SR & SAM7_BIT(channel)) {
        PWM_CUPD(channel) = duty;
    } else {
        PWM_CMR(channel) = PWM_CMR_CPRE_MCK_128 | PWM_CMR_CPOL;
        PWM_CPRD(channel) = PERIOD;
        PWM_CDTY(channel) = duty;
        PWM_ENA = SAM7_BIT(channel);
    }
    sam7_pio_hand_over(PIOB, pin, SAM7_PERIPHERAL_A);
}
