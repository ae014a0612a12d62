#include "sim/registry.h"

#include "hal/sim/names.h"
#include "sim/config.h"

#define DECLARE_APP(name, summary) app_entry vit_app_##name;
#define DECLARE_TARGET(name) extern const target target_##name;
#define DECLARE_PANEL(name) extern const vit_panel vit_panel_##name;
VITRINE_APPS(DECLARE_APP)
VITRINE_TARGETS(DECLARE_TARGET)
VITRINE_DRIVER_PANELS(DECLARE_PANEL)
VITRINE_TEXT_PANELS(DECLARE_PANEL)

const built_in_app *app_at(size_t index)
{
#define APP(name, summary) {#name, summary, vit_app_##name},
    static const built_in_app apps[] = {VITRINE_APPS(APP){NULL, NULL, NULL}};
    return index + 1 < VIT_COUNT(apps) ? &apps[index] : NULL;
}

const target *target_at(size_t index)
{
#define TARGET(name) &target_##name,
    static const target *const targets[] = {VITRINE_TARGETS(TARGET)};
    if (index < VIT_COUNT(targets)) {
        return targets[index];
    }
    const target *row = boot_only_targets;
    for (index -= VIT_COUNT(targets); index > 0 && row->name; index--) {
        row++;
    }
    return row->name ? row : NULL;
}

const vit_panel *driver_panel_at(size_t index)
{
#define PANEL(name) &vit_panel_##name,
    static const vit_panel *const panels[] = {VITRINE_DRIVER_PANELS(PANEL) NULL};
    return index < VIT_COUNT(panels) ? panels[index] : NULL;
}

const vit_panel *driver_panel_called(const char *name)
{
    static const vit_panel *const panels[] = {VITRINE_DRIVER_PANELS(PANEL)
                                                  VITRINE_TEXT_PANELS(PANEL)};
    for (size_t i = 0; i < VIT_COUNT(panels); i++) {
        if (vit_names_equal(panels[i]->name, name)) {
            return panels[i];
        }
    }
    return NULL;
}

const char *app_name(size_t index)
{
    return app_at(index) ? app_at(index)->name : NULL;
}

const char *target_name(size_t index)
{
    return target_at(index) ? target_at(index)->name : NULL;
}

const char *driver_panel_name(size_t index)
{
    return driver_panel_at(index) ? driver_panel_at(index)->name : NULL;
}
