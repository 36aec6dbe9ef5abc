library_sources += files(
  'arrays.c', 'base_curve.c', 'bridge.c', 'bright.c', 'curve.c', 'dark.c', 'display.c',
  'dispute.c', 'fall.c', 'lut.c', 'lut3d.c', 'pixel.c', 'solve.c',
)
