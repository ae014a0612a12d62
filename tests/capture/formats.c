/* Each file format, as its programs write it and as spreadsheets save it. */
#include <stdio.h>
#include <string.h>
#include <zip.h>

#include "tests/capture/waves.h"
#include "tests/support/command.h"
#include "tests/support/suite.h"

#define OLED "ssd1306-128x64"
#define DISPLAY_ON "i3C:00AF "

static waves display_on(void)
{
    waves wires = {0};
    wave_i2c(&wires, "\x78\x00\xAF", 3, true);
    return wires;
}

/* In the row's format, T is the sample's number and C and D are SCL and SDA. */
static const struct {
    const char *head, *row;
    uint64_t sample_ns;
} dialects[] = {
    {"Time [s],SCL,SDA\n", "0.T,C,D\n", 1000},
    {"\xEF\xBB\xBFMy capture\r\n\r\n# notes\r\n\"Time [s]\";\"SCL\";\"SDA\";\r\n",
     "\"0,T\";\"C\";\"D\";\r\n", 1000},
    {"sep=;\nTime[s]; SCL; SDA\n;;\n", "0,T; C; D\n", 1000},
    {"Time [us]\tSCL\tSDA\n", "T\tC\tD\n\n", 1000},
    {"Time [s],SCL,SDA,,\n", "2026-01-05T10:00:00.T+00:00,C,D,,\n", 1000},
    {"; Channels (2/8): SCL, SDA\n; Samplerate: 500 kHz\nlogic,logic\n", "C,D\n", 2000},
    {"; Channels (2/8): SCL, SDA\n; Samplerate: 500 kHz\n", "C,D\n", 2000},
    {"; Channels (2/8): SCL, SDA\n; Samplerate: 1 MHz\nmicroseconds,logic,logic\n", "T,C,D\n",
     1000},
    {"; Samplerate: 1 MHz\nTime,SCL,SDA\n", "T,C,D\n", 1000},
    {"Time [usec],SCL,SDA\n", "T,C,D\n", 1000},
    {"Time/us,SCL,SDA\n", "T,C,D\n", 1000},
    {"time_in_us,SCL,SDA\n", "T,C,D\n", 1000},
    {"timestampMs,SCL,SDA\n", "T,C,D\n", 1000000},
    {"Time (\u03BCs),SCL,SDA\n", "T,C,D\n", 1000},
    {"Time,SCL,SDA\n", "T \u00B5s,C,D\n", 1000},
    {"Time,SCL,SDA\n(us),,\n", "T,C,D\n", 1000},
    {"Time,SCL,SDA,Notes\nus,,,first\n", "T,C,D,ok\n", 1000},
    {"SDA,SCL,Time [us],Notes\n", "D,C,T,ok\n", 1000},
    {"SDA,SCL,Time [us]\n", "D,C,T\n", 1000},
    {"; Channels (2/2): SCL, SDA\nMETA samplerate: 250000\nlogic,logic,Trigger\n", "C,D,0\n", 4000},
    {"#Sample rate: 1e+05Hz\nSample,SCL,SDA\n", "T,C,D\n", 10000},
    /* Oscilloscopes, with levels of 0.2 and 1.2 V, or of 50 and 1050 mV. */
    {"X,SCL,SDA,Start,Increment,\nSequence,Volt,Volt,-1e-3,2e-6\n", "T,C.2e+00,D.2e+00,\n", 2000},
    {"Sample Interval,1e-6\nTIME,SCL(mV),SDA(mV)\n", "0.T,C050,D050\n", 1000},
    {"$timescale\n 10 us\n$end $scope module a $end\n$var wire 1 ! SCL $end\n$var reg 1 # SDA "
     "$end\n"
     "$var wire 1 ! SCL $end $var real 64 % volts $end $upscope $end $enddefinitions "
     "$end\n$dumpvars x! z# $end\n",
     "#T\nC! bD #\nr1.5 %\n", 10000},
};

START_TEST(every_dialect_reads_the_same)
{
    waves wires = display_on();
    const char *text = dialects[_i].head;
    for (size_t i = 0; i < wires.count; i++) {
        for (const char *at = dialects[_i].row; *at != '\0'; at++) {
            bool time = *at == 'T' && at[1] != '1';
            text = time         ? text_of("%s%06zu", text, i)
                   : *at == 'C' ? text_of("%s%d", text, wires.samples[i] & 1)
                   : *at == 'D' ? text_of("%s%d", text, wires.samples[i] >> 1 & 1)
                                : text_of("%s%c", text, *at);
        }
    }
    ck_assert_str_eq(decode_text(text, OLED, NULL), DISPLAY_ON);
    ck_assert_uint_eq(vit_sim_now(decoded_panel()), (wires.count - 1) * dialects[_i].sample_ns);
}
END_TEST

