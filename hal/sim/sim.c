/* Making a panel, and looking at it. */
#include <stdlib.h>

#include "hal/sim/state.h"

static vit_sim_bus usual_bus(const vit_chip_class *chip)
{
    vit_sim_bus bus = VIT_SIM_SPI4;
    while (bus < VIT_SIM_REGISTERS && !(chip->buses & VIT_BUS_BIT(bus))) {
        bus++;
    }
    return bus;
}

vit_sim *vit_sim_create(const vit_panel_spec *panel)
{
    vit_sim *sim = calloc(1, sizeof *sim);
    if (!sim) {
        return NULL;
    }
    sim->panel = *panel;
    sim->alarm_at = VIT_SIM_NEVER;
    sim->bus = usual_bus(panel->chip);
    sim->backlight = UINT8_MAX;
    sim->stray_i2c_address = -1;
    sim->chip = calloc(1, panel->chip->state_size);
    if (!sim->chip || !vit_sim_create_memory(sim)) {
        vit_sim_free(sim);
        return NULL;
    }
    panel->chip->power_up(sim->chip, sim);
    if (panel->chip->reset) {
        panel->chip->reset(sim->chip);
    }
    return sim;
}

void vit_sim_free(vit_sim *sim)
{
    if (!sim) {
        return;
    }
    for (vit_finding *next = NULL; sim->findings; sim->findings = next) {
        next = sim->findings->next;
        free(sim->findings);
    }
    for (vit_silenced *next = NULL; sim->silenced; sim->silenced = next) {
        next = sim->silenced->next;
        free(sim->silenced);
    }
    free(sim->i2c_transaction);
    free(sim->flight.copy);
    free(sim->i2c.bytes);
    vit_sim_free_memory(sim);
    free(sim->canvas.pixels);
    free(sim->chip);
    free(sim);
}

const vit_panel_spec *vit_chip_panel(const vit_sim *sim)
{
    return &sim->panel;
}

vit_screen_area vit_panel_spec_visible(const vit_panel_spec *spec)
{
    vit_screen_area all = {0, 0, spec->width, spec->height};
    return spec->visible.width > 0 ? spec->visible : all;
}

void *vit_sim_chip(vit_sim *sim)
{
    return sim->chip;
}

void vit_sim_observe(vit_sim *sim, vit_observer *observer)
{
    observer->next = sim->observers;
    sim->observers = observer;
    sim->recording |= observer->event != NULL;
    sim->listing |= observer->explanation != NULL;
}

uint32_t *vit_chip_canvas(vit_sim *sim, int width, int height)
{
    size_t size = (size_t)width * (size_t)height;
    if (size > sim->canvas_capacity) {
        free(sim->canvas.pixels);
        sim->canvas = (vit_sim_picture){.pixels = malloc(size * sizeof(uint32_t))};
        sim->canvas_capacity = sim->canvas.pixels ? size : 0;
    }
    if (sim->canvas.pixels) {
        sim->canvas.width = width;
        sim->canvas.height = height;
    }
    return sim->canvas.pixels;
}

const vit_sim_picture *vit_sim_glass(vit_sim *sim)
{
    sim->panel.chip->render(sim->chip);
    return &sim->canvas;
}

const vit_sim_picture *vit_sim_ram(vit_sim *sim)
{
    if (!sim->panel.chip->render_ram) {
        return vit_sim_glass(sim);
    }
    sim->panel.chip->render_ram(sim->chip);
    return &sim->canvas;
}

uint32_t vit_sim_pixel(vit_sim *sim, int x, int y)
{
    const vit_sim_picture *picture = vit_sim_glass(sim);
    bool inside = x >= 0 && y >= 0 && x < picture->width && y < picture->height;
    return inside ? picture->pixels[y * picture->width + x] : 0;
}

const char *vit_sim_text(vit_sim *sim)
{
    if (!sim->panel.chip->text) {
        return NULL;
    }
    sim->panel.chip->text(sim->chip, sim->text);
    return sim->text;
}

uint8_t vit_sim_backlight(const vit_sim *sim)
{
    return sim->backlight;
}

uint8_t vit_sim_contrast(const vit_sim *sim)
{
    return sim->panel.chip->contrast ? sim->panel.chip->contrast(sim->chip) : 128;
}
