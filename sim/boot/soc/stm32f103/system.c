/* The flash and its interface, the signature, the CRC unit, and registers that only hold values. */
#include <string.h>

#include "sim/boot/soc/stm32f103/stm32.h"

/* ---- Flash. Erasing and programming take no time. ---- */

enum { ACR = 0x00, KEYR = 0x04, SR = 0x0C, CR = 0x10, OBR = 0x1C, WRPR = 0x20 };
enum { PRFTBE = 1 << 4, EOP = 1 << 5, PG = 1, PER = 2, STRT = 1 << 6, LOCK = 1 << 7 };
enum { NO_OPTIONS = 0x03FFFFFC };

#define LAST_KEY UINT32_C(0xCDEF89AB)

static const boot_register flash_registers[] = {
    {BOOT_HOLDS, ACR, offsetof(stm32_flash, acr), 0x1F},
    {.kind = BOOT_IGNORED, .offset = KEYR},
    {BOOT_CLEARS, SR, offsetof(stm32_flash, sr), EOP},
    {BOOT_HOLDS, CR, offsetof(stm32_flash, cr), 0x14F7},
    {BOOT_HOLDS, 0x14, offsetof(stm32_flash, ar), UINT32_MAX},
    {.kind = BOOT_END_OF_TABLE},
};

uint32_t stm32_flash_read(boot_machine *machine, void *state, uint32_t offset, unsigned size)
{
    (void)size;
    const stm32_flash *flash = state;
    switch (offset) {
    case ACR:
        return flash->acr | (flash->acr & PRFTBE) << 1;
    case SR:
        return flash->sr;
    case OBR:
        return NO_OPTIONS;
    case WRPR:
        return UINT32_MAX;
    default:
        return boot_table_read(machine, flash_registers, flash, offset);
    }
}

static void erase_page(stm32_flash *flash)
{
    const uint32_t page_size = flash->is_large ? 2048 : 1024;
    const uint32_t page = flash->ar & ~(page_size - 1);
    if (page - STM32_FLASH < STM32_FLASH_SIZE) {
        memset(flash->bytes + (page - STM32_FLASH), UINT8_MAX, page_size);
    }
}

void stm32_flash_write(boot_machine *machine, void *state, uint32_t offset, unsigned size,
                       uint32_t value)
{
    stm32_flash *flash = state;
    if (offset / 4 == CR / 4 && flash->cr & LOCK) {
        return;
    }
    boot_table_write(machine, flash_registers, flash, offset, size, value);
    flash->cr &= offset == KEYR && value == LAST_KEY ? ~(uint32_t)LOCK : UINT32_MAX;
    if (flash->cr & STRT) {
        if (flash->cr & PER) {
            erase_page(flash);
        }
        flash->cr &= ~(uint32_t)STRT;
        flash->sr |= EOP;
    }
    boot_set_flash_wait_states(machine, flash->acr & 7);
}

uint32_t stm32_free_flash_read(boot_machine *machine, void *state, uint32_t offset, unsigned size)
{
    stm32_flash *flash = state;
    if (flash->early_read == 0 && stm32_of(machine)->rcc.enables[1] == 0) {
        flash->early_read = STM32_FLASH + offset;
    }
    return boot_little_endian(flash->bytes + offset,
                              (unsigned)boot_earlier(size, STM32_FLASH_SIZE - offset));
}

bool stm32_program_flash(boot_machine *machine, uint32_t address, unsigned size, uint32_t value)
{
    stm32_flash *flash = &stm32_of(machine)->flash;
    const uint32_t offset = address % STM32_FLASH_SIZE;
    if (!(flash->cr & PG) || size > STM32_FLASH_SIZE - offset) {
        return false;
    }
    boot_store_little_endian(flash->bytes + offset, size, value);
    flash->sr |= EOP;
    return true;
}

void stm32_free_flash_write(boot_machine *machine, void *state, uint32_t offset, unsigned size,
                            uint32_t value)
{
    (void)state;
    (void)stm32_program_flash(machine, offset, size, value);
}

/* ---- The size of the flash in KiB, a made-up unique ID, and the option bytes ---- */

uint32_t stm32_signature_read(boot_machine *machine, void *state, uint32_t offset, unsigned size)
{
    (void)machine, (void)size;
    const stm32_flash *flash = state;
    const uint32_t words[] = {flash->is_large ? 0xFFFF0200 : 0xFFFF0080,
                              UINT32_MAX,
                              0x0600FF30,
                              0x31323334,
                              0x35363738,
                              UINT32_MAX,
                              UINT32_MAX,
                              UINT32_MAX,
                              0x00FF5AA5};
    return (offset / 4 < VIT_COUNT(words) ? words[offset / 4] : 0x00FF00FF) >> offset % 4 * 8;
}

/* ---- CRC ---- */

uint32_t stm32_crc_read(boot_machine *machine, void *state, uint32_t offset, unsigned size)
{
    (void)machine, (void)size;
    return offset < 4 ? *(uint32_t *)state >> offset * 8 : 0;
}

void stm32_crc_write(boot_machine *machine, void *state, uint32_t offset, unsigned size,
                     uint32_t value)
{
    (void)machine, (void)size;
    enum { CRC_DR = 0, CRC_CR = 8, POLYNOMIAL = 0x04C11DB7 };
    uint32_t *crc = state;
    if (offset == CRC_DR) {
        *crc ^= value;
        for (unsigned bit = 0; bit < 32; bit++) {
            *crc = *crc << 1 ^ (*crc >> 31 ? POLYNOMIAL : 0U);
        }
    } else if (offset == CRC_CR && value & 1) {
        *crc = UINT32_MAX;
    }
}

/* ---- Words that read back what was written ---- */

uint32_t stm32_plain_read(boot_machine *machine, void *state, uint32_t offset, unsigned size)
{
    (void)machine, (void)size;
    return ((uint32_t *)state)[offset / 4] >> offset % 4 * 8;
}

void stm32_plain_write(boot_machine *machine, void *state, uint32_t offset, unsigned size,
                       uint32_t value)
{
    (void)machine;
    uint32_t *word = (uint32_t *)state + offset / 4;
    *word = boot_merge(*word, offset, size, value);
}

/* The first register of either is the one that feeds it. */
void stm32_watchdog_write(boot_machine *machine, void *state, uint32_t offset, unsigned size,
                          uint32_t value)
{
    stm32_plain_write(machine, state, offset, size, value);
    if (offset == 0) {
        boot_write_is_idle(machine);
    }
}
