/* A guess as the flags that would give the same run. */
#include <stdio.h>
#include <string.h>

#include "sim/detect/detect.h"

static void format_pins(const wiring_guess *wiring, const pin_namer *names, char *text, size_t size)
{
    text[0] = '\0';
    for (vit_wire wire = 0; wire < VIT_WIRE_COUNT; wire++) {
        const size_t used = strlen(text);
        const bool is_rs = wire == VIT_WIRE_DC && wiring->pins[VIT_WIRE_E] != VIT_NO_PIN;
        if (wiring->pins[wire] != VIT_NO_PIN) {
            (void)snprintf(text + used, size - used, "%s%s=%s", used > 0 ? "," : "",
                           is_rs ? "rs" : vit_wire_name(wire),
                           names->name(names->context, wiring->pins[wire]));
        }
    }
}

void detect_make_flags(const display_guess *guess, const char *given_panel, const pin_namer *names,
                       guessed_flags *flags)
{
    const int address = guess->wiring.i2c_address;
    *flags = (guessed_flags){0};
    if (address != 0 && address != guess->panel->i2c_address &&
        !(given_panel && strcasestr(given_panel, "i2c-address"))) {
        (void)snprintf(flags->panel, sizeof flags->panel, "%.280s,i2c-address=%02X",
                       given_panel ? given_panel : guess->panel->name, (unsigned)address);
    } else if (!given_panel) {
        (void)snprintf(flags->panel, sizeof flags->panel, "%s", guess->panel->name);
    }
    if (names) {
        format_pins(&guess->wiring, names, flags->pins, sizeof flags->pins);
        /* It is all that the roles leave open. */
        if (guess->wiring.bus == VIT_SIM_SPI9 &&
            guess->panel->chip->buses & VIT_BUS_BIT(VIT_SIM_SPI4)) {
            (void)snprintf(flags->bus, sizeof flags->bus, "%s", vit_names_of_buses(VIT_SIM_SPI9));
        }
    }
}

/* As a shell takes it. */
static void print_flag(const char *name, const char *value)
{
    if (!value || *value == '\0') {
        return;
    }
    static const char plain[] =
        "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789,=-_.";
    const char *quote = value[strspn(value, plain)] != '\0' ? "'" : "";
    (void)fprintf(stderr, " --%s %s", name, quote);
    for (; *value != '\0'; value++) {
        *value == '\'' ? (void)fputs("'\\''", stderr) : (void)fputc(*value, stderr);
    }
    (void)fputs(quote, stderr);
}

void detect_announce(const display_guess *guess, const char *board, const guessed_flags *flags,
                     const pin_namer *names)
{
    const bool has_pins = flags->pins[0] != '\0';
    if (!board && !has_pins && flags->panel[0] == '\0') {
        return;
    }
    (void)fputs("vitrine: guessed", stderr);
    print_flag("target", board);
    print_flag("panel", flags->panel);
    print_flag("bus", flags->bus);
    print_flag("pins", flags->pins);
    if (guess->found && !guess->sure) {
        (void)fprintf(
            stderr,
            "\n    This guess is unsure: few of the commands match the init sequence of the %s.",
            guess->panel->chip->name);
    }
    for (size_t i = 0; i < DETECT_RUNNERS_UP && guess->other_panels[i]; i++) {
        (void)fprintf(stderr, "%s%s", i == 0 ? "\n    The panel may also be " : " or ",
                      guess->other_panels[i]->name);
    }
    for (size_t i = 0; has_pins && i < guess->rival_count; i++) {
        char pins[sizeof flags->pins];
        format_pins(&guess->rivals[i], names, pins, sizeof pins);
        (void)fputs("\n    The wiring may also be", stderr);
        print_flag("pins", pins);
    }
    if (has_pins && guess->panel->chip->busy_pin &&
        guess->wiring.pins[VIT_WIRE_BUSY] == VIT_NO_PIN) {
        (void)fputs("\n    If the program waits for BUSY, add that pin as busy=PIN.", stderr);
    }
    (void)fputc('\n', stderr);
}

void detect_apply_flags(guessed_flags *flags, options *chosen)
{
    const size_t used = strlen(flags->pins);
    if (used > 0 && chosen->pins) {
        (void)snprintf(flags->pins + used, sizeof flags->pins - used, ",%s", chosen->pins);
    }
    chosen->panel_guessed = !chosen->panel && flags->panel[0] != '\0';
    chosen->panel = flags->panel[0] != '\0' ? flags->panel : chosen->panel;
    chosen->bus = flags->bus[0] != '\0' ? flags->bus : chosen->bus;
    chosen->pins = used > 0 ? flags->pins : chosen->pins;
}
