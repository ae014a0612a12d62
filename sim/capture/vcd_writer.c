#include "sim/capture/capture.h"

#include <ctype.h>
#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "hal/sim/wires/wiring.h"
#include "sim/base/output_file.h"
#include "sim/base/progress.h"

enum {
    IDLE = VIT_WIRE_BIT(VIT_WIRE_CS) | VIT_WIRE_BIT(VIT_WIRE_RST) | VIT_WIRE_BIT(VIT_WIRE_SCL) |
           VIT_WIRE_BIT(VIT_WIRE_SDA) | VIT_WIRE_BIT(VIT_WIRE_WR) | VIT_WIRE_BIT(VIT_WIRE_RD),
    /* The wires rest this long before time 0, so that a decoder sees the first edge. */
    LEAD_IN_NS = 1000,
    COARSEST_TICK_NS = 1000,
    PROGRESS_CHANGES = 65536
};

typedef struct change {
    uint64_t time;
    uint64_t levels;
} change;

/* Changes are spooled, because the header must name the wires that were used, and a time scale as
 * coarse as they allow: PulseView makes a sample of every tick. */
struct vcd_writer {
    output_file file;
    FILE *spool;
    const vit_panel_spec *panel;
    uint32_t clock_hz;
    uint64_t from, to;
    change spooled; /* the last one, from which the next is a difference */
    uint64_t spooled_count;

    uint32_t used;
    change pending;
    uint64_t finest_step;
    uint64_t delay;       /* grows by the length of each reset pulse that took no virtual time */
    uint64_t deselect_at; /* when chip select rises, unless another word follows at once */
};

vcd_writer *vcd_writer_open(const char *path, const vit_panel_spec *panel, uint64_t from,
                            uint64_t to, failure *why)
{
    if (!panel->chip->command) {
        fail_in(why, path, 0,
                "the %s is inside its SoC, so there are no wires to record: use --trace",
                panel->chip->name);
        return NULL;
    }
    vcd_writer *dump = calloc(1, sizeof *dump);
    if (!dump || !(dump->spool = tmpfile())) {
        fail_in(why, path, 0, "cannot make a temporary file: %s", strerror(errno));
        free(dump);
        return NULL;
    }
    dump->panel = panel;
    dump->from = dump->pending.time = from;
    dump->to = to;
    dump->pending.levels = IDLE;
    dump->used = VIT_WIRE_BIT(VIT_WIRE_RST);
    dump->finest_step = COARSEST_TICK_NS;
    dump->delay = LEAD_IN_NS;
    if (!output_open(&dump->file, path, why)) {
        vcd_writer_discard(dump);
        return NULL;
    }
    return dump;
}

/* Seven bits to a byte, since most differences are small. */
static void spool_number(FILE *spool, uint64_t number)
{
    for (; number >= 0x80; number >>= 7) {
        (void)putc_unlocked((int)(number & 0x7F) | 0x80, spool);
    }
    (void)putc_unlocked((int)number, spool);
}

static uint64_t unspool_number(FILE *spool)
{
    uint64_t number = 0;
    for (int shift = 0, byte = 0x80; byte >= 0x80 && shift < 64; shift += 7) {
        byte = getc_unlocked(spool);
        number |= (uint64_t)(byte & 0x7F) << shift;
    }
    return number;
}

static void spool_pending(vcd_writer *dump)
{
    spool_number(dump->spool, dump->pending.time - dump->spooled.time);
    spool_number(dump->spool, dump->pending.levels ^ dump->spooled.levels);
    dump->spooled = dump->pending;
    dump->spooled_count++;
}

static void drive(vcd_writer *dump, uint64_t time, uint32_t wires, uint32_t levels)
{
    change *pending = &dump->pending;
    uint64_t next = (pending->levels & ~wires) | (levels & wires);
    dump->used |= wires;
    time += dump->delay;
    if (next != pending->levels && time > pending->time) {
        uint64_t step = time - pending->time;
        dump->finest_step = step < dump->finest_step ? step : dump->finest_step;
        spool_pending(dump);
        pending->time = time;
    }
    pending->levels = next;
}

static void set(vcd_writer *dump, uint64_t time, vit_wire which, bool high)
{
    drive(dump, time, VIT_WIRE_BIT(which), high ? VIT_WIRE_BIT(which) : 0);
}

static void deselect_before(vcd_writer *dump, uint64_t time)
{
    if (dump->deselect_at != 0 && dump->deselect_at + dump->finest_step <= time) {
        set(dump, dump->deselect_at, VIT_WIRE_CS, true);
        dump->deselect_at = 0;
    }
}

static uint64_t bit_period(const vcd_writer *dump, uint64_t slot, unsigned bits)
{
    uint64_t clocked = dump->clock_hz > 0 ? VIT_SIM_S / dump->clock_hz : slot;
    return clocked < slot / bits ? clocked : slot / bits;
}

