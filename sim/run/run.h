/* vitrine run: a built-in app, or the user's own files compiled for the host. */
#ifndef VITRINE_SIM_RUN_RUN_H
#define VITRINE_SIM_RUN_RUN_H

#include "sim/registry.h"
#include "sim/session/session.h"

source_main run_main;

/* A built-in app has only the first two. */
typedef struct loaded_app {
    const char *name; /* the PLACE of its diagnostics */
    app_entry *entry;
    void *library; /* from dlopen; the run closes it */
    const char *library_path;
    uint8_t *statics_fence; /* see guard.h */
    bool calls_render;      /* or else it cannot draw in strips */
    bool prefers_strips;    /* to no buffer, as the firmware of a project does */
} loaded_app;

/* Runs it once in this process, on the simulator's HAL. */
exit_status app_run(const options *chosen, viewer *window, const loaded_app *code);

/* Compiling a user's sources into a shared object, and loading that. */

typedef struct builder builder;

/* The sources are the operands. Keeps `chosen`. */
builder *builder_open(const options *chosen, failure *why);

/* These three are as in program.h. */
bool builder_build(builder *app, failure *why);
bool builder_changed(builder *app);
bool builder_load(const builder *app, loaded_app *code, failure *why);

void builder_close(builder *app);

#endif
