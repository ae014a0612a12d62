/* The memory controller: chapter 4 of the user's manual. */
#ifndef VITRINE_HAL_HW_S3C44B0X_MEMORY_H
#define VITRINE_HAL_HW_S3C44B0X_MEMORY_H

/* The first of thirteen registers, which must be written by one store-multiple. */
#define BWSCON 0x01C80000

#endif
