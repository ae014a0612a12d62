/* Stands in for sigrok.c in a build without libzip. */
#include "sim/capture/capture.h"

bool capture_play_sigrok(capture_request *request)
{
    return fail_in(request->why, request->path, 0,
                   "this vitrine cannot read .sr files: install libzip-dev and build it again");
}
