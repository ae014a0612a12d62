/* Intel HEX and Motorola S-records: lines of hexadecimal bytes with a length and a checksum. */
#include <ctype.h>
#include <string.h>

#include "sim/base/words.h"
#include "sim/boot/image/image.h"

enum { RECORD_CAPACITY = 260, DOS_END_OF_FILE = 0x1A };

typedef struct record {
    uint8_t bytes[RECORD_CAPACITY];
    size_t size;
} record;

static bool at_end(const char *text)
{
    return *text == '\0' || *text == '#' || *text == ';' || *text == DOS_END_OF_FILE;
}

/* The next line that is neither blank nor a comment, or NULL. */
static char *next_record_line(text_reader *reader)
{
    for (char *line; (line = text_next_line(reader)) != NULL;) {
        line = words_skip_blanks(line);
        if (!at_end(line) && strncmp(line, "//", 2) != 0) {
            return line;
        }
    }
    return NULL;
}

/* The first byte counts all but `uncounted` of the bytes, and they all add up to `sum`. */
static bool read_record(text_reader *reader, char *text, size_t uncounted, uint8_t sum, record *out)
{
    uint8_t total = 0;
    *out = (record){0};
    for (text = words_skip_blanks(text); !at_end(text); text = words_skip_blanks(text + 2)) {
        if (text[0] == '0' && tolower((unsigned char)text[1]) == 'x') {
            continue;
        }
        const int high = words_hex_digit(text[0]);
        const int low = words_hex_digit(text[1]);
        if (high < 0 || low < 0) {
            return text_fail(reader, "byte %zu of the record is not two hexadecimal digits",
                             out->size + 1);
        }
        if (out->size == RECORD_CAPACITY) {
            return text_fail(reader, "the record is longer than any that the format allows");
        }
        out->bytes[out->size] = (uint8_t)(high << 4 | low);
        total = (uint8_t)(total + out->bytes[out->size++]);
    }
    if (out->size != out->bytes[0] + uncounted) {
        return text_fail(reader, "the record has %zu bytes, but its length field specifies %zu",
                         out->size, out->bytes[0] + uncounted);
    }
    const uint8_t checksum = out->bytes[out->size - 1];
    return total == sum || text_fail(reader, "the checksum is %02X, but the bytes give %02X",
                                     checksum, (uint8_t)(checksum + sum - total));
}

static uint32_t big_endian(const uint8_t *bytes, size_t size)
{
    uint32_t value = 0;
    for (size_t i = 0; i < size; i++) {
        value = value << 8 | bytes[i];
    }
    return value;
}

static bool add_data(boot_image *image, text_reader *reader, uint64_t address, const uint8_t *bytes,
                     size_t size)
{
    const char *problem = boot_image_add(image, address, bytes, size);
    return !problem || text_fail(reader, "%s", problem);
}

enum {
    HEX_DATA,
    HEX_END,
    HEX_SEGMENT_BASE,
    HEX_SEGMENT_START,
    HEX_LINEAR_BASE,
    HEX_LINEAR_START,
    HEX_TYPE_COUNT
};

static bool take_hex_record(boot_image *image, text_reader *reader, const record *line,
                            uint32_t *base)
{
    static const uint8_t lengths[HEX_TYPE_COUNT] = {0, 0, 2, 4, 2, 4};
    const uint8_t length = line->bytes[0];
    const uint8_t type = line->bytes[3];
    const uint8_t *data = line->bytes + 4;
    if (type >= HEX_TYPE_COUNT) {
        return text_fail(reader, "Intel HEX has no record type %02X", type);
    }
    if (type == HEX_DATA) {
        return add_data(image, reader, (uint64_t)*base + big_endian(line->bytes + 1, 2), data,
                        length);
    }
    if (length != lengths[type]) {
        return text_fail(reader, "a record of type %02X holds %u bytes, not %u", type,
                         lengths[type], length);
    }
    if (type == HEX_SEGMENT_BASE || type == HEX_LINEAR_BASE) {
        *base = big_endian(data, 2) << (type == HEX_LINEAR_BASE ? 16 : 4);
    } else if (type != HEX_END) {
        image->has_entry = true;
        image->entry = type == HEX_LINEAR_START
                           ? big_endian(data, 4)
                           : (big_endian(data, 2) << 4) + big_endian(data + 2, 2);
    }
    return true;
}

bool boot_parse_intel_hex(boot_image *image, text_reader *reader)
{
    enum { UNCOUNTED = 5 }; /* the length, the address, the type and the checksum */
    uint32_t base = 0;
    bool ended = false;
    for (char *text; (text = next_record_line(reader)) != NULL;) {
        record line;
        if (text[0] != ':') {
            return text_fail(reader, "an Intel HEX record starts with a colon");
        }
        if (!read_record(reader, text + 1, UNCOUNTED, 0, &line) ||
            !take_hex_record(image, reader, &line, &base)) {
            return false;
        }
        /* Files that were joined, such as a boot loader and a program, go on after an end. */
        ended = line.bytes[3] == HEX_END;
        base = ended ? 0 : base;
    }
    return !text_failed(reader) &&
           (ended || text_fail(reader, "the file is cut short: it has no end record, :00000001FF"));
}

static bool take_s_record(boot_image *image, text_reader *reader, int type, const record *line,
                          uint32_t *data_records)
{
    static const uint8_t address_sizes[] = {2, 2, 3, 4, 0, 2, 3, 4, 3, 2};
    const size_t address_size = address_sizes[type];
    if (address_size == 0) {
        return text_fail(reader, "there is no record type S%d", type);
    }
    if (line->size < address_size + 2) {
        return text_fail(reader, "the record is too short for the address of an S%d", type);
    }
    const uint32_t address = big_endian(line->bytes + 1, address_size);
    if (type == 0) {
        *data_records = 0;
    } else if (type <= 3) {
        ++*data_records;
        return add_data(image, reader, address, line->bytes + 1 + address_size,
                        line->size - address_size - 2);
    } else if (type >= 7) {
        image->has_entry = true;
        image->entry = address;
        *data_records = 0;
    } else if (address != *data_records) {
        return text_fail(reader, "the file counts %u data records, but has %u", (unsigned)address,
                         (unsigned)*data_records);
    }
    return true;
}

bool boot_parse_s_records(boot_image *image, text_reader *reader)
{
    enum { UNCOUNTED = 1, SUM = 0xFF };
    uint32_t data_records = 0;
    int type = 0;
    for (char *text; (text = next_record_line(reader)) != NULL;) {
        record line;
        if (toupper((unsigned char)text[0]) != 'S' || !isdigit((unsigned char)text[1])) {
            return text_fail(reader, "an S-record starts with S and a digit");
        }
        type = text[1] - '0';
        if (!read_record(reader, text + 2, UNCOUNTED, SUM, &line) ||
            !take_s_record(image, reader, type, &line, &data_records)) {
            return false;
        }
    }
    return !text_failed(reader) &&
           (type > 3 || text_fail(reader, "the file is cut short: it has no S7, S8 or S9 record"));
}
