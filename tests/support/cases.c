#include "tests/support/cases.h"

#include <string.h>

#include "tests/support/command.h"

static chip_cases cases;

static void check_patches(vit_sim *sim, const picture_case *test)
{
    feed(sim, "%s", test->stream);
    const patch *area = test->patches;
    do {
        assert_area(sim, area->x, area->y, area->width, area->height, area->rgb);
    } while (++area < test->patches + VIT_COUNT(test->patches) && area->width > 0);
}

START_TEST(shows_what_the_data_sheet_says)
{
    check_patches(new_panel(cases.pictures[_i].panel), &cases.pictures[_i]);
}
END_TEST

void check_rule(const rule_case *test)
{
    vit_sim *sim = new_panel(test->panel);
    feed(sim, "%s; wait 200ms", test->stream);
    vit_sim_judge(sim);
    if (!test->id) {
        const vit_sim_diagnostic *said = vit_sim_diagnostic_at(sim, 0);
        ck_assert_msg(!said, "%s [%s]", said ? said->text : "", said ? said->id : "");
        return;
    }
    assert_diagnostic(sim, test->id);
    const vit_sim_diagnostic *found = vit_sim_find_diagnostic(sim, test->id);
    if (test->words) {
        assert_contains(found->text, test->words);
    }
    if (found->severity == VIT_SIM_NOTE) {
        assert_no_warnings(sim);
    }
}

START_TEST(names_each_mistake)
{
    check_rule(&cases.rules[_i]);
}
END_TEST

START_TEST(names_a_mistake_only_if_the_run_stops_in_it)
{
    const rule_case *test = &cases.rules[_i];
    vit_sim *sim = new_panel(test->panel);
    feed(sim, "%s", test->stream);
    assert_no_diagnostic(sim, test->id);
    vit_sim_halt(sim);
    assert_diagnostic(sim, test->id);
}
END_TEST

START_TEST(answers_reads)
{
    const reply_case *test = &cases.replies[_i];
    vit_sim *sim = new_panel(test->panel);
    feed(sim, "%s", test->stream);
    uint32_t value = 0;
    for (int i = 0; i < test->size; i++) {
        value = value << 8 | vit_sim_read(sim, VIT_DATA);
    }
    ck_assert_msg(value == test->value, "read %08X, not %08X", value, test->value);
}
END_TEST

static void append_line(void *context, const char *line)
{
    const char **listing = context;
    *listing = text_of("%s%s\n", *listing, line);
}

START_TEST(explains_its_commands)
{
    const listing_case *test = &cases.listings[_i];
    const char *listing = "";
    vit_observer observer = {.context = &listing, .explanation = append_line};
    vit_sim *sim = new_panel(test->panel);
    vit_sim_observe(sim, &observer);
    feed(sim, "%s; cmd 00", test->stream);
    vit_sim_flush_listing(sim);
    assert_contains(listing, test->words);
}
END_TEST

static uint8_t next_byte(uint32_t *seed)
{
    *seed = *seed * 1103515245U + 12345U;
    return (uint8_t)(*seed >> 16);
}

START_TEST(recovers_from_noise)
{
    enum { COMMANDS = 12000, BETWEEN_LOOKS = 1000 };
    const picture_case *test = &cases.pictures[_i];
    vit_sim *sim = new_panel(test->panel);
    uint32_t seed = 1;
    for (int i = 1; i <= COMMANDS; i++) {
        uint8_t bytes[160];
        size_t count = next_byte(&seed) % (i % 16 ? 8 : sizeof bytes);
        /* Half of the time small values, which make windows that lie in the RAM. */
        uint8_t mask = next_byte(&seed) & 1 ? 0xFF : 0x01;
        for (size_t j = 0; j < count; j++) {
            bytes[j] = next_byte(&seed) & (j % 2 ? 0xFF : mask);
        }
        vit_sim_write(sim, VIT_COMMAND, &(uint8_t){next_byte(&seed)}, 1);
        vit_sim_write(sim, VIT_DATA, bytes, count);
        if (i % BETWEEN_LOOKS == 0) {
            feed(sim, "cmd 11 29 94 AF");
            vit_sim_judge(sim);
            vit_sim_contrast(sim);
        }
    }
    vit_sim_reset(sim);
    check_patches(sim, test);
}
END_TEST

START_TEST(every_rule_has_a_case)
{
    const char *prefix = cases.rule_prefix;
    size_t checked = 0;
    for (size_t s = 0; vit_sim_rule_set_at(s); s++) {
        const vit_rule_set *set = vit_sim_rule_set_at(s);
        for (const vit_rule *rule = set->rules; rule < set->rules + set->count; rule++) {
            bool ours = strncmp(rule->id, prefix, strlen(prefix)) == 0;
            bool found = false;
            for (int i = 0; i < cases.rule_count; i++) {
                found |= cases.rules[i].id && strcmp(cases.rules[i].id, rule->id) == 0;
            }
            ck_assert_msg(found || !ours, "no case raises %s", rule->id);
            checked += ours;
        }
    }
    ck_assert_uint_gt(checked, 0);
}
END_TEST

void add_chip_cases(TCase *tests, chip_cases tables)
{
    cases = tables;
    const int first_halted = cases.rule_count - cases.halted_count;
    tcase_add_loop_test(tests, shows_what_the_data_sheet_says, 0, cases.picture_count);
    tcase_add_loop_test(tests, names_each_mistake, 0, first_halted);
    tcase_add_loop_test(tests, names_a_mistake_only_if_the_run_stops_in_it, first_halted,
                        cases.rule_count);
    tcase_add_test(tests, every_rule_has_a_case);
    tcase_add_loop_test(tests, explains_its_commands, 0, cases.listing_count);
    tcase_add_loop_test(tests, answers_reads, 0, cases.reply_count);
    tcase_add_loop_test(tests, recovers_from_noise, 0, cases.noisy_count);
}
