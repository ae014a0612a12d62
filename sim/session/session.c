#include "sim/session/session.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "sim/base/heartbeat.h"
#include "sim/base/progress.h"
#include "sim/session/checks.h"
#include "sim/session/console.h"
#include "sim/session/input_recorder.h"
#include "sim/session/live_findings.h"
#include "sim/session/messages.h"
#include "sim/session/player.h"
#include "sim/session/recordings.h"
#include "sim/session/report.h"
#include "sim/session/viewer.h"

#define DEFAULT_DURATION (30 * VIT_SIM_S)
/* For the app to answer a script's last line, or the chip to finish a transfer. */
#define SETTLING_TIME VIT_SIM_S
#define LONGEST_REFRESH (30 * VIT_SIM_S)

struct session {
    const options *chosen;
    viewer *window;
    session_source source;
    vit_sim_board board;
    vit_observer observer;
    recordings outputs;
    console terminal;
    goldens checks;
    input_recorder presses;
    live_findings live;
    vit_sim_picture turned;

    script input;
    player *playing;
    size_t next_check, text_checks_made;
    uint64_t stop_at, next_tick;
    bool ends_by_default, closing, judged;
    exit_status status;
};

static uint64_t earliest(uint64_t left, uint64_t right)
{
    return left < right ? left : right;
}

/* A crash outranks bad input, which outranks a failed check. */
static void note_status(session *run, exit_status status)
{
    run->status = status > run->status ? status : run->status;
}

static const vit_sim_picture *as_mounted(session *run, const vit_sim_picture *picture)
{
    return picture_turn(picture, run->chosen->quarter_turns, &run->turned);
}

static void make_check(void *context, const action *step, const vit_sim_picture *picture,
                       uint64_t time)
{
    session *run = context;
    if (step && step->kind == ACTION_TEXT) {
        run->text_checks_made++;
        note_status(run, text_check(run->chosen, step, run->board.sim));
        return;
    }
    note_status(run,
                goldens_check(&run->checks, run->next_check++, as_mounted(run, picture), time));
}

static void play_script(session *run)
{
    const uint64_t now = vit_sim_now(run->board.sim);
    if (!player_act(run->playing)) {
        run->stop_at = now;
    } else if (run->ends_by_default && player_next_time(run->playing) == VIT_SIM_NEVER) {
        run->stop_at =
            now + SETTLING_TIME > DEFAULT_DURATION ? now + SETTLING_TIME : DEFAULT_DURATION;
    }
}

/* Shows the first warning of the run, or else of the present picture. */
static void update_warnings(session *run)
{
    vit_sim *sim = run->board.sim;
    if (run->judged) {
        run->live.warnings = 0;
    } else {
        live_findings_look(&run->live);
    }
    const vit_sim_diagnostic *first = NULL;
    for (size_t i = 0;
         (first = vit_sim_diagnostic_at(sim, i)) && first->severity != VIT_SIM_WARNING;) {
        i++;
    }
    run->window->warnings = vit_sim_warning_count(sim) + run->live.warnings;
    run->window->first_warning = first                    ? first->text
                                 : run->live.warnings > 0 ? run->live.first_warning
                                                          : "";
}

static void serve_window(session *run)
{
    update_warnings(run);
    vit_sim_flush_listing(run->board.sim);
    input_recorder_before(&run->presses, &run->board);
    run->next_tick = viewer_tick(run->window, &run->board);
    input_recorder_after(&run->presses, &run->board);
}

static void ring(void *context);

static void set_alarm(session *run)
{
    uint64_t due = earliest(earliest(player_next_time(run->playing), run->outputs.next_sample),
                            earliest(run->next_tick, run->stop_at));
    vit_sim_set_alarm(run->board.sim, due, ring, run);
}

static void ring(void *context)
{
    session *run = context;
    vit_sim *sim = run->board.sim;
    uint64_t now = vit_sim_now(sim);
    heartbeat_beat();
    heartbeat_add_busy(1);
    if (player_next_time(run->playing) <= now) {
        play_script(run);
    }
    if (run->outputs.next_sample <= now) {
        recordings_sample(&run->outputs, sim);
    }
    if (run->next_tick <= now) {
        serve_window(run);
    }
    if (run->stop_at <= now) {
        vit_sim_halt(sim);
    }
    set_alarm(run);
    heartbeat_add_busy(-1);
    if (vit_sim_halted(sim) && !run->closing && run->source.on_halt) {
        run->source.on_halt(run->source.context);
    }
}

