#include "tests/avr/parts.h"

#include <string.h>

static uint32_t microseconds;
static uint8_t clock_registers[128];

static void delay_us(void *context, uint32_t length)
{
    (void)context;
    record(&length, sizeof length);
    microseconds += length;
}

static uint32_t now_us(void *context)
{
    (void)context;
    return ++microseconds;
}

static void set_line(void *context, bool level)
{
    (void)context;
    record_number(level);
}

static vit_status begin(void *context, uint32_t max_hz)
{
    (void)context;
    record(&max_hz, sizeof max_hz);
    return VIT_OK;
}

static vit_status write_bytes(void *context, vit_byte_kind kind, const uint8_t *bytes, size_t count)
{
    (void)context;
    record(kind == VIT_DATA ? "D" : "C", 1);
    record(bytes, count);
    return VIT_OK;
}

static vit_status read_bytes(void *context, vit_byte_kind kind, uint8_t *bytes, size_t count)
{
    enum { T6963C_READY = 0x2F };
    (void)context;
    memset(bytes, kind == VIT_COMMAND ? T6963C_READY : 0x96, count);
    return VIT_OK;
}

static uint32_t read_keys(void *context)
{
    (void)context;
    return microseconds >> 16 & 1 ? VIT_KEY_BIT(VIT_KEY_BUTTON2) | VIT_KEY_BIT(VIT_KEY_F) : 0;
}

static vit_status read_clock(void *context, uint8_t index, uint8_t *value)
{
    enum { REGISTER_D = 13, BATTERY_GOOD = 0x80 };
    (void)context;
    *value = index == REGISTER_D ? BATTERY_GOOD : clock_registers[index];
    return VIT_OK;
}

static vit_status write_clock(void *context, uint8_t index, uint8_t value)
{
    clock_registers[index] = value;
    return write_bytes(context, VIT_DATA, (const uint8_t[]){index, value}, 2);
}

static vit_status write_console(void *context, const char *text, size_t length)
{
    return write_bytes(context, VIT_DATA, (const uint8_t *)text, length);
}

const vit_hal recording_hal = {
    .time = {.delay_us = delay_us, .now_us = now_us},
    .pins = {.reset = set_line, .led = set_line},
    .serial = {.begin = begin, .write = write_bytes},
    .parallel = {.write = write_bytes, .read = read_bytes},
    .keys = {.read = read_keys, .present = VIT_KEYS_KEYPAD | VIT_KEYS_BUTTONS},
    .clock = {.read = read_clock, .write = write_clock},
    .console = {.write = write_console},
};
