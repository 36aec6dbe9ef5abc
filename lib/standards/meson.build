library_sources += files(
  'direct.c', 'expected.c', 'requirements.c', 'scenes.c', 'signals.c', 'standards.c',
)
