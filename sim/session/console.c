#include "sim/session/console.h"

#include <stdio.h>
#include <string.h>

#include "sim/base/heartbeat.h"
#include "sim/base/progress.h"
#include "sim/session/messages.h"

/* What vit_start and the boards' start-up code print, in this release and every earlier one. Unlike
 * a symbol, it is there in a flat binary too. */
static const char prefix[] = "vitrine: ";
static const char *const failures[] = {"cannot open the display", "the app stopped",
                                       "the timer does not tick"};

void console_finish(console *output)
{
    output->message[output->length] = '\0';
    for (size_t i = 0; i < VIT_COUNT(failures); i++) {
        if (strncmp(output->message, failures[i], strlen(failures[i])) == 0) {
            vit_chip_report(output->sim, &session_rules[RULE_APP_STOPPED], "%s", output->message);
        }
    }
    output->matched = output->length = 0;
}

void console_print(void *context, const char *text, size_t length)
{
    console *output = context;
    heartbeat_add_busy(1);
    progress_clear();
    (void)fwrite(text, 1, length, stdout);
    for (const char *at = text; at < text + length; at++) {
        if (output->matched < strlen(prefix)) {
            output->matched = *at == prefix[output->matched] ? output->matched + 1 : *at == *prefix;
        } else if (*at == '\n') {
            console_finish(output);
        } else if (*at >= ' ' && output->length + 1 < sizeof output->message) {
            output->message[output->length++] = *at;
        }
    }
    heartbeat_add_busy(-1);
}
