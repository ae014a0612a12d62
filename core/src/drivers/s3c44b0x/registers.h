/* The LCD controller and ZDMA0, from chapters 12 and 7 of the S3C44B0X user's manual. */
#ifndef VITRINE_DRIVERS_S3C44B0X_REGISTERS_H
#define VITRINE_DRIVERS_S3C44B0X_REGISTERS_H

#include <vitrine/hal.h>

#define FIELD(value, shift) ((uint32_t)(value) << (shift))

#define LCDCON1 UINT32_C(0x01F00000)
#define LCDCON1_LINECNT(lcdcon1) ((lcdcon1) >> 22)
#define LCDCON1_CLKVAL(n) FIELD(n, 12)
#define LCDCON1_DISMODE(n) FIELD(n, 5)
#define LCDCON1_INVCLK(n) FIELD(n, 4)
#define LCDCON1_INVLINE(n) FIELD(n, 3)
#define LCDCON1_INVFRAME(n) FIELD(n, 2)
#define LCDCON1_INVVD(n) FIELD(n, 1)
#define LCDCON1_ENVID(n) FIELD(n, 0)

#define LCDCON2 UINT32_C(0x01F00004)
#define LCDCON2_LINEBLANK(n) FIELD(n, 21)
#define LCDCON2_HOZVAL(n) FIELD(n, 10)
#define LCDCON2_LINEVAL(n) FIELD(n, 0)

#define LCDSADDR1 UINT32_C(0x01F00008)
#define LCDSADDR1_MODESEL(n) FIELD(n, 27)
/* LCDBANK and LCDBASEU together are A[27:1]. */
#define LCDSADDR1_ADDRESS(address) ((address) >> 1)

#define LCDSADDR2 UINT32_C(0x01F0000C)
#define LCDSADDR2_BSWP(n) FIELD(n, 29)
#define LCDSADDR2_LCDBASEL(address) ((address) % LCD_BANK_SIZE >> 1)

#define LCDSADDR3 UINT32_C(0x01F00010)
#define LCDSADDR3_OFFSIZE(n) FIELD(n, 9)
#define LCDSADDR3_PAGEWIDTH(n) FIELD(n, 0)

#define REDLUT UINT32_C(0x01F00014)
#define GREENLUT UINT32_C(0x01F00018)
#define BLUELUT UINT32_C(0x01F0001C)
/* The first of eight dither patterns, which LCDCON3 and DITHMODE follow. */
#define DP1_2 UINT32_C(0x01F00020)

#define LCD_BANK_SIZE UINT32_C(0x400000)

enum {
    CLKVAL_MIN = 2,
    CLKVAL_MAX = 1023,
    LINEBLANK_MAX = 2047,
    HOZVAL_MAX = 2047,
    LINEVAL_MAX = 1023,
    OFFSIZE_MAX = 2047,
    PAGEWIDTH_MAX = 511,
    /* WLH and WDLY are left at 0, which is 4 MCLKs each. */
    LINE_PULSE_CLOCKS = 8
};

#define ZDCON0 UINT32_C(0x01E80000)
#define ZDCON_START UINT32_C(1)
#define ZDCON_CANCEL UINT32_C(3)

#define ZDISRC0 UINT32_C(0x01E80004)
#define ZDISRC_WORDS FIELD(2, 30)
#define ZDISRC_INCREMENT FIELD(1, 28)

#define ZDIDES0 UINT32_C(0x01E80008)
#define ZDIDES_OPT_RECOMMENDED FIELD(2, 30)
#define ZDIDES_OPT_SWAP FIELD(1, 30)
#define ZDIDES_INCREMENT FIELD(1, 28)

#define ZDICNT0 UINT32_C(0x01E8000C)
#define ZDICNT_WHOLE_SERVICE FIELD(2, 28)
#define ZDICNT_UNIT FIELD(1, 26)
#define ZDICNT_BLOCK FIELD(2, 26)
#define ZDICNT_INTERRUPT_AT_END FIELD(3, 22)
#define ZDICNT_EN FIELD(1, 20)
#define ZDICNT_COUNT UINT32_C(0xFFFFF)

#define ZDCCNT0 UINT32_C(0x01E80018)

#define ZDMA_BLOCK_SIZE UINT32_C(16)

static inline void write_register(const vit_hal *hal, uint32_t address, uint32_t value)
{
    hal->registers.write(hal->registers.context, address, value);
}

static inline uint32_t read_register(const vit_hal *hal, uint32_t address)
{
    return hal->registers.read(hal->registers.context, address);
}

#endif
