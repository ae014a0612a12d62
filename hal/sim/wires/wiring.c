#include <ctype.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "hal/sim/wires/wiring.h"

#define WIRE(name) VIT_WIRE_BIT(VIT_WIRE_##name)

enum { NAME_SIZE = 64 };

/* Usual names have only letters and digits here, between spaces: D/C is dc, and CS# is cs. */
static const struct {
    const char *name, *usual;
} wires[VIT_WIRE_COUNT] = {
    [VIT_WIRE_CLK] = {"clk", " clk sck sclk clock spiclk serialclock "},
    [VIT_WIRE_MOSI] = {"mosi", " mosi din sdi sdin si dn copi data serialdata "},
    [VIT_WIRE_SCL] = {"scl", " scl "},
    [VIT_WIRE_SDA] = {"sda", " sda "},
    [VIT_WIRE_DC] =
        {"dc", " dc cd a0 rs dcx dnc dcn datacommand datacmd commanddata cmddata registerselect "},
    [VIT_WIRE_CS] = {"cs", " cs ncs csn csb csx ss nss ssn ssel ce nce cen sce enable chipselect "
                           "chipenable slaveselect select "},
    [VIT_WIRE_RST] = {"rst", " rst res reset nrst nres nreset rstn resn resetn resx rstb "},
    [VIT_WIRE_WR] = {"wr", " wr nwr wrn wrx "},
    [VIT_WIRE_RD] = {"rd", " rd nrd rdn rdx "},
    [VIT_WIRE_D0] = {"d0", " d0 db0 data0 "},
    {"d1", " d1 db1 data1 "},
    {"d2", " d2 db2 data2 "},
    {"d3", " d3 db3 data3 "},
    {"d4", " d4 db4 data4 "},
    {"d5", " d5 db5 data5 "},
    {"d6", " d6 db6 data6 "},
    {"d7", " d7 db7 data7 "},
    [VIT_WIRE_E] = {"e", " e en "},
    [VIT_WIRE_RW] = {"rw", " rw rnw "},
    [VIT_WIRE_MISO] = {"miso", " miso sdo cipo "},
    [VIT_WIRE_BUSY] = {"busy", " busy "},
    [VIT_WIRE_BACKLIGHT] = {"backlight", " backlight bl blk "},
};

const char *vit_wire_name(size_t wire)
{
    return wire < VIT_WIRE_COUNT ? wires[wire].name : NULL;
}

bool vit_wire_is_called(vit_wire wire, const char *name, size_t length)
{
    char bare[NAME_SIZE + 2] = " ";
    size_t used = 1;
    for (size_t i = 0; i < length && used < NAME_SIZE; i++) {
        if (isalnum((unsigned char)name[i])) {
            bare[used++] = (char)tolower((unsigned char)name[i]);
        }
    }
    bare[used] = ' ';
    return used > 1 && strstr(wires[wire].usual, bare);
}

/* ---- ROLE=PIN,... ---- */

/* Adds to the text, and returns false. */
VIT_PRINTF(3, 4) static bool refuse(char *error, size_t error_size, const char *format, ...)
{
    size_t used = strlen(error);
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(error + used, error_size - used, format, arguments);
    va_end(arguments);
    return false;
}

static bool find_role(const char *name, vit_name_list *more, size_t *role, char *error,
                      size_t error_size)
{
    if (more && vit_names_find(more, "role", name, role, NULL, 0) &&
        *role < VIT_ROLE_LIMIT - VIT_WIRE_COUNT) {
        *role += VIT_WIRE_COUNT;
        return true;
    }
    for (*role = 0; *role < VIT_WIRE_COUNT; ++*role) {
        if (vit_wire_is_called((vit_wire)*role, name, strlen(name))) {
            return true;
        }
    }
    char nearest[160] = "";
    (void)vit_names_find(vit_wire_name, "role", name, role, nearest, sizeof nearest);
    refuse(
        error, error_size,
        "--pins: %s\n    the roles are: clk, mosi, miso, cs, dc, rst, busy, backlight, scl, sda, "
        "rs, rw, e, wr, rd, d0 to d7",
        nearest);
    for (size_t i = 0; more && more(i); i++) {
        refuse(error, error_size, ", %s", more(i));
    }
    return false;
}

