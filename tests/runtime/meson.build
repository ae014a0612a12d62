suites += {
  'runtime-arithmetic': files(
    '../../hal/hw/runtime/arithmetic/floats.c',
    '../../hal/hw/runtime/arithmetic/integers.c',
    'arithmetic.c',
  ),
  'runtime-projects': files('projects.c'),
}
