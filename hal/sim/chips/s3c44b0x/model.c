/* What register accesses do. */
#include <string.h>

#include "hal/sim/chips/s3c44b0x/state.h"

/* The LCD controller's registers. */

static void lcd_reset(s3c44b0x *chip)
{
    for (size_t i = 0; i < LCD_REGISTER_COUNT; i++) {
        chip->lcd[i] = vit_s3c_lcd_registers[i].reset;
        chip->lcd_written[i] = false;
        chip->lcd_at[i] = vit_chip_place(chip->sim);
    }
}

static uint32_t linecnt(const s3c44b0x *chip, const s3c_lcd_setup *setup)
{
    if (!setup->envid || !(chip->clkcon & CLKCON_LCD)) {
        return 0;
    }
    uint64_t elapsed = vit_sim_now(chip->sim) - chip->frame_started_at;
    uint64_t mclk = vit_s3c_master_clock(chip->pllcon);
    uint64_t clocks = elapsed / VIT_SIM_S * mclk + elapsed % VIT_SIM_S * mclk / VIT_SIM_S;
    return setup->lineval - (uint32_t)(clocks / setup->line_clocks % (setup->lineval + 1));
}

static void explain(s3c44b0x *chip, s3c_lcd_register which, const s3c_lcd_setup *now)
{
    vit_sim *sim = chip->sim;
    uint32_t value = chip->lcd[which];
    switch (which) {
    case LCDCON1:
        vit_chip_explain(sim, NULL, 0, "LCDCON1 = %08X: CLKVAL %u, %s, INVVD %d, ENVID %d", value,
                         now->clkval, vit_s3c_dismode_names[now->dismode], now->invvd, now->envid);
        break;
    case LCDCON2:
        vit_chip_explain(sim, NULL, 0, "LCDCON2 = %08X: LINEBLANK %u, HOZVAL %u, LINEVAL %u", value,
                         now->lineblank, now->hozval, now->lineval);
        break;
    case LCDSADDR1:
        vit_chip_explain(sim, NULL, 0, "LCDSADDR1 = %08X: %s, the frame starts at 0x%08X", value,
                         vit_s3c_modesel_names[now->modesel], vit_s3c_scanned_span(now).address);
        break;
    case LCDSADDR2:
        vit_chip_explain(sim, NULL, 0, "LCDSADDR2 = %08X: BSWP %d, MVAL %u, LCDBASEL 0x%X", value,
                         now->bswp, s3c_bits(value, 28, 21), now->lcdbasel);
        break;
    case LCDSADDR3:
        vit_chip_explain(sim, NULL, 0, "LCDSADDR3 = %08X: OFFSIZE %u, PAGEWIDTH %u half-words",
                         value, now->offsize, now->pagewidth);
        break;
    default:
        vit_chip_explain(sim, NULL, 0, "%s = %08X", vit_s3c_lcd_registers[which].name, value);
    }
}

static void check_change_while_running(s3c44b0x *chip, const s3c_lcd_setup *before,
                                       const s3c_lcd_setup *now)
{
    if (now->lcdbank != before->lcdbank) {
        S3C_REPORT(chip, S3C_LIVE_CHANGE, "LCDBANK changes from 0x%X to 0x%X while ENVID is 1",
                   before->lcdbank, now->lcdbank);
    }
    if (now->pagewidth != before->pagewidth || now->offsize != before->offsize) {
        S3C_REPORT(chip, S3C_LIVE_CHANGE,
                   "LCDSADDR3 changes to PAGEWIDTH %u and OFFSIZE %u while ENVID is 1",
                   now->pagewidth, now->offsize);
    }
    bool moved = now->lcdbaseu != before->lcdbaseu || now->lcdbasel != before->lcdbasel;
    if (moved && now->lineval > 0 && linecnt(chip, now) == 0) {
        S3C_REPORT(chip, S3C_LATE_SCROLL, "%s changes in the last line of a frame (LINECNT is 0)",
                   now->lcdbaseu != before->lcdbaseu ? "LCDBASEU" : "LCDBASEL");
    }
}

