#include "sim/replay/replay.h"

#include <stdlib.h>

#include "hal/sim/stream.h"
#include "sim/registry.h"

bool assumed_init_play(vit_sim *sim, failure *why)
{
    driven_module module;
    if (!driven_module_make(&module, vit_chip_panel(sim), why)) {
        return fail(why, "--assume-init: there is no driver for panel %s",
                    vit_chip_panel(sim)->name);
    }
    const vit_panel *panel = module.panel;
    size_t size = vit_buffer_size(panel, 0);
    void *buffer = size > 0 ? malloc(size) : NULL;
    vit_display display;
    vit_status status = vit_open(&display, panel, vit_sim_hal(sim), buffer, size);
    free(buffer);
    return status == VIT_OK || vit_sim_halted(sim) ||
           fail(why, "--assume-init: %s", vit_status_text(status));
}
