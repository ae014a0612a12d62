/* These macros and functions keep constant tables in flash. An AVR copies ordinary constants to
 * RAM, and needs special instructions to read flash. On other CPUs they compile to ordinary
 * constants and reads. */
#ifndef VITRINE_FLASH_H
#define VITRINE_FLASH_H

#include <vitrine/base.h>

/* Put this after the name of a constant, as in `static const uint8_t table[] VIT_FLASH = {...}`.
 * Read such a table only with the functions below. */
#ifdef __AVR__
#include <avr/pgmspace.h>
#define VIT_FLASH PROGMEM
#define VIT_FLASH_IS_SEPARATE 1
#else
#define VIT_FLASH
#define VIT_FLASH_IS_SEPARATE 0
#endif

VIT_BEGIN_DECLS

/* Reads one byte of a VIT_FLASH table. */
static inline uint8_t vit_flash_byte(const uint8_t *at)
{
#ifdef __AVR__
    return pgm_read_byte(at);
#else
    return *at;
#endif
}

/* Reads one 16-bit element of a VIT_FLASH table. */
static inline uint16_t vit_flash_word(const uint16_t *at)
{
#ifdef __AVR__
    return pgm_read_word(at);
#else
    return *at;
#endif
}

/* Reads one 32-bit element of a VIT_FLASH table. */
static inline uint32_t vit_flash_long(const uint32_t *at)
{
#ifdef __AVR__
    return pgm_read_dword(at);
#else
    return *at;
#endif
}

/* Copies part of a VIT_FLASH table to RAM. */
static inline void vit_flash_copy(void *to, const void *from, size_t size)
{
    for (size_t i = 0; i < size; i++) {
        ((uint8_t *)to)[i] = vit_flash_byte((const uint8_t *)from + i);
    }
}

VIT_END_DECLS

#endif
