#include "sim/arduino/platformio.h"

#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "sim/arduino/folders.h"
#include "sim/base/words.h"

enum { SIZE_LIMIT = 256 * 1024, MOST_REFERENCES = 1000, MOST_SECTIONS = 32 };

typedef struct settings {
    char folder[PATH_MAX];
    /* Each is "section.key=value", with a line break between the lines of a value. */
    string_list entries;
    const char *environment; /* its section */
    platformio *project;
    failure *why;
} settings;

/* ---- Reading ---- */

/* Without a comment, and without the blanks around it. */
static char *trimmed(char *line)
{
    char *start = words_skip_blanks(line);
    char *end = start;
    for (char *at = start; *at != '\0';) {
        char *next = words_skip_blanks(at);
        if (strchr(";#", *next) && (next > at || at == start)) {
            break;
        }
        end = at = next + 1;
    }
    *end = '\0';
    return start;
}

static void add_entry(string_list *entries, const char *section, char *line)
{
    char *value = line + strcspn(line, "=:");
    *value++ = '\0';
    string_list_add(entries, "%s.%s=%s", section, trimmed(line), words_skip_blanks(value));
}

static bool read_entries(settings *all)
{
    text_reader *reader = text_open(all->project->file, all->why);
    string_list *entries = &all->entries;
    const char *section = NULL;
    size_t key_indent = SIZE_MAX, size = 0;
    for (char *line = NULL; reader && (line = text_next_line(reader));) {
        char *text = trimmed(line);
        const size_t indent = (size_t)(text - line);
        if ((size += strlen(text)) > SIZE_LIMIT) {
            text_fail(reader, "the settings are longer than the limit of 256 KiB");
        } else if (*text == '\0') {
            continue;
        } else if (indent > key_indent) {
            string_list_add(entries, "%s\n%s", entries->items[entries->count - 1], text);
            string_list_remove(entries, entries->count - 2);
        } else if (*text == '[' && strchr(text, ']')) {
            section = string_list_add(&all->project->texts, "%.*s", (int)strcspn(text + 1, "]"),
                                      text + 1);
            if (!all->environment && strncasecmp(section, "env:", strlen("env:")) == 0) {
                all->environment = section;
            }
            key_indent = SIZE_MAX;
        } else if (section && strpbrk(text, "=:")) {
            add_entry(entries, section, text);
            key_indent = indent;
        } else {
            text_fail(reader, "this is neither a [section] nor, within one, a line such as "
                              "build_flags = -DNAME; indent the further lines of a value");
        }
    }
    const bool good = reader && !text_failed(reader);
    text_close(reader);
    return good;
}

/* ---- Values ---- */

static const char *own_value(const settings *all, const char *section, const char *key)
{
    char start[256];
    const size_t length = (size_t)snprintf(start, sizeof start, "%s.%s=", section, key);
    for (size_t i = 0; length < sizeof start && i < all->entries.count; i++) {
        if (strncasecmp(all->entries.items[i], start, length) == 0) {
            return all->entries.items[i] + length;
        }
    }
    return NULL;
}

/* The items of a value, which lines or commas separate. */
static void add_items(const char *value, string_list *items)
{
    while (value && *(value += strspn(value, ", \t\n")) != '\0') {
        const size_t length = strcspn(value, ",\n");
        string_list_add(items, "%.*s", (int)length, value);
        value += length;
    }
}

/* From the section, from those that it extends, the last first, or from [env]. NULL if unset. */
static const char *inherited_value(const settings *all, const char *section, const char *key)
{
    string_list sections = {0};
    string_list_add(&sections, "%s", strncasecmp(section, "env:", strlen("env:")) ? "" : "env");
    string_list_add(&sections, "%s", section);
    const char *value = NULL;
    for (int i = 0; i < MOST_SECTIONS && sections.count > 0 && !value; i++) {
        const char *last = sections.items[sections.count - 1];
        const char *parents = own_value(all, last, "extends");
        value = own_value(all, last, key);
        string_list_remove(&sections, sections.count - 1);
        add_items(parents, &sections);
    }
    string_list_free(&sections);
    return value;
}

/* What ${name} stands for. Those that only PlatformIO knows are empty. */
static const char *referred_to(const settings *all, char *name)
{
    char *dot = strrchr(name, '.');
    if (!dot) {
        return strcmp(name, "PROJECT_DIR") == 0 ? all->folder : "";
    }
    *dot = '\0';
    const char *value =
        strcmp(name, "sysenv") == 0
            ? getenv(dot + 1)
            : inherited_value(all, strcmp(name, "this") == 0 ? all->environment : name, dot + 1);
    return value ? value : "";
}

/* With its references replaced. The project owns it. NULL after a failure. */
static char *value_of(const settings *all, const char *section, const char *key, const char *usual)
{
    string_list *texts = &all->project->texts;
    const char *written = inherited_value(all, section, key);
    string_list_add(texts, "%s", written ? written : usual);
    for (int i = 0; i < MOST_REFERENCES; i++) {
        char *value = texts->items[texts->count - 1];
        char *start = strstr(value, "${");
        char *end = start ? strchr(start, '}') : NULL;
        if (!end) {
            return value;
        }
        if (strlen(value) > SIZE_LIMIT) {
            break;
        }
        *start = *end = '\0';
        string_list_add(texts, "%s%s%s", value, referred_to(all, start + 2), end + 1);
        string_list_remove(texts, texts->count - 2);
    }
    fail_in(all->why, all->project->file, 0, "the ${references} in %s never end", key);
    return NULL;
}

