/* Splits the stream into commands and their parameters, and keeps the listing. */
#include <inttypes.h>
#include <string.h>

#include "hal/sim/chips/colour_lcd/lcd.h"
#include "hal/sim/chips/colour_lcd/rules.h"
#include "hal/sim/stream.h"

enum {
    /* Working drivers send up to 14 bytes too many. Anything much longer is picture data. */
    HARMLESS_SURPLUS = 20
};

static vit_lcd_size strapped_size(const vit_lcd_variant *variant, const vit_panel_spec *panel)
{
    vit_lcd_size size = variant->sizes[0];
    for (size_t i = 1; i < VIT_COUNT(variant->sizes) && variant->sizes[i].columns > 0; i++) {
        if (panel->column_offset + panel->width > size.columns ||
            panel->row_offset + panel->height > size.rows) {
            size = variant->sizes[i];
        }
    }
    return size;
}

static void fill_with_noise(vit_lcd *lcd)
{
    size_t cells = (size_t)lcd->size.columns * (size_t)lcd->size.rows;
    vit_chip_noise(lcd->ram, cells * sizeof lcd->ram[0]);
    int bits = lcd->variant->ram_bits;
    uint32_t kept = 0x010101U * (0xFFU << (8 - bits) & 0xFF);
    for (size_t i = 0; i < cells; i++) {
        uint32_t top_bits = lcd->ram[i] & kept;
        lcd->ram[i] = top_bits | (top_bits >> bits & ~kept & VIT_LCD_RGB);
    }
}

void vit_lcd_power_up(void *chip, vit_sim *sim)
{
    vit_lcd *lcd = chip;
    lcd->sim = sim;
    lcd->panel = vit_chip_panel(sim);
    lcd->variant = lcd->panel->chip->variant;
    lcd->size = strapped_size(lcd->variant, lcd->panel);
    for (size_t i = VIT_COUNT(lcd->variant->commands); i-- > 0;) {
        for (const vit_lcd_command *row = lcd->variant->commands[i]; row && row->name; row++) {
            lcd->by_opcode[row->opcode] = row;
        }
    }
    fill_with_noise(lcd);
}

void vit_lcd_reset_registers(vit_lcd *lcd)
{
    memset(&lcd->reg, 0, sizeof lcd->reg);
    memset(&lcd->write, 0, sizeof lcd->write);
    lcd->history.polarity = vit_chip_place(lcd->sim);
    lcd->history.polarity_chosen = false;
    lcd->history.was_lit = false;
    lcd->variant->reset(lcd);
}

void vit_lcd_reset(void *chip)
{
    vit_lcd *lcd = chip;
    /* A reset is a fair way to abandon a command. */
    vit_lcd_review_call(lcd, false);
    memset(&lcd->call, 0, sizeof lcd->call);
    vit_lcd_reset_registers(lcd);
}

uint64_t vit_lcd_idle_time(const vit_lcd *lcd)
{
    return vit_sim_now(lcd->sim) - vit_sim_statistics(lcd->sim)->busy_ns;
}

static size_t parameters_kept(const vit_lcd_call *call)
{
    size_t most = call->command && call->command->shape != VIT_LCD_ANY_SIZE
                      ? call->command->parameters
                      : VIT_LCD_MAX_PARAMETERS;
    return call->count < most ? (size_t)call->count : most;
}

int vit_lcd_value(const vit_lcd *lcd, size_t index)
{
    const vit_lcd_call *call = &lcd->call;
    const uint8_t *parameters = call->bytes + 1;
    if (call->command->shape != VIT_LCD_WORDS) {
        return index < call->count ? parameters[index] : 0;
    }
    return 2 * index + 1 < call->count ? parameters[2 * index] << 8 | parameters[2 * index + 1] : 0;
}

static bool is_vendors(const vit_lcd_variant *variant, uint8_t opcode)
{
    return variant->first_vendor_opcode > 0 && opcode >= variant->first_vendor_opcode;
}

