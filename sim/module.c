#include "sim/registry.h"

#include <stdio.h>

/* The driver's own idea of the module stays wherever the user said nothing, so that a listed panel
 * is never driven from its model's figures. Returns whether anything changed. */
static bool take_overrides(vit_module *module, const vit_panel_spec *spec,
                           const vit_panel_spec *listed)
{
    bool changed = false;
#define TAKE(member, property)                                                                     \
    if (spec->property != listed->property) {                                                      \
        module->member = spec->property;                                                           \
        changed = true;                                                                            \
    }
    TAKE(width, width)
    TAKE(height, height)
    TAKE(column_offset, column_offset)
    TAKE(row_offset, row_offset)
    TAKE(visible_x, visible.x)
    TAKE(visible_y, visible.y)
    TAKE(inverted, inverted)
    TAKE(bgr, bgr)
    TAKE(mirrored, mirrored)
    TAKE(com_alternative, com_alternative)
    TAKE(font_width, font_width)
    if (spec->needs_spi_mode) {
        module->spi_mode = spec->spi_mode == 3 ? VIT_SPI_MODE_3 : VIT_SPI_MODE_0;
    }
    return changed || spec->needs_spi_mode;
}

bool driven_module_make(driven_module *module, const vit_panel_spec *spec, failure *why)
{
    vit_panel_spec listed;
    char error[256];
    if (!vit_panel_spec_parse(spec->name, &listed, error, sizeof error)) {
        return fail(why, "%s", error);
    }
    const vit_panel *like = driver_panel_called(spec->name);
    if (!like) {
        return fail(why, "there is no driver for panel %s", spec->name);
    }
    module->description = vit_module_of(like);
    module->panel = like;
    if (!take_overrides(&module->description, spec, &listed)) {
        return true;
    }
    const vit_status status = vit_make_panel(&module->made, &module->description);
    if (status == VIT_OK) {
        module->panel = &module->made;
    } else {
        (void)fprintf(
            stderr, "vitrine: note: the overrides change only the simulated %s, because %s\n",
            spec->name,
            status == VIT_ERR_UNSUPPORTED ? "its driver does not support one of them"
                                          : "the size and offsets do not fit the chip's RAM");
    }
    return true;
}
