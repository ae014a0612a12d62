/* Reads a file, and tells its format. */
#include <ctype.h>
#include <elf.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

#include "sim/base/text_reader.h"
#include "sim/boot/image/image.h"

/* Text records take nearly three characters a byte, and an ELF file carries debugging data. */
enum { FILE_LIMIT = 2 * BOOT_IMAGE_LIMIT, FIRST_READ = 64 * 1024, SNIFF_LENGTH = 9 };

static boot_format format_by_name(const char *path)
{
    static const struct {
        const char *suffix;
        boot_format format;
    } suffixes[] = {
        {".elf", BOOT_FORMAT_ELF},        {".hex", BOOT_FORMAT_INTEL_HEX},
        {".ihex", BOOT_FORMAT_INTEL_HEX}, {".ihx", BOOT_FORMAT_INTEL_HEX},
        {".srec", BOOT_FORMAT_S_RECORDS}, {".s19", BOOT_FORMAT_S_RECORDS},
        {".s28", BOOT_FORMAT_S_RECORDS},  {".s37", BOOT_FORMAT_S_RECORDS},
        {".mot", BOOT_FORMAT_S_RECORDS},  {".uf2", BOOT_FORMAT_UF2},
        {".axf", BOOT_FORMAT_ELF},
    };
    const char *suffix = strrchr(path, '.');
    for (size_t i = 0; suffix && i < VIT_COUNT(suffixes); i++) {
        if (strcasecmp(suffix, suffixes[i].suffix) == 0) {
            return suffixes[i].format;
        }
    }
    return BOOT_FORMAT_FLAT;
}

/* Looks at the first characters, past byte-order marks, blanks and the zeros of UTF-16. */
static boot_format format_by_contents(const uint8_t *bytes, size_t size)
{
    if (size >= SELFMAG && memcmp(bytes, ELFMAG, SELFMAG) == 0) {
        return BOOT_FORMAT_ELF;
    }
    if (boot_is_uf2_block(bytes, size)) {
        return BOOT_FORMAT_UF2;
    }
    char start[SNIFF_LENGTH + 1] = "";
    size_t length = 0;
    for (size_t i = 0; i < size && i < FIRST_READ && length < SNIFF_LENGTH; i++) {
        const bool in_mark = i < 3 && bytes[i] > 0x7F;
        if (!in_mark && bytes[i] != 0 && !isspace(bytes[i])) {
            start[length++] = (char)toupper(bytes[i]);
        }
    }
    if (strspn(start + 1, "0123456789ABCDEF") != SNIFF_LENGTH - 1) {
        return BOOT_FORMAT_FLAT;
    }
    if (start[0] == ':') {
        return BOOT_FORMAT_INTEL_HEX;
    }
    return start[0] == 'S' ? BOOT_FORMAT_S_RECORDS : BOOT_FORMAT_FLAT;
}

/* Some makefiles give a flat binary the name of a text format. Zeros may be those of UTF-16. */
static bool is_mostly_text(const uint8_t *bytes, size_t size)
{
    size_t text = 0;
    size_t other = 0;
    for (size_t i = 0; i < size && i < FIRST_READ; i++) {
        text += isprint(bytes[i]) || isspace(bytes[i]);
        other += bytes[i] != 0 && !isprint(bytes[i]) && !isspace(bytes[i]);
    }
    return text >= 2 * other;
}

/* Any bytes would run as a flat binary, and crash. No code is lines of printable characters. */
static const char *advice_on_other_file(const uint8_t *bytes, size_t size)
{
    enum { SHORTEST_TEXT = 24 };
    size_t ascii = 0;
    for (size_t i = 0; i < size && i < FIRST_READ; i++) {
        if (bytes[i] < ' ' && !isspace(bytes[i])) {
            return foreign_file_advice(bytes, size);
        }
        ascii += bytes[i] <= '~';
    }
    return ascii >= SHORTEST_TEXT && 4 * ascii >= 3 * (size < FIRST_READ ? size : FIRST_READ) &&
                   memchr(bytes, '\n', size)
               ? "this is text, not a firmware image\n    give source code to vitrine run, or "
                 "build it first"
               : foreign_file_advice(bytes, size);
}

static bool parse_records(boot_image *image, const uint8_t *bytes, size_t size, failure *why)
{
    text_reader *reader = text_open_memory(image->path, bytes, size, why);
    if (!reader) {
        return false;
    }
    const bool parsed = image->format == BOOT_FORMAT_INTEL_HEX
                            ? boot_parse_intel_hex(image, reader)
                            : boot_parse_s_records(image, reader);
    text_close(reader);
    return parsed;
}

bool boot_image_parse(boot_image *image, const char *path, const uint8_t *bytes, size_t size,
                      uint32_t flat_address, failure *why)
{
    *image = (boot_image){.path = path, .format = format_by_contents(bytes, size)};
    if (size == 0) {
        return fail_in(why, path, 0, "the file is empty");
    }
    if (image->format == BOOT_FORMAT_FLAT) {
        const boot_format named = format_by_name(path);
        if (named == BOOT_FORMAT_ELF || named == BOOT_FORMAT_UF2 || is_mostly_text(bytes, size)) {
            image->format = named;
        }
        image->misnamed = image->format != named;
    }
    if (image->format == BOOT_FORMAT_FLAT) {
        const char *problem = advice_on_other_file(bytes, size);
        problem = problem ? problem : boot_image_add(image, flat_address, bytes, size);
        return !problem || fail_in(why, path, 0, "%s", problem);
    }
    const bool parsed = image->format == BOOT_FORMAT_ELF   ? boot_parse_elf(image, bytes, size, why)
                        : image->format == BOOT_FORMAT_UF2 ? boot_parse_uf2(image, bytes, size, why)
                                                           : parse_records(image, bytes, size, why);
    if (!parsed) {
        return false;
    }
    return image->segment_count > 0 || fail_in(why, path, 0, "it holds nothing to load");
}

/* Returns NULL, or why not. The caller frees *bytes either way. */
static const char *read_all(FILE *file, uint8_t **bytes, size_t *size)
{
    static const char too_large[] = "the file is larger than 128 MiB";
    struct stat status;
    if (fstat(fileno(file), &status) == 0 && status.st_size > FILE_LIMIT) {
        return too_large;
    }
    for (size_t capacity = FIRST_READ; capacity <= FILE_LIMIT; capacity *= 2) {
        uint8_t *grown = realloc(*bytes, capacity + 1);
        if (!grown) {
            return "out of memory";
        }
        *bytes = grown;
        *size += fread(grown + *size, 1, capacity + 1 - *size, file);
        if (*size <= capacity) {
            return ferror(file) ? strerror(errno) : NULL;
        }
    }
    return too_large;
}

bool boot_image_read(boot_image *image, const char *path, uint32_t flat_address, failure *why)
{
    *image = (boot_image){.path = path};
    FILE *file = fopen(path, "rb");
    if (!file) {
        return fail_in(why, path, 0, "cannot open it: %s", strerror(errno));
    }
    uint8_t *bytes = NULL;
    size_t size = 0;
    const char *problem = read_all(file, &bytes, &size);
    fclose(file);
    const bool parsed = problem ? fail_in(why, path, 0, "cannot read it: %s", problem)
                                : boot_image_parse(image, path, bytes, size, flat_address, why);
    free(bytes);
    return parsed;
}