static void list_call(vit_lcd *lcd)
{
    vit_lcd_call *call = &lcd->call;
    const vit_lcd_command *command = call->command;
    size_t size = 1 + parameters_kept(call);
    call->listed = true;
    if (!command) {
        vit_chip_explain(lcd->sim, call->bytes, size,
                         is_vendors(lcd->variant, call->bytes[0]) ? "a vendor's command"
                                                                  : "not in the data sheet");
    } else if (call->count < command->parameters - (uint64_t)command->optional) {
        vit_chip_explain(lcd->sim, call->bytes, size, "%s: cut short", command->name);
    } else if (call->decoded[0] != '\0') {
        vit_chip_explain(lcd->sim, call->bytes, size, "%s: %s", command->name, call->decoded);
    } else {
        vit_chip_explain(lcd->sim, call->bytes, size, command->line,
                         (unsigned)vit_lcd_value(lcd, 0), (unsigned)vit_lcd_value(lcd, 1),
                         (unsigned)vit_lcd_value(lcd, 2), (unsigned)vit_lcd_value(lcd, 3));
    }
}

/* After these, even one more byte means a lost RAMWR or addresses of the wrong width. */
static bool takes_no_surplus(const vit_lcd_command *command)
{
    return command->run == vit_lcd_set_columns || command->run == vit_lcd_set_rows ||
           strcmp(command->name, "NOP") == 0;
}

static void review_parameters(vit_lcd *lcd, const vit_lcd_command *command, bool finished)
{
    uint64_t count = lcd->call.count;
    unsigned wanted = command->parameters;
    if (count == wanted || (count < wanted && !finished) ||
        (count == wanted + 1U && command->shape == VIT_LCD_ONE_MORE)) {
        return;
    }
    if (count < wanted) {
        VIT_LCD_REPORT(lcd,
                       count + command->optional < wanted ? VIT_LCD_MISSING_PARAMETER
                                                          : VIT_LCD_OMITTED_PARAMETER,
                       "%s (%02Xh) takes %u parameter%s but got %" PRIu64, command->name,
                       command->opcode, wanted, wanted == 1 ? "" : "s", count);
    } else if (count - wanted > HARMLESS_SURPLUS || takes_no_surplus(command)) {
        VIT_LCD_REPORT(lcd, VIT_LCD_STRAY_DATA,
                       "%s (%02Xh) takes %u parameters but got %" PRIu64
                       " data bytes, with no RAMWR to make pixels of the surplus",
                       command->name, command->opcode, wanted, count);
    } else {
        VIT_LCD_REPORT(lcd, VIT_LCD_SURPLUS_PARAMETER,
                       "%s (%02Xh) takes %u parameter%s but got %" PRIu64, command->name,
                       command->opcode, wanted, wanted == 1 ? "" : "s", count);
    }
}

void vit_lcd_review_call(vit_lcd *lcd, bool finished)
{
    vit_lcd_call *call = &lcd->call;
    const vit_lcd_command *command = call->command;
    if (!call->begun || call->reviewed) {
        return;
    }
    call->reviewed = true;
    if (!call->listed) {
        list_call(lcd);
    }
    if (!command || command->shape == VIT_LCD_ANY_SIZE) {
        if (call->count > VIT_LCD_MAX_PARAMETERS) {
            VIT_LCD_REPORT(lcd, VIT_LCD_STRAY_DATA,
                           "%" PRIu64 " data bytes follow opcode %02Xh, which is not RAMWR",
                           call->count, call->bytes[0]);
        }
    } else if (command->shape == VIT_LCD_PIXELS) {
        vit_lcd_review_write(lcd, finished);
    } else if (command->shape != VIT_LCD_READ) {
        review_parameters(lcd, command, finished);
    }
}

static void run(vit_lcd *lcd)
{
    vit_lcd_call *call = &lcd->call;
    if (call->command->run) {
        call->command->run(lcd, call->bytes + 1, (size_t)call->count);
    }
    if (call->count == call->command->parameters && call->command->shape != VIT_LCD_ANY_SIZE) {
        list_call(lcd);
    }
    bool lit = lcd->reg.awake && lcd->reg.on;
    if (lit != lcd->history.was_lit) {
        lcd->history.was_lit = lit;
        lcd->history.lit = call->place;
    }
    lcd->history.scrolled |= lcd->reg.scrolling;
}

