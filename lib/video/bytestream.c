/* Reading video in pieces, and what every reader of it shares. */
#include "video/bytestream/annexb.c"
#include "video/bytestream/backlog.c"
#include "video/bytestream/frame_message.c"
#include "video/bytestream/phrase.c"
#include "video/bytestream/refusal.c"
#include "video/bytestream/sei_filter.c"
#include "video/bytestream/signalling.c"
#include "video/bytestream/window.c"
