/* To the machine of `boot`, a sketch is a CPU: one that runs native code under the guard. */
#include "sim/arduino/arduino.h"

#include <dlfcn.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>

#include "sim/arduino/board.h"
#include "sim/arduino/build.h"
#include "sim/boot/boot.h"
#include "sim/boot/cpu/cpu.h"
#include "sim/run/guard.h"
#include "sim/run/program.h"
#include "sim/run/watchdog.h"
#include "sim/session/viewer.h"

#define LONGEST_HURRY (3 * VIT_SIM_S)
#define WAITING_ADVICE                                                                             \
    "\n    Time passes only in Arduino calls: call delay or yield while it waits."
#define SANITIZE_ADVICE "\n    Run it with --sanitize to find a bad pointer or index."
#define AVR_ADVICE                                                                                 \
    "\n    If it relies on how an AVR behaves, or on 16-bit ints, use vitrine boot on its .hex "   \
    "file."

/* Signal handlers and the machine's CPU can reach nothing else. */
static struct {
    const char *name, *path;
    viewer *window;
    boot_soc soc;
    boot_pinout pinout;
    const vit_sketch *code;
    bool sanitized, spins;
    call_stack spun_at;
} running;

/* ---- Running ---- */

static void on_spin(const void *handler_return)
{
    if (!sketch_board_await_interrupt()) {
        running.spins = true;
        call_stack_take(&running.spun_at, handler_return);
        guard_leave();
    }
}

/* Constructors may use the pins, so loading is part of the run. */
static void load_and_start(void *context)
{
    void *library = dlopen(running.path, RTLD_NOW);
    running.code = library ? dlsym(library, VIT_SKETCH_SYMBOL) : NULL;
    if (!running.code) {
        fail_in(context, running.name, 0, "cannot load the sketch: %s", dlerror());
        return;
    }
    guard_fence_statics(running.code->fence);
    spin_watch(running.code, __builtin_frame_address(0), on_spin);
    running.code->main();
}

static void describe(void *context, vit_place place, char *text, size_t size)
{
    (void)context;
    (void)snprintf(text, size, "%s at %.3fms", running.name,
                   (double)place.time / (double)VIT_SIM_MS);
}

/* Adds the calls that led there, but for those that start every sketch. */
static void add_calls(const call_stack *stack, failure *why)
{
    call_stack_describe(stack, running.path, why);
    char *start = strstr(why->text, "\n    in start() at ");
    char *frame = strstr(why->text, "\n    in main at ");
    const char *own = frame ? strstr(frame, "/arduino/core/main.cpp") : NULL;
    char *end = own && own < frame + 1 + strcspn(frame + 1, "\n") ? frame : start;
    if (end) {
        *end = '\0';
    }
}

static const char *cause_of_crash(const guard_result *end)
{
    failure calls = {""};
    add_calls(&end->stack, &calls);
    if (end->signal_number == SIGFPE) {
        return "it divided by zero, which an AVR does not trap" AVR_ADVICE;
    }
    if (end->signal_number == SIGABRT && running.sanitized) {
        return "it called abort, or made the mistake that is reported above";
    }
    if (end->signal_number == SIGABRT) {
        return "it called abort, failed an assertion or damaged its memory" SANITIZE_ADVICE;
    }
    return calls.text[0] != '\0'
               ? "it used a bad address" SANITIZE_ADVICE AVR_ADVICE
               : "it used or jumped to a bad address, such as 0 for a restart" SANITIZE_ADVICE
                     AVR_ADVICE;
}

/* Returns whether it is a failure. */
static bool explain(const guard_result *end, uint64_t time, failure *why)
{
    char place[1200];
    describe(NULL, (vit_place){.time = time}, place, sizeof place);
    if (running.spins) {
        fail_in(why, place, 0,
                "the sketch hangs in an endless loop before it has shown anything\n"
                "    If the display's begin() failed, check --panel and --pins.");
    } else if (end->ending == GUARD_HUNG) {
        fail_in(why, place, 0,
                "the sketch hangs: it has made no Arduino call for 3 seconds" WAITING_ADVICE);
    } else if (end->ending == GUARD_CRASHED) {
        fail_in(why, place, 0, "the sketch crashed: %s", cause_of_crash(end));
    } else if (end->ending == GUARD_OVERRAN_STACK || end->ending == GUARD_OVERRAN_STATICS) {
        fail_in(
            why, place, 0,
            "the sketch crashed: it went past the end of a %s variable; --sanitize shows which one",
            end->ending == GUARD_OVERRAN_STACK ? "local" : "static");
    } else {
        return end->ending == GUARD_RETURNED;
    }
    add_calls(running.spins ? &running.spun_at : &end->stack, why);
    return true;
}

