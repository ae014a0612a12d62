/* Runs single instructions on our Thumb interpreter and on Unicorn's Cortex-M3, from the same
 * random state, and compares registers, flags and stores. */
#include <string.h>
#include <unicorn/unicorn.h>

#include "sim/boot/cpu/cortex_m/thumb.h"
#include "tests/support/suite.h"

enum { CODE = 0x10000000, PAGE = 0x1000, START = 0x800, WIDE_SAMPLES = 16000 };

static thumb ours;
static uc_engine *theirs;
static uint8_t page[PAGE];
static uint32_t stores; /* a sum, so that their order does not matter */

static uint32_t scramble(uint32_t value)
{
    value = (value ^ value >> 15) * 0x2C1B3C6D;
    return (value ^ value >> 13) * 0x297A2D39 >> 3 ^ value << 17;
}

static uint32_t random_bits(void)
{
    static uint64_t state = 1;
    state = state * UINT64_C(6364136223846793005) + 1442695040888963407;
    return (uint32_t)(state >> 32);
}

/* Flags and shifts go wrong at the edges, so half of the values are those. */
static uint32_t random_word(void)
{
    static const uint32_t edges[] = {0, 1, 4, 31, 32, 33, 64, 0x7FFFFFFF, 0x80000000, 0xFFFFFFFF};
    return random_bits() & 1 ? edges[random_bits() % 10] : random_bits() & ~(random_bits() & 3);
}

static uint32_t read_ours(thumb *core, uint32_t address, unsigned size)
{
    (void)core;
    uint32_t value = 0;
    for (uint32_t at = address + size - 1; size-- > 0; at--) {
        value = value << 8 | (at - CODE < PAGE ? page[at - CODE] : scramble(at) & 0xFF);
    }
    return value;
}

static uint32_t fetch_ours(thumb *core, uint32_t address)
{
    return read_ours(core, address, 4);
}

static void write_ours(thumb *core, uint32_t address, unsigned size, uint32_t value)
{
    (void)core;
    for (unsigned i = 0; i < size; i++) {
        stores += scramble(scramble(address + i) + (value >> 8 * i & 0xFF) + 1);
    }
}

static uint64_t read_theirs(uc_engine *uc, uint64_t offset, unsigned size, void *base)
{
    (void)uc;
    return read_ours(NULL, *(const uint32_t *)base + (uint32_t)offset, size);
}

static void write_theirs(uc_engine *uc, uint64_t offset, unsigned size, uint64_t value, void *base)
{
    (void)uc;
    write_ours(NULL, *(const uint32_t *)base + (uint32_t)offset, size, (uint32_t)value);
}

static void set_up(void)
{
    static uint32_t bases[] = {0, CODE + PAGE};
    ck_assert_int_eq(uc_open(UC_ARCH_ARM, UC_MODE_THUMB, &theirs), UC_ERR_OK);
    uc_ctl_set_cpu_model(theirs, UC_CPU_ARM_CORTEX_M3);
    uc_mmio_map(theirs, 0, CODE, read_theirs, bases, write_theirs, bases);
    uc_mmio_map(theirs, bases[1], 0U - bases[1], read_theirs, bases + 1, write_theirs, bases + 1);
    uc_mem_map_ptr(theirs, CODE, PAGE, UC_PROT_READ | UC_PROT_EXEC, page);
    ours = (thumb){.read = read_ours, .write = write_ours, .priority_mask = 0xFF};
    ours.windows[CODE >> THUMB_WINDOW_BITS] = (thumb_window){page, PAGE, 0};
    thumb_choose_architecture(&ours, true);
}

static int their_name(int number)
{
    return number == THUMB_SP   ? UC_ARM_REG_SP
           : number == THUMB_LR ? UC_ARM_REG_LR
                                : UC_ARM_REG_R0 + number;
}

static uint32_t their_register(int name)
{
    uint32_t value = 0;
    uc_reg_read(theirs, name, &value);
    return value;
}

static void randomise(void)
{
    const uint32_t xpsr = (random_bits() & 0xF8000000) | 1U << 24;
    for (int i = 0; i < THUMB_PC; i++) {
        ours.r[i] = i == THUMB_SP ? random_bits() & ~3U : random_word();
        uc_reg_write(theirs, their_name(i), &ours.r[i]);
    }
    uc_reg_write(theirs, UC_ARM_REG_XPSR, &xpsr);
    thumb_set_xpsr(&ours, xpsr);
    ours.exclusive = false;
}

/* The first half is in the low bits. Returns whether both carried it out. */
static bool compare(uint32_t op, bool after_it)
{
    const uint32_t start = START + (random_bits() & 2);
    for (unsigned i = 0; i < 4; i++) {
        page[start + i] = (uint8_t)(op >> 8 * i);
    }
    randomise();
    ours.pc = CODE + start;
    stores = 0;
    thumb_event event = thumb_run(&ours);
    event = after_it ? thumb_run(&ours) : event;
    if (event != THUMB_NO_EVENT) {
        return false;
    }

    const uint32_t our_stores = stores;
    stores = 0;
    uc_ctl_remove_cache(theirs, (uint64_t)CODE, (uint64_t)CODE + PAGE);
    const uc_err error = uc_emu_start(theirs, CODE + start + 1, after_it ? CODE + start + 4 : 1, 0,
                                      after_it ? 0 : 1);
    if (their_register(UC_ARM_REG_PC) == CODE + start && error != UC_ERR_OK) {
        return false;
    }
    const char *wrong = their_register(UC_ARM_REG_PC) != ours.pc ? "the PC"
                        : their_register(UC_ARM_REG_XPSR) >> 27 != thumb_xpsr(&ours) >> 27
                            ? "a flag"
                        : stores != our_stores ? "a store"
                                               : NULL;
    for (int i = 0; i < THUMB_PC; i++) {
        wrong = their_register(their_name(i)) != ours.r[i] ? "a register" : wrong;
    }
    if (wrong) {
        ck_abort_msg("%s differs after %04X %04X", wrong, op & 0xFFFF, op >> 16);
    }
    return true;
}

