#include "sim/cli/cli.h"

#include "hal/sim/wires/wires.h"
#include "sim/arduino/board.h"
#include "sim/boot/boot.h"
#include "sim/capture/capture.h"
#include "sim/detect/detect.h"
#include "sim/session/messages.h"

const vit_rule_set *rule_set_at(size_t index)
{
    size_t chip_sets = 0;
    while (vit_sim_rule_set_at(chip_sets)) {
        chip_sets++;
    }
    if (index < chip_sets) {
        return vit_sim_rule_set_at(index);
    }
    static const vit_rule_set *const others[] = {
        &vit_wire_rule_set, &detect_rule_set, &file_rule_set, &session_rule_set, &sketch_rule_set};
    index -= chip_sets;
    return index < VIT_COUNT(others) ? others[index] : boot_rule_set_at(index - VIT_COUNT(others));
}

const char *rule_id(size_t index)
{
    for (size_t i = 0; rule_set_at(i); i++) {
        const vit_rule_set *set = rule_set_at(i);
        if (index < set->count) {
            return set->rules[index].id;
        }
        index -= set->count;
    }
    return NULL;
}
