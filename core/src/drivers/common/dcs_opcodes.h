/* The MIPI Display Command Set, as far as the drivers use it. The PCF8833 has the same opcodes,
 * with one-byte addresses. */
#ifndef VITRINE_DRIVERS_DCS_OPCODES_H
#define VITRINE_DRIVERS_DCS_OPCODES_H

#include "chip_limits.h"

enum dcs_opcode {
    SWRESET = 0x01,
    SLPIN = 0x10,
    SLPOUT = 0x11,
    NORON = 0x13,
    INVOFF = 0x20,
    INVON = 0x21,
    DISPOFF = 0x28,
    DISPON = 0x29,
    CASET = 0x2A,
    PASET = 0x2B,
    RAMWR = 0x2C,
    RGBSET = 0x2D,
    VSCRDEF = 0x33,
    MADCTL = 0x36,
    VSCSAD = 0x37,
    COLMOD = 0x3A
};

enum { MADCTL_MX = 0x40, MADCTL_BGR = 0x08 };

/* The value that shows a module upright, in its colour order. */
static inline uint8_t dcs_madctl(const vit_panel *panel)
{
    return (uint8_t)((vit_has_trait(panel, VIT_TRAIT_MIRRORED) ? MADCTL_MX : 0) |
                     (vit_has_trait(panel, VIT_TRAIT_BGR) ? MADCTL_BGR : 0));
}

#endif
