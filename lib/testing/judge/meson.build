library_sources += files(
  'check.c', 'dci.c', 'explain.c', 'judge.c', 'performance.c', 'scenes.c', 'scope.c', 'screen.c',
  'uwa.c',
)
