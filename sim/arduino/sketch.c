#include "sim/arduino/sketch.h"

#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "sim/arduino/folders.h"
#include "sim/arduino/prototypes.h"
#include "sim/base/text_reader.h"

#define TAB_SUFFIXES ".ino .pde"
#define PROJECT_FILE "platformio.ini"

enum { TABS_LIMIT = 16 * 1024 * 1024 };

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
    return has_tabs || folder_holds(path, PROJECT_FILE) || path_ends_in(path, TAB_SUFFIXES) ||
           (path_ends_in(path, ".cpp .cc .cxx") && has_line_with(path, "#include", "Arduino.h"));
}

/* ---- Its files ---- */

static char *joined(const char *folder, const char *name)
{
    char *path = NULL;
    return asprintf(&path, "%s/%s", folder, name) < 0 ? NULL : path;
}

static char *folder_of(const char *path)
{
    size_t length = strlen(path);
    if (!path_is_folder(path)) {
        length = (size_t)(path_name(path) - path);
    } else if (folder_holds(path, PROJECT_FILE) && folder_holds(path, "src")) {
        return joined(path, "src");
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

bool sketch_find(const char *path, sketch *found, failure *why)
{
    *found = (sketch){0};
    if (access(path, R_OK) != 0) {
        return fail_in(why, path, 0, "cannot read it: %s", strerror(errno));
    }
    found->folder = folder_of(path);
    char *parent = found->folder ? joined(found->folder, "..") : NULL;
    char *below = found->folder ? joined(found->folder, "src") : NULL;
    const bool good = parent && below;
    if (good) {
        found->project = folder_holds(found->folder, PROJECT_FILE) ? realpath(found->folder, NULL)
                         : folder_holds(parent, PROJECT_FILE)      ? realpath(parent, NULL)
                                                                   : NULL;
        folder_list(found->folder, TAB_SUFFIXES, &found->tabs);
        choose_tabs(found, path);
        folder_list(found->folder, HEADER_SUFFIXES, &found->headers);
        if (folder_holds(parent, PROJECT_FILE)) {
            folder_list_deep(found->folder, SOURCE_SUFFIXES, &found->sources);
        } else {
            folder_list(found->folder, SOURCE_SUFFIXES, &found->sources);
            folder_list_deep(below, SOURCE_SUFFIXES, &found->sources);
        }
    }
    free(parent);
    free(below);
    if (!good) {
        return fail(why, "out of memory");
    }
    return found->tabs.count + found->sources.count > 0 ||
           fail_in(why, path, 0, "there is no .ino or C++ file here");
}

void sketch_free(sketch *found)
{
    free(found->folder);
    free(found->project);
    string_list_free(&found->tabs);
    string_list_free(&found->sources);
    string_list_free(&found->headers);
    *found = (sketch){0};
}

/* Cuts off a word as a shell would, undoing quotes and backslashes. NULL at the end or a comment.
 */
static char *next_word(char **cursor)
{
    char *from = *cursor + strspn(*cursor, " \t");
    char *word = from;
    char *to = from;
    if (strchr(";#", *from)) {
        return NULL;
    }
    for (char quote = '\0'; *from != '\0' && (quote || !strchr(" \t", *from)); from++) {
        if (quote ? *from == quote : *from == '"' || *from == '\'') {
            quote = (char)(quote ? '\0' : *from);
        } else {
            from += *from == '\\' && from[1] != '\0' && quote != '\'';
            *to++ = *from;
        }
    }
    *cursor = from + (*from != '\0');
    *to = '\0';
    return word;
}

void sketch_add_project_defines(const sketch *found, string_list *flags)
{
    failure ignored;
    char *path = found->project ? joined(found->project, PROJECT_FILE) : NULL;
    text_reader *reader = path ? text_open(path, &ignored) : NULL;
    bool in_flags = false;
    int environments = 0;
    for (char *line = NULL; reader && environments < 2 && (line = text_next_line(reader));) {
        environments += strncmp(line, "[env:", strlen("[env:")) == 0;
        if (!strchr(" \t;#", *line)) {
            in_flags = strncmp(line, "build_flags", strlen("build_flags")) == 0;
            line += strcspn(line, "=");
            line += *line != '\0';
        }
        for (char *word = NULL; in_flags && (word = next_word(&line));) {
            const char *name = strncmp(word, "-D", 2) != 0 ? NULL
                               : word[2] != '\0'           ? word + 2
                                                           : next_word(&line);
            if (name && !strstr(name, "${")) {
                string_list_add(flags, "-D%s", name);
            }
        }
    }
    text_close(reader);
    free(path);
}

/* ---- Joining the tabs ---- */

static bool copy_tab(const char *path, FILE *text, failure *why)
{
    text_reader *reader = text_open(path, why);
    (void)fputs("#line 1 \"", text);
    for (const char *at = path; *at != '\0'; at++) {
        (void)fprintf(text, strchr("\"\\\n\r", *at) ? "\\%03o" : "%c", *at);
    }
    (void)fputs("\"\n", text);
    for (const char *line = NULL; reader && (line = text_next_line(reader));) {
        if (fprintf(text, "%s\n", line) < 0 || ftell(text) > TABS_LIMIT) {
            text_fail(reader, "the tabs are longer than the limit of 16 MiB; move data to headers");
            break;
        }
    }
    /* In case the last line ends in a backslash. */
    (void)fputc('\n', text);
    const bool good = reader && !text_failed(reader);
    text_close(reader);
    return good;
}

char *sketch_join(const sketch *found, failure *why)
{
    char *plain = NULL;
    size_t size = 0;
    FILE *text = open_memstream(&plain, &size);
    bool good = text || fail(why, "out of memory");
    if (text) {
        (void)fputs("#include <Arduino.h>\n", text);
        for (size_t i = 0; good && i < found->tabs.count; i++) {
            good = copy_tab(found->tabs.items[i], text, why);
        }
        (void)fclose(text);
    }
    char *source = good ? prototypes_add(plain) : NULL;
    if (good && !source) {
        fail(why, "out of memory");
    }
    free(plain);
    return source;
}
