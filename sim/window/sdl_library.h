/* SDL2, loaded when a window opens: call it as sdl.SDL_Init(...). */
#ifndef VITRINE_SIM_WINDOW_SDL_LIBRARY_H
#define VITRINE_SIM_WINDOW_SDL_LIBRARY_H

#include <SDL.h>

#include "sim/base/late_library.h"

/* clang-format off */
#define SDL_FUNCTIONS(X)                                                                           \
    X(SDL_CreateRGBSurfaceWithFormat) X(SDL_CreateWindow) X(SDL_DestroyWindow) X(SDL_FreeSurface)  \
    X(SDL_GetCurrentVideoDriver) X(SDL_GetDisplayUsableBounds) X(SDL_GetError) X(SDL_GetTicks)     \
    X(SDL_GetWindowSurface) X(SDL_Init) X(SDL_PollEvent) X(SDL_Quit) X(SDL_SetHint)                \
    X(SDL_SetWindowMinimumSize) X(SDL_SetWindowSize) X(SDL_SetWindowTitle) X(SDL_StopTextInput)    \
    X(SDL_UpdateWindowSurface) X(SDL_UpperBlit)
/* clang-format on */

extern struct sdl_functions {
    SDL_FUNCTIONS(LATE_POINTER)
} sdl;

bool sdl_load(failure *why);

#endif
