/* The boot ROM's tables and functions. It holds none of the real ROM's code: each function is an
 * undefined instruction, which is carried out here. */
#include <inttypes.h>
#include <string.h>

#include "sim/boot/soc/rp2040/rp2040.h"

enum { FUNCTION_TABLE = 0x100, DATA_TABLE = 0x180, SINGLES = 0x1C0, DOUBLES = 0x280 };
enum { STUBS = RP_ROM_WAIT_FOR_LAUNCH - 1, STUB_SIZE = 8, CALL_CYCLES = 20, SECTOR_SIZE = 4096 };

static void count_ones(rp2040 *chip, uint32_t *r)
{
    (void)chip;
    r[0] = (uint32_t)__builtin_popcount(r[0]);
}

static void reverse(rp2040 *chip, uint32_t *r)
{
    (void)chip;
    r[0] = boot_reverse_bits(r[0]);
}

static void count_leading_zeros(rp2040 *chip, uint32_t *r)
{
    (void)chip;
    r[0] = r[0] == 0 ? 32 : (uint32_t)__builtin_clz(r[0]);
}

static void count_trailing_zeros(rp2040 *chip, uint32_t *r)
{
    (void)chip;
    r[0] = r[0] == 0 ? 32 : (uint32_t)__builtin_ctz(r[0]);
}

/* Programs clear blocks of registers with memset too. */
static void copy_or_fill(rp2040 *chip, const uint32_t *r, bool copies)
{
    boot_machine *machine = chip->machine;
    const uint32_t size = r[2];
    uint8_t *to = boot_memory(machine, r[0], size);
    const uint8_t *from = copies ? boot_memory(machine, r[1], size) : NULL;
    const bool to_registers = r[0] >> 29 == 2 && size <= RP_BLOCK_WORDS * 4;
    boot_makes_progress(machine);
    if (size > 0 && ((!to && !to_registers) || (copies && !from))) {
        boot_crash(machine,
                   "%s of %" PRIu32 " bytes reaches outside memory, from 0x%08" PRIX32
                   "\n    It was called from 0x%08" PRIX32 ".",
                   copies ? "a memcpy" : "a memset", size, copies && !from ? r[1] : r[0],
                   r[14] & ~1U);
        return;
    }
    for (uint32_t at = 0; !to && at + 4 <= size; at += 4) {
        boot_bus_write(machine, r[0] + at, 4,
                       from ? boot_word_at(from + at) : r[1] % 256 * 0x01010101);
    }
    if (to && r[0] >= RP_RAM && from) {
        memmove(to, from, size);
    } else if (to && r[0] >= RP_RAM) {
        memset(to, (uint8_t)r[1], size);
    }
    boot_cortex_m_spend(machine, size * (copies ? 3 : 2) / 4);
}

static void fill(rp2040 *chip, uint32_t *r)
{
    copy_or_fill(chip, r, false);
}

static void copy(rp2040 *chip, uint32_t *r)
{
    copy_or_fill(chip, r, true);
}

static void erase_flash(rp2040 *chip, uint32_t *r)
{
    const uint32_t offset = r[0] % RP_FLASH_SIZE / SECTOR_SIZE * SECTOR_SIZE;
    memset(chip->flash + offset, UINT8_MAX, boot_earlier(r[1], RP_FLASH_SIZE - offset));
    boot_makes_progress(chip->machine);
}

static void program_flash(rp2040 *chip, uint32_t *r)
{
    const uint8_t *from = boot_memory(chip->machine, r[1], r[2]);
    for (uint32_t i = 0; from && i < r[2]; i++) {
        chip->flash[(r[0] + i) % RP_FLASH_SIZE] &= from[i];
    }
    boot_makes_progress(chip->machine);
}

static void wait_for_launch(rp2040 *chip, uint32_t *r)
{
    (void)r;
    rp_hold_second_core(chip, false);
}

static void become_a_drive(rp2040 *chip, uint32_t *r)
{
    (void)r;
    boot_report(chip->machine, &rp_rules[RP_RULE_USB_BOOT], "reset_usb_boot is called");
    for (unsigned i = 0; i < RP_CORE_COUNT; i++) {
        boot_cortex_m_halt(boot_core_at(chip->machine, i));
    }
}

