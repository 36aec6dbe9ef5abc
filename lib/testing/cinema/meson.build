library_sources += files(
  'asset_map.c', 'asset_path.c', 'codestream.c', 'document.c', 'mxf_header.c', 'mxf_packet.c',
  'package.c', 'playlist.c', 'playlist_flag.c', 'rows.c', 'rules.c', 'subtitle.c', 'track.c',
  'track_rows.c', 'volume_rows.c',
)
