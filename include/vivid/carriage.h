/* For muxers: how a container announces HDR Vivid. The message itself travels as in access_unit.h.
 * doc/streams.md gives the layouts and says what they are verified against. */
#ifndef VIVID_CARRIAGE_H
#define VIVID_CARRIAGE_H

#include <vivid/access_unit.h>
#include <vivid/stream.h>

#ifdef __cplusplus
extern "C" {
#endif

#define VIVID_CUVV_BOX_SIZE 30
#define VIVID_TS_DESCRIPTOR_SIZE 12

/* The box that announces version 1 of HDR Vivid in an MP4 sample entry, with its header. */
VIVID_API void vivid_cuvv_box_write(uint8_t box[VIVID_CUVV_BOX_SIZE]);

/* The descriptor that does so among a video stream's in a program map, with its tag and length
 * (one source). */
VIVID_API void vivid_ts_descriptor_write(uint8_t descriptor[VIVID_TS_DESCRIPTOR_SIZE]);

#ifdef __cplusplus
}
#endif
#endif
