/* Wirings are ranked by how much their first commands are like some chip's set-up. The best is then
 * played into each panel of those chips, whose own diagnostics tell the sizes and variants apart.
 */
#include <string.h>

#include "hal/sim/stream.h"
#include "sim/detect/wirings.h"

enum {
    /* There are many orders of data lines to try, so each gets only the set-up commands. */
    SERIAL_EVENTS = 12000,
    PARALLEL_EVENTS = 2500,
    TRIAL_EVENTS = 100000,
    FEWEST_BYTES = 6,
    LEAST_SCORE = 30, /* for naming a chip */
    SETTLING_SCORE = 75,
    MOST_RESET_RISES = 4,
    RANKED = DETECT_RUNNERS_UP + 1
};

/* The merits of a panel. A lead of less than a warning is only a preference. */
enum {
    PER_POINT = 10,
    FOR_PIXELS = 500,
    PER_DIMENSION = 125,
    PER_WARNING = 100,
    PER_NOTE = 10,
    FOR_ANOTHER = 300
};

typedef struct ranked_wiring {
    candidate tried;
    int score;
} ranked_wiring;

typedef struct search {
    wiring_search wirings;       /* first, so that `consider` can find the rest */
    const vit_panel_spec *panel; /* if it is known */
    ranked_wiring ranked[RANKED + 1];
    size_t count;
    candidate likeliest_spi; /* by the activity alone */
} search;

static const vit_panel_spec *panel_at(const search *all, size_t index)
{
    return !all->panel ? vit_panel_spec_at(index) : index == 0 ? all->panel : NULL;
}

/* ---- The wiring ---- */

static int best_score(const search *all, const hearing *heard)
{
    int best = -1;
    const vit_chip_class *scored = NULL;
    for (size_t i = 0; panel_at(all, i); i++) {
        const int score =
            panel_at(all, i)->chip != scored ? hearing_score(heard, panel_at(all, i)) : -1;
        scored = panel_at(all, i)->chip;
        best = score > best ? score : best;
    }
    return best;
}

static bool outranks(const ranked_wiring *one, const ranked_wiring *other)
{
    /* A score that low is chance. */
    const int own = one->score < LEAST_SCORE ? 0 : one->score;
    const int others = other->score < LEAST_SCORE ? 0 : other->score;
    return own != others ? own > others : one->tried.preference > other->tried.preference;
}

static void rank(search *all, const candidate *tried, hearing *heard)
{
    const bool is_parallel = tried->wiring.bus == VIT_SIM_PARALLEL;
    listen_to(all->wirings.log, is_parallel ? PARALLEL_EVENTS : SERIAL_EVENTS, &tried->wiring,
              heard);
    const ranked_wiring entry = {*tried,
                                 heard->bytes >= FEWEST_BYTES ? best_score(all, heard) : -1};
    size_t place = all->count;
    for (; entry.score >= 0 && place > 0 && outranks(&entry, &all->ranked[place - 1]); place--) {
        all->ranked[place] = all->ranked[place - 1];
    }
    all->ranked[place] = entry;
    all->count += entry.score >= 0 && all->count < RANKED;
    all->wirings.settled |= entry.score >= SETTLING_SCORE;
}

static void consider(wiring_search *wirings, const candidate *tried)
{
    search *all = (search *)wirings;
    hearing first;
    hearing heard;
    rank(all, tried, &first);
    if (tried->wiring.bus == VIT_SIM_SPI4 && tried->preference > all->likeliest_spi.preference) {
        all->likeliest_spi = *tried;
    }
    for (unsigned address = 0; address < VIT_COUNT(first.bytes_to); address++) {
        if (first.bytes_to[address] > 0 && detect_is_panel_address(all->panel, address)) {
            candidate addressed = *tried;
            addressed.wiring.i2c_address = (int)address;
            addressed.preference += 1 + (first.bytes_to[address] > first.bytes / 2);
            rank(all, &addressed, &heard);
        }
    }
}

/* A fault on the wire hides the set-up commands. The reading that brings them out names the chip,
 * and the run then reports the fault. */
