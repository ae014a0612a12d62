/* Which channel is which wire, and so which bus it is. */
#include <ctype.h>
#include <stdio.h>
#include <string.h>

#include "hal/sim/names.h"
#include "sim/base/words.h"
#include "sim/capture/decoder.h"

enum { AMBIGUOUS = -2, LISTED_CHANNELS = 24 };

/* Usual names have only letters and digits here, between spaces: D/C is dc, and CS# is cs. */
static const struct {
    const char *name, *usual;
} wires[WIRE_COUNT] = {
    [WIRE_CLK] = {"clk", " clk sck sclk clock spiclk "},
    [WIRE_MOSI] = {"mosi", " mosi din sdi sdin si dn copi data "},
    [WIRE_SCL] = {"scl", " scl "},
    [WIRE_SDA] = {"sda", " sda "},
    [WIRE_DC] = {"dc", " dc cd a0 rs dcx dnc "},
    [WIRE_CS] = {"cs", " cs ncs csn csb csx ss nss ssn ssel ce nce cen sce enable "},
    [WIRE_RST] = {"rst", " rst res reset nrst nres nreset rstn resn resetn resx rstb "},
    [WIRE_WR] = {"wr", " wr nwr wrn wrx "},
    [WIRE_RD] = {"rd", " rd nrd rdn rdx "},
    [WIRE_D0] = {"d0", " d0 db0 data0 "},
    {"d1", " d1 db1 data1 "},
    {"d2", " d2 db2 data2 "},
    {"d3", " d3 db3 data3 "},
    {"d4", " d4 db4 data4 "},
    {"d5", " d5 db5 data5 "},
    {"d6", " d6 db6 data6 "},
    {"d7", " d7 db7 data7 "},
};

static const char *wire_name(size_t index)
{
    return index < WIRE_COUNT ? wires[index].name : NULL;
}

static bool is_usual(wire which, const char *name, size_t length)
{
    char bare[CHANNEL_NAME_SIZE + 2] = " ";
    size_t used = 1;
    for (size_t i = 0; i < length && used < CHANNEL_NAME_SIZE; i++) {
        if (isalnum((unsigned char)name[i])) {
            bare[used++] = (char)tolower((unsigned char)name[i]);
        }
    }
    bare[used] = ' ';
    return used > 1 && strstr(wires[which].usual, bare);
}

/* 2 if the whole name is a usual one, 1 if a word of it is, as in OLED_CS, and otherwise 0. */
static int likeness(wire which, const char *name)
{
    static const char separators[] = " _-.:()";
    if (is_usual(which, name, strlen(name))) {
        return 2;
    }
    for (name += strspn(name, separators); *name != '\0'; name += strspn(name, separators)) {
        size_t length = strcspn(name, separators);
        if (is_usual(which, name, length)) {
            return 1;
        }
        name += length;
    }
    return 0;
}

static bool taken(const decoder *state, uint32_t named, int channel)
{
    for (wire which = 0; which < WIRE_COUNT; which++) {
        if (named & WIRE_BIT(which) && state->channel_of[which] == channel) {
            return true;
        }
    }
    return false;
}

static int find_by_usual_name(const decoder *state, uint32_t named, wire which)
{
    int found = NO_CHANNEL;
    int best = 0;
    for (int channel = 0; channel < state->channel_count; channel++) {
        int score =
            taken(state, named, channel) ? 0 : likeness(which, state->channel_names[channel]);
        if (score > 0 && score >= best) {
            found = score > best ? channel : AMBIGUOUS;
            best = score;
        }
    }
    return found;
}

static bool fail_with_channels(decoder *state, const char *cause, const char *example)
{
    char list[LISTED_CHANNELS * (CHANNEL_NAME_SIZE / 2)] = "";
    int listed = 0;
    for (int channel = 0; channel < state->channel_count && listed < LISTED_CHANNELS; channel++) {
        size_t used = strlen(list);
        if (state->channel_names[channel][0] != '\0') {
            (void)snprintf(list + used, sizeof list - used, "%s%s", listed++ > 0 ? ", " : "",
                           state->channel_names[channel]);
        }
    }
    return decoder_fail(
        state, "%s\n    its channels are: %s%s\n    name the wires, as in: --pins %s", cause,
        listed > 0 ? list : "none", listed == LISTED_CHANNELS ? ", ..." : "", example);
}

