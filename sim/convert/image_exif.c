/* A camera stores a photograph as its sensor lay, and says in a tag which way is up. */
#include <string.h>

#include "sim/convert/image_formats.h"

enum {
    UPRIGHT = 1,
    LAST_ORIENTATION = 8,
    APP1 = 0xE1,
    START_OF_SCAN = 0xDA,
    ORIENTATION_TAG = 0x0112
};

/* Past the end, zeros. */
static size_t number_at(const input_file *file, size_t at, size_t size, bool big_endian)
{
    size_t value = 0;
    for (size_t i = 0; i < size && at + size <= file->size; i++) {
        value = value << 8 | file->bytes[at + (big_endian ? i : size - 1 - i)];
    }
    return value;
}

static int read_tags(const input_file *file, size_t tiff)
{
    enum { ENTRY_SIZE = 12, VALUE = 8 };
    const bool big = number_at(file, tiff, 1, true) == 'M';
    const size_t directory = tiff + number_at(file, tiff + 4, 4, big);
    for (size_t i = 0; i < number_at(file, directory, 2, big); i++) {
        const size_t entry = directory + 2 + i * ENTRY_SIZE;
        const size_t value = number_at(file, entry + VALUE, 2, big);
        if (number_at(file, entry, 2, big) == ORIENTATION_TAG && value - 1 < LAST_ORIENTATION) {
            return (int)value;
        }
    }
    return UPRIGHT;
}

int image_exif_orientation(const input_file *file)
{
    static const char label[6] = "Exif";
    for (size_t at = 2; at + 4 + sizeof label <= file->size && file->bytes[at] == 0xFF &&
                        file->bytes[at + 1] != START_OF_SCAN;
         at += 2 + number_at(file, at + 2, 2, true)) {
        if (file->bytes[at + 1] == APP1 && memcmp(file->bytes + at + 4, label, sizeof label) == 0) {
            return read_tags(file, at + 4 + sizeof label);
        }
    }
    return UPRIGHT;
}
