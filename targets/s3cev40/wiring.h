/* The Embest S3CEV40: what is wired where, for the firmware and the simulator alike. */
#ifndef VITRINE_TARGETS_S3CEV40_WIRING_H
#define VITRINE_TARGETS_S3CEV40_WIRING_H

#define S3CEV40_NAME "s3cev40"

/* From the 8 MHz crystal. */
#define S3CEV40_MCLK_HZ 64000000
#define S3CEV40_PLL_MDIV 0x38
#define S3CEV40_PLL_PDIV 2
#define S3CEV40_PLL_SDIV 1

/* The frame buffers lie above the program, in one of the LCD controller's 4 MiB banks, and below
 * the handler table. */
#define S3CEV40_SHARED_ADDRESS 0x0C400000
#define S3CEV40_SHARED_SIZE 0x003F0000
/* The factory flash's IRQ vector jumps through this word. */
#define S3CEV40_IRQ_POINTER 0x0C7FFF18

/* Banks 1 to 5, which must not be cached. */
#define S3CEV40_DEVICES_START 0x02000000
#define S3CEV40_DEVICES_END 0x0C000000

#define S3CEV40_CONSOLE_BAUD 115200

/* On port B; low lights them. */
#define S3CEV40_LEFT_LED_PIN 9
#define S3CEV40_RIGHT_LED_PIN 10

/* On port G; low is pressed. */
#define S3CEV40_LEFT_BUTTON_PIN 6
#define S3CEV40_RIGHT_BUTTON_PIN 7

/* On port E. Unconfirmed: Embest's examples drive it low as the display's enable, and other
 * working programs leave it high. */
#define S3CEV40_LCD_ENABLE_PIN 0
#define S3CEV40_LCD_ENABLE_LEVEL 0

/* A1 to A4 select the rows from the top, and D3 to D0 are the columns from the left. Both are
 * active low. */
#define S3CEV40_KEYPAD_ADDRESS 0x06000000
/* What one read of that bank takes, with the code round it. */
#define S3CEV40_KEYPAD_ACCESS_NS 500

#ifndef __ASSEMBLER__
#include <vitrine/hal.h>

#define S3CEV40_KEYPAD_LAYOUT                                                                      \
    {                                                                                              \
        VIT_KEY_0, VIT_KEY_1, VIT_KEY_2, VIT_KEY_3, VIT_KEY_4, VIT_KEY_5, VIT_KEY_6, VIT_KEY_7,    \
            VIT_KEY_8, VIT_KEY_9, VIT_KEY_A, VIT_KEY_B, VIT_KEY_C, VIT_KEY_D, VIT_KEY_E, VIT_KEY_F \
    }
#endif

#endif
