/* UF2: blocks of 512 bytes, each with its address, its number and the chip that it is for. */
#include <inttypes.h>

#include "sim/boot/image/image.h"

enum { BLOCK_SIZE = 512, DATA = 32, DATA_LIMIT = 476 };
enum { FLAGS = 8, ADDRESS = 12, LENGTH = 16, NUMBER = 20, COUNT = 24, FAMILY = 28, END = 508 };
enum { NOT_FOR_FLASH = 1, IS_A_FILE = 0x1000, HAS_FAMILY = 0x2000 };

bool boot_is_uf2_block(const uint8_t *bytes, size_t size)
{
    return size >= FLAGS && boot_word_at(bytes) == 0x0A324655 &&
           boot_word_at(bytes + 4) == 0x9E5D5157;
}

const char *boot_uf2_family_name(uint32_t family)
{
    static const struct {
        uint32_t first, last;
        const char *name;
    } families[] = {
        {BOOT_UF2_RP2040, BOOT_UF2_RP2040, "an RP2040"},
        {0xE48BFF57, 0xE48BFF5B, "an RP2350, as on the Pico 2"},
        {BOOT_UF2_STM32F1, BOOT_UF2_STM32F1, "an STM32F1"},
        {0x57755A57, 0x57755A57, "an STM32F4"},
        {0x68ED2B88, 0x68ED2B88, "a SAMD21"},
        {0x55114460, 0x55114460, "a SAMD51"},
        {0xADA52840, 0xADA52840, "an nRF52840"},
        {0xBFDD4EEE, 0xBFDD4EEE, "an ESP32-S2"},
        {0xC47E5767, 0xC47E5767, "an ESP32-S3"},
    };
    for (size_t i = 0; i < VIT_COUNT(families); i++) {
        if (family >= families[i].first && family <= families[i].last) {
            return families[i].name;
        }
    }
    return "another chip";
}

static const char *add_block(boot_image *image, const uint8_t *block, size_t left)
{
    if (left < BLOCK_SIZE) {
        return "the file is cut short in the middle of it";
    }
    if (!boot_is_uf2_block(block, left) || boot_word_at(block + END) != 0x0AB16F30) {
        return "it lacks the magic numbers of UF2";
    }
    if (boot_word_at(block + LENGTH) > DATA_LIMIT) {
        return "its length is more than a block holds";
    }
    const uint32_t flags = boot_word_at(block + FLAGS);
    const uint32_t family = flags & HAS_FAMILY ? boot_word_at(block + FAMILY) : 0;
    if (image->segment_count == 0) {
        image->uf2_family = family;
    }
    /* A file may hold programs for several chips. The first one counts. */
    if (flags & (NOT_FOR_FLASH | IS_A_FILE) || family != image->uf2_family) {
        return NULL;
    }
    return boot_image_add(image, boot_word_at(block + ADDRESS), block + DATA,
                          boot_word_at(block + LENGTH));
}

bool boot_parse_uf2(boot_image *image, const uint8_t *bytes, size_t size, failure *why)
{
    for (size_t at = 0; at < size; at += BLOCK_SIZE) {
        const char *problem = add_block(image, bytes + at, size - at);
        if (problem) {
            return fail_in(why, image->path, 0, "block %zu, at byte %zu: %s", at / BLOCK_SIZE, at,
                           problem);
        }
    }
    const uint8_t *last = bytes + size - BLOCK_SIZE;
    return boot_word_at(last + COUNT) <= size / BLOCK_SIZE ||
           fail_in(why, image->path, 0,
                   "the file is cut short: it has %zu of its %" PRIu32 " blocks", size / BLOCK_SIZE,
                   boot_word_at(last + COUNT));
}
