#include "sim/session/report.h"

#include "sim/base/output_file.h"
#include "sim/session/messages.h"

enum { REPORT_VERSION = 1 };

/* A path or a firmware symbol need not be UTF-8, which JSON must be. */
static json_t *text_of(const char *text)
{
    json_t *string = json_string(text);
    if (string) {
        return string;
    }
    place_text ascii = {""};
    for (size_t i = 0; text[i] != '\0' && i + 1 < sizeof ascii.text; i++) {
        ascii.text[i] = (char)((unsigned char)text[i] < 0x80 ? text[i] : '?');
    }
    return json_string(ascii.text);
}

static json_t *count_of(uint64_t count)
{
    return json_integer((json_int_t)count);
}

static json_t *ratio_of(double dividend, uint64_t divisor)
{
    return divisor > 0 ? json_real(dividend / (double)divisor) : json_null();
}

static json_t *diagnostics_of(const session_source *source, const vit_sim *sim)
{
    json_t *list = json_array();
    for (size_t i = 0; vit_sim_diagnostic_at(sim, i); i++) {
        const vit_sim_diagnostic *found = vit_sim_diagnostic_at(sim, i);
        place_text place = message_place(source, found);
        json_t *entry = json_object();
        json_object_set_new(entry, "id", text_of(found->id));
        json_object_set_new(entry, "severity", text_of(severity_name(found->severity)));
        json_object_set_new(entry, "place", text_of(place.text));
        json_object_set_new(entry, "time_ns", count_of(found->time));
        json_object_set_new(entry, "text", text_of(found->text));
        json_object_set_new(entry, "effect", text_of(found->effect));
        json_object_set_new(entry, "fix", text_of(found->fix));
        json_object_set_new(entry, "count", count_of(found->count));
        json_object_set_new(entry, "cause", found->cause ? text_of(found->cause->id) : json_null());
        json_array_append_new(list, entry);
    }
    return list;
}

static json_t *bus_of(const vit_sim *sim)
{
    const vit_bus_statistics *totals = vit_sim_statistics(sim);
    json_t *bus = json_object();
    json_object_set_new(bus, "bytes", count_of(totals->command_bytes + totals->data_bytes));
    json_object_set_new(bus, "command_bytes", count_of(totals->command_bytes));
    json_object_set_new(bus, "data_bytes", count_of(totals->data_bytes));
    json_object_set_new(bus, "reads", count_of(totals->reads));
    json_object_set_new(bus, "register_accesses", count_of(totals->register_accesses));
    json_object_set_new(bus, "busy_ns", count_of(totals->busy_ns));
    json_object_set_new(bus, "load", ratio_of((double)totals->busy_ns, vit_sim_now(sim)));
    json_object_set_new(bus, "frames", count_of(totals->frames));
    json_object_set_new(bus, "bytes_per_frame",
                        ratio_of((double)totals->frame_bytes, totals->frames));
    json_object_set_new(bus, "ns_per_frame",
                        ratio_of((double)totals->frame_busy_ns, totals->frames));
    json_object_set_new(
        bus, "max_frames_per_second",
        ratio_of((double)totals->frames * (double)VIT_SIM_S, totals->frame_busy_ns));
    json_object_set_new(bus, "picture_bytes", count_of(totals->picture_bytes));
    json_object_set_new(bus, "unchanged_bytes", count_of(totals->unchanged_bytes));
    json_object_set_new(bus, "unchanged_share",
                        ratio_of((double)totals->unchanged_bytes, totals->picture_bytes));
    return bus;
}

static json_t *goldens_of(const goldens *set)
{
    json_t *list = json_array();
    for (size_t i = 0; i < set->count; i++) {
        const golden_check *check = &set->checks[i];
        json_t *entry = json_object();
        json_object_set_new(entry, "path", text_of(check->path));
        json_object_set_new(entry, "result", text_of(goldens_result_name(check)));
        json_object_set_new(entry, "line", check->line > 0 ? count_of(check->line) : json_null());
        json_object_set_new(entry, "time_ns",
                            check->state != CHECK_NOT_MADE ? count_of(check->time) : json_null());
        json_array_append_new(list, entry);
    }
    return list;
}

json_t *report_make(const run_summary *run)
{
    const options *chosen = run->chosen;
    const vit_sim *sim = run->board->sim;
    json_t *report = json_object();
    json_object_set_new(report, "format", text_of("vitrine-report"));
    json_object_set_new(report, "version", json_integer(REPORT_VERSION));
    json_object_set_new(report, "source", text_of(chosen->operands[0]));
    json_object_set_new(report, "target",
                        chosen->target ? text_of(chosen->target->name) : json_null());
    json_object_set_new(report, "panel", text_of(vit_chip_panel(sim)->name));
    json_object_set_new(report, "virtual_time_ns", count_of(vit_sim_now(sim)));
    json_object_set_new(report, "exit_status", json_integer(run->status));
    json_object_set_new(report, "leds", count_of(run->board->leds));
    json_object_set_new(report, "diagnostics", diagnostics_of(run->source, sim));
    json_object_set_new(report, "goldens", goldens_of(run->checks));
    json_object_set_new(report, "bus", bus_of(sim));
    return report;
}

bool report_write(const json_t *report, const char *path, failure *why)
{
    output_file file;
    if (!output_open(&file, path, why)) {
        return false;
    }
    bool encoded = json_dumpf(report, file.stream, JSON_INDENT(2) | JSON_REAL_PRECISION(6)) == 0;
    if (!encoded && !ferror(file.stream)) {
        output_discard(&file);
        return fail_in(why, path, 0, "out of memory");
    }
    (void)fputc('\n', file.stream);
    return output_commit(&file, why);
}
