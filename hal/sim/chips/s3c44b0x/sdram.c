/* The SDRAM's power-up noise. The CPU's stores bypass the model, so unwritten RAM has to be known
 * by its contents: each word of noise has an upper half that is a hash of its lower half. */
#include "hal/sim/chips/s3c44b0x/state.h"

/* The noise repeats after this many bytes, which no usual row length divides. */
enum { TILE_SIZE = 4 * 4099 };

static uint32_t upper_half_for(const uint8_t *word)
{
    uint32_t hash = ((word[0] | (uint32_t)word[1] << 8) + 1U) * 0x9E3779B1U;
    return ((hash ^ hash >> 15) * 0x85EBCA6BU) >> 16;
}

static bool word_is_noise(const uint8_t *word)
{
    return (word[2] | (uint32_t)word[3] << 8) == upper_half_for(word);
}

void vit_s3c_sdram_power_up(vit_sim *sim)
{
    uint8_t tile[TILE_SIZE];
    vit_chip_noise(tile, sizeof tile);
    for (uint8_t *word = tile; word < tile + sizeof tile; word += 4) {
        uint32_t upper = upper_half_for(word);
        word[2] = (uint8_t)upper;
        word[3] = (uint8_t)(upper >> 8);
    }
    for (uint32_t offset = 0; offset < S3C_SDRAM_SIZE; offset += TILE_SIZE) {
        uint32_t left = S3C_SDRAM_SIZE - offset;
        vit_chip_write_memory(sim, S3C_SDRAM + offset, tile, left < TILE_SIZE ? left : TILE_SIZE);
    }
}

bool vit_s3c_sdram_is_noise(const uint8_t *bytes)
{
    /* A pattern that repeats one word proves nothing twice. */
    bool repeats = bytes[0] == bytes[4] && bytes[1] == bytes[5];
    return !repeats && word_is_noise(bytes) && word_is_noise(bytes + 4);
}

bool vit_s3c_sdram_holds(s3c_span span)
{
    return span.address >= S3C_SDRAM &&
           (uint64_t)span.address + span.size <= (uint64_t)S3C_SDRAM + S3C_SDRAM_SIZE;
}
