#include "sim/boot/image/littlefs.h"

#include <string.h>

#include "sim/boot/image/bytes.h"

enum { FILE_NAME = 0x001, SUPERBLOCK = 0x0FF, INLINE = 0x201, SKIP_LIST = 0x202, CHECKSUM = 0x500 };
enum { NO_ID = 0x3FF, PAGE_SIZE = 256, NAME_LIMIT = 255, TAG_SIZE = 4 };

/* A tag is big-endian, and is stored XORed with the one before. Returns where its data goes. */
static uint8_t *add_tag(littlefs *disk, uint32_t type, uint32_t id, size_t size)
{
    const uint32_t tag = type << 20 | id << 10 | (uint32_t)size;
    uint8_t *at = disk->bytes + disk->used;
    boot_store_little_endian(at, 4, __builtin_bswap32(tag ^ disk->last_tag));
    disk->last_tag = tag;
    disk->used += TAG_SIZE + size;
    return at + TAG_SIZE;
}

void littlefs_begin(littlefs *disk, uint8_t *bytes, size_t size)
{
    static const char magic[8] = {'l', 'i', 't', 't', 'l', 'e', 'f', 's'};
    memset(bytes, UINT8_MAX, size);
    *disk = (littlefs){.bytes = bytes,
                       .block_count = (uint32_t)(size / LITTLEFS_BLOCK_SIZE),
                       .next_block = 2,
                       .last_tag = UINT32_MAX,
                       .used = 4};
    boot_store_little_endian(bytes, 4, 1); /* the revision */
    memcpy(add_tag(disk, SUPERBLOCK, 0, sizeof magic), magic, sizeof magic);
    /* The version, the geometry, and the limits of a name, a file and an attribute. */
    const uint32_t fields[] = {0x20000,    LITTLEFS_BLOCK_SIZE, disk->block_count,
                               NAME_LIMIT, INT32_MAX,           1022};
    uint8_t *at = add_tag(disk, INLINE, 0, sizeof fields);
    for (size_t i = 0; i < sizeof fields / 4; i++) {
        boot_store_little_endian(at + 4 * i, 4, fields[i]);
    }
}

/* Block n of a file begins with a pointer to block n - 2^k for each 2^k that divides n. */
static bool write_blocks(littlefs *disk, const uint8_t *contents, size_t size)
{
    for (uint32_t n = 0; size > 0; n++, disk->next_block++) {
        if (disk->next_block == disk->block_count) {
            return false;
        }
        uint8_t *block = disk->bytes + (size_t)disk->next_block * LITTLEFS_BLOCK_SIZE;
        size_t used = 0;
        for (uint32_t back = 1; n > 0 && n % back == 0; back *= 2, used += 4) {
            boot_store_little_endian(block + used, 4, disk->next_block - back);
        }
        const size_t part = size < LITTLEFS_BLOCK_SIZE - used ? size : LITTLEFS_BLOCK_SIZE - used;
        memcpy(block + used, contents, part);
        contents += part;
        size -= part;
    }
    return true;
}

bool littlefs_add(littlefs *disk, const char *name, const void *contents, size_t size)
{
    const size_t length = strlen(name);
    if (length > NAME_LIMIT || disk->used + length + PAGE_SIZE > LITTLEFS_BLOCK_SIZE ||
        !write_blocks(disk, contents, size)) {
        return false;
    }
    disk->file_count++;
    memcpy(add_tag(disk, FILE_NAME, disk->file_count, length), (const void *)name, length);
    uint8_t *list =
        add_tag(disk, size > 0 ? SKIP_LIST : INLINE, disk->file_count, size > 0 ? 8 : 0);
    if (size > 0) {
        boot_store_little_endian(list, 4, disk->next_block - 1);
        boot_store_little_endian(list + 4, 4, (uint32_t)size);
    }
    return true;
}

void littlefs_finish(littlefs *disk)
{
    const size_t checked = disk->used + TAG_SIZE;
    const size_t end = (checked + 4 + PAGE_SIZE - 1) / PAGE_SIZE * PAGE_SIZE;
    uint8_t *at = add_tag(disk, CHECKSUM, NO_ID, end - checked);
    uint32_t crc = UINT32_MAX;
    for (size_t i = 0; i < checked; i++) {
        crc ^= disk->bytes[i];
        for (int bit = 0; bit < 8; bit++) {
            crc = crc >> 1 ^ (crc & 1 ? 0xEDB88320 : 0);
        }
    }
    boot_store_little_endian(at, 4, crc);
}