static void run_sketch(boot_core *core)
{
    boot_machine *machine = core->machine;
    vit_sim *sim = boot_board_io(machine)->sim;
    failure why = {""};
    sketch_board_start(core, guard_leave);
    const guard_result end = guard_call(load_and_start, &why, sim, NULL);
    spin_stop_watching();
    if (running.window) {
        running.window->hurried = false;
    }
    if (running.spins && vit_sim_statistics(boot_panel(machine))->frames > 0 &&
        !vit_sim_blank(sim)) {
        call_stack_describe(&running.spun_at, running.path, &why);
        const char *first = why.text + strspn(why.text, "\n ");
        boot_report(machine, &sketch_rule_set.rules[SKETCH_RULE_STOPPED],
                    "the sketch stops in an endless loop %.*s", (int)strcspn(first, "\n"), first);
    } else if (explain(&end, boot_now(machine), &why)) {
        (void)fflush(stdout);
        failure_print(&why);
        viewer_notice(running.window, why.text);
        boot_end(machine, true);
    }
    boot_end(machine, false);
}

/* A restart under --watch hurries through the display's set-up, and no further. */
static void stop_hurrying(boot_machine *machine, void *timer)
{
    running.window->hurried = vit_sim_statistics(boot_board_io(machine)->sim)->frames == 0 &&
                              boot_now(machine) < LONGEST_HURRY;
    boot_set_timer(machine, timer,
                   running.window->hurried ? boot_now(machine) + VIT_SIM_MS : VIT_SIM_NEVER,
                   stop_hurrying, timer);
}

static bool power_up(boot_machine *machine, const boot_image *image, failure *why)
{
    (void)image, (void)why;
    static boot_timer timer;
    if (running.window && running.window->hurried) {
        stop_hurrying(machine, &timer);
    }
    boot_jump(machine, 0);
    return true;
}

/* ---- The board ---- */

/* With no board named, a sketch may be for any: it gets 128 pins, with the Uno's names. */
static void use_any_arduino(options *chosen)
{
    static const target_socket sockets[] = {{VIT_BUS_BIT(VIT_SIM_I2C), .pins = "scl=A5,sda=A4"},
                                            {VIT_BUS_BIT(VIT_SIM_SPI4) | VIT_BUS_BIT(VIT_SIM_SPI9),
                                             .pins = "clk=13,mosi=11,cs=10,dc=9,rst=8"},
                                            {0}};
    static target any;
    any = (target){.name = chosen->target->name,
                   .default_panel = chosen->target->default_panel,
                   .buses = TARGET_EVERY_BUS & ~VIT_BUS_BIT(VIT_SIM_REGISTERS),
                   .default_bus = VIT_SIM_I2C,
                   .wiring_note = "a sketch reaches a panel only through pins",
                   .board_colour = chosen->target->board_colour,
                   .sockets = sockets,
                   .takes_any_wiring = true,
                   .other_pins = "led=13",
                   .analog_pins = "14 15 16 17 18 19 20 21"};
    chosen->target = &any;
    running.pinout = (boot_pinout){.prefix = "",
                                   .port_width = 32,
                                   .existing = {UINT32_MAX, UINT32_MAX, UINT32_MAX, UINT32_MAX}};
}

bool arduino_fit_target(options *chosen, failure *why)
{
    static const boot_cpu native = {.name = "host", .run = run_sketch};
    const char *needless = chosen->memory       ? "--memory"
                           : chosen->strip_rows ? "--strip-rows"
                           : chosen->bus_clock  ? "--bus-clock"
                                                : NULL;
    if (needless) {
        return fail(why, "%s is for Vitrine's apps: a sketch sets this in its own code", needless);
    }
    if (chosen->operand_count > 1) {
        return fail(why, "name only the sketch: the other files in its folder are built with it");
    }
    if (!chosen->target->soc) {
        use_any_arduino(chosen);
    } else if (!chosen->target->numbered_pins || !chosen->target->analog_pins) {
        return fail(why, "%s is not an Arduino; leave --target out to run the sketch on any pins",
                    chosen->target->name);
    } else {
        const boot_soc *soc = boot_soc_of_target(chosen->target, why);
        if (!soc) {
            return false;
        }
        running.pinout = *soc->pinout;
    }
    running.soc = (boot_soc){.name = "host", .cpu = &native, .power_up = power_up};
    sketch_board_define(&running.soc, &running.pinout);
    return boot_fit_wiring(chosen, &running.soc, why);
}

/* ---- As a program ---- */

static bool build(void *context, failure *why)
{
    return sketch_build_make(context, why);
}

static bool changed(void *context)
{
    return sketch_build_changed(context);
}

static exit_status run(void *context, const options *chosen, viewer *window)
{
    running.name = chosen->operands[0];
    running.sanitized = chosen->sanitize;
    running.path = sketch_build_result(context);
    const boot_program native = {
        .soc = &running.soc, .describe = describe, .patience_seconds = WATCHDOG_PATIENCE_SECONDS};
    options guessed = *chosen;
    boot_guess(&guessed, &native, false);
    running.window = window;
    return boot_run(&guessed, window, &native);
}

exit_status arduino_main(const options *chosen, viewer *window)
{
    failure why;
    sketch_build *sources = sketch_build_open(chosen, &why);
    if (!sources) {
        return failure_print(&why);
    }
    const exit_status status =
        program_main(chosen, window, &(program){sources, build, changed, NULL, run});
    sketch_build_close(sources);
    return status;
}