static void try_other_readings(search *all)
{
    const int own = all->count > 0 ? all->ranked[0].score : 0;
    if (own >= SETTLING_SCORE || all->likeliest_spi.preference == 0) {
        return;
    }
    int needed = reading_score_needed(own);
    for (candidate tried = all->likeliest_spi; ++tried.wiring.reading < READING_COUNT;) {
        hearing heard;
        listen_to(all->wirings.log, SERIAL_EVENTS, &tried.wiring, &heard);
        const int score = best_score(all, &heard);
        if (score >= needed) {
            needed = score + 1;
            all->ranked[0] = (ranked_wiring){tried, score};
            all->count = 1;
        }
    }
}

/* A select that rises too early spoils the stream, so the wiring without it has won. */
static void add_early_select(const activity_log *log, wiring_guess *wiring)
{
    if (wiring->bus > VIT_SIM_SPI9 || wiring->pins[VIT_WIRE_CS] != VIT_NO_PIN) {
        return;
    }
    wiring_guess tried = *wiring;
    for (uint64_t slots = wiring_unused(wiring, log->ever_driven); slots != 0;) {
        const int slot = tried.pins[VIT_WIRE_CS] = take_slot(&slots);
        const unsigned rises = log->slots[slot].rises;
        if (rises > 1 && 4 * count_cut_words(log, &tried) > 3 * (uint64_t)rises - 3) {
            *wiring = tried;
            return;
        }
    }
}

/* ---- The panel ---- */

static bool names_another_panel(const vit_sim_diagnostic *found)
{
    return strstr(found->id, "wrong-chip") || strstr(found->id, "other-module");
}

static int trial(const activity_log *log, const wiring_guess *wiring, vit_panel_spec panel,
                 bool *draws)
{
    panel.i2c_address = wiring->i2c_address != 0 ? wiring->i2c_address : panel.i2c_address;
    vit_sim *sim = vit_sim_create(&panel);
    if (!sim) {
        return 0;
    }
    play_as_meant(log, TRIAL_EVENTS, wiring, sim);
    vit_sim_judge(sim);
    *draws = vit_sim_statistics(sim)->picture_bytes > 0;
    int merit = *draws ? FOR_PIXELS : 0;
    for (size_t i = 0; vit_sim_diagnostic_at(sim, i); i++) {
        const vit_sim_diagnostic *found = vit_sim_diagnostic_at(sim, i);
        merit -= names_another_panel(found)           ? FOR_ANOTHER
                 : found->severity == VIT_SIM_WARNING ? PER_WARNING
                                                      : PER_NOTE;
    }
    vit_sim_free(sim);
    return merit;
}

/* A pin that merely rises may be the backlight, or another device's select. It is reset only if the
 * chip misses one. */
static void add_reset(const activity_log *log, display_guess *guess)
{
    const wiring_guess base = guess->wiring;
    const survey seen =
        activity_survey(log, wiring_clock(&base), base.pins[VIT_WIRE_E] == VIT_NO_PIN);
    int best = trial(log, &base, *guess->panel, &guess->draws);
    uint64_t slots = guess->panel->chip->text ? 0 : wiring_unused(&base, seen.risen & ~seen.low);
    while (slots != 0) {
        wiring_guess tried = base;
        const int slot = tried.pins[VIT_WIRE_RST] = take_slot(&slots);
        const unsigned rises = log->slots[slot].rises;
        bool draws = false;
        const int preference = seen.pulsed & SLOT_BIT(slot) ? PER_NOTE + 1 + (rises > 1) : -1;
        const int merit = rises <= MOST_RESET_RISES
                              ? trial(log, &tried, *guess->panel, &draws) + preference
                              : best;
        if (merit > best) {
            best = merit;
            guess->wiring = tried;
            guess->draws = draws;
        }
    }
}

