/* Compiling a user's sources into a shared object, with $CC and $CFLAGS, and loading that. */
#ifndef VITRINE_SIM_RUN_BUILDER_H
#define VITRINE_SIM_RUN_BUILDER_H

#include "sim/base/failure.h"
#include "sim/registry.h"

typedef struct builder builder;

/* Keeps `sources`. One at a time. */
builder *builder_open(char *const *sources, size_t count, failure *why);

/* Compiles what has changed, and links. The compiler's words go to standard error, and after a
 * failure `why` repeats the part from the first error on. */
bool builder_build(builder *app, failure *why);

/* Whether a source, or a header that one includes, was saved since the last call or build. */
bool builder_changed(builder *app);

/* Loads the last build for the rest of this process's life, and returns its vit_app or NULL. */
app_entry *builder_load(const builder *app, failure *why);

void builder_close(builder *app);

#endif
