#include "sim/run/call_stack.h"

#include <dlfcn.h>
#include <execinfo.h>
#include <link.h>
#include <stdio.h>
#include <string.h>

#include "sim/run/tool.h"

enum { MOST_SHOWN = 8 };

/* The first backtrace loads the unwinder, which a signal handler must not do. */
void call_stack_prepare(void)
{
    void *address = NULL;
    backtrace(&address, 1);
}

void call_stack_take(call_stack *stack, const void *handler_return)
{
    void **addresses = stack->addresses;
    int count = backtrace(addresses, CALL_STACK_DEPTH);
    /* All are return addresses, just past their calls, but the one that the signal stopped at. */
    for (int i = count - 1; i > 0; i--) {
        if (addresses[i - 1] != handler_return) {
            addresses[i] = (char *)addresses[i] - 1;
        }
    }
    stack->count = count;
}

/* addr2line prints a function's name, then FILE:LINE, on a line each. */
static void add_places(char *said, failure *why)
{
    char *rest = NULL;
    for (const char *function = strtok_r(said, "\n", &rest); function;
         function = strtok_r(NULL, "\n", &rest)) {
        const char *place = strtok_r(NULL, "\n", &rest);
        if (place && place[0] != '?') {
            const char *remark = strstr(place, " (discriminator");
            size_t used = strlen(why->text);
            (void)snprintf(why->text + used, sizeof why->text - used, "\n    in %s at %.*s",
                           function, (int)(remark ? (size_t)(remark - place) : strlen(place)),
                           place);
        }
    }
}

void call_stack_describe(const call_stack *stack, const char *library, failure *why)
{
    string_list command = {0};
    string_list_add(&command, "addr2line");
    string_list_add(&command, "--functions");
    string_list_add(&command, "--demangle");
    string_list_add(&command, "--exe=%s", library ? library : "");
    int shown = 0;
    for (int i = 0; library && i < stack->count && shown < MOST_SHOWN; i++) {
        Dl_info found;
        struct link_map *loaded = NULL;
        if (dladdr1(stack->addresses[i], &found, (void **)&loaded, RTLD_DL_LINKMAP) &&
            strcmp(found.dli_fname, library) == 0) {
            string_list_add(&command, "%tx", (uintptr_t)stack->addresses[i] - loaded->l_addr);
            shown++;
        }
    }
    tool addr2line;
    if (shown > 0) {
        tool_start(&addr2line, &command);
    }
    if (shown > 0 && tool_finish(&addr2line)) {
        add_places(addr2line.said, why);
    }
    string_list_free(&command);
}
