#include "sim/arduino/preamble.h"

#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "sim/arduino/folders.h"
#include "sim/arduino/sketch.h"
#include "sim/arduino/tokens.h"

typedef struct walk {
    token line;
    int depth; /* of #if, after this line */
    char header[NAME_MAX + 1];
} walk;

/* Steps to the next line. Returns whether a preamble may have it. */
static bool step(walk *at)
{
    at->line = token_after(at->line);
    at->header[0] = '\0';
    if (at->line.kind != TOKEN_DIRECTIVE) {
        return false;
    }
    const token name = token_of_directive(at->line);
    const char *quoted = token_after(name).text;
    at->depth += token_is(name, "if ifdef ifndef") - token_is(name, "endif");
    if (token_is(name, "include") && (*quoted == '"' || *quoted == '<')) {
        (void)snprintf(at->header, sizeof at->header, "%.*s", (int)strcspn(quoted + 1, "\">\n"),
                       quoted + 1);
    }
    return at->depth >= 0;
}

static const char *end_of(token line)
{
    return line.text + line.length;
}

static const char *folder_with(const string_list *folders, const char *header)
{
    for (size_t i = 0; *header != '\0' && i < folders->count; i++) {
        if (folder_holds(folders->items[i], header)) {
            return folders->items[i];
        }
    }
    return NULL;
}

/* Whether that is a library's header which has not been seen yet. */
static bool is_new_library(const char *header, preamble_search search, string_list *seen)
{
    return !string_list_has(seen, header) && !folder_with(search.own_folders, header) &&
           folder_with(search.library_folders, header) && string_list_add(seen, "%s", header);
}

static void copy_directives(const char *from, const char *to, FILE *text)
{
    for (token line = token_at(from); line.text < to; line = token_after(line)) {
        const token name = token_of_directive(line);
        if (!token_is(name, "line") && !token_is(token_after(name), "once")) {
            (void)fprintf(text, "%.*s\n", (int)line.length, line.text);
        }
    }
}

static const char *past_guard(const char *header)
{
    token test = token_at(header);
    test = token_is(token_of_directive(test), "line") ? token_after(test) : test;
    const token mark = token_after(test);
    const bool is_guard =
        test.kind == TOKEN_DIRECTIVE && mark.kind == TOKEN_DIRECTIVE &&
        token_is(token_of_directive(test), "ifndef") &&
        token_equals(token_after(token_of_directive(test)), token_after(token_of_directive(mark)));
    return is_guard ? end_of(mark) : header;
}

/* The start of one of the sketch's headers, as far as it brings in libraries, or NULL. It is read
 * again with the header, so it stands twice here too: if that does harm, this does not compile. */
static char *start_of_header(const char *name, preamble_search search, string_list *seen)
{
    char path[PATH_MAX];
    failure ignored;
    (void)snprintf(path, sizeof path, "%s/%s", folder_with(search.own_folders, name), name);
    char *header = sketch_read(path, &ignored);
    const char *from = header ? past_guard(header) : "";
    const char *to = from;
    bool pending = false;
    for (walk at = {.line.text = from}; step(&at);) {
        pending |= is_new_library(at.header, search, seen);
        if (pending && at.depth == 0) {
            pending = false;
            to = end_of(at.line);
        }
    }
    char *start = NULL;
    size_t size = 0;
    FILE *text = to > from ? open_memstream(&start, &size) : NULL;
    if (text) {
        copy_directives(from, to, text);
        copy_directives(from, to, text);
        (void)fclose(text);
    }
    free(header);
    return start;
}

preamble preamble_of(const char *source, preamble_search search)
{
    preamble found = {0};
    string_list seen = {0};
    char *ending = NULL;
    bool pending = false;
    for (walk at = {.line.text = source}; step(&at);) {
        const bool is_own = folder_with(search.own_folders, at.header);
        char *start = is_own && at.depth == 0 ? start_of_header(at.header, search, &seen) : NULL;
        pending |= is_new_library(at.header, search, &seen);
        if (start || (pending && at.depth == 0)) {
            pending = false;
            found.replaced = (size_t)((start ? at.line.text : end_of(at.line)) - source);
            free(ending);
            ending = start;
        }
    }
    size_t size = 0;
    FILE *text = ending || found.replaced > 0 ? open_memstream(&found.text, &size) : NULL;
    if (text) {
        copy_directives(source, source + found.replaced, text);
        (void)fputs(ending ? ending : "", text);
        (void)fclose(text);
        for (walk at = {.line.text = found.text}; step(&at);) {
            found.has_own_headers |= folder_with(search.own_folders, at.header) != NULL;
        }
    }
    free(ending);
    string_list_free(&seen);
    return found;
}

void preamble_remove(const preamble *found, char *source)
{
    for (token line = token_at(source); line.text < source + found->replaced;
         line = token_after(line)) {
        char *start = source + (line.text - source);
        const bool stays = token_is(token_of_directive(line), "line");
        for (char *at = start; !stays && at < start + line.length; at++) {
            *at = *at == '\n' ? '\n' : ' ';
        }
    }
}
