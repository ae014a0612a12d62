#include "sim/run/parts.h"

#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "hal/sim/names.h"
#include "sim/base/words.h"
#include "sim/run/tool.h"

typedef enum part_kind { PART_SOURCE, PART_INCLUDE, PART_DEFINE, PART_FONT, PART_IMAGE } part_kind;

typedef struct parser {
    text_reader *reader;
    app_parts *parts;
    const char *build_folder;
    char *cursor;
} parser;

static const char *kind_name(size_t index)
{
    static const char *const names[] = {"source", "include", "define", "font", "image"};
    return index < VIT_COUNT(names) ? names[index] : NULL;
}

/* The length of a path without the suffix of its last part. */
static int stem_length(const char *path)
{
    const char *dot = strrchr(path, '.');
    return (int)(dot && !strchr(dot, '/') ? (size_t)(dot - path) : strlen(path));
}

static bool add_asset(parser *line, const char *kind, const char *path)
{
    app_parts *parts = line->parts;
    const char *name = strrchr(path, '/') ? strrchr(path, '/') + 1 : path;
    char stem[2 * PATH_MAX];
    (void)snprintf(stem, sizeof stem, "%s/%.*s", line->build_folder, stem_length(name), name);
    asset *grown = realloc(parts->assets, (parts->asset_count + 1) * sizeof *grown);
    if (!grown) {
        return text_fail(line->reader, "out of memory");
    }
    parts->assets = grown;
    asset *added = &grown[parts->asset_count++];
    *added = (asset){0};
    string_list *command = &added->command;
    string_list_add(command, "/proc/self/exe");
    string_list_add(command, "convert");
    string_list_add(command, "%s", kind);
    added->file = string_list_add(command, "%s", path);
    for (const char *flag = NULL; (flag = words_next(&line->cursor));) {
        string_list_add(command, "%s", flag);
    }
    string_list_add(command, "--header");
    string_list_add(command, "%s.h", stem);
    string_list_add(command, "-o");
    const char *source = string_list_add(command, "%s.c", stem);
    if (string_list_has(&parts->sources, source)) {
        return text_fail(line->reader, "two assets would both become %.*s.h; rename one",
                         stem_length(name), name);
    }
    string_list_add(&parts->sources, "%s", source);
    return true;
}

static bool read_line(parser *line, const char *first)
{
    app_parts *parts = line->parts;
    char error[160];
    size_t kind = 0;
    const char *word = words_next(&line->cursor);
    if (!vit_names_find(kind_name, "keyword", first, &kind, error, sizeof error)) {
        return text_fail(line->reader, "%s", error);
    }
    if (!word) {
        return text_fail(line->reader, "%s is missing after '%s'",
                         kind == PART_DEFINE ? "the macro" : "the path", first);
    }
    const char *own_path = text_path(line->reader);
    const char *slash = strrchr(own_path, '/');
    char path[PATH_MAX];
    (void)snprintf(path, sizeof path, "%s%.*s%s", word[0] == '-' && !slash ? "./" : "",
                   slash && word[0] != '/' ? (int)(slash + 1 - own_path) : 0, own_path, word);
    if (kind != PART_DEFINE && access(path, R_OK) != 0) {
        return text_fail(line->reader, "cannot read %.200s: %s", path, strerror(errno));
    }
    if (kind >= PART_FONT) {
        return add_asset(line, kind_name(kind), path);
    }
    if (kind == PART_SOURCE) {
        string_list_add(&parts->sources, "%s", path);
    } else {
        string_list_add(&parts->flags, kind == PART_INCLUDE ? "-I%s" : "-D%s",
                        kind == PART_INCLUDE ? path : word);
    }
    const char *extra = words_next(&line->cursor);
    return !extra || text_fail(line->reader, "unexpected '%.40s'; give each its own line", extra);
}

bool parts_parse(app_parts *parts, text_reader *reader, const char *build_folder)
{
    parser line = {.reader = reader, .parts = parts, .build_folder = build_folder};
    bool good = words_read_header(line.reader, "vitrine-app", 1);
    while (good && (line.cursor = text_next_line(line.reader))) {
        const char *first = words_next(&line.cursor);
        good = text_line_number(line.reader) <= PARTS_LINE_LIMIT
                   ? !first || read_line(&line, first)
                   : text_fail(line.reader, "the file is longer than the limit of %d lines",
                               PARTS_LINE_LIMIT);
    }
    string_list_add(&parts->flags, "-iquote%s", build_folder);
    return good && !text_failed(reader);
}

bool parts_read(app_parts *parts, const char *app, const char *build_folder, failure *why)
{
    char path[PATH_MAX + 16];
    (void)snprintf(path, sizeof path, "%.*s.vitrine", stem_length(app), app);
    parts->listed = access(path, F_OK) == 0;
    if (!parts->listed) {
        return true;
    }
    text_reader *reader = text_open(path, why);
    const bool good = reader && parts_parse(parts, reader, build_folder);
    text_close(reader);
    return good;
}

bool parts_convert(app_parts *parts, failure *why)
{
    for (size_t i = 0; i < parts->asset_count; i++) {
        asset *it = &parts->assets[i];
        if (it->current) {
            continue;
        }
        tool converter;
        const struct timespec started = inputs_clock();
        tool_start(&converter, &it->command);
        it->current = tool_finish(&converter);
        inputs_learn(&it->files, it->file, "", started);
        if (!it->current || strstr(converter.said, "note:")) {
            (void)fputs(converter.said, stderr);
        }
        if (!it->current) {
            (void)snprintf(why->text, sizeof why->text, "%.2000s", converter.said);
            return false;
        }
    }
    return true;
}

bool parts_changed(app_parts *parts)
{
    bool changed = false;
    for (size_t i = 0; i < parts->asset_count; i++) {
        asset *it = &parts->assets[i];
        if (it->files.paths.count > 0 && inputs_changed(&it->files)) {
            it->current = false;
            changed = true;
        }
    }
    return changed;
}

void parts_free(app_parts *parts)
{
    for (size_t i = 0; i < parts->asset_count; i++) {
        asset *it = &parts->assets[i];
        string_list_free(&it->command);
        inputs_free(&it->files);
    }
    free(parts->assets);
    string_list_free(&parts->sources);
    string_list_free(&parts->flags);
}
