/* Small programs for the SAM7-EX256, assembled and booted on the spot. See prelude.inc. */
#ifndef VITRINE_TESTS_BOOT_ASSEMBLY_H
#define VITRINE_TESTS_BOOT_ASSEMBLY_H

#include "tests/support/command.h"

/* Assembles the statements, which semicolons part, with an endless loop after them. `symbol` is
 * defined for the prelude unless NULL. Returns the path of the ELF file. */
const char *assemble(const char *statements, const char *symbol);

/* Boots an image, headless and with a report. `flags` may be NULL. */
outcome boot_image_file(const char *path, const char *const *flags);
outcome boot_assembly(const char *statements, const char *const *flags);

/* The first number with that name in the last boot's report. */
uint64_t reported(const char *name);

void assert_between(uint64_t value, uint64_t least, uint64_t most);

#endif
