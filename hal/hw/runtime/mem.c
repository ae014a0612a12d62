/* The four functions that a freestanding compiler may call. They need no C library. */
#include "core/src/mem.h"

#include <stdbool.h>
#include <stdint.h>

typedef uint32_t __attribute__((may_alias)) word;

/* The ARM7 rotates an unaligned word and the 68332 traps on one, so words move only when aligned.
 */
static bool aligned(const void *pointer)
{
    return ((uintptr_t)pointer & (sizeof(word) - 1)) == 0;
}

__attribute__((noinline)) static void copy_upwards(uint8_t *to, const uint8_t *from, size_t size)
{
    if (aligned(to) && aligned(from)) {
        for (; size >= sizeof(word); size -= sizeof(word)) {
            *(word *)(void *)to = *(const word *)(const void *)from;
            to += sizeof(word);
            from += sizeof(word);
        }
    }
    while (size-- > 0) {
        *to++ = *from++;
    }
}

void *memcpy(void *restrict to, const void *restrict from, size_t size)
{
    copy_upwards(to, from, size);
    return to;
}

__attribute__((cold)) void *memmove(void *to, const void *from, size_t size)
{
    if ((uintptr_t)to <= (uintptr_t)from) {
        copy_upwards(to, from, size);
        return to;
    }
    while (size-- > 0) {
        ((uint8_t *)to)[size] = ((const uint8_t *)from)[size];
    }
    return to;
}

void *memset(void *to, int byte, size_t size)
{
    uint8_t *at = to;
    for (; size > 0 && !aligned(at); size--) {
        *at++ = (uint8_t)byte;
    }
    for (; size >= sizeof(word); size -= sizeof(word), at += sizeof(word)) {
        *(word *)(void *)at = (uint8_t)byte * UINT32_C(0x01010101);
    }
    while (size-- > 0) {
        *at++ = (uint8_t)byte;
    }
    return to;
}

int memcmp(const void *left, const void *right, size_t size)
{
    for (size_t i = 0; i < size; i++) {
        int difference = ((const uint8_t *)left)[i] - ((const uint8_t *)right)[i];
        if (difference != 0) {
            return difference;
        }
    }
    return 0;
}
