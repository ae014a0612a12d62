#include "tests/capture/waves.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "tests/support/command.h"
#include "tests/support/memory.h"
#include "tests/support/panel.h"

void wave_hold(waves *wires, unsigned mask, bool high, size_t samples)
{
    wires->levels = (uint8_t)(high ? wires->levels | mask : wires->levels & ~mask);
    for (; samples > 0 && wires->count < MOST_SAMPLES; samples--) {
        wires->samples[wires->count++] = wires->levels;
    }
}

void wave_spi(waves *wires, unsigned word, unsigned bits)
{
    while (bits-- > 0) {
        wave_hold(wires, CLOCK, false, 1);
        wave_hold(wires, DATA, word >> bits & 1, 1);
        wave_hold(wires, CLOCK, true, 2);
    }
}

void wave_i2c(waves *wires, const char *bytes, size_t count, bool acknowledged)
{
    wave_hold(wires, CLOCK | DATA, true, 4);
    wave_hold(wires, DATA, false, 2);
    for (size_t i = 0; i < count; i++) {
        wave_spi(wires, (unsigned)(uint8_t)bytes[i] << 1 | !acknowledged, 9);
    }
    wave_spi(wires, 0, 1);
    wave_hold(wires, DATA, true, 2);
}

const char *wave_csv(const waves *wires, const char *header)
{
    char *text = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&text, &size);
    (void)fprintf(stream, "%s\n", header);
    for (size_t i = 0; i < wires->count; i++) {
        (void)fprintf(stream, "%.9f", ((double)i - 100) * 1e-6);
        unsigned levels = wires->samples[i];
        for (const char *at = strchr(header, ','); at; at = strchr(at + 1, ','), levels >>= 1) {
            (void)fprintf(stream, ", %u", levels & 1);
        }
        (void)fputc('\n', stream);
    }
    (void)fclose(stream);
    return until_test_ends(text, free);
}

static vit_sim *last_panel;
static const char *heard;

static void hear(void *context, const vit_event *event)
{
    (void)context;
    if (event->kind == VIT_EVENT_RESET_LINE) {
        heard = text_of("%s%s ", heard, event->value ? "low" : "high");
    } else if (event->kind == VIT_EVENT_I2C || event->kind == VIT_EVENT_WRITE) {
        heard = event->kind == VIT_EVENT_I2C ? text_of("%si%02X:", heard, event->address)
                                             : text_of("%s%c", heard, "cd"[event->byte_kind]);
        for (size_t i = 0; i < event->count; i++) {
            heard = text_of("%s%02X", heard, event->bytes[i]);
        }
        heard = text_of("%s ", heard);
    }
}

static capture_request listen_to(const char *panel, const char *path, failure *why)
{
    static vit_observer observer = {.event = hear};
    heard = "";
    last_panel = new_panel(panel);
    vit_sim_observe(last_panel, &observer);
    return (capture_request){.path = path, .sim = last_panel, .why = why};
}

const char *decode_text(const char *text, const char *panel, const char *pins)
{
    failure why;
    capture_request request = listen_to(panel, "f", &why);
    request.pins = pins;
    text_reader *reader = text_open_memory("f", text, strlen(text), &why);
    bool good =
        text[0] == '$' ? capture_play_vcd(&request, reader) : capture_play_csv(&request, reader);
    text_close(reader);
    return good ? heard : text_of("%s", why.text);
}

const char *decode_sigrok(const char *path, const char *panel)
{
    failure why;
    capture_request request = listen_to(panel, path, &why);
    return capture_play_sigrok(&request) ? heard : text_of("%s", why.text);
}

vit_sim *decoded_panel(void)
{
    return last_panel;
}
