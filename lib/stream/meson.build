library_sources += files(
  'annexb.c', 'avs.c', 'backlog.c', 'carriage_find.c', 'carriage_write.c', 'demuxer.c', 'facts.c',
  'frame_message.c', 'hevc_frames.c', 'hevc_messages.c', 'hevc_order.c', 'hevc_pictures.c',
  'hevc_recognise.c', 'hevc_rewrite.c', 'hevc_syntax.c', 'hevc_units.c', 'inject.c',
  'inject_plan.c', 'mp4.c', 'mp4_box.c', 'mp4_edit.c', 'mp4_fragment.c', 'mp4_movie.c',
  'mp4_table.c', 'mp4_track.c', 'phrase.c', 'recognise.c', 'refusal.c', 'sei.c', 'sei_filter.c',
  'signalling.c', 'stream.c', 'ts.c', 'ts_packets.c', 'ts_program.c', 'ts_section.c', 'window.c',
)
