#include "sim/run/guard.h"

#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

enum { PATTERN = 0xA7 };

/* Returns the number of bytes before the first whole page. */
static size_t protect(uint8_t *bytes, int access)
{
    size_t page = (size_t)sysconf(_SC_PAGESIZE);
    size_t lead = page - (uintptr_t)bytes % page;
    mprotect(bytes + lead, (FENCE_SIZE - lead) / page * page, access);
    return lead;
}

void fence_raise(uint8_t *bytes)
{
    if (bytes) {
        memset(bytes, PATTERN, protect(bytes, PROT_NONE));
    }
}

bool fence_holds(const uint8_t *bytes, const void *address)
{
    return bytes && (uintptr_t)address - (uintptr_t)bytes < FENCE_SIZE;
}

bool fence_lower(uint8_t *bytes)
{
    size_t lead = bytes ? protect(bytes, PROT_READ | PROT_WRITE) : 0;
    while (lead > 0 && bytes[lead - 1] == PATTERN) {
        lead--;
    }
    return lead == 0;
}
