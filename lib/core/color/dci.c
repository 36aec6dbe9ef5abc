#include "core/color/dci.h"

#include "core/base/common.h"

#include <math.h>
#include <vivid/dci_color.h>
#include <vivid/transfer.h>

enum {
    SUBTITLE_BITS = 8
};

const vivid_matrix vivid_dci_p3_to_xyz = {{
    {0.48657094864822, 0.26566769316910, 0.19821728523436},
    {0.22897456406975, 0.69173852183651, 0.07928691409375},
    {0, 0.04511338185890, 1.04394436890098},
}};

const vivid_matrix vivid_dci_xyz_to_p3 = {{
    {2.49349691194143, -0.93138361791912, -0.40271078445072},
    {-0.82948896956157, 1.76266406031835, 0.02362468584194},
    {0.03584583024378, -0.07617238926804, 0.95688452400769},
}};

static uint32_t top_code(uint32_t bits)
{
    return (1U << bits) - 1;
}

uint16_t vivid_pq_code_from_nits(double nits, uint32_t bits)
{
    return (uint16_t)floor(0.5 + top_code(bits) * vivid_pq_from_nits(nits));
}

double vivid_pq_code_to_nits(uint32_t code, uint32_t bits)
{
    return vivid_pq_to_nits((double)code / top_code(bits));
}

static bool fits(const uint16_t code[3], uint32_t bits)
{
    return (uint32_t)(code[0] | code[1] | code[2]) <= top_code(bits);
}

static bool is_master_depth(uint32_t bits)
{
    return bits == 12 || bits == 16;
}

static void encode_triple(double a, double b, double c, uint32_t bits, uint16_t code[3])
{
    code[0] = vivid_pq_code_from_nits(a, bits);
    code[1] = vivid_pq_code_from_nits(b, bits);
    code[2] = vivid_pq_code_from_nits(c, bits);
}

static vivid_xyz decode_triple(const uint16_t code[3], uint32_t bits)
{
    return (vivid_xyz){vivid_pq_code_to_nits(code[0], bits), vivid_pq_code_to_nits(code[1], bits),
                       vivid_pq_code_to_nits(code[2], bits)};
}

void vivid_dci_encode(vivid_xyz xyz, uint16_t code[3])
{
    encode_triple(xyz.X, xyz.Y, xyz.Z, DCI_BITS, code);
}

vivid_status vivid_dci_decode(const uint16_t code[3], vivid_xyz *xyz)
{
    if (!fits(code, DCI_BITS)) {
        return VIVID_ERROR_ARGUMENT;
    }
    *xyz = decode_triple(code, DCI_BITS);
    return VIVID_OK;
}

vivid_status vivid_dci_from_p3(const uint16_t rgb[3], uint32_t bits, uint16_t code[3])
{
    if (!is_master_depth(bits) || !fits(rgb, bits)) {
        return VIVID_ERROR_ARGUMENT;
    }
    const vivid_xyz light = decode_triple(rgb, bits);
    const vivid_rgb p3 = {light.X, light.Y, light.Z};
    vivid_dci_encode(vivid_rgb_to_xyz(&vivid_dci_p3_to_xyz, p3), code);
    return VIVID_OK;
}

vivid_status vivid_dci_to_p3_nits(const uint16_t code[3], vivid_rgb *nits)
{
    vivid_xyz xyz;
    const vivid_status status = vivid_dci_decode(code, &xyz);
    if (status == VIVID_OK) {
        *nits = vivid_xyz_to_rgb(&vivid_dci_xyz_to_p3, xyz);
    }
    return status;
}

vivid_status vivid_dci_to_p3(const uint16_t code[3], uint32_t bits, uint16_t rgb[3])
{
    vivid_rgb nits;
    if (!is_master_depth(bits) || vivid_dci_to_p3_nits(code, &nits) != VIVID_OK) {
        return VIVID_ERROR_ARGUMENT;
    }
    encode_triple(nits.r, nits.g, nits.b, bits, rgb);
    return VIVID_OK;
}

uint32_t vivid_dci_subtitle_encode(vivid_xyz xyz)
{
    uint16_t code[3];
    encode_triple(xyz.X, xyz.Y, xyz.Z, SUBTITLE_BITS, code);
    return (uint32_t)code[0] << 16 | (uint32_t)code[1] << 8 | code[2];
}

vivid_xyz vivid_dci_subtitle_decode(uint32_t color)
{
    const uint16_t code[3] = {(uint8_t)(color >> 16), (uint8_t)(color >> 8), (uint8_t)color};
    return decode_triple(code, SUBTITLE_BITS);
}
