library_sources += files(
  'arithmetic.c', 'base_curve.c', 'bridge.c', 'bright.c', 'curve.c', 'dark.c', 'display.c',
  'fall.c', 'lut.c', 'pq.c', 'precision.c', 'precision_saturation.c', 'solve.c',
)
