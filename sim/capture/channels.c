#include "sim/capture/channels.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

#include "hal/sim/names.h"
#include "sim/base/words.h"

static const char separators[] = " _-.:()";

static const char *without_scope(const decoder *state, int channel)
{
    const char *name = state->channels[channel].name;
    const char *dot = state->has_scopes ? strrchr(name, '.') : NULL;
    return dot ? dot + 1 : name;
}

/* A simulator lists a signal again in every scope that it passes through. */
static int either(const decoder *state, int found, int channel)
{
    if (found == VIT_NO_PIN) {
        return channel;
    }
    bool same = found >= 0 && state->channels[found].signal == state->channels[channel].signal;
    return same ? found : VIT_AMBIGUOUS_PIN;
}

/* ---- Names that the user gives ---- */

static bool is_ignored(char character)
{
    return character == '[' || character == ']' || character == ' ';
}

/* 2 if it is the whole name, 1 if it lacks only some scopes, and otherwise 0. `bus[3]` is `bus3`.
 */
static int fit(const decoder *state, int channel, const char *name)
{
    const char *own = state->channels[channel].name;
    size_t left = strlen(own);
    for (size_t wanted = strlen(name); wanted > 0;) {
        if (is_ignored(name[wanted - 1])) {
            wanted--;
        } else if (left > 0 && is_ignored(own[left - 1])) {
            left--;
        } else if (left == 0 ||
                   tolower((unsigned char)own[--left]) != tolower((unsigned char)name[--wanted])) {
            return 0;
        }
    }
    return left == 0 ? 2 : state->has_scopes && own[left - 1] == '.';
}

/* The number that ends a channel's name, or -1. `stem` gets the length of what is before it. */
static int number_in(const char *name, size_t *stem)
{
    uint64_t number = 0;
    *stem = strlen(name);
    while (*stem > 0 && isdigit((unsigned char)name[*stem - 1])) {
        --*stem;
    }
    return words_decimal(name + *stem, CHANNEL_LIMIT, &number) ? (int)number : -1;
}

/* Whether most are like "DIO 0" and "DIO 1", and the rest have no number. Where they count from 1,
 * a 0 in --pins shows that it means places. */
static bool most_are_numbered(const decoder *state)
{
    const char *first = NULL;
    size_t first_stem = 0, stem = 0;
    int count = 0;
    bool has_zero = false;
    for (int channel = 0; channel < state->channel_count; channel++) {
        const char *name = without_scope(state, channel);
        const int number = number_in(name, &stem);
        if (number >= 0 && count++ == 0) {
            first = name;
            first_stem = stem;
        } else if (number >= 0 && (stem != first_stem || strncmp(name, first, stem) != 0)) {
            return false;
        }
        has_zero |= number == 0;
    }
    if (2 * count <= state->channel_count) {
        return false;
    }
    const char *pins = state->request->pins ? state->request->pins : "";
    return has_zero || !(strstr(pins, "=0") || strcasestr(pins, "=d0"));
}

static int channel_numbered(const decoder *state, int number)
{
    const bool any_stem = most_are_numbered(state);
    bool numbered = false;
    for (int channel = 0; channel < state->channel_count; channel++) {
        const char *name = without_scope(state, channel);
        size_t stem = 0;
        const int own = number_in(name, &stem);
        if (own >= 0 && (any_stem || (stem == 8 && strncasecmp(name, "channel ", stem) == 0) ||
                         (stem == 1 && tolower((unsigned char)name[0]) == 'd'))) {
            numbered = true;
            if (own == number) {
                return channel;
            }
        }
    }
    return !numbered && number < state->channel_count ? number : VIT_NO_PIN;
}

int channel_called(const decoder *state, const char *name)
{
    int found = VIT_NO_PIN;
    for (int channel = 0; channel < state->channel_count; channel++) {
        const int how = fit(state, channel, name);
        if (how == 2) {
            return channel;
        }
        found = how ? either(state, found, channel) : found;
    }
    uint64_t number = 0;
    const char *digits = name + (tolower((unsigned char)name[0]) == 'd');
    return found == VIT_NO_PIN && words_decimal(digits, CHANNEL_LIMIT, &number)
               ? channel_numbered(state, (int)number)
               : found;
}

/* ---- Usual names ---- */

