/* Every driver, on every bus and with every memory strategy, meets every fault of that bus.
 *
 * A driver's first panel has each operation fail in turn or, where they run to hundreds, each
 * distinct one. Every panel has one fail in mid-frame. */
#include <inttypes.h>
#include <string.h>

#include "hal/sim/names.h"
#include "sim/registry.h"
#include "tests/faults/rig.h"
#include "tests/support/suite.h"

#define SERIAL (VIT_BUS_BIT(VIT_SIM_SPI4) | VIT_BUS_BIT(VIT_SIM_SPI9) | VIT_BUS_BIT(VIT_SIM_I2C))
#define PARALLEL VIT_BUS_BIT(VIT_SIM_PARALLEL)
#define REGISTERS VIT_BUS_BIT(VIT_SIM_REGISTERS)

enum {
    DOOMED_SCENE = SCENE_COUNT - 1,
    DISTINCT_LIMIT = 512,
    FEW_OPERATIONS = 64,
    START_UP_MS = 560
};

typedef enum notice {
    ALWAYS,    /* the operation itself fails */
    IF_IN_WAY, /* it may begin too late to matter, and the picture is then whole */
    NEVER      /* nothing tells the driver, though it may run into a time-out */
} notice;

typedef struct fault {
    const char *name;
    vit_sim_fault kind;
    unsigned buses;
    const char *chip; /* NULL for any */
    notice noticed;
    vit_status status;
    unsigned patience_ms; /* how much longer than the work itself it may take to give up */
} fault;

static const fault faults[] = {
    {"a bus error", VIT_SIM_FAULT_BUS_ERROR, SERIAL | PARALLEL, NULL, ALWAYS, VIT_ERR_BUS, 1},
    {"a NAK", VIT_SIM_FAULT_NAK, VIT_BUS_BIT(VIT_SIM_I2C), NULL, ALWAYS, VIT_ERR_BUS, 1},
    {"a busy chip", VIT_SIM_FAULT_BUSY, PARALLEL, "T6963C", IF_IN_WAY, VIT_ERR_TIMEOUT, 50},
    {"a full mailbox", VIT_SIM_FAULT_MAILBOX_FULL, REGISTERS, "BCM2835", IF_IN_WAY, VIT_ERR_TIMEOUT,
     1100},
    {"a silent mailbox", VIT_SIM_FAULT_MAILBOX_SILENT, REGISTERS, "BCM2835", IF_IN_WAY,
     VIT_ERR_TIMEOUT, 1100},
    {"a refusal", VIT_SIM_FAULT_MAILBOX_REFUSES, REGISTERS, "BCM2835", IF_IN_WAY, VIT_ERR_REFUSED,
     1100},
    {"a stuck DMA", VIT_SIM_FAULT_DMA_STUCK, REGISTERS, "S3C44B0X", IF_IN_WAY, VIT_ERR_TIMEOUT,
     250},
    {"a reset", VIT_SIM_FAULT_RESET, SERIAL | PARALLEL | REGISTERS, NULL, NEVER, VIT_OK, 1100},
};

/* One of the two steps, vit_open or a frame, as it goes when nothing fails. Operations are alike
 * if they and the one before are of the same kinds, and follow the same command or register. */
typedef struct survey {
    vit_sim *sim;
    bool opening;
    uint64_t first, operations, duration;
    uint64_t subject, kinds;
    struct {
        uint64_t likeness, index;
    } distinct[DISTINCT_LIMIT];
    size_t distinct_count;
} survey;

static void note_operation(void *context, const vit_event *event)
{
    survey *step = context;
    if (!step->sim || event->kind < VIT_EVENT_WRITE || event->kind == VIT_EVENT_MEMORY) {
        return;
    }
    if (event->bus == VIT_SIM_REGISTERS) {
        step->subject = event->address;
    } else if (event->kind == VIT_EVENT_I2C && event->bytes[0] == 0) {
        step->subject = event->bytes[1];
    } else if (event->kind == VIT_EVENT_WRITE && event->byte_kind == VIT_COMMAND) {
        step->subject = event->bytes[0];
    }
    step->kinds = (step->kinds << 8 | (uint64_t)event->kind << 1 | event->byte_kind) & 0xFFFF;
    const uint64_t likeness = step->subject << 16 | step->kinds;
    const uint64_t index = vit_sim_operations(step->sim) - 1 - step->first;
    for (size_t i = 0; i < step->distinct_count; i++) {
        if (step->distinct[i].likeness == likeness || step->distinct[i].index == index) {
            return;
        }
    }
    ck_assert_uint_lt(step->distinct_count, DISTINCT_LIMIT);
    step->distinct[step->distinct_count].likeness = likeness;
    step->distinct[step->distinct_count++].index = index;
}