/* The project owns it. */
static const char *absolute(const settings *all, const char *path)
{
    const char *const starts[][2] = {{"/", ""}, {"~/", getenv("HOME")}, {"$PROJECT_DIR/", NULL}};
    const char *base = NULL;
    for (size_t i = 0; i < VIT_COUNT(starts); i++) {
        if (strncmp(path, starts[i][0], strlen(starts[i][0])) == 0) {
            path += strlen(starts[i][0]);
            base = starts[i][1];
            break;
        }
    }
    return string_list_add(&all->project->texts, "%s/%s", base ? base : all->folder, path);
}

/* ---- What they mean ---- */

/* Cuts off a word as a shell would, undoing quotes and backslashes. NULL at the end. */
static char *next_word(char **cursor)
{
    char *from = *cursor + strspn(*cursor, " \t\n");
    char *word = from;
    char *to = from;
    if (*from == '\0') {
        return NULL;
    }
    for (char quote = '\0'; *from != '\0' && (quote || !strchr(" \t\n", *from)); from++) {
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

/* The other flags are for the board's compiler. */
static void add_flags(const settings *all, char *words)
{
    static const char *const kept[] = {"-D", "-U", "-I", "-include"};
    for (char *word = NULL; (word = next_word(&words));) {
        for (size_t i = 0; i < VIT_COUNT(kept); i++) {
            const size_t length = strlen(kept[i]);
            const char *value = strncmp(word, kept[i], length) != 0 ? NULL
                                : word[length] != '\0'              ? word + length
                                                                    : next_word(&words);
            if (value) {
                const bool is_path =
                    i == 2 || (i == 3 && (*value == '$' || folder_holds(all->folder, value)));
                string_list_add(&all->project->flags, "%s%s", kept[i],
                                is_path ? absolute(all, value) : value);
            }
        }
    }
}

static void add_library_folders(const settings *all, const char *own, const char *extra)
{
    string_list *folders = &all->project->library_folders;
    string_list paths = {0};
    string_list_add(&paths, "%s", own);
    add_items(extra, &paths);
    string_list_add(&paths, ".pio/libdeps/%s", all->environment + strlen("env:"));
    folder_list(absolute(all, ".pio/libdeps"), NULL, &paths);
    for (size_t i = 0; i < paths.count; i++) {
        const char *path = absolute(all, paths.items[i]);
        if (!string_list_has(folders, path)) {
            string_list_add(folders, "%s", path);
        }
    }
    string_list_free(&paths);
}

static bool interpret(settings *all)
{
    platformio *project = all->project;
    string_list defaults = {0};
    all->environment = all->environment ? all->environment : "env:";
    add_items(own_value(all, "platformio", "default_envs"), &defaults);
    const char *named =
        defaults.count > 0 ? string_list_add(&defaults, "env:%s", defaults.items[0]) : NULL;
    const bool exists = !named || string_list_has(&project->texts, named);
    all->environment = named ? string_list_add(&project->texts, "%s", named) : all->environment;
    string_list_free(&defaults);
    if (!exists) {
        return fail_in(all->why, project->file, 0, "default_envs names [%s], which is not there",
                       all->environment);
    }
    const char *sources =
        value_of(all, "platformio", "src_dir", folder_holds(all->folder, "src") ? "src" : ".");
    const char *headers = value_of(all, "platformio", "include_dir", "include");
    const char *libraries = value_of(all, "platformio", "lib_dir", "lib");
    const char *more_libraries = value_of(all, all->environment, "lib_extra_dirs", "");
    char *flags = value_of(all, all->environment, "build_flags", "");
    if (!sources || !headers || !libraries || !more_libraries || !flags) {
        return false;
    }
    project->source_folder = strcmp(sources, ".") == 0
                                 ? string_list_add(&project->texts, "%s", all->folder)
                                 : absolute(all, sources);
    add_flags(all, flags);
    string_list_add(&project->flags, "-I%s", absolute(all, headers));
    add_library_folders(all, libraries, more_libraries);
    return true;
}

bool platformio_read(const char *folder, platformio *project, failure *why)
{
    settings all = {.project = project, .why = why};
    *project = (platformio){0};
    if (!realpath(folder, all.folder)) {
        return fail_in(why, folder, 0, "cannot read it: %s", strerror(errno));
    }
    project->file = absolute(&all, PLATFORMIO_FILE);
    const bool good = read_entries(&all) && interpret(&all);
    string_list_free(&all.entries);
    return good;
}

void platformio_free(platformio *project)
{
    string_list_free(&project->flags);
    string_list_free(&project->library_folders);
    string_list_free(&project->texts);
    *project = (platformio){0};
}
