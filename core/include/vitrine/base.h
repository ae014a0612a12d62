/* This header provides what all the others need: integer types, error codes and C++ linkage. */
#ifndef VITRINE_BASE_H
#define VITRINE_BASE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <vitrine/version.h>

/* clang-format off */
#ifdef __cplusplus
#define VIT_BEGIN_DECLS extern "C" {
#define VIT_END_DECLS }
#else
#define VIT_BEGIN_DECLS
#define VIT_END_DECLS
#endif
/* clang-format on */

/* The number of elements in an array. */
#define VIT_COUNT(array) (sizeof(array) / sizeof((array)[0]))

VIT_BEGIN_DECLS

/* The result of an operation. Errors are negative. An error from a HAL callback reaches the app
 * unchanged. */
typedef enum vit_status {
    VIT_OK = 0,
    VIT_ERR_TIMEOUT = -1,     /* the hardware did not become ready in time */
    VIT_ERR_BUS = -2,         /* a transfer failed, such as an I2C byte with no acknowledge */
    VIT_ERR_ARGUMENT = -3,    /* a value is out of range */
    VIT_ERR_UNSUPPORTED = -4, /* the controller or memory strategy does not support it */
    VIT_ERR_MEMORY = -5,      /* the buffer is too small */
    VIT_ERR_REFUSED = -6,     /* the device refused the request */
    VIT_ERR_NO_DEVICE = -7,   /* the board lacks a device that is needed */
    VIT_ERR_DATA_LOST = -8    /* the device lost its contents, as with a flat clock battery */
} vit_status;

/* Returns a short description of a status, such as "timed out". The result is never NULL. */
const char *vit_status_text(vit_status status);

VIT_END_DECLS

#endif
