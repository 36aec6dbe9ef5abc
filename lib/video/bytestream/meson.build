library_sources += files(
  'annexb.c', 'backlog.c', 'frame_message.c', 'phrase.c', 'refusal.c', 'sei_filter.c',
  'signalling.c', 'window.c',
)
