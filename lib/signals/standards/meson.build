library_sources += files(
  'locus.c', 'questions.c', 'requirements.c', 'steps.c',
)
