
#include <inttypes.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "hal/sim/names.h"
#include "sim/base/output_file.h"
#include "sim/trace/trace.h"

enum { LINE_BYTES = 4096, LONGEST_PATTERN = 4, SHORTEST_RUN = 6, MOST_READS = 1000000 };

/* Writes and reads that follow with no pause are held back, to share a line. */
struct recorder {
    output_file file;
    uint64_t clock;
    vit_event held;
    uint8_t held_bytes[LINE_BYTES];
};

/* Errors stick to the stream, and recorder_commit reports them. */
VIT_PRINTF(2, 3) static void put(recorder *trace, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    (void)vfprintf(trace->file.stream, format, arguments);
    va_end(arguments);
}

recorder *recorder_open(const char *path, const char *panel, failure *why)
{
    recorder *trace = calloc(1, sizeof *trace);
    if (!trace) {
        fail_in(why, path, 0, "out of memory");
        return NULL;
    }
    if (!output_open(&trace->file, path, why)) {
        free(trace);
        return NULL;
    }
    put(trace, "vitrine-trace %d\npanel %s\n", TRACE_VERSION, panel);
    return trace;
}

static size_t repeats(const uint8_t *bytes, size_t count, size_t size)
{
    size_t end = size;
    while (end < count && bytes[end] == bytes[end - size]) {
        end++;
    }
    return end <= count ? end / size : 0;
}

/* Ends the line with the bytes, folding repeats of a pixel or a pixel pair. */
static void put_bytes(recorder *trace, const uint8_t *bytes, size_t count)
{
    static const char digits[] = "0123456789ABCDEF";
    FILE *stream = trace->file.stream;
    while (count > 0) {
        size_t size = 1;
        size_t times = 1;
        for (size_t tried = 1; tried <= LONGEST_PATTERN && times == 1; tried++) {
            size_t found = repeats(bytes, count, tried);
            if (found > 1 && found * tried >= SHORTEST_RUN) {
                size = tried;
                times = found;
            }
        }
        (void)putc_unlocked(' ', stream);
        for (size_t i = 0; i < size; i++) {
            (void)putc_unlocked(digits[bytes[i] >> 4], stream);
            (void)putc_unlocked(digits[bytes[i] & 15], stream);
        }
        if (times > 1) {
            put(trace, "*%zu", times);
        }
        bytes += size * times;
        count -= size * times;
    }
    (void)putc_unlocked('\n', stream);
}

static void release_held(recorder *trace)
{
    const vit_event *held = &trace->held;
    bool command = held->byte_kind == VIT_COMMAND;
    if (held->count == 0) {
        return;
    }
    if (held->kind == VIT_EVENT_WRITE) {
        put(trace, command ? "cmd" : "data");
        put_bytes(trace, trace->held_bytes, held->count);
    } else {
        if (held->kind == VIT_EVENT_READ) {
            put(trace, command ? "read status" : "read data");
        } else {
            put(trace, "read %08" PRIX32, held->address);
        }
        held->count > 1 ? put(trace, "*%zu\n", held->count) : put(trace, "\n");
    }
    trace->held.count = 0;
}

static void hold(recorder *trace, const vit_event *event)
{
    vit_event *held = &trace->held;
    if (held->kind != event->kind || held->byte_kind != event->byte_kind ||
        held->address != event->address || held->count == MOST_READS) {
        release_held(trace);
        *held = (vit_event){
            .kind = event->kind, .byte_kind = event->byte_kind, .address = event->address};
    }
    held->count += event->kind != VIT_EVENT_WRITE;
    for (size_t i = 0; i < event->count; i++) {
        if (held->count == LINE_BYTES) {
            release_held(trace);
        }
        trace->held_bytes[held->count++] = event->bytes[i];
    }
}

static void wait_until(recorder *trace, uint64_t time)
{
    if (time <= trace->clock) {
        return;
    }
    release_held(trace);
    uint64_t pause = time - trace->clock;
    if (pause % VIT_SIM_MS == 0) {
        put(trace, "wait %" PRIu64 "ms\n", pause / VIT_SIM_MS);
    } else if (pause % VIT_SIM_US == 0) {
        put(trace, "wait %" PRIu64 "us\n", pause / VIT_SIM_US);
    } else {
        put(trace, "wait %" PRIu64 "ns\n", pause);
    }
    trace->clock = time;
}

static void put_memory(recorder *trace, const vit_event *event)
{
    for (size_t at = 0; at < event->count; at += LINE_BYTES) {
        put(trace, "mem %08zX", event->address + at);
        put_bytes(trace, event->bytes + at,
                  event->count - at < LINE_BYTES ? event->count - at : LINE_BYTES);
    }
}

static void put_bus(recorder *trace, const vit_event *event)
{
    put(trace, "bus %s", vit_names_of_buses(event->bus));
    if (event->value != 0) {
        put(trace, " %" PRIu32 "Hz", event->value);
    }
    event->byte_ns != 0 ? put(trace, " %" PRIu32 "ns\n", event->byte_ns) : put(trace, "\n");
}

void recorder_add(recorder *trace, const vit_event *event)
{
    wait_until(trace, event->start);
    trace->clock = event->end > trace->clock ? event->end : trace->clock;
    if (event->kind == VIT_EVENT_WRITE || event->kind == VIT_EVENT_READ ||
        event->kind == VIT_EVENT_READ_REGISTER) {
        hold(trace, event);
        return;
    }
    release_held(trace);
    switch (event->kind) {
    case VIT_EVENT_BUS:
        put_bus(trace, event);
        break;
    case VIT_EVENT_RESET:
        put(trace, "reset\n");
        break;
    case VIT_EVENT_RESET_LINE:
        put(trace, event->value ? "reset low\n" : "reset high\n");
        break;
    case VIT_EVENT_BACKLIGHT:
        put(trace, "backlight %02" PRIX32 "\n", event->value);
        break;
    case VIT_EVENT_I2C:
        put(trace, "i2c %02" PRIX32, event->address);
        put_bytes(trace, event->bytes, event->count);
        break;
    case VIT_EVENT_WRITE_REGISTER:
        put(trace, "write %08" PRIX32 " %08" PRIX32 "\n", event->address, event->value);
        break;
    default:
        put_memory(trace, event);
    }
}

void recorder_flush(recorder *trace)
{
    release_held(trace);
    (void)fflush(trace->file.stream);
}

void recorder_poll(recorder *trace, uint64_t time, const char *question)
{
    wait_until(trace, time);
    release_held(trace);
    put(trace, "poll %s\n", question);
    recorder_flush(trace);
}

bool recorder_commit(recorder *trace, uint64_t end_time, failure *why)
{
    wait_until(trace, end_time);
    release_held(trace);
    bool written = output_commit(&trace->file, why);
    free(trace);
    return written;
}

void recorder_discard(recorder *trace)
{
    if (trace) {
        output_discard(&trace->file);
        free(trace);
    }
}
