/* The wires, between made-up pin levels and a chip that only notes what it is given. */
#include <string.h>

#include "hal/sim/stream.h"
#include "hal/sim/wires/wires.h"
#include "tests/support/command.h"
#include "tests/support/memory.h"
#include "tests/support/suite.h"

#define WIRE(name) VIT_WIRE_BIT(VIT_WIRE_##name)
#define SPI_WIRES (WIRE(CLK) | WIRE(MOSI) | WIRE(MISO) | WIRE(CS))

enum { ADDRESS = 0x3C, READ_ID = 0x04, REFRESH = 0x20, REFUSED = 0xEE, STEP_NS = 1000 };

/* ---- The chip ---- */

static vit_sim *sim;
static const char *heard;
static unsigned reads;
static bool id_asked;
static uint64_t busy_until;

static void note(const char *kind, const uint8_t *bytes, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        heard = text_of("%s%s%02X ", heard, kind, bytes[i]);
    }
}

static void power_up(void *chip, vit_sim *owner)
{
    (void)chip, (void)owner;
}

static void command(void *chip, uint8_t byte)
{
    (void)chip;
    note("c", &byte, 1);
    id_asked = byte == READ_ID;
    busy_until = byte == REFRESH ? vit_sim_now(sim) + VIT_SIM_MS : busy_until;
}

static void data(void *chip, const uint8_t *bytes, size_t count)
{
    (void)chip;
    note("d", bytes, count);
}

static size_t i2c_write(void *chip, const uint8_t *bytes, size_t count)
{
    (void)chip, (void)count;
    note("i", bytes, 1);
    return bytes[0] != REFUSED;
}

static uint8_t i2c_read(void *chip)
{
    (void)chip;
    return (uint8_t)(0xA1 + reads++);
}

static uint8_t read_strobe(void *chip, vit_byte_kind kind)
{
    return kind == VIT_COMMAND ? 0x5A : i2c_read(chip);
}

static unsigned serial_read(void *chip, uint32_t *bits)
{
    (void)chip;
    unsigned count = id_asked ? 16 : 0;
    id_asked = false;
    *bits = 0x9341;
    return count;
}

static bool busy_pin(const void *chip)
{
    (void)chip;
    return vit_sim_now(sim) < busy_until;
}

static uint64_t outputs_change_at(const void *chip)
{
    return busy_pin(chip) ? busy_until : VIT_SIM_NEVER;
}

static const vit_chip_class probe = {.name = "probe",
                                     .state_size = 1,
                                     .buses = VIT_BUS_BIT(VIT_SIM_REGISTERS) - 1,
                                     .max_clock_hz = 10000000,
                                     .min_byte_ns = 100,
                                     .reset_pulse_ns = 10000,
                                     .power_up = power_up,
                                     .command = command,
                                     .data = data,
                                     .i2c_write = i2c_write,
                                     .i2c_read = i2c_read,
                                     .read = read_strobe,
                                     .serial_read = serial_read,
                                     .busy_pin = busy_pin,
                                     .outputs_change_at = outputs_change_at};

/* ---- The master ---- */

static vit_wires *wires;
static uint64_t now;
static uint32_t levels, driven;

static void free_both(void *unused)
{
    (void)unused;
    vit_wires_free(wires);
    vit_sim_free(sim);
}

static void connect_with(const vit_wires_setup *setup, uint32_t idle)
{
    heard = "";
    sim = vit_sim_create(&(vit_panel_spec){.chip = &probe, .i2c_address = ADDRESS});
    wires = until_test_ends(vit_wires_new(sim, setup), free_both);
    driven = UINT32_MAX;
    vit_wires_set(wires, now, levels = idle, driven);
}

static void connect(vit_sim_bus bus, uint32_t wired, uint32_t idle)
{
    connect_with(&(vit_wires_setup){.bus = bus, .wired = wired}, idle);
}

static void put(uint32_t mask, bool high)
{
    levels = high ? levels | mask : levels & ~mask;
    vit_wires_set(wires, now += STEP_NS, levels, driven);
}

