/* These functions describe a module that has a supported controller, but differs from the listed
 * panels.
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

/* The SPI modes that a module accepts. Every supported controller samples on the rising edge, so
 * most modules accept modes 0 and 3. A module without chip select counts clock edges from its
 * reset, so it needs the correct idle level. */
typedef enum vit_spi_mode { VIT_SPI_MODE_0_OR_3, VIT_SPI_MODE_0, VIT_SPI_MODE_3 } vit_spi_mode;

/* A command from the chip's data sheet. */
typedef struct vit_chip_command {
    uint8_t opcode;
    const uint8_t *parameters;
    size_t parameter_count;
    /* The delay after the command. */
    uint16_t wait_ms;
} vit_chip_command;

/* The properties of a module. Start from vit_module_of, and change the members that differ. Later
 * releases may add members. */
typedef struct vit_module {
    /* The most similar listed panel, which determines the controller and the pixel format. */
    const vit_panel *like;
    int width, height;
    /* The first visible column and row of the controller's RAM, without mirroring. */
    int column_offset, row_offset;
    /* On the Nokia 6610, the position of the visible 130x130 area, from 0 to 2. */
    int visible_x, visible_y;
    bool inverted;        /* the image is negative unless the controller inverts it */
    bool bgr;             /* the red and blue filters are swapped */
    bool mirrored;        /* columns run from right to left */
    bool com_alternative; /* COM lines alternate between the two sides */
    int font_width;       /* the T6963C's font width, 5 to 8; 0 on other controllers */
    vit_spi_mode spi_mode;
    /* Extra init commands for a serial panel, such as gamma curves or voltages. vit_open sends them
     * after the driver's own, and before it clears the display and turns it on. */
    const vit_chip_command *commands;
    size_t command_count;
} vit_module;

/* Returns the description of the module that the driver assumes for a panel. */
vit_module vit_module_of(const vit_panel *panel);

/* Makes a panel for vit_open or vit_start. `module` and `panel` must stay valid while a display
 * uses them. It returns VIT_ERR_ARGUMENT if the size or the offsets do not fit the controller, and
 * VIT_ERR_UNSUPPORTED if the driver does not support one of the changes. Opening such a panel
 * returns the same error. */
vit_status vit_make_panel(vit_panel *panel, const vit_module *module);

/* Returns the SPI mode that a port must set before the display is reset. */
vit_spi_mode vit_panel_spi_mode(const vit_panel *panel);

VIT_END_DECLS

#endif
