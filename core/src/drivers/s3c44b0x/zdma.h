/* Copying memory with ZDMA0. */
#ifndef VITRINE_DRIVERS_S3C44B0X_ZDMA_H
#define VITRINE_DRIVERS_S3C44B0X_ZDMA_H

#include <vitrine/hal.h>

/* Copies, reversing the bytes of each word if `swap` is set, and returns when that is done. The
 * addresses and the size are multiples of ZDMA_BLOCK_SIZE. */
vit_status vit_s3c44b0x_copy(const vit_hal *hal, uint32_t to, uint32_t from, uint32_t size,
                             bool swap);

#endif
