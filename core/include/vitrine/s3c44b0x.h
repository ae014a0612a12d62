/* The driver for the Samsung S3C44B0X's LCD controller with an STN panel.
 *
 * The app draws in a back buffer. vit_flush copies the changed rows to the visible buffer with
 * ZDMA0, and waits for the DMA interrupt. Both buffers are in the HAL's shared RAM, so pass no
 * buffer to vit_open. The HAL must provide `registers`, including `wait_interrupt`.
 *
 * On any other display these functions return VIT_ERR_NO_DEVICE, so a portable app can call
 * them. */
#ifndef VITRINE_S3C44B0X_H
#define VITRINE_S3C44B0X_H

#include <vitrine/driver.h>

VIT_BEGIN_DECLS

/* The S3CEV40's panel at 70 Hz from an MCLK of 64 MHz: in 16 grays, 4 grays and monochrome. */
extern const vit_panel vit_panel_s3c44b0x_320x240;
extern const vit_panel vit_panel_s3c44b0x_320x240_4gray;
extern const vit_panel vit_panel_s3c44b0x_320x240_mono;
/* Other panels of that size: dual scan in 16 grays, and 8-bit single scan in 256 colours. */
extern const vit_panel vit_panel_s3c44b0x_320x240_dual;
extern const vit_panel vit_panel_s3c44b0x_320x240_color;

typedef enum vit_s3c44b0x_mode {
    VIT_S3C44B0X_MONO,
    VIT_S3C44B0X_GRAY4,
    VIT_S3C44B0X_GRAY16,
    VIT_S3C44B0X_COLOR256
} vit_s3c44b0x_mode;

typedef enum vit_s3c44b0x_scan {
    VIT_S3C44B0X_DUAL_4BIT,
    VIT_S3C44B0X_SINGLE_4BIT,
    VIT_S3C44B0X_SINGLE_8BIT
} vit_s3c44b0x_scan;

/* The `settings` of a vit_panel whose driver is vit_s3c44b0x_driver and whose format is NULL. Use
 * designated initialisers.
 *
 * vit_open returns VIT_ERR_ARGUMENT if the controller cannot drive the panel. That is the case if a
 * row is not a whole number of half-words and of clocks, the size overflows a register, the height
 * is odd in dual scan, or no CLKVAL gives the frame rate. */
typedef struct vit_s3c44b0x_settings {
    uint32_t mclk_hz;
    /* The minimum frame rate. The driver selects the nearest rate at or above it. */
    uint16_t frame_hz;
    vit_s3c44b0x_mode mode;
    vit_s3c44b0x_scan scan;
    /* Scans each 32-bit word from its top bit (BSWP = 0), so that code that stores words can share
     * the visible buffer. ZDMA then swaps the bytes as it copies, which takes about twice as
     * long. */
    bool word_order;
    /* Set these if the panel samples on VCLK's rising edge, or needs active-low VLINE or VFRAME
     * pulses. */
    bool invert_clock, invert_line, invert_frame;
} vit_s3c44b0x_settings;

/* The `driver` of such a panel. */
extern const vit_driver vit_s3c44b0x_driver;

/* Creates a blank virtual screen that is at least as large as the panel, and shows its top left
 * corner. vit_width and vit_height then return the new size. It returns VIT_ERR_MEMORY unless the
 * shared RAM holds two copies, with the visible one inside an aligned 4 MiB block. */
vit_status vit_s3c44b0x_set_virtual_size(vit_display *display, int width, int height);

/* Shows the virtual screen from (x, y), starting with the next frame and without copying. The
 * controller pans in half-words, so x is rounded down to a multiple of 16 / bits per pixel. It
 * returns VIT_ERR_ARGUMENT if the screen would extend beyond the virtual screen. */
vit_status vit_s3c44b0x_pan(vit_display *display, int x, int y);

/* Loads the lookup tables with levels from 0 to 15, which takes effect immediately. Colour mode
 * uses all three tables. The 4-gray mode uses `blue`, where 15 is black. Pass NULL to leave a table
 * unchanged. */
vit_status vit_s3c44b0x_set_tables(vit_display *display, const uint8_t red[8],
                                   const uint8_t green[8], const uint8_t blue[4]);

VIT_END_DECLS

#endif
