/* What a program can get wrong. */
#include "hal/sim/chips/epaper/epaper.h"
#include "hal/sim/stream.h"

enum { DEEP_SLEEP = 0x10, NOP = 0x7F, OTHER_CHIPS_NOP = 0xFF };

enum {
    RULE_BUSY,
    RULE_ASLEEP,
    RULE_NO_REFRESH,
    RULE_CUT_REFRESH,
    RULE_REFRESHING,
    RULE_UNWRITTEN,
    RULE_PARTIAL_BASE,
    RULE_ANALOG_OFF,
    RULE_WAVEFORM,
    RULE_GATES,
    RULE_ADDRESS,
    RULE_PARAMETERS,
    RULE_ODD_LENGTH,
    RULE_STRAY_DATA,
    RULE_COUNT
};

static const vit_rule rules[RULE_COUNT] = {
    VIT_RULE(RULE_BUSY, "epaper-busy", VIT_MIX_UP, "A command arrives while BUSY is high.",
             "The command and its data are lost, so the picture is old or incomplete.",
             "Wait for BUSY to go low after SW RESET and after Master Activation. It is active "
             "high on this chip. In a trace, the event status waits for it."),
    VIT_RULE(RULE_ASLEEP, "epaper-asleep", VIT_MIX_UP, "A command arrives in deep sleep.",
             "The picture never changes again, and BUSY stays high.",
             "Pulse the reset pin to wake the chip, and initialise it again. SW RESET does not "
             "wake it."),
    VIT_WARNING(RULE_NO_REFRESH, "epaper-no-refresh",
                "A new picture is written to the RAM, but no refresh follows.",
                "The panel keeps its old picture.",
                "Send 22h with F7h, then Master Activation (20h), and wait for BUSY to go low."),
    VIT_WARNING(RULE_CUT_REFRESH, "epaper-refresh-cut", "The chip is reset during a refresh.",
                "The picture is left old or half drawn.", "Wait for BUSY to go low first."),
    VIT_NOTE(RULE_REFRESHING, "epaper-refreshing", "The run ends during a refresh.",
             "The new picture is not visible yet.", "Give --for a later time."),
    VIT_RULE(RULE_UNWRITTEN, "epaper-unwritten", VIT_SYMPTOM,
             "A refresh shows RAM that was never written, or was lost in deep sleep mode 2.",
             "Those pixels are noise.",
             "Write the whole picture with 24h before the first refresh."),
    VIT_WARNING(RULE_PARTIAL_BASE, "epaper-partial-base",
                "At a partial refresh, the second RAM does not hold what the panel shows.",
                "Parts of the old picture stay, or the new one is speckled.",
                "Write the picture to both RAMs, with 24h and 26h, for the full refresh that comes "
                "before partial ones."),
    VIT_WARNING(RULE_ANALOG_OFF, "epaper-analog-off",
                "A refresh starts while the driving voltages are off.",
                "The picture does not change.",
                "Set bits 7 and 6 in Display Update Control 2 (22h), as F7h does."),
    VIT_WARNING(RULE_WAVEFORM, "epaper-waveform",
                "A refresh starts with no waveform loaded since the last reset.",
                "The picture may be faint, or not change.",
                "Set bits 5 and 4 in Display Update Control 2 (22h), as F7h does, or write all 153 "
                "bytes of a waveform with 32h."),
    VIT_RULE(RULE_GATES, "epaper-gates", VIT_OF_MODULE,
             "The chip drives fewer gate lines than the panel has.", "The last rows never change.",
             "Send Driver Output control (01h) with the panel's height minus 1, low byte first."),
    VIT_RULE(RULE_ADDRESS, "epaper-address", VIT_MISPLACES,
             "Picture data goes to an address outside the RAM.",
             "It is lost, and the rest of the picture is shifted.",
             "X addresses count bytes, not pixels. Where Data Entry mode counts down, a window "
             "starts at its higher address."),
    VIT_WARNING(RULE_PARAMETERS, "epaper-parameters", "A command receives too few parameters.",
                "It has no effect.", "Send them all, with D/C high."),
    VIT_NOTE(RULE_ODD_LENGTH, "epaper-odd-length",
             "A command receives extra parameters, or lacks some that working drivers also omit.",
             "There is no known effect.", "Send as many as the data sheet lists."),
    VIT_RULE(RULE_STRAY_DATA, "epaper-stray-data", VIT_MIX_UP,
             "Picture data follows a command other than Write RAM.", "It is lost.",
             "Send 24h before the picture. A driver that sends 10h or 13h there is for an "
             "UltraChip controller."),
};

const vit_rule_set vit_epaper_rules = {"SSD1680 and SSD1681", rules, RULE_COUNT};

