library_sources += files(
  'direct.c', 'expected.c', 'locus.c', 'questions.c', 'requirements.c', 'scenes.c', 'signals.c',
  'standards.c', 'steps.c',
)
