/* Which channel is which wire. */
#include <ctype.h>
#include <stdio.h>
#include <string.h>

#include "sim/base/words.h"
#include "sim/capture/decoder.h"

enum { LISTED_CHANNELS = 24, LIST_SIZE = LISTED_CHANNELS * CHANNEL_NAME_SIZE / 2 };

/* 2 if the whole name is a usual one, 1 if a word of it is, as in OLED_CS, and otherwise 0. */
static int likeness(vit_wire which, const char *name)
{
    static const char separators[] = " _-.:()";
    if (vit_wire_is_called(which, name, strlen(name))) {
        return 2;
    }
    for (name += strspn(name, separators); *name != '\0'; name += strspn(name, separators)) {
        size_t length = strcspn(name, separators);
        if (vit_wire_is_called(which, name, length)) {
            return 1;
        }
        name += length;
    }
    return 0;
}

static bool taken(const vit_wiring *wiring, int channel)
{
    for (vit_wire which = 0; which < VIT_WIRE_COUNT; which++) {
        if (wiring->named & VIT_WIRE_BIT(which) && wiring->pins[which] == channel) {
            return true;
        }
    }
    return false;
}

static int find_by_usual_name(const decoder *state, const vit_wiring *wiring, vit_wire which)
{
    int found = VIT_NO_PIN;
    int best = 0;
    for (int channel = 0; channel < state->channel_count; channel++) {
        int score = taken(wiring, channel) ? 0 : likeness(which, state->channel_names[channel]);
        if (score > 0 && score >= best) {
            found = score > best ? channel : VIT_AMBIGUOUS_PIN;
            best = score;
        }
    }
    return found;
}

static void list_channels(const decoder *state, char list[LIST_SIZE])
{
    int listed = 0;
    (void)snprintf(list, LIST_SIZE, "none");
    for (int channel = 0; channel < state->channel_count && listed < LISTED_CHANNELS; channel++) {
        size_t used = listed > 0 ? strlen(list) : 0;
        if (state->channel_names[channel][0] != '\0') {
            listed++;
            (void)snprintf(list + used, LIST_SIZE - used, "%s%s%s", used > 0 ? ", " : "",
                           state->channel_names[channel], listed == LISTED_CHANNELS ? ", ..." : "");
        }
    }
}

static bool fail_with_channels(decoder *state, const char *cause, unsigned buses)
{
    char list[LIST_SIZE];
    list_channels(state, list);
    return decoder_fail(state, "%s\n    its channels are: %s\n    name the wires, as in: --pins %s",
                        cause, list, vit_wiring_example(buses));
}

