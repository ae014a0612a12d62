/* The list of chip families, and making a panel from its name. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "hal/sim/families.h"
#include "hal/sim/names.h"
#include "hal/sim/state.h"

#define DECLARE(name) extern const vit_chip_family vit_family_##name;
VIT_FAMILIES(DECLARE)

static const vit_chip_family *family_at(size_t index)
{
#define ADDRESS(name) &vit_family_##name,
    static const vit_chip_family *const families[] = {VIT_FAMILIES(ADDRESS) NULL};
    return index < VIT_COUNT(families) ? families[index] : NULL;
}

const vit_panel_spec *vit_panel_spec_at(size_t index)
{
    for (size_t i = 0; family_at(i); i++) {
        const vit_chip_family *family = family_at(i);
        if (index < family->panel_count) {
            return &family->panels[index];
        }
        index -= family->panel_count;
    }
    return NULL;
}

const char *vit_sim_panel_name(size_t index)
{
    const vit_panel_spec *spec = vit_panel_spec_at(index);
    return spec ? spec->name : NULL;
}

const vit_rule_set *vit_sim_rule_set_at(size_t index)
{
    static const vit_rule_set common = {"Every panel", vit_common_rules, VIT_COMMON_RULE_COUNT};
    if (index < 2) {
        return index == 0 ? &common : &vit_mix_up_rules;
    }
    const vit_chip_family *family = family_at(index - 2);
    return family ? family->rules : NULL;
}

typedef enum property_type { SWITCH, DECIMAL, HEXADECIMAL, SPI_MODE } property_type;

typedef struct property {
    const char *name;
    size_t offset;
    property_type type;
    int lowest, highest;
} property;

static const property properties[] = {
    {"column-offset", offsetof(vit_panel_spec, column_offset), DECIMAL, 0, 319},
    {"row-offset", offsetof(vit_panel_spec, row_offset), DECIMAL, 0, 319},
    {"visible-x", offsetof(vit_panel_spec, visible.x), DECIMAL, 0, 319},
    {"visible-y", offsetof(vit_panel_spec, visible.y), DECIMAL, 0, 319},
    {"width", offsetof(vit_panel_spec, width), DECIMAL, 1, VIT_PANEL_SIDE_LIMIT},
    {"height", offsetof(vit_panel_spec, height), DECIMAL, 1, VIT_PANEL_SIDE_LIMIT},
    {"inverted", offsetof(vit_panel_spec, inverted), SWITCH, 0, 1},
    {"bgr", offsetof(vit_panel_spec, bgr), SWITCH, 0, 1},
    {"mirrored", offsetof(vit_panel_spec, mirrored), SWITCH, 0, 1},
    {"com-alternative", offsetof(vit_panel_spec, com_alternative), SWITCH, 0, 1},
    {"font-width", offsetof(vit_panel_spec, font_width), DECIMAL, 5, 8},
    {"i2c-address", offsetof(vit_panel_spec, i2c_address), HEXADECIMAL, 0x08, 0x77},
    {"spi-mode", offsetof(vit_panel_spec, spi_mode), SPI_MODE, 0, 3},
};

static const char *property_name(size_t index)
{
    return index < VIT_COUNT(properties) ? properties[index].name : NULL;
}

static bool read_value(const property *wanted, const char *text, int *value)
{
    if (wanted->type == SWITCH && (vit_names_equal(text, "yes") || vit_names_equal(text, "no"))) {
        *value = vit_names_equal(text, "yes");
        return true;
    }
    char *end = NULL;
    long number = strtol(text, &end, wanted->type == HEXADECIMAL ? 16 : 10);
    *value = (int)number;
    if (wanted->type == SPI_MODE && number != wanted->lowest && number != wanted->highest) {
        return false;
    }
    return end != text && *end == '\0' && number >= wanted->lowest && number <= wanted->highest;
}

static bool override(vit_panel_spec *spec, char *setting, char *error, size_t error_size)
{
    char *equals = strchr(setting, '=');
    if (equals) {
        *equals = '\0';
    }
    size_t index = 0;
    if (!vit_names_find(property_name, "panel property", setting, &index, error, error_size)) {
        return false;
    }
    const property *found = &properties[index];
    const char *implied = found->type == SWITCH ? "yes" : "";
    int value = 0;
    if (!read_value(found, equals ? equals + 1 : implied, &value)) {
        static const char *const ranges[] = {[SWITCH] = "panel property %s takes yes or no",
                                             [DECIMAL] = "panel property %s takes %d to %d",
                                             [SPI_MODE] = "panel property %s takes %d or %d",
                                             [HEXADECIMAL] =
                                                 "panel property %s takes %02X to %02X"};
        (void)snprintf(error, error_size, ranges[found->type], found->name, found->lowest,
                       found->highest);
        return false;
    }
    spec->needs_spi_mode |= found->type == SPI_MODE;
    void *member = (char *)spec + found->offset;
    if (found->type == SWITCH) {
        *(bool *)member = value != 0;
    } else {
        *(int *)member = value;
    }
    return true;
}

/* Models index their RAM by these, so an override may only pick a part of what the chip drives. */
static bool check_geometry(const vit_panel_spec *spec, const vit_panel_spec *row, char *error,
                           size_t error_size)
{
    if (spec->width > row->width || spec->height > row->height) {
        (void)snprintf(error, error_size, "panel %s can be made smaller than %dx%d, but no larger",
                       row->name, row->width, row->height);
        return false;
    }
    vit_screen_area visible = spec->visible;
    if (visible.x + visible.width > spec->width || visible.y + visible.height > spec->height) {
        (void)snprintf(error, error_size, "the visible %dx%d pixels at %d,%d lie outside panel %s",
                       visible.width, visible.height, visible.x, visible.y, row->name);
        return false;
    }
    return true;
}

static char *cut_at_comma(char *text)
{
    char *comma = strchr(text, ',');
    if (!comma) {
        return NULL;
    }
    *comma = '\0';
    return comma + 1;
}

bool vit_panel_spec_parse(const char *text, vit_panel_spec *spec, char *error, size_t error_size)
{
    char copy[256];
    if ((size_t)snprintf(copy, sizeof copy, "%s", text) >= sizeof copy) {
        (void)snprintf(error, error_size, "a panel's description has at most 255 characters");
        return false;
    }
    char *setting = cut_at_comma(copy);
    size_t index = 0;
    if (!vit_names_find(vit_sim_panel_name, "panel", copy, &index, error, error_size)) {
        return false;
    }
    const vit_panel_spec *row = vit_panel_spec_at(index);
    *spec = *row;
    spec->listed = vit_panel_spec_at;
    while (setting) {
        char *next = cut_at_comma(setting);
        if (!override(spec, setting, error, error_size)) {
            return false;
        }
        setting = next;
    }
    return check_geometry(spec, row, error, error_size);
}

vit_sim *vit_sim_new(const char *panel, char *error, size_t error_size)
{
    error_size = error ? error_size : 0;
    vit_panel_spec spec;
    if (!vit_panel_spec_parse(panel, &spec, error, error_size)) {
        return NULL;
    }
    vit_sim *sim = vit_sim_create(&spec);
    if (!sim) {
        (void)snprintf(error, error_size, "out of memory");
    }
    return sim;
}
