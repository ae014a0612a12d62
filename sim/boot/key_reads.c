/* Whether a read of a port is the app looking at its keys. Firmware samples an encoder all the
 * time, and that reads the keys on its port too, but only to drop them. Such code is known by its
 * address, once it has run several times in the course of one frame. */
#include "hal/sim/frames.h"
#include "sim/boot/state.h"

#define START_UP (3 * VIT_SIM_S)

enum { READS_IN_ONE_FRAME = 2 };

static read_site *find_site(boot_machine *machine)
{
    for (read_site *site = machine->read_sites; site < machine->read_sites + READ_SITE_LIMIT;
         site++) {
        if (!site->used || site->pc == machine->core->pc) {
            site->used = true;
            site->pc = machine->core->pc;
            return site;
        }
    }
    return NULL;
}

bool key_reads_count(boot_machine *machine)
{
    const vit_frames *frames = vit_sim_frames(machine->sim);
    read_site *site = find_site(machine);
    if (!site) {
        return true;
    }
    if (site->reads_in_frame < READS_IN_ONE_FRAME && frames->last_pixel_at != site->last_pixel_at) {
        const bool same_frame = frames->started_at <= site->last_pixel_at &&
                                frames->screens == site->screens && site->last_pixel_at > 0;
        site->reads_in_frame = same_frame ? site->reads_in_frame + 1 : 0;
        site->last_pixel_at = frames->last_pixel_at;
        site->screens = frames->screens;
    }
    const bool is_starting = machine->time.now < START_UP;
    if (site->reads_in_frame < READS_IN_ONE_FRAME) {
        const uint64_t sent = vit_sim_statistics(machine->sim)->frames;
        return !is_starting || sent > 1 || (sent == 1 && !vit_sim_is_in_frame(machine->sim));
    }
    /* If no other code reads the port, this must sample the keys too. */
    for (const read_site *other = machine->read_sites;
         other < machine->read_sites + READ_SITE_LIMIT && other->used; other++) {
        if (other->reads_in_frame < READS_IN_ONE_FRAME && other->last_pixel_at > 0) {
            return false;
        }
    }
    return !is_starting;
}