/* An HDL simulator writes an open-drain line that nothing pulls low as z. */
START_TEST(a_released_line_in_a_vcd_is_pulled_up)
{
    waves wires = display_on();
    const char *text = "$timescale 1us $end $var wire 1 ! SCL $end $var wire 1 # SDA $end "
                       "$enddefinitions $end\n";
    for (size_t i = 0; i < wires.count; i++) {
        text = text_of("%s#%zu %c! b%c #\n", text, i, "0z"[wires.samples[i] & 1],
                       "0Z"[wires.samples[i] >> 1 & 1]);
    }
    ck_assert_str_eq(decode_text(text, OLED, NULL), DISPLAY_ON);
}
END_TEST

#define PACKETS "Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK\n"
#define FRAMES "name,type,start_time,duration,\"ack\",\"address\",\"read\",\"data\"\n"
#define VCD                                                                                        \
    "$timescale 1ns $end $var wire 1 ! SCL $end $var wire 1 # SDA $end $enddefinitions $end\n"

static const char *const files[][2] = {
    {PACKETS "-0.1,0,0x3C,0x00,Write,ACK\n0.2,0,0x3C,0xAF,Write,ACK\n0.3,1,0x3C,0x40,Write,ACK\n"
             "0.4,1,0x3C,0x01,Write,ACK\n0.9,1,0x3C,0x02,Write,ACK\n1,2,0x3C,0x55,Read,NAK\n",
     DISPLAY_ON "i3C:400102 "},
    /* With one id throughout, and with the direction bit in the address. */
    {PACKETS "0.1,0,0x78,0,Write,ACK\n0.2,0,x (0x78),175,Write,ACK\n0.43,0,120,0b 0100 "
             "0000,Write,ACK\n0.53,0,0x78,0x01,Write,ACK\n",
     DISPLAY_ON "i3C:4001 "},
    {FRAMES "\"I2C\",\"start\",0.1,2e-9,,,,\n\"I2C\",\"address\",0.2,2e-5,true,0x3C,false,"
            "\n\"I2C\",\"data\",0.3,2e-5,true,,,0x00\n"
            "\"Serial\",\"data\",0.35,1e-5,,,,0x41\n\"I2C\",\"data\",0.4,2e-5,true,,,0xAF\n\"I2C\","
            "\"stop\",0.5,2e-9,,,,\n",
     DISPLAY_ON},
    {"Time [s], Analyzer Name, Decoded Protocol Result\n0.1,I2C,Setup Write to ['<' (0x3C)] + "
     "ACK\n0.2,I2C,0x00 + ACK\n"
     "0.3,I2C,0xAF + ACK\n0.4,I2C,Setup Read to [0x3C] + ACK\n0.5,I2C,0x01 + NAK\n",
     DISPLAY_ON},
    /* A stall is no new transaction, even before a byte that could begin one. */
    {PACKETS "1,0,0x3C,0x40\n2,0,0x3C,0x01\n4.5,0,0x3C,0x02\n7,0,0x3C,0x00\n15,0,0x3C,0x00\n16,0,"
             "0x3C,0xAF\n",
     "i3C:40010200 " DISPLAY_ON},
    {"Time[s],Packet ID,Address,Read/Write,Data\n0,0,0x78,Write,0x00 0xAF\n1,1,0x78,Write,40 01\n",
     DISPLAY_ON "i3C:4001 "},
    {"Id,Time[ns],1:I\u00B2C: Address/Data\n1,0,Start\n2,9,Address write: 3C\n3,20,ACK\n"
     "4,30,Data write: 00\n5,40,Data write: AF\n6,50,Stop\n",
     DISPLAY_ON},
    {"Id,Time[ns],0:SPI: MOSI data\n1,0,AF\n", "no D/C column"},
    {"Time [ticks],SCL,SDA\n0,1,1\n", "cannot tell the unit of the column 'Time [ticks]'"},
    {"Time [fortnights],Packet ID,Address,Data\n", "cannot tell the unit"},
    {"Time [s],SCL,SDA\n0,0.33,0.33\n1,0.01,0.33\n", "check the probe's attenuation"},
    {"<SALEAE>", "Saleae's binary export"},
    {PACKETS "0.1,0,<,@,Write,ACK\n", "f:2: error: '<' is not a byte: export with the radix"},
    {"Time [s],Packet ID,MOSI,MISO\n0.1,0,0xAF,0x00\n",
     "f:1: error: an SPI analyser's table has no D/C column"},
    {"name,type,start_time,duration,mosi,miso\n", "Export Raw Data"},
    {PACKETS "#VALUE!,0,0x3C,0x00,Write,ACK\n", "f:2: error: '#VALUE!' is not a time"},
    {PACKETS "0.1,0,0x3C,96 mm,Write,ACK\n", "f:2: error: '96 mm' is not a byte"},
    {FRAMES "I2C,address,0.1,0,true,0x3C,false,\nI2C,dato,0.2,0,true,,,0x00\n",
     "f:3: error: the type 'dato' is not"},
    {"Time [s],SCL,SDA\n#REF!,1,1\n0.1,1,0\n", "f:2: error: '#REF!' is not a time"},
    {"Time [s];SCL;SDA\n0,1;1;1\n;1;0\n", "f:3: error: '' is not a time"},
    {"Time [s],SCL,SDA,Notes\n0.2,1,1,idle\n0.1,1,0,start\n", "f:3: error: time goes back"},
    {"\"; Channels (2/8): SCL\";\" SDA\"\n\"; Samplerate: 1 MHz\"\n1;1\n1;2\n",
     "f:4: error: channel SDA is '2'"},
    {"Time [s],SCL,SDA\n0.2,1,1\n0.1,1,0\n", "f:3: error: time goes back"},
    {"Time [s],SCL,SDA\n0.1,1,1\nsoon,1,0\n", "f:3: error: 'soon' is not a time"},
    {"Time [s],SCL,SDA\n0.1,1,1\n0.2,3.3,0\n", "f:3: error: channel SCL is '3.3', not 0 or 1"},
    {"Time [s],SCL,SDA\n0.1,1,1\n0.2,1\n", "f:3: error: channel SDA is ''"},
    {"Time [s],SCL,SDA\n0,1,1,1\n", "f:2: error: the row has 4 fields"},
    {"Time [s],SCL,SDA\n0,1,1\n1e100,1,0\n", "limit of 3650 days"},
    {"SCL,SDA\n1,1\n", "is not a time, and no comment gives the sample rate"},
    {"0.1,1,1\n", "the header row is missing"},
    {"Time [s],SCL,SDA\n", "found no rows of samples"},
    {VCD "#5 1! #4 0!", "f:2: error: time goes back to #4"},
    {VCD "#5 2!", "f:2: error: '2!' is neither a time nor a change"},
    {VCD, "holds no samples"},
    {"$var wire 1 ! SCL $end $enddefinitions $end", "$timescale is missing"},
    {"$timescale 1 week $end", "not a time scale"},
    {"$comment never ends", "before this section's $end"},
};

