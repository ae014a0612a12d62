/* Describing a module that has a supported chip, but differs from the listed panels.
 *
 *     static vit_module green_tab;
 *     static vit_panel panel;
 *     green_tab = vit_module_of(&vit_panel_st7735_128x160);
 *     green_tab.column_offset = 2;
 *     green_tab.row_offset = 1;
 *     green_tab.bgr = true;
 *     vit_status status = vit_make_panel(&panel, &green_tab);
 */
#ifndef VITRINE_MODULE_H
#define VITRINE_MODULE_H

#include <vitrine/driver.h>

VIT_BEGIN_DECLS

/* Every supported chip samples on the rising edge, so most modules take either mode. One with no
 * select pin counts clock edges from its reset on, and needs the right idle level. */
typedef enum vit_spi_mode { VIT_SPI_MODE_0_OR_3, VIT_SPI_MODE_0, VIT_SPI_MODE_3 } vit_spi_mode;

/* A command from the chip's data sheet. */
typedef struct vit_chip_command {
    uint8_t opcode;
    const uint8_t *parameters;
    size_t parameter_count;
    /* How long to wait after it. */
    uint16_t wait_ms;
} vit_chip_command;

/* Start from vit_module_of, and change what differs. Later releases may add members. */
typedef struct vit_module {
    /* The listed panel that it is most like, which gives the chip and the pixel format. */
    const vit_panel *like;
    int width, height;
    /* The first column and row of the chip's RAM that show, with no mirror set. */
    int column_offset, row_offset;
    /* On the Nokia 6610, the corner of the 130x130 pixels that the bezel leaves open: 0 to 2. */
    int visible_x, visible_y;
    bool inverted;        /* it shows a negative unless the chip inverts */
    bool bgr;             /* the red and blue filters are swapped */
    bool mirrored;        /* columns run from right to left */
    bool com_alternative; /* COM lines alternate between the two sides */
    int font_width;       /* the T6963C's font strap, 5 to 8; 0 on other chips */
    vit_spi_mode spi_mode;
    /* Sent by vit_open after the driver's own set-up, before the display is cleared and turned on:
     * gamma curves or voltages, say. Serial panels only. */
    const vit_chip_command *commands;
    size_t command_count;
} vit_module;

/* Returns the description of the module that the driver assumes for a panel. */
vit_module vit_module_of(const vit_panel *panel);

/* Makes a panel for vit_open or vit_start. `module` must outlive the panel, and the panel its
 * displays. It returns VIT_ERR_ARGUMENT if the size and offsets do not suit the chip, and
 * VIT_ERR_UNSUPPORTED if its driver cannot follow one of the changes. Opening such a panel gives
 * the same error. */
vit_status vit_make_panel(vit_panel *panel, const vit_module *module);

/* Returns the SPI mode that a port must set before the display is reset. */
vit_spi_mode vit_panel_spi_mode(const vit_panel *panel);

VIT_END_DECLS

#endif