static void choose_panel(const search *all, display_guess *guess)
{
    const activity_log *log = all->wirings.log;
    hearing heard;
    listen_to(log, EVENT_LIMIT, &guess->wiring, &heard);
    const int best = best_score(all, &heard);
    const char *kin = NULL;
    for (size_t i = 0; panel_at(all, i) && !kin; i++) {
        kin = hearing_score(&heard, panel_at(all, i)) == best ? panel_at(all, i)->chip->kin : NULL;
    }
    struct {
        const vit_panel_spec *panel;
        int merit;
    } ranked[RANKED + 1] = {{0}};
    size_t count = 0;
    for (size_t i = 0; panel_at(all, i); i++) {
        const vit_panel_spec *panel = panel_at(all, i);
        /* Drivers send one chip's set-up to its relatives, so among those it counts for little. */
        const bool is_kin = kin && panel->chip->kin && strcmp(kin, panel->chip->kin) == 0;
        const int score = hearing_score(&heard, panel);
        bool draws = false;
        if (score < 0 || (!is_kin && score < best - VIT_SCORE_MARGIN)) {
            continue;
        }
        const int merit = (is_kin ? 1 : PER_POINT) * (score - best) +
                          PER_DIMENSION * hearing_fit(&heard, panel) +
                          trial(log, &guess->wiring, *panel, &draws);
        size_t place = count;
        for (; place > 0 && merit > ranked[place - 1].merit; place--) {
            ranked[place] = ranked[place - 1];
        }
        ranked[place].panel = panel;
        ranked[place].merit = merit;
        count += count < RANKED;
    }
    guess->panel = ranked[0].panel;
    for (size_t i = 1; i < count && ranked[i].merit > ranked[0].merit - PER_WARNING; i++) {
        guess->other_panels[i - 1] = ranked[i].panel;
    }
}

/* ---- The panel's outputs ---- */

static void add_outputs(const activity_log *log, display_guess *guess)
{
    int *pins = guess->wiring.pins;
    const activity_slot *clock = &log->slots[wiring_clock(&guess->wiring)];
    if (guess->panel->chip->serial_read && clock->port == EVENT_SPI && clock->in != VIT_NO_PIN &&
        wiring_unused(&guess->wiring, ~log->ever_driven) & SLOT_BIT(clock->in)) {
        pins[VIT_WIRE_MISO] = clock->in;
    }
    unsigned first = UINT32_MAX;
    for (int slot = 0; guess->panel->chip->busy_pin && slot < log->slot_count; slot++) {
        const unsigned order = log->slots[slot].read_order;
        if (order > 0 && order < first && !(log->ever_driven & SLOT_BIT(slot))) {
            first = order;
            pins[VIT_WIRE_BUSY] = slot;
        }
    }
}

static void name_pins(const activity_log *log, wiring_guess *wiring)
{
    for (int *pin = wiring->pins; pin < wiring->pins + VIT_WIRE_COUNT; pin++) {
        *pin = *pin != VIT_NO_PIN ? log->slots[*pin].pin : VIT_NO_PIN;
    }
}

/* A select more or less does not make another wiring. */
static bool is_new(const wiring_guess *wiring, const ranked_wiring *earlier, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        wiring_guess other = earlier[i].tried.wiring;
        other.pins[VIT_WIRE_CS] = wiring->pins[VIT_WIRE_CS];
        if (memcmp(other.pins, wiring->pins, sizeof other.pins) == 0) {
            return false;
        }
    }
    return true;
}

display_guess detect_display(const activity_log *log, const vit_panel_spec *panel, unsigned buses)
{
    search all = {.wirings = {.log = log, .buses = buses, .consider = consider}, .panel = panel};
    wirings_search(&all.wirings);
    try_other_readings(&all);
    const ranked_wiring *best = &all.ranked[0];
    display_guess guess = {.wiring = best->tried.wiring, .sure = best->score >= VIT_SCORE_LIKELY};
    /* For a known panel, a stream that makes no sense is still worth its diagnostics. */
    if (all.count == 0 || (!panel && best->score < LEAST_SCORE)) {
        return guess;
    }
    choose_panel(&all, &guess);
    guess.found = guess.panel != NULL;
    if (!guess.found) {
        return guess;
    }
    add_reset(log, &guess);
    add_early_select(log, &guess.wiring);
    add_outputs(log, &guess);
    name_pins(log, &guess.wiring);
    for (size_t i = 1; i < all.count; i++) {
        const ranked_wiring *rival = &all.ranked[i];
        if ((!guess.sure || rival->score == best->score) &&
            is_new(&rival->tried.wiring, all.ranked, i)) {
            guess.rivals[guess.rival_count] = rival->tried.wiring;
            name_pins(log, &guess.rivals[guess.rival_count++]);
        }
    }
    return guess;
}
