library_sources += files(
  'check.c', 'dci.c', 'judge.c', 'performance.c', 'scenes.c', 'uwa.c',
)
