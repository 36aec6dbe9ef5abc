library_sources += files(
  'annex_a.c', 'names.c',
)
