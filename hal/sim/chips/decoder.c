#include "hal/sim/chips/decoder.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum {
    /* Working drivers send up to 14 bytes too many. Anything much longer is picture data. */
    HARMLESS_SURPLUS = 20,
    LONGEST_UNKNOWN_COMMAND = 128
};

static bool covers(uint16_t opcodes, uint8_t opcode)
{
    uint8_t first = (uint8_t)opcodes;
    return opcode == first || (opcode > first && opcode <= opcodes >> 8);
}

const vit_command *vit_command_in(const vit_command *table, uint8_t opcode)
{
    for (; table && table->name; table++) {
        if (covers(table->opcodes, opcode)) {
            return table;
        }
    }
    return NULL;
}

const vit_command *vit_command_of(const vit_command_set *set, uint8_t opcode)
{
    const vit_command *row = NULL;
    for (size_t i = 0; i < VIT_COUNT(set->tables) && !row; i++) {
        row = vit_command_in(set->tables[i], opcode);
    }
    return row;
}

void vit_decoder_init(vit_decoder *call, vit_sim *sim, vit_model *model)
{
    call->sim = sim;
    call->model = model;
    for (size_t opcode = 0; opcode < VIT_COUNT(call->by_opcode); opcode++) {
        call->by_opcode[opcode] =
            vit_command_of(vit_chip_panel(sim)->chip->commands, (uint8_t)opcode);
    }
}

void vit_decoder_reset(vit_decoder *call)
{
    vit_decoder_flush(call);
    call->row = NULL;
    call->begun = false;
    call->count = 0;
}

static bool has_fixed_length(const vit_decoder *call)
{
    return call->row && call->row->parameters != VIT_ANY;
}

static size_t room(const vit_decoder *call)
{
    if (!has_fixed_length(call)) {
        return LONGEST_UNKNOWN_COMMAND;
    }
    return call->row->parameters > 0 ? (size_t)call->row->parameters : 0;
}

static size_t bytes_kept(const vit_decoder *call)
{
    return 1 + (call->count < room(call) ? (size_t)call->count : room(call));
}

bool vit_decoder_waits(const vit_decoder *call)
{
    return has_fixed_length(call) && call->count < room(call);
}

int vit_decoder_value(const vit_decoder *call, size_t index)
{
    const uint8_t *parameters = call->bytes + 1;
    if (!(call->row->flags & VIT_WORDS)) {
        return index < call->count ? parameters[index] : 0;
    }
    return 2 * index + 1 < call->count ? parameters[2 * index] << 8 | parameters[2 * index + 1] : 0;
}

void vit_decoder_list(vit_decoder *call, const char *format, ...)
{
    call->listed = true;
    if (!vit_chip_is_listing(call->sim)) {
        return;
    }
    char text[160];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    const char *name = call->row ? call->row->name : "";
    size_t size = bytes_kept(call);
    uint8_t sent[sizeof call->bytes];
    size_t turn = vit_chip_panel(call->sim)->chip->commands->framing == VIT_PARAMETERS_FIRST;
    for (size_t i = 0; i < size; i++) {
        sent[i] = call->bytes[(i + turn) % size];
    }
    vit_chip_explain(call->sim, sent, size, "%s%s%s", name, *name && *text ? ": " : "", text);
}

void vit_decoder_flush(vit_decoder *call)
{
    const vit_command *row = call->row;
    if (!call->begun || call->listed || !vit_chip_is_listing(call->sim)) {
        return;
    }
    if (!row) {
        vit_decoder_list(call, "not in the data sheet");
    } else if (has_fixed_length(call) && call->count + row->optional < room(call)) {
        vit_decoder_list(call, "cut short");
    } else {
        vit_decoder_list(call, row->meaning ? row->meaning : "",
                         (unsigned)vit_decoder_value(call, 0), (unsigned)vit_decoder_value(call, 1),
                         (unsigned)vit_decoder_value(call, 2),
                         (unsigned)vit_decoder_value(call, 3));
    }
}

const vit_command *vit_decoder_start(vit_decoder *call, uint8_t opcode)
{
    vit_decoder_flush(call);
    call->row = call->by_opcode[opcode];
    call->begun = call->started[opcode] = true;
    call->listed = false;
    call->place = vit_chip_place(call->sim);
    call->bytes[0] = opcode;
    call->count = 0;
    return call->row;
}

void vit_decoder_run(vit_decoder *call)
{
    const vit_command *row = call->row;
    if (!row) {
        return;
    }
    bool whole = has_fixed_length(call) && call->count == room(call);
    bool stepwise = call->count > 0 && (row->parameters == VIT_ANY || row->flags & VIT_EACH);
    if (row->run && (whole || stepwise)) {
        row->run(call->model);
    }
    if (whole) {
        vit_decoder_flush(call);
    }
}

