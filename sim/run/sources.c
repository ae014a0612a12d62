#include "sim/run/sources.h"

#include <string.h>

#include "sim/run/builder.h"
#include "sim/run/run.h"
#include "sim/run/watch.h"
#include "sim/run/wiring.h"

bool sources_given(const options *chosen)
{
    return chosen->operand_count > 1 || strpbrk(chosen->operands[0], "./");
}

static exit_status run_once(const options *chosen, viewer *window, builder *app)
{
    failure why;
    if (!builder_build(app, &why)) {
        fail_in(&why, chosen->operands[0], 0, "the app does not build");
        return failure_print(&why);
    }
    app_entry *entry = builder_load(app, &why);
    return entry ? run_app(chosen, window, chosen->operands[0], entry) : failure_print(&why);
}

exit_status sources_main(const options *chosen, viewer *window)
{
    failure why;
    wiring wired;
    builder *app = wiring_choose(chosen, &wired, &why)
                       ? builder_open(chosen->operands, chosen->operand_count, &why)
                       : NULL;
    if (!app) {
        return failure_print(&why);
    }
    exit_status status =
        chosen->watch ? watch_app(chosen, window, app) : run_once(chosen, window, app);
    builder_close(app);
    return status;
}