/* What the master reads, with pull-ups. */
static uint32_t sense(void)
{
    uint32_t panel = 0;
    uint32_t outputs = vit_wires_outputs(wires, now, &panel);
    return panel | ~outputs;
}

static uint32_t clock_bits(uint32_t clock, uint32_t out, uint32_t in, uint32_t word, unsigned bits)
{
    uint32_t received = 0;
    while (bits-- > 0) {
        put(clock, false);
        put(out, word >> bits & 1);
        put(clock, true);
        received = received << 1 | ((sense() & in) != 0);
    }
    return received;
}

/* Tests that take `whole` run both ways, and expect the same. */
static uint32_t spi(bool whole, uint32_t word, unsigned bits)
{
    if (!whole) {
        return clock_bits(WIRE(CLK), WIRE(MOSI), WIRE(MISO), word, bits);
    }
    uint64_t start = now;
    now += bits * VIT_SIM_US;
    return vit_wires_spi_word(wires, start, &(vit_spi_format){.bits = bits, .clock_hz = 1000000},
                              word);
}

static void i2c_edge(bool whole, bool stop)
{
    if (whole) {
        stop ? vit_wires_i2c_stop(wires) : vit_wires_i2c_start(wires, now += STEP_NS, 400000);
        return;
    }
    clock_bits(WIRE(SCL), WIRE(SDA), 0, !stop, 1);
    put(WIRE(SDA), stop);
}

static bool i2c_send(bool whole, uint8_t byte)
{
    return whole ? vit_wires_i2c_write(wires, now += 22500, byte)
                 : !(clock_bits(WIRE(SCL), WIRE(SDA), WIRE(SDA), (uint32_t)byte << 1 | 1, 9) & 1);
}

static uint32_t i2c_receive(bool whole, bool last)
{
    return whole ? vit_wires_i2c_read(wires, now += 22500)
                 : clock_bits(WIRE(SCL), WIRE(SDA), WIRE(SDA), 0x1FEU | last, 9) >> 1;
}

/* Returns the data lines in the middle of the strobe. */
static uint8_t strobe(uint32_t wire, bool active, bool is_data, uint8_t byte)
{
    put(WIRE(DC), is_data);
    put(wire, active);
    levels = (levels & ~VIT_WIRES_DATA) | (uint32_t)byte << VIT_WIRE_D0;
    put(0, false);
    uint32_t seen = sense();
    ck_assert_uint_eq(sense(), seen);
    put(wire, !active);
    return (uint8_t)(seen >> VIT_WIRE_D0);
}

static void expect(const char *bytes, const char *id)
{
    vit_wires_finish(wires);
    ck_assert_str_eq(heard, bytes);
    const vit_sim_diagnostic *first = vit_sim_diagnostic_at(sim, 0);
    ck_assert_str_eq(first ? first->id : "", id);
}

/* ---- SPI ---- */

START_TEST(four_wire_spi_takes_dc_as_the_byte_ends)
{
    connect(VIT_SIM_SPI4, SPI_WIRES | WIRE(DC), WIRE(CS));
    spi(_i, 0x77, 8);
    put(WIRE(CS), false);
    spi(_i, 0x2A, 8);
    spi(_i, 0x1, 4);
    put(WIRE(DC), true);
    spi(_i, 0x2, 4);
    spi(_i, 0x3456, 16);
    put(WIRE(CS), true);
    expect("c2A d12 d34 d56 ", "");
}
END_TEST

START_TEST(nine_bit_words_may_be_packed_in_bytes)
{
    connect(VIT_SIM_SPI9, SPI_WIRES, WIRE(CS));
    put(WIRE(CS), false);
    /* 02C and 1A5, then six bits of padding. */
    spi(_i, 0x16, 8);
    spi(_i, 0x69, 8);
    spi(_i, 0x40, 8);
    put(WIRE(CS), true);
    put(WIRE(CS), false);
    spi(_i, 0x029, 9);
    expect("c2C dA5 c29 ", "capture-partial-word");
}
END_TEST