static void lcd_write(s3c44b0x *chip, s3c_lcd_register which, uint32_t value)
{
    s3c_lcd_setup before = vit_s3c_lcd_setup(chip);
    chip->lcd[which] = value & vit_s3c_lcd_registers[which].writable;
    chip->lcd_at[which] = vit_chip_place(chip->sim);
    s3c_lcd_setup now = vit_s3c_lcd_setup(chip);

    explain(chip, which, &now);
    /* Working programs set ENVID first: until each register has a value, there is no picture for a
     * change to disturb. */
    if (!before.envid) {
        chip->frame_started_at = vit_sim_now(chip->sim);
    } else if (chip->lcd_written[which]) {
        check_change_while_running(chip, &before, &now);
    }
    chip->lcd_written[which] = true;
}

static uint32_t lcd_read(const s3c44b0x *chip, s3c_lcd_register which)
{
    if (which != LCDCON1) {
        return chip->lcd[which];
    }
    s3c_lcd_setup setup = vit_s3c_lcd_setup(chip);
    return chip->lcd[LCDCON1] | linecnt(chip, &setup) << 22;
}

/* A ZDMA channel. A transfer advances in steps, and whenever something looks at it. */

enum { CMD_START = 1, CMD_PAUSE, CMD_CANCEL };
enum { STE_READY, STE_RUNNING, STE_TERMINAL_COUNT };
enum { QDS_MASK = 0xC, ADDRESS_MASK = 0x0FFFFFFF, ZDMA0_INTERRUPT = 19 };

/* An assumption: a read or a write of the 16-bit SDRAM takes this many MCLKs, and one more for
 * each half-word. */
enum { SDRAM_ACCESS_CLOCKS = 5 };

/* The CPU's stores bypass the model, so it looks at the source each time this much has moved. */
enum { WATCH_BYTES = 4096 };

static s3c_zdma_setup working_setup(const s3c_zdma *channel)
{
    return vit_s3c_zdma_setup(&channel->registers[ZDCSRC]);
}

static void zdma_reset(s3c_zdma *channel, unsigned number)
{
    memset(channel, 0, offsetof(s3c_zdma, source_bytes));
    channel->number = number;
}

static void load_working_copies(s3c_zdma *channel)
{
    memcpy(&channel->registers[ZDCSRC], &channel->registers[ZDISRC], 3 * sizeof(uint32_t));
}

static uint32_t advance(uint32_t address, uint32_t direction, uint32_t bytes)
{
    if (direction == DIRECTION_FIXED) {
        return address;
    }
    return (direction == DIRECTION_UP ? address + bytes : address - bytes) & ADDRESS_MASK;
}

/* The bus ignores the address bits below the size of an access. */
static uint32_t aligned(uint32_t address, uint32_t unit)
{
    return address - address % unit;
}

/* Every byte that one side of a transfer of at least one unit touches. */
static s3c_span reach(uint32_t address, uint32_t direction, const s3c_zdma_setup *setup)
{
    uint32_t size = direction == DIRECTION_FIXED ? setup->unit : aligned(setup->count, setup->unit);
    uint32_t first = aligned(address, setup->unit);
    return (s3c_span){direction == DIRECTION_DOWN ? first + setup->unit - size : first, size};
}

static void count_picture(s3c44b0x *chip, const s3c_zdma *channel, s3c_span destination)
{
    const uint8_t *old = vit_chip_read_memory(chip->sim, destination.address, destination.size);
    size_t unchanged = 0;
    if (old && channel->source.size == destination.size) {
        for (uint32_t i = 0; i < destination.size; i++) {
            unchanged += old[i] == channel->source_bytes[i];
        }
    }
    vit_chip_count_picture(chip->sim, destination.size * 8 / vit_s3c_lcd_setup(chip).bits_per_pixel,
                           destination.size, unchanged);
}

