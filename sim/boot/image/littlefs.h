/* Makes a littlefs file system, of disk version 2.0, that holds some files in its root. Debian has
 * no package of the library. */
#ifndef VITRINE_SIM_BOOT_IMAGE_LITTLEFS_H
#define VITRINE_SIM_BOOT_IMAGE_LITTLEFS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { LITTLEFS_BLOCK_SIZE = 4096 };

typedef struct littlefs {
    uint8_t *bytes;
    uint32_t block_count, next_block;
    uint32_t file_count, last_tag;
    size_t used; /* of the first block */
} littlefs;

/* Erases that flash, which must have at least two blocks. */
void littlefs_begin(littlefs *disk, uint8_t *bytes, size_t size);

/* Returns false if there is no room. */
bool littlefs_add(littlefs *disk, const char *name, const void *contents, size_t size);

void littlefs_finish(littlefs *disk);

#endif