#define REPORT(chip, rule, ...) vit_chip_report((chip)->sim, &rules[RULE_##rule], __VA_ARGS__)
#define REPORT_AT(chip, place, rule, ...)                                                          \
    vit_chip_report_at((chip)->sim, place, &rules[RULE_##rule], __VA_ARGS__)

static double milliseconds(uint64_t from, uint64_t to)
{
    return (double)(to - from) / (double)VIT_SIM_MS;
}

bool vit_epaper_check_command(epaper *chip, uint8_t opcode)
{
    const uint64_t now = vit_sim_now(chip->sim);
    const vit_command *row = chip->call.by_opcode[opcode];
    const char *name = row ? row->name : "command";
    /* Drivers for older chips end Master Activation with a NOP. */
    const bool matters = opcode != NOP && opcode != OTHER_CHIPS_NOP;
    if (chip->asleep && matters && opcode != DEEP_SLEEP) {
        REPORT(chip, ASLEEP, "%s (%02Xh) comes in deep sleep, with no hardware reset before it",
               name, opcode);
    } else if (now < chip->busy_until && matters) {
        REPORT(chip, BUSY,
               "%s (%02Xh) comes while BUSY is high, %.4g ms into %s that takes %.4g ms", name,
               opcode, milliseconds(chip->busy_place.time, now), chip->busy_with,
               milliseconds(chip->busy_place.time, chip->busy_until));
    }
    return !chip->asleep && now >= chip->busy_until;
}

void vit_epaper_check_length(const epaper *chip, bool finished)
{
    static const vit_length_rules lengths = {&rules[RULE_PARAMETERS], &rules[RULE_ODD_LENGTH],
                                             &rules[RULE_ODD_LENGTH], &rules[RULE_STRAY_DATA],
                                             "Write RAM (24h)"};
    vit_decoder_check_length(&chip->call, &lengths, finished);
}

void vit_epaper_report_address(const epaper *chip)
{
    REPORT_AT(chip, chip->reg.address_place, ADDRESS,
              "data goes to X address %d and Y address %d, and the RAM has %d by %d",
              chip->reg.x.at, chip->reg.y.at, chip->size.columns, chip->size.rows);
}

void vit_epaper_report_cut_refresh(const epaper *chip)
{
    REPORT(chip, CUT_REFRESH, "the reset pin goes low %.4g ms into %s",
           milliseconds(chip->busy_place.time, vit_sim_now(chip->sim)), chip->busy_with);
}

typedef struct tally {
    int unwritten, wrong;
} tally;

/* Of the visible pixels: those that were never written, and those in which `ink` is not the RAM. */
static tally compare(const epaper *chip, const epaper_plane ink)
{
    tally found = {0};
    for (int i = 0; i < chip->reg.gates * chip->size.columns; i++) {
        const int gate = i / chip->size.columns, column = i % chip->size.columns;
        const unsigned visible = vit_epaper_visible_bits(chip, gate, column);
        const unsigned differing =
            ink[gate][column] ^ vit_epaper_source(chip, EPAPER_NEW, gate, column);
        if (chip->written[EPAPER_NEW][vit_epaper_row(chip, gate)][column]) {
            found.wrong += __builtin_popcount(visible & differing);
        } else {
            found.unwritten += __builtin_popcount(visible);
        }
    }
    return found;
}

bool vit_epaper_check_refresh(const epaper *chip)
{
    enum { BYPASS = 4 };
    const epaper_registers *reg = &chip->reg;
    const vit_panel_spec *panel = vit_chip_panel(chip->sim);
    if (!reg->analog_on) {
        REPORT(chip, ANALOG_OFF, "the refresh steps %02Xh do not turn the analog block on",
               reg->steps);
        return false;
    }
    if (!reg->has_waveform) {
        REPORT(chip, WAVEFORM,
               "the refresh steps %02Xh load no waveform (LUT), and none was written", reg->steps);
    }
    if (reg->gates < panel->row_offset + panel->height) {
        REPORT_AT(chip, reg->gates_place, GATES,
                  "Driver Output control (01h) sets %d gate lines, and the panel has %d",
                  reg->gates, panel->row_offset + panel->height);
    }
    const tally found = compare(chip, chip->next_ink);
    if (found.unwritten > 0 && !(reg->ram_options & BYPASS)) {
        REPORT(chip, UNWRITTEN, "the refresh shows %d pixels that were never written",
               found.unwritten);
    } else if (found.wrong > 0) {
        REPORT(
            chip, PARTIAL_BASE,
            "a partial refresh leaves %d pixels wrong, since RAM 26h is not the previous picture",
            found.wrong);
    }
    return true;
}

void vit_epaper_judge(void *state)
{
    const epaper *chip = state;
    vit_epaper_check_length(chip, vit_chip_stream_is_whole(chip->sim));
    if (chip->refreshing && vit_sim_halted(chip->sim)) {
        REPORT_AT(chip, chip->busy_place, REFRESHING, "the run ends %.4g ms before the end of %s",
                  milliseconds(vit_sim_now(chip->sim), chip->busy_until), chip->busy_with);
    }
    /* A program that has refreshed before may have been stopped while it drew the next picture. */
    const bool done = chip->asleep || !chip->was_refreshed ||
                      vit_chip_stream_has_paused(chip->sim, chip->idle_before + VIT_SIM_S);
    const int wrong = compare(chip, chip->ink).wrong;
    if (chip->changed_since_refresh && wrong > 0 && done) {
        REPORT_AT(chip, chip->write_place, NO_REFRESH,
                  "the RAM was written but never refreshed: %d pixels differ from the panel",
                  wrong);
    }
}
