/* --vcd: the stream as the wires would carry it, for PulseView or GTKWave. */
#ifndef VITRINE_SIM_CAPTURE_VCD_WRITER_H
#define VITRINE_SIM_CAPTURE_VCD_WRITER_H

#include "hal/sim/stream.h"
#include "sim/base/failure.h"

typedef struct vcd_writer vcd_writer;

vcd_writer *vcd_writer_open(const char *path, const vit_panel_spec *panel, failure *why);
void vcd_writer_add(vcd_writer *dump, const vit_event *event);

/* Each of these frees it. vcd_writer_discard takes NULL too. */
bool vcd_writer_commit(vcd_writer *dump, uint64_t end_time, failure *why);
void vcd_writer_discard(vcd_writer *dump);

#endif
