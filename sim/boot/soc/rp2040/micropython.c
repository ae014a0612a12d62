/* Puts the scripts of --python into a MicroPython image's file system. */
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "sim/base/text_reader.h"
#include "sim/boot/image/littlefs.h"
#include "sim/boot/soc/rp2040/rp2040.h"

/* What is printed before the host has opened the USB serial port is lost. */
static const char wait_for_usb[] = "import time\ntime.sleep_ms(30)\ndel time\n";

/* The image's binary info describes it: type 7, tag "MP", a name, the address and the size. */
static bool find_file_system(rp2040 *chip, const boot_image *image, littlefs *disk)
{
    const size_t end = boot_earlier(image->total_size, RP_FLASH_SIZE - 16);
    for (size_t at = 0; at < end; at++) {
        const uint8_t *entry = chip->flash + at;
        const uint32_t address = boot_word_at(entry + 8);
        const uint32_t size = boot_word_at(entry + 12);
        uint8_t *bytes =
            boot_word_at(entry) == 0x504D0007 ? boot_memory(chip->machine, address, size) : NULL;
        if (bytes && address >> 24 == RP_FLASH >> 24 && size >= 4 * LITTLEFS_BLOCK_SIZE) {
            littlefs_begin(disk, bytes, size);
            return true;
        }
    }
    return false;
}

static const char *name_of(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

static bool is_given(const char *const *paths, size_t count, const char *name)
{
    bool found = false;
    for (size_t i = 0; i < count; i++) {
        found |= strcmp(name_of(paths[i]), name) == 0;
    }
    return found;
}

static bool is_script(const char *name)
{
    const char *suffix = strrchr(name, '.');
    return suffix && strcasecmp(suffix, ".py") == 0;
}

/* A script becomes UTF-8, which is all that MicroPython reads. Other files stay as they are. */
static bool copy_file(const char *path, FILE *to, failure *why)
{
    if (is_script(path)) {
        text_reader *reader = text_open(path, why);
        for (const char *line = NULL;
             reader && ftell(to) <= RP_FLASH_SIZE && (line = text_next_line(reader));) {
            fprintf(to, "%s\n", line);
        }
        const bool good = reader && !text_failed(reader);
        text_close(reader);
        return good;
    }
    FILE *from = fopen(path, "rb");
    for (int byte = 0; from && ftell(to) <= RP_FLASH_SIZE && (byte = getc(from)) != EOF;) {
        putc(byte, to);
    }
    const bool good = (from && !ferror(from)) || fail_in(why, path, 0, "%s", strerror(errno));
    if (from) {
        fclose(from);
    }
    return good;
}

static bool add_file(littlefs *disk, const char *path, const char *name, failure *why)
{
    char *bytes = NULL;
    size_t size = 0;
    FILE *copy = open_memstream(&bytes, &size);
    bool good = copy ? copy_file(path, copy, why) : fail(why, "out of memory");
    if (copy && fclose(copy) == 0 && good && !littlefs_add(disk, name, bytes, size)) {
        good = fail_in(why, path, 0, "it does not fit in the image's file system of %u KiB",
                       disk->block_count * (LITTLEFS_BLOCK_SIZE / 1024));
    }
    free(bytes);
    return good;
}

bool rp_add_scripts(rp2040 *chip, const boot_image *image, failure *why)
{
    const boot_choices chosen = boot_choices_of(chip->machine);
    const char *const *paths = chosen.python;
    littlefs disk;
    if (chosen.python_count == 0) {
        return true;
    }
    if (!find_file_system(chip, image, &disk)) {
        return fail_in(why, image->path, 0,
                       "it has no MicroPython file system, so --python cannot be used");
    }
    if (!is_given(paths, chosen.python_count, "boot.py")) {
        littlefs_add(&disk, "boot.py", wait_for_usb, strlen(wait_for_usb));
    }
    bool has_main = is_given(paths, chosen.python_count, "main.py");
    for (size_t i = 0; i < chosen.python_count; i++) {
        const char *path = paths[i];
        const char *name = name_of(path);
        if (is_given(paths, i, name)) {
            return fail_in(why, path, 0, "--python has another file named %s", name);
        }
        const bool becomes_main = !has_main && is_script(name) && strcmp(name, "boot.py") != 0;
        has_main |= becomes_main;
        if (!add_file(&disk, path, becomes_main ? "main.py" : name, why)) {
            return false;
        }
    }
    littlefs_finish(&disk);
    return true;
}