START_TEST(the_chip_answers_on_miso)
{
    connect(VIT_SIM_SPI4, SPI_WIRES | WIRE(DC), 0);
    ck_assert_uint_eq(spi(_i, READ_ID, 8), 0xFF);
    ck_assert_uint_eq(spi(_i, 0x00, 8), 0x93);
    ck_assert_uint_eq(spi(_i, 0xFF, 8), 0x41);
    ck_assert_uint_eq(spi(_i, 0x29, 8), 0xFF);
    expect("c04 c29 ", "");
}
END_TEST

START_TEST(a_block_is_its_bytes_and_the_order_of_bits_counts)
{
    connect(VIT_SIM_SPI4, SPI_WIRES | WIRE(DC), WIRE(DC));
    vit_spi_format format = {.bits = 8, .clock_hz = 1000000, .lsb_first = _i};
    uint8_t received[3] = {0};
    vit_wires_spi_block(wires, VIT_SIM_MS, &format, (const uint8_t[]){0x01, 0x0F, 0x81}, 3,
                        received);
    expect(_i ? "d80 dF0 d81 " : "d01 d0F d81 ", "");
    ck_assert_mem_eq(received, "\xFF\xFF\xFF", 3);
    ck_assert_uint_eq(vit_sim_bus_free_at(sim), VIT_SIM_MS + 24 * VIT_SIM_US);
    ck_assert_uint_lt(vit_sim_now(sim), vit_sim_bus_free_at(sim));
}
END_TEST

START_TEST(busy_follows_the_chips_time)
{
    connect(VIT_SIM_SPI4, SPI_WIRES | WIRE(DC) | WIRE(BUSY), 0);
    ck_assert(!(sense() & WIRE(BUSY)));
    spi(_i, REFRESH, 8);
    ck_assert_uint_eq(vit_wires_outputs_change_at(wires), busy_until);
    now = busy_until - 1;
    ck_assert(sense() & WIRE(BUSY));
    now++;
    ck_assert(!(sense() & WIRE(BUSY)));
}
END_TEST

START_TEST(a_select_that_never_falls_is_named)
{
    connect(VIT_SIM_SPI4, SPI_WIRES | WIRE(DC), WIRE(CS));
    spi(_i, 0xAF, 8);
    expect("", "wire-never-selected");
}
END_TEST

START_TEST(swapped_select_and_dc_are_named)
{
    connect(VIT_SIM_SPI4, SPI_WIRES | WIRE(DC), WIRE(DC));
    for (int is_data = 0; is_data < 2; is_data++) {
        put(WIRE(CS), is_data);
        put(WIRE(DC), false);
        spi(_i, 0x2C, 8);
        put(WIRE(DC), true);
    }
    expect("c2C ", "wire-cs-dc-swapped");
}
END_TEST

START_TEST(an_undriven_dc_has_the_sources_rule_or_the_usual_one)
{
    static const vit_rule own = {"own-dc-pin", VIT_SIM_WARNING, "", "", ""};
    connect_with(&(vit_wires_setup){.wired = SPI_WIRES | WIRE(DC),
                                    .pin_names[VIT_WIRE_DC] = "PA2",
                                    .rules[VIT_WIRE_DC_UNDRIVEN] = _i ? &own : NULL},
                 0);
    driven &= ~WIRE(DC);
    put(0, false);
    spi(_i, 0xAF, 8);
    expect("cAF ", _i ? "own-dc-pin" : "wire-undriven");
    assert_contains(vit_sim_diagnostic_at(sim, 0)->text, "D/C (PA2)");
}
END_TEST

START_TEST(a_word_is_lost_if_select_rises_while_it_is_sent)
{
    connect(VIT_SIM_SPI4, SPI_WIRES | WIRE(DC), 0);
    vit_wires_spi_sending(wires, true);
    put(_i ? WIRE(CS) : WIRE(DC), true);
    vit_wires_spi_sending(wires, false);
    put(WIRE(CS), false);
    spi(true, 0xAF, 8);
    expect(_i ? "" : "dAF ", "wire-mid-word");
}
END_TEST

