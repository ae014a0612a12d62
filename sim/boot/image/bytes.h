/* Little-endian numbers in memory, and the order of bits. */
#ifndef VITRINE_SIM_BOOT_IMAGE_BYTES_H
#define VITRINE_SIM_BOOT_IMAGE_BYTES_H

#include <stdint.h>

/* `size` is 1 to 4. These have no loops, so that a constant size makes one access. */
static inline uint32_t boot_little_endian(const uint8_t *bytes, unsigned size)
{
    return bytes[0] | (size > 1 ? (uint32_t)bytes[1] << 8 : 0) |
           (size > 2 ? (uint32_t)bytes[2] << 16 : 0) | (size > 3 ? (uint32_t)bytes[3] << 24 : 0);
}

static inline uint32_t boot_word_at(const uint8_t *bytes)
{
    return boot_little_endian(bytes, 4);
}

static inline void boot_store_little_endian(uint8_t *bytes, unsigned size, uint32_t value)
{
    bytes[0] = (uint8_t)value;
    if (size > 1) {
        bytes[1] = (uint8_t)(value >> 8);
    }
    if (size > 2) {
        bytes[2] = (uint8_t)(value >> 16);
    }
    if (size > 3) {
        bytes[3] = (uint8_t)(value >> 24);
    }
}

static inline uint32_t boot_reverse_bits(uint32_t value)
{
    const uint32_t bytes = __builtin_bswap32(value);
    const uint32_t nibbles = (bytes & 0x0F0F0F0F) << 4 | (bytes >> 4 & 0x0F0F0F0F);
    const uint32_t pairs = (nibbles & 0x33333333) << 2 | (nibbles >> 2 & 0x33333333);
    return (pairs & 0x55555555) << 1 | (pairs >> 1 & 0x55555555);
}

#endif
