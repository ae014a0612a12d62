#include "tests/support/apps.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "hal/sim/stream.h"
#include "sim/trace/trace.h"
#include "tests/support/memory.h"
#include "tests/support/panel.h"
#include "tests/support/suite.h"

static void run_case(const app_case *app, bool boot, const char *const *more)
{
    const char *image =
        text_of("%s/%s/%s.elf", app->target, app->variant ? app->variant : ".", app->app);
    /* Unicorn allocates on every store, which a sanitizer makes several times slower. What is on
     * trial here is the firmware, so only one app takes the register models through it. */
    bool sanitized = !boot || strcmp(app->app, "rectangles") == 0;
    const char *arguments[32] = {sanitized ? getenv("VITRINE") : unsanitized_vitrine(),
                                 boot ? "boot" : "run",
                                 boot ? firmware_path(image) : app->app,
                                 "--target",
                                 app->target,
                                 "--headless",
                                 "--strict"};
    size_t count = 7;
    const char *script =
        app->input ? source_path(text_of("tests/golden/%s/%s", app->target, app->input)) : NULL;
    const char *optional[][2] = {{"--panel", app->panel},
                                 {"--bus", app->bus},
                                 {"--input", script},
                                 {"--for", app->duration}};
    for (size_t i = 0; i < VIT_COUNT(optional); i++) {
        if (optional[i][1]) {
            arguments[count++] = optional[i][0];
            arguments[count++] = optional[i][1];
        }
    }
    while (*more) {
        arguments[count++] = *more++;
    }
    /* Such an app draws a notice and returns an error, which fails --strict. */
    const outcome result = run_program(arguments);
    assert_status(result, strstr(result.out, "This board has no ") ? 1 : 0);
}

const vit_sim_picture *assert_golden(const app_case *app, const char *name)
{
    const char *golden = source_path(text_of("tests/golden/%s/%s.png", app->target, name));
    run_case(app, false, ARGS("--golden", golden));
    return read_picture(golden);
}

/* Both runs write NAME.png, and NAME.trace if asked, to the scratch folder. */
static void run_and_boot(const app_case *app, bool traced)
{
    const char *pictures[] = {scratch_path("run.png"), scratch_path("boot.png")};
    const char *traces[] = {scratch_path("run.trace"), scratch_path("boot.trace")};
    for (size_t boot = 0; boot < 2; boot++) {
        run_case(app, boot, ARGS("--png", pictures[boot], traced ? "--trace" : NULL, traces[boot]));
        /* Only `run` may rewrite a script's references; `boot` is held to them. */
        unsetenv("VITRINE_UPDATE_GOLDEN");
    }
    assert_same_picture(pictures[0], pictures[1]);
}

void assert_boot_shows_the_same(const app_case *app)
{
    run_and_boot(app, false);
}

/* What was written to the chip, as a tag and a byte each, whatever the grouping and timing. */
typedef struct written {
    char *entries;
    size_t size;
    FILE *stream;
} written;

static void collect(void *context, const vit_event *event)
{
    FILE *stream = ((written *)context)->stream;
    if (event->kind == VIT_EVENT_I2C) {
        (void)fwrite((char[]){'@', (char)event->address}, 2, 1, stream);
    } else if (event->kind != VIT_EVENT_WRITE) {
        return;
    }
    int tag = event->kind == VIT_EVENT_I2C ? 'i' : event->byte_kind == VIT_DATA ? 'd' : 'c';
    for (size_t i = 0; i < event->count; i++) {
        (void)putc_unlocked(tag, stream);
        (void)putc_unlocked(event->bytes[i], stream);
    }
}

static written read_writes(const char *path)
{
    failure why;
    trace_start start;
    text_reader *reader = text_open(path, &why);
    ck_assert_msg(reader && trace_read_start(reader, &start), "%s", why.text);
    written result = {0};
    result.stream = open_memstream(&result.entries, &result.size);
    vit_observer observer = {.context = &result, .event = collect};
    vit_sim *sim = new_panel(start.panel);
    vit_sim_observe(sim, &observer);
    ck_assert_msg(trace_play(reader, &start, sim), "%s", why.text);
    text_close(reader);
    (void)fclose(result.stream);
    until_test_ends(result.entries, free);
    return result;
}

void assert_boot_sends_the_same(const app_case *app)
{
    run_and_boot(app, true);
    written run = read_writes(scratch_path("run.trace"));
    written boot = read_writes(scratch_path("boot.trace"));
    size_t at = 0;
    while (at < run.size && at < boot.size && run.entries[at] == boot.entries[at]) {
        at++;
    }
    ck_assert_msg(run.size > 0 && at == run.size && at == boot.size,
                  "run sends %zu bytes and boot %zu, and they part at byte %zu: see %s",
                  run.size / 2, boot.size / 2, at / 2, scratch_path(""));
}
