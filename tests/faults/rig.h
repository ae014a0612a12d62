/* A driver on its simulated panel, with one bus and one memory strategy. */
#ifndef VITRINE_TESTS_FAULTS_RIG_H
#define VITRINE_TESTS_FAULTS_RIG_H

#include <vitrine/module.h>

#include "hal/sim/board.h"
#include "tests/support/suite.h"

typedef enum strategy { FULL, STRIP, NONE, SHADOW, STRATEGY_COUNT } strategy;

enum { SCENE_COUNT = 3 };

typedef struct rig {
    const vit_panel *panel;
    vit_module corner; /* and the panel made from it, if it was cut */
    vit_panel cut;
    vit_sim *sim;
    const vit_hal *hal; /* NULL for the simulator's own */
    vit_sim_bus bus;
    strategy memory;
    vit_display display;
    uint8_t *buffer, *shadow;
    /* What the panel shows of each scene when nothing fails. */
    uint32_t *references[SCENE_COUNT];
} rig;

/* On the chip's usual bus, with a whole buffer. It lasts until the test ends. A large panel is cut
 * to its corner where its driver allows that: the size changes nothing but the time. */
void rig_set_up(rig *test, const vit_panel *panel);

/* Each returns false if the panel has no such thing. */
bool rig_use_bus(rig *test, vit_sim_bus bus);
bool rig_use_memory(rig *test, strategy memory);

vit_status rig_open(rig *test);
vit_status rig_render(rig *test, int scene);
bool rig_shows(rig *test, int scene);

/* The number of panels with a driver, and whether no earlier one has the same driver. */
int rig_panel_count(void);
bool rig_is_first_of_its_driver(size_t index);

const char *rig_strategy_name(strategy memory);

void add_area_tests(TCase *tests);
void add_module_tests(TCase *tests);
void add_recovery_tests(TCase *tests);

#endif
