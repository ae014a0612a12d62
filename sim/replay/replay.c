#include "sim/replay/replay.h"

#include <inttypes.h>
#include <stdio.h>

#include "sim/capture/capture.h"
#include "sim/trace/trace.h"

typedef struct replay {
    text_reader *reader;
    file_kind kind;
    trace_start start;
    capture_request capture;
} replay;

static void describe(void *context, vit_place place, char *text, size_t size)
{
    const replay *file = context;
    if (file->kind == FILE_TRACE) {
        (void)snprintf(text, size, "%s:%" PRIu64, text_path(file->reader),
                       place.mark > 0 ? place.mark : 1);
    } else {
        (void)snprintf(text, size, "%s at %.3fms", text_path(file->reader),
                       (double)((int64_t)place.time + file->capture.time_offset) /
                           (double)VIT_SIM_MS);
    }
}

static bool show_while_waiting(void *context)
{
    return session_idle(context);
}

static bool find_panel(const options *chosen, replay *file, failure *why)
{
    if (file->kind != FILE_TRACE) {
        return chosen->panel ||
               fail_in(
                   why, text_path(file->reader), 0,
                   "a capture does not say which panel it is for: give --panel, from vitrine list");
    }
    if (chosen->pins || chosen->bus) {
        return fail_in(why, text_path(file->reader), 0,
                       "--pins and --bus are for captures, and this is a trace");
    }
    if (!trace_read_start(file->reader, &file->start)) {
        return false;
    }
    vit_panel_spec spec;
    char error[256] = "the trace names no panel: add a panel line, or give --panel";
    return chosen->panel ||
           (file->start.panel[0] != '\0' &&
            vit_panel_spec_parse(file->start.panel, &spec, error, sizeof error)) ||
           text_fail(file->reader, "%s", error);
}

static bool play(replay *file)
{
    switch (file->kind) {
    case FILE_SIGROK:
        return capture_play_sigrok(&file->capture);
    case FILE_VCD:
        return capture_play_vcd(&file->capture, file->reader);
    case FILE_CSV:
        return capture_play_csv(&file->capture, file->reader);
    default:
        return trace_play(file->reader, &file->start, file->capture.sim);
    }
}

static exit_status replay_file(const options *chosen, viewer *window, text_reader *reader,
                               failure *why)
{
    replay file = {.reader = reader, .kind = file_kind_of(reader)};
    session_source source = {
        .panel = file.start.panel, .finite = true, .context = &file, .describe = describe};
    session *run = !text_failed(reader) && find_panel(chosen, &file, why)
                       ? session_open(chosen, window, &source, why)
                       : NULL;
    if (!run) {
        return failure_print(why);
    }
    vit_sim *sim = session_board(run)->sim;
    file.capture = (capture_request){.path = text_path(reader),
                                     .pins = chosen->pins,
                                     .bus = chosen->bus,
                                     .sim = sim,
                                     .why = why};
    text_on_idle(reader, show_while_waiting, run);
    bool played = (!chosen->assume_init || assumed_init_play(sim, why)) && play(&file);
    vit_sim_end_stream(sim);
    return session_close(run, played ? EXIT_FINE : failure_print(why));
}

exit_status replay_main(const options *chosen, viewer *window)
{
    failure why;
    text_reader *reader = text_open(chosen->operands[0], &why);
    if (!reader) {
        return failure_print(&why);
    }
    exit_status status = replay_file(chosen, window, reader, &why);
    text_close(reader);
    return status;
}
