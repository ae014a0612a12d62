/* What modules with one chip may differ in. Each driver states this as data, and so knows nothing
 * of vit_make_panel, which a program with a listed panel does not link. */
#ifndef VITRINE_DRIVERS_CHIP_LIMITS_H
#define VITRINE_DRIVERS_CHIP_LIMITS_H

#include <vitrine/driver.h>
#include <vitrine/flash.h>

/* The bits of a panel's `traits`. See vit_module for their meaning. */
enum {
    VIT_TRAIT_INVERTED = 1 << 0,
    VIT_TRAIT_BGR = 1 << 1,
    VIT_TRAIT_MIRRORED = 1 << 2,
    VIT_TRAIT_COM_ALTERNATIVE = 1 << 3,
    VIT_TRAIT_SPI_MODE_0 = 1 << 4,
    VIT_TRAIT_SPI_MODE_3 = 1 << 5
};

/* How a chip takes a command's parameters. One that is not on a serial bus takes no commands from
 * a vit_module, and has no offsets. */
typedef enum vit_parameter_kind {
    VIT_NOT_SERIAL,
    VIT_PARAMETERS_AS_DATA,
    VIT_PARAMETERS_AS_COMMANDS
} vit_parameter_kind;

typedef struct vit_ram_size {
    uint16_t columns, rows;
} vit_ram_size;

/* Always VIT_FLASH. */
typedef struct vit_chip_limits {
    /* Where the chip's pins select among sizes, a module has the first that holds its picture, and
     * the panel's `strap` is its index. */
    vit_ram_size ram[3];
    uint8_t parameters; /* a vit_parameter_kind */
    uint8_t traits;     /* those that the driver follows */
    bool in_pages;      /* the height and the row offset are multiples of 8 */
    uint8_t least_height;
    /* Columns, and rows, behind the bezel. Such a module has a fixed size, and no offsets. */
    uint8_t border;
    /* Not 0 if pins select a font's width, from this up to 8. That width is then the `strap`. */
    uint8_t narrowest_font;
    bool rows_wrap;     /* the chip adds the row offset itself, modulo its rows */
    bool cannot_invert; /* so on an inverted module, black and white swap their pixel values */
} vit_chip_limits;

/* Defines vit_panel_CHIP_COLUMNSxROWS, with the limits CHIP_limits and the members that follow. The
 * name is an object of its own, so that the linker drops those of unused panels. */
#define VIT_DEFINE_PANEL(chip, columns, rows, ...)                                                 \
    VIT_DEFINE_NAMED_PANEL(chip##_##columns##x##rows, #chip "-" #columns "x" #rows,                \
                           .limits = &chip##_limits, .width = (columns), .height = (rows),         \
                           __VA_ARGS__)
#define VIT_DEFINE_NAMED_PANEL(id, text, ...)                                                      \
    static const char id##_name[] = {text};                                                        \
    const vit_panel vit_panel_##id = {.name = id##_name, __VA_ARGS__}

/* All zero for a panel that states none. */
static inline vit_chip_limits vit_limits_of(const vit_panel *panel)
{
    vit_chip_limits limits = {0};
    if (panel->limits) {
        vit_flash_copy(&limits, panel->limits, sizeof limits);
    }
    return limits;
}

static inline int vit_ram_columns(const vit_panel *panel)
{
    return (int)vit_flash_word(&panel->limits->ram[panel->strap].columns);
}

static inline int vit_ram_rows(const vit_panel *panel)
{
    return (int)vit_flash_word(&panel->limits->ram[panel->strap].rows);
}

static inline bool vit_has_trait(const vit_panel *panel, unsigned trait)
{
    return (panel->traits & trait) != 0;
}

/* A serial driver's init calls this after its own set-up. */
static inline vit_status vit_send_module_commands(vit_display *display, uint32_t max_hz)
{
    return display->panel->send_commands ? display->panel->send_commands(display, max_hz) : VIT_OK;
}

#endif
