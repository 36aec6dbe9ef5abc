library_sources += files(
  'avs_message.c', 'find.c', 'sei.c', 'start_code.c', 'write.c',
)