/* Mode 0. */
static void put_spi_word(vcd_writer *dump, const vit_event *event, uint64_t start, uint64_t slot,
                         uint8_t byte)
{
    unsigned bits = event->bus == VIT_SIM_SPI9 ? 9 : 8;
    unsigned word = (event->byte_kind == VIT_DATA ? 0x100U : 0) | byte;
    uint64_t period = bit_period(dump, slot, bits);
    set(dump, start, VIT_WIRE_CS, false);
    if (bits == 8) {
        set(dump, start, VIT_WIRE_DC, event->byte_kind == VIT_DATA);
    }
    for (; bits-- > 0; start += period) {
        set(dump, start, VIT_WIRE_MOSI, word >> bits & 1);
        set(dump, start + period / 2, VIT_WIRE_CLK, true);
        set(dump, start + period, VIT_WIRE_CLK, false);
    }
    dump->deselect_at = (event->end <= dump->to ? event->end : start) + period / 2;
}

static void put_strobe(vcd_writer *dump, const vit_event *event, uint64_t start, uint64_t slot,
                       uint8_t byte)
{
    vit_wire strobe = event->kind == VIT_EVENT_READ ? VIT_WIRE_RD : VIT_WIRE_WR;
    dump->used |= VIT_WIRE_BIT(VIT_WIRE_RD) | VIT_WIRE_BIT(VIT_WIRE_WR);
    drive(dump, start, VIT_WIRES_DATA | VIT_WIRE_BIT(VIT_WIRE_CS), (uint32_t)byte << VIT_WIRE_D0);
    set(dump, start, VIT_WIRE_DC,
        (event->byte_kind == VIT_COMMAND) == dump->panel->chip->command_when_high);
    set(dump, start + slot / 4, strobe, false);
    set(dump, start + slot / 2, strobe, true);
    set(dump, start + 3 * slot / 4, VIT_WIRE_CS, true);
}

/* In eighths of a bit, so that start and stop fit in the time of the transaction's own bits. */
static void put_i2c(vcd_writer *dump, const vit_event *event)
{
    uint64_t slot = (event->end - event->start) / (event->count + 1);
    uint64_t period = bit_period(dump, slot, 9);
    uint64_t eighth = period / 8;
    uint64_t at = event->start;
    set(dump, at, VIT_WIRE_SDA, false);
    for (size_t i = 0; i <= event->count; i++) {
        unsigned word = (i == 0 ? event->address << 1 : event->bytes[i - 1]) << 1 | !event->value;
        at = event->start + i * slot;
        for (unsigned bit = 9; bit-- > 0; at += period) {
            set(dump, at + eighth, VIT_WIRE_SCL, false);
            set(dump, at + 2 * eighth, VIT_WIRE_SDA, word >> bit & 1);
            set(dump, at + 3 * eighth, VIT_WIRE_SCL, true);
        }
    }
    set(dump, at - 4 * eighth, VIT_WIRE_SCL, false);
    set(dump, at - 3 * eighth, VIT_WIRE_SDA, false);
    set(dump, at - 2 * eighth, VIT_WIRE_SCL, true);
    set(dump, at - eighth, VIT_WIRE_SDA, true);
}

static void put_reset_pulse(vcd_writer *dump, uint64_t time)
{
    set(dump, time, VIT_WIRE_RST, false);
    dump->delay += dump->panel->chip->reset_pulse_ns + 2 * COARSEST_TICK_NS;
    set(dump, time, VIT_WIRE_RST, true);
    dump->delay += COARSEST_TICK_NS;
}

static bool is_in_span(const vcd_writer *dump, uint64_t time)
{
    return time >= dump->from && time < dump->to;
}

void vcd_writer_add(vcd_writer *dump, const vit_event *event)
{
    deselect_before(dump, event->start);
    if (event->kind == VIT_EVENT_BUS) {
        dump->clock_hz = event->value;
    } else if (event->kind == VIT_EVENT_RESET_LINE && event->start < dump->to) {
        set(dump, event->start, VIT_WIRE_RST, !event->value);
    } else if (event->kind == VIT_EVENT_WRITE && event->end >= dump->from &&
               event->start < dump->to) {
        const uint64_t slot = (event->end - event->start) / (event->count + !event->count);
        for (size_t i = 0; i < event->count; i++) {
            if (is_in_span(dump, event->start + i * slot)) {
                (event->bus == VIT_SIM_PARALLEL ? put_strobe : put_spi_word)(
                    dump, event, event->start + i * slot, slot, event->bytes[i]);
            }
        }
    } else if (!is_in_span(dump, event->start)) {
        return;
    } else if (event->kind == VIT_EVENT_RESET) {
        put_reset_pulse(dump, event->start);
    } else if (event->kind == VIT_EVENT_I2C) {
        put_i2c(dump, event);
    } else if (event->kind == VIT_EVENT_READ && event->bus == VIT_SIM_PARALLEL) {
        put_strobe(dump, event, event->start, event->end - event->start, (uint8_t)event->value);
    }
}

