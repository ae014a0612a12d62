#include "sim/boot/wiring.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "sim/run/wiring.h"
#include "sim/session/script.h"

typedef struct board_pins {
    const boot_pinout *pinout;
    const target *board;
} board_pins;

/* ---- Names of pins and roles ---- */

boot_pin_name boot_name_pin(const boot_pinout *pinout, unsigned pin)
{
    boot_pin_name name;
    if (pinout->port_letters) {
        snprintf(name.text, sizeof name.text, "%s%c%u", pinout->prefix,
                 pinout->port_letters[pin / pinout->port_width], pin % pinout->port_width);
    } else {
        snprintf(name.text, sizeof name.text, "%s%u", pinout->prefix, pin);
    }
    return name;
}

static bool exists(const boot_pinout *pinout, unsigned pin)
{
    const unsigned port = pin / pinout->port_width;
    return port < BOOT_PORT_LIMIT && pinout->existing[port] >> pin % pinout->port_width & 1;
}

static const char *after_prefix(const char *name, const char *prefix)
{
    return strncasecmp(name, prefix, strlen(prefix)) == 0 ? name + strlen(prefix) : name;
}

/* A number of up to three digits, or -1. */
static int number_in(const char *text)
{
    const size_t digits = strspn(text, "0123456789");
    return digits > 0 && digits <= 3 && text[digits] == '\0' ? (int)strtol(text, NULL, 10) : -1;
}

static int find_soc_pin(const boot_pinout *pinout, const char *name)
{
    name = after_prefix(after_prefix(name, "GPIO"), pinout->prefix);
    int pin = number_in(after_prefix(name, "D"));
    if (pinout->port_letters) {
        const char *letter = *name ? strchr(pinout->port_letters, toupper(*name & 0x7F)) : NULL;
        const int width = (int)pinout->port_width;
        const int bit = letter ? number_in(name + 1) : -1;
        pin = bit >= 0 && bit < width ? (int)(letter - pinout->port_letters) * width + bit : -1;
    }
    return pin >= 0 && exists(pinout, (unsigned)pin) ? pin : VIT_NO_PIN;
}

static int find_listed_pin(const boot_pinout *pinout, const char *list, int index)
{
    for (; index > 0 && *list != '\0'; index--) {
        list += strcspn(list, " ");
        list += strspn(list, " ");
    }
    boot_pin_name name;
    snprintf(name.text, sizeof name.text, "%.*s", (int)strcspn(list, " "), list);
    return find_soc_pin(pinout, name.text);
}

static int find_pin(const void *context, const char *name)
{
    const board_pins *pins = context;
    const int digital = number_in(after_prefix(name, "D"));
    const int analog = toupper(*name & 0x7F) == 'A' ? number_in(name + 1) : -1;
    if (pins->board->numbered_pins && digital >= 0) {
        return find_listed_pin(pins->pinout, pins->board->numbered_pins, digital);
    }
    if (pins->board->analog_pins && analog >= 0) {
        return find_listed_pin(pins->pinout, pins->board->analog_pins, analog);
    }
    return find_soc_pin(pins->pinout, name);
}

int boot_find_pin(const target *board, const boot_pinout *pinout, const char *name)
{
    return find_pin(&(board_pins){pinout, board}, name);
}

static void describe_pins(const board_pins *pins, char *text, size_t size)
{
    const boot_pinout *pinout = pins->pinout;
    size_t used = 0;
    for (unsigned pin = 0; pin < BOOT_PORT_LIMIT * pinout->port_width && used < size; pin++) {
        if (!exists(pinout, pin)) {
            continue;
        }
        const unsigned first = pin;
        while (exists(pinout, pin + 1) &&
               (!pinout->port_letters || (pin + 1) % pinout->port_width != 0)) {
            pin++;
        }
        used += (size_t)snprintf(text + used, size - used, "%s%s%s%s", used > 0 ? ", " : "",
                                 boot_name_pin(pinout, first).text, pin > first ? " to " : "",
                                 pin > first ? boot_name_pin(pinout, pin).text : "");
    }
    if (pins->board->numbered_pins && used < size) {
        snprintf(text + used, size - used, ", or the board's own numbers, such as %s",
                 pins->board->analog_pins ? "13, D13 and A4" : "15");
    }
}

static const char *further_role(size_t index)
{
    static const char *const others[] = {"encoder-a", "encoder-b", "led", "nled", "fs"};
    _Static_assert(VIT_COUNT(others) == ROLE_COUNT - ROLE_ENCODER_A, "a name for each role");
    if (index <= VIT_KEY_BUTTON2) {
        /* Plain "e" is the enable of a parallel bus. */
        return index == VIT_KEY_E ? "key-e" : key_name(index);
    }
    index -= VIT_KEY_BUTTON2 + 1;
    return index < VIT_COUNT(others) ? others[index] : NULL;
}

static bool parse(const board_pins *pins, const char *text, vit_wiring *roles, failure *why)
{
    char valid[320] = "";
    char error[640];
    describe_pins(pins, valid, sizeof valid);
    const vit_pin_names names = {.context = pins,
                                 .find = find_pin,
                                 .owner = pins->board->name,
                                 .kind = "pin",
                                 .valid = valid,
                                 .more_roles = further_role};
    return vit_wiring_parse(roles, text, &names, error, sizeof error) || fail(why, "%s", error);
}

/* ---- The board's table and --pins ---- */

