#include "sim/boot/cpu/unicorn.h"

#include "sim/config.h"

struct unicorn_functions unicorn;

bool unicorn_load(failure *why)
{
    static const char *const names[] = {UNICORN_FUNCTIONS(LATE_NAME)};
    static const late_library library = {UNICORN_FILE_NAME, UNICORN_FOLDER, "libunicorn2", names,
                                         VIT_COUNT(names)};
    return late_library_load(&library, &unicorn, why);
}

static unicorn_core *running_engine(boot_machine *machine)
{
    const boot_core *core = boot_running_core(machine);
    return core->cpu->open ? core->state : NULL;
}

void unicorn_read(boot_machine *machine, int number, void *value)
{
    const unicorn_core *engine = running_engine(machine);
    if (engine) {
        unicorn.uc_reg_read(engine->uc, number, value);
    }
}

void unicorn_write(boot_machine *machine, int number, const void *value)
{
    const unicorn_core *engine = running_engine(machine);
    if (engine) {
        unicorn.uc_reg_write(engine->uc, number, value);
    }
}

uint32_t unicorn_get(boot_machine *machine, int number)
{
    /* Some versions of Unicorn move 64 bits for some registers. */
    uint32_t value[2] = {0, 0};
    unicorn_read(machine, number, value);
    return value[0];
}

void unicorn_set(boot_machine *machine, int number, uint32_t value)
{
    unicorn_write(machine, number, (const uint32_t[2]){value, 0});
}

bool unicorn_hook(boot_machine *machine, int type, void (*callback)(void), uint32_t first,
                  uint32_t last)
{
    /* Unicorn takes every kind of callback as a void *, to which C has no cast. */
    const union {
        void (*function)(void);
        void *pointer;
    } untyped = {.function = callback};
    unicorn_core *engine = running_engine(machine);
    uc_hook hook;
    return !engine || unicorn.uc_hook_add(engine->uc, &hook, type, untyped.pointer, engine, first,
                                          last) == UC_ERR_OK;
}
