library_sources += files(
  'hevc_rewrite.c', 'inject.c', 'inject_mp4.c', 'inject_plan.c', 'recognise.c', 'stream.c',
)