START_TEST(only_modes_0_and_3_suit_a_panel)
{
    connect(VIT_SIM_SPI4, SPI_WIRES | WIRE(DC), 0);
    vit_wires_spi_word(wires, 0, &(vit_spi_format){.bits = 8, .mode = (unsigned)_i}, 0xAF);
    expect("cAF ", _i % 3 == 0 ? "" : "wire-spi-format");
}
END_TEST

START_TEST(an_st7789_with_no_select_pin_needs_mode_3)
{
    const bool has_select = _i & 2;
    const vit_spi_format format = {.bits = 8, .mode = _i & 1 ? 3 : 0};
    const uint32_t wired = WIRE(CLK) | WIRE(MOSI) | WIRE(DC) | (has_select ? WIRE(CS) : 0);
    sim = vit_sim_new("st7789-240x240", NULL, 0);
    wires = until_test_ends(vit_wires_new(sim, &(vit_wires_setup){.wired = wired}), free_both);
    vit_wires_set(wires, 0, 0, UINT32_MAX);
    vit_wires_spi_word(wires, 0, &format, 0x00);
    vit_wires_set(wires, VIT_SIM_MS, WIRE(CS), UINT32_MAX);
    vit_wires_finish(wires);
    /* Only a note: the same chip with its select tied low takes mode 0. */
    ck_assert_int_eq(vit_sim_find_diagnostic(sim, "wire-idle-low") != NULL, _i == 0);
}
END_TEST

START_TEST(an_e_that_floats_high_at_power_up_is_no_strobe)
{
    const vit_wires_setup setup = {.bus = VIT_SIM_PARALLEL,
                                   .wired = WIRE(E) | WIRE(DC) | VIT_WIRES_DATA};
    sim = vit_sim_new("hd44780-16x2", NULL, 0);
    wires = until_test_ends(vit_wires_new(sim, &setup), free_both);
    vit_wires_set(wires, 0, UINT32_MAX, 0);
    vit_wires_set(wires, 100, 0, UINT32_MAX);
    ck_assert_uint_eq(vit_sim_operations(sim), 0);
}
END_TEST

START_TEST(a_dip_as_reset_becomes_an_output_is_no_short_pulse)
{
    connect(VIT_SIM_SPI4, SPI_WIRES | WIRE(DC) | WIRE(RST), WIRE(RST));
    driven = _i ? ~WIRE(RST) : driven;
    put(0, false);
    driven = UINT32_MAX;
    put(WIRE(RST), false);
    put(WIRE(RST), true);
    ck_assert_int_eq(vit_sim_diagnostic_at(sim, 0) == NULL, _i);
}
END_TEST

/* ---- I2C ---- */

START_TEST(i2c_carries_the_chips_ack)
{
    connect(VIT_SIM_I2C, WIRE(SCL) | WIRE(SDA), WIRE(SCL) | WIRE(SDA));
    i2c_edge(_i, false);
    ck_assert(!i2c_send(_i, 0x68 << 1));
    ck_assert(!i2c_send(_i, 0x11));
    i2c_edge(_i, false);
    ck_assert(i2c_send(_i, ADDRESS << 1));
    ck_assert(i2c_send(_i, 0x40));
    ck_assert(!i2c_send(_i, REFUSED));
    i2c_edge(_i, true);
    ck_assert(!i2c_send(_i, 0x22));
    expect("i40 iEE ", "");
}
END_TEST

START_TEST(i2c_reads_after_a_repeated_start)
{
    connect(VIT_SIM_I2C, WIRE(SCL) | WIRE(SDA), WIRE(SCL) | WIRE(SDA));
    i2c_edge(_i, false);
    ck_assert(i2c_send(_i, ADDRESS << 1) && i2c_send(_i, 0x00));
    i2c_edge(_i, false);
    ck_assert(i2c_send(_i, ADDRESS << 1 | 1));
    ck_assert_uint_eq(i2c_receive(_i, false), 0xA1);
    ck_assert_uint_eq(i2c_receive(_i, true), 0xA2);
    i2c_edge(_i, true);
    ck_assert_uint_eq(reads, 2);
    ck_assert(sense() & WIRE(SDA));
    expect("i00 ", "");
}
END_TEST

