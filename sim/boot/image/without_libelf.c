/* Stands in for elf.c in a build without libelf. */
#include "sim/boot/image/image.h"

bool boot_parse_elf(boot_image *image, const uint8_t *bytes, size_t size, failure *why)
{
    (void)bytes, (void)size;
    return fail_in(why, image->path, 0,
                   "this vitrine was built without ELF files\n"
                   "    Install libelf-dev and build it again, or boot a HEX file.");
}
