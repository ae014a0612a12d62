#include <vitrine/golden.h>

#include <unistd.h>

#include "sim/image/image.h"
#include "sim/library/message.h"

bool vit_golden_matches(vit_sim *sim, const char *path, char *message, size_t message_size)
{
    failure why;
    exit_status status = golden_check(vit_sim_glass(sim), path, golden_update_asked(), &why);
    if (status == EXIT_CHECK_FAILED && access(path, F_OK) != 0) {
        /* The command's advice names a flag that a test program lacks. */
        fail_in(&why, path, 0, "there is no such reference; VITRINE_UPDATE_GOLDEN=1 writes it");
    }
    return hand_over(status == EXIT_FINE, &why, message, message_size);
}

bool vit_save_png(vit_sim *sim, const char *path, char *message, size_t message_size)
{
    failure why;
    return hand_over(png_file_write(path, vit_sim_glass(sim), &why), &why, message, message_size);
}