static vit_status take_step(rig *test, const survey *step)
{
    return step->opening ? rig_open(test) : rig_render(test, DOOMED_SCENE);
}

/* The picture differs from the last, so that it cannot be a leftover. */
static bool recovers(rig *test)
{
    static int scene;
    scene = (scene + 1) % DOOMED_SCENE;
    vit_sim_inject(test->sim, VIT_SIM_FAULT_NONE, 0);
    return rig_open(test) == VIT_OK && rig_render(test, scene) == VIT_OK && rig_shows(test, scene);
}

static void make_survey(rig *test, survey *step, bool opening)
{
    const uint64_t start = vit_sim_now(test->sim);
    *step = (survey){.sim = test->sim, .opening = opening, .first = vit_sim_operations(test->sim)};
    ck_assert_int_eq(take_step(test, step), VIT_OK);
    step->operations = vit_sim_operations(test->sim) - step->first;
    step->duration = vit_sim_now(test->sim) - start;
    step->sim = NULL;
}

/* Returns what went wrong, or NULL. */
static const char *strike(rig *test, const survey *step, const fault *blow, uint64_t index)
{
    const uint64_t start = vit_sim_now(test->sim);
    const uint64_t first = vit_sim_operations(test->sim);
    vit_sim_inject(test->sim, blow->kind, index);
    const vit_status status = take_step(test, step);
    const bool struck = vit_sim_operations(test->sim) - first > index;

    /* An I2C module gets time to start. */
    const bool retried = step->opening && index == 0 && test->bus == VIT_SIM_I2C;
    const unsigned patience_ms = blow->patience_ms + (retried ? START_UP_MS : 0);
    if (vit_sim_now(test->sim) - start > step->duration + patience_ms * VIT_SIM_MS) {
        return "the driver takes too long";
    }
    if (retried && blow->kind == VIT_SIM_FAULT_BUS_ERROR) {
        return status == VIT_OK ? NULL : "the driver does not try again";
    }
    if (blow->noticed != NEVER && status != blow->status) {
        if (status != VIT_OK) {
            return vit_status_text(status);
        }
        if ((struck && blow->noticed == ALWAYS) || (step->opening && index == 0) ||
            (!step->opening && !rig_shows(test, DOOMED_SCENE))) {
            return "the driver reports no error";
        }
    }
    return recovers(test) ? NULL : "a new vit_open and flush give no whole picture";
}

static void check(rig *test, const survey *step, const fault *blow, uint64_t index)
{
    const char *problem = strike(test, step, blow, index);
    ck_assert_msg(!problem, "%s on %s with --memory %s, %s at operation %" PRIu64 " of %s: %s",
                  test->panel->name, vit_names_of_buses(test->bus), rig_strategy_name(test->memory),
                  blow->name, index, step->opening ? "vit_open" : "a frame", problem);
}

static void fail_operations(rig *test, survey *step, bool opening, bool thorough)
{
    make_survey(test, step, opening);
    const bool every = thorough && step->operations <= FEW_OPERATIONS;
    for (const fault *blow = faults; blow < faults + VIT_COUNT(faults); blow++) {
        if (!(blow->buses & VIT_BUS_BIT(test->bus)) ||
            (blow->chip && strcmp(blow->chip, vit_chip_panel(test->sim)->chip->name) != 0)) {
            continue;
        }
        for (uint64_t i = 0; i < (every ? step->operations : step->distinct_count * thorough);
             i++) {
            check(test, step, blow, every ? i : step->distinct[i].index);
        }
        check(test, step, blow, step->operations / 2);
    }
}

START_TEST(reports_each_fault_in_time_and_recovers)
{
    static survey step;
    static vit_observer observer = {.context = &step, .event = note_operation};
    bool thorough = rig_is_first_of_its_driver((size_t)_i);
    rig test;
    rig_set_up(&test, driver_panel_at((size_t)_i));
    vit_sim_observe(test.sim, &observer);
    for (vit_sim_bus bus = VIT_SIM_SPI4; bus <= VIT_SIM_REGISTERS; bus++) {
        if (!rig_use_bus(&test, bus)) {
            continue;
        }
        for (strategy memory = FULL; memory < STRATEGY_COUNT; memory++) {
            if (rig_use_memory(&test, memory)) {
                ck_assert(recovers(&test));
                fail_operations(&test, &step, false, thorough);
            }
        }
        /* What vit_open sends does not depend on the strategy. */
        rig_use_memory(&test, FULL);
        fail_operations(&test, &step, true, thorough);
    }
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, reports_each_fault_in_time_and_recovers, 0, rig_panel_count());
    add_area_tests(tests);
    add_module_tests(tests);
    add_recovery_tests(tests);
}
