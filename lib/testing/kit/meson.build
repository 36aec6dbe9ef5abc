library_sources += files(
  'answers.c', 'branches.c', 'cases.c', 'kit.c', 'pictures.c', 'verdict.c',
)
