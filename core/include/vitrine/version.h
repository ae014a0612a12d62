/* The version of the library that these headers belong to.
 *
 *     #if VIT_VERSION >= VIT_MAKE_VERSION(0, 1, 0)
 */
#ifndef VITRINE_VERSION_H
#define VITRINE_VERSION_H

#define VIT_VERSION_MAJOR 0
#define VIT_VERSION_MINOR 1
#define VIT_VERSION_PATCH 0
#define VIT_VERSION_STRING "0.1.0"

/* Combines the parts of a version into one number that the preprocessor can compare. */
#define VIT_MAKE_VERSION(major, minor, patch) (1000000L * (major) + 1000L * (minor) + (patch))
#define VIT_VERSION VIT_MAKE_VERSION(VIT_VERSION_MAJOR, VIT_VERSION_MINOR, VIT_VERSION_PATCH)

#endif