static char *trimmed(char *text)
{
    text += strspn(text, " \t");
    for (size_t end = strlen(text); end > 0 && isblank((unsigned char)text[end - 1]); end--) {
        text[end - 1] = '\0';
    }
    return text;
}

static bool read_setting(vit_wiring *wiring, char *setting, const vit_pin_names *names, char *error,
                         size_t error_size)
{
    char *equals = strchr(setting, '=');
    const char *name = equals ? trimmed(equals + 1) : "";
    if (*name == '\0') {
        return refuse(error, error_size, "--pins takes ROLE=PIN, not '%s'", setting);
    }
    *equals = '\0';
    size_t role = 0;
    if (!find_role(trimmed(setting), names->more_roles, &role, error, error_size)) {
        return false;
    }
    int pin = names->find(names->context, name);
    if (pin == VIT_NO_PIN && !vit_names_equal(name, "none")) {
        return refuse(error, error_size, "%s has no %s '%.64s'\n    its %ss are: %s", names->owner,
                      names->kind, name, names->kind, names->valid);
    }
    for (size_t other = 0; other < VIT_ROLE_LIMIT && pin != VIT_NO_PIN; other++) {
        if (wiring->pins[other] == pin) {
            return refuse(error, error_size, "--pins names %s '%.64s' twice", names->kind, name);
        }
    }
    wiring->pins[role] = pin;
    wiring->named |= UINT64_C(1) << role;
    return true;
}

bool vit_wiring_parse(vit_wiring *wiring, const char *text, const vit_pin_names *names, char *error,
                      size_t error_size)
{
    error[0] = '\0';
    wiring->named = 0;
    for (size_t role = 0; role < VIT_ROLE_LIMIT; role++) {
        wiring->pins[role] = VIT_NO_PIN;
    }
    for (const char *rest = text; rest && *rest != '\0';) {
        char setting[2 * NAME_SIZE];
        size_t length = strcspn(rest, ",");
        (void)snprintf(setting, sizeof setting, "%.*s", (int)length, rest);
        if (!read_setting(wiring, setting, names, error, error_size)) {
            return false;
        }
        rest += length + (rest[length] == ',');
    }
    return true;
}

/* ---- From roles to a bus ---- */

uint32_t vit_wiring_wired(const vit_wiring *wiring)
{
    uint32_t wired = 0;
    for (vit_wire wire = 0; wire < VIT_WIRE_COUNT; wire++) {
        wired |= wiring->pins[wire] != VIT_NO_PIN ? VIT_WIRE_BIT(wire) : 0;
    }
    return wired;
}

unsigned vit_wiring_buses(const vit_wiring *wiring, const vit_chip_class *chip)
{
    const unsigned i2c = VIT_BUS_BIT(VIT_SIM_I2C);
    const unsigned parallel = VIT_BUS_BIT(VIT_SIM_PARALLEL);
    const uint32_t wired = vit_wiring_wired(wiring);
    const uint64_t named = wiring->named;
    unsigned spi = VIT_BUS_BIT(VIT_SIM_SPI4);
    if (chip->buses & VIT_BUS_BIT(VIT_SIM_SPI9) && (!(wired & WIRE(DC)) || !(chip->buses & spi))) {
        spi = VIT_BUS_BIT(VIT_SIM_SPI9);
    }
    bool whole_spi = wired & WIRE(CLK) && wired & WIRE(MOSI);
    bool framed = wired & (WIRE(DC) | WIRE(CS));
    bool strobed = wired & (WIRE(WR) | WIRE(E)) && wired & VIT_WIRE_BIT(VIT_WIRE_D0 + 7);
    if (named & (WIRE(CLK) | WIRE(MOSI))) {
        return spi;
    }
    if (named & (WIRE(WR) | WIRE(E)) || chip->buses == parallel || (strobed && !whole_spi)) {
        return parallel;
    }
    if (named & (WIRE(SCL) | WIRE(SDA))) {
        return named & wired & (WIRE(DC) | WIRE(CS)) || !(chip->buses & i2c) ? spi : i2c;
    }
    if (!(chip->buses & i2c) || (!(wired & WIRE(SDA)) && (whole_spi || framed))) {
        return spi;
    }
    /* SPI modules often label their pins SCL and SDA, and then D/C or CS gives them away. */
    if (!(wired & WIRE(SDA)) || (whole_spi && wired & WIRE(SCL))) {
        return spi | i2c;
    }
    return framed || whole_spi ? spi : i2c;
}

