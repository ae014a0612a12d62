/* The PCD8544 model, fed streams that are written from the data sheet. */
#include "tests/support/cases.h"
#include "tests/support/suite.h"

#define PANEL "pcd8544-84x48"
#define UP "cmd 21 BC 13 04 20 0C 00; data 00*504;"
#define DOT(x, y, rgb)                                                                             \
    {                                                                                              \
        x, y, 1, 1, rgb                                                                            \
    }
#define ALL(rgb)                                                                                   \
    {                                                                                              \
        0, 0, 84, 48, rgb                                                                          \
    }

static const picture_case pictures[] = {
    {PANEL,
     UP "cmd 85 42; data 01 80",
     {DOT(5, 16, BLACK), DOT(6, 23, BLACK), {0, 0, 84, 16, WHITE}}},
    {PANEL, UP "cmd D3 45; data 80 01", {DOT(83, 47, BLACK), DOT(0, 0, BLACK)}},
    {PANEL, UP "cmd D3 40; data 01 01", {DOT(83, 0, BLACK), DOT(0, 8, BLACK)}},
    {PANEL,
     UP "cmd 22 85 44; data FF*3",
     {{5, 32, 1, 16, BLACK}, {6, 0, 1, 8, BLACK}, DOT(6, 8, WHITE)}},
    {PANEL, UP "data 01; cmd 0D", {DOT(0, 0, WHITE), {1, 0, 83, 48, BLACK}}},
    {PANEL, UP "data 01; cmd 09", {ALL(BLACK)}},
    {PANEL, UP "data 01; cmd 08", {ALL(WHITE)}},
    {PANEL, UP "data 01; cmd 24", {ALL(WHITE)}},
    {PANEL, UP "data 01; cmd 21 80", {ALL(WHITE)}},
    /* In the extended set, 85h is a voltage and not an address. */
    {PANEL, UP "cmd 21 85; data 01", {DOT(0, 0, BLACK), DOT(5, 0, WHITE)}},
    {PANEL ",mirrored=yes,row-offset=8",
     UP "cmd 41; data 01",
     {DOT(83, 0, BLACK), {0, 1, 84, 47, WHITE}}},
};

static const rule_case rules[] = {
    {PANEL, UP "data 55*1008", NULL, NULL},
    {PANEL, UP "cmd 24", "pcd8544-power-down", NULL},
    {PANEL, UP "cmd 08", "pcd8544-display-mode", "blank"},
    {PANEL, "cmd 20 0C; data 55*504", "pcd8544-vop", "generator is off"},
    {PANEL, UP "cmd 21 85 20", "pcd8544-vop", "3360 mV"},
    {PANEL, UP "cmd 21 E0 20", "pcd8544-overvoltage", "8820 mV"},
    {PANEL, UP "cmd 21 17 20", "pcd8544-bias", NULL},
    {PANEL, UP "cmd 21 0C", "pcd8544-instruction-set", "basic"},
    {PANEL, UP "cmd 13", "pcd8544-instruction-set", "extended"},
    {PANEL, UP "cmd 21 42 20; data 01; cmd 42", "pcd8544-instruction-set", "42h"},
    {PANEL, "cmd 21 B1 14 0C 20 0C; data 55*504", "pcd8544-reserved", "H is 1"},
    {PANEL, UP "data 7F 08 7F", NULL, NULL},
    {PANEL, UP "cmd 80; data 7F 00*504 3E", NULL, NULL},
    {PANEL, UP "cmd 01", "pcd8544-reserved", NULL},
    {PANEL, UP "cmd 46; data 01", "pcd8544-address", "Y address 6"},
    {PANEL, UP "cmd 80 40; data 55*504 AA*24", "pcd8544-overrun", "528"},
    {PANEL, UP "data 01*200; cmd 21 BC 20; data 0F*4 00*500", "pcd8544-stale-address",
     "X address 32 and Y address 2"},
    {PANEL, "cmd 21 BC 13 20 0C; data 55*420", "pcd8544-unwritten", "84 of"},
    {"ssd1306-128x64", UP, "wrong-chip", "PCD8544"},
};

static const listing_case listings[] = {
    {PANEL, "cmd 21 BC", "Set VOP: 60, 6660 mV"},
    {PANEL, "cmd 21 13", "Bias system: 1/8"},
    {PANEL, "cmd 22", "active, vertical addressing, basic instructions"},
};

START_TEST(shows_its_ram_while_powered_down)
{
    vit_sim *sim = new_panel(PANEL);
    feed(sim, "data 00*84 01");
    const vit_sim_picture *ram = vit_sim_ram(sim);
    ck_assert_uint_eq(ram->pixels[7 * 84], WHITE);
    ck_assert_uint_eq(ram->pixels[8 * 84], BLACK);
}
END_TEST

void add_tests(TCase *tests)
{
    add_chip_cases(tests, (chip_cases){"pcd8544-", CASES(pictures), CASES(rules), CASES(listings),
                                       .noisy_count = 1});
    tcase_add_test(tests, shows_its_ram_while_powered_down);
}
