#include "sector.h"
#include "paint.h"

#define FULL_TURN 360

static vit_point direction_of(int degrees)
{
    return (vit_point){(int16_t)vit_cos(degrees, VIT_DIRECTION_LENGTH),
                       (int16_t)vit_sin(degrees, VIT_DIRECTION_LENGTH)};
}

bool vit_make_sector(vit_sector *sector, int x, int y, int start, int sweep)
{
    sweep = (int)vit_limit(sweep, FULL_TURN);
    start %= FULL_TURN;
    if (sweep < 0) {
        start += sweep;
        sweep = -sweep;
    }
    *sector =
        (vit_sector){x, y, direction_of(start), direction_of(start + sweep), sweep > FULL_TURN / 2};
    return sweep < FULL_TURN;
}

/* Whether (dx, dy) lies in the half turn that begins at a direction. */
VIT_INLINE bool follows(const vit_point *direction, int32_t dx, int32_t dy)
{
    const int32_t cross = direction->x * dy - direction->y * dx;
    return cross > 0 || (cross == 0 && direction->x * dx + direction->y * dy > 0);
}

bool vit_in_sector(const vit_sector *sector, int32_t x, int32_t y)
{
    const int32_t dy = y - sector->y;
    /* The centre goes with three o'clock, so that just one slice of a pie has it. */
    const int32_t dx = x == sector->x && dy == 0 ? 1 : x - sector->x;
    const bool started = follows(&sector->start, dx, dy), ended = follows(&sector->end, dx, dy);
    return sector->reflex ? started || !ended : started && !ended;
}
