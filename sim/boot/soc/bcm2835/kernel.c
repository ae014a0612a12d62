/* Where a kernel starts, and telling a kernel for a later Raspberry Pi. */
#include <inttypes.h>

#include "sim/boot/cpu/unicorn_cores.h"
#include "sim/boot/soc/bcm2835/bcm2835.h"

#define ONLY_THE_FIRST_PI                                                                          \
    "\n    raspberry-pi is the BCM2835 of the Pi 1 and the Zero: build the kernel for those."

static uint32_t word_of(const boot_segment *segment, size_t index)
{
    return boot_word_at(segment->bytes + 4 * index);
}

/* A 32-bit kernel begins with an unconditional instruction. A 64-bit one does not, and somewhere
 * it returns, waits or asks which core it is on. */
static bool is_64_bit_code(const boot_segment *code)
{
    const uint32_t ret = 0xD65F03C0;
    const uint32_t wfe = 0xD503205F;
    const uint32_t read_mpidr = 0xD53800A0;
    for (size_t i = 0; i < code->size / 4 && word_of(code, 0) >> 28 < 0xE; i++) {
        if (word_of(code, i) == ret || word_of(code, i) == wfe ||
            (word_of(code, i) & ~0x1FU) == read_mpidr) {
            return true;
        }
    }
    return false;
}

bool pi_start_kernel(boot_machine *machine, const boot_image *image, failure *why)
{
    const boot_segment *first = boot_image_lowest(image);
    if (is_64_bit_code(first)) {
        return fail_in(why, image->path, 0,
                       "it is a 64-bit kernel, for a Raspberry Pi 3 or later" ONLY_THE_FIRST_PI);
    }
    const bool gpu_can_load_it = first->address == PI_KERNEL_ADDRESS || first->address == 0;
    const uint32_t start = gpu_can_load_it || !image->has_entry ? first->address : image->entry;
    boot_jump(machine, start);
    if (image->has_entry && image->entry != start) {
        boot_report(machine, &pi_rules[PI_RULE_START],
                    "the kernel starts at its first byte, 0x%" PRIX32
                    ", and not at its entry point, 0x%" PRIX32,
                    start, image->entry);
    } else if (image->format != BOOT_FORMAT_FLAT && first->address != PI_KERNEL_ADDRESS) {
        boot_report(machine, &pi_rules[PI_RULE_START],
                    "the kernel is linked at 0x%" PRIX32 ", and the GPU loads kernel.img at 0x8000",
                    first->address);
    }
    return boot_load(machine, image, why);
}

uint32_t pi_later_model_read(boot_machine *machine, void *state, uint32_t offset, unsigned size)
{
    (void)state, (void)offset, (void)size;
    boot_refuse(machine, "it is a kernel for a Raspberry Pi 2, 3 or 4: it looks for peripherals at "
                         "0x3F000000 or 0xFE000000" ONLY_THE_FIRST_PI);
    return 0;
}

void pi_later_model_write(boot_machine *machine, void *state, uint32_t offset, unsigned size,
                          uint32_t value)
{
    (void)value;
    pi_later_model_read(machine, state, offset, size);
}

void pi_undefined_instruction(boot_machine *machine, uint32_t instruction)
{
    static const struct {
        uint32_t mask, pattern;
    } armv7[] = {
        {0x0FB00000, 0x03000000}, /* MOVW, MOVT */
        {0xFFFFFF80, 0xF57FF000}, /* DMB, DSB, ISB */
        {0x0FA00070, 0x07A00050}, /* SBFX, UBFX */
        {0x0FE00070, 0x07C00010}, /* BFI, BFC */
        {0x0FD0F0F0, 0x0710F010}, /* SDIV, UDIV */
        {0x0FF000F0, 0x00600090}, /* MLS */
        {0xFE000000, 0xF2000000}, /* NEON */
    };
    for (size_t i = 0; i < VIT_COUNT(armv7); i++) {
        if ((instruction & armv7[i].mask) == armv7[i].pattern) {
            boot_refuse(machine,
                        "it is a kernel for a Raspberry Pi 2 or later: %08" PRIX32
                        " is an ARMv7 instruction" ONLY_THE_FIRST_PI,
                        instruction);
        }
    }
}

/* Such a kernel parks every core but the first. The ARM1176 has no MPIDR, and reads as core 3. */
void pi_check_parked(boot_machine *machine)
{
    enum { FIRST_WORDS = 64, FEW_CYCLES = 500 };
    const uint32_t read_mpidr = 0xEE100FB0;
    const boot_segment *first = boot_image_lowest(boot_image_of(machine));
    const bool did_nothing = boot_cycles(machine) < FEW_CYCLES;
    for (size_t i = 0; did_nothing && i < first->size / 4 && i < FIRST_WORDS; i++) {
        if ((word_of(first, i) & ~0xF000U) == read_mpidr) {
            boot_refuse(machine, "it is a kernel for a Raspberry Pi 2 or later: it asks which of "
                                 "four cores it is on, and stops" ONLY_THE_FIRST_PI);
        }
    }
}
