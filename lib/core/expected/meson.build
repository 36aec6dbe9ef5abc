library_sources += files(
  'direct.c', 'rows.c', 'signals.c',
)
