#include "hal/sim/chips/score.h"

#include <string.h>

#include "hal/sim/chips/decoder.h"

void vit_sample_add(vit_sample *sample, vit_byte_kind kind, const uint8_t *bytes, size_t count)
{
    if (kind == VIT_DATA && !sample->full) {
        uint16_t *data = &sample->data_before[sample->count];
        *data = count < UINT16_MAX - (size_t)*data ? (uint16_t)(*data + count) : UINT16_MAX;
    }
    for (size_t i = 0; kind == VIT_COMMAND && i < count && !sample->full; i++) {
        sample->full = sample->count == VIT_SAMPLE_SIZE;
        if (!sample->full) {
            sample->commands[sample->count++] = bytes[i];
        }
    }
}

void vit_sample_add_i2c(vit_sample *sample, const uint8_t *bytes, size_t count)
{
    enum { CONTINUATION = 0x80, DATA = 0x40 };
    for (size_t at = 0, length = 0; at + 1 < count; at += 1 + length) {
        length = bytes[at] & CONTINUATION ? 1 : count - at - 1;
        vit_sample_add(sample, bytes[at] & DATA ? VIT_DATA : VIT_COMMAND, bytes + at + 1, length);
    }
}

/* Whether the command at `*at` has the parameters that its row wants. It steps over them. */
static bool takes_its_parameters(const vit_sample *sample, vit_framing framing,
                                 const vit_command *row, size_t *at)
{
    int wanted = row->parameters;
    if (framing == VIT_PARAMETERS_FIRST) {
        return wanted == 0 || sample->data_before[*at] == wanted;
    }
    if (framing == VIT_PARAMETERS_AS_DATA) {
        int got = sample->data_before[*at + 1];
        return wanted < 0 ||
               (got >= wanted - row->optional && got <= wanted + !!(row->flags & VIT_ONE_MORE));
    }
    for (; wanted > 0 && *at + 1 < sample->count; wanted--) {
        if (sample->data_before[*at + 1] > 0) {
            return false;
        }
        ++*at;
    }
    return true;
}

static const vit_command *row_in_either_set(const vit_command_set *set, uint8_t opcode,
                                            bool *extended)
{
    const vit_command *row = vit_command_in(set->tables[0], opcode);
    if (row && opcode != 0) {
        *extended = opcode & 1;
    }
    return row ? row : vit_command_in(set->tables[*extended ? 2 : 1], opcode);
}

/* The share of its opcodes that the chip understands, squared, times the share of the chip's
 * signature that it has. Each opcode counts once, so that repeated frames add nothing. */
int vit_sample_score(const vit_sample *sample, const vit_chip_class *chip)
{
    enum { UNSENT, WRONG, RIGHT };
    const vit_command_set *set = chip->commands;
    if (!set) {
        return 0;
    }
    uint8_t found[256] = {UNSENT};
    const vit_command *rows[256];
    bool extended = false;
    int sent = 0, right = 0, marks = 0, signature = 0;
    for (size_t at = 0; at < sample->count; at++) {
        uint8_t opcode = sample->commands[at];
        if (found[opcode] == UNSENT) {
            rows[opcode] = vit_command_of(set, opcode);
            found[opcode] = WRONG;
            sent++;
        }
        const vit_command *row = set->framing == VIT_TWO_INSTRUCTION_SETS
                                     ? row_in_either_set(set, opcode, &extended)
                                     : rows[opcode];
        if (row && !(row->flags & VIT_UNLISTED) &&
            takes_its_parameters(sample, set->framing, row, &at)) {
            right += found[opcode] != RIGHT;
            found[opcode] = RIGHT;
        }
    }
    for (; signature < (int)VIT_COUNT(set->signature) && set->signature[signature]; signature++) {
        unsigned first = set->signature[signature] & 0xFFU, last = set->signature[signature] >> 8U;
        marks += memchr(found + first, RIGHT, last > first ? last - first + 1 : 1) != NULL;
    }
    return marks == 0 || sent == 0
               ? 0
               : VIT_SCORE_BEST * right * right * marks / (sent * sent * signature);
}

const vit_panel_spec *vit_sample_best_panel(const vit_sample *sample, unsigned buses, int *score)
{
    const vit_panel_spec *best = NULL, *panel = NULL;
    const vit_chip_class *scored = NULL;
    *score = 0;
    for (size_t i = 0; (panel = vit_panel_spec_at(i)); i++) {
        int points = panel->chip != scored && panel->chip->buses & buses
                         ? vit_sample_score(sample, panel->chip)
                         : 0;
        scored = panel->chip;
        if (points > *score) {
            *score = points;
            best = panel;
        }
    }
    return best;
}
