/* What the cuvv box and the transport stream descriptor share. */
#ifndef VIVID_BYTESTREAM_SIGNALLING_H
#define VIVID_BYTESTREAM_SIGNALLING_H

#define SIGNALLING_NAME "cuvv"
#define SIGNALLING_COMPRESSOR "CUVA HDR Video" /* an MP4 sample entry's compressor name */

enum {
    SIGNALLING_NAME_SIZE = 4,
    SIGNALLING_FIELDS_SIZE = 6, /* the version map, the provider code and the oriented code */
    SIGNALLING_DESCRIPTOR_TAG = 0xF3
};

#endif
