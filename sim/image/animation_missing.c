/* Stands in for animation.c in a build without giflib. Nothing can be opened. */
#include "sim/image/image.h"

animation *animation_open(const char *path, failure *why)
{
    fail_in(why, path, 0, "this vitrine cannot write GIFs: install libgif-dev and build it again");
    return NULL;
}

bool animation_add(animation *film, const vit_sim_picture *picture, uint64_t time)
{
    (void)film;
    (void)picture;
    (void)time;
    return false;
}

bool animation_commit(animation *film, failure *why)
{
    (void)film;
    return fail(why, "this vitrine cannot write GIFs");
}

void animation_discard(animation *film)
{
    (void)film;
}
