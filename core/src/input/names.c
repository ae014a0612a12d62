#include <vitrine/input.h>

const char *vit_key_name(vit_key key)
{
    static const char digits[][2] = {"0", "1", "2", "3", "4", "5", "6", "7",
                                     "8", "9", "a", "b", "c", "d", "e", "f"};
    static const char others[][8] = {"up", "down", "left", "right", "push", "button1", "button2"};

    const size_t index = (size_t)key;
    if (index < VIT_COUNT(digits)) {
        return digits[index];
    }
    return index - VIT_KEY_UP < VIT_COUNT(others) ? others[index - VIT_KEY_UP] : "unknown";
}
