/* System RAM, for the display hardware that reads it by itself. */
#include <string.h>
#include <sys/mman.h>

#include "hal/sim/state.h"

enum { COMPARED_BLOCK = 64 };

/* Mapped, not allocated: half a gigabyte then costs nothing until it is touched, even under a
 * sanitizer, and it starts on a page, as a CPU emulator needs. */
bool vit_sim_create_memory(vit_sim *sim)
{
    size_t size = sim->panel.chip->memory_size;
    if (size == 0) {
        return true;
    }
    void *both = mmap(NULL, 2 * size, PROT_READ | PROT_WRITE,
                      MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    if (both == MAP_FAILED) {
        return false;
    }
    sim->memory = both;
    sim->memory_seen = sim->memory + size;
    return true;
}

void vit_sim_free_memory(vit_sim *sim)
{
    if (sim->memory) {
        munmap(sim->memory, 2 * (size_t)sim->panel.chip->memory_size);
    }
}

uint8_t *vit_sim_memory(vit_sim *sim, uint32_t address, size_t size)
{
    const vit_chip_class *chip = sim->panel.chip;
    uint32_t offset = address - chip->memory_address;
    bool inside = offset < chip->memory_size && size <= chip->memory_size - offset;
    return inside ? sim->memory + offset : NULL;
}

static uint8_t *as_seen(vit_sim *sim, const uint8_t *memory)
{
    return sim->memory_seen + (memory - sim->memory);
}

/* The length of the run of blocks at the start that all differ, or all match. */
static size_t run_of_blocks(const uint8_t *left, const uint8_t *right, size_t size, bool differing)
{
    size_t at = 0;
    while (at < size) {
        size_t block = size - at < COMPARED_BLOCK ? size - at : COMPARED_BLOCK;
        if ((memcmp(left + at, right + at, block) != 0) != differing) {
            break;
        }
        at += block;
    }
    return at;
}

const uint8_t *vit_chip_read_memory(vit_sim *sim, uint32_t address, size_t size)
{
    const uint8_t *memory = vit_sim_memory(sim, address, size);
    if (!memory || !sim->recording) {
        return memory;
    }
    uint8_t *seen = as_seen(sim, memory);
    size_t at = run_of_blocks(memory, seen, size, false);
    while (at < size) {
        size_t changed = run_of_blocks(memory + at, seen + at, size - at, true);
        memcpy(seen + at, memory + at, changed);
        vit_event event = {.kind = VIT_EVENT_MEMORY,
                           .start = sim->now,
                           .end = sim->now,
                           .address = address + (uint32_t)at,
                           .bytes = memory + at,
                           .count = changed};
        vit_sim_notify(sim, &event);
        at += changed;
        at += run_of_blocks(memory + at, seen + at, size - at, false);
    }
    return memory;
}

bool vit_chip_write_memory(vit_sim *sim, uint32_t address, const void *bytes, size_t size)
{
    uint8_t *memory = vit_sim_memory(sim, address, size);
    if (memory) {
        memmove(memory, bytes, size);
        memcpy(as_seen(sim, memory), memory, size);
    }
    return memory != NULL;
}

/* SplitMix64. Bytes are taken by shifting, so the noise is the same on any host. */
static uint64_t noise_word(uint64_t index)
{
    uint64_t word = (index + 1) * UINT64_C(0x9E3779B97F4A7C15);
    word = (word ^ word >> 30) * UINT64_C(0xBF58476D1CE4E5B9);
    word = (word ^ word >> 27) * UINT64_C(0x94D049BB133111EB);
    return word ^ word >> 31;
}

void vit_chip_noise(void *bytes, size_t size)
{
    for (size_t at = 0; at < size; at += 8) {
        uint64_t word = noise_word(at / 8);
        const uint8_t part[8] = {(uint8_t)word,         (uint8_t)(word >> 8),
                                 (uint8_t)(word >> 16), (uint8_t)(word >> 24),
                                 (uint8_t)(word >> 32), (uint8_t)(word >> 40),
                                 (uint8_t)(word >> 48), (uint8_t)(word >> 56)};
        if (size - at >= sizeof part) {
            memcpy((uint8_t *)bytes + at, part, sizeof part);
        } else {
            memcpy((uint8_t *)bytes + at, part, size - at);
        }
    }
}
