/* An image in memory: its segments and symbols. */
#include "sim/boot/image/image.h"

#include <stdlib.h>
#include <string.h>

static boot_segment *segment_ending_at(boot_image *image, uint32_t address)
{
    if (image->segment_count > 0) {
        boot_segment *last = &image->segments[image->segment_count - 1];
        if ((uint64_t)last->address + last->size == address) {
            return last;
        }
    }
    if (image->segment_count == image->segment_capacity) {
        const size_t capacity = image->segment_capacity * 2 + 4;
        boot_segment *segments = realloc(image->segments, capacity * sizeof *segments);
        if (!segments) {
            return NULL;
        }
        image->segments = segments;
        image->segment_capacity = capacity;
    }
    image->segments[image->segment_count] = (boot_segment){.address = address};
    return &image->segments[image->segment_count++];
}

const char *boot_image_add(boot_image *image, uint64_t address, const uint8_t *bytes, size_t size)
{
    if (size == 0) {
        return NULL;
    }
    if (size > BOOT_IMAGE_LIMIT - image->total_size) {
        return "the image holds more than 64 MiB";
    }
    if (address > UINT32_MAX || size - 1 > UINT32_MAX - address) {
        return "the data runs past address 0xFFFFFFFF";
    }
    boot_segment *segment = segment_ending_at(image, (uint32_t)address);
    if (!segment) {
        return "out of memory";
    }
    if (image->segment_count > BOOT_SEGMENT_LIMIT) {
        return "the image has more than 65536 separate pieces";
    }
    if (!segment->bytes || segment->size + size > segment->capacity) {
        const size_t capacity = segment->size + segment->size / 2 + size;
        uint8_t *grown = realloc(segment->bytes, capacity);
        if (!grown) {
            return "out of memory";
        }
        segment->bytes = grown;
        segment->capacity = capacity;
    }
    memcpy(segment->bytes + segment->size, bytes, size);
    segment->size += (uint32_t)size;
    image->total_size += size;
    return NULL;
}

void boot_image_free(boot_image *image)
{
    for (size_t i = 0; i < image->segment_count; i++) {
        free(image->segments[i].bytes);
    }
    for (size_t i = 0; i < image->symbol_count; i++) {
        free(image->symbols[i].name);
    }
    free(image->segments);
    free(image->symbols);
    *image = (boot_image){0};
}

const boot_segment *boot_image_lowest(const boot_image *image)
{
    const boot_segment *lowest = image->segments;
    for (size_t i = 1; i < image->segment_count; i++) {
        lowest = image->segments[i].address < lowest->address ? &image->segments[i] : lowest;
    }
    return lowest;
}

const boot_symbol *boot_image_symbol_at(const boot_image *image, uint32_t address)
{
    /* A label has no size, so it stands for what follows it, within reason. */
    enum { LABEL_REACH = 1024 };
    const boot_symbol *label = NULL;
    for (size_t i = 0; i < image->symbol_count; i++) {
        const boot_symbol *symbol = &image->symbols[i];
        const uint32_t distance = address - symbol->address;
        if (distance < symbol->size) {
            return symbol;
        }
        if (symbol->size == 0 && distance < LABEL_REACH &&
            (!label || symbol->address > label->address)) {
            label = symbol;
        }
    }
    return label;
}
