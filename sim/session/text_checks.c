#include "sim/session/checks.h"

#include <string.h>

#include "sim/base/output_file.h"

/* The row with that number from 1, or NULL. */
static const char *row_of(const char *text, int number)
{
    for (; number > 1 && *text != '\0'; number--) {
        text = strchr(text, '\n') + 1;
    }
    return *text != '\0' ? text : NULL;
}

bool text_checks_suit(const options *chosen, const script *input, vit_sim *sim, failure *why)
{
    const char *text = vit_sim_text(sim);
    const char *panel = vit_chip_panel(sim)->name;
    for (size_t i = 0; i < input->count; i++) {
        const action *step = &input->actions[i];
        if (step->kind == ACTION_TEXT && (!text || !row_of(text, step->value))) {
            return text ? fail_in(why, chosen->input, step->line, "panel %s has no row %d", panel,
                                  step->value)
                        : fail_in(why, chosen->input, step->line,
                                  "text needs a character display, and panel %s is not one", panel);
        }
    }
    return text || !chosen->text ||
           fail(why, "--text needs a character display, and panel %s is not one", panel);
}

static bool row_is(const char *row, const char *wanted)
{
    const size_t length = strlen(wanted);
    return strncmp(row, wanted, length) == 0 && row[length + strspn(row + length, " ")] == '\n';
}

exit_status text_check(const options *chosen, const action *step, vit_sim *sim)
{
    const char *text = vit_sim_text(sim);
    if (step->value > 0 ? row_is(row_of(text, step->value), step->text)
                        : strstr(text, step->text) != NULL) {
        return EXIT_FINE;
    }
    char screen[2 * VIT_TEXT_SIZE] = "";
    const char *row = NULL;
    for (int number = 1; (row = row_of(text, number)); number++) {
        const size_t used = strlen(screen);
        (void)snprintf(screen + used, sizeof screen - used, "\n    %d |%.*s|", number,
                       (int)strcspn(row, "\n"), row);
    }
    failure why;
    if (step->value > 0) {
        fail_in(&why, chosen->input, step->line, "row %d is not \"%s\"%s", step->value, step->text,
                screen);
    } else {
        fail_in(&why, chosen->input, step->line, "no row has \"%s\"%s", step->text, screen);
    }
    failure_print(&why);
    return EXIT_CHECK_FAILED;
}

exit_status text_checks_confirm(const options *chosen, const script *input, size_t made)
{
    for (size_t i = 0; i < input->count; i++) {
        if (input->actions[i].kind == ACTION_TEXT && made-- == 0) {
            failure why;
            fail_in(&why, chosen->input, input->actions[i].line,
                    "the run ended before this text was checked");
            failure_print(&why);
            return EXIT_CHECK_FAILED;
        }
    }
    return EXIT_FINE;
}

bool text_write(const char *path, vit_sim *sim, failure *why)
{
    output_file file;
    if (!output_open(&file, path, why)) {
        return false;
    }
    (void)fputs(vit_sim_text(sim), file.stream);
    return output_commit(&file, why);
}