static void on_event(void *context, const vit_event *event)
{
    session *run = context;
    heartbeat_add_busy(1);
    recordings_add(&run->outputs, event);
    heartbeat_add_busy(-1);
}

static void on_explanation(void *context, const char *line)
{
    session *run = context;
    heartbeat_add_busy(1);
    if (run->chosen->explain) {
        puts(line);
    }
    if (run->window && viewer_log(run->window, LOG_LISTING, line)) {
        run->next_tick = vit_sim_now(run->board.sim);
        set_alarm(run);
    }
    heartbeat_add_busy(-1);
}

static void on_diagnostic(void *context, const vit_sim_diagnostic *diagnostic)
{
    session *run = context;
    if (live_findings_has_told(&run->live, diagnostic->id)) {
        return;
    }
    message_print(&run->source, diagnostic);
    if (run->window) {
        char line[LINK_LINE_SIZE];
        (void)snprintf(line, sizeof line, "%s: %s [%s]", severity_name(diagnostic->severity),
                       diagnostic->text, diagnostic->id);
        viewer_log(run->window, diagnostic->severity == VIT_SIM_WARNING ? LOG_WARNING : LOG_NOTE,
                   line);
    }
}

/* A script counts pixels as the pictures do, and the board as the panel does. */
static bool place_points(session *run, failure *why)
{
    const unsigned quarters = run->chosen->quarter_turns;
    const vit_screen_area own = vit_panel_spec_visible(vit_chip_panel(run->board.sim));
    const vit_screen_area panel = picture_turn_area(own, own.width, own.height, quarters);
    for (size_t i = run->input.count; i-- > 0 && panel.width > 0;) {
        action *at = &run->input.actions[i];
        if (at->kind != ACTION_POINT) {
            continue;
        }
        if (at->x >= panel.width || at->y >= panel.height) {
            return fail_in(why, run->chosen->input, at->line,
                           "(%d, %d) is outside the panel, which is %dx%d", at->x, at->y,
                           panel.width, panel.height);
        }
        const vit_screen_area pixel = picture_turn_area((vit_screen_area){at->x, at->y, 1, 1},
                                                        panel.width, panel.height, 4 - quarters);
        at->x = (int16_t)pixel.x;
        at->y = (int16_t)pixel.y;
    }
    return true;
}

static bool read_input(session *run, failure *why)
{
    const options *chosen = run->chosen;
    if (!chosen->input) {
        return true;
    }
    text_reader *reader = text_open(chosen->input, why);
    bool good = reader && script_read(reader, chosen->target ? chosen->target->keys : UINT32_MAX,
                                      chosen->golden_dir, &run->input);
    text_close(reader);
    return good && place_points(run, why);
}

static bool list_checks(session *run, failure *why)
{
    const options *chosen = run->chosen;
    run->checks.update = chosen->update_golden || golden_update_asked();
    run->checks.script = chosen->input;
    bool good = !chosen->golden_dir || output_make_folder(chosen->golden_dir, why);
    for (size_t i = 0; good && i < run->input.count; i++) {
        const action *check = &run->input.actions[i];
        good = !check->path || goldens_expect(&run->checks, check->path, check->line, why);
    }
    for (size_t i = 0; good && i < chosen->goldens.count; i++) {
        good = goldens_expect(&run->checks, chosen->goldens.items[i], 0, why);
    }
    return good;
}

static bool start_script(session *run, failure *why)
{
    if (!text_checks_suit(run->chosen, &run->input, run->board.sim, why)) {
        return false;
    }
    run->playing = player_new(&run->input, &run->board, (player_hooks){run, make_check});
    return run->playing || fail(why, "out of memory");
}

static void free_session(session *run)
{
    progress_stop();
    recordings_discard(&run->outputs);
    output_discard(&run->presses.file);
    free(run->turned.pixels);
    player_free(run->playing);
    script_free(&run->input);
    goldens_free(&run->checks);
    vit_sim_free(run->board.sim);
    free(run);
}

static uint64_t time_reached(const void *context)
{
    const session *run = context;
    return run->source.clock ? *run->source.clock : vit_sim_now(run->board.sim);
}

