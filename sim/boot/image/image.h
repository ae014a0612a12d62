/* A firmware image in memory, whatever file it came from. Nothing here needs the emulator. */
#ifndef VITRINE_SIM_BOOT_IMAGE_IMAGE_H
#define VITRINE_SIM_BOOT_IMAGE_IMAGE_H

#include "sim/base/failure.h"
#include "sim/base/text_reader.h"
#include "sim/boot/image/bytes.h"

enum { BOOT_IMAGE_LIMIT = 64 * 1024 * 1024, BOOT_SEGMENT_LIMIT = 65536 };

typedef enum boot_format {
    BOOT_FORMAT_FLAT,
    BOOT_FORMAT_ELF,
    BOOT_FORMAT_UF2,
    BOOT_FORMAT_INTEL_HEX,
    BOOT_FORMAT_S_RECORDS
} boot_format;

/* Bytes at their load address. They never run past the end of the address space. */
typedef struct boot_segment {
    uint32_t address, size;
    uint8_t *bytes;
    size_t capacity;
} boot_segment;

typedef struct boot_symbol {
    uint32_t address, size; /* a label from assembly has size 0 */
    char *name;
} boot_symbol;

typedef struct boot_image {
    const char *path;
    boot_format format;
    bool misnamed;          /* a flat binary with the suffix of a text format */
    uint32_t uf2_family;    /* or 0 */
    boot_segment *segments; /* in the file's order; at least one */
    size_t segment_count, segment_capacity;
    size_t total_size;
    bool has_entry;
    uint32_t entry;

    /* From an ELF file only. */
    unsigned elf_machine;
    bool big_endian;
    boot_symbol *symbols;
    size_t symbol_count;
} boot_image;

/* Both tell the format from the contents and the name, put a flat binary at flat_address, and keep
 * `path`. Free the image whether they succeed or not. */
bool boot_image_read(boot_image *image, const char *path, uint32_t flat_address, failure *why);
bool boot_image_parse(boot_image *image, const char *path, const uint8_t *bytes, size_t size,
                      uint32_t flat_address, failure *why);

void boot_image_free(boot_image *image);

#define BOOT_UF2_RP2040 UINT32_C(0xE48BFF56)
#define BOOT_UF2_STM32F1 UINT32_C(0x5EE21072)
/* With its article: "an RP2040". */
const char *boot_uf2_family_name(uint32_t family);

/* The segment that a flat binary of the image would begin with. */
const boot_segment *boot_image_lowest(const boot_image *image);

/* The function that holds an address, or NULL. */
const boot_symbol *boot_image_symbol_at(const boot_image *image, uint32_t address);

/* ---- The readers, for this folder only ---- */

/* Adds bytes, joining them to the last segment if they follow it. Returns NULL, or why not. */
const char *boot_image_add(boot_image *image, uint64_t address, const uint8_t *bytes, size_t size);

bool boot_parse_elf(boot_image *image, const uint8_t *bytes, size_t size, failure *why);
bool boot_is_uf2_block(const uint8_t *bytes, size_t size);
bool boot_parse_uf2(boot_image *image, const uint8_t *bytes, size_t size, failure *why);
bool boot_parse_intel_hex(boot_image *image, text_reader *reader);
bool boot_parse_s_records(boot_image *image, text_reader *reader);

#endif