START_TEST(a_file_is_decoded_or_its_fault_is_named)
{
    const char *decoded = decode_text(files[_i][0], OLED, NULL);
    if (strstr(decoded, "error:")) {
        assert_contains(decoded, files[_i][1]);
    } else {
        ck_assert_str_eq(decoded, files[_i][1]);
    }
}
END_TEST

/* ---- Which channel is which ---- */

#define SCOPE(name, variables) "$scope module " name " $end " variables "$upscope $end "
#define VAR(code, name) "$var wire 1 " code " " name " $end "
#define SPI(prefix) VAR("c", prefix "sclk") VAR("d", prefix "mosi") VAR("k", prefix "dc")
#define OTHER_SPI VAR("x", "sclk") VAR("y", "mosi")
#define ICARUS "$version Icarus Verilog $end "

/* The bus has the codes c, d and k, and is also the vector v, with its clock in the lowest bit. */
static const char *const designs[][3] = {
    {SCOPE("tb", SCOPE("flash", OTHER_SPI) SCOPE("dut", SPI(""))), NULL, "cAF "},
    {SCOPE("tb", SCOPE("flash", OTHER_SPI) SCOPE("dut", SPI(""))), "clk=dut.sclk,mosi=TB.dut.mosi",
     "cAF "},
    {SCOPE("tb", SCOPE("flash", OTHER_SPI) SCOPE("dut", SPI(""))), "clk=sclk",
     "give one of: tb.flash.sclk, tb.dut.sclk"},
    {SCOPE("tb", SPI("") SCOPE("dut", SPI(""))), "clk=sclk", "cAF "},
    {ICARUS SCOPE("tb", VAR("x", "clk") VAR("y", "reset") SPI("oled_")), NULL, "cAF "},
    {ICARUS VAR("x", "clk") SPI(""), NULL, "cAF "},
    {"$var wire 64 v gpio [63:0] $end ", "clk=gpio0,mosi=gpio[1],dc=2", "cAF "},
    {"$var wire 8 v ja [8:1] $end ", "clk=ja1,mosi=ja2,dc=ja3", "cAF "},
    {"$var wire 4 v p[0:3] $end ", "clk=p3,mosi=p2,dc=p1", "cAF "},
    {VAR("k", "DIO_2") VAR("d", "DIO_1") VAR("c", "DIO_0"), "clk=0,mosi=1,dc=2", "cAF "},
    {VAR("k", "DIO_2") VAR("d", "DIO_1") VAR("c", "DIO_0") VAR("n", "Notes"), "clk=0,mosi=1,dc=2",
     "cAF "},
    {VAR("c", "CH1") VAR("d", "CH2") VAR("k", "CH3"), "clk=1,mosi=2,dc=3", "cAF "},
    {VAR("c", "CH1") VAR("d", "CH2") VAR("k", "CH3"), "clk=0,mosi=1,dc=2", "cAF "},
    {VAR("c", "SCK") VAR("d", "MOSI") VAR("k", "Data/Command"), NULL, "cAF "},
};

