/* What a ZDMA channel's set-up means, and what is wrong with it. */
#include <string.h>

#include "hal/sim/chips/s3c44b0x/state.h"

void vit_s3c_zdma_explain(s3c44b0x *chip, const s3c_zdma *channel, s3c_zdma_register which,
                          uint32_t value)
{
    static const char *const commands[] = {"no command", "start", "pause", "cancel"};
    static const char *const sizes[] = {"bytes", "half-words", "words", "no size"};
    static const char *const directions[] = {"no direction", "upward", "downward", "fixed"};
    static const char *const protocols[] = {"handshake", "single step", "whole service", "demand"};
    static const char *const modes[] = {"no mode", "unit mode", "block mode", "on the fly"};
    static const char *const interrupts[] = {"polled", "INTS not defined", "interrupt each unit",
                                             "interrupt at the end"};
    const s3c_zdma_setup as = vit_s3c_zdma_setup((const uint32_t[]){value, value, value});
    vit_sim *sim = chip->sim;
    unsigned n = channel->number;

    if (which == ZDCON) {
        vit_chip_explain(sim, NULL, 0, "ZDCON%u = %08X: %s", n, value, commands[value & 3]);
    } else if (which == ZDISRC) {
        vit_chip_explain(sim, NULL, 0, "ZDISRC%u = %08X: %s from 0x%08X, %s", n, value,
                         sizes[as.dst], as.source, directions[as.dal]);
    } else if (which == ZDIDES) {
        vit_chip_explain(sim, NULL, 0, "ZDIDES%u = %08X: to 0x%08X, %s%s", n, value, as.destination,
                         directions[as.das], as.swap ? ", bytes swapped" : "");
    } else {
        vit_chip_explain(sim, NULL, 0, "ZDICNT%u = %08X: %u bytes, %s, %s, %s, AR %d, EN %d", n,
                         value, as.count, protocols[as.qty], modes[as.tmd], interrupts[as.ints],
                         (value & ZDICNT_AR) != 0, (value & ZDICNT_EN) != 0);
    }
}

static bool can_start(s3c44b0x *chip, const s3c_zdma *channel)
{
    unsigned n = channel->number;
    if (channel->running) {
        S3C_REPORT(chip, S3C_DMA_BUSY, "ZDCON%u starts the channel while it is still running", n);
    } else if (!(chip->clkcon & CLKCON_ZDMA)) {
        S3C_REPORT(chip, S3C_CLOCK_GATED, "ZDCON%u starts a transfer while CLKCON stops ZDMA", n);
    } else if (!(channel->registers[ZDICNT] & ZDICNT_EN)) {
        S3C_REPORT(chip, S3C_DMA_DISABLED, "ZDCON%u starts a transfer while EN in ZDICNT%u is 0", n,
                   n);
    } else {
        return true;
    }
    return false;
}

static bool has_usable_modes(s3c44b0x *chip, unsigned n, const s3c_zdma_setup *setup)
{
    const struct {
        const char *field;
        uint32_t value, undefined;
    } fields[] = {
        {"DST in ZDISRC", setup->dst, DST_UNUSED},
        {"DAL in ZDISRC", setup->dal, 0},
        {"DAS in ZDIDES", setup->das, 0},
        {"TMD in ZDICNT", setup->tmd, 0},
    };
    for (size_t i = 0; i < VIT_COUNT(fields); i++) {
        if (fields[i].value == fields[i].undefined) {
            S3C_REPORT(chip, S3C_DMA_RESERVED, "%s%u is %u, which is not defined", fields[i].field,
                       n, fields[i].value);
            return false;
        }
    }
    if (setup->ints == INTS_UNUSED) {
        S3C_REPORT(chip, S3C_DMA_RESERVED, "INTS in ZDICNT%u is 1, which is not defined", n);
    }
    if (setup->qty != QTY_WHOLE_SERVICE || setup->tmd == TMD_ON_THE_FLY) {
        S3C_REPORT(chip, S3C_DMA_PROTOCOL,
                   "ZDICNT%u has QTY %u and TMD %u, but a start by software needs whole service "
                   "in unit or block mode",
                   n, setup->qty, setup->tmd);
        return false;
    }
    return true;
}

