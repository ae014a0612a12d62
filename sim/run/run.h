/* One run of an app in this process, on the simulator's HAL. */
#ifndef VITRINE_SIM_RUN_APP_H
#define VITRINE_SIM_RUN_APP_H

#include "sim/registry.h"
#include "sim/session/session.h"

/* A built-in app has only the first two. */
typedef struct loaded_app {
    const char *name; /* the PLACE of its diagnostics */
    app_entry *entry;
    void *library; /* from dlopen; the run closes it */
    const char *library_path;
    uint8_t *statics_fence; /* see fence.h */
    bool calls_render;      /* or else it cannot draw in strips */
    bool prefers_strips;    /* to no buffer, as the firmware of a project does */
} loaded_app;

exit_status app_run(const options *chosen, viewer *window, const loaded_app *code);

#endif