START_TEST(i2c_to_a_panel_on_spi_is_named)
{
    connect(VIT_SIM_SPI4, SPI_WIRES | WIRE(DC), 0);
    i2c_edge(true, false);
    ck_assert(!i2c_send(true, ADDRESS << 1));
    expect("", "wire-other-bus");
}
END_TEST

/* ---- Parallel ---- */

START_TEST(an_8080_bus_latches_as_wr_rises)
{
    const uint32_t idle = WIRE(WR) | WIRE(RD) | WIRE(CS);
    connect(VIT_SIM_PARALLEL, idle | WIRE(DC) | VIT_WIRES_DATA, idle);
    strobe(WIRE(WR), false, false, 0x77);
    ck_assert_uint_eq(strobe(WIRE(RD), false, false, 0), 0xFF);
    put(WIRE(CS), false);
    strobe(WIRE(WR), false, false, 0x2C);
    strobe(WIRE(WR), false, true, 0x81);
    ck_assert_uint_eq(strobe(WIRE(RD), false, false, 0), 0x5A);
    ck_assert_uint_eq(strobe(WIRE(RD), false, true, 0), 0xA1);
    ck_assert_uint_eq(strobe(WIRE(RD), false, true, 0), 0xA2);
    expect("c2C d81 ", "");
    put(WIRE(WR) | WIRE(RD), false);
    expect("c2C d81 ", "wire-both-strobes");
}
END_TEST

START_TEST(a_6800_bus_latches_as_e_falls)
{
    const uint32_t data_lines = _i ? 0xF0U << VIT_WIRE_D0 : VIT_WIRES_DATA;
    connect(VIT_SIM_PARALLEL, WIRE(E) | WIRE(RW) | WIRE(DC) | data_lines, 0);
    strobe(WIRE(E), true, false, 0x38);
    strobe(WIRE(E), true, true, 0x41);
    put(WIRE(RW), true);
    ck_assert_uint_eq(strobe(WIRE(E), true, false, 0), _i ? 0x5F : 0x5A);
    ck_assert_uint_eq(strobe(WIRE(E), true, true, 0), _i ? 0xAF : 0xA1);
    ck_assert_uint_eq(reads, 1);
    expect(_i ? "c30 d40 " : "c38 d41 ", "");
}
END_TEST

void add_tests(TCase *tests)
{
    const TTest *const both_ways[] = {four_wire_spi_takes_dc_as_the_byte_ends,
                                      nine_bit_words_may_be_packed_in_bytes,
                                      the_chip_answers_on_miso,
                                      a_block_is_its_bytes_and_the_order_of_bits_counts,
                                      busy_follows_the_chips_time,
                                      a_select_that_never_falls_is_named,
                                      swapped_select_and_dc_are_named,
                                      an_undriven_dc_has_the_sources_rule_or_the_usual_one,
                                      a_word_is_lost_if_select_rises_while_it_is_sent,
                                      a_dip_as_reset_becomes_an_output_is_no_short_pulse,
                                      i2c_carries_the_chips_ack,
                                      i2c_reads_after_a_repeated_start,
                                      a_6800_bus_latches_as_e_falls};
    for (size_t i = 0; i < VIT_COUNT(both_ways); i++) {
        tcase_add_loop_test(tests, both_ways[i], 0, 2);
    }
    tcase_add_loop_test(tests, an_st7789_with_no_select_pin_needs_mode_3, 0, 4);
    tcase_add_test(tests, an_e_that_floats_high_at_power_up_is_no_strobe);
    tcase_add_loop_test(tests, only_modes_0_and_3_suit_a_panel, 0, 4);
    tcase_add_test(tests, i2c_to_a_panel_on_spi_is_named);
    tcase_add_test(tests, an_8080_bus_latches_as_wr_rises);
}
