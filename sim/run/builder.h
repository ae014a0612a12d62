/* Compiling a user's sources into a shared object, and loading that. */
#ifndef VITRINE_SIM_RUN_BUILDER_H
#define VITRINE_SIM_RUN_BUILDER_H

#include "sim/run/app.h"

typedef struct builder builder;

/* The sources are the operands. Keeps `chosen`. */
builder *builder_open(const options *chosen, failure *why);

/* These three are as in program.h. */
bool builder_build(builder *app, failure *why);
bool builder_changed(builder *app);
bool builder_load(const builder *app, loaded_app *code, failure *why);

void builder_close(builder *app);

#endif