START_TEST(the_displays_wires_are_found_among_the_others)
{
    const char *text = text_of("$timescale 1us $end %s $enddefinitions $end #0 0c 0k 0x 0y b0 v\n",
                               designs[_i][0]);
    for (int edge = 2; edge < 18; edge++) {
        const int bit = 0xAF >> (8 - edge / 2) & 1;
        text = text_of("%s#%d %dc %dd b%d%d v\n", text, edge, edge % 2, bit, bit, edge % 2);
    }
    assert_contains(decode_text(text, OLED, designs[_i][1]), designs[_i][2]);
}
END_TEST

/* Each rising edge also brings the next bit. */
START_TEST(a_simulator_changes_data_after_the_edge_and_an_analyser_before)
{
    const char *text = text_of(
        "%s$timescale 1us $end " SPI("") "$enddefinitions $end #0 0c 0k 1d\n", _i ? ICARUS : "");
    for (int bit = 1; bit <= 8; bit++) {
        text = text_of("%s#%d 1c %dd #%d 0c\n", text, 2 * bit, 0xAE << bit >> 7 & 1, 2 * bit + 1);
    }
    ck_assert_str_eq(decode_text(text, OLED, NULL), _i ? "cAE " : "c5C ");
    ck_assert_int_eq(vit_sim_find_diagnostic(decoded_panel(), "capture-same-tick") != NULL, _i);
}
END_TEST

START_TEST(channels_may_be_packed_and_a_start_may_last_no_sample)
{
    const waves wires = display_on();
    const char *text = "Time[us], Data[Hex]\n";
    for (size_t i = 0; i < wires.count; i++) {
        const bool starting = i < 4 && wires.samples[i] == CLOCK;
        text = starting ? text : text_of("%s%zu, F%X\n", text, i, wires.samples[i]);
    }
    ck_assert_str_eq(decode_text(text, OLED, "scl=0,sda=1"), DISPLAY_ON);
}
END_TEST

START_TEST(too_many_columns_or_titles_are_refused)
{
    const char *wide = "Time [s],SCL,SDA\n0";
    const char *tall = "";
    for (int i = 0; i < 128; i++) {
        wide = text_of("%s,1,1,1,1", wide);
        tall = text_of("%sa\nb\nc\nd\ne\nf\ng\nh\n", tall);
    }
    assert_contains(decode_text(wide, OLED, NULL), "f:2: error: the row has more than the limit");
    assert_contains(decode_text(tall, OLED, NULL), "f:1000: error: found no samples within the");
}
END_TEST

static void add_entry(zip_t *zip, const char *name, const void *bytes, size_t size)
{
    ck_assert(zip_file_add(zip, name, zip_source_buffer(zip, bytes, size, 0), 0) >= 0);
}

/* Version 1 has one file of one-byte samples. Version 2 has three bytes a sample, with the bus in
 * the second, in chunks that cut one in two. */
