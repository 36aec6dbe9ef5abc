library_sources += files(
  'bits.c', 'finding.c', 'sized.c', 'source.c', 'status.c',
)
