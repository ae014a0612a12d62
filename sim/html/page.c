#include "sim/html/page.h"

#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "hal/sim/frames.h"
#include "sim/base/heartbeat.h"
#include "sim/base/output_file.h"
#include "sim/config.h"
#include "sim/html/parts.h"

enum {
    SCREEN_SIDE = 520,
    GOLDEN_SIDE = 340,
    PICTURED_GOLDEN_LIMIT = 12,
    LISTED_GOLDEN_LIMIT = 500
};

struct html_page {
    output_file file;
    film frames;
    listing *lines;
    failure_log errors;
};

static void offer_frame(void *context, uint64_t time)
{
    heartbeat_add_busy(1);
    film_offer(context, time);
    heartbeat_add_busy(-1);
}

html_page *html_page_open(const char *path, vit_sim *sim, unsigned quarter_turns, failure *why)
{
    html_page *self = calloc(1, sizeof *self);
    if (!self || !output_open(&self->file, path, why) || !(self->lines = listing_open(sim))) {
        if (!self || self->file.stream) {
            fail_in(why, path, 0, "cannot make a temporary file: %s", strerror(errno));
        }
        html_page_close(self);
        return NULL;
    }
    self->frames.sim = sim;
    self->frames.quarter_turns = quarter_turns;
    vit_sim_watch_frames(sim, offer_frame, &self->frames);
    failure_keep_in(&self->errors);
    return self;
}

bool html_page_sample(html_page *self)
{
    const size_t before = self->frames.count;
    if (vit_sim_is_paused(self->frames.sim)) {
        film_offer(&self->frames, vit_sim_now(self->frames.sim));
    }
    return self->frames.count != before;
}

static const char *text_in(const json_t *object, const char *name)
{
    return json_string_value(json_object_get(object, name));
}

static double number_in(const json_t *object, const char *name)
{
    return json_number_value(json_object_get(object, name));
}

static bool has_warning(const json_t *report)
{
    const json_t *findings = json_object_get(report, "diagnostics");
    for (size_t i = 0; i < json_array_size(findings); i++) {
        if (strcmp(text_in(json_array_get(findings, i), "severity"), "warning") == 0) {
            return true;
        }
    }
    return false;
}

static void write_summary(const html_page *self, FILE *page, const json_t *report)
{
    static const char *const endings[] = {"The run succeeded", "A check failed",
                                          "A file could not be read or written",
                                          "The program crashed"};
    const size_t status = (size_t)number_in(report, "exit_status") % VIT_COUNT(endings);
    const char *source = text_in(report, "source"), *board = text_in(report, "target");
    const bool warned = status == 0 && has_warning(report);
    const char *ending = warned ? "The run finished with warnings" : endings[status];
    const char *style = warned ? "warned" : status == 0 ? "passed" : "failed";
    markup_print(page, "<title>%s: %s</title>\n<h1>%s</h1>\n", source, ending, source);
    markup_print(page, "<p><b class=\"%s\">%s.</b> <span class=\"faint\">Panel %s%s%s", style,
                 ending, text_in(report, "panel"), board ? " on " : "", board);
    (void)fprintf(
        page, ", %.3f s of virtual time, exit status %zu. Vitrine " VITRINE_VERSION ".</span>\n",
        number_in(report, "virtual_time_ns") / 1e9, status);
    if (self->errors.text[0] != '\0') {
        markup_print(page, "<pre id=\"errors\">%s</pre>\n", self->errors.text);
    }
}

/* Pixels stay whole squares where there is room. */
static int shown_width(const vit_sim_picture *picture, int side)
{
    const int longest = picture->width > picture->height ? picture->width : picture->height;
    return longest > side ? picture->width * side / longest : picture->width * (side / longest);
}

static void write_caption(const film *frames, FILE *page, size_t index)
{
    (void)fprintf(page, "Picture %zu of %zu, at %.3f ms", index + 1, frames->count,
                  (double)frames->frames[index].time / 1e6);
}

