library_sources += files(
  'message.c', 'syntax.c', 'validate.c',
)
