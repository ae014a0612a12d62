#include "sim/base/heartbeat.h"

static heartbeat unwatched;
heartbeat *own_heartbeat = &unwatched;

void heartbeat_attach(heartbeat *shared)
{
    own_heartbeat = shared;
    output_list_temporaries_in(&shared->temporaries);
}

void heartbeat_finish(int result)
{
    own_heartbeat->result = result;
    own_heartbeat->phase = HEARTBEAT_FINISHED;
}