static void borrow(vit_wiring *wiring, vit_wire to, vit_wire from)
{
    if (!(wiring->named & VIT_WIRE_BIT(to)) &&
        (wiring->pins[to] == VIT_NO_PIN || wiring->named & VIT_WIRE_BIT(from))) {
        wiring->pins[to] = wiring->pins[from];
    }
}

vit_wire vit_wiring_fit(vit_wiring *wiring, vit_sim_bus bus)
{
    enum { BUS_6800 = VIT_SIM_REGISTERS + 1, HIGH_NIBBLE = 0xF0 << VIT_WIRE_D0 };
    static const struct {
        uint32_t needed, optional;
    } sets[] = {
        [VIT_SIM_SPI4] = {WIRE(CLK) | WIRE(MOSI) | WIRE(DC), WIRE(CS) | WIRE(MISO)},
        [VIT_SIM_SPI9] = {WIRE(CLK) | WIRE(MOSI), WIRE(CS) | WIRE(MISO)},
        [VIT_SIM_I2C] = {WIRE(SCL) | WIRE(SDA), 0},
        [VIT_SIM_PARALLEL] = {WIRE(WR) | WIRE(DC) | VIT_WIRES_DATA, WIRE(CS) | WIRE(RD)},
        [BUS_6800] = {WIRE(E) | WIRE(DC) | HIGH_NIBBLE, WIRE(CS) | WIRE(RW) | VIT_WIRES_DATA},
    };
    bool i2c = bus == VIT_SIM_I2C;
    borrow(wiring, i2c ? VIT_WIRE_SCL : VIT_WIRE_CLK, i2c ? VIT_WIRE_CLK : VIT_WIRE_SCL);
    borrow(wiring, i2c ? VIT_WIRE_SDA : VIT_WIRE_MOSI, i2c ? VIT_WIRE_MOSI : VIT_WIRE_SDA);
    bool has_only_e = (vit_wiring_wired(wiring) & (WIRE(E) | WIRE(WR))) == WIRE(E);
    size_t set = bus == VIT_SIM_PARALLEL && has_only_e ? BUS_6800 : bus;
    uint32_t used =
        sets[set].needed | sets[set].optional | WIRE(RST) | WIRE(BUSY) | WIRE(BACKLIGHT);
    for (vit_wire wire = 0; wire < VIT_WIRE_COUNT; wire++) {
        int *pin = &wiring->pins[wire];
        if (!(used & VIT_WIRE_BIT(wire))) {
            *pin = VIT_NO_PIN;
        } else if (*pin == VIT_AMBIGUOUS_PIN ||
                   (*pin == VIT_NO_PIN && sets[set].needed & VIT_WIRE_BIT(wire))) {
            return wire;
        }
    }
    return VIT_WIRE_COUNT;
}

bool vit_wiring_choose_bus(vit_wiring *wiring, const vit_chip_class *chip, bool bus_given,
                           vit_sim_bus *bus, char *error, size_t error_size)
{
    error[0] = '\0';
    if (!bus_given) {
        *bus = (vit_sim_bus)__builtin_ctz(vit_wiring_buses(wiring, chip));
    }
    vit_wire lacking = vit_wiring_fit(wiring, *bus);
    return lacking == VIT_WIRE_COUNT ||
           refuse(error, error_size, "--pins gives no pin for %s, which the bus %s needs",
                  vit_wire_name(lacking), vit_names_of_buses(*bus));
}

const char *vit_wiring_example(unsigned buses)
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
