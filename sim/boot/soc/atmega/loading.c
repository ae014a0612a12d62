/* Filling the flash and the EEPROM, and telling which chip an image is for. */
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

#include "sim/boot/soc/atmega/atmega.h"

static unsigned word_of(const boot_segment *code, size_t index)
{
    return 2 * index + 1 < code->size
               ? code->bytes[2 * index] | (unsigned)code->bytes[2 * index + 1] << 8
               : 0;
}

/* Start-up code points the stack at the end of the RAM, through LDI and OUT. */
unsigned mega_ram_end_of(const boot_image *image)
{
    enum { JMP = 0x940C, RJMP = 0xC000, LDI = 0xE000, OUT_SPL = 0xBE0D, FIRST_WORDS = 12 };
    const boot_segment *code = boot_image_lowest(image);
    const unsigned first = word_of(code, 0);
    if (code->address != 0 || ((first & ~1U) != JMP && (first & 0xF000) != RJMP)) {
        return 0;
    }
    const size_t start = first == JMP || first == JMP + 1 ? (first & 1) << 16 | word_of(code, 1)
                                                          : (first & 0xFFF) + 1;
    uint8_t registers[32] = {0};
    unsigned stack = 0;
    for (size_t at = start; at < start + FIRST_WORDS; at++) {
        const unsigned word = word_of(code, at);
        if ((word & 0xF000) == LDI) {
            registers[16 + (word >> 4 & 0xF)] = (uint8_t)((word >> 4 & 0xF0) | (word & 0xF));
        } else if ((word & 0xFE0F) == OUT_SPL || (word & 0xFE0F) == OUT_SPL + 1) {
            stack |= (unsigned)registers[word >> 4 & 0x1F] << (word & 1 ? 0 : 8);
        }
    }
    return stack;
}

static bool suits_chip(const mega *chip, const boot_image *image, failure *why)
{
    static const struct {
        unsigned ram_end;
        const char *chips, *advice;
    } known[] = {
        {0x08FF, "ATmega328P", "Give --target uno."},
        {0x0AFF, "ATmega32U4", "Give --target leonardo or arduboy."},
        {0x21FF, "ATmega2560", "Give --target mega."},
        {0x025F, "ATtiny85 or ATmega8515", NULL},
        {0x045F, "ATmega8 or ATmega16", NULL},
        {0x085F, "ATmega32", NULL},
        {0x10FF, "ATmega128 or ATmega644", NULL},
        {0x40FF, "ATmega1284", NULL},
    };
    const unsigned end = mega_ram_end_of(image);
    for (size_t i = 0; i < VIT_COUNT(known); i++) {
        if (known[i].ram_end == end && end + 1 != chip->cpu.ram_start + chip->cpu.ram_size) {
            return fail_in(why, image->path, 0,
                           "it was built for an %s, as its stack at 0x%04X shows, and this board "
                           "has an %s\n    %s",
                           known[i].chips, end, chip->model->name,
                           known[i].advice ? known[i].advice
                                           : "Build it for an Uno, a Leonardo or a Mega.");
        }
    }
    return true;
}

/* The tools write the EEPROM's contents beside the program, as Intel HEX with the suffix .eep. One
 * with no data is no more than its end record. */
static bool load_eeprom(mega *chip, const char *program, failure *why)
{
    enum { END_RECORD_SIZE = 16 };
    char path[4096];
    const char *suffix = strrchr(program, '.');
    const int stem =
        (int)(suffix && !strchr(suffix, '/') ? (size_t)(suffix - program) : strlen(program));
    struct stat file;
    snprintf(path, sizeof path, "%.*s.eep", stem, program);
    if (strcmp(path, program) == 0 || stat(path, &file) != 0 || !S_ISREG(file.st_mode) ||
        file.st_size <= END_RECORD_SIZE) {
        return true;
    }
    boot_image contents;
    bool loaded = boot_image_read(&contents, path, 0, why);
    for (size_t i = 0; loaded && i < contents.segment_count; i++) {
        contents.segments[i].address |= BOOT_AVR_EEPROM;
    }
    loaded = loaded && boot_load(chip->machine, &contents, why);
    boot_image_free(&contents);
    return loaded;
}

bool mega_load(mega *chip, const boot_image *image, failure *why)
{
    /* The fuses, the lock bits and the signature follow each other at this distance. */
    enum { SPACING = 0x10000, SMALL_MEMORIES = 3, SMALL_SIZE = 16 };
    boot_machine *machine = chip->machine;
    boot_add_memory(machine, 0, chip->cpu.flash_size, BOOT_FLASH);
    chip->eeprom = boot_add_memory(machine, BOOT_AVR_EEPROM, chip->model->eeprom_size, BOOT_FLASH);
    for (uint32_t i = 0; i < SMALL_MEMORIES; i++) {
        boot_add_memory(machine, BOOT_AVR_FUSES + i * SPACING, SMALL_SIZE, BOOT_FLASH);
    }
    return suits_chip(chip, image, why) && boot_load(machine, image, why) &&
           load_eeprom(chip, image->path, why);
}
