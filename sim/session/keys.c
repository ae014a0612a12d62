#include "sim/session/keys.h"

const char *key_name(size_t key)
{
    static const char *const names[] = {
        "0", "1", "2", "3", "4",  "5",    "6",    "7",     "8",    "9",       "A",      "B",
        "C", "D", "E", "F", "up", "down", "left", "right", "push", "button1", "button2"};
    _Static_assert(VIT_COUNT(names) == VIT_KEY_BUTTON2 + 1, "one name for each vit_key");
    return key < VIT_COUNT(names) ? names[key] : NULL;
}
