/* The errors for video that we know and do not read, worded alike for every container. */
#ifndef VIVID_BYTESTREAM_REFUSAL_H
#define VIVID_BYTESTREAM_REFUSAL_H

#include <vivid/base.h>

/* Copies the video out of anything that FFmpeg reads. */
#define FFMPEG_TO_ANNEXB "ffmpeg -i INPUT -map 0:v:0 -c copy -f hevc OUTPUT.hevc"

/* Names that more than one container has a code for. */
#define NAME_AV1 "AV1"
#define NAME_AVC "AVC (H.264)"
#define NAME_AVS1 "AVS1"
#define NAME_MPEG2 "MPEG-1 or MPEG-2"
#define NAME_MPEG4 "MPEG-4 Visual"
#define NAME_PRORES "ProRes"
#define NAME_VC1 "VC-1"
#define NAME_VP9 "VP9"
#define NAME_VVC "VVC (H.266)"

/* `holder` is what the video is in, such as "MP4 file". */
vivid_status vivid_refuse_codec(const vivid_listener *listener, uint64_t offset, const char *holder,
                                const char *codec);

/* `command` makes it readable if it holds HEVC, or is NULL. */
vivid_status vivid_refuse_container(const vivid_listener *listener, const char *container,
                                    const char *command);

#endif
