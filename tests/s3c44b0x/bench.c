#include "tests/s3c44b0x/bench.h"

void restart_bench(vit_sim *sim, const char *events)
{
    vit_sim_reset(sim);
    feed(sim, "mem 0C100000 00*262144" LCDCON2 "00013CEF" LCDSADDR1 "16080000");
    feed(sim, LCDSADDR2 "20084B00" LCDSADDR3 "00000050" VIDEO_ON "%s", events);
}

vit_sim *new_bench(const char *panel, const char *events)
{
    vit_sim *sim = new_panel(panel ? panel : "s3c44b0x-320x240");
    restart_bench(sim, events);
    return sim;
}