void vit_decoder_run_after(vit_decoder *call, const uint8_t *parameters)
{
    call->count = room(call);
    memcpy(call->bytes + 1, parameters, room(call));
    vit_decoder_run(call);
}

bool vit_decoder_take(vit_decoder *call, const uint8_t *bytes, size_t count)
{
    if (call->row && call->row->parameters == VIT_PIXELS) {
        call->count += count;
        vit_chip_explain_run(call->sim, bytes, count, "pixels");
        return true;
    }
    for (; call->begun && count > 0 && call->count < room(call); count--) {
        if (vit_chip_panel(call->sim)->chip->commands->framing == VIT_PARAMETERS_AS_COMMANDS) {
            call->takers[*bytes] = (vit_taker){call->row, call->bytes[0], call->place};
        }
        call->bytes[++call->count] = *bytes++;
        vit_decoder_run(call);
    }
    if (count > 0) {
        vit_decoder_flush(call);
        call->count += count;
        vit_chip_explain_run(call->sim, bytes, count,
                             call->begun ? "surplus data, ignored" : "data with no command");
    }
    return false;
}

void vit_decoder_check_length(const vit_decoder *call, const vit_length_rules *rules, bool finished)
{
    const vit_command *row = call->row;
    uint64_t count = call->count;
    if (!has_fixed_length(call)) {
        if (call->begun && count > LONGEST_UNKNOWN_COMMAND) {
            vit_chip_report_at(call->sim, call->place, rules->stray,
                               "%" PRIu64 " data bytes follow opcode %02Xh, which is not %s", count,
                               call->bytes[0], rules->write_command);
        }
        return;
    }
    unsigned wanted = (unsigned)room(call);
    if (row->parameters < 0 || count == wanted || (count < wanted && !finished) ||
        (count == wanted + 1 && row->flags & VIT_ONE_MORE)) {
        return;
    }
    if (count > wanted && (count - wanted > HARMLESS_SURPLUS || row->flags & VIT_NO_SURPLUS)) {
        vit_chip_report_at(call->sim, call->place, rules->stray,
                           "%s (%02Xh) takes %u parameters but got %" PRIu64
                           " data bytes, with no %s before the pixel data",
                           row->name, call->bytes[0], wanted, count, rules->write_command);
        return;
    }
    const vit_rule *rule = count > wanted                   ? rules->surplus
                           : count + row->optional < wanted ? rules->missing
                                                            : rules->omitted;
    vit_chip_report_at(call->sim, call->place, rule,
                       "%s (%02Xh) takes %u parameter%s but got %" PRIu64, row->name,
                       call->bytes[0], wanted, wanted == 1 ? "" : "s", count);
}

enum { CONTROL_CO = 0x80, CONTROL_DATA = 0x40, CONTROL_RESERVED = 0x3F };

static void take_control_byte(vit_sim *sim, vit_control_bytes *control, const vit_rule *malformed,
                              uint8_t byte)
{
    static const char *const meanings[] = {"commands follow", "data follows", "one command follows",
                                           "one data byte follows"};
    vit_chip_explain(sim, &byte, 1, "I2C control byte: %s", meanings[byte >> 6]);
    if (byte & CONTROL_RESERVED) {
        vit_chip_report(
            sim, malformed,
            "%02Xh arrives in place of an I2C control byte, %s, and is taken to mean \"%s\"", byte,
            control->phase == VIT_FIRST_CONTROL ? "right after the address"
                                                : "after one with Co set",
            meanings[byte >> 6]);
    }
    control->latest = byte;
    control->phase = VIT_PAYLOAD;
}

void vit_decoder_take_i2c(vit_decoder *call, vit_control_bytes *control, const vit_rule *malformed,
                          const uint8_t *bytes, size_t count)
{
    const vit_chip_class *chip = vit_chip_panel(call->sim)->chip;
    for (size_t at = 0, length = 1; at < count; at += length, length = 1) {
        if (control->phase != VIT_PAYLOAD) {
            take_control_byte(call->sim, control, malformed, bytes[at]);
            continue;
        }
        control->phase = control->latest & CONTROL_CO ? VIT_NEXT_CONTROL : VIT_PAYLOAD;
        if (control->latest & CONTROL_DATA) {
            length = control->latest & CONTROL_CO ? 1 : count - at;
            chip->data(call->model, bytes + at, length);
        } else {
            chip->command(call->model, bytes[at]);
        }
    }
}
