/* A panel is a row of data: which chip, and how the screen is bonded to it. */
#ifndef VITRINE_HAL_SIM_PANEL_H
#define VITRINE_HAL_SIM_PANEL_H

#include <vitrine/sim.h>

typedef struct vit_chip_class vit_chip_class;

enum { VIT_PANEL_SIDE_LIMIT = 2048 };

typedef enum vit_screen_kind {
    VIT_SCREEN_OLED,       /* lit pixels glow */
    VIT_SCREEN_MONO_LCD,   /* dark pixels, or grays, on a tinted ground */
    VIT_SCREEN_COLOUR_LCD, /* needs its backlight */
    VIT_SCREEN_MONITOR,    /* no pixel grid */
    VIT_SCREEN_EPAPER      /* tinted, with no grid and no backlight */
} vit_screen_kind;

typedef struct vit_screen_area {
    int x, y, width, height;
} vit_screen_area;

typedef struct vit_panel_spec {
    const char *name;
    const char *summary;
    const vit_chip_class *chip;

    /* The size of the picture, and the part of it that the bezel leaves open (zero for all). */
    int width, height;
    vit_screen_area visible;
    /* Where the picture's corner lies in the chip's RAM. */
    int column_offset, row_offset;

    bool inverted;               /* the screen shows a negative unless the chip inverts */
    bool bgr;                    /* red and blue filters are swapped */
    bool swapped_by_drivers;     /* its maker's code makes up for `bgr` in its own pixels */
    bool mirrored;               /* columns run from right to left */
    bool com_alternative;        /* COM lines take turns between the two sides */
    bool dual_scan;              /* the two halves of the screen are fed side by side */
    int font_width;              /* the T6963C's font strap: pixels a byte */
    int cell_width, cell_height; /* a character display's, with the gap at the left and the top */
    int refresh_ms;              /* how long e-paper takes over a full refresh */
    int i2c_address;
    /* 3 if it needs that mode while no select is wired. With needs_spi_mode, it takes no other. */
    int spi_mode;
    bool needs_spi_mode;

    /* For the window only: the colours that stand for nominal black and white. */
    vit_screen_kind screen;
    uint32_t dark_tint, light_tint;
    bool round; /* only the inscribed circle shows */
    /* vit_panel_spec_at, for a model that looks for a better module. Set in a parsed spec. */
    const struct vit_panel_spec *(*listed)(size_t index);
} vit_panel_spec;

/* The row with that index, or NULL past the last. */
const vit_panel_spec *vit_panel_spec_at(size_t index);

/* Reads "name,property=value,...". On failure, says why in `error`. */
bool vit_panel_spec_parse(const char *text, vit_panel_spec *spec, char *error, size_t error_size);

/* The visible area, never zero. */
vit_screen_area vit_panel_spec_visible(const vit_panel_spec *spec);

#endif
