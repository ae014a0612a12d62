/* Between a module's description and the members of vit_panel that drivers read. */
#include <vitrine/module.h>

#include "chip_limits.h"
#include "link.h"

enum { SPI_MODES = VIT_TRAIT_SPI_MODE_0 | VIT_TRAIT_SPI_MODE_3 };

enum { PAGE_ROWS = 8, WIDEST_FONT = 8 };

/* A mirrored chip counts columns from the other end of its RAM. This works in both directions. */
static int mirror(const vit_panel *panel, int column)
{
    return vit_has_trait(panel, VIT_TRAIT_MIRRORED) ? vit_ram_columns(panel) - panel->width - column
                                                    : column;
}

vit_spi_mode vit_panel_spi_mode(const vit_panel *panel)
{
    if (vit_has_trait(panel, VIT_TRAIT_SPI_MODE_3)) {
        return VIT_SPI_MODE_3;
    }
    return vit_has_trait(panel, VIT_TRAIT_SPI_MODE_0) ? VIT_SPI_MODE_0 : VIT_SPI_MODE_0_OR_3;
}

vit_module vit_module_of(const vit_panel *panel)
{
    const vit_chip_limits limits = vit_limits_of(panel);
    const bool bezel = limits.border > 0;
    return (vit_module){
        .like = panel,
        .width = panel->width,
        .height = panel->height,
        .column_offset = bezel ? 0 : mirror(panel, panel->first_column),
        .row_offset = bezel ? 0 : panel->first_row,
        .visible_x = bezel ? panel->first_column : 0,
        .visible_y = bezel ? panel->first_row : 0,
        .inverted = vit_has_trait(panel, VIT_TRAIT_INVERTED),
        .bgr = vit_has_trait(panel, VIT_TRAIT_BGR),
        .mirrored = vit_has_trait(panel, VIT_TRAIT_MIRRORED),
        .com_alternative = vit_has_trait(panel, VIT_TRAIT_COM_ALTERNATIVE),
        .font_width = limits.narrowest_font ? panel->strap : 0,
        .spi_mode = vit_panel_spi_mode(panel),
        .commands = panel->module ? panel->module->commands : NULL,
        .command_count = panel->module ? panel->module->command_count : 0,
    };
}

static vit_status send_commands(vit_display *display, uint32_t max_hz)
{
    const vit_module *module = display->panel->module;
    const vit_time *time = &display->hal->time;
    const vit_byte_kind kind =
        vit_limits_of(display->panel).parameters == VIT_PARAMETERS_AS_COMMANDS ? VIT_COMMAND
                                                                               : VIT_DATA;
    vit_status status = VIT_OK;
    for (size_t i = 0; i < module->command_count && status == VIT_OK; i++) {
        const vit_chip_command *command = &module->commands[i];
        vit_link link;
        vit_link_begin(&link, display->hal, max_hz);
        vit_link_write(&link, VIT_COMMAND, &command->opcode, 1);
        vit_link_write(&link, kind, command->parameters, command->parameter_count);
        status = vit_link_end(&link);
        if (status == VIT_OK && command->wait_ms > 0) {
            time->delay_us(time->context, command->wait_ms * UINT32_C(1000));
        }
    }
    return status;
}

static uint8_t traits_of(const vit_module *module)
{
    return (uint8_t)((module->inverted ? VIT_TRAIT_INVERTED : 0) |
                     (module->bgr ? VIT_TRAIT_BGR : 0) |
                     (module->mirrored ? VIT_TRAIT_MIRRORED : 0) |
                     (module->com_alternative ? VIT_TRAIT_COM_ALTERNATIVE : 0) |
                     (module->spi_mode == VIT_SPI_MODE_0 ? VIT_TRAIT_SPI_MODE_0 : 0) |
                     (module->spi_mode == VIT_SPI_MODE_3 ? VIT_TRAIT_SPI_MODE_3 : 0));
}

