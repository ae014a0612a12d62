#include "sim/session/keys.h"

#include "hal/sim/board.h"

const char *key_name(size_t key)
{
    static const char *const names[] = {
        "0", "1", "2", "3", "4",  "5",    "6",    "7",     "8",    "9",       "A",       "B",
        "C", "D", "E", "F", "up", "down", "left", "right", "push", "button1", "button2", "touch"};
    _Static_assert(VIT_COUNT(names) == VIT_SIM_KEY_TOUCH + 1, "one name for each key");
    return key < VIT_COUNT(names) ? names[key] : NULL;
}
