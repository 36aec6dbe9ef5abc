/*
 * vivid-lut version 1, tone: output PQ by input maxRGB in PQ
 * Display: HDR, peak 1000 cd/m2, black 0 cd/m2, mastering 4000 cd/m2
 * 33 evenly spaced points
 * 12-bit integers; 4095 stands for 1.0
 */
#include <stdint.h>

const uint16_t hdr_vivid_tone[33] = {
    0, 104, 207, 311, 414, 523,
    689, 886, 1072, 1242, 1393, 1532,
    1664, 1788, 1906, 2016, 2120, 2219,
    2312, 2400, 2484, 2563, 2638, 2709,
    2776, 2835, 2887, 2927, 2957, 2980,
    3004, 3036, 3085
};