static const char *example_for(unsigned buses)
{
    if (buses == VIT_BUS_BIT(VIT_SIM_PARALLEL)) {
        return "wr=D8,rd=D9,cs=D10,dc=D11,d0=D0,d1=D1,...,d7=D7";
    }
    if (buses == VIT_BUS_BIT(VIT_SIM_I2C)) {
        return "scl=D0,sda=D1";
    }
    return buses & VIT_BUS_BIT(VIT_SIM_I2C)
               ? "clk=D0,mosi=D1,cs=D2,dc=D3,rst=D4 or --pins scl=D0,sda=D1"
               : "clk=D0,mosi=D1,cs=D2,dc=D3,rst=D4";
}

/* By its name, or failing that by its number: 3 and D3 both find "Channel 3". */
static int find_named(const decoder *state, const char *name)
{
    for (int channel = 0; channel < state->channel_count; channel++) {
        if (vit_names_equal(name, state->channel_names[channel])) {
            return channel;
        }
    }
    uint64_t number = 0;
    if (!words_decimal(name + (tolower((unsigned char)name[0]) == 'd'), CHANNEL_LIMIT, &number)) {
        return NO_CHANNEL;
    }
    bool numbered = false;
    for (int channel = 0; channel < state->channel_count; channel++) {
        const char *own = state->channel_names[channel];
        uint64_t own_number = 0;
        size_t stem =
            strncasecmp(own, "channel ", 8) == 0 ? 8 : tolower((unsigned char)own[0]) == 'd';
        if (stem > 0 && words_decimal(own + stem, CHANNEL_LIMIT, &own_number)) {
            numbered = true;
            if (own_number == number) {
                return channel;
            }
        }
    }
    return !numbered && (int)number < state->channel_count ? (int)number : NO_CHANNEL;
}

static bool read_pin(decoder *state, char *setting, uint32_t *named)
{
    char *equals = strchr(setting, '=');
    if (!equals || equals[1] == '\0') {
        return decoder_fail(state, "--pins takes WIRE=CHANNEL, not '%s'", setting);
    }
    *equals = '\0';
    size_t which = 0;
    while (which < WIRE_COUNT && !is_usual((wire)which, setting, strlen(setting))) {
        which++;
    }
    char error[200];
    if (which == WIRE_COUNT &&
        !vit_names_find(wire_name, "wire", setting, &which, error, sizeof error)) {
        return decoder_fail(state, "--pins: %s", error);
    }
    const char *name = words_skip_blanks(equals + 1);
    int channel = find_named(state, name);
    if (channel == NO_CHANNEL ? !vit_names_equal(name, "none") : taken(state, *named, channel)) {
        (void)snprintf(error, sizeof error,
                       channel == NO_CHANNEL ? "the capture has no channel '%.64s'"
                                             : "--pins names channel '%.64s' twice",
                       name);
        return fail_with_channels(state, error,
                                  example_for(vit_chip_panel(state->request->sim)->chip->buses));
    }
    state->channel_of[which] = channel;
    *named |= WIRE_BIT(which);
    return true;
}

static bool read_pins(decoder *state, uint32_t *named)
{
    for (const char *rest = state->request->pins; rest && *rest != '\0';) {
        char setting[2 * CHANNEL_NAME_SIZE];
        size_t length = strcspn(rest, ",");
        (void)snprintf(setting, sizeof setting, "%.*s", (int)length, rest);
        if (!read_pin(state, setting, named)) {
            return false;
        }
        rest += length + (rest[length] == ',');
    }
    return true;
}

static bool has(const decoder *state, wire which)
{
    return state->channel_of[which] != NO_CHANNEL;
}

/* Returns the buses that it could be, which is more than one only if it cannot tell. */
static unsigned guess_bus(const decoder *state, uint32_t named, unsigned buses)
{
    unsigned spi = VIT_BUS_BIT(VIT_SIM_SPI4);
    if (buses & VIT_BUS_BIT(VIT_SIM_SPI9) && (!has(state, WIRE_DC) || !(buses & spi))) {
        spi = VIT_BUS_BIT(VIT_SIM_SPI9);
    }
    bool whole_spi = has(state, WIRE_CLK) && has(state, WIRE_MOSI);
    bool framed = has(state, WIRE_DC) || has(state, WIRE_CS);
    if (named & (WIRE_BIT(WIRE_CLK) | WIRE_BIT(WIRE_MOSI))) {
        return spi;
    }
    if (named & WIRE_BIT(WIRE_WR) || buses == VIT_BUS_BIT(VIT_SIM_PARALLEL) ||
        (has(state, WIRE_WR) && has(state, WIRE_D0 + 7) && !whole_spi)) {
        return VIT_BUS_BIT(VIT_SIM_PARALLEL);
    }
    if (named & (WIRE_BIT(WIRE_SCL) | WIRE_BIT(WIRE_SDA))) {
        bool spi_named = named & (WIRE_BIT(WIRE_DC) | WIRE_BIT(WIRE_CS));
        return spi_named || !(buses & VIT_BUS_BIT(VIT_SIM_I2C)) ? spi : VIT_BUS_BIT(VIT_SIM_I2C);
    }
    if (!(buses & VIT_BUS_BIT(VIT_SIM_I2C)) || (!has(state, WIRE_SDA) && (whole_spi || framed))) {
        return spi;
    }
    /* SPI modules often label their pins SCL and SDA, and then D/C or CS gives them away. */
    if (!has(state, WIRE_SDA) || (whole_spi && has(state, WIRE_SCL))) {
        return spi | VIT_BUS_BIT(VIT_SIM_I2C);
    }
    return framed || whole_spi ? spi : VIT_BUS_BIT(VIT_SIM_I2C);
}

