library_sources += files(
  'ascii.c', 'bits.c', 'curve_terms.c', 'finding.c', 'sized.c', 'source.c', 'status.c',
)
