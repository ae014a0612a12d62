# core/ is not built here: it is installed as source, and compiled with each user's sketch.
tool_sources += files(
  'advice.c',
  'arduino.c',
  'board.c',
  'build.c',
  'folders.c',
  'libraries.c',
  'objects.c',
  'preamble.c',
  'prototypes.c',
  'sketch.c',
  'spin.c',
  'tokens.c',
)