/* Adds the board's roles that the user neither named nor took the pin of. */
static bool add_defaults(const board_pins *pins, const char *text, vit_wiring *roles, failure *why)
{
    vit_wiring defaults;
    if (!parse(pins, text, &defaults, why)) {
        return false;
    }
    for (size_t role = 0; role < ROLE_COUNT; role++) {
        bool taken = roles->named >> role & 1;
        for (size_t other = 0; other < ROLE_COUNT; other++) {
            taken |= roles->pins[other] == defaults.pins[role];
        }
        if (!taken && defaults.pins[role] != VIT_NO_PIN) {
            roles->pins[role] = defaults.pins[role];
        }
    }
    return true;
}

static const target_socket *socket_for(const target *board, const vit_chip_class *chip,
                                       vit_sim_bus bus)
{
    for (const target_socket *socket = board->sockets; socket && socket->pins; socket++) {
        if (socket->buses & VIT_BUS_BIT(bus) &&
            (!socket->dedicated || chip->buses == socket->buses)) {
            return socket;
        }
    }
    return NULL;
}

static bool use_socket(const options *chosen, const board_pins *pins, const vit_panel_spec *panel,
                       boot_wiring *wired, failure *why)
{
    if (!wiring_choose_bus(chosen, panel, &wired->bus, why)) {
        return false;
    }
    const target_socket *socket = socket_for(chosen->target, panel->chip, wired->bus);
    if (!socket) {
        return wired->bus == VIT_SIM_REGISTERS || fail(why,
                                                       "%s has no default wiring for %s\n"
                                                       "    Give it with --pins.",
                                                       chosen->target->name, panel->name);
    }
    wired->dark_until_driven = socket->dark_until_driven;
    if (!add_defaults(pins, socket->pins, &wired->roles, why)) {
        return false;
    }
    const vit_wire lacking = vit_wiring_fit(&wired->roles, wired->bus);
    return lacking == VIT_WIRE_COUNT ||
           fail(why, "--pins takes the pin that %s has for the panel's %s", chosen->target->name,
                vit_wire_name(lacking));
}

static bool use_given_pins(const options *chosen, const vit_panel_spec *panel, boot_wiring *wired,
                           failure *why)
{
    char error[200];
    size_t bus = 0;
    if (chosen->bus &&
        !vit_names_find(vit_names_of_buses, "bus", chosen->bus, &bus, error, sizeof error)) {
        return fail(why, "--bus: %s", error);
    }
    if (bus == VIT_SIM_REGISTERS || panel->chip->buses == VIT_BUS_BIT(VIT_SIM_REGISTERS)) {
        return fail(why, "--pins cannot wire a controller that is reached through registers");
    }
    wired->bus = (vit_sim_bus)bus;
    if (!vit_wiring_choose_bus(&wired->roles, panel->chip, chosen->bus != NULL, &wired->bus, error,
                               sizeof error)) {
        return fail(why, "%s", error);
    }
    /* The serial controllers have parallel interfaces too, which the wires stand in for. */
    return wired->bus == VIT_SIM_PARALLEL || panel->chip->buses & VIT_BUS_BIT(wired->bus) ||
           fail(why, "--pins wires the bus %s, and the %s has no such interface",
                vit_names_of_buses(wired->bus), panel->chip->name);
}

bool boot_wiring_is_given(const options *chosen, const boot_pinout *pinout)
{
    vit_wiring roles;
    failure ignored;
    return !parse(&(board_pins){pinout, chosen->target}, chosen->pins, &roles, &ignored) ||
           roles.named & (VIT_WIRE_BIT(VIT_WIRE_BUSY) - 1);
}

bool boot_wiring_choose(const options *chosen, const boot_pinout *pinout, boot_wiring *wired,
                        failure *why)
{
    const target *board = chosen->target;
    const board_pins pins = {pinout, board};
    vit_panel_spec panel;
    char error[256];
    if (!vit_panel_spec_parse(chosen->panel ? chosen->panel : board->default_panel, &panel, error,
                              sizeof error)) {
        return fail(why, "%s", error);
    }
    if (chosen->pins && (!pinout || !pinout->route)) {
        return fail(why, "%s cannot be rewired with --pins: %s", board->name, board->wiring_note);
    }
    *wired = (boot_wiring){0};
    if (!pinout) {
        memset(wired->roles.pins, VIT_NO_PIN, sizeof wired->roles.pins);
        return wiring_choose_bus(chosen, &panel, &wired->bus, why);
    }
    if (!parse(&pins, chosen->pins, &wired->roles, why)) {
        return false;
    }
    /* Other people's firmware may have its own use for the pins of a bare board's usual keys. */
    wired->pulled_up = board->takes_any_wiring
                           ? wired->roles.named | (VIT_WIRE_BIT(VIT_WIRE_COUNT) - 1)
                           : UINT64_MAX;
    return (boot_wiring_is_given(chosen, pinout) ? use_given_pins(chosen, &panel, wired, why)
                                                 : use_socket(chosen, &pins, &panel, wired, why)) &&
           add_defaults(&pins, board->other_pins, &wired->roles, why);
}

uint32_t boot_wiring_keys(const boot_wiring *wired)
{
    uint32_t keys = 0;
    for (unsigned key = 0; key <= VIT_KEY_BUTTON2; key++) {
        keys |= wired->roles.pins[ROLE_FIRST_KEY + key] != VIT_NO_PIN ? VIT_KEY_BIT(key) : 0;
    }
    return keys;
}
