/* The host has one address space, so data in "program memory" is read like any other. */
#ifndef VITRINE_AVR_PGMSPACE_H
#define VITRINE_AVR_PGMSPACE_H

#include <stdint.h>

#include "../libc.h"

#define PROGMEM
#define PGM_P const char *
#define PGM_VOID_P const void *
#define PSTR(text) (text)

#define VITRINE_READ(type, address)                                                                \
    __extension__({                                                                                \
        type vitrine_value;                                                                        \
        memcpy(&vitrine_value, (const void *)(address), sizeof vitrine_value);                     \
        vitrine_value;                                                                             \
    })

#ifdef __cplusplus
/* Sketches read tables of pointers as words, which on the host would lose their upper bits. */
extern "C++" {
template <class Word, class Address> inline Word vitrine_read(Address address)
{
    return VITRINE_READ(Word, address);
}

template <class Word, class Item> inline uintptr_t vitrine_read(Item *const *address)
{
    return (uintptr_t)*address;
}

template <class Word, class Item> inline uintptr_t vitrine_read(Item **address)
{
    return (uintptr_t)*address;
}
}
#define pgm_read_word(address) vitrine_read<uint16_t>(address)
#define pgm_read_dword(address) vitrine_read<uint32_t>(address)
#else
#define pgm_read_word(address) VITRINE_READ(uint16_t, address)
#define pgm_read_dword(address) VITRINE_READ(uint32_t, address)
#endif

#define pgm_read_byte(address) (*(const uint8_t *)(address))
#define pgm_read_float(address) (*(const float *)(address))
#define pgm_read_ptr(address) (*(void *const *)(address))
#define pgm_get_far_address(variable) ((uintptr_t)(&(variable)))

#define pgm_read_byte_near pgm_read_byte
#define pgm_read_word_near pgm_read_word
#define pgm_read_dword_near pgm_read_dword
#define pgm_read_float_near pgm_read_float
#define pgm_read_ptr_near pgm_read_ptr
#define pgm_read_byte_far pgm_read_byte
#define pgm_read_word_far pgm_read_word
#define pgm_read_dword_far pgm_read_dword

#define memcmp_P memcmp
#define memcpy_P memcpy
#define snprintf_P snprintf
#define sprintf_P sprintf
#define strcasecmp_P strcasecmp
#define strcat_P strcat
#define strchr_P strchr
#define strcmp_P strcmp
#define strcpy_P strcpy
#define strlen_P strlen
#define strncasecmp_P strncasecmp
#define strncat_P strncat
#define strncmp_P strncmp
#define strncpy_P strncpy
#define strstr_P strstr
#define vsnprintf_P vsnprintf

#endif