static void write_film(film *frames, FILE *page)
{
    film_finish(frames);
    if (frames->count == 0 || frames->last.width == 0) {
        return;
    }
    const size_t last = frames->count - 1;
    (void)fprintf(page,
                  "<section id=\"picture\"><h2>Picture</h2>\n<figure><img id=\"screen\" alt=\"The "
                  "screen\" width=\"%d\" src=\"",
                  shown_width(&frames->last, SCREEN_SIDE));
    markup_png(page, frames->frames[last].png, frames->frames[last].size);
    (void)fprintf(
        page,
        "\">\n<input id=\"slider\" type=\"range\" aria-label=\"Frame\" autocomplete=\"off\" "
        "max=\"%zu\" value=\"%zu\"%s>\n<figcaption><span id=\"caption\">",
        last, last, last == 0 ? " hidden" : "");
    write_caption(frames, page, last);
    (void)fputs("</span>", page);
    if (frames->halvings > 0) {
        (void)fprintf(page, "<br>About one frame in %" PRIu64 " is kept.",
                      UINT64_C(1) << frames->halvings);
    }
    (void)fputs("</figcaption></figure>\n<template id=\"frames\">\n", page);
    for (size_t i = 0; i <= last; i++) {
        (void)fputs("<img alt=\"", page);
        write_caption(frames, page, i);
        (void)fputs("\" src=\"", page);
        markup_png(page, frames->frames[i].png, frames->frames[i].size);
        (void)fputs("\">\n", page);
    }
    (void)fputs("</template></section>\n", page);
}

static void write_findings(FILE *page, const json_t *findings)
{
    (void)fprintf(page, "<section id=\"findings\"><h2>Findings</h2>\n%s",
                  json_array_size(findings) == 0 ? "<p>No problems were found in the bus traffic.\n"
                                                 : "");
    for (size_t i = 0; i < json_array_size(findings); i++) {
        const json_t *finding = json_array_get(findings, i);
        const char *severity = text_in(finding, "severity"), *cause = text_in(finding, "cause");
        (void)fprintf(page, "<div id=\"finding-%zu\" ", i);
        markup_print(page, "class=\"finding %s%s\"><p><b>%s:</b> %s\n", severity,
                     cause ? " consequence" : "", cause ? "so" : severity,
                     text_in(finding, "text"));
        if (!cause) {
            markup_print(page, "<p><i>Effect:</i> %s\n<p><i>Fix:</i> %s\n",
                         text_in(finding, "effect"), text_in(finding, "fix"));
        }
        (void)fprintf(page, "<p class=\"faint\"><a href=\"#at-%zu\">", i);
        markup_print(page, "%s</a>, <code>%s</code>", text_in(finding, "place"),
                     text_in(finding, "id"));
        if (number_in(finding, "count") > 1) {
            (void)fprintf(page, ", seen %.0f times", number_in(finding, "count"));
        }
        (void)fputs("</div>\n", page);
    }
    (void)fputs("</section>\n", page);
}

static void write_figure(FILE *page, const char *path, const char *caption)
{
    failure why;
    vit_sim_picture picture = {0};
    size_t size = 0;
    char *png = png_file_read(path, &picture, &why) ? png_encode(&picture, &size) : NULL;
    if (png && size <= FILM_BYTE_LIMIT) {
        (void)fprintf(page, "<figure><img alt=\"%s\" width=\"%d\" src=\"", caption,
                      shown_width(&picture, GOLDEN_SIDE));
        markup_png(page, png, size);
        (void)fprintf(page, "\"><figcaption>%s</figcaption></figure>\n", caption);
    }
    free(png);
    free(picture.pixels);
}

