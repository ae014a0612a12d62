#include "sim/replay/replay.h"

#include <inttypes.h>
#include <stdio.h>

#include "sim/trace/player.h"

static void describe_line(void *context, vit_place place, char *text, size_t size)
{
    (void)snprintf(text, size, "%s:%" PRIu64, text_path(context), place.mark > 0 ? place.mark : 1);
}

static bool show_while_waiting(void *context)
{
    return session_idle(context);
}

static bool check_panel(text_reader *reader, const trace_start *start)
{
    vit_panel_spec spec;
    char error[256];
    if (start->panel[0] == '\0') {
        return text_fail(reader, "the trace names no panel: add a panel line, or give --panel");
    }
    return vit_panel_spec_parse(start->panel, &spec, error, sizeof error) ||
           text_fail(reader, "%s", error);
}

static exit_status replay_trace(const options *chosen, viewer *window, text_reader *reader,
                                failure *why)
{
    trace_start start;
    if (!trace_read_start(reader, &start) || (!chosen->panel && !check_panel(reader, &start))) {
        return failure_print(why);
    }
    session_source source = {
        .panel = start.panel, .finite = true, .context = reader, .describe = describe_line};
    session *run = session_open(chosen, window, &source, why);
    if (!run) {
        return failure_print(why);
    }
    text_on_idle(reader, show_while_waiting, run);
    bool played = trace_play(reader, &start, session_board(run)->sim);
    return session_close(run, played ? EXIT_FINE : failure_print(why));
}

exit_status replay_main(const options *chosen, viewer *window)
{
    failure why;
    text_reader *reader = text_open(chosen->operands[0], &why);
    if (!reader) {
        return failure_print(&why);
    }
    exit_status status = replay_trace(chosen, window, reader, &why);
    text_close(reader);
    return status;
}
