#include "sim/run/wiring.h"

#include "hal/sim/names.h"
#include "sim/base/words.h"

enum { STRIP_ROWS = 8, SLOWEST_HZ = 1000, FASTEST_HZ = 1000000000 };

typedef enum strategy { FULL, STRIP, NONE, SHADOW } strategy;

static const char *strategy_name(size_t index)
{
    static const char *const names[] = {
        [FULL] = "full", [STRIP] = "strip", [NONE] = "none", [SHADOW] = "shadow"};
    return index < VIT_COUNT(names) ? names[index] : NULL;
}

bool wiring_choose_bus(const options *chosen, const vit_panel_spec *spec, vit_sim_bus *bus,
                       failure *why)
{
    const target *board = chosen->target;
    unsigned usable = board->buses & spec->chip->buses;
    vit_panel_spec own;
    /* A controller that is reached through registers is part of its own board's SoC. */
    if (usable == VIT_BUS_BIT(VIT_SIM_REGISTERS) && board->buses != TARGET_EVERY_BUS &&
        vit_panel_spec_parse(board->default_panel, &own, NULL, 0) && own.chip != spec->chip) {
        usable = 0;
    }
    if (usable == 0) {
        return fail(why, "panel %s cannot be attached to %s: %s", spec->name, board->name,
                    board->wiring_note);
    }
    size_t index = board->default_bus;
    char error[160];
    if (!chosen->bus) {
        index = usable & VIT_BUS_BIT(index) ? index : (size_t)__builtin_ctz(usable);
    } else if (!vit_names_find(vit_names_of_buses, "bus", chosen->bus, &index, error,
                               sizeof error)) {
        return fail(why, "--bus: %s", error);
    } else if (!(board->buses & VIT_BUS_BIT(index))) {
        return fail(why, "%s has no %s bus for a display: %s", board->name, chosen->bus,
                    board->wiring_note);
    } else if (!(usable & VIT_BUS_BIT(index))) {
        return fail(why, "the %s has no %s interface", spec->chip->name, chosen->bus);
    }
    *bus = (vit_sim_bus)index;
    return true;
}

static bool choose_clock(const options *chosen, wiring *result, failure *why)
{
    uint64_t hertz = 0;
    if (!chosen->bus_clock) {
        return true;
    }
    if (!words_frequency(chosen->bus_clock, &hertz) || hertz < SLOWEST_HZ || hertz > FASTEST_HZ) {
        return fail(why, "--bus-clock takes a frequency from 1kHz to 1000MHz, not '%s'",
                    chosen->bus_clock);
    }
    result->clock_hz = (uint32_t)hertz;
    return result->bus != VIT_SIM_REGISTERS ||
           fail(why, "--bus-clock: panel %s is reached through registers, and has no bus",
                result->panel->name);
}

static bool choose_memory(const options *chosen, wiring *result, failure *why)
{
    const vit_panel *panel = result->panel;
    size_t whole = vit_buffer_size(panel, 0);
    size_t index = chosen->strip_rows                                         ? STRIP
                   : whole <= chosen->target->buffer_limit                    ? FULL
                   : chosen->target->prefers_strips || !panel->driver->direct ? STRIP
                                                                              : NONE;
    uint64_t rows = STRIP_ROWS;
    if (chosen->strip_rows && (!words_decimal(chosen->strip_rows, INT16_MAX, &rows) || rows == 0)) {
        return fail(why, "--strip-rows takes a number from 1 to %d, not '%s'", INT16_MAX,
                    chosen->strip_rows);
    }
    char error[160];
    if (chosen->memory && !vit_names_find(strategy_name, "memory strategy", chosen->memory, &index,
                                          error, sizeof error)) {
        return fail(why, "--memory: %s", error);
    }
    if (chosen->strip_rows && index != STRIP) {
        return fail(why, "--strip-rows needs --memory strip, not %s", chosen->memory);
    }
    if (whole == 0 && index != FULL) {
        return fail(why,
                    "panel %s draws in the board's own frame buffer, so --memory can only be full",
                    panel->name);
    }
    if (index == NONE && !panel->driver->direct) {
        return fail(why, "panel %s needs a buffer: try --memory strip", panel->name);
    }
    result->strips = index == STRIP;
    result->buffer_size = index == STRIP  ? vit_buffer_size(panel, (int)rows)
                          : index == NONE ? 0
                                          : whole;
    result->shadow_size = index == SHADOW ? whole : 0;
    return true;
}

bool wiring_choose(const options *chosen, wiring *result, failure *why)
{
    vit_panel_spec spec;
    char error[256];
    if (!vit_panel_spec_parse(chosen->panel ? chosen->panel : chosen->target->default_panel, &spec,
                              error, sizeof error)) {
        return fail(why, "%s", error);
    }
    *result = (wiring){0};
    if (!driven_module_make(&result->module, &spec, why)) {
        return false;
    }
    result->panel = result->module.panel;
    return wiring_choose_bus(chosen, &spec, &result->bus, why) &&
           choose_clock(chosen, result, why) && choose_memory(chosen, result, why);
}

void wiring_avoid_strips(const options *chosen, wiring *result)
{
    const bool on_desktop = chosen->target->buses == TARGET_EVERY_BUS;
    if (result->strips && !chosen->memory && !chosen->strip_rows &&
        (on_desktop || result->panel->driver->direct)) {
        result->strips = false;
        result->buffer_size = on_desktop ? vit_buffer_size(result->panel, 0) : 0;
    }
}

void wiring_prefer_strips(const options *chosen, wiring *result)
{
    if (!chosen->memory && result->buffer_size < vit_buffer_size(result->panel, 0) &&
        !result->strips) {
        result->strips = true;
        result->buffer_size = vit_buffer_size(result->panel, STRIP_ROWS);
    }
}
