#include "sim/replay/replay.h"

#include <errno.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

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

/* ---- Guessing ---- */

/* What is wrong with the file or the flags is left for the real reading to report. */
static void survey_capture(const options *chosen, const char *panel, capture_survey *survey)
{
    failure ignored;
    replay file = {.reader = text_open(chosen->operands[0], &ignored)};
    file.capture = (capture_request){.path = chosen->operands[0],
                                     .pins = chosen->pins,
                                     .bus = chosen->bus,
                                     .sim = vit_sim_new(panel, NULL, 0),
                                     .why = &ignored,
                                     .survey = survey};
    if (file.reader && file.capture.sim) {
        file.kind = file_kind_of(file.reader, &file.capture.period_ns);
        play(&file);
    }
    vit_sim_free(file.capture.sim);
    text_close(file.reader);
}

static const char *name_channel(const void *survey, int pin)
{
    return ((const capture_survey *)survey)->names[pin];
}

static void guess_flags(options *chosen, guessed_flags *flags)
{
    struct stat status;
    vit_panel_spec panel;
    size_t bus = 0;
    /* A pipe cannot be read twice. */
    if ((chosen->panel &&
         (chosen->pins || !vit_panel_spec_parse(chosen->panel, &panel, NULL, 0))) ||
        (chosen->bus && !vit_names_find(vit_names_of_buses, "bus", chosen->bus, &bus, NULL, 0)) ||
        stat(chosen->operands[0], &status) != 0 || !S_ISREG(status.st_mode)) {
        return;
    }
    capture_survey survey = {.panel_known = chosen->panel != NULL, .log = activity_new(true)};
    if (!survey.log) {
        return;
    }
    survey_capture(chosen, chosen->panel ? chosen->panel : vit_sim_panel_name(0), &survey);
    const display_guess guess = detect_display(survey.log, chosen->panel ? &panel : NULL,
                                               chosen->bus ? VIT_BUS_BIT(bus) : ~0U);
    free(survey.log);
    if (!guess.found) {
        return;
    }
    /* Names that the user gave the channels count for more than a guess. */
    capture_survey named = {0};
    survey_capture(chosen, guess.panel->name, &named);
    const pin_namer names = {name_channel, &survey};
    detect_make_flags(&guess, chosen->panel, named.wired || chosen->pins ? NULL : &names, flags);
    detect_announce(&guess, NULL, flags, &names);
    detect_apply_flags(flags, chosen);
}

/* ---- Playing ---- */

static bool play_with_answers(replay *file, const char *path, vit_sim_board *board, failure *why)
{
    if (file->kind != FILE_TRACE) {
        return fail_in(why, text_path(file->reader), 0,
                       "--answers is for traces, and this is a capture");
    }
    answers to = {fopen(path, "ae"), board};
    if (!to.stream) {
        return fail_in(why, path, 0, "cannot write it: %s", strerror(errno));
    }
    file->start.answer = answers_write;
    file->start.answer_context = &to;
    const bool played = play(file);
    return fclose(to.stream) == 0 ? played
                                  : fail_in(why, path, 0, "cannot write it: %s", strerror(errno));
}

static exit_status replay_file(const options *given, viewer *window, text_reader *reader,
                               failure *why)
{
    double period_ns = 0;
    replay file = {.reader = reader, .kind = file_kind_of(reader, &period_ns)};
    options completed = *given;
    const options *chosen = &completed;
    guessed_flags flags;
    if (file.kind != FILE_TRACE) {
        guess_flags(&completed, &flags);
    }
    session_source source = {.panel = file.start.panel,
                             .finite = !chosen->answers,
                             .context = &file,
                             .describe = describe};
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
                                     .why = why,
                                     .period_ns = period_ns};
    text_on_idle(reader, show_while_waiting, run);
    bool played =
        (!chosen->assume_init || assumed_init_play(sim, why)) &&
        (chosen->answers ? play_with_answers(&file, chosen->answers, session_board(run), why)
                         : play(&file));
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
