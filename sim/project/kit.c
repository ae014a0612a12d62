#include "sim/project/kit.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "sim/project/paths.h"

static bool holds_kit(const char *folder, kit *found)
{
    char header[PATH_MAX + 64];
    (void)snprintf(header, sizeof header, "%s/core/include/vitrine/vitrine.h", folder);
    return access(header, R_OK) == 0 && realpath(folder, found->folder);
}

bool kit_find(kit *found, failure *why)
{
    char command[PATH_MAX];
    char installed[PATH_MAX + sizeof KIT_FROM_COMMAND] = KIT_FROM_COMMAND;
    if (installed[0] != '/' && realpath("/proc/self/exe", command)) {
        *strrchr(command, '/') = '\0';
        (void)snprintf(installed, sizeof installed, "%s/%s", command, KIT_FROM_COMMAND);
    }
    return holds_kit(installed, found) || holds_kit(KIT_IN_SOURCE, found) ||
           fail_in(why, installed, 0, "Vitrine's headers are missing; install it again");
}
