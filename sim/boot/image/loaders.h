/* The readers behind image.h. */
#ifndef VITRINE_SIM_BOOT_IMAGE_LOADERS_H
#define VITRINE_SIM_BOOT_IMAGE_LOADERS_H

#include "sim/base/text_reader.h"
#include "sim/boot/image/image.h"

/* Adds bytes, joining them to the last segment if they follow it. Returns NULL, or why not. */
const char *boot_image_add(boot_image *image, uint64_t address, const uint8_t *bytes, size_t size);

bool boot_parse_elf(boot_image *image, const uint8_t *bytes, size_t size, failure *why);
bool boot_is_uf2_block(const uint8_t *bytes, size_t size);
bool boot_parse_uf2(boot_image *image, const uint8_t *bytes, size_t size, failure *why);
bool boot_parse_intel_hex(boot_image *image, text_reader *reader);
bool boot_parse_s_records(boot_image *image, text_reader *reader);

#endif
