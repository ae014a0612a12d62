#include "tests/fuzz/fuzz.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "hal/sim/families.h"
#include "sim/boot/boot.h"

#define DECLARE_FAMILY(id) extern const vit_chip_family vit_family_##id;
VIT_FAMILIES(DECLARE_FAMILY)

/* clang-format off */
#define READERS(X) \
    X(trace) X(script) X(parts) X(sketch) X(vcd) X(csv) X(sigrok) X(image) X(font) X(psf) \
    X(picture) X(ds14285)
/* clang-format on */
#define READER(id) {.name = #id, .function = fuzz_##id},
#define FAMILY(id) {.name = #id, .family = &vit_family_##id},

/* A board's target is named like the board, with underscores. */
static const fuzz_target *board_target_at(size_t index)
{
    static struct {
        fuzz_target target;
        char name[32];
    } boards[32];
    size_t found = 0;
    failure why;
    for (size_t i = 0; target_at(i) && found < VIT_COUNT(boards); i++) {
        const boot_soc *models = boot_soc_of_target(target_at(i), &why);
        if (models && found++ == index) {
            char *name = boards[index].name;
            snprintf(name, sizeof boards[index].name, "%s", target_at(i)->name);
            for (char *dash = name; (dash = strchr(dash, '-'));) {
                *dash = '_';
            }
            boards[index].target =
                (fuzz_target){.name = name, .board = target_at(i), .models = models};
            return &boards[index].target;
        }
    }
    return NULL;
}

const fuzz_target *fuzz_target_at(size_t index)
{
    static const fuzz_target targets[] = {READERS(READER) VIT_FAMILIES(FAMILY)};
    return index < VIT_COUNT(targets) ? &targets[index]
                                      : board_target_at(index - VIT_COUNT(targets));
}

bool fuzz_run(const fuzz_target *chosen, const uint8_t *bytes, size_t size)
{
    const fuzz_input input = {bytes, size};
    if (chosen->board) {
        return fuzz_board(chosen->board, chosen->models, input);
    }
    return chosen->function ? chosen->function(input) : fuzz_chip(chosen->family, input);
}

void fuzz_require(bool holds, const char *what)
{
    if (!holds) {
        (void)fprintf(stderr, "fuzz: it should hold that %s\n", what);
        abort();
    }
}

bool fuzz_verdict(bool good, const failure *why)
{
    const char *cause = strstr(why->text, ": error: ");
    fuzz_require(good || (cause && cause[strlen(": error: ")]), "a refusal gives its cause");
    fuzz_require(!good || !cause, "an error refuses the file");
    return good;
}

fuzz_input fuzz_take(fuzz_input *input, size_t size)
{
    const fuzz_input taken = {input->bytes, size < input->size ? size : input->size};
    input->bytes += taken.size;
    input->size -= taken.size;
    return taken;
}

uint8_t fuzz_byte(fuzz_input *input)
{
    return input->size > 0 ? *fuzz_take(input, 1).bytes : 0;
}

uint32_t fuzz_number(fuzz_input *input, unsigned bytes)
{
    uint32_t number = 0;
    while (bytes-- > 0) {
        number = number << 8 | fuzz_byte(input);
    }
    return number;
}

fuzz_input fuzz_take_until(fuzz_input *input, const char *separator)
{
    const uint8_t *found = memmem(input->bytes, input->size, separator, strlen(separator));
    const fuzz_input taken = fuzz_take(input, found ? (size_t)(found - input->bytes) : input->size);
    fuzz_take(input, strlen(separator));
    return taken;
}

void fuzz_take_text(fuzz_input *input, const char *separator, char *text, size_t size)
{
    const fuzz_input taken = fuzz_take_until(input, separator);
    const size_t length = taken.size < size ? taken.size : size - 1;
    memcpy(text, taken.bytes, length);
    text[length] = '\0';
}

static void check_event(void *context, const vit_event *event)
{
    fuzz_require(event->start <= event->end, "an event ends no earlier than it starts");
    fuzz_require(event->start == vit_sim_now(context) || event->end == vit_sim_bus_free_at(context),
                 "an event starts now, or is the latest transfer on the bus");
    if (event->count > 0) {
        /* For the sanitizer to see. */
        volatile uint8_t ends = event->bytes[0] ^ event->bytes[event->count - 1];
        (void)ends;
    }
}

static void check_diagnostic(void *context, const vit_sim_diagnostic *diagnostic)
{
    (void)context;
    fuzz_require(*diagnostic->id && *diagnostic->text && *diagnostic->effect && *diagnostic->fix,
                 "a diagnostic has an id, a text, an effect and a fix");
    fuzz_require(!strstr(diagnostic->text, "(null)"), "a diagnostic names what it is about");
}

static void check_explanation(void *context, const char *line)
{
    (void)context;
    fuzz_require(!strchr(line, '\n') && !strstr(line, "(null)"), "the listing has whole lines");
}

void fuzz_watch(vit_sim *sim, vit_observer *observer, bool listing)
{
    *observer = (vit_observer){.context = sim,
                               .event = check_event,
                               .diagnostic = check_diagnostic,
                               .explanation = listing ? check_explanation : NULL};
    vit_sim_observe(sim, observer);
}

bool fuzz_judge(vit_sim *sim)
{
    vit_sim_flush_listing(sim);
    return vit_sim_judge(sim) == 0;
}