static void check_sizes(s3c44b0x *chip, unsigned n, const s3c_zdma_setup *setup)
{
    bool block = setup->tmd == TMD_BLOCK;
    if (block && setup->dst != DST_WORD) {
        S3C_REPORT(chip, S3C_DMA_BLOCK,
                   "ZDMA%u is in block mode, but DST in ZDISRC%u is %u, not word size", n, n,
                   setup->dst);
    }
    if (block && setup->swap) {
        S3C_REPORT(chip, S3C_DMA_BLOCK,
                   "ZDMA%u is in block mode, which ignores the swap that OPT in ZDIDES%u asks for",
                   n, n);
    }
    if ((setup->source | setup->destination | setup->count) % setup->unit != 0) {
        S3C_REPORT(chip, block ? S3C_DMA_BLOCK : S3C_DMA_ALIGNMENT,
                   "ZDMA%u in %s mode needs multiples of %u, but ZDISRC (0x%08X), ZDIDES (0x%08X) "
                   "and the count in ZDICNT (%u) are not all aligned",
                   n, block ? "block" : "unit", setup->unit, setup->source, setup->destination,
                   setup->count);
    }
    if (setup->das == DIRECTION_FIXED && setup->count > setup->unit &&
        vit_s3c_sdram_holds((s3c_span){setup->destination, setup->unit})) {
        S3C_REPORT(chip, S3C_DMA_FIXED,
                   "DAS in ZDIDES%u is 3, so all %u bytes go to the fixed destination 0x%08X", n,
                   setup->count, setup->destination);
    }
    if (setup->count == 0) {
        S3C_REPORT(chip, S3C_DMA_ALIGNMENT, "the count in ZDICNT%u is 0", n);
    }
}

bool vit_s3c_zdma_check_start(s3c44b0x *chip, const s3c_zdma *channel)
{
    const uint32_t *registers = channel->registers;
    if (!can_start(chip, channel)) {
        return false;
    }
    /* With auto-reload, the initial registers may already hold the transfer after this one. */
    if (channel->awaiting_start && !(registers[ZDICNT] & ZDICNT_AR) &&
        memcmp(&registers[ZDISRC], &registers[ZDCSRC], 3 * sizeof *registers) != 0) {
        S3C_REPORT(chip, S3C_DMA_STALE_SETUP,
                   "ZDISRC, ZDIDES or ZDICNT of ZDMA%u changed after EN was set", channel->number);
    }
    s3c_zdma_setup setup = vit_s3c_zdma_setup(&registers[ZDCSRC]);
    if (!has_usable_modes(chip, channel->number, &setup)) {
        return false;
    }
    check_sizes(chip, channel->number, &setup);
    return true;
}

void vit_s3c_zdma_judge(s3c44b0x *chip, const s3c_zdma *channel)
{
    /* A run can be cut off between the write that sets EN and the start that follows it. */
    bool overdue = vit_chip_stream_is_whole(chip->sim) ||
                   vit_sim_now(chip->sim) - channel->changed_at.time > 100 * VIT_SIM_US;
    bool stuck = channel->running && vit_chip_has_fault(chip->sim, VIT_SIM_FAULT_DMA_STUCK);
    if (channel->awaiting_start && overdue) {
        S3C_REPORT_AT(chip, channel->changed_at, S3C_DMA_UNFINISHED,
                      "ZDMA%u is enabled, but CMD in ZDCON%u never starts it", channel->number,
                      channel->number);
    } else if (channel->paused || stuck) {
        S3C_REPORT_AT(chip, channel->changed_at, S3C_DMA_UNFINISHED,
                      "ZDMA%u is %s with %u bytes to go", channel->number,
                      stuck ? "stuck" : "paused", s3c_bits(channel->registers[ZDCCNT], 19, 0));
    }
}
