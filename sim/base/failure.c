#include "sim/base/failure.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>
#include <vitrine/text.h>

bool fail_with_list(failure *why, const char *path, uint64_t line, const char *format,
                    va_list arguments)
{
    enum { LONGEST_PATH = 1000 };
    int used = line == 0
                   ? snprintf(why->text, sizeof why->text, "%.*s: error: ", LONGEST_PATH, path)
                   : snprintf(why->text, sizeof why->text,
                              "%.*s:%" PRIu64 ": error: ", LONGEST_PATH, path, line);
    (void)vsnprintf(why->text + used, sizeof why->text - (size_t)used, format, arguments);
    /* The text may quote a broken file, or cut a character in half, and must not steer the
     * terminal. */
    for (char *at = why->text; *at != '\0';) {
        const char *next = at;
        const uint32_t code = vit_utf8_next(&next);
        const bool broken = code == VIT_REPLACEMENT_CHARACTER && at >= why->text + used;
        if (broken || (code < ' ' && code != '\n')) {
            memset(at, '?', (size_t)(next - at));
        }
        at += next - at;
    }
    return false;
}

bool fail(failure *why, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    fail_with_list(why, "vitrine", 0, format, arguments);
    va_end(arguments);
    return false;
}

bool fail_in(failure *why, const char *path, uint64_t line, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    fail_with_list(why, path, line, format, arguments);
    va_end(arguments);
    return false;
}

static failure_log *kept;

void failure_keep_in(failure_log *log)
{
    kept = log;
}

exit_status failure_print(const failure *why)
{
    if (kept) {
        const size_t used = strlen(kept->text);
        (void)snprintf(kept->text + used, sizeof kept->text - used, "%s\n", why->text);
    }
    (void)fprintf(stderr, "%s\n", why->text);
    return EXIT_BAD_INPUT;
}
