/* The annotated listing: time, bytes, meaning. */
#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>

#include "hal/sim/state.h"

static void emit(vit_sim *sim, uint64_t time, const uint8_t *bytes, size_t count, const char *text)
{
    char hex[3 * VIT_LISTED_BYTES + 1] = "";
    size_t shown = count > VIT_LISTED_BYTES ? VIT_LISTED_BYTES - 1 : count;
    for (size_t i = 0; i < shown; i++) {
        (void)snprintf(hex + 3 * i, sizeof hex - 3 * i, "%02X ", bytes[i]);
    }
    if (shown < count) {
        (void)snprintf(hex + 3 * shown, sizeof hex - 3 * shown, "..");
    }
    char line[320];
    (void)snprintf(line, sizeof line, "%6" PRIu64 ".%03" PRIu64 "ms  %-24s %s", time / VIT_SIM_MS,
                   time % VIT_SIM_MS / VIT_SIM_US, hex, text);
    for (const vit_observer *observer = sim->observers; observer; observer = observer->next) {
        if (observer->explanation) {
            observer->explanation(observer->context, line);
        }
    }
}

void vit_sim_flush_listing(vit_sim *sim)
{
    vit_open_line *line = &sim->open_line;
    if (!line->what) {
        return;
    }
    char text[200];
    (void)snprintf(text, sizeof text, "%s (%zu byte%s)", line->what, line->count,
                   line->count == 1 ? "" : "s");
    emit(sim, line->time, line->first_bytes, line->count, line->count > 0 ? text : line->what);
    *line = (vit_open_line){0};
}

bool vit_chip_is_listing(const vit_sim *sim)
{
    return sim->listing;
}

void vit_chip_explain(vit_sim *sim, const uint8_t *bytes, size_t count, const char *format, ...)
{
    if (!sim->listing) {
        return;
    }
    vit_sim_flush_listing(sim);
    char text[256];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    emit(sim, sim->now, bytes, count, text);
}

void vit_chip_explain_run(vit_sim *sim, const uint8_t *bytes, size_t count, const char *what)
{
    if (!sim->listing) {
        return;
    }
    vit_open_line *line = &sim->open_line;
    if (line->what != what) {
        vit_sim_flush_listing(sim);
        line->what = what;
        line->time = sim->now;
    }
    for (size_t i = 0; i < count && line->count + i < VIT_LISTED_BYTES; i++) {
        line->first_bytes[line->count + i] = bytes[i];
    }
    line->count += count;
}