static const char *write_session(int version, const char *settings, const char *second_chunk)
{
    static uint8_t wide[3 * MOST_SAMPLES];
    waves wires = display_on();
    for (size_t i = 0; i < wires.count; i++) {
        wide[3 * i] = (uint8_t)i;
        wide[3 * i + 1] = wires.samples[i];
    }
    const char *path = scratch_path("a.sr");
    zip_t *zip = zip_open(path, ZIP_CREATE | ZIP_TRUNCATE, NULL);
    const char *metadata = text_of("[global]\n[device 1]\ncapturefile = logic-1\n%s", settings);
    add_entry(zip, "metadata", metadata, strlen(metadata));
    if (version == 1) {
        add_entry(zip, "logic-1", wires.samples, wires.count);
    } else {
        add_entry(zip, "logic-1-1", wide, 100);
        add_entry(zip, second_chunk, wide + 100, 3 * wires.count - 100);
    }
    ck_assert(zip_close(zip) == 0);
    return path;
}

#define WIDE "samplerate=2.5 MHz\nunitsize=3\nprobe1=noise\nprobe9=SCL\nprobe10=SDA\n"

START_TEST(both_versions_of_a_sigrok_session_are_read)
{
    ck_assert_str_eq(
        decode_sigrok(
            write_session(1, "unitsize = 1\nsamplerate = 1 MHz\nprobe1 = SCL\nprobe2 = SDA\n",
                          NULL),
            OLED),
        DISPLAY_ON);
    ck_assert_str_eq(decode_sigrok(write_session(2, WIDE, "logic-1-2"), OLED), DISPLAY_ON);
    ck_assert_uint_eq(vit_sim_now(decoded_panel()), display_on().count * 400);
}
END_TEST

START_TEST(a_damaged_sigrok_session_is_refused)
{
    assert_contains(decode_sigrok(write_session(2, WIDE, "logic-1-3"), OLED),
                    "logic-1-2 is missing");
    assert_contains(decode_sigrok(write_session(1, "unitsize=1\n", NULL), OLED), "samplerate");
    assert_contains(decode_sigrok(write_session(1, "probe999=A\n", NULL), OLED),
                    "probes go from 1");
    size_t size = 0;
    const char *whole = read_file(write_session(2, WIDE, "logic-1-2"), &size);
    assert_contains(decode_sigrok(write_scratch_bytes("cut.sr", whole, size / 2), OLED),
                    "cut short");
}
END_TEST

START_TEST(a_capture_needs_a_panel_and_may_lack_the_init)
{
    waves wires = {0};
    wave_i2c(&wires, "\x78\x00\x21\x00\x7F\x22\x00\x07", 8, true);
    wave_i2c(&wires, "\x78\x40\x81", 3, true);
    const char *path = write_scratch("export", wave_csv(&wires, "Time [s],SCL,SDA"));
    assert_contains(run_vitrine(ARGS("replay", path, "--headless")).err, "give --panel");
    outcome bare = run_vitrine(ARGS("replay", path, "--headless", "--panel", OLED, "--strict"));
    assert_status(bare, 1);
    assert_contains(bare.err, "export at ");

    const char *png = scratch_path("a.png");
    assert_status(run_vitrine(ARGS("replay", path, "--headless", "--panel", OLED, "--strict",
                                   "--assume-init", "--png", png)),
                  0);
    const uint32_t *pixels = read_picture(png)->pixels;
    ck_assert(pixels[0] == 0xFFFFFF && pixels[128] == 0 && pixels[7 * 128] == 0xFFFFFF);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, every_dialect_reads_the_same, 0, VIT_COUNT(dialects));
    tcase_add_loop_test(tests, a_file_is_decoded_or_its_fault_is_named, 0, VIT_COUNT(files));
    tcase_add_test(tests, a_released_line_in_a_vcd_is_pulled_up);
    tcase_add_loop_test(tests, the_displays_wires_are_found_among_the_others, 0,
                        VIT_COUNT(designs));
    tcase_add_loop_test(tests, a_simulator_changes_data_after_the_edge_and_an_analyser_before, 0,
                        2);
    tcase_add_test(tests, channels_may_be_packed_and_a_start_may_last_no_sample);
    tcase_add_test(tests, too_many_columns_or_titles_are_refused);
    tcase_add_test(tests, both_versions_of_a_sigrok_session_are_read);
    tcase_add_test(tests, a_damaged_sigrok_session_is_refused);
    tcase_add_test(tests, a_capture_needs_a_panel_and_may_lack_the_init);
}
