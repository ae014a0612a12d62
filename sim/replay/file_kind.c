#include "sim/replay/replay.h"

#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

#include "sim/base/words.h"
#include "sim/capture/headings.h"

static bool ends_with(const char *path, const char *suffix)
{
    const char *dot = strrchr(path, '.');
    const size_t length = dot && strcasecmp(dot, ".gz") == 0 ? (size_t)(dot - path) : strlen(path);
    return length >= strlen(suffix) &&
           strncasecmp(path + length - strlen(suffix), suffix, strlen(suffix)) == 0;
}

static bool is_zip(const char *path)
{
    /* Looking into a pipe would use up its start. */
    struct stat status;
    FILE *file = stat(path, &status) == 0 && S_ISREG(status.st_mode) ? fopen(path, "rb") : NULL;
    if (!file) {
        return false;
    }
    char magic[4];
    bool zipped =
        fread(magic, sizeof magic, 1, file) == 1 && memcmp(magic, "PK\3\4", sizeof magic) == 0;
    (void)fclose(file);
    return zipped;
}

file_kind file_kind_of(text_reader *reader, double *period_ns)
{
    const char *path = text_path(reader);
    if (is_zip(path)) {
        return FILE_SIGROK;
    }
    char *line = NULL;
    /* sigrok-cli writes a META line before whatever it exports. */
    while ((line = text_next_line(reader))) {
        line = words_skip_blanks(line);
        if (*line != '\0' && *line != '#' && strncmp(line, "META ", 5) != 0) {
            break;
        }
        *period_ns = *period_ns > 0 ? *period_ns : heading_sample_period(line);
    }
    if (!line) {
        return ends_with(path, ".csv") ? FILE_CSV : ends_with(path, ".vcd") ? FILE_VCD : FILE_TRACE;
    }
    text_unread_line(reader);
    if (strncasecmp(line, "vitrine-", 8) == 0 || ends_with(path, ".trace")) {
        return FILE_TRACE;
    }
    if (*line == '$' || ends_with(path, ".vcd")) {
        return FILE_VCD;
    }
    return strpbrk(line, ",;\t") || ends_with(path, ".csv") ? FILE_CSV : FILE_TRACE;
}