/* Reading it all now puts it in a recording ahead of the start command. */
static void capture_source(s3c44b0x *chip, s3c_zdma *channel, const s3c_zdma_setup *setup)
{
    s3c_span source = reach(setup->source, setup->dal, setup);
    s3c_span destination = reach(setup->destination, setup->das, setup);
    const uint8_t *bytes = vit_chip_read_memory(chip->sim, source.address, source.size);
    if (!bytes || !vit_s3c_sdram_holds(destination)) {
        s3c_span stray = bytes ? destination : source;
        S3C_REPORT(chip, S3C_DMA_OUTSIDE_RAM,
                   "ZDMA%u's %s, %u bytes at 0x%08X, is not all in the SDRAM", channel->number,
                   bytes ? "destination (ZDIDES)" : "source (ZDISRC)", stray.size, stray.address);
        return;
    }
    memcpy(channel->source_bytes, bytes, source.size);
    channel->source = source;
    if (vit_s3c_lcd_note_copy(chip, setup, destination)) {
        count_picture(chip, channel, destination);
        vit_chip_count_dma(chip->sim, setup->count, setup->count / setup->unit * channel->unit_ns);
    }
}

static void start(s3c44b0x *chip, s3c_zdma *channel)
{
    bool runs = vit_s3c_zdma_check_start(chip, channel);
    channel->awaiting_start = false;
    if (!runs) {
        return;
    }
    s3c_zdma_setup setup = working_setup(channel);
    uint64_t clocks = 2 * (SDRAM_ACCESS_CLOCKS + (setup.unit + 1) / 2);
    uint64_t mclk = vit_s3c_master_clock(chip->pllcon);

    channel->running = true;
    channel->paused = channel->terminal = false;
    channel->started_at = vit_sim_now(chip->sim);
    channel->unit_ns = (clocks * VIT_SIM_S + mclk - 1) / mclk;
    channel->units_moved = 0;
    channel->source.size = 0;
    if (setup.count >= setup.unit) {
        capture_source(chip, channel, &setup);
    }
}

static void move_unit(s3c44b0x *chip, s3c_zdma *channel, const s3c_zdma_setup *setup, uint32_t done)
{
    uint32_t from = aligned(advance(setup->source, setup->dal, done), setup->unit);
    uint32_t to = aligned(advance(setup->destination, setup->das, done), setup->unit);
    uint32_t reverse = setup->swap && setup->tmd != TMD_BLOCK ? setup->unit - 1 : 0;
    uint8_t bytes[ZDMA_BLOCK];

    for (uint32_t i = 0; i < setup->unit; i++) {
        bytes[i] = channel->source_bytes[from - channel->source.address + (i ^ reverse)];
    }
    vit_chip_write_memory(chip->sim, to, bytes, setup->unit);
    /* A transfer that overlaps its own source reads what it has written. */
    if (to - channel->source.address < channel->source.size) {
        memcpy(&channel->source_bytes[to - channel->source.address], bytes, setup->unit);
    }
}

static void move(s3c44b0x *chip, s3c_zdma *channel, const s3c_zdma_setup *setup, uint32_t size)
{
    uint32_t from = aligned(setup->source, setup->unit) - channel->source.address;
    uint32_t to = aligned(setup->destination, setup->unit);
    bool overlaps =
        to + size > channel->source.address && to < channel->source.address + channel->source.size;
    if (setup->dal == DIRECTION_UP && setup->das == DIRECTION_UP && !setup->swap && !overlaps) {
        vit_chip_write_memory(chip->sim, to, &channel->source_bytes[from], size);
        return;
    }
    for (uint32_t done = 0; done < size; done += setup->unit) {
        move_unit(chip, channel, setup, done);
    }
}

static void reach_terminal_count(s3c_zdma *channel)
{
    channel->running = false;
    channel->terminal = true;
    if (channel->registers[ZDICNT] & ZDICNT_AR) {
        load_working_copies(channel);
    } else {
        channel->registers[ZDICNT] &= ~(uint32_t)ZDICNT_EN;
        channel->registers[ZDCCNT] &= ~(uint32_t)ZDICNT_EN;
    }
}

static void watch_source(s3c44b0x *chip, const s3c_zdma *channel)
{
    s3c_zdma_setup setup = working_setup(channel);
    s3c_span ahead = reach(setup.source, setup.dal, &setup);
    const uint8_t *now = vit_chip_read_memory(chip->sim, ahead.address, ahead.size);
    const uint8_t *then = &channel->source_bytes[ahead.address - channel->source.address];
    if (now && memcmp(now, then, ahead.size) != 0) {
        S3C_REPORT(chip, S3C_DMA_RACE,
                   "the source of ZDMA%u (ZDISRC) is written while the transfer is still running, "
                   "with %u bytes to go",
                   channel->number, setup.count);
    }
}

