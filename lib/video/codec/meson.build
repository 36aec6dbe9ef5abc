library_sources += files(
  'avs.c', 'facts.c', 'hevc_frames.c', 'hevc_messages.c', 'hevc_order.c', 'hevc_pictures.c',
  'hevc_recognise.c', 'hevc_syntax.c', 'hevc_units.c',
)
