suites += {
  'capture-buses': files('buses.c', 'waves.c'),
  'capture-formats': files('formats.c', 'waves.c'),
  'capture-round-trip': files('round_trip.c'),
}
