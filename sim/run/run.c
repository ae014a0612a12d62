#include "sim/run/run.h"

#include <string.h>

#include "hal/sim/names.h"
#include "sim/run/program.h"
#include "sim/run/wiring.h"

typedef struct host_app {
    builder *sources; /* NULL for a built-in app */
    loaded_app code;
} host_app;

static bool build(void *context, failure *why)
{
    return builder_build(((host_app *)context)->sources, why);
}

static bool changed(void *context)
{
    return builder_changed(((host_app *)context)->sources);
}

static bool load(void *context, failure *why)
{
    host_app *app = context;
    return builder_load(app->sources, &app->code, why);
}

static exit_status run(void *context, const options *chosen, viewer *window)
{
    return app_run(chosen, window, &((host_app *)context)->code);
}

static exit_status run_sources(const options *chosen, viewer *window)
{
    failure why;
    wiring wired;
    host_app app = {.code.name = chosen->operands[0]};
    if (!wiring_choose(chosen, &wired, &why) || !(app.sources = builder_open(chosen, &why))) {
        return failure_print(&why);
    }
    exit_status status = program_main(chosen, window, &(program){&app, build, changed, load, run});
    builder_close(app.sources);
    return status;
}

static exit_status run_built_in(const options *chosen, viewer *window)
{
    failure why;
    char error[160];
    size_t index = 0;
    const char *needless = chosen->watch                    ? "--watch"
                           : chosen->sanitize               ? "--sanitize"
                           : chosen->include_dirs.count > 0 ? "-I"
                           : chosen->defines.count > 0      ? "-D"
                                                            : NULL;
    if (needless) {
        fail(&why, "%s needs an app's source files, not a built-in app", needless);
        return failure_print(&why);
    }
    if (!vit_names_find(app_name, "app", chosen->operands[0], &index, error, sizeof error)) {
        fail(&why, "%s", error);
        return failure_print(&why);
    }
    host_app app = {.code = {.name = app_name(index), .entry = app_at(index)->entry}};
    return program_main(chosen, window, &(program){.context = &app, .run = run});
}

exit_status run_main(const options *chosen, viewer *window)
{
    bool files = chosen->operand_count > 1 || strpbrk(chosen->operands[0], "./");
    return files ? run_sources(chosen, window) : run_built_in(chosen, window);
}
