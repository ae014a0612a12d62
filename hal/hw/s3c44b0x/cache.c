#include "hal/hw/s3c44b0x/cache.h"

enum {
    LRU_START = 0x10004000,
    LRU_END = 0x10004800,
    LINE_SIZE = 16,
    NCACHBE_UNIT = 4096,
    NCACHBE_END_SHIFT = 16
};

void s3c_cache_start(uint32_t start, uint32_t end)
{
    REG32(SYSCFG) = SYSCFG_CACHE_OFF;
    for (uint32_t address = LRU_START; address < LRU_END; address += LINE_SIZE) {
        REG32(address) = 0;
    }
    REG32(NCACHBE0) = end / NCACHBE_UNIT << NCACHBE_END_SHIFT | start / NCACHBE_UNIT;
    REG32(NCACHBE1) = 0;
    REG32(SYSCFG) = SYSCFG_CACHE_8K;
}
