/* The EID005 card on the 68332's bus: eight byte-wide registers, named as in Didalab's lab manual
 * EID215040. */
#ifndef VITRINE_HAL_HW_MC68332_EID005_CARD_H
#define VITRINE_HAL_HW_MC68332_EID005_CARD_H

#include <vitrine/hal.h>

#define EID005_BASE 0xB30000U
#define EID005_REGISTER(offset) (*(volatile uint8_t *)(uintptr_t)(EID005_BASE + (offset)))

#define CTRLAFF EID005_REGISTER(3)
#define CTRLAFF_NOT_RD 0x01U
#define CTRLAFF_NOT_WR 0x02U
#define CTRLAFF_NOT_CE 0x04U
#define CTRLAFF_COMMAND 0x08U
#define CTRLAFF_FS_6X8 0x10U
#define CTRLAFF_ALWAYS_SET 0xE0U

#define DBAFF EID005_REGISTER(4)

/* Active low, with the top row in bit 7 and the left column in bit 3. */
#define REG_CLAVIER EID005_REGISTER(5)
#define REG_CLAVIER_ROWS_SHIFT 4

#define STATUS EID005_REGISTER(6)
#define STATUS_TOUCHE 0x01U

/* Unconfirmed: no source says how the clock is reached. This takes it for an index register at that
 * offset and a data register after it, opened by bit 0 of reg_ctrl. */
#define EID005_RTC_PORT 0
#define RTC_INDEX EID005_REGISTER(EID005_RTC_PORT)
#define RTC_DATA EID005_REGISTER(EID005_RTC_PORT + 1)
#define REG_CTRL EID005_REGISTER(7)
#define REG_CTRL_RTC 0x01U

typedef struct eid005_lcd {
    uint8_t idle_lines[2]; /* CTRLAFF between strobes, for each vit_byte_kind */
} eid005_lcd;

/* The card drives the display's FS pin: high for the narrow font, 6x8. */
vit_parallel eid005_lcd_start(eid005_lcd *lcd, bool narrow_font);
vit_key_matrix eid005_keypad_start(const uint8_t layout[16]);
vit_clock_port eid005_rtc_start(void);

#endif