static void attach(session *run)
{
    const options *chosen = run->chosen;
    /* Someone who is watching gets diagnostics as they arise; others get them with their counts. */
    bool watched = run->window || chosen->explain;
    run->observer = (vit_observer){.context = run,
                                   .event = recordings_need_events(&run->outputs) ? on_event : NULL,
                                   .diagnostic = watched ? on_diagnostic : NULL,
                                   .explanation = watched ? on_explanation : NULL};
    vit_sim_observe(run->board.sim, &run->observer);
    run->board.print = console_print;
    run->board.print_context = &run->terminal;
    run->terminal.sim = run->board.sim;
    run->live = (live_findings){.sim = run->board.sim, .tell = on_diagnostic, .context = run};

    run->stop_at = chosen->stop_at;
    run->ends_by_default = run->stop_at == VIT_SIM_NEVER && !run->window && !run->source.finite;
    if (run->ends_by_default && run->input.count == 0) {
        run->stop_at = DEFAULT_DURATION;
    }
    if (!watched) {
        progress_start(run->source.finite ? "reading" : "running", chosen->operands[0]);
        progress_follow_time(time_reached, run, run->stop_at);
    }
    run->next_tick = run->window ? 0 : VIT_SIM_NEVER;
    set_alarm(run);
}

session *session_open(const options *chosen, viewer *window, const session_source *source,
                      failure *why)
{
    session *run = calloc(1, sizeof *run);
    if (!run) {
        fail(why, "out of memory");
        return NULL;
    }
    run->chosen = chosen;
    run->window = window;
    run->source = *source;
    const char *panel = chosen->panel ? chosen->panel : source->panel;
    char error[256];
    run->board.sim = vit_sim_new(panel, error, sizeof error);
    bool ready = run->board.sim || fail(why, "%s", error);
    if (!ready || !settings_apply(chosen, &run->board, why) || !read_input(run, why) ||
        !start_script(run, why) || !list_checks(run, why) ||
        !settings_check_files(chosen, &run->checks, why) ||
        !input_recorder_open(&run->presses, chosen, why) ||
        !recordings_open(&run->outputs, chosen, panel, run->board.sim, why)) {
        free_session(run);
        return NULL;
    }
    attach(run);
    return run;
}

vit_sim_board *session_board(session *run)
{
    return &run->board;
}

bool session_idle(session *run)
{
    if (run->window) {
        update_warnings(run);
        vit_sim_flush_listing(run->board.sim);
        viewer_show(run->window, &run->board);
        if (viewer_closed(run->window)) {
            vit_sim_halt(run->board.sim);
        }
    }
    return !vit_sim_halted(run->board.sim);
}

/* The panel outlives its source: a transfer ends, the script goes on, and --for is kept. */
static void run_out(session *run)
{
    vit_sim *sim = run->board.sim;
    const vit_chip_class *chip = vit_chip_panel(sim)->chip;
    uint64_t pending = chip->next_event ? chip->next_event(vit_sim_chip(sim)) : VIT_SIM_NEVER;
    if (pending <= vit_sim_now(sim) + (chip->busy_pin ? LONGEST_REFRESH : SETTLING_TIME)) {
        vit_sim_wait_until(sim, pending);
    }
    player_lose_program(run->playing);
    while (!vit_sim_halted(sim) && player_next_time(run->playing) != VIT_SIM_NEVER) {
        vit_sim_wait_until(sim, player_next_time(run->playing));
    }
    vit_sim_wait_until(sim, run->chosen->stop_at != VIT_SIM_NEVER ? run->chosen->stop_at : 0);
}

/* Whether the user closed the window before the end that --for, the script or a file had set. */
static bool was_cut_short(const session *run)
{
    bool more_to_come = run->stop_at != VIT_SIM_NEVER ||
                        player_next_time(run->playing) != VIT_SIM_NEVER || run->source.finite;
    return run->window && vit_sim_halted(run->board.sim) &&
           vit_sim_now(run->board.sim) < run->stop_at && more_to_come;
}

static void print_diagnostics(const session *run)
{
    const vit_sim *sim = run->board.sim;
    for (size_t i = 0; vit_sim_diagnostic_at(sim, i); i++) {
        const vit_sim_diagnostic *found = vit_sim_diagnostic_at(sim, i);
        run->observer.diagnostic ? message_print_repeats(found)
                                 : message_print(&run->source, found);
    }
}

static void fail_checks(session *run, const char *cause)
{
    failure why;
    fail_in(&why, run->chosen->operands[0], 0, "the checks fail, because %s", cause);
    failure_print(&why);
    note_status(run, EXIT_CHECK_FAILED);
}

