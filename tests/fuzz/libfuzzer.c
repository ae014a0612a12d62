/* One program for every target: VITRINE_FUZZ names it. */
#include <signal.h>
#include <stdlib.h>
#include <string.h>

#include "tests/fuzz/fuzz.h"

static const fuzz_target *chosen;

/* libFuzzer counts only real time, but ends in good order on SIGUSR1. */
static void stop_searching(int signal_number)
{
    (void)signal_number;
    (void)raise(SIGUSR1);
}

int LLVMFuzzerInitialize(int *argc, char ***argv)
{
    (void)argc;
    (void)argv;
    const char *name = getenv("VITRINE_FUZZ");
    for (size_t i = 0; name && fuzz_target_at(i); i++) {
        chosen = strcmp(fuzz_target_at(i)->name, name) == 0 ? fuzz_target_at(i) : chosen;
    }
    fuzz_require(chosen, "VITRINE_FUZZ names a target");
    (void)sigaction(SIGXCPU, &(struct sigaction){.sa_handler = stop_searching}, NULL);
    return 0;
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    fuzz_run(chosen, bytes, size);
    return 0;
}

/* Filling 8 MiB with noise would take most of each run, so here the SDRAM starts as zeros. */
/* NOLINTNEXTLINE(bugprone-reserved-identifier): the name is the linker's */
void __wrap_vit_s3c_sdram_power_up(vit_sim *sim)
{
    (void)sim;
}
