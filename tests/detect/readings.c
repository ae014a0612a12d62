/* Faults on an SPI bus, made edge by edge, and the one finding that each must come to. */
#include <stdlib.h>
#include <string.h>

#include "sim/detect/detect.h"
#include "tests/support/command.h"
#include "tests/support/memory.h"
#include "tests/support/panel.h"
#include "tests/support/suite.h"

#define WIRE(name) VIT_WIRE_BIT(VIT_WIRE_##name)
#define TFT "st7789-240x240,width=4,height=2"
#define OLED "ssd1306-128x32"
#define LCD "st7565-128x64,width=2,height=32"

enum { DATA = 0x100, END = 0x200, HALF_PERIOD_NS = 250 };

static const unsigned tft_words[] = {
    0x11, 0x3A,        DATA | 0x55, 0x36,        DATA, 0x21,        0x2A,     DATA, DATA,
    DATA, DATA | 3,    0x2B,        DATA,        DATA, DATA,        DATA | 1, 0x2C, DATA | 0xF8,
    DATA, DATA | 0xF8, DATA,        DATA | 0xF8, DATA, DATA | 0xF8, DATA,     DATA, DATA | 0x1F,
    DATA, DATA | 0x1F, DATA,        DATA | 0x1F, DATA, DATA | 0x1F, 0x29,     END};
static const unsigned oled_words[] = {0xAE, 0xD5, 0x80, 0xA8, 0x1F, 0xD3,        0x00, 0x40,
                                      0x8D, 0x14, 0x20, 0x00, 0xA1, 0xC8,        0xDA, 0x02,
                                      0x81, 0x8F, 0xA4, 0xA6, 0xAF, DATA | 0x55, END};
#define PAGE(n) 0xB0 + (n), 0x10, 0x00, DATA | 0x55, DATA | 0x55
static const unsigned lcd_words[] = {0xE2, 0xA2, 0xA0,    0xC8,    0x2F,    0x24,    0x81,
                                     0x20, 0xAF, PAGE(0), PAGE(1), PAGE(2), PAGE(3), END};

typedef struct sender {
    const char *panel, *id, *text;
    vit_sim_bus bus;
    unsigned mode, bits, hold_ns;
    int dc_lag; /* in words */
    bool lsb_first, dc_inverted, tied_low, one_frame, stray_edge, cuts_last_bit;
    bool guessable; /* the kind of panel and its four wires, in spite of the fault */
} sender;

static const sender senders[] = {
    {TFT, NULL, NULL, .bits = 8},
    {TFT, NULL, NULL, .bits = 8, .mode = 3, .tied_low = true},
    {TFT, "wire-idle-low", "mode 3", .bits = 8, .tied_low = true},
    {TFT, "wire-clock-edge", "mode 2", .bits = 8, .mode = 2},
    {TFT, "wire-clock-edge", "mode 1", .guessable = true, .bits = 8, .mode = 1, .hold_ns = 20},
    {OLED, "wire-clock-edge", "mode 2", .bits = 8, .mode = 2},
    {TFT, "wire-hold-time", "hold time", .bits = 8, .mode = 2, .hold_ns = 3},
    {TFT, "wire-bit-order", "LSB", .bits = 8, .lsb_first = true},
    {OLED, "wire-bit-order", "LSB", .guessable = true, .bits = 8, .lsb_first = true},
    {TFT, "wire-dc-inverted", "inverted", .guessable = true, .bits = 8, .dc_inverted = true},
    {TFT, "wire-dc-timing", "too late", .bits = 8, .dc_lag = 1},
    {TFT, "wire-dc-timing", "too early", .bits = 8, .dc_lag = -1},
    {LCD, NULL, NULL, .bits = 8},
    {LCD, "wire-dc-timing", "too late", .bits = 8, .dc_lag = 1},
    {LCD, "wire-word-size", "16 bits", .bits = 16},
    {TFT, "wire-word-size", "9 bits", .bits = 9},
    {TFT, "wire-word-size", "16 bits", .bits = 16},
    {OLED, "wire-word-size", "8 bits", .bits = 8, .bus = VIT_SIM_SPI9, .one_frame = true},
    {TFT, "wire-stray-clock", "stray", .bits = 8, .mode = 3, .tied_low = true, .stray_edge = true},
    {TFT, "wire-stray-clock", "stray", .bits = 8, .stray_edge = true},
    {TFT, "wire-mid-word", "too early", .guessable = true, .bits = 8, .cuts_last_bit = true},
};

static vit_wires *wires;
static activity_log *activity;
static uint64_t now;
static uint32_t levels;