START_TEST(instructions_of_16_bits_agree)
{
    set_up();
    unsigned compared = 0;
    for (uint32_t op = 0; op < 0xE800; op += 7) {
        const bool is_it = op >> 8 == 0xBF && op % 16 != 0;
        const bool misaligns_sp = (op & 0xFD87) == 0x4485;
        compared += !is_it && !misaligns_sp && compare(op, false);
    }
    ck_assert_uint_gt(compared, 7400);
    uc_close(theirs);
}
END_TEST

START_TEST(instructions_in_an_it_block_agree)
{
    set_up();
    unsigned compared = 0;
    for (uint32_t op = 0; op < 0x4400; op += 13) {
        compared += compare(op << 16 | 0xBF08 | random_bits() % 14 << 4, true);
    }
    ck_assert_uint_eq(compared, 0x4400 / 13 + 1);
    uc_close(theirs);
}
END_TEST

/* The manual leaves most uses of SP and PC unpredictable, and a base that is also a target. */
static bool is_predictable(uint32_t first, uint32_t second)
{
    const uint32_t base = first & 15;
    const bool is_memory = (first & 0xEE00) == 0xE800;
    const bool is_constant = first >> 11 == 0x1E;
    const bool is_alu = first >> 9 == 0x75 || (is_constant && !(first & 0x200));
    if (is_constant && second >> 15) {
        return second & 0x1000 || (first & 0x380) != 0x380;
    }
    if ((first & 0xFE40) == 0xE800) {
        return base != THUMB_PC && !(second >> base & 1) && !(second >> THUMB_SP & 1) &&
               (first & 0x10 || !(second >> THUMB_PC));
    }
    const bool pc_as_base = is_alu ? (first & 0x1C0) == 0x040 : (first & 0xFE60) != 0xE860;
    const bool pc_as_target =
        is_alu ? (first & 0x10) && 0x2111 >> (first >> 5 & 15) & 1 : (first & 0xFF70) == 0xF850;
    const uint32_t target = second >> (is_memory ? 12 : 8) & 15;
    const bool has_two_targets =
        first >> 7 == 0x1F7 || (first & 0xFE40) == 0xE840 || (first >> 7 == 0x1F6 && second & 0x10);
    return (base != THUMB_PC || (pc_as_base && first >> 8 != 0xFB)) &&
           (target != THUMB_PC || pc_as_target) && target != THUMB_SP && target != base &&
           (is_constant || second % 16 < THUMB_SP) &&
           (!has_two_targets || second >> 12 < THUMB_SP || (second & 0xF0) == 0xF0);
}

START_TEST(random_32_bit_instructions_agree)
{
    /* Rare encodings are a few of many, so most samples get their fixed bits set. */
    static const uint32_t ones[] = {0, 0, 0xF000, 0xF000, 0xF080, 0x00F0, 0xF0F0, 0x0F00};
    static const uint32_t zeros[] = {0, 0x8020, 0x00F0, 0, 0x0040, 0, 0, 0x00E0};
    set_up();
    unsigned compared = 0;
    for (unsigned i = 0; i < WIDE_SAMPLES; i++) {
        const uint32_t first = 0xE800 + random_bits() % 0x1400;
        const uint32_t second = (random_bits() >> 16 & ~zeros[i % 8]) | ones[i % 8];
        compared += is_predictable(first, second) && compare(second << 16 | first, false);
    }
    ck_assert_uint_gt(compared, WIDE_SAMPLES / 4);
    uc_close(theirs);
}
END_TEST

/* Random code, which runs until an event or for that many cycles. */
START_TEST(a_chain_of_instructions_equals_single_ones)
{
    static thumb single;
    set_up();
    ours.fetch = fetch_ours;
    ours.branch_cycles = 2;
    uint64_t cycles = 0;
    for (unsigned i = 0; i < 2000; i++) {
        for (unsigned at = 0; at < PAGE && i % 20 == 0; at++) {
            page[at] = (uint8_t)random_bits();
        }
        randomise();
        ours.pc = CODE + random_bits() % PAGE / 2 * 2;
        ours.cycles = stores = 0;
        single = ours;
        const uint64_t limit = ours.stop_at = 1 + random_bits() % 700;
        const thumb_event event = thumb_run(&ours);
        const uint32_t chain_stores = stores;
        single.stop_at = stores = 0;
        while (thumb_run(&single) == THUMB_NO_EVENT && single.cycles < limit) {
        }
        ck_assert(event == single.event && ours.cycles == single.cycles && ours.pc == single.pc &&
                  stores == chain_stores && thumb_xpsr(&ours) == thumb_xpsr(&single) &&
                  memcmp(ours.r, single.r, sizeof ours.r) == 0);
        cycles += ours.cycles;
    }
    ck_assert_uint_gt(cycles, 2000 * 10);
    uc_close(theirs);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, instructions_of_16_bits_agree);
    tcase_add_test(tests, instructions_in_an_it_block_agree);
    tcase_add_test(tests, random_32_bit_instructions_agree);
    tcase_add_test(tests, a_chain_of_instructions_equals_single_ones);
}
