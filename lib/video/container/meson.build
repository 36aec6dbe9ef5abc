library_sources += files(
  'demuxer.c', 'ebml.c', 'framed.c', 'mkv.c', 'mkv_track.c', 'mp4.c', 'mp4_box.c', 'mp4_edit.c',
  'mp4_fragment.c', 'mp4_movie.c', 'mp4_output.c', 'mp4_patch.c', 'mp4_rewrite.c', 'mp4_table.c',
  'mp4_track.c', 'splices.c', 'stamps.c', 'ts.c', 'ts_packets.c', 'ts_program.c', 'ts_section.c',
)
