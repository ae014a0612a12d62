#include "sim/arduino/libraries.h"

#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "sim/arduino/folders.h"
#include "sim/base/text_reader.h"

/* Either IDE keeps the sketchbook's path on a line of its settings. */
static void add_configured_sketchbook(const char *home, const char *file, const char *key,
                                      string_list *searched)
{
    char path[PATH_MAX];
    failure ignored;
    (void)snprintf(path, sizeof path, "%s/%s", home, file);
    text_reader *reader = text_open(path, &ignored);
    for (const char *line = NULL; reader && (line = text_next_line(reader));) {
        line += strspn(line, " ");
        if (strncmp(line, key, strlen(key)) == 0) {
            line += strlen(key) + strspn(line + strlen(key), " \"'");
            string_list_add(searched, "%.*s/libraries", (int)strcspn(line, "\""), line);
        }
    }
    text_close(reader);
}

static void list_places(const sketch *user, string_list *searched)
{
    string_list_append(searched, &user->project.library_folders);
    /* A library's example lies inside it, and a sketch inside its sketchbook. */
    char folder[PATH_MAX];
    char *slash = realpath(user->folder, folder) ? folder + strlen(folder) : NULL;
    for (; slash && slash > folder; slash = strrchr(folder, '/')) {
        *slash = '\0';
        if (folder_holds(folder, "library.properties")) {
            string_list_add(searched, "%s", folder);
            string_list_add(searched, "%.*s", (int)(path_name(folder) - folder - 1), folder);
            break;
        }
        if (folder_holds(folder, "libraries")) {
            string_list_add(searched, "%s/libraries", folder);
            break;
        }
    }
    const char *home = getenv("HOME");
    if (getenv("ARDUINO_DIRECTORIES_USER")) {
        string_list_add(searched, "%s/libraries", getenv("ARDUINO_DIRECTORIES_USER"));
    } else if (home) {
        add_configured_sketchbook(home, ".arduinoIDE/arduino-cli.yaml", "user:", searched);
        add_configured_sketchbook(home, ".arduino15/preferences.txt", "sketchbook.path=", searched);
        string_list_add(searched, "%s/Arduino/libraries", home);
    }
}

/* Returns whether the folder is a library. Its headers are in src/, or else at its top. */
static bool add_library(const char *folder, string_list *roots)
{
    char root[PATH_MAX + sizeof "/src"];
    if (!realpath(folder, root)) {
        return false;
    }
    string_list headers = {0};
    folder_list(root, HEADER_SUFFIXES, &headers);
    const bool is_flat = headers.count > 0;
    string_list_free(&headers);
    const bool has_src = folder_holds(root, "src");
    if (has_src && (!is_flat || folder_holds(root, "library.properties"))) {
        memcpy(root + strlen(root), "/src", sizeof "/src");
    }
    if ((is_flat || has_src) && !string_list_has(roots, root)) {
        string_list_add(roots, "%s", root);
    }
    return is_flat || has_src;
}

/* The header that is called as its library is, give or take a suffix such as "-master". */
static bool find_namesake(const char *root, char header[NAME_MAX + 1])
{
    const char *end =
        root + strlen(root) - (strcmp(path_name(root), "src") == 0 ? strlen("/src") : 0);
    const char *name = end;
    while (name > root && name[-1] != '/') {
        name--;
    }
    const int length = (int)strcspn(name, "-@/");
    (void)snprintf(header, NAME_MAX + 1, "%.*s.h", length < NAME_MAX - 2 ? length : NAME_MAX - 2,
                   name);
    for (char *space = header; (space = strchr(space, ' '));) {
        *space = '_';
    }
    return folder_holds(root, header);
}

static bool hides_the_c_library(const char *root)
{
    static const char *const headers[] = {
        "assert.h", "ctype.h",  "endian.h", "features.h", "limits.h", "math.h", "stdint.h",
        "stdio.h",  "stdlib.h", "string.h", "strings.h",  "time.h",   "new"};
    bool hides = false;
    for (size_t i = 0; i < VIT_COUNT(headers); i++) {
        hides |= folder_holds(root, headers[i]);
    }
    return hides;
}

/* A library that bundles a copy of another's header goes after that one. One that would change the
 * C library for every sketch is there only for those that name it. */
static void put_in_order(string_list *roots, const char *text)
{
    string_list namesakes = {0};
    for (size_t i = 0; i < roots->count; i++) {
        char header[NAME_MAX + 1];
        string_list_add(&namesakes, "%s", find_namesake(roots->items[i], header) ? header : "/?");
    }
    string_list ordered = {0};
    for (int late = 0; late < 2; late++) {
        for (size_t i = 0; i < roots->count; i++) {
            const char *own = namesakes.items[i];
            bool bundles = false;
            for (size_t other = 0; other < roots->count && !bundles; other++) {
                bundles = strcmp(namesakes.items[other], own) != 0 &&
                          folder_holds(roots->items[i], namesakes.items[other]);
            }
            if (bundles == late && (strstr(text, own) || !hides_the_c_library(roots->items[i]))) {
                string_list_add(&ordered, "%s", roots->items[i]);
            }
        }
    }
    string_list_free(&namesakes);
    string_list_free(roots);
    *roots = ordered;
}

bool libraries_find(libraries *found, const flag_values *given, const sketch *user,
                    const char *text, failure *why)
{
    *found = (libraries){0};
    for (size_t i = 0; i < given->count; i++) {
        if (!path_is_folder(given->items[i])) {
            return fail_in(why, given->items[i], 0,
                           "--libraries takes a folder, and this is not one");
        }
        string_list_add(&found->searched, "%s", given->items[i]);
    }
    list_places(user, &found->searched);
    for (size_t i = 0; i < found->searched.count; i++) {
        const char *place = found->searched.items[i];
        string_list folders = {0};
        if (!(folder_holds(place, "library.properties") && add_library(place, &found->roots))) {
            folder_list(place, NULL, &folders);
        }
        const size_t before = found->roots.count;
        for (size_t k = 0; k < folders.count; k++) {
            add_library(folders.items[k], &found->roots);
        }
        if (found->roots.count == before && i < given->count) {
            add_library(place, &found->roots);
        }
        string_list_free(&folders);
    }
    put_in_order(&found->roots, text);
    return true;
}

void libraries_free(libraries *found)
{
    string_list_free(&found->searched);
    string_list_free(&found->roots);
}

bool library_holds(const char *root, const char *path)
{
    const size_t length = strlen(root);
    return strncmp(path, root, length) == 0 && path[length] == '/' &&
           strncasecmp(path + length, "/example", strlen("/example")) != 0;
}

void library_list_sources(const char *root, string_list *sources)
{
    if (strcmp(path_name(root), "src") == 0) {
        folder_list_deep(root, SOURCE_SUFFIXES, sources);
        return;
    }
    char utility[PATH_MAX + sizeof "/utility"];
    (void)snprintf(utility, sizeof utility, "%s/utility", root);
    folder_list(root, SOURCE_SUFFIXES, sources);
    folder_list(utility, SOURCE_SUFFIXES, sources);
}
