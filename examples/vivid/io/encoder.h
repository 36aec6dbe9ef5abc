/* Test pictures as playable HDR Vivid video, through FFmpeg and libx265. */
#ifndef TOOL_IO_ENCODER_H
#define TOOL_IO_ENCODER_H

#include "io/film.h"

/* Fails, saying how to get it, unless there is an FFmpeg with libx265. */
void require_encoder(void);

/* `path` names a file. */
void film_write(const film *f, const char *path);

#endif