static bool choose_bus(decoder *state, uint32_t named)
{
    const vit_chip_class *chip = vit_chip_panel(state->request->sim)->chip;
    char error[160];
    size_t index = 0;
    if (!chip->command) {
        return decoder_fail(state, "the %s is inside its SoC, and has no bus to capture",
                            chip->name);
    }
    if (!state->request->bus) {
        unsigned buses = guess_bus(state, named, chip->buses);
        if (buses & (buses - 1)) {
            return fail_with_channels(state, "cannot tell which channels are the display's bus",
                                      example_for(buses));
        }
        index = (size_t)__builtin_ctz(buses);
    } else if (!vit_names_find(vit_names_of_buses, "bus", state->request->bus, &index, error,
                               sizeof error)) {
        return decoder_fail(state, "--bus: %s", error);
    }
    state->bus = (vit_sim_bus)index;
    return state->bus != VIT_SIM_REGISTERS ||
           decoder_fail(state, "--bus: registers cannot be captured");
}

static void borrow(decoder *state, uint32_t named, wire to, wire from)
{
    if (!(named & WIRE_BIT(to)) && (!has(state, to) || named & WIRE_BIT(from))) {
        state->channel_of[to] = state->channel_of[from];
    }
}

static bool keep_the_wires_of_the_bus(decoder *state, uint32_t named)
{
    enum { SERIAL = WIRE_BIT(WIRE_CLK) | WIRE_BIT(WIRE_MOSI), CS = WIRE_BIT(WIRE_CS) };
    static const struct {
        uint32_t needed, optional;
    } sets[] = {
        [VIT_SIM_SPI4] = {SERIAL | WIRE_BIT(WIRE_DC), CS},
        [VIT_SIM_SPI9] = {SERIAL, CS},
        [VIT_SIM_I2C] = {WIRE_BIT(WIRE_SCL) | WIRE_BIT(WIRE_SDA), 0},
        [VIT_SIM_PARALLEL] = {WIRE_BIT(WIRE_WR) | WIRE_BIT(WIRE_DC) | WIRES_DATA,
                              CS | WIRE_BIT(WIRE_RD)},
    };
    bool i2c = state->bus == VIT_SIM_I2C;
    borrow(state, named, i2c ? WIRE_SCL : WIRE_CLK, i2c ? WIRE_CLK : WIRE_SCL);
    borrow(state, named, i2c ? WIRE_SDA : WIRE_MOSI, i2c ? WIRE_MOSI : WIRE_SDA);
    uint32_t needed = sets[state->bus].needed;
    for (wire which = 0; which < WIRE_COUNT; which++) {
        int *channel = &state->channel_of[which];
        if (!((needed | sets[state->bus].optional | WIRE_BIT(WIRE_RST)) & WIRE_BIT(which))) {
            *channel = NO_CHANNEL;
        } else if (*channel == AMBIGUOUS || (*channel == NO_CHANNEL && needed & WIRE_BIT(which))) {
            char cause[80];
            (void)snprintf(cause, sizeof cause, "%s channel is named like the wire %s",
                           *channel == AMBIGUOUS ? "more than one" : "no", wires[which].name);
            return fail_with_channels(state, cause, example_for(VIT_BUS_BIT(state->bus)));
        }
    }
    return true;
}

bool pins_connect(decoder *state)
{
    uint32_t named = 0;
    if (!read_pins(state, &named)) {
        return false;
    }
    for (wire which = 0; which < WIRE_COUNT; which++) {
        if (!(named & WIRE_BIT(which))) {
            state->channel_of[which] = find_by_usual_name(state, named, which);
        }
    }
    return choose_bus(state, named) && keep_the_wires_of_the_bus(state, named);
}