static bool is_moving(const s3c44b0x *chip, const s3c_zdma *channel)
{
    return channel->running && !vit_chip_has_fault(chip->sim, VIT_SIM_FAULT_DMA_STUCK);
}

/* Moves whatever is due by now. */
static void zdma_catch_up(s3c44b0x *chip, s3c_zdma *channel)
{
    if (!is_moving(chip, channel)) {
        return;
    }
    s3c_zdma_setup setup = working_setup(channel);
    uint32_t *registers = channel->registers;
    uint32_t left = setup.count / setup.unit;
    uint64_t due =
        (vit_sim_now(chip->sim) - channel->started_at) / channel->unit_ns - channel->units_moved;
    uint32_t units = due < left ? (uint32_t)due : left;
    uint32_t size = units * setup.unit;

    if (size > 0 && channel->source.size > 0) {
        move(chip, channel, &setup, size);
    }
    channel->units_moved += units;
    registers[ZDCSRC] ^= setup.source ^ advance(setup.source, setup.dal, size);
    registers[ZDCDES] ^= setup.destination ^ advance(setup.destination, setup.das, size);
    registers[ZDCCNT] -= size;

    if (units == left) {
        reach_terminal_count(channel);
    } else if (channel->source.size > 0 &&
               channel->units_moved % (WATCH_BYTES / setup.unit) < units) {
        watch_source(chip, channel);
    }
    if (setup.ints == INTS_EACH ? units > 0 : setup.ints == INTS_TERMINAL && units == left) {
        vit_chip_interrupt(chip->sim, ZDMA0_INTERRUPT - channel->number);
    }
}

static uint64_t zdma_next_event(const s3c44b0x *chip, const s3c_zdma *channel)
{
    if (!is_moving(chip, channel)) {
        return VIT_SIM_NEVER;
    }
    s3c_zdma_setup setup = working_setup(channel);
    uint32_t left = setup.count / setup.unit;
    uint32_t watch = WATCH_BYTES / setup.unit;
    uint32_t step = setup.ints == INTS_EACH ? 1 : watch - channel->units_moved % watch;
    uint32_t units = step < left ? step : left;
    return channel->started_at + (channel->units_moved + units) * channel->unit_ns;
}

static void command(s3c44b0x *chip, s3c_zdma *channel, uint32_t cmd)
{
    if (cmd == CMD_START) {
        start(chip, channel);
    } else if (cmd == CMD_PAUSE) {
        channel->paused |= channel->running;
        channel->running = false;
    } else if (cmd == CMD_CANCEL) {
        channel->running = channel->paused = channel->terminal = channel->awaiting_start = false;
        channel->registers[ZDICNT] &= ~(uint32_t)ZDICNT_EN;
        load_working_copies(channel);
    }
}

static void write_count(s3c44b0x *chip, s3c_zdma *channel, uint32_t value)
{
    uint32_t before = channel->registers[ZDICNT];
    channel->registers[ZDICNT] = value;
    if (!(value & ZDICNT_EN)) {
        if (channel->running) {
            S3C_REPORT(chip, S3C_DMA_BUSY, "ZDICNT%u clears EN with %u bytes still to go",
                       channel->number, working_setup(channel).count);
        }
        channel->running = channel->paused = channel->awaiting_start = false;
    } else if (!(before & ZDICNT_EN)) {
        if (value != (before | ZDICNT_EN)) {
            S3C_REPORT(chip, S3C_DMA_ENABLE_ORDER,
                       "ZDICNT%u goes from 0x%08X to 0x%08X, setting EN with the other bits",
                       channel->number, before, value);
        }
        load_working_copies(channel);
        channel->terminal = false;
        channel->awaiting_start = true;
    }
}