static void look_up(rp2040 *chip, uint32_t *r)
{
    const uint8_t *row = boot_memory(chip->machine, r[0], 4);
    while (row && boot_little_endian(row, 2) != 0 && boot_little_endian(row, 2) != r[1]) {
        r[0] += 4;
        row = boot_memory(chip->machine, r[0], 4);
    }
    r[0] = row ? boot_little_endian(row + 2, 2) : 0;
}

/* The flash is always readable here, so the functions that switch its mode do nothing. */
static const struct {
    char code[3];
    void (*serve)(rp2040 *chip, uint32_t *r);
} functions[] = {
    {"WV", wait_for_launch},
    {"P3", count_ones},
    {"R3", reverse},
    {"L3", count_leading_zeros},
    {"T3", count_trailing_zeros},
    {"MS", fill},
    {"S4", fill},
    {"MC", copy},
    {"C4", copy},
    {"IF", NULL},
    {"EX", NULL},
    {"FC", NULL},
    {"CX", NULL},
    {"RE", erase_flash},
    {"RP", program_flash},
    {"UB", become_a_drive},
    {"", look_up},
};
enum { FUNCTION_COUNT = VIT_COUNT(functions), STUB_COUNT = FUNCTION_COUNT + 2 * RP_FLOAT_ENTRIES };

static uint32_t stub_address(size_t number)
{
    return STUBS + (uint32_t)number * STUB_SIZE + 1;
}

static void write_row(uint8_t *row, const char *code, uint32_t address)
{
    memcpy(row, code, 2);
    boot_store_little_endian(row + 2, 2, code[0] != '\0' ? address : 0);
}

void rp_write_rom(uint8_t *rom)
{
    /* UDF, then CMP R0, #0 for the comparison that answers in the flags, then BX LR. */
    static const uint8_t stub[] = {0x00, 0xDE, 0x00, 0x28, 0x70, 0x47};
    static const uint8_t magic_and_version[] = {'M', 'u', 1, 3};
    memset(rom, 0, RP_ROM_SIZE);
    boot_store_little_endian(rom, 4, RP_RAM + RP_RAM_SIZE);
    memcpy(rom + 0x10, magic_and_version, sizeof magic_and_version);
    boot_store_little_endian(rom + 0x14, 4, DATA_TABLE << 16 | FUNCTION_TABLE);
    boot_store_little_endian(rom + 0x18, 2, stub_address(FUNCTION_COUNT - 1));
    for (size_t i = 0; i < STUB_COUNT; i++) {
        memcpy(rom + stub_address(i) - 1, stub, sizeof stub);
    }
    for (size_t i = 0; i < FUNCTION_COUNT; i++) {
        write_row(rom + FUNCTION_TABLE + 4 * i, functions[i].code, stub_address(i));
    }
    for (size_t table = 0; table < 2; table++) {
        const uint32_t address = table == 0 ? SINGLES : DOUBLES;
        write_row(rom + DATA_TABLE + 4 * table, table == 0 ? "SF" : "SD", address);
        rom[address - 2] = RP_FLOAT_ENTRIES;
        for (size_t i = 0; i < RP_FLOAT_ENTRIES; i++) {
            boot_store_little_endian(rom + address + 4 * i, 4,
                                     stub_address(FUNCTION_COUNT + table * RP_FLOAT_ENTRIES + i));
        }
    }
}

bool rp_serve_rom(boot_machine *machine, uint32_t address)
{
    const uint32_t number = (address - STUBS) / STUB_SIZE;
    uint32_t *r = boot_cortex_m_registers(machine);
    if (number < FUNCTION_COUNT && functions[number].serve) {
        functions[number].serve(boot_state(machine), r);
        boot_cortex_m_spend(machine, CALL_CYCLES);
    } else if (number >= FUNCTION_COUNT && number < STUB_COUNT) {
        const uint32_t entry = number - FUNCTION_COUNT;
        boot_cortex_m_spend(
            machine, rp_compute_float(r, entry % RP_FLOAT_ENTRIES, entry >= RP_FLOAT_ENTRIES));
    }
    return number < STUB_COUNT;
}
