library_sources += files(
  'calculators.c', 'chromaticity.c', 'code.c', 'dci.c', 'dci_volume.c', 'gamut.c', 'hlg.c',
  'ictcp.c', 'matrix.c', 'pq.c',
)
