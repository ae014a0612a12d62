suites += {
  'command-endings': files('endings.c'),
  'command-goldens': files('goldens.c'),
  'command-html': files('html.c'),
  'command-outputs': files('outputs.c'),
  'command-scripts': files('scripts.c'),
  'command-traces': files('traces.c'),
  'command-usage': files('usage.c'),
}