static void write_failed_goldens(FILE *page, const goldens *set)
{
    for (size_t i = 0, pictured = 0; i < set->count && pictured < PICTURED_GOLDEN_LIMIT; i++) {
        const char *path = set->checks[i].path;
        const char *result = goldens_result_name(&set->checks[i]);
        if (strcmp(result, "differs") == 0 || strcmp(result, "missing") == 0) {
            golden_evidence names;
            golden_name_evidence(path, &names);
            markup_print(page, "<h3>%s</h3>\n<div class=\"three\">\n", path);
            write_figure(page, path, "Reference");
            write_figure(page, names.actual, "Actual picture");
            write_figure(page, names.diff, "Difference, in magenta");
            (void)fputs("</div>\n", page);
            pictured++;
        }
    }
}

static void write_goldens(FILE *page, const goldens *set)
{
    const size_t count = set->count;
    if (count == 0) {
        return;
    }
    (void)fputs("<section id=\"goldens\"><h2>Golden "
                "checks</h2>\n<table><tr><th>Reference<th>Result<th>Time\n",
                page);
    for (size_t i = 0; i < count && i < LISTED_GOLDEN_LIMIT; i++) {
        const golden_check *check = &set->checks[i];
        const char *result = goldens_result_name(check);
        markup_print(page, "<tr><td>%s<td class=\"%s\">%s<td>", check->path,
                     strstr("matched written updated", result) ? "passed" : "failed", result);
        if (check->state != CHECK_NOT_MADE) {
            (void)fprintf(page, "%.3f ms\n", (double)check->time / 1e6);
        }
    }
    (void)fputs("</table>\n", page);
    if (count > LISTED_GOLDEN_LIMIT) {
        (void)fprintf(page, "<p>There are %zu more, which --report lists.\n",
                      count - LISTED_GOLDEN_LIMIT);
    }
    write_failed_goldens(page, set);
    (void)fputs("</section>\n", page);
}

static void write_bus(FILE *page, const json_t *bus)
{
    static const struct {
        const char *member, *label, *unit;
        double scale;
        int decimals;
    } rows[] = {
        {"bytes", "Bytes written", "", 1, 0},
        {"command_bytes", "Command bytes among them", "", 1, 0},
        {"reads", "Reads", "", 1, 0},
        {"register_accesses", "Register accesses", "", 1, 0},
        {"load", "Share of the time that the bus was busy", " %", 100, 1},
        {"frames", "Frames", "", 1, 0},
        {"bytes_per_frame", "Bytes in a frame", "", 1, 0},
        {"ns_per_frame", "Bus time for a frame", " ms", 1e-6, 3},
        {"max_frames_per_second", "Frames per second that would saturate the bus", "", 1, 1},
        {"unchanged_share", "Picture data that changed nothing", " %", 100, 1}};
    (void)fputs("<h2>Bus costs</h2>\n<table id=\"bus\">\n", page);
    for (size_t i = 0; i < VIT_COUNT(rows); i++) {
        const double value = number_in(bus, rows[i].member);
        if (i == 0 || value > 0) {
            (void)fprintf(page, "<tr><th>%s<td>%.*f%s\n", rows[i].label, rows[i].decimals,
                          value * rows[i].scale, rows[i].unit);
        }
    }
    (void)fputs("</table>\n", page);
}

bool html_page_write(html_page *self, const json_t *report, const goldens *checks, failure *why)
{
    FILE *page = self->file.stream;
    (void)fputs(markup_head, page);
    write_summary(self, page, report);
    (void)fputs("<div class=\"columns\">\n", page);
    write_film(&self->frames, page);
    write_findings(page, json_object_get(report, "diagnostics"));
    (void)fputs("</div>\n", page);
    write_goldens(page, checks);
    write_bus(page, json_object_get(report, "bus"));
    (void)fputs("<h2>Annotated listing</h2>\n", page);
    listing_write(self->lines, page);
    (void)fputs(self->frames.count > 0 ? markup_script : "", page);
    return output_commit(&self->file, why);
}

void html_page_close(html_page *self)
{
    if (self) {
        failure_keep_in(NULL);
        output_discard(&self->file);
        film_free(&self->frames);
        listing_close(self->lines);
        free(self);
    }
}