void vit_lcd_take_command(void *chip, uint8_t opcode)
{
    vit_lcd *lcd = chip;
    vit_lcd_review_call(lcd, true);

    vit_lcd_call *call = &lcd->call;
    const vit_lcd_command *command = lcd->by_opcode[opcode];
    call->command = command;
    call->begun = true;
    call->listed = call->reviewed = false;
    call->bytes[0] = opcode;
    call->count = 0;
    call->place = vit_chip_place(lcd->sim);
    call->idle_before = vit_lcd_idle_time(lcd);
    call->decoded[0] = '\0';
    call->reply_size = call->reply_read = 0;

    const vit_lcd_variant *variant = lcd->variant;
    if (variant->before_command) {
        variant->before_command(lcd);
    }
    if (command && command->parameters == 0 && command->shape != VIT_LCD_ANY_SIZE) {
        run(lcd);
    } else if (!command && !is_vendors(variant, opcode)) {
        VIT_LCD_REPORT(lcd, VIT_LCD_UNKNOWN_COMMAND, "opcode %02Xh is not a command of the %s",
                       opcode, lcd->panel->chip->name);
    }
}

void vit_lcd_take_data(void *chip, const uint8_t *bytes, size_t count)
{
    vit_lcd *lcd = chip;
    vit_lcd_call *call = &lcd->call;
    const vit_lcd_command *command = call->command;
    call->reviewed = false;
    call->idle_before = vit_lcd_idle_time(lcd);
    if (!call->begun) {
        vit_chip_explain_run(lcd->sim, bytes, count, "data with no command");
        VIT_LCD_REPORT_AT(lcd, vit_chip_place(lcd->sim), VIT_LCD_STRAY_DATA,
                          "data came before any command");
        return;
    }
    if (command && command->shape == VIT_LCD_PIXELS) {
        call->count += count;
        vit_chip_explain_run(lcd->sim, bytes, count, "pixels");
        vit_lcd_take_pixels(lcd, bytes, count);
        return;
    }
    bool fixed = command && command->shape != VIT_LCD_ANY_SIZE;
    size_t room = fixed ? command->parameters : VIT_LCD_MAX_PARAMETERS;
    for (; count > 0 && call->count < room; count--) {
        call->bytes[++call->count] = *bytes++;
        if (command) {
            run(lcd);
        }
    }
    if (count > 0) {
        if (!call->listed) {
            list_call(lcd);
        }
        call->count += count;
        vit_chip_explain_run(lcd->sim, bytes, count, "surplus data, ignored");
    }
}

void vit_lcd_reply(vit_lcd *lcd, uint32_t value, size_t size)
{
    lcd->call.reply_size = size;
    for (size_t i = 0; i < size; i++) {
        lcd->call.reply[i] = (uint8_t)(value >> 8 * (size - 1 - i));
    }
}

uint8_t vit_lcd_read(void *chip, vit_byte_kind kind)
{
    vit_lcd_call *call = &((vit_lcd *)chip)->call;
    return kind == VIT_DATA && call->reply_read < call->reply_size ? call->reply[call->reply_read++]
                                                                   : 0;
}

void vit_lcd_set_inverted(vit_lcd *lcd, bool inverted)
{
    /* Shorter than a frame, nobody saw it. */
    const uint64_t seen_for = 15 * VIT_SIM_MS;
    vit_lcd_history *history = &lcd->history;
    if (inverted == lcd->reg.inverted) {
        return;
    }
    history->polarity_chosen |= history->was_lit && history->picture_bytes > 0 &&
                                !vit_lcd_shows_negative(lcd) &&
                                lcd->call.place.time - history->lit.time >= seen_for;
    history->polarity = lcd->call.place;
    lcd->reg.inverted = inverted;
}
