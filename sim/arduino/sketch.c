#include "sim/arduino/sketch.h"

#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "sim/arduino/arduino.h"
#include "sim/arduino/folders.h"
#include "sim/base/text_reader.h"

#define TAB_SUFFIXES ".ino .pde"

enum { SOURCE_LIMIT = 16 * 1024 * 1024 };

/* Whether one line of the file has both. */
static bool has_line_with(const char *path, const char *one, const char *other)
{
    failure ignored;
    text_reader *reader = text_open(path, &ignored);
    const char *line = NULL;
    while (reader && (line = text_next_line(reader)) &&
           !(strstr(line, one) && strstr(line, other))) {
    }
    text_close(reader);
    return line != NULL;
}

bool sketch_is_at(const char *path)
{
    string_list tabs = {0};
    folder_list(path, TAB_SUFFIXES, &tabs);
    const bool has_tabs = tabs.count > 0;
    string_list_free(&tabs);
    return has_tabs || folder_holds(path, PLATFORMIO_FILE) || path_ends_in(path, TAB_SUFFIXES) ||
           (path_ends_in(path, ".cpp .cc .cxx") && has_line_with(path, "#include", "Arduino.h"));
}

/* ---- Its files ---- */

static char *folder_of(const char *path)
{
    size_t length = strlen(path);
    if (!path_is_folder(path)) {
        length = (size_t)(path_name(path) - path);
    }
    while (length > 1 && path[length - 1] == '/') {
        length--;
    }
    /* To a compiler, these begin a flag and a file of flags. */
    char *folder = NULL;
    const char *lead = length == 0 ? "." : strchr("-@", path[0]) ? "./" : "";
    return asprintf(&folder, "%s%.*s", lead, (int)length, path) < 0 ? NULL : folder;
}

static void move_to_front(string_list *list, size_t index)
{
    char *item = list->items[index];
    memmove(list->items + 1, list->items, index * sizeof item);
    list->items[0] = item;
}

static bool is_named_after(const char *tab, const char *folder)
{
    char whole[PATH_MAX];
    const char *name = realpath(folder, whole) ? path_name(whole) : "";
    return strncmp(path_name(tab), name, strlen(name)) == 0 &&
           path_name(tab) + strlen(name) == strrchr(tab, '.');
}

static bool defines_setup(const char *path)
{
    return has_line_with(path, "void setup", "(");
}

/* The main tab is named after the folder. Sketches that merely share a folder, as downloads do,
 * each have a setup of their own, and are not tabs of one another. */
static void choose_tabs(sketch *found, const char *path)
{
    string_list *tabs = &found->tabs;
    size_t namesake = tabs->count;
    for (size_t i = 0; i < tabs->count; i++) {
        if (strcmp(path_name(tabs->items[i]), path_name(path)) == 0) {
            move_to_front(tabs, i);
        }
    }
    const bool is_whole = tabs->count > 1 && defines_setup(tabs->items[0]);
    for (size_t i = 0; i < tabs->count; i++) {
        namesake = is_named_after(tabs->items[i], found->folder) ? i : namesake;
    }
    if (namesake < tabs->count) {
        move_to_front(tabs, namesake);
        return;
    }
    for (size_t i = tabs->count; is_whole && i-- > 1;) {
        if (defines_setup(tabs->items[i])) {
            string_list_remove(tabs, i);
        }
    }
}

/* A project's folder stands for its sources. Returns false on failure. */
static bool find_project(sketch *found, failure *why)
{
    char parent[PATH_MAX];
    (void)snprintf(parent, sizeof parent, "%s/..", found->folder);
    if (!folder_holds(found->folder, PLATFORMIO_FILE)) {
        return !folder_holds(parent, PLATFORMIO_FILE) ||
               platformio_read(parent, &found->project, why);
    }
    if (!platformio_read(found->folder, &found->project, why)) {
        return false;
    }
    free(found->folder);
    found->folder = strdup(found->project.source_folder);
    return found->folder || fail(why, "out of memory");
}

bool sketch_find(const char *path, sketch *found, failure *why)
{
    *found = (sketch){0};
    if (access(path, R_OK) != 0) {
        return fail_in(why, path, 0, "cannot read it: %s", strerror(errno));
    }
    if (!(found->folder = folder_of(path))) {
        return fail(why, "out of memory");
    }
    if (!find_project(found, why)) {
        return false;
    }
    folder_list(found->folder, TAB_SUFFIXES, &found->tabs);
    choose_tabs(found, path);
    folder_list(found->folder, HEADER_SUFFIXES, &found->headers);
    if (found->project.file && !folder_holds(found->folder, PLATFORMIO_FILE)) {
        folder_list_deep(found->folder, SOURCE_SUFFIXES, &found->sources);
    } else {
        char below[PATH_MAX];
        (void)snprintf(below, sizeof below, "%s/src", found->folder);
        folder_list(found->folder, SOURCE_SUFFIXES, &found->sources);
        folder_list_deep(below, SOURCE_SUFFIXES, &found->sources);
    }
    return found->tabs.count + found->sources.count > 0 ||
           fail_in(why, path_is_folder(path) ? found->folder : path, 0,
                   "there is no .ino or C++ file here");
}

void sketch_free(sketch *found)
{
    free(found->folder);
    platformio_free(&found->project);
    string_list_free(&found->tabs);
    string_list_free(&found->sources);
    string_list_free(&found->headers);
    *found = (sketch){0};
}

/* ---- Its text ---- */

static bool copy_file(const char *path, FILE *text, failure *why)
{
    text_reader *reader = text_open(path, why);
    (void)fputs("#line 1 \"", text);
    for (const char *at = path; *at != '\0'; at++) {
        (void)fprintf(text, strchr("\"\\\n\r", *at) ? "\\%03o" : "%c", *at);
    }
    (void)fputs("\"\n", text);
    for (const char *line = NULL; reader && (line = text_next_line(reader));) {
        if (fprintf(text, "%s\n", line) < 0 || ftell(text) > SOURCE_LIMIT) {
            text_fail(reader,
                      "the source is longer than the limit of 16 MiB; move data to headers");
            break;
        }
    }
    /* In case the last line ends in a backslash. */
    (void)fputc('\n', text);
    const bool good = reader && !text_failed(reader);
    text_close(reader);
    return good;
}

static char *read_all(const char *start, const char *const *paths, size_t count, failure *why)
{
    char *all = NULL;
    size_t size = 0;
    FILE *text = open_memstream(&all, &size);
    bool good = text || fail(why, "out of memory");
    if (text) {
        (void)fputs(start, text);
        for (size_t i = 0; good && i < count; i++) {
            good = copy_file(paths[i], text, why);
        }
        (void)fclose(text);
    }
    if (!good) {
        free(all);
    }
    return good ? all : NULL;
}

char *sketch_read(const char *path, failure *why)
{
    return read_all("", &path, 1, why);
}

char *sketch_join(const sketch *found, failure *why)
{
    char *plain = read_all("#include <Arduino.h>\n", (const char *const *)found->tabs.items,
                           found->tabs.count, why);
    char *source = plain ? prototypes_add(plain) : NULL;
    if (plain && !source) {
        fail(why, "out of memory");
    }
    free(plain);
    return source;
}