static void zdma_write(s3c44b0x *chip, s3c_zdma *channel, s3c_zdma_register which, uint32_t value)
{
    vit_s3c_zdma_explain(chip, channel, which, value);
    channel->changed_at = vit_chip_place(chip->sim);
    if (which == ZDCON) {
        channel->registers[ZDCON] = value & QDS_MASK;
        command(chip, channel, s3c_bits(value, 1, 0));
    } else if (which == ZDICNT) {
        write_count(chip, channel, value);
    } else {
        channel->registers[which] = value;
    }
}

static uint32_t zdma_read(const s3c_zdma *channel, s3c_zdma_register which)
{
    if (which != ZDCON) {
        return channel->registers[which];
    }
    bool under_way = (channel->running || channel->paused) && channel->units_moved > 0;
    uint32_t ste = under_way ? STE_RUNNING : STE_READY;
    return channel->registers[ZDCON] | (channel->terminal ? STE_TERMINAL_COUNT : ste) << 4;
}

/* Decoding addresses, and the panels. */

enum {
    PLLCON_64_MHZ = 0x38021,
    CLKCON_ALL_ON = 0x7FF8,
    ZDMA_SPACING = 0x20,
    /* The SoC's other registers are the board's business. */
    REGISTERS_START = 0x01C00000,
};

static s3c_panel_kind kind_of(const vit_panel_spec *panel)
{
    if (panel->screen == VIT_SCREEN_COLOUR_LCD) {
        return (s3c_panel_kind){.dismode = DISMODE_SINGLE_8, .colour = true};
    }
    return (s3c_panel_kind){.dismode = panel->dual_scan ? DISMODE_DUAL_4 : DISMODE_SINGLE_4};
}

static void power_up(void *state, vit_sim *sim)
{
    s3c44b0x *chip = state;
    chip->sim = sim;
    chip->kind = kind_of(vit_chip_panel(sim));
    vit_s3c_sdram_power_up(sim);
}

static void reset(void *state)
{
    s3c44b0x *chip = state;
    chip->pllcon = PLLCON_64_MHZ;
    chip->clkcon = CLKCON_ALL_ON;
    chip->pcond = PCOND_LCD;
    chip->picture_copy.size = chip->short_copy.count = 0;
    chip->copy_was_shown = false;
    lcd_reset(chip);
    for (unsigned n = 0; n < ZDMA_CHANNELS; n++) {
        zdma_reset(&chip->zdma[n], n);
    }
}

static void catch_up(void *state)
{
    s3c44b0x *chip = state;
    for (unsigned n = 0; n < ZDMA_CHANNELS; n++) {
        zdma_catch_up(chip, &chip->zdma[n]);
    }
}

static uint64_t next_event(const void *state)
{
    const s3c44b0x *chip = state;
    uint64_t first = zdma_next_event(chip, &chip->zdma[0]);
    uint64_t second = zdma_next_event(chip, &chip->zdma[1]);
    return first < second ? first : second;
}

/* The index of the register at that address among `count` from `first`, or -1. */
static int index_among(uint32_t address, uint32_t first, uint32_t count)
{
    return address % 4 == 0 && address - first < 4 * count ? (int)((address - first) / 4) : -1;
}

static uint32_t zdma_number(uint32_t address)
{
    return address / ZDMA_SPACING % ZDMA_CHANNELS;
}

static int zdma_index(uint32_t address)
{
    return index_among(address, S3C_ZDMA + ZDMA_SPACING * zdma_number(address),
                       ZDMA_REGISTER_COUNT);
}

static void write_outside(s3c44b0x *chip, uint32_t address, uint32_t value)
{
    if (address == S3C_PLLCON) {
        chip->pllcon = value;
        vit_chip_explain(chip->sim, NULL, 0, "PLLCON = %08X: MCLK %u kHz", value,
                         vit_s3c_master_clock(value) / 1000);
    } else if (address == S3C_CLKCON) {
        chip->clkcon = value;
        chip->clkcon_at = vit_chip_place(chip->sim);
        vit_chip_explain(chip->sim, NULL, 0, "CLKCON = %08X", value);
    } else if (address == S3C_PCOND) {
        chip->pcond = s3c_bits(value, 15, 0);
        chip->pcond_at = vit_chip_place(chip->sim);
        vit_chip_explain(chip->sim, NULL, 0, "PCOND = %08X", value);
    } else if (address >= REGISTERS_START && address < S3C_ZDMA) {
        vit_chip_explain(chip->sim, NULL, 0, "0x%08X = %08X: another peripheral", address, value);
    } else {
        S3C_REPORT(chip, S3C_REGISTER,
                   "0x%08X is not a writable register of the LCD controller or ZDMA", address);
    }
}

