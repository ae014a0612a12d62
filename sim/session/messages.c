#include "sim/session/messages.h"

#include <inttypes.h>
#include <stdio.h>

const char *severity_name(vit_sim_severity severity)
{
    return severity == VIT_SIM_WARNING ? "warning" : "note";
}

place_text message_place(const session_source *source, const vit_sim_diagnostic *diagnostic)
{
    place_text place;
    source->describe(source->context, (vit_place){diagnostic->time, diagnostic->mark}, place.text,
                     sizeof place.text);
    return place;
}

void message_print(const session_source *source, const vit_sim_diagnostic *diagnostic)
{
    /* The console and the listing go to standard output, and belong before this. */
    (void)fflush(stdout);
    if (diagnostic->cause) {
        (void)fprintf(stderr, "    so: %s [%s]\n", diagnostic->text, diagnostic->id);
        return;
    }
    place_text place = message_place(source, diagnostic);
    (void)fprintf(stderr, "%s: %s: %s [%s]\n    effect: %s\n    fix: %s\n", place.text,
                  severity_name(diagnostic->severity), diagnostic->text, diagnostic->id,
                  diagnostic->effect, diagnostic->fix);
    if (diagnostic->count > 1) {
        (void)fprintf(stderr, "    seen: %" PRIu64 " times\n", diagnostic->count);
    }
}

void message_print_closing(const vit_sim_diagnostic *cause)
{
    if (cause) {
        (void)fflush(stdout);
        (void)fprintf(stderr, "vitrine: %s: %s. %s\n",
                      cause->severity == VIT_SIM_WARNING ? "fix this first"
                                                         : "if the picture is wrong, look here",
                      cause->text, cause->fix);
    }
}

void message_print_repeats(const vit_sim_diagnostic *diagnostic)
{
    if (diagnostic->count > 1) {
        (void)fprintf(stderr, "    %s was seen %" PRIu64 " times\n", diagnostic->id,
                      diagnostic->count);
    }
}
