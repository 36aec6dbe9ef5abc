/* Reading and rewriting a whole video file. */
#include "video/stream/stream.c"
#include "video/stream/hevc_rewrite.c"
#include "video/stream/inject.c"
#include "video/stream/inject_mp4.c"
#include "video/stream/inject_plan.c"
#include "video/stream/recognise.c"