static void make_last_checks(session *run)
{
    vit_sim *sim = run->board.sim;
    const bool has_checks = run->checks.count > 0 || run->text_checks_made > 0;
    const bool cut_short = was_cut_short(run);
    console_finish(&run->terminal);
    player_finish(run->playing);
    run->judged = true;
    if (run->chosen->goldens.count > 0 && vit_sim_halted(sim) && vit_sim_is_in_frame(sim)) {
        vit_chip_report(sim, &session_rules[RULE_MID_FRAME],
                        "the run stops in mid-frame, and --golden checks that picture");
    }
    if (vit_sim_fault_is_pending(sim)) {
        vit_chip_report(sim, &session_rules[RULE_FAULT_NOT_REACHED],
                        "--fault %s never begins: the run has only %llu bus operations",
                        run->chosen->fault, (unsigned long long)vit_sim_operations(sim));
    }
    if (vit_sim_judge(sim) > 0 && run->chosen->strict) {
        note_status(run, EXIT_CHECK_FAILED);
    }
    print_diagnostics(run);
    if (has_checks && run->status != EXIT_CRASHED &&
        vit_sim_find_diagnostic(sim, session_rules[RULE_APP_STOPPED].id)) {
        fail_checks(run, "the app stopped with an error");
    }
    if (cut_short && (has_checks || run->chosen->strict)) {
        fail_checks(run, "the window was closed before the end of the run");
    } else {
        run->next_check = run->checks.count - run->chosen->goldens.count;
        while (run->next_check < run->checks.count) {
            make_check(run, NULL, vit_sim_glass(sim), vit_sim_now(sim));
        }
    }
    note_status(run, goldens_confirm(&run->checks));
    note_status(run, text_checks_confirm(run->chosen, &run->input, run->text_checks_made));
    /* A crash has been reported already, and is the cause of whatever the screen lacks. */
    message_print_closing(run->status == EXIT_CRASHED ? NULL : vit_sim_first_cause(sim));
}

static void write_outputs(session *run)
{
    const options *chosen = run->chosen;
    vit_sim *sim = run->board.sim;
    failure why;
    if (fflush(stdout) != 0) {
        fail(&why, "cannot write to standard output: %s", strerror(errno));
        note_status(run, failure_print(&why));
    }
    if (chosen->png && !png_file_write(chosen->png, as_mounted(run, vit_sim_glass(sim)), &why)) {
        note_status(run, failure_print(&why));
    }
    if (chosen->text && !text_write(chosen->text, sim, &why)) {
        note_status(run, failure_print(&why));
    }
    if (!input_recorder_commit(&run->presses, vit_sim_now(sim), &why)) {
        note_status(run, failure_print(&why));
    }
    if (!recordings_commit(&run->outputs, sim)) {
        note_status(run, EXIT_BAD_INPUT);
    }
    run->status = goldens_prepare(&run->checks, run->status);
    const run_summary summary = {chosen, &run->source, &run->board, &run->checks, run->status};
    json_t *report = chosen->report || chosen->html ? report_make(&summary) : NULL;
    if (chosen->report && !report_write(report, chosen->report, &why)) {
        note_status(run, failure_print(&why));
    }
    if (chosen->html && !html_page_write(run->outputs.page, report, &run->checks, &why)) {
        note_status(run, failure_print(&why));
    }
    json_decref(report);
}

exit_status session_close(session *run, exit_status outcome)
{
    /* After a crash nothing excuses a silence, since the simulator's own memory may be spoiled. */
    int busy = outcome != EXIT_CRASHED;
    heartbeat_add_busy(busy);
    run->closing = true;
    note_status(run, outcome);
    /* A source that crashed may have been stopped in the middle of the alarm. */
    set_alarm(run);
    if (outcome == EXIT_FINE) {
        run_out(run);
    }
    if (outcome != EXIT_BAD_INPUT) {
        progress_stop();
        vit_sim_flush_listing(run->board.sim);
        make_last_checks(run);
        write_outputs(run);
    }
    run->status = goldens_commit(&run->checks, run->status);
    if (run->window && outcome != EXIT_BAD_INPUT) {
        /* Until the window closes, so that what the chip does by itself keeps moving. */
        run->window->ended = true;
        vit_sim_wait_until(run->board.sim, run->stop_at);
    }
    exit_status status = run->status;
    free_session(run);
    heartbeat_add_busy(-busy);
    return status;
}
