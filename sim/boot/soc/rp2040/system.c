/* Resets, power, the flash's serial port, and the blocks that only hold settings. */
#include "sim/boot/soc/rp2040/rp2040.h"

/* ---- RESETS ---- */

enum { RESET, RESET_DONE = 2, ALL_BLOCKS = 0x1FFFFFF, QSPI_PINS = 0x240 };

static void reset_resets(rp2040 *chip, rp_block *block)
{
    block->reg[RESET] = ALL_BLOCKS & ~QSPI_PINS;
    boot_review_devices(chip->machine);
}

static uint32_t read_resets(rp2040 *chip, rp_block *block, uint32_t index)
{
    (void)chip;
    return index == RESET_DONE ? ~block->reg[RESET] & ALL_BLOCKS : block->reg[index];
}

static void write_resets(rp2040 *chip, rp_block *block, const rp_write *write)
{
    block->reg[write->index] &= ALL_BLOCKS;
    if (write->index != RESET) {
        return;
    }
    boot_flush(chip->machine);
    boot_review_devices(chip->machine);
    for (rp_block *other = chip->blocks; other < chip->blocks + RP_BLOCK_COUNT; other++) {
        if (boot_field((write->old ^ write->value) & ALL_BLOCKS, other->reset_bit, 1)) {
            rp_reset_block(chip, other);
        }
    }
    rp_derive_clocks(chip);
}

const rp_kind rp_resets = {.reset = reset_resets, .read = read_resets, .write = write_resets};

/* ---- The power-on state machine, which programs use to reset core 1 ---- */

enum { FRCE_OFF = 1, PSM_DONE = 3, PROC1 = 0x10000, ALL_DOMAINS = 0x1FFFF };

static uint32_t read_psm(rp2040 *chip, rp_block *block, uint32_t index)
{
    (void)chip;
    return index == PSM_DONE ? ~block->reg[FRCE_OFF] & ALL_DOMAINS : block->reg[index];
}

static void write_psm(rp2040 *chip, rp_block *block, const rp_write *write)
{
    (void)block;
    if (write->index == FRCE_OFF && ((write->old ^ write->value) & PROC1)) {
        rp_hold_second_core(chip, write->value & PROC1);
    }
}

const rp_kind rp_psm = {.read = read_psm, .write = write_psm};

/* ---- The SSI. The flash answers every word with 02h: not busy, and in quad mode. ---- */

enum { TXFLR = 0x20 / 4, RXFLR, SR, DR0 = 0x60 / 4, SR_EMPTY = 6, SR_RECEIVED = 8, ANSWER = 2 };

static uint32_t read_ssi(rp2040 *chip, rp_block *block, uint32_t index)
{
    if (index == DR0) {
        block->reg[RXFLR] -= block->reg[RXFLR] > 0;
        boot_makes_progress(chip->machine);
        return ANSWER;
    }
    return index == SR ? SR_EMPTY | (block->reg[RXFLR] > 0 ? SR_RECEIVED : 0U) : block->reg[index];
}

static void write_ssi(rp2040 *chip, rp_block *block, const rp_write *write)
{
    enum { SSIENR = 2 };
    (void)chip;
    block->reg[RXFLR] = write->index == SSIENR ? 0 : block->reg[RXFLR] + (write->index == DR0);
}

const rp_kind rp_ssi = {.read = read_ssi, .write = write_ssi};

/* ---- The flash's cache, which is always flushed, and its stream, which is always ready ---- */

static uint32_t read_xip(rp2040 *chip, rp_block *block, uint32_t index)
{
    enum { FLUSH = 1, STAT, STREAM_ADDR = 5, STREAM_CTR, STREAM_FIFO, FLUSHED = 1, EMPTY = 2 };
    uint32_t *reg = chip->blocks[RP_XIP_CTRL].reg;
    if (block->unit == 1 || index == STREAM_FIFO) {
        const uint32_t word = boot_word_at(chip->flash + reg[STREAM_ADDR] % RP_FLASH_SIZE / 4 * 4);
        reg[STREAM_ADDR] += 4;
        reg[STREAM_CTR] -= reg[STREAM_CTR] > 0;
        return word;
    }
    return index == FLUSH  ? 0
           : index == STAT ? FLUSHED | (reg[STREAM_CTR] == 0 ? EMPTY : 0U)
                           : reg[index];
}

static void reset_xip(rp2040 *chip, rp_block *block)
{
    enum { WORD_NS = 450 };
    block->reg[0] = 3; /* the cache is on */
    chip->dreq_ns[RP_DREQ_XIP] = WORD_NS;
}

const rp_kind rp_xip = {.reset = reset_xip, .read = read_xip};

/* ---- The rest hold what is written, apart from a few words that never change ---- */

static uint32_t read_fixed(rp2040 *chip, rp_block *block, uint32_t index)
{
    static const struct {
        unsigned block;
        uint32_t index, value;
    } constants[] = {
        {RP_SYSINFO, 0, 0x20002927}, /* CHIP_ID: revision B2 */
        {RP_SYSINFO, 1, 2},          /* PLATFORM: the real chip */
        {RP_TBMAN, 0, 1},            /* likewise */
        {RP_VREG, 2, 0x100},         /* CHIP_RESET: by power-on */
    };
    for (size_t i = 0; i < VIT_COUNT(constants); i++) {
        if (block == &chip->blocks[constants[i].block] && index == constants[i].index) {
            return constants[i].value;
        }
    }
    return block->reg[index];
}

const rp_kind rp_fixed = {.read = read_fixed};