static void set(uint32_t wire, bool high, uint64_t after_ns)
{
    levels = high ? levels | wire : levels & ~wire;
    vit_wires_set(wires, now += after_ns, levels, UINT32_MAX);
    activity_pins(activity, now, 0, VIT_WIRE_CS + 1, levels, UINT32_MAX);
}

static void send_bit(const sender *how, bool bit, bool next)
{
    const bool idle = how->mode & 2;
    if (how->mode & 1) {
        set(WIRE(CLK), !idle, HALF_PERIOD_NS);
        set(WIRE(MOSI), bit, how->hold_ns);
        set(WIRE(CLK), idle, HALF_PERIOD_NS);
        return;
    }
    set(WIRE(CLK), !idle, HALF_PERIOD_NS);
    if (how->hold_ns > 0) {
        set(WIRE(CLK), idle, HALF_PERIOD_NS);
    }
    levels = idle ? levels | WIRE(CLK) : levels & ~WIRE(CLK);
    set(WIRE(MOSI), next, how->hold_ns > 0 ? how->hold_ns : HALF_PERIOD_NS);
}

static void send_word(const sender *how, unsigned word, bool first)
{
    word &= how->bits == 9 ? 0x1FF : 0xFF;
    bool bits[17] = {0};
    for (unsigned i = 0; i < how->bits; i++) {
        bits[i] = word >> (how->lsb_first ? i : how->bits - 1 - i) & 1;
    }
    set(WIRE(CS), false, HALF_PERIOD_NS);
    if (how->stray_edge && (first || !how->tied_low)) {
        send_bit(how, false, false);
        now += how->tied_low ? VIT_SIM_MS : 0;
    }
    set(WIRE(MOSI), bits[0], HALF_PERIOD_NS);
    for (unsigned i = 0; i < how->bits; i++) {
        if (how->cuts_last_bit && i == how->bits - 1) {
            set(WIRE(CS), true, 50);
        }
        send_bit(how, bits[i], bits[i + 1]);
    }
    set(WIRE(CS), !how->tied_low && !how->one_frame, HALF_PERIOD_NS);
}

START_TEST(each_fault_is_named_first)
{
    const sender *how = &senders[_i];
    const unsigned *words = strcmp(how->panel, TFT) == 0    ? tft_words
                            : strcmp(how->panel, OLED) == 0 ? oled_words
                                                            : lcd_words;
    activity = until_test_ends(activity_new(true), free);
    vit_sim *sim = new_panel(how->panel);
    const uint32_t dc = how->bus == VIT_SIM_SPI4 ? WIRE(DC) : 0;
    wires = vit_wires_new(
        sim, &(vit_wires_setup){.bus = how->bus, .wired = WIRE(CLK) | WIRE(MOSI) | WIRE(CS) | dc});
    levels = (how->mode & 2 ? WIRE(CLK) : 0) | (how->tied_low ? 0 : WIRE(CS));
    set(0, false, 0);
    now = 200 * VIT_SIM_MS;
    for (int i = 0; words[i] != END; i++) {
        const unsigned dc_word = words[i - how->dc_lag < 0 ? 0 : i - how->dc_lag];
        set(WIRE(DC), ((dc_word & DATA) != 0) != how->dc_inverted, HALF_PERIOD_NS);
        send_word(how, words[i], i == 0);
        now += words[i] == 0x11 ? 150 * VIT_SIM_MS : 0;
    }
    vit_wires_finish(wires);
    detect_misreading(wires, sim);
    vit_wires_free(wires);
    vit_sim_judge(sim);

    const vit_sim_diagnostic *first = vit_sim_diagnostic_at(sim, 0);
    if (!how->id) {
        ck_assert_msg(!first, "%s", first->text);
        assert_area(sim, 0, 0, 2, 1, words == tft_words ? 0xFF0000 : 0);
        return;
    }
    ck_assert_ptr_nonnull(first);
    ck_assert_str_eq(first->id, how->id);
    assert_contains(first->text, how->text);
    if (how->guessable) {
        const display_guess guess = detect_display(activity, NULL, UINT32_MAX);
        ck_assert(guess.sure);
        ck_assert_int_eq(guess.panel->screen, vit_chip_panel(sim)->screen);
        static const vit_wire roles[] = {VIT_WIRE_CLK, VIT_WIRE_MOSI, VIT_WIRE_DC, VIT_WIRE_CS};
        for (size_t i = 0; i < VIT_COUNT(roles); i++) {
            ck_assert_int_eq(guess.wiring.pins[roles[i]], roles[i]);
        }
    }
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, each_fault_is_named_first, 0, VIT_COUNT(senders));
}