/* By its name, or failing that by its number: 3 and D3 both find "Channel 3". */
static int find_named(const void *context, const char *name)
{
    const decoder *state = context;
    for (int channel = 0; channel < state->channel_count; channel++) {
        if (vit_names_equal(name, state->channel_names[channel])) {
            return channel;
        }
    }
    uint64_t number = 0;
    if (!words_decimal(name + (tolower((unsigned char)name[0]) == 'd'), CHANNEL_LIMIT, &number)) {
        return VIT_NO_PIN;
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
    return !numbered && (int)number < state->channel_count ? (int)number : VIT_NO_PIN;
}

static bool find_channels(decoder *state, vit_wiring *wiring)
{
    char list[LIST_SIZE];
    char error[LIST_SIZE + 256];
    list_channels(state, list);
    const vit_pin_names names = {.context = state,
                                 .find = find_named,
                                 .owner = "the capture",
                                 .kind = "channel",
                                 .valid = list};
    if (!vit_wiring_parse(wiring, state->request->pins, &names, error, sizeof error)) {
        return decoder_fail(state, "%s", error);
    }
    /* The panel's outputs are of no use in a recording, and a backlight's pin may be inverted. */
    for (vit_wire which = 0; which < VIT_WIRE_MISO; which++) {
        if (!(wiring->named & VIT_WIRE_BIT(which))) {
            wiring->pins[which] = find_by_usual_name(state, wiring, which);
        }
    }
    return true;
}

static bool choose_bus(decoder *state, const vit_wiring *wiring, vit_sim_bus *bus)
{
    const vit_chip_class *chip = vit_chip_panel(state->request->sim)->chip;
    char error[160];
    size_t index = 0;
    if (!chip->command) {
        return decoder_fail(state, "the %s is inside its SoC, and has no bus to capture",
                            chip->name);
    }
    if (!state->request->bus) {
        unsigned buses = vit_wiring_buses(wiring, chip);
        if (buses & (buses - 1)) {
            return fail_with_channels(state, "cannot tell which channels are the display's bus",
                                      buses);
        }
        index = (size_t)__builtin_ctz(buses);
        state->dc_may_be_missing = index == VIT_SIM_SPI9 && chip->buses & VIT_BUS_BIT(VIT_SIM_SPI4);
    } else if (!vit_names_find(vit_names_of_buses, "bus", state->request->bus, &index, error,
                               sizeof error)) {
        return decoder_fail(state, "--bus: %s", error);
    }
    *bus = (vit_sim_bus)index;
    return *bus != VIT_SIM_REGISTERS || decoder_fail(state, "--bus: registers cannot be captured");
}

static bool connect_wires(decoder *state)
{
    vit_wiring wiring;
    vit_sim_bus bus = VIT_SIM_SPI4;
    if (!find_channels(state, &wiring) || !choose_bus(state, &wiring, &bus)) {
        return false;
    }
    vit_wire lacking = vit_wiring_fit(&wiring, bus);
    if (lacking != VIT_WIRE_COUNT) {
        char cause[80];
        (void)snprintf(cause, sizeof cause, "%s channel is named like the wire %s",
                       wiring.pins[lacking] == VIT_AMBIGUOUS_PIN ? "more than one" : "no",
                       vit_wire_name(lacking));
        return fail_with_channels(state, cause, VIT_BUS_BIT(bus));
    }
    for (vit_wire which = 0; which < VIT_WIRE_COUNT; which++) {
        if (wiring.pins[which] != VIT_NO_PIN) {
            state->connections[state->connection_count++] =
                (connection){wiring.pins[which], VIT_WIRE_BIT(which)};
        }
    }
    return decoder_open(state, bus, vit_wiring_wired(&wiring));
}

/* As many channels as there are wires, those with a wire's name first. */
static void connect_for_survey(decoder *state, capture_survey *survey)
{
    state->connection_count = 0;
    for (int named = 1; named >= 0; named--) {
        for (int channel = 0; channel < state->channel_count; channel++) {
            const char *name = state->channel_names[channel];
            const size_t pin = state->connection_count;
            bool is_usual = false;
            for (vit_wire which = 0; which < VIT_WIRE_COUNT && pin < VIT_WIRE_COUNT; which++) {
                is_usual |= likeness(which, name) > 0;
            }
            if (is_usual == named && name[0] != '\0' && pin < VIT_WIRE_COUNT) {
                state->connections[state->connection_count++] =
                    (connection){channel, VIT_WIRE_BIT(pin)};
                /* A name that --pins cannot take goes by its number. */
                const bool works = !strchr(name, ',') && find_named(state, name) == channel;
                works ? (void)snprintf(survey->names[pin], CHANNEL_NAME_SIZE, "%s", name)
                      : (void)snprintf(survey->names[pin], CHANNEL_NAME_SIZE, "%d", channel);
            }
        }
    }
}

bool pins_connect(decoder *state)
{
    capture_survey *survey = state->request->survey;
    const bool wired = connect_wires(state);
    if (!survey) {
        return wired;
    }
    survey->wired = wired;
    state->failed = state->dc_may_be_missing = false;
    connect_for_survey(state, survey);
    return survey->log && !(wired && survey->panel_known) && state->connection_count > 0 &&
           (state->wires || decoder_open(state, VIT_SIM_SPI4, 0));
}
