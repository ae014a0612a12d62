/* vitrine FILE: which subcommand a file is for. */
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

#include "hal/sim/names.h"
#include "sim/arduino/folders.h"
#include "sim/arduino/sketch.h"
#include "sim/cli/cli.h"
#include "sim/registry.h"

static bool begins_like_an_image(const char *path)
{
    char start[16] = "";
    FILE *file = fopen(path, "rbe");
    if (file) {
        start[fread(start, 1, sizeof start - 1, file)] = '\0';
        (void)fclose(file);
    }
    const bool is_record = strchr(":S", start[0]) &&
                           strspn(start + 1, "0123456789ABCDEFabcdef") >= strlen("00000001FF");
    return is_record || strncmp(start, "\177ELF", 4) == 0 || strncmp(start, "UF2\n", 4) == 0;
}

const char *command_for_file(const char *path)
{
    size_t index = 0;
    struct stat status;
    const bool exists = stat(path, &status) == 0;
    if (sketch_is_at(path) || path_ends_in(path, SOURCE_SUFFIXES) ||
        (!exists && vit_names_find(app_name, "app", path, &index, NULL, 0))) {
        return "run";
    }
    if (path_ends_in(path, ".bin .img .hex .ihx .elf .axf .uf2 .srec .s19 .s28 .s37 .mot") ||
        (exists && S_ISREG(status.st_mode) && begins_like_an_image(path))) {
        return "boot";
    }
    if (path_is_folder(path)) {
        return NULL;
    }
    /* A bare word that names no file is a misspelt command. */
    return exists || strpbrk(path, "./") || strcmp(path, "-") == 0 ? "replay" : NULL;
}
