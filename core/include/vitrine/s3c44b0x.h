/* The LCD controller of the Samsung S3C44B0X, with an STN panel.
 *
 * Drawing goes to a back buffer. vit_flush has ZDMA0 copy the rows that changed to the buffer that
 * the controller scans, and waits for its interrupt. Both buffers lie in the HAL's shared RAM, so
 * vit_open takes none. The HAL needs `registers`, with wait_interrupt.
 *
 * On any other display these functions return VIT_ERR_NO_DEVICE, so an app can try them. */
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
 * vit_open returns VIT_ERR_ARGUMENT for what the chip cannot do: a row that is not a whole number
 * of half-words and of clocks, a size that overflows a register, an odd height in dual scan, or a
 * frame rate that no CLKVAL reaches. */
typedef struct vit_s3c44b0x_settings {
    uint32_t mclk_hz;
    /* The driver takes the nearest rate that is not below this. */
    uint16_t frame_hz;
    vit_s3c44b0x_mode mode;
    vit_s3c44b0x_scan scan;
    /* Scans 32-bit words from their top bit (BSWP = 0), to share the scanned buffer with code that
     * stores words. ZDMA then swaps the bytes as it copies, which takes about twice as long. */
    bool word_order;
    /* For a panel that takes data on VCLK's rising edge, or low VLINE or VFRAME pulses. */
    bool invert_clock, invert_line, invert_frame;
} vit_s3c44b0x_settings;

/* The `driver` of such a panel. */
extern const vit_driver vit_s3c44b0x_driver;

/* Makes the display a blank virtual screen of that size, at least the screen's, with its top left
 * corner on show. vit_width and vit_height then give the new size. The shared RAM must hold it
 * twice, with the scanned copy inside one aligned 4 MiB, or the result is VIT_ERR_MEMORY. */
vit_status vit_s3c44b0x_set_virtual_size(vit_display *display, int width, int height);

/* From the next frame on, shows the virtual screen from (x, y), and copies nothing. The chip moves
 * by half-words, so x is rounded down to a multiple of 16 / bits a pixel. It returns
 * VIT_ERR_ARGUMENT if the screen would reach past an edge. */
vit_status vit_s3c44b0x_pan(vit_display *display, int x, int y);

/* Loads the look-up tables with levels from 0 to 15, which changes the screen at once. Colour uses
 * all three; 4 grays use `blue`, where 15 is black. NULL leaves a table as it is. */
vit_status vit_s3c44b0x_set_tables(vit_display *display, const uint8_t red[8],
                                   const uint8_t green[8], const uint8_t blue[4]);

VIT_END_DECLS

#endif