static void write_register(void *state, uint32_t address, uint32_t value)
{
    s3c44b0x *chip = state;
    int lcd = index_among(address, S3C_LCD, LCD_REGISTER_COUNT);
    int zdma = zdma_index(address);

    catch_up(chip);
    if (lcd >= 0) {
        lcd_write(chip, (s3c_lcd_register)lcd, value);
    } else if (zdma >= 0 && zdma <= ZDICNT) {
        zdma_write(chip, &chip->zdma[zdma_number(address)], (s3c_zdma_register)zdma, value);
    } else {
        write_outside(chip, address, value);
    }
}

static uint32_t read_register(void *state, uint32_t address)
{
    s3c44b0x *chip = state;
    int lcd = index_among(address, S3C_LCD, LCD_REGISTER_COUNT);
    int zdma = zdma_index(address);

    catch_up(chip);
    if (lcd >= 0) {
        return lcd_read(chip, (s3c_lcd_register)lcd);
    }
    if (zdma >= 0) {
        return zdma_read(&chip->zdma[zdma_number(address)], (s3c_zdma_register)zdma);
    }
    return 0;
}

static void render(void *state)
{
    catch_up(state);
    vit_s3c_paint_panel(state);
}

static void render_ram(void *state)
{
    catch_up(state);
    vit_s3c_paint_virtual_screen(state);
}

static void check(void *state)
{
    s3c44b0x *chip = state;
    catch_up(chip);
    for (unsigned n = 0; n < ZDMA_CHANNELS; n++) {
        vit_s3c_zdma_check(chip, &chip->zdma[n]);
    }
    vit_s3c_lcd_check(chip);
}

static const vit_chip_class s3c44b0x_class = {
    .name = "S3C44B0X",
    .state_size = sizeof(s3c44b0x),
    .buses = VIT_BUS_BIT(VIT_SIM_REGISTERS),
    .min_byte_ns = 32,
    .memory_address = S3C_SDRAM,
    .memory_size = S3C_SDRAM_SIZE,
    .power_up = power_up,
    .reset = reset,
    .write_register = write_register,
    .read_register = read_register,
    .next_event = next_event,
    .run_event = catch_up,
    .render = render,
    .render_ram = render_ram,
    .check = check,
};

#define GRAY_PANEL(panel_name, text)                                                               \
    .name = (panel_name), .summary = (text), .chip = &s3c44b0x_class, .width = 320, .height = 240, \
    .screen = VIT_SCREEN_MONO_LCD, .dark_tint = 0x1C2430, .light_tint = 0xD5DED2

static const vit_panel_spec panels[] = {
    {GRAY_PANEL("s3c44b0x-320x240", "the S3CEV40's STN panel, in 16 grays")},
    {GRAY_PANEL("s3c44b0x-320x240-4gray", "the same panel in 4 grays")},
    {GRAY_PANEL("s3c44b0x-320x240-mono", "the same panel in monochrome")},
    {GRAY_PANEL("s3c44b0x-320x240-dual", "a dual-scan STN panel, in 16 grays"), .dual_scan = true},
    {
        .name = "s3c44b0x-320x240-color",
        .summary = "an 8-bit colour STN panel, in 256 colours",
        .chip = &s3c44b0x_class,
        .width = 320,
        .height = 240,
        .screen = VIT_SCREEN_COLOUR_LCD,
        .dark_tint = 0x101018,
        .light_tint = 0xF0F0E8,
    },
};

static const vit_rule_set rules = {"S3C44B0X LCD controller and ZDMA", vit_s3c_rules,
                                   S3C_RULE_COUNT};

const vit_chip_family vit_family_s3c44b0x = {panels, VIT_COUNT(panels), &rules};
