#include "sim/arduino/preamble.h"

#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "sim/arduino/folders.h"
#include "sim/arduino/tokens.h"

static token name_of(token directive)
{
    return token_at(directive.text + 1);
}

size_t preamble_length(const char *text, const char *sketch_folder, const char *api)
{
    size_t length = 0;
    int depth = 0;
    bool has_library = false;
    for (token line = token_at(text); line.kind == TOKEN_DIRECTIVE; line = token_after(line)) {
        const token name = name_of(line);
        depth += token_is(name, "if ifdef ifndef") - token_is(name, "endif");
        if (token_is(name, "include")) {
            char header[PATH_MAX];
            const char *quoted = token_after(name).text;
            if (*quoted != '"' && *quoted != '<') {
                break;
            }
            (void)snprintf(header, sizeof header, "%.*s", (int)strcspn(quoted + 1, "\">\n"),
                           quoted + 1);
            if (folder_holds(sketch_folder, header)) {
                break;
            }
            has_library |= !folder_holds(api, header);
        }
        if (has_library && depth == 0) {
            has_library = false;
            length = (size_t)(line.text + line.length - text);
        }
    }
    return length;
}

char *preamble_copy(const char *text, size_t length)
{
    char *copy = calloc(1, 2 * length + 1);
    char *end = copy;
    for (token line = token_at(text); copy && line.text < text + length; line = token_after(line)) {
        if (!token_is(name_of(line), "line")) {
            end = mempcpy(end, line.text, line.length);
            *end++ = '\n';
        }
    }
    return copy;
}

void preamble_remove(char *text, size_t length)
{
    for (token line = token_at(text); line.text < text + length; line = token_after(line)) {
        char *start = text + (line.text - text);
        const bool stays = token_is(name_of(line), "line");
        for (char *at = start; !stays && at < start + line.length; at++) {
            *at = *at == '\n' ? '\n' : ' ';
        }
    }
}