static bool driver_follows(const vit_module *module, const vit_chip_limits *limits)
{
    const vit_panel *like = module->like;
    const bool serial = limits->parameters != VIT_NOT_SERIAL;
    const unsigned followed = limits->traits | (serial ? (unsigned)SPI_MODES : 0U);
    const bool moved = module->column_offset != 0 || module->row_offset != 0;
    const bool resized = module->width != like->width || module->height != like->height;
    return like->limits && ((unsigned)(traits_of(module) ^ like->traits) & ~followed) == 0 &&
           (serial || (module->command_count == 0 && !moved)) &&
           (limits->border == 0 || (!moved && !resized)) &&
           (limits->narrowest_font != 0 || module->font_width == 0);
}

static bool fits(int offset, int length, int room)
{
    return offset >= 0 && length > 0 && length <= room && offset <= room - length;
}

static bool fits_ram(const vit_module *module, const vit_chip_limits *limits, vit_ram_size ram)
{
    if (!fits(module->column_offset, module->width, (int)ram.columns)) {
        return false;
    }
    return limits->rows_wrap ? fits(0, module->height, (int)ram.rows) &&
                                   fits(module->row_offset, 1, (int)ram.rows)
                             : fits(module->row_offset, module->height, (int)ram.rows);
}

static bool is_in_range(const vit_module *module, const vit_chip_limits *limits)
{
    const unsigned rows = (unsigned)(module->height | (limits->rows_wrap ? 0 : module->row_offset));
    return ((module->width | module->column_offset) & module->like->driver->column_mask) == 0 &&
           (!limits->in_pages || rows % PAGE_ROWS == 0) && module->height >= limits->least_height &&
           fits(module->visible_x, 1, limits->border + 1) &&
           fits(module->visible_y, 1, limits->border + 1) &&
           module->font_width >= limits->narrowest_font && module->font_width <= WIDEST_FONT &&
           (unsigned)module->spi_mode <= VIT_SPI_MODE_3 &&
           (module->command_count == 0 || module->commands);
}

static vit_status describe(vit_panel *panel, const vit_module *module)
{
    const vit_chip_limits limits = vit_limits_of(module->like);
    if (!driver_follows(module, &limits)) {
        return VIT_ERR_UNSUPPORTED;
    }
    uint8_t choice = 0;
    while (choice < VIT_COUNT(limits.ram) && !fits_ram(module, &limits, limits.ram[choice])) {
        choice++;
    }
    if (choice == VIT_COUNT(limits.ram) || !is_in_range(module, &limits)) {
        return VIT_ERR_ARGUMENT;
    }
    *panel = *module->like;
    if (limits.cannot_invert && module->inverted != vit_has_trait(panel, VIT_TRAIT_INVERTED)) {
        panel->zero_is_white = !panel->zero_is_white;
    }
    panel->width = (int16_t)module->width;
    panel->height = (int16_t)module->height;
    panel->traits = traits_of(module);
    panel->strap = (uint8_t)(limits.narrowest_font ? module->font_width : choice);
    panel->first_column =
        (int16_t)(limits.border ? module->visible_x : mirror(panel, module->column_offset));
    panel->first_row = (int16_t)(module->row_offset + module->visible_y);
    panel->module = module;
    panel->send_commands = send_commands;
    return VIT_OK;
}

static vit_status refuse_argument(vit_display *display)
{
    (void)display;
    return VIT_ERR_ARGUMENT;
}

static vit_status refuse_unsupported(vit_display *display)
{
    (void)display;
    return VIT_ERR_UNSUPPORTED;
}

vit_status vit_make_panel(vit_panel *panel, const vit_module *module)
{
    static const vit_driver refusals[] = {{.init = refuse_argument}, {.init = refuse_unsupported}};
    const vit_status status = module->like ? describe(panel, module) : VIT_ERR_ARGUMENT;
    if (status != VIT_OK) {
        *panel = (vit_panel){.name = module->like ? module->like->name : "",
                             .driver = &refusals[status == VIT_ERR_UNSUPPORTED],
                             .width = 1,
                             .height = 1};
    }
    return status;
}
