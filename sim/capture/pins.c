/* Which channel is which wire. */
#include <stdio.h>
#include <string.h>

#include "sim/capture/channels.h"

static bool fail_with_channels(decoder *state, const char *cause, unsigned buses)
{
    char list[CHANNEL_LIST_SIZE];
    channels_list(state, NULL, list);
    return decoder_fail(state, "%s\n    its channels are: %s\n    name the wires, as in: --pins %s",
                        cause, list, vit_wiring_example(buses));
}

typedef struct search {
    const decoder *state;
    char *ambiguous; /* gets a name that more than one channel has */
} search;

static int find_named(const void *context, const char *name)
{
    const search *among = context;
    const int found = channel_called(among->state, name);
    if (found == VIT_AMBIGUOUS_PIN) {
        (void)snprintf(among->ambiguous, CHANNEL_NAME_SIZE, "%s", name);
    }
    return found >= 0 ? found : VIT_NO_PIN;
}

static bool find_channels(decoder *state, vit_wiring *wiring)
{
    char list[CHANNEL_LIST_SIZE];
    char error[CHANNEL_LIST_SIZE + 256];
    channels_list(state, NULL, list);
    char ambiguous[CHANNEL_NAME_SIZE] = "";
    const vit_pin_names names = {.context = &(search){state, ambiguous},
                                 .find = find_named,
                                 .owner = "the capture",
                                 .kind = "channel",
                                 .valid = list};
    if (!vit_wiring_parse(wiring, state->request->pins, &names, error, sizeof error)) {
        channels_list(state, ambiguous, list);
        return ambiguous[0] == '\0'
                   ? decoder_fail(state, "%s", error)
                   : decoder_fail(state, "--pins: '%s' is ambiguous\n    give one of: %s",
                                  ambiguous, list);
    }
    /* The panel's outputs are of no use in a recording, and a backlight's pin may be inverted. */
    channels_match_wires(state, wiring, VIT_WIRE_MISO);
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
            const char *name = state->channels[channel].name;
            const size_t pin = state->connection_count;
            if (pin < VIT_WIRE_COUNT && name[0] != '\0' &&
                channel_has_usual_name(state, channel) == named) {
                state->connections[state->connection_count++] =
                    (connection){channel, VIT_WIRE_BIT(pin)};
                /* A name that --pins cannot take goes by its number. */
                const bool works = !strchr(name, ',') && channel_called(state, name) == channel;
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