/* 2 if the whole name is a usual one, 1 if a word of it is, as in OLED_CS, and otherwise 0. */
static int likeness(vit_wire which, const char *name)
{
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

bool channel_has_usual_name(const decoder *state, int channel)
{
    for (vit_wire which = 0; which < VIT_WIRE_COUNT; which++) {
        if (likeness(which, without_scope(state, channel)) > 0) {
            return true;
        }
    }
    return false;
}

/* In a simulation these may be the whole design's, so they yield to "sclk" and its like. */
static bool is_general(const decoder *state, const char *name)
{
    return state->simulated && (vit_names_equal(name, "clk") || vit_names_equal(name, "clock") ||
                                vit_names_equal(name, "data") || vit_names_equal(name, "enable"));
}

/* How many scopes and words two names begin with alike. */
static int shared_words(const char *one, const char *other)
{
    int words = 0;
    for (; *one != '\0' && *one == *other; one++, other++) {
        words += strchr(separators, *one) != NULL;
    }
    return words;
}

static bool is_taken(const decoder *state, const vit_wiring *wiring, int channel)
{
    for (vit_wire which = 0; which < VIT_WIRE_COUNT; which++) {
        if (wiring->named & VIT_WIRE_BIT(which) && wiring->pins[which] >= 0 &&
            state->channels[wiring->pins[which]].signal == state->channels[channel].signal) {
            return true;
        }
    }
    return false;
}

/* Of several, the one whose name is most like `anchor`, the name of a wire that is surely the
 * display's. */
static int find_wire(const decoder *state, const vit_wiring *wiring, vit_wire which,
                     const char *anchor)
{
    enum { BEST_LIKENESS = 4 };
    int found = VIT_NO_PIN, best = 0;
    for (int channel = 0; channel < state->channel_count; channel++) {
        const char *name = without_scope(state, channel);
        int score = 2 * likeness(which, name);
        if (score == 0 || is_taken(state, wiring, channel)) {
            continue;
        }
        score -= is_general(state, name);
        score += BEST_LIKENESS * shared_words(anchor, state->channels[channel].name);
        if (score >= best) {
            found = either(state, score > best ? VIT_NO_PIN : found, channel);
            best = score;
        }
    }
    return found;
}

static int find_anchor(const decoder *state, const vit_wiring *wiring)
{
    static const vit_wire telling[] = {VIT_WIRE_DC, VIT_WIRE_MOSI, VIT_WIRE_SDA, VIT_WIRE_CLK,
                                       VIT_WIRE_SCL};
    for (size_t i = 0; i < VIT_COUNT(telling); i++) {
        if (wiring->pins[telling[i]] >= 0) {
            return wiring->pins[telling[i]];
        }
    }
    int found = VIT_NO_PIN;
    for (size_t i = 0; i < VIT_COUNT(telling) && found < 0; i++) {
        found = find_wire(state, wiring, telling[i], "");
    }
    return found;
}

/* In a simulation, a bare `reset` beside `oled_dc` belongs to the design, not to the display. */
static bool is_the_designs(const decoder *state, int anchor, int channel)
{
    const char *own = without_scope(state, channel), *known = without_scope(state, anchor);
    return state->simulated && likeness(VIT_WIRE_RST, own) > 1 &&
           likeness(VIT_WIRE_DC, known) < 2 && likeness(VIT_WIRE_MOSI, known) < 2 &&
           likeness(VIT_WIRE_CLK, known) < 2;
}

void channels_match_wires(const decoder *state, vit_wiring *wiring, vit_wire count)
{
    const int anchor = find_anchor(state, wiring);
    for (vit_wire which = 0; which < count; which++) {
        if (!(wiring->named & VIT_WIRE_BIT(which))) {
            const int found =
                find_wire(state, wiring, which, anchor >= 0 ? state->channels[anchor].name : "");
            const bool foreign = found >= 0 && anchor >= 0 && is_the_designs(state, anchor, found);
            wiring->pins[which] = foreign ? VIT_NO_PIN : found;
        }
    }
}

void channels_list(const decoder *state, const char *name, char list[CHANNEL_LIST_SIZE])
{
    int listed = 0;
    (void)snprintf(list, CHANNEL_LIST_SIZE, "none");
    for (int channel = 0; channel < state->channel_count && listed < LISTED_CHANNELS; channel++) {
        size_t used = listed > 0 ? strlen(list) : 0;
        if (state->channels[channel].name[0] != '\0' && (!name || fit(state, channel, name))) {
            listed++;
            (void)snprintf(list + used, CHANNEL_LIST_SIZE - used, "%s%s%s", used > 0 ? ", " : "",
                           state->channels[channel].name, listed == LISTED_CHANNELS ? ", ..." : "");
        }
    }
}