static void write_header(const vcd_writer *dump, FILE *stream, uint64_t tick)
{
    bool microseconds = tick == VIT_SIM_US;
    (void)fprintf(stream,
                  "$version Vitrine $end\n$comment panel %s $end\n$timescale %" PRIu64 " %s $end\n"
                  "$scope module display $end\n",
                  dump->panel->name, microseconds ? 1 : tick, microseconds ? "us" : "ns");
    for (vit_wire which = 0; which < VIT_WIRE_COUNT; which++) {
        if (!(dump->used & VIT_WIRE_BIT(which))) {
            continue;
        }
        bool command_high = which == VIT_WIRE_DC && dump->panel->chip->command_when_high;
        (void)fprintf(stream, "$var wire 1 %c ", 'a' + which);
        for (const char *at = command_high ? "cd" : vit_wire_name(which); *at != '\0'; at++) {
            (void)fputc(toupper((unsigned char)*at), stream);
        }
        (void)fputs(" $end\n", stream);
    }
    (void)fputs("$upscope $end\n$enddefinitions $end\n", stream);
}

/* There may be tens of millions, so this does without printf. */
static void write_change(FILE *stream, uint64_t ticks, uint64_t changed, uint64_t levels)
{
    char text[24 + 3 * VIT_WIRE_COUNT];
    char *start = text + 22, *end = start;
    do {
        *--start = (char)('0' + ticks % 10);
    } while ((ticks /= 10) > 0);
    *--start = '#';
    for (; changed != 0; changed &= changed - 1) {
        const int which = __builtin_ctzll(changed);
        *end++ = ' ';
        *end++ = levels >> which & 1 ? '1' : '0';
        *end++ = (char)('a' + which);
    }
    *end++ = '\n';
    (void)fwrite_unlocked(start, 1, (size_t)(end - start), stream);
}

static void write_changes(const vcd_writer *dump, FILE *stream, uint64_t tick, uint64_t end_time)
{
    change next = {0};
    progress_start("writing", dump->file.path);
    for (uint64_t i = 0; i < dump->spooled_count && !ferror_unlocked(stream); i++) {
        next.time += unspool_number(dump->spool);
        const uint64_t changed = unspool_number(dump->spool);
        next.levels ^= changed;
        write_change(stream, next.time / tick, i == 0 ? dump->used : changed & dump->used,
                     next.levels);
        if (i % PROGRESS_CHANGES == 0) {
            progress_set((double)i / (double)dump->spooled_count);
        }
    }
    progress_stop();
    end_time = (end_time < dump->to ? end_time : dump->to) + dump->delay;
    write_change(stream, (end_time > next.time ? end_time : next.time) / tick + 1, 0, 0);
}

static bool write_file(vcd_writer *dump, uint64_t tick, uint64_t end_time, failure *why)
{
    const char *suffix = strrchr(dump->file.path, '.');
    const bool compressed = suffix && strcasecmp(suffix, ".gz") == 0;
    FILE *stream = compressed ? gzip_writer_open(dump->file.stream) : dump->file.stream;
    if (!stream) {
        return fail(why, "out of memory");
    }
    write_header(dump, stream, tick);
    write_changes(dump, stream, tick, end_time);
    if (compressed) {
        (void)fclose(stream);
    }
    return output_commit(&dump->file, why);
}

bool vcd_writer_commit(vcd_writer *dump, uint64_t end_time, failure *why)
{
    deselect_before(dump, UINT64_MAX);
    spool_pending(dump);
    uint64_t tick = COARSEST_TICK_NS;
    while (tick > dump->finest_step) {
        tick /= 10;
    }
    bool written =
        (fflush(dump->spool) == 0 && !ferror(dump->spool) &&
         fseek(dump->spool, 0, SEEK_SET) == 0) ||
        fail_in(why, dump->file.path, 0, "cannot write a temporary file: %s", strerror(errno));
    if (written && dump->from > 0 && end_time <= dump->from) {
        written = fail_in(why, dump->file.path, 0,
                          "the run ended at %.3fms, before the start of --vcd-span",
                          (double)end_time / (double)VIT_SIM_MS);
    }
    written = written && write_file(dump, tick, end_time, why);
    vcd_writer_discard(dump);
    return written;
}

void vcd_writer_discard(vcd_writer *dump)
{
    if (dump) {
        (void)fclose(dump->spool);
        output_discard(&dump->file);
        free(dump);
    }
}
