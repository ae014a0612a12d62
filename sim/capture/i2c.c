/* I2C write transactions. Reads, and whatever precedes the first start, are passed over. */
#include <stdlib.h>

#include "sim/capture/decoder.h"

enum { WORD_BITS = 9 };

void i2c_stop(decoder *state)
{
    i2c_state *i2c = &state->i2c;
    vit_sim *sim = state->request->sim;
    bool written = i2c->addressed && !i2c->reading;
    i2c->addressed = false;
    if (!written) {
        return;
    }
    vit_sim_wait_until(sim, i2c->start);
    bool ours = i2c->address == vit_chip_panel(sim)->i2c_address;
    if (ours && i2c->refused) {
        vit_chip_report(sim, &capture_rules[RULE_NO_ACKNOWLEDGE],
                        "nothing acknowledges address %02X", i2c->address);
    }
    if (i2c->count > 0 || !ours) {
        (void)vit_sim_i2c(sim, i2c->address, i2c->bytes, i2c->count);
    }
}

void i2c_address(decoder *state, uint8_t address, bool reading, bool acknowledged)
{
    i2c_stop(state);
    i2c_state *i2c = &state->i2c;
    i2c->addressed = true;
    i2c->address = address;
    i2c->reading = reading;
    i2c->refused = !acknowledged;
    i2c->start = state->time;
    i2c->count = 0;
}

void i2c_byte(decoder *state, uint8_t byte)
{
    i2c_state *i2c = &state->i2c;
    if (!i2c->addressed || i2c->reading) {
        return;
    }
    if (i2c->count == i2c->capacity) {
        size_t capacity = i2c->capacity > 0 ? 2 * i2c->capacity : 256;
        uint8_t *grown = capacity <= I2C_TRANSACTION_LIMIT ? realloc(i2c->bytes, capacity) : NULL;
        if (!grown) {
            decoder_fail(state, "an I2C transaction is longer than the limit of %d MiB",
                         I2C_TRANSACTION_LIMIT >> 20);
            return;
        }
        i2c->bytes = grown;
        i2c->capacity = capacity;
    }
    i2c->bytes[i2c->count++] = byte;
}

static void take_bit(decoder *state, unsigned bit)
{
    i2c_state *i2c = &state->i2c;
    if (i2c->bits == 0) {
        i2c->word = 0;
        i2c->word_start = state->time;
    }
    i2c->word = i2c->word << 1 | bit;
    if (++i2c->bits < WORD_BITS) {
        return;
    }
    i2c->bits = 0;
    uint8_t byte = (uint8_t)(i2c->word >> 1);
    if (i2c->addressed) {
        i2c_byte(state, byte);
    } else {
        i2c_address(state, byte >> 1, byte & 1, bit == 0);
        i2c->start = i2c->word_start;
    }
    decoder_time_word(state, state->time - i2c->word_start, WORD_BITS);
}

void i2c_change(decoder *state, uint32_t before, uint32_t after)
{
    i2c_state *i2c = &state->i2c;
    unsigned data = after >> WIRE_SDA & 1;
    if (before & after & WIRE_BIT(WIRE_SCL) && (before ^ after) & WIRE_BIT(WIRE_SDA)) {
        i2c_stop(state);
        i2c->started = data == 0;
        i2c->bits = 0;
    } else if (i2c->started && after & ~before & WIRE_BIT(WIRE_SCL)) {
        take_bit(state, data);
    }
}
