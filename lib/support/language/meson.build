library_sources += files(
  'phrases.c', 'say.c',
)
