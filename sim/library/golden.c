#include <vitrine/golden.h>

#include "sim/base/failure.h"
#include "sim/image/image.h"

bool vit_golden_matches(vit_sim *sim, const char *path, char *message, size_t message_size)
{
    failure why;
    const vit_sim_picture *picture = vit_sim_glass(sim);
    bool update = golden_update_asked();
    golden_result result = golden_compare(picture, path, !update, &why);
    bool good = result == GOLDEN_MATCHES;
    if (update && (result == GOLDEN_DIFFERS || result == GOLDEN_MISSING)) {
        good = png_file_write(path, picture, &why);
        if (good) {
            golden_announce(path, result);
        }
    } else if (result == GOLDEN_MISSING) {
        /* The command's advice names a flag that a test program lacks. */
        fail_in(&why, path, 0, "there is no such reference; VITRINE_UPDATE_GOLDEN=1 writes it");
    }
    return failure_hand_over(good, &why, message, message_size);
}

bool vit_save_png(vit_sim *sim, const char *path, char *message, size_t message_size)
{
    failure why;
    return failure_hand_over(png_file_write(path, vit_sim_glass(sim), &why), &why, message,
                             message_size);
}
