/* ELF executables, through libelf. */
#include <gelf.h>
#include <stdlib.h>
#include <string.h>

#include "sim/boot/image/image.h"

enum { SYMBOL_LIMIT = 500000, NAME_LIMIT = 200 };

typedef struct elf_file {
    Elf *elf;
    const uint8_t *bytes;
    size_t size;
    boot_image *image;
    failure *why;
} elf_file;

static bool broken(const elf_file *file, const char *cause)
{
    return fail_in(file->why, file->image->path, 0, "a broken ELF file: %s", cause);
}

/* With its sections stripped, the program begins after the headers and their padding. */
static uint64_t bytes_of_headers(const elf_file *file, const GElf_Phdr *segment)
{
    GElf_Ehdr header;
    gelf_getehdr(file->elf, &header);
    uint64_t end = header.e_phoff + (uint64_t)header.e_phnum * header.e_phentsize;
    while (end < segment->p_filesz && file->bytes[end] == 0) {
        end++;
    }
    return end < segment->p_filesz ? end & ~UINT64_C(3) : segment->p_filesz;
}

/* Linkers often stretch the first segment back over the file's headers, to an address below the
 * program. Flashing tools go by sections, so start at the first of those. */
static uint64_t bytes_before_first_section(const elf_file *file, const GElf_Phdr *segment)
{
    uint64_t skipped = segment->p_filesz;
    if (segment->p_offset != 0) {
        return 0;
    }
    if (!elf_nextscn(file->elf, NULL)) {
        return bytes_of_headers(file, segment);
    }
    for (Elf_Scn *section = NULL; (section = elf_nextscn(file->elf, section)) != NULL;) {
        GElf_Shdr header;
        if (gelf_getshdr(section, &header) && (header.sh_flags & SHF_ALLOC) &&
            header.sh_type != SHT_NOBITS && header.sh_offset < skipped) {
            skipped = header.sh_offset;
        }
    }
    return skipped;
}

static bool load_segments(const elf_file *file)
{
    enum { PROGRAM_HEADER_LIMIT = 256 };
    size_t count = 0;
    if (elf_getphdrnum(file->elf, &count) != 0 || count > PROGRAM_HEADER_LIMIT) {
        return broken(file, "its program headers cannot be read");
    }
    for (size_t i = 0; i < count; i++) {
        GElf_Phdr segment;
        if (!gelf_getphdr(file->elf, (int)i, &segment)) {
            return broken(file, "its program headers cannot be read");
        }
        if (segment.p_type != PT_LOAD || segment.p_filesz == 0) {
            continue;
        }
        if (segment.p_offset > file->size || segment.p_filesz > file->size - segment.p_offset) {
            return broken(file, "it ends in the middle of a segment");
        }
        const uint64_t skipped = bytes_before_first_section(file, &segment);
        const char *problem =
            boot_image_add(file->image, segment.p_paddr + skipped,
                           file->bytes + segment.p_offset + skipped, segment.p_filesz - skipped);
        if (problem) {
            return fail_in(file->why, file->image->path, 0, "%s", problem);
        }
    }
    return true;
}

static bool names_code(const elf_file *file, const GElf_Sym *symbol, const char *name)
{
    const int type = GELF_ST_TYPE(symbol->st_info);
    GElf_Shdr section;
    /* ARM marks changes of instruction set with $a, $t and $d. */
    return name && name[0] != '\0' && name[0] != '$' && (type == STT_FUNC || type == STT_NOTYPE) &&
           gelf_getshdr(elf_getscn(file->elf, symbol->st_shndx), &section) &&
           (type == STT_FUNC || (section.sh_flags & SHF_EXECINSTR));
}

static char *printable_copy(const char *name)
{
    char *copy = strndup(name, NAME_LIMIT);
    for (char *at = copy; at && *at; at++) {
        if (*at < ' ' || *at > '~') {
            *at = '?';
        }
    }
    return copy;
}

/* Symbols only improve messages, so a table that cannot be read is no error. */
static void load_symbols(const elf_file *file, Elf_Scn *table, size_t names)
{
    boot_image *image = file->image;
    Elf_Data *data = elf_getdata(table, NULL);
    const size_t count = data ? data->d_size / sizeof(Elf32_Sym) : 0;
    if (count == 0 || count > SYMBOL_LIMIT) {
        return;
    }
    image->symbols = calloc(count, sizeof *image->symbols);
    GElf_Sym symbol;
    for (size_t i = 0; image->symbols && i < count && gelf_getsym(data, (int)i, &symbol); i++) {
        const char *name = elf_strptr(file->elf, names, symbol.st_name);
        char *copy = names_code(file, &symbol, name) ? printable_copy(name) : NULL;
        if (copy) {
            /* Bit 0 marks Thumb and MIPS16 code. */
            image->symbols[image->symbol_count++] =
                (boot_symbol){(uint32_t)symbol.st_value & ~1U, (uint32_t)symbol.st_size, copy};
        }
    }
}

static bool load(const elf_file *file)
{
    boot_image *image = file->image;
    GElf_Ehdr header;
    if (!file->elf || !gelf_getehdr(file->elf, &header)) {
        return broken(file, "its header cannot be read");
    }
    if (header.e_ident[EI_CLASS] != ELFCLASS32) {
        return fail_in(file->why, image->path, 0, "a 64-bit %s, not firmware for any of the boards",
                       header.e_machine == EM_AARCH64
                           ? "ARM program, as for a Raspberry Pi 3 or later"
                           : "program");
    }
    if (header.e_type == ET_REL) {
        return fail_in(file->why, image->path, 0, "an object file: link it first");
    }
    image->elf_machine = header.e_machine;
    image->big_endian = header.e_ident[EI_DATA] == ELFDATA2MSB;
    image->has_entry = true;
    image->entry = (uint32_t)header.e_entry;

    for (Elf_Scn *section = NULL; (section = elf_nextscn(file->elf, section)) != NULL;) {
        GElf_Shdr table;
        if (gelf_getshdr(section, &table) && table.sh_type == SHT_SYMTAB) {
            load_symbols(file, section, table.sh_link);
            break;
        }
    }
    return load_segments(file);
}

bool boot_parse_elf(boot_image *image, const uint8_t *bytes, size_t size, failure *why)
{
    elf_version(EV_CURRENT);
    /* libelf asks for writable memory, but leaves a file alone that it only reads. */
    const elf_file file = {elf_memory((char *)bytes, size), bytes, size, image, why};
    const bool loaded = load(&file);
    elf_end(file.elf);
    return loaded;
}
