/* The ADC. A conversion takes no time, and a free-running one always has a result ready. */
#include "sim/boot/soc/rp2040/rp2040.h"

enum { CS, RESULT, FCS, FIFO, DIV, INTR, INTE, INTF, INTS };
enum { EN = 1, START_ONCE = 4, START_MANY = 8, READY = 0x100 };
enum { FIFO_EN = 1, FIFO_SHIFT = 2, EMPTY = 0x100, SETTINGS = 0x0F00000F, DEPTH = 4 };
enum { INPUT_COUNT = 5, MID_SCALE = 2048, SENSOR_AT_27_C = 876, CLOCK_HZ = 48000000, CYCLES = 96 };

static void convert(rp2040 *chip, rp_block *block)
{
    const uint32_t input = boot_field(block->reg[CS], 12, 3);
    block->reg[RESULT] = boot_analog_input(chip->machine, input, 2 * MID_SCALE - 1,
                                           input == INPUT_COUNT - 1 ? SENSOR_AT_27_C : MID_SCALE);
    for (uint32_t step = 1; step <= INPUT_COUNT; step++) {
        const uint32_t next = (input + step) % INPUT_COUNT;
        if (boot_field(block->reg[CS], 16 + next, 1)) {
            block->reg[CS] ^= (input ^ next) << 12;
            return;
        }
    }
}

static uint32_t read_adc(rp2040 *chip, rp_block *block, uint32_t index)
{
    const bool runs_freely = block->reg[CS] & START_MANY;
    if (runs_freely && (index == FIFO || index == RESULT)) {
        convert(chip, block);
    }
    if (index == FIFO) {
        chip->adc_level -= chip->adc_level > 0;
        boot_makes_progress(chip->machine);
        return block->reg[RESULT] >> (block->reg[FCS] & FIFO_SHIFT ? 4 : 0);
    }
    if (index == FCS) {
        const uint32_t level = runs_freely && (block->reg[FCS] & FIFO_EN) ? 1 : chip->adc_level;
        return (block->reg[FCS] & SETTINGS) | level << 16 | (level == 0 ? EMPTY : 0U);
    }
    return block->reg[index] | (index == CS && (block->reg[CS] & EN) ? READY : 0U);
}

static void write_adc(rp2040 *chip, rp_block *block, const rp_write *write)
{
    if (write->index == CS && (write->value & START_ONCE)) {
        convert(chip, block);
        chip->adc_level += block->reg[FCS] & FIFO_EN && chip->adc_level < DEPTH;
    }
    block->reg[CS] &= ~(uint32_t)(START_ONCE | READY);
    const uint64_t cycles = boot_later(boot_field(block->reg[DIV], 8, 16) + 1, CYCLES);
    rp_dma_set_pace(chip, RP_DREQ_ADC,
                    block->reg[CS] & START_MANY ? boot_duration(cycles, CLOCK_HZ) : 0);
}

const rp_kind rp_adc = {.read = read_adc, .write = write_adc};
