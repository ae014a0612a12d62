#include "sim/base/heartbeat.h"

#include <stdlib.h>
#include <sys/mman.h>

static heartbeat unwatched;
heartbeat *own_heartbeat = &unwatched;

void heartbeat_attach(void)
{
    const char *number = getenv(HEARTBEAT_VARIABLE);
    heartbeat *shared = number ? mmap(NULL, sizeof *shared, PROT_READ | PROT_WRITE, MAP_SHARED,
                                      (int)strtol(number, NULL, 10), 0)
                               : MAP_FAILED;
    if (shared != MAP_FAILED) {
        own_heartbeat = shared;
        output_list_temporaries_in(&shared->temporaries);
    }
}

void heartbeat_finish(int result)
{
    own_heartbeat->result = result;
    own_heartbeat->phase = HEARTBEAT_FINISHED;
}
