#include "sim/convert/image_formats.h"

bool image_stb_read(const input_file *file, const char *kind, vit_sim_picture *picture,
                    failure *why)
{
    (void)picture;
    return fail_in(why, file->path, 0,
                   "this vitrine was built without libstb-dev, which reads %s: save it as PNG",
                   kind);
}
