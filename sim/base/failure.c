#include "sim/base/failure.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

bool fail_with_list(failure *why, const char *path, uint64_t line, const char *format,
                    va_list arguments)
{
    enum { LONGEST_PATH = 1000 };
    int used = line == 0
                   ? snprintf(why->text, sizeof why->text, "%.*s: error: ", LONGEST_PATH, path)
                   : snprintf(why->text, sizeof why->text,
                              "%.*s:%" PRIu64 ": error: ", LONGEST_PATH, path, line);
    (void)vsnprintf(why->text + used, sizeof why->text - (size_t)used, format, arguments);
    /* The text may quote a broken file, which must not steer the terminal. */
    for (char *at = why->text; *at != '\0'; at++) {
        if ((unsigned char)*at < ' ' && *at != '\n') {
            *at = '?';
        }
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
