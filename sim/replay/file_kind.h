/* What kind of file a replay was given, by its contents. */
#ifndef VITRINE_SIM_REPLAY_FILE_KIND_H
#define VITRINE_SIM_REPLAY_FILE_KIND_H

#include "sim/base/text_reader.h"

typedef enum file_kind { FILE_TRACE, FILE_SIGROK, FILE_VCD, FILE_CSV } file_kind;

/* Leaves the reader at the first line that matters. */
file_kind file_kind_of(text_reader *reader);

#endif
